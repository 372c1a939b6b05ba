//! Splitting a denominator into linear and quadratic factors.

use super::fractions_over;
use crate::algebra::{Algebraic, Complex, Field, Polynomial, Rational, RationalFunction, Ring, Surd};
use crate::expr::{Expr, Express};
use crate::rational::{Form, PowerFraction, rioboo};
use crate::working::Working;

/// A complex number made of radicals. Each computation stays in the small field that its roots generate.
pub(super) type Number = Complex<Surd>;

/// A linear factor of the denominator, or a real quadratic one without real roots.
pub(super) struct Factor {
    pub polynomial: Polynomial<Number>,
    /// Its root; of two, the one above the real axis.
    pub root: Number,
    pub multiplicity: usize,
    /// The irreducible polynomial over ℚ that it divides.
    pub source: Polynomial<Rational>,
}

impl Factor {
    /// The partial fractions of `f` over the powers of this factor of its denominator.
    pub fn fractions(&self, f: &RationalFunction<Rational>) -> Vec<PowerFraction<Number>> {
        let (v, m) = (&self.polynomial, self.multiplicity);
        if self.source.degree() <= 2 {
            let [a, d] = [f.numerator(), f.denominator()].map(|p| p.map(Number::rational));
            return fractions_over(&a, &d, v, m);
        }
        let at_root = self.fractions_at_root(f);
        if v.degree() == 1 {
            return at_root;
        }
        // Those at the conjugate root are the conjugates. Together they make twice the real part.
        let over_power = |p: &PowerFraction<Number>| &p.numerator * p.base.pow(m - p.exponent);
        let b = at_root.iter().map(over_power).sum::<Polynomial<_>>() * linear(&self.root.conjugate()).pow(m);
        fractions_over(&b.map(|c| c + c.conjugate()), &v.pow(m), v, m)
    }

    /// The coefficient of the arctangent in the integral of `f`, if this is a quadratic piece of a longer
    /// polynomial. The complex variant gives it without the division that the real one needs.
    pub fn arctangent(&self, f: &RationalFunction<Rational>) -> Option<Surd> {
        (self.polynomial.degree() == 2 && self.source.degree() > 2).then(|| {
            let simple = self.fractions_at_root(f).into_iter().find(|p| p.exponent == 1);
            simple.map_or_else(Surd::zero, |p| p.numerator.leading().im * Surd::integer(-2))
        })
    }

    /// The partial fractions over x − root. Dividing by sums of radicals is slow and leaves long numbers,
    /// so the root stays a letter until the end.
    fn fractions_at_root(&self, f: &RationalFunction<Rational>) -> Vec<PowerFraction<Number>> {
        let [a, d] = [f.numerator(), f.denominator()].map(|p| p.map(Algebraic::rational));
        let v = linear(&Algebraic::root_of(&self.source));
        let value = |c: &Algebraic<Rational>| c.value().map(Number::rational).at(&self.root);
        let fractions = fractions_over(&a, &d, &v, self.multiplicity).into_iter();
        fractions
            .map(|p| PowerFraction::new(p.numerator.map(value), &linear(&self.root), p.exponent))
            .collect()
    }
}

fn linear<K: Field>(root: &K) -> Polynomial<K> {
    Polynomial::new(vec![root.negated(), K::one()])
}

/// The factors of `d`, those with one source side by side, or why they cannot be written down.
pub(super) fn split(
    d: &Polynomial<Rational>,
    form: Form,
    working: &mut Working,
) -> Result<Vec<Factor>, String> {
    let mut irreducible = d.irreducible_factors();
    irreducible.sort_by_key(|(q, _)| (q.degree(), q.leading(), q.coefficient(0).abs()));
    let mut factors = Vec::new();
    for (q, multiplicity) in irreducible {
        let Some(roots) = rioboo::explicit_roots(&q) else {
            let reason = "Bernoulli's method needs the roots of ${}$, and no short form was found for \
                          them; Hermite reduction with Lazard–Rioboo–Trager (the method lrt) needs \
                          no roots";
            return Err(working.phrase(reason, &[&q]));
        };
        for root in roots.into_iter().filter(|root| form == Form::Complex || !root.im.is_negative()) {
            let polynomial = factor_at(&root, &q, form);
            factors.push(Factor { polynomial, root, multiplicity, source: q.clone() });
        }
    }
    let power =
        |factor: &Factor| factor.polynomial.express(working.variables()).pow(factor.multiplicity as i64);
    let product = Expr::product(factors.iter().map(power));
    let field = if form == Form::Real { "ℝ" } else { "ℂ" };
    working.say("Over ${}$, the factors of the denominator are ${}$.", &[&field, &product]);
    Ok(factors)
}

/// The factor of `q` that has this root. Where that is all of `q`, it keeps its integer coefficients.
fn factor_at(root: &Number, q: &Polynomial<Rational>, form: Form) -> Polynomial<Number> {
    let paired = form == Form::Real && !root.im.is_zero();
    let factor = if paired { linear(root) * linear(&root.conjugate()) } else { linear(root) };
    if factor.degree() == q.degree() { q.map(Number::rational) } else { factor }
}
