//! Radicands that are polynomials in xᵏ, which a rotation of the complex plane leaves alone, or in another
//! polynomial.

use num_integer::gcd;

use super::continued_fraction::polynomial_part_of_root;
use super::{
    Fraction, Poly, Term, after_substitution, decide_sum, is_rational, logarithmic_part, map_answer,
    on_rational_curve, total,
};
use crate::Verdict;
use crate::algebra::real_roots::RealRoot;
use crate::algebra::{Field, Rational, Ring};
use crate::expr::{Expr, Express, Function};
use crate::substitution::curves::Root;
use crate::working::Working;

/// The greatest k for which `f` is a function of xᵏ; 0 for a constant.
pub(super) fn symmetry(f: &Fraction) -> usize {
    gcd(f.numerator().exponent_gcd(), f.denominator().exponent_gcd())
}

/// The g with g(xᵏ) = f(x), where k divides the symmetry of `f`.
pub(super) fn deflated(f: &Fraction, k: usize) -> Fraction {
    Fraction::from_coprime(f.numerator().deflated(k), f.denominator().deflated(k))
}

/// The terms of the differential in the variable `u`, if it is a function of `u` times du.
fn in_variable(terms: &[Term], u: &Poly) -> Option<Vec<Term>> {
    let outer = |f: &Fraction| Some(Fraction::new(f.numerator().in_base(u)?, f.denominator().in_base(u)?));
    let in_u = |term: &Term| {
        let root = Root::new(outer(&term.root.radicand)?, term.root.index);
        Some(Term { f: outer(&(&term.f / Fraction::from(u.derivative())))?, root, k: term.k })
    };
    terms.iter().map(in_u).collect()
}

/// A polynomial u of the highest degree above 1 for which the differential is a function of u times du,
/// and its terms in u.
fn inner_polynomial(terms: &[Term]) -> Option<(Poly, Vec<Term>)> {
    let radicand = &terms.first()?.root.radicand;
    let r = std::cmp::max_by_key(radicand.numerator(), radicand.denominator(), |p| p.degree()).monic();
    // If r is a polynomial of degree n in u, then u is the n-th root of r, as far as its constant term.
    (1..r.degree()).filter(|&n| r.degree().is_multiple_of(n)).find_map(|n| {
        let root = polynomial_part_of_root(&r, n);
        let u = (&root - Poly::constant(root.coefficient(0))).primitive();
        in_variable(terms, &u).map(|terms| (u, terms))
    })
}

/// Whether a polynomial as the variable puts all the terms on a rational curve, where they are integrated
/// together.
pub(super) fn leads_to_rational_curve(terms: &[Term]) -> bool {
    inner_polynomial(terms).is_some_and(|(_, terms)| terms.iter().all(is_rational))
}

/// The verdict after a substitution u = xᵏ, or by another polynomial, if there is one to make.
pub(super) fn in_polynomial(terms: &[Term], working: &mut Working) -> Option<Verdict> {
    let (u, in_u) = inner_polynomial(terms)?;
    working.heading("A polynomial as the variable");
    let verdict = substituted(&in_u, &u.to_expr(), working, |working| {
        let on_curve = working.attempt(|working| on_rational_curve(&in_u, working));
        Some(on_curve.unwrap_or_else(|| decide_sum(&in_u, working)))
    })?;
    (!matches!(&verdict, Verdict::Elementary(answer) if has_hole(answer, terms, &u))).then_some(verdict)
}

/// Whether `answer` has no value at a rational point where `u` turns back, though the integral is finite. A
/// formula in u need have no value at an end of its domain, but such an end can lie inside the domain of x.
fn has_hole(answer: &Expr, terms: &[Term], u: &Poly) -> bool {
    let radicand = terms[0].root.radicand.numerator();
    let turns = u.derivative().gcd(radicand).real_roots();
    turns.iter().filter_map(RealRoot::as_rational).any(|point| {
        let divides_by_zero = |e: &Expr| {
            let mut powers = e.nodes().map(Expr::split_exponent).filter(|(_, k)| k.is_negative());
            powers.any(|(base, _)| base.to_polynomial(&Expr::x()).is_some_and(|p| p.at(point).is_zero()))
        };
        divides_by_zero(answer) && terms.iter().all(|term| term.is_integrable_at(point))
    })
}

/// `e`, without the signs of polynomials that have no real root.
fn without_fixed_signs(e: &Expr) -> Expr {
    e.replace(&|node| {
        let Expr::Call(Function::Sign, argument) = node else { return None };
        let p = argument.to_polynomial(&Expr::x()).filter(|p| p.real_roots().is_empty())?;
        Some(if p.leading().is_negative() { -1 } else { 1 }.into())
    })
}

/// The verdict after the shift that puts the mean of the branch points at 0, where a symmetry may then show.
pub(super) fn centred(term: &Term, working: &mut Working) -> Option<Verdict> {
    let s = term.weight().branches.monic();
    let mean = -s.coefficient(s.degree().checked_sub(1)?) / Rational::integer(s.degree() as i64);
    let shift = |f: &Fraction| f.compose(&Poly::new(vec![mean.clone(), Rational::one()]).into());
    let shifted =
        Term { f: shift(&term.f)?, root: Root::new(shift(&term.root.radicand)?, term.root.index), k: term.k };
    if mean.is_zero() || rotations(&shifted) == 1 {
        return None;
    }
    working.heading("Centring the branch points");
    substituted(std::slice::from_ref(&shifted), &(Expr::x() - mean), working, |working| {
        Some(logarithmic_part(&shifted, working))
    })
}

/// The verdict that `decide` reaches on `terms`, which are in the variable `u`, put back in terms of x.
fn substituted(
    terms: &[Term],
    u: &Expr,
    working: &mut Working,
    decide: impl FnOnce(&mut Working) -> Option<Verdict>,
) -> Option<Verdict> {
    if working.is_recording() {
        let integrand = Expr::sum(terms.iter().map(|term| term.express(&[Expr::symbol("u")])));
        working.say(
            "With $u = {}$ the integral becomes $∫ ({}) du$. Write $x$ for $u$ while this is decided.",
            &[u, &integrand],
        );
    }
    let multiplied_out = |node: &Expr| {
        let sum = (node.terms().len() > 1).then(|| node.to_polynomial(&Expr::x()))??;
        Some(sum.compose(&u.to_polynomial(&Expr::x())?).to_expr().positive_term_first())
    };
    Some(match decide(working)? {
        verdict @ Verdict::NonElementary(_) => after_substitution(verdict, u, working),
        Verdict::Unsupported(_) => return None,
        verdict => map_answer(verdict, |answer| {
            let answer = answer
                .replace(&|node| multiplied_out(node).or_else(|| (*node == Expr::x()).then(|| u.clone())));
            let answer = without_fixed_signs(&answer);
            working.say("Putting ${}$ back for the variable gives ${}$.", &[u, &answer]);
            answer
        }),
    })
}

/// The greatest k for which `p` is a power of x times a polynomial in xᵏ; 0 for a single term.
fn spacing(p: &Poly) -> usize {
    let lowest = p.terms().next().map_or(0, |(n, _)| n);
    p.terms().fold(0, |k, (n, _)| gcd(k, n - lowest))
}

/// The number of rotations about 0 that keep the branch points and the poles of `term` in place.
fn rotations(term: &Term) -> usize {
    let radicand = &term.root.radicand;
    [radicand.numerator(), radicand.denominator(), term.f.denominator()]
        .into_iter()
        .map(spacing)
        .fold(0, gcd)
        .max(1)
}

/// Splits the numerator by its exponents modulo k, where x → e^(2πi/k)·x multiplies the rest of the term
/// by a constant.
pub(super) fn by_rotation(term: &Term, working: &mut Working) -> Option<Verdict> {
    let k = rotations(term);
    let class = |r: usize| {
        term.f
            .numerator()
            .terms()
            .filter(|(n, _)| n % k == r)
            .map(|(n, c)| Poly::monomial(c.clone(), n))
            .sum::<Poly>()
    };
    let below = Fraction::from(term.f.denominator().clone()).inverse();
    let parts: Vec<Term> =
        (0..k).map(class).filter(|p| !p.is_zero()).map(|p| term.with(Fraction::from(p) * &below)).collect();
    if parts.len() < 2 {
        return None;
    }
    working.heading("Splitting by symmetry");
    working
        .say("Multiplying $x$ by $exp(2πi/{})$ multiplies each of ${}$ by its own constant.", &[&k, &parts]);
    working.say("So the integral is elementary exactly when that of each of them is.", &[]);
    Some(total(parts.iter().map(|part| decide_sum(std::slice::from_ref(part), working))))
}
