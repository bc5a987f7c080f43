//! A stop keeps what was reached, and the work between solves heeds it.

use crate::cases::ask;
use pepcert_algebra::budget;
use pepcert_pep::{BoundStatus, Clock, Options, Outcome};
use pepcert_sdp::{Engine, SolveProgress, SolveSettings};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

/// Sets the flag when the solve of this number, from 0, begins.
fn stopped_at(solve: usize, method: &str, horizon: u32, mut options: Options) -> Outcome {
    let flag = Arc::new(AtomicBool::new(false));
    let begun = AtomicUsize::new(0);
    options.solver.cancel = Some(flag.clone());
    options.solver.progress = Some(Arc::new(move |progress: &SolveProgress| {
        if (progress.round, progress.iteration) == (0, 0) && begun.fetch_add(1, Ordering::Relaxed) == solve {
            flag.store(true, Ordering::Relaxed);
        }
    }));
    ask(method, horizon, "", &options).unwrap()
}

#[test]
fn exact_work_ends_at_the_stop() {
    let flag = Arc::new(AtomicBool::new(false));
    let mut limits = SolveSettings::default();
    limits.cancel = Some(flag.clone());
    let mut done = 0;
    let finished = Clock::start(&limits).until_stop(|| {
        for step in 0..100 {
            flag.store(step >= 7, Ordering::Relaxed);
            budget::charge(1_000_000);
            done += 1;
        }
    });
    assert_eq!((finished, done), (None, 7));
}

#[test]
fn a_stop_while_a_proof_is_thinned_out_keeps_the_exact_value() {
    let mut options = Options::default();
    options.sparse = true;
    for solve in [1, 3] {
        let outcome = stopped_at(solve, "import gd", 5, options.clone());
        assert_eq!(outcome.upper().unwrap().to_string(), "1/22");
        assert_eq!(outcome.verified().count(), 2);
        assert!(outcome.notes.iter().any(|note| note.contains("more inequalities than it needs")), "{solve}");
    }
}

#[test]
fn a_stop_between_cases_keeps_the_lower_end_and_claims_no_upper_one() {
    let method = "function f: smooth_convex(1)\npoint a\npoint xs = minimizer(f)
        measure m: max(f(a) - f(xs), norm(grad(f, a))^2) per norm(a - xs)^2";
    let outcome = stopped_at(0, method, 0, Options::default());
    assert_eq!((outcome.status(), outcome.is_cut_short), (BoundStatus::Unknown, true));
    assert_eq!(outcome.lower().unwrap().to_string(), "1");
}

#[test]
fn growth_that_is_not_followed_to_its_end_is_not_called_unbounded() {
    let method = "point a\npoint b\nmeasure m: inner(a, b) given norm(a)^2 <= 1";
    let outcomes = (0..40).map(|solve| stopped_at(solve, method, 0, Options::default()));
    let (stopped, finished): (Vec<_>, Vec<_>) = outcomes.partition(|outcome| outcome.is_cut_short);
    assert!(stopped.len() >= 4 && stopped.iter().all(|outcome| outcome.status() != BoundStatus::Unbounded));
    assert!(!finished.is_empty() && finished.iter().all(|outcome| outcome.status() == BoundStatus::Unbounded));
}

#[test]
fn a_large_solve_that_is_left_behind_keeps_the_lower_end() {
    let mut options = Options::default();
    options.engine = Engine::Clarabel;
    let outcome = stopped_at(0, "import gd", 34, options);
    assert_eq!(outcome.lower().unwrap().to_string(), "1/138");
    assert_eq!(outcome.reason.as_deref(), Some("the search was interrupted"));
}
