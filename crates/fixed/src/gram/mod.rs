//! The performance estimation problem of a method for one N: what is measured, and every inequality that is known, as
//! forms in function values and inner products.
//!
//! Every run of the method, on any members of the classes and in any dimension, gives values to the free vectors and
//! the scalars at which all rows hold. Nothing is normalised away: the solution is not the origin, nor its value zero.

mod finish;
mod linear;
mod listing;
mod names;
mod numbers;
mod record;
mod rows;
mod stated;
mod template;
mod vectors;

pub use names::{MemberQuery, Origin, ScalarName, VectorName};
pub use numbers::Coefficients;
pub use rows::Row;
pub use stated::is_used_at_points;
pub use vectors::{VectorNode, Vectors, merged};

use crate::unroll::{Arithmetic, Element, Settings, Unrolled};
use pepcert_algebra::Signs;
use pepcert_algebra::budget::{self, Budget};
use pepcert_method::{Class, Measure, Name, OracleId, Program, Property, Result, limits};
use record::Recorder;
use serde::{Deserialize, Serialize};

/// Far more than any problem takes that a solver can hold.
const MOST: Budget = Budget { bytes: 2 << 30, ..Budget::shares(4) };

/// Positions with coefficients. A position may occur more than once.
pub type Combination<S> = Vec<(usize, S)>;

/// `coefficient * inner(left, right)`, over `Gram::vectors`.
#[derive(Clone, Debug)]
pub struct Product<S> {
    pub coefficient: S,
    pub left: Combination<S>,
    pub right: Combination<S>,
}

/// The sum of a constant, of multiples of `Gram::scalars`, and of products.
#[derive(Clone, Debug)]
pub struct Form<S> {
    pub constant: S,
    pub scalars: Combination<S>,
    pub products: Vec<Product<S>>,
}

/// One answer of a function or an operator.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub point: usize,
    pub gradient: usize,
    /// The scalar that is the value. `None` for an operator, and for an indicator at a point of its set.
    pub value: Option<usize>,
    /// False where only the objective asks for the value, which may then be infinite.
    pub in_domain: bool,
}

/// A class inequality with the member's parameters put in. Its vectors are `u, gu, v, gv`, and its scalars `fu, fv`.
#[derive(Clone, Debug)]
pub struct Template<S> {
    pub name: Name,
    pub form: Form<S>,
    pub signs: Signs,
    /// 1 or 2.
    pub points: usize,
}

/// A function or an operator that belongs to a class.
#[derive(Clone, Debug)]
pub struct Member<S> {
    pub id: OracleId,
    pub name: Name,
    /// Of the prelude. A fact of a subclass is among the `axioms`, or else among the listed rows.
    pub class: &'static Class,
    pub parameters: Vec<S>,
    /// In the order in which the method asks for them.
    pub samples: Vec<Sample>,
    pub axioms: Vec<Template<S>>,
}

/// `form` has these signs: nonnegative, positive or zero.
#[derive(Clone, Debug)]
pub struct Listed<S> {
    pub form: Form<S>,
    pub signs: Signs,
    pub origin: Origin,
}

/// A point at which the gradients of some members add up to zero.
#[derive(Clone, Debug)]
pub struct StationaryPoint {
    pub point: usize,
    /// Positions in `Gram::members`.
    pub members: Vec<usize>,
    pub minimizer: bool,
}

/// What becomes of a question to a set-valued member that is written out a second time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Repeats {
    /// It gets the first answer, as the method means.
    Shared,
    /// It gets a new answer, unless it is asked at the very same vector. An upper bound for that holds all the more.
    #[default]
    Relaxed,
}

impl Repeats {
    pub fn is_relaxed(&self) -> bool {
        *self == Repeats::Relaxed
    }
}

#[derive(Clone, Debug)]
pub struct Gram<S> {
    pub vectors: Vectors<S>,
    /// For each vector, what it is.
    pub names: Vec<Option<VectorName>>,
    /// The unknown numbers. One that the problem does not mention may have no name.
    pub scalars: Vec<Option<ScalarName>>,
    pub members: Vec<Member<S>>,
    pub listed: Vec<Listed<S>>,
    pub objective: Form<S>,
    pub per: Option<Form<S>>,
    pub solutions: Vec<StationaryPoint>,
    /// Every vector and every coefficient that the method assigns, in order.
    pub points: Vec<(Element, usize)>,
    pub coefficients: Vec<(Element, S)>,
    /// For each question that leaves a choice, in the order asked: the subgradient, or the proximal point.
    pub choices: Vec<usize>,
    /// `Shared` only if that has made a difference.
    pub repeats: Repeats,
}

impl<S: Clone> Gram<S> {
    /// Runs the method, then its measure. A statement that the problem cannot express is an error.
    pub fn new<A: Coefficients<Scalar = S>>(
        program: &Program,
        numbers: &A,
        horizon: u32,
        settings: &Settings,
        measure: &Measure,
    ) -> Result<Gram<S>> {
        Gram::record(program, numbers, horizon, measure, Repeats::Shared, |run| run.execute(settings))
    }

    /// The same, where `execute` runs the method's statements.
    pub fn record<'p, A: Coefficients<Scalar = S>>(
        program: &'p Program,
        numbers: &'p A,
        horizon: u32,
        measure: &Measure,
        repeats: Repeats,
        execute: impl FnOnce(&mut Unrolled<'p, Recorder<'p, A>>) -> Result<()>,
    ) -> Result<Gram<S>> {
        limits::within(MOST, || {
            let mut run = Unrolled::start(program, Recorder::new(program, numbers, repeats), horizon);
            execute(&mut run)?;
            finish::finish(run, measure)
        })
    }

    /// The samples of a member at the solutions that are its own.
    pub fn anchors(&self, member: usize) -> Vec<Sample> {
        budget::charge(self.solutions.len() * self.members[member].samples.len());
        let class = self.members[member].class;
        let fits =
            |solution: &StationaryPoint| solution.members == [member] && class.takes_as_solution(solution.minimizer);
        let is_own = |point: usize| self.solutions.iter().any(|own| own.point == point && fits(own));
        self.members[member].samples.iter().copied().filter(|sample| is_own(sample.point)).collect()
    }

    /// Whether a zero gradient does not yet make this point the minimizer that it is.
    pub fn is_nonconvex(&self, solution: &StationaryPoint) -> bool {
        solution.minimizer && solution.members.iter().any(|&at| !self.members[at].class.convex)
    }
}

impl<S> Form<S> {
    pub fn constant(constant: S) -> Form<S> {
        Form { constant, scalars: Vec::new(), products: Vec::new() }
    }

    /// The memory that a clone takes.
    pub fn bytes(&self, numbers: &impl Arithmetic<Scalar = S>) -> usize {
        let list = |terms: &Combination<S>| terms.iter().map(|term| numbers.bytes(&term.1)).sum::<usize>();
        let product = |own: &Product<S>| 100 + numbers.bytes(&own.coefficient) + list(&own.left) + list(&own.right);
        numbers.bytes(&self.constant) + list(&self.scalars) + self.products.iter().map(product).sum::<usize>()
    }
}

impl<S> Member<S> {
    /// The constant that the class has for a property, such as L for `Property::Steepest`.
    pub fn constant(&self, property: Property) -> Option<&S> {
        self.class.constant(property).map(|at| &self.parameters[at])
    }
}
