//! What the rules ask of the [tower](crate::tower), where the spelling of a function does not matter.

use super::spelling::{as_power, is_kernel, is_rational, is_root, neat, ratio, split, varies};
use super::waves::Wave;
use crate::algebra::multivariate::{Fraction, Sparse};
use crate::algebra::{Field, Polynomial, Rational, RationalFunction, Ring};
use crate::expr::{Expr, Function};
use crate::tower::{Kind, Tower, polynomial_in};

/// No higher power of a bracket or of a function is multiplied out.
const MAX_EXPONENT: i64 = 24;
/// No polynomial of higher degree is factored.
const MAX_DEGREE: usize = 60;

/// The new variable of a substitution. No name that a user can type has its spelling.
pub(super) fn letter() -> Expr {
    Expr::symbol("#u")
}

/// Whether `e` is a power that is too high to be multiplied out.
pub(super) fn is_high_power(e: &Expr) -> bool {
    let (base, n) = e.split_exponent();
    !matches!(base, Expr::Symbol(_) | Expr::Number(_)) && n.abs() > MAX_EXPONENT.into()
}

/// Parts of formulas that the tower is to see as mere letters.
#[derive(Default)]
struct Masks(Vec<Expr>);

impl Masks {
    fn name(index: usize) -> Expr {
        Expr::symbol(format!("#{index}"))
    }

    /// `e` with a letter for each outermost part that is `hidden`.
    fn hide(&mut self, e: &Expr, hidden: &impl Fn(&Expr) -> bool) -> Expr {
        if !hidden(e) {
            return e.map_children(|child| self.hide(child, hidden));
        }
        // The powers of one root share its letter.
        let (base, n) = e.split_exponent();
        let unit = if is_high_power(e) { n.abs() } else { Rational::new(1, n.denominator()) };
        let part = base.clone().pow(unit.clone());
        if !self.0.contains(&part) {
            self.0.push(part.clone());
        }
        Self::name(self.0.iter().take_while(|known| **known != part).count()).pow(n / unit)
    }

    fn reveal(&self, e: &Expr) -> Expr {
        neat(&self.0.iter().enumerate().fold(e.clone(), |e, (i, part)| e.substitute(&Self::name(i), part)))
    }
}

/// Whether `e` is a call or a power that is neither a product nor a root of a number.
fn is_opaque(e: &Expr) -> bool {
    match e {
        Expr::Power(base, n) if let Some(n) = n.as_number() => {
            is_high_power(e) || !n.is_integer() && base.as_number().is_none()
        }
        _ => matches!(e, Expr::Call(..) | Expr::Power(..) | Expr::RootSum(_)),
    }
}

/// Whether `e` is 0, as far as the tower can tell.
pub(super) fn is_zero(e: &Expr) -> bool {
    let e = Masks::default().hide(e, &is_high_power);
    e.is_zero() || Tower::of([&e]).is_ok_and(|(tower, [f])| tower.reduced(&f).is_some_and(|f| f.is_zero()))
}

/// The shortest spelling of `e` that the tower finds, by every identity that it knows.
pub(super) fn simplified(e: &Expr) -> Option<Expr> {
    let mut masks = Masks::default();
    let is_hidden = |e: &Expr| is_opaque(e) && Wave::of_call(e).is_none();
    let (tower, [f]) = Tower::of([&masks.hide(e, &is_hidden)]).ok()?;
    Some(masks.reveal(&tower.write(&f)))
}

/// A number, and powers of irreducible polynomials in x and in the kernels of `e`, whose product is `e`.
pub(super) fn factors(e: &Expr) -> Option<Vec<(Expr, i64)>> {
    let mut masks = Masks::default();
    let (tower, [f]) = Tower::of([&masks.hide(e, &is_opaque)]).ok()?;
    Some(powers(&f, false).iter().map(|(p, n)| (masks.reveal(&tower.write(p)), *n)).collect())
}

/// `e` over one denominator, in lowest terms.
pub(super) fn together(e: &Expr) -> Expr {
    let mut masks = Masks::default();
    let read = Tower::of([&masks.hide(e, &is_opaque)]);
    read.map_or_else(|_| e.clone(), |(tower, [f])| masks.reveal(&quotient(&tower, &f)))
}

fn quotient(tower: &Tower, f: &Fraction) -> Expr {
    Expr::product(powers(f, true).iter().map(|(p, n)| tower.write(p).pow(*n)))
}

/// The factors of `f`, a number among them. With `joining`, x − 1 and x + 1 stay together as x² − 1.
fn powers(f: &Fraction, joining: bool) -> Vec<(Fraction, i64)> {
    let mut powers: Vec<(Sparse, i64)> = Vec::new();
    for (p, side) in [(f.numerator(), 1), (f.denominator(), -1)].into_iter().filter(|(p, _)| !p.is_constant())
    {
        let is_large = p.len() > 1 && p.degrees().total_degree() > MAX_DEGREE;
        for (q, n) in if is_large { vec![(p.clone(), 1)] } else { p.factors(None) } {
            let (q, n) = (q.primitive(), side * n as i64);
            let shortens = |p: &Sparse| joining && (p * &q).len() + 2 <= p.len() + q.len();
            match powers.iter_mut().find(|(p, k)| *k == n && shortens(p)) {
                Some((p, _)) => *p = &*p * q,
                None => powers.push((q, n)),
            }
        }
    }
    let leading = |(p, n): &(Sparse, i64)| Fraction::from(p.leading().powi(*n));
    let number = Fraction::from(f.numerator().leading() / f.denominator().leading())
        / powers.iter().map(leading).product::<Fraction>();
    std::iter::once((number, 1)).chain(powers.into_iter().map(|(p, n)| (p.into(), n))).collect()
}

/// A rational function of x, whose coefficients may hold parameters.
pub(super) struct Quotient {
    pub value: RationalFunction<Fraction>,
    tower: Tower,
    masks: Masks,
}

impl Quotient {
    pub fn of(e: &Expr) -> Option<Self> {
        let is_large = |e: &Expr| e.split_exponent().1.abs() > (MAX_DEGREE as i64).into();
        if !is_rational(e) || e.nodes().any(is_large) {
            return None;
        }
        let mut masks = Masks::default();
        let (tower, [f]) = Tower::of([&masks.hide(e, &|e| is_opaque(e) && !varies(e))]).ok()?;
        Some(Self { value: f.in_variable(tower.index_of_x()), tower, masks })
    }

    pub fn constant(&self, c: &Fraction) -> Expr {
        self.masks.reveal(&quotient(&self.tower, c))
    }

    pub fn polynomial(&self, p: &Polynomial<Fraction>) -> Expr {
        Expr::sum(p.terms().rev().map(|(n, c)| self.constant(c) * Expr::x().pow(n as i64)))
    }

    /// The irreducible factors of the denominator, without fractions in them, and their multiplicities.
    pub fn poles(&self) -> Vec<(Polynomial<Fraction>, usize)> {
        let x = self.tower.index_of_x();
        let factors = Fraction::from_polynomial(self.value.denominator(), x).numerator().factors(None);
        factors
            .iter()
            .filter(|(p, _)| p.contains(x))
            .map(|(p, n)| (polynomial_in(&p.primitive(), x), *n))
            .collect()
    }
}

/// The coefficients a, b, c of `e` = ax² + bx + c, where a is not 0.
pub(super) fn quadratic(e: &Expr) -> Option<[Expr; 3]> {
    let q = Quotient::of(e)?;
    let p = q.value.as_polynomial().filter(|p| p.degree() == 2)?;
    Some([2, 1, 0].map(|n| q.constant(&p.coefficient(n))))
}

/// The degree of `e`, if it is a polynomial.
pub(super) fn degree(e: &Expr) -> Option<i64> {
    Some(Quotient::of(e)?.value.as_polynomial()?.degree() as i64)
}

/// `e` with the [`letter`] for `u`, and for the powers of `u`, where they are written out.
pub(super) fn as_written(e: &Expr, u: &Expr) -> Expr {
    let parts = |e: &Expr| match e {
        Expr::Call(Function::Exp, g) => (Function::Exp.of(1.into()), (**g).clone()),
        _ => as_power(e),
    };
    let (base, unit) = parts(u);
    e.replace(&|node| {
        if matches!(u, Expr::Sum(_)) {
            return ratio(node, u).map(|r| letter() * r);
        }
        let (other, exponent) = parts(node);
        let k = (other == base).then(|| ratio(&exponent, &unit))?.filter(Rational::is_integer)?;
        Some(letter().pow(k))
    })
}

/// The function g for which `e` is g(`u`), if one is found.
pub(super) fn in_terms_of(e: &Expr, u: &Expr) -> Option<Expr> {
    Some(neat(&rewritten(&as_written(e, u), u)?.substitute(&letter(), &Expr::x())))
}

/// `e` with the letter in the place of every x, factor by factor if that can be done.
fn rewritten(e: &Expr, u: &Expr) -> Option<Expr> {
    let is_root_in_u = |e: &Expr| {
        is_root(e) && u.nodes().any(|v| is_root(v) && v.split_exponent().0 == e.split_exponent().0)
    };
    let inside = |part: &Expr| {
        let mut children = part.children().into_iter().map(|child| rewritten(child, u));
        let mut failed = false;
        let new = part.map_children(|child| {
            children.next().flatten().unwrap_or_else(|| {
                failed = true;
                child.clone()
            })
        });
        if failed { part.clone() } else { new }
    };
    let is_closed = |part: &Expr| (is_kernel(part) || is_high_power(part)) && !is_root_in_u(part);
    let e = e.replace(&|part| is_closed(part).then(|| inside(part)));
    let (rest, done) = split(&e, varies);
    Some(if varies(&rest) { eliminated(&rest, u)? * done } else { e })
}

/// The kinds of function that `e` is an algebraic function of.
fn kinds(e: &Expr) -> Vec<Option<Function>> {
    match e {
        _ if !varies(e) => Vec::new(),
        _ if let Some(wave) = Wave::of_call(e) => {
            vec![Some(if wave.family.epsilon == 1 { Function::Sin } else { Function::Exp })]
        }
        Expr::Call(function, _) => vec![Some(*function)],
        Expr::Power(..) if is_kernel(e) && !is_root(e) => vec![Some(Function::Exp)],
        Expr::Symbol(_) => vec![None],
        _ => e.children().into_iter().flat_map(kinds).collect(),
    }
}

/// `e` as a rational function of the letter, which stands for `u`.
///
/// The equation letter = u is a polynomial equation for the highest generator t of u. If `e` is a function
/// of u, then t drops out when `e` is reduced by that equation. A root has a second equation, for what is under it.
fn eliminated(e: &Expr, u: &Expr) -> Option<Expr> {
    let (mut masks, available) = (Masks::default(), kinds(u));
    let is_hidden = |e: &Expr| is_opaque(e) && !varies(e);
    let [e, u] = [e, u].map(|e| masks.hide(e, &is_hidden));
    if !kinds(&e).iter().all(|kind| available.contains(kind)) || e.nodes().chain(u.nodes()).any(is_high_power)
    {
        return None;
    }
    let (tower, [mut h, mut relation]) = Tower::of([&e, &(u - letter())]).ok()?;
    while !tower.is_constant(&h) {
        let generators = tower.generators();
        let t = relation.numerator().variables().into_iter().rfind(|&t| !generators[t].is_constant())?;
        let modulus = polynomial_in(relation.numerator(), t);
        h = modulo(&h, &modulus, t)?;
        relation = match generators[t].kind {
            Kind::Root(n) => modulo(&(Fraction::variable(t).pow(n) - &generators[t].argument), &modulus, t),
            _ => None,
        }
        .unwrap_or_else(Fraction::zero);
    }
    let is_real = tower.conjugate(&h) == h;
    is_real.then(|| masks.reveal(&quotient(&tower, &h))).filter(|g| !varies(g))
}

/// The value of `h` where the polynomial `modulus` in `t` vanishes, if that is free of `t`.
fn modulo(h: &Fraction, modulus: &Polynomial<Fraction>, t: usize) -> Option<Fraction> {
    if !h.contains(t) {
        return Some(h.clone());
    }
    let is_small = |p: &Sparse| p.degree(t) <= 4 * MAX_DEGREE;
    let [a, b] = [h.numerator(), h.denominator()].map(|p| is_small(p).then(|| polynomial_in(p, t) % modulus));
    let (a, b) = (a?, b.filter(|b| !b.is_zero())?);
    let value = a.leading() / b.leading();
    (a == b.scaled(&value)).then_some(value)
}
