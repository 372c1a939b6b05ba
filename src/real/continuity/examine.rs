//! What an antiderivative does at one point, or at a point and all its copies a period apart.

use std::cmp::Ordering;

use super::singularities::{Kind, Singularities, own};
use super::survey::Rule;
use crate::expr::evaluate::Constant;
use crate::expr::{Expr, Express, Function};
use crate::real::domain::{conditions, sign_at};
use crate::real::limit::{Approach, Limit, is_plainly_continuous};
use crate::real::range::Known;
use crate::real::signs::tentatively;
use crate::real::zeros::is_free_of_zeros;
use crate::tower::identity::{Identity, Place, Point, compare, has_period};

/// What is wrong at a point.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fault {
    /// The limit from above exceeds that from below by `size`.
    Jump {
        size: Constant,
        /// Whether the size is proved not to be 0, and the integrand to stay bounded.
        is_proved: bool,
    },
    /// The limits agree, and the integrand has a value, but the answer has none or another.
    Hole,
    /// The same, at an end of the domain.
    OpenEnd,
    /// It could not be decided.
    Doubt,
}

/// An integrand and its antiderivative, in basic functions.
pub(crate) struct Examiner<'a> {
    f: &'a Expr,
    answer: &'a Expr,
    rule: Rule,
    known: &'a Known,
    conditions: Vec<(Expr, bool)>,
    f_gaps: Vec<Expr>,
    singularities: Singularities,
}

/// One point, or with a `period` a whole family. What holds along a family may rest only on parts of the
/// formulas that have this period.
#[derive(Clone, Copy)]
struct Site<'a> {
    point: &'a Point,
    period: Option<&'a Expr>,
}

impl Site<'_> {
    fn sees(&self, e: &Expr) -> bool {
        self.period.is_none_or(|period| has_period(e, period))
    }
}

impl<'a> Examiner<'a> {
    pub fn new(f: &'a Expr, answer: &'a Expr, rule: Rule, known: &'a Known) -> Self {
        let conditions =
            [f, answer].into_iter().flat_map(conditions).filter(|(u, _)| !u.is_complex()).collect();
        let (f_gaps, singularities) = (Singularities::of(f, known).gaps(), Singularities::of(answer, known));
        Self { f, answer, rule, known, conditions, f_gaps, singularities }
    }

    pub fn at(&self, point: &Point) -> Option<Fault> {
        (!is_plainly_continuous(self.answer, point)).then(|| self.fault(Site { point, period: None }))?
    }

    /// The fault at `point` and its copies, but for those at which a part without the `period` is singular.
    pub fn along(&self, point: &Point, period: &Expr) -> Option<Fault> {
        self.fault(Site { point, period: Some(period) })
    }

    fn fault(&self, site: Site) -> Option<Fault> {
        let sides = Approach::both(site.point);
        // Nothing is asked at a pole of the integrand. The limits there would only bring needless cases.
        let is_pole = || sides.iter().any(|side| side.is_plainly_unbounded(self.f)).then_some(());
        if self.f.has_parameter() && site.sees(self.f) && tentatively(is_pole).is_some() {
            return None;
        }
        let is_real = sides.each_ref().map(|side| self.is_real(side, site));
        match is_real.map(|is_real| is_real != Some(false)) {
            [false, false] => None,
            [true, true] => self.inside(&sides, site, is_real == [Some(true); 2]),
            [_, above] => self.is_hole(&sides[usize::from(above)], site).then_some(Fault::OpenEnd),
        }
    }

    // ANCHOR: inside
    /// The fault at a point that has the domain on both `sides`.
    fn inside(&self, sides: &[Approach; 2], site: Site, is_surely_real: bool) -> Option<Fault> {
        let is_bounded =
            || sides.each_ref().map(|side| side.is_bounded(self.f).filter(|_| site.sees(self.f)));
        let size = match sides.each_ref().map(|side| height(self.answer, side, site)) {
            [Some(Limit::Finite(below)), Some(Limit::Finite(above))] => above.minus(&below),
            // A function whose derivative stays bounded has finite limits.
            [Some(Limit::Infinite(_) | Limit::Swinging), _]
            | [_, Some(Limit::Infinite(_) | Limit::Swinging)] => {
                return None;
            }
            _ => return (!is_bounded().contains(&Some(false))).then_some(Fault::Doubt),
        };
        let sign = sign_of_size(&size, &sides[1], site);
        if sign == Some(Ordering::Equal) {
            return self.is_hole(&sides[1], site).then_some(Fault::Hole);
        }
        let is_bounded = is_bounded();
        let is_proved = is_surely_real && sign.is_some() && is_bounded == [Some(true); 2];
        (!is_bounded.contains(&Some(false))).then_some(Fault::Jump { size, is_proved })
    }
    // ANCHOR_END: inside

    /// Whether both formulas are real just beside the point, if that can be decided.
    fn is_real(&self, side: &Approach, site: Site) -> Option<bool> {
        let holds = |(u, is_strict): &(Expr, bool)| {
            let sign = side.sign_on_the_way(u)?;
            Some(sign.is_gt() || (sign.is_eq() && !is_strict))
        };
        let findings: Vec<_> = self.conditions.iter().filter(|(u, _)| site.sees(u)).map(holds).collect();
        if findings.contains(&Some(false)) {
            Some(false)
        } else {
            (!findings.contains(&None)).then_some(true)
        }
    }

    /// Whether the integrand may have a value at the point, and the answer may not have its limit for one.
    fn is_hole(&self, side: &Approach, site: Site) -> bool {
        let is_zero = |g: &Expr| site.sees(g).then(|| Some(sign_at(g, site.point, self.known)?.is_eq()))?;
        if self.rule == Rule::Jumps || self.f_gaps.iter().any(|g| is_zero(g) == Some(true)) {
            return false;
        }
        let may_vanish = |places: Vec<Expr>| places.iter().any(|g| site.sees(g) && is_zero(g) != Some(false));
        let misses_limit = || {
            let (Some(Limit::Finite(limit)), Some(value)) =
                (height(self.answer, side, site), value(self.answer, site))
            else {
                return true;
            };
            sign_of_size(&limit.minus(&value), side, site) != Some(Ordering::Equal)
        };
        may_vanish(self.singularities.gaps())
            || (may_vanish(self.singularities.with(&[Kind::Step])) && misses_limit())
    }
}

/// The sign of a jump. It may have none if it has parameters, or if x in it stands for the points of a family.
fn sign_of_size(size: &Constant, side: &Approach, site: Site) -> Option<Ordering> {
    match size.to_expr() {
        size if size.has_parameter() || (site.period.is_some() && size.contains(&Expr::x())) => {
            (compare(&size, &0.into()) == Identity::Proved).then_some(Ordering::Equal)
        }
        _ => side.sign(size),
    }
}

/// The limit of `e` from one `side`. Along a family it is a function of x, which stands for the point.
fn height(e: &Expr, side: &Approach, site: Site) -> Option<Limit> {
    if site.period.is_none() {
        return side.limit(e);
    }
    let frozen = |e: &Expr| frozen(e, site, &|part| side.finite_limit(part));
    let (waves, others): (Vec<_>, Vec<_>) = e.terms().iter().cloned().partition(|term| site.sees(term));
    let (waves, others) = (Expr::sum(waves), Constant::of(&frozen(&Expr::sum(others))?));
    match side.limit(&waves)? {
        Limit::Finite(limit) => {
            (!limit.to_expr().contains(&Expr::x())).then(|| Limit::Finite(limit.plus(&others)))
        }
        unbounded => Some(unbounded),
    }
}

/// The value of `e` at the point itself.
fn value(e: &Expr, site: Site) -> Option<Constant> {
    let at_point = |e: &Expr| Constant::of(&e.substitute(&Expr::x(), &site.point.value));
    match site.period {
        None => Some(at_point(e)),
        Some(_) => Some(Constant::of(&frozen(e, site, &|part| Some(at_point(part)))?)),
    }
}

/// `e`, with each part that repeats along the family replaced by the number that `evaluate` gives for it.
fn frozen(e: &Expr, site: Site, evaluate: &dyn Fn(&Expr) -> Option<Constant>) -> Option<Expr> {
    let x = Expr::x();
    let number = |e: &Expr| Some(evaluate(e)?.to_expr()).filter(|value| !value.contains(&x));
    let has_steps_or_waves = |e: &Expr| {
        e.nodes().any(|node| matches!(node, Expr::Call(Function::Sin | Function::Cos | Function::Floor, _)))
    };
    let grouped = |parts: &[Expr], join: fn(Vec<Expr>) -> Expr| {
        let (waves, others): (Vec<_>, Vec<_>) = parts.iter().cloned().partition(|part| site.sees(part));
        let others = others.iter().map(|part| frozen(part, site, evaluate));
        Some(join(others.chain([number(&join(waves))]).collect::<Option<_>>()?))
    };
    match e {
        _ if site.sees(e) => number(e),
        _ if !has_steps_or_waves(e) => Some(e.clone()),
        Expr::Sum(terms) => grouped(terms, Expr::sum),
        Expr::Product(factors) => grouped(factors, Expr::product),
        // The fractional part of u repeats, if u grows by a whole number in each period.
        Expr::Call(Function::Floor, u) => {
            let growth = Constant::of(&(u.substitute(&x, &(&x + site.period?)) - &**u)).as_rational()?;
            growth.is_integer().then(|| Some(&**u + number(&(e - &**u))?))?
        }
        Expr::Power(u, _) | Expr::Call(_, u) => {
            let inner = frozen(u, site, evaluate)?;
            let is_regular = own(e).iter().all(|(kind, _)| matches!(kind, Kind::Corner | Kind::Cusp))
                || is_free_of_zeros(&inner, &Place::MinusInfinity, &Place::Infinity);
            is_regular
                .then(|| e.map_children(|child| if child == &**u { inner.clone() } else { child.clone() }))
        }
        _ => None,
    }
}
