//! Real numbers that remember how they were computed, so that `(1 - t) + t` is exactly 1 for an irrational `t` too.

use super::Ball;
use num_traits::{One, Zero};
use pepcert_algebra::{BigInt, Rational, Signs, budget, exact_sqrt, integer, product, sum};
use std::collections::{BTreeMap, HashMap};
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A rational that grows past this many bits is kept as an enclosure.
const EXACT_BITS: u64 = 1 << 14;
/// The most terms that one proof of an identity may write.
const EFFORT: usize = 50_000;

/// A number of one `Reals`.
#[derive(Clone, Debug)]
pub enum Real {
    Exact(Rational),
    /// The result of the operation with this number, and an enclosure of it.
    Enclosed(usize, Arc<Ball>),
}

/// Equal values were computed in the same way. Others may still be the same number.
impl PartialEq for Real {
    fn eq(&self, other: &Real) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Real {}

impl Hash for Real {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl Real {
    /// The memory that a clone takes.
    pub fn bytes(&self) -> usize {
        if let Real::Exact(value) = self { 64 + budget::bytes(budget::bits(value)) } else { 64 }
    }

    fn identity(&self) -> Result<(&BigInt, &BigInt), usize> {
        match self {
            Real::Exact(value) => Ok((value.numer(), value.denom())),
            Real::Enclosed(number, _) => Err(*number),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Sum(Real, Real),
    Product(Real, Real),
    Inverse(Real),
    Sqrt(Real),
    Min(Real, Real),
}

#[derive(Debug, Default)]
struct OperationLog {
    operations: Vec<Operation>,
    results: HashMap<Operation, Real>,
    /// The first number met with each value, to 64 binary places.
    first: HashMap<BigInt, Real>,
}

/// The arithmetic. Clones share their numbers.
#[derive(Clone, Debug)]
pub struct Reals {
    bits: u64,
    history: Arc<Mutex<OperationLog>>,
}

impl Reals {
    /// Enclosures have `bits` binary places.
    pub fn new(bits: u64) -> Reals {
        Reals { bits, history: Arc::default() }
    }

    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// An operation that is abandoned poisons the lock, but leaves the history whole: it is charged before it writes.
    fn history(&self) -> MutexGuard<'_, OperationLog> {
        self.history.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn operation(&self, number: usize) -> Operation {
        self.history().operations[number].clone()
    }

    pub fn ball(&self, value: &Real) -> Ball {
        match value {
            Real::Exact(value) => Ball::new(value, self.bits),
            Real::Enclosed(_, ball) => Ball::clone(ball),
        }
    }

    fn key(&self, ball: &Ball) -> BigInt {
        ((&ball.middle >> self.bits.saturating_sub(65)) + 1) >> 1
    }

    fn record(&self, operation: Operation, ball: Ball) -> Real {
        let operands = match &operation {
            Operation::Sum(a, b) | Operation::Product(a, b) | Operation::Min(a, b) => a.bytes() + b.bytes(),
            Operation::Inverse(a) | Operation::Sqrt(a) => a.bytes(),
        };
        let bytes = 300 + 2 * (operands + budget::bytes(ball.size()));
        budget::charge(bytes / 2);
        let (key, mut history) = (self.key(&ball), self.history());
        if let Some(value) = history.results.get(&operation) {
            return value.clone();
        }
        budget::keep(bytes);
        let value = Real::Enclosed(history.operations.len(), Arc::new(ball));
        history.results.insert(operation.clone(), value.clone());
        history.operations.push(operation);
        history.first.entry(key).or_insert_with(|| value.clone());
        value
    }

    pub fn signs(&self, value: &Real) -> Signs {
        match value {
            Real::Exact(value) => Signs::of(value.numer().cmp(&BigInt::ZERO)),
            Real::Enclosed(_, ball) => ball.signs(),
        }
    }

    pub fn add(&self, a: &Real, b: &Real) -> Real {
        budget::charge((a.bytes() + b.bytes()) / 2);
        match (a, b) {
            (Real::Exact(zero), other) | (other, Real::Exact(zero)) if zero.is_zero() => other.clone(),
            (Real::Exact(a), Real::Exact(b)) if are_short(a, b) => Real::Exact(sum(a, b)),
            _ => {
                let total = self.record(Operation::Sum(a.clone(), b.clone()), self.ball(a).add(&self.ball(b)));
                if self.signs(&total) == Signs::ANY && self.is_zero(&total) { Real::Exact(integer(0)) } else { total }
            }
        }
    }

    pub fn mul(&self, a: &Real, b: &Real) -> Real {
        budget::charge((a.bytes() + b.bytes()) / 2);
        match (a, b) {
            (Real::Exact(zero), _) | (_, Real::Exact(zero)) if zero.is_zero() => Real::Exact(integer(0)),
            (Real::Exact(one), other) | (other, Real::Exact(one)) if one.is_one() => other.clone(),
            (Real::Exact(a), Real::Exact(b)) if are_short(a, b) => Real::Exact(product(a, b)),
            _ => self.record(Operation::Product(a.clone(), b.clone()), self.ball(a).mul(&self.ball(b), self.bits)),
        }
    }

    pub fn negate(&self, a: &Real) -> Real {
        match a {
            Real::Exact(a) => Real::Exact(-a),
            Real::Enclosed(_, ball) => {
                self.record(Operation::Product(Real::Exact(integer(-1)), a.clone()), ball.negated())
            }
        }
    }

    /// `None` unless the number is known to be nonzero.
    pub fn inverse(&self, a: &Real) -> Option<Real> {
        match a {
            Real::Exact(a) => (!a.is_zero()).then(|| Real::Exact(a.recip())),
            Real::Enclosed(_, ball) => Some(self.record(Operation::Inverse(a.clone()), ball.inverse(self.bits)?)),
        }
    }

    /// `None` unless the number is known to be nonnegative. An earlier number is reused if it is shown to be the root.
    pub fn sqrt(&self, a: &Real) -> Option<Real> {
        if let Real::Exact(value) = a
            && let Some(root) = exact_sqrt(value)
        {
            return Some(Real::Exact(root));
        }
        let ball = self.ball(a).sqrt(self.bits)?;
        let earlier = self.history().first.get(&self.key(&ball)).cloned();
        let is_root = |root: &Real| self.signs(root) == Signs::POSITIVE && self.are_equal(&self.mul(root, root), a);
        Some(earlier.filter(is_root).unwrap_or_else(|| self.record(Operation::Sqrt(a.clone()), ball)))
    }

    pub fn min(&self, a: &Real, b: &Real) -> Real {
        match self.signs(&self.add(a, &self.negate(b))) {
            Signs::POSITIVE => b.clone(),
            Signs::NEGATIVE | Signs::ZERO => a.clone(),
            _ => self.record(Operation::Min(a.clone(), b.clone()), self.ball(a).min(&self.ball(b))),
        }
    }

    /// The largest integer not above the number, if it is known.
    pub fn floor(&self, a: &Real) -> Option<BigInt> {
        budget::charge(a.bytes().pow(2) / 64);
        match a {
            Real::Exact(a) => Some(a.floor().to_integer()),
            Real::Enclosed(_, ball) => {
                let floor = ball.high() >> self.bits;
                let is_sure =
                    floor == ball.low() >> self.bits || self.are_equal(a, &Real::Exact(integer(floor.clone())));
                is_sure.then_some(floor)
            }
        }
    }

    fn are_equal(&self, a: &Real, b: &Real) -> bool {
        self.signs(&self.add(a, &self.negate(b))) == Signs::ZERO
    }

    /// The earliest number shown to equal this one. Later identities are shorter in terms of it.
    pub fn earliest(&self, value: Real) -> Real {
        let Real::Enclosed(number, ball) = &value else { return value };
        let earlier = self.history().first.get(&self.key(ball)).cloned();
        let is_earlier = |other: &Real| matches!(other, Real::Enclosed(own, _) if own < number);
        earlier.filter(|other| is_earlier(other) && self.are_equal(other, &value)).unwrap_or(value)
    }

    fn is_zero(&self, value: &Real) -> bool {
        let mut polynomial = Polynomial::new();
        add_term(&mut polynomial, Vec::new(), integer(1), &[value]);
        vanishes(&self.history().operations, polynomial).is_some()
    }
}

fn are_short(a: &Rational, b: &Rational) -> bool {
    [a, b].iter().all(|value| value.numer().bits() + value.denom().bits() <= EXACT_BITS)
}

/// In the results of operations. A monomial lists their numbers, the latest first.
type Polynomial = BTreeMap<Vec<usize>, Rational>;

/// Adds `coefficient * monomial * factors`.
fn add_term(polynomial: &mut Polynomial, mut monomial: Vec<usize>, mut coefficient: Rational, factors: &[&Real]) {
    for factor in factors {
        match factor {
            Real::Exact(value) => coefficient = product(&coefficient, value),
            Real::Enclosed(number, _) => monomial.push(*number),
        }
    }
    monomial.sort_unstable_by(|a, b| b.cmp(a));
    budget::charge(300 + 20 * monomial.len());
    let total = polynomial.remove(&monomial).map(|old| sum(&old, &coefficient)).unwrap_or(coefficient);
    if !total.is_zero() {
        polynomial.insert(monomial, total);
    }
}

/// `Some` if writing out the latest operation, again and again, leaves nothing. `None` says nothing.
fn vanishes(operations: &[Operation], polynomial: Polynomial) -> Option<()> {
    let (mut goals, mut effort) = (vec![polynomial], EFFORT);
    while let Some(mut goal) = goals.pop() {
        while let Some((monomial, coefficient)) = goal.pop_last() {
            effort = effort.checked_sub(1).filter(|_| monomial.len() < 256 && are_short(&coefficient, &coefficient))?;
            let (&latest, rest) = monomial.split_first()?;
            let degree = |monomial: &[usize]| monomial.iter().take_while(|&&number| number == latest).count();
            match &operations[latest] {
                Operation::Sum(a, b) => {
                    add_term(&mut goal, rest.to_vec(), coefficient.clone(), &[a]);
                    add_term(&mut goal, rest.to_vec(), coefficient, &[b]);
                }
                Operation::Product(a, b) => add_term(&mut goal, rest.to_vec(), coefficient, &[a, b]),
                Operation::Sqrt(a) if degree(&monomial) > 1 => {
                    add_term(&mut goal, rest[1..].to_vec(), coefficient, &[a])
                }
                // Multiplying by a power of the divisor, which is not zero, clears it.
                Operation::Inverse(a) => {
                    let highest = degree(&monomial);
                    effort = effort.checked_sub(goal.len())?;
                    for (term, coefficient) in std::mem::take(&mut goal).into_iter().chain([(monomial, coefficient)]) {
                        let own = degree(&term);
                        add_term(&mut goal, term[own..].to_vec(), coefficient, &vec![a; highest - own]);
                    }
                }
                // p + t q is zero if p and q are.
                Operation::Sqrt(_) | Operation::Min(..) => {
                    let multiples = goal.split_off(&vec![latest]).into_iter().chain([(monomial, coefficient)]);
                    goals.push(multiples.map(|(term, coefficient)| (term[1..].to_vec(), coefficient)).collect());
                }
            }
        }
    }
    Some(())
}
