use antiderivative::algebra::{Polynomial, Rational, RationalFunction, Ring};
use antiderivative::expr::{Expr, Express};
use antiderivative::rational::{Reduction, hermite};
use antiderivative::working::Working;
use proptest::prelude::*;

use crate::common::{Sheet, fraction, fractions, polynomial, recorded, seeded};

type Variant = fn(
    &RationalFunction<Rational>,
    antiderivative::rational::Derivation<Rational>,
    &mut Working,
) -> Reduction<Rational>;

const VALCARCE: &str = "(x^7 - 24x^4 - 4x^2 + 8x - 8)/(x^8 + 6x^6 + 12x^4 + 8x^2)";
const COUTINHO: &str = "1/((x + 1)(x^2 + 2)^2 (x^3 + 3)^3)";

fn reduce(variant: Variant, text: &str) -> (Reduction<Rational>, Working) {
    recorded(|working| variant(&fraction(text), &Polynomial::derivative, working))
}

/// The steps, and the result as one equation.
fn sheet(variant: Variant, text: &str) -> Sheet {
    let (reduction, working) = reduce(variant, text);
    let apart = Expr::sum(reduction.fractions.iter().map(Express::to_expr));
    Sheet::new()
        .steps("steps", &working)
        .equation("result", "{} + ∫ {} dx", &[&apart, &reduction.remainder])
        .value("rational_part", &reduction.rational_part())
        .value("remainder", &reduction.remainder)
}

#[test]
fn a_first_example() {
    snapshot!("hermite_first", sheet(hermite::original, "1/(x^2 + 1)^2"));
}

#[test]
fn valcarce_2_27() {
    snapshot!("hermite_original", sheet(hermite::original, VALCARCE));
}

#[test]
fn valcarce_2_28() {
    snapshot!("hermite_quadratic", sheet(hermite::quadratic, VALCARCE));
}

#[test]
fn coutinho_section_7() {
    snapshot!("hermite_highest_first", sheet(hermite::highest_first, COUTINHO));
}

#[test]
fn coutinho_section_10() {
    let f = fraction("8x^2/(1 + x^2)^3");
    let in_u = |working: &mut Working| hermite::highest_first(&f, &Polynomial::derivative, working);
    let (reduction, working) = recorded(|working| working.in_variables(&[Expr::symbol("u")], in_u));
    let [g, h] = [reduction.rational_part(), reduction.remainder].map(|f| f.express(&[Expr::symbol("u")]));
    snapshot!(
        "hermite_two_rounds",
        Sheet::new().steps("steps", &working).equation("result", "{} + ∫ {} du", &[&g, &h])
    );
}

#[test]
fn exercises() {
    snapshot!("hermite_exercise_cube", sheet(hermite::quadratic, "1/(x^3 + 1)^2"));
    snapshot!("hermite_exercise_quintic", sheet(hermite::quadratic, "(4x^5 - 1)/(x^5 + x + 1)^2"));
}

#[test]
fn misprints_in_valcarce_2_27() {
    let (v, a, b) = (polynomial("x^2 + 2"), polynomial("x^4 - 6x^3 - 18x^2 - 12x + 8"), polynomial("6x"));
    let target = &a / Polynomial::integer(-2);
    let (c, printed_c) = (target.as_combination(&v.derivative(), &v).1, polynomial("-x/2 + 3x - 2"));
    assert_eq!(&b * v.derivative() + &c * &v, target);
    assert_ne!(&b * v.derivative() + &printed_c * &v, target);

    let (next, printed_next) = (Polynomial::integer(-2) * &c - b.derivative(), polynomial("x^2/2 - 3x + 2"));
    let taken_out = RationalFunction::new(b, v.pow(2)).derivative();
    let restored = |next: &Polynomial<Rational>| &taken_out + RationalFunction::new(next.clone(), v.pow(2));
    assert_eq!(restored(&next), RationalFunction::new(a.clone(), v.pow(3)));
    assert_ne!(restored(&printed_next), RationalFunction::new(a, v.pow(3)));
    let sheet = Sheet::new().value("c", &c).value("printed_c", &"−x/2 + 3x − 2");
    snapshot!("hermite_errata_valcarce", sheet.value("next", &next).value("printed_next", &printed_next));
}

#[test]
fn misprints_in_coutinho_section_7() {
    let (f, (reduction, _)) = (fraction(COUTINHO), reduce(hermite::highest_first, COUTINHO));
    let r = reduction.rational_part();
    let printed_coefficient = Rational::new(-6527, 795906);
    let printed_r =
        r.numerator() + Polynomial::monomial(&printed_coefficient - r.numerator().coefficient(4), 4);
    assert_eq!(r.derivative() + &reduction.remainder, f);
    assert_ne!(
        RationalFunction::new(printed_r, r.denominator().clone()).derivative() + &reduction.remainder,
        f
    );

    // Step 8 as printed does not divide α by j − 1, which is 2 in the first round.
    let (u, v) = (polynomial("(x + 1)(x^2 + 2)^2"), polynomial("x^3 + 3"));
    let (alpha, beta) = Polynomial::one().as_combination(&(&u * v.derivative()), &v);
    let (taken_out, n) = (RationalFunction::new(-&alpha, v.pow(2)), alpha.derivative() * &u + &beta + &beta);
    let as_printed = taken_out.derivative() + RationalFunction::new(n.clone(), &u * v.pow(2));
    assert_ne!(as_printed, f);
    assert_eq!(as_printed / RationalFunction::integer(2), f);

    let (n, u, v) = (n / Polynomial::integer(2), polynomial("x + 1"), polynomial("(x^2 + 2)(x^3 + 3)"));
    let (alpha, beta) = n.as_combination(&(&u * v.derivative()), &v);
    let printed_constant = Rational::new(-467, 7803);
    let printed_beta = &beta + Polynomial::constant(&printed_constant - beta.coefficient(0));
    assert_eq!(&alpha * &u * v.derivative() + &beta * &v, n);
    assert_ne!(&alpha * &u * v.derivative() + printed_beta * &v, n);
    let sheet =
        Sheet::new().value("r", &r.numerator().coefficient(4)).value("printed_r", &printed_coefficient);
    snapshot!(
        "hermite_errata_coutinho",
        sheet.value("beta", &beta.coefficient(0)).value("printed_beta", &printed_constant)
    );
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn each_variant_leaves_a_squarefree_denominator(f in fractions()) {
        for variant in [hermite::original as Variant, hermite::quadratic, hermite::highest_first] {
            let reduction = variant(&f, &Polynomial::derivative, &mut Working::silent());
            let d = reduction.remainder.denominator();
            prop_assert!(d.gcd(&d.derivative()).is_one());
            prop_assert_eq!(&(reduction.rational_part().derivative() + &reduction.remainder), &f);
        }
    }
}
