//! States a draft as lemmas, proves them from the theorem, and takes the checker's verdict.

use super::draft::{DraftCorollary, Inference, Sought, citation};
use super::{Corollary, Deriver};
use crate::failure::{Cause, Failure, Result};
use crate::proposal::Proposal;
use crate::script::binding;
use crate::submit;
use pepcert_elaborate::Fault;
use pepcert_kernel::Goal;
use pepcert_method::{Condition, Expr, Loop, Program, Span, Var};
use pepcert_script::{Fact, Term};

/// The text of a lemma, under a name that no claim has.
pub fn lemma(
    program: &Program,
    ranges: &[Loop],
    arguments: &[Var],
    premises: &[Condition],
    conclusion: &Condition,
) -> String {
    let mut name = format!("corollary_{}", program.claims.len());
    while program.find_claim(&name).is_some() {
        name.push('_');
    }
    let lemma = Proposal::lemma(&name, conclusion.clone()).given(premises);
    Proposal { arguments: arguments.to_vec(), ranges: ranges.to_vec(), ..lemma }.text(program, "auto")
}

impl Deriver {
    fn failure(&self, fault: Fault) -> Failure {
        Failure::of(fault, self.theory.program())
    }

    /// Returns the position and the text of the lemma, once the checker has accepted its proof.
    fn show(
        &mut self,
        sought: &Sought,
        premises: &[Condition],
        step: &Inference,
        facts: &[Fact],
    ) -> Result<(usize, String)> {
        let arguments = &sought.goal.variables[sought.ranges.len()..];
        let text = lemma(self.theory.program(), &sought.ranges, arguments, premises, &step.conclusion);
        let claim = self.theory.add_lemma(&text).map_err(|fault| self.failure(fault))?;
        let goal = Goal::of_claim(self.theory.program(), claim);
        let as_read = renaming(&sought.goal.variables, &goal.variables);
        let cited = facts.iter().filter_map(|fact| {
            let Fact::Instance { claim, values } = fact else { return None };
            let values = values.iter().map(|value| value.substitute(&as_read)).collect();
            Some(citation(Fact::Instance { claim: *claim, values }))
        });
        let line = |line: &Expr| Term { weight: line.substitute(&as_read), fact: None, span: Span::NONE };
        let terms: Vec<Term> = cited.chain(step.lines.iter().map(line)).collect();
        let proof = self.search(&goal, &terms)?;
        submit::claim(&mut self.theory, claim, &proof)?;
        Ok((claim, text))
    }

    pub(super) fn accept(&mut self, sought: &Sought, draft: &DraftCorollary) -> Result<Corollary> {
        // A case on points could not be decided at the settings.
        if !draft.conditions.iter().all(Condition::is_scalar) {
            return Err(Failure::new(Cause::GaveUp, "the bound depends on a comparison of points"));
        }
        let premises = [&sought.goal.premises[..], &draft.conditions].concat();
        let mut facts = sought.facts.clone();
        for step in &draft.premises {
            let (claim, _) = self.show(sought, &premises, step, &sought.facts)?;
            facts.push(Fact::Instance { claim, values: sought.goal.variables.iter().map(Var::expr).collect() });
        }
        facts.push(sought.theorem.clone());
        let (claim, lemma) = self.show(sought, &premises, &draft.bound, &facts)?;
        for obligation in self.theory.obligations(Some(claim)).map_err(|fault| self.failure(fault))? {
            let proof = self.search(obligation.goal(), &[])?;
            submit::obligation(&mut self.theory, Some(claim), &obligation, &proof)?;
        }
        let verdict = self.theory.verdict(claim);
        let verified = verdict.map_err(|rejection| Failure { error: rejection.cause, cause: Cause::GaveUp })?;

        let program = self.theory.program();
        let originals: Vec<Expr> = sought.originals.iter().map(Var::expr).collect();
        let from_lemma = binding(program, claim, &originals);
        let scalar = program.claims[claim].premises().into_iter().filter(Condition::is_scalar);
        let conditions = scalar.map(|condition| condition.substitute(&from_lemma)).collect();
        let factor = draft.factor.substitute(&renaming(&sought.goal.variables, &sought.originals));
        Ok(Corollary { verified, lemma, conditions, factor })
    }
}

fn renaming(from: &[Var], to: &[Var]) -> Vec<(u64, Expr)> {
    from.iter().zip(to).map(|(old, new)| (old.id, new.expr())).collect()
}
