//! The steps without a formula get results that meet their hypotheses, or are refused.

use pepcert_run::problems::{Diagonal, Kind};
use pepcert_run::{Builtin, Constants, Function, Options, Pep, Problem, Prox, ProxKind, Runnable, Status, run};

use crate::common::{Solved, builtin, distance, guarantees, pep, refusal, settings, solve};

const SMOOTH: &str = "param L = 1 where L > 0\n function f: smooth_convex(L)\n";

fn method(setting: &str, step: &str) -> String {
    format!("method mine\n {setting}\n point x[0]\n for k = 0 to N-1 {{\n {step}\n }}\n output x[N]\n")
}

fn conditional_gradient() -> String {
    let setting = format!("{SMOOTH}function C: indicator\n point xs = minimizer(f + C)");
    method(&setting, "point s[k] = lmo(C, grad(f, x[k]))\n x[k+1] = x[k] + 2/(k+2) * (s[k] - x[k])")
}

fn search(directions: &str) -> String {
    let step = format!("point x[k+1] = line_search(f, x[k], {directions})");
    method(SMOOTH, &step).replace("point x[0]", "point x[0]\n x[-1] = x[0]")
}

/// The unit ball.
struct Ball;

impl Prox for Ball {
    fn value(&self, x: &[f64]) -> f64 {
        if distance(x, &[0.0; 2]) <= 1.0 + 1e-12 { 0.0 } else { f64::INFINITY }
    }

    fn prox(&self, _: f64, x: &[f64], out: &mut [f64]) {
        let length = distance(x, &[0.0; 2]).max(1.0);
        out.copy_from_slice(&[x[0] / length, x[1] / length]);
    }

    fn minimize_linear(&self, direction: &[f64], out: &mut [f64]) -> bool {
        let length = distance(direction, &[0.0; 2]).max(f64::MIN_POSITIVE);
        out.copy_from_slice(&[-direction[0] / length, -direction[1] / length]);
        true
    }

    fn kind(&self, _: usize) -> ProxKind {
        ProxKind::Indicator(2.0)
    }
}

#[test]
fn a_linear_minimization_finds_the_lowest_point_of_the_set() {
    let text = conditional_gradient()
        + "theorem lowest for k = 0 to N-1: C(s[k]) + inner(grad(f, x[k]), s[k] - prox(C, 1, -1000 * grad(f, x[k]))) <= 0 by auto";
    let ball = Solved::new(Problem::minimize(Diagonal(vec![1.0, 3.0]), vec![0.6, 0.8]).with_penalty(Ball));
    for solved in [Solved::of(Kind::Box, (12, 5), 0), Solved::of(Kind::Simplex, (5, 12), 0), ball] {
        let found = guarantees(&text, &[], &solved, 30).unwrap().remove(0);
        assert!(found.holds() && found.checks.len() == 30, "{found:?}");
        let run = solve(&text, &solved, 2000);
        assert!(solved.gap(&run) < 1e-3 * solved.first_gap());
        assert_eq!((run.last.calls.gradients, run.last.calls.proxes), (2000, 2000));
    }
}

#[test]
fn a_search_in_a_plane_is_the_conjugate_gradient_method_on_a_quadratic() {
    let solved = Solved::of(Kind::Ridge, (30, 12), 0);
    let expected = solved.run(&*builtin("cg", &settings(&[])), 8).solution;
    let run = solve(&search("grad(f, x[k]), x[k] - x[k-1], 2 * grad(f, x[k])"), &solved, 8);
    assert!(distance(&run.solution, &expected) < 1e-11 && distance(&expected, &solved.solution) > 1e-6);
    assert_eq!(run.last.calls.gradients, 2 + 7 * 3, "one gradient at each iterate and one for each direction");
}

#[test]
fn a_search_leaves_the_gradient_orthogonal_to_its_directions() {
    let slope = |d: &str| format!("inner(grad(f, x[k+1]), {d})");
    let claims = ["grad(f, x[k])", "x[k] - x[k-1]", "x[k] - x[0]"].map(|d| format!("{0} <= 0, {0} >= 0", slope(d)));
    let text = search("grad(f, x[k]), x[k] - x[k-1], x[k] - x[0]")
        + &format!("theorem flat for k = 0 to N-1: {}, f(x[k+1]) <= f(x[k]) by auto", claims.join(", "));
    let flat =
        Problem::minimize(Diagonal(vec![1.0, 1e-8, 0.0]), vec![1e-8, 1.0, 1.0]).with_solution(vec![0.0, 0.0, 1.0]);
    let problems = [Kind::Logistic, Kind::Huber, Kind::LeastSquares].map(|kind| Solved::of(kind, (5, 12), 0));
    for solved in problems.into_iter().chain([Solved::new(flat)]) {
        let found = guarantees(&text, &[], &solved, 60).unwrap();
        assert!(found.len() == 7 && found.iter().all(|own| own.holds()), "{found:?}");
        assert!(solved.gap(&solve(&text, &solved, 60)) <= 1e-10 * solved.first_gap());
    }
}

/// A linear function, which has no minimizer on any line that descends.
struct Slope;

impl Function for Slope {
    fn value(&self, x: &[f64]) -> f64 {
        x[0]
    }

    fn gradient(&self, _: &[f64], out: &mut [f64]) {
        out[0] = 1.0;
    }

    fn constants(&self) -> Constants {
        Constants::smooth(1.0).quadratic()
    }
}

#[test]
fn a_search_that_finds_no_minimizer_stops_the_run() {
    let (settings, text, problem) = (settings(&[]), search("grad(f, x[k])"), Problem::minimize(Slope, vec![0.0]));
    let status = run(&Pep::parse(&text, &settings).unwrap(), &problem, &Options::new(3)).unwrap().status;
    assert!(matches!(&status, Status::Failed(reason) if reason.contains("found no minimizer")), "{status:?}");
}

#[test]
fn euclidean_and_exact_steps_give_the_plain_methods() {
    let composite = format!("{SMOOTH}function g: convex\n point xs = minimizer(f + g)\n");
    let relative = "function f: convex\n function g: convex\n function r: convex\n function h = f + r\n\
                    point xs = minimizer(f + g)";
    let plain = [
        ("function h: strongly_convex(3)", "point x[k+1] = mirror(h, x[k], 3/L * grad(f, x[k]))"),
        ("", "point d[k] = inexact(grad(f, x[k]), norm(d[k])^2 / 4)\n x[k+1] = x[k] - d[k] / L"),
        ("", "point d[k] = epsilon_subgradient(f, x[k], 1)\n x[k+1] = x[k] - (d[k] + grad(f, d.at[k])) / (2*L)"),
    ];
    let proximal = [
        method(
            &(composite.clone() + "function h: smooth_convex(1/2)"),
            "point x[k+1] = bregman_prox(g, 1/(2*L), h, x[k], grad(f, x[k]) / (2*L))",
        ),
        method(relative, "point x[k+1] = bregman_prox(g, 1, h, x[k], grad(f, x[k]))"),
        method(
            &composite,
            "y[k] = x[k] - grad(f, x[k]) / L\n point p[k] = inexact_prox(g, 1/L, y[k], 1)\n x[k+1] = (p[k] + y[k] - grad(g, p.at[k]) / L) / 2",
        ),
    ];
    let plain = plain.map(|(kernel, step)| (method(&format!("{SMOOTH}{kernel}"), step), Kind::Logistic));
    for (text, kind) in plain.into_iter().chain(proximal.map(|text| (text, Kind::Lasso))) {
        let solved = Solved::of(kind, (8, 12), 0);
        let (run, expected) = (solve(&text, &solved, 9), solved.run(&pep("ista", &settings(&[])), 9));
        assert!(distance(&run.solution, &expected.solution) < 1e-13, "{text}");
        assert_eq!((run.trace.len(), run.last.calls.gradients, run.notes.len()), (10, 9, 1), "{text}: {:?}", run.notes);
    }
}

#[test]
fn a_constraint_in_the_kernel_projects_lazily() {
    let setting = format!("{SMOOTH}function C: indicator\n function w: strongly_convex(1)\n function h = w + C");
    let mirrored = method(&setting, "point x[k+1] = mirror(h, x[k], grad(f, x[k]) / L)");
    let lazy = method(
        &format!("{SMOOTH}function C: indicator"),
        "x[k+1] = prox(C, 1, x[0] - sum(j = 0 to k, grad(f, x[j])) / L)",
    );
    let solved = Solved::of(Kind::Simplex, (5, 12), 0);
    assert!(distance(&solve(&mirrored, &solved, 20).solution, &solve(&lazy, &solved, 20).solution) < 1e-13);
}

#[test]
fn a_step_that_the_problem_cannot_supply_is_refused() {
    let inexact =
        |tolerance: &str| method(SMOOTH, &format!("point x[k+1] = inexact(x[k] - grad(f, x[k]) / L, {tolerance})"));
    let rough = method("function f: convex", "point x[k+1] = line_search(f, x[k], grad(f, x[k]))");
    for (text, kind, reason) in [
        (conditional_gradient(), Kind::Ridge, "for `C` it needs a linear minimization"),
        (conditional_gradient(), Kind::Nonnegative, "the nonnegativity constraint offers none"),
        (conditional_gradient().replace("indicator", "convex"), Kind::Lasso, "the l1 penalty offers none"),
        (method(SMOOTH, "point x[k+1] = lmo(f, x[k])"), Kind::Ridge, "for `f` it needs a linear minimization"),
        (rough, Kind::Lasso, "an exact search on a function other than the smooth objective"),
        (
            method(&format!("{SMOOTH}point xs = minimizer(f)"), "point x[k+1] = mirror(f, x[k], x[k])"),
            Kind::Ridge,
            "the inverse of the gradient",
        ),
        (
            method(&format!("{SMOOTH}function h: lipschitz_convex(1)"), "point x[k+1] = mirror(h, x[k], x[k])"),
            Kind::Ridge,
            "bounded subgradients",
        ),
        (inexact("1 - k"), Kind::Ridge, "this step needs -k+1 >= 0"),
        (inexact("-norm(x[k])^2"), Kind::Ridge, "the tolerance of this step is negative"),
    ] {
        let message = refusal(&text, &Solved::of(kind, (8, 4), 0));
        assert!(message.contains(reason), "{reason}: {message}");
    }
    let solved = Solved::of(Kind::Ridge, (8, 4), 0);
    let text = inexact("f(x[k+1]) - f(x[k])") + "theorem t: f(x[N]) <= f(x[0]) by auto";
    assert!(solve(&text, &solved, 3).notes[0].contains("which a run does not enforce"));
    assert!(guarantees(&text, &[], &solved, 3).unwrap().is_empty());
}

#[test]
fn steps_allocate_nothing_and_can_be_wrapped() {
    let settings = settings(&[]);
    let plane = search("grad(f, x[k]), x[k] - x[k-1]");
    for (text, kind) in [(&plane, Kind::Ridge), (&plane, Kind::Logistic), (&conditional_gradient(), Kind::Box)] {
        let (method, solved) = (Pep::parse(text, &settings).unwrap(), Solved::of(kind, (30, 9), 0));
        let (mut solver, mut x) = (method.prepare(&solved.problem, 40).unwrap(), solved.problem.start().to_vec());
        assert_eq!(allocation_counter::measure(|| solver.solve(&mut x, &mut |_| Ok(())).unwrap()).count_total, 0);
        let inner = Box::new(Pep::parse(text, &settings).unwrap());
        let wrapped = Builtin::named("restart-gradient").unwrap().method(&settings, Some(inner)).unwrap();
        assert!(solved.gap(&solved.run(&*wrapped, 400)) < solved.first_gap() / 100.0, "{kind:?}");
    }
}
