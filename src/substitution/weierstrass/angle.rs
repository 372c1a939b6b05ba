//! Finding one angle of which every argument in the integrand is a whole multiple.

use std::collections::BTreeMap;

use super::Fraction;
use crate::algebra::{Field, Polynomial, Rational, Ring};
use crate::expr::{Expr, Function};
use crate::working::Working;

/// A sum, multiplied out: each product of factors other than numbers, with its coefficient.
type Expanded = BTreeMap<Vec<Expr>, Rational>;

/// An angle a·x + b, where a and b are any constants.
pub(super) struct Angle {
    value: Expanded,
    /// Each argument, as a multiple of the angle and a number of quarter turns.
    arguments: BTreeMap<Expr, (i64, usize)>,
}

impl Angle {
    /// The greatest angle of which the arguments of the circular functions in `f` are
    /// multiples, quarter turns aside.
    pub fn common_to(f: &Expr) -> Option<Self> {
        let calls = f.nodes().filter_map(circular_call);
        let arguments = calls.map(|(_, argument)| Some((argument, expanded(argument)?)));
        let arguments: Vec<_> = arguments.collect::<Option<_>>()?;
        // Without its quarter turns, x + π/4 measures 2x + π/2, but not the other way round.
        arguments
            .iter()
            .find_map(|(_, one)| Self::measured_by(&without_quarter_turns(one.clone()).0, &arguments))
    }

    /// The angle, if all the `arguments` are rational multiples of `measure`, plus quarter turns.
    fn measured_by(measure: &Expanded, arguments: &[(&Expr, Expanded)]) -> Option<Self> {
        let (key, slope) = measure.iter().find(|(key, _)| key.contains(&Expr::x()))?;
        let read = arguments.iter().map(|(argument, value)| {
            let ratio = value.get(key)? / slope;
            let (rest, turns) = without_quarter_turns(difference(value, &scaled(measure, &ratio)));
            rest.is_empty().then_some((*argument, ratio, turns))
        });
        let read: Vec<_> = read.collect::<Option<_>>()?;
        let unit = read.iter().fold(Rational::zero(), |gcd, (_, ratio, _)| gcd.gcd(ratio));
        let unit = if slope.is_negative() { -unit } else { unit };
        let multiples = read
            .into_iter()
            .map(|(argument, ratio, turns)| Some((argument.clone(), ((ratio / &unit).to_i64()?, turns))));
        Some(Self { arguments: multiples.collect::<Option<_>>()?, value: scaled(measure, &unit) })
    }

    /// For a circular function of n times the angle plus k quarter turns: the function, n and k.
    pub fn read(&self, e: &Expr) -> Option<(Function, i64, usize)> {
        let (function, argument) = circular_call(e)?;
        self.arguments.get(argument).map(|&(n, quarter_turns)| (function, n, quarter_turns))
    }

    pub fn highest_multiple(&self) -> i64 {
        self.arguments.values().map(|(n, _)| n.saturating_abs()).max().unwrap_or(0)
    }

    pub fn highest_multiple_in(&self, e: &Expr) -> i64 {
        e.nodes().filter_map(|node| self.read(node)).map(|(_, n, _)| n.saturating_abs()).max().unwrap_or(0)
    }

    /// The angle, times `k`.
    pub fn times(&self, k: &Rational) -> Expr {
        let (moving, fixed): (Vec<_>, Vec<_>) =
            self.terms().map(|term| term * k.clone()).partition(|term| term.contains(&Expr::x()));
        Expr::sum(moving.into_iter().chain(fixed))
    }

    /// An integral with respect to the angle, as one with respect to x: divided by a.
    pub fn per_unit(&self, integral: &Expr) -> Expr {
        let slope = Expr::sum(self.terms().filter(|term| term.contains(&Expr::x())))
            .substitute(&Expr::x(), &1.into());
        Expr::sum(integral.terms().iter().map(|term| term / &slope))
    }

    /// Shows the integral of `g`, in the variable of `working`, with the factor 1/a in front.
    pub fn show_integral(&self, g: &Fraction, working: &mut Working) {
        let (factor, variable) = (self.per_unit(&1.into()), Polynomial::<Rational>::x());
        if factor == 1.into() {
            working.show("∫ {} d{}", &[g, &variable]);
        } else {
            working.show("{} · ∫ {} d{}", &[&factor, g, &variable]);
        }
    }

    fn terms(&self) -> impl Iterator<Item = Expr> {
        self.value.iter().map(|(factors, c)| Expr::product(factors.iter().cloned()) * c.clone())
    }
}

fn circular_call(e: &Expr) -> Option<(Function, &Expr)> {
    use Function::{Cos, Cot, Csc, Sec, Sin, Tan};
    match e {
        Expr::Call(function @ (Sin | Cos | Tan | Cot | Sec | Csc), argument)
            if argument.contains(&Expr::x()) =>
        {
            Some((*function, argument))
        }
        _ => None,
    }
}

/// `e` multiplied out, if it is linear in x.
fn expanded(e: &Expr) -> Option<Expanded> {
    let x = Expr::x();
    let mut sum = Expanded::new();
    for term in e.terms() {
        let (c, factors) = term.split_coefficient();
        let (moving, fixed): (Vec<_>, Vec<_>) =
            factors.iter().cloned().partition(|factor| factor.contains(&x));
        let inner = match moving.as_slice() {
            [] => [(Vec::new(), Rational::one())].into(),
            [factor] if *factor == x => [(moving.clone(), Rational::one())].into(),
            [factor @ Expr::Sum(_)] => expanded(factor)?,
            _ => return None,
        };
        for (key, d) in inner {
            let mut key = [key, fixed.clone()].concat();
            key.sort_by_key(|factor| (*factor == x, factor.clone()));
            let total = sum.entry(key).or_insert_with(Rational::zero);
            *total = &*total + &c * d;
        }
    }
    sum.retain(|_, c| !c.is_zero());
    Some(sum)
}

/// The argument without its constant term, if that is k·π/2, and k modulo 4.
fn without_quarter_turns(mut argument: Expanded) -> (Expanded, usize) {
    let key = vec![Expr::Pi];
    let turns = argument.get(&key).and_then(|c| c.over(&Rational::new(1, 2)).to_i64());
    if turns.is_some() {
        argument.remove(&key);
    }
    (argument, turns.unwrap_or(0).rem_euclid(4) as usize)
}

fn scaled(sum: &Expanded, k: &Rational) -> Expanded {
    sum.iter().map(|(key, c)| (key.clone(), c * k)).collect()
}

fn difference(a: &Expanded, b: &Expanded) -> Expanded {
    let at = |sum: &Expanded, key| sum.get(key).cloned().unwrap_or_else(Rational::zero);
    let terms = a.keys().chain(b.keys()).map(|key| (key.clone(), at(a, key) - at(b, key)));
    terms.filter(|(_, c)| !c.is_zero()).collect()
}
