//! Hands a proof to the checker as text, so that a verdict is the one that its certificate will get.

use crate::failure::{Failure, Result};
use pepcert_check::proofs::Theory;
use pepcert_elaborate::{Proof, stored};
use pepcert_kernel::Obligation;
use std::collections::BTreeSet;

/// A proof that the checker has accepted.
pub struct Submitted {
    pub text: stored::StoredProof,
    /// The hypotheses and claims that it calls on directly.
    pub used: BTreeSet<usize>,
}

pub fn claim(theory: &mut Theory, claim: usize, proof: &Proof) -> Result<Submitted> {
    let written = stored::write_for_claim(theory.program(), claim, proof);
    let result = written.and_then(|text| Ok(Submitted { used: theory.accept(claim, &text)?.used, text }));
    result.map_err(|fault| Failure::of(fault, theory.program()))
}

pub fn obligation(theory: &mut Theory, under: Option<usize>, open: &Obligation, proof: &Proof) -> Result<Submitted> {
    let name = theory.text_of(open);
    let written = stored::write(theory.program(), open.goal(), proof);
    let result = written.and_then(|text| Ok(Submitted { used: theory.discharge(under, &name, &text)?.1.used, text }));
    result.map_err(|fault| Failure::of(fault, theory.program()))
}
