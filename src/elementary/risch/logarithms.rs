//! The logarithmic part over ℚ(x)(θ): the test on the residues, and the logarithms in real form.

use super::arctangent::continuous_arctangents;
use super::read::Integrand;
use super::write::{clearing_factor, expanded};
use super::{Decided, Element, Qx, Tower, pencil};
use crate::algebra::{Complex, Field, Polynomial, Rational, RationalFunction, Ring, Surd};
use crate::elementary::gaussian::constant::{over_rationals, parts};
use crate::expr::{Expr, Express, Function};
use crate::rational::{self, lazard_rioboo_trager, rioboo};
use crate::working::Working;

/// Checks that the residues of `f`, which is proper and has a squarefree denominator, are constants.
/// If they are not, this is the reason that no integral is elementary.
// ANCHOR: residues
pub(super) fn check_residues(f: &Element, field: &Tower, working: &mut Working) -> Decided<()> {
    let derive = |p: &_| field.derive_polynomial(p);
    let chain = lazard_rioboo_trager::residue_subresultants(f, &derive);
    let resultant = chain.resultant().monic();
    let shown = resultant.express(&[Expr::symbol("y"), Expr::x()]);
    show_resultant(f, &derive(f.denominator()), &shown, working);
    if with_constant_coefficients(&resultant).is_some() {
        working.say("Its coefficients are constants, and so are its roots.", &[]);
        return Ok(());
    }
    working.say(VARYING_RESIDUE, &[]);
    let reason = "the residues are the roots $y$ of ${}$, and they are not all constant";
    Err(working.phrase(reason, &[&shown]))
}
// ANCHOR_END: residues

const VARYING_RESIDUE: &str = "A coefficient depends on $x$, so some residue does. But by Liouville's \
    theorem, an elementary integral gives residues only through terms $c·log u$, with constant $c$.";

fn show_resultant(f: &Element, d_prime: &Polynomial<Qx>, resultant: &Expr, working: &mut Working) {
    working.heading("The residues");
    working.say(
        "The proper fraction is $A/D$, with $A = {}$, $D = {}$ and $D′ = {}$.",
        &[f.numerator(), f.denominator(), d_prime],
    );
    working.say("Its residues are the roots $y$ of $res_θ(D, A − y·D′)$. Made monic, that is", &[]);
    working.show("{}", &[resultant]);
}

fn with_constant_coefficients(p: &Polynomial<Qx>) -> Option<Polynomial<Rational>> {
    p.coefficients().iter().map(Qx::as_constant).collect::<Option<_>>().map(Polynomial::new)
}

/// Real, continuous logarithms and arctangents, and `f` minus their derivative, which is free of θ.
/// The residues of `f` are constant. `None` if no such way to write the terms is found.
pub(super) fn real_form(f: &Element, integrand: &Integrand, working: &mut Working) -> Option<(Expr, Qx)> {
    let (logarithms, rest) = match with_constant_coefficients(f.denominator()) {
        Some(_) => in_theta_alone(f, integrand, working)?,
        None => over_residues(f, integrand)?,
    };
    working.say("The residues give the terms", &[]);
    working.show("{}", &[&logarithms.substitute(&integrand.theta, &Expr::symbol("θ"))]);
    if !rest.is_zero() {
        working.say(
            "and $A/D$ minus their derivative is ${}$, which is added to the term free of $θ$.",
            &[&Element::constant(rest.clone())],
        );
    }
    Some((logarithms, rest))
}

/// If x is not in the denominator, `f` is r(θ)·θ′ plus a function of x, and r is a rational function over ℚ.
fn in_theta_alone(f: &Element, integrand: &Integrand, working: &mut Working) -> Option<(Expr, Qx)> {
    let (d, theta_prime) = (f.denominator(), integrand.field.theta_prime());
    let a = f.numerator().quotient_modulo(theta_prime, d)?;
    let r = Qx::new(with_constant_coefficients(&a)?, with_constant_coefficients(d)?);
    let rest = (f - Element::new(a * theta_prime, d.clone())).as_constant()?;
    let integral = rational::integrate(&r, &mut Working::silent());
    working.say("They are the residues of ${}$ as a rational function of $θ$.", &[&r]);
    Some((integral.express(std::slice::from_ref(&integrand.theta)), rest))
}

/// The sum of c·log S over the residues c, where S comes from the subresultants.
fn over_residues(f: &Element, integrand: &Integrand) -> Option<(Expr, Qx)> {
    let field = &integrand.field;
    let (mut terms, mut excess) = (Vec::new(), RationalFunction::zero());
    for sum in lazard_rioboo_trager::log_sums(f, &|p| field.derive_polynomial(p), &mut Working::silent()) {
        let mut residues = Vec::new();
        for (q, _) in with_constant_coefficients(&sum.residues)?.irreducible_factors() {
            if let Some(roots) = rioboo::explicit_roots(&q) {
                residues.extend(roots);
            } else {
                let (term, surplus) = pencil::logarithms(&sum, &q, integrand)?;
                terms.push(term);
                excess = excess + surplus.map(Complex::rational);
            }
        }
        for c in residues {
            let lift = |a: &Qx| a.map(Complex::<Surd>::rational);
            let monic = sum.argument.map(|p| p.evaluate(&RationalFunction::constant(c.clone()), lift));
            // A denominator in x would make the logarithm infinite at a point where the integrand is not.
            let factor = clearing_factor(&monic);
            let from_theta =
                lift(&field.theta_prime().coefficient(1)).scaled(&Complex::integer(monic.degree() as i64));
            excess = excess + (factor.derivative() / &factor + from_theta).scaled(&c);
            if !c.im.is_negative() {
                terms.push(real_terms(&c, &monic.scaled(&factor), &integrand.theta)?);
            }
        }
    }
    Some((Expr::sum(terms), -over_rationals(&excess)?))
}

/// c·log s for a real c, and that plus its conjugate for any other.
fn real_terms(
    c: &Complex<Surd>,
    s: &Polynomial<RationalFunction<Complex<Surd>>>,
    theta: &Expr,
) -> Option<Expr> {
    let (p, q) = (s.map(|a| parts(a).re), s.map(|a| parts(a).im));
    let without_content =
        |s| Expr::product(expanded(s, theta).content_pulled_out().split_coefficient().1.to_vec());
    if c.im.is_zero() {
        return Some(c.re.to_expr() * Function::Log.of(Function::Abs.of(without_content(&p))));
    }
    let logarithm = c.re.to_expr() * Function::Log.of(without_content(&(p.pow(2) + q.pow(2))));
    Some(logarithm + continuous_arctangents(&p, &q, theta)?.distributed(&(&c.im + &c.im).to_expr()))
}
