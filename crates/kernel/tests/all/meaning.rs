//! A theorem needs definitions that are in order, and terms that are defined.

use crate::draft::{Draft, Method, Outcome, ZERO, assert_refused, constant, twins_by};
use pepcert_kernel::{GeneralFact, Unfolding};

fn trivially(method: &mut Method) -> Outcome {
    method.prove("t", |d| d.conclude(constant(1)))
}

#[test]
fn each_element_is_assigned_once_and_before_it_is_read() {
    for (body, fills) in [
        ("a[0] = 0; for k = @ to N { a[k] = 1 }", ["1", "0"]),
        ("a[0] = 0; for k = 1 to N { a[k] = a[k - @] + 1 }", ["1", "0"]),
        ("a[0] = 0; for k = 1 to N { a[k] = sum(j = 0 to k - @, a[j]) + 1 }", ["1", "0"]),
        ("a[0] = 0; for k = @ { a[k] = a[k - 1] }", ["1 to N", "N downto 1"]),
        ("for k = 0 to N { a[k] = 1 }; b = a[@]", ["N", "N + 1"]),
        ("param h = 1; if h > 0 { a[0] = 1 }; if h @ 0 { a[0] = 2 }", ["<=", ">="]),
        ("param h = 1; if h > 0 { a = 1 }; if h @ 0 { b = a }", [">", ">="]),
        ("for k = 0 to N { param h[k] = 1; if h[k] > 0 { a[k] = 1 }; if h[@] > 0 { b[k] = a[k] } }", ["k", "0"]),
    ] {
        twins_by(&format!("{body}; theorem t: 1 > 0"), fills, "NotInOrder", trivially);
    }
    let text = "for k = 0 to N { a[@*k] = k }; theorem t: 1 > 0";
    twins_by(text, ["1", "0"], "AmbiguousPass", |method| method.order(None));
}

#[test]
fn an_order_under_one_claim_does_not_serve_another() {
    let mut method = Method::new("a[0] = 0; a[N] = 1; lemma other if N >= 1: 1 > 0; theorem t: 1 > 0");
    method.order(Some(method.claim("other"))).unwrap();
    method.prove("other", |d| d.conclude(constant(1))).unwrap();
    assert_refused(method.order(Some(method.claim("t"))), "NotInOrder");
    assert_refused(method.kernel.order(None, &[]), "NotInOrder");
    assert_refused(trivially(&mut method), "NotInOrder");
}

/// The obligation is the last premise.
fn by_condition(d: &mut Draft) -> usize {
    d.names("h");
    d.conclude_by(GeneralFact::Premise(d.goal.premises.len() - 1), vec![])
}

#[test]
fn the_method_is_defined_even_where_the_proof_does_not_look() {
    for (statement, fills) in [
        ("a = 1/h", [">", ">="]),
        ("a = sqrt(h)", [">=", "!="]),
        ("a = sum(j = 0 to N, 1/h)", [">", ">="]),
        ("if 1/h > 0 { a = 1 }", [">", ">="]),
        ("assume 1/h > 0", [">", ">="]),
        ("function f: smooth_convex(h)", [">", ">="]),
        ("function g: convex; point x; p = prox(g, h, x)", [">", ">="]),
    ] {
        twins_by(&format!("param h = 1; {statement}; theorem t if h @ 0: 1 > 0"), fills, "OpenObligation", |method| {
            trivially(method)?;
            method.theorem(by_condition)
        });
    }
}

#[test]
fn an_obligation_under_one_claim_does_not_serve_another() {
    let mut method = Method::new("param h = 1; a = 1/h; theorem t if h > 0: 1 > 0; theorem other: 1 > 0");
    trivially(&mut method).unwrap();
    method.prove("other", |d| d.conclude(constant(1))).unwrap();
    method.theorem(by_condition).unwrap();
    assert_refused(method.kernel.theorem(method.claim("other")), "OpenObligation");
}

#[test]
fn the_terms_of_a_fold_and_the_conditions_of_a_claim_are_defined() {
    let sequence = "for k = 0 to N { param a[k] = 1 }";
    let text = format!("{sequence}; theorem t: 0*sum(j = 0 to @, a[j]) == 0");
    twins_by(&text, ["N", "N + 1"], "OpenObligation", |method| {
        method.prove("t", |d| {
            d.name(d.term("sum(j = 0 to @, a[j])"));
            d.conclude(ZERO)
        })?;
        method.theorem(|d| {
            d.names("a[j]");
            d.conclude(ZERO)
        })
    });
    twins_by(&format!("{sequence}; theorem t if a[@] > 0: 1 > 0"), ["N", "N+1"], "OpenObligation", |method| {
        trivially(method)?;
        method.theorem(|d| {
            d.names("a[@]");
            d.conclude(ZERO)
        })
    });
}

#[test]
fn a_theorem_lists_the_hypotheses_of_its_lemmas_and_of_its_obligations() {
    let mut method = Method::new(
        "param h = 1; a = 1/h; assume unused: h < 9; assume nonzero: h > 0; assume small: h < 2;
        lemma first: h < 2; theorem t: h < 2",
    );
    let from = |d: &mut Draft, name: &str| {
        d.names("h");
        d.conclude_by(GeneralFact::Claim { claim: d.method.claim(name), values: vec![] }, vec![])
    };
    method.prove("first", |d| from(d, "small")).unwrap();
    method.prove("t", |d| from(d, "first")).unwrap();
    method.theorem(|d| from(d, "nonzero")).unwrap();
    let theorem = method.kernel.theorem(method.claim("t")).unwrap();
    assert_eq!(theorem.hypotheses(), [method.claim("nonzero"), method.claim("small")]);
}

#[test]
fn no_obligation_is_discharged_from_definitions_that_are_not_in_order() {
    twins_by("a[0] = 1; a[N + @] = 0; b = 1/a[0]", ["1", "0"], "NotInOrder", |method| {
        let obligation = method.kernel.obligations(None)?.remove(0);
        let trace = method.direct(obligation.goal(), |d| {
            d.unfold(d.term("a[0]"), Unfolding::Definition(0));
            d.names("a[0]");
            d.conclude(constant(1))
        });
        method.kernel.discharge(&obligation, &trace).map(drop)
    });
}
