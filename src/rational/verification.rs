//! Checking an [`Integral`] by differentiating it, exactly.

use super::{Integral, LogSum, Part, PowerFraction, Term};
use crate::algebra::{Algebraic, Complex, Field, Polynomial, Rational, RationalFunction, Ring, Surd};

/// A numerator and a denominator, not in lowest terms: comparing two needs no gcd.
type Quotient<K> = (Polynomial<K>, Polynomial<K>);

impl Integral {
    /// Whether the derivative is `f`.
    pub fn is_antiderivative_of(&self, f: &RationalFunction<Rational>) -> bool {
        let same_base =
            self.fractions.chunk_by(|a, b| a.base == b.base).map(PowerFraction::over_highest_power);
        let mut derivatives: Vec<_> = same_base.map(|fraction| fraction.derivative()).collect();
        derivatives.push((self.polynomial.derivative(), Polynomial::one()));
        derivatives.extend(self.parts.iter().map(|part| quotient(&part.integrand)));
        let (numerator, denominator) = add_up(&derivatives);
        numerator * f.denominator() == denominator * f.numerator() && self.parts.iter().all(Part::is_right)
    }
}

fn quotient(f: &RationalFunction<Rational>) -> Quotient<Rational> {
    (f.numerator().clone(), f.denominator().clone())
}

/// The sum of one or more quotients. Halving the list keeps the two sides of each product alike in size.
fn add_up(quotients: &[Quotient<Rational>]) -> Quotient<Rational> {
    if let [only] = quotients {
        return only.clone();
    }
    let (left, right) = quotients.split_at(quotients.len() / 2);
    let ((a, b), (c, d)) = (add_up(left), add_up(right));
    (a * &d + c * &b, b * d)
}

impl PowerFraction<Rational> {
    fn derivative(&self) -> Quotient<Rational> {
        let Self { numerator: b, base: v, exponent: j } = self;
        (b.derivative() * v - b * v.derivative() * Polynomial::integer(*j as i64), v.pow(j + 1))
    }
}

impl Part {
    /// Whether the derivatives of the terms add up to the integrand.
    fn is_right(&self) -> bool {
        let d = self.integrand.denominator();
        let mut rest = self.integrand.clone();
        // Derivatives with irrational coefficients are added over the denominator d, which theirs must divide.
        let mut irrational = Polynomial::zero();
        for term in &self.terms {
            if let Some(derivative) = term.rational_derivative(d) {
                rest = rest - derivative;
            } else if let Some(numerator) = term.derivative_times(d) {
                irrational = irrational + numerator;
            } else {
                return false;
            }
        }
        if irrational.is_zero() {
            return rest.is_zero();
        }
        let (numerator, remainder) = (rest.numerator() * d).div_rem(rest.denominator());
        remainder.is_zero() && irrational == numerator.map(Complex::rational)
    }
}

impl Term {
    /// The derivative, where it can be computed over ℚ. The denominator of a [`LogSum`]'s must divide `d`.
    fn rational_derivative(&self, d: &Polynomial<Rational>) -> Option<RationalFunction<Rational>> {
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
            Self::LogSum(sum) => sum.derivative(d),
            Self::ComplexLog { .. } => None,
        }
    }

    /// The derivative times `d`, if that is a polynomial.
    fn derivative_times(&self, d: &Polynomial<Rational>) -> Option<Polynomial<Complex<Surd>>> {
        let real = match self {
            Self::Log { coefficient, argument: p } => {
                cleared((p.derivative().scaled(coefficient), p.clone()), d)
            }
            Self::Arctan { coefficient, argument: p, divisor } => {
                let denominator = p.pow(2) + Polynomial::constant(divisor.pow(2));
                cleared((p.derivative().scaled(&(coefficient * divisor)), denominator), d)
            }
            Self::ComplexLog { coefficient, argument: p } => {
                return cleared((p.derivative().scaled(coefficient), p.clone()), d);
            }
            Self::RootSum(_) | Self::LogSum(_) => None,
        };
        Some(real?.map(|c| Complex::real(c.clone())))
    }
}

/// The quotient times `d`, if its denominator divides `d`.
fn cleared<K: Field>(
    (numerator, denominator): Quotient<K>,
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
}

impl Polynomial<Surd> {
    /// The same polynomial over ℚ, if its coefficients are written as rational numbers.
    pub fn as_rational(&self) -> Option<Polynomial<Rational>> {
        self.coefficients().iter().map(Surd::as_rational).collect::<Option<_>>().map(Polynomial::new)
    }
}
