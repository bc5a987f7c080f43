//! `pepcert structure`.

use assert_cmd::cargo::cargo_bin_cmd;
use pepcert::structure::{Kind, Options};
use pepcert::{Method, verify};
use serde_json::Value;
use std::fs;
use std::path::Path;

const CONVEX: &str = "function f: smooth_convex(L)";
const STRONGLY_CONVEX: &str = "param mu = 1/4 where mu > 0, mu < L\nfunction f: smooth_strongly_convex(mu, L)";

/// A method with these coefficients, and no auxiliary sequence in its text.
fn momentum_form(setting: &str, momentum: &str, correction: &str) -> String {
    format!(
        "method mine\nparam L = 1 where L > 0\n{setting}\npoint x[0]\ny[0] = x[0]\nfor k = 0 to N-1 {{
            y[k+1] = x[k] - grad(f, x[k]) / L
            x[k+1] = y[k+1] + {momentum} * (y[k+1] - y[k]) + {correction} * (y[k+1] - x[k])\n}}\n"
    )
}

/// The exit status, the JSON and the words for people.
fn structure(folder: &Path, arguments: &str) -> (i32, Value, String) {
    let mut command = cargo_bin_cmd!("pepcert");
    let output = command.current_dir(folder).args(["structure", "--json"]).args(arguments.split(' ')).output().unwrap();
    let json = serde_json::from_slice(&output.stdout).unwrap();
    (output.status.code().unwrap(), json, String::from_utf8(output.stderr).unwrap())
}

fn of_text(text: &str, options: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mine.pep"), text).unwrap();
    structure(folder.path(), format!("mine.pep {options}").trim_end()).1
}

fn number(json: &Value, k: i64, field: &str) -> f64 {
    json["iterations"].as_array().unwrap().iter().find(|row| row["k"] == k).unwrap()[field].as_f64().unwrap()
}

fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-9, "{found} is not {expected}");
}

#[test]
fn the_methods_of_lee_park_and_ryu_have_their_structures() {
    let parallel =
        "fgm ogm ogm-g fgm-g fista fista-g guler1 guler2 guler-g".split(' ').map(|name| (name, Kind::Parallel));
    let collinear = "fgm-constant-momentum fgm-sc sc-ogm tmm item prox-tmm prox-item".split(' ');
    for (name, kind) in parallel.chain(collinear.map(|name| (name, Kind::Collinear))) {
        let structure = Method::load(name).unwrap().structure(&Options::default()).unwrap();
        assert_eq!((structure.kind(), structure.is_verified()), (kind, true), "{structure}");
    }
}

/// Observations 2 and 4 of the paper.
#[test]
fn the_table_has_the_coefficients_of_the_paper() {
    let theta = |k| (0..k).fold(1.0, |theta: f64, _| f64::midpoint(1.0, (1.0 + 4.0 * theta * theta).sqrt()));
    let ogm = structure(Path::new("."), "ogm").1;
    let expected = [(theta(3) - 1.0) / theta(4), theta(3) / theta(4), theta(3) - 1.0, 2.0 * theta(3)];
    let tmm = structure(Path::new("."), "tmm --set L=9e6 --set mu=1e6").1;
    for (json, expected) in [(ogm, expected), (tmm, [1.0 / 3.0, 2.0 / 3.0, 1.0, 1.0 / 3.0])] {
        for (field, expected) in ["momentum", "correction", "reach", "advance"].into_iter().zip(expected) {
            assert_near(number(&json, 3, field), expected);
        }
    }
}

#[test]
fn the_auxiliary_sequence_is_derived_where_the_text_has_none() {
    let (free, root) =
        (format!("{CONVEX}\nparam alpha = 5 where alpha > 1"), format!("{STRONGLY_CONVEX}\nr = sqrt(L/mu)"));
    for (setting, momentum, correction, kind, reach) in [
        (CONVEX, "k/(k+3)", "(k+2)/(k+3)", "parallel", "k/2"),
        (&free, "k/(k+alpha)", "0", "parallel", "k/(alpha - 1)"),
        (CONVEX, "k^2/(k^2+7)", "1/(k+1)", "parallel", "t[k]"),
        (&root, "(r-1)^2/(r*(r+1))", "(r-1)/r", "collinear", "(r - 1)/2"),
        (STRONGLY_CONVEX, "(sqrt(L) - sqrt(mu))/(sqrt(L) + sqrt(mu))", "0", "collinear", "sqrt(L)/sqrt(mu)"),
        // With this much momentum no constant reach is collinear.
        (STRONGLY_CONVEX, "9/10", "0", "parallel", "9"),
    ] {
        let json = of_text(&momentum_form(setting, momentum, correction), "");
        assert_eq!([&json["structure"], &json["status"]], [kind, "verified"], "{json}");
        assert_eq!(json["auxiliary"], format!("z[k] = x[k] + {reach} * (x[k] - y[k])"));
    }
    // The smaller root of t^2 - 10 t + 4.
    let json = of_text(&momentum_form(STRONGLY_CONVEX, "1/5", "0"), "");
    assert_eq!([&json["structure"], &json["status"]], ["collinear", "verified"]);
    assert_near(number(&json, 3, "reach"), 5.0 - 21_f64.sqrt());
}

#[test]
fn the_collinear_structure_turns_parallel_without_strong_convexity() {
    let (item, ogm) = (structure(Path::new("."), "item --set mu=0").1, structure(Path::new("."), "ogm").1);
    assert_eq!([&item["structure"], &item["status"]], ["parallel", "verified"]);
    assert!(item["claim"].as_str().unwrap().contains("if mu == 0"));
    assert_near(number(&item, 4, "advance"), number(&ogm, 4, "advance"));
}

#[test]
fn the_claim_is_a_file_that_verifies_and_a_changed_one_does_not() {
    let structure = Method::load("ogm").unwrap().structure(&Options::default()).unwrap();
    let verdicts = |text: &str| -> Vec<bool> {
        let report = Method::parse(text).unwrap().verify().unwrap();
        report.results.iter().map(|finding| finding.status == verify::Status::Verified).collect()
    };
    assert_eq!(verdicts(structure.claim().unwrap()), [true, true]);
    assert_eq!(verdicts(&structure.claim().unwrap().replace("2*theta[k]", "theta[k]")), [true, false]);
}

#[test]
fn what_holds_only_on_the_run_is_not_called_verified() {
    let tunable = momentum_form(&format!("{CONVEX}\ntunable b = 1/2"), "b", "0");
    let late_term = momentum_form(CONVEX, "max(0, k - 50) * (x[0] - x[k]) + k/(k+3)", "0");
    for json in [of_text(&late_term, "-N 12"), of_text(&tunable, "-N 12 --set b=1/3")] {
        assert_eq!([&json["structure"], &json["status"]], ["parallel", "computed"], "{json}");
        assert!(json["N"] == 12 && json["claim"].is_null());
    }
    assert_eq!(of_text(&late_term, "-N 60")["structure"], "neither");
    assert!(structure(Path::new("."), "fpgm-m -N 9").2.contains("computed for N = 9 and not proved"));
}

#[test]
fn neither_comes_with_the_reason() {
    for (name, reason) in [
        ("heavy-ball", "x[3] does not lie in the plane"),
        ("fgm-ogm-g", "2 loops"),
        ("extragradient-schedule", "more than one step"),
        ("similar-triangles", "does not start from a gradient step"),
        ("inexact-gd", "its assumptions were not used"),
    ] {
        let (status, json, words) = structure(Path::new("."), name);
        assert!(status == 0 && json["structure"] == "neither" && words.contains(reason), "{words}");
    }
}

#[test]
fn the_plane_is_drawn_with_the_names_of_the_method() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, words) in [
        ("ogm --iteration 5", ["y[5]", "y[6]", "x[6]", "z[5]", "z[6]", "correction"]),
        ("tmm --iteration 5", ["y[4]⁺", "y[5]⁺⁺", "y[6]", "z[5]", "z[6]", "long step"]),
    ] {
        assert_eq!(structure(folder.path(), &format!("{arguments} --plot plane.svg")).0, 0);
        let svg = fs::read_to_string(folder.path().join("plane.svg")).unwrap();
        assert!(words.iter().all(|word| svg.contains(word)), "{arguments}");
    }
}

#[test]
fn bad_usage_names_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, cause) in [
        ("fgm -N 2", "from 5 to 200"),
        ("tmm --set mu=2", "outside its range"),
        ("tmm --set nu=1", "unknown parameter"),
        ("fgm --plot p.pdf", ".svg or .png"),
        ("fgm --plot p.svg --iteration 1", "run from 2 to 8"),
        ("gd --plot p.svg", "without momentum"),
        ("heavy-ball --plot p.svg", "no plane of iteration"),
    ] {
        let (status, json, _) = structure(folder.path(), arguments);
        assert!(status == 2 && json["error"].as_str().unwrap().contains(cause), "{arguments}: {json}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
