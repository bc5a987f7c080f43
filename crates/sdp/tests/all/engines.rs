//! The structured engine against closed forms and against Clarabel.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use pepcert_sdp::dense::cholesky;
use pepcert_sdp::{
    Engine, Form, Rounds, Row, SdpProblem, Solution, SolveSettings, SolveStatus, memory_estimate, solve,
};

use crate::conventions::solved;
use crate::peps;

fn assert_near(solution: &Solution, expected: f64, tolerance: f64) {
    let bound = solution.best.dual.bound;
    assert!(solution.status.is_solved(), "{:?} {:?}", solution.status, solution.failure);
    assert!((bound / expected - 1.0).abs() < tolerance, "{bound} is not {expected}");
}

fn assert_roundable(problem: &SdpProblem, solution: &Solution) {
    assert!(solution.iterates().take(3).any(|iterate| cholesky(&problem.slack(&iterate.dual)).is_some()));
}

fn structured(problem: &SdpProblem) -> Solution {
    solve(problem, Engine::Structured, &SolveSettings::default()).unwrap()
}

fn silver(n: usize) -> (SdpProblem, f64) {
    let steps = peps::silver_steps(n);
    (peps::schedule(&steps, 0.0, 1.0), 1.0 / (2.0 + 4.0 * steps.iter().sum::<f64>()))
}

#[test]
fn closed_forms_are_met_with_a_definite_slack() {
    let cases = [
        (peps::schedule(&[], 0.0, 1.0), 0.5),
        (peps::schedule(&[1.0; 40], 0.0, 1.0), 1.0 / 162.0),
        peps::ogm(25),
        silver(31),
        (peps::halpern(25), 1.0 / 676.0),
        (peps::quadratic(8), (16.0_f64 / 17.0).powi(16) / 34.0),
    ];
    for (problem, expected) in cases {
        let solution = solved(&problem, Engine::Structured);
        assert_near(&solution, expected, 1e-8);
        assert_roundable(&problem, &solution);
    }
}

#[test]
fn the_engines_agree() {
    let random = (0..12).map(|seed| peps::random(3 + seed as usize, seed));
    for problem in random.chain([peps::fgm(14), peps::fista(9, false), peps::halpern(6), peps::quadratic(3)]) {
        let reference = solve(&problem, Engine::Clarabel, &SolveSettings::default()).unwrap();
        assert_near(&solved(&problem, Engine::Structured), reference.best.dual.bound, 1e-5);
    }
}

#[test]
fn scale_does_not_matter() {
    for l in [1e-6, 1e6] {
        assert_near(&structured(&peps::schedule(&[1.0; 5], 0.0, l)), l / 22.0, 1e-8);
    }
    // A worst case of 8e-11, and a divergent method with one of 5e11.
    assert_near(&structured(&peps::schedule(&[1.0; 30], 0.3, 1.0)), 0.15 / (0.7_f64.powi(-60) - 0.7), 1e-6);
    assert_near(&structured(&peps::schedule(&[3.0; 20], 0.0, 1.0)), 0.5 * 4.0_f64.powi(20), 1e-6);
}

#[test]
fn a_missing_interior_is_survived() {
    let expected = structured(&peps::fista(8, false)).best.dual.bound;
    assert_near(&structured(&peps::fista(8, true)), expected, 1e-7);
    // Starting at the optimum leaves a single feasible point.
    let mut pinned = peps::schedule(&[1.0; 4], 0.0, 1.0);
    pinned.rows[0].form.constant = 0.0;
    let solution = structured(&pinned);
    assert!(solution.status.is_solved() && solution.best.primal.value.abs() < 1e-10);
}

#[test]
fn unbounded_problems_need_no_ray() {
    for n in [0, 3] {
        assert_eq!(structured(&peps::unbounded(n)).status, SolveStatus::Unbounded);
    }
    let mut free = SdpProblem::new(1, 2);
    free.objective = Form::default().with_scalar(0, 1.0);
    free.add_row(Row::nonnegative(Form::constant(1.0).with_scalar(0, -1.0).with_scalar(1, 1.0)));
    assert_eq!(structured(&free).status, SolveStatus::Unbounded);
}

#[test]
fn any_starting_set_leads_to_the_optimum() {
    let (problem, expected) = silver(15);
    for keep in [0, 7] {
        let mut thinned = problem.clone();
        thinned.rows.iter_mut().enumerate().for_each(|(r, row)| row.starting = keep > 0 && r % keep == 0);
        assert_near(&structured(&thinned), expected, 1e-7);
    }
}

#[test]
fn dependent_equalities_are_accepted() {
    let mut problem = peps::schedule(&[1.0; 5], 0.0, 1.0);
    let radius = problem.rows[0].form.clone();
    problem.rows.extend([Row::zero(radius.clone()), Row::zero(radius), Row::zero(Form::default())]);
    assert_near(&structured(&problem), 1.0 / 22.0, 1e-7);
}

#[test]
fn a_known_lower_bound_ends_the_rounds_early() {
    let rows = Arc::new(AtomicUsize::new(0));
    let (mut settings, seen) = (SolveSettings::default(), rows.clone());
    settings.progress = Some(Arc::new(move |progress| _ = seen.fetch_max(progress.rows, Ordering::Relaxed)));
    let (problem, expected) = peps::ogm(60);
    let mut rounds = Rounds::new(&problem, &settings).unwrap();
    rounds.set_lower_bound(expected);
    let first = rounds.next().unwrap();
    assert_near(&first, expected, 2e-9);
    assert_eq!((first.status, rows.load(Ordering::Relaxed)), (SolveStatus::Optimal, 243));

    let (problem, expected) = silver(15);
    let mut rounds = Rounds::new(&problem, &settings).unwrap();
    rounds.set_lower_bound(expected);
    let first = rounds.next().unwrap();
    assert!(first.status == SolveStatus::Inaccurate && first.best.dual.bound > 2.0 * expected);
    assert_roundable(&problem, &first);
    assert_near(&rounds.next().unwrap(), expected, 2e-9);
}

#[test]
fn a_cancelled_second_round_keeps_the_first_bound() {
    let (flag, mut settings) = (Arc::new(AtomicBool::new(false)), SolveSettings::default());
    settings.cancel = Some(flag.clone());
    settings.progress = Some(Arc::new(move |progress| flag.store(progress.round == 1, Ordering::Relaxed)));
    let (problem, expected) = silver(15);
    let solution = solve(&problem, Engine::Auto, &settings).unwrap();
    assert_eq!(solution.status, SolveStatus::Cancelled);
    assert!(solution.best.dual.bound > expected);
    assert_roundable(&problem, &solution);
}

#[test]
fn auto_follows_the_shape_of_the_problem() {
    let problem = peps::fgm(100);
    assert_eq!(Engine::Auto.resolve(&problem), Engine::Structured);
    assert!(memory_estimate(&problem, Engine::Clarabel) > 50 * memory_estimate(&problem, Engine::Auto));
    let mut tall = peps::fgm(1);
    tall.rows = tall.rows.iter().cycle().take(700).cloned().collect();
    assert_eq!(solved(&tall, Engine::Auto).engine, Engine::Clarabel);
}
