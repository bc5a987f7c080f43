//! Proofs as they are written.

use pepcert_method::{Condition, Expr, Name, OracleId, Span};

/// The proof as it is written. It guides the search; the checker does not read it.
#[derive(Clone, Debug)]
pub enum Hint {
    Auto,
    Direct(Script),
    Induction { step: Script, base: Script },
}

pub type Script = Vec<HintLine>;

impl Hint {
    /// Those of the step come before those of the base.
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Hint::Auto => Vec::new(),
            Hint::Direct(script) => terms(script),
            Hint::Induction { step, base } => [terms(step), terms(base)].concat(),
        }
    }
}

/// The terms of all the branches.
pub fn terms(script: &[HintLine]) -> Vec<&Term> {
    let mut found = Vec::new();
    for line in script {
        match line {
            HintLine::Term(term) => found.push(term),
            HintLine::Branch(_, then, otherwise) => found.extend(terms(then).into_iter().chain(terms(otherwise))),
        }
    }
    found
}

#[derive(Clone, Debug)]
pub enum HintLine {
    Term(Term),
    Branch(Condition, Script, Script),
}

/// `weight * fact`. With no fact, the weight is itself a number to be shown nonnegative.
#[derive(Clone, Debug)]
pub struct Term {
    pub weight: Expr,
    pub fact: Option<Fact>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Fact {
    /// A class inequality at some points; for a sum, that of each term added up.
    Axiom { name: Name, oracle: OracleId, points: Vec<Expr> },
    /// `jensen(f, t, u, v)`: `f((1 - t) u + t v) <= (1 - t) f(u) + t f(v)`.
    Jensen { oracle: OracleId, share: Expr, points: [Expr; 2] },
    /// `minimum(xs, u)`: the function that `solution` minimizes is no lower at `point`.
    Minimum { solution: Expr, point: Expr },
    /// `claims[claim]`, with a value for each of its variables.
    Instance { claim: usize, values: Vec<Expr> },
    /// `claims[claim]` added up over its range, with a value for each of its arguments; or integrated from 0 to a time.
    Telescope { claim: usize, values: Vec<Expr> },
}

impl Fact {
    pub fn operands(&self) -> Vec<Expr> {
        match self {
            Fact::Jensen { share, points: [u, v], .. } => vec![share.clone(), u.clone(), v.clone()],
            Fact::Minimum { solution, point } => vec![solution.clone(), point.clone()],
            Fact::Axiom { points: all, .. }
            | Fact::Instance { values: all, .. }
            | Fact::Telescope { values: all, .. } => all.clone(),
        }
    }
}
