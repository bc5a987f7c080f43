//! Between the text of a proof and its terms.

use crate::notation::{proof, sources};
use pepcert_algebra::Signs;
use pepcert_check::proofs::Theory;
use pepcert_elaborate::{Derivation, Proof, ProofStep, stored};
use pepcert_kernel::Goal;
use pepcert_method::{Condition, Expr};

fn theory(body: &str) -> Theory {
    Theory::new(&sources(body)).unwrap()
}

#[test]
fn a_proof_that_is_read_is_written_as_it_was() {
    let theory = theory("param h = 1 where h > 0; lemma t for k = 0 to N if h > 1: sum(j = 0 to k, h) >= 0 by {}");
    let text = proof(
        "up k // fix N == 0 | unfold_first sum(_j = 0 to 0, h) | given h > 1 | conclude \
         // unfold sum(_j = 0 to k+1, h) | use t[k] | refute h < 0 | show 0 > 0 ~ -h | end \
         | rewrite h == 2 ~ h | conclude h ~ 1 @ t[k]",
    );
    let read = stored::read_for_claim(theory.program(), 1, &text).unwrap();
    let written = stored::write_for_claim(theory.program(), 1, &read).unwrap();
    assert_eq!(serde_json::json!(written), serde_json::json!(text));
}

#[test]
fn text_with_no_meaning_is_a_fault_unless_a_contradiction_comes_first() {
    let accept = |case: &str| {
        let mut theory = theory("param h = 1; lemma t: h^2 >= 0 by {}");
        let text = proof(&format!("if h^2 >= 0 // conclude // {case}"));
        theory.accept(0, &text).map(drop).map_err(|fault| fault.explain(theory.program()).message)
    };
    assert_eq!(accept("given h^2 < 0 | show nothing > 0 | use ) | given h > 7"), Ok(()));
    assert!(accept("show nothing > 0 | given h^2 < 0").unwrap_err().contains("nothing"));
}

#[test]
fn a_case_whose_text_reads_back_differently_is_still_a_premise() {
    let mut theory = theory("param a = 1; param b = 1; lemma t: 0 <= 0 by {}");
    let product = theory.program().read(&Goal::of_claim(theory.program(), 0).variables, "a*b").unwrap();
    let condition = Condition { left: product.negated(), signs: Signs::POSITIVE, right: Expr::integer(0) };
    let [holds, fails] = [condition.clone(), condition.negated()].map(|case| {
        let steps = vec![ProofStep::Given(case), ProofStep::Conclude(Vec::new())];
        Box::new(Proof::Direct(Derivation { steps, ..Derivation::default() }))
    });
    let text = stored::write_for_claim(theory.program(), 0, &Proof::Cases { condition, holds, fails }).unwrap();
    theory.accept(0, &text).unwrap();
}
