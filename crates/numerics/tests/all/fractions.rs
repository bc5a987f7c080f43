//! Fractions and decimals near floats.

use pepcert_algebra::{Rational, parse_rational};
use pepcert_numerics::fractions::{decimal, nearby_fraction, rounded_up, simple_fraction, simplest_between, written};

fn number(text: &str) -> Rational {
    parse_rational(text).unwrap()
}

#[test]
fn the_simplest_fraction_has_the_least_denominator() {
    let root = 2_f64.sqrt();
    let cases = [(1.49, 1.51, "3/2"), (-0.1, 0.3, "0"), (-0.34, -0.33, "-1/3"), (root - 1e-6, root + 1e-6, "1393/985")];
    for (low, high, expected) in cases {
        assert_eq!(simplest_between(low, high).unwrap().to_string(), expected);
    }
    assert_eq!(simplest_between(f64::NAN, f64::NAN), None);
}

#[test]
fn a_simple_fraction_is_recognised_only_if_it_is_no_coincidence() {
    assert_eq!(simple_fraction(-1.0 / 22.0 + 1e-10, 1e-9), Some(number("-1/22")));
    assert_eq!(simple_fraction(0.0, 1e-9), Some(number("0")));
    for value in [2_f64.sqrt(), f64::NAN, f64::INFINITY, 1e20] {
        assert_eq!(simple_fraction(value, 1e-9), None, "{value}");
    }
}

#[test]
fn every_number_has_a_nearby_fraction() {
    assert_eq!(nearby_fraction(std::f64::consts::PI, 1e-6), number("355/113"));
    assert_eq!(nearby_fraction(0.0, 1e-6), number("0"));
    for value in [1e-40, 1e40] {
        let error = nearby_fraction(value, 1e-12) / Rational::from_float(value).unwrap() - number("1");
        assert!(&error * &error <= number("1e-24"), "{value}");
    }
}

#[test]
fn decimals_are_rounded_as_asked_and_written_exactly() {
    assert_eq!(decimal(2.0 / 3.0, 3), Some(number("0.667")));
    assert_eq!(rounded_up(&number("1/3"), 3), number("0.334"));
    assert_eq!(rounded_up(&number("-1/3"), 3), number("-0.333"));
    for text in ["1/3", "-0.123456789", "1.2345e-9", "1e20", "12.0000001"] {
        assert_eq!(written(&number(text)), text);
    }
}
