use crate::random::rational;
use crate::seeds::for_seeds;
use num_traits::{Signed, Zero};
use pepcert_algebra::{Rational, Signs, exact_sqrt, integer};
use pepcert_fixed::Interval;
use rand::Rng;

/// A random computation, with its exact value. Each leaf is blurred by `sqrt(2)^2 / 2`, so that every step rounds.
fn computation(depth: u32, bits: u64, rng: &mut impl Rng) -> (Interval, Rational) {
    if depth == 0 {
        let (root, exact) = (Interval::from(integer(2)).sqrt(bits).unwrap(), rational(rng));
        return (root.mul(&root, bits).mul(&(&exact / integer(2)).into(), bits), exact);
    }
    let ((p, a), (q, b)) = (computation(depth - 1, bits, rng), computation(depth - 1, bits, rng));
    let (interval, exact) = match (rng.random_range(0..7), q.inverse(bits), p.mul(&p, bits).sqrt(bits)) {
        (0, ..) => (p.add(&q, bits), a + b),
        (1, ..) => (p.add(&p.negated(), bits), Rational::zero()),
        (2, ..) => (p.min(&q), a.min(b)),
        (3, Some(inverse), _) => (inverse, b.recip()),
        (4, _, Some(root)) => (root, a.abs()),
        _ => (p.mul(&q, bits), a * b),
    };
    assert!(interval.low() <= &exact && &exact <= interval.high(), "{interval:?} {exact}");
    assert!(Signs::of(exact.cmp(&Rational::zero())).implies(interval.signs()));
    assert!(interval.floor().is_none_or(|floor| floor.exact() == Some(&exact.floor())));
    (interval, exact)
}

#[test]
fn intervals_enclose_the_exact_value_at_any_precision() {
    for_seeds(600, |rng| drop(computation(4, rng.random_range(2..40), rng)));
}

#[test]
fn intervals_are_narrow_at_high_precision() {
    for_seeds(100, |rng| {
        let (interval, _) = computation(3, 200, rng);
        assert!(interval.high() - interval.low() < integer(2).pow(-80));
    });
}

#[test]
fn roots_are_enclosed_and_exact_where_they_can_be() {
    for_seeds(500, |rng| {
        let number = rational(rng);
        match Interval::from(number.clone()).sqrt(rng.random_range(2..80)) {
            Some(root) => {
                assert!(!root.low().is_negative() && root.low().pow(2) <= number && number <= root.high().pow(2))
            }
            None => assert!(number.is_negative()),
        }
        assert_eq!(exact_sqrt(&number.pow(2)), Some(number.abs()));
        assert_eq!(exact_sqrt(&(number.pow(2) * integer(2))).is_some(), number.is_zero());
    });
}
