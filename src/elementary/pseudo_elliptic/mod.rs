//! Integrals with one radical, on curves that need not be rational.
//!
//! The reduction of [`theta`] takes out the algebraic part. If what is left has no residue, or falls off
//! more slowly than 1/x, the integral is not elementary. Otherwise logarithms are looked for: by a
//! substitution such as u = xᵏ, by Chebyshev's substitution, and by Abel's continued fraction. Where none of
//! these decides, the answer is "unsupported".
//!
//! # Substitutions
//!
//! u = xᵏ is tried first. It is taken back if the answer would have a hole at x = 0, as for (x⁴ + x²)^(3/4).
//! Any polynomial u serves if the integrand over u′ is a function of u: where the monic radicand has degree
//! j in a monic u, that u is the polynomial part of its j-th root, but for the constant term. If the
//! integrand divides by a sum D that holds the radical, the multiple of D′/D with the same poles is taken out.
//!
//! # Finite poles
//!
//! For a cubic or a quartic, v = 1/(x − a) moves the residues over one rational point to infinity, and
//! v = 1/(x² − a) those of an even integrand. For other residues ±mⱼ√c, with positive integers mⱼ, the
//! continued fraction of √(cR) is started from a Q₀ that has the poles as roots, l·mⱼ times for l = 1, 2, …,
//! and from the square root P₀ of cR modulo Q₀ whose signs are those of the residues. Each factor
//! Pᵢ₊₁ + √(cR) trades the zeros of Qᵢ for those of Qᵢ₊₁, so a constant Q gives the logarithm. A search that
//! meets none proves nothing.
//!
//! # Answers without holes
//!
//! Writing 1/D as a sum of powers of the radical gives each term poles that cancel in the sum: the real
//! points where D vanishes with another choice of the root. If such holes cannot be ruled out, the integral
//! is reported as elementary and the formula is withheld. Arctangents are rewritten where they would jump:
//! at x = 0 after v = 1/(x² − a), and at a + bxᵏ = 0 in Chebyshev's third case with an odd root.
//!
//! ```
//! use antiderivative::{Verdict, elementary::pseudo_elliptic, working::Working};
//!
//! let decide = |f: &str| pseudo_elliptic::integrate(&f.parse().unwrap(), &mut Working::silent());
//! assert!(matches!(decide("x/sqrt(x^4 + 10*x^2 - 96*x - 71)"), Some(Verdict::Elementary(_))));
//! assert!(matches!(decide("x/sqrt(x^4 + 10*x^2 - 96*x - 72)"), Some(Verdict::NonElementary(_))));
//! ```

mod abel;
mod binomial;
mod continued_fraction;
mod denominators;
mod finite_poles;
mod symmetry;

pub use continued_fraction::{Period, period};

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::theta::{self, Term, Weight};
use crate::algebra::{Polynomial, Rational, RationalFunction, Ring};
use crate::expr::{Expr, Express, Function};
use crate::substitution::curves::{self, Domain, Piece, glue};
use crate::working::Working;
use crate::{Verdict, rational};

type Poly = Polynomial<Rational>;
type Fraction = RationalFunction<Rational>;

/// The substitution x = uᵠ multiplies every degree by q, and is not made beyond this one.
const MAX_ROOT_OF_X: u32 = 120;

/// The verdict on `f`; `None` unless it is a rational function of one radical and of x or a root of x.
pub fn integrate(f: &Expr, working: &mut Working) -> Option<Verdict> {
    if f.nodes().all(|node| node.split_exponent().1.is_integer()) {
        return None;
    }
    // √x/√(x³ + 1) has a shorter answer in the variable √x than as one radical.
    let is_answer = |verdict: &Verdict| matches!(verdict, Verdict::Elementary(_));
    working
        .attempt(|working| in_root_of_x(f, 2, working).filter(is_answer))
        .or_else(|| working.attempt(|working| on_domain(f, Domain::Line, working)))
        .or_else(|| working.attempt(|working| in_root_of_x(f, MAX_ROOT_OF_X, working)))
}

fn on_domain(f: &Expr, domain: Domain, working: &mut Working) -> Option<Verdict> {
    let verdict = glue(&theta::read(f, domain)?, decide_piece, working)?;
    Some(map_answer(verdict, |answer| theta::with_short_radicands(&answer)))
}

/// Puts x = uᵠ, so that every power of x is a whole power of u.
fn in_root_of_x(f: &Expr, max_index: u32, working: &mut Working) -> Option<Verdict> {
    let (x, u) = (Expr::x(), Expr::symbol("u"));
    let exponents = f.nodes().map(Expr::split_exponent).filter(|(base, _)| **base == x);
    let index = Rational::common_denominator(exponents.map(|(_, e)| e));
    let q = i64::from(index.numerator().to_u32().filter(|q| (2..=max_index).contains(q))?);
    let raised = |e: &Expr, k: Rational| {
        e.replace(&|node| {
            (*node.split_exponent().0 == x).then(|| x.clone().pow(node.split_exponent().1 * &k))
        })
    };
    let integrand = raised(f, q.into()) * x.clone().pow(q - 1) * q;
    working.say(
        "Put $x = u^{}$. The integral becomes $∫ ({}) du$. From here on, $x$ stands for $u$.",
        &[&q, &integrand.substitute(&x, &u)],
    );
    let verdict = on_domain(&integrand, if q % 2 == 0 { Domain::Positive } else { Domain::Line }, working)?;
    let verdict = after_substitution(verdict, &x.clone().pow(Rational::new(1, q)), working);
    Some(map_answer(verdict, |answer| raised(&answer, Rational::new(1, q))))
}

/// The verdict with a note in its reason that x stands for `u` there.
fn after_substitution(verdict: Verdict, u: &Expr, working: &Working) -> Verdict {
    let note = || working.phrase("take ${}$ as the variable and call it $x$ again; then ", &[u]);
    match verdict {
        Verdict::NonElementary(reason) => Verdict::NonElementary(note() + &reason),
        Verdict::Unsupported(reason) => Verdict::Unsupported(note() + &reason),
        answer => answer,
    }
}

fn decide_piece(piece: &Piece, working: &mut Working) -> Option<Verdict> {
    let terms = Term::all_of(piece)?;
    let mut by_denominator = working.clone();
    let is_unsafe =
        || denominators::may_have_false_poles(piece, &terms) || terms.iter().any(Term::has_corner);
    let verdict = match decide_sum(&terms, working) {
        Verdict::Elementary(_) if is_unsafe() => Verdict::Unsupported(
            "the integral is elementary, but no formula was found that is sure to be continuous".into(),
        ),
        verdict => verdict,
    };
    let is_better = |second: &Verdict| match (&verdict, second) {
        (Verdict::Elementary(first), Verdict::Elementary(second)) => second.size() < first.size(),
        _ => !verdict.is_decided() && second.is_decided(),
    };
    if !matches!(verdict, Verdict::NonElementary(_))
        && let Some(second) = denominators::integrate(piece, &mut by_denominator).filter(is_better)
    {
        *working = by_denominator;
        return Some(second);
    }
    Some(verdict)
}

/// The verdict on a sum of different powers of one root.
fn decide_sum(terms: &[Term], working: &mut Working) -> Verdict {
    if let Some(verdict) = working.attempt(|working| symmetry::in_polynomial(terms, working)) {
        return verdict;
    }
    if terms.len() > 1 {
        working.say(
            "Another choice of the root multiplies each of ${}$ by its own constant. So the integral is \
             elementary exactly when that of each of them is.",
            &[&terms.to_vec()],
        );
    }
    total(terms.iter().map(|term| decide(term, working)))
}

// ANCHOR: decide
fn decide(term: &Term, working: &mut Working) -> Verdict {
    if term.k == 0 {
        return Verdict::Elementary(rational::integrate(&term.f, working).to_expr());
    }
    if let Some(reason) = binomial::chebyshev(term, working) {
        return Verdict::NonElementary(reason);
    }
    let (algebraic, rest) = term.reduce(working);
    if rest.f.is_zero() {
        return Verdict::Elementary(algebraic);
    }
    if let Some(reason) = obstruction(&rest, working) {
        return Verdict::NonElementary(reason);
    }
    map_answer(logarithmic_part(&rest, working), |logarithms| algebraic + logarithms)
}
// ANCHOR_END: decide

/// Why the reduced remainder `rest`, which is not 0, is no logarithmic sum, if its poles show it.
// ANCHOR: obstruction
fn obstruction(rest: &Term, working: &mut Working) -> Option<String> {
    let growth = degree(&rest.f) + degree(&rest.root.radicand) * rest.exponent();
    let Weight { whole, branches, .. } = rest.weight();
    let is_polynomial = (&rest.f * whole).denominator().divides(&branches);
    match growth.cmp(&Rational::integer(-1)) {
        Ordering::Greater => Some(too_large(rest, &growth, working)),
        Ordering::Less if is_polynomial => Some(no_residue(rest, &growth, working)),
        _ => None,
    }
}
// ANCHOR_END: obstruction

/// The exponent of the power of x that `f` is like at infinity.
fn degree(f: &Fraction) -> Rational {
    Rational::integer(f.numerator().degree() as i64 - f.denominator().degree() as i64)
}

fn recall_liouville(working: &mut Working) {
    working.heading("No logarithms can match the remainder");
    working.say(
        "By Liouville's theorem, a reduced remainder with an elementary integral is a sum of terms \
         $c·u′/u$, with constants $c$ and algebraic functions $u$.",
        &[],
    );
}

fn too_large(rest: &Term, growth: &Rational, working: &mut Working) -> String {
    recall_liouville(working);
    working.say(
        "At infinity such a sum is at most of the size of $1/x$. But ${}$ is of the size of $x^σ$ with \
         $σ = {} > −1$. So the integral is not elementary.",
        &[rest, growth],
    );
    let reason = "with the algebraic part taken out, ${}$ is left, and that is larger at infinity than the \
                  derivative of any sum of logarithms";
    working.phrase(reason, &[rest])
}

fn no_residue(rest: &Term, growth: &Rational, working: &mut Working) -> String {
    recall_liouville(working);
    working.say(
        "Unless it is 0, such a sum has a residue: a term in $1/(x − a)$ at some point $a$, or in $1/x$ \
         at infinity. But ${}$ is infinite only at roots of $S$, where its exponent is above $−1$, and at \
         infinity it is of the size of $x^σ$ with $σ = {} < −1$. It has no residue and is not 0. So the \
         integral is not elementary.",
        &[rest, growth],
    );
    let reason = "with the algebraic part taken out, ${}$ is left, and that has no residue, unlike the \
                  derivative of a sum of logarithms";
    working.phrase(reason, &[rest])
}

/// The verdict on a reduced remainder that has residues and only simple poles.
fn logarithmic_part(rest: &Term, working: &mut Working) -> Verdict {
    let methods: [fn(&Term, &mut Working) -> Option<Verdict>; 7] = [
        |term, working| on_rational_curve(std::slice::from_ref(term), working),
        |term, working| symmetry::in_polynomial(std::slice::from_ref(term), working),
        symmetry::by_rotation,
        binomial::integrate,
        abel::integrate,
        finite_poles::integrate,
        symmetry::centred,
    ];
    let verdict = methods
        .into_iter()
        .find_map(|method| working.attempt(|working| method(rest, working).filter(Verdict::is_decided)));
    verdict.unwrap_or_else(|| {
        let reason = "the integral is not algebraic, and it was not decided whether logarithms account for \
                      the residues of ${}$";
        Verdict::Unsupported(working.phrase(reason, &[rest]))
    })
}

/// Whether the root has at most two branch points, infinity included.
fn is_rational(term: &Term) -> bool {
    let weight = term.weight();
    let at_infinity =
        !(term.exponent() * Rational::integer(term.root.radicand.numerator().degree() as i64)).is_integer();
    term.root.is_mobius() || weight.branches.degree() + usize::from(at_infinity) <= 2
}

/// The verdict of the chapter on curves. The terms go over one denominator, so that the poles of
/// the terms that their sum does not have can cancel.
fn on_rational_curve(terms: &[Term], working: &mut Working) -> Option<Verdict> {
    let integrand = match terms {
        _ if !terms.iter().all(is_rational) => return None,
        [term] => term.written(),
        _ => {
            let denominators = terms.iter().map(|term| term.f.denominator());
            let below = Fraction::from(denominators.fold(Poly::one(), |lcm, d| d / lcm.gcd(d) * lcm));
            let above =
                terms.iter().map(|term| (&term.f * &below).to_expr() * term.root.power(term.k as i64));
            Expr::sum(above) / below.to_expr()
        }
    };
    curves::integrate(&integrand, working)
}

/// The verdict on a sum whose integral is elementary only if that of each part is.
fn total(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
    let (mut answers, mut undecided) = (Vec::new(), None);
    for verdict in verdicts {
        match verdict {
            Verdict::Elementary(answer) => answers.push(answer),
            Verdict::NonElementary(_) => return verdict,
            _ => undecided = Some(verdict),
        }
    }
    undecided.unwrap_or_else(|| Verdict::Elementary(Expr::sum(answers).terms_merged()))
}

/// arctan u, with a minus sign in front of it rather than inside.
fn atan(u: Expr) -> Expr {
    if u.split_coefficient().0.is_negative() { -Function::Atan.of(-u) } else { Function::Atan.of(u) }
}

fn map_answer(verdict: Verdict, rewrite: impl FnOnce(Expr) -> Expr) -> Verdict {
    if let Verdict::Elementary(answer) = verdict { Verdict::Elementary(rewrite(answer)) } else { verdict }
}
