//! Reading by cases: the reader, for formulas in which it matters on which side of a zero x lies.
//!
//! In each case every radicand and every argument of |·| has one sign, so that |u| is u or −u, and a root
//! splits into roots of positive factors. A sign is looked up where the [`Scope`] shows it, and is tried both
//! ways where it does not. Every step is an identity at the points that the case describes.

mod parts;
mod quotient;
mod roots;
mod rules;
mod surds;
mod waves;

use std::cmp::Ordering;

use super::Kind;
use super::read::{Read, Reader, Stop};
use crate::algebra::multivariate::{Fraction, Sparse};
use crate::algebra::real_roots::RealRoot;
use crate::algebra::{Polynomial, Rational, Ring};
use crate::expr::Expr;

pub(super) use parts::in_real_terms;

/// A proof that needs more cases than this is given up.
const MAX_CASES: usize = 256;

/// Where a reading has to hold.
#[derive(Clone, Debug)]
pub(super) enum Scope {
    /// Everywhere, with each radicand taken whole.
    Line,
    /// Everywhere, with each radicand split into its factors.
    Factored,
    /// The same, and the factors in sines and cosines are split too.
    HalfAngles,
    /// On an interval around `sample`, on which the `steady` expressions are continuous and never 0.
    Cell { sample: RealRoot, steady: Vec<Expr> },
    /// At one point.
    Point(RealRoot),
}

/// Expressions, each with the sign that it has at a sample.
pub(super) type Signs = Vec<(Expr, Ordering)>;

/// One way in which the signs can fall.
pub(super) struct Case {
    scope: Scope,
    /// The signs that the scope does not show, in the order in which they are asked for.
    choices: Vec<Ordering>,
    asked: usize,
    /// Expressions that are positive in this case.
    facts: Vec<Expr>,
    /// The signs that were looked up. The reading holds on every cell that has them too.
    pub signs: Signs,
    /// Whether the case has turned out to hold no point at which the formulas are real.
    is_void: bool,
    /// A common denominator of the r in the numbers cos rπ.
    order: usize,
}

/// Whether `holds` in every case, given a fresh reader for the letters of the `expressions` each time.
// ANCHOR: cases
pub(super) fn in_each_case(
    expressions: &[&Expr],
    scope: &Scope,
    mut holds: impl FnMut(&mut Reader) -> bool,
) -> bool {
    let mut choices = Vec::new();
    for _ in 0..MAX_CASES {
        let mut reader = Reader::in_case(expressions, scope, choices);
        if !holds(&mut reader) && !reader.case().is_void {
            return false;
        }
        // Count on in binary: the last + becomes −, and what came after it is chosen afresh.
        choices = std::mem::take(&mut reader.case().choices);
        let Some(last) = choices.iter().rposition(|sign| sign.is_gt()) else { return true };
        choices.truncate(last);
        choices.push(Ordering::Less);
    }
    false
}
// ANCHOR_END: cases

impl Case {
    /// False, even if the case is void: for a claim that includes that its formula has a value.
    pub fn reject(&mut self) -> bool {
        self.is_void = false;
        false
    }
}

impl Reader {
    fn in_case(expressions: &[&Expr], scope: &Scope, choices: Vec<Ordering>) -> Self {
        let (facts, signs, order) = (Vec::new(), Vec::new(), surds::common_order(expressions));
        let case = Case { scope: scope.clone(), choices, asked: 0, facts, signs, is_void: false, order };
        let mut reader = Self::new(expressions);
        reader.case = Some(case);
        if let Scope::Point(x) = scope
            && x.as_rational().is_none()
        {
            let value = reader.algebraic(&x.polynomial().monic().map(number), Expr::x());
            reader.remember(&Expr::x(), value);
        }
        reader
    }

    pub fn case(&mut self) -> &mut Case {
        self.case.as_mut().expect("this reader reads by cases")
    }

    /// The result of `work`, which is repeated until the tower has stopped changing under it.
    pub fn attempt<T>(&mut self, work: impl Fn(&mut Self) -> Read<T>) -> Option<T> {
        loop {
            match work(self) {
                Err(Stop::Again) => {}
                outcome => return outcome.ok(),
            }
        }
    }

    /// Narrows the case to the points where no expression among the `facts` is negative. `None` if there are none.
    pub fn assume(&mut self, facts: &[Expr]) -> Option<()> {
        for fact in facts {
            let sign = self.attempt(|reader| {
                let u = reader.argument(fact)?;
                reader.sign_in_case(&u, fact, true)
            });
            self.case().is_void |= sign == Some(Ordering::Less);
            self.case().facts.push(fact.clone());
            if self.case().is_void {
                return None;
            }
        }
        Some(())
    }

    /// A new generator, which is a root of the monic `q`.
    fn algebraic(&mut self, q: &Polynomial<Sparse>, name: Expr) -> Fraction {
        let (i, n) = (self.tower.generators.len(), q.degree());
        let power = Sparse::from_polynomial(&(Polynomial::monomial(Sparse::one(), n) - q), i);
        self.tower.push(Kind::Algebraic(n), power.into(), Fraction::zero(), name)
    }

    /// Ends the reading of a case in which some part is not real.
    fn void<T>(&mut self) -> Read<T> {
        self.case().is_void = true;
        Err(Stop::Outside)
    }
}

fn number(q: &Rational) -> Sparse {
    Sparse::constant(q.clone().into())
}
