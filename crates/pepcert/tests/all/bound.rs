//! `pepcert bound`: statuses, certificates and bad input.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};
use std::fs;
use std::path::Path;
use tempfile::TempDir;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// The exit status, the JSON, and the words for people.
fn call(folder: impl AsRef<Path>, arguments: &str) -> (i32, Value, String) {
    let output =
        cargo_bin_cmd!("pepcert").current_dir(folder).args(arguments.split(' ')).arg("--json").output().unwrap();
    let words = String::from_utf8_lossy(&output.stderr).into();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap(), words)
}

/// A folder with gradient descent as `m.pep`, with one change.
fn descent(old: &str, new: &str) -> TempDir {
    let text = "method m
        function f: smooth_convex(1)
        point xs = minimizer(f)
        point x[0]
        for k = 0 to N-1 {
            x[k+1] = x[k] - grad(f, x[k])
        }
        measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2\n";
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("m.pep"), text.replace(old, new)).unwrap();
    folder
}

#[test]
fn each_status_has_its_exit_code_and_only_certified_has_an_upper_end() {
    for (old, new, code, status, words) in [
        ("method", "method", 0, "certified", "<= 1/14 * norm(x[0] - xs)^2"),
        ("smooth_convex(1)", "convex", 0, "unbounded", "Likely reason"),
        ("measure", "assume f(x[0]) <= f(xs) - 1\nmeasure", 2, "infeasible", "assume f(x[0]) <= f(xs) - 1"),
        ("= x[k] -", "= (1 - 1e-20) * x[k] -", 3, "numeric", "no proof"),
        ("= x[k] -", "= x[k] - 1e400 *", 3, "unknown", "floating-point"),
    ] {
        let folder = descent(old, new);
        let (exit, result, text) = call(&folder, "bound m.pep -N 3");
        assert_eq!((exit, &result["status"]), (code, &json!(status)), "{text}");
        assert_eq!(result["upper"].is_string(), status == "certified");
        assert_eq!(result["value"].is_number(), ["certified", "numeric"].contains(&status));
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn a_certificate_stands_alone_and_a_changed_one_is_rejected() {
    let folder = descent("- grad", "- sqrt(2) * grad");
    let (code, result, _) = call(&folder, "bound m.pep -N 4 --out m.json");
    assert_eq!(code, 0);
    fs::remove_file(folder.path().join("m.pep")).unwrap();
    assert_eq!(call(&folder, "verify m.json").0, 0);
    let original = fs::read_to_string(folder.path().join("m.json")).unwrap();
    let mut lowered: Value = serde_json::from_str(&original).unwrap();
    lowered["evidence"]["upper"]["value"] = (result["value"].as_f64().unwrap() * 0.99999).to_string().into();
    for changed in [
        lowered.to_string(),
        original.replace("sqrt(2)", "sqrt(1.99)"),
        original.replace("(f, xs, x[1])", "(f, xs, x[9])"),
    ] {
        fs::write(folder.path().join("m.json"), changed).unwrap();
        let (code, result, _) = call(&folder, "verify m.json");
        assert_eq!((code, &result["results"][0]["status"]), (1, &json!("rejected")));
    }
}

#[test]
fn a_file_is_replaced_only_by_a_certificate() {
    let folder = descent("smooth_convex(1)", "convex");
    fs::write(folder.path().join("old.json"), "old").unwrap();
    assert!(call(&folder, "bound m.pep -N 1 --out old.json").2.contains("was not written"));
    assert_eq!(fs::read_to_string(folder.path().join("old.json")).unwrap(), "old");
    assert_eq!(call(&folder, "bound m.pep -N 1 --out m.pep").0, 2);
}

#[test]
fn a_range_gives_an_array_and_multipliers_have_names() {
    let (code, results, _) = call(ROOT, "bound gd -N 0-2 --set L=3 --sparse");
    let uppers: Vec<&Value> = results.as_array().unwrap().iter().map(|result| &result["upper"]).collect();
    assert_eq!((code, json!(uppers)), (0, json!(["3/2", "1/2", "3/10"])));
    assert_eq!(
        results[0]["multipliers"],
        json!([{ "name": "interpolation(f, xs, x[0])", "value": 1.0, "exact": "1" }])
    );
}

#[test]
fn bad_input_is_named() {
    for (arguments, words) in [
        ("gd -N 3 --measure speed", "it has `gap`"),
        ("gd -N 3 --set L=0", "outside its range"),
        ("gd -N 3 --set step=1", "unknown parameter `step`; the choices are `L`, `h`"),
        ("ogm-g -N 0", "defined only for N >= 1"),
        ("gd -N -1", "write 10"),
        ("gd -N 4000000", "GB of memory"),
        ("gd -N 3000 --engine clarabel", "GB of memory"),
        ("gd -N 3 --out missing/gd.json", "does not exist"),
    ] {
        let (code, result, _) = call(ROOT, &format!("bound {arguments}"));
        assert!(code == 2 && result["error"].as_str().unwrap().contains(words), "{arguments}: {result}");
    }
}

#[test]
fn the_stored_bounds_verify() {
    let (code, result, _) = call(ROOT, "verify certificates/bounds");
    let stored = fs::read_dir(format!("{ROOT}/certificates/bounds")).unwrap().count();
    assert_eq!((code, result["results"].as_array().unwrap().len()), (0, 2 * stored));
}
