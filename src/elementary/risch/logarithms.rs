//! The logarithmic part over ℚ(x)(θ): the test on the residues, and the logarithms in real form.

use super::arctangent::continuous_arctangents;
use super::read::Integrand;
use super::write::{clearing_factor, expanded, with_constant_coefficients};
use super::{Decided, Element, Qx, Tower, root_sums};
use crate::algebra::{Complex, Field, Polynomial, Rational, RationalFunction, Ring, Surd};
use crate::elementary::gaussian::constant::{over_rationals, parts};
use crate::expr::{Expr, Express, Function};
use crate::rational::{self, LogSum, lazard_rioboo_trager, rioboo};
use crate::working::Working;

/// Beyond this degree of the denominator, the resultant is slow to compute and too long to read.
const MAX_RESULTANT_DEGREE: usize = 4;

/// Checks that the residues of `f`, which is proper and has a squarefree denominator, are constants.
/// If they are not, this is the reason that no integral is elementary.
pub(super) fn check_residues(f: &Element, field: &Tower, working: &mut Working) -> Decided<()> {
    let is_small = f.denominator().degree() <= MAX_RESULTANT_DEGREE;
    if is_small { by_resultant(f, field, working) } else { differentiate_residues(f, field, working) }
}

// ANCHOR: residues
fn by_resultant(f: &Element, field: &Tower, working: &mut Working) -> Decided<()> {
    let derive = |p: &_| field.derive_polynomial(p);
    let chain = lazard_rioboo_trager::residue_subresultants(f, &derive);
    let resultant = chain.resultant().monic();
    let shown = resultant.express(&[Expr::symbol("y"), Expr::x()]);
    show_resultant(f, &derive(f.denominator()), &shown, working);
    if with_constant_coefficients(&resultant).is_some() {
        working.say("Its coefficients are constants, and so are its roots.", &[]);
        return Ok(());
    }
    working.say("A coefficient depends on $x$, so some residue does.", &[]);
    working.say(BY_LIOUVILLE, &[]);
    let reason = "the residues are the roots $y$ of ${}$, and they are not all constant";
    Err(working.phrase(reason, &[&shown]))
}
// ANCHOR_END: residues

const BY_LIOUVILLE: &str = "But by Liouville's theorem, an elementary integral gives residues only through \
    terms $c·log u$, with constant $c$.";

fn show_fraction(f: &Element, d_prime: &Polynomial<Qx>, working: &mut Working) {
    working.heading("The residues");
    working.say(
        "The proper fraction is $A/D$, with $A = {}$, $D = {}$ and $D′ = {}$.",
        &[f.numerator(), f.denominator(), d_prime],
    );
}

fn show_resultant(f: &Element, d_prime: &Polynomial<Qx>, resultant: &Expr, working: &mut Working) {
    show_fraction(f, d_prime, working);
    working.say("Its residues are the roots $y$ of $res_θ(D, A − y·D′)$. Made monic, that is", &[]);
    working.show("{}", &[resultant]);
}

/// The same test without a resultant: differentiate the residue A/D′ at a root of D.
fn differentiate_residues(f: &Element, field: &Tower, working: &mut Working) -> Decided<()> {
    let (a, d) = (f.numerator(), f.denominator());
    let (d_prime, in_x) = (field.derive_polynomial(d), |p: &Polynomial<Qx>| p.map(Qx::derivative));
    // A root of D has the derivative −in_x(D)/D_θ. So this is D_θ times the derivative of p at the root.
    let at_root = |p: &Polynomial<Qx>| in_x(p) * d.derivative() - p.derivative() * in_x(d);
    let change = (at_root(a) * &d_prime - a * at_root(&d_prime)) % d;
    show_fraction(f, &d_prime, working);
    working.say(AT_A_ROOT, &[&change]);
    if change.is_zero() {
        working.say("So the residues are constants.", &[]);
        return Ok(());
    }
    working.say("That is not 0 at every root, so some residue depends on $x$.", &[]);
    working.say(BY_LIOUVILLE, &[]);
    Err(working.phrase("the residues at the roots of ${}$ are not all constant", &[d]))
}

const AT_A_ROOT: &str = "Let $θ$ stand for a root of $D$, and differentiate the residue $A/D′$ implicitly. \
    Modulo $D$, and apart from factors that are not 0, the derivative is ${}$.";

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
    let derive = |p: &_| integrand.field.derive_polynomial(p);
    let (mut terms, mut rest) = (Vec::new(), Qx::zero());
    for sum in lazard_rioboo_trager::log_sums(f, &derive, &mut Working::silent()) {
        for (q, _) in with_constant_coefficients(&sum.residues)?.irreducible_factors() {
            // Radicals beyond a square root make Rioboo's conversion over ℚ(x) slow, and its result long.
            let mut ways = [in_radicals, root_sums::logarithms];
            if q.degree() > 2 {
                ways.reverse();
            }
            let (term, surplus) = ways.iter().find_map(|way| way(&sum, &q, integrand))?;
            terms.push(term);
            rest = rest - surplus;
        }
    }
    Some((Expr::sum(terms), rest))
}

/// The terms of `sum` for the roots of `residues`, if those can be written out. Second comes the amount by
/// which their derivative exceeds their share of the proper fraction.
fn in_radicals(
    sum: &LogSum<Qx>,
    residues: &Polynomial<Rational>,
    integrand: &Integrand,
) -> Option<(Expr, Qx)> {
    let lift = |a: &Qx| a.map(Complex::<Surd>::rational);
    let from_theta = integrand.field.theta_prime().coefficient(1) * Qx::integer(sum.argument.degree() as i64);
    let (mut terms, mut surplus) = (Vec::new(), RationalFunction::zero());
    for c in rioboo::explicit_roots(residues)? {
        let monic = sum.argument.map(|p| p.evaluate(&RationalFunction::constant(c.clone()), lift));
        // A denominator in x would make the logarithm infinite at a point where the integrand is not.
        let factor = clearing_factor(&monic);
        surplus = surplus + (factor.derivative() / &factor + lift(&from_theta)).scaled(&c);
        if !c.im.is_negative() {
            terms.push(real_terms(&c, &monic.scaled(&factor), &integrand.theta)?);
        }
    }
    Some((Expr::sum(terms), over_rationals(&surplus)?))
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
