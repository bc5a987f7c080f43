//! What the checker prints must say what it has checked, whoever wrote the certificate.

use crate::certificates::{judge, run};
use crate::notation::sources;
use pepcert_check::comparison;
use pepcert_check::setting;
use pepcert_method::Program;
use serde_json::{Value, json};

const BOUND: &str = include_str!("../../../../certificates/bounds/gd-1.json");
const REFUTED: &str =
    include_str!("../../../../certificates/counterexamples/halpern-as-printed-rate-counterexample.json");

fn program(body: &str) -> Program {
    Program::compile(&sources(body)).unwrap()
}

fn assumptions(body: &str) -> Vec<String> {
    let program = program(&format!("{body}; measure m: 0 per 1"));
    pepcert_check::assumptions(&program, 1, &program.measures[0])
}

#[test]
fn a_measure_is_shown_with_its_brackets_and_its_own_indices() {
    for (measure, shown) in [
        ("j per 1*(N+1)", "j <= 2 * (N+1)"),
        ("j per -j", "j <= 2 * (-j)"),
        ("sum(i = 0 to N, i*j) per j/3", "sum(i = 0 to N, i*j) <= 2 * j/3"),
        ("sum(j = 0 to N, j*J) per 1", "sum(_j = 0 to N, _j*j) <= 2 * 1"),
        ("sum(i = 0 to N, S(i)) per 1", "sum(i = 0 to N, sum(_jj = 0 to N, _jj*i)) <= 2 * 1"),
        ("sum(_jj = 0 to N, S(_jj)) per 1", "sum(_j = 0 to N, sum(i = 0 to N, i*_j)) <= 2 * 1"),
    ] {
        let program =
            program(&format!("param j = 1; let J = j; let S(a) = sum(i = 0 to N, i*a); measure m: {measure}"));
        assert_eq!(comparison(&program, &program.measures[0], "<=", "2"), shown);
    }
}

#[test]
fn a_hypothesis_is_shown_with_all_that_surrounds_it_and_no_variable_passes_for_a_parameter() {
    for (hypothesis, shown) in [
        ("assume a(scalar L): K <= L", "for each scalar L', L <= L'"),
        ("assume a(scalar c, scalar c): 0 <= c", "for each scalar c, for each scalar c', 0 <= c'"),
        ("for L = 5 to 5 {; assume K == L; }", "for L' = 5 to 5: L == L'"),
        ("if N > 9 {; assume K < 0; }", "if N > 9: L < 0"),
    ] {
        assert_eq!(assumptions(&format!("param L = 1; let K = L; {hypothesis}")), [shown]);
    }
    let program = program("param h = 0; for h = 5 to 5 {; param a[h] = 9 where a > h; }");
    assert_eq!(setting(&program)[1], "for h' = 5 to 5: a[h'] > h'");
}

#[test]
fn a_counterexample_is_shown_with_no_value_that_it_did_not_use() {
    let mut json: Value = serde_json::from_str(REFUTED).unwrap();
    assert!(judge(&json).0[0].text.ends_with("is false at N = 1"));
    json["evidence"]["variables"]["L"] = "7".into();
    assert!(judge(&json).1[0].contains("neither an index nor a scalar argument"));
}

#[test]
fn an_imported_claim_is_refuted_as_the_import_has_changed_it() {
    let sources = json!([
        { "name": "a", "text": "method a\nimport b as p with N = N+5", "imports": { "b": 1 } },
        { "name": "b", "text": "method b\ntheorem t: N <= 3 by {}" },
    ]);
    let instance = json!({ "dimension": 1, "bits": 64, "points": {}, "members": {} });
    let evidence = json!({ "kind": "counterexample", "claim": "p.t", "horizon": 0, "settings": {}, "variables": {}, "instance": instance });
    let json = json!({ "format": "pepcert-certificate", "version": 1, "sources": sources, "evidence": evidence });
    assert_eq!(judge(&json).0[0].text, "theorem p.t: N+5 <= 3 is false at N = 0");
}

#[test]
fn a_name_cannot_pass_for_another_or_for_a_sign() {
    for (name, advice) in [
        ("Ν", "the Latin `N`"),
        ("Τ", "the Latin `T`"),
        ("хs", "U+0445"),
        ("aᐸb", "U+1438"),
        ("L\u{3164}", "U+3164"),
        ("א", "U+05D0"),
        ("𝜇", "U+1D707"),
    ] {
        let error = Program::compile(&sources(&format!("param {name} = 1"))).unwrap_err();
        assert!(error.message.contains(advice), "{error}");
    }
    let listed = assumptions("param µ = 1; param θ' = 1; param Δ_é = 1; param ℓ = 1; assume μ * θ' * Δ_é * ℓ ≥ −µ");
    assert_eq!(listed, ["μ*θ'*Δ_é*ℓ >= -μ"]);
}

#[test]
fn nothing_hidden_is_printed_and_no_key_counts_twice() {
    let forged = r#""value": "1/7\n  verified  anything""#;
    for (old, new, status, piece) in [
        (r#""value": "1/6""#, forged, 2, "a line break or an invisible character"),
        (r#""value": "1/6""#, r#""value": "1/6\u202e""#, 2, "a line break or an invisible character"),
        (r#""multipliers": {"#, r#""multipliers": { "a": "1", "a": "2","#, 2, "the key \"a\" occurs twice"),
        (r#""horizon": 1"#, r#""horizon": 9, "horizon": 1"#, 2, "occurs twice"),
        (r"\nmethod gd", r"\n#\u202e\u2028\u001b[2K\u200b\nmethod gd", 0, "  | #???[2K?\n"),
    ] {
        assert!(BOUND.contains(old), "{old}");
        let (found, said) = run(&["--text"], &BOUND.replacen(old, new, 1));
        assert!(found == status && said.contains(piece), "{found}: {said}");
    }
}

#[test]
fn the_flat_form_shows_what_an_abbreviation_hides_and_each_hypothesis_in_use() {
    let body = "param a = 1; let gap = 0*a; assume small: a <= 1; theorem t: gap + a <= 1 by {}; erratum e: a > 1";
    let json = crate::certificates::certificate(body, &[("t", "use small | conclude")], &[]).to_string();
    let (status, said) = run(&["--flat"], &json);
    let verdict = "  verified  theorem t: gap + a <= 1
            in full, theorem t: 0*a + a <= 1
            assuming a <= 1
";
    assert!(status == 0 && said.ends_with(verdict), "{said}");
    assert!(said.contains("\n  | assume small: a <= 1\n") && said.contains("\n  | erratum e: a > 1\n"), "{said}");
    assert!(!said.contains("let gap") && run(&["--text", "--flat"], &json).1.contains("  | let gap"), "{said}");
}

#[test]
fn the_flat_form_comes_with_each_kind_of_evidence() {
    for (json, piece) in [(BOUND, "\n  | measure gap: "), (REFUTED, "\n            in full, erratum ")] {
        let (status, said) = run(&["--flat"], json);
        assert!(status == 0 && said.contains(piece), "{said}");
        assert!(run(&[], json).1.lines().skip(1).all(|line| said.contains(line)), "{said}");
    }
}

#[test]
fn a_faulty_written_proof_makes_a_certificate_faulty() {
    let (status, said) = run(&[], &BOUND.replacen(r"\nmethod gd", r"\nmethod gd\nlemma l: 1 > 0 by { nothing }", 1));
    assert!(status == 2 && said.contains("unknown name `nothing`"), "{said}");
}
