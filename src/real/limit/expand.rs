//! The expansion of an expression in basic functions, from the expansions of its parts.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, HashMap};

use num_integer::Integer;

use super::Approach;
use super::scale::{Level, Scale};
use super::series::Series;
use crate::algebra::{Field, Rational, Ring};
use crate::expr::evaluate::{Approximation, Constant};
use crate::expr::{Expr, Express, Function, RootSum};
use crate::real::signs::{is_generically_nonzero, settled};

/// An exact series may be this many times as long as another, so that polynomials cancel in full.
const EXACT_ALLOWANCE: usize = 4;
/// No more derivatives of a special function are written out than this.
const MAX_DERIVATIVES: i64 = 5;

/// The greatest term of a series.
pub(super) struct Leading {
    pub scale: Scale,
    pub coefficient: Constant,
    /// 1 or −1.
    pub sign: i64,
}

/// Each method gives `None` if `length` terms are too few, or if the result has no such expansion.
pub(super) struct Expander<'a> {
    approach: &'a Approach,
    length: usize,
    /// For each r, the c of the level exp(c·wʳ).
    rates: BTreeMap<Rational, Expr>,
    known: HashMap<Expr, Series>,
    /// Whether a part has turned out to have no expansion, however many terms are taken.
    pub is_hopeless: bool,
}

impl<'a> Expander<'a> {
    pub fn new(approach: &'a Approach, length: usize) -> Self {
        Self { approach, length, rates: BTreeMap::new(), known: HashMap::new(), is_hopeless: false }
    }

    pub fn expand(&mut self, e: &Expr) -> Option<Series> {
        if let Some(series) = self.known.get(e) {
            return Some(series.clone());
        }
        let series = match e {
            _ if !e.contains(&Expr::x()) => Series::constant(Constant::of(e)),
            Expr::Symbol(_) => self.approach.variable(),
            Expr::Sum(terms) => {
                terms.iter().try_fold(Series::default(), |sum, term| Some(sum.plus(&self.expand(term)?)))?
            }
            Expr::Product(factors) => factors.iter().try_fold(Series::constant(1), |product, factor| {
                self.expand(factor).map(|factor| self.product(&product, &factor))
            })?,
            Expr::Power(base, r) => self.expand(base).and_then(|u| self.power(&u, r.as_number()?))?,
            Expr::Call(Function::Re, u) if let Expr::RootSum(sum) = &**u => self.root_sum(sum)?,
            Expr::Call(function, u) if function.is_special() => self.special(*function, u)?,
            Expr::Call(function, u) if !u.is_complex() => {
                self.expand(u).and_then(|u| self.call(*function, &u))?
            }
            _ => return None,
        };
        self.known.insert(e.clone(), series.clone());
        Some(series)
    }

    /// The greatest term whose coefficient is not 0, not even in disguise, and all that is below it.
    pub fn lead(&self, u: &Series) -> Option<(Option<Leading>, Series)> {
        let mut rest = u.clone();
        while let Some((scale, coefficient)) = rest.terms.pop_last() {
            let sign = self.approach.sign(&coefficient)? as i64;
            if sign != 0 {
                return Some((Some(Leading { scale, coefficient, sign }), rest));
            }
        }
        Some((None, rest))
    }

    /// The same term without its sign, for a sign that depends on parameters would make two cases of one.
    pub fn unsigned_lead(&self, u: &Series) -> Option<(Scale, Constant, Series)> {
        let mut rest = u.clone();
        while let Some((scale, coefficient)) = rest.terms.pop_last() {
            let c = coefficient.to_expr();
            let is_generic =
                !c.contains(&Expr::x()) && c.has_parameter() && is_generically_nonzero(&settled(&c));
            if is_generic || self.approach.sign(&coefficient)?.is_ne() {
                return Some((scale, coefficient, rest));
            }
        }
        None
    }

    /// The leading term c·m of u, and the small δ with u = c·m·(1 + δ).
    fn factor(&self, u: &Series) -> Option<(Leading, Series)> {
        let (leading, rest) = self.lead(u)?;
        let leading = leading?;
        let inverse = Series::term(leading.scale.inverse(), leading.coefficient.pow(&(-1).into()));
        Some((leading, rest.times(&inverse)))
    }

    fn product(&self, a: &Series, b: &Series) -> Series {
        let product = a.times(b);
        let allowance = if product.error.is_none() { EXACT_ALLOWANCE } else { 1 };
        product.truncated(self.length * allowance)
    }

    /// Σ aₖδᵏ for a δ that tends to 0. What is left out is at most a constant times the next power of δ.
    // ANCHOR: taylor
    fn taylor(&self, delta: &Series, a: impl Fn(i64) -> Rational) -> Series {
        let (mut sum, mut power) = (Series::default(), Series::constant(1));
        for k in 0..self.length as i64 {
            sum = sum.plus(&power.scaled(a(k)));
            power = power.times(delta).truncated(self.length);
        }
        sum.plus(&Series::at_most(power.bound().cloned())).truncated(self.length)
    }
    // ANCHOR_END: taylor

    fn power(&self, u: &Series, r: &Rational) -> Option<Series> {
        if let Some(n @ 1..) = r.to_i64() {
            let half = if n == 1 { Series::constant(1) } else { self.power(u, &(n / 2).into())? };
            let square = self.product(&half, &half);
            return Some(if n.is_odd() { self.product(&square, u) } else { square });
        }
        let binomial = |k| (0..k).map(|j| (r - Rational::integer(j)) / Rational::integer(j + 1)).product();
        if r.is_integer() {
            let (scale, coefficient, rest) = self.unsigned_lead(u)?;
            let delta = rest.times(&Series::term(scale.inverse(), coefficient.pow(&(-1).into())));
            return Some(
                Series::term(scale.pow(r), coefficient.pow(r)).times(&self.taylor(&delta, binomial)),
            );
        }
        let Some((Leading { scale, coefficient, sign }, delta)) = self.factor(u) else {
            let bound = self.lead(u)?.1.error.map(|error| error.pow(r));
            return r.is_positive().then(|| Series::at_most(bound));
        };
        if sign < 0 && r.denominator().is_even() {
            return None;
        }
        let size = coefficient.scaled(&sign.into()).pow(r);
        let first = Series::term(scale.pow(r), size).scaled(if r.numerator().is_odd() { sign } else { 1 });
        Some(first.times(&self.taylor(&delta, binomial)))
    }

    fn call(&mut self, function: Function, u: &Series) -> Option<Series> {
        let bounded = || Series::at_most(Some(Scale::ONE));
        match function {
            Function::Exp => self.exp(u),
            Function::Log => self.log(u),
            Function::Sin | Function::Cos => Some(self.wave(function, u).unwrap_or_else(bounded)),
            Function::Atan => Some(self.atan(u).unwrap_or_else(bounded)),
            Function::Sign => Some(self.sign(u).map_or_else(bounded, Series::constant)),
            Function::Abs => {
                Some(self.sign(u).map_or_else(|| Series::at_most(u.bound().cloned()), |sign| u.scaled(sign)))
            }
            Function::Floor => Some(self.floor(u).unwrap_or_else(|| u.plus(&bounded()))),
            _ => None,
        }
    }

    /// A special function, by its series at 0 or at infinity, and elsewhere by Taylor's formula.
    fn special(&mut self, function: Function, u: &Expr) -> Option<Series> {
        let (argument, length) = (self.expand(u)?, self.length as i64);
        let Approximation { formula, error } = match self.settle(&argument) {
            None => {
                let leading = self.lead(&argument)?.0.filter(|leading| leading.scale > Scale::ONE)?;
                function.near_infinity(u, leading.sign, length)?
            }
            Some((c, _)) if self.approach.sign(&c)?.is_eq() => function.near_zero(u, length)?,
            Some((c, _)) => function.near(&c.to_expr(), u, length.min(MAX_DERIVATIVES))?,
        };
        let error = Series::at_most(self.expand(&error.in_basic_functions())?.bound().cloned());
        Some(self.expand(&formula.in_basic_functions())?.plus(&error))
    }

    fn sign(&self, u: &Series) -> Option<i64> {
        self.lead(u)?.0.map(|leading| leading.sign).or(u.error.is_none().then_some(0))
    }

    /// The limit of u and the rest, if the limit is finite.
    fn settle(&self, u: &Series) -> Option<(Constant, Series)> {
        let is_large = self.lead(u)?.0.is_some_and(|leading| leading.scale > Scale::ONE);
        (!is_large && u.error < Some(Scale::ONE)).then(|| (u.coefficient(&Scale::ONE), u.below(&Scale::ONE)))
    }

    /// The terms that grow become a scale, and those that vanish a Taylor series.
    fn exp(&mut self, u: &Series) -> Option<Series> {
        let mut growth = Scale::ONE;
        for (scale, c) in u.terms.iter().filter(|(scale, _)| **scale > Scale::ONE) {
            let factor = self.exp_of_term(scale, c);
            self.is_hopeless |= factor.is_none();
            growth = growth.times(&factor?);
        }
        let first = Series::term(growth, u.coefficient(&Scale::ONE).apply(Function::Exp));
        match u.error.as_ref().map(|error| error.cmp(&Scale::ONE)) {
            Some(Ordering::Greater) => None,
            Some(Ordering::Equal) => Some(Series::at_most(first.bound().cloned())),
            _ => Some(first.times(&self.taylor(&u.below(&Scale::ONE), inverse_factorial))),
        }
    }

    fn exp_of_term(&mut self, scale: &Scale, c: &Constant) -> Option<Scale> {
        match Vec::from_iter(&scale.0)[..] {
            _ if self.approach.sign(c)?.is_eq() => Some(Scale::ONE),
            [(Level::Log(0), r)] => {
                let size = c.scaled(&(self.approach.sign(c)? as i64).into()).to_expr();
                let rate = self.rates.entry(r.clone()).or_insert(size);
                let exponent = ratio(c, &Constant::of(rate))?;
                Some(Scale::of(Level::Exp(Reverse(r.clone()), rate.clone()), exponent))
            }
            [(Level::Log(n), r)] if r.is_one() => Some(Scale::of(Level::Log(n - 1), c.as_rational()?)),
            _ => None,
        }
    }

    // ANCHOR: log
    fn log(&self, u: &Series) -> Option<Series> {
        let (Leading { scale, coefficient, sign: 1 }, delta) = self.factor(u)? else { return None };
        let mercator = |k| if k == 0 { Rational::zero() } else { alternating(k + 1) / Rational::integer(k) };
        let first = log_of_scale(&scale).plus(&Series::constant(coefficient.apply(Function::Log)));
        Some(first.plus(&self.taylor(&delta, mercator)))
    }
    // ANCHOR_END: log

    /// The sine or the cosine of a u that has a finite limit, by the addition formulas.
    fn wave(&self, function: Function, u: &Series) -> Option<Series> {
        let (c, delta) = self.settle(u)?;
        let [even, odd] = [0, 1].map(|parity| {
            let a = |k| alternating(k / 2) * inverse_factorial(k) * Rational::integer((k + parity + 1) % 2);
            self.taylor(&delta, a)
        });
        let (cos, sin) = (c.apply(Function::Cos), c.apply(Function::Sin));
        let (value, slope) = if function == Function::Sin { (sin, cos) } else { (cos, sin.negated()) };
        Some(even.scaled(value).plus(&odd.scaled(slope)))
    }

    /// atan u is ±π/2 − atan(1/u) for large u, and atan c + atan((u − c)/(1 + cu)) for u near c.
    fn atan(&self, u: &Series) -> Option<Series> {
        let inverse = |v: &Series| self.power(v, &(-1).into());
        let (angle, delta) = match self.settle(u) {
            Some((c, rest)) => {
                let divisor = rest.plus(&Series::constant(c.clone())).scaled(c.clone());
                (c.apply(Function::Atan), rest.times(&inverse(&divisor.plus(&Series::constant(1)))?))
            }
            None => {
                let sign = self.lead(u)?.0.filter(|leading| leading.scale > Scale::ONE)?.sign;
                (Constant::of(&(Expr::Pi * sign / 2)), inverse(u)?.scaled(-1))
            }
        };
        let gregory = |k: i64| alternating(k / 2) * Rational::new(k % 2, k.max(1));
        Some(Series::constant(angle).plus(&self.taylor(&delta, gregory)))
    }

    fn floor(&self, u: &Series) -> Option<Series> {
        let bounds = self.settle(u)?.0.to_expr().enclose_at(&self.approach.root(), 256).ok()?.ends();
        let nearest = (bounds.0 + Rational::new(1, 2)).floor();
        let side = self.sign(&u.plus(&Series::constant(-&nearest)))?;
        Some(Series::constant(nearest + Rational::integer(side.min(0))))
    }

    /// The real part of Σ c(t)·log(P + tQ) over the roots t, up to a term that tends to 0.
    fn root_sum(&mut self, sum: &RootSum) -> Option<Series> {
        let (t, x) = (&sum.variable, Expr::x());
        let (varying, c): (Vec<_>, Vec<_>) = sum.body.factors().iter().cloned().partition(|e| e.contains(&x));
        let [Expr::Call(Function::Log, argument)] = &varying[..] else { return None };
        let slope = Some(argument.derivative(t)).filter(|slope| !slope.contains(t))?;
        let (p, q) = (self.expand(&argument.substitute(t, &0.into()))?, self.expand(&slope)?);
        let size = |u| self.lead(u).map(|(leading, _)| leading.map(|leading| leading.scale));
        let (p_size, q_size) = (size(&p)?, size(&q)?);
        let scale = p_size
            .max(q_size.clone())
            .filter(|scale| Some(scale) > p.error.as_ref().max(q.error.as_ref()))?;
        let (p_0, q_0) = (p.coefficient(&scale).to_expr(), q.coefficient(&scale).to_expr());
        let (c, mut constant_part, mut singular) = (Expr::product(c), &p_0 + &q_0 * t, Series::default());
        let total = |body: &Expr| Constant::summed_over_roots(body, sum).apply(Function::Re);
        let mut weight = total(&c);
        if q_size.as_ref() == Some(&scale) {
            // At a real root t₀ the leading terms can cancel. Its logarithm is then expanded by itself.
            let t_0 = Constant::of(&(-&p_0 / &q_0));
            let at_root = |e: &Expr| Constant::of(&e.substitute(t, &t_0.to_expr()));
            if self.approach.sign(&at_root(&sum.polynomial))?.is_eq() {
                let (small, c_0) = (p.plus(&q.scaled(t_0.clone())), (!c.is_complex()).then(|| at_root(&c))?);
                singular = self.log(&small.scaled(self.sign(&small)?))?.scaled(c_0.clone());
                weight = weight.minus(&c_0);
                constant_part = constant_part + indicator(sum, &t_0.to_expr())?;
            }
        }
        let first = if q_size.as_ref() != Some(&scale) && self.sign(&p)? < 0 {
            // The argument comes near the negative axis, from the side that tQ is on.
            let side = Function::Sign.of(Function::Im.of(t.clone())) * self.sign(&q)?;
            Function::Log.of(-p_0) + Expr::I * Expr::Pi * side
        } else {
            Function::Log.of(constant_part)
        };
        let rest = Series::new([(Scale::ONE, total(&(&c * first)))], Some(Scale::barely_small()));
        Some(log_of_scale(&scale).scaled(weight).plus(&rest).plus(&singular))
    }
}

/// The polynomial q(t)/((t − t₀)·q′(t₀)), which is 1 at the root t₀ of q and 0 at the others.
fn indicator(sum: &RootSum, t_0: &Expr) -> Option<Expr> {
    let (t, q) = (&sum.variable, sum.polynomial.to_polynomial(&sum.variable)?);
    let quotient = q.terms().flat_map(|(n, c)| {
        (0..n as i64).map(move |k| t.clone().pow(k) * t_0.clone().pow(n as i64 - 1 - k) * c.clone())
    });
    Some(Expr::sum(quotient) / q.derivative().express(std::slice::from_ref(t_0)))
}

pub(super) fn log_of_scale(scale: &Scale) -> Series {
    let term = |(level, exponent): (&Level, &Rational)| match level {
        Level::Exp(Reverse(r), c) => (Scale::of(Level::Log(0), r.clone()), Constant::of(c).scaled(exponent)),
        Level::Log(n) => (Scale::of(Level::Log(n + 1), Rational::one()), exponent.clone().into()),
    };
    Series::new(scale.0.iter().map(term), None)
}

/// The rational number a/b, if the two sums are proportional term by term.
fn ratio(a: &Constant, b: &Constant) -> Option<Rational> {
    let first = |c: &Constant| Some(c.terms().next()?.to_expr().content_pulled_out().split_coefficient().0);
    let quotient = first(a)? / first(b)?;
    (b.scaled(&quotient) == *a).then_some(quotient)
}

fn alternating(k: i64) -> Rational {
    Rational::integer(if k.is_even() { 1 } else { -1 })
}

fn inverse_factorial(k: i64) -> Rational {
    (1..=k).map(Rational::integer).product::<Rational>().inverse()
}
