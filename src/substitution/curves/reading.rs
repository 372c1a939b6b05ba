//! Reading an integrand with radicals as a rational function of x and one root y, stretch by stretch.
//!
//! Between two neighbouring real roots of the radicands nothing changes sign. There, square
//! factors can come out of a root and absolute values can go, and the integrand is an
//! element of ℚ(x)[y]/(yⁿ − R), times a constant.

use std::collections::BTreeSet;

use super::monomial::{Monomial, has_radical};
use super::root::{MAX_INDEX, Root};
use super::{Domain, Fraction, Poly};
use crate::algebra::real_roots::{RealRoot, sample_points};
use crate::algebra::{Algebraic, Field, Polynomial, Rational, Ring, Surd};
use crate::expr::{Expr, Obstacle};

/// A rational function of x and a root y. Without a root, the index is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    pub root: Root,
    /// An expression in x and [`Piece::y`], with rational numbers and whole powers.
    pub integrand: Expr,
}

/// An interval of the domain, on which the integrand is `factor · piece`.
pub(super) struct Stretch {
    pub factor: Surd,
    pub piece: Piece,
    /// A point inside it.
    pub sample: Rational,
    /// What parts it from the stretch to its left, if there is one.
    pub border: Option<Border>,
}

pub(super) enum Border {
    /// The two meet here.
    Point(RealRoot),
    /// The integrand is not real at this number between them.
    Gap(Rational),
}

/// The stretches of an integrand's domain from left to right. Neighbours with the same formula count as one.
pub(crate) struct Reading {
    pub(super) integrand: Expr,
    pub(super) stretches: Vec<Stretch>,
}

impl Piece {
    pub fn y() -> Expr {
        Expr::symbol("y")
    }

    /// The value, given those of x and y in some field; `None` if that divides by zero.
    pub fn at<K: Field>(&self, x: &K, y: &K) -> Option<K> {
        let mut leaf =
            |leaf: &Expr| Ok::<_, Obstacle>(if *leaf == Expr::x() { x.clone() } else { y.clone() });
        self.integrand.interpret(&mut leaf).ok()
    }

    /// The n rational functions cₖ for which this is Σ cₖ·yᵏ; `None` if it divides by zero.
    pub fn coefficients(&self) -> Option<Vec<Fraction>> {
        let Root { index, radicand, .. } = &self.root;
        let curve = Polynomial::monomial(Fraction::one(), *index) - Polynomial::constant(radicand.clone());
        let element = self.at(&Algebraic::constant(Fraction::x()), &Algebraic::root_of(&curve))?;
        Some((0..*index).map(|k| element.value().coefficient(k)).collect())
    }

    /// The 1 or −1 by which this is a multiple of `other`, where the two are written differently. Roots of a
    /// higher index than 2 are not compared, since their coefficients are costly.
    fn sign_against(&self, other: &Self) -> Option<Surd> {
        if self == other || self.root != other.root || self.root.index > 2 {
            return None;
        }
        let (own, others) = (self.coefficients()?, other.coefficients()?);
        let is_multiple = |sign: &i64| own.iter().zip(&others).all(|(a, b)| *a == b.scaled(&(*sign).into()));
        [1, -1].into_iter().find(is_multiple).map(Surd::integer)
    }

    pub fn to_expr(&self) -> Expr {
        self.root.put_back(&self.integrand, &Self::y())
    }
}

impl Reading {
    /// The reading of `f`; `None` unless all its radicals are rational functions of x and one root.
    pub fn of(f: &Expr, domain: Domain) -> Option<Self> {
        let skeleton = Skeleton::of(f, domain)?;
        let factors = skeleton.all().chain(&skeleton.conditions).flat_map(|m| m.exponents.keys());
        let mut roots: Vec<_> =
            factors.collect::<BTreeSet<_>>().into_iter().flat_map(Poly::real_roots).collect();
        roots.sort();
        let points = sample_points(&roots);
        let is_real = |point: &Rational| skeleton.conditions.iter().all(|m| m.is_positive_at(point));
        let samples: Vec<_> = points.iter().filter(|point| is_real(point)).collect();
        let (mut stretches, mut gap): (Vec<Stretch>, _) = (Vec::new(), None);
        for (i, sample) in points.iter().enumerate() {
            let found = if is_real(sample) { Some(skeleton.around(sample, &samples)?) } else { None };
            // 1/(x + |x|) divides by zero on a whole interval.
            let divides =
                |piece: &Piece| samples.len() == 1 || piece.root.index > 2 || piece.coefficients().is_some();
            let Some((factor, piece)) = found.filter(|(_, piece)| divides(piece)) else {
                gap = Some(sample.clone());
                continue;
            };
            let (factor, piece) = match stretches.last() {
                Some(last) if let Some(sign) = piece.sign_against(&last.piece) => {
                    (factor * sign, last.piece.clone())
                }
                _ => (factor, piece),
            };
            let border =
                gap.take().map(Border::Gap).or_else(|| Some(Border::Point(roots[i.checked_sub(1)?].clone())));
            if stretches.last().is_none_or(|last| last.factor != factor || last.piece != piece) {
                let border = border.filter(|_| !stretches.is_empty());
                stretches.push(Stretch { factor, piece, sample: sample.clone(), border });
            }
        }
        if stretches.last().is_some_and(|last| last.factor.is_negative()) {
            for Stretch { factor, piece, .. } in &mut stretches {
                (*factor, piece.integrand) = (-&*factor, -&piece.integrand);
            }
        }
        Some(Self { integrand: f.clone(), stretches })
    }

    /// Whether one formula serves the whole domain, up to its sign.
    pub fn differs_only_in_sign(&self) -> bool {
        self.stretches
            .windows(2)
            .all(|pair| pair[0].piece == pair[1].piece && pair[0].factor == -&pair[1].factor)
    }
}

/// An integrand with its products of radicals lifted out: it is `outer · shape(x, inner[0], inner[1], …)`.
struct Skeleton {
    outer: Monomial,
    shape: Expr,
    inner: Vec<Monomial>,
    /// What is positive wherever the integrand is real.
    conditions: Vec<Monomial>,
    /// The roots that the integrand has in writing.
    written: Vec<Root>,
}

fn placeholder(i: usize) -> Expr {
    Expr::symbol(format!("m_{i}"))
}

impl Skeleton {
    fn of(f: &Expr, domain: Domain) -> Option<Self> {
        let conditions =
            Vec::from_iter((domain == Domain::Positive).then(|| Monomial::rational(&Fraction::x())));
        let written = f.nodes().filter_map(Root::as_written).collect();
        let mut skeleton =
            Self { outer: Monomial::one(), shape: 1.into(), inner: Vec::new(), conditions, written };
        let (outer, shape) = skeleton.split(f)?;
        Some(Self { outer: outer.unwrap_or_else(Monomial::one), shape, ..skeleton })
    }

    /// The product of the factors of `e` that are radicals, if it has any, and the shape of the others.
    fn split(&mut self, e: &Expr) -> Option<(Option<Monomial>, Expr)> {
        let (mut radicals, mut others) = (Vec::new(), Vec::new());
        for factor in e.factors() {
            match factor {
                _ if !has_radical(factor) => others.push(factor.clone()),
                _ if let Some(monomial) = Monomial::read(factor, &mut self.conditions) => {
                    radicals.push(monomial)
                }
                Expr::Sum(terms) => {
                    others.push(Expr::sum(
                        terms.iter().map(|term| self.lift(term)).collect::<Option<Vec<_>>>()?,
                    ));
                }
                Expr::Power(base, n) if n.as_number()?.is_integer() => {
                    others.push(self.lift(base)?.pow(&**n))
                }
                _ => return None,
            }
        }
        Some((radicals.into_iter().reduce(|a, b| a.times(&b)), Expr::product(others)))
    }

    fn lift(&mut self, e: &Expr) -> Option<Expr> {
        let (radicals, shape) = self.split(e)?;
        let Some(monomial) = radicals else { return Some(shape) };
        self.inner.push(monomial);
        Some(shape * placeholder(self.inner.len() - 1))
    }

    fn all(&self) -> impl Iterator<Item = &Monomial> {
        self.inner.iter().chain([&self.outer])
    }

    /// The integrand around `point`, as a constant and a piece. The `samples` stand for the whole domain.
    fn around(&self, point: &Rational, samples: &[&Rational]) -> Option<(Surd, Piece)> {
        let lcm = |n, order| (order <= MAX_INDEX && n <= MAX_INDEX).then(|| num_integer::lcm(n, order));
        let n = self.all().map(Monomial::order).try_fold(1, lcm).filter(|&n| n <= MAX_INDEX)?;
        let as_written = self.written.iter().filter(|root| n > 1 && is_reduced(root));
        let as_written = as_written.map(|root| Root::new(root.radicand.clone(), n));
        let (least, constants) =
            (self.least_radicand(n)?, self.inner.iter().map(|m| m.constant.abs().pow(n)));
        let multiples = std::iter::once(Rational::one()).chain(constants.filter_map(|c| c.as_rational()));
        let made_up = multiples.map(|c| made_up_root(least.scaled(&c), n, point, samples));
        as_written.chain(made_up).find_map(|root| self.in_terms_of(root, point))
    }

    /// The simplest R such that R^(1/n) can generate all the radicals, up to constants.
    fn least_radicand(&self, n: usize) -> Option<Fraction> {
        let Some(first) = self.all().max_by_key(|m| m.order()).filter(|_| n > 1) else {
            return Some(Fraction::x());
        };
        let mut factors: Vec<_> = first.exponents.iter().filter(|(_, e)| !e.is_integer()).collect();
        // The factor under the fraction bar is where the root is infinite, best where the integrand is too.
        factors.sort_by_key(|(_, exponent)| *exponent);
        match factors[..] {
            [(p, _)] if p.degree() == 1 => Some(p.clone().into()),
            [(q, a), (p, b)] if n > 2 && p.degree() + q.degree() == 2 && (a + b).is_integer() => {
                Some(Fraction::new(p.clone(), q.clone()))
            }
            _ => {
                let multiplicity =
                    |e: &Rational| ((e - e.floor()) * Rational::integer(first.order() as i64)).to_i64();
                factors
                    .iter()
                    .map(|(p, e)| Some(Fraction::from((*p).clone()).powi(multiplicity(e)?)))
                    .product()
            }
        }
    }

    fn in_terms_of(&self, root: Root, point: &Rational) -> Option<(Surd, Piece)> {
        let (radicand, n) = (Monomial::rational(&root.radicand), root.index);
        if n.is_multiple_of(2) && !radicand.is_positive_at(point) {
            return None;
        }
        let y = if n == 1 { Monomial::one() } else { radicand.pow(&Rational::new(1, n))? };
        let rewritten =
            |m: &Monomial| m.in_terms_of(&y, n, point).map(|(c, r, k)| (c, r * Piece::y().pow(k)));
        let (factor, outer) = rewritten(&self.outer)?;
        let mut shape = self.shape.clone();
        for (i, monomial) in self.inner.iter().enumerate() {
            let (c, value) = rewritten(monomial)?;
            shape = shape.substitute(&placeholder(i), &(value * c.as_rational()?));
        }
        Some((factor, Piece { root, integrand: shape * outer }))
    }
}

/// Whether nothing can be taken out of the root: its radicand is a squarefree polynomial or
/// a quotient of linear ones.
fn is_reduced(root: &Root) -> bool {
    let top = root.radicand.numerator();
    let simple = root.is_mobius() || root.radicand.as_polynomial().is_some();
    simple && !top.is_constant() && top.gcd(&top.derivative()).is_constant()
}

/// The n-th root of ±`radicand` that is real around `point`.
fn made_up_root(radicand: Fraction, n: usize, point: &Rational, samples: &[&Rational]) -> Root {
    let is_negative = |p: &Poly, point| p.at(point).is_negative();
    let [mut p, mut q] = [radicand.numerator(), radicand.denominator()]
        .map(|part| part.scaled(&radicand.denominator().content().inverse()));
    let even = n.is_multiple_of(2);
    for part in [&mut p, &mut q] {
        if even && is_negative(part, point) {
            *part = -&*part;
        }
    }
    let is_real = !even || samples.iter().all(|sample| !is_negative(&q, sample));
    let apart = is_real && !q.is_constant();
    Root { index: n, radicand: Fraction::new(p.clone(), q.clone()), halves: apart.then_some([p, q]) }
}
