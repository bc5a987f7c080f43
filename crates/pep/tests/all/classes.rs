//! Bounds with the classes and steps that single out the origin, a solution or a second member.

use crate::cases::ask;
use num_traits::ToPrimitive;
use pepcert_pep::{BoundStatus, Options, Outcome};

fn ends(outcome: &Outcome) -> [Option<f64>; 2] {
    [outcome.lower(), outcome.upper()].map(|end| end.and_then(ToPrimitive::to_f64))
}

fn outcome(body: &str, horizon: u32) -> Outcome {
    ask(&body.replace("; ", "\n"), horizon, "", &Options::default()).unwrap()
}

#[track_caller]
fn assert_upper(body: &str, horizon: u32, truth: f64) {
    let found = outcome(body, horizon);
    let excess = ends(&found)[1].map(|upper| upper - truth);
    assert!(excess.is_some_and(|excess| (-1e-12..1e-6).contains(&excess)), "{body}: {excess:?}, {:?}", found.reason);
}

#[test]
fn a_linear_operator_is_linear_and_no_other_is() {
    let defect = "point u; point v; measure m: norm(A(u + 2*v) - A(u) - 2*A(v))^2 given norm(u)^2 + norm(v)^2 <= 1";
    for class in ["linear(1)", "symmetric_linear(-1, 1)", "skew_linear(1)"] {
        assert_upper(&format!("operator A: {class}; {defect}"), 0, 0.0);
    }
    assert_eq!(outcome(&format!("operator A: lipschitz(1); {defect}"), 0).status(), BoundStatus::Unbounded);
}

#[test]
fn an_operator_differs_from_its_adjoint_unless_it_is_symmetric() {
    let skewness = "point u; point v; measure m: inner(A(u), v) - inner(u, A(v)) given norm(u)^2 <= 1, norm(v)^2 <= 1";
    assert_upper(&format!("operator A: linear(1); {skewness}"), 0, 2.0);
    assert_upper(&format!("operator A: linear(1); {}", skewness.replace("A(v)", "A.adjoint(v)")), 0, 0.0);
    assert_upper(&format!("operator A: symmetric_linear(-1, 1); {skewness}"), 0, 0.0);
    assert_upper(&format!("operator A: skew_linear(1); {skewness}"), 0, 2.0);
}

#[test]
fn a_linear_operator_keeps_the_origin_whatever_else_is_free() {
    let measure = "measure m: norm(A(u))^2 per norm(u)^2";
    for class in ["linear(2)", "symmetric_linear(-1, 2)", "skew_linear(2)"] {
        assert_upper(&format!("operator A: {class}; point u; {measure}"), 0, 4.0);
        assert_upper(&format!("operator A: {class}; point w; v = A(w); point u; {measure}"), 0, 4.0);
    }
    // 1 is no eigenvalue, so `A(u) - u` limits u.
    assert_upper("operator A: symmetric_linear(3, 4); point u; measure m: norm(u)^2 per norm(A(u) - u)^2", 0, 0.25);
    let residual = "point u; v = A(u) - u; measure m: norm(A(v) - v)^2 per norm(v)^2";
    assert_upper(&format!("operator A: symmetric_linear(3, 4); {residual}"), 0, 9.0);
}

#[test]
fn blocks_are_orthogonal_only_within_one_function() {
    let setting = "function f: block_smooth_convex(1, 2, 3); function g: block_smooth_convex(1, 2); point u";
    assert_upper(&format!("{setting}; measure m: inner(f.block1(u), f.block3(u)) per norm(u)^2"), 0, 0.0);
    assert_upper(&format!("{setting}; measure m: inner(f.block1(u), g.block2(u)) per norm(u)^2"), 0, 1.0);
    assert_upper(&format!("{setting}; measure m: norm(f.blocks(u))^2 per norm(u)^2"), 0, 1.0);
}

#[test]
fn growth_is_measured_from_the_minimizer_of_the_function_alone() {
    let setting = "function f: quadratic_growth(1); function g: convex; point u";
    let measure = "measure m: f(u) - f(xs) per norm(u - xs)^2";
    assert_upper(&format!("{setting}; point xs = minimizer(f); {measure}"), 0, 0.5);
    let of_sum = outcome(&format!("{setting}; point xs = minimizer(f + g); {measure}"), 0);
    assert!(of_sum.upper().is_none() && of_sum.notes.iter().any(|note| note.contains("`f` alone")), "{of_sum:?}");
}

#[test]
fn equal_constants_make_only_a_strongly_convex_gradient_affine() {
    // The squared distance to a subspace is in this class, and a step on it keeps two points as far apart as they were.
    let body = "function f: smooth_lojasiewicz(1, 1); point u; point v; \
                measure m: norm(u - grad(f, u) - v + grad(f, v))^2 per norm(u - v)^2";
    assert!(ends(&outcome(body, 0))[1].is_some_and(|upper| upper >= 1.0));
}

#[test]
fn a_resolvent_needs_the_step_that_its_class_asks_for() {
    for (class, step, needs) in
        [("negatively_comonotone(1/2)", "1/2", "1/2 > 1/2"), ("symmetric_linear(-1, 1)", "1", "> 0")]
    {
        let text = format!("operator T: {class}\npoint u\nmeasure m: norm(resolvent(T, {step}, u))^2 per norm(u)^2");
        let error = ask(&text, 0, "", &Options::default()).unwrap_err();
        assert!(error.message.contains(needs), "{error}");
    }
}
