//! Splitting a denominator into linear and quadratic factors.

use crate::algebra::{Complex, Field, Polynomial, Rational, Ring, Surd};
use crate::expr::{Expr, Express};
use crate::rational::{Form, rioboo};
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
    let linear = |root: &Number| Polynomial::new(vec![-root, Number::one()]);
    let paired = form == Form::Real && !root.im.is_zero();
    let factor = if paired { linear(root) * linear(&root.conjugate()) } else { linear(root) };
    if factor.degree() == q.degree() { q.map(Number::rational) } else { factor }
}
