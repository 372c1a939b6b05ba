//! Integrands such as |sin x|, which have a plainer formula on each piece between two breaks.

use super::{Problem, Stop};
use crate::Options;
use crate::algebra::real_roots::RealRoot;
use crate::expr::evaluate::Constant;
use crate::expr::{Expr, Function};
use crate::integrate::verdict;
use crate::tower::identity::{self, Identity, Place, Point};
use crate::working::Working;

impl Problem<'_> {
    /// The integral from `a` up to `b`, piece by piece if no one antiderivative is known.
    pub(super) fn whole_or_in_pieces(
        &self,
        a: &Place,
        b: &Place,
        working: &mut Working,
    ) -> Result<Constant, Stop> {
        let has_corner = self.written.nodes().any(|node| corner(node).is_some());
        if !has_corner || self.verdict.is_decided() {
            return self.stretch(a, b, working);
        }
        if let Some(point) = self.examine(a, b, working)?.iter().find(|point| !point.is_explicit()) {
            return Err(Stop::without_formula(point, working));
        }
        let mut total = Constant::default();
        for ends in self.breaks.between(a, b).ok_or_else(Stop::unordered)?.windows(2) {
            let sample = ends[0].sample_before(&ends[1]).ok_or_else(Stop::unordered)?;
            let f = without_corners(self.written, &sample.into()).ok_or_else(Stop::unordered)?;
            working.say("Between ${}$ and ${}$ it is ${}$.", &[&ends[0], &ends[1], &f]);
            let verdict = verdict(&f, &Options::default(), &mut Working::silent())
                .map_err(|error| Stop::Unsupported(error.to_string()))?;
            if let Some(antiderivative) = verdict.antiderivative() {
                working.say("That has the antiderivative ${}$.", &[antiderivative]);
            }
            total = total.plus(&Problem::new(&f, &verdict).stretch(&ends[0], &ends[1], working)?);
        }
        Ok(total)
    }

    /// Whether the integrand, which has this `period`, is 0 between each two of its breaks.
    pub(super) fn is_zero_in_pieces(&self, period: &Expr) -> Option<bool> {
        let ends = self.breaks.cut(&Point::new(&0.into()), &Point::new(period))?;
        let is_zero = |ends: &[Point]| {
            let f = without_corners(self.written, &ends[0].sample_before(&ends[1])?.into())?;
            Some(identity::compare(&f, &0.into()) == Identity::Proved)
        };
        Some(self.breaks.unsolved.is_empty() && ends.windows(2).all(|ends| is_zero(ends) == Some(true)))
    }
}

/// The function and its argument, if `node` is an absolute value, a sign or a floor.
fn corner(node: &Expr) -> Option<(Function, &Expr)> {
    match node {
        Expr::Call(function @ (Function::Abs | Function::Sign | Function::Floor), u) => Some((*function, u)),
        _ => None,
    }
}

/// The formula that `f` has between the two breaks that enclose `sample`.
fn without_corners(f: &Expr, sample: &RealRoot) -> Option<Expr> {
    let mut f = f.clone();
    // The last node is the innermost, so its argument is already free of corners.
    while let Some(node) = f.nodes().filter(|node| corner(node).is_some()).last() {
        let (function, u) = corner(node)?;
        let plain = match function {
            Function::Floor => u.enclose_at(sample, 256).ok()?.floor()?.into(),
            Function::Sign => (identity::sign(u, sample)? as i64).into(),
            _ => u * identity::sign(u, sample)? as i64,
        };
        f = f.substitute(node, &plain);
    }
    Some(f)
}
