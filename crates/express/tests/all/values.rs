//! Each expression has the value that it was made from.

use crate::reading::Setting;
use pepcert_algebra::{BigInt, Linear, Monomial, Poly, Ratio, Signs, integer};
use pepcert_core::{Expr, Type, Var};
use pepcert_express::Factored;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Up to three terms in two neighbouring symbols; never zero.
fn factor(rng: &mut ChaCha8Rng) -> Poly {
    let first = rng.random_range(0..5);
    let mut term = |_| {
        let degree = |symbol| if symbol < 3 { 3 } else { 2 };
        let power = |monomial: Monomial, symbol| monomial.with(symbol, rng.random_range(0..degree(symbol)));
        ((first..first + 2).fold(Monomial::ONE, power), BigInt::from(rng.random_range(-3..=3)))
    };
    let poly = Poly::from_terms((0..3).map(&mut term).collect());
    if poly.is_zero() { Poly::constant(1) } else { poly }
}

fn ratio(setting: &Setting, rng: &mut ChaCha8Rng) -> Ratio {
    let ring = &setting.ring;
    let mut ratio = Ratio::from(integer(rng.random_range(-6..=6)) / integer(rng.random_range(1..=4)));
    for _ in 0..rng.random_range(0..5) {
        let power = ring.pow(&factor(rng).into(), rng.random_range(1..=2)).unwrap();
        let power = if rng.random_bool(0.4) { ring.inverse(&power).unwrap() } else { power };
        ratio = ring.mul(&ratio, &power).unwrap();
    }
    ratio
}

#[test]
fn a_quotient_reads_back_to_its_value_whatever_is_known() {
    let setting = Setting::new();
    for seed in 0..400 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let ratio = ratio(&setting, rng);
        let divisors = [factor(rng).split_content().1, factor(rng).split_content().1];
        let signs = [Signs::ANY, Signs::NONZERO, Signs::POSITIVE, Signs::NEGATIVE][seed as usize % 4];
        let express = setting.express().with_signs(move |_| signs).with_divisors(&divisors);
        for expr in [express.ratio(&ratio), express.product(&Factored::from(&ratio))] {
            assert!(setting.ring.sub(&setting.read(&expr), &ratio).unwrap().is_zero(), "seed {seed}");
        }
    }
}

#[test]
fn no_divisor_is_new_if_nothing_is_known() {
    let setting = Setting::new();
    let mut cleared = 0;
    for seed in 0..400 {
        let ratio = ratio(&setting, &mut ChaCha8Rng::seed_from_u64(seed));
        let below = setting.express().factored(&ratio).below;
        let is_given = |divisor: Poly| ratio.denominator().contains_key(&divisor.split_content().1);
        assert!(below.iter().all(|(divisor, _)| is_given(divisor.clone())), "seed {seed}");
        cleared += usize::from(below.len() < ratio.denominator().len());
    }
    assert!(cleared > 20, "{cleared}");
}

#[test]
fn a_combination_reads_back_to_its_value() {
    let mut setting = Setting::new();
    let first_atom = setting.symbols.len();
    setting.symbols.extend(["u", "v"].map(|name| Var::fresh(name, Type::Quantity, false).expr()));
    let atoms = [Expr::integer(1), setting.symbols[first_atom].clone(), setting.symbols[first_atom + 1].clone()];
    let ring = &setting.ring;
    for seed in 0..60 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let mut value = Linear::default();
        let mut expected = Ratio::integer(0);
        for (at, atom) in atoms.iter().enumerate() {
            let coefficient = ratio(&setting, rng);
            value.add_term(ring, at, &coefficient).unwrap();
            expected = ring.add(&expected, &ring.mul(&coefficient, &setting.read(atom)).unwrap()).unwrap();
        }
        let expr = setting.express().value(&value, |at| atoms[at].clone());
        assert_eq!(expr.ty == Type::Quantity, value.terms().any(|term| term.0 > 0), "seed {seed}");
        assert!(ring.sub(&setting.read(&expr), &expected).unwrap().is_zero(), "seed {seed}");
    }
}
