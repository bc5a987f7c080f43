//! `run` draws a bound only against what the theorem bounds, whatever else agrees with that on the problem.

use crate::proved_rates::FOLDER;
use assert_cmd::cargo::cargo_bin_cmd;
use pepcert::Method;
use pepcert::run::penalties::{Bounds, L1};
use pepcert::run::problems::{Kind, Recipe};
use pepcert::run::{Constants, Function, Options, Plan, Problem, Sample};
use pepcert_catalogue::{load, load_text};
use pepcert_method::Program;
use pepcert_prove::corollary::{Corollary, Request, Theorems};
use pepcert_run::{AcceptedBound, BoundQuestion, Metric, Pep, Settings, assuming};
use std::fs;
use std::path::Path;

const N: usize = 7;
const METRICS: [Metric; 3] = [Metric::Gap, Metric::Residual, Metric::Distance];

/// `(x - centre)^2` in one dimension, where the gap is the squared distance. Its stated L is 4, twice what it needs.
struct Parabola {
    centre: f64,
}

impl Function for Parabola {
    fn value(&self, x: &[f64]) -> f64 {
        (x[0] - self.centre).powi(2)
    }
    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out[0] = 2.0 * (x[0] - self.centre);
    }
    fn constants(&self) -> Constants {
        Constants::smooth(4.0)
    }
}

fn parabola(centre: f64, start: f64) -> Problem<'static> {
    Problem::minimize(Parabola { centre }, vec![start]).with_solution(vec![centre])
}

fn generated(kind: Kind) -> Problem<'static> {
    let mut recipe = Recipe::new(kind);
    (recipe.size, recipe.horizon) = (Some((14, 6)), N);
    let problem = recipe.build(None).unwrap().problem;
    let solution = problem.reference(200_000).point;
    problem.with_solution(solution)
}

fn descent(lines: &str) -> Program {
    load_text("test", &format!("method test\nimport \"descent.pep\"\n{lines}\n"), Some(Path::new(FOLDER))).unwrap()
}

/// Each iteration that has a bound, with that bound, which the run must not exceed.
#[track_caller]
fn drawn_with(program: &Program, metric: Metric, problem: &Problem<'_>, settings: &Settings) -> Vec<(usize, f64)> {
    let theorems = Theorems::prove(program);
    assert_eq!(theorems.stated().collect::<Vec<_>>(), theorems.verified());
    let checker = |questions: &[BoundQuestion]| {
        let request = |own: &BoundQuestion| Request { theorem: own.theorem, index: None, measure: own.measure.clone() };
        let answer = |Corollary { conditions, factor, .. }| AcceptedBound { conditions, factor };
        let found = theorems.corollaries(&questions.iter().map(request).collect::<Vec<_>>());
        found.into_iter().map(|own| own.into_iter().map(answer).collect()).collect()
    };
    let method = Pep::new(program, settings).unwrap();
    let (_, bounds) =
        assuming(problem, settings, || method.guarantees_and_bounds(metric, problem, N, theorems.verified(), checker))
            .unwrap();
    let run = assuming(problem, settings, || pepcert_run::run(&method, problem, &Options::new(N).traced())).unwrap();
    let point = |sample: &Sample| {
        let bound = bounds.on(sample, &run)?;
        let measured = match metric {
            Metric::Gap => sample.objective.unwrap() - problem.objective(problem.solution().unwrap()),
            Metric::Distance => sample.distance.unwrap(),
            _ => sample.residual,
        };
        assert!(measured <= bound * (1.0 + 1e-9), "{}, {metric:?}: {sample:?} is above {bound}", program.name);
        Some((sample.iteration, bound))
    };
    run.trace.iter().filter_map(point).collect()
}

#[track_caller]
fn drawn(program: &Program, metric: Metric, problem: &Problem<'_>) -> Vec<(usize, f64)> {
    drawn_with(program, metric, problem, &Settings::default())
}

/// How many samples have a bound on the gap, on the residual and on the distance.
#[track_caller]
fn counts(program: &Program, problem: &Problem<'_>) -> [usize; 3] {
    METRICS.map(|metric| drawn(program, metric, problem).len())
}

const ON_GAP: &str = "theorem rate: 2*N * (f(x[N]) - f(xs)) <= L * D by { gap[N] }";

#[test]
fn a_bound_is_drawn_only_against_what_it_bounds() {
    let problem = parabola(3.0, 0.0);
    let curve = drawn(&descent(ON_GAP), Metric::Gap, &problem);
    assert_eq!(curve.iter().map(|point| point.0).collect::<Vec<_>>(), Vec::from_iter(1..=N));
    assert!(curve.iter().all(|&(k, bound)| (bound * k as f64 / 18.0 - 1.0).abs() < 1e-12), "{curve:?}");
    assert_eq!(counts(&descent(ON_GAP), &problem), [N, 0, 0]);

    let near = descent("theorem rate for k = 0 to N: norm(x[k] - xs)^2 <= D by { near[k] }");
    assert_eq!(counts(&near, &problem), [0, 0, N + 1]);
    assert!(drawn(&near, Metric::Distance, &problem).iter().all(|point| point.1 == 3.0));

    let afterwards = descent("theorem rate: f(x[N]) - f(xs) <= L/2 * norm(x[N] - xs)^2 by auto");
    assert_eq!(counts(&afterwards, &problem), [0; 3]);

    // Its sequence z, which has a bound on its distance, parts from the iterates after the first.
    assert_eq!(counts(&load("fgm-sc").unwrap(), &generated(Kind::Ridge)), [N, 0, 0]);
}

#[test]
fn a_theorem_for_all_points_is_taken_at_the_solution() {
    let lines = "theorem first(u) if N == 1: f(x[N]) - f(u) <= L/2 * norm(x[0] - u)^2 by {\n\
                 convex(f, u, x[0])\n smooth(f, x[1], x[0])\n}";
    assert_eq!(drawn(&descent(lines), Metric::Gap, &parabola(3.0, 0.0)), [(1, 18.0)]);
}

#[test]
fn the_best_iterate_is_not_the_last() {
    let least = "min(k = 0 to N, f(x[k]) - f(xs))";
    let best = format!(
        "theorem rate if N >= 1: {least} <= L/(2*N) * D by {{\n 1/(2*N) * gap[N]\n f(x[N]) - f(xs) - {least}\n}}"
    );
    assert_eq!(counts(&descent(&best), &parabola(3.0, 0.0)), [0; 3]);
    assert_eq!(counts(&load("gd-quadratic-growth").unwrap(), &generated(Kind::Ridge)), [0; 3]);
}

#[test]
fn a_solution_at_the_origin_does_not_make_a_norm_a_distance() {
    let lines = "theorem size: norm(x[N])^2 <= 2*D + 2*norm(xs)^2 by { 2 * near[N] }";
    assert_eq!(counts(&descent(lines), &parabola(0.0, 3.0)), [0; 3]);
}

/// One step on f alone, which is the proximal gradient step wherever the penalty is idle.
fn forward_step(claim: &str) -> Program {
    let text = format!(
        "method test\nparam L = 1 where L > 0\nfunction f: smooth_convex(L)\nfunction g: convex\n\
         point xs = minimizer(f + g)\npoint x[0]\nx[1] = x[0] - grad(f, x[0]) / L\noutput x[1]\n{claim}\n"
    );
    load_text("test", &text, None).unwrap()
}

#[test]
fn an_idle_penalty_is_still_part_of_the_metric() {
    let on_gradient = forward_step(
        "theorem rate: norm(grad(f, x[0]))^2 <= 2*L^2 * norm(x[0] - xs)^2 + 2*norm(grad(f, xs))^2 by auto",
    );
    assert_eq!(counts(&on_gradient, &parabola(3.0, 0.0)), [0, 1, 0]);
    assert_eq!(counts(&on_gradient, &parabola(3.0, 0.0).with_penalty(Bounds(-9.0, 9.0))), [0; 3]);

    // An indicator is 0 wherever the gap is finite. Of another penalty that is a coincidence.
    let on_f = forward_step("theorem rate: f(x[0]) - f(xs) <= inner(grad(f, x[0]), x[0] - xs) by auto");
    assert_eq!(counts(&on_f, &parabola(3.0, 0.0).with_penalty(Bounds(-9.0, 9.0))), [1, 0, 0]);
    assert_eq!(counts(&on_f, &parabola(3.0, 0.0).with_penalty(L1(0.0))), [0; 3]);
}

#[test]
fn no_bound_rests_on_an_infinite_value() {
    // The step leads from 0 to 1.5.
    let below = |end: f64| parabola(3.0, 0.0).with_penalty(Bounds(-9.0, end)).with_solution(vec![end.min(3.0)]);
    let at_output = forward_step("theorem rate: f(x[1]) - f(xs) <= inner(grad(f, x[1]), x[1] - xs) by auto");
    assert_eq!([counts(&at_output, &below(9.0)), counts(&at_output, &below(1.0))], [[1, 0, 0], [0; 3]]);

    let assumed = forward_step(
        "assume inside: g(x[1]) <= g(x[0])\ntheorem rate: f(x[0]) - f(xs) <= inner(grad(f, x[0]), x[0] - xs) by auto",
    );
    assert_eq!([counts(&assumed, &below(9.0)), counts(&assumed, &below(1.0))], [[1, 0, 0], [0; 3]]);
    let plan = Plan::from(Method::parse(&assumed.sources.0[0].text).unwrap());
    assert_eq!([9.0, 1.0].map(|end| plan.guarantees(&below(end), N).unwrap().len()), [1, 0]);
}

#[test]
fn a_gradient_mapping_with_another_step_is_not_the_residual() {
    let program = load("fista-g").unwrap();
    let longer = Settings::default().with("L", 8.0);
    let boxed = parabola(3.0, 0.0).with_penalty(Bounds(-9.0, 9.0));
    assert_eq!(drawn(&program, Metric::Residual, &boxed).len(), 1);
    assert_eq!(drawn_with(&program, Metric::Residual, &boxed, &longer).len(), 0);
    assert_eq!(drawn_with(&program, Metric::Residual, &parabola(3.0, 0.0), &longer).len(), 1);
}

#[test]
fn a_linear_problem_does_not_make_a_mean_of_gradients_the_residual() {
    // On a quadratic, the gradient at a midpoint is the mean of the gradients at the ends.
    let lines = "let u = grad(f, x[0] + xs)\nlet v = grad(f, x[0] - xs)\n\
                 theorem rate: norm((u + v)/2)^2 <= norm(u)^2 + norm(v)^2 by auto";
    assert_eq!(counts(&descent(lines), &parabola(3.0, 1.0)), [0; 3]);
}

#[test]
fn a_shorter_run_must_meet_the_ranges_too() {
    let program = descent(&format!("param c = 1/2 where c*(N+1) >= 1\n{ON_GAP}"));
    let places = drawn(&program, Metric::Gap, &parabola(3.0, 0.0));
    assert_eq!(places.iter().map(|point| point.0).collect::<Vec<_>>(), [N]);
}

#[test]
fn the_gap_of_a_composition_has_the_loss_and_the_ridge() {
    let method = |claim: &str| {
        let text = format!(
            "method test\nparam L = 1 where L > 0\noperator A: linear(L)\nfunction h: smooth_convex(1)\n\
             function r: smooth_convex(1)\npoint xs\npoint x[0]\nfor k = 0 to N-1 {{\n\
             x[k+1] = x[k] - (A.adjoint(grad(h, A(x[k]))) + grad(r, x[k])) / (L^2 + 1)\n}}\noutput x[N]\n\
             let loss = h(A(x[0])) - h(A(xs))\nlet slope = inner(grad(h, A(x[0])), A(x[0]) - A(xs))\n{claim}\n"
        );
        load_text("test", &text, None).unwrap()
    };
    let partial = method("theorem rate: loss <= slope by { convex(h, A(xs), A(x[0])) }");
    let whole = method(
        "theorem rate: loss + r(x[0]) - r(xs) <= slope + inner(grad(r, x[0]), x[0] - xs) by {\n\
         convex(h, A(xs), A(x[0]))\n convex(r, xs, x[0])\n}",
    );
    let [ridge, plain] = [Kind::Ridge, Kind::LeastSquares].map(generated);
    assert_eq!([counts(&whole, &ridge), counts(&partial, &plain)], [[1, 0, 0]; 2]);
    assert_eq!(counts(&partial, &ridge), [0; 3]);
}

#[test]
fn each_way_to_match_a_file_with_a_problem_keeps_its_bounds() {
    for (name, kind, metric) in [
        ("ogm", Kind::Ridge, Metric::Gap),
        ("ogm-g", Kind::Ridge, Metric::Residual),
        ("item", Kind::Ridge, Metric::Distance),
        ("fista", Kind::Lasso, Metric::Gap),
        ("fista", Kind::Ridge, Metric::Gap),
        ("fista-fista-g", Kind::Lasso, Metric::Residual),
        ("ppm", Kind::Lasso, Metric::Gap),
        ("frank-wolfe", Kind::Simplex, Metric::Gap),
        ("halpern", Kind::Saddle, Metric::Residual),
        ("halpern-nonexpansive", Kind::Lasso, Metric::Residual),
        ("richardson", Kind::Ridge, Metric::Distance),
    ] {
        assert!(!drawn(&load(name).unwrap(), metric, &generated(kind)).is_empty(), "{name}, {metric:?}");
    }
}

#[test]
fn the_plot_has_only_those_bounds() {
    let folder = tempfile::tempdir().unwrap();
    let is_drawn = |method: &str, show: &str| {
        let options =
            ["--problem", "ridge", "--size", "14x6", "-N", "9", "--bounds", "--plot", "p.svg", "--show", show];
        cargo_bin_cmd!("pepcert").current_dir(&folder).args(["run", method]).args(options).assert().success();
        fs::read_to_string(folder.path().join("p.svg")).unwrap().contains("proved bound")
    };
    assert!(is_drawn("gd", "gap") && is_drawn("ogm-g", "residual") && is_drawn("item", "distance"));
    assert!(!is_drawn("gd", "residual") && !is_drawn("gd-quadratic-growth", "gap"));
}
