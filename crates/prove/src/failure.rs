//! Why the search did not find a proof.

use pepcert_algebra::TooLarge;
use pepcert_elaborate::Fault;
use pepcert_method::{Condition, Error, Expr, OracleId, Program, Span};

#[derive(Clone, Debug)]
pub struct Failure {
    pub error: Error,
    pub cause: Cause,
}

#[derive(Clone, Debug)]
pub enum Cause {
    /// The proof as it is written does not work.
    Wrong,
    /// A sign was not shown, though more facts about the sequences might show it.
    Sign,
    /// Nothing supplied a subgradient of this member at this point.
    Subgradient(OracleId, Expr),
    /// The squares need a divisor that can vanish. Where this equation fails it does not, and where it holds they differ.
    Pivot(Condition),
    /// The search gave up, or the rules do not reach this far.
    GaveUp,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(cause: Cause, message: impl Into<String>) -> Failure {
        Failure { error: Error::new(Span::NONE, message), cause }
    }

    pub fn of(fault: Fault, program: &Program) -> Failure {
        let cause = match &fault {
            Fault::Sign { .. } => Cause::Sign,
            Fault::Subgradient { member, point } => Cause::Subgradient(*member, point.clone()),
            Fault::Invalid(_) | Fault::Refused(_) => Cause::Wrong,
            Fault::Unsupported(_) => Cause::GaveUp,
        };
        Failure { error: fault.explain(program), cause }
    }

    /// Gives it a place, if it has none.
    pub fn at(mut self, span: Span) -> Failure {
        if self.error.span.file == Span::NONE.file {
            self.error.span = span;
        }
        self
    }

    /// Says in which case it happened.
    pub fn within(mut self, case: impl std::fmt::Display) -> Failure {
        self.error.message = format!("{case}: {}", self.error.message);
        self
    }

    /// The checker calls the index of a sum `_j`, which no other name can be; people call it `j`.
    pub fn readable(self) -> Error {
        let words = self.error.message.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
        let message = words.map(|word| if word.starts_with("_j") { &word[1..] } else { word }).collect();
        Error { message, ..self.error }
    }

    pub fn is_definite(&self) -> bool {
        matches!(self.cause, Cause::Wrong | Cause::Subgradient(..))
    }
}

impl From<TooLarge> for Failure {
    fn from(limit: TooLarge) -> Failure {
        Failure::new(Cause::GaveUp, limit.to_string())
    }
}
