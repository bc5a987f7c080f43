//! What a file means: imports, `let`, ranges, contradictions, and all that a result rests on.

use pepcert::verify::{Report, Status, check};
use pepcert::{Method, bound};
use serde_json::{Value, json};

/// In the texts of these tests, `;` ends a line.
fn lines(text: &str) -> String {
    text.replace("; ", "\n")
}

/// The first text is the method, and may import the others as `a`, `b` and `c`.
pub fn load(texts: &[&str]) -> Result<Method, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in ["main", "a", "b", "c"].iter().zip(texts) {
        std::fs::write(folder.path().join(format!("{name}.pep")), format!("method {name}\n{}\n", lines(text))).unwrap();
    }
    Method::load(folder.path().join("main.pep").to_str().unwrap()).map_err(|error| error.to_string())
}

pub fn report(texts: &[&str]) -> Result<Report, String> {
    load(texts)?.verify().map_err(|error| error.to_string())
}

/// The status of the claim `t` with its message, or the error. A verified claim has no message.
fn verdict(texts: &[&str]) -> String {
    report(texts).map_or_else(
        |error| error,
        |report| {
            let finding = report.results.iter().find(|finding| finding.name == "t").unwrap();
            format!("{} {}", finding.status, finding.message.as_deref().unwrap_or_default())
        },
    )
}

#[track_caller]
pub fn assert_verdict(texts: &[&str], start: &str, piece: &str) {
    let found = verdict(texts);
    assert!(found.starts_with(start) && found.contains(piece), "{texts:?} gives\n{found}");
}

/// What the last claim, which must be verified, rests on. Its certificate must say the same.
#[track_caller]
pub fn assumptions(text: &str) -> Vec<String> {
    let report = report(&[text]).unwrap();
    let checked = check(&report.certificate().unwrap_or_else(|| panic!("{:?}", report.results))).unwrap();
    assert_eq!(report.results.last().unwrap().assumptions, checked.results.last().unwrap().assumptions);
    report.results.last().unwrap().assumptions.clone()
}

#[track_caller]
pub fn worst_case(text: &str, horizon: u32) -> bound::WorstCase {
    let worst = load(&[text]).unwrap().bound(horizon, &bound::Options::default()).unwrap();
    for finding in check(&worst.certificate().unwrap()).unwrap().results {
        assert_eq!((finding.status, &finding.assumptions[..]), (Status::Verified, worst.assumptions()));
    }
    worst
}

/// The status and the message of the first statement in a certificate.
pub fn checked(text: &str, evidence: Value) -> String {
    let sources = json!([{ "name": "m.pep", "text": format!("method m\n{}\n", lines(text)) }]);
    let certificate =
        json!({ "format": "pepcert-certificate", "version": 1, "sources": sources, "evidence": evidence });
    let finding = &check(&certificate.to_string()).unwrap().results[0];
    format!("{} {}", finding.status, finding.message.as_deref().unwrap_or_default())
}

fn by_cases(condition: &str, holds: Value, fails: Value) -> Value {
    let [holds, fails] = [holds, fails].map(|steps| json!({ "direct": { "steps": steps } }));
    let proof = json!({ "cases": { "condition": condition, "holds": holds, "fails": fails } });
    json!({ "kind": "proofs", "claims": [{ "name": "t", "proof": proof }], "obligations": [] })
}

const NONSMOOTH: &str = "function g: convex; function h: lipschitz_convex(1); operator T: lipschitz(1); point x";

#[test]
fn points_that_are_written_alike_have_one_subgradient_in_every_reading() {
    for (points, is_one) in [
        ("p = prox(g, 1, x); q = prox(g, 1, x); v = h(p); w = h(q)", true),
        ("y = x; p = prox(g, 1/2, 2*x); q = prox(g, 0.5, (3 - 1)*y); w = h(q); v = h(p)", true),
        ("p = T(2*x); q = T(2*x)", true),
        ("let p = x - T(x); let q = x - T(x); v = h(p) + h(q)", true),
        ("let p = 2*sum(j = 1 to 1, x); let q = 2*sum(j = 1 to 1, x)", true),
        ("p = 2*x; q = 2*x", false),
        ("y = 2*x - x; p = prox(g, 1, x); q = prox(g, 1, y); v = h(p); w = h(q)", false),
        ("let p = x + T(x); let q = T(x) + x", false),
        ("p = prox(g, 1, x); q = any(p)", false),
    ] {
        let apart = "norm(grad(h, p) - grad(h, q))^2";
        let text = format!("{NONSMOOTH}; {points}; measure m: {apart} given norm(x)^2 <= 1");
        let text = format!("{text}; theorem t: {apart} <= 0 by {{}}; erratum e: {apart} <= 0");
        let statuses: Vec<_> = report(&[&text]).unwrap().results.iter().map(|finding| finding.status).collect();
        let expected = if is_one { [Status::Verified, Status::Unknown] } else { [Status::Refuted; 2] };
        assert_eq!(statuses, expected, "{points}");
        let worst = worst_case(&text, 0);
        let lower = num_traits::ToPrimitive::to_f64(&pepcert_algebra::parse_rational(&worst.lower().unwrap()).unwrap());
        let value = if is_one { 0.0 } else { 4.0 };
        assert!((worst.value().unwrap() - value).abs() < 1e-6, "{points}: {worst}");
        assert!((lower.unwrap() - value).abs() < 1e-4, "{points}: {worst}");
    }
}

const AFTER_PROX: &str = "function f: lipschitz_convex(1); point xs = minimizer(f); point x0; p = prox(f, 1, x0)";

#[test]
fn a_supplied_subgradient_is_listed_and_any_asks_for_another() {
    let measure = |point: &str| {
        let text = format!("{AFTER_PROX}; measure m: norm(p - grad(f, {point}) - xs)^2 given norm(x0 - xs)^2 <= 1/100");
        worst_case(&text, 0)
    };
    let (supplied, any) = (measure("p"), measure("any(p)"));
    assert_eq!(supplied.upper().unwrap(), "1/100");
    assert!(supplied.assumptions()[0].starts_with("grad(f, p) is the subgradient supplied"), "{supplied}");
    assert_eq!((any.upper().unwrap().as_str(), any.assumptions()), ("101/100", &[][..]));

    let claim = "theorem t: g(y) >= g(p) + inner(grad(g, any(p)), y - p) by { convex(g, y, any(p)) }";
    assert_eq!(assumptions(&format!("{NONSMOOTH}; point y; p = prox(g, 1, x); {claim}")), ["g(y) is finite"]);
    assert_verdict(&[&format!("{AFTER_PROX}; theorem t: grad(f, any(p)) == x0 - p by {{}}")], "refuted", "");

    let looped = "for k = 0 to N-1 { y[k] = prox(f, 1, x[k]); x[k+1] = y[k] - grad(f, y[k]) }";
    let text = format!("function f: lipschitz_convex(1); point x[0]; {looped}; theorem t: N >= 0 by {{}}");
    assert!(assumptions(&text)[0].starts_with("for k = 0 to N-1: grad(f, y[k]) is the subgradient supplied"));
}

#[test]
fn a_file_keeps_its_own_meaning_of_any() {
    assert_verdict(&["point x; let any(u) = 2*u; theorem t: any(x) == 2*x by {}"], "verified", "");
    assert_verdict(&["point x; let p = any(x); let any(u) = 2*u; theorem t: p == x by {}"], "verified", "");
}

#[test]
fn values_that_are_taken_to_be_finite_are_listed() {
    let hypotheses = "assume descent: C(y) + norm(y - x)^2 <= C(x); assume back: C(x) <= C(y)";
    let text = format!(
        "function C: indicator; point x; point y; {hypotheses}; theorem t: norm(y - x)^2 <= 0 by {{; descent; back; }}"
    );
    assert_eq!(assumptions(&text)[2..], ["C(y) is finite", "C(x) is finite"]);

    let two = "function C: indicator(1); point a; point b";
    for condition in [
        "measure m: norm(a - b)^2 given min(C(a), C(b)) <= 0",
        "v = C(a) + C(b); measure m: norm(a - b)^2 given v >= 0",
    ] {
        assert_eq!(worst_case(&format!("{two}; {condition}"), 0).assumptions(), ["C(a) is finite", "C(b) is finite"]);
    }
    let asked = worst_case(&format!("{two}; v = grad(C, a); w = grad(C, b); measure m: norm(a - b)^2 given 0 <= 1"), 0);
    assert_eq!(asked.assumptions(), ["C has a subgradient at a", "C has a subgradient at b"]);

    // Every value here is at a proximal point or a solution.
    assert_eq!(Method::load("fista").unwrap().bound(2, &Default::default()).unwrap().assumptions(), &[] as &[String]);
}

#[test]
fn the_reading_of_an_epsilon_subgradient_is_listed_and_plain_truths_are_not() {
    let setting = "function f: smooth_convex(1); point x; point d; assume falls(u): f(u - d) < f(u)";
    let claim = "theorem t: inner(p, d) > 0 by {; falls(p.at); convex(f, p.at - d, p.at); }";
    let listed = assumptions(&format!("{setting}; point p = epsilon_subgradient(f, x, 1); {claim}"));
    assert!(listed[1].ends_with("is an exact subgradient of f at some point p.at"), "{listed:?}");

    let steps = "for k = 0 to N-1 { point x[k+1] = bregman_prox(f, k + 1, f, x[k]) }; point y = bregman_prox(f, sqrt(2), f, x[0])";
    let text = format!("function f: smooth_convex(1); point x[0]; {steps}; assume 1 > 0; measure m: 0 given 0 <= 1");
    let worst = worst_case(&text, 1);
    assert!(worst.assumptions().len() == 2 && worst.assumptions().iter().all(|line| line.ends_with("== 0")), "{worst}");
}

#[test]
fn an_import_shares_only_what_is_declared_alike() {
    let two = "function f1: smooth_convex(1); function f2: smooth_convex(1)";
    let same = "theorem t: p.xs == q.xs by {}";
    let with =
        |f: &str| format!("{two}; import gd as p with f = f1, L = 1; import gd as q with f = {f}, L = 1; {same}");
    assert_verdict(&[&with("f1")], "verified", "");
    assert_verdict(&[&with("f2")], "refuted", "");
    let own =
        format!("{two}; point xs = minimizer(f1); import gd as q with f = f2, L = 1; theorem t: xs == q.xs by {{}}");
    assert_verdict(&[&own], "refuted", "");

    let (positive, negative) = ("param c = 1 where c > 0", "param c = -1 where c < 0");
    for first in ["import a", "import a as p"] {
        assert_verdict(
            &[&format!("{first}; import b as q; theorem t: q.c < 0 by {{}}"), positive, negative],
            "verified",
            "",
        );
        let plain = format!("{first}; import b; theorem t: c > 0 by {{}}");
        assert_verdict(&[&plain, positive, negative], "error", "`c` is declared differently");
        assert_verdict(&[&plain.replace("import b", "import b with c = c"), positive, negative], "verified", "");
        assert_verdict(&[&plain, positive, "param c = 1 where 0 < c"], "verified", "");
    }
    let sums =
        format!("{two}; function F = f1 + f2; point x; import a as q with f = f1; theorem t: q.F(x) == F(x) by {{}}");
    assert_verdict(&[&sums, "function f: convex; function F = f"], "refuted", "");
    let classes = "point x; import a as p; import b as q; theorem t: p.f(x) == q.f(x) by {}";
    assert_verdict(&[classes, "function f: smooth_convex(1)", "function f: smooth_convex(2)"], "refuted", "");

    // What a file declares itself replaces a parameter or a member of a class.
    assert_verdict(&[&format!("{positive}; import a as q; theorem t: q.c > 0 by {{}}"), negative], "verified", "");
}

#[test]
fn a_second_import_is_never_dropped() {
    let still = "theorem t for k = 0 to N-1: x[k+1] == x[k] by {}";
    for (import, helper) in [
        ("import a", "import gd with h = 0"),
        ("import a", "h = 0; import gd"),
        ("import a with h = 0", "import gd"),
        ("import a with N = N+1", "import gd"),
    ] {
        assert_verdict(&[&format!("{import}; import gd; {still}"), helper], "error", "already imported");
    }
    let moves = "theorem t for k = 0 to N-1: x[k+1] == x[k] - h/L * grad(f, x[k]) by {}";
    assert_verdict(&[&format!("import a; import b; import gd; {moves}"), "import gd", "import gd"], "verified", "");
    assert_verdict(&[&format!("import a with h = 0; {still}"), "import gd; import b", "import gd"], "verified", "");
    assert_verdict(&[&format!("import gd with N = 1, N = 2; {still}")], "error", "`N` is replaced twice");

    let measures = [
        "import a; import b",
        "point u; measure m: 2*norm(u)^2 per norm(u)^2",
        "point v; measure m: norm(v)^2 per norm(v)^2",
    ];
    let upper =
        |name| load(&measures).unwrap().bound(0, &bound::Options::default().measure(name)).unwrap().upper().unwrap();
    assert_eq!([upper("m"), upper("a.m")], ["1", "2"]);
}

#[test]
fn names_mean_what_they_meant_where_they_were_written() {
    assert_verdict(&["for k = 1 to N { let c = k }; k = 0; theorem t: c == 0 by {}"], "error", "a loop that has ended");
    assert_verdict(&["k = 0; for k = 1 to N { let c = k }; theorem t: c == 0 by {}"], "error", "a loop that has ended");
    assert_verdict(&["for k = 1 to N { let c[j] = 2*j }; k = 0; theorem t: c[1] == 2 by {}"], "verified", "");
    let helper = "for j = 1 to 1 { param c[0] = 1 }";
    let method = load(&["j = 5; import a with c[0] = j; measure m: c[0] given 0 <= 1", helper]).unwrap();
    assert_eq!(method.bound(0, &Default::default()).unwrap().upper().unwrap(), "5");
}

#[test]
fn an_imported_claim_that_fails_is_reported() {
    let fine = "theorem t: 0 <= 1 by {}";
    let faulty = "point x; theorem bad: norm(x)^2 <= 0 by {}";
    for (main, name) in [("import a", "bad"), ("point y; import a as p with x = y", "p.bad"), ("import b", "bad")] {
        let report = report(&[&format!("{main}; {fine}"), faulty, "import a"]).unwrap();
        let verdicts: Vec<_> = report.results.iter().map(|finding| (&*finding.name, finding.status)).collect();
        assert_eq!(verdicts, [(name, Status::Refuted), ("t", Status::Verified)]);
    }
    assert_eq!(report(&["import a", faulty]).unwrap().results.len(), 1);

    let report =
        report(&[&format!("import a with c = 3; {fine}"), "param c = 1 where c <= 2; lemma small: c <= 2 by {}"])
            .unwrap();
    assert_eq!((report.results.len(), &*report.not_carried_over[0].name), (1, "small"));
}

#[test]
fn a_range_that_is_empty_for_some_n_verifies_nothing() {
    for declaration in [
        "param a = sqrt(2) where a^2 >= 2 + 1e-60, a^2 <= 2",
        "param a = sqrt(2) where a^2 >= 2 + 1e-3000, a^2 <= 2",
        "for k = 0 to N { param h[k] = 1 where h >= k/10, h <= 1 }",
        "for k = N downto 0 { param h[k] = 1 where h >= k/10^8, h <= 1 }",
        "for k = 0 to N { param h[k] = 0 where h^2 <= 1 - k/1000 }",
        "for k = 5000 to N { param h[k] = 1 where h > 1, h < 0 }",
        "for k = 0 to N { if k == 12345 { param h[k] = 1 where h > 1, h < 0 } }",
        "for k = 0 to N { if 2*k == N, k >= 500 { param h[k] = 1 where h > 0, h < 0 } }",
        "if N >= 11 { param b = 0 where b > 1, b < 0 }",
        "c = N/1000; param a = 1 where a >= c, a <= 1",
        "param a = 1 where a > 0, a <= N",
        "s[0] = 5; for k = 0 to N { s[k+1] = s[k] - 1/10; param h[k] = 0 where h >= 0, h <= s[k] }",
    ] {
        assert_verdict(&[&format!("{declaration}; theorem t: 0 <= 1 by {{}}")], "", "its range");
    }
    for declaration in [
        "param a = sqrt(2) where a^2 >= 2 - 1e-60, a^2 <= 2",
        "for k = 0 to N { param h[k] = 1 where h >= k/10 }",
        "for k = 0 to N { param h[k] = 1/4 where h > 0, h <= 1/(k + 1) }",
        "param h = 1/10 where h > 0, h^2 <= 1/(N + 1)",
        "for k = 0 to N { param h[k] = 1 where h > 0, h^2 >= k/10, h^2 <= k/10 + 1 }",
        "for k = 0 to N { param h[k] = 1 where h^3 >= k/10, h^3 <= k/10 + 1 }",
    ] {
        assert_verdict(&[&format!("{declaration}; theorem t: 0 <= 1 by {{}}")], "verified", "");
    }
    let late =
        "for k = 0 to N { param h[k] = 1 where h >= k/10, h <= 1 }; theorem t if N <= 10: h[N] <= 1 by { range_h[N] }";
    assert_eq!(assumptions(late), ["this range is not empty: for k = 0 to N: h[k] >= k/10, h[k] <= 1"]);
    let guarded = report(&["for k = 0 to N { if k >= 2 { param h[k] = 1 where h > 0 } }"]).unwrap();
    assert_eq!(guarded.setting[1], "for k = 0 to N if k >= 2: h[k] > 0");
}

#[test]
fn the_checker_refuses_proofs_from_empty_ranges() {
    let from = |fact: &str, that: &str| json!([{ "use": fact }, { "show": { "that": that, "by": [{ "weight": "1", "fact": fact }] } }]);
    let concluded = json!([{ "conclude": [] }]);
    let late = "for k = 0 to N { param h[k] = 1 where h >= k/10, h <= 1 }; theorem t: N <= 10 by {}";
    let found = checked(late, by_cases("N >= 11", from("range_h[11]", "-1/10 >= 0"), concluded.clone()));
    assert!(found.starts_with("rejected") && found.contains("its range"), "{found}");

    // Only one pass is empty, and no probe takes it.
    let hidden = "for k = 0 to N { param h[k] = 0 where h >= 0, h <= (k - 777)^2 - 1 }; theorem t: N <= 776 by {}";
    let found = checked(hidden, by_cases("N >= 777", from("range_h[777]", "-1 >= 0"), concluded));
    assert!(found.starts_with("rejected") && found.contains("nothing meets"), "{found}");

    let instance = json!({ "dimension": 1, "bits": 1, "points": {}, "members": {} });
    let lower = json!({ "value": "4", "instance": instance });
    let evidence = json!({ "kind": "bound", "horizon": 0, "measure": "m", "settings": { "c": "2" }, "lower": lower });
    let found = checked("param c = 1 where c <= sqrt(2); measure m: c^2 given 0 <= 1", evidence);
    assert!(found.starts_with("rejected") && found.contains("its range"), "{found}");
}

#[test]
fn a_step_that_cannot_be_taken_verifies_nothing() {
    for step in [
        "inexact_prox(f, -1, x[k], 0)",
        "inexact_prox(f, 1, x[k], -1)",
        "bregman_prox(f, 0, f, x[k])",
        "bregman_prox(f, s, f, x[k])",
        "bregman_prox(f, 1 - k/1000, f, x[k])",
        "inexact(x[k], 500 - k)",
        "epsilon_subgradient(f, x[k], -1/2)",
    ] {
        let method = format!(
            "param s = -1; function f: smooth_convex(1); point x[0]; for k = 0 to N-1 {{ point x[k+1] = {step} }}"
        );
        assert_verdict(&[&format!("{method}; theorem t: 0 <= 1 by {{}}")], "", "this step needs");
    }
    let negative =
        "function f: smooth_convex(1); point x; point p = bregman_prox(f, -1, f, x); measure m: 0 given 0 <= 1";
    assert!(load(&[negative]).unwrap().bound(0, &Default::default()).is_err());
    let never = "point x; point p = inexact(x, -1 - norm(x)^2); theorem t: norm(x)^2 <= -1 by { step_p }";
    assert_verdict(&[never], "rejected", "can never hold");
}

#[test]
fn contradictory_conditions_are_reported_whichever_case_finds_them() {
    for claim in [
        "for k = 0 to N if a > 1, a < 0: k <= 0 by induction",
        "for k = 0 to N if a > k + 1, a < k: k <= 0 by induction",
        "if a > 1, a < 0: a*N <= 0 by { if N == 0 {} else {} }",
    ] {
        assert_verdict(&[&format!("param a = 1; theorem t {claim}")], "rejected", "can never hold");
    }
    let assumed = "for k = 1 to N { assume never: 1 < 0 }; theorem t: N <= 0 by { if N >= 1 { never[1] } else {} }";
    assert_verdict(&[assumed], "rejected", "can never hold");

    // Here it is only the case that cannot occur.
    assert_verdict(&["param a = 1; theorem t if a > N, a < 1: N <= 0 by { if N >= 1 {} else {} }"], "verified", "");
    assert_verdict(&["assume few: N <= 5; theorem t: N <= 6 by { if N >= 7 { few } else {} }"], "verified", "");
}

#[test]
fn what_one_import_replaces_stays_out_of_the_others() {
    let still = "theorem t for k = 0 to N-1: q.x[k+1] == q.x[k] by {}";
    assert_verdict(&[&format!("import gd with h = 0; import gd as q; {still}")], "refuted", "");
    let classes = ["function f: smooth_convex(1)", "function f: smooth_convex(2)"];
    let main =
        "function g: smooth_convex(3); point x; import a with f = g; import b as q; theorem t: q.f(x) == g(x) by {}";
    assert_verdict(&[main, classes[0], classes[1]], "refuted", "");

    // On its own, a has two functions. Its importer replaces the first.
    let main = "function f: smooth_convex(1); point u; import a; theorem t: q.f(u) == f(u) by {}";
    assert_verdict(&[main, "import gd with L = 1; import b as q", classes[1]], "refuted", "");
    assert_verdict(&[main, "import b as q", classes[1]], "verified", "");

    let own = "point v; measure gap: norm(v)^2 per norm(v)^2; import gd";
    assert_eq!(load(&["import a", own]).unwrap().bound(1, &Default::default()).unwrap().upper().unwrap(), "1");
    assert_verdict(&["let any(u) = 2*u; import a; theorem t: y == x by {}", "point x; y = any(x)"], "verified", "");
}

#[test]
fn conditions_that_evidently_clash_are_rejected_though_the_proof_does_not_notice() {
    for claim in ["if a <= -1: a <= -1", "if 2*a >= 7: a >= 3", "if a > 1, 3*a < 2: 0 <= 1"] {
        let text = format!("param a = 1 where a > 0, a <= 2; theorem t {claim} by {{}}");
        assert_verdict(&[&text], "rejected", "can never hold");
    }
    for guard in ["N*N == 400", "a > 5"] {
        let text = format!("param a = 1; if {guard} {{ param b = 1 where b > 5, b < 3 }}; theorem t: 0 <= 1 by {{}}");
        assert_verdict(&[&text], "rejected", "its range");
    }
    let inner = json!([{ "use": "low" }, { "show": { "that": "-1 >= 0", "by": [{ "weight": "1", "fact": "low" }] } }]);
    let steps = json!([{ "refute": { "that": "b <= 0", "steps": inner } }, { "conclude": [] }]);
    let claims = json!([{ "name": "t", "proof": { "direct": { "steps": steps } } }]);
    let text = "param a = 1; param b = 1; param c = 1; assume low: a >= b + 1, b >= c, c >= a; theorem t: b > 0 by {}";
    let found = checked(text, json!({ "kind": "proofs", "claims": claims, "obligations": [] }));
    assert!(found.starts_with("rejected") && found.contains("can never hold"), "{found}");
}

#[test]
fn an_assumption_says_just_what_is_assumed() {
    let off = "param c = 0; if c > 0 { assume grad(C, a) == grad(C, b) }";
    let text =
        format!("function C: indicator(1); point a; point b; {off}; measure m: norm(a - b)^2 given C(a) + C(b) <= 0");
    assert_eq!(worst_case(&text, 0).assumptions()[1..], ["C(a) is finite", "C(b) is finite"]);

    let sum = "let S(u) = sum(k = 0 to N, g(x[k] + u)); theorem t for k = 0 to N: S(x[k]) <= S(x[k]) by {}";
    let text = format!("function g: convex; for k = 0 to N {{ point x[k] }}; {sum}");
    assert_eq!(assumptions(&text), ["for k' = 0 to N: g(x[k'] + x[k]) is finite"]);
}

#[cfg(unix)]
#[test]
fn tables_say_what_their_results_rest_on() {
    let folder = tempfile::tempdir().unwrap();
    let text = "method m; function C: indicator(1); point a; point b; measure m: norm(a - b)^2 given C(a) + C(b) <= 0";
    std::fs::write(folder.path().join("m.pep"), lines(text)).unwrap();
    let printed = crate::shell::run(&folder, "pepcert bound m.pep -N 0,1 --csv m.csv && cat m.csv");
    for piece in ["rests on: C(a) is finite", "rests on the same", "C(a) is finite; C(b) is finite"] {
        assert!(printed.contains(piece), "{printed}");
    }
}

#[test]
fn a_file_keeps_its_own_structure_wherever_it_is_imported() {
    let twice = "import gd as p; import gd as q; c = L";
    let same = "point u; theorem t: p.f(u) == q.f(u), c == q.L by {}";
    for import in ["import a", "import a with L = 1", "param L = 1 where L > 0; import a with L = L"] {
        assert_verdict(&[&format!("{import}; {same}"), twice], "verified", "");
    }
    let pair = ["import gd as p; import b as q", "function f: convex"];
    let main = "function g: smooth_convex(1); point u; import a with f = g; theorem t: q.f(u) == g(u) by {}";
    assert_verdict(&[main, pair[0], pair[1]], "refuted", "");

    // The plain `f` of a is that of b, and must not become that of gd.
    assert_verdict(
        &["import gd as s; import a; theorem t: 0 <= 1 by {}", "import b as r", pair[1]],
        "error",
        "declared differently",
    );
    assert_verdict(
        &["import a as p; import b as q; theorem t: q.h == q.h by {}", "param h = [1]", "param h = 1"],
        "verified",
        "",
    );
}

#[test]
fn no_rate_is_shown_where_an_assumption_fails() {
    let text = "param h = 1; assume small: 0 <= h, h <= 1; function f: smooth_convex(1); point xs = minimizer(f); \
                point x; y = x - h*grad(f, x); measure m: norm(y - xs)^2 per norm(x - xs)^2; \
                theorem t: norm(y - xs)^2 <= norm(x - xs)^2 by {; 2*h*cocoercive(f, xs, x); 2*h*cocoercive(f, x, xs); }";
    let sources = serde_json::from_str(&load(&[text]).unwrap().to_json()).unwrap();
    let program = &pepcert_catalogue::load_sources(&sources).unwrap();
    let rates = pepcert_prove::rates::Rates::new(program, &program.measures[0]);
    let at =
        |h: i32| rates.at(1, &[("h".into(), pepcert_algebra::integer(h))].into()).map(|rate| rate.value.to_string());
    assert_eq!([at(1), at(3)], [Some("1".into()), None]);
}
