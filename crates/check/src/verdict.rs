//! What the checker says of a statement.

use pepcert_fixed::bound::AcceptedEnd;
use pepcert_fixed::instance::Refutation;
use pepcert_kernel::Theorem;
use pepcert_method::Error;

/// A statement in words, as the checker derived it from the method's text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WordedStatement {
    /// The claim or the measure.
    pub name: String,
    /// `lemma`, `theorem`, `bound` or `counterexample`.
    pub kind: &'static str,
    pub text: String,
    /// The `assume` statements that it rests on.
    pub assumptions: Vec<String>,
    pub cites: Vec<String>,
}

/// What a statement says, as the value that its check returned.
#[derive(Clone, Debug)]
pub enum Established {
    /// A claim, for every N.
    Claim(Theorem),
    End(AcceptedEnd),
    Refutation(Refutation),
}

/// A statement that has passed the checker. There is no other way to get one.
#[derive(Clone, Debug)]
pub struct Verified {
    statement: WordedStatement,
    established: Established,
}

impl Verified {
    pub(crate) fn new(established: Established, statement: WordedStatement) -> Verified {
        Verified { statement, established }
    }

    pub fn statement(&self) -> &WordedStatement {
        &self.statement
    }

    pub fn established(&self) -> &Established {
        &self.established
    }
}

/// A statement whose evidence does not establish it.
#[derive(Clone, Debug)]
pub struct Rejection {
    pub statement: WordedStatement,
    pub cause: Error,
}

pub type Verdict = Result<Verified, Box<Rejection>>;
