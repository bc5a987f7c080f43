//! `by auto` and `discover`.

use assert_cmd::cargo::cargo_bin_cmd;
use pepcert::Method;
use pepcert::discover::{Options, Outcome, Stop, Theorem};
use pepcert::verify::Status;
use std::path::Path;
use std::time::Duration;

fn repository(path: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path).display().to_string()
}

fn search(method: &str, set: &[(&str, &str)]) -> Outcome {
    let options = set.iter().try_fold(Options::default(), |options, (name, value)| options.set(name, value));
    Method::load(method).unwrap().discover(&options.unwrap().time(Duration::from_secs(3600))).unwrap()
}

/// The theorem, once its file has been verified afresh.
fn found(method: &str, set: &[(&str, &str)]) -> Theorem {
    let outcome = search(method, set);
    let theorem = outcome.theorem.unwrap_or_else(|| panic!("{method}: {}", outcome.reason));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rate.pep");
    std::fs::write(&path, &theorem.text).unwrap();
    let results = Method::load(path.to_str().unwrap()).unwrap().verify().unwrap().results;
    assert!(results.iter().all(|result| result.status == Status::Verified), "{}", theorem.text);
    assert!(!theorem.text.contains("by auto") && results.last().unwrap().statement == theorem.statement);
    theorem
}

fn assert_rate(method: &str, set: &[(&str, &str)], known: f64) {
    let rate = found(method, set).value.unwrap();
    assert!(known <= rate && rate <= known + 1e-4, "{method} {set:?}: {rate} against {known}");
}

/// The text with `by auto` in place of each block that has no braces inside.
fn with_auto(text: &str) -> String {
    let mut parts = text.split("by {");
    let first = parts.next().unwrap().to_string();
    parts.fold(first, |text, part| text + "by auto" + part.split_once('}').unwrap().1)
}

#[test]
fn auto_proves_the_examples_and_its_suggestions_can_be_pasted() {
    let mut proved = 0;
    for name in ["gd", "fgm", "fgm-constant-momentum", "fista", "halpern"] {
        let mut text =
            with_auto(&std::fs::read_to_string(repository(&format!("tests/methods/{name}-one-theorem.pep"))).unwrap());
        for result in Method::parse(&text).unwrap().verify().unwrap().results {
            assert_eq!(result.status, Status::Verified, "{name}: {:?}", result.message);
            if let Some(block) = result.suggestion {
                (text, proved) = (text.replacen("by auto", &block, 1), proved + 1);
            }
        }
        let results = Method::parse(&text).unwrap().verify().unwrap().results;
        assert!(
            results.iter().all(|result| result.status == Status::Verified && result.suggestion.is_none()),
            "{text}"
        );
    }
    assert_eq!(proved, 10);
}

#[test]
fn auto_proves_potentials_with_roots_backward_sequences_and_convex_combinations() {
    for name in ["ogm", "ogm-g", "tmm", "similar-triangles"] {
        let text = with_auto(Method::load(name).unwrap().text());
        for result in Method::parse(&text).unwrap().verify().unwrap().results {
            assert_eq!(result.status, Status::Verified, "{name}: {:?}", result.message);
        }
    }
}

#[test]
fn auto_never_rejects_and_a_false_claim_is_refuted() {
    let text =
        with_auto(include_str!("../../../../tests/methods/gd-one-theorem.pep")).replace("L/(2*h*N)", "L/(8*h*N)");
    let results = Method::parse(&text).unwrap().verify().unwrap().results;
    let status = |name: &str| results.iter().find(|result| result.name == name).unwrap().status;
    assert_eq!((status("decrease"), status("rate")), (Status::Verified, Status::Refuted));
}

#[test]
fn the_known_linear_rates_are_recovered() {
    let descent = repository("tests/discover/gd-strongly-convex.pep");
    for (h, known) in [("1", 0.81), ("19/10", 0.81), ("1/2", 0.9025), ("20/11", 81.0 / 121.0)] {
        assert_rate(&descent, &[("h", h)], known - 1e-12);
    }
    assert_rate(&descent, &[("L", "1000"), ("mu", "250")], 0.5625);
    assert_rate("tmm", &[], (1.0 - 0.1f64.sqrt()).powi(2));
    assert_rate("tmm", &[("mu", "1/100")], 0.81);
    // Giselsson and Boyd: the factor on the distance is max(1/(1 + step*mu), step*L/(1 + step*L)).
    assert_rate(&repository("tests/methods/douglas-rachford-contraction.pep"), &[], 1.0 / 1.69);
}

#[test]
fn a_splitting_rests_away_from_its_solution() {
    assert_rate(&repository("tests/discover/douglas-rachford.pep"), &[], 1.0 / 1.69);
}

#[test]
fn constant_momentum_beats_its_textbook_rate() {
    assert!(found("fgm-constant-momentum", &[]).value.unwrap() < 1.0 - 0.1f64.sqrt() - 0.1);
}

#[test]
fn the_heavy_ball_that_can_cycle_has_no_rate() {
    let outcome = search(
        &repository("tests/methods/heavy-ball-any-coefficients.pep"),
        &[("mu", "1/25"), ("alpha", "25/9"), ("beta", "4/9")],
    );
    assert!(outcome.theorem.is_none());
    assert_eq!(outcome.stopped, Stop::Exhausted);
}

#[test]
fn sublinear_rates_are_found_from_the_method_alone() {
    let (momentum, simple_ogm) =
        (repository("tests/discover/momentum.pep"), repository("tests/discover/simple-ogm.pep"));
    for (method, power, constant) in
        [("gd", 1, "1/2"), ("ppm", 1, "1/2"), ("halpern", 2, "1"), (&momentum, 2, "2"), (&simple_ogm, 2, "1")]
    {
        let theorem = found(method, &[]);
        assert_eq!((theorem.power, &*theorem.constant), (Some(power), constant), "{method}");
    }
}

/// The theorem for a method of the catalogue that imports nothing, from its text up to the first measure.
fn found_without_claims(name: &str) -> Theorem {
    let method = Method::load(name).unwrap();
    let (start, rest) = method.text().split_once("\nmeasure ").unwrap();
    let text = format!("{start}\nmeasure {}\n", rest.lines().next().unwrap());
    assert!(Method::parse(&text).unwrap().verify().unwrap().results.is_empty());
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bare.pep");
    std::fs::write(&path, text).unwrap();
    found(path.to_str().unwrap(), &[])
}

#[test]
fn tight_rates_come_as_formulas_for_every_parameter() {
    for (name, rate) in [
        ("halpern", "if N >= 1: norm(T(u[N]))^2 <= L^2/(N+1)^2 * "),
        ("ista", "if N >= 1: F(x[N]) - F(xs) <= L/(4*N) * "),
        ("ogm", "if N >= 1: f(x[N]) - f(xs) <= L/(2*theta[N]^2) * "),
        ("ogm-g", "if N >= 1: norm(grad(f, x[N]))^2 <= 2*L/theta[0]^2 * "),
    ] {
        let theorem = found_without_claims(name);
        assert!(theorem.statement.contains(rate), "{}", theorem.statement);
        assert_eq!(theorem.symbolic, ["L"], "{name}");
        assert!((1.0..1.0001).contains(&theorem.loss.unwrap()), "{name}: {:?}", theorem.loss);
    }
}

#[test]
fn a_rate_that_holds_on_a_part_of_a_range_says_so() {
    let theorem = found_without_claims("gd");
    assert!(
        theorem.statement.contains("if N >= 1, h <= 1: f(x[N]) - f(xs) <= L/(2*(1 + 2*h*N)) * "),
        "{}",
        theorem.statement
    );
    assert_eq!(theorem.symbolic, ["L"]);
}

#[test]
fn a_worst_case_with_no_formula_gives_way_to_a_rate_with_one() {
    let theorem = found_without_claims("fgm");
    assert!(theorem.statement.contains("f(x[N]) - f(xs) <= L/(2*A[N]) * "), "{}", theorem.statement);
    // One gradient step has the worst case L/6, and A[1] = 1.
    assert!((theorem.loss.unwrap() - 3.0).abs() < 1e-4, "{:?}", theorem.loss);
    assert_eq!((theorem.rate, theorem.power, &*theorem.constant), (None, None, "1"));
}

#[test]
fn a_parameter_that_is_set_is_not_symbolic() {
    let theorem = found("halpern", &[("L", "3")]);
    assert!(theorem.symbolic.is_empty() && theorem.text.contains("with L = 3"), "{}", theorem.text);
    assert!((1.0..1.0001).contains(&theorem.loss.unwrap()), "{:?}", theorem.loss);
}

#[test]
fn the_command_says_why_it_stopped() {
    let output = cargo_bin_cmd!("pepcert").args(["discover", "tmm", "--time", "1e-9", "--json"]).assert().code(3);
    let value: serde_json::Value = serde_json::from_slice(&output.get_output().stdout).unwrap();
    assert_eq!((&value["status"], &value["stopped"]), (&"unknown".into(), &"time".into()));
    for (arguments, cause) in [
        (["fgm", "--history", "0"], "the recurrence `A`"),
        (["fgm-ogm-g", "--history", "1"], "one loop"),
        (["tmm", "--set", "mu=2"], "outside its range"),
    ] {
        let output = cargo_bin_cmd!("pepcert").arg("discover").args(arguments).assert().code(2);
        assert!(String::from_utf8_lossy(&output.get_output().stderr).contains(cause), "{arguments:?}");
    }
}

#[test]
fn ranges_give_a_curve_or_a_map() {
    let (folder, descent) = (tempfile::tempdir().unwrap(), repository("tests/discover/gd-strongly-convex.pep"));
    let plot = folder.path().join("rates.svg");
    for (ranges, points) in
        [(&["--range", "h=1:2.5:4"][..], 4), (&["--range", "h=1:2.5:4", "--range", "mu=0.1:0.5:2"], 8)]
    {
        let output = cargo_bin_cmd!("pepcert")
            .args(["discover", &descent, "--json", "--plot"])
            .arg(&plot)
            .args(ranges)
            .assert()
            .success();
        let value: Vec<serde_json::Value> = serde_json::from_slice(&output.get_output().stdout).unwrap();
        // The steps 2 and 2.5 do not contract.
        assert_eq!(
            (value.len(), value.iter().filter(|entry| entry["status"] == "verified").count()),
            (points, points / 2)
        );
        assert!(std::fs::read_to_string(&plot).unwrap().contains("Certified linear rate"));
        std::fs::remove_file(&plot).unwrap();
    }
}
