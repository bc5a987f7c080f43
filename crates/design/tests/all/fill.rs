//! A filled file means what the method means with those values.

use crate::common::{Case, assert_close};
use pepcert_algebra::{Rational, integer};
use pepcert_design::{Tunables, fill};
use pepcert_fixed::gram::Gram;
use pepcert_pep::Floats;

/// Fills in 1/2, 1/3, ... and returns the filled method beside the original one with those settings.
fn filled(mut case: Case, horizon: u32) -> (Case, Case) {
    let elements = Tunables::read(&case.task(), horizon).unwrap().elements;
    let values: Vec<(_, Rational)> = elements.into_iter().zip((2..).map(|at| integer(at).recip())).collect();
    let text = fill(&case.program, horizon, case.task().measure, &case.settings, &values);
    assert!(!text.contains("tunable") && !text.contains("import"), "{text}");
    case.settings.extend(values.into_iter().map(|(element, value)| (element.to_string(), value)));
    (Case::new(&text, "", ""), case)
}

#[test]
fn every_test_method_keeps_its_problem() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/methods");
    let files = pepcert_catalogue::files_under(&folder, &["pep"]).unwrap();
    assert!(files.len() > 50);
    let built_in = ["fixed-step", "gd-schedule", "inexact-gd", "ogm", "ogm-g", "subgradient", "chebyshev", "item"];
    for method in files.iter().map(|path| path.to_str().unwrap()).chain(built_in) {
        let problem = |case: &Case| {
            let gram = Gram::new(&case.program, &Floats::FINE, 2, &case.settings, case.task().measure).unwrap();
            let rows: Vec<_> = pepcert_pep::all_rows(&gram).map(|row| (gram.form(row), gram.signs(row))).collect();
            format!("{:.12?}", (gram.vectors, gram.objective, gram.per, rows))
        };
        let (plain, original) = filled(Case::new(method, "", ""), 2);
        assert_eq!(problem(&plain), problem(&original), "{}", plain.program.sources.0[0].text);
    }
}

#[test]
fn imports_settings_and_the_measure_are_written_out() {
    let text = "method twice\nimport gd-schedule as first\nimport gd-schedule as second with x[0] = first.x[N]
        for k = 0 to N {\nparam w[k] = 1 where w[k] > 0\n}
        measure start: f(first.x[0]) - f(xs) per norm(first.x[0] - xs)^2
        measure gap: (w[0] + 2*w[1]) * (f(second.x[N]) - f(xs)) per norm(first.x[0] - xs)^2";
    let (plain, original) = filled(Case::new(text, "gap", "L=3 w[1]=5"), 2);
    assert_close(plain.worst_case(2), original.worst_case(2), 1e-8);
    assert_close(plain.worst_case(2), 33.0 / (2.0 + 4.0 * (1.0 / 2.0 + 1.0 / 3.0 + 1.0 / 4.0 + 1.0 / 5.0)), 1e-6);
}

#[test]
fn a_hidden_name_gets_one_that_can_be_declared() {
    let (plain, original) = filled(Case::new("method m\nimport item\nA0 = 5", "", ""), 2);
    assert_close(plain.worst_case(2), original.worst_case(2), 1e-8);
}
