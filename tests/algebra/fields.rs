//! The field axioms, and what each field adds to them.

use antiderivative::algebra::{
    Algebraic, Complex, Field, Polynomial, Rational, RationalFunction, Ring, Surd, linear,
};
use antiderivative::expr::Express;
use proptest::prelude::*;

use crate::common::{expr, fraction, fractions, polynomial, polynomials, seeded};

fn surd(text: &str) -> Surd {
    expr(text).to_surd().unwrap()
}

fn obey_the_field_axioms<K: Field>(a: K, b: K, c: K) -> bool {
    let distributes = a.times(&b.plus(&c)) == a.times(&b) + a.times(&c);
    let associates = a.times(&b).times(&c) == a.times(&b.times(&c));
    distributes && associates && a.minus(&a).is_zero() && (b.is_zero() || a.over(&b) * &b == a)
}

#[test]
fn equal_surds_are_equal_however_they_are_written() {
    assert_eq!(surd("sqrt(5 + 2 sqrt(6))"), surd("sqrt(2) + sqrt(3)"));
    assert_eq!(surd("(2 + sqrt(5))^(1/3) + (2 - sqrt(5))^(1/3)"), Surd::one());
    assert_eq!(surd("cos(pi/7) - cos(2pi/7) + cos(3pi/7)"), surd("1/2"));
    assert_eq!(surd("sqrt(1000003^2 * 1000033)"), surd("1000003 sqrt(1000033)"));
}

#[test]
fn close_surds_are_told_apart() {
    assert!(surd("sqrt(10^60 + 1) - 10^30").is_positive());
    assert!(surd("cos(pi/7) - cos(2pi/7) + cos(3pi/7) - 1/2 - 1/10^80").is_negative());
}

#[test]
fn surds_print_in_their_simplest_form() {
    assert_eq!(surd("sqrt(8/3)").to_string(), "2*sqrt(6)/3");
    assert_eq!(surd("sqrt(3 - 2 sqrt(2))").to_string(), "sqrt(2) - 1");
    assert_eq!(surd("(-54)^(1/3)").to_string(), "-3*2^(1/3)");
    assert_eq!(surd("cos(5pi/14)").to_string(), "sin(pi/7)");
}

#[test]
fn the_trace_adds_up_the_conjugates() {
    let alpha = Algebraic::root_of(&polynomial("x^3 - 2x^2 + 5"));
    assert_eq!([0, 1, 2].map(|n| alpha.pow(n).trace(3)), [3, 2, 4].map(Rational::integer));
}

#[test]
fn composition_stays_in_lowest_terms() {
    assert_eq!(
        fraction("1/(1 + x^2)").compose(&fraction("(x - 1)/x")),
        Some(fraction("x^2/(2x^2 - 2x + 1)"))
    );
    assert_eq!(fraction("1/x").compose(&RationalFunction::zero()), None);
}

#[test]
fn a_linear_system_is_solved_or_refuted() {
    let columns = [polynomial("x + 1"), polynomial("x - 1")];
    assert_eq!(linear::solve(&columns, polynomial("3x + 1").coefficients()), Some(vec![2.into(), 1.into()]));
    assert_eq!(linear::solve(&columns, polynomial("x^2").coefficients()), None);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn rational_functions_form_a_field(a in fractions(), b in fractions(), c in fractions()) {
        prop_assert_eq!((&a * &b).derivative(), a.derivative() * &b + &a * b.derivative());
        prop_assert!(obey_the_field_axioms(a, b, c));
    }

    #[test]
    fn extensions_form_fields(p in polynomials(3), q in polynomials(3), r in polynomials(3)) {
        fn at<K: Field>(point: K, polynomials: [&Polynomial<Rational>; 3]) -> bool {
            let [a, b, c] = polynomials.map(|p| p.evaluate(&point, K::rational));
            obey_the_field_axioms(a, b, c)
        }
        prop_assert!(at(Algebraic::root_of(&polynomial("2x^4 + x + 3")), [&p, &q, &r]));
        prop_assert!(at(Complex::<Rational>::i(), [&p, &q, &r]));
        for text in ["2^(1/3) + 1", "sqrt(2 + sqrt(2))", "cos(pi/7)"] {
            prop_assert!(at(surd(text), [&p, &q, &r]), "{}", text);
            let value = p.evaluate(&surd(text), Surd::rational);
            prop_assert_eq!(value.to_expr().to_surd(), Some(value));
        }
    }
}
