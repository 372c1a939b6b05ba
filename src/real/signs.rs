//! The signs of constants, which may have parameters in them.
//!
//! A chapter that needs a sign asks [`sign`]. A number has one. For a parameter there is a choice: the
//! [`Scenario`] that is being played takes the commonest sign and notes the question, so that the driver can
//! play the other answer afterwards. The scenario is kept for the thread, as the time limit is, so that no
//! algorithm has to hand it on.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::range::{Known, Range};
use super::samples::Samples;
use crate::algebra::multivariate::Fraction;
use crate::algebra::{Rational, Ring};
use crate::expr::{Expr, Function};
use crate::tower::{Kind, Tower, polynomial_in};

/// The most binary digits that are computed to find the sign of a number.
const MAX_BITS: usize = 1024;
/// Products are sought among no more facts than this.
const MAX_COMBINED_FACTS: usize = 8;

thread_local! {
    static SCENARIO: RefCell<Option<Scenario>> = const { RefCell::new(None) };
}

/// A product of distinct irreducible factors, and its sign wherever it is not 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fact {
    pub factors: BTreeSet<Expr>,
    pub is_positive: bool,
}

impl Fact {
    /// The product.
    pub fn product(&self) -> Expr {
        Expr::product(self.factors.iter().cloned())
    }

    /// The product or its negative, whichever is positive.
    pub fn positive(&self) -> Expr {
        if self.is_positive {
            self.product()
        } else {
            self.product().distributed(&(-1).into()).positive_term_first()
        }
    }

    /// The same product, with the other sign.
    pub fn opposite(&self) -> Self {
        Self { factors: self.factors.clone(), is_positive: !self.is_positive }
    }

    /// What the two facts say about the product of their products, without its squares.
    fn times(&self, other: &Self) -> Self {
        Self { factors: &self.factors ^ &other.factors, is_positive: self.is_positive == other.is_positive }
    }
}

/// One way in which the signs can fall.
// ANCHOR: scenario
#[derive(Clone, Debug, Default)]
pub(crate) struct Scenario {
    /// The signs that were given at the start, and then those that were chosen.
    pub facts: Vec<Fact>,
    /// The constants that were taken not to be 0.
    pub nonzero: Vec<Expr>,
    /// What the chapters have concluded from the facts.
    pub concluded: Known,
    /// Values of the parameters that meet the facts.
    pub samples: Samples,
}
// ANCHOR_END: scenario

impl Scenario {
    /// Runs `work` in this scenario, and returns it with all that was chosen on the way.
    pub fn play<T>(self, work: impl FnOnce() -> T) -> (T, Self) {
        /// Puts the outer scenario back, also when a limit ends the work.
        struct Restore(Option<Scenario>);
        impl Drop for Restore {
            fn drop(&mut self) {
                SCENARIO.set(self.0.take());
            }
        }
        let _outer = Restore(SCENARIO.replace(Some(self)));
        (work(), SCENARIO.take().expect("the scenario is still there"))
    }

    /// Adds a `fact`, and keeps the samples that meet it.
    pub fn add(&mut self, fact: Fact) {
        self.samples = self.samples.where_positive(fact.positive());
        self.facts.push(fact);
    }

    /// What is known, for bounding expressions.
    pub fn known(&self) -> Known {
        let mut known = self.concluded.clone();
        for fact in &self.facts {
            known.positive.extend([fact.positive(), fact.product() * if fact.is_positive { 1 } else { -1 }]);
        }
        known.nonzero.extend(self.nonzero.iter().cloned());
        known
    }

    /// A product that has the sign of `c`, and is as short as the facts can make it. It is empty if they settle
    /// the sign. `None` if `c` is 0, or cannot be read.
    // ANCHOR: question
    pub fn question(&mut self, c: &Expr) -> Option<Fact> {
        let (tower, [c]) = Tower::of([c]).ok()?;
        let question = self.product_of_signs(&tower, &tower.reduced(&c).filter(|c| !c.is_zero())?)?;
        let facts = self.facts.iter().take(MAX_COMBINED_FACTS);
        let variants = facts.fold(vec![question], |variants, fact| {
            variants.iter().flat_map(|variant| [variant.clone(), variant.times(fact)]).collect()
        });
        variants.into_iter().min_by_key(|variant| variant.factors.iter().map(Expr::size).sum::<usize>())
    }

    /// The factors of `c` whose signs are open, and whether `c` has the sign of their product.
    fn product_of_signs(&mut self, tower: &Tower, c: &Fraction) -> Option<Fact> {
        // The factors of sin a, which is a polynomial in exp(ia), are not real.
        if tower.has_angle(c) {
            self.require_nonzero(tower.write(c));
            return self.sign_of_factor(tower, c);
        }
        let mut unit = Fraction::from(c.numerator() * c.denominator());
        let mut product = Fact { factors: BTreeSet::new(), is_positive: true };
        for (factor, k) in tower.factors(unit.numerator()) {
            let factor = Fraction::from(factor.primitive());
            unit = unit / factor.pow(k);
            self.require_nonzero(tower.write(&factor));
            if k % 2 == 1 {
                product = product.times(&self.sign_of_factor(tower, &factor)?);
            }
        }
        Some(if tower.sign_of_number(&unit)?.is_gt() { product } else { product.opposite() })
    }
    // ANCHOR_END: question

    fn sign_of_factor(&mut self, tower: &Tower, factor: &Fraction) -> Option<Fact> {
        let written = Some(tower.write(factor)).filter(|_| tower.conjugate(factor) == *factor)?;
        let settled = |is_positive| Some(Fact { factors: BTreeSet::new(), is_positive });
        match self.known().range(&written, Range::LINE)?.ends() {
            _ if !written.has_parameter() => settled(tower.sign_of_number(factor)?.is_gt()),
            (low, _) if low >= 0.0 => settled(true),
            (_, high) if high <= 0.0 => settled(false),
            _ if self.exceeds_a_fact(&written) => settled(true),
            _ if self.exceeds_a_fact(&written.distributed(&(-1).into())) => settled(false),
            _ => self
                .by_dominant_term(tower, factor)
                .or(Some(Fact { factors: [written].into(), is_positive: true })),
        }
    }

    /// Whether one of the facts keeps `c` at a distance from 0.
    pub fn keeps_from_zero(&self, c: &Expr) -> bool {
        self.exceeds_a_fact(c) || self.exceeds_a_fact(&c.distributed(&(-1).into()))
    }

    /// Whether `c` is a positive number more than something that is positive, as a is if a − 1 is.
    fn exceeds_a_fact(&self, c: &Expr) -> bool {
        self.facts.iter().any(|fact| exceeds(c, &fact.positive()))
    }

    /// The sign of a + b·√c is that of the larger term, and a² − b²c tells which that is.
    fn by_dominant_term(&mut self, tower: &Tower, factor: &Fraction) -> Option<Fact> {
        let i = factor.variables().into_iter().rfind(|&i| tower.generators()[i].kind == Kind::Root(2))?;
        let [a, b] =
            <[Fraction; 2]>::try_from(polynomial_in(factor.numerator(), i).coefficients().to_vec()).ok()?;
        let norm =
            Some(a.pow(2) - b.pow(2) * &tower.generators()[i].argument).filter(|norm| !norm.is_zero())?;
        let larger = self.question(&tower.write(&norm)).filter(|answer| answer.factors.is_empty())?;
        self.product_of_signs(tower, if larger.is_positive { &a } else { &b })
    }

    /// The sign of `c`, which is chosen unless the facts settle it.
    // ANCHOR: choose
    fn sign(&mut self, c: &Expr) -> Option<Ordering> {
        let Fact { factors, is_positive: has_same_sign } = self.question(c)?;
        let mut fact = Fact { factors, is_positive: true };
        if !fact.factors.is_empty() {
            fact.is_positive = self.samples.commonest_sign(&fact.product())?.is_gt();
            self.add(fact.clone());
        }
        Some(if fact.is_positive == has_same_sign { Ordering::Greater } else { Ordering::Less })
    }
    // ANCHOR_END: choose

    fn require_nonzero(&mut self, c: Expr) {
        if c.has_parameter() && !self.nonzero.contains(&c) {
            self.nonzero.push(c);
        }
    }
}

/// Lets `work` see the scenario, if one is being played.
fn with_scenario<T>(work: impl FnOnce(&mut Scenario) -> T) -> Option<T> {
    SCENARIO.with(|scenario| scenario.try_borrow_mut().ok()?.as_mut().map(work))
}

/// The sign of the real constant `c`, if it can be told or chosen. The answer then holds only where `c` has it.
pub(crate) fn sign(c: &Expr) -> Option<Ordering> {
    match c.has_parameter() {
        true if let Some(plain) = without_bars(c) => sign_or_zero(&plain),
        true => with_scenario(|scenario| scenario.sign(c))?,
        false => c.plain_sign(&Rational::zero().into(), MAX_BITS),
    }
}

/// `c` with u or −u for one |u| or √(u²) in it, which a tower would take for independent of u.
fn without_bars(c: &Expr) -> Option<Expr> {
    let settled = settled(c);
    let bars = settled.nodes().find(|e| matches!(e, Expr::Call(Function::Abs, u) if u.has_parameter()));
    match bars {
        Some(bars @ Expr::Call(_, u)) => {
            Some(settled.substitute(bars, &u.distributed(&(sign(u)? as i64).into())))
        }
        _ => Some(settled).filter(|settled| settled != c),
    }
}

/// The same, for a `c` that may be 0 in disguise.
pub(crate) fn sign_or_zero(c: &Expr) -> Option<Ordering> {
    let (tower, [value]) = Tower::of([c]).ok()?;
    if tower.reduced(&value)?.is_zero() { Some(Ordering::Equal) } else { sign(c) }
}

/// Whether `a` is `b` plus a positive number.
pub(crate) fn exceeds(a: &Expr, b: &Expr) -> bool {
    (a + b.distributed(&(-1).into())).terms_merged().as_number().is_some_and(Rational::is_positive)
}

/// Makes it a condition of the answer that the constant `c` is not 0.
pub(crate) fn require_nonzero(c: Expr) {
    with_scenario(|scenario| scenario.require_nonzero(c));
}

/// Records that `e` is positive, given the signs that were chosen.
pub(crate) fn conclude_positive(e: Expr) {
    with_scenario(|scenario| scenario.concluded.positive.extend([e.in_basic_functions(), e]));
}

/// Records that `e` is never 0, given the signs that were chosen.
pub(crate) fn conclude_nonzero(e: Expr) {
    with_scenario(|scenario| scenario.concluded.nonzero.extend([e.in_basic_functions(), e]));
}

/// Runs `work` on an integral in which x stands for another variable. What is concluded about functions of the
/// one x says nothing about the other.
pub(crate) fn in_new_variable<T>(work: impl FnOnce() -> T) -> T {
    let take_functions = || {
        with_scenario(|Scenario { concluded, .. }| {
            [&mut concluded.positive, &mut concluded.nonzero]
                .map(|list| Vec::from_iter(list.extract_if(.., |e| e.contains(&Expr::x()))))
        })
    };
    let [positive, nonzero] = take_functions().unwrap_or_default();
    let result = work();
    take_functions();
    with_scenario(|Scenario { concluded, .. }| {
        (concluded.positive.extend(positive), concluded.nonzero.extend(nonzero))
    });
    result
}

/// Runs `work`, and forgets the signs that it chose if it gives nothing.
pub(crate) fn tentatively<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    let before = with_scenario(|scenario| scenario.clone());
    let result = work();
    if let (None, Some(before)) = (&result, before) {
        with_scenario(|scenario| *scenario = before);
    }
    result
}

/// The result of `work`, unless it chose the sign of more than a product of letters. Its choices are then forgotten.
pub(crate) fn by_signs_of_letters<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    let given = with_scenario(|scenario| scenario.facts.len()).unwrap_or(0);
    let is_plain = |scenario: &mut Scenario| {
        scenario.facts[given..].iter().flat_map(|fact| &fact.factors).all(|c| matches!(c, Expr::Symbol(_)))
    };
    tentatively(|| work().filter(|_| with_scenario(is_plain) != Some(false)))
}

impl Known {
    /// What is known in the case that is being worked on; nothing, if there are no parameters.
    pub fn current() -> Self {
        with_scenario(|scenario| scenario.known()).unwrap_or_default()
    }
}

/// Whether the constant `c` is not 0 for general values. That it is not 0 then becomes a condition.
pub(crate) fn is_generically_nonzero(c: &Expr) -> bool {
    let is_nonzero = |(tower, [c]): (Tower, [Fraction; 1])| tower.reduced(&c).is_some_and(|c| !c.is_zero());
    c.has_parameter()
        && Tower::of([c]).is_ok_and(is_nonzero)
        && with_scenario(|scenario| scenario.require_nonzero(c.clone())).is_some()
}

/// `e` without the bars and the signs of those constants whose sign has been settled, and with |c| for √(c²).
pub(crate) fn settled(e: &Expr) -> Expr {
    let sign = |c: &Expr| {
        let answer = with_scenario(|scenario| scenario.clone().question(c)).flatten()?;
        answer.factors.is_empty().then_some(if answer.is_positive { 1 } else { -1 })
    };
    match e.map_children(settled) {
        e if e.contains(&Expr::x()) || !e.has_parameter() => e,
        Expr::Call(Function::Abs, c) if let Some(sign) = sign(&c) => {
            c.distributed(&sign.into()).positive_term_first()
        }
        Expr::Call(Function::Sign, c) if let Some(sign) = sign(&c) => sign.into(),
        e => match (e.split_exponent().0.split_exponent(), e.split_exponent().1) {
            ((c, k), r)
                if !r.is_integer() && k.to_i64().is_some_and(|k| k % 2 == 0) && (&k * &r).is_integer() =>
            {
                settled(&Function::Abs.of(c.clone())).pow(k * r)
            }
            _ => e,
        },
    }
}
