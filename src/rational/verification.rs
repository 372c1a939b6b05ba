//! Checking an [`Integral`] by differentiating it, exactly.

use super::answer::sum_by_horner;
use super::{Integral, LogSum, Part, PowerFraction, Term};
use crate::algebra::{Algebraic, Complex, Field, Polynomial, Rational, RationalFunction, Ring, Surd};
use crate::modular::Cleared;

/// A numerator and a denominator, not in lowest terms: comparing two needs no gcd.
type Quotient<P> = (P, P);

impl Integral {
    /// Whether the derivative is `f`.
    pub fn is_antiderivative_of(&self, f: &RationalFunction<Rational>) -> bool {
        let mut derivatives = vec![(Cleared::new(&self.polynomial).derivative(), Cleared::one())];
        derivatives.extend(self.fractions.chunk_by(|a, b| a.base == b.base).map(derivative_of_sum));
        derivatives.extend(self.parts.iter().map(|part| quotient(&part.integrand)));
        let needless = usize::from(self.polynomial.is_constant() && derivatives.len() > 1);
        let ((a, b), (c, d)) = (add_up(&derivatives[needless..]), quotient(f));
        (if b == d { a == c } else { a * d == b * c }) && self.parts.iter().all(Part::is_right)
    }
}

fn quotient(f: &RationalFunction<Rational>) -> Quotient<Cleared> {
    (Cleared::new(f.numerator()), Cleared::new(f.denominator()))
}

/// The sum of one or more quotients. Halving the list keeps the two sides of each product alike in size.
fn add_up(quotients: &[Quotient<Cleared>]) -> Quotient<Cleared> {
    if let [only] = quotients {
        return only.clone();
    }
    let (left, right) = quotients.split_at(quotients.len() / 2);
    let ((a, b), (c, d)) = (add_up(left), add_up(right));
    (a * &d + c * &b, b * d)
}

/// The derivative of one or more fractions that share their base.
fn derivative_of_sum(fractions: &[PowerFraction<Rational>]) -> Quotient<Cleared> {
    let v = Cleared::new(&fractions[0].base);
    let (b, j) = sum_by_horner(fractions, &v, Cleared::new);
    (b.derivative() * &v - b * (v.derivative() * Cleared::integer(j as i64)), v.pow(j + 1))
}

impl Part {
    /// Whether the derivatives of the terms add up to the integrand.
    fn is_right(&self) -> bool {
        let d = self.integrand.denominator();
        let mut rest = self.integrand.clone();
        // Derivatives with irrational coefficients are added over the denominator d, which theirs must divide.
        let (mut real, mut complex) = (Polynomial::<Surd>::zero(), Polynomial::zero());
        for term in &self.terms {
            if let Some(derivative) = term.rational_derivative(&self.integrand) {
                rest = rest - derivative;
            } else if let Some(numerator) =
                term.real_derivative().and_then(|derivative| cleared(derivative, d))
            {
                real = real + numerator;
            } else if let Term::ComplexLog { coefficient, argument: p } = term
                && let Some(numerator) = cleared((p.derivative().scaled(coefficient), p.clone()), d)
            {
                complex = complex + numerator;
            } else {
                return false;
            }
        }
        if real.is_zero() && complex.is_zero() {
            return rest.is_zero();
        }
        cleared((rest.numerator().clone(), rest.denominator().clone()), d).is_some_and(|numerator| {
            complex.coefficients().iter().all(|c: &Complex<Surd>| c.im.is_zero())
                && real + complex.map(|c| c.re.clone()) == numerator.map(Surd::rational)
        })
    }
}

impl Term {
    /// The derivative, where it can be computed over ℚ. The poles of a [`LogSum`] must be among those of `f`.
    fn rational_derivative(&self, f: &RationalFunction<Rational>) -> Option<RationalFunction<Rational>> {
        match self {
            Self::Log { coefficient, argument } => {
                let (c, p) = (coefficient.as_rational()?, argument.as_rational()?);
                Some(RationalFunction::new(p.derivative().scaled(&c), p))
            }
            Self::Arctan { coefficient, argument, divisor } => {
                let p = argument.as_rational()?;
                let (c, square) = ((coefficient * divisor).as_rational()?, divisor.pow(2).as_rational()?);
                Some(RationalFunction::new(
                    p.derivative().scaled(&c),
                    p.pow(2) + Polynomial::constant(square),
                ))
            }
            // Lagrange's interpolation formula, which needs a proper fraction with simple poles.
            Self::RootSum(f) => {
                let q = f.denominator();
                (f.numerator().degree() < q.degree() && q.gcd(&q.derivative()).is_one()).then(|| f.clone())
            }
            Self::LogSum(sum) => sum.share_of(f).or_else(|| sum.derivative(f.denominator())),
            Self::ComplexLog { .. } => None,
        }
    }

    /// The derivative of a real logarithm or arctangent.
    fn real_derivative(&self) -> Option<Quotient<Polynomial<Surd>>> {
        match self {
            Self::Log { coefficient, argument: p } => Some((p.derivative().scaled(coefficient), p.clone())),
            Self::Arctan { coefficient, argument: p, divisor } => Some((
                p.derivative().scaled(&(coefficient * divisor)),
                p.pow(2) + Polynomial::constant(divisor.pow(2)),
            )),
            _ => None,
        }
    }
}

/// The quotient times `d`, if its denominator divides `d`.
fn cleared<K: Field>(
    (numerator, denominator): Quotient<Polynomial<K>>,
    d: &Polynomial<Rational>,
) -> Option<Polynomial<K>> {
    let (cofactor, remainder) = d.map(K::rational).div_rem(&denominator);
    remainder.is_zero().then(|| numerator * cofactor)
}

impl LogSum<Rational> {
    /// The derivative Σ y·S′/S, if S divides `d`. A sum over the roots of a polynomial is a trace.
    pub fn derivative(&self, d: &Polynomial<Rational>) -> Option<RationalFunction<Rational>> {
        let (s, y) = (self.algebraic_argument(), Algebraic::root_of(&self.residues));
        let numerator = cleared((s.derivative().scaled(&y), s), d)?;
        Some(RationalFunction::new(numerator.map(|c| c.trace(self.residues.degree())), d.clone()))
    }

    /// The derivative, if it is the part of `f` = A/D that has these residues. This needs no algebraic numbers.
    ///
    /// Let G have those roots a of D at which the residue c = A(a)/D′(a) is a root of `residues`. If S(a, c) = 0 for
    /// each, and there are as many as all the arguments have roots, then these are all the roots of the arguments.
    /// So the derivative is the sum of c/(x − a) over the roots of G.
    fn share_of(&self, f: &RationalFunction<Rational>) -> Option<RationalFunction<Rational>> {
        let (a, d, n) = (f.numerator(), f.denominator(), self.residues.degree());
        let (d_prime, leading) = (d.derivative(), self.argument.leading());
        let lower = self.argument.coefficients().iter().all(|c| c.degree() <= n);
        if n <= 2 || !lower || leading.is_zero() || !leading.is_constant() || !d.gcd(&d_prime).is_one() {
            return None;
        }
        // At the roots of D, the k-th of these is cᵏ·D′ⁿ.
        let powers = |p| {
            std::iter::successors(Some(Polynomial::one()), |power| Some(power * p % d))
                .take(n + 1)
                .collect::<Vec<_>>()
        };
        let powers: Vec<_> = powers(a)
            .iter()
            .zip(powers(&d_prime).iter().rev())
            .map(|(p, q)| Cleared::new(&(p * q % d)))
            .collect();
        let at_residue = |p: &Polynomial<Rational>| -> Cleared {
            p.terms().map(|(k, c)| &powers[k] * Cleared::new(&Polynomial::constant(c.clone()))).sum()
        };
        let g = d.gcd(&at_residue(&self.residues).in_lowest_terms());
        let value = self.argument.evaluate(&Cleared::new(&Polynomial::x()), at_residue);
        let confirmed = g.degree() == n * self.argument.degree() && value.is_multiple_of(&g);
        Some(RationalFunction::new(confirmed.then(|| a.quotient_modulo(&(d / &g), &g))??, g))
    }
}

impl Polynomial<Surd> {
    /// The same polynomial over ℚ, if its coefficients are written as rational numbers.
    pub fn as_rational(&self) -> Option<Polynomial<Rational>> {
        self.coefficients().iter().map(Surd::as_rational).collect::<Option<_>>().map(Polynomial::new)
    }
}
