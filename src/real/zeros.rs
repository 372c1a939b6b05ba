//! Proving that a function such as x + eˣ, whose zeros have no formula, has none in an interval.

use super::range::{Known, Range};
use crate::expr::{Expr, Function};
use crate::tower::identity::{Breaks, Place};

/// No more parts of one interval are tried than this.
const MAX_PARTS: usize = 2000;
/// An infinite part is cut no further out than this.
const FARTHEST: f64 = 1e9;
/// A part is not halved once it is this short, in proportion to its distance from 0.
const NARROWEST: f64 = 1e-8;

/// Whether `test` holds on each part of some division of `whole`. A part on which it fails is halved.
// ANCHOR: by_bisection
pub(crate) fn holds_by_bisection(whole: Range, test: impl Fn(Range) -> bool) -> bool {
    let mut pending = vec![whole];
    for _ in 0..MAX_PARTS {
        let Some(part) = pending.pop() else { return true };
        if !test(part) {
            let Some(halves) = halves(part) else { return false };
            pending.extend(halves);
        }
    }
    false
}
// ANCHOR_END: by_bisection

fn halves(part: Range) -> Option<[Range; 2]> {
    let (low, high) = part.ends();
    let middle = match (low.is_finite(), high.is_finite()) {
        (true, true) => low.midpoint(high),
        (true, false) => 2.0 * low.abs() + 1.0,
        (false, true) => -2.0 * high.abs() - 1.0,
        (false, false) => 0.0,
    };
    let is_wide = high - low > NARROWEST * (1.0 + middle.abs());
    let is_near = part.is_bounded() || middle.abs() < FARTHEST;
    (is_wide && is_near).then(|| [Range::between(low, middle), Range::between(middle, high)])
}

/// A function, with its first few derivatives to show where it only moves away from 0.
pub(crate) struct Graph(Vec<Expr>);

/// How many derivatives that are. It takes two to see that eˣ − x² is positive far to the right.
const DERIVATIVES: usize = 2;
/// The size of the longest formula that is differentiated.
const MAX_DIFFERENTIATED_SIZE: usize = 200;

impl Graph {
    /// The graph of `g`, which is in basic functions.
    pub fn of(g: &Expr) -> Self {
        let is_smooth = |node: &Expr| !matches!(node, Expr::Call(Function::Sign | Function::Floor, _));
        let next = |g: &Expr| {
            (g.size() <= MAX_DIFFERENTIATED_SIZE && g.nodes().all(is_smooth))
                .then(|| g.derivative(&Expr::x()))
        };
        Self(std::iter::successors(Some(g.clone()), next).take(1 + DERIVATIVES).collect())
    }

    /// Whether the function is proved to have no zero in `part`.
    pub fn misses_zero(&self, part: Range, known: &Known) -> bool {
        known.range(&self.0[0], part).is_none_or(Range::excludes_zero) || self.sign(0, part, known).is_some()
    }

    /// Whether the `n`-th derivative is positive on `part`, if it has one sign there.
    fn sign(&self, n: usize, part: Range, known: &Known) -> Option<bool> {
        let (g, (low, high)) = (self.0.get(n)?, part.ends());
        let sign_on =
            |part| known.range(g, part).filter(|range| range.excludes_zero()).map(Range::is_positive);
        sign_on(part).or_else(|| {
            let rises = is_unbroken(g, part, known).then(|| self.sign(n + 1, part, known))??;
            let sign_at = |x: f64| x.is_finite().then(|| sign_on(Range::between(x, x)))?;
            sign_at(low).filter(|&sign| sign == rises).or(sign_at(high).filter(|&sign| sign != rises))
        })
    }
}

/// Whether no denominator, radicand or argument of a logarithm in `g` can be 0 on `part`.
fn is_unbroken(g: &Expr, part: Range, known: &Known) -> bool {
    g.nodes().all(|node| match node {
        Expr::Power(_, n) if n.as_number().is_some_and(|n| n.is_integer() && n.is_positive()) => true,
        Expr::Power(u, _) | Expr::Call(Function::Log, u) => {
            known.range(u, part).is_some_and(Range::excludes_zero)
        }
        Expr::Call(function, _) => {
            matches!(function, Function::Exp | Function::Sin | Function::Cos | Function::Atan)
        }
        _ => true,
    })
}

/// Whether `p` is proved to be positive wherever `q` is 0. Both are in basic functions.
pub(crate) fn misses_negative_axis(p: &Expr, q: &Expr, known: &Known) -> bool {
    let graph = Graph::of(q);
    holds_by_bisection(Range::LINE, |part| {
        known.range(p, part).is_none_or(Range::is_positive) || graph.misses_zero(part, known)
    })
}

/// Whether `g`, in basic functions, is proved not to be 0 strictly between `a` and `b`.
pub(crate) fn is_free_of_zeros(g: &Expr, a: &Place, b: &Place) -> bool {
    by_bisection(g, a, b) || by_terms(g, a, b)
}

/// Rounding cannot tell a zero at an end from one beside it. The signs of the terms sometimes can.
fn by_terms(g: &Expr, a: &Place, b: &Place) -> bool {
    let mut breaks = Breaks::default();
    g.terms().iter().for_each(|term| breaks.add(&Function::Sign.of(term.clone())));
    breaks.between(a, b).filter(|_| breaks.unsolved.is_empty()).is_some_and(|places| {
        let mut inner = places[1..places.len() - 1].iter().filter_map(Place::point);
        inner.all(|point| point.is_no_zero_of(g))
            && places
                .windows(2)
                .all(|ends| terms_agree(g, &ends[0], &ends[1]) || by_bisection(g, &ends[0], &ends[1]))
    })
}

/// Whether the terms of `g`, none of which changes its sign between `a` and `b`, have the same one.
fn terms_agree(g: &Expr, a: &Place, b: &Place) -> bool {
    let Some(x) = a.sample_before(b).map(Into::into) else { return false };
    let signs: Vec<_> = g.terms().iter().map(|term| term.plain_sign(&x, 256)).collect();
    signs[0].is_some_and(|sign| sign.is_ne()) && signs.iter().all(|sign| *sign == signs[0])
}

fn by_bisection(g: &Expr, a: &Place, b: &Place) -> bool {
    let ends = |place: &Place| Some(place.point()?.neighbourhood(64)?.ends());
    let low = ends(a).map_or(f64::NEG_INFINITY, |(low, _)| low.to_f64().next_down());
    let high = ends(b).map_or(f64::INFINITY, |(_, high)| high.to_f64().next_up());
    let graph = Graph::of(g);
    holds_by_bisection(Range::between(low, high), |part| graph.misses_zero(part, &Known::default()))
}
