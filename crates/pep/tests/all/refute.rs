//! False claims get counterexamples, and true ones never do.

use pepcert_pep::lower::{FoundCounterexample, refute};

const DESCENT: &str = "param L = 1 where L > 0; param h = 1 where h > 0; function f: smooth_convex(L); \
    point xs = minimizer(f); point x[0]; for k = 0 to N-1 {; x[k+1] = x[k] - h/L * grad(f, x[k]); }";
const SUBGRADIENT: &str = "function f: lipschitz_convex(1); point xs = minimizer(f); point x[0]; \
    for k = 0 to N-1 {; x[k+1] = x[k] - grad(f, x[k]) / sqrt(N+1); }";
const PROJECTED: &str = "function f: smooth_convex(1); function C: indicator(1); function F = f + C; \
    point xs = minimizer(F); point x[0]; for k = 0 to N-1 {; x[k+1] = prox(C, 1, x[k] - grad(f, x[k])); }";

fn attempt(method: &str, claim: &str) -> Option<FoundCounterexample> {
    let text = format!("method test\n{}\nerratum claim {claim}", method.replace("; ", "\n"));
    let program = pepcert_catalogue::load_text("test", &text, None).unwrap();
    let found = refute(&program, program.claims.last().unwrap());
    found.inspect(|found| assert!(pepcert_check::check_counterexample(&program, &found.counterexample).is_ok()))
}

#[test]
fn each_claim_is_refuted_and_its_true_neighbour_is_not() {
    let best = "if norm(x[0] - xs)^2 <= 1: min(k = 0 to N, f(x[k]) - f(xs)) <= @ / sqrt(N+1)";
    for (method, claim, wrong, right) in [
        (DESCENT, "if h <= 1: f(x[N]) - f(xs) <= L/(4*N*h + @) * norm(x[0] - xs)^2", "2.001", "2"),
        (DESCENT, "for k = 0 to N-1 if h <= @: f(x[k+1]) <= f(x[k])", "5", "2"),
        (DESCENT, "(u, v): f(u) <= f(v) + inner(grad(f, v), u - v) + @*L * norm(u - v)^2", "0.49", "0.5"),
        (DESCENT, "(scalar t) if t > 0: t^2 + @ >= t", "0.2", "0.25"),
        (DESCENT, "if N >= 1: x[1] == x[0] - @ * grad(f, x[0])", "h", "h/L"),
        (DESCENT, ": f(x[N]) @ f(xs)", ">", ">="),
        (PROJECTED, "if N >= 1: f(x[N]) - f(xs) <= @/(4*N) * norm(x[0] - xs)^2", "0.99", "1"),
    ] {
        assert!(attempt(method, &claim.replace('@', wrong)).is_some(), "{claim}");
        assert!(attempt(method, &claim.replace('@', right)).is_none(), "{claim}");
    }
    // No function on the line is this bad.
    let best = best.replace("if ", "if N >= 2, ");
    assert!(attempt(SUBGRADIENT, &best.replace('@', "0.99")).unwrap().example.dimension > 1);
    assert!(attempt(SUBGRADIENT, &best.replace('@', "1")).is_none());
}
