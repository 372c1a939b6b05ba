//! Radicals of xᵐ·(a + bxᵏ): Chebyshev's criterion, and the substitution of its third case.

use super::symmetry::{deflated, symmetry};
use super::{Fraction, Poly, Term, atan};
use crate::algebra::{Field, Polynomial, Rational, Ring, Surd};
use crate::expr::{Expr, Express, Function};
use crate::rational::{self, Integral};
use crate::substitution::curves::Root;
use crate::substitution::weierstrass::arctangent::{self, Bounded};
use crate::{Verdict, working::Working};

/// The V = a + bxᵏ whose roots are the branch points other than 0, if they are those of such a binomial.
/// It has the sign with which it stands under the root.
fn binomial(term: &Term) -> Option<Poly> {
    let s = term.weight().branches;
    let v = if s.coefficient(0).is_zero() { s / Poly::x() } else { s };
    let v = if term.root.radicand.numerator().leading().is_negative() { -v } else { v };
    (v.terms().count() == 2).then_some(v)
}

/// The exponents i and j for which `f` is a constant times xⁱ·Vʲ, if it is.
fn exponents(f: &Fraction, v: &Poly) -> Option<(i64, i64)> {
    let of = |p: &Poly| {
        let i = p.terms().next()?.0;
        let j = (p.degree() - i) / v.degree();
        (p.monic() == (Poly::monomial(Rational::one(), i) * v.pow(j)).monic()).then_some((i as i64, j as i64))
    };
    let (above, below) = (of(f.numerator())?, of(f.denominator())?);
    Some((above.0 - below.0, above.1 - below.1))
}

/// Why the integral is not elementary, if the term is xᵐ(a + bxᵏ)ᵉ and fails Chebyshev's criterion.
// ANCHOR: chebyshev
pub(super) fn chebyshev(term: &Term, working: &mut Working) -> Option<String> {
    let v = binomial(term)?;
    let (outside, inside) = (exponents(&term.f, &v)?, exponents(&term.root.radicand, &v)?);
    let total = |i, j| Rational::integer(i) + Rational::integer(j) * term.exponent();
    let (m, e) = (total(outside.0, inside.0), total(outside.1, inside.1));
    let k = Rational::integer(v.degree() as i64);
    let d = (&m + Rational::one()) / &k;
    let numbers = vec![e.clone(), d.clone(), &e + d];
    let fails = !numbers.iter().any(Rational::is_integer);
    fails.then(|| explain_failure(term, [&m, &k, &e], numbers, working))
}
// ANCHOR_END: chebyshev

fn explain_failure(
    term: &Term,
    [m, k, e]: [&Rational; 3],
    numbers: Vec<Rational>,
    working: &mut Working,
) -> String {
    working.heading("Chebyshev's criterion");
    working.say(
        "Up to a constant, ${}$ is $x^m (a + b x^k)^e$ with $m = {}$, $k = {}$ and $e = {}$. An elementary \
         integral needs one of $e$, $(m + 1)/k$ and $e + (m + 1)/k$ to be an integer. They are ${}$. So \
         the integral is not elementary.",
        &[term, m, k, e, &numbers],
    );
    let reason = "the binomial differential ${} dx$ fails Chebyshev's criterion: none of ${}$ is an integer";
    working.phrase(reason, &[term, &numbers])
}

/// Chebyshev's variable t = xᵃ·Vᵇ·yⁱ, for which tⁿ = c·xᵏ/V.
struct Variable<'a> {
    root: &'a Root,
    v: Poly,
    i: i64,
    /// xᵃ·Vᵇ.
    multiplier: Fraction,
    /// tⁿ.
    power: Fraction,
    /// Whether t has the sign of x, if n is even. If not, it is never negative.
    is_odd: bool,
}

impl<'a> Variable<'a> {
    fn of(term: &'a Term) -> Option<Self> {
        let (v, root, n) = (binomial(term)?, &term.root, term.root.index as i64);
        let ((of_x, of_v), k) = (exponents(&root.radicand, &v)?, v.degree() as i64);
        let i = (1..n).find(|i| (i * of_v + 1) % n == 0 && (k - i * of_x) % n == 0)?;
        let (a, b) = ((k - i * of_x) / n, -(i * of_v + 1) / n);
        let multiplier = Fraction::x().powi(a) * Fraction::from(v.clone()).powi(b);
        let power = multiplier.powi(n) * root.radicand.powi(i);
        // Where an even root is real, V has the sign of the radicand's power of x.
        Some(Self { root, v, i, multiplier, power, is_odd: (a + b * of_x) % 2 != 0 })
    }

    /// V/c.
    fn divisor(&self) -> Poly {
        (Fraction::x().pow(self.v.degree()) / &self.power).numerator().clone()
    }

    /// The g with `term` dx = g(t) dt, if that is a rational function.
    fn integrand(&self, term: &Term) -> Option<Fraction> {
        let (n, k, v) = (self.root.index as i64, self.v.degree(), self.divisor());
        // The term's power of y is a rational function times tˡ.
        let l = (1..n).find(|l| (l * self.i - term.k as i64) % n == 0)?;
        let factor = self.root.radicand.powi((term.k as i64 - l * self.i) / n) / self.multiplier.powi(l);
        let per_logarithm = &term.f * factor * &self.power / self.power.derivative();
        if !symmetry(&per_logarithm).is_multiple_of(k) {
            return None;
        }
        // With u = xᵏ, the equation tⁿ = u/(a + bu) is linear in u.
        let [a, b] = [v.coefficient(0), v.leading()].map(|c| Poly::monomial(c, self.root.index));
        let u = Fraction::new(a, Poly::one() - b);
        Some(deflated(&per_logarithm, k).compose(&u)? * Fraction::x().powi(l - 1).scaled(&n.into()))
    }

    /// tʲ in terms of x. A power of x below the bar would leave 0/0 at 0, so it goes under the root.
    fn written(&self, j: i64) -> Expr {
        if self.root.index % 2 == 1 || self.multiplier.at(&Rational::zero()).is_some() {
            return self.root.times_power(&self.multiplier.powi(j), self.i * j);
        }
        let sign = if self.is_odd && j % 2 != 0 { Function::Sign.of(Expr::x()) } else { 1.into() };
        sign * Root::new(self.power.clone(), self.root.index).power(j)
    }
}

/// The integral of a reduced remainder, if Chebyshev's variable makes it rational.
pub(super) fn integrate(term: &Term, working: &mut Working) -> Option<Verdict> {
    let variable = Variable::of(term)?;
    let (g, n, t) = (variable.integrand(term)?, term.root.index as i64, [Expr::symbol("t")]);
    working.heading("Chebyshev's substitution");
    working.say(
        "Put $t = {}$, so that $t^{} = {}$. The integral becomes",
        &[&variable.written(1), &n, &variable.power],
    );
    let integral = working.in_variables(&t, |working| {
        working.show("∫ {} dt", &[&g]);
        rational::integrate(&g, working)
    });
    let answer = if n % 2 == 0 {
        integral.express(&t).replace(&|node| {
            let (base, j) = node.split_exponent();
            j.to_i64().filter(|_| *base == t[0]).map(|j| variable.written(j))
        })
    } else {
        OddRoot::new(&variable.divisor(), n).write(&integral)?
    };
    working.say("In terms of $x$ this is ${}$.", &[&answer]);
    Some(Verdict::Elementary(answer))
}

/// t = x^(k/n)/V^(1/n) for an odd n. It passes through infinity where V = 0, and the answer must not
/// jump there.
struct OddRoot {
    above: Expr,
    below: Root,
    /// The limit of t as x goes to infinity, which is the one value that t never takes.
    limit: Surd,
}

impl OddRoot {
    fn new(v: &Poly, n: i64) -> Self {
        let limit = Surd::from(v.leading().inverse()).root(n as u32);
        Self {
            above: Expr::x().pow(Rational::new(v.degree(), n)),
            below: Root::new(v.clone().into(), n as usize),
            limit,
        }
    }

    /// p(t), multiplied by the `degree`-th power of the denominator of t.
    fn cleared(&self, p: &Polynomial<Surd>, degree: usize) -> Expr {
        let (x, e) = self.above.split_exponent();
        let term = |(j, c): (usize, &Surd)| {
            c.to_expr()
                * x.clone().pow(&e * Rational::integer(j as i64))
                * self.below.power((degree - j) as i64)
        };
        Expr::sum(p.terms().rev().map(term)).positive_term_first()
    }

    /// `integral`, which has no rational part. Its logarithms are bounded at infinity, so their
    /// denominators cancel.
    fn write(&self, integral: &Integral) -> Option<Expr> {
        let terms = integral.terms().map(|term| match term {
            rational::Term::Log { coefficient, argument } => {
                let cleared = self.cleared(argument, argument.degree());
                let size =
                    if arctangent::is_positive(argument) { cleared } else { Function::Abs.of(cleared) };
                Some(coefficient.to_expr() * Function::Log.of(size))
            }
            rational::Term::Arctan { coefficient, argument, divisor } => {
                let (c, p, d) = arctangent::rising(coefficient, argument, divisor);
                Some(self.arctangent(&p, &d).distributed(&c.to_expr().content_pulled_out()))
            }
            _ => None,
        });
        Some(Expr::sum(terms.collect::<Option<Vec<_>>>()?))
    }

    /// arctan(above/below), with a constant factor in front if that is a single radical.
    fn of_quotient(&self, above: &Polynomial<Surd>, below: &Polynomial<Surd>) -> Expr {
        let quotient = |above: &Polynomial<Surd>, below: &Polynomial<Surd>| {
            let cleared = |p| self.cleared(p, below.degree()).content_pulled_out();
            cleared(above) / cleared(below)
        };
        let is_simple = |c: &Surd| !c.is_zero() && c.to_expr().nodes().all(|node| node.terms().len() < 2);
        let mut forms = vec![quotient(above, below)];
        if is_simple(&above.leading()) && is_simple(&below.leading()) {
            let scale = above.leading() / below.leading();
            forms.push(scale.to_expr() * quotient(&above.monic(), &below.monic()));
        }
        atan(forms.iter().map(Expr::simplified).min_by_key(Expr::size).expect("there is a first form"))
    }

    /// arctan(p/d) up to a constant, with its jump moved from t = ∞ to the limit.
    fn arctangent(&self, p: &Polynomial<Surd>, d: &Surd) -> Expr {
        match p.degree() {
            0 => 0.into(),
            1 => {
                let end = p.at(&self.limit);
                self.of_quotient(
                    &(p.scaled(&end) + Polynomial::constant(d.pow(2))),
                    &(Polynomial::constant(end) - p).scaled(d),
                )
            }
            _ => {
                let (q, Bounded { numerator, denominator }) = arctangent::lower(p, d);
                self.arctangent(&q, &Surd::one()) + self.of_quotient(&numerator, &denominator)
            }
        }
    }
}
