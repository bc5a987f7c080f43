//! The checker accepts a certificate as it was made, and no change that makes it false or leaves it unproved.

use crate::cases::ask;
use pepcert_check::{Certificate, Evidence};
use pepcert_fixed::bound::{Bound, BoundProof, Null, Spectrum, Sum};
use pepcert_pep::Options;

const METHOD: &str = "
    param L = 1 where L > 0
    function f: smooth_convex(L)
    point xs = minimizer(f)
    point x[0]
    for k = 0 to N-1 {
        t[k] = sqrt(2 + k)
        x[k+1] = x[k]/t[k] + (1 - 1/t[k]) * x[k] - t[k]/2 * grad(f, x[k]) / L
    }
";
const GAP: &str = "measure m: f(x[N]) - f(xs) per norm(x[0] - xs)^2";

/// With its upper end only.
fn certificate(measure: &str) -> Certificate {
    let made = ask(&format!("{METHOD}{measure}"), 3, "", &Options::default()).unwrap().certificate.unwrap();
    let mut read = Certificate::from_json(&made.to_json()).unwrap();
    bound(&mut read).lower = None;
    assert_eq!(fault(&read), None);
    read
}

fn bound(certificate: &mut Certificate) -> &mut Bound {
    let Evidence::Bound(bound) = &mut certificate.evidence else { panic!("not a bound") };
    bound
}

fn sum(bound: &mut Bound) -> &mut Sum {
    let BoundProof::Sum(sum) = &mut bound.upper.as_mut().unwrap().proof else { panic!("not a sum") };
    sum
}

fn fault(certificate: &Certificate) -> Option<String> {
    certificate.check().unwrap().1.remove(0).err().map(|rejection| rejection.cause.message)
}

#[track_caller]
fn assert_rejected(original: &Certificate, words: &str, change: impl FnOnce(&mut Bound)) {
    let mut changed = original.clone();
    change(bound(&mut changed));
    assert!(fault(&changed).is_some_and(|cause| cause.contains(words)), "{:?}", fault(&changed));
}

fn lower_the_bound(bound: &mut Bound) {
    let value = &mut bound.upper.as_mut().unwrap().value;
    *value = (value.parse::<f64>().unwrap() * (1.0 - 1e-7)).to_string();
}

#[test]
fn a_changed_method_is_rejected() {
    let original = certificate(GAP);
    for (old, new) in [
        ("t[k]/2", "t[k]/2.00001"),
        ("L = 1", "L = 1.00001"),
        ("smooth_convex(L)", "smooth(L)"),
        ("smooth_convex(L)", "convex"),
        (" = minimizer(f)", ""),
        ("(1 - 1/t[k])", "(1 - 1/t[k] + 1e-200)"),
        ("- f(xs)", "- (1 - 1e-200) * f(xs)"),
        ("f(x[N])", "f(x[N]) + 1e-200"),
        ("f(x[N])", "f(x[N-1])"),
        ("norm(x[0] - xs)", "norm(x[0])"),
    ] {
        let mut changed = original.clone();
        changed.sources.0[0].text = changed.sources.0[0].text.replace(old, new);
        assert!(fault(&changed).is_some(), "{new}");
    }
}

#[test]
fn a_changed_claim_is_rejected() {
    let original = certificate(GAP);
    assert_rejected(&original, "sum of squares", lower_the_bound);
    assert_rejected(&original, "not an inequality", |bound| bound.horizon = 2);
    assert_rejected(&original, "does not cancel", |bound| bound.horizon = 4);
    assert_rejected(&original, "limit on N", |bound| bound.horizon = u32::MAX);
    assert_rejected(&original, "no measure", |bound| bound.measure = "other".into());
    assert_rejected(&original, "sum of squares", |bound| drop(bound.settings.insert("L".into(), "2".into())));
    assert_rejected(&original, "outside its range", |bound| drop(bound.settings.insert("L".into(), "-1".into())));
    assert_rejected(&original, "neither", |bound| bound.upper = None);
    assert_rejected(
        &certificate("measure m: f(x[N]) - f(xs) given norm(x[0] - xs)^2 <= 2"),
        "constants",
        lower_the_bound,
    );
}

#[test]
fn changed_evidence_is_rejected() {
    let original = certificate(GAP);
    let set = |name: &'static str, text: &'static str| {
        move |bound: &mut Bound| drop(sum(bound).multipliers.insert(name.into(), text.into()))
    };
    assert_rejected(&original, "negative", set("interpolation(f, x[3], x[0])", "-1e-300"));
    assert_rejected(&original, "negative", set("interpolation(f, x[3], x[0])", "1 - t[0]"));
    assert_rejected(&original, "does not cancel", set("interpolation(f, xs, x[0])", "1"));
    assert_rejected(&original, "not an inequality", set("bounded(f, x[0])", "0"));
    assert_rejected(&original, "neither a number", set("interpolation(f, xs, x[0])", "f(xs)"));
    assert_rejected(&original, "precision", |bound| bound.upper.as_mut().unwrap().bits = 1 << 40);
    assert_rejected(&original, "sum of squares", |bound| sum(bound).factor[1].entries += " 100000000000000000");
    assert_rejected(&original, "sum of squares", |bound| sum(bound).factor[0].shift = -3000);
    assert_rejected(&original, "rows of the factor", |bound| drop(sum(bound).factor.pop()));
    assert_rejected(&original, "rows of the factor", |bound| sum(bound).null.clear());
    assert_rejected(&original, "does not vanish", |bound| sum(bound).null[0].weights.clear());
    assert_rejected(&original, "used twice", |bound| sum(bound).null.extend_from_within(..));
    assert_rejected(&original, "does not vanish", |bound| {
        let pivot = sum(bound).factor.pop().unwrap().vector;
        sum(bound).null.push(Null { pivot, weights: Default::default() });
    });
    assert_rejected(&original, "neither quadratic nor linear", |bound| {
        sum(bound).spectra.push(Spectrum { function: "f".into(), weights: Default::default() });
    });
}

#[test]
fn every_case_needs_its_own_proof() {
    let original = certificate("measure m: max(k = 1 to N, f(x[k]) - f(xs)) per norm(x[0] - xs)^2");
    fn proofs(bound: &mut Bound) -> &mut Vec<BoundProof> {
        let BoundProof::Cases { proofs, .. } = &mut bound.upper.as_mut().unwrap().proof else { panic!("no cases") };
        proofs
    }
    assert_rejected(&original, "not a minimum of 2", |bound| drop(proofs(bound).remove(0)));
    assert_rejected(&original, "negative", |bound| proofs(bound).reverse());
    assert_rejected(&original, "negative", |bound| bound.upper.as_mut().unwrap().proof = proofs(bound).remove(2));
}
