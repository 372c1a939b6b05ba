use antiderivative::algebra::{Algebraic, Polynomial, Rational, RationalFunction, Ring};
use antiderivative::expr::Express;
use antiderivative::rational::lazard_rioboo_trager::{logarithms, residue_subresultants};
use antiderivative::working::Working;
use antiderivative::{Form, Method, Options, integrate_with};
use proptest::prelude::*;

use crate::common::{Sheet, fraction, polynomials, recorded, seeded};

const COUTINHO: &str = "(x^4 - 3x^2 + 6)/(x^6 - 5x^4 + 5x^2 + 4)";

fn sheet(text: &str) -> Sheet {
    let mut options = Options::default();
    (options.methods, options.form) = (vec![Method::LazardRiobooTrager], Form::Complex);
    let report = integrate_with(text, &options).unwrap();
    let (sums, working) = recorded(|working| logarithms(&fraction(text), working));
    let chain = residue_subresultants(&fraction(text), &Polynomial::derivative);
    let (_, table) = recorded(|working| {
        let regular = (0..fraction(text).denominator().degree()).rev().filter_map(|i| chain.of_degree(i));
        regular.for_each(|s| working.row(&["i", "S_i"], &[&s.degree(), s]));
    });
    Sheet::new()
        .steps("steps", &working)
        .steps("chain", &table)
        .value("canonical", &sums[0].argument)
        .equation("answer", "{}", &[report.answer().unwrap()])
}

#[test]
fn coutinho_section_10() {
    snapshot!("lrt_coutinho", sheet(COUTINHO));
}

#[test]
fn two_multiplicities() {
    snapshot!("lrt_first", sheet("1/(x^3 + x)"));
}

#[test]
fn a_logarithmic_derivative_keeps_its_denominator() {
    snapshot!("lrt_whole_denominator", sheet("(3x^2 + 1)/(x^3 + x + 1)"));
}

#[test]
fn residues_without_radicals() {
    snapshot!("lrt_cubic", sheet("1/(x^3 + x + 1)"));
}

#[test]
fn exercises() {
    snapshot!("lrt_exercise", sheet("x/(x^4 + 1)"));
}

/// The paper asks for a squarefree numerator. It is the denominator that must be squarefree.
#[test]
fn misprint_in_the_input_line() {
    let resultant = |text| residue_subresultants(&fraction(text), &Polynomial::derivative).resultant();
    assert!(resultant("1/x^2").is_constant());
    let f = fraction("x^2/(x^3 - 2)");
    assert_eq!(logarithms(&f, &mut Working::silent())[0].derivative(f.denominator()), Some(f));
}

/// Mulders's correction: search small integrands for one whose remainder of degree i dies at a residue of multiplicity i.
#[test]
fn a_remainder_can_vanish_where_the_subresultant_cannot() {
    let small = |n: u32| {
        (0..3i64.pow(n)).map(move |code| (0..n).map(|k| (code / 3i64.pow(k) + 1) % 3 - 1).collect::<Vec<_>>())
    };
    let denominators = small(5).map(|c| Polynomial::<Rational>::from_integers(&c) + Polynomial::x().pow(5));
    let squarefree = denominators.filter(|d| d.gcd(&d.derivative()).is_one());
    let integrands = squarefree.flat_map(|d| {
        small(5).skip(1).map(move |a| RationalFunction::new(Polynomial::from_integers(&a), d.clone()))
    });
    let example = integrands.take(20000).find_map(|f| {
        let chain = residue_subresultants(&f, &Polynomial::derivative);
        chain.resultant().squarefree_factors().into_iter().find_map(|(r, i)| {
            let remainder = chain.remainders[2..].iter().find(|s| s.degree() == i)?;
            (!remainder.leading().gcd(&r).is_one()).then(|| {
                (f.to_string(), r.to_string(), remainder.to_string(), chain.of_degree(i).unwrap().to_string())
            })
        })
    });
    panic!("{example:?}");
}

proptest! {
    #![proptest_config(seeded(32))]

    /// A polynomial in x² in the denominator makes residues repeat.
    #[test]
    fn each_argument_is_the_gcd(a in polynomials(2), d in polynomials(2), e in polynomials(2)) {
        let square = Polynomial::x().pow(2);
        let f = RationalFunction::new(a.compose(&square) * Polynomial::x(), d.compose(&square).squarefree_part())
            + RationalFunction::new(e.derivative(), e);
        let f = f.split().1;
        prop_assume!(!f.is_zero() && f.denominator().gcd(&f.denominator().derivative()).is_one());
        let lift = |p: &Polynomial<Rational>| p.map(|c| Algebraic::constant(c.clone()));
        for sum in logarithms(&f, &mut Working::silent()).iter().flat_map(|sum| sum.split()) {
            let y = Algebraic::root_of(&sum.residues);
            let gcd = lift(f.denominator()).gcd(&(lift(f.numerator()) - lift(&f.denominator().derivative()).scaled(&y)));
            prop_assert_eq!(sum.algebraic_argument().monic(), gcd, "{}", sum.to_expr());
        }
    }
}
