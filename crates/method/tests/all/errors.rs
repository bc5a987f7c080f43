//! Each mistake is named, at its place.

use crate::{compile, text};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SETTING: &str = "param L = 1; function f: smooth_convex(L); operator T: monotone; point x[0]";

#[test]
fn a_mistake_is_named_and_pointed_at() {
    for (line, place, message) in [
        ("a = (1 + 2", "(", "not closed"),
        ("a = 1 + * 2", "*", "expected an expression"),
        ("a = 2 L", "L", "expected an operator"),
        ("a = 1.2.3", "1.2.3", "not a number"),
        ("a = 1 % 2", "%", "unexpected character"),
        ("for k = 0 until N {; }", "until", "`to` or `downto`"),
        ("for k = 0 to N {; a[k] = 1", "{", "not closed"),
        ("theorem t: L = 1 by {}", "=", "expected `<=`"),
        ("measure m: f(x[0]) over 1", "over", "`per` or `given`"),
        ("a = x[0] + 1", "1", "expected a vector, found a scalar"),
        ("a = x[0] * x[0]", "x[0] * x[0]", "use inner(u, v)"),
        ("a = f(x[0]) * x[0]", "f(x[0]) * x[0]", "cannot multiply"),
        ("a = 1 / f(x[0])", "f(x[0])", "expected a scalar"),
        ("a = norm(x[0])", "norm(x[0])", "only used squared"),
        ("a = f(L)", "L", "expected a vector"),
        ("a = x", "x", "takes 1 index, not 0"),
        ("a = L(1 + L)", "L(1 + L)", "write `*` to multiply"),
        ("a = grad(T, x[0])", "grad(T, x[0])", "is an operator"),
        ("a = grad(L, x[0])", "L", "not a function"),
        ("x[1] = 1", "x[1]", "a vector elsewhere"),
        ("L = 2", "L", "assigned twice"),
        ("N = 2", "N", "reserved"),
        ("let L = 2", "L", "already in use"),
        ("let min(a, b) = a", "min(a, b)", "built in"),
        ("function g: smooth_convex", "smooth_convex", "takes 1 argument"),
        ("function F = f + f", "f", "each function or operator once"),
        ("point xs = minimizer(T)", "T", "a function is needed"),
        ("point s = lmo(T, x[0])", "T", "needs a convex function"),
        ("function g: smooth(L); point s = mirror(g, x[0], x[0])", "g", "needs a convex function"),
        ("point s = lmo(f)", "lmo(f)", "takes 2 argument"),
        ("point s = line_search(f, x[0])", "line_search(f, x[0])", "takes 3 argument"),
        ("point s = grad(f, x[0])", "grad(f, x[0])", "leave out the word `point`"),
        ("point s = linesearch(f, x[0], x[0])", "linesearch(f, x[0], x[0])", "unknown kind of solution or step"),
        ("point s = inexact(x[0], x[0])", "x[0]", "expected a number"),
        ("function g: block_smooth_convex(L)", "block_smooth_convex(L)", "2 to 9 blocks"),
        ("function g: block_smooth_convex(L, L); a = g.block3(x[0])", "g.block3(x[0])", "unknown name"),
        ("a = T.adjoint(x[0])", "T.adjoint(x[0])", "unknown name"),
        (
            "operator S: negatively_comonotone(L); operator M = S + T; a = resolvent(M, 2*L, x[0])",
            "resolvent(M, 2*L, x[0])",
            "a monotone operator",
        ),
        ("theorem t: x[0] <= x[0] by {}", "x[0]", "only be compared by `==`"),
        ("if f(x[0]) > 0 {; }", "f(x[0])", "expected a scalar"),
        ("for k = 0 to N {; output x[0]; }", "output x[0]", "cannot stand inside"),
        ("for k = 0 to N {; let a = k; }; b = a", "a", "the index `k` of a loop that has ended"),
        ("lemma t: L > 0 by {}; theorem t: L > 1 by {}", "theorem t: L > 1", "already a claim"),
        ("cite Key", "cite Key", "no claim or measure follows"),
        ("import other", "import other", "is missing"),
    ] {
        let body = format!("{SETTING}; {line}");
        let error = compile(&body).err().unwrap_or_else(|| panic!("`{line}` compiles"));
        assert!(error.message.contains(message), "`{line}`: {error}");
        assert_eq!(&text(&body)[error.span.start..error.span.end], place, "`{line}`: {error}");
        assert!(error.span.start > text(SETTING).len(), "`{line}`: {error}");
    }
}

#[test]
fn a_text_past_a_limit_is_refused() {
    let doubling: String = (0..40).map(|n| format!("; let a{} = a{n} + a{n}", n + 1)).collect();
    for body in [format!("a = {}1{}", "(".repeat(500), ")".repeat(500)), format!("let a0 = N{doubling}")] {
        assert!(compile(&body).unwrap_err().message.contains("past the limit"));
    }
}

#[test]
fn a_damaged_text_compiles_or_gives_an_error_inside_it() {
    let original: Vec<char> = include_str!("../../../../tests/methods/fista-one-theorem.pep").chars().collect();
    let (mut rng, mut errors) = (ChaCha8Rng::seed_from_u64(1), 0);
    for _ in 0..1_500 {
        let mut damaged = original.clone();
        let (at, from) = (rng.random_range(0..original.len() - 8), rng.random_range(0..original.len() - 8));
        let pasted = original[from..from + rng.random_range(0..8)].iter().copied();
        damaged.splice(at..at + rng.random_range(0..8), pasted.chain(rng.random_bool(0.1).then_some('\u{3bc}')));
        let damaged: String = damaged.into_iter().collect();
        if let Err(error) = pepcert_method::Program::compile(&pepcert_method::Sources::single("test", &damaged)) {
            assert!(damaged.get(error.span.start..error.span.end).is_some(), "{error} in\n{damaged}");
            errors += 1;
        }
    }
    assert!(errors > 750, "{errors}");
}
