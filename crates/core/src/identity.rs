//! Which points are one point. A set-valued member gives one answer at each, and proofs, bounds and instances all ask
//! here.
//!
//! - A `point`, an argument of a claim, and a name for a linear combination are each a point of their own.
//! - A name for another name, for an answer or for a proximal step is that same point.
//! - Two answers, or two proximal steps, are one if they ask the same members at one point, with equal steps.
//! - Two combinations without a name are one if, with sums and multiples written out, they have the same points in the
//!   same order with equal coefficients.

use crate::{Core, Expr, Fold, Kind, OracleId, Query, Type};
use pepcert_algebra::budget;
use std::collections::HashMap;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Identity(usize);

impl Identity {
    /// Of a point that may or may not be an earlier one, since two numbers are too close to compare.
    pub const UNDECIDED: Identity = Identity(0);
}

/// How a point is made of others, without its numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Skeleton {
    Combination(Vec<Identity>),
    Answer(Query, Vec<OracleId>, Vec<Identity>),
}

/// The points met so far, with numbers of the type `N`.
#[derive(Clone, Debug)]
pub struct Identities<N> {
    count: usize,
    made: HashMap<Skeleton, Vec<(Vec<N>, Identity)>>,
}

impl<N> Default for Identities<N> {
    fn default() -> Self {
        Identities { count: 0, made: HashMap::new() }
    }
}

impl<N> Identities<N> {
    /// A point that is no other.
    pub fn fresh(&mut self) -> Identity {
        budget::keep(200);
        self.count += 1;
        Identity(self.count)
    }

    pub fn count(&self) -> usize {
        self.count
    }
}

/// Whether a name that is defined by this expression is the same point as the expression.
pub fn is_looked_through(definition: &Expr) -> bool {
    definition.ty == Type::Vector && matches!(definition.kind, Kind::Element(_) | Kind::Oracle(..))
}

/// A way to read the numbers and the names in an expression.
pub trait Interpretation: Sized {
    type Number: Clone;
    type Error;

    fn method(&self) -> &Core;
    fn identities(&self) -> &Identities<Self::Number>;
    fn identities_mut(&mut self) -> &mut Identities<Self::Number>;
    fn number(&mut self, scalar: &Expr) -> Result<Self::Number, Self::Error>;
    /// `None` if that cannot be told.
    fn are_equal(&self, a: &Self::Number, b: &Self::Number) -> Result<Option<bool>, Self::Error>;
    /// Of an element, a variable, or a sum that has no `indices`.
    fn identity_of_name(&mut self, name: &Expr) -> Result<Identity, Self::Error>;
    /// The indices of a sum over a range, if they are known.
    fn indices(&mut self, sum: &Expr) -> Result<Option<RangeInclusive<i64>>, Self::Error>;
}

pub fn identify<R: Interpretation>(reading: &mut R, point: &Expr) -> Result<Identity, R::Error> {
    let (mut numbers, mut parts) = (Vec::new(), Vec::new());
    let shape = match &point.kind {
        Kind::Element(_) | Kind::Var(_) => return reading.identity_of_name(point),
        Kind::Oracle(query, oracle) => {
            for operand in &point.operands {
                match operand.ty {
                    Type::Vector => parts.push(identify(reading, operand)?),
                    _ => numbers.push(reading.number(operand)?),
                }
            }
            Skeleton::Answer(*query, reading.method().oracles[*oracle].terms.clone(), parts)
        }
        _ => {
            write_out(reading, point, &Expr::integer(1), &mut numbers, &mut parts)?;
            Skeleton::Combination(parts)
        }
    };
    find_or_add(reading, shape, numbers)
}

/// Adds the coefficients and the points of `factor * vector`.
fn write_out<R: Interpretation>(
    reading: &mut R,
    vector: &Expr,
    factor: &Expr,
    numbers: &mut Vec<R::Number>,
    parts: &mut Vec<Identity>,
) -> Result<(), R::Error> {
    budget::charge(100);
    let operands = &vector.operands;
    let part = match &vector.kind {
        Kind::Origin | Kind::Sum => {
            return operands.iter().try_for_each(|term| write_out(reading, term, factor, numbers, parts));
        }
        Kind::Negation => return write_out(reading, &operands[0], &factor.negated(), numbers, parts),
        Kind::Product if let Some(at) = operands.iter().position(|operand| operand.ty == Type::Vector) => {
            let mut factors = operands.clone();
            factors[at] = factor.clone();
            let factor = Expr::new(Kind::Product, factors, Type::Scalar, vector.span);
            return write_out(reading, &operands[at], &factor, numbers, parts);
        }
        Kind::Fold(Fold::Sum, index) if let Some(mut indices) = reading.indices(vector)? => {
            let term = |at: i64| operands[2].substitute(&[(index.id, Expr::integer(at))]);
            return indices.try_for_each(|at| write_out(reading, &term(at), factor, numbers, parts));
        }
        Kind::Oracle(..) => identify(reading, vector)?,
        _ => reading.identity_of_name(vector)?,
    };
    budget::keep(150);
    numbers.push(reading.number(factor)?);
    parts.push(part);
    Ok(())
}

fn find_or_add<R: Interpretation>(
    reading: &mut R,
    shape: Skeleton,
    numbers: Vec<R::Number>,
) -> Result<Identity, R::Error> {
    let (Skeleton::Combination(parts) | Skeleton::Answer(_, _, parts)) = &shape;
    if parts.contains(&Identity::UNDECIDED) {
        return Ok(Identity::UNDECIDED);
    }
    'earlier: for (others, identity) in reading.identities().made.get(&shape).into_iter().flatten() {
        let mut is_decided = true;
        for (own, other) in numbers.iter().zip(others) {
            budget::charge(50);
            match reading.are_equal(own, other)? {
                Some(true) => {}
                Some(false) => continue 'earlier,
                None => is_decided = false,
            }
        }
        return Ok(if is_decided { *identity } else { Identity::UNDECIDED });
    }
    let identities = reading.identities_mut();
    let identity = identities.fresh();
    identities.made.entry(shape).or_default().push((numbers, identity));
    Ok(identity)
}
