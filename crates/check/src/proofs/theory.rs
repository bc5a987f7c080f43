//! Takes stored proofs through the elaborator to the kernel, and words what the kernel accepts.

use crate::{Established, Rejection, Verdict, Verified, WordedStatement, limits, reliance};
use pepcert_algebra::budget::{self, Budget};
use pepcert_elaborate::{self as elaborate, Fault, Setting, Trials, Vacuity, stored};
use pepcert_kernel::{Cover, Kernel, Layout, Obligation, Refusal, Trace};
use pepcert_method::describe::{headline, meaning, quantified};
use pepcert_method::{Claim, ClaimKind, Error, Program, Sources, Span};
use std::collections::BTreeSet;

type Result<T> = std::result::Result<T, Fault>;

/// A proof that the kernel has accepted.
pub struct Accepted {
    pub trace: Trace,
    /// The hypotheses and claims that it calls on directly.
    pub used: BTreeSet<usize>,
}

/// A method, and the claims about it that have been accepted so far. The elaborator can only read it.
pub struct Theory {
    /// It has the same core as the kernel, and the names.
    program: Program,
    kernel: Kernel,
    /// The kernel may take as much again as the caller had left for the elaborator.
    account: Budget,
    trials: Trials,
    vacuity: Vacuity,
    /// The text of each obligation of the method.
    texts: Vec<String>,
}

fn written(program: &Program, Obligation { ranges, guards, needed, .. }: &Obligation) -> String {
    quantified(&|expr| program.print(expr), ranges, guards, std::slice::from_ref(needed))
}

impl Theory {
    pub fn new(sources: &Sources) -> std::result::Result<Theory, Error> {
        Theory::of(Program::compile_and_check(sources, pepcert_script::check_proofs)?)
    }

    pub(crate) fn of(program: Program) -> std::result::Result<Theory, Error> {
        let account = Budget::left();
        let kernel = limits::within(Budget::SHARE, || Ok(Kernel::new(program.core.clone())))?;
        let trials = limits::within(Budget::SHARE, || Ok(Trials::new(&program, kernel.layout())))?;
        let text = |obligation: Obligation| written(&program, &obligation);
        let texts =
            limits::within(Budget::SHARE, || Ok(kernel.obligations(None).into_iter().flatten().map(text).collect()))?;
        let mut theory = Theory { program, kernel, account, trials, vacuity: Vacuity::default(), texts };
        // Definitions that are not in order for every N may be so wherever a claim applies.
        limits::within(Budget::SHARE, || Ok(theory.order(None).is_ok()))?;
        Ok(theory)
    }

    pub fn setting(&self) -> Setting<'_> {
        Setting { program: &self.program, kernel: &self.kernel }
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    pub fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    pub fn layout(&self) -> &Layout {
        self.kernel.layout()
    }

    pub fn is_accepted(&self, claim: usize) -> bool {
        self.kernel.is_accepted(claim)
    }

    /// States a lemma that is not in the file. It still has to be accepted.
    pub fn add_lemma(&mut self, text: &str) -> Result<usize> {
        let position = self.program.add_claim(text)?;
        Ok(self.kernel.state(self.program.claims[position].clone())?)
    }

    /// The method runs with its defaults, at a small N where the claim applies. For a claim, moreover, no range is
    /// found empty and no step impossible at another such N.
    pub fn check_defaults(&self, claim: Option<usize>) -> std::result::Result<(), Error> {
        self.trials.check(self.setting(), claim)
    }

    /// The elaborator finds the definitions in order wherever the claim applies, or for every N.
    pub fn check_order(&self, claim: Option<usize>) -> Result<()> {
        self.missing_order(claim).map(drop)
    }

    /// The covers that the kernel still needs, if it does.
    fn missing_order(&self, under: Option<usize>) -> Result<Option<Vec<Cover>>> {
        if self.kernel.is_in_order(under) {
            return Ok(None);
        }
        // A method that is beyond the rules says so here.
        self.kernel.obligations(None)?;
        elaborate::order(self.setting(), under).map(Some)
    }

    fn order(&mut self, under: Option<usize>) -> Result<()> {
        let Some(covers) = self.missing_order(under)? else { return Ok(()) };
        self.in_kernel(|kernel| kernel.order(under, &covers))
    }

    fn in_kernel<T>(&mut self, task: impl FnOnce(&mut Kernel) -> std::result::Result<T, Refusal>) -> Result<T> {
        Ok(budget::on_account(&mut self.account, || task(&mut self.kernel))??)
    }

    pub fn accept(&mut self, claim: usize, proof: &stored::StoredProof) -> Result<Accepted> {
        let stated = &self.program.claims[claim];
        if !matches!(stated.kind, ClaimKind::Lemma | ClaimKind::Theorem) || self.is_accepted(claim) {
            let message = format!("`{}` is not a claim that waits for a proof", stated.name);
            return Err(Error::new(stated.span, message).into());
        }
        self.check_defaults(Some(claim))?;
        self.order(Some(claim))?;
        let proof = stored::read_for_claim(&self.program, claim, proof)?;
        let trace = elaborate::trace_of_claim(self.setting(), &self.vacuity, claim, &proof)?;
        let used = self.in_kernel(|kernel| kernel.accept(claim, &trace).cloned())?;
        Ok(Accepted { trace, used })
    }

    /// Those not yet discharged: of the method or, under a claim's conditions, of the method and of that statement.
    pub fn obligations(&self, under: Option<usize>) -> Result<Vec<Obligation>> {
        Ok(self.kernel.obligations(under)?)
    }

    /// The text by which a certificate names an obligation.
    pub fn text_of(&self, obligation: &Obligation) -> String {
        let text = obligation.position.map_or_else(|| written(&self.program, obligation), |at| self.texts[at].clone());
        budget::charge(text.len());
        text
    }

    /// Discharges the first open obligation with this text.
    pub fn discharge(
        &mut self,
        under: Option<usize>,
        text: &str,
        proof: &stored::StoredProof,
    ) -> Result<(Obligation, Accepted)> {
        self.order(under)?;
        let Some(obligation) = self.obligations(under)?.into_iter().find(|open| self.text_of(open) == text) else {
            return Err(Error::new(Span::NONE, format!("`{text}` is not an open obligation")).into());
        };
        let proof = stored::read(&self.program, obligation.goal(), proof)?;
        let trace = elaborate::trace(self.setting(), obligation.goal(), &proof)?;
        let used = self.in_kernel(|kernel| kernel.discharge(&obligation, &trace).cloned())?;
        Ok((obligation, Accepted { trace, used }))
    }

    /// The `assume` statements and the hypotheses of steps that the proof of a claim rests on.
    pub fn assumptions(&self, claim: usize) -> impl Iterator<Item = &Claim> {
        let hypotheses = self.kernel.hypotheses(claim).into_iter().map(|position| &self.program.claims[position]);
        hypotheses.filter(|hypothesis| hypothesis.kind == ClaimKind::Assumption)
    }

    /// What a claim rests on that is no hypothesis of the method, in words.
    pub fn granted(&self, claim: usize) -> Vec<String> {
        let program = &self.program;
        let hypotheses: Vec<_> = self.assumptions(claim).collect();
        let mut granted = reliance::granted_by_claim(program, self.layout(), &program.claims[claim], &hypotheses);
        let sampled = self.kernel.hypotheses(claim).into_iter().filter(|&at| self.trials.is_only_sampled(at));
        let ranges = sampled.map(|at| &program.claims[at]).filter(|own| own.kind == ClaimKind::Range);
        granted.extend(ranges.map(|range| format!("this range is not empty: {}", meaning(program, range))));
        granted
    }

    /// The claim as it is written, with all that it rests on.
    pub fn statement(&self, position: usize) -> WordedStatement {
        let program = &self.program;
        let claim = &program.claims[position];
        let hypotheses: Vec<_> = self.assumptions(position).collect();
        budget::keep(claim.cites.iter().map(|key| 64 + key.len()).sum());
        WordedStatement {
            name: claim.name.to_string(),
            kind: claim.kind.word(),
            text: headline(program, claim),
            assumptions: [reliance::stated(program, &hypotheses), self.granted(position)].concat(),
            cites: claim.cites.clone(),
        }
    }

    pub fn in_words(&self, refusal: Refusal) -> Error {
        Fault::from(refusal).explain(&self.program)
    }

    /// Verified exactly if the kernel makes a theorem of the claim.
    pub fn verdict(&self, claim: usize) -> Verdict {
        let cause = match self.kernel.theorem(claim) {
            Ok(theorem) => return Ok(Verified::new(Established::Claim(theorem), self.statement(claim))),
            Err(Refusal::NotAccepted(_)) => Error::new(self.program.claims[claim].span, "no proof of this is given"),
            Err(Refusal::OpenObligation(open)) => {
                Error::new(open.span, format!("this is not shown to be defined: {}", self.text_of(&open)))
            }
            Err(refusal) => self.in_words(refusal),
        };
        Err(Box::new(Rejection { statement: self.statement(claim), cause }))
    }
}
