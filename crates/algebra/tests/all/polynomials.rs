use crate::random::{SYMBOLS, point, poly, value};
use crate::seeds::for_seeds;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use pepcert_algebra::{BigInt, Monomial, Poly, Rational, work};

fn assert_canonical(poly: &Poly) {
    assert!(poly.terms().windows(2).all(|pair| pair[0].0 < pair[1].0), "{poly:?}");
    assert!(poly.terms().iter().all(|term| !term.1.is_zero()), "{poly:?}");
}

#[test]
fn operations_agree_with_values_and_keep_one_form() {
    for_seeds(500, |rng| {
        let (p, q, at) = (poly(rng, SYMBOLS), poly(rng, SYMBOLS), point(rng));
        let (a, b) = (value(&p, &at), value(&q, &at));
        for (result, expected) in [
            (p.clone() + q.clone(), &a + &b),
            (p.clone() - q.clone(), &a - &b),
            (p.times(&q).unwrap(), &a * &b),
            (p.pow(3).unwrap(), a.pow(3)),
            (p.scaled(&BigInt::from(-3)), &a * BigInt::from(-3)),
            (p.scaled(&BigInt::zero()), Rational::zero()),
        ] {
            assert_canonical(&result);
            assert_eq!(value(&result, &at), expected);
        }
        assert_eq!((p.clone() + q.clone()).times(&(p.clone() - q.clone())), Ok(p.pow(2).unwrap() - q.pow(2).unwrap()));
    });
}

#[test]
fn division_finds_each_exact_quotient_and_no_other() {
    for_seeds(1_000, |rng| {
        let (p, q, rest) = (poly(rng, SYMBOLS), poly(rng, SYMBOLS), poly(rng, 2));
        let product = p.times(&q).unwrap();
        assert_eq!(product.divided_by(&q), (!q.is_zero()).then(|| p.clone()));
        for dividend in [product + rest, p] {
            if let Some(quotient) = dividend.divided_by(&q) {
                assert_eq!(quotient.times(&q).unwrap(), dividend);
            }
        }
    });
}

#[test]
fn the_parts_of_a_polynomial_make_it_up_again() {
    for_seeds(500, |rng| {
        let p = poly(rng, SYMBOLS).scaled(&6.into());
        let (content, primitive) = p.clone().split_content();
        assert_eq!(primitive.scaled(&content), p);
        assert!(primitive.terms().last().unwrap().1.is_positive());
        assert_eq!(primitive.terms().iter().fold(BigInt::zero(), |gcd, term| gcd.gcd(&term.1)), 1.into());

        let (monomial, rest) = p.split_monomial();
        assert_eq!(rest.times(&Poly::monomial(monomial)).unwrap(), p);
        assert_eq!(rest.split_monomial().0, Monomial::ONE);

        for symbol in 0..SYMBOLS {
            let parts = p.coefficients(symbol);
            parts.iter().for_each(assert_canonical);
            let horner = |sum: Poly, part: Poly| sum.times(&Poly::symbol(symbol)).unwrap() + part;
            assert_eq!(parts.into_iter().rev().fold(Poly::default(), horner), p);
        }
    });
}

#[test]
fn a_degree_never_wraps_round() {
    let high = Poly::monomial(Monomial::ONE.with(0, 128));
    assert!(high.times(&high).is_err());
}

#[test]
fn spent_work_is_an_error_and_not_a_wrong_answer() {
    let p = Poly::symbol(0) + Poly::symbol(1) + Poly::constant(1);
    let power = p.pow(8).unwrap();
    assert!(work::within(50, || p.pow(8)).is_err());
    assert_eq!(work::within(50, || power.divided_by(&p)), None);
    assert_eq!(power.divided_by(&p), p.pow(7).ok());
}
