//! Why the kernel does not take a step.

use crate::Obligation;
use pepcert_algebra::TooLarge;
use pepcert_core::{Expr, OracleId, Span};

pub(crate) type Result<T> = std::result::Result<T, Refusal>;

#[derive(Clone, Debug)]
pub enum Refusal {
    /// The rule does not apply to what the trace gives it.
    Misapplied,
    /// A reason, an identity or a line does not show what it should.
    NotShown,
    /// A term has a wrong type, or a variable that is not in scope.
    IllTyped(Expr),
    /// No step has given this term a value.
    NoValue(Expr),
    /// Nothing that was unfolded supplies a subgradient of `member` at `point`.
    NoSubgradient {
        member: OracleId,
        point: Expr,
    },
    NotAnIndex(Expr),
    /// The exponent of this power is no integer combination of indices.
    NotAnExponent(Expr),
    /// The indices of this element do not tell which pass of each loop assigns it.
    AmbiguousPass(Expr),
    /// Two terms of the sum in this proximal map can be infinite.
    ProximalOfSum(Expr),
    NotAMinimizer(Expr),
    /// This point of the axiom must be a solution of the member alone.
    NotFromSolution {
        member: OracleId,
        axiom: usize,
        slot: usize,
    },
    /// The start of an induction mentions a variable of the claim.
    MovingStart(Expr),
    NoTelescope {
        claim: usize,
        obstacle: Obstacle,
    },
    /// The equation does not mention the symbol that it is solved for.
    NoPivot,
    NotAccepted(usize),
    /// The definitions are not shown to have a solution.
    NotInOrder,
    /// This obligation of the method or of the statement is not discharged.
    OpenObligation(Box<Obligation>),
    TooLarge(Span, TooLarge),
}

/// Why a claim does not telescope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It has not exactly one range and one comparison.
    Shape,
    /// A condition depends on the index, or on the time by more than `t > 0`.
    Condition,
    /// It compares by `!=`.
    Relation,
    /// Neither side is the other at the next index.
    Sides,
}

impl From<TooLarge> for Refusal {
    fn from(limit: TooLarge) -> Refusal {
        Refusal::TooLarge(Span::NONE, limit)
    }
}

pub(crate) fn ensure(holds: bool, otherwise: Refusal) -> Result<()> {
    if holds { Ok(()) } else { Err(otherwise) }
}
