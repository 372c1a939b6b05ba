//! Integrals that are not elementary, but have a formula in erf, Ei and their kin.
//!
//! The integrand's exponents and poles leave only a few special functions that could occur. Their
//! derivatives are elementary, and so they can stand as further right sides in Risch's equation.
//!
//! ```
//! let report = antiderivative::integrate("x^2 exp(-x^2)")?;
//! assert_eq!(report.outcome.status(), "nonelementary");
//! assert_eq!(report.closed_form().unwrap().to_string(), "sqrt(pi)*erf(x)/4 - x*exp(-x^2)/2");
//! # Ok::<(), antiderivative::Error>(())
//! ```

mod candidate;
mod exponents;
mod substitution;

pub use candidate::{Candidate, candidates};
pub use substitution::Substitution;

use crate::algebra::multivariate::Fraction;
use crate::algebra::{Rational, Ring};
use crate::expr::Expr;
use crate::risch::climb::split;
use crate::risch::equation::{Solution, solve};
use crate::risch::trace::Trace;
use crate::tower::{Kind, Level, Tower};
use crate::working::Working;

/// The way to an elementary antiderivative, if there is one.
pub type Elementary<'a> = &'a dyn Fn(&Expr) -> Option<Expr>;

/// An antiderivative of `f`, a function of x, in which special functions occur. It is not checked yet.
///
/// `elementary` is asked for the parts that need logarithms, and for the terms of a sum that fit no tower.
/// That none is found proves nothing.
pub fn integrate(f: &Expr, elementary: Elementary, working: &mut Working) -> Option<Expr> {
    let whole = |f: &Expr, working: &mut Working| {
        working
            .attempt(|working| in_tower(f, elementary, working))
            .or_else(|| working.attempt(|working| substituted(f, elementary, working)))
    };
    let by_terms = |working: &mut Working| {
        let terms = f.expanded_terms(&|part| !part.contains(&Expr::x())).filter(|terms| terms.len() > 1)?;
        let special = Vec::from_iter(terms.iter().map(|term| whole(term, working)));
        special.iter().any(Option::is_some).then_some(())?;
        let integrals =
            special.into_iter().zip(&terms).map(|(found, term)| found.or_else(|| elementary(term)));
        Some(Expr::sum(integrals.collect::<Option<Vec<_>>>()?).terms_merged()).filter(has_special_function)
    };
    whole(f, working).or_else(|| working.attempt(by_terms))
}

fn has_special_function(e: &Expr) -> bool {
    e.nodes().any(|node| matches!(node, Expr::Call(function, _) if function.is_special()))
}

fn substituted(f: &Expr, elementary: Elementary, working: &mut Working) -> Option<Expr> {
    let substitution = Substitution::for_root_in(f)?;
    let w = Expr::symbol(if f.contains(&Expr::symbol("w")) { "W" } else { "w" });
    let shown = substitution.integrand.substitute(&Expr::x(), &w);
    working.say("With ${} = {}$, the integrand becomes ${}$.", &[&w, &substitution.root(), &shown]);
    let integral = in_tower(&substitution.integrand, elementary, &mut Working::silent())?;
    working.say("Its integral is ${}$.", &[&integral.substitute(&Expr::x(), &w)]);
    Some(substitution.undone(&integral))
}

// ANCHOR: in_tower
/// Solves y′ = f − Σ cᵢ·Fᵢ′ − Σ dⱼ·gⱼ, where the Fᵢ are the candidates and the gⱼ have elementary integrals.
fn in_tower(f: &Expr, elementary: Elementary, working: &mut Working) -> Option<Expr> {
    let candidates = Some(candidates(f)).filter(|candidates| !candidates.is_empty())?;
    let derivatives = candidates.iter().map(|candidate| &candidate.derivative);
    let (tower, values) = Tower::of_all(&Vec::from_iter([f].into_iter().chain(derivatives))).ok()?;
    let (f, derivatives) = values.split_first()?;
    let usable = candidates.iter().zip(derivatives).filter(|(_, h)| is_transcendental(&tower, h));
    let (candidates, derivatives): (Vec<_>, Vec<_>) = usable.map(|(c, h)| (c, h.clone())).unzip();
    let simple = simple_fractions(&tower, f);

    let sides = [std::slice::from_ref(f), &simple, &derivatives].concat();
    let chain = tower.chain(&Vec::from_iter(&sides));
    let top = Level::of(&tower, &chain);
    let solutions = solve(&tower, top, &Fraction::zero(), &sides, &mut Trace::new(false)).ok()?;
    let Solution { c, y } = Solution::with_first_constant_one(solutions)?;

    let (d, c) = c[1..].split_at(simple.len());
    let rest: Fraction = d.iter().zip(&simple).map(|(d, g)| -d * g).sum();
    let terms: Vec<_> = c.iter().map(|c| real(&tower, &-c)).zip(candidates).collect();
    describe(&terms, working);
    let special = Expr::sum(terms.iter().map(|(c, candidate)| candidate.times(c)));
    let logarithms = Some(real(&tower, &rest)).filter(|rest| !rest.is_zero());
    let logarithms = logarithms.map_or(Some(0.into()), |rest| elementary(&rest))?;
    let y = tower.write_antiderivative(&tower.parts(&without_constant(top?, y)).re);
    (!special.is_zero()).then(|| (special + y + logarithms).positive_term_first())
}
// ANCHOR_END: in_tower

/// `y` without its constant term, which could divide by a parameter for no reason.
fn without_constant(top: Level, y: Fraction) -> Fraction {
    let constant = top.descent().fold(y.clone(), |part, level| {
        let (powers, _) = split(level, &part);
        powers.polynomial.coefficient(powers.shift)
    });
    y - constant
}

/// The real part. The integrand and the candidates are real, so a solution's real part is one too.
fn real(tower: &Tower, f: &Fraction) -> Expr {
    tower.write(&tower.parts(f).re)
}

/// Whether `f` needs only such generators as Risch's algorithm takes.
fn is_transcendental(tower: &Tower, f: &Fraction) -> bool {
    tower.chain(&[f]).into_iter().all(|i| !matches!(tower.generators()[i].kind, Kind::Root(_) | Kind::Opaque))
}

/// Fractions whose integrals are logarithms and arctangents, with the poles that `f` can have.
fn simple_fractions(tower: &Tower, f: &Fraction) -> Vec<Fraction> {
    let x = tower.index_of_x();
    let with_pole = |p: Fraction| match tower.chain(&[&p])[..] {
        [_] => (0..p.numerator().degree(x)).map(|k| tower.x().pow(k) / &p).collect(),
        _ => vec![tower.logarithmic_derivative(&p)],
    };
    exponents::poles(tower, f).into_iter().flat_map(with_pole).collect()
}

fn describe(terms: &[(Expr, &Candidate)], working: &mut Working) {
    working.say(
        "The exponents and the poles allow these special functions. Risch's equation gives their multiples.",
        &[],
    );
    for (c, candidate) in terms {
        let function = candidate.times(&Rational::one().into());
        working.row(&["F", "F′", "\"multiple\""], &[&function, &candidate.derivative, c]);
    }
}
