//! A `.pep` text runs as it is written, and says why when it cannot.

use pepcert_run::penalties::Bounds;
use pepcert_run::problems::{Kind, Recipe};
use pepcert_run::{Constants, Error, Function, Operator, Options, Pep, Problem, Status, run};

use crate::common::{Solved, distance, pep, settings, spread_quadratic};

const SMOOTH: &str = "method mine
param L = 1 where L > 0
function f: smooth_convex(L)
point xs = minimizer(f)
point x[0]
";

#[test]
fn fista_agrees_with_the_loop_of_beck_and_teboulle() {
    let solved = Solved::of(Kind::Lasso, (15, 25), 0);
    let (problem, step) = (&solved.problem, 1.0 / solved.l());
    let (mut x, mut y, mut t) = (vec![0.0; 25], vec![0.0; 25], 1f64);
    for _ in 0..60 {
        let (before, mut gradient) = (x.clone(), [0.0; 25]);
        problem.gradient(&y, &mut gradient);
        problem.prox(step, &std::array::from_fn::<_, 25, _>(|i| y[i] - step * gradient[i]), &mut x);
        let next = (1.0 + (1.0 + 4.0 * t * t).sqrt()) / 2.0;
        y = x.iter().zip(before).map(|(x, before)| x + (t - 1.0) / next * (x - before)).collect();
        t = next;
    }
    let run = solved.run(&pep("fista", &settings(&[])), 60);
    assert!(distance(&run.solution, &x) < 1e-12 && distance(&x, &solved.solution) > 1e-6);
    assert_eq!(run.trace.len(), 61);
}

#[test]
fn gradient_descent_meets_its_worst_case_on_the_huber_function() {
    for (n, l, dimension) in [(0, 1.0, 1), (1, 1.0, 1), (5, 3.0, 4), (200, 1e6, 2)] {
        let mut recipe = Recipe::new(Kind::Huber);
        (recipe.horizon, recipe.smoothness, recipe.size) = (n, Some(l), Some((1, dimension)));
        let solved = Solved::new(recipe.build(None).unwrap().problem);
        let worst = l * solved.radius_squared() / (4 * n + 2) as f64;
        assert!((solved.gap(&solved.run(&pep("gd", &settings(&[])), n)) / worst - 1.0).abs() < 1e-12, "N = {n}");
    }
}

#[test]
fn parameters_come_from_the_problem_unless_they_are_set() {
    let solved = spread_quadratic(1.0, 4.0, 2);
    let after_two_steps = |name, values: &[(&str, f64)]| {
        let settings = settings(values);
        let method = pep(name, &settings);
        pepcert_run::assuming(&solved.problem, &settings, || run(&method, &solved.problem, &Options::new(2))).unwrap()
    };
    assert_eq!(after_two_steps("gd", &[]).solution, [0.5625, 0.0]);
    assert_eq!(after_two_steps("gd", &[("L", 8.0)]).solution, [0.765625, 0.25]);
    assert_eq!(after_two_steps("gd", &[("h", 0.5)]).solution, [0.765625, 0.25]);
    assert_eq!(after_two_steps("gd-schedule", &[("h", 0.5), ("h[1]", 2.0)]).solution, [0.4375, -0.5]);
    assert!(after_two_steps("fgm-constant-momentum", &[]).parameters.contains(&("mu".into(), 1.0)));
    assert!(after_two_steps("fgm-constant-momentum", &[("mu", 2.0)]).notes[0].contains("mu = 2 is not known"));
}

#[test]
fn a_class_may_name_its_constants_in_any_way() {
    let text = "method mine
        param big = 1 where big > 0
        param q = 1/2 where q > 0, q < 1
        function f: smooth_strongly_convex(q * 2*big, 2*big)
        point xs = minimizer(f)
        point start
        output start - grad(f, start) / (big * (1 + q))";
    let settings = settings(&[]);
    let run = spread_quadratic(1.0, 4.0, 2).run(&Pep::parse(text, &settings).unwrap(), 1);
    assert_eq!(run.parameters, [("big".into(), 2.0), ("q".into(), 0.25)]);
    assert!(distance(&run.solution, &[0.6, -0.6]) < 1e-15);
}

#[test]
fn geometric_weights_do_not_overflow() {
    let run = spread_quadratic(1.0, 2.0, 3).run(&pep("item", &settings(&[])), 3000);
    assert!(run.last.residual < 1e-100);
}

#[test]
fn a_file_that_does_not_fit_says_why() {
    let (settings, cheats) = (settings(&[]), format!("{SMOOTH}output (x[0] + xs) / 2"));
    let named = |name| pep(name, &settings);
    for (method, kind, reason) in [
        (named("fgm"), Kind::Lasso, "no prox step for the l1 penalty"),
        (named("fgm-constant-momentum"), Kind::Huber, "needs strong convexity"),
        (named("gd"), Kind::Saddle, "this problem is an operator"),
        (named("subgradient"), Kind::Ridge, "bounded subgradients"),
        (named("inexact-gd"), Kind::Ridge, "`d[0]` is any point that meets the assumptions"),
        (named("tests/methods/projected-gradient.pep"), Kind::Lasso, "projects on a set"),
        (Pep::parse(&cheats, &settings).unwrap(), Kind::Ridge, "they use the solution"),
    ] {
        let outcome = run(&method, &Solved::of(kind, (8, 4), 0).problem, &Options::new(5));
        assert!(matches!(&outcome, Err(Error::Misfit(message)) if message.contains(reason)), "{reason}: {outcome:?}");
    }
}

#[test]
fn the_tolerance_stops_a_method_that_allows_it() {
    let (solved, settings) = (spread_quadratic(1.0, 10.0, 5), settings(&[]));
    let mut options = Options::new(500).traced();
    options.tolerance = Some(1e-6);
    let stopped = run(&pep("fgm", &settings), &solved.problem, &options).unwrap();
    assert_eq!(stopped.status, Status::Converged);
    assert!(stopped.last.residual <= 1e-6 && stopped.trace[stopped.last.iteration - 1].residual > 1e-6);
    // Unrolling a million iterations would take over a gigabyte.
    let mut capped = Options::new(1_000_000);
    capped.tolerance = options.tolerance;
    let again =
        || assert_eq!(run(&pep("fgm", &settings), &solved.problem, &capped).unwrap().solution, stopped.solution);
    assert!(allocation_counter::measure(again).bytes_max < 50_000_000);
    let backwards = run(&pep("ogm-g", &settings), &solved.problem, &options).unwrap();
    assert_eq!((backwards.status, backwards.last.iteration), (Status::Finished, 500));
    assert!(backwards.notes[0].contains("the tolerance does not stop it"));
}

/// x - log(x), which claims a constant that it lacks.
struct Barrier;

impl Function for Barrier {
    fn value(&self, x: &[f64]) -> f64 {
        x[0] - x[0].ln()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out[0] = if x[0] > 0.0 { 1.0 - 1.0 / x[0] } else { f64::NAN };
    }

    fn constants(&self) -> Constants {
        Constants::smooth(0.01)
    }
}

#[test]
fn divergence_and_nan_stop_the_run() {
    let (quadratic, barrier) = (spread_quadratic(1.0, 10.0, 5).problem, Problem::minimize(Barrier, vec![2.0]));
    for (problem, reason) in [(quadratic, "has grown"), (barrier, "NaN")] {
        let run = run(&pep("gd", &settings(&[("h", 3.0)])), &problem, &Options::new(10_000)).unwrap();
        assert!(matches!(&run.status, Status::Diverged(message) if message.contains(reason)), "{:?}", run.status);
        assert!(run.last.iteration < 100);
    }
}

/// The bilinear game min over x, max over y of (x - 1)(y - 2).
struct Game;

impl Operator for Game {
    fn apply(&self, point: &[f64], out: &mut [f64]) {
        out.copy_from_slice(&[point[1] - 2.0, 1.0 - point[0]]);
    }

    fn constants(&self) -> Constants {
        Constants::monotone_lipschitz(1.0)
    }
}

#[test]
fn a_user_operator_runs_with_and_without_a_constraint() {
    let (settings, game) = (settings(&[]), || Problem::zero_of(Game, vec![0.0; 2]));
    let solve = |name, problem| run(&pep(name, &settings), &problem, &Options::new(500)).map(|run| run.solution);
    assert!(distance(&solve("tests/methods/extragradient.pep", game()).unwrap(), &[1.0, 2.0]) < 1e-9);
    assert!(distance(&solve("tests/methods/resolvent-iteration.pep", game()).unwrap(), &[1.0, 2.0]) < 1e-9);
    let boxed = game().with_penalty(Bounds(0.0, 1.5));
    assert!(distance(&solve("tests/methods/tseng.pep", boxed).unwrap(), &[1.5, 1.5]) < 1e-9);
    assert!(solve("halpern", game()).unwrap_err().to_string().contains("needs a cocoercive operator"));
}

#[test]
fn a_fixed_point_method_iterates_the_forward_backward_map() {
    let (solved, settings) = (Solved::of(Kind::ElasticNet, (20, 10), 0), settings(&[]));
    let [picard, ista] = ["tests/methods/picard.pep", "ista"].map(|name| solved.run(&pep(name, &settings), 20));
    assert!(distance(&picard.solution, &ista.solution) < 1e-13);
    let halpern = solved.run(&pep("tests/methods/halpern-lipschitz.pep", &settings), 200);
    assert!(halpern.last.residual <= 2.0 * solved.l() * solved.radius_squared().sqrt() / 201.0);
}
