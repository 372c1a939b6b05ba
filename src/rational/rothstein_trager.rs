//! The Rothstein–Trager algorithm: residues from a resultant, and logarithms from gcds over number fields.
//!
//! ```
//! use antiderivative::{expr::Expr, rational::rothstein_trager, working::Working};
//!
//! let text = "(x^4 - 3x^2 + 6)/(x^6 - 5x^4 + 5x^2 + 4)";
//! let f = text.parse::<Expr>()?.to_rational_function(&Expr::x()).unwrap();
//! let sums = rothstein_trager::logarithms(&f, &mut Working::silent());
//! // The sum of y·log(argument) over the roots y of this polynomial:
//! assert_eq!(sums[0].residues.to_string(), "x^2 + 1/4");
//! assert_eq!(sums[0].argument.to_string(), "x^3 + 2*y*x^2 - 3*x - 4*y");
//! # Ok::<(), antiderivative::Error>(())
//! ```

use super::LogSum;
use crate::algebra::resultant::subresultants;
use crate::algebra::{Algebraic, Field, Polynomial, Rational, RationalFunction, Ring};
use crate::expr::Express;
use crate::working::Working;

/// D and A − y·D′ for `f` = A/D, over a ring that holds `y` and into which `embed` takes the rationals.
// ANCHOR: pair
pub fn pair<R: Ring>(
    f: &RationalFunction<Rational>,
    y: &R,
    embed: impl Fn(&Rational) -> R,
) -> [Polynomial<R>; 2] {
    let (a, d) = (f.numerator().map(&embed), f.denominator().map(&embed));
    let difference = a - d.derivative().scaled(y);
    [d, difference]
}

/// R(y) = resₓ(D, A − y·D′) for `f` = A/D. Its roots are the residues.
pub fn resultant(f: &RationalFunction<Rational>) -> Polynomial<Rational> {
    let [d, difference] = pair(f, &Polynomial::x(), |c| Polynomial::constant(c.clone()));
    subresultants(&d, &difference).resultant()
}
// ANCHOR_END: pair

/// The logarithmic part of `f`, which is proper and has a squarefree denominator: one sum for each
/// irreducible factor of the resultant, with a monic argument.
// ANCHOR: logarithms
pub fn logarithms(f: &RationalFunction<Rational>, working: &mut Working) -> Vec<LogSum<Rational>> {
    let r = resultant(f).monic();
    show_resultant(f, &r, working);
    let sum_for = |(m, multiplicity): (Polynomial<Rational>, usize)| {
        // One root of m stands for them all, and the gcd is computed in its field.
        let [d, difference] = pair(f, &Algebraic::root_of(&m), Algebraic::rational);
        let sum = LogSum::from_algebraic(&m.monic(), &d.gcd(&difference));
        show_sum(&sum, multiplicity, working);
        sum
    };
    r.irreducible_factors().into_iter().map(sum_for).collect()
}
// ANCHOR_END: logarithms

fn show_resultant(f: &RationalFunction<Rational>, r: &Polynomial<Rational>, working: &mut Working) {
    working.heading("Rothstein–Trager");
    working.say(
        "With $A = {}$ and $D = {}$, the resultant of $D$ and $A − y·D′$, made monic, is",
        &[f.numerator(), f.denominator()],
    );
    working.show("R = {}", &[&r.express(&[])]);
}

fn show_sum(sum: &LogSum<Rational>, multiplicity: usize, working: &mut Working) {
    let m = sum.residues.express(&[]);
    let factor = m.pow(multiplicity as i64);
    if sum.residues.degree() == 1 {
        let c = -sum.residues.coefficient(0);
        working.say("The factor ${}$ gives the residue $y = {}$, and over $ℚ$", &[&factor, &c]);
    } else {
        working.say(
            "The factor ${}$ gives {} residues. If $y$ is any of them, then over $ℚ(y)$",
            &[&factor, &sum.residues.degree()],
        );
    }
    working.show("gcd(D, A − y·D′) = {}", &[&sum.argument]);
}
