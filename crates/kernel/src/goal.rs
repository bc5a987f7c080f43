//! What is to be shown, and its division by cases and by induction.

use crate::refusal::Result;
use crate::{Direction, Refusal, index};
use pepcert_core::{Claim, Condition, Core, Expr, Var};

/// For all values of N and the variables, the premises imply the conclusions.
#[derive(Clone, Debug)]
pub struct Goal {
    pub variables: Vec<Var>,
    pub premises: Vec<Condition>,
    pub conclusions: Vec<Condition>,
    pub hypothesis: Option<Hypothesis>,
}

/// In an induction step, `claim` holds wherever its index at `position` is not beyond that variable's present value.
#[derive(Clone, Copy, Debug)]
pub struct Hypothesis {
    pub claim: usize,
    pub position: usize,
    pub direction: Direction,
}

/// `N >= 0`, and the conditions on the `method` line.
pub fn horizon(method: &Core) -> Vec<Condition> {
    let natural = Condition::at_most(&Expr::integer(0), &Var::horizon().expr());
    std::iter::once(natural).chain(method.horizon.iter().cloned()).collect()
}

/// What the premises of a claim say of N and the parameters alone.
pub fn outer_premises(claim: &Claim) -> Vec<Condition> {
    let nonempty = claim.ranges.iter().map(|range| Condition::at_most(&range.low, &range.high));
    let is_outer = |condition: &Condition| claim.variables().all(|variable| !condition.mentions(variable.id));
    nonempty.chain(claim.conditions.iter().cloned()).filter(is_outer).collect()
}

impl Goal {
    pub fn of_claim(method: &Core, claim: usize) -> Goal {
        let claim = &method.claims[claim];
        Goal {
            variables: claim.variables().cloned().collect(),
            premises: [horizon(method), claim.premises()].concat(),
            conclusions: claim.conclusions.clone(),
            hypothesis: None,
        }
    }

    pub fn assuming(&self, premises: &[Condition]) -> Goal {
        Goal { premises: [&self.premises, premises].concat(), ..self.clone() }
    }

    /// The goals where a comparison of numbers holds and where it fails.
    pub fn cases(&self, condition: &Condition) -> [Goal; 2] {
        [condition.clone(), condition.negated()].map(|case| self.assuming(&[case]))
    }

    fn at(&self, variable: &Var, value: Expr) -> Goal {
        let binding = [(variable.id, value)];
        let all = |conditions: &[Condition]| conditions.iter().map(|own| own.substitute(&binding)).collect();
        Goal { premises: all(&self.premises), conclusions: all(&self.conclusions), ..self.clone() }
    }

    /// The claim at the start of the range at `position`, and the claim at the next index given those so far.
    /// The start mentions no variable of the claim, since the hypothesis is used at other values of them.
    pub fn induction(method: &Core, claim: usize, position: usize, direction: Direction) -> Result<[Goal; 2]> {
        let goal = Goal::of_claim(method, claim);
        let range = method.claims[claim].ranges.get(position).ok_or(Refusal::Misapplied)?;
        let [above_low, below_high] = range.conditions();
        let (start, started, stride) = match direction {
            Direction::Up => (&range.low, above_low, 1),
            Direction::Down => (&range.high, below_high, -1),
        };
        index(start)?;
        if goal.variables.iter().any(|other| start.mentions(other.id)) {
            return Err(Refusal::MovingStart(start.clone()));
        }
        let variable = &range.variable;
        let step = goal.at(variable, variable.expr().shifted(stride)).assuming(&[started]);
        let hypothesis = Some(Hypothesis { claim, position, direction });
        Ok([goal.at(variable, start.clone()), Goal { hypothesis, ..step }])
    }
}
