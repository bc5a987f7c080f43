//! A proof with every reason written out. Anyone may build one; only the checks in this crate give it weight.

use crate::Cover;
use pepcert_algebra::{Poly, Rational, Signs, Symbol};
use pepcert_core::{Condition, Expr, OracleId, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

#[derive(Clone, Debug)]
pub enum Trace {
    /// On the index at `position` of a claim, and only at the root of its trace.
    Induction {
        position: usize,
        direction: Direction,
        base: Box<Trace>,
        step: Box<Trace>,
    },
    Cases {
        condition: Condition,
        holds: Box<Trace>,
        fails: Box<Trace>,
    },
    Direct {
        steps: Vec<TraceStep>,
        end: End,
    },
}

/// How a case ends. The numbers are positions of lines.
#[derive(Clone, Debug)]
pub enum End {
    /// A line for each conclusion.
    Conclusions(Vec<usize>),
    /// A line whose number can have no sign.
    Contradiction(usize),
}

/// Steps add [lines](crate::Line), which are numbered from 0. `by` has a reason for each side condition, in order.
#[derive(Clone, Debug)]
pub enum TraceStep {
    /// Adds a line for each conclusion of the source.
    Use { source: GeneralFact, by: Vec<Reason> },
    /// From here on, terms are evaluated with this equation. Adds no line.
    Substitute { equation: Equation, by: Vec<Reason> },
    /// Adds a line.
    Note(SignArgument),
    /// The `slack` of the comparison is the summands plus a rest, and the signs of that sum and of the line
    /// `slack` together give the comparison. Adds three lines: the rest, the sum, and the comparison.
    Show { that: Condition, slack: usize, summands: Vec<TraceSummand>, rest: Option<SignArgument> },
    /// With the comparison as their first line, the steps reach a contradiction. Adds only a line for its negation.
    Refute { that: Condition, steps: Vec<TraceStep>, contradiction: usize },
}

/// The line `weight`, times the sum of the lines `facts` if there are any.
#[derive(Clone, Debug)]
pub struct TraceSummand {
    pub weight: usize,
    pub facts: Vec<usize>,
}

/// Why a side condition holds.
#[derive(Clone, Debug)]
pub enum Reason {
    Indices(Cover),
    Signs(SignArgument),
}

/// A general statement, with values for its variables.
#[derive(Clone, Debug)]
pub enum GeneralFact {
    /// One of the goal's premises.
    Premise(usize),
    /// For each term of the oracle, the axiom of its class at this position.
    Axiom { oracle: OracleId, axioms: Vec<usize>, points: Vec<Expr> },
    /// For each term f of the oracle, `f((1 - t) u + t v) <= (1 - t) f(u) + t f(v)`.
    Jensen { oracle: OracleId, share: Expr, points: [Expr; 2] },
    /// The function that `solution` minimizes is no lower at `point`.
    Minimum { solution: Expr, point: Expr },
    /// A hypothesis, an accepted claim or the hypothesis of an induction.
    Claim { claim: usize, values: Vec<Expr> },
    /// A claim added up over its range, with a value for each argument; or integrated from 0 to a time.
    Telescope { claim: usize, values: Vec<Expr> },
    /// `min(a, b)` is at most a and at most b.
    Least(Expr),
    /// A power with a natural exponent is on the same `side` of 1 as its base, if that is not negative.
    Growth { power: Expr, side: Signs },
}

/// What a term is replaced by.
#[derive(Clone, Debug)]
pub enum Equation {
    /// `index == value`: the index is replaced everywhere, also inside other terms.
    Fix(Condition),
    /// An element or a fold is the term that it unfolds to.
    Unfold(Expr, Unfolding),
    /// A variable, an element or a fold has the value of its unfolding if it has one, and is otherwise an unknown.
    Name(Expr),
    /// `1/divisor`. The factors multiply to the divisor's numerator, and become the denominator.
    Reciprocal { divisor: Expr, factors: Vec<(Poly, u32)> },
    /// `sqrt(r)` is a symbol s with `s^2 = r`.
    Root(Expr),
    /// `base^(variable - start)` is a symbol. The exponent is natural, or else the base has a reciprocal.
    Exponential { base: Expr, variable: Var, start: i32, is_natural: bool },
    /// `c^(a*k + b)` is `(c^(k - start))^a * c^(b + a*start)`, with a start for each variable of the exponent.
    Power { power: Expr, starts: Vec<i32> },
    /// `min(a, b)` is the operand at this position, or with none an unknown.
    Least(Expr, Option<usize>),
    /// A value or a gradient of one member, or a proximal point.
    Answer(Expr),
    /// At this solution, the gradient of one term is minus the sum of the others.
    Balance(Expr),
    /// The equation replaces a vector, or the highest power of a symbol. The factors are those of its coefficient.
    Solve { equation: Condition, unknown: Unknown, factors: Vec<(Poly, u32)> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfolding {
    /// The definition at this position among an element's [candidates](crate::Layout::candidates).
    Definition(usize),
    /// A sum or a product with no term.
    Empty,
    /// A fold with one term, which is named as its first or as its last.
    Single { first: bool },
    /// A fold is the shorter fold joined with its first or its last term.
    Split { first: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    Symbol(Symbol),
    Vector(usize),
}

/// A number, built in such a way that its signs can be read off.
#[derive(Clone, Debug)]
pub enum SignArgument {
    Line(usize),
    /// The value of a term. Nothing is known of its sign.
    Term(Expr),
    /// A term, by its head and an argument for each operand that decides its sign.
    Head(Expr, Vec<SignArgument>),
    /// A polynomial, by the signs of its terms. Each line gives those of one symbol.
    Polynomial(Poly, Vec<usize>),
    /// A linear polynomial in indices, by the premises on them.
    Integer {
        poly: Poly,
        signs: Signs,
        cover: Cover,
    },
    /// The squared norm of the unknown vector at this position.
    Square(usize),
    Sum(Vec<SignArgument>),
    /// A constant times powers. A factor with a negative exponent is not zero.
    Product(Rational, Vec<(SignArgument, i32)>),
    /// A polynomial that divides a nonzero number is not zero.
    Factor(Poly, Box<SignArgument>),
    /// The same number, after the latest [`Equation::Solve`].
    Rewritten(Box<SignArgument>),
    /// Two arguments about one number.
    Both(Box<SignArgument>, Box<SignArgument>),
}
