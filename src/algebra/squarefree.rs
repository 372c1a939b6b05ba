//! Squarefree factorization: sorting the factors of a polynomial by multiplicity, with nothing but gcds.
//!
//! ```
//! use antiderivative::algebra::{Polynomial, Rational};
//!
//! let p = Polynomial::<Rational>::from_integers(&[4, 16, 33, 51, 61, 55, 39, 21, 7, 1]);
//! let factors: Vec<_> = p.squarefree_factors().iter().map(|(d, i)| format!("({d})^{i}")).collect();
//! assert_eq!(factors, ["(x^3 + 2*x^2 + x + 2)^2", "(x + 1)^3"]);
//! assert_eq!(p.squarefree_part().to_string(), "x^4 + 3*x^3 + 3*x^2 + 3*x + 2");
//! ```

use super::{Field, Polynomial};
use crate::expr::Express;
use crate::working::Working;

impl<K: Field> Polynomial<K> {
    /// The monic, squarefree, pairwise coprime Dᵢ with self = lc·∏ Dᵢⁱ, each with its i, by rising i.
    /// Factors equal to 1 are left out.
    pub fn squarefree_factors(&self) -> Vec<(Self, usize)> {
        yun_rounds(self, |_, _| {})
    }

    /// The monic polynomial that has each root of `self`, which is not 0, once.
    // ANCHOR: part
    pub fn squarefree_part(&self) -> Self {
        (self / self.gcd(&self.derivative())).monic()
    }
    // ANCHOR_END: part
}

/// [`Polynomial::squarefree_part`], which is Coutinho's Algorithm 3.1, with its working.
pub fn remove_squares<K: Field + Express>(d: &Polynomial<K>, working: &mut Working) -> Polynomial<K> {
    let part = d.squarefree_part();
    if working.is_recording() {
        working.show("D′ = {}", &[&d.derivative()]);
        working.show("gcd(D, D′) = {}", &[&(d / &part).monic()]);
        working.show("sqf(D) = {}", &[&part]);
    }
    part
}

/// The same factors as [`Polynomial::squarefree_factors`], by Coutinho's Algorithm 3.2.
// ANCHOR: repeated_gcds
pub fn repeated_gcds<K: Field + Express>(
    d: &Polynomial<K>,
    working: &mut Working,
) -> Vec<(Polynomial<K>, usize)> {
    let mut list = vec![Polynomial::constant(d.leading())];
    let mut g = d.monic();
    working.say("The list starts as $[{}]$.", &[&list]);
    while !g.is_constant() {
        let h = g.gcd(&g.derivative());
        // Dividing sqf(g) by sqf(h) leaves the simple factors.
        list.push(&g / &h / h.squarefree_part());
        let i = list.len() - 1;
        working.row(&["i", "H = gcd(G, G′)", r#""list""#], &[&i, &h, &list]);
        g = h;
    }
    list.into_iter().zip(0..).filter(|(factor, _)| !factor.is_constant()).collect()
}
// ANCHOR_END: repeated_gcds

/// [`Polynomial::squarefree_factors`], which is Yun's algorithm, with its working.
pub fn yun<K: Field + Express>(d: &Polynomial<K>, working: &mut Working) -> Vec<(Polynomial<K>, usize)> {
    yun_rounds(d, |i, [b, e, factor]| {
        working.row(&["i", "B_i", "E_i = C_i − B_i′", "D_i = gcd(B_i, E_i)"], &[&i, b, e, factor])
    })
}

// ANCHOR: yun
fn yun_rounds<K: Field>(
    d: &Polynomial<K>,
    mut report: impl FnMut(usize, [&Polynomial<K>; 3]),
) -> Vec<(Polynomial<K>, usize)> {
    let mut factors = Vec::new();
    if d.is_constant() {
        return factors;
    }
    let repeated = d.gcd(&d.derivative());
    let (mut b, mut c, mut i) = (d / &repeated, d.derivative() / &repeated, 1);
    while !b.is_constant() {
        let e = c - b.derivative();
        let factor = b.gcd(&e);
        report(i, [&b, &e, &factor]);
        (b, c) = (b / &factor, e / &factor);
        if !factor.is_constant() {
            factors.push((factor, i));
        }
        i += 1;
    }
    factors
}
// ANCHOR_END: yun
