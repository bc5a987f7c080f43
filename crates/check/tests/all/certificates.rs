//! Whole certificates: what must be in one, what the checker says of it, and the program `pepcert-check`.

use crate::notation::{proof, sources};
use pepcert_check::{Certificate, Established, WordedStatement};
use serde_json::{Value, json};
use std::process::Command;

const GD: &str = include_str!("../../../../certificates/theorems/gd.json");

/// Each proof is (claim, proof), and each obligation (text, the claim that it is under or "", proof).
pub fn certificate(body: &str, proofs: &[(&str, &str)], obligations: &[(&str, &str, &str)]) -> Value {
    let claims: Vec<_> = proofs.iter().map(|(name, text)| json!({ "name": name, "proof": proof(text) })).collect();
    let obligation = |&(text, under, steps): &(&str, &str, &str)| json!({ "obligation": text, "under": Some(under).filter(|name| !name.is_empty()), "proof": proof(steps) });
    let evidence = json!({ "kind": "proofs", "claims": claims, "obligations": Vec::from_iter(obligations.iter().map(obligation)) });
    json!({ "format": "pepcert-certificate", "version": 1, "sources": sources(body), "evidence": evidence })
}

/// The verified statements, and the causes of everything else.
pub fn judge(json: &Value) -> (Vec<WordedStatement>, Vec<String>) {
    let verdicts = match Certificate::from_json(&json.to_string()).and_then(|certificate| certificate.check()) {
        Ok((_, verdicts)) => verdicts,
        Err(error) => return (Vec::new(), vec![error.message]),
    };
    let causes = verdicts.iter().filter_map(|verdict| Some(verdict.as_ref().err()?.cause.message.clone())).collect();
    (verdicts.into_iter().flatten().map(|verified| verified.statement().clone()).collect(), causes)
}

#[track_caller]
fn assert_verdicts(json: &Value, verified: &[&str], cause: &str) {
    let (statements, causes) = judge(json);
    assert_eq!(Vec::from_iter(statements.iter().map(|statement| &statement.name)), verified, "{causes:?}");
    assert!(if cause.is_empty() { causes.is_empty() } else { causes.join("\n").contains(cause) }, "{causes:?}");
}

#[test]
fn a_claim_is_verified_only_where_the_method_is_shown_to_be_defined() {
    let method = "param h = 1; c = 1/h; theorem one if h > 0: 0 <= 0 by {}; theorem two: 0 <= 0 by {}";
    let (proofs, shown) = ([("one", "conclude"), ("two", "conclude")], "given h > 0 | conclude");
    assert_verdicts(&certificate(method, &proofs, &[]), &[], "not shown to be defined: h != 0");
    assert_verdicts(&certificate(method, &proofs, &[("h != 0", "one", shown)]), &["one"], "not shown to be defined");
    assert_verdicts(&certificate(method, &proofs, &[("h != 0", "", shown)]), &[], "not a premise");
    assert_verdicts(&certificate(method, &proofs, &[("h^2 >= 0", "", "conclude")]), &[], "not an open obligation");
}

#[test]
fn obligations_that_are_written_differently_each_take_a_proof() {
    let method = "param a = 1 where a > 0; s = 1/(a + 1); r = 1/(a - (-1)); theorem t: 0 <= 0 by {}";
    let both = ["a + 1 != 0", "a - (-1) != 0"].map(|text| (text, "", "use range_a | conclude"));
    assert_verdicts(&certificate(method, &[("t", "conclude")], &both), &["t"], "");
    assert_verdicts(&certificate(method, &[("t", "conclude")], &both[..1]), &[], "not shown to be defined");
}

#[test]
fn a_power_in_a_denominator_is_not_multiplied_out() {
    let method = "param a = 1; param b = 1; theorem t if a > 0, b > 0: (a + 1)/b^256/(a + b)^300 > 0 by {}";
    assert_verdicts(&certificate(method, &[("t", "given a > 0 ~ b > 0 | conclude")], &[]), &["t"], "");
}

#[test]
fn a_verified_claim_has_its_theorem_with_the_hypotheses_that_it_rests_on() {
    let method = "param a = 1 where a > 0; param b = 1; assume b >= a; assume b <= 2; theorem t: b > 0 by {}";
    let json = certificate(method, &[("t", "use range_a | conclude 1 @ assumption")], &[]);
    let (_, verdicts) = Certificate::from_json(&json.to_string()).unwrap().check().unwrap();
    let Established::Claim(theorem) = verdicts[0].as_ref().unwrap().established() else { panic!("no theorem") };
    let names = theorem.hypotheses().iter().map(|&at| &*theorem.method().claims[at].name);
    assert_eq!((&*theorem.claim().name, Vec::from_iter(names)), ("t", vec!["range_a", "assumption"]));
}

#[test]
fn an_argument_with_the_name_of_a_point_is_told_apart_in_the_assumptions() {
    let method = "function C: indicator; point d; lemma t(d): C(d) <= C(d) by {}";
    assert_eq!(judge(&certificate(method, &[("t", "conclude")], &[])).0[0].assumptions, ["C(d') is finite"]);
}

#[test]
fn the_terms_of_a_sum_and_the_unused_conditions_of_a_claim_must_be_defined() {
    for (statement, obligation) in [
        (": sum(j = $ to N, 1/j) == sum(j = $ to N, 1/j)", "for j = $ to N: 1/j == 1/j"),
        (" if 1/(N + $) > 0: 0 <= 0", "1/(N+$) == 1/(N+$)"),
    ] {
        let with = |start: &str, obligations: usize| {
            let text = obligation.replace('$', start).replace("(N+0)", "N");
            let method = format!("theorem t{} by {{}}", statement.replace('$', start));
            certificate(&method, &[("t", "conclude")], &[(&*text, "t", "conclude")][..obligations])
        };
        assert_verdicts(&with("1", 1), &["t"], "");
        assert_verdicts(&with("1", 0), &[], "not shown to be defined");
        assert_verdicts(&with("0", 1), &[], "a divisor");
    }
}

#[test]
fn claims_are_accepted_once_and_in_the_order_of_the_evidence() {
    let method = "param h = 1; lemma l: h^2 >= 0 by {}; theorem t: h^2 >= 0 by {}";
    let (lemma, theorem) = (("l", "conclude"), ("t", "use l | conclude"));
    assert_verdicts(&certificate(method, &[lemma, theorem], &[]), &["l", "t"], "");
    assert_verdicts(&certificate(method, &[theorem, lemma], &[]), &["l"], "not proved before");
    assert_verdicts(&certificate(method, &[lemma], &[]), &["l"], "no proof of this is given");
    assert_verdicts(&certificate(method, &[lemma, theorem, theorem], &[]), &["l"], "waits for a proof");
    assert_verdicts(&certificate("param h = 1", &[], &[]), &[], "has no claim");
}

#[test]
fn evidence_can_add_a_lemma_but_no_hypothesis() {
    let with = |lemma: &str| {
        let proofs = [("l", "conclude"), ("t", "use l | conclude")];
        let mut json = certificate("param h = 1; theorem t: h^2 > 0 by {}", &proofs, &[]);
        json["evidence"]["claims"][0]["lemma"] = lemma.into();
        json
    };
    assert_verdicts(&with("lemma l: h^2 > 0 by {}"), &[], "not proved before");
    assert_verdicts(&with("assume l: h^2 > 0"), &[], "expected a lemma");
    assert_verdicts(&with("erratum l: h^2 > 0"), &[], "waits for a proof");
    assert_verdicts(&with("lemma t: 0 <= 0 by {}"), &[], "already a claim");
}

#[test]
fn an_assumption_is_reported_by_whatever_way_it_is_used() {
    let method = "param h = 1; assume p: h > 0; lemma l: h^3 > 0 by {}; theorem t: h^3 > 0 by {}";
    for steps in ["use p | conclude", "show h > 0 ~ 1 @ p | conclude", "refute h <= 0 | use p | end | conclude"] {
        let (statements, causes) = judge(&certificate(method, &[("l", steps), ("t", "use l | conclude")], &[]));
        assert!(causes.is_empty() && statements.iter().all(|own| own.assumptions == ["h > 0"]), "{steps}: {causes:?}");
    }
}

#[test]
fn a_verdict_says_when_the_method_takes_subgradients_for_granted() {
    let mentions = |class: &str| {
        let method = format!("function g: {class}; point u; w = grad(g, u); theorem t: 0 <= 1 by {{}}");
        let theory = pepcert_check::proofs::Theory::new(&sources(&method)).unwrap();
        theory.statement(0).assumptions == ["g has a subgradient at u"]
    };
    assert!(mentions("indicator") && mentions("convex") && !mentions("lipschitz_convex(1)"));
}

#[test]
fn a_comment_hides_no_part_of_the_statement_that_is_shown() {
    let json = certificate("theorem t: 2 <= 1 + # this ends here\r 5 +\n 0 by {}", &[("t", "conclude")], &[]);
    assert_eq!(judge(&json).0[0].text, "theorem t: 2 <= 1 + 5 + 0");
    assert!(run(&["--text"], &json.to_string()).1.contains("\n  |  5 +\n"));
}

/// The pointers of all the parts of a JSON value.
fn parts(value: &Value, pointer: String, found: &mut Vec<String>) {
    let keys: Vec<String> = match value {
        Value::Array(list) => (0..list.len()).map(|at| at.to_string()).collect(),
        Value::Object(map) => map.keys().cloned().collect(),
        _ => Vec::new(),
    };
    for key in keys {
        parts(value.pointer(&format!("/{key}")).unwrap(), format!("{pointer}/{key}"), found);
    }
    found.push(pointer);
}

#[test]
fn a_tampered_weight_or_fact_is_rejected_and_no_tampering_proves_a_false_rate() {
    let original: Value = serde_json::from_str(GD).unwrap();
    let (verified, mut pointers) = (judge(&original).0.len(), Vec::new());
    parts(&original["evidence"], "/evidence".into(), &mut pointers);
    let mut falsified = original.clone();
    let text = original["sources"][0]["text"].as_str().unwrap();
    falsified["sources"][0]["text"] = text.replace("<= L/(2*h*N)", "<= L/(5*h*N)").into();
    assert_ne!(falsified, original);
    let mut weights = 0;
    for pointer in &pointers {
        let part = original.pointer(pointer).unwrap();
        let others = pointers.iter().map(|other| original.pointer(other).unwrap().clone());
        let alike = others.filter(|other| std::mem::discriminant(other) == std::mem::discriminant(part));
        for replacement in alike.step_by(pointers.len() / 8).chain([json!([]), json!("0 - 1"), Value::Null]) {
            let mut tampered = falsified.clone();
            *tampered.pointer_mut(pointer).unwrap() = replacement;
            assert!(judge(&tampered).0.iter().all(|statement| statement.name != "rate"), "{tampered}");
        }
        if pointer.contains("/conclude/") && part.get("fact").is_some() {
            for factor in ["-1", "0", "1.000001"] {
                let mut tampered = original.clone();
                tampered.pointer_mut(pointer).unwrap()["weight"] =
                    format!("{factor} * ({})", part["weight"].as_str().unwrap()).into();
                assert!(judge(&tampered).0.len() < verified, "{pointer} times {factor}");
            }
            weights += 1;
        }
    }
    assert!(weights >= 3);
}

#[test]
fn another_format_a_later_version_and_an_unknown_field_are_refused() {
    for (field, value, cause) in [
        ("format", json!("other"), "not a certificate"),
        ("version", json!(2), "version 2"),
        ("trusted", json!(true), "unknown field"),
    ] {
        let mut json: Value = serde_json::from_str(GD).unwrap();
        json[field] = value;
        assert_verdicts(&json, &[], cause);
    }
}

/// The exit status of `pepcert-check` on a file with this content, and all that it writes.
pub fn run(flags: &[&str], content: &str) -> (i32, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_pepcert-check")).args(flags).arg(file.path()).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn the_stand_alone_checker_prints_each_verdict_and_exits_by_the_worst() {
    for (flags, content, status, piece) in [
        (&[][..], GD.to_string(), 0, "verified  theorem rate"),
        (&[], format!("\u{feff}{}", GD.replace('\n', "\r\n")), 0, "verified  theorem rate"),
        (&["--text"], GD.to_string(), 0, "| method gd"),
        (&[], GD.replace("<= L/(2*h*N)", "<= L/(5*h*N)"), 1, "rejected  theorem rate"),
        (&[], GD[..GD.len() / 2].to_string(), 2, "not a well-formed certificate"),
        (&[], GD.replace("smooth_convex(L)", "smooth_convex(M)"), 2, "unknown name `M`"),
        (&["--quick"], GD.to_string(), 2, "Usage"),
    ] {
        let (found, output) = run(flags, &content);
        assert!(found == status && output.contains(piece), "{found}: {output}");
    }
}
