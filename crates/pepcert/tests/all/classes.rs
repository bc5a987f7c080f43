//! The classes that a file declares, and assumptions for all points in bounds.

use crate::meaning::{assert_verdict, assumptions, checked, load, report, worst_case};
use pepcert::explain::Format;
use pepcert::verify::{Status, check};
use pepcert::{Method, bound, design, discover};
use serde_json::json;

const QUASAR: &str = "class quasar(L, gam) where L > 0, gam > 0, gam <= 1 {; function f: smooth(L); \
    fact star(solution us, v): f(us) >= f(v) + inner(grad(f, v), us - v) / gam; }";
/// Smooth convex functions, from nothing.
const MINE: &str = "class mine(L) where L > 0 {; function f: differentiable; \
    fact curved(u, v): f(u) >= f(v) + inner(grad(f, v), u - v) + norm(grad(f, u) - grad(f, v))^2/(2*L); }";
const DESCENT: &str = "point xs = minimizer(f); point x[0]; for k = 0 to N-1 {; x[k+1] = x[k] - grad(f, x[k]); }; \
    output x[N]; measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2";

fn ends(worst: &bound::WorstCase) -> [Option<String>; 2] {
    [worst.lower(), worst.upper()]
}

fn both(value: &str) -> [Option<String>; 2] {
    [Some(value.into()), Some(value.into())]
}

#[test]
fn every_command_uses_the_facts_and_states_them() {
    let setting = format!("{QUASAR}; function f: quasar(1, 1/2); {DESCENT}");
    let definition = "f is in quasar(1, 1/2), that is, in smooth(1); and (star) for each minimizer us, for each point v, \
        f(us) >= f(v) + inner(grad(f, v), us - v)/(1/2)";
    let decrease = "let V[k] = (k + 1)/2 * (f(x[k]) - f(xs)) + norm(x[k] - xs)^2/2; \
        lemma t for k = 0 to N-1: V[k+1] <= V[k] by";
    for proof in ["auto", "{; 1/2 * star(f, xs, x[k]); (k/2 + 1) * smooth(f, x[k+1], x[k]); }"] {
        let text = format!("{setting}; {decrease} {proof}");
        assert_eq!(assumptions(&text), [definition]);
        let explained = report(&[&text]).unwrap().explain().unwrap().unwrap().render(Format::Text);
        assert!(explained.matches("`star`").count() >= 2, "{explained}");
    }
    let worst = worst_case(&setting, 4);
    assert!((worst.value().unwrap() - 0.152_984_880_6).abs() < 1e-9, "{worst}");
    assert_eq!(worst.assumptions(), [definition]);
    assert!(
        check(&worst.certificate().unwrap())
            .unwrap()
            .explain()
            .unwrap()
            .unwrap()
            .render(Format::Text)
            .contains("he fact `star` of f")
    );
    let found = load(&[&setting]).unwrap().discover(&discover::Options::default()).unwrap();
    assert_eq!(found.theorem.unwrap().assumptions, [definition]);
}

#[test]
fn a_class_that_restates_a_built_in_one_has_its_worst_case_and_its_best_step() {
    assert_eq!(ends(&worst_case(&format!("{MINE}; function f: mine(1); {DESCENT}"), 5)), both("1/22"));
    let halpern = "class coco(b) where b > 0 {; operator T: single_valued; \
        fact firm(u, v): inner(T(u) - T(v), u - v) >= b * norm(T(u) - T(v))^2; }; operator T: coco(1); \
        point xs = zero(T); point x[0]; for k = 0 to N-1 {; x[k+1] = x[0]/(k+2) + (k+1)/(k+2) * (x[k] - 2*T(x[k])); }; \
        measure m: norm(T(x[N]))^2 per norm(x[0] - xs)^2";
    assert_eq!(ends(&worst_case(halpern, 5)), both("1/36"));

    let tuned = format!("{MINE}; function f: mine(1); tunable h = 1; {}", DESCENT.replace("- grad", "- h*grad"));
    let designed = load(&[&tuned]).unwrap().design(1, &design::Options::default()).unwrap();
    assert_eq!(designed.tunables(), [("h".into(), "3/2".into())]);
    let again = Method::parse(designed.text()).unwrap().bound(1, &bound::Options::default()).unwrap();
    assert_eq!(ends(&again), both("1/8"));
}

#[test]
fn facts_may_have_any_points_and_ask_elsewhere() {
    for (base, fact, measure, value) in [
        ("smooth(1)", "origin: f(0) == 0", "f(x) per norm(x)^2 given norm(grad(f, 0))^2 <= 0", 0.5),
        ("smooth(1)", "even(u): f(u) == f(-u)", "f(x) - f(-x) given norm(x)^2 <= 1", 0.0),
        ("differentiable", "scaled(u): grad(f, u) == 3*u", "norm(grad(f, x))^2 per norm(x)^2", 9.0),
        (
            "differentiable",
            "both(u, v): norm(grad(f, u))^2 <= 2 + norm(u - v)^2",
            "norm(grad(f, x))^2 given 1 > 0",
            2.0,
        ),
        ("differentiable", "three(u, v, w): f(u) <= f(v) + norm(u - w)^2 + 1", "f(x) - f(2*x) given 1 > 0", 1.0),
        (
            "quadratic(0, 4)",
            "flat(u, v): norm(grad(f, u) - grad(f, v))^2 <= norm(u - v)^2",
            "norm(grad(f, x) - grad(f, 0))^2 per norm(x)^2",
            1.0,
        ),
    ] {
        let text =
            format!("class c {{; function f: {base}; fact {fact}; }}; function f: c; point x; measure m: {measure}");
        let worst = worst_case(&text, 0);
        assert!(worst.upper().is_some() && (worst.value().unwrap() - value).abs() < 1e-6, "{fact}: {worst}");
        assert!(check(&worst.certificate().unwrap()).unwrap().explain().unwrap().is_some());
    }
}

#[test]
fn a_solution_is_a_minimizer_of_the_member_alone() {
    let claim = "point y; theorem t: f(z) >= f(y) + 2*inner(grad(f, y), z - y) by { star(f, z, y) }";
    for (solution, start, piece) in [
        ("point z = minimizer(f)", "verified", ""),
        ("point z = zero(f)", "rejected", "must be declared as `minimizer(f)`"),
        ("function g: smooth(1); point z = minimizer(f + g)", "re", "must be declared as `minimizer(f)`"),
    ] {
        assert_verdict(&[&format!("{QUASAR}; function f: quasar(1, 1/2); {solution}; {claim}")], start, piece);
    }
    // A stationary point of this class may lie above every other point.
    let low =
        "class low {; function f: smooth(1); fact least(solution u, v): f(u) <= f(v); }; function f: low; point y";
    let value = |solution| {
        worst_case(&format!("{low}; point z = {solution}(f); measure m: f(z) - f(y) per norm(y - z)^2"), 0).value()
    };
    assert!(value("minimizer").unwrap().abs() < 1e-6 && (value("zero").unwrap() - 0.5).abs() < 1e-6);
}

#[test]
fn the_name_of_a_fact_or_a_parameter_gives_no_trait() {
    let named = "class c(L, mu) {; function f: differentiable; fact convex(u): f(u) >= 0; fact smooth(u): f(u) >= -L; }; \
        function f: c(1, 1); point x; point y";
    assert_verdict(
        &[&format!("{named}; theorem t: f(x/2 + y/2) <= f(x)/2 + f(y)/2 by {{ jensen(f, 1/2, x, y) }}")],
        "rejected",
        "convex",
    );
    assert_verdict(&[&format!("{named}; point p = lmo(f, x)")], "", "needs a convex function");
    assert_verdict(&[&format!("{named}; p = prox(f, 1, x)")], "", "needs a convex function");
    let steep = load(&[&format!("{named}; point z = minimizer(f); measure m: norm(grad(f, x))^2 per f(x) - f(z)")]);
    assert_eq!(steep.unwrap().bound(0, &bound::Options::default()).unwrap().upper(), None);
}

#[test]
fn a_fact_holds_only_where_the_member_is_finite() {
    // The indicator of the unit ball is a member.
    let class = "class ball {; function f: convex; fact near(u): norm(u)^2 <= 1; }; function f: ball; point x";
    assert_verdict(&[&format!("{class}; theorem t: norm(x)^2 <= 1 by {{ near(f, x) }}")], "rejected", "subgradient");
    assert_verdict(
        &[&format!("{class}; p = prox(f, 1, x); theorem t: norm(p)^2 <= 1 by {{ near(f, p) }}")],
        "verified",
        "",
    );
    let upper = |measure| {
        load(&[&format!("{class}; measure m: {measure}")]).unwrap().bound(0, &Default::default()).unwrap().upper()
    };
    assert_eq!(upper("norm(x)^2 given f(x) <= 7"), Some("1".into()));
    assert_eq!(upper("min(norm(x)^2, f(x)) given 1 > 0"), None);
}

#[test]
fn a_fact_may_take_the_name_of_one_of_its_base() {
    let text = format!(
        "{QUASAR}; class twice(L) {{; function g: quasar(2*L, 1); fact star(u): g(u) >= 3; fact smooth(u): g(u) <= 9; }}; \
         function f: twice(1); point z = minimizer(f); point y"
    );
    for (claim, proof) in [
        ("f(y) >= 3", "star(f, y)"),
        ("f(z) >= f(y) + inner(grad(f, y), z - y)", "quasar.star(f, z, y)"),
        ("f(y) <= f(z) + norm(y - z)^2", "quasar.smooth(f, y, z)"),
    ] {
        assert_verdict(&[&format!("{text}; theorem t: {claim} by {{ {proof} }}")], "verified", "");
    }
    assert_verdict(&[&format!("{QUASAR}; function f: quasar(1, 2); theorem t: 1 >= 0 by {{}}")], "", "gam <= 1");
}

#[test]
fn an_instance_is_a_formula_that_meets_every_fact() {
    let verdict = |class: &str, dimension: usize, member: serde_json::Value| {
        let text = format!("{class}; point x; measure m: norm(x)^2 given norm(x)^2 <= 1");
        let instance =
            json!({ "dimension": dimension, "bits": 64, "points": { "x": ["1"] }, "members": { "f": member } });
        let lower = json!({ "value": "1", "instance": instance });
        checked(&text, json!({ "kind": "bound", "horizon": 0, "measure": "m", "settings": {}, "lower": lower }))
    };
    let formula = |[slope, turn, limit, softness]: [&str; 4]| json!({ "formula": { "slope": slope, "turn": turn, "limit": limit, "softness": softness } });
    let of = |base: &str, fact: &str| {
        let kind = if base == "single_valued" { "operator" } else { "function" };
        format!("class c {{; {kind} f: {base}; fact a{fact}; }}; {kind} f: c")
    };
    let mine = format!("{MINE}; function f: mine(1)");
    let short = of("convex", "(u): norm(grad(f, u))^2 <= 4");
    let grows = of("convex", "(solution u, v): f(v) - f(u) >= norm(v - u)^2/2");
    let firm = of("single_valued", "(u, v): inner(f(u) - f(v), u - v) >= norm(f(u) - f(v))^2");
    for (class, dimension, inside, outside) in [
        (&mine, 1, ["1", "0", "0", "0"], ["1.001", "0", "0", "0"]),
        (&mine, 1, ["0", "0", "0", "0"], ["-0.001", "0", "0", "0"]),
        (&mine, 3, ["1/2", "0", "1e-9", "2"], ["1/2", "0", "1e-9", "1.999"]),
        (&short, 1, ["0", "0", "2", "0"], ["0", "0", "2.001", "0"]),
        (&short, 4, ["0", "0", "1", "1"], ["0", "0", "1.001", "1"]),
        (&grows, 1, ["1", "0", "5", "0"], ["0.999", "0", "500", "0"]),
        (&grows, 1, ["1", "0", "0", "0"], ["0", "0", "0", "0"]),
        (&firm, 2, ["1/2", "1/2", "0", "0"], ["1/2", "0.501", "0", "0"]),
        (&of("differentiable", "(u): f(2*u) == 4*f(u)"), 1, ["3", "0", "0", "0"], ["3", "0", "1", "1"]),
        (&of("differentiable", "(u): f(u) > -1"), 1, ["0", "0", "0", "0"], ["-1e-9", "0", "0", "0"]),
    ] {
        assert_eq!(verdict(class, dimension, formula(inside)), "verified ", "{class}: {inside:?}");
        let refusal = verdict(class, dimension, formula(outside));
        assert!(refusal.starts_with("rejected") && refusal.contains("is not shown to meet"), "{class}: {refusal}");
    }
    assert!(verdict(&grows, 1, json!({ "answers": [] })).contains("do not show a member of `c`"));

    let wrong = format!("{mine}; {DESCENT}; erratum e if N >= 1: f(x[N]) - f(xs) <= norm(x[0] - xs)^2/(5*N + 2)");
    let finding = &report(&[&wrong]).unwrap().results[0];
    assert!(finding.status == Status::Refuted && finding.assumptions[0].starts_with("f is in mine(1)"), "{finding:?}");
}

#[test]
fn a_class_means_the_same_wherever_it_is_imported() {
    let floor = |name: &str, least: i32| {
        format!("class {name} {{; function f: differentiable; fact low(u): f(u) >= {least}; }}")
    };
    let claim = |class: &str, least: i32| {
        format!("function g: {class}; point y; theorem t: g(y) >= {least} by {{ low(g, y) }}")
    };
    let (one, two) = (floor("c", 1), floor("c", 2));
    assert_verdict(&[&format!("import a; {}", claim("c", 1)), &one], "verified", "");
    assert_verdict(&[&format!("import a as q; {}", claim("q.c", 1)), &one], "verified", "");
    assert_verdict(&[&format!("import a; {}", claim("c", 1)), "import b", &one], "verified", "");
    assert_verdict(&[&format!("import a; import b; {}", claim("c", 1)), &one, &one], "verified", "");
    assert_verdict(
        &[&format!("import a; import b; {}", claim("c", 1)), &one, &two],
        "",
        "two imports have a class `c`",
    );
    assert_verdict(&[&format!("import a; {one}; {}", claim("c", 2)), &two], "rejected", "");
    // The imported file does not see the classes of its importer, and members of two classes stay apart.
    let uses = format!("{one}; function f: c");
    let of_import = "point y; theorem t: q.f(y) >= 2 by { low(q.f, y) }";
    assert_verdict(&[&format!("{two}; import a as q; {of_import}"), &uses], "rejected", "");
    assert_verdict(
        &[&format!("{}; import a as q; {of_import}", floor("convex", 2)), "function f: convex"],
        "re",
        "no inequality",
    );
    assert_verdict(&["import a; import b", &uses, &format!("{two}; function f: c")], "", "declared differently");
    // Hiding, `::` and `local` are as for other names.
    assert_verdict(&[&format!("import a; import b; {}", claim("b::c", 2)), &one, &two], "verified", "");
    assert_verdict(&[&format!("import a; {two}; {}", claim("a::c", 2)), &one], "rejected", "");
    let kept = format!("local c; {one}");
    assert_verdict(&[&format!("import a; import b; {}", claim("c", 2)), &kept, &two], "verified", "");
    assert_verdict(&[&format!("import a as q; {}", claim("q.c", 1)), &kept], "error", "unknown class");
    assert_verdict(&[&format!("import a as q; {}", claim("q.a::c", 1)), &kept], "verified", "");
    for late in [format!("import a; function h: c; {two}"), "import a; function h: c; import b".into()] {
        assert_verdict(&[&late, &one, &two], "error", "has already used it");
    }
    assert_verdict(&["function h: convex; import a", &floor("convex", 1)], "error", "has already used it");
    let narrower = format!("import a; class c {{; function f: c; }}; {}", claim("c", 1));
    assert_verdict(&[&narrower, &one], "verified", "");
    let hidden = assumptions(&format!("{}; {}", floor("convex", 1), claim("convex", 1)));
    assert!(hidden[0].starts_with("g is in convex', that is, in differentiable"), "{hidden:?}");
}

#[test]
fn a_faulty_class_gets_a_message_that_names_the_cause() {
    for (text, piece) in [
        ("class c {; fact a(u): 1 >= 0; }", "begins with its member"),
        ("class c {; function f; }", "needs a base class"),
        ("class c {; function f: smoth(1); }", "did you mean `smooth`"),
        ("class c {; function f: c; }", "unknown class"),
        ("class c {; function f: convex; function g: convex; }", "one member"),
        ("param L = 1; class c {; function f: smooth(L); }", "only its own parameters, and `L`"),
        ("class c {; function f: convex; fact a(u): f(u) <= N; }", "only its own parameters, and `N`"),
        ("class c(a, a) {; function f: convex; }", "already in use"),
        ("class c(a) {; function f: convex; fact b(u): a > 0; }", "after `where`"),
        ("class c {; function f: convex; fact a(u): 0 <= f(u) <= 1; }", "one comparison"),
        ("class c {; function f: convex; fact a(u): f(u) != 1; }", "`!=`"),
        ("class c {; function f: convex; fact a(scalar t): f(0) >= t; }", "is a point"),
        ("class c {; function f: convex; fact a(u): f(2*u) >= 0; }", "only at its own arguments"),
        ("class c {; function f: smooth_convex(1); fact a(u): f(prox(f, 1, u)) >= 0; }", "cannot mention `prox`"),
        ("class c {; function f: convex; fact a(u): sum(j = 1 to 2, f(u)) >= 0; }", "over a range"),
        ("class c {; function f: convex; fact jensen(u): f(u) >= 0; }", "already a fact"),
        ("class c {; function f: convex; trait interpolable; }", "expected `function`, `operator` or `fact`"),
        ("class c {; function f: convex; }; operator T: c", "a class of functions"),
        ("class c {; function f: convex; }; class c {; function f: convex; }", "already a class"),
        (
            &format!(
                "class c(a) {{; function f: convex; fact b(u): f(u) >= {0}; }}; param p = 1; function f: c({1})",
                ["a"; 1_500].join("+"),
                ["p"; 1_500].join("+")
            ),
            "past the limit",
        ),
        ("fact a(u): norm(u)^2 >= 0", "stands in a `class`"),
    ] {
        let error = load(&[text]).err().unwrap_or_default();
        assert!(error.contains(piece), "{text} gives\n{error}");
    }
    assert!(load(&["class = 1; fact = class; point solution; let star(u) = norm(u)^2; lemma t: star(solution) >= 0 by { star(solution) }"]).is_ok());
}

#[test]
fn a_bound_uses_an_assumption_at_the_points_of_the_run_and_says_so() {
    let curved = "f(u) >= f(v) + inner(grad(f, v), u - v) + norm(grad(f, u) - grad(f, v))^2/2";
    let worst = worst_case(&format!("function f: differentiable; assume curved(u, v): {curved}; {DESCENT}"), 5);
    assert_eq!(ends(&worst), [None, Some("1/22".into())]);
    assert!(
        worst.notes().iter().any(|note| note.contains("`curved` is used only at the points of the run")),
        "{worst}"
    );
    assert!(worst.assumptions()[0].starts_with("for each point u, for each point v"));

    let namesake = "function f: smooth(1); point xs = minimizer(f); point x; assume minimum(u, v): f(v) - f(u) <= 1";
    let worst = worst_case(&format!("{namesake}; measure m: norm(grad(f, x))^2 given 1 > 0"), 0);
    assert_eq!(worst.upper(), Some("2".into()), "{worst}");

    for (assumption, helps, is_used) in [
        (format!("if N >= 2 {{; assume a(u, v): {curved}; }}"), true, true),
        (format!("if N >= 3 {{; assume a(u, v): {curved}; }}"), false, true),
        (format!("assume a(u, v) if norm(u)^2 <= 1: {curved}"), false, false),
        (format!("assume a(u, v, scalar t): {curved}"), false, false),
    ] {
        let worst = worst_case(&format!("function f: smooth(1); {assumption}; {DESCENT}"), 2);
        assert_eq!(worst.upper() == Some("1/10".into()), helps, "{assumption}: {worst}");
        assert_eq!(worst.notes().iter().any(|note| note.contains("`a` is not used")), !is_used, "{worst}");
    }
}

#[test]
fn an_assumption_for_all_points_makes_no_subgradient_exist() {
    // It holds for the indicator of the unit ball, which has no subgradient outside it.
    let text =
        "function f: convex; function h: smooth(1); assume a(u): norm(u + 0*grad(f, u))^2 <= 1; point x; v = h(x)";
    let upper = |point: &str| {
        let method =
            load(&[&format!("{text}; p = prox(f, 1, x); measure m: norm({point})^2 given h(x) <= 1")]).unwrap();
        method.bound(0, &bound::Options::default()).unwrap().upper()
    };
    assert_eq!([upper("p"), upper("x")], [Some("1".into()), None]);

    // Nor does anything stand in for a missing answer when it is asked for a second time.
    for text in [
        "assume a(u): f(u) >= f(x) + inner(grad(f, x), u - x); measure m: f(x) - f(y) given norm(x - y)^2 <= 1",
        "function F = f + g; assume a(u): prox(F, 1, x) == y; measure m: norm(y)^2 given f(x) <= f(y)",
    ] {
        let method = load(&[&format!("function f: convex; function g: convex; point x; point y; {text}")]).unwrap();
        assert_eq!(method.bound(0, &bound::Options::default()).unwrap().upper(), None, "{text}");
    }
}
