//! Points on the graphs of an integrand and its antiderivative.

use std::f64::consts::TAU;

use antiderivative::expr::Expr;
use antiderivative::integrate::definite::Bound;
use antiderivative::{Error, integrate_with};
use serde::Serialize;

use crate::Request;

const SAMPLES: usize = 400;

/// The unbroken pieces of a graph.
pub type Curve = Vec<Vec<(f64, f64)>>;

#[derive(Debug, Serialize)]
pub struct Plot {
    /// The least and the greatest abscissa shown.
    pub x: (f64, f64),
    /// The least and the greatest ordinate shown.
    pub y: (f64, f64),
    pub integrand: Curve,
    pub antiderivative: Curve,
    pub poles: Vec<f64>,
    /// The bounds of a definite integral, moved to the edge of the picture if they lie beyond it.
    pub bounds: Option<(f64, f64)>,
}

/// The plot for a request, unless the integrand has no real values to show.
pub(crate) fn plot(request: &Request) -> Result<Option<Plot>, Error> {
    let mut options = request.options()?;
    let bounds = options.bounds.take().map(|(from, to)| (position(&from), position(&to)));
    let report = integrate_with(&request.input, &options)?;
    let in_x = |e: &Expr| e.substitute(&report.variable, &Expr::x());
    let (f, answer) = (in_x(&report.integrand), report.answer().map(in_x));

    let landmarks =
        poles(&f, (-TAU, TAU), true).into_iter().chain(bounds.into_iter().flat_map(<[f64; 2]>::from));
    let x = window(landmarks.filter(|x| x.is_finite()));
    let poles = poles(&f, x, false);
    let integrand = trace(|x| f.approximate(x), x, &poles);
    let antiderivative = answer.map(|answer| trace(|x| answer.approximate(x), x, &poles)).unwrap_or_default();
    let bounds = bounds.map(|(from, to)| (from.clamp(x.0, x.1), to.clamp(x.0, x.1)));
    let y = height(&[&integrand, &antiderivative], !poles.is_empty());
    Ok(y.map(|y| Plot { x, y, integrand, antiderivative, poles, bounds }))
}

fn poles(_f: &Expr, _x: (f64, f64), _all: bool) -> Vec<f64> {
    Vec::new()
}

fn position(bound: &Bound) -> f64 {
    match bound {
        Bound::MinusInfinity => f64::NEG_INFINITY,
        Bound::Finite(value) => value.approximate(0.0),
        Bound::Infinity => f64::INFINITY,
    }
}

/// An interval around 0 that holds the landmarks with room to spare.
fn window(landmarks: impl Iterator<Item = f64>) -> (f64, f64) {
    let (low, high) = landmarks.fold((-3.0_f64, 3.0_f64), |(low, high), x| (low.min(x), high.max(x)));
    let margin = (high - low) / 6.0;
    (low - margin, high + margin)
}

/// The range of the values. Where they run off towards a pole, or grow very fast, the extremes are left out.
fn height(curves: &[&Curve], has_poles: bool) -> Option<(f64, f64)> {
    let mut values: Vec<_> = curves.iter().copied().flatten().flatten().map(|point| point.1).collect();
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    let without = |outliers: usize| (values[outliers].min(0.0), values[last - outliers].max(0.0));
    let (all, most) = (without(0), without(last / 16));
    let (low, high) = if has_poles || all.1 - all.0 > 8.0 * (most.1 - most.0) { most } else { all };
    let margin = if high > low { (high - low) / 8.0 } else { 1.0 };
    Some((low - margin, high + margin)).filter(|(low, high)| (high - low).is_finite())
}

/// The graph of `f`, broken at the poles, at jumps, and where `f` has no real value.
pub fn trace(f: impl Fn(f64) -> f64, (low, high): (f64, f64), poles: &[f64]) -> Curve {
    let at = |i: usize| low + (high - low) * i as f64 / SAMPLES as f64;
    let points: Vec<_> = (0..=SAMPLES).map(at).map(|x| (x, f(x))).collect();
    let joined = |&a: &(f64, f64), &b: &(f64, f64)| {
        a.1.is_finite()
            && b.1.is_finite()
            && !poles.iter().any(|pole| (a.0..=b.0).contains(pole))
            && !jumps(&f, a, b)
    };
    points.chunk_by(joined).filter(|piece| piece.len() > 1).map(<[_]>::to_vec).collect()
}

/// Whether most of the change between two points stays within one half, however often the interval is halved.
fn jumps(f: &impl Fn(f64) -> f64, mut a: (f64, f64), mut b: (f64, f64)) -> bool {
    let change = (b.1 - a.1).abs();
    (0..12).all(|_| {
        let middle = a.0.midpoint(b.0);
        let middle = (middle, f(middle));
        if (middle.1 - a.1).abs() > (b.1 - middle.1).abs() {
            b = middle
        } else {
            a = middle
        }
        (b.1 - a.1).abs() > 0.75 * change + 1e-9
    })
}
