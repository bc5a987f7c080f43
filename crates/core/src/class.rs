//! What a class of functions or operators says of its members.

use crate::{Condition, Expr, Name, Span, Type, Var};
use std::sync::LazyLock;

/// A class of the prelude. A function is closed and proper; a monotone operator is maximal.
///
/// A field that names a parameter holds its position in `parameters`.
#[derive(Clone, Debug, Default)]
pub struct Class {
    pub name: Name,
    pub parameters: Vec<Var>,
    /// What the parameters must satisfy.
    pub conditions: Vec<Condition>,
    pub axioms: Vec<Axiom>,
    pub operator: bool,
    /// What a member is, in words. Between braces stands a parameter, a point or an axiom.
    pub wording: String,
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
    pub spectrum: Option<Spectrum>,
    /// The value is 0 wherever there is a subgradient.
    pub indicator: bool,
    /// The function is convex, so Jensen's inequality holds.
    pub convex: bool,
    /// The function is least wherever 0 is a subgradient.
    pub invex: bool,
    /// The function is differentiable, and its curvature is at most this.
    pub most_curvature: Option<usize>,
    /// The function is strongly convex with this modulus.
    pub least_curvature: Option<usize>,
    /// The axiom that takes the place of the others where these two are equal, as a position in `axioms`.
    pub at_equal_curvatures: Option<usize>,
    /// What is declared together with a member.
    pub companions: Option<Companions>,
    /// The operator is the orthogonal projection on one block of its `Oracle::partner`.
    pub block: bool,
    /// A vector that depends on a scalar.
    pub of_time: Option<Motion>,
    /// Data that meet the `characteristic` axioms at all pairs come from a member of the class.
    pub interpolable: bool,
    /// That is known of data without function values, by a theorem that the checker does not use.
    pub interpolable_without_values: bool,
    /// If data also meet this between each point and one point v, some member through them lies above its tangent at v.
    pub above_tangent: Option<Axiom>,
    /// Whatever has all these properties, each with its constant, is a member. If there is none, nothing is known to be.
    pub includes: Vec<(Property, Option<usize>)>,
}

/// The Hessian or the operator H has `inner(H d - least d, most d - H d) >= 0` for every vector d.
#[derive(Clone, Copy, Debug)]
pub struct Spectrum {
    /// Without it, the least is `-most`.
    pub least: Option<usize>,
    pub most: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Companions {
    Adjoint,
    /// A projection for each parameter, and their sum.
    Blocks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Curve,
    Velocity,
}

/// A property of an operator, or of the gradient of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Monotone,
    /// Its slope is at least the constant.
    Strong,
    /// The Polyak-Lojasiewicz inequality, which follows from `Strong` with the same constant.
    Lojasiewicz,
    /// Its slope is at least the negative of the constant.
    Weak,
    /// Its slope is at most the constant.
    Steepest,
    /// The same, along one block.
    AlongBlock,
    Lipschitz,
    Nonexpansive,
    Cocoercive,
    /// Negatively comonotone.
    Comonotone,
    /// It is never longer than the constant.
    Bounded,
    /// The function is an indicator.
    Indicator,
    /// Of the domain.
    Diameter,
    /// The function is positively homogeneous.
    Homogeneous,
    Continuous,
    Affine,
    Symmetric,
    Skew,
}

/// A class that a file declares: the members of a class of the prelude that also meet some facts.
///
/// It has each trait of its base that holds of all members. It is never interpolable, and `includes` nothing.
#[derive(Debug)]
pub struct Subclass {
    /// No class of the prelude has it, and no other class of the method.
    pub name: Name,
    pub parameters: Vec<Var>,
    pub conditions: Vec<Condition>,
    /// What the facts call the member.
    pub member: Name,
    pub base: &'static Class,
    /// The parameters of the base, in terms of its own.
    pub arguments: Vec<Expr>,
    /// Those of the base, and then the facts. One whose name a later one takes is called `CLASS.NAME`.
    pub axioms: Vec<Axiom>,
    pub span: Span,
}

impl Subclass {
    pub fn facts(&self) -> &[Axiom] {
        &self.axioms[self.base.axioms.len()..]
    }
}

#[derive(Clone, Debug)]
pub struct Axiom {
    pub name: Name,
    /// One for each point that it is about.
    pub slots: Vec<Slot>,
    /// In the class's parameters and the variables of the slots. Only if the class is single-valued, it may put further
    /// questions: to `Axiom::MEMBER` and to `Axiom::PARTNER`.
    pub statement: Condition,
    /// One of those that a performance estimation problem imposes; the others follow from these.
    pub characteristic: bool,
    pub reach: Reach,
}

impl Axiom {
    pub const MEMBER: usize = 0;
    pub const PARTNER: usize = 1;
}

/// The points at which a performance estimation problem states an axiom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// The member's samples. It stays the same when they all move alike.
    Relative,
    /// The member's samples. It says the same when the two change places.
    Absolute,
    /// The first point is a solution.
    FromSolution,
    /// The second point is a sample of the partner.
    ToPartner,
    /// Both are.
    OfPartner,
    /// A fact of a `Subclass`, of which nothing more is known: every list of samples that fits its slots.
    Every,
}

/// The variables that stand for one point of an axiom.
#[derive(Clone, Debug)]
pub struct Slot {
    pub point: Var,
    pub gradient: Var,
    pub value: Var,
    /// It ranges over the minimizers of the function, or the zeros of the operator, and its gradient is 0.
    pub is_solution: bool,
    /// A proof may use the axiom only where there is a (sub)gradient.
    pub needs_gradient: bool,
}

impl Class {
    /// The variable of `step_conditions`.
    pub fn step() -> &'static Var {
        static STEP: LazyLock<Var> = LazyLock::new(|| Var::fresh("step", Type::Scalar, false));
        &STEP
    }

    /// Whether the facts that start at a solution hold at a point where the gradient is 0.
    pub fn takes_as_solution(&self, is_minimizer: bool) -> bool {
        is_minimizer || self.operator || self.invex
    }

    pub fn asks_for(&self, property: Property) -> bool {
        self.includes.iter().any(|own| own.0 == property)
    }

    /// The parameter that is the constant of one of the properties in `includes`.
    pub fn constant(&self, property: Property) -> Option<usize> {
        self.includes.iter().find(|own| own.0 == property)?.1
    }
}
