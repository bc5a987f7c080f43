//! Problems at the edge of what the classes and the steps allow, with both engines.

use crate::cases::ask;
use num_traits::Signed;
use pepcert_algebra::{integer, parse_rational};
use pepcert_pep::{BoundStatus, Options, Outcome};
use pepcert_sdp::Engine;

fn outcome(method: &str, horizon: u32, engine: Engine) -> Outcome {
    let mut options = Options::default();
    options.engine = engine;
    let text = method.replace("; ", "\n").replace("{ ", "{\n").replace(" }", "\n}");
    ask(&text, horizon, "", &options).unwrap()
}

fn is_right(outcome: &Outcome, truth: &str) -> bool {
    let reason = outcome.reason.as_deref().unwrap_or_default();
    match (truth, outcome.lower().zip(outcome.upper())) {
        ("unbounded", _) => outcome.status() == BoundStatus::Unbounded,
        ("unknown", _) => outcome.status() == BoundStatus::Unknown && reason.contains("may still be finite"),
        (_, Some((lower, upper))) => {
            let truth = parse_rational(truth).unwrap();
            let is_tight = (upper - lower) * integer(1_000_000) <= truth.abs();
            *lower <= truth && truth <= *upper && is_tight && outcome.notes.is_empty()
        }
        (_, None) => false,
    }
}

#[test]
fn each_has_its_true_worst_case() {
    let mut wrong = Vec::new();
    for line in include_str!("degenerate.tsv").lines().filter(|line| !line.starts_with('#')) {
        let [truth, horizon, method] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        for engine in [Engine::Structured, Engine::Clarabel] {
            let found = outcome(method, horizon.parse().unwrap(), engine);
            if !is_right(&found, truth) {
                let ends = [found.lower(), found.upper()].map(|end| end.map(ToString::to_string));
                wrong.push(format!("{line}\n{engine:?}: {ends:?} {:?} {:?}", found.reason, found.notes));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_worst_case_too_large_for_an_engine_is_not_called_unbounded() {
    let method = "function f: quadratic(2e-12, 1); point xs = minimizer(f); point a
        measure m: norm(a - xs)^2 per f(a) - f(xs)";
    let found = outcome(method, 0, Engine::Clarabel);
    assert_ne!(found.status(), BoundStatus::Unbounded);
    assert_eq!(found.lower(), Some(&integer(1_000_000_000_000_i64)));
}

#[test]
fn growth_that_ends_far_beyond_the_natural_size_is_not_called_unbounded() {
    // The gradient p is used as a point, and is small only because s is a minimizer.
    let method = "function f: smooth_convex(1e8); point a; point b; point s = minimizer(f)
        point p = epsilon_subgradient(f, s, 1); q = prox(f, 1, b); point r = epsilon_subgradient(f, b, 1)
        measure m: f(q) - f(p) given norm(a)^2 <= 1, norm(b)^2 <= 1";
    for engine in [Engine::Structured, Engine::Clarabel] {
        assert_eq!(outcome(method, 0, engine).status(), BoundStatus::Certified);
    }
}

#[test]
fn an_indicator_that_is_subtracted_keeps_its_point_in_the_set() {
    // The worst case is 0, since `a - p` is normal to the set. No finite multiple of a row shows that.
    let method = "function f: indicator; point a; point b; p = prox(f, 1, a)
        measure m: 2*inner(a - p, b - p) - f(b) given norm(a - p)^2 <= 1";
    for engine in [Engine::Structured, Engine::Clarabel] {
        assert_ne!(outcome(method, 0, engine).status(), BoundStatus::Unbounded);
    }
}

#[test]
fn an_upper_end_of_zero_that_no_instance_meets_has_a_note() {
    let method = "function f: smooth_convex(1); point a; point d; point p = line_search(f, a, d)
        measure m: f(p) - f(a) given norm(a)^2 <= 1";
    let found = outcome(method, 0, Engine::Auto);
    assert_eq!((found.upper(), found.lower()), (Some(&integer(0)), None));
    assert!(found.notes.iter().any(|note| note.contains("there is no lower end")), "{:?}", found.notes);
}

#[test]
fn ends_that_are_apart_have_a_note() {
    // The worst case reflects in a line, and no formula of an instance does that.
    let method = "operator A: symmetric_linear(-1, 1); point a
        measure m: norm(A(a))^2 given norm(a)^2 <= 1, inner(A(a), a) <= 0, inner(A(a), a) >= 0";
    let found = outcome(method, 0, Engine::Auto);
    assert!(found.lower().unwrap() * integer(2) < *found.upper().unwrap());
    assert!(found.notes.iter().any(|note| note.contains("the two ends are apart")), "{:?}", found.notes);
}

#[test]
fn a_vector_that_is_forced_to_be_zero_does_not_grow() {
    // In each, the two points or gradients are equal, so the worst case is 0.
    let twice = "function f: convex; point a; point b; p = prox(f, 1, a); q = prox(f, 2, 2*a - p)";
    for method in [
        &format!("{twice}; measure m: f(q) - f(p) given norm(a)^2 <= 1"),
        &format!("{twice}; measure m: inner(p - q, b) given norm(a)^2 <= 1"),
        "function f: indicator; function g: smooth_convex(1); point a; p = prox(f, 1, a); q = prox(f, 1, p)
            measure m: g(q) - g(p) given norm(a - p)^2 <= 1",
        "function f: smooth_convex(1); function g: convex; point s = minimizer(f + g); point t = minimizer(f + g); point a
            measure m: inner(grad(f, s) - grad(f, t), a - s) given norm(s - t)^2 <= 1",
    ] {
        for engine in [Engine::Structured, Engine::Clarabel] {
            assert_ne!(outcome(method, 0, engine).status(), BoundStatus::Unbounded, "{method}");
        }
    }
}
