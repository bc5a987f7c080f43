use crate::random::{SYMBOLS, point, poly, rational, value};
use crate::seeds::for_seeds;
use num_traits::Zero;
use pepcert_algebra::{Linear, Poly, Ratio, Rational, Ring, Rule, integer, parse_rational};
use rand::Rng;

/// Also checks the form that the signs of a quotient are read from.
fn ratio_value(ratio: &Ratio, at: &[Rational]) -> Rational {
    for part in ratio.denominator().keys().chain([ratio.numerator()]) {
        assert_eq!(part.clone().split_content().0, 1.into(), "{ratio:?}");
    }
    let factors = ratio.denominator().iter().map(|(factor, &exponent)| value(factor, at).pow(exponent as i32));
    ratio.scale() * value(ratio.numerator(), at) / factors.product::<Rational>()
}

/// A random expression and its value. It divides only by what is not zero at the point, as the checker does.
fn expression(ring: &Ring, at: &[Rational], depth: u32, rng: &mut impl Rng) -> (Ratio, Rational) {
    if depth == 0 {
        let leaf = poly(rng, SYMBOLS);
        return (ring.reduce(leaf.clone().into()).unwrap(), value(&leaf, at));
    }
    let ((p, a), (q, b)) = (expression(ring, at, depth - 1, rng), expression(ring, at, depth - 1, rng));
    let (ratio, expected) = match rng.random_range(0..6) {
        0 => (ring.add(&p, &q), a + b),
        1 => (ring.sub(&p, &q), a - b),
        2 => (ring.pow(&p, 2), a.pow(2)),
        3 | 4 if !b.is_zero() => (ring.mul(&p, &ring.inverse(&q).unwrap()), a / b),
        _ => (ring.mul(&p, &q), a * b),
    };
    (ratio.unwrap(), expected)
}

/// Rules for the last two symbols, each in terms of earlier ones, that hold at the point.
fn ring_at(at: &[Rational], rng: &mut impl Rng) -> Ring {
    let mut ring = Ring::default();
    for symbol in SYMBOLS - 2..SYMBOLS {
        let (degree, mut part) = (rng.random_range(1..=3), Ratio::from(poly(rng, symbol)));
        let divisor = Poly::symbol(0) + Poly::constant(100);
        if rng.random_bool(0.5) {
            part = ring.mul(&part, &ring.inverse(&divisor.into()).unwrap()).unwrap();
        }
        let rest = at[symbol].pow(i32::from(degree)) - ratio_value(&part, at);
        ring.rules.push(Rule { symbol, degree, value: ring.add(&part, &rest.into()).unwrap() });
    }
    ring
}

#[test]
fn quotients_keep_their_values() {
    for_seeds(400, |rng| {
        let at = point(rng);
        let (ratio, expected) = expression(&Ring::default(), &at, 3, rng);
        assert_eq!(ratio_value(&ratio, &at), expected);
    });
}

#[test]
fn rules_keep_values_and_are_used_up() {
    for_seeds(200, |rng| {
        let at = point(rng);
        let ring = ring_at(&at, rng);
        let (ratio, expected) = expression(&ring, &at, 2, rng);
        assert_eq!(ratio_value(&ratio, &at), expected);
        assert!(ring.rules.iter().all(|rule| ratio.numerator().degrees().degree(rule.symbol) < rule.degree));
    });
}

#[test]
fn the_laws_of_a_field_give_exactly_zero() {
    for_seeds(150, |rng| {
        let (at, ring) = (point(rng), Ring::default());
        let [a, b, c] = [(); 3].map(|()| expression(&ring, &at, 1, rng).0);
        let (add, mul) =
            (|x: &Ratio, y: &Ratio| ring.add(x, y).unwrap(), |x: &Ratio, y: &Ratio| ring.mul(x, y).unwrap());
        assert!(ring.sub(&mul(&a, &add(&b, &c)), &add(&mul(&a, &b), &mul(&c, &a))).unwrap().is_zero());
        match ring.inverse(&a) {
            Ok(inverse) => assert!(ring.sub(&mul(&a, &inverse), &Ratio::integer(1)).unwrap().is_zero()),
            Err(_) => assert!(a.is_zero()),
        }
    });
}

#[test]
fn rules_that_go_round_in_a_circle_stop() {
    let rule = |symbol, other| Rule { symbol, degree: 1, value: Poly::symbol(other).into() };
    assert!(Ring { rules: vec![rule(0, 1), rule(1, 0)] }.reduce(Poly::symbol(0).into()).is_err());
}

#[test]
fn combinations_keep_their_coefficients_and_differ_when_these_do() {
    for_seeds(200, |rng| {
        let (at, ring) = (point(rng), Ring::default());
        let [(p, a), (q, b), (r, c)] = [(); 3].map(|()| expression(&ring, &at, 1, rng));
        let first = Linear::term(0, p).added(&ring, &Linear::atom(1)).unwrap();
        let sum = first.clone().plus(&ring, &q, &Linear::term(0, r.clone())).unwrap();
        assert_eq!(ratio_value(&sum.coefficient(0), &at), a + b * c);
        assert_eq!(sum.equals(&ring, &first), Ok(q.is_zero() || r.is_zero()));
        assert!(sum.clone().minus(&ring, &sum).unwrap().is_zero());
    });
}

#[test]
fn written_numbers_are_read_exactly() {
    for_seeds(200, |rng| {
        let (number, digits, shift) = (rational(rng), rng.random_range(0..100_000), rng.random_range(-30..30));
        assert_eq!(parse_rational(&number.to_string()), Some(number));
        let decimal = format!("-{}.{:03}e{shift}", digits / 1000, digits % 1000);
        assert_eq!(parse_rational(&decimal), Some(-integer(digits) * integer(10).pow(shift - 3)));
    });
    for text in ["", ".", "1/0", "1e", "--1", "1_000", "1.2.3", "0x10", "nan", "1e999999999", "1/2/3", "1,5"] {
        assert_eq!(parse_rational(text), None, "{text}");
    }
}
