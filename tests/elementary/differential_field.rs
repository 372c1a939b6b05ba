use antiderivative::algebra::{Algebraic, Complex, Field, Polynomial, Rational, RationalFunction, Ring};
use antiderivative::elementary::differential_field::*;
use antiderivative::expr::{Expr, Express, Obstacle};
use proptest::prelude::*;

use crate::common::*;

pub type Qx = RationalFunction<Rational>;
pub type Tower = Extension<RationalFunctions<Rational>>;

pub fn tower(generator: Generator<Qx>) -> Tower {
    Extension::new(RationalFunctions::new(), generator)
}

/// An element of ℚ(x)(θ), typed with t for θ.
pub fn element(text: &str) -> RationalFunction<Qx> {
    let mut leaf = |e: &Expr| match e {
        _ if *e == Expr::x() => Ok(RationalFunction::constant(Qx::x())),
        _ if *e == Expr::symbol("t") => Ok(RationalFunction::x()),
        _ => Err(Obstacle::Outside(e.clone())),
    };
    expr(text).interpret(&mut leaf).expect("a rational function of x and t")
}

pub fn in_theta(text: &str) -> Polynomial<Qx> {
    element(text).as_polynomial().expect("a polynomial in t").clone()
}

pub fn shown(value: &impl Express) -> Expr {
    value.express(&[Expr::symbol("θ"), Expr::x()])
}

pub fn small_fractions() -> impl Strategy<Value = Qx> {
    (polynomials(2), polynomials(1)).prop_map(|(a, d)| Qx::new(a, d))
}

pub fn arguments() -> impl Strategy<Value = Qx> {
    small_fractions().prop_filter("constant", |u| u.as_constant().is_none())
}

/// Nonzero polynomials in θ, up to this degree.
pub fn theta_polynomials(max_degree: usize) -> impl Strategy<Value = Polynomial<Qx>> {
    prop::collection::vec(small_fractions(), 1..=max_degree + 1).prop_map(Polynomial::new)
}

pub fn generators() -> impl Strategy<Value = Generator<Qx>> {
    let kinds = [
        Generator::Logarithm,
        Generator::Exponential,
        Generator::Arctangent,
        Generator::HyperbolicArctangent,
    ];
    (0..kinds.len(), arguments()).prop_map(move |(kind, u)| kinds[kind](u))
}

#[test]
fn degrees_under_a_logarithm_and_an_exponential() {
    let table = |generator, polynomials: [&str; 3]| {
        let field = tower(generator);
        let rows = polynomials.map(in_theta).map(|p| (field.derive_polynomial(&p), p));
        recorded(|working| {
            for (derivative, p) in &rows {
                working.row(
                    &["P", "P′", "deg P", "deg P′"],
                    &[&shown(p), &shown(derivative), &p.degree(), &derivative.degree()],
                );
            }
        })
        .1
    };
    let logarithm = table(Generator::Logarithm(Qx::x()), ["x*t^2 + t", "t^2 + x", "x*t - x"]);
    let exponential = table(Generator::Exponential(fraction("-x^2")), ["x*t^2 + t", "t^2 + x", "t^3"]);
    let exercise = tower(Generator::Logarithm(fraction("x^2 + 1"))).derive_polynomial(&in_theta("t^2 + x*t"));
    let sheet = Sheet::new().steps("logarithm", &logarithm).steps("exponential", &exponential);
    snapshot!("differential_field_degrees", sheet.value("exercise", &shown(&exercise)));
}

#[test]
fn a_tower_of_two_exponentials() {
    let first = tower(Generator::Exponential(Qx::x()));
    let theta_1 = first.theta();
    let second = Extension::new(first, Generator::Exponential(theta_1.clone()));
    let twice = second.derive(&second.derive(&second.theta()));
    assert_eq!(twice, second.theta().scaled(&(theta_1.pow(2) + theta_1)));
    let names = [Expr::symbol("θ_2"), Expr::symbol("θ_1"), Expr::x()];
    snapshot!("differential_field_tower", Sheet::new().value("twice", &twice.express(&names)));
}

#[test]
fn the_derivative_of_a_root_and_its_misprints() {
    let root_of = |text| AlgebraicExtension::new(RationalFunctions::new(), &in_theta(text));
    let (square, cubic) = (root_of("t^2 - x"), root_of("t^3 + t - x"));
    let (theta, x) = (square.theta(), Algebraic::constant(Qx::x()));
    let twice_theta = &theta + &theta;
    let right = square.derive(&theta);
    // For θ² − x, Coutinho's (29) is (d(a₀) − a₀)/(2θ), and Valcarce's 2.18 is −2θ/d(a₀).
    let (coutinho, valcarce) = ((x - Algebraic::one()) / &twice_theta, twice_theta.clone());
    assert!((&twice_theta * &right).is_one());
    assert!(!(&twice_theta * &coutinho).is_one() && !(&twice_theta * &valcarce).is_one());
    let slope = cubic.derive(&cubic.theta());
    assert!((&slope * (cubic.theta().pow(2) * Algebraic::integer(3) + Algebraic::one())).is_one());
    let sheet = Sheet::new().value("right", &shown(&right)).value("cubic", &shown(&slope));
    snapshot!(
        "differential_field_roots",
        sheet.value("coutinho", &shown(&coutinho)).value("valcarce", &shown(&valcarce))
    );
}

#[test]
fn the_misprinted_quotient_rule_and_power_of_a_logarithm() {
    let (f, g) = (Qx::one(), Qx::x());
    let right = RationalFunctions::new().derive(&(&f / &g));
    let printed = (&f * g.derivative() - &g * f.derivative()) / g.pow(2);
    let obeys_product_rule = |derivative: &Qx| derivative * &g + &f / &g * g.derivative() == f.derivative();
    assert!(obeys_product_rule(&right) && !obeys_product_rule(&printed));

    // Valcarce's Lemma 3.3 groups the derivative of θⁿ as θⁿ + (n − 1)·θ′·θⁿ⁻¹.
    let field = tower(Generator::Logarithm(Qx::x()));
    let (square, printed_square) = (field.derive_polynomial(&in_theta("t^2")), in_theta("t^2 + t/x"));
    let product_rule = in_theta("2t") * field.theta_prime();
    assert!(square == product_rule && printed_square != product_rule);
    let sheet = Sheet::new().value("quotient_right", &right).value("quotient_printed", &printed);
    let sheet = sheet.value("square_right", &shown(&square)).value("square_printed", &shown(&printed_square));
    snapshot!("differential_field_errata", sheet);
}

#[test]
fn circular_functions_and_their_inverses_are_elementary() {
    type Cx = RationalFunction<Complex<Rational>>;
    let (i, x) = (Cx::constant(Complex::i()), Cx::x());
    let field = Extension::new(RationalFunctions::new(), Generator::Exponential(&i * &x));
    let (theta, half) = (field.theta(), Cx::integer(2).inverse());
    let (sin, cos) =
        ((&theta - theta.inverse()).scaled(&(&half / &i)), (&theta + theta.inverse()).scaled(&half));
    assert_eq!((field.derive(&sin), field.derive(&cos)), (cos.clone(), -&sin));
    assert!((sin.pow(2) + cos.pow(2)).is_one());

    let circle = Polynomial::new(vec![x.pow(2) - Cx::one(), Cx::zero(), Cx::one()]);
    let field = AlgebraicExtension::new(RationalFunctions::new(), &circle);
    let (root, i, x) = (field.theta(), Algebraic::constant(i), Algebraic::constant(x));
    assert_eq!(field.logarithmic_derivative(&(&root + &i * &x)) / &i, root.inverse());
    assert_eq!(field.logarithmic_derivative(&(x + &i * &root)) / i, -root.inverse());
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn an_extension_obeys_the_rules_of_a_derivation(
        generator in generators(),
        a in theta_polynomials(2),
        b in theta_polynomials(1),
        d in theta_polynomials(1),
    ) {
        let (field, a, b) = (tower(generator), RationalFunction::from(a), RationalFunction::new(b, d));
        prop_assert_eq!(field.derive(&(&a + &b)), field.derive(&a) + field.derive(&b));
        prop_assert_eq!(field.derive(&(&a * &b)), field.derive(&a) * &b + &a * field.derive(&b));
    }

    #[test]
    fn a_logarithm_lowers_the_degree_by_one_exactly_when_the_leading_coefficient_is_constant(
        u in arguments(), p in theta_polynomials(3),
    ) {
        let field = tower(Generator::Logarithm(u));
        let p = p * Polynomial::x() + Polynomial::constant(Qx::x());
        for p in [p.monic(), p] {
            let derivative = field.derive_polynomial(&p);
            let drop = usize::from(p.leading().as_constant().is_some());
            prop_assert!(!derivative.is_zero());
            prop_assert_eq!(derivative.degree(), p.degree() - drop);
        }
    }

    #[test]
    fn an_exponential_keeps_the_degree_and_only_its_powers_divide_their_derivatives(
        g in arguments(), p in theta_polynomials(2),
    ) {
        let (field, p) = (tower(Generator::Exponential(g)), p * Polynomial::x());
        let derivative = field.derive_polynomial(&p);
        prop_assert_eq!(derivative.degree(), p.degree());
        prop_assert_eq!(p.divides(&derivative), p.terms().count() == 1);
    }

    #[test]
    fn differentiation_raises_the_order_of_a_pole_by_one(
        generator in generators(), root in small_fractions(), a in small_fractions(), n in 1usize..4,
    ) {
        let (field, p) = (tower(generator), Polynomial::new(vec![root, Qx::one()]));
        let derivative = field.derive(&RationalFunction::new(Polynomial::constant(a), p.pow(n)));
        prop_assert_eq!(derivative.denominator(), &p.pow(n + 1));
        let simple = field.logarithmic_derivative(&p.pow(n).into());
        prop_assert_eq!(simple.denominator(), &p);
    }

    #[test]
    fn a_root_obeys_the_product_rule_and_trace_and_norm_respect_the_derivation(
        a in theta_polynomials(1), b in theta_polynomials(1), c in -3i64..=3,
    ) {
        let minimal = in_theta("t^2 - x") + Polynomial::monomial(Qx::integer(c), 1);
        let base = RationalFunctions::new();
        let field = AlgebraicExtension::new(base.clone(), &minimal);
        let (a, b) = (Algebraic::new(&a, &minimal), Algebraic::new(&b, &minimal));
        prop_assert_eq!(field.derive(&(&a * &b)), field.derive(&a) * &b + &a * field.derive(&b));
        prop_assert_eq!(field.trace(&field.derive(&a)), base.derive(&field.trace(&a)));
        let of_norm = base.logarithmic_derivative(&field.norm(&a));
        prop_assert_eq!(field.trace(&field.logarithmic_derivative(&a)), of_norm);
    }
}
