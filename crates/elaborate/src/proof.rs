//! A proof, in typed terms. `stored` has the form in which a certificate holds it.

use pepcert_kernel::Direction;
use pepcert_method::{Condition, Error, Expr};
use pepcert_script::Fact;

#[derive(Clone, Debug)]
pub enum Proof {
    /// On the claim's range at `position`. Only at the root of a claim's proof.
    Induction {
        position: usize,
        direction: Direction,
        base: Box<Proof>,
        step: Box<Proof>,
    },
    Cases {
        condition: Condition,
        holds: Box<Proof>,
        fails: Box<Proof>,
    },
    Direct(Derivation),
}

#[derive(Clone, Debug, Default)]
pub struct Derivation {
    /// Equations `index == value` that the premises imply.
    pub fix: Vec<Condition>,
    /// Elements to replace by their definitions, and folds to part from their last term.
    pub unfold: Vec<Expr>,
    /// Folds to part from their first term.
    pub unfold_first: Vec<Expr>,
    pub steps: Vec<ProofStep>,
}

#[derive(Clone, Debug)]
pub enum ProofStep {
    /// One of the goal's premises.
    Given(Condition),
    /// A class inequality, a hypothesis or an accepted claim.
    Use(Fact),
    /// The comparison holds, since its slack is the summands plus a rest whose sign is evident.
    Show { that: Condition, by: Vec<Summand> },
    /// The comparison fails, since the steps lead from it to a contradiction.
    Refute { that: Condition, steps: Vec<ProofStep> },
    /// From here on a known equation replaces one unknown, or the highest power of it.
    Rewrite { equation: Condition, unknown: Expr },
    /// Like `Show`, for the goal's next conclusion.
    Conclude(Vec<Summand>),
    /// A stored step whose text has no meaning. That is an error, unless a contradiction comes before it.
    Unreadable(Error),
}

/// `weight * fact`, or the weight alone.
#[derive(Clone, Debug)]
pub struct Summand {
    pub weight: Expr,
    pub fact: Option<Fact>,
}

impl From<Expr> for Summand {
    fn from(weight: Expr) -> Summand {
        Summand { weight, fact: None }
    }
}
