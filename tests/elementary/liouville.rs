use antiderivative::algebra::{Algebraic, Polynomial, RationalFunction, Ring};
use antiderivative::elementary::differential_field::*;
use antiderivative::elementary::liouville::{Flaw, Form, average, descend};
use proptest::prelude::*;

use crate::common::*;
use crate::differential_field::{
    Qx, arguments, element, in_theta, shown, small_fractions, theta_polynomials, tower,
};

fn form(v: &str, logarithms: &[(&str, &str)]) -> Form<RationalFunction<Qx>> {
    logarithms.iter().fold(Form::new(element(v)), |form, (c, u)| form.plus_log(element(c), element(u)))
}

#[test]
fn familiar_integrals_have_the_form() {
    let (log, exp) = (|| Generator::Logarithm(Qx::x()), |g| Generator::Exponential(fraction(g)));
    let rows = [
        ("log(x)", log(), "t", form("x*t - x", &[])),
        ("log(x)", log(), "1/(x*t)", form("0", &[("1", "t")])),
        ("exp(x)", exp("x"), "1/(1 + t)", form("x", &[("-1", "t + 1")])),
        ("exp(-x^2)", exp("-x^2"), "x*t", form("-t/2", &[])),
        ("atan(x)", Generator::Arctangent(Qx::x()), "t", form("x*t", &[("-1/2", "x^2 + 1")])),
    ];
    let ((), table) = recorded(|working| {
        for (theta, generator, f, form) in rows {
            let derivative = form.derivative(&tower(generator)).unwrap();
            assert_eq!(derivative, element(f));
            working.row(&["θ", "f", "∫ f"], &[&expr(theta), &shown(&derivative), &shown(&form)]);
        }
    });
    let exercise = form("-1/t", &[("1", "t + 1"), ("-1", "t")]).derivative(&tower(exp("x"))).unwrap();
    snapshot!("liouville_forms", Sheet::new().steps("table", &table).value("exercise", &shown(&exercise)));
}

#[test]
fn a_flawed_or_false_form_is_refused() {
    let field = tower(Generator::Exponential(Qx::x()));
    assert_eq!(form("0", &[("x", "t + 1")]).derivative(&field), Err(Flaw::VariableCoefficient));
    assert_eq!(form("0", &[("1", "0")]).derivative(&field), Err(Flaw::LogarithmOfZero));
    assert!(!form("x", &[("1", "t + 1")]).is_integral_of(&element("1/(1 + t)"), &field));
    assert_eq!(descend(&form("t", &[]), &field), None);
}

#[test]
fn one_step_down_in_each_of_the_three_cases() {
    let mut sheet = Sheet::new();
    for (name, generator, upper) in [
        (
            "logarithm",
            Generator::Logarithm(fraction("x + 1")),
            form("3t + x", &[("1", "x*t + x"), ("-1", "t + 1")]),
        ),
        (
            "exponential",
            Generator::Exponential(fraction("x^2")),
            form("0", &[("1", "x*t^2 + x*t"), ("-1", "t + 1")]),
        ),
    ] {
        let field = tower(generator);
        let lower = descend(&upper, &field).unwrap();
        sheet = sheet.value(&format!("{name}_upper"), &shown(&upper)).value(&format!("{name}_lower"), &lower);
        sheet = sheet.value(&format!("{name}_f"), &lower.derivative(field.base()).unwrap());
    }
    let minimal = in_theta("t^2 - x");
    let field = AlgebraicExtension::new(RationalFunctions::new(), &minimal);
    let at_root = |text| Algebraic::new(&in_theta(text), &minimal);
    let upper = Form::new(Algebraic::zero())
        .plus_log(Ring::one(), at_root("t + 1"))
        .plus_log(Ring::one(), at_root("t - x"));
    let lower = average(&upper, &field).unwrap();
    let f = lower.derivative(&RationalFunctions::new()).unwrap();
    assert!(upper.is_integral_of(&Algebraic::constant(f.clone()), &field));
    assert_eq!(average(&Form::new(field.theta()), &field), None);
    sheet = sheet
        .value("algebraic_upper", &shown(&upper))
        .value("algebraic_lower", &lower)
        .value("algebraic_f", &f);
    snapshot!("liouville_descent", sheet);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_form_whose_derivative_lies_below_descends(
        w in arguments(), v in small_fractions(), a in small_fractions(), p in theta_polynomials(2),
        c in 1i64..4, exponential in any::<bool>(),
    ) {
        let field = tower(if exponential { Generator::Exponential(w) } else { Generator::Logarithm(w) });
        let (theta, c, p) = (field.theta(), RationalFunction::integer(c), RationalFunction::from(p));
        let (v, u) = (RationalFunction::constant(v), p.scaled(&a));
        let (v, u) = if exponential { (v, u * theta.pow(2)) } else { (v + theta * &c, u) };
        let upper = Form::new(v).plus_log(c.clone(), u).plus_log(-c, p);
        let lower = descend(&upper, &field).unwrap().derivative(field.base()).unwrap();
        prop_assert!(upper.is_integral_of(&RationalFunction::constant(lower), &field));
    }

    #[test]
    fn averaging_keeps_a_derivative_that_lies_below(
        v in small_fractions(),
        a in small_fractions(),
        p in theta_polynomials(1),
    ) {
        let minimal = in_theta("t^3 - x");
        let field = AlgebraicExtension::new(RationalFunctions::new(), &minimal);
        let (p, u) = (Algebraic::new(&p, &minimal), Algebraic::new(&Polynomial::monomial(a, 1), &minimal));
        let upper = Form::new(Algebraic::constant(v)).plus_log(Ring::one(), u * &p);
        let upper = upper.plus_log(-Algebraic::one(), p);
        let lower = average(&upper, &field).unwrap().derivative(&RationalFunctions::new()).unwrap();
        prop_assert!(upper.is_integral_of(&Algebraic::constant(lower), &field));
    }
}
