//! A fault of the program is told from bad input.

use pepcert::{Method, bound, design};

#[test]
fn a_panic_in_a_design_is_a_fault() {
    let options = design::Options::default().progress(|stage, _| assert_ne!(stage, "polishing", "planted"));
    let error = Method::load("gd-schedule").unwrap().design(1, &options).unwrap_err();
    assert!(error.is_fault() && error.to_string().contains("planted"), "{error}");
}

#[test]
fn a_limit_is_no_fault() {
    let error = Method::load("gd").unwrap().bound(100, &bound::Options::default().memory(20_000_000)).unwrap_err();
    assert!(!error.is_fault() && error.to_string().contains("20 MB is available"), "{error}");
}
