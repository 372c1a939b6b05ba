use antiderivative::Verdict;
use antiderivative::algebra::{Polynomial, Rational, RationalFunction, Ring};
use antiderivative::expr::{Expr, Express};
use antiderivative::integrate::Outcome;
use antiderivative::substitution::curves::{self, Conic};
use antiderivative::working::Working;
use proptest::prelude::*;

use crate::common::{Sheet, expr, fraction, polynomial, polynomials, quadrature, recorded, seeded};

fn verdict(text: &str) -> Option<Verdict> {
    curves::integrate(&expr(text), &mut Working::silent())
}

fn integral(text: &str) -> Expr {
    match verdict(text) {
        Some(Verdict::Elementary(integral)) => integral,
        other => panic!("{text}: {other:?}"),
    }
}

fn sheet(text: &str) -> Sheet {
    let (_, working) = recorded(|working| curves::integrate(&expr(text), working));
    Sheet::new().steps("steps", &working).value("answer", &integral(text)).equation(
        "result",
        "∫ {} dx = {}",
        &[&expr(text), &integral(text)],
    )
}

/// The value of `e` at a multiple of 1/4. Exact arithmetic takes over where rounding steps out of the domain.
fn value(e: &Expr, x: f64) -> f64 {
    let exactly = || {
        let constant = e.substitute(&Expr::x(), &Rational::new((4.0 * x) as i64, 4).into());
        constant.replace(&|node| node.to_surd().map(|number| number.to_expr())).approximate(0.0)
    };
    Some(e.approximate(x)).filter(|rounded| rounded.is_finite()).unwrap_or_else(exactly)
}

/// Asserts that F(b) − F(a) is the area, at every quarter from `from` to `to`. Signs change at such points.
fn assert_areas(text: &str, from: f64, to: f64) {
    let (f, integral) = (expr(text), integral(text));
    for quarter in (4.0 * from) as i32..(4.0 * to) as i32 {
        let a = f64::from(quarter) / 4.0;
        // This change of variable flattens the vertical tangents that roots have at the ends.
        // The quadrature's tolerance is far finer than we need, and dividing by 1000 relaxes it.
        let smoothed = |s: f64| f.approximate(a + s * s * (3.0 - 2.0 * s) / 4.0) * 1.5 * s * (1.0 - s) / 1e3;
        let (area, rise) =
            (1e3 * quadrature(smoothed, 1e-6, 1.0 - 1e-6), value(&integral, a + 0.25) - value(&integral, a));
        assert!(
            (area - rise).abs() < 1e-6 * (1.0 + area.abs()),
            "{text} from {a}: {integral} rises by {rise}, not {area}"
        );
    }
}

#[test]
fn the_nodal_cubic() {
    let (x, t) = (fraction("x^2 - 1"), RationalFunction::x());
    let y = &t * &x;
    assert_eq!(y.pow(2), x.pow(3) + x.pow(2));
    let [x_of_t, y_of_t, pulled_back] =
        [&x, &y, &(x.derivative() / &y)].map(|f| f.express(&[Expr::symbol("t")]));
    let sheet = sheet("1/sqrt(x^2 + x^3)").equation("lines", r#"x = {} "and" y = {}"#, &[&x_of_t, &y_of_t]);
    snapshot!(
        "curves_nodal",
        sheet.equation("pulled_back", "∫ {} dx = ∫ {} dt", &[&expr("1/y"), &pulled_back])
    );
}

#[test]
fn a_sign_that_changes_inside_the_domain() {
    let (mended, unmended) = (integral("sqrt(x^2 + x^3)"), integral("x sqrt(x + 1)"));
    let exact = |f: &Expr, x: i64| f.substitute(&Expr::x(), &x.into()).to_surd().expect("a number");
    let [left, zero, right] = [-1, 0, 1].map(|x| exact(&unmended, x));
    let area = &right + &left - &zero - &zero;
    let by_formula = mended.approximate(1.0) - mended.approximate(-1.0);
    assert!((area.to_expr().approximate(0.0) - by_formula).abs() < 1e-12);
    let sheet = sheet("sqrt(x^2 + x^3)").equation("unmended", "G = {}", &[&unmended]).value("at_zero", &zero);
    snapshot!("curves_sign", sheet.value("area", &area).value("wrong_area", &(right + left)));
}

#[test]
fn roots_of_linear_and_mobius_functions() {
    snapshot!("curves_two_indices", sheet("1/(sqrt(x) + x^(1/3))"));
    snapshot!("curves_mobius", sheet("sqrt((1 - x)/(1 + x))"));
    snapshot!("curves_two_roots", sheet("1/(1 + sqrt(x) + sqrt(x + 1))"));
}

#[test]
fn the_steps_write_a_new_radicand_plainly() {
    let (_, working) = recorded(|working| curves::integrate(&expr("1/(sqrt(1 + x) + sqrt(1 - x))"), working));
    let steps = working.text();
    assert!(steps.contains("2*t/(t + sqrt(2 - t^2))"), "{steps}");
}

#[test]
fn the_circle() {
    let lines = Conic::new(&polynomial("1 - x^2")).and_then(|circle| circle.parametrization()).unwrap();
    let pulled_back = lines.pull_back(&fraction("0"), &fraction("1"));
    let [x, y, g] = [&lines.x, &lines.y, &pulled_back].map(|f| f.express(&[Expr::symbol("t")]));
    let sheet = sheet("1/sqrt(1 - x^2)").equation("lines", r#"x = {} "and" y = {}"#, &[&x, &y]);
    snapshot!("curves_circle", sheet.value("pulled_back", &g));
}

#[test]
fn conics() {
    snapshot!("curves_poles", sheet("(x^3 + x + 1)/(x^2 sqrt(x^2 + 4))"));
    snapshot!("curves_no_point", sheet("1/((x^2 + 1) sqrt(3 - x^2))"));
    snapshot!("curves_false_pole", sheet("1/(1 + sqrt(1 - x^2))"));
}

#[test]
fn the_genus_formula_needs_smoothness_at_infinity() {
    let [x, y, z] = ["x", "y", "z"].map(Expr::symbol);
    let mut working = Working::recording();
    for (m, r) in [(1, polynomial("x^3")), (2, polynomial("x^4 + 1"))] {
        // In the plane, yᵐ = R can be singular only where m > 1 and R has a repeated root.
        assert!(m == 1 || r.gcd(&r.derivative()).is_constant());
        let d = r.degree() as i64;
        let homogeneous =
            |(k, c): (usize, &Rational)| x.clone().pow(k as i64) * z.clone().pow(d - k as i64) * c.clone();
        let curve = y.clone().pow(m) * z.clone().pow(d - m) - Expr::sum(r.terms().map(homogeneous));
        let at_infinity =
            |e: Expr| e.substitute(&x, &0.into()).substitute(&y, &1.into()).substitute(&z, &0.into());
        assert!([&x, &y, &z].iter().all(|v| at_infinity(curve.derivative(v)).is_zero()));

        let (by_degree, genus) = ((d - 1) * (d - 2) / 2, if m == 1 { 0 } else { (d - 1) / 2 });
        assert_ne!(by_degree, genus);
        let equation = working.formula("{} = {}", &[&y.clone().pow(m), &r]);
        working.row(&[r#""curve""#, "(d − 1)(d − 2)/2", r#""genus""#], &[&equation, &by_degree, &genus]);
    }
    snapshot!("curves_genus", Sheet::new().steps("table", &working));
}

#[test]
fn answers_to_the_exercises() {
    let sheet = Sheet::new()
        .value("cube_root", &integral("1/(1 + (x + 1)^(1/3))"))
        .value("corner", &integral("sqrt(x^4 + x^2)"))
        .value("hyperbola", &integral("x^2/sqrt(x^2 + 1)"));
    snapshot!("curves_exercises", sheet);
}

#[test]
fn answers_look_like_a_textbooks() {
    for (integrand, answer) in [
        ("1/sqrt(1 - x^2)", "asin(x)"),
        ("1/sqrt(5 - x^2)", "asin(x/sqrt(5))"),
        ("1/sqrt(x^2 + 9)", "asinh(x/3)"),
        ("1/sqrt(x^2 - 4)", "log|x + sqrt(x^2 - 4)|"),
        ("1/(x sqrt(x^2 - 9))", "atan(sqrt(x^2 - 9)/3)/3"),
        ("1/(4 + x^2)^(3/2)", "x/(4*sqrt(x^2 + 4))"),
        ("(3x + 1)^(2/7)", "7*(3*x + 1)^(9/7)/27"),
        ("sqrt(x^2)", "x*|x|/2"),
        ("1/(|x| + x^2 |x|)", "sign(x)*(log|x| - log(x^2 + 1)/2)"),
        ("1/(2 + |x|)", "sign(x)*(log(|x| + 2) - log(2))"),
    ] {
        assert_eq!(integral(integrand).to_string(), answer);
    }
}

/// Integrands that are continuous on the whole of an interval, ends included.
const CONTINUOUS: &[(&str, f64, f64)] = &[
    // Signs and square factors.
    ("sqrt(x^2 (x + 2))/(x + 3)", -2.0, 2.0),
    ("x^2/(x sqrt(x^2 (x + 2)) + 3sqrt(x^2 (x + 2)))", -1.75, 2.0),
    ("sqrt((x^2 - 2)^2)", -2.0, 2.0),
    ("sqrt(3x^2) sqrt(x^2 + 2)", -2.0, 2.0),
    ("|x (x - 1) (2x + 1)|/(x^2 + 1)", -2.0, 2.0),
    ("sqrt((x - 1)^3 (x + 1))", -3.0, -1.0),
    ("sqrt((x - 1)^3 (x + 1))", 1.0, 3.0),
    // Different formulas on different stretches.
    ("1/(1 + |x - 1|)", -2.0, 3.0),
    ("x/(1 + sqrt(|x|))", -2.0, 2.0),
    ("1/(|x| + |x - 1|)", -2.0, 3.0),
    ("1/(3 + x + 2|x|)", -4.0, 4.0),
    ("sqrt(|x^2 - 1|)", -2.0, 2.0),
    ("(x + 1) sqrt(|x|)", -2.0, 2.0),
    ("1/(x + 2|x|)", -2.0, -0.25),
    ("(3x + 2)/(x - 2 + sqrt(x (x - 2)^2))", 2.25, 4.0),
    // Odd roots of negative numbers, and a parameter that passes through infinity.
    ("(x^2)^(1/6)", -2.0, 2.0),
    ("x^(1/3)/(2 + x^(2/5))", -1.0, 1.0),
    ("((x - 1)^2 (x + 1))^(1/3)", -2.0, 2.0),
    ("(2x + 1)^(1/3) (1 - x)^(2/3)/(x + 3)", -2.0, 2.0),
    ("(x + 1)^(1/3) (2x - 1)^(2/3)/(x^2 + x + 2)", -2.0, 2.0),
    ("(2x - 3)^(1/3) (3x - 1)^(2/3)/(1 - 2x - 2x^2)", 0.5, 2.0),
    ("(2x + 1) ((x - 1)/(2x + 1))^(1/3)", -2.0, 2.0),
    ("x^(1/4) (1 - x)^(3/4)", 0.0, 1.0),
    // Poles on the other half of a conic.
    ("1/(1 + sqrt(1 - x^2))^3", -1.0, 1.0),
    ("1/(x + 2 + sqrt(x^2 + 4))", -2.0, 2.0),
    ("1/(x - sqrt(2 - x^2))^2", -1.25, 0.75),
    ("1/(x + sqrt(3 - 2x - x^2))", -1.5, 1.0),
    ("1/(x^2 + x + 1 + sqrt(4 - x^2))^2", -2.0, 2.0),
    ("1/(x^2 + x + sqrt(3 - x^2))", -1.5, 1.5),
    ("1/(x^3 + 3 + sqrt(3x^2 + 2))", -1.5, 1.5),
    // Poles of every kind, and the ends of the domain.
    ("sqrt(1 - x^2)/(x + 3)", -1.0, 1.0),
    ("sqrt(x^2 - 1)/(2x + 1)", -3.0, -1.0),
    ("sqrt(1 - x^2)/(x^2 + x + 1)", -1.0, 1.0),
    ("sqrt(1 - x^2)/(x^2 - 3)", -1.0, 1.0),
    ("sqrt(1 - x^2)/(x^4 + 1)", -1.0, 1.0),
    ("(x + 1)/((x^4 + 2) sqrt(x^2 + 3))", -2.0, 2.0),
    ("1/((x^2 - x - 7) sqrt(x^2 + 3))", -2.0, 2.0),
    ("1/((x^3 + x + 5) sqrt(3 - x^2))", -1.25, 1.5),
    // More than one root.
    ("1/(sqrt(1 + x) + sqrt(1 - x))", -1.0, 1.0),
    ("sqrt(x + 2)/(1 + sqrt(3 - 2x))", -2.0, 1.5),
    ("sqrt(2 + sqrt(x + 1))", -1.0, 2.0),
    ("|sqrt(x) - 1|", 0.0, 2.0),
    ("sqrt(2x) + x^(1/3)", 0.0, 2.0),
    ("x/(sqrt(x + 1) + 2sqrt(3x + 3))", -0.75, 2.0),
];

#[test]
fn answers_give_the_area_across_every_awkward_point() {
    for &(text, from, to) in CONTINUOUS {
        assert_areas(text, from, to);
    }
    // On the left of 0 this divides by zero.
    assert_areas("1/(x + |x|)", 0.25, 2.0);
}

#[test]
fn the_driver_confirms_those_answers() {
    let is_confirmed =
        |text| matches!(antiderivative::integrate(text).unwrap().outcome, Outcome::Elementary { .. });
    let withheld: Vec<_> =
        CONTINUOUS.iter().map(|&(text, ..)| text).filter(|&text| !is_confirmed(text)).collect();
    assert_eq!(withheld, [""; 0]);
}

#[test]
fn other_integrands_are_left_to_other_chapters() {
    for text in [
        "1/sqrt(x^3 + 1)",
        "(x^2 + 1)^(1/3)",
        "sqrt(x) (x + 1)^(1/3)",
        "sqrt(sin(x))",
        "1/(x + 1)",
        "sqrt(x + pi)",
    ] {
        assert_eq!(verdict(text), None, "{text}");
    }
}

#[test]
fn what_cannot_be_written_is_declined() {
    for text in ["x sqrt(-1 - x^2)", "sqrt(x - 1) sqrt(-x)", "|x^3 + x + 1|"] {
        assert!(matches!(verdict(text), Some(Verdict::Unsupported(_))), "{text}");
    }
}

/// Quadratics that are positive from −2 to 2: ellipses, and hyperbolas of both kinds.
fn radicands() -> impl Strategy<Value = Polynomial<Rational>> {
    let quadratics =
        (1i64..=30, -9i64..=9, -3i64..=3).prop_map(|(c, b, a)| Polynomial::from_integers(&[c, b, a]));
    let is_positive = |r: &Polynomial<Rational>| r.real_roots().iter().all(|root| root.to_f64().abs() > 2.1);
    quadratics.prop_filter("no such conic", move |r| Conic::new(r).is_some() && is_positive(r))
}

/// Polynomials that have no root near the interval from −2 to 2.
fn denominators() -> impl Strategy<Value = String> {
    let factor = polynomials(2).prop_map(|p| p + Polynomial::integer(6));
    let factor =
        factor.prop_filter("a pole", |p| p.real_roots().iter().all(|root| root.to_f64().abs() > 2.2));
    (factor, 1..=2, 3..=5, 0..=2).prop_map(|(p, m, a, n)| format!("(({p})^{m} (x - {a})^{n})"))
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn areas_under_conics(p in polynomials(4), d in denominators(), r in radicands()) {
        assert_areas(&format!("({p})/({d} sqrt({r}))"), -2.0, 2.0);
    }

    #[test]
    fn areas_across_poles_of_the_other_half(
        p in polynomials(2), r in radicands(), a in -2i64..=2, b in 0i64..=3, m in 1..=2
    ) {
        assert_areas(&format!("({p})/({a}x + {} + sqrt({r}))^{m}", 2 * a.abs() + b), -2.0, 2.0);
    }

    #[test]
    fn areas_across_changes_of_sign(p in polynomials(2), a in -3i64..=3, b in -3i64..=3, r in radicands()) {
        assert_areas(&format!("({p}) sqrt((2x - {a})^2 (2x - {b})^2 ({r}))"), -2.0, 2.0);
        assert_areas(&format!("({p}) sqrt((2x - {a})^2 (x + 2))/(x - 3)"), -2.0, 2.0);
        assert_areas(&format!("({p})/(1 + |2x - {a}| + 2|2x - {b}|)"), -2.0, 2.0);
    }

    #[test]
    fn areas_under_roots_of_mobius_functions(
        p in polynomials(2), a in -3i64..=3, c in 3i64..=5, k in prop::sample::select(vec![1, 2, 4])
    ) {
        assert_areas(&format!("({p}) (2x - {a})^({k}/3)/(x + {c})"), -2.0, 2.0);
        assert_areas(&format!("({p}) ((2x - {a})/(x + {c}))^({k}/3) sqrt(x^2)"), -2.0, 2.0);
        assert_areas(&format!("({p}) (2x - {a})^(1/3) (x - 1)^(2/3)"), -2.0, 2.0);
    }

    #[test]
    fn areas_under_two_square_roots(p in polynomials(1), a in 1i64..=3, b in -3i64..=3, c in 0i64..=2) {
        let text = format!("({p})/({c} + sqrt({a}x + {}) + sqrt({b}x + 7))", 2 * a);
        assert_areas(&text.replace("sqrt(0x + 7)", "1"), -2.0, 2.0);
    }

    #[test]
    fn a_derivative_integrates_back(
        p in polynomials(3), d in denominators(), r in radicands(), cube in any::<bool>()
    ) {
        let root = if cube { "(2x + 1)^(4/3)".to_owned() } else { format!("sqrt({r})") };
        let original = expr(&format!("({p}) {root}/{d}"));
        let found = integral(&original.derivative(&Expr::x()).to_string());
        let difference = |x| found.approximate(x) - original.approximate(x);
        for x in [-2.0, -0.75, 1.25] {
            let tolerance = 1e-7 * (1.0 + original.approximate(x).abs());
            prop_assert!((difference(x) - difference(0.0)).abs() < tolerance);
        }
    }

    #[test]
    fn reduction_leaves_simple_poles(
        a in polynomials(6), d in polynomials(2), r in radicands(), m in 0usize..=2
    ) {
        let b = RationalFunction::new(a, d.pow(3) * r.pow(m));
        let (v, c) = Conic::new(&r).unwrap().reduce(&b);
        let [radicand, slope] = [r.clone(), r.derivative()].map(RationalFunction::from);
        prop_assert_eq!(v.derivative() * radicand + (v * slope).scaled(&Rational::new(1, 2)) + &c, b);
        let poles = c.denominator() * r;
        prop_assert!(poles.gcd(&poles.derivative()).is_constant() && c.split().0.is_constant());
    }

    #[test]
    fn a_parametrization_stays_on_its_conic(r in radicands()) {
        if let Some(lines) = Conic::new(&r).unwrap().parametrization() {
            prop_assert_eq!(Some(lines.y.pow(2)), RationalFunction::from(r).compose(&lines.x));
        }
    }
}
