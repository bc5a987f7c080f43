//! The value of a term.
//!
//! Sums, products, natural powers and inner products are multiplied out. Any other term has a value only once an
//! [`Equation`](crate::Equation) has given it one. Each unknown stands for one term, so every value is a true equation.

mod definitions;
mod equations;
mod oracles;
mod points;

pub(crate) use equations::Demand;

use crate::refusal::Result;
use crate::value::{self, as_scalar};
use crate::{Atom, Goal, Kernel, Refusal, Valuation, Value, number};
use pepcert_algebra::{Affine, MAX_SYMBOLS, Poly, Ratio, Region, Ring, TooLarge, budget};
use pepcert_core::{Condition, Expr, Key, Kind, OracleId, Query, Type};
use points::Points;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

const MAX_ATOMS: usize = 2_000;

/// A function whose result depends only on the values of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PureFunction {
    Sqrt,
    /// The argument to the power `variable - start`.
    Exponential {
        variable: u64,
        start: i32,
    },
    Min(Type),
    Value(OracleId),
    Gradient(OracleId),
    /// The subgradient of `member` that the proximal map of `oracle` supplies.
    Proximal {
        oracle: OracleId,
        member: OracleId,
    },
}

struct Application {
    function: PureFunction,
    arguments: Vec<Value>,
    result: Value,
}

#[derive(Clone)]
pub struct Evaluator<'a> {
    pub(crate) kernel: &'a Kernel,
    pub(crate) goal: &'a Goal,
    /// What is known of the indices. It only ever gains rows.
    region: Region,
    fixed: Valuation,
    /// The term that an element or a fold unfolds to.
    unfolded: Rc<BTreeMap<Key, Expr>>,
    /// The points at which the method asks for a subgradient of a member.
    supplied: BTreeSet<(OracleId, Key)>,
    ring: Ring,
    /// The term of each symbol of the polynomials, and of each other unknown.
    symbols: Vec<Expr>,
    atoms: Vec<Expr>,
    /// The values of the names that are not unfolded.
    names: BTreeMap<Key, Rc<Value>>,
    /// The values of other terms, and the reciprocal of each divisor. Solving an equation empties both.
    values: BTreeMap<Key, Rc<Value>>,
    reciprocals: BTreeMap<Key, Rc<Ratio>>,
    applications: Vec<Rc<Application>>,
    points: Points,
    /// The vector that the latest equation was solved for, and its value.
    solved: Option<(usize, Rc<Value>)>,
}

impl<'a> Evaluator<'a> {
    pub fn new(kernel: &'a Kernel, goal: &'a Goal) -> Evaluator<'a> {
        Evaluator {
            kernel,
            goal,
            region: kernel.layout().region(&goal.premises),
            fixed: Valuation::new(),
            unfolded: Rc::default(),
            supplied: BTreeSet::new(),
            ring: Ring::default(),
            symbols: Vec::new(),
            atoms: Vec::new(),
            names: BTreeMap::new(),
            values: BTreeMap::new(),
            reciprocals: BTreeMap::new(),
            applications: Vec::new(),
            points: Points::default(),
            solved: None,
        }
    }

    pub fn value(&self, term: &Expr) -> Result<Value> {
        budget::charge(100);
        let operands = &term.operands[..];
        let all = || operands.iter().map(|operand| self.value(operand)).collect::<Result<Vec<_>>>();
        let value = match &term.kind {
            Kind::Number(value) => number(value.clone().into()),
            Kind::Origin => Value::default(),
            Kind::Var(var) if let Some((_, value)) = self.fixed.iter().find(|own| own.0 == var.id) => {
                self.value(value)?
            }
            Kind::Negation => self.value(&operands[0])?.negated(),
            Kind::Sum => self.sum(operands.iter().map(|operand| self.value(operand)))?,
            Kind::Product => self.product(&all()?)?,
            Kind::Inverse => number(self.inverse_of_product(&operands[0])?),
            Kind::Power if let Some(exponent) = operands[1].natural() => {
                number(self.ring.pow(&self.scalar(&operands[0])?, exponent)?)
            }
            Kind::Inner | Kind::NormSquared => {
                let vectors = all()?;
                self.inner(&vectors[0], &vectors[vectors.len() - 1])?
            }
            Kind::Max => self.value(&term.least_of_negated())?.negated(),
            Kind::Oracle(query @ (Query::Value | Query::Gradient), oracle) => {
                let members = self.kernel.method().oracles[*oracle].terms.iter();
                self.sum(members.map(|&member| self.given(&operands[0].asked(*query, member))))?
            }
            _ => self.given(term)?,
        };
        // Polynomials count their own memory, and the fractions before them are mostly short.
        let long = value.terms().map(|term| budget::bits(term.1.scale()).saturating_sub(1024));
        budget::keep(long.sum::<u64>() as usize / 8);
        Ok(value)
    }

    pub fn scalar(&self, term: &Expr) -> Result<Ratio> {
        as_scalar(&self.value(term)?)
    }

    /// The value that an equation has given to a term.
    fn given(&self, term: &Expr) -> Result<Value> {
        self.look_up(&self.key(term)).cloned().ok_or_else(|| Refusal::NoValue(term.clone()))
    }

    pub fn look_up(&self, key: &Key) -> Option<&Value> {
        self.names.get(key).or_else(|| self.values.get(key)).map(|value| &**value)
    }

    /// `1/divisor`, factor by factor as it is written, which keeps denominators small.
    fn inverse_of_product(&self, divisor: &Expr) -> Result<Ratio> {
        match (&divisor.kind, &divisor.operands[..]) {
            (Kind::Product, factors) => factors.iter().try_fold(Ratio::integer(1), |product, factor| {
                Ok(self.ring.mul(&product, &self.inverse_of_product(factor)?)?)
            }),
            (Kind::Power, [base, exponent]) if let Some(exponent @ 1..) = exponent.natural() => {
                Ok(self.ring.pow(&self.inverse_of_product(base)?, exponent)?)
            }
            _ => self.reciprocal(divisor),
        }
    }

    /// A divisor has a reciprocal only once it is shown not to be zero.
    fn reciprocal(&self, divisor: &Expr) -> Result<Ratio> {
        let found = self.reciprocals.get(&self.key(divisor));
        found.map(|ratio| Ratio::clone(ratio)).ok_or_else(|| Refusal::NoValue(divisor.clone()))
    }

    fn sum(&self, mut terms: impl Iterator<Item = Result<Value>>) -> Result<Value> {
        terms.try_fold(Value::default(), |sum, term| Ok(sum.added(&self.ring, &term?)?))
    }

    /// At most one factor is not a scalar.
    pub fn product(&self, factors: &[Value]) -> Result<Value> {
        value::product(&self.ring, factors)
    }

    pub fn inner(&self, left: &Value, right: &Value) -> Result<Value> {
        value::inner(&self.ring, left, right)
    }

    /// A new unknown, which stands for `term`.
    fn fresh(&mut self, term: &Expr) -> Result<Value> {
        if self.symbols.len() == MAX_SYMBOLS || self.atoms.len() == MAX_ATOMS {
            return Err(Refusal::TooLarge(term.span, TooLarge("the number of unknowns in one step of a proof")));
        }
        let term = self.normal(term);
        let ty = term.ty;
        let list = if ty == Type::Scalar { &mut self.symbols } else { &mut self.atoms };
        list.push(term);
        let position = list.len() - 1;
        Ok(match ty {
            Type::Scalar => number(Poly::symbol(position).into()),
            Type::Vector => Value::atom(Atom::Vector(position)),
            _ => Value::atom(Atom::Quantity(position)),
        })
    }

    /// The result of a function at these arguments, if it has one already.
    fn recall(&self, function: PureFunction, arguments: &[Value]) -> Result<Option<Value>> {
        let size: usize = arguments.iter().map(|own| 1 + own.terms().count()).sum();
        budget::charge(5 * self.applications.len() * size);
        'earlier: for earlier in self.applications.iter().filter(|earlier| earlier.function == function) {
            for (own, other) in arguments.iter().zip(&earlier.arguments) {
                if !own.equals(&self.ring, other)? {
                    continue 'earlier;
                }
            }
            return Ok(Some(earlier.result.clone()));
        }
        Ok(None)
    }

    /// The result of a function at these arguments, and whether it is a new unknown, which then stands for `term`.
    fn application(&mut self, function: PureFunction, arguments: Vec<Value>, term: &Expr) -> Result<(Value, bool)> {
        if let Some(earlier) = self.recall(function, &arguments)? {
            return Ok((earlier, false));
        }
        let result = self.fresh(term)?;
        self.applications.push(Rc::new(Application { function, arguments, result: result.clone() }));
        Ok((result, true))
    }

    /// Takes a comparison as known, if it is one of indices.
    pub fn restrict(&mut self, condition: &Condition) {
        self.region.0.extend(condition.constraints().unwrap_or_default());
    }

    /// The polynomial as a form in the indices, if it is one.
    pub fn index_form(&self, poly: &Poly) -> Option<Affine> {
        poly.terms().iter().try_fold(Affine::default(), |sum, (monomial, coefficient)| {
            let term = match monomial.powers().collect::<Vec<_>>()[..] {
                [] => Affine::constant(1),
                [(symbol, 1)] => self.symbols.get(symbol)?.affine()?,
                _ => return None,
            };
            Some(sum + term.scaled(coefficient))
        })
    }

    /// With each fixed index replaced by its value.
    pub fn normal(&self, term: &Expr) -> Expr {
        term.substitute(&self.fixed)
    }

    /// Terms with one key have one value.
    pub fn key(&self, term: &Expr) -> Key {
        self.normal(term).key()
    }

    pub fn region(&self) -> &Region {
        &self.region
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn symbols(&self) -> &[Expr] {
        &self.symbols
    }

    pub fn atoms(&self) -> &[Expr] {
        &self.atoms
    }

    /// The number of entries that a copy has to make.
    pub fn size(&self) -> usize {
        self.points.count() + self.names.len() + self.values.len() + self.supplied.len() + self.applications.len()
    }
}
