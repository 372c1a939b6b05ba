//! One step down from a square root
//!
//! The pair (a, b) stands for a + b·√r, where a, b and r are rational functions. You are given the form
//! v + Σ c·log u, with such pairs for v and each u, and its derivative is known to be free of √r.
//! Return a form with the same derivative and no root in it.
//!
//! Hint: average the form and its conjugate, which has −√r for √r. Start from `Form::new(..)`, and add
//! each logarithm with `plus_log(c, u)`. The product of a + b·√r and its conjugate is a² − b²·r.

use antiderivative::algebra::{Rational, RationalFunction, Ring};
use antiderivative::elementary::liouville::Form;

type Qx = RationalFunction<Rational>;
type Pair = (Qx, Qx);

pub fn descend(r: &Qx, v: &Pair, logarithms: &[(Qx, Pair)]) -> Form<Qx> {
    // SOLUTION
    let mut form = Form::new(v.0.clone());
    for (c, (a, b)) in logarithms {
        form = form.plus_log(c / Qx::integer(2), a.pow(2) - b.pow(2) * r);
    }
    form
    // END SOLUTION
}

#[cfg(test)]
mod tests {
    use antiderivative::elementary::differential_field::RationalFunctions;

    use super::*;

    #[test]
    fn the_logarithm_of_a_root_is_half_a_logarithm() {
        let (x, one) = (Qx::x(), Qx::one());
        // x² + 6·log √x
        let form = descend(&x, &(x.pow(2), Qx::zero()), &[(Qx::integer(6), (Qx::zero(), one))]);
        let expected = Qx::integer(2) * &x + Qx::integer(3) / &x;
        assert_eq!(form.derivative(&RationalFunctions::new()), Ok(expected));
    }

    #[test]
    fn roots_that_cancel_between_two_logarithms() {
        let (x, one) = (Qx::x(), Qx::one());
        // With r = x³ + 1, log(x + √r) + log(x² − x·√r) is the logarithm of x·(x² − r).
        let r = x.pow(3) + &one;
        let logarithms = [(one.clone(), (x.clone(), one.clone())), (one, (x.pow(2), -&x))];
        let form = descend(&r, &(Qx::zero(), Qx::zero()), &logarithms);
        let product = &x * (x.pow(2) - &r);
        assert_eq!(form.derivative(&RationalFunctions::new()), Ok(product.derivative() / product));
    }
}
