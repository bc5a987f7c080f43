//! What the check of a bound returns, beside words.

use pepcert_algebra::parse_rational;
use pepcert_check::{Certificate, Established, Evidence, check_bound, trace_bound};
use pepcert_fixed::Real;
use pepcert_fixed::bound::{Bound, BoundProof, CheckedProof, Side};
use pepcert_fixed::gram::{Gram, Row};
use pepcert_method::Program;

fn stored_bounds() -> Vec<(Program, Bound)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/certificates");
    let mut bounds = Vec::new();
    for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap()) {
        let certificate = Certificate::from_json(&std::fs::read_to_string(file.path()).unwrap()).unwrap();
        if let Evidence::Bound(bound) = certificate.evidence
            && !file.file_name().to_string_lossy().starts_with("wrong-")
        {
            bounds.push((Program::compile(&certificate.sources).unwrap(), *bound));
        }
    }
    assert!(bounds.len() > 10);
    bounds
}

fn assert_same(gram: &Gram<Real>, checked: &CheckedProof, stored: &BoundProof, zero: &[Row]) {
    match (checked, stored) {
        (CheckedProof::Sum(checked), BoundProof::Sum(stored)) => {
            let terms = checked.terms.iter().map(|term| (gram.row_text(term.row), term.multiplier.to_string()));
            assert!(terms.eq(stored.multipliers.clone()));
            assert!(checked.terms.iter().all(|term| term.is_equality || !zero.contains(&term.row)));
            let pivots = checked.nulls.iter().map(|null| gram.vector_text(null.0));
            assert!(pivots.eq(stored.null.iter().map(|null| null.pivot.clone())));
            let axes = checked.axes.iter().map(|&axis| gram.vector_text(axis));
            assert!(axes.eq(stored.factor.iter().map(|row| row.vector.clone())));
            let members = checked.spectra.iter().map(|spectrum| &*gram.members[spectrum.0].name);
            assert!(members.eq(stored.spectra.iter().map(|spectrum| spectrum.function.as_str())));
        }
        (CheckedProof::Cases(cases), BoundProof::Cases { of, proofs }) => {
            assert_eq!(cases.len(), proofs.len());
            for (part, ((row, checked), stored)) in cases.iter().zip(proofs).enumerate() {
                assert_eq!(gram.row_text(*row), format!("{of}#{part}"));
                assert_same(gram, checked, stored, &[zero, &[*row]].concat());
            }
        }
        _ => panic!("the trace has another shape than the proof"),
    }
}

#[test]
fn each_verdict_holds_its_end_and_the_trace_is_the_stored_proof() {
    for (program, bound) in stored_bounds() {
        let mut traces = Vec::new();
        for verdict in trace_bound(&program, &bound, |trace| traces.push(trace)) {
            let Established::End(end) = verdict.unwrap().established().clone() else { panic!("it is no end") };
            assert_eq!((end.measure(), end.horizon()), (&*bound.measure, bound.horizon));
            assert_eq!(Some(end.value()), bound.value(end.side()).and_then(parse_rational).as_ref());
            assert!(end.settings().keys().eq(bound.settings.keys()));
        }
        assert_eq!(traces.len(), bound.upper.iter().len());
        for (trace, upper) in traces.iter().zip(&bound.upper) {
            assert_same(&trace.gram, &trace.proof, &upper.proof, &[]);
        }
    }
}

#[test]
fn an_end_that_is_rejected_or_absent_has_no_trace() {
    let (program, mut bound) = stored_bounds().into_iter().find(|stored| stored.1.upper.is_some()).unwrap();
    bound.upper.as_mut().unwrap().value = "-1000".into();
    assert!(trace_bound(&program, &bound, |_| panic!("it has a trace"))[0].is_err());
    bound.upper = None;
    assert!(bound.check(&program, Side::Upper, |_| panic!("it has a trace")).is_err());
    bound.lower = None;
    let verdicts = check_bound(&program, &bound);
    assert!(matches!(&verdicts[..], [Err(rejection)] if rejection.cause.message.contains("neither")));
}
