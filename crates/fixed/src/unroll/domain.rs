//! What a reading of a method has to supply.

use pepcert_algebra::{Rational, Signs};
use pepcert_method::{Claim, Class, Error, Name, OracleId};

/// One element of a family, such as `x[3]`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element {
    pub name: Name,
    pub indices: Vec<i64>,
}

impl std::fmt::Display for Element {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.indices.is_empty() { out.write_str(&self.name) } else { write!(out, "{}{:?}", self.name, self.indices) }
    }
}

/// An expression of type `Quantity` may turn out to be a `Scalar`.
pub enum Value<D: Domain + ?Sized> {
    Scalar(D::Scalar),
    Quantity(D::Quantity),
    Vector(D::Vector),
}

impl<D: Domain> Clone for Value<D> {
    fn clone(&self) -> Self {
        match self {
            Value::Scalar(scalar) => Value::Scalar(scalar.clone()),
            Value::Quantity(quantity) => Value::Quantity(quantity.clone()),
            Value::Vector(vector) => Value::Vector(vector.clone()),
        }
    }
}

/// Real numbers.
pub trait Arithmetic {
    type Scalar: Clone;

    fn number(&self, value: &Rational) -> Self::Scalar;
    fn integer(&self, value: i64) -> Self::Scalar {
        self.number(&pepcert_algebra::integer(value))
    }
    fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn negate(&self, a: &Self::Scalar) -> Self::Scalar;
    /// `None` unless the number is known to be nonzero.
    fn inverse(&self, a: &Self::Scalar) -> Option<Self::Scalar>;
    /// `None` unless the number is known to be nonnegative.
    fn sqrt(&self, a: &Self::Scalar) -> Option<Self::Scalar>;
    fn min(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    /// The largest integer not above the number, if it is known and fits.
    fn floor(&self, a: &Self::Scalar) -> Option<i64>;
    fn signs(&self, a: &Self::Scalar) -> Signs;
    /// For numbers that grow as they need: about how many binary digits stand before the point, or zeros after it.
    fn magnitude(&self, _: &Self::Scalar) -> u64 {
        0
    }
    /// For such numbers: the memory that a clone takes.
    fn bytes(&self, _: &Self::Scalar) -> usize {
        0
    }
}

/// The reason why a domain refuses a statement; the run adds the place.
type Refusable<T> = Result<T, String>;

/// Vectors, and the answers of functions and operators.
///
/// A subgradient belongs to a point, not to its position. Where `solution` or `proximal` made the point, `gradient`
/// returns the subgradient that they supplied; elsewhere it is arbitrary. A clone of a `Vector` is the same point.
/// So are some vectors that are made apart, as [`pepcert_method::identity`] says. A domain that chooses its answers
/// learns of those through `follows_questions`.
pub trait Domain: Arithmetic {
    type Vector: Clone;
    /// A number that is linear in function values and inner products, or a minimum of such.
    type Quantity: Clone;

    /// The memory that a clone takes.
    fn quantity_bytes(&self, _: &Self::Quantity) -> usize {
        0
    }
    /// Told of each assignment.
    fn assigned(&mut self, _element: &Element, _value: &Value<Self>) {}

    /// A member of a class; its parameters meet the class's conditions.
    fn declare(&mut self, member: OracleId, class: &'static Class, parameters: &[Self::Scalar]) -> Refusable<()>;
    fn free_point(&mut self, element: &Element) -> Refusable<Self::Vector>;
    /// A point at which the gradients of the members add up to zero.
    fn solution(&mut self, element: &Element, members: &[OracleId], minimizer: bool) -> Refusable<Self::Vector>;
    /// The hypothesis that `slack` has these signs; `part` counts the comparisons of one `assume`. The run gives an
    /// error its place.
    fn assume(&mut self, label: &Element, part: usize, slack: Value<Self>, signs: Signs) -> Result<(), Error>;
    /// A hypothesis with arguments.
    fn assume_for_all(&mut self, _claim: &Claim) -> Refusable<()> {
        Err("no instance is shown to meet an assumption for all points or scalars".into())
    }

    /// A curve comes into being. A domain that allows it gets the zero vector for each of its points.
    fn curve(&mut self) -> Refusable<()> {
        Err("a curve can only be used in proofs".into())
    }

    /// The linear combination; no terms give the zero vector.
    fn combine(&mut self, terms: Vec<(Self::Scalar, Self::Vector)>) -> Self::Vector;
    /// `grad(f, point)` or `T(point)`.
    fn gradient(&mut self, member: OracleId, point: &Self::Vector) -> Refusable<Self::Vector>;
    /// The p with `p + step * (sum of the members' gradients at p) = point`; the step is positive.
    fn proximal(&mut self, members: &[OracleId], step: &Self::Scalar, point: &Self::Vector) -> Refusable<Self::Vector>;

    /// Whether a question that leaves a choice comes through the two functions below when it is repeated.
    fn follows_questions(&self) -> bool {
        false
    }
    /// Whether two coefficients make one question; `None` if that cannot be told.
    fn are_one_number(&self, a: &Self::Scalar, b: &Self::Scalar) -> Option<bool> {
        match self.signs(&self.add(a, &self.negate(b))) {
            Signs::ZERO => Some(true),
            signs => signs.implies(Signs::NONZERO).then_some(false),
        }
    }
    /// The answer must equal the `earlier` one.
    fn gradient_again(
        &mut self,
        member: OracleId,
        point: &Self::Vector,
        _earlier: &Self::Vector,
    ) -> Refusable<Self::Vector> {
        self.gradient(member, point)
    }
    /// Each term must have the subgradient that it has at the `earlier` result.
    fn proximal_again(
        &mut self,
        members: &[OracleId],
        step: &Self::Scalar,
        point: &Self::Vector,
        _earlier: &Self::Vector,
    ) -> Refusable<Self::Vector> {
        self.proximal(members, step, point)
    }

    fn value(&mut self, member: OracleId, point: &Self::Vector) -> Refusable<Self::Quantity>;
    fn inner(&mut self, u: &Self::Vector, v: &Self::Vector) -> Self::Quantity;
    /// The constant plus the linear combination.
    fn total(&mut self, constant: Self::Scalar, terms: Vec<(Self::Scalar, Self::Quantity)>) -> Self::Quantity;
    /// The least of one or more. A maximum arrives as `-min(-a, -b)`.
    fn least(&mut self, quantities: Vec<Self::Quantity>) -> Refusable<Self::Quantity>;
}
