//! One-sided limits, at a point or at infinity.
//!
//! Where the rules for sums, products and continuous functions do not settle a limit, x is written as a ±
//! 1/w or ±w, and the expression is expanded in powers, logarithms and exponentials of w → ∞.

mod expand;
mod scale;
mod series;

use std::cmp::Ordering;

use self::expand::{Expander, Leading, log_of_scale};
use self::scale::Scale;
use self::series::Series;
use crate::algebra::real_roots::RealRoot;
use crate::algebra::{Rational, Ring};
use crate::expr::evaluate::Constant;
use crate::expr::{Expr, Express, Function};
use crate::tower::identity::{self, Place, Point};

/// The numbers of terms that are tried in turn.
const LENGTHS: [usize; 3] = [3, 8, 20];

/// A way in which x moves towards a place.
#[derive(Clone, Debug)]
pub(crate) struct Approach {
    pub place: Place,
    /// 1 if x stays above the place, and −1 if below.
    pub side: i64,
}

/// What a function does on an approach.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Limit {
    /// It tends to this number, in which x stands for the root of the point.
    Finite(Constant),
    /// It tends to infinity, with this sign.
    Infinite(i64),
    /// It swings, and has no finite limit.
    Swinging,
}

/// Whether interval arithmetic proves that `e` is continuous around `point`.
pub(crate) fn is_plainly_continuous(e: &Expr, point: &Point) -> bool {
    point.neighbourhood(128).is_some_and(|x| e.enclose(&x).is_ok())
}

impl Approach {
    pub fn above(place: &Place) -> Self {
        Self { place: place.clone(), side: 1 }
    }

    pub fn below(place: &Place) -> Self {
        Self { place: place.clone(), side: -1 }
    }

    /// The approaches to `point` from below and from above.
    pub fn both(point: &Point) -> [Self; 2] {
        [-1, 1].map(|side| Self { place: Place::At(point.clone()), side })
    }

    /// The limit of `e`, which has to be real on the way; `None` if it is not decided.
    pub fn limit(&self, e: &Expr) -> Option<Limit> {
        self.by_rules(e).or_else(|| self.by_phases(&e.in_basic_functions()))
    }

    /// The limit of `e`, if it is known to be finite.
    pub fn finite_limit(&self, e: &Expr) -> Option<Constant> {
        if let Limit::Finite(value) = self.by_rules(e)? { Some(value) } else { None }
    }

    /// Whether `e`, in basic functions, stays bounded on the way, if that can be decided.
    pub fn is_bounded(&self, e: &Expr) -> Option<bool> {
        let is_infinite = |limit: &Limit| matches!(limit, Limit::Infinite(_));
        let by_order = || self.expanded(e, |_, series| (series.bound() <= Some(&Scale::ONE)).then_some(true));
        let by_phases = || self.limits_in_phase(e)?.iter().any(is_infinite).then_some(false);
        self.by_rules(e).map(|limit| !is_infinite(&limit)).or_else(by_order).or_else(by_phases)
    }

    /// Whether a short expansion shows `e` to grow without bound. It is not asked in which direction.
    pub fn is_plainly_unbounded(&self, e: &Expr) -> bool {
        let mut expander = Expander::new(self, LENGTHS[0]);
        let series = expander.expand(e).filter(|series| series.bound() > Some(&Scale::ONE));
        series
            .and_then(|series| expander.unsigned_lead(&series))
            .is_some_and(|(scale, ..)| scale > Scale::ONE)
    }

    /// The sign that `e` has all along the last part of the way.
    pub fn sign_on_the_way(&self, e: &Expr) -> Option<Ordering> {
        let around = || e.enclose(&self.place.point()?.neighbourhood(128)?).ok()?.sign();
        around().or_else(|| {
            self.expanded(e, |leading, series| match leading {
                Some(term) => Some(term.sign.cmp(&0)),
                None => series.error.is_none().then_some(Ordering::Equal),
            })
        })
    }

    /// The order of `f`, if that alone makes its integral infinite. It is written with `a` for a finite
    /// place.
    pub fn divergent_order(&self, f: &Expr, a: &Expr) -> Option<Expr> {
        let order = self.expanded(f, |leading, _| leading.map(|leading| leading.scale))?;
        // Up to their signs, dx is dw/w² near a point, and dw at infinity.
        let (dx, w) = match self.place {
            Place::At(_) => {
                (Scale::power(-2), Function::Abs.of(Expr::x() + a.distributed(&(-1).into())).pow(-1))
            }
            Place::Infinity => (Scale::ONE, Expr::x()),
            Place::MinusInfinity => (Scale::ONE, Function::Abs.of(Expr::x())),
        };
        (!order.times(&dx).is_integrable()).then(|| order.at(&w))
    }

    /// The exact sign of a constant that belongs to this approach.
    pub fn sign(&self, c: &Constant) -> Option<Ordering> {
        c.as_surd().map(|c| c.sign()).or_else(|| match c.to_expr() {
            c if c.has_parameter() && !c.contains(&Expr::x()) => super::signs::sign_or_zero(&c),
            c => identity::sign(&c, &self.root()),
        })
    }

    fn root(&self) -> RealRoot {
        self.place.point().map_or_else(|| Rational::zero().into(), |point| point.root.clone())
    }

    /// x as a function of w.
    fn variable(&self) -> Series {
        match self.place.point() {
            Some(a) => Series::new(
                [(Scale::ONE, Constant::of(&a.value)), (Scale::power(-1), self.side.into())],
                None,
            ),
            None => Series::term(Scale::power(1), (-self.side).into()),
        }
    }

    /// The rules keep a value in the functions that it was written in, which a series would not.
    fn by_rules(&self, e: &Expr) -> Option<Limit> {
        use Function::{Abs, Acos, Acosh, Asin, Asinh, Atan, Exp};
        let finite = match e {
            _ if !e.contains(&Expr::x()) => Some(Constant::of(e)),
            _ if let Some(a) = self.place.point().filter(|a| is_plainly_continuous(e, a)) => {
                Some(Constant::of(&e.substitute(&Expr::x(), &a.value)))
            }
            Expr::Sum(terms) => return self.of_sum(terms),
            Expr::Product(factors) => {
                factors.iter().try_fold(1.into(), |p: Constant, u| Some(p.times(&self.finite_limit(u)?)))
            }
            Expr::Call(function @ (Abs | Acos | Acosh | Asin | Asinh | Atan | Exp), u) => {
                match (function, self.by_rules(u)) {
                    (_, Some(Limit::Finite(value))) => Some(value.apply(*function)),
                    (Exp, Some(Limit::Infinite(1))) => return Some(Limit::Infinite(1)),
                    (Exp, Some(Limit::Infinite(_))) => Some(0.into()),
                    _ => None,
                }
            }
            _ => None,
        };
        // To ask whether a constant term with parameters is 0 would make needless cases.
        let unasked = || e.has_parameter().then(|| self.by_constant_term(e))?;
        finite
            .map(Limit::Finite)
            .or_else(unasked)
            .or_else(|| self.by_series(e))
            .or_else(|| self.by_constant_term(e))
            .or_else(|| self.by_logarithm(e))
    }

    /// The limit of exp(u)·v, where that of u + log|v| is infinite. This needs no scale for exp u, and so it
    /// serves for xⁿ·log x, and for rates whose quotient is irrational.
    fn by_logarithm(&self, e: &Expr) -> Option<Limit> {
        let e = e.in_basic_functions();
        let exponent = |factor: &Expr| match factor.split_exponent() {
            (Expr::Call(Function::Exp, u), k) => Some(&**u * k),
            _ => None,
        };
        let u = Some(Expr::sum(e.factors().iter().filter_map(exponent))).filter(|u| !u.is_zero())?;
        let v = Expr::product(e.factors().iter().filter(|factor| exponent(factor).is_none()).cloned());
        let mut expander = Expander::new(self, LENGTHS[1]);
        let (leading, rest) = expander.expand(&v).and_then(|v| expander.lead(&v))?;
        let size = leading.as_ref().map(|leading| &leading.scale).or(rest.bound())?;
        let logarithm = expander.expand(&u)?.plus(&log_of_scale(size));
        match expander.lead(&logarithm)?.0.filter(|term| term.scale > Scale::ONE)?.sign {
            1 => Some(Limit::Infinite(leading?.sign)),
            _ => Some(Limit::Finite(0.into())),
        }
    }

    /// Where nothing grows, the constant term is the limit, even if it may be 0 in disguise.
    fn by_constant_term(&self, e: &Expr) -> Option<Limit> {
        let series = Expander::new(self, LENGTHS[0]).expand(&e.in_basic_functions())?;
        (series.bound() == Some(&Scale::ONE) && series.error < Some(Scale::ONE))
            .then(|| Limit::Finite(series.coefficient(&Scale::ONE)))
    }

    /// The terms that have no finite limit of their own are expanded together.
    fn of_sum(&self, terms: &[Expr]) -> Option<Limit> {
        let (mut total, mut others) = (Constant::default(), Vec::new());
        for term in terms {
            match self.finite_limit(term) {
                Some(value) => total = total.plus(&value),
                None => others.push(term.clone()),
            }
        }
        let others = Expr::sum(others);
        let unasked = others.has_parameter().then(|| self.by_constant_term(&others)).flatten();
        Some(match unasked.or_else(|| self.by_series(&others))? {
            Limit::Finite(value) => Limit::Finite(total.plus(&value)),
            limit => limit,
        })
    }

    // ANCHOR: by_series
    fn by_series(&self, e: &Expr) -> Option<Limit> {
        self.expanded(e, |leading, series| match leading {
            Some(term) if term.scale > Scale::ONE => Some(Limit::Infinite(term.sign)),
            Some(term) if term.scale == Scale::ONE => Some(Limit::Finite(term.coefficient)),
            // Everything that is known has cancelled, and the error may be large.
            _ if series.error >= Some(Scale::ONE) => None,
            _ => Some(Limit::Finite(0.into())),
        })
    }
    // ANCHOR_END: by_series

    /// What `read` makes of the shortest expansion of `e` that it can use.
    fn expanded<T>(&self, e: &Expr, read: impl Fn(Option<Leading>, &Series) -> Option<T>) -> Option<T> {
        let e = e.in_basic_functions();
        for length in LENGTHS {
            let mut expander = Expander::new(self, length);
            let found = expander.expand(&e).and_then(|series| read(expander.lead(&series)?.0, &series));
            if found.is_some() || expander.is_hopeless {
                return found;
            }
        }
        None
    }

    /// Shows that `e` swings, because its limits in different phases are infinite or differ.
    fn by_phases(&self, e: &Expr) -> Option<Limit> {
        let values = self.limits_in_phase(e)?.into_iter().map(|limit| match limit {
            Limit::Finite(value) => Some(value),
            _ => None,
        });
        let differ = |pair: &[Constant]| self.sign(&pair[0].minus(&pair[1])).is_some_and(Ordering::is_ne);
        let swings = values.collect::<Option<Vec<_>>>().is_none_or(|values| values.windows(2).any(differ));
        swings.then_some(Limit::Swinging)
    }

    /// The limits of `e` along a few sequences of points, on each of which its waves keep one phase.
    fn limits_in_phase(&self, e: &Expr) -> Option<Vec<Limit>> {
        let runs_away = |u: &&Expr| matches!(self.by_rules(u), Some(Limit::Infinite(_)));
        let angles: Vec<_> = e.nodes().filter_map(angle).filter(runs_away).collect();
        // Each angle has to be q·u + c, with q rational and u the first of them.
        let related = |v: &&Expr| {
            let q = self.finite_limit(&(*v / angles[0]))?.as_rational()?;
            let c = Constant::of(&(*v - angles[0] * q.clone())).to_expr();
            (!c.contains(&Expr::x())).then_some((q, c))
        };
        let relations =
            angles.iter().map(related).collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?;
        let frozen = |phase: i64| {
            e.replace(&|node| {
                let (q, c) = &relations[angles.iter().position(|&u| Some(u) == angle(node))?];
                Some(node.map_children(|_| c + q * Rational::integer(phase)))
            })
        };
        Some((1..=3).filter_map(|phase| self.by_series(&frozen(phase))).collect())
    }
}

/// The argument of a sine or a cosine.
fn angle(node: &Expr) -> Option<&Expr> {
    if let Expr::Call(Function::Sin | Function::Cos, u) = node { Some(u) } else { None }
}
