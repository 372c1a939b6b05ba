//! `Rational` against num-rational, above all where a number outgrows a machine word.

use antiderivative::algebra::{BigInt, Rational, Ring};
use num_rational::BigRational;
use proptest::prelude::*;

use crate::common::seeded;

pub fn integers() -> impl Strategy<Value = BigInt> {
    let near_a_power = (prop::sample::select(vec![31, 32, 62, 63, 64, 127, 128]), -2..=2, any::<bool>())
        .prop_map(|(bits, offset, negative)| {
            ((BigInt::one() << bits) + offset) * if negative { -1 } else { 1 }
        });
    let smooth = prop::collection::vec(-30i64..30, 0..60)
        .prop_map(|factors| factors.into_iter().map(|n| BigInt::from(n | 1)).product());
    prop_oneof![
        (-12i64..=12).prop_map(BigInt::from),
        any::<i64>().prop_map(BigInt::from),
        near_a_power,
        smooth
    ]
}

fn pairs() -> impl Strategy<Value = (Rational, BigRational)> {
    (integers(), integers().prop_filter("zero", |d| !d.is_zero()))
        .prop_map(|(n, d)| (Rational::new(n.clone(), d.clone()), BigRational::new(n, d)))
}

fn assert_same(ours: Rational, theirs: BigRational) {
    assert_eq!((&ours.numerator(), &ours.denominator()), (theirs.numer(), theirs.denom()));
    assert_eq!(ours.to_string(), theirs.to_string());
    // Equal numbers must be stored alike, however they came about.
    assert_eq!(ours, Rational::new(theirs.numer() * 3, theirs.denom() * 3));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn arithmetic_agrees_with_num_rational((a, p) in pairs(), (b, q) in pairs()) {
        assert_same(&a + &b, &p + &q);
        assert_same(&a - &b, &p - &q);
        assert_same(&a + &b - &b, p.clone());
        assert_same(&a * &b, &p * &q);
        assert_same(a.floor(), p.floor());
        prop_assert_eq!(a.cmp(&b), p.cmp(&q));
        prop_assert_eq!(a.bits(), p.numer().bits().max(p.denom().bits()));
        if !b.is_zero() {
            assert_same(&a / &b, &p / &q);
            let (m, n) = (&a / a.gcd(&b), &b / a.gcd(&b));
            prop_assert!(m.is_integer() && n.is_integer() && m.gcd(&n).is_one());
        }
    }
}
