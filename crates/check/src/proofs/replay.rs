//! Takes the proofs of a certificate in order: its claims, and then its obligations.

use super::{Theory, with_deep_stack};
use crate::{Rejection, Verdict, WordedStatement, limits};
use pepcert_elaborate::Fault;
use pepcert_elaborate::stored::{ClaimProof, ObligationProof};
use pepcert_kernel::{Obligation, Trace};
use pepcert_method::describe::one_line;
use pepcert_method::{Claim, ClaimKind, Error, Limit, Program, Sources, Span};

impl Theory {
    fn find(&self, name: &str) -> Result<usize, Fault> {
        let missing = || Error::new(Span::NONE, format!("the method has no claim `{name}`")).into();
        self.program().find_claim(name).ok_or_else(missing)
    }

    /// Returns the position of the claim, and its trace.
    pub fn accept_entry(&mut self, entry: &ClaimProof) -> Result<(usize, Trace), Fault> {
        if let Some(text) = &entry.lemma {
            self.add_lemma(text)?;
        }
        let claim = self.find(&entry.name)?;
        Ok((claim, self.accept(claim, &entry.proof)?.trace))
    }

    pub fn discharge_entry(&mut self, entry: &ObligationProof) -> Result<(Obligation, Trace), Fault> {
        let under = entry.under.as_ref().map(|name| self.find(name)).transpose()?;
        let (obligation, accepted) = self.discharge(under, &entry.obligation, &entry.proof)?;
        Ok((obligation, accepted.trace))
    }

    /// Judges each lemma and theorem of the method's own file. A fault in other evidence, such as an added lemma, is
    /// a rejection too.
    fn judge(&mut self, claims: &[ClaimProof], obligations: &[ObligationProof]) -> Vec<Verdict> {
        let is_own = |claim: &Claim| !claim.imported && matches!(claim.kind, ClaimKind::Lemma | ClaimKind::Theorem);
        let own: Vec<usize> =
            (0..self.program().claims.len()).filter(|&at| is_own(&self.program().claims[at])).collect();
        let mut faults: Vec<(&String, Fault)> = Vec::new();
        for entry in claims {
            faults.extend(self.accept_entry(entry).err().map(|fault| (&entry.name, fault)));
        }
        for entry in obligations {
            faults.extend(self.discharge_entry(entry).err().map(|fault| (&entry.obligation, fault)));
        }
        let program = self.program();
        let is_sound = |claim: &&usize| faults.iter().all(|fault| **fault.0 != *program.claims[**claim].name);
        let mut verdicts: Vec<_> = own.iter().filter(is_sound).map(|&claim| self.verdict(claim)).collect();
        for (name, fault) in faults {
            let other = || WordedStatement {
                text: one_line(name),
                name: name.clone(),
                kind: "lemma",
                ..WordedStatement::default()
            };
            let found = program.find_claim(name).filter(|claim| own.contains(claim));
            let statement = found.map_or_else(other, |claim| self.statement(claim));
            verdicts.push(Err(Box::new(Rejection { statement, cause: fault.explain(program) })));
        }
        verdicts
    }
}

/// A verdict on each lemma and theorem of the method's own file.
pub(crate) fn verdicts(
    program: Program,
    claims: &[ClaimProof],
    obligations: &[ObligationProof],
) -> Result<Vec<Verdict>, Error> {
    if claims.len().max(obligations.len()) > Limit::CLAIMS {
        return Err(Error::new(Span::NONE, format!("past the limit of {} claims or obligations", Limit::CLAIMS)));
    }
    let allowance = limits::allowance(&(claims, obligations));
    let verdicts =
        with_deep_stack(|| limits::within(allowance, || Ok(Theory::of(program)?.judge(claims, obligations))))?;
    if verdicts.is_empty() {
        Err(Error::new(Span::NONE, "the certificate's method has no claim"))
    } else {
        Ok(verdicts)
    }
}

/// Evidence that the kernel has accepted in full, with its traces.
pub struct Traced {
    pub theory: Theory,
    /// Each with the position of its claim.
    pub claims: Vec<(usize, Trace)>,
    pub obligations: Vec<(Obligation, Trace)>,
}

impl Traced {
    /// It needs a [deep stack](with_deep_stack).
    pub fn new(sources: &Sources, claims: &[ClaimProof], obligations: &[ObligationProof]) -> Result<Traced, Error> {
        let mut theory = Theory::new(sources)?;
        let claims: Result<_, _> = claims.iter().map(|entry| theory.accept_entry(entry)).collect();
        let claims = claims.map_err(|fault| fault.explain(theory.program()))?;
        let obligations: Result<_, _> = obligations.iter().map(|entry| theory.discharge_entry(entry)).collect();
        let obligations = obligations.map_err(|fault| fault.explain(theory.program()))?;
        Ok(Traced { theory, claims, obligations })
    }
}
