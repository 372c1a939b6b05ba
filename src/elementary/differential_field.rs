//! Fields with a derivation, and the ways to enlarge one: by a logarithm, an exponential or a root.
//!
//! A field is a value that knows how to differentiate its elements. An extension is built on any such
//! value, so towers grow to any height. Here is ℚ(x)(log x)(log log x):
//!
//! ```
//! use antiderivative::algebra::{Field, Rational, RationalFunction};
//! use antiderivative::elementary::differential_field::*;
//!
//! let x = RationalFunction::<Rational>::x();
//! let first = Extension::new(RationalFunctions::new(), Generator::Logarithm(x.clone()));
//! let log_x = first.theta();
//! let second = Extension::new(first, Generator::Logarithm(log_x.clone()));
//!
//! let x_log_x = RationalFunction::constant(x) * log_x;
//! assert_eq!(second.derive(&second.theta()), RationalFunction::constant(x_log_x.inverse()));
//! ```

use std::marker::PhantomData;

use crate::algebra::{Algebraic, Field, Polynomial, RationalFunction, Ring};

/// A field with a derivation: a map with (a + b)′ = a′ + b′ and (ab)′ = a′b + ab′.
// ANCHOR: differential_field
pub trait DifferentialField {
    /// The elements of the field.
    type Element: Field;

    /// The derivative a′.
    fn derive(&self, a: &Self::Element) -> Self::Element;

    /// Whether a′ = 0.
    fn is_constant(&self, a: &Self::Element) -> bool {
        self.derive(a).is_zero()
    }

    /// The quotient u′/u, which is the derivative of log u. Panics if `u` is 0.
    fn logarithmic_derivative(&self, u: &Self::Element) -> Self::Element {
        self.derive(u) / u
    }
}
// ANCHOR_END: differential_field

/// The field C(x) with the derivation d/dx. Its constants are `C`.
#[derive(Clone, Debug)]
pub struct RationalFunctions<C>(PhantomData<C>);

impl<C> RationalFunctions<C> {
    /// The field.
    pub fn new() -> Self {
        Self(PhantomData)
    }
}

impl<C> Default for RationalFunctions<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Field> DifferentialField for RationalFunctions<C> {
    type Element = RationalFunction<C>;

    fn derive(&self, a: &Self::Element) -> Self::Element {
        a.derivative()
    }
}

/// What a new element θ is, in terms of an element of the field below.
// ANCHOR: generator
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Generator<E> {
    /// θ = log u.
    Logarithm(E),
    /// θ = exp g.
    Exponential(E),
    /// θ = arctan u: up to a constant factor, the logarithm of (1 + iu)/(1 − iu).
    Arctangent(E),
    /// θ = artanh u: half the logarithm of (1 + u)/(1 − u).
    HyperbolicArctangent(E),
}

impl<E: Field> Generator<E> {
    /// The derivative θ′, as a polynomial in θ. Panics on log 0, arctan(±i) and artanh(±1).
    pub fn derivative(&self, base: &impl DifferentialField<Element = E>) -> Polynomial<E> {
        let over = |u: &E, denominator: E| Polynomial::constant(base.derive(u) / denominator);
        match self {
            Self::Logarithm(u) => over(u, u.clone()),
            Self::Exponential(g) => Polynomial::monomial(base.derive(g), 1),
            Self::Arctangent(u) => over(u, E::one() + u.pow(2)),
            Self::HyperbolicArctangent(u) => over(u, E::one() - u.pow(2)),
        }
    }
}
// ANCHOR_END: generator

/// The field K(θ), where θ is transcendental over the field `K`.
///
/// It is for the caller to know that θ brings no new constant. Over C(x), a nonconstant argument ensures
/// that.
#[derive(Clone, Debug)]
pub struct Extension<K: DifferentialField> {
    base: K,
    generator: Generator<K::Element>,
    theta_prime: Polynomial<K::Element>,
}

impl<K: DifferentialField> Extension<K> {
    /// The field `base`, with `generator` adjoined. Panics where [`Generator::derivative`] does.
    pub fn new(base: K, generator: Generator<K::Element>) -> Self {
        Self { theta_prime: generator.derivative(&base), base, generator }
    }

    /// The field K.
    pub fn base(&self) -> &K {
        &self.base
    }

    /// What θ is.
    pub fn generator(&self) -> &Generator<K::Element> {
        &self.generator
    }

    /// The element θ.
    pub fn theta(&self) -> RationalFunction<K::Element> {
        RationalFunction::x()
    }

    /// The derivative θ′, as a polynomial in θ.
    pub fn theta_prime(&self) -> &Polynomial<K::Element> {
        &self.theta_prime
    }

    /// The derivative of a polynomial in θ: its coefficients vary, and so does θ.
    // ANCHOR: derive_polynomial
    pub fn derive_polynomial(&self, p: &Polynomial<K::Element>) -> Polynomial<K::Element> {
        p.map(|a| self.base.derive(a)) + p.derivative() * &self.theta_prime
    }
    // ANCHOR_END: derive_polynomial
}

// ANCHOR: extension
impl<K: DifferentialField> DifferentialField for Extension<K> {
    type Element = RationalFunction<K::Element>;

    fn derive(&self, a: &Self::Element) -> Self::Element {
        a.derive(|p| self.derive_polynomial(p))
    }
}
// ANCHOR_END: extension

/// The field K(θ), where θ is a root of an irreducible polynomial over the field `K`.
#[derive(Clone, Debug)]
pub struct AlgebraicExtension<K: DifferentialField> {
    base: K,
    minimal: Polynomial<K::Element>,
    theta_prime: Algebraic<K::Element>,
}

impl<K: DifferentialField> AlgebraicExtension<K> {
    /// The field `base`, with a root of `minimal` adjoined. That polynomial must be irreducible.
    // ANCHOR: algebraic
    pub fn new(base: K, minimal: &Polynomial<K::Element>) -> Self {
        let at_theta = |p| Algebraic::new(&p, minimal);
        let varied = minimal.map(|a| base.derive(a));
        let theta_prime = -at_theta(varied) / at_theta(minimal.derivative());
        Self { base, minimal: minimal.monic(), theta_prime }
    }
    // ANCHOR_END: algebraic

    /// The element θ.
    pub fn theta(&self) -> Algebraic<K::Element> {
        Algebraic::root_of(&self.minimal)
    }

    /// The number of conjugates of θ, itself included.
    pub fn degree(&self) -> usize {
        self.minimal.degree()
    }

    /// The sum of the conjugates of `a`.
    pub fn trace(&self, a: &Algebraic<K::Element>) -> K::Element {
        a.trace(self.degree())
    }

    /// The product of the conjugates of `a`.
    pub fn norm(&self, a: &Algebraic<K::Element>) -> K::Element {
        self.minimal.resultant(a.value())
    }
}

impl<K: DifferentialField> DifferentialField for AlgebraicExtension<K> {
    type Element = Algebraic<K::Element>;

    fn derive(&self, a: &Self::Element) -> Self::Element {
        let at_theta = |p| Algebraic::new(&p, &self.minimal);
        at_theta(a.value().map(|c| self.base.derive(c)))
            + at_theta(a.value().derivative()) * &self.theta_prime
    }
}
