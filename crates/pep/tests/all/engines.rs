//! The two engines against each other, and searches that are cut short.

use crate::cases::cases;
use num_traits::ToPrimitive;
use pepcert_algebra::Rational;
use pepcert_method::Program;
use pepcert_pep::{BoundStatus, Options, Outcome, Question, bound};
use pepcert_sdp::Engine;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

fn ends(outcome: Outcome, label: &str) -> [Rational; 2] {
    outcome
        .lower()
        .cloned()
        .zip(outcome.upper().cloned())
        .unwrap_or_else(|| panic!("{label}: {:?} {:?}", outcome.reason, outcome.notes))
        .into()
}

/// Returns the larger of the two relative widths.
fn assert_overlap(question: &Question, label: &str) -> f64 {
    let [first, second] = [Engine::Structured, Engine::Clarabel].map(|engine| {
        let mut options = Options::default();
        options.engine = engine;
        let outcome = bound(question, &options).unwrap();
        assert_eq!(outcome.engine, Some(engine), "{label}");
        ends(outcome, &format!("{engine:?} on {label}"))
    });
    assert!((&first[0]).max(&second[0]) <= (&first[1]).min(&second[1]), "{label}: {first:?} {second:?}");
    let width = |[lower, upper]: [Rational; 2]| 1.0 - (lower / upper).to_f64().unwrap();
    width(first).max(width(second))
}

#[test]
fn the_enclosures_overlap_on_the_known_problems() {
    for case in cases().filter(|case| case.least_lower.is_some()) {
        assert_overlap(&case.question(), &case.label);
    }
}

/// Each step combines all earlier answers with random weights, some of them irrational.
fn random_method(random: &mut ChaCha8Rng, horizon: u32) -> String {
    let (declaration, answer, backward, measure) = *[
        ("function f: smooth_convex(1)\npoint xs = minimizer(f)", "grad(f, @)", "@", "f(x[N]) - f(xs) per D"),
        (
            "function f: smooth_strongly_convex(1/10, 1)\npoint xs = minimizer(f)",
            "grad(f, @)",
            "@",
            "norm(x[N] - xs)^2 per D",
        ),
        (
            "function f: smooth(1)\npoint xs = minimizer(f)",
            "grad(f, @)",
            "@",
            "min(k = 0 to N, norm(grad(f, x[k]))^2) per f(x[0]) - f(xs)",
        ),
        ("function f: lipschitz_convex(1)\npoint xs = minimizer(f)", "grad(f, @)", "@", "f(x[N]) - f(xs) given D <= 1"),
        ("operator T: cocoercive(1)\npoint xs = zero(T)", "T(@)", "@", "norm(T(x[N]))^2 per D"),
        (
            "function f: smooth_convex(1)\nfunction g: convex\nfunction F = f + g\npoint xs = minimizer(F)",
            "(grad(f, @) - grad(f, xs))",
            "prox(g, 1, @ - grad(f, xs))",
            "F(x[N]) - F(xs) per D",
        ),
        (
            "operator A: strongly_monotone(1/2)\noperator B: lipschitz(1)\npoint xs = zero(A + B)",
            "(B(@) - B(xs))",
            "resolvent(A, 1, @ - B(xs))",
            "norm(x[N] - xs)^2 per D",
        ),
    ]
    .choose(random)
    .unwrap();
    let mut text = format!("method random\n{declaration}\npoint x[0]\nlet D = norm(x[0] - xs)^2\n");
    for k in 0..horizon {
        let mut point = format!("x[{k}]");
        for j in 0..=k {
            let weight = if j == k { random.random_range(20..150) } else { random.random_range(0..30) };
            let weight = if random.random_bool(0.3) { format!("sqrt({weight}/100)") } else { format!("{weight}/100") };
            point += &format!(" - {weight} * {}", answer.replace('@', &format!("x[{j}]")));
        }
        text += &format!("x[{}] = {}\n", k + 1, backward.replace('@', &point));
    }
    format!("{text}measure worst: {measure}\n")
}

#[test]
fn the_enclosures_are_narrow_and_overlap_on_random_methods() {
    let mut random = ChaCha8Rng::seed_from_u64(5);
    for _ in 0..70 {
        let horizon = random.random_range(1..=6);
        let text = random_method(&mut random, horizon);
        let program = &pepcert_catalogue::load_text("random", &text, None).unwrap();
        let question = Question { program, horizon, measure: &program.measures[0], settings: &Default::default() };
        let width = assert_overlap(&question, &text);
        assert!(width < 1e-4, "{text}: {width}");
    }
}

/// Interrupts the solver at its report of this number.
fn interrupted(program: &Program, horizon: u32, at: usize) -> Outcome {
    let (flag, reports, mut options) = (Arc::new(AtomicBool::new(false)), AtomicUsize::new(0), Options::default());
    options.solver.cancel = Some(flag.clone());
    options.solver.progress =
        Some(Arc::new(move |_| flag.store(reports.fetch_add(1, Ordering::Relaxed) >= at, Ordering::Relaxed)));
    bound(&Question { program, horizon, measure: &program.measures[0], settings: &Default::default() }, &options)
        .unwrap()
}

#[test]
fn a_search_that_is_cut_short_returns_a_true_enclosure_and_says_so() {
    let (program, truth) = (pepcert_catalogue::load("gd").unwrap(), Rational::new(1.into(), 122.into()));
    let outcomes: Vec<Outcome> = (0..40).step_by(3).map(|at| interrupted(&program, 30, at)).collect();
    for outcome in &outcomes {
        assert_eq!(outcome.lower(), Some(&truth));
        assert_eq!(outcome.status() == BoundStatus::Certified, outcome.upper().is_some());
        let excess = outcome.upper().map(|upper| (upper / &truth).to_f64().unwrap() - 1.0);
        assert!(excess.is_none_or(|excess| excess >= 0.0));
        assert_eq!(outcome.is_cut_short, excess.is_none_or(|excess| excess > 1e-6));
        assert_eq!(outcome.is_cut_short, outcome.notes.iter().any(|note| note.contains("reached so far")));
    }
    assert!(outcomes.iter().any(|outcome| outcome.is_cut_short && outcome.upper().is_some()));
    assert!(outcomes[0].upper().is_none() && !outcomes.last().unwrap().is_cut_short);
}
