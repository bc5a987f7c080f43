//! The checker takes expressions with one key to be equal, and reads printed evidence back.

use crate::compile;

const METHOD: &str = "param a = 7/3; param b = -5/11; for k = -99 to 99 {; s[k] = 1/(k^2 + k/7 + 3); }; point x; point y; \
                      function f: convex; function g: smooth_convex(1); function F = f + g; operator T: monotone";

#[test]
fn keys_ignore_the_spelling_of_indices_and_nothing_else() {
    let program = compile(METHOD).unwrap();
    let key = |text: &str| program.read(&[], text).unwrap().key();
    assert_eq!(key("s[N + 1 - 2]"), key("s[-1 + N]"));
    assert_eq!(key("sum(i = 0 to N, s[i])"), key("sum(j = 0 to N, s[j])"));
    for (one, other) in [
        ("a - (b - a)", "a - b - a"),
        ("a / (b * a)", "a / b * a"),
        ("(-a)^N", "-a^N"),
        ("(a^2)^N", "a^2^N"),
        ("x - (x + y)", "x - x + y"),
        ("grad(f, x)", "grad(g, x)"),
        ("sum(i = 0 to N, sum(j = 0 to i, i))", "sum(i = 0 to N, sum(i = 0 to i, i))"),
    ] {
        assert_ne!(key(one), key(other));
    }
}
