//! What a class of functions or operators says of its members.

use crate::{Condition, Type, Var};
use std::sync::LazyLock;

/// A function is closed and proper; a monotone operator is maximal.
#[derive(Debug)]
pub struct Class {
    pub name: &'static str,
    pub parameters: Vec<Var>,
    /// What the parameters must satisfy.
    pub conditions: Vec<Condition>,
    pub axioms: Vec<Axiom>,
    pub operator: bool,
    /// There is exactly one gradient at each point.
    pub single_valued: bool,
    /// There is a (sub)gradient at each point.
    pub full_domain: bool,
    /// The proximal map exists and has one value, for each positive step that meets `step_conditions`.
    pub proximal: bool,
    /// In the parameters and `Class::step`. There are none if the class is convex or monotone.
    pub step_conditions: Vec<Condition>,
    /// The operator is a linear map.
    pub linear: bool,
    /// Its inequality holds at every linear combination of samples: see `Gram::spectrum`.
    pub spectral: bool,
    /// The value is 0 wherever there is a subgradient.
    pub indicator: bool,
    /// The function is convex, so Jensen's inequality holds.
    pub convex: bool,
    /// The operator is the orthogonal projection on one block of its `Oracle::partner`.
    pub block: bool,
    /// A curve or its velocity: a vector that depends on a scalar.
    pub of_time: bool,
    /// Data that meet the `characteristic` axioms at all pairs come from a member of the class.
    pub interpolable: bool,
}

#[derive(Debug)]
pub struct Axiom {
    pub name: &'static str,
    /// `E >= 0` or `E == 0`, in the class's parameters and the variables of `Slot`.
    pub statement: Condition,
    /// 1 or 2.
    pub points: usize,
    /// For each point, whether the axiom holds only where there is a (sub)gradient.
    pub needs_gradient: [bool; 2],
    /// One of those that a performance estimation problem imposes; the others follow from these.
    pub characteristic: bool,
    pub reach: Reach,
}

/// The points at which an axiom is stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// All points, and it stays the same when they all move alike.
    Relative,
    /// All points.
    Absolute,
    /// The first point is a solution of this member alone.
    FromSolution,
    /// All points; a performance estimation problem takes the second from the partner's samples.
    ToPartner,
    /// All points; a performance estimation problem takes both from the partner's samples.
    OfPartner,
}

/// The variables that stand for one point of an axiom.
#[derive(Debug)]
pub struct Slot {
    pub point: Var,
    pub gradient: Var,
    pub value: Var,
}

impl Slot {
    /// Those of `u` and of `v`.
    pub fn both() -> &'static [Slot; 2] {
        static SLOTS: LazyLock<[Slot; 2]> = LazyLock::new(|| {
            ["u", "v"].map(|name| Slot {
                point: Var::fresh(name, Type::Vector, false),
                gradient: Var::fresh(&format!("g{name}"), Type::Vector, false),
                value: Var::fresh(&format!("f{name}"), Type::Quantity, false),
            })
        });
        &SLOTS
    }
}

impl Class {
    pub const CURVE: &'static str = "curve";

    pub const BLOCK_SMOOTH: &'static str = "block_smooth_convex";

    /// The variable of `step_conditions`.
    pub fn step() -> &'static Var {
        static STEP: LazyLock<Var> = LazyLock::new(|| Var::fresh("step", Type::Scalar, false));
        &STEP
    }

    pub fn axiom(&self, name: &str) -> Option<&Axiom> {
        self.axioms.iter().find(|axiom| axiom.name == name)
    }
}
