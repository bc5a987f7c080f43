//! The facts that a proof may call on: class inequalities, hypotheses and accepted claims.

use crate::Context;
use crate::fault::{Result, invalid, no_place};
use crate::knowledge::in_words;
use pepcert_algebra::Signs;
use pepcert_kernel::{ConditionOrigin, GeneralFact, Need, SignArgument, TraceStep, Value};
use pepcert_method::{Condition, OracleId, Program};
use pepcert_script::Fact;

fn class_of(program: &Program, member: OracleId) -> String {
    let oracle = &program.oracles[member];
    format!("the class of `{}`, `{}`", oracle.name, oracle.declared_class().map_or("", |class| class.0))
}

/// The position of the named inequality in the class of each term.
fn axioms(program: &Program, oracle: OracleId, name: &str) -> Result<Vec<usize>> {
    let position = |&member: &OracleId| match program.find_axiom(member, name) {
        Some(position) => Ok(position),
        None => no_place(format!("{}, has no inequality `{name}`", class_of(program, member))),
    };
    program.oracles[oracle].terms.iter().map(position).collect()
}

fn source(program: &Program, fact: &Fact) -> Result<GeneralFact> {
    Ok(match fact.clone() {
        Fact::Axiom { name, oracle, points } => {
            GeneralFact::Axiom { oracle, axioms: axioms(program, oracle, &name)?, points }
        }
        Fact::Jensen { oracle, share, points } => {
            let is_convex = |member: OracleId| program.class(member).is_some_and(|class| class.convex);
            if let Some(&member) = program.oracles[oracle].terms.iter().find(|&&member| !is_convex(member)) {
                return no_place(format!(
                    "{}, is not known to be convex, as `jensen` needs",
                    class_of(program, member)
                ));
            }
            GeneralFact::Jensen { oracle, share, points }
        }
        Fact::Minimum { solution, point } => GeneralFact::Minimum { solution, point },
        Fact::Instance { claim, values } => GeneralFact::Claim { claim, values },
        Fact::Telescope { claim, values } => GeneralFact::Telescope { claim, values },
    })
}

impl Context<'_> {
    /// The comparisons that a fact states, once all that it asks for is evident.
    pub fn statements(&mut self, fact: &Fact) -> Result<Vec<Condition>> {
        self.instantiate(fact).map(|(statements, _)| statements)
    }

    /// Also gives the line of the first comparison.
    pub(crate) fn instantiate(&mut self, fact: &Fact) -> Result<(Vec<Condition>, usize)> {
        let source = source(self.program(), fact)?;
        let instance = self.setting.kernel.instance(self.goal, &source)?;
        self.used.extend(instance.cited);
        let mut by = Vec::new();
        for need in &instance.needs {
            match need {
                Need::Holds(reached, ConditionOrigin::Induction) if !self.implies(reached) => {
                    let name = self.goal.hypothesis.map_or("", |own| &self.program().claims[own.claim].name);
                    return invalid(reached.left.span, format!("the induction has not reached `{name}` at this index"));
                }
                Need::Holds(condition, role) => by.extend(self.require(condition, in_words(*role))?),
                Need::Answer(gradient) => self.prepare(gradient)?,
            }
        }
        if instance.supplies {
            self.evaluator.supply(&instance.conclusions);
        }
        let first = self.write(instance.conclusions.len(), |_| TraceStep::Use { source, by });
        Ok((instance.conclusions, first))
    }

    /// A fact as a summand: the slacks of its comparisons, added up. Comparisons of scalars count only if it has no
    /// others.
    pub fn fact(&mut self, fact: &Fact) -> Result<(Value, Signs)> {
        self.fact_lines(fact).map(|(value, signs, _)| (value, signs))
    }

    /// Also gives the line of each slack.
    pub(crate) fn fact_lines(&mut self, fact: &Fact) -> Result<(Value, Signs, Vec<usize>)> {
        let (statements, first) = self.instantiate(fact)?;
        let only_scalars = statements.iter().all(Condition::is_scalar);
        let mut sum = Value::default();
        let mut signs = Signs::ZERO;
        let mut lines = Vec::new();
        for (stated, statement) in (first..).zip(&statements).filter(|(_, own)| only_scalars || !own.is_scalar()) {
            let (slack, own) = self.slack(statement)?;
            sum = sum.added(self.ring(), &slack)?;
            signs = signs + own;
            lines.push(self.note(|_| SignArgument::Line(stated)));
        }
        Ok((sum, signs, lines))
    }
}
