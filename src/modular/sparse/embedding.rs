//! The way from a number field to the integers modulo a prime, and back.
//!
//! Modulo a prime where the minimal polynomial has a root, that root stands for α. Where it has all its
//! roots, the images at them determine the coordinates of a number.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::algebra::multivariate::{Monomial, Number, Sparse};
use crate::algebra::{Polynomial, Rational};
use crate::limits::uncounted;
use crate::modular::chinese::Remainders;
use crate::modular::image::Image;
use crate::modular::integers::cleared;
use crate::modular::prime::Prime;

/// The search for a suitable prime gives up after so many in a row.
const PATIENCE: usize = 2000;
/// The roots are remembered for so many fields.
const REMEMBERED_FIELDS: usize = 64;

/// The terms of a polynomial modulo a prime, the leading one first.
pub type Terms = Vec<(Monomial, u64)>;

/// A prime, and the image of α modulo it.
#[derive(Clone, Copy)]
pub struct Embedding {
    pub prime: Prime,
    root: u64,
}

impl Embedding {
    /// Some embedding of the field that this number lies in.
    pub fn first(field: &Number) -> Option<Self> {
        primes_with_roots(field)
            .take(PATIENCE)
            .find_map(|(prime, roots)| Some(Self { prime, root: *roots.first()? }))
    }

    /// The images of the numbers in `p`, unless the prime divides a denominator.
    pub fn numbers(self, p: &Sparse) -> Option<Vec<u64>> {
        let Self { prime, root } = self;
        let image = |c: &Number| match c.coordinates() {
            [q] => prime.fraction(q),
            many => many
                .iter()
                .rev()
                .try_fold(0, |sum, q| Some(prime.add(prime.mul(sum, root), prime.fraction(q)?))),
        };
        p.terms().map(|(_, c)| image(c)).collect()
    }
}

/// The large primes, each with the distinct roots of the field's minimal polynomial. ℚ has the root 0.
fn primes_with_roots(field: &Number) -> impl Iterator<Item = (Prime, Rc<[u64]>)> {
    type Known = Rc<RefCell<Vec<Rc<[u64]>>>>;
    thread_local! {
        static FIELDS: RefCell<HashMap<Polynomial<Rational>, Known>> = RefCell::default();
        static ZERO: Rc<[u64]> = Rc::new([0]);
    }
    let remembered = |modulus: &Polynomial<Rational>| {
        FIELDS.with_borrow_mut(|fields| {
            if fields.len() > REMEMBERED_FIELDS {
                fields.clear();
            }
            fields.get(modulus).cloned().unwrap_or_else(|| fields.entry(modulus.clone()).or_default().clone())
        })
    };
    let known = field.modulus().map(|modulus| (modulus, remembered(modulus)));
    Prime::large().enumerate().map(move |(k, prime)| {
        let Some((modulus, known)) = &known else { return (prime, ZERO.with(Rc::clone)) };
        if known.borrow().len() == k {
            let roots =
                uncounted(|| prime.faithful_image(&cleared(modulus).0).map(|m| prime.distinct_roots(m)));
            known.borrow_mut().push(roots.unwrap_or_default().into());
        }
        (prime, known.borrow()[k].clone())
    })
}

impl Prime {
    fn distinct_roots(self, m: Image) -> Vec<u64> {
        // Every residue is a root of xᵖ − x, and half of them are roots of (x + k)^((p − 1)/2) − 1.
        let linear = self.gcd(self.difference(self.power_modulo(&[0, 1], self.p, &m), &[0, 1]), m);
        let (mut pending, mut roots, mut k) = (vec![linear], Vec::new(), 0);
        while let Some(f) = pending.pop() {
            k += 1;
            match f[..] {
                [] | [_] => {}
                [c, _] => roots.push(self.sub(0, c)),
                _ => {
                    let half = self.difference(self.power_modulo(&[k, 1], self.p / 2, &f), &[1]);
                    let factor = self.gcd(f.clone(), half);
                    pending.extend([self.div_rem(f, &factor).0, factor]);
                }
            }
        }
        roots
    }

    /// For each of the distinct `nodes`, the polynomial of least degree that is 1 there and 0 at the others.
    pub fn lagrange_basis(self, nodes: &[u64]) -> Vec<Image> {
        let linear = |node: u64| [self.sub(0, node), 1];
        let all = nodes.iter().fold(vec![1], |product, &node| self.product(&product, &linear(node)));
        let basis = |&node: &u64| {
            let others = self.div_rem(all.clone(), &linear(node)).0;
            let value = self.at(&others, node);
            self.scaled(others, self.inverse(value))
        };
        nodes.iter().map(basis).collect()
    }
}

/// Finds a polynomial over the field of `field` from its images, and returns what `confirm` makes of it.
/// Gives up when `image` does, or when the field splits modulo too few primes.
pub fn reconstruct<T>(
    field: &Number,
    image: &mut dyn FnMut(Embedding) -> Option<Terms>,
    confirm: &mut dyn FnMut(Sparse) -> Option<T>,
) -> Option<T> {
    let degree = field.modulus().map_or(1, Polynomial::degree);
    let mut primes = primes_with_roots(field);
    let (mut support, mut known) = (Vec::new(), Remainders::unknown(0));
    let (mut count, mut next_attempt, mut rejected) = (0, 0, None);
    loop {
        let (prime, roots) = primes.by_ref().take(PATIENCE).find(|(_, roots)| roots.len() == degree)?;
        let images: Vec<_> =
            roots.iter().map(|&root| image(Embedding { prime, root })).collect::<Option<_>>()?;
        let monomials = |terms: &Terms| terms.iter().map(|(m, _)| m.clone()).collect::<Vec<_>>();
        if images.iter().any(|terms| !terms.iter().map(|(m, _)| m).eq(&support)) {
            // A prime that divides a coefficient hides its term.
            support = monomials(&images[0]);
            (known, count, next_attempt) = (Remainders::unknown(degree * support.len()), 0, 0);
            if images[1..].iter().any(|terms| monomials(terms) != support) {
                continue;
            }
        }
        known.include(prime, &coordinates(prime, &roots, &images));
        count += 1;
        if count > next_attempt {
            next_attempt = count + count / 4;
            let Some(candidate) = candidate(&known, &support, field) else { continue };
            // More primes will not change a candidate that has come twice.
            if rejected.replace(candidate.clone()).is_some_and(|earlier| earlier == candidate) {
                return None;
            }
            if let Some(result) = confirm(candidate) {
                return Some(result);
            }
        }
    }
}

/// The coordinates of each coefficient in turn, from its values at the roots.
fn coordinates(prime: Prime, roots: &[u64], images: &[Terms]) -> Vec<u64> {
    let mut coordinates = vec![0; roots.len() * images[0].len()];
    for (basis, terms) in prime.lagrange_basis(roots).iter().zip(images) {
        for (number, &(_, value)) in coordinates.chunks_mut(roots.len()).zip(terms) {
            number.iter_mut().zip(basis).for_each(|(c, &b)| *c = prime.add(*c, prime.mul(value, b)));
        }
    }
    coordinates
}

fn candidate(known: &Remainders, support: &[Monomial], field: &Number) -> Option<Sparse> {
    let (numerators, denominator) = known.fractions()?;
    let degree = field.modulus().map_or(1, Polynomial::degree);
    let coordinate = |k| Rational::from_parts(&numerators.coefficient(k), &denominator);
    let number = |k: usize| field.with_coordinates((k * degree..(k + 1) * degree).map(coordinate).collect());
    Some(Sparse::from_terms(support.iter().enumerate().map(|(k, m)| (m.clone(), number(k)))))
}
