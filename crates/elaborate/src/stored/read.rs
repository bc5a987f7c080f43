//! From the text of a proof to its terms.

use crate::fault::{Result, invalid};
use crate::{Derivation, Proof, ProofStep, Summand, stored};
use pepcert_kernel::Goal;
use pepcert_method::{Condition, Error, Expr, Program, Span, Var};
use pepcert_script::{Fact, Scripted};

type Read<T> = std::result::Result<T, Error>;

fn refuse<T>(message: String) -> Read<T> {
    Err(Error::new(Span::NONE, message))
}

pub(super) fn read_condition(program: &Program, variables: &[Var], text: &str) -> Read<Condition> {
    match <[_; 1]>::try_from(program.read_conditions(variables, text)?) {
        Ok([condition]) => Ok(condition),
        Err(_) => refuse(format!("`{text}` is not one comparison")),
    }
}

struct StoredReader<'a> {
    program: &'a Program,
    goal: &'a Goal,
}

impl StoredReader<'_> {
    fn expr(&self, text: &str) -> Read<Expr> {
        self.program.read(&self.goal.variables, text)
    }

    fn condition(&self, text: &str) -> Read<Condition> {
        read_condition(self.program, &self.goal.variables, text)
    }

    /// A premise is named by its printed form.
    fn premise(&self, text: &str) -> Read<Condition> {
        match self.goal.premises.iter().find(|premise| self.program.print_condition(premise) == text) {
            Some(premise) => Ok(premise.clone()),
            None => refuse(format!("`{text}` is not a premise")),
        }
    }

    fn fact(&self, text: &str) -> Read<Fact> {
        let term = self.program.read_term(&self.goal.variables, text)?;
        match term.fact {
            Some(fact) if term.weight.is_integer(1) => Ok(fact),
            _ => refuse(format!("`{text}` is not a fact")),
        }
    }

    fn summand(&self, summand: &stored::StoredSummand) -> Read<Summand> {
        let weight = self.expr(&summand.weight)?;
        let fact = summand.fact.as_ref().map(|text| self.fact(text)).transpose()?;
        Ok(Summand { weight, fact })
    }

    fn summands(&self, summands: &[stored::StoredSummand]) -> Read<Vec<Summand>> {
        summands.iter().map(|summand| self.summand(summand)).collect()
    }

    fn step(&self, step: &stored::StoredStep) -> Read<ProofStep> {
        Ok(match step {
            stored::StoredStep::Given(text) => ProofStep::Given(self.premise(text)?),
            stored::StoredStep::Use(text) => ProofStep::Use(self.fact(text)?),
            stored::StoredStep::Show { that, by } => {
                ProofStep::Show { that: self.condition(that)?, by: self.summands(by)? }
            }
            stored::StoredStep::Refute { that, steps } => {
                ProofStep::Refute { that: self.condition(that)?, steps: self.steps(steps) }
            }
            stored::StoredStep::Rewrite { equation, unknown } => {
                ProofStep::Rewrite { equation: self.condition(equation)?, unknown: self.expr(unknown)? }
            }
            stored::StoredStep::Conclude(by) => ProofStep::Conclude(self.summands(by)?),
        })
    }

    fn steps(&self, steps: &[stored::StoredStep]) -> Vec<ProofStep> {
        steps.iter().map(|step| self.step(step).unwrap_or_else(ProofStep::Unreadable)).collect()
    }

    fn derivation(&self, derivation: &stored::StoredDerivation) -> Read<Derivation> {
        let exprs = |texts: &[String]| texts.iter().map(|text| self.expr(text)).collect::<Read<_>>();
        Ok(Derivation {
            fix: derivation.fix.iter().map(|text| self.condition(text)).collect::<Read<_>>()?,
            unfold: exprs(&derivation.unfold)?,
            unfold_first: exprs(&derivation.unfold_first)?,
            steps: self.steps(&derivation.steps),
        })
    }
}

/// A proof of a goal, which has no induction.
pub fn read(program: &Program, goal: &Goal, proof: &stored::StoredProof) -> Result<Proof> {
    let reader = StoredReader { program, goal };
    match proof {
        stored::StoredProof::Induction { .. } => {
            invalid(Span::NONE, "an induction stands only at the root of a claim's proof")
        }
        stored::StoredProof::Cases { condition, holds, fails } => {
            let condition = reader.condition(condition)?;
            let [if_holds, if_fails] = goal.cases(&condition);
            let holds = Box::new(read(program, &if_holds, holds)?);
            let fails = Box::new(read(program, &if_fails, fails)?);
            Ok(Proof::Cases { condition, holds, fails })
        }
        stored::StoredProof::Direct(derivation) => Ok(Proof::Direct(reader.derivation(derivation)?)),
    }
}

/// A proof of the claim at this position.
pub fn read_for_claim(program: &Program, claim: usize, proof: &stored::StoredProof) -> Result<Proof> {
    let stored::StoredProof::Induction { index, direction, base, step } = proof else {
        return read(program, &Goal::of_claim(program, claim), proof);
    };
    let stated = &program.claims[claim];
    let Some(position) = stated.ranges.iter().rposition(|range| *range.variable.name == **index) else {
        return invalid(stated.span, format!("the claim has no index `{index}`"));
    };
    let [at_base, at_step] = Goal::induction(program, claim, position, *direction)?;
    let base = Box::new(read(program, &at_base, base)?);
    let step = Box::new(read(program, &at_step, step)?);
    Ok(Proof::Induction { position, direction: *direction, base, step })
}
