//! Worst cases, comparisons and counterexamples, as a user asks for them.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// The exit status and the JSON.
fn call(folder: impl AsRef<Path>, arguments: &str) -> (i32, Value) {
    let output =
        cargo_bin_cmd!("pepcert").current_dir(folder).args(arguments.split(' ')).arg("--json").output().unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

fn statuses((status, json): (i32, Value)) -> (i32, Vec<String>) {
    (
        status,
        json["results"].as_array().unwrap().iter().map(|result| result["status"].as_str().unwrap().into()).collect(),
    )
}

#[test]
fn a_worst_case_is_listed_and_drawn_and_its_certificate_cannot_be_improved() {
    let folder = tempfile::tempdir().unwrap();
    let (status, result) = call(&folder, "bound gd -N 5 --instance --plot worst.svg --out gd.json");
    assert_eq!((status, &result["lower"], &result["upper"]), (0, &json!("1/22"), &json!("1/22")));
    let function = &result["instance"]["members"][0];
    assert_eq!(function["formula"], "grad(f, x) = clamp(x, -1/11, 1/11)");
    assert_eq!(function["samples"][6]["at"], "x[5]");
    assert!((function["samples"][6]["value"].as_f64().unwrap() - 1.0 / 22.0).abs() < 1e-15);
    assert!(fs::read_to_string(folder.path().join("worst.svg")).unwrap().contains("x[5]"));

    assert_eq!(statuses(call(&folder, "verify gd.json")), (0, vec!["verified".into(); 2]));
    let certificate: Value = serde_json::from_slice(&fs::read(folder.path().join("gd.json")).unwrap()).unwrap();
    for (field, value) in [("value", "1/21"), ("instance/members/f/formula/softness", "1/2")] {
        let mut changed = certificate.clone();
        *changed.pointer_mut(&format!("/evidence/lower/{field}")).unwrap() = json!(value);
        fs::write(folder.path().join("changed.json"), changed.to_string()).unwrap();
        assert_eq!(statuses(call(&folder, "verify changed.json")), (1, vec!["verified".into(), "rejected".into()]));
    }
}

#[test]
fn methods_are_compared_with_their_proved_rates() {
    let folder = tempfile::tempdir().unwrap();
    let (status, results) = call(&folder, "bound gd ogm -N 1-3 --plot rates.svg --csv rates.csv");
    assert_eq!((status, results.as_array().unwrap().len()), (0, 6));
    let table = fs::read_to_string(folder.path().join("rates.csv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(rows[0], ["method", "measure", "N", "status", "value", "lower", "upper", "proved_rate"]);
    assert_eq!(rows[4], ["ogm", "gap", "1", "certified", "0.125", "0.125", "0.125", "0.125"]);
    assert_eq!(rows[3][5..7], ["0.07142857142", "0.07142857143"]);
    assert!(fs::read_to_string(folder.path().join("rates.svg")).unwrap().contains("gd, proved rate"));
    for bad in ["--plot rates.pdf", "--csv missing/rates.csv", "--csv same.svg --plot same.svg"] {
        assert_eq!(call(&folder, &format!("bound gd -N 1-3 {bad}")).0, 2, "{bad}");
    }
}

#[test]
fn an_unproved_rate_is_not_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let text = fs::read_to_string(format!("{ROOT}/tests/methods/gd-one-theorem.pep")).unwrap();
    fs::write(folder.path().join("right.pep"), &text).unwrap();
    fs::write(folder.path().join("wrong.pep"), text.replace("L/(2*h*N)", "L/(9*h*N)")).unwrap();
    let (_, results) = call(&folder, "bound right.pep wrong.pep -N 2");
    assert!((results[0]["proved_rate"].as_f64().unwrap() - 0.25).abs() < 1e-9);
    assert!(results[1]["proved_rate"].is_null());
}

#[test]
fn the_faulty_methods_are_refuted_as_theorems_and_as_errata() {
    let refuted = || vec!["refuted".to_string()];
    for name in ["halpern-as-printed", "guler-g-as-printed"] {
        let (folder, stored) = (tempfile::tempdir().unwrap(), format!("{name}-rate-counterexample.json"));
        assert_eq!(statuses(call(ROOT, &format!("verify certificates/counterexamples/{stored}"))), (0, refuted()));
        let text = fs::read_to_string(format!("{ROOT}/proofs/errata/{name}.pep")).unwrap();
        let theorem = text.replace("erratum rate", "theorem rate").trim_end().to_string() + " by auto\n";
        fs::write(folder.path().join("claim.pep"), theorem).unwrap();
        let result = call(&folder, "verify claim.pep --out out");
        assert_eq!(result.1["results"][0]["instance"]["dimension"], 1);
        assert_eq!(statuses(result), (1, refuted()));
        assert_eq!(statuses(call(&folder, "verify out")), (1, refuted()));

        let path = folder.path().join("out/claim-rate-counterexample.json");
        fs::write(&path, fs::read_to_string(&path).unwrap().replace(")^2 <= ", ")^2 <= 1000 * ")).unwrap();
        assert_eq!(statuses(call(&folder, "verify out")), (1, vec!["rejected".into()]));
    }
}
