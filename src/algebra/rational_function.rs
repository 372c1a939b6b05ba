use super::{Field, Polynomial, Rational, Ring};

/// A quotient of polynomials over `K`, in lowest terms, with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalFunction<K> {
    numerator: Polynomial<K>,
    denominator: Polynomial<K>,
}

impl<K: Field> RationalFunction<K> {
    /// The quotient, with common factors cancelled. Panics if the denominator is 0.
    pub fn new(numerator: Polynomial<K>, denominator: Polynomial<K>) -> Self {
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let (numerator, denominator) = cancel(&numerator, &denominator);
        Self::from_coprime(numerator, denominator)
    }

    /// The quotient of two polynomials that are known to be coprime.
    pub(crate) fn from_coprime(numerator: Polynomial<K>, denominator: Polynomial<K>) -> Self {
        let scale = denominator.leading().inverse();
        if numerator.is_zero() {
            Self::zero()
        } else if scale.is_one() {
            Self { numerator, denominator }
        } else {
            Self { numerator: numerator.scaled(&scale), denominator: denominator.scaled(&scale) }
        }
    }

    /// The constant `c`.
    pub fn constant(c: K) -> Self {
        Polynomial::constant(c).into()
    }

    /// The variable itself.
    pub fn x() -> Self {
        Polynomial::x().into()
    }

    /// The numerator.
    pub fn numerator(&self) -> &Polynomial<K> {
        &self.numerator
    }

    /// The denominator, which is monic.
    pub fn denominator(&self) -> &Polynomial<K> {
        &self.denominator
    }

    /// The polynomial that this is, if it is one.
    pub fn as_polynomial(&self) -> Option<&Polynomial<K>> {
        self.denominator.is_constant().then_some(&self.numerator)
    }

    /// The constant that this is, if it is one.
    pub fn as_constant(&self) -> Option<K> {
        self.as_polynomial().filter(|p| p.is_constant()).map(Polynomial::leading)
    }

    /// The polynomial part, and the proper fraction that is left.
    pub fn split(&self) -> (Polynomial<K>, Self) {
        let (quotient, remainder) = self.numerator.div_rem(&self.denominator);
        (quotient, Self::from_coprime(remainder, self.denominator.clone()))
    }

    /// The product with the constant `c`.
    pub fn scaled(&self, c: &K) -> Self {
        Self::from_coprime(self.numerator.scaled(c), self.denominator.clone())
    }

    /// The derivative with respect to the variable.
    pub fn derivative(&self) -> Self {
        self.derive(Polynomial::derivative)
    }

    /// The image under a derivation of the polynomials, by the quotient rule.
    pub fn derive(&self, derivation: impl Fn(&Polynomial<K>) -> Polynomial<K>) -> Self {
        let (a, d) = (&self.numerator, &self.denominator);
        // d′/d = top/bottom, and cancelling here keeps d² from being formed.
        let (top, bottom) = cancel(&derivation(d), d);
        Self::new(derivation(a) * &bottom - a * top, d * bottom)
    }

    /// The value at `point`, unless that is a pole.
    pub fn at(&self, point: &K) -> Option<K> {
        self.evaluate(point, K::clone)
    }

    /// The value at a `point` of another field,
    /// into which `embed` takes the coefficients, unless that is a pole.
    pub fn evaluate<L: Field>(&self, point: &L, embed: impl Fn(&K) -> L) -> Option<L> {
        let denominator = self.denominator.evaluate(point, &embed);
        (!denominator.is_zero()).then(|| self.numerator.evaluate(point, &embed) / denominator)
    }

    /// The function f(`inner`), where f is `self`, unless `inner` is a constant and a pole of f.
    pub fn compose(&self, inner: &Self) -> Option<Self> {
        // Homogenising to a common degree clears the inner denominator from both sides at once.
        let degree = self.numerator.degree().max(self.denominator.degree());
        let homogenised = |p: &Polynomial<K>| {
            let (mut value, mut power) = (Polynomial::zero(), Polynomial::one());
            for n in (0..=degree).rev() {
                value = value * &inner.numerator + power.scaled(&p.coefficient(n));
                power = power * &inner.denominator;
            }
            value
        };
        let denominator = homogenised(&self.denominator);
        (!denominator.is_zero()).then(|| Self::from_coprime(homogenised(&self.numerator), denominator))
    }

    /// The function whose coefficients are the images of these.
    pub fn map<L: Field>(&self, f: impl Fn(&K) -> L) -> RationalFunction<L> {
        RationalFunction::new(self.numerator.map(&f), self.denominator.map(&f))
    }
}

fn cancel<K: Field>(a: &Polynomial<K>, b: &Polynomial<K>) -> (Polynomial<K>, Polynomial<K>) {
    if b.is_constant() || (a.is_constant() && !a.is_zero()) {
        return (a.clone(), b.clone());
    }
    let common = a.gcd(b);
    (a / &common, b / &common)
}

impl<K: Field> From<Polynomial<K>> for RationalFunction<K> {
    fn from(numerator: Polynomial<K>) -> Self {
        Self { numerator, denominator: Polynomial::one() }
    }
}

impl<K: Field> Ring for RationalFunction<K> {
    fn integer(n: i64) -> Self {
        Polynomial::integer(n).into()
    }
    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
    fn plus(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other.clone() } else { self.clone() };
        }
        if self.denominator == other.denominator {
            return Self::new(&self.numerator + &other.numerator, self.denominator.clone());
        }
        let (own, theirs) = cancel(&self.denominator, &other.denominator);
        let numerator = &self.numerator * &theirs + &other.numerator * &own;
        // Only the factor that the denominators share can cancel.
        let (numerator, shared) = cancel(&numerator, &(&self.denominator / &own));
        Self::from_coprime(numerator, shared * own * theirs)
    }
    fn times(&self, other: &Self) -> Self {
        let (a, d) = cancel(&self.numerator, &other.denominator);
        let (c, b) = cancel(&other.numerator, &self.denominator);
        Self::from_coprime(a * c, b * d)
    }
    fn negated(&self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
    fn exact_quotient(&self, divisor: &Self) -> Self {
        self * divisor.inverse()
    }
    fn pow(&self, n: usize) -> Self {
        Self { numerator: self.numerator.pow(n), denominator: self.denominator.pow(n) }
    }
}

impl<K: Field> Field for RationalFunction<K> {
    fn inverse(&self) -> Self {
        Self::from_coprime(self.denominator.clone(), self.numerator.clone())
    }
    fn rational(q: &Rational) -> Self {
        Self::constant(K::rational(q))
    }
}

field_operators!([K: Field] RationalFunction<K>);
