//! Each rule, used properly and then misused, in evidence that no search has made.
//!
//! A case is a method, a proof of its last claim, and a piece of the message. In both texts `$sound$faulty$` marks what
//! differs. Assumptions stand in for earlier lemmas.

use crate::notation::{proof, sources, variant};
use pepcert_check::proofs::Theory;

const SIGNS: &str = "do not add up";
const SETTING: &str = "param a = 1; param b = 1; function f: smooth_convex(1); function g: convex; point u; point v";

fn accept(body: &str, evidence: &str) -> Result<(), String> {
    let mut theory = Theory::new(&sources(&format!("{SETTING}; {body} by {{}}"))).unwrap();
    let claim = theory.program().claims.len() - 1;
    theory.accept(claim, &proof(evidence)).map(drop).map_err(|fault| fault.explain(theory.program()).message)
}

#[track_caller]
fn assert_cases(cases: &[(&str, &str, &str)]) {
    let mut failures = Vec::new();
    for (body, evidence, message) in cases {
        let [sound, faulty] = [false, true].map(|faulty| accept(&variant(body, faulty), &variant(evidence, faulty)));
        if sound.is_err() || !faulty.as_ref().is_err_and(|cause| cause.contains(message)) {
            failures.push(format!("{body}\n  sound: {sound:?}\n  faulty: {faulty:?}"));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn summands() {
    assert_cases(&[
        ("theorem t: f(u) - f(v) $>=$<=$ inner(grad(f, v), u - v)", "conclude $1$-1$ @ convex(f, u, v)", SIGNS),
        ("theorem t: f(u) - f(v) $>=$==$ inner(grad(f, v), u - v)", "conclude 1 @ convex(f, u, v)", SIGNS),
        ("theorem t: f(u) - f(v) $>=$>$ inner(grad(f, v), u - v)", "conclude 1 @ convex(f, u, v)", SIGNS),
        ("theorem t: norm(u)^2 + norm(v)^2 >= $2$3$*inner(u, v)", "conclude norm(u - v)^2", SIGNS),
        ("theorem t: $a^2$a^3$ * norm(u - v)^2 >= 0", "conclude $a^2$a^3$ * norm(u - v)^2", SIGNS),
        ("theorem t: inner(u, $u$v$) >= 0", "conclude inner(u, $u$v$)", SIGNS),
        (
            "assume p: a != 0; assume q: b != 0; theorem t: a $*$+$ b != 0",
            "use p ~ q | conclude $$1 @ p ~ 1 @ q$",
            SIGNS,
        ),
        ("theorem t: a^2 $>=$>$ 0", "conclude $$0 * 1$", SIGNS),
        ("theorem t: a^2 >= 0", "conclude $0$u$", "is not a number"),
        ("theorem t: 0 <= 0", "conclude 0 @ $$-1 * $convex(f, u, v)", "is not a fact"),
        ("assume p: f(u) >= 0; theorem t: 0 <= 0", "conclude $0$f(u)$ @ p", "only one factor"),
        ("theorem t: a^2 >= 0", "$conclude$show a^2 >= 0$", "end before the conclusion"),
        ("theorem t: a^2 >= 0$$, a >= 0$", "conclude", "end before the conclusion"),
        ("theorem t: a^2 >= 0", "conclude $$| conclude$", "no further conclusion"),
        ("theorem t: u == $u$v$", "conclude $$norm(u - v)^2$", SIGNS),
    ]);
}

#[test]
fn premises_and_cases() {
    assert_cases(&[
        ("theorem t $if a > 0$$: a > 0", "given a > 0 | conclude", "not a premise"),
        ("theorem t if a >= 0: a $>=$>$ 0", "given a >= 0 | conclude", SIGNS),
        ("theorem t: max(a, -a) $>=$>$ 0", "if a > 0 // given a > 0 | conclude // given a <= 0 | conclude", SIGNS),
        (
            "theorem t: a $* a$$ >= 0",
            "if a >= 0 // given a >= 0 | conclude // given a $<$>=$ 0 | conclude",
            "not a premise",
        ),
        ("theorem t: 0 <= 0", "if $a == b$u == v$ // conclude // conclude", "compares numbers"),
        ("theorem t: 0 <= 0", "if a < b$$ < 1$ // conclude // conclude", "not one comparison"),
        ("theorem t if a > 0, a $>$<$ -1: a > 0", "given a > 0 ~ a $>$<$ -1 | conclude", "can never hold"),
        ("theorem t for k = 0 to $0$1$: k == 0", "fix k == 0 | conclude", "does not fix an index"),
        ("theorem t if $N$a$ == 1: 0 <= 0", "fix $N$a$ == 1 | conclude", "does not fix an index"),
        ("theorem t for k = 0 to 0: k == 0", "fix k == $0$2*k$ | conclude", "does not fix an index"),
        ("theorem t$ for c = 0 to N$(scalar c)$ if c > 0: c >= 1", "given c > 0 | conclude", SIGNS),
    ]);
}

#[test]
fn refutations() {
    assert_cases(&[
        ("theorem t if a^3 > 0: a > $0$1$", "refute a <= $0$1$ | given a^3 > 0 | end | conclude", "contradiction"),
        ("theorem t if a^3 >= 0: a $>=$>$ 0", "refute a < 0 | given a^3 >= 0 | end | conclude", SIGNS),
        // Nothing that was shown under the supposition outlives it.
        ("theorem t: a^2 >= 0$$, b > 0$", "refute a^2 < 0 | show b > 0 | end | conclude | $$conclude$", SIGNS),
        ("theorem t: a^2 >= 0", "refute a^2 < 0 | conclude | end $| conclude$$", "end before the conclusion"),
        ("theorem t for k = 0 to N: k >= $0$1$", "refute k < 0 | end | conclude", SIGNS),
    ]);
}

#[test]
fn rewriting() {
    assert_cases(&[
        (
            "theorem t if a $==$>=$ b: a^2 == b^2",
            "given a $==$>=$ b | rewrite a == b ~ a | conclude",
            "to rewrite with",
        ),
        ("theorem t if a^2 == b^2: a$^4$$ == b$^4$$", "given a^2 == b^2 | rewrite a^2 == b^2 ~ a | conclude", SIGNS),
        (
            "theorem t if b $>$>=$ 0, a*b == b: a == 1",
            "given b $>$>=$ 0 ~ a*b == b | rewrite a*b == b ~ a | conclude",
            "a divisor",
        ),
        ("theorem t if a == 1: 0 <= 0", "given a == 1 | rewrite a == 1 ~ $a$b$ | conclude", "does not mention"),
        ("theorem t $if u == v$$: f(u) == f(v)", "$given u == v$$ | rewrite u == v ~ u | conclude", "to rewrite with"),
        (
            "theorem t if a $>$>=$ 0, a*u == a*v: u == v",
            "given a $>$>=$ 0 ~ a*u == a*v | rewrite a*u == a*v ~ u | conclude",
            "a divisor",
        ),
        ("theorem t if u == 0: 0 <= 0", "given u == 0 | rewrite u == 0 ~ $u$v$ | conclude", "a divisor"),
        (
            "function h: $smooth$lipschitz_convex$(1); theorem t if u == v: grad(h, u) == grad(h, v)",
            "given u == v | rewrite u == v ~ u | conclude",
            SIGNS,
        ),
    ]);
}

#[test]
fn unfolding() {
    assert_cases(&[
        (
            "s[0] = 0; for k = 1 to N {; s[k] = 1; }; theorem t for k = $1$0$ to N: s[k] == 1",
            "unfold s[k] | conclude",
            "no one",
        ),
        ("if a > 0 {; c = 1; } else {; c = 2; }; theorem t if a $>$>=$ 0: c == 1", "unfold c | conclude", "no one"),
        ("$tunable$param$ c = 1; theorem t: c == 1", "unfold c | conclude", "no one"),
        ("theorem t: 0 <= 0", "unfold $$u$ | conclude", "no one"),
        ("theorem t: sum(j = 1 to $0$N$, j) == 0", "unfold sum(j = 1 to $0$N$, j) | conclude", "no one"),
        (
            "theorem t: sum(j = 0 to N, j) == $N$0$ + sum(j = 0 to N-1, j)",
            "unfold sum(j = 0 to N, j) | conclude",
            SIGNS,
        ),
        (
            "theorem t: product(j = 0 to N, j + 2) == $2$(N + 2)$ * product(j = 1 to N, j + 2)",
            "unfold_first product(j = 0 to N, j + 2) | conclude",
            SIGNS,
        ),
        ("theorem t $if N >= 1$$: min(j = 0 to N, j) <= N", "unfold min(j = 0 to N, j) | conclude", "no one"),
        ("theorem t: min(j = 0 to $0$-1$, j) == 0", "unfold min(j = 0 to $0$-1$, j) | conclude", "no one"),
        ("for k = 0 to N {; point w[k]; }; theorem t: w[N$$+1$] == w[N$$+1$]", "conclude", "not defined"),
    ]);
}

#[test]
fn induction() {
    let rising = "for k = 0 to N {; param s[k] = 1; }; assume start: s[0] > 0; assume last: s[N] > 0; \
                  for k = 0 to N-1 {; assume up: s[k+1] >= s[k]; }";
    let with = |claim: &str| format!("{rising}; {claim}");
    let (base, step) = ("use start | conclude", "conclude 1 @ up[k] ~ 1 @ t[k]");
    assert_cases(&[
        (
            &with("theorem t for k = 0 to N: s[k] > 0"),
            &format!("up k // {base} // ${step}$use t[k+1] | conclude$"),
            "reached",
        ),
        (
            &with("theorem t for k = 0 to N: s[k] > 0"),
            &format!("up k // ${base}$use t[0] | conclude$ // {step}"),
            "not proved",
        ),
        (
            &with("theorem t for k = 0 to N: s[k] > 0"),
            &format!("up k // {base} // $$use t[k-1] |$ {step}"),
            "a condition",
        ),
        (&with("theorem t for k = 0 to N: s[k] > 0"), &format!("up k // {base} // $$use t[N] |$ {step}"), "reached"),
        (&with("theorem t for k = 0 to N $$if k != 3$: s[k] > 0"), &format!("up k // {base} // {step}"), "a condition"),
        (&with("theorem t for k = $0$1$ to N: s[k] > 0"), &format!("up k // {base} // {step}"), SIGNS),
        (&with("theorem t for k = 0 to N: s[k] > 0"), &format!("up $k$N$ // {base} // {step}"), "no index"),
        (&with("theorem t for j = 0 to N, k = $0$j$ to N: 0 <= 0"), "up k // conclude // conclude", "N alone"),
        (
            &with("theorem t for k = 0 to N: s[k] <= s[N]"),
            "down k // conclude // conclude 1 @ up[k-1] ~ 1 @ t[$k$k-1$]",
            "reached",
        ),
        // The variable of the step is gone from the base case, and tells nothing there.
        ("theorem t for k = 0 to N: k >= $0$1$", "up k // conclude // conclude", SIGNS),
    ]);
}

#[test]
fn claims_as_facts() {
    let steps = "for k = 0 to N {; point w[k]; }";
    let with = |rest: &str| format!("{steps}; {rest}");
    let ends = "conclude 1 @ telescope(p)";
    assert_cases(&[
        ("$assume p: a > 0$lemma p: a > 0 by {}$; theorem t: a > 0", "use p | conclude", "not proved"),
        ("$assume$erratum$ p: a > 0; theorem t: a > 0", "use p | conclude", "not proved"),
        (
            "if b > 0 {; assume p: a > 0; }; theorem t if b $>$>=$ 0: a > 0",
            "given b $>$>=$ 0 | use p | conclude",
            "a condition",
        ),
        ("for k = 0 to 5 {; assume p: k^2 >= k; }; theorem t: 0 <= 0", "use p[$1$1/2$] | conclude", "integer"),
        ("for k = 0 to 5 {; assume p: k <= 5; }; theorem t: 0 <= 0", "use p[$5$N$] | conclude", "a condition"),
        (
            "assume p(scalar c, w): c * f(w) >= 0; theorem t: 0 <= 0",
            "use p($a, u$u, a$) | conclude",
            "expected a scalar",
        ),
        (
            &with("for k = 0 to N-1 {; assume p: f(w[k+1]) <= f(w[k]); }; theorem t: f(w[N]) $<=$>=$ f(w[0])"),
            ends,
            SIGNS,
        ),
        (
            &with("for k = 0 to N-1 {; assume p: f(w[k+1]) >= f(w[k]); }; theorem t: f(w[N]) $>=$<=$ f(w[0])"),
            ends,
            SIGNS,
        ),
        (&with("for k = 0 to N-1 {; assume p: f(w[k+1]) < f(w[k]); }; theorem t: f(w[N]) $<=$<$ f(w[0])"), ends, SIGNS),
        (
            &with("for k = 0 to N-1 {; assume p: f(w[k+1]) $==$!=$ f(w[k]); }; theorem t: f(w[N]) == f(w[0])"),
            ends,
            "!=",
        ),
        (
            &with("for k = 0 to N-1 {; assume p: f(w[k+1]) <= $f$g$(w[k]); }; theorem t: f(w[N]) <= f(w[0])"),
            ends,
            "one side",
        ),
        (
            &with("for k = $0$1$ to N-1 {; assume p: f(w[k+1]) <= f(w[k]); }; theorem t: 0 <= 0"),
            "use telescope(p) | conclude",
            "length",
        ),
        (
            &with(
                "for k = 0 to N-1 {; if $N$k$ >= 0 {; assume p: f(w[k+1]) <= f(w[k]); }; }; theorem t: f(w[N]) <= f(w[0])",
            ),
            ends,
            "mentions the index",
        ),
    ]);
}

#[test]
fn classes_and_subgradients() {
    assert_cases(&[
        ("theorem t: 0 <= 0", "use smooth($f$g$, u, v) | conclude", "has no inequality"),
        ("theorem t: 0 <= 0", "use convex(g, u, $prox(g, 1, v)$v$) | conclude", "need not have a subgradient"),
        ("theorem t: 0 <= 0", "use convex(g, u, prox($g$f$, 1, v)) | conclude", "need not have a subgradient"),
        ("theorem t: 0 <= 0", "use convex(g, u, $$2 * $prox(g, 1, v)) | conclude", "need not have a subgradient"),
        ("theorem t: 0 <= 0", "use convex(g, u, prox(g, $1$0$, v)) | conclude", "a proximal step"),
        (
            "if a > 0 {; w = grad(g, v); }; theorem t $if a > 0$$: 0 <= 0",
            "unfold w | use convex(g, u, v) | conclude",
            "no one",
        ),
        (
            "w = $$sum(j = 1 to N, $grad(g, v)$$)$; theorem t: 0 <= 0",
            "unfold w | use convex(g, u, v) | conclude",
            "need not",
        ),
        ("function h: smooth_convex($1$a$); theorem t: 0 <= 0", "use convex(h, u, v) | conclude", "of the class"),
        ("function h: indicator; theorem t: h($prox(h, 1, u)$u$) == 0", "conclude", SIGNS),
        ("function h: indicator; point w = minimizer($h$f$); theorem t: h(w) == 0", "conclude", SIGNS),
        ("point w = minimizer(f$$ + g$); theorem t: grad(f, w) == 0", "conclude", SIGNS),
        ("point w = $minimizer$zero$(f); theorem t: f(w) <= f(u)", "conclude 1 @ minimum(w, u)", "not declared"),
        ("point w = minimizer(f); theorem t$$(w)$: f(w) <= f(u)", "conclude 1 @ minimum(w, u)", "not declared"),
        ("theorem t: 0 <= 0", "use jensen(g, $1$1.001$, u, v) | conclude", "a share"),
        ("theorem t: f(u) == $f$g$(u)", "conclude", SIGNS),
    ]);
}

#[test]
fn roots_powers_and_quotients() {
    assert_cases(&[
        ("theorem t if a $>$>=$ 0: a/a == 1", "given a $>$>=$ 0 | conclude", "a divisor"),
        ("theorem t: 0 <= 0", "conclude 0 * (1/$2$a$)", "a divisor"),
        ("theorem t: sqrt(a$^2$$) >= 0", "conclude", "a radicand"),
        ("theorem t: sqrt(a^2) $>=$>$ 0", "conclude", SIGNS),
        ("theorem t: sqrt(a^2)$^2$$ == a$^2$$", "conclude", SIGNS),
        ("theorem t $if N >= 1$$: 0^N == 0", "conclude", SIGNS),
        ("theorem t: $2$0$^N > 0", "conclude", SIGNS),
        ("theorem t: $2$0$^(-N) >= 0", "conclude", "a divisor"),
        ("theorem t: (-1)^($2*$$N) > 0", "conclude", SIGNS),
        ("theorem t for k = $0$-5$ to N: (1/2)^k <= 1", "conclude", SIGNS),
        ("theorem t: a^N == $a$b$^N", "conclude", SIGNS),
        ("theorem t: 4^$(2/2)$(1/2)$ == 4", "conclude", "an exponent"),
        ("theorem t: min(a, b) $<=$>=$ a", "conclude", SIGNS),
    ]);
}
