//! Answers with parameters, held against the integrals that they become when numbers are put in.

use antiderivative::expr::Expr;
use antiderivative::expr::identity::{Identity, compare};
use antiderivative::integrate::check::{Finding, check};
use antiderivative::parameters::{Case, Condition};
use antiderivative::{Error, Options, Outcome, Report, integrate, integrate_with};
use proptest::prelude::*;

use crate::common::{expr, seeded};

/// Integrands in x, a and b, each with an interval on which most of their instances are smooth.
const FAMILIES: [(&str, f64, f64); 22] = [
    ("|sin(a*x + b)|", -4.0, 8.0),
    ("sqrt(a + a*cos(b*x))", -4.0, 8.0),
    ("sqrt(a*cos(x + b)^2)", -4.0, 8.0),
    ("cos(x)^2/sqrt(a + a*cos(x))", -2.0, 3.0),
    ("|x - a|*x", -3.0, 4.0),
    ("exp(-|b*x + a|)", -5.0, 5.0),
    ("1/(x^2 + a)", 2.1, 3.3),
    ("(x + b)/(x^2 + a*x + b)", 5.1, 6.0),
    ("1/((x - a)*(x - b))", -0.9, -0.6),
    ("1/(a*x^2 + b)^2", 2.6, 3.5),
    ("x/(x^3 + a)", -3.0, -2.0),
    ("x^a*log(x)", 0.5, 2.0),
    ("x*(x + b)^a", 2.5, 3.0),
    ("exp(a*x)*cos(b*x)", -1.0, 2.0),
    ("sin(a*x)*sin(b*x)", -2.0, 3.0),
    ("1/(a + b*cos(x))", -4.0, 8.0),
    ("1/(a + b*exp(x))", 2.0, 3.0),
    ("1/(x*sqrt(a*x + b))", 0.2, 0.3),
    ("sqrt(a*x^2 + b)", -0.4, 0.5),
    ("1/sqrt(x^2 + a*x + b)", -6.0, -5.0),
    ("x*atan(a*x)", -1.0, 2.0),
    ("exp(a*x^2 + b*x)", -1.0, 1.0),
];

/// Few enough that the special values, such as a = b, a = −1 and a² = 4b, come up often.
const VALUES: [&str; 7] = ["-2", "-1", "0", "1/2", "1", "2", "3"];

fn put(e: &Expr, values: &[(Expr, Expr)]) -> Expr {
    values.iter().fold(e.clone(), |e, (letter, value)| e.substitute(letter, value))
}

/// The formula that `report` claims for these `values`, with them put in.
fn formula(report: &Report, values: &[(Expr, Expr)]) -> Option<Expr> {
    let claimed =
        report.answer().or(report.closed_form()).or_else(|| Some(&report.cases()?.at(values)?.formula));
    claimed.map(|formula| put(formula, values))
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn numbers_put_into_an_answer_give_the_integral_of_the_numerical_integrand(
        (f, from, to) in prop::sample::select(&FAMILIES),
        a in prop::sample::select(&VALUES),
        b in prop::sample::select(&VALUES),
    ) {
        let values = [(expr("a"), expr(a)), (expr("b"), expr(b))];
        let instance = f.replace("atan", "ATAN").replace('a', &format!("({a})")).replace('b', &format!("({b})"));
        let problem = format!("integrate({}, (x, {from}, {to}))", instance.replace("ATAN", "atan"));
        let Ok(Report { outcome: Outcome::Convergent { decimal, .. }, .. }) = integrate(&problem) else {
            return Err(TestCaseError::reject("the instance has no integral there"));
        };
        let answer = formula(&integrate(f).unwrap(), &values);
        let answer = answer.unwrap_or_else(|| panic!("no case of {f} holds for a = {a}, b = {b}"));
        let (found, expected) = (answer.approximate(to) - answer.approximate(from), decimal.parse::<f64>().unwrap());
        prop_assert!((found - expected).abs() < 1e-9 * (1.0 + expected.abs()), "{problem}: {answer} gives {found}");
    }
}

fn assuming(conditions: &str) -> Options {
    let mut options = Options::default();
    options.assumptions = Condition::read(conditions).unwrap();
    options
}

#[test]
fn definite_integrals_claim_only_the_values_for_which_they_converge() {
    let cases = [
        ("x^a, (x, 0, 1)", "-1/2", Some("2")),
        ("x^a, (x, 0, 1)", "-1", None),
        ("x^a*log(x), (x, 0, 1)", "2", Some("-1/9")),
        ("x^(-a), (x, 1, oo)", "3", Some("1/2")),
        ("x^(-a), (x, 1, oo)", "1/2", None),
        ("exp(-a*x^2), (x, -oo, oo)", "4", Some("sqrt(pi)/2")),
        ("exp(-a*x^2), (x, -oo, oo)", "-4", None),
        ("(exp(-x) - exp(-a*x))/x, (x, 0, oo)", "3", Some("log(3)")),
        ("1/(x + a), (x, 0, 2)", "-3", Some("-log(3)")),
        ("1/(x + a), (x, 0, 2)", "-1", None),
        ("1/x^2, (x, 1, a)", "1/2", Some("-1")),
        ("1/x^2, (x, 1, a)", "-1", None),
        ("sqrt(a^2*(2 - 2*cos(x))), (x, 0, 2*pi)", "-3", Some("24")),
        ("sqrt(a + a*cos(x)), (x, 0, 2*pi)", "2", Some("8")),
        ("sqrt(a + a*cos(x)), (x, 0, 2*pi)", "-2", None),
        ("1/sqrt(a + a*cos(x)), (x, 0, 2*pi)", "2", None),
        ("a*sqrt(1 + 2*cos(x)), (x, 0, 2*pi)", "1", None),
    ];
    for (problem, a, expected) in cases {
        let value = formula(&integrate(&format!("integrate({problem})")).unwrap(), &[(expr("a"), expr(a))]);
        let comparison =
            value.as_ref().zip(expected).map(|(value, expected)| compare(value, &expr(expected)));
        assert_eq!(value.is_some(), expected.is_some(), "{problem} for a = {a}");
        assert!(
            comparison.is_none_or(|result| result == Identity::Proved),
            "{problem} for a = {a}: {value:?}"
        );
    }
}

#[test]
fn jumps_that_move_with_a_parameter_are_mended() {
    // Each rise is over two arches, and so across a jump of the first formula that is found.
    for (f, to, rise) in [("|sin(a*x)|", "pi", "2"), ("sqrt(a + a*cos(a*x + pi))", "2*pi", "8")] {
        let report = integrate(f).unwrap();
        assert_eq!(report.outcome.caveat(), None, "{f}");
        let answer = formula(&report, &[(expr("a"), expr("2"))]).unwrap();
        let height = |x: f64| answer.approximate(x + 0.1);
        let error = height(expr(to).approximate(0.0)) - height(0.0) - expr(rise).approximate(0.0);
        assert!(error.abs() < 1e-9, "{report}");
    }
}

#[test]
fn an_angle_that_jumps_is_no_new_variable() {
    for f in ["cos(a*x + floor(x))", "cos(a*x + sign(x - a))", "x*cos(a + floor(a*x))"] {
        let report = integrate(f).unwrap();
        let Some(answer) = formula(&report, &[(expr("a"), expr("2"))]) else { continue };
        let jump = answer.approximate(2.0 + 1e-9) - answer.approximate(2.0 - 1e-9);
        assert!(jump.abs() < 1e-6 || report.outcome.caveat().is_some(), "{report}");
    }
}

#[test]
fn the_direction_of_a_pole_makes_no_cases() {
    let report = integrate("(a + b*atan(1/x))/x^3").unwrap();
    let cases = report.cases().map_or(&[][..], |cases| &cases.cases);
    let conditions = cases.iter().flat_map(|case| &case.conditions);
    assert!(!conditions.map(ToString::to_string).any(|c| c.contains(['<', '>'])), "{report}");
    assert!(formula(&report, &[(expr("a"), expr("-1")), (expr("b"), expr("3"))]).is_some(), "{report}");
}

fn conditions_of(f: &str) -> Vec<Vec<String>> {
    let cases = integrate(f).unwrap().cases().unwrap().cases.clone();
    cases.iter().map(|case| case.conditions.iter().map(Condition::to_string).collect()).collect()
}

#[test]
fn signs_that_make_no_difference_make_one_case() {
    assert_eq!(conditions_of("x^2*log(c*(a + b/x)^p)"), [["b ≠ 0", "p ≠ 0", "a ≠ 0"]]);
}

#[test]
fn a_sum_of_squares_needs_no_condition_beside_one_of_its_letters() {
    assert_eq!(conditions_of("exp(a*x)*(1 + sin(b*x))")[0], ["a ≠ 0"]);
    assert_eq!(conditions_of("exp(a*x)*sin(b*x)")[0], ["a^2 + b^2 ≠ 0"]);
}

#[test]
fn cases_with_one_formula_share_a_line() {
    let (formula, read) = (expr("x/a + x^2"), |text| Condition::read(text).unwrap());
    let mut cases = integrate("x^n").unwrap().cases().unwrap().clone();
    cases.cases = vec![Case::new(formula.clone(), read("a > 0")), Case::new(formula, read("a < 0, b > 1"))];
    assert_eq!(cases.line(" + C"), "x/a + x^2 + C if a > 0, or a < 0 and b > 1");
}

#[test]
fn a_survey_that_leaves_doubts_makes_no_cases() {
    assert_eq!(conditions_of("sqrt(a + a*sin(x))*(b + d*sin(x))/(1 - sin(x))^(3/2)"), [["a > 0"]]);
}

#[test]
fn a_root_of_a_wave_with_a_parameter_is_split_by_half_angles() {
    let root = expr("sqrt(a^2*(1 + cos(b*x)))");
    assert_eq!(compare(&expr("sqrt(2)*|a|*|cos(b*x/2)|"), &root), Identity::Proved);
    for wrong in ["sqrt(2)*|a|*cos(b*x/2)", "sqrt(2)*a*|cos(b*x/2)|", "sqrt(2)*|a|*|sin(b*x/2)|"] {
        assert_ne!(compare(&expr(wrong), &root), Identity::Proved, "{wrong}");
    }
    let product = expr("a*sqrt(1 + sin(b*x))*sqrt(1 - sin(b*x))");
    assert_eq!(compare(&expr("a*|cos(b*x)|"), &product), Identity::Proved);
    assert_ne!(compare(&expr("a*cos(b*x)"), &product), Identity::Proved);
    let square = expr("sqrt(a^2*(2 + cos(x))^2*(1 - 2*sin(x))^2)");
    assert_eq!(compare(&expr("|a|*(2 + cos(x))*|1 - 2*sin(x)|"), &square), Identity::Proved);
    assert_ne!(compare(&expr("|a|*(2 + cos(x))*(1 - 2*sin(x))"), &square), Identity::Proved);
}

#[test]
fn an_irrational_exponent_has_an_exact_limit() {
    assert_eq!(integrate("integrate(x^(-e), (x, 1, oo))").unwrap().answer(), Some(&expr("1/(e - 1)")));
}

#[test]
fn a_closed_form_may_have_a_parameter_in_its_phase() {
    let report = integrate("sin(x + a)/x").unwrap();
    assert_eq!(
        compare(report.closed_form().unwrap(), &expr("cos(a)*Si(x) + sin(a)*Ci(|x|)")),
        Identity::Proved
    );
}

#[test]
fn the_unknowns_of_a_proof_are_not_named_like_a_parameter() {
    let reason = |text| integrate(text).unwrap().reason().unwrap().to_owned();
    assert!(reason("exp(y*x)/x").contains("z′ + y*z = 1/x"), "{}", reason("exp(y*x)/x"));
    assert!(reason("log(x)/(x + c)").contains("no constant λ"), "{}", reason("log(x)/(x + c)"));
}

#[test]
fn impossible_cases_are_dropped() {
    let cases = integrate("acsc(a/x)/x^2").unwrap().cases().unwrap().clone();
    assert!(
        cases.at(&[(expr("a"), expr("-2"))]).is_some() && cases.at(&[(expr("a"), expr("0"))]).is_none(),
        "{cases}"
    );
}

#[test]
fn what_holds_for_a_new_variable_is_not_claimed_for_the_old() {
    // u = x + 1/x is never 0, but x can be.
    let report = integrate_with("sqrt(x^4 - a*x^2 + 1)/(x^4 - 1)", &assuming("a > 2")).unwrap();
    let answer = formula(&report, &[(expr("a"), expr("3"))]).unwrap();
    let is_named = report.outcome.caveat().is_some_and(|caveat| caveat.contains("where x = 0"));
    assert!(answer.approximate(0.0).is_finite() || is_named, "{report}");
}

#[test]
fn assumptions_drop_cases_and_must_agree() {
    let report = integrate_with("1/(x^2 + a)", &assuming("a > 0")).unwrap();
    assert_eq!(report.answer().unwrap().to_string(), "atan(x/sqrt(a))/sqrt(a)");
    assert!(integrate_with("x^a", &assuming("1000 < a < 1001")).unwrap().answer().is_some());
    assert!(integrate_with("1/(x^2 + a)", &assuming("20 < a < 20.001")).unwrap().answer().is_some());
    assert!(matches!(integrate_with("x^a", &assuming("a > 1, a < 0")), Err(Error::Invalid(_))));
}

#[test]
fn a_check_says_for_which_values_an_answer_fails() {
    let marked = |f, answer, conditions| check(f, answer, &assuming(conditions)).unwrap();
    let power = marked("x^n", "x^(n+1)/(n+1)", "");
    assert_eq!(power.finding, Finding::Partial);
    assert!(power.reason.contains("fail if n = -1"), "{}", power.reason);
    assert_eq!(marked("x^n", "x^(n+1)/(n+1)", "n > 0").finding, Finding::Right);
    assert!(matches!(marked("x^n", "x^(n+1)/n", "").finding, Finding::Wrong { .. }));
    assert_eq!(marked("1/sqrt(a^2 - x^2)", "asin(x/a)", "").finding, Finding::Partial);
    assert_eq!(marked("1/sqrt(a^2 - x^2)", "asin(x/a)", "a > 0").finding, Finding::Right);
    assert_eq!(marked("1/(x^2 + a)", "atan(x/sqrt(a))/sqrt(a)", "").finding, Finding::Partial);
    assert!(matches!(marked("1/(x^2 + a^2)", "-atan(a/x)/a", "a > 0").finding, Finding::Jump { .. }));
    let meeting = marked("n*x^(n-1) + 1", "(x^(2n) - x^2)/(x^n - x)", "");
    assert!(meeting.reason.contains("n = 1"), "{}", meeting.reason);
    let hidden = "(x^2 log(x^2 + a^2) - x^2 log(x^2 + 1))/(log(x^2 + a^2) - log(x^2 + 1)) + a*x";
    assert_eq!(marked("2x + a", hidden, "").finding, Finding::Unknown);
    assert_eq!(marked("c*cos(x)", "c sin(x) + C", "").finding, Finding::Right);
}

#[test]
fn the_value_of_a_definite_integral_is_marked_case_by_case() {
    let finding =
        |answer| check("integrate(1/(x^2 + a^2), (x, 0, oo))", answer, &Options::default()).unwrap().finding;
    assert_eq!(finding("pi/(2|a|)"), Finding::Right);
    assert_eq!(finding("pi/(2a)"), Finding::Partial);
    assert!(matches!(finding("pi/a^3"), Finding::Wrong { .. }));
}
