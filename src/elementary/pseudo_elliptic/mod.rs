//! Integrals with one radical, on curves that need not be rational.
//!
//! The reduction of [`theta`] takes out the algebraic part. If what is left has no residue, or a multiple pole at
//! infinity, the integral is not elementary. Otherwise logarithms are looked for: by the substitution u = xᵏ, by
//! Chebyshev's substitution, and by Abel's continued fraction. Where none of these decides, the answer is "unsupported".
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
mod symmetry;

pub use continued_fraction::{Period, period};

use num_traits::ToPrimitive;

use super::theta::{self, Term};
use crate::algebra::{Polynomial, Rational, RationalFunction, Ring};
use crate::expr::{Expr, Express};
use crate::substitution::curves::{self, Domain, Piece, glue};
use crate::working::Working;
use crate::{Verdict, rational};

type Poly = Polynomial<Rational>;
type Fraction = RationalFunction<Rational>;

/// The substitution x = uᵠ multiplies every degree by q, and is not made beyond this one.
const MAX_ROOT_OF_X: u32 = 120;

/// The verdict on `f`; `None` unless it is a rational function of one radical and of x, or a root of x.
pub fn integrate(f: &Expr, working: &mut Working) -> Option<Verdict> {
    if f.nodes().all(|node| node.split_exponent().1.is_integer()) {
        return None;
    }
    working
        .attempt(|working| on_domain(f, Domain::Line, working))
        .or_else(|| working.attempt(|working| in_root_of_x(f, working)))
}

fn on_domain(f: &Expr, domain: Domain, working: &mut Working) -> Option<Verdict> {
    glue(&theta::read(f, domain)?, decide_piece, working)
}

/// Puts x = uᵠ, so that every power of x is a whole power of u.
fn in_root_of_x(f: &Expr, working: &mut Working) -> Option<Verdict> {
    let (x, u) = (Expr::x(), Expr::symbol("u"));
    let exponents = f.nodes().map(Expr::split_exponent).filter(|(base, _)| **base == x);
    let step = exponents.fold(Rational::one(), |gcd, (_, e)| gcd.gcd(&e));
    let q = i64::from(step.denominator().to_u32().filter(|q| (2..=MAX_ROOT_OF_X).contains(q))?);
    let raised = |e: &Expr, k: Rational| {
        e.replace(&|node| {
            (*node.split_exponent().0 == x).then(|| x.clone().pow(node.split_exponent().1 * &k))
        })
    };
    let integrand = raised(f, q.into()) * x.clone().pow(q - 1) * q;
    working.say(
        "Put $x = u^{}$. The integral becomes $∫ {} du$. From here on, $x$ stands for $u$.",
        &[&q, &integrand.substitute(&x, &u)],
    );
    let verdict = on_domain(&integrand, if q % 2 == 0 { Domain::Positive } else { Domain::Line }, working)?;
    Some(map_answer(verdict, |answer| raised(&answer, Rational::new(1, q))))
}

fn decide_piece(piece: &Piece, working: &mut Working) -> Option<Verdict> {
    let terms = Term::all_of(piece)?;
    let verdict = decide_sum(&terms, working);
    let divides_by_sum = piece
        .integrand
        .nodes()
        .map(Expr::split_exponent)
        .any(|(base, e)| e.is_negative() && base.terms().len() > 1 && base.contains(&Piece::y()));
    // Clearing a radical from a denominator can give the terms poles that their sum does not have.
    let has_pole = |term: &Term| !term.f.denominator().real_roots().is_empty();
    let false_poles = divides_by_sum
        && terms.iter().filter(|term| has_pole(term)).count() > 1
        && !symmetry::leads_to_rational_curve(&terms);
    Some(match verdict {
        Verdict::Elementary(_) if false_poles || terms.iter().any(Term::has_corner) => Verdict::Unsupported(
            "the integral is elementary, but no formula was found that is sure to be continuous".into(),
        ),
        verdict => verdict,
    })
}

/// The verdict on a sum of different powers of one root.
// ANCHOR: decide
fn decide_sum(terms: &[Term], working: &mut Working) -> Verdict {
    if let Some(verdict) = working.attempt(|working| symmetry::in_power_of_x(terms, working)) {
        return verdict;
    }
    if terms.len() > 1 {
        working.say("The integral is elementary exactly when that of each power of the radical is.", &[]);
    }
    total(terms.iter().map(|term| decide(term, working)))
}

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
    match obstruction(&rest, working) {
        Some(reason) => Verdict::NonElementary(reason),
        None => map_answer(logarithmic_part(&rest, working), |logarithms| algebraic + logarithms),
    }
}
// ANCHOR_END: decide

/// Why the reduced remainder `rest`, which is not 0, cannot be the derivative of a sum of logarithms, if its poles show it.
// ANCHOR: obstruction
fn obstruction(rest: &Term, working: &mut Working) -> Option<String> {
    let degree =
        |f: &Fraction| Rational::integer(f.numerator().degree() as i64 - f.denominator().degree() as i64);
    let growth = degree(&rest.f) + degree(&rest.root.radicand) * rest.exponent();
    let weight = rest.weight();
    let has_finite_pole = !(&rest.f * weight.whole).denominator().divides(&weight.branches);
    let fault = match growth.cmp(&Rational::integer(-1)) {
        std::cmp::Ordering::Greater => "a multiple pole at infinity",
        std::cmp::Ordering::Less if !has_finite_pole => "no pole, and so no residue",
        _ => return None,
    };
    Some(explain_obstruction(rest, &growth, fault, working))
}
// ANCHOR_END: obstruction

fn explain_obstruction(rest: &Term, growth: &Rational, fault: &str, working: &mut Working) -> String {
    working.heading("No logarithms can match the remainder");
    working.say(
        "By Liouville's theorem, a reduced remainder with an elementary integral is a sum of terms $c·v′/v$.",
        &[],
    );
    if *growth > Rational::integer(-1) {
        working.say("At infinity such a sum is of the order of $x^σ$ with $σ ≤ −1$.", &[]);
        working.say("But ${}$ has $σ = {}$. So the integral is not elementary.", &[rest, growth]);
    } else {
        working.say(
            "Unless it is 0, such a sum has a residue: at a pole that is no branch point, or at infinity.",
            &[],
        );
        working.say("But ${}$ is infinite only at branch points, and is of the order of $x^{}$ at infinity, not $x^(−1)$.", &[rest, growth]);
        working.say("It has no residue and is not 0. So the integral is not elementary.", &[]);
    }
    working.phrase(&format!("with the algebraic part taken out, ${{}} dx$ is left, which has {fault}; no sum of logarithms has that differential"), &[rest])
}

/// The verdict on a reduced remainder that has residues and only simple poles.
// ANCHOR: logarithmic_part
fn logarithmic_part(rest: &Term, working: &mut Working) -> Verdict {
    let methods: [fn(&Term, &mut Working) -> Option<Verdict>; 6] = [
        |term, working| on_rational_curve(std::slice::from_ref(term), working),
        |term, working| symmetry::in_power_of_x(std::slice::from_ref(term), working),
        symmetry::by_rotation,
        binomial::integrate,
        abel::integrate,
        symmetry::centred,
    ];
    let decided = |verdict: &Verdict| !matches!(verdict, Verdict::Unsupported(_));
    let verdict = methods
        .into_iter()
        .find_map(|method| working.attempt(|working| method(rest, working).filter(decided)));
    verdict.unwrap_or_else(|| {
        let reason = "the integral is not algebraic, and it was not decided whether logarithms account for the residues of ${} dx$";
        Verdict::Unsupported(working.phrase(reason, &[rest]))
    })
}
// ANCHOR_END: logarithmic_part

/// Whether the root has at most two branch points, infinity included.
fn is_rational(term: &Term) -> bool {
    let weight = term.weight();
    let at_infinity =
        !(term.exponent() * Rational::integer(term.root.radicand.numerator().degree() as i64)).is_integer();
    term.root.is_mobius() || weight.branches.degree() + usize::from(at_infinity) <= 2
}

fn on_rational_curve(terms: &[Term], working: &mut Working) -> Option<Verdict> {
    terms
        .iter()
        .all(is_rational)
        .then(|| curves::integrate(&Expr::sum(terms.iter().map(Term::to_expr)), working))?
}

/// The verdict on a sum whose integral is elementary only if that of each part is. It stops at a part that is not.
fn total(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
    let (mut answers, mut undecided) = (Vec::new(), None);
    for verdict in verdicts {
        match verdict {
            Verdict::Elementary(answer) => answers.push(answer),
            Verdict::NonElementary(_) => return verdict,
            Verdict::Unsupported(_) => undecided = Some(verdict),
        }
    }
    undecided.unwrap_or_else(|| Verdict::Elementary(Expr::sum(answers)))
}

fn map_answer(verdict: Verdict, rewrite: impl FnOnce(Expr) -> Expr) -> Verdict {
    if let Verdict::Elementary(answer) = verdict { Verdict::Elementary(rewrite(answer)) } else { verdict }
}
