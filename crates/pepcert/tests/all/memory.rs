//! The programs under a limit on memory.

use crate::shell::{bash, printed, run};
use serde_json::Value;
use tempfile::tempdir;

const LIMITS: [&str; 2] = ["ulimit -v 300000", "ulimit -d 200000"];

#[test]
fn what_fits_works() {
    let commands = "pepcert verify fgm gd ogm fista --out proofs
        pepcert-check proofs/fgm.json
        pepcert bound fgm -N 40
        pepcert design gd-schedule -N 2
        pepcert run fista --problem lasso -N 20";
    for limit in LIMITS {
        let folder = tempdir().unwrap();
        let said = run(&folder, &format!("set -e; {limit}\n{commands}"));
        assert_eq!(said.matches(": certified").count(), 2, "{said}");
    }
}

#[test]
fn what_does_not_fit_is_refused_with_its_estimate() {
    for limit in LIMITS {
        for command in ["bound gd -N 600", "bound gd -N 70 --engine clarabel", "design gd-schedule -N 300"] {
            let output = bash(".", &format!("{limit}; pepcert {command}")).output().unwrap();
            let said = printed(&output);
            assert_eq!(output.status.code(), Some(2), "{command}: {said}");
            assert!(said.contains("would need about") && said.contains("MB is available"), "{command}: {said}");
        }
    }
}

#[test]
fn a_problem_that_outgrows_its_estimate_is_ended_before_an_allocation_fails() {
    for method in ["item", "silver"] {
        let output = bash(".", &format!("ulimit -v 90000; pepcert bound {method} -N 140")).output().unwrap();
        let said = printed(&output);
        let is_refused = output.status.code() == Some(2) && said.contains("would need");
        assert!(is_refused || output.status.success(), "{said}");
    }
}

#[test]
fn memory_that_runs_out_unforeseen_is_a_limit_and_no_abort() {
    let line = "ulimit -v 300000; pepcert run gd --problem least-squares --size 10000x10000 -N 1 --json";
    let output = bash(".", line).output().unwrap();
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(2), "{}", printed(&output));
    assert!(answer["error"].as_str().unwrap().contains("memory"), "{answer}");
}
