//! Proofs for rational functions of x, sines and cosines. Replacing x by ix makes those hyperbolic.

use super::read::MAX_MULTIPLE;
use super::{Element, Qx, integrate_in_one_generator};
use crate::Verdict;
use crate::algebra::{Complex, Field, Rational, Ring};
use crate::elementary::gaussian::constant::parts;
use crate::elementary::gaussian::rewrite::tidy;
use crate::expr::Function::{Cos, Exp, Sin};
use crate::expr::{Expr, Express, Obstacle};
use crate::working::Working;

/// A longer integrand is not tried: the gcds over ℚ(x) would be slow, and the rules try many integrands.
const MAX_SIZE: usize = 30;

/// The verdict that the integral of `f` is not elementary, if that is so for a part of f(ix).
pub(super) fn refutation(f: &Expr, working: &mut Working) -> Option<Verdict> {
    let Complex { re, im } = (f.size() <= MAX_SIZE).then(|| rotated(&f.in_basic_functions()))??;
    [("real", re), ("imaginary", im)].into_iter().find_map(|(name, part)| {
        working.attempt(|working| {
            working.heading("A quarter turn");
            working.say(&format!("{ROTATION} Its {name} part is ${{}}$."), &[&part]);
            let Verdict::NonElementary(reason) = integrate_in_one_generator(&part, working)? else {
                return None;
            };
            let opening = format!("replacing $x$ by $i·x$ gives a function with the {name} part ${{}}$; ");
            Some(Verdict::NonElementary(working.phrase(&opening, &[&part]) + &reason))
        })
    })
}

const ROTATION: &str = "Replace $x$ by $i·x$, which turns sines and cosines into real exponentials. If the \
    integral is elementary, so are those of the real and the imaginary part of the new function.";

/// f(ix), if `f` is rational in x and in the sines and cosines of multiples of one odd rational function.
fn rotated(f: &Expr) -> Option<Complex<Expr>> {
    let angles = f.nodes().filter_map(|e| if let Expr::Call(Sin | Cos, u) = e { Some(u) } else { None });
    let angles = angles.map(|u| u.to_rational_function(&Expr::x()).ok()).collect::<Option<Vec<_>>>()?;
    let first = angles.first().filter(|u| !u.is_zero())?;
    let multiples = angles.iter().map(|u| (u / first).as_constant()).collect::<Option<Vec<_>>>()?;
    let unit = first.scaled(&multiples.iter().fold(Rational::zero(), |gcd, k| gcd.gcd(k)));
    let ix = Qx::x().map(Complex::<Rational>::rational).scaled(&Complex::i());
    let turned = Some(parts(&unit.map(Complex::rational).compose(&ix)?)).filter(|u| u.re.is_zero())?;
    // With θ = exp w, where unit(ix) = i·w, cosines become cosh and sines become i·sinh.
    let leaf = |e: &Expr| match e {
        Expr::Call(function @ (Sin | Cos), u) => {
            let k = (u.to_rational_function(&Expr::x()).ok()? / &unit).as_constant()?.to_i64()?;
            let power = (k.abs() <= MAX_MULTIPLE).then(|| Element::x().powi(k))?;
            let mean = |other: Element| (&power + other) / Element::integer(2);
            Some(match function {
                Cos => Complex::real(mean(power.inverse())),
                _ => Complex::i().scaled(&mean(-power.inverse())),
            })
        }
        _ => (*e == Expr::x()).then(|| Complex::i().scaled(&Element::constant(Qx::x()))),
    };
    let value = f.interpret(&mut |e| leaf(e).ok_or_else(|| Obstacle::Outside(e.clone()))).ok()?;
    let variables = [Exp.of(turned.im.to_expr()), Expr::x()];
    let write = |part: &Element| tidy(&part.express(&variables));
    Some(Complex { re: write(&value.re), im: write(&value.im) })
}
