//! From the terms of a proof to its text. No verdict rests on this, since the text is read again before it counts.

use super::read::read_condition;
use crate::fault::{Result, invalid};
use crate::{Derivation, Proof, ProofStep, Summand, stored};
use pepcert_kernel::Goal;
use pepcert_method::{Condition, Expr, Key, Program, Span, Var};
use pepcert_script::Scripted;

#[derive(Clone)]
struct StoredWriter<'a> {
    program: &'a Program,
    variables: &'a [Var],
    /// The cases around this place, each with the condition that its text reads back to.
    cases: Vec<(Key, Condition)>,
}

impl StoredWriter<'_> {
    /// A reader knows a case by the way it prints once it is read, and `-(a*b)` is read as `(-a)*b`.
    fn premise(&self, premise: &Condition) -> String {
        let key = premise.key();
        self.program.print_condition(self.cases.iter().find(|case| case.0 == key).map_or(premise, |case| &case.1))
    }

    fn summands(&self, summands: &[Summand]) -> Vec<stored::StoredSummand> {
        let summand = |own: &Summand| stored::StoredSummand {
            weight: self.program.print(&own.weight),
            fact: own.fact.as_ref().map(|fact| self.program.print_fact(fact)),
        };
        summands.iter().map(summand).collect()
    }

    fn step(&self, step: &ProofStep) -> Result<stored::StoredStep> {
        let program = self.program;
        Ok(match step {
            ProofStep::Given(premise) => stored::StoredStep::Given(self.premise(premise)),
            ProofStep::Use(fact) => stored::StoredStep::Use(program.print_fact(fact)),
            ProofStep::Show { that, by } => {
                stored::StoredStep::Show { that: program.print_condition(that), by: self.summands(by) }
            }
            ProofStep::Refute { that, steps } => {
                stored::StoredStep::Refute { that: program.print_condition(that), steps: self.steps(steps)? }
            }
            ProofStep::Rewrite { equation, unknown } => stored::StoredStep::Rewrite {
                equation: program.print_condition(equation),
                unknown: program.print(unknown),
            },
            ProofStep::Conclude(by) => stored::StoredStep::Conclude(self.summands(by)),
            ProofStep::Unreadable(error) => return Err(error.clone().into()),
        })
    }

    fn steps(&self, steps: &[ProofStep]) -> Result<Vec<stored::StoredStep>> {
        steps.iter().map(|step| self.step(step)).collect()
    }

    fn derivation(&self, derivation: &Derivation) -> Result<stored::StoredDerivation> {
        let texts = |exprs: &[Expr]| exprs.iter().map(|expr| self.program.print(expr)).collect();
        Ok(stored::StoredDerivation {
            fix: derivation.fix.iter().map(|equation| self.program.print_condition(equation)).collect(),
            unfold: texts(&derivation.unfold),
            unfold_first: texts(&derivation.unfold_first),
            steps: self.steps(&derivation.steps)?,
        })
    }

    fn case(&self, condition: &Condition, as_read: Condition, proof: &Proof) -> Result<Box<stored::StoredProof>> {
        let mut inner = self.clone();
        inner.cases.push((condition.key(), as_read));
        inner.proof(proof).map(Box::new)
    }

    fn proof(&self, proof: &Proof) -> Result<stored::StoredProof> {
        match proof {
            Proof::Induction { .. } => invalid(Span::NONE, "an induction stands only at the root of a claim's proof"),
            Proof::Cases { condition, holds, fails } => {
                let text = self.program.print_condition(condition);
                let as_read = read_condition(self.program, self.variables, &text)?;
                let fails = self.case(&condition.negated(), as_read.negated(), fails)?;
                let holds = self.case(condition, as_read, holds)?;
                Ok(stored::StoredProof::Cases { condition: text, holds, fails })
            }
            Proof::Direct(derivation) => self.derivation(derivation).map(stored::StoredProof::Direct),
        }
    }
}

/// A proof of a goal, which has no induction.
pub fn write(program: &Program, goal: &Goal, proof: &Proof) -> Result<stored::StoredProof> {
    StoredWriter { program, variables: &goal.variables, cases: Vec::new() }.proof(proof)
}

/// A proof of the claim at this position.
pub fn write_for_claim(program: &Program, claim: usize, proof: &Proof) -> Result<stored::StoredProof> {
    let goal = Goal::of_claim(program, claim);
    let Proof::Induction { position, direction, base, step } = proof else { return write(program, &goal, proof) };
    Ok(stored::StoredProof::Induction {
        index: program.claims[claim].ranges[*position].variable.name.to_string(),
        direction: *direction,
        base: Box::new(write(program, &goal, base)?),
        step: Box::new(write(program, &goal, step)?),
    })
}
