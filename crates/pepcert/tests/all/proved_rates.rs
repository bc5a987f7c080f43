//! A rate is shown where a theorem bounds this very measure, and nowhere else.

use assert_cmd::cargo::cargo_bin_cmd;
use num_traits::ToPrimitive;
use pepcert_algebra::Rational;
use pepcert_catalogue::{entries, files_under, load_entry, load_text};
use pepcert_fixed::unroll::Settings;
use pepcert_pep::Question;
use pepcert_pep::lower::witness;
use pepcert_prove::corollary::Theorems;
use pepcert_prove::rates::Rates;
use serde_json::Value;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

pub const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/rates");

const GAP: &str = "(f(x[N]) - f(xs))";
const MEASURE: &str = "measure m: f(x[N]) - f(xs) per D";
const THEOREM: &str = "theorem rate: 2*N * (f(x[N]) - f(xs)) <= L * D by { gap[N] }";

/// The rate at N = 4 of gradient descent with these further lines, whose theorems must all be verified.
#[track_caller]
fn rate_with(lines: &[&str], settings: &[(&str, &str)]) -> Option<Rational> {
    let text = format!("method test\nimport \"descent.pep\"\n{}\n", lines.join("\n"));
    let program = load_text("test", &text, Some(Path::new(FOLDER))).unwrap();
    let theorems = Theorems::prove(&program);
    assert_eq!(theorems.stated().collect::<Vec<_>>(), theorems.verified(), "{text}");
    let settings = settings.iter().map(|(name, value)| (name.to_string(), value.parse().unwrap())).collect();
    Rates::new(&program, &program.measures[0]).at(4, &settings).map(|rate| rate.value)
}

#[track_caller]
fn rate(lines: &[&str]) -> Option<Rational> {
    rate_with(lines, &[])
}

fn exactly(fraction: &str) -> Option<Rational> {
    Some(fraction.parse().unwrap())
}

#[test]
fn a_theorem_about_something_else_gives_no_rate() {
    let files = files_under(&Path::new(FOLDER).join("unrelated"), &["pep"]).unwrap();
    assert!(files.len() >= 10);
    let folder = tempfile::tempdir().unwrap();
    for file in files {
        cargo_bin_cmd!("pepcert").arg("verify").arg(&file).assert().success();
        let options = ["-N", "1,2", "--json", "--csv", "rates.csv", "--plot", "rates.svg"];
        let output = cargo_bin_cmd!("pepcert").current_dir(&folder).arg("bound").arg(&file).args(options).output();
        let results: Vec<Value> = serde_json::from_slice(&output.unwrap().stdout).unwrap();
        let [table, plot] =
            ["rates.csv", "rates.svg"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
        assert!(results.iter().all(|result| result.get("proved_rate") == Some(&Value::Null)), "{file:?}: {results:?}");
        assert!(table.lines().skip(1).all(|row| row.ends_with(',')) && !plot.contains("proved rate"), "{file:?}");
        if file.ends_with("reflection.pep") {
            assert_eq!(results[0]["upper"], "4");
        }
    }
}

#[test]
fn a_rate_is_read_however_the_theorem_is_arranged() {
    assert_eq!(rate(&[MEASURE, THEOREM]), exactly("1/8"));
    let indexed = "theorem rate for k = 1 to N: 2*k * f(xs) + L * norm(xs - x[0])^2 >= 2*k * f(x[k]) by { gap[k] }";
    assert_eq!(rate(&[MEASURE, indexed]), exactly("1/8"));
    let earlier = "theorem rate for k = 0 to N-1: 2*k * (f(x[k]) - f(xs)) <= L * D by { gap[k] }";
    assert_eq!(rate(&["measure m: f(x[N-1]) - f(xs) per D", earlier]), exactly("1/6"));
    assert_eq!(rate(&[MEASURE, earlier]), None);
    assert_eq!(rate(&[&format!("measure m: 3 * {GAP} per L*D/2"), THEOREM]), exactly("3/4"));
    assert_eq!(
        rate(&[MEASURE, &format!("theorem both: norm(x[N] - xs)^2 <= D, 2*N * {GAP} <= L*D by auto")]),
        exactly("1/8")
    );
    assert_eq!(rate(&[MEASURE, &format!("theorem below: {GAP} >= -D by auto")]), None);
    let weaker = format!("theorem weaker: N * {GAP} <= L*D by auto");
    assert_eq!(rate(&[MEASURE, &weaker]), exactly("1/4"));
    assert_eq!(rate(&[MEASURE, &weaker, THEOREM]), exactly("1/8"));
    // These are the names that the corollary would take.
    let namesakes = "v0 = 1\nlemma corollary_8: v0 > 0 by auto\nlemma corollary_9: v0 >= 0 by auto";
    assert_eq!(rate(&[namesakes, MEASURE, indexed]), exactly("1/8"));
}

#[test]
fn an_irrational_rate_is_rounded_upwards() {
    let found = rate(&[&format!("measure m: 8 * sqrt(2) * {GAP} per D"), THEOREM]).unwrap();
    let excess = &found * &found - exactly("2").unwrap();
    assert!(excess > Rational::default() && excess.to_f64() < Some(1e-30));

    // The nearest floats to 1/6 and 1/14, and the nearest ten digits to 1/12, lie below them.
    let output = cargo_bin_cmd!("pepcert").args(["bound", "gd", "-N", "3,7", "--json"]).output().unwrap();
    let results: Vec<Value> = serde_json::from_slice(&output.stdout).unwrap();
    for (result, exact) in results.iter().zip(["1/6", "1/14"]) {
        let shown = result["proved_rate"].as_f64().unwrap();
        assert!(
            Rational::from_float(shown) >= exactly(exact)
                && (shown - exactly(exact).unwrap().to_f64().unwrap()) < 1e-16
        );
    }
    let output = cargo_bin_cmd!("pepcert").args(["bound", "gd", "-N", "6,7"]).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("8.333333334e-2"));
}

#[test]
fn the_given_must_imply_what_the_theorem_asks() {
    let given = |constraint: &str| format!("param R = 2\nmeasure m: {GAP} given {constraint}");
    assert_eq!(rate(&[&given("D <= 4"), THEOREM]), exactly("1/2"));
    assert_eq!(rate(&[&given("D == 4"), THEOREM]), exactly("1/2"));
    assert_eq!(rate(&[&given("D >= 4"), THEOREM]), None);
    let near = format!("theorem rate if D <= 4: N * {GAP} <= 2*L by {{\n 1/2 * gap[N]\n L/2 * (4 - D)\n}}");
    for constraint in ["D <= 4", "2*D <= 8", "D <= R^2", "D <= 3"] {
        assert_eq!(rate(&[&given(constraint), &near]), exactly("1/2"), "{constraint}");
    }
    assert_eq!(rate_with(&[&given("D <= R^2"), &near], &[("R", "3")]), None);
}

#[test]
fn the_conditions_are_decided_at_the_settings() {
    let under = |condition: &str| THEOREM.replace("rate:", &format!("rate if {condition}:"));
    assert_eq!(rate(&[MEASURE, &under("N >= 5")]), None);
    assert_eq!(rate_with(&[MEASURE, &under("L <= 2")], &[("L", "2")]), exactly("1/4"));
    let just_above = format!("2{}1/1{}0", "0".repeat(30), "0".repeat(30));
    assert_eq!(rate_with(&[MEASURE, &under("L <= 2")], &[("L", &just_above)]), None);
    assert_eq!(rate(&["h = sqrt(2)", MEASURE, &under("h^2 <= 2")]), exactly("1/8"));

    let scaled = format!("param c = 1\nmeasure m: c * {GAP} per D");
    let at = |c| rate_with(&[&scaled, THEOREM], &[("c", c)]);
    assert_eq!([at("2"), at("-1")], [exactly("1/4"), None]);

    // The further term vanishes at the default alone.
    let wider = format!(
        "param A = 0 where A >= 0\n\
         theorem rate: 2*N * {GAP} <= L*D + A * (f(x[0]) - f(xs)) by {{\n gap[N]\n A * convex(f, x[0], xs)\n}}"
    );
    assert_eq!([rate(&[MEASURE, &wider]), rate_with(&[MEASURE, &wider], &[("A", "1")])], [exactly("1/8"), None]);
}

#[test]
fn a_theorem_says_nothing_of_another_tunable() {
    let lines = [
        "for k = 0 to 1 {\n tunable h[k] = 1\n}",
        "measure m: h[1] * norm(x[N] - xs)^2 per D",
        "theorem rate: h[1] * norm(x[N] - xs)^2 <= D by { near[N] }",
    ];
    let at = |name, value| rate_with(&lines, &[(name, value)]);
    assert_eq!([rate(&lines), at("h", "1"), at("h[1]", "1"), at("L", "2")], [(); 4].map(|()| exactly("1")));
    assert_eq!([at("h", "2"), at("h[1]", "2")], [None, None]);
}

#[test]
fn the_measure_may_name_its_points_and_folds_in_another_way() {
    let sequence = |next: &str| format!("y[0] = x[0]\nfor k = 0 to N-1 {{\n y[k+1] = {next}\n}}");
    let measure = "measure m: f(y[N]) - f(xs) per D";
    assert_eq!(rate(&[&sequence("x[k+1]"), measure, THEOREM]), exactly("1/8"));
    assert_eq!(rate(&[&sequence("x[k]"), measure, THEOREM]), None);
    let same = "lemma same for k = 0 to N: y[k] == x[k] by induction";
    assert_eq!(rate(&[&sequence("y[k] - grad(f, y[k]) / L"), measure, same, THEOREM]), exactly("1/8"));

    let least = "min(k = 0 to N, f(x[k]) - f(xs))";
    let best = format!("theorem rate if N >= 1: 2*N * {least} <= L*D by {{\n gap[N]\n 2*N * ({GAP} - {least})\n}}");
    let of = |objective: &str| rate(&[&format!("measure m: {objective} per D"), &best]);
    assert_eq!(of("min(j = 0 to N, f(x[j]) - f(xs))"), exactly("1/8"));
    assert_eq!(of("min(j = 0 to N, f(x[j])) - f(xs)"), exactly("1/8"));
    for other in
        [GAP, "min(j = 1 to N, f(x[j]) - f(xs))", "max(j = 0 to N, f(x[j]) - f(xs))", "min(j = 0 to N, f(x[j]))"]
    {
        assert_eq!(of(other), None, "{other}");
    }
}

#[test]
fn at_the_start_a_theorem_on_one_sequence_bounds_another() {
    // Only its theorem on f(z[N]) holds at N = 0.
    let program = pepcert_catalogue::load("fgm-sc").unwrap();
    let rates = Rates::new(&program, &program.measures[0]);
    assert_eq!(rates.at(0, &Settings::new()).map(|rate| rate.value), exactly("1/2"));
}

#[test]
fn no_certified_lower_bound_exceeds_a_rate_of_the_catalogue() {
    let settings = &Settings::new();
    let mut ratios = Vec::new();
    let mut without_instance = BTreeSet::new();
    for entry in entries() {
        let program = &load_entry(entry).unwrap();
        for measure in &program.measures {
            let rates = Rates::new(program, measure);
            for horizon in 1..=5 {
                let Some(rate) = rates.at(horizon, settings) else { continue };
                let Some(lower) = witness(Question { program, horizon, settings, measure }) else {
                    without_instance.insert(entry.name());
                    continue;
                };
                assert!(lower.value <= rate.value, "{}, N = {horizon}: {}", entry.path, rate.corollary.lemma);
                ratios.push(lower.value.to_f64().unwrap() / rate.value.to_f64().unwrap());
            }
        }
    }
    // The search finds no instance with a line search or with blocks.
    let expected = ["cyclic-coordinate-descent", "gd-line-search", "random-coordinate-step", "subspace-search"];
    assert_eq!(Vec::from_iter(without_instance), expected);
    let tight = ratios.iter().filter(|&&ratio| ratio > 1.0 - 1e-6).count();
    assert!(ratios.len() >= 400 && tight >= 10, "{} rates were compared, and {tight} were tight", ratios.len());
}
