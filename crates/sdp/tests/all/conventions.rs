//! Packing, signs and statuses, on problems whose answers are known.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use pepcert_sdp::dense::{Matrix, cholesky, symmetric_eigen};
use pepcert_sdp::{Engine, Error, Form, Lmi, Row, SdpProblem, Sense, Solution, SolveSettings, SolveStatus, solve};

pub const ENGINES: [Engine; 2] = [Engine::Clarabel, Engine::Structured];

fn with_unit_vectors(dimension: usize, scalars: usize) -> SdpProblem {
    let mut problem = SdpProblem::new(dimension, scalars);
    problem.vectors = (0..dimension).map(|i| vec![(i, 1.0)]).collect();
    problem
}

fn entry(form: Form, weight: f64, i: usize, j: usize) -> Form {
    form.with_product(weight, vec![(i, 1.0)], vec![(j, 1.0)])
}

fn sample(size: usize) -> Matrix {
    Matrix::from_fn(size, size, |i, j| ((1 + i * j + 3 * (i + j)) as f64).sin())
}

/// Maximise `<C, G>` with trace 1.
fn largest_eigenvalue(size: usize) -> SdpProblem {
    let (mut problem, c) = (with_unit_vectors(size, 0), sample(size));
    let pairs = (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
    problem.objective = pairs.fold(Form::constant(2.0), |form, (i, j)| entry(form, c[(i, j)], i, j));
    problem.add_row(Row::zero((0..size).fold(Form::constant(-1.0), |form, i| entry(form, 1.0, i, i))));
    problem
}

/// Solves, and checks the dual identity, the signs and primal feasibility.
pub fn solved(problem: &SdpProblem, engine: Engine) -> Solution {
    let solution = solve(problem, engine, &SolveSettings::default()).unwrap();
    assert!(solution.status.is_solved(), "{engine:?}: {:?} {:?}", solution.status, solution.failure);
    let (primal, dual) = (&solution.best.primal, &solution.best.dual);
    let mut residual = problem.slack(dual);
    residual.add_scaled(-1.0, &dual.slack);
    assert!(residual.max_abs() < 1e-6 * (1.0 + dual.slack.max_abs()), "{engine:?}: {}", residual.max_abs());
    assert!(problem.scalar_residuals(dual).iter().all(|residual| residual.abs() < 1e-6));
    for ((row, value), multiplier) in problem.rows.iter().zip(problem.row_values(primal)).zip(&dual.multipliers) {
        let holds = if row.sense == Sense::Zero { value.abs() < 1e-6 } else { value > -1e-6 && *multiplier >= 0.0 };
        assert!(holds, "{engine:?}: value {value}, multiplier {multiplier}");
    }
    assert!((primal.value - dual.bound).abs() < 1e-6, "{engine:?}: {} and {}", primal.value, dual.bound);
    solution
}

#[test]
fn packing_and_signs_at_size_four() {
    let eigen = symmetric_eigen(&sample(4)).unwrap();
    for engine in ENGINES {
        let solution = solved(&largest_eigenvalue(4), engine);
        assert!((solution.best.dual.bound - 2.0 - eigen.values[3]).abs() < 1e-7);
        assert!((solution.best.dual.multipliers[0] + eigen.values[3]).abs() < 1e-7);
        let mut difference = Matrix::from_fn(4, 4, |i, j| eigen.vectors[(i, 3)] * eigen.vectors[(j, 3)]);
        difference.add_scaled(-1.0, &solution.best.primal.gram);
        assert!(difference.max_abs() < 1e-4);
        let earlier = &solution.earlier[0];
        assert!(cholesky(&earlier.dual.slack).is_some() && cholesky(&earlier.primal.gram).is_some());
        assert!((earlier.dual.bound - solution.best.dual.bound).abs() < 1e-4);
    }
}

#[test]
fn two_blocks_and_a_free_scalar() {
    // The largest t with G[0][1] * C - t * I >= 0 and G[0][0], G[1][1] <= 1 is the larger of min eig(C) and -max eig(C).
    let mut c = sample(4);
    c.add_scaled(5.0, &Matrix::identity(4));
    let eigen = symmetric_eigen(&c).unwrap();
    let mut problem = with_unit_vectors(5, 1);
    problem.objective = Form::default().with_scalar(0, 1.0);
    problem.rows = (0..5).map(|i| Row::nonnegative(entry(Form::constant(1.0), -1.0, i, i))).collect();
    let form = |i, j| entry(Form::default(), c[(i, j)], 0, 1).with_scalar(0, -f64::from(i == j));
    let entries = (0..4).flat_map(|j| (0..=j).map(move |i| (i, j))).map(|(i, j)| (i, j, form(i, j))).collect();
    problem.lmis.push(Lmi { size: 4, entries });
    for engine in ENGINES {
        let dual = solved(&problem, engine).best.dual;
        assert!((dual.bound - eigen.values[0]).abs() < 1e-7);
        let mut difference = Matrix::from_fn(4, 4, |i, j| eigen.vectors[(i, 0)] * eigen.vectors[(j, 0)]);
        difference.add_scaled(-1.0, &dual.lmi_multipliers[0]);
        assert!(difference.max_abs() < 1e-4);
    }
}

#[test]
fn a_dual_margin_is_kept() {
    let problem = largest_eigenvalue(4);
    let mut padded = problem.clone();
    padded.add_dual_margin(&[1e-3; 4]);
    for engine in ENGINES {
        let slack = problem.slack(&solved(&padded, engine).best.dual);
        assert!((symmetric_eigen(&slack).unwrap().values[0] - 1e-3).abs() < 1e-6);
    }
}

#[test]
fn infeasible_and_unbounded_problems_are_told_apart() {
    let mut unbounded = with_unit_vectors(2, 0);
    unbounded.objective = entry(Form::default(), 1.0, 1, 1);
    unbounded.add_row(Row::nonnegative(entry(Form::constant(1.0), -1.0, 0, 0)));
    let mut infeasible = unbounded.clone();
    infeasible.add_row(Row::nonnegative(entry(Form::constant(1.0), -1.0, 1, 1)));
    infeasible.add_row(Row::nonnegative(entry(Form::constant(-2.0), 1.0, 0, 1)));
    for engine in ENGINES {
        let ray = solve(&unbounded, engine, &SolveSettings::default()).unwrap();
        assert_eq!(ray.status, SolveStatus::Unbounded);
        assert!(ray.best.primal.gram[(1, 1)] > 1e4 * ray.best.primal.gram[(0, 0)]);
        let conflict = solve(&infeasible, engine, &SolveSettings::default()).unwrap();
        assert_eq!(conflict.status, SolveStatus::Infeasible);
        assert!(conflict.best.dual.bound < 0.0 && conflict.best.dual.multipliers.iter().all(|weight| *weight > 0.0));
    }
}

#[test]
fn limits_stop_a_solve() {
    let problem = largest_eigenvalue(5);
    for engine in ENGINES {
        let run = |change: &dyn Fn(&mut SolveSettings)| {
            let mut settings = SolveSettings::default();
            change(&mut settings);
            solve(&problem, engine, &settings)
        };
        assert_eq!(run(&|settings| settings.max_iterations = 1).unwrap().status, SolveStatus::IterationLimit);
        assert_eq!(run(&|settings| settings.deadline = Some(Instant::now())).unwrap().status, SolveStatus::TimeLimit);
        assert!(matches!(run(&|settings| settings.memory_limit = Some(10)), Err(Error::Memory { .. })));
        assert!(matches!(run(&|settings| settings.tolerance = f64::NAN), Err(Error::Settings(_))));
        let cancelled = run(&|settings| {
            let flag = Arc::new(AtomicBool::new(false));
            settings.cancel = Some(flag.clone());
            settings.progress = Some(Arc::new(move |progress| flag.store(progress.iteration >= 2, Ordering::Relaxed)));
        });
        let cancelled = cancelled.unwrap();
        assert_eq!((cancelled.status, cancelled.iterations), (SolveStatus::Cancelled, 2));
        assert!(cancelled.best.dual.bound.is_finite());
    }
}

#[test]
fn bad_problems_are_named() {
    let mut problem = largest_eigenvalue(2);
    problem.add_row(Row::nonnegative(entry(Form::default(), 1.0, 0, 7)));
    let message = solve(&problem, Engine::Auto, &SolveSettings::default()).unwrap_err().to_string();
    assert!(message.contains("row 1 uses vector 7"), "{message}");
}
