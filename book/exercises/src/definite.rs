//! Counting poles with Sturm's theorem
//!
//! Given a squarefree polynomial `p` of positive degree and rational numbers `a` < `b`, return the number
//! of real roots of `p` with a < x ≤ b. Use no floating point.
//!
//! Hint: start from p and p′, and append minus the remainder (`%`) of the last two until you reach a
//! constant. `q.at(&x)` is the value of q at x. Leave out zeros when you count the changes of sign.

use antiderivative::algebra::{Polynomial, Rational, Ring};

pub fn count_roots(p: &Polynomial<Rational>, a: &Rational, b: &Rational) -> usize {
    // SOLUTION
    let mut sequence = vec![p.clone(), p.derivative()];
    while let [.., before, last] = &sequence[..]
        && !last.is_constant()
    {
        sequence.push(-(before % last));
    }
    let changes = |x: &Rational| {
        let values: Vec<_> = sequence.iter().map(|q| q.at(x)).filter(|value| !value.is_zero()).collect();
        values.windows(2).filter(|pair| pair[0].is_negative() != pair[1].is_negative()).count()
    };
    changes(a) - changes(b)
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_at_the_upper_end_counts_and_one_at_the_lower_end_does_not() {
        let p = Polynomial::from_integers(&[0, -1, 0, 1]);
        for (a, b, count) in [(-2, 2, 3), (-1, 1, 2), (-2, 0, 2), (1, 5, 0)] {
            assert_eq!(count_roots(&p, &a.into(), &b.into()), count, "for {p} from {a} to {b}");
        }
    }

    #[test]
    fn a_near_miss_is_told_from_two_close_roots() {
        let square = Polynomial::<Rational>::from_integers(&[-2, 0, 1]).pow(2);
        let tiny = Polynomial::constant(Rational::new(1, 10).pow(40));
        assert_eq!(count_roots(&(&square + &tiny), &1.into(), &2.into()), 0);
        assert_eq!(count_roots(&(&square - &tiny), &1.into(), &2.into()), 2);
    }
}
