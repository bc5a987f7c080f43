use pepcert_method::{Program, Sources, UnknownName};
use pepcert_script::{Fact, Hint, HintLine, Scripted, abbreviations, candidates, compile};

const SETTING: &str = "method test; param L = 1; function f: smooth_convex(L); operator T: monotone; point x[0]";

/// The setting and then these lines, which are parted by `; `.
fn sources(lines: &str) -> Sources {
    Sources::single("test", &format!("{SETTING}; {lines}").replace("; ", "\n"))
}

#[test]
fn an_unknown_name_comes_with_those_that_could_stand_there() {
    for (line, wrong, meant) in [
        ("a = gard(f, x[0])", "gard", "grad"),
        ("a = 1/l", "l", "L"),
        ("theorm t: L > 0 by {}", "theorm", "theorem"),
        ("function g: smooth_covex(L)", "smooth_covex", "smooth_convex"),
        ("operator A: convex", "convex", "cocoercive"),
        ("point xs = minimiser(f)", "minimiser", "minimizer"),
        ("point s = linesearch(f, x[0], x[0])", "linesearch", "line_search"),
        ("a = prod(j = 0 to N, j)", "prod", "product"),
        ("theorem t: L > 0 by inductoin", "inductoin", "induction"),
        ("theorem t: L > 0 by { L * convx(f, x[0], x[0]) }", "convx", "convex"),
        ("lemma decrease: L > 0 by {}; theorem t: L > 0 by { telescope(decrese) }", "decrese", "decrease"),
    ] {
        let sources = sources(line);
        let UnknownName { name, wanted } = *compile(&sources).unwrap_err().unknown.expect(line);
        let known = candidates(&sources, &wanted);
        assert!(name == wrong && known.iter().any(|name| name == meant), "`{line}`: {name} {known:?}");
    }
}

#[test]
fn a_mistake_in_a_proof_is_named_and_pointed_at() {
    for (proof, place, message) in [
        ("1 + L * convex(f, x[0], x[0])", "convex(f, x[0], x[0])", "in parentheses"),
        ("L * convex(f, x[0])", "convex(f, x[0])", "takes 3 argument"),
        ("x[0] * convex(f, x[0], x[0])", "x[0]", "expected a scalar"),
        ("telescope(1)", "telescope(1)", "the name of a claim"),
    ] {
        let sources = sources(&format!("theorem t: L > 0 by {{ {proof} }}"));
        assert!(Program::compile(&sources).is_ok(), "a proof has no part in the meaning");
        let error = compile(&sources).unwrap_err();
        assert!(error.message.contains(message), "`{proof}`: {error}");
        assert_eq!(sources.text(error.span), place, "`{proof}`: {error}");
    }
}

#[test]
fn proofs_count_towards_the_size_of_a_method() {
    let doubling: String = (0..16).map(|n| format!("; let a{} = a{n} + a{n}", n + 1)).collect();
    let lemmas: String = (0..30).map(|n| format!("; lemma l{n}: L > 0 by {{ a16 }}")).collect();
    let error = compile(&sources(&format!("let a0 = L{doubling}{lemmas}"))).unwrap_err();
    assert!(error.message.contains("past the limit on the size of a method"), "{error}");
}

#[test]
fn a_claim_that_is_added_later_does_not_change_a_written_proof() {
    let mut program = compile(&sources("theorem t: L > 0 by { 2 * L }")).unwrap();
    let added = program.add_claim("lemma L: 1 > 0 by {}").unwrap();
    assert!(matches!(program.hint(added), Hint::Auto));
    let Hint::Direct(script) = program.hint(0) else { panic!("the proof is direct") };
    assert!(matches!(&script[..], [HintLine::Term(term)] if term.fact.is_none()));
    assert!(matches!(program.read_term(&[], "2 * L").unwrap().fact, Some(Fact::Instance { .. })));
}

#[test]
fn abbreviations_come_in_the_order_written() {
    let program = compile(&sources("let gap(u) = f(u) - f(x[0]); let V[k] = k * gap(x[k])")).unwrap();
    let listed = abbreviations(&program).into_iter().map(|own| format!("{} = {}", own.name, program.show(&own.body)));
    assert_eq!(listed.collect::<Vec<_>>(), ["gap = f(u) - f(x[0])", "V = k*(f(x[k]) - f(x[0]))"]);
}

#[test]
fn printed_facts_read_back_unchanged() {
    let names = "param a = 1; param b = 2; point y; function g: convex; function F = f + g";
    let claim = "lemma l(u, scalar c) for k = 0 to N: c * norm(u)^2 >= k by {}";
    let program = compile(&sources(&format!("{names}; point xs = minimizer(F); {claim}"))).unwrap();
    for text in [
        "(a + b) * convex(F, x[0], y - x[0])",
        "a/b * monotone(T, x[0], y)",
        "2 * jensen(f, a, x[0], y)",
        "1 * minimum(xs, x[0])",
        "(-1) * l[N-1](x[0], a)",
        "a * telescope(l(y, 2))",
    ] {
        assert_eq!(program.print_term(&program.read_term(&[], text).unwrap()), text);
    }
}
