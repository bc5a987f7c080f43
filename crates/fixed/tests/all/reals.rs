//! Balls hold the true result, and reals find identities only where there are some.

use pepcert_algebra::{BigInt, Rational, Signs, integer, parse_rational, watch};
use pepcert_fixed::{Ball, Balls, Real, Reals};

/// Few places, so that every rounding matters.
const BITS: u64 = 3;

/// Small balls, each with its ends and its middle.
fn balls() -> Vec<(Ball, [Rational; 3])> {
    let ball = |(middle, radius): (i32, i32)| {
        let points = [middle - radius, middle, middle + radius].map(|point| integer(point) / integer(1 << BITS));
        (Ball { middle: middle.into(), radius: radius.into() }, points)
    };
    [-37, -9, -1, 0, 2, 7, 8, 53]
        .into_iter()
        .flat_map(|middle| [0, 1, 6].map(|radius| (middle, radius)))
        .map(ball)
        .collect()
}

fn holds(ball: &Ball, value: &Rational) -> bool {
    (integer(ball.low())..=integer(ball.high())).contains(&(value * integer(1 << BITS)))
}

#[test]
fn balls_hold_the_result() {
    for (a, xs) in balls() {
        for x in &xs {
            assert!(Signs::of(x.cmp(&integer(0))).implies(a.signs()));
            assert!(holds(&Ball::new(&(x / integer(7)), BITS), &(x / integer(7))));
            assert!(a.inverse(BITS).is_none_or(|inverse| holds(&inverse, &x.recip())));
            assert!(a.sqrt(BITS).is_none_or(|root| {
                let square = |end: BigInt| integer(end.max(0.into()).pow(2)) / integer(1 << (2 * BITS));
                (square(root.low())..=square(root.high())).contains(x)
            }));
            for (b, ys) in balls() {
                let vector = Balls::new(vec![b.middle.clone()], b.radius.clone());
                let twice = Balls::combine([(&a, &vector), (&a, &vector)], BITS).get(0);
                for y in &ys {
                    assert!(holds(&a.add(&b), &(x + y)) && holds(&a.min(&b), x.min(y)));
                    assert!(holds(&a.mul(&b, BITS), &(x * y)) && holds(&twice, &(x * y * integer(2))));
                }
            }
        }
    }
}

fn number(text: &str) -> Real {
    Real::Exact(parse_rational(text).unwrap())
}

#[test]
fn identities_are_found_and_near_misses_are_not() {
    let reals = Reals::new(128);
    let minus = |a: &Real, b: &Real| reals.add(a, &reals.negate(b));
    let (one, root) = (number("1"), reals.sqrt(&number("5")).unwrap());
    let golden = reals.mul(&number("1/2"), &reals.add(&one, &root));
    let over = reals.inverse(&reals.add(&one, &golden)).unwrap();
    for (left, right) in [
        (reals.mul(&golden, &golden), reals.add(&golden, &one)),
        (reals.inverse(&golden).unwrap(), minus(&golden, &one)),
        (reals.add(&over, &reals.mul(&golden, &over)), one.clone()),
        (reals.sqrt(&reals.add(&golden, &one)).unwrap(), reals.sqrt(&reals.mul(&golden, &golden)).unwrap()),
    ] {
        assert_eq!(reals.signs(&minus(&left, &right)), Signs::ZERO);
        // These differ by less than the enclosures can show.
        for near in [reals.add(&right, &number("1e-100")), reals.add(&right, &reals.mul(&root, &number("1e-100")))] {
            assert_eq!(reals.signs(&minus(&left, &near)), Signs::ANY);
            assert!(reals.inverse(&minus(&left, &near)).is_none());
        }
    }
    let near_root = reals.sqrt(&reals.add(&number("5"), &number("1e-100"))).unwrap();
    assert_eq!(reals.signs(&minus(&root, &near_root)), Signs::ANY);
    assert_eq!(reals.earliest(near_root.clone()), near_root);
    assert_eq!(reals.floor(&reals.mul(&root, &root)), Some(5.into()));
    assert_eq!(reals.floor(&reals.mul(&root, &near_root)), None);
}

#[test]
fn numbers_stay_right_wherever_their_computation_is_abandoned() {
    let reals = Reals::new(256);
    let defect = |radicand: i32| {
        let radicand = Real::Exact(integer(radicand));
        let root = reals.sqrt(&radicand).unwrap();
        reals.add(&reals.mul(&root, &root), &reals.negate(&radicand))
    };
    for first in 2..200 {
        assert!(watch::until(|| true, || (first..100_000).for_each(|radicand| drop(defect(radicand)))).is_none());
        assert_eq!(reals.signs(&defect(first)), Signs::ZERO);
    }
}
