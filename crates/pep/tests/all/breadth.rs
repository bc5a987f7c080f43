//! What users write beyond the examples, and problems that have no certified value.

use crate::cases::ask;
use num_traits::ToPrimitive;
use pepcert_pep::{BoundStatus, Options, Outcome, Question, bound};

const DESCENT: &str = "
    param L = 1 where L > 0
    function f: smooth_convex(L)
    point xs = minimizer(f)
    point x[0]
    for k = 0 to N-1 {
        x[k+1] = x[k] - grad(f, x[k]) / L
    }
";

/// FISTA, with a class to be put in for `CLASS`.
const COMPOSITE: &str = "
    function f: smooth_convex(1)
    function g: CLASS
    function F = f + g
    point xs = minimizer(F)
    point x[0]
    t[0] = 1
    y[0] = x[0]
    for k = 0 to N-1 {
        t[k+1] = (1 + sqrt(1 + 4*t[k]^2)) / 2
        x[k+1] = prox(g, 1, y[k] - grad(f, y[k]))
        y[k+1] = x[k+1] + (t[k] - 1)/t[k+1] * (x[k+1] - x[k])
    }
";

fn outcome(method: &str, measure: &str, horizon: u32) -> Outcome {
    ask(&format!("{method}\nmeasure m: {measure}"), horizon, "", &Options::default()).unwrap()
}

fn upper(outcome: &Outcome) -> f64 {
    assert_eq!(outcome.status(), BoundStatus::Certified, "{:?} {:?}", outcome.reason, outcome.notes);
    outcome.upper().unwrap().to_f64().unwrap()
}

#[track_caller]
fn assert_bounds(outcome: &Outcome, truth: f64, error: f64) {
    let excess = (upper(outcome) - truth) / truth.abs();
    assert!((-1e-12..error).contains(&excess), "{} against {truth}", upper(outcome));
}

/// The text of a method, without its `method` line.
fn example(method: &str) -> String {
    let program = crate::cases::load(method);
    let text = &program.sources.0[0].text;
    text.lines().filter(|line| !line.starts_with("method")).collect::<Vec<_>>().join("\n")
}

#[test]
fn simple_fractions_are_exact() {
    for (measure, horizon, fraction) in [
        ("f(x[N]) - f(xs) per norm(x[0] - xs)^2", 5, "1/22"),
        ("f(x[N]) - f(xs) per norm(x[0] - xs)^2", 0, "1/2"),
        ("f(x[N]) - f(xs) given norm(x[0] - xs)^2 == 4", 4, "2/9"),
        ("f(x[N]) - f(xs) per norm(x[0] - xs)^2 + 1", 4, "1/18"),
        ("f(x[1]) - f(x[0]) per norm(grad(f, x[0]))^2", 1, "-1/2"),
        ("f(x[1]) - f(x[0]) per norm(x[0] - xs)^2", 1, "0"),
        ("f(x[N]) - f(xs) given x[0] == xs", 2, "0"),
        ("max(k = 1 to N, f(x[k]) - f(xs)) per norm(x[0] - xs)^2", 3, "1/6"),
        ("max(k = 1 to N, norm(grad(f, x[k]))^2) per f(x[0]) - f(xs)", 3, "2/3"),
        ("f(x[N]) - f(xs) given min(norm(x[0] - xs)^2, norm(x[1] - xs)^2) <= 1, norm(x[0] - xs)^2 <= 4", 4, "1/14"),
    ] {
        assert_eq!(
            outcome(DESCENT, measure, horizon).upper().map(|upper| upper.to_string()).as_deref(),
            Some(fraction),
            "{measure}"
        );
    }
}

#[test]
fn the_scale_does_not_matter() {
    let fista = example("fista-one-theorem.pep");
    let at = |method: &str, horizon, settings: &str| ask(method, horizon, settings, &Options::default()).unwrap();
    let plain = upper(&at(&fista, 5, ""));
    for slope in [1e-6, 1e6] {
        assert_bounds(&at(&example("gd-one-theorem.pep"), 12, &format!("L={slope}")), slope / 50.0, 1e-6);
        assert!((upper(&at(&fista, 5, &format!("L={slope}"))) / (slope * plain) - 1.0).abs() < 1e-6);
    }
    assert_bounds(&at(&example("gd-one-theorem.pep"), 30, "h=5/2"), 1.5_f64.powi(60) / 2.0, 1e-6);
    assert_bounds(&at(&example("gd-contraction.pep"), 17, "mu=1/2"), 0.25_f64.powi(17), 1e-6);
}

#[test]
fn tiny_worst_cases_keep_their_accuracy() {
    for (q, settings) in [(0.14_f64, "mu=0.14"), (0.14, "L=1e6 mu=14e4"), (0.3, "mu=0.3")] {
        let next = |a: f64, _| ((1.0 + q) * a + 2.0 * (1.0 + ((1.0 + a) * (1.0 + q * a)).sqrt())) / (1.0 - q).powi(2);
        let outcome = ask(&example("item"), 25, settings, &Options::default()).unwrap();
        assert_bounds(&outcome, 1.0 / (1.0 + q * (0..25).fold(0.0, next)), 1e-5);
    }
}

#[test]
fn irrational_weights_on_values_are_certified() {
    let method = COMPOSITE.replace("CLASS", "convex");
    let mean = "F(sum(k = 1 to N, t[k]*x[k]) / sum(k = 1 to N, t[k])) - F(xs) per norm(x[0] - xs)^2";
    let values = "sum(k = 1 to N, t[k] * (F(x[k]) - F(xs))) / sum(k = 1 to N, t[k]) per norm(x[0] - xs)^2";
    let [mean, values] = [mean, values].map(|measure| upper(&outcome(&method, measure, 3)));
    assert!(0.05 < mean && mean <= values * (1.0 + 1e-6), "Jensen's inequality: {mean}, {values}");
}

#[test]
fn a_start_that_the_potential_leaves_unbounded_is_certified() {
    let method = pepcert_catalogue::load("ogm-any-start").unwrap();
    let question =
        Question { program: &method, horizon: 2, measure: &method.measures[0], settings: &Default::default() };
    let theta =
        [4.0_f64, 4.0, 8.0].into_iter().fold(1.0, |theta, factor| (1.0 + (1.0 + factor * theta * theta).sqrt()) / 2.0);
    assert_bounds(&bound(&question, &Options::default()).unwrap(), 1.0 / (theta * theta), 1e-6);
}

/// The starting rows do not hold the value at a mean, and a translation moves the samples of A and of its adjoint.
#[test]
fn a_gap_at_the_means_of_a_primal_dual_method_is_certified() {
    for horizon in [8, 9, 10] {
        let outcome = ask("import chambolle-pock", horizon, "", &Options::default()).unwrap();
        assert_bounds(&outcome, 0.5 / f64::from(horizon + 1), 1e-7);
    }
}

#[test]
fn constants_that_a_ratio_cannot_use_are_harmless() {
    let gap = |class| outcome(&COMPOSITE.replace("CLASS", class), "F(x[N]) - F(xs) per norm(x[0] - xs)^2", 3);
    let plain = upper(&gap("convex"));
    for class in ["lipschitz_convex(1)", "indicator(1)", "indicator"] {
        assert!((upper(&gap(class)) / plain - 1.0).abs() < 1e-6, "{class}");
    }
}

#[test]
fn degenerate_parameters_work() {
    let method = DESCENT.replace("smooth_convex(L)", "smooth_strongly_convex(L/2, L/2)");
    assert_bounds(&outcome(&method, "norm(x[N] - xs)^2 per norm(x[0] - xs)^2", 3), 1.0 / 64.0, 1e-6);
    let exact = ask(&example("inexact-gd"), 3, "eps=0", &Options::default()).unwrap();
    assert_bounds(&exact, (9.0_f64 / 11.0).powi(6), 1e-6);
}

#[track_caller]
fn assert_unbounded(method: &str, measure: &str, words: &str) {
    let outcome = outcome(method, measure, 3);
    assert_eq!((outcome.status(), outcome.upper()), (BoundStatus::Unbounded, None), "{measure}");
    assert!(outcome.reason.as_ref().unwrap().contains(words), "{:?}", outcome.reason);
}

#[test]
fn an_invariance_that_is_not_there_is_not_used() {
    let gap = "f(x[N]) - f(xs) per norm(x[0] - xs)^2";
    assert_unbounded(&DESCENT.replace("= x[k] -", "= sqrt(0.99) * x[k] -"), gap, "`xs`");
    assert_unbounded(DESCENT, "f(x[N]) - f(xs) per norm(x[0])^2", "`xs`");
    assert_unbounded(DESCENT, "f(x[N]) per norm(x[0] - xs)^2", "adding a constant to `f`");
    assert_unbounded(&COMPOSITE.replace("CLASS", "convex"), gap, "grad(f, xs)");
    // Too slight for floats to see, and still enough to make the worst case infinite.
    let slight = outcome(&DESCENT.replace("= x[k] -", "= (1 - 1e-20) * x[k] -"), gap, 3);
    assert_eq!(slight.upper(), None);
    assert_ne!(slight.status(), BoundStatus::Certified);
}

#[test]
fn unbounded_comes_with_its_reason() {
    for class in ["convex", "indicator"] {
        assert_unbounded(
            &COMPOSITE.replace("CLASS", class),
            "F(y[N]) - F(xs) per norm(x[0] - xs)^2",
            "`g(y[3])` may be",
        );
    }
    assert_unbounded(DESCENT, "norm(x[N] - xs)^2 per f(x[0]) - f(xs)", "`x[0]`");
    let gap = "f(x[N]) - f(xs) per norm(x[0] - xs)^2";
    assert_unbounded(&DESCENT.replace("smooth_convex(L)", "convex"), gap, "class `convex`");
    assert_unbounded(&DESCENT.replace("smooth_convex", "lipschitz_convex"), gap, "use `given`");
}

#[test]
fn a_nonsmooth_function_has_many_subgradients_at_one_position() {
    let method = "function f: CLASS(1)\npoint x\ny = 2*x - x";
    let spread = "norm(grad(f, x) - grad(f, y))^2 given norm(x)^2 <= 1";
    assert_bounds(&outcome(&method.replace("CLASS", "lipschitz_convex"), spread, 0), 4.0, 1e-6);
    assert_eq!(upper(&outcome(&method.replace("CLASS", "smooth_convex"), spread, 0)), 0.0);
}

#[test]
fn infeasible_names_the_conflict_and_nothing_else() {
    let method = format!("{DESCENT}\nassume f(x[1]) - f(xs) <= 7\nassume f(x[0]) - f(xs) >= 1");
    let conflict = outcome(&method, "f(x[N]) - f(xs) given norm(x[0] - xs)^2 <= 1", 2);
    assert_eq!((conflict.status(), conflict.upper()), (BoundStatus::Infeasible, None));
    assert_eq!(conflict.conflict, ["assume f(x[0]) - f(xs) >= 1", "given norm(x[0] - xs)^2 <= 1"]);
    let scalar = outcome(&format!("{DESCENT}\nassume L > 1"), "f(x[N]) - f(xs) per norm(x[0] - xs)^2", 2);
    assert_eq!((scalar.status(), &scalar.conflict[..]), (BoundStatus::Infeasible, &["assume L > 1".to_string()][..]));
    assert_eq!(outcome(DESCENT, "f(x[N]) - f(xs) given norm(x[0] - xs)^2 < 0", 1).status(), BoundStatus::Infeasible);
}

#[test]
fn a_class_without_interpolation_is_flagged() {
    let outcome = ask(&example("extragradient.pep"), 3, "", &Options::default()).unwrap();
    assert!(outcome.notes.iter().any(|note| note.contains("may not be tight") && note.contains("monotone_lipschitz")));
}

#[test]
fn what_cannot_be_used_is_refused() {
    let gap = "measure m: f(x[N]) - f(xs) per norm(x[0] - xs)^2";
    for (extra, settings, horizon, words) in [
        ("assume f(x[0]) != f(xs)", "", 1, "!="),
        ("assume other(u): f(u) != f(xs)", "", 1, "!="),
        ("", "L=-1", 1, "outside its range"),
        ("", "M=1", 1, "unknown parameter"),
        ("", "", 1_000_000, "GB of memory"),
    ] {
        let error = ask(&format!("{DESCENT}\n{extra}\n{gap}"), horizon, settings, &Options::default()).unwrap_err();
        assert!(error.message.contains(words), "{error}");
    }
}

#[test]
fn a_search_that_is_stopped_at_once_claims_no_more_than_it_has() {
    let mut options = Options::default();
    options.solver.deadline = Some(std::time::Instant::now());
    let outcome = ask(&example("ogm"), 10, "", &options).unwrap();
    assert_eq!((outcome.status(), outcome.upper()), (BoundStatus::Unknown, None));
}

#[test]
fn sparse_proofs_are_short_and_as_good() {
    let mut options = Options::default();
    options.sparse = true;
    let descent = ask(&example("gd-one-theorem.pep"), 5, "", &options).unwrap();
    assert_eq!(descent.upper().unwrap().to_string(), "1/22");
    assert!(descent.multipliers.len() <= 11, "{:?}", descent.multipliers);
    let optimal = ask(&example("ogm"), 10, "", &options).unwrap();
    assert_bounds(&optimal, 0.0062864786665, 1e-6);
    assert!(optimal.multipliers.len() <= 21, "{:?}", optimal.multipliers);
}
