//! `pepcert design`, as a user runs it.

use assert_cmd::Command;
use pepcert_algebra::parse_rational;
use pepcert_design::to_float;
use serde_json::Value;
use std::path::Path;
use tempfile::tempdir;

fn pepcert(folder: &Path, arguments: &str) -> std::process::Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pepcert"));
    command.current_dir(folder).args(arguments.split(' ')).output().unwrap()
}

#[track_caller]
fn json(folder: &Path, arguments: &str) -> Value {
    let output = pepcert(folder, &format!("{arguments} --json"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn assert_upper(result: &Value, expected: f64) {
    assert_eq!(result["status"], "certified", "{result}");
    let upper = to_float(&parse_rational(result["upper"].as_str().unwrap()).unwrap());
    assert!((upper / expected - 1.0).abs() < 2e-5, "{upper} against {expected}");
}

const BEST_OF_THREE: f64 = 0.042893218813;

#[test]
fn the_printed_steps_are_those_of_the_certificate_and_the_filled_file() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    let design = json(folder, "design gd-schedule -N 3 --set L=2 --out steps.json --pep steps.pep");
    assert_upper(&design, 2.0 * BEST_OF_THREE);
    assert_upper(&design["start"], 2.0 / 14.0);
    assert_eq!(design["tunables"]["h[2]"], "3/2");

    let certificate: Value = serde_json::from_slice(&std::fs::read(folder.join("steps.json")).unwrap()).unwrap();
    for (name, value) in design["tunables"].as_object().unwrap() {
        let [printed, stored] = [value, &certificate["evidence"]["settings"][name]].map(|text| text.as_str().unwrap());
        assert!(printed.len() < 12 && parse_rational(printed) == parse_rational(stored), "{printed}, {stored}");
    }
    assert_eq!(json(folder, "verify steps.json")["results"][0]["status"], "verified");
    assert_upper(&json(folder, "bound steps.pep -N 3"), 2.0 * BEST_OF_THREE);
    assert_eq!(json(folder, "run steps.pep --problem ridge -N 3")["runs"][0]["iterations"], 3);
    assert_upper(&json(folder, "design gd-schedule -N 3 --local --start steps.json")["start"], BEST_OF_THREE);
}

#[test]
fn the_report_claims_no_optimum_and_progress_goes_to_standard_error() {
    let output = pepcert(Path::new("."), "design gd-schedule -N 1");
    let (report, progress) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(report.contains("start       0.1666667") && report.contains("best found  0.125, 25% lower"), "{report}");
    assert!(!report.contains("optim") && progress.contains("best so far"), "{report}{progress}");
}

#[test]
fn a_gain_over_a_bound_that_is_not_attained_is_marked() {
    let report = |arguments| String::from_utf8(pepcert(Path::new("."), arguments).stdout).unwrap();
    assert!(report("design extragradient-schedule -N 4 --local").contains("this compares bounds"));
    assert!(!report("design gd-schedule -N 4 --local").contains("this compares bounds"));
}

#[test]
fn every_form_of_start_is_read() {
    let start =
        |text: &str| json(Path::new("."), &format!("design gd-schedule -N 3 --local --start {text}"))["start"].take();
    assert_upper(&start("silver"), 0.046918161);
    assert_upper(&start("composed"), BEST_OF_THREE);
    assert_upper(&start("h=1/2"), 1.0 / 8.0);
    assert_upper(&start("h=[1/2,1/2]"), 1.0 / 10.0);
    assert_upper(&start("1/2,1,1"), 1.0 / 12.0);
    assert_upper(&start("h[1]=1/4 --start h=1/2 --start h[0]=1"), 1.0 / 10.0);
}

#[test]
fn a_search_out_of_time_is_certified_and_can_be_resumed() {
    let folder = tempdir().unwrap();
    let run = |options: &str| json(folder.path(), &format!("design gd-schedule -N 3 --seed 5{options}"));
    let early = run(" --time 1e-6 --checkpoint search.json");
    assert_upper(&early, 1.0 / 14.0);
    assert_eq!(early["stopped"], "time");
    assert_eq!(run(" --checkpoint search.json"), run(""));
    assert_upper(&run(" --time 1e-6 --checkpoint search.json"), BEST_OF_THREE);
}

#[cfg(unix)]
#[test]
fn an_interrupt_returns_the_best_steps_so_far() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};
    let mut command = Command::new(env!("CARGO_BIN_EXE_pepcert"));
    command.args("design gd-schedule -N 10 --patience 100000 --json".split(' '));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut progress = BufReader::new(child.stderr.take().unwrap()).lines();
    progress.find(|line| line.as_ref().unwrap().contains("best so far")).unwrap().unwrap();
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    let design: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(output.status.success() && design["status"] == "certified" && design["stopped"] == "interrupt");
    assert!(design["value"].as_f64() < design["start"]["value"].as_f64());
}

#[test]
fn composite_and_operator_settings_are_certified_for_each_horizon() {
    let folder = tempdir().unwrap();
    let designs = json(folder.path(), "design proximal-gradient-schedule -N 1-2 --out found --pep found");
    assert_upper(&designs[0], 1.0 / 6.0);
    assert!(designs[1]["value"].as_f64() < Some(0.077));
    assert_eq!(std::fs::read_dir(folder.path().join("found")).unwrap().count(), 4);
    // The start is irrational, and nothing beats it.
    assert_upper(&json(folder.path(), "design extragradient-schedule -N 1"), 0.75);
}

#[test]
fn weights_that_must_add_up_are_pointed_out() {
    let folder = tempdir().unwrap();
    let design = |range: &str| {
        let text = format!(
            "method mixed\nfunction f: smooth_convex(1)\npoint xs = minimizer(f)\npoint x\ntunable a = 1/2
            tunable b = 1/2 {range}\nmeasure gap: f(a*x + b*(x - grad(f, x))) - f(xs) per norm(x - xs)^2"
        );
        std::fs::write(folder.path().join("mixed.pep"), text).unwrap();
        json(folder.path(), "design mixed.pep -N 0")
    };
    assert!(design("")["notes"].to_string().contains("not finite once `a` changes"));
    assert_upper(&design("where a + b == 1"), 1.0 / 8.0);
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let folder = tempdir().unwrap();
    std::fs::write(folder.path().join("notes.json"), "{}").unwrap();
    let cases = [
        ("fgm -N 3", "has no tunable"),
        ("gd-schedule -N 3 --measure gaps", "no measure `gaps`"),
        ("gd-schedule -N 3 --set M=1", "unknown parameter `M`"),
        ("gd-schedule -N 3 --start h[3]=1", "no free tunable"),
        ("gd-schedule -N 3 --start 1,2", "lists 2 values"),
        ("gd-schedule -N 3 --start notes.json", "neither the JSON output"),
        ("gd-schedule -N 3 --start extragradient-schedule", "no value for `h[0]`"),
        ("proximal-gradient-schedule -N 3 --start h=-1", "outside its range"),
        ("gd-schedule -N 3 --checkpoint notes.json", "not a checkpoint"),
        ("gd-schedule -N 3 --out missing/steps.json", "folder does not exist"),
        ("gd-schedule -N 3 --out same --pep same", "writes something else"),
        ("gd-schedule -N 3 --out steps.pep", "--pep writes the method"),
        ("fixed-step -N 100", "5050 tunables"),
    ];
    for (arguments, cause) in cases {
        let output = pepcert(folder.path(), &format!("design {arguments}"));
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && message.contains(cause), "{arguments}: {message}");
    }
    assert_eq!(std::fs::read_to_string(folder.path().join("notes.json")).unwrap(), "{}");
}

#[test]
fn the_stored_designs_are_verified() {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let verdicts = json(&repository, "verify certificates/designs")["results"].take();
    let verdicts = verdicts.as_array().unwrap();
    assert!(verdicts.len() >= 20 && verdicts.iter().all(|verdict| verdict["status"] == "verified"), "{verdicts:?}");
}
