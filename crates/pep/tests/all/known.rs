//! Worst cases with known values.

use crate::cases::{Case, cases};
use num_traits::ToPrimitive;
use pepcert_pep::{BoundStatus, Options, bound};
use pepcert_sdp::Engine;

fn check(cases: impl IntoIterator<Item = Case>, engine: Engine) {
    let mut wrong = Vec::new();
    let mut options = Options::default();
    options.engine = engine;
    for case in cases {
        let outcome = bound(&case.question(), &options).unwrap();
        let excess = outcome.upper().and_then(ToPrimitive::to_f64).map(|upper| upper / case.value - 1.0);
        if outcome.status() != BoundStatus::Certified
            || !excess.is_some_and(|excess| (-case.error..1e-6 + case.error).contains(&excess))
        {
            wrong.push(format!("{}: {:?}, {excess:?}, {:?}", case.label, outcome.status(), outcome.notes));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_known_values_are_certified() {
    check(cases(), Engine::Auto);
}

#[test]
fn clarabel_certifies_them_too() {
    check(cases().filter(|case| case.horizon <= 10), Engine::Clarabel);
}
