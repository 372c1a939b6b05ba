use std::f64::consts::PI;

use antiderivative::Verdict;
use antiderivative::algebra::{Polynomial, Rational, RationalFunction, Ring};
use antiderivative::expr::{Expr, Express};
use antiderivative::integrate::Outcome;
use antiderivative::substitution::weierstrass;
use antiderivative::working::Working;
use proptest::prelude::*;

use crate::common::{Sheet, expr, fraction, quadrature, recorded, seeded};

type Method = fn(&Expr, &mut Working) -> Option<Verdict>;

fn by(method: Method, text: &str) -> Expr {
    match method(&expr(text), &mut Working::silent()) {
        Some(Verdict::Elementary(integral)) => integral,
        other => panic!("{text}: {other:?}"),
    }
}

fn integral(text: &str) -> Expr {
    by(weierstrass::integrate, text)
}

fn sheet(method: Method, text: &str) -> Sheet {
    let (_, working) = recorded(|working| method(&expr(text), working));
    let answer = by(method, text);
    let sheet = Sheet::new().steps("steps", &working).value("answer", &answer);
    sheet.equation("result", "∫ {} dx = {}", &[&expr(text), &answer])
}

fn rise(integral: &Expr, a: f64, b: f64) -> f64 {
    integral.approximate(b) - integral.approximate(a)
}

fn area(text: &str, a: f64, b: f64) -> f64 {
    let f = expr(text);
    // The quadrature's tolerance is far finer than we need, and dividing by 1000 relaxes it.
    1e3 * quadrature(|x| f.approximate(x) / 1e3, a, b)
}

/// Asserts that F rises by the area over each quarter turn, of those numbered `from` to `to`.
fn assert_areas(text: &str, from: i32, to: i32) {
    let integral = integral(text);
    for quarter in from..to {
        // A formula with a hole at a multiple of π/2 goes wrong at the end of an interval.
        let [a, b] = [quarter, quarter + 1].map(|k| f64::from(k) * PI / 2.0);
        let (area, rise) = (area(text, a + 1e-9, b - 1e-9), rise(&integral, a, b));
        let is_close = (area - rise).abs() < 1e-6 * (1.0 + area.abs());
        assert!(is_close, "{text} from {a}: {integral} rises by {rise}, not {area}");
    }
}

/// The area under a continuous integrand over one turn. The answer's term in x gives it exactly.
fn area_of_a_turn(text: &str) -> Expr {
    let is_linear = |term: &&Expr| !term.nodes().any(|node| matches!(node, Expr::Call(..)));
    let linear = Expr::sum(integral(text).terms().iter().filter(is_linear).cloned());
    let exact = linear.substitute(&Expr::x(), &(Expr::Pi * 2));
    assert!((exact.approximate(0.0) - area(text, 0.0, 2.0 * PI)).abs() < 1e-6);
    exact
}

#[test]
fn a_line_meets_the_circle() {
    let point = weierstrass::circle_point();
    let (x, t) = (Polynomial::<RationalFunction<Rational>>::x(), RationalFunction::x());
    let line = (&x + Polynomial::one()).scaled(&t);
    let quadratic = x.pow(2) + line.pow(2) - Polynomial::one();
    assert!(quadratic.at(&point.re).is_zero());
    assert_eq!(line.at(&point.re), point.im);
    assert_eq!([&point.re, &point.im], [&fraction("(1 - x^2)/(1 + x^2)"), &fraction("2x/(1 + x^2)")]);

    let t = [Expr::symbol("t")];
    // Rising powers, as the formulas are always written.
    let rising = |p: Polynomial<Rational>| Expr::sum(p.express(&t).terms().iter().rev().cloned());
    let [cos, sin] =
        [&point.re, &point.im].map(|f| rising(f.numerator().clone()) / rising(f.denominator().clone()));
    let at_half = [&point.re, &point.im].map(|f| f.at(&Rational::new(1, 2)).unwrap());
    let sheet = Sheet::new()
        .equation("quadratic", "{} = 0", &[&quadratic.express(&[Expr::x(), t[0].clone()])])
        .equation("point", r#"x = {} "and" y = {}"#, &[&cos, &sin])
        .value("at_half", &at_half.to_vec());
    snapshot!("weierstrass_circle", sheet);
}

#[test]
fn coutinho_sections_2_and_10() {
    let g = weierstrass::circle_point().im.pow(2) * fraction("2/(1 + x^2)");
    assert_eq!(g, fraction("8x^2/(1 + x^2)^3"));
    let in_t = antiderivative::rational::integrate(&g, &mut Working::silent());
    assert_eq!(in_t.rational_part(), fraction("(x^3 - x)/(x^4 + 2x^2 + 1)"));

    let t = [Expr::symbol("t")];
    let arctangent = in_t.express(&t).terms().last().cloned().unwrap();
    let printed = in_t.rational_part().express(&t) + arctangent;
    let (in_x, plain) = (printed.substitute(&t[0], &expr("tan(x/2)")), by(weierstrass::plain, "sin(x)^2"));
    for x in [-3.0, 1.0, 4.0] {
        assert!((in_x.approximate(x) - plain.approximate(x)).abs() < 1e-12);
    }
    let (v, k) = &g.denominator().squarefree_factors()[0];
    let pulled_back = g.numerator().express(&t) / v.express(&t).pow(*k as i64);
    let sheet = sheet(weierstrass::integrate, "sin(x)^2")
        .equation("plain", "∫ {} dx = ∫ {} dt = {}", &[&expr("sin(x)^2"), &pulled_back, &printed])
        .value("area", &area_of_a_turn("sin(x)^2"));
    snapshot!("weierstrass_sine_squared", sheet);
}

#[test]
fn the_plain_answer_drops_by_the_area_of_a_turn() {
    for text in ["sin(x)^2", "1/(2 + cos(x))", "3/(5 - 4cos(x))"] {
        let (plain, turn) = (by(weierstrass::plain, text), area_of_a_turn(text).approximate(0.0));
        assert!((rise(&plain, -3.0, 3.0) - area(text, -3.0, 3.0)).abs() < 1e-6);
        assert!(rise(&plain, 0.0, 2.0 * PI).abs() < 1e-12 && turn > 3.0);
        for pole in [-PI, PI] {
            assert!((rise(&plain, pole - 1e-7, pole + 1e-7) + turn).abs() < 1e-5);
        }
    }
}

#[test]
fn the_opening_example() {
    let text = "1/(2 + cos(x))";
    snapshot!("weierstrass_plain", sheet(weierstrass::plain, text).value("area", &area_of_a_turn(text)));
    snapshot!("weierstrass_mended", sheet(weierstrass::integrate, text));
}

#[test]
fn further_examples() {
    let text = "(1 + sin(x))/(5 + 3cos(x))^2 + sin(x)/(5 + 3cos(x))";
    snapshot!(
        "weierstrass_three_kinds",
        sheet(weierstrass::integrate, text).equation("integrand", "{}", &[&expr(text)])
    );
    let results = [("cosine", "sin(x)^3"), ("sine", "sec(x)"), ("quarter", "1/(sin(x)^4 + cos(x)^4)")];
    let add = |sheet: Sheet, (anchor, text)| {
        sheet.equation(anchor, "∫ {} dx = {}", &[&expr(text), &integral(text)])
    };
    snapshot!("weierstrass_results", results.into_iter().fold(Sheet::new(), add));
}

#[test]
fn answers_to_the_exercises() {
    let kernel = "3/(5 - 4cos(x))";
    let sheet = Sheet::new()
        .value("pole", &by(weierstrass::plain, "1/(1 + sin(x) + cos(x))"))
        .value("bioche", &integral("cos(x)^3/(2 + sin(x))"))
        .value("kernel", &integral(kernel))
        .value("kernel_area", &area_of_a_turn(kernel));
    snapshot!("weierstrass_exercises", sheet);

    // The general formula of the hardest exercise, with A = 13, B = −5 and r = 12.
    let formula = expr("(x - 2atan(-5sin(x)/(25 - 5cos(x))))/12");
    assert!((rise(&formula, -1.0, 5.0) - area("1/(13 - 5cos(x))", -1.0, 5.0)).abs() < 1e-6);
}

#[test]
fn answers_look_like_a_textbooks() {
    for (integrand, answer) in [
        ("sin(x)^2", "x/2 - sin(x)*cos(x)/2"),
        ("tan(x)", "-log|cos(x)|"),
        ("tan(x)^2", "tan(x) - x"),
        ("sec(x)", "log|sec(x) + tan(x)|"),
        ("1/(1 + cos(x))", "tan(x/2)"),
        ("cos(x)/(2 + sin(x))", "log(sin(x) + 2)"),
        ("sin(x)^4", "3*x/8 - sin(2*x)/4 + sin(4*x)/32"),
        ("1/(sin(x) + cos(x))", "log|(sqrt(2) - cos(x) + sin(x))/(cos(x) + sin(x))|/sqrt(2)"),
        ("1/(1 + 2sin(x))", "log|(2 - sqrt(3)*cos(x) + sin(x))/(1 + 2*sin(x))|/sqrt(3)"),
        ("sin(3x) cos(5x)", "cos(2*x)/4 - cos(8*x)/16"),
        ("sin(2x + 1)^2", "x/2 - sin(4*x + 2)/8"),
        ("sin(x)^2 + cos(x)^2", "x"),
        ("sin(1000x) cos(x)", "-cos(999*x)/1998 - cos(1001*x)/2002"),
        ("tan(x) + cos(400x)", "-log|cos(x)| + sin(400*x)/400"),
    ] {
        assert_eq!(integral(integrand).to_string(), answer);
    }
}

#[test]
fn no_constant_of_integration_hides_in_a_bracket() {
    let answer = integral("sin(x)^2/(sin(x) + cos(x))").to_string();
    assert!(answer.ends_with(" - (cos(x) + sin(x))/2"), "{answer}");
}

/// Integrands that are continuous on the whole line, or can be made so.
const CONTINUOUS: &[&str] = &[
    // Arctangents of degree 1, of odd degree and of even degree.
    "1/(3 + cos(x) + sin(x))",
    "1/(1 + sin(x)^2)",
    "1/(sin(x)^6 + cos(x)^6)",
    "(1 + cos(x))/(3 + cos(2x))",
    "(2 + cos(x))/(5 + 4cos(x) + sin(x)^2)",
    "(3 + sin(x))/(2 + cos(x))^3",
    // Other angles.
    "1/(5 + 3cos(x/3))",
    "sin(x/2)/(2 + cos(3x/2)^2)",
    "1/(2 + cos(2x + 1))",
    "sin(2 - 2x)/(3 + sin(1 - x))",
    "1/(2 + sin(pi x))",
    "cos(x + pi/2)/(2 + sin(x))",
    "cos(2x + pi/2)/(2 + sin(x + pi/4))",
    "1/(2 + cos(x)) + 1/(2 + cos(7x)) + 1",
    // Poles that cancel.
    "1/(2 + tan(x)^2)",
    "sin(3x)/sin(x)",
    "sec(x)/(3sec(x) + tan(x))",
    // Sums over roots.
    "1/(3 + sin(x) + cos(x)^3)",
    "sin(x)/(3 + sin(x) + cos(x) + sin(2x))",
    "1/(1 + sin(x)^8)",
];

#[test]
fn answers_give_the_area_across_zero_and_pi() {
    for text in CONTINUOUS {
        assert_areas(text, -3, 5);
    }
}

#[test]
fn answers_hold_between_poles() {
    for (text, from, to) in [
        ("1/(1 - cos(x))", 1, 3),
        ("1/(1 + 2cos(x))", -1, 1),
        ("1/(1 + 2cos(x/2))", -2, 2),
        ("1/(1 + 2sin(x))", 0, 2),
        ("sin(x/2)^2/(sin(x/2) + cos(x/2))", 0, 2),
        ("sec(x/4)^3", -3, 3),
        ("tan(x/4)/(2 + sin(x/2))", -3, 3),
        ("1/(1 - sin(x)^5)", 2, 4),
        ("1/(1 + cos(x)^5)", -1, 1),
    ] {
        assert_areas(text, from, to);
    }
}

#[test]
fn no_answer_divides_by_zero_where_the_tangent_does() {
    for text in CONTINUOUS.iter().filter(|text| !text.contains("pi x")) {
        let integral = integral(text);
        for quarter in 0..4 {
            let at = integral.substitute(&Expr::x(), &(Expr::Pi * Rational::new(quarter, 2)));
            for node in at.nodes() {
                let (base, exponent) = node.split_exponent();
                let is_tangent =
                    matches!(node, Expr::Call(f, _) if ["tan", "cot", "sec", "csc"].contains(&f.name()));
                let divides = exponent.is_negative() && base.approximate(0.0).abs() < 1e-9;
                assert!(!is_tangent && !divides, "{text} at {quarter}π/2: {node}");
            }
        }
    }
}

#[test]
fn the_driver_confirms_those_answers() {
    let is_confirmed =
        |text| matches!(antiderivative::integrate(text).unwrap().outcome, Outcome::Elementary { .. });
    let withheld: Vec<_> = CONTINUOUS.iter().copied().filter(|&text| !is_confirmed(text)).collect();
    assert_eq!(withheld, [""; 0]);
}

#[test]
fn other_integrands_are_left_to_other_chapters() {
    for text in ["x sin(x)", "sin(x^2)", "sqrt(sin(x))", "sin(x)/cos(x + 1)", "sin(x)/sin(pi x)", "1/(x + 1)"]
    {
        assert_eq!(weierstrass::integrate(&expr(text), &mut Working::silent()), None, "{text}");
    }
}

#[test]
fn what_is_undefined_or_too_large_is_declined() {
    for text in ["1/(sin(x)^2 + cos(x)^2 - 1)", "1/(3 + cos(x) + cos(1000x))"] {
        let verdict = weierstrass::integrate(&expr(text), &mut Working::silent());
        assert!(matches!(verdict, Some(Verdict::Unsupported(_))), "{text}");
    }
}

/// c₀·sin θ + c₁·cos θ + c₂·sin 2θ + c₃·cos 2θ, with θ still to be chosen. It stays between −8 and 8.
fn waves(terms: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(-2i64..=2, terms).prop_map(|coefficients| {
        let waves = coefficients.iter().zip(["sin(θ)", "cos(θ)", "sin(2θ)", "cos(2θ)"]);
        waves.map(|(c, wave)| format!("({c}) {wave}")).collect::<Vec<_>>().join(" + ")
    })
}

fn angles() -> impl Strategy<Value = &'static str> {
    prop::sample::select(vec!["(x)", "(2x + 1)", "(2x/3)", "(1 - x)"])
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn areas_under_powers_of_one_wave(top in waves(4), bottom in waves(2), m in 1..=2, angle in angles()) {
        assert_areas(&format!("(sin(θ)^2 + {top})/(3 + {bottom})^{m}").replace('θ', angle), -3, 3);
    }

    #[test]
    fn areas_under_two_waves(top in waves(2), bottom in waves(4), angle in angles()) {
        assert_areas(&format!("(sin(θ)^2 + {top})/(7 + {bottom})").replace('θ', angle), -3, 3);
    }

    #[test]
    fn areas_under_symmetric_integrands(j in 0..=3, k in 1..=3, a in 1..=4, b in 1..=4) {
        assert_areas(&format!("sin(x)^{j} cos(x)^{k}/({a}sin(x)^2 + {b}cos(x)^4)"), -3, 3);
    }
}
