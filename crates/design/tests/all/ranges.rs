//! The rounded steps are short, and lie exactly in their ranges.

use crate::common::Case;
use pepcert_algebra::{Rational, integer};
use pepcert_design::roundings;

/// Two gradient steps of lengths `a` and `b`; the best are about 1.414 and 1.877.
fn steps(declarations: &str, settings: &str) -> Vec<Rational> {
    let text = format!(
        "method two\nfunction f: smooth_convex(1)\npoint xs = minimizer(f)\npoint x\n{declarations}
        y = x - a * grad(f, x)\nz = y - b * grad(f, y)\nmeasure gap: f(z) - f(xs) per norm(x - xs)^2"
    );
    let case = Case::new(&text, "", settings);
    roundings(&case.task(), 0, &case.design(0), &Default::default()).unwrap().remove(0)
}

fn is_just_below(value: Rational, limit: i64) -> bool {
    value <= integer(limit) && value > integer(limit) - integer(1) / integer(1000)
}

#[test]
fn an_active_bound_is_met_exactly() {
    let found = steps("tunable a = 1/9 where a <= 1/3\ntunable b = 1 where b >= 0, b <= 5/4", "");
    assert_eq!([found[0].to_string(), found[1].to_string()], ["1/3", "5/4"]);
}

#[test]
fn the_plain_name_stands_for_the_element() {
    let found =
        steps("tunable h[0] = 1/9 where h <= 1/3\ntunable h[1] = 1/9 where h <= 2 * h[0]\na = h[0]\nb = h[1]", "");
    assert_eq!([found[0].to_string(), found[1].to_string()], ["1/3", "2/3"]);
}

#[test]
fn a_strict_bound_is_approached_and_not_met() {
    let found = steps("tunable a = 1/2 where a < 1\nb = 1", "");
    assert!(found[0] != integer(1) && is_just_below(found[0].clone(), 1), "{found:?}");
}

#[test]
fn ranges_may_tie_tunables_together() {
    let found = steps("tunable a = 1\ntunable b = 1 where a^2 + 2*b^2 <= 5", "");
    assert!(is_just_below(&found[0] * &found[0] + integer(2) * &found[1] * &found[1], 5), "{found:?}");
    let found = steps("tunable a = 1\ntunable b = 3 where a * b == 3", "");
    assert!(&found[0] * &found[1] == integer(3) && found[0] > integer(1), "{found:?}");
    let found = steps("tunable a = 1\ntunable b = 1/2\nassume a + b <= 2", "");
    assert!(is_just_below(&found[0] + &found[1], 2), "{found:?}");
}

#[test]
fn a_tunable_with_a_setting_is_left_alone() {
    let found = steps("tunable a = 1\ntunable b = 1", "a=0");
    assert_eq!(found, [integer(3) / integer(2)]);
}
