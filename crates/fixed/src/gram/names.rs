//! What each vector, unknown number and listed row of a problem is, and the text by which a certificate knows it.

use super::{Gram, Row};
use crate::unroll::Element;
use pepcert_method::Name;
use pepcert_method::describe::enclosed;

/// A vector that is assigned, free or part of a sample. It is the first of these that fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VectorName {
    /// The first element that it is assigned to, as a position in `Gram::points`.
    Element(usize),
    /// The point of a sample. These are counted in the order in which they were made.
    Point(usize),
    Gradient(MemberQuery),
    /// A free vector. These are counted too.
    Unused(usize),
}

/// An unknown number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScalarName {
    Value(MemberQuery),
    /// A `min`. Those that the problem mentions are counted.
    Least(usize),
}

/// A position in `Gram::members`, and the vector at which that member is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MemberQuery {
    pub member: usize,
    pub point: usize,
}

/// Where a listed row comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// One comparison of an `assume`. The label is its name, with the indices of the loops around it. The points
    /// are its arguments.
    Assumption { label: Element, part: usize, points: Vec<usize> },
    /// A position in `Measure::given`.
    Given(usize),
    /// One part of a `min`, less the scalar that is this `min`. In a run, one of those rows is zero.
    Least { scalar: usize, part: usize },
    /// The vector `solution` is a global minimizer, so the function is no smaller at `point`.
    Minimum { solution: usize, point: usize },
    /// This scalar is the value of an indicator.
    Nonnegative(usize),
    /// An axiom of a member that is not `Reach::Relative`, at these vectors.
    Axiom { member: usize, axiom: Name, points: Vec<usize> },
    /// The answers of two different blocks.
    Orthogonal([MemberQuery; 2]),
}

impl Origin {
    pub fn is_hypothesis(&self) -> bool {
        matches!(self, Origin::Assumption { .. } | Origin::Given(_))
    }

    /// The vectors at which a statement about all points is taken.
    pub fn points(&self) -> &[usize] {
        match self {
            Origin::Assumption { points, .. } | Origin::Axiom { points, .. } => points,
            _ => &[],
        }
    }
}

impl<S> Gram<S> {
    /// Such as `x[3]`, `point#0` or `grad(f, x[3])`; empty for a vector with no name.
    pub fn vector_text(&self, vector: usize) -> String {
        match self.names[vector] {
            None => String::new(),
            Some(VectorName::Element(at)) => self.points[at].0.to_string(),
            Some(VectorName::Point(count)) => format!("point#{count}"),
            Some(VectorName::Unused(count)) => format!("unused#{count}"),
            Some(VectorName::Gradient(asked)) if self.members[asked.member].class.operator => self.applied(asked),
            Some(VectorName::Gradient(MemberQuery { member, point })) => {
                format!("grad({}, {})", self.members[member].name, self.vector_text(point))
            }
        }
    }

    /// Such as `f(x[3])` or `min#0`; empty for a scalar with no name.
    pub fn scalar_text(&self, scalar: usize) -> String {
        match self.scalars[scalar] {
            None => String::new(),
            Some(ScalarName::Value(asked)) => self.applied(asked),
            Some(ScalarName::Least(count)) => format!("min#{count}"),
        }
    }

    /// Such as `interpolation(f, x[1], xs)`, `bounded(f, x[0])` or `given#0`.
    pub fn row_text(&self, row: Row) -> String {
        match row {
            Row::Listed(at) => self.origin_text(&self.listed[at].origin),
            Row::Axiom { member, axiom, u, v } => {
                let own = &self.members[member];
                let points = [u, v].map(|sample| own.samples[sample].point);
                self.axiom_text(member, &own.axioms[axiom].name, &points[..own.axioms[axiom].points])
            }
        }
    }

    fn origin_text(&self, origin: &Origin) -> String {
        match *origin {
            Origin::Assumption { ref label, part, ref points } => {
                let label = label.to_string();
                // Built-in rows of these names also take two vectors.
                let is_taken = !points.is_empty() && ["minimum", "orthogonal"].contains(&&*label);
                let label = if is_taken { format!("assume {label}") } else { label };
                let points = enclosed(&points.iter().map(|&point| self.vector_text(point)).collect::<Vec<_>>());
                if part == 0 { format!("{label}{points}") } else { format!("{label}{points}#{part}") }
            }
            Origin::Given(at) => format!("given#{at}"),
            Origin::Least { scalar, part } => format!("{}#{part}", self.scalar_text(scalar)),
            Origin::Minimum { solution, point } => {
                format!("minimum({}, {})", self.vector_text(solution), self.vector_text(point))
            }
            Origin::Nonnegative(value) => format!("nonnegative({})", self.scalar_text(value)),
            Origin::Axiom { member, ref axiom, ref points } => self.axiom_text(member, axiom, points),
            Origin::Orthogonal([first, second]) => {
                format!("orthogonal({}, {})", self.applied(first), self.applied(second))
            }
        }
    }

    fn axiom_text(&self, member: usize, axiom: &str, points: &[usize]) -> String {
        let points: String = points.iter().map(|&point| format!(", {}", self.vector_text(point))).collect();
        format!("{axiom}({}{points})", self.members[member].name)
    }

    fn applied(&self, MemberQuery { member, point }: MemberQuery) -> String {
        format!("{}({})", self.members[member].name, self.vector_text(point))
    }
}
