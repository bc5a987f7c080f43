//! Exact coordinates for a point of the semidefinite program, at which the hypotheses with `==` hold exactly.

use super::tape::float;
use crate::Model;
use num_traits::{Signed, Zero};
use pepcert_algebra::{BigInt, Rational, budget, integer, watch};
use pepcert_fixed::gram::{Combination, Form, Gram};
use pepcert_fixed::{Real, Reals};
use pepcert_numerics::elimination::{Echelon, Rationals, SparseVector};
use pepcert_numerics::tolerance;
use pepcert_sdp::Primal;
use pepcert_sdp::dense::cholesky;
use std::collections::BTreeMap;

/// The elimination gives up on a denominator with more bits.
const LONGEST_NUMBER: u64 = 4096;
/// A square can only be raised, so it counts this much less in the choice of a pivot.
const SQUARE_AS_PIVOT: f64 = 1e-3;
/// The share by which vectors are shortened is rounded at this multiple of itself, which leaves it two digits.
const ROOM_SCALE: f64 = 1e15;
/// About the work of rounding one number, for the watch.
const DECIMAL_OPERATIONS: usize = 2000;

/// The free vectors, each by its coordinates that are not zero, and the scalars.
pub(super) struct Coordinates<'a> {
    gram: &'a Gram<Real>,
    reals: &'a Reals,
    pub dimension: usize,
    free: BTreeMap<usize, BTreeMap<usize, Rational>>,
    pub scalars: Vec<Rational>,
}

/// What an equality is linear in, in the order of preference for meeting it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Adjustable {
    Scalar(usize),
    Product(usize, usize),
    Square(usize),
}

/// A combination of changes to the unknowns, plus a residual, that must vanish.
type LinearEquality = (BTreeMap<Adjustable, Rational>, Rational);

type Changes = BTreeMap<Adjustable, Rational>;

/// An irrational number is rounded; an equality that needs it then fails in the checker.
fn rational(reals: &Reals, value: &Real) -> Rational {
    match value {
        Real::Exact(value) => value.clone(),
        _ => Rational::new(reals.ball(value).middle, BigInt::from(1) << reals.bits()),
    }
}

/// `a * b`. The exact work here is on plain fractions, which the watch does not see by itself.
fn product(a: &Rational, b: &Rational) -> Rational {
    budget::charge_gcd(budget::bits(a) + budget::bits(b));
    a * b
}

/// The nearest multiple of a power of ten that is about 1e-17 times `scale`.
fn decimal(value: f64, scale: f64) -> Option<Rational> {
    watch::tick(DECIMAL_OPERATIONS);
    let places = 17 - scale.max(tolerance::LEAST_DECIMAL_SCALE).log10().ceil() as i32;
    let digits = Rational::from_float((value * 10_f64.powi(places)).round())?;
    Some(digits / integer(10).pow(places))
}

/// Rationals whose squares add up to `value >= 0`: with `value = n / q^2`, take the largest square off `n` repeatedly.
fn squares(value: &Rational) -> Vec<Rational> {
    let mut rest = value.numer() * value.denom();
    let mut roots = Vec::new();
    while rest.is_positive() {
        budget::charge_gcd(rest.bits());
        let root = rest.sqrt();
        rest -= &root * &root;
        roots.push(Rational::new(root, value.denom().clone()));
    }
    roots
}

impl<'a> Coordinates<'a> {
    /// The rounded Cholesky factor of the point's Gram matrix.
    pub fn new(gram: &'a Gram<Real>, reals: &'a Reals, model: &Model, point: &Primal) -> Option<Self> {
        let mut values = model.scalar_values(point);
        let tau = values.pop().filter(|tau| *tau > 0.0).unwrap_or(1.0);
        let factor = tolerance::INSTANCE_LIFTS.into_iter().find_map(|lift| {
            let mut lifted = point.gram.clone();
            (0..lifted.rows()).for_each(|i| lifted[(i, i)] *= 1.0 + lift);
            cholesky(&lifted)
        })?;
        let mut free = BTreeMap::new();
        for at in gram.vectors.free() {
            let along = |axis: usize| {
                let terms = model.basis.vectors[at].iter().filter(|term| term.0 >= axis);
                terms.map(|&(i, entry)| entry * factor[(i, axis)]).sum::<f64>() / tau.sqrt()
            };
            let vector: Vec<f64> = (0..factor.rows()).map(along).collect();
            let scale = vector.iter().fold(0.0, |largest, entry| entry.abs().max(largest));
            let entries = vector.into_iter().enumerate().filter(|entry| entry.1 != 0.0);
            free.insert(at, entries.map(|(axis, entry)| Some((axis, decimal(entry, scale)?))).collect::<Option<_>>()?);
        }
        let scalars = values.iter().map(|value| decimal(value / tau, (value / tau).abs())).collect::<Option<_>>()?;
        Some(Coordinates { gram, reals, dimension: factor.rows().max(1), free, scalars })
    }

    /// Any vector of the problem, without the zeros at its end.
    pub fn vector(&self, at: usize) -> Vec<Rational> {
        let mut vector = Vec::new();
        for (free, factor) in self.gram.vectors.expanded(self.reals, vec![(at, Real::Exact(integer(1)))]) {
            let factor = rational(self.reals, &factor);
            for (&axis, entry) in &self.free[&free] {
                vector.resize(vector.len().max(axis + 1), integer(0));
                vector[axis] = if vector[axis].is_zero() && factor == integer(1) {
                    entry.clone()
                } else {
                    &vector[axis] + product(&factor, entry)
                };
            }
        }
        vector
    }

    fn inner(&self, a: usize, b: usize) -> Rational {
        self.free[&a].iter().filter_map(|(axis, entry)| Some(product(entry, self.free[&b].get(axis)?))).sum()
    }

    fn length(&self, at: usize) -> f64 {
        self.free[&at].values().map(|entry| float(entry).powi(2)).sum::<f64>().sqrt()
    }

    /// `None` if a coefficient is irrational, since no rational change would then meet the equality.
    fn equation(&self, form: &Form<Real>) -> Option<LinearEquality> {
        let exact = |number: &Real| if let Real::Exact(value) = number { Some(value.clone()) } else { None };
        let written_out = |side: &Combination<Real>| {
            let terms = self.gram.vectors.expanded(self.reals, side.clone());
            let nonzero = terms.iter().filter(|term| !self.free[&term.0].is_empty());
            nonzero.map(|(at, factor)| Some((*at, exact(factor)?))).collect::<Option<Vec<_>>>()
        };
        let mut terms = BTreeMap::<Adjustable, Rational>::new();
        for (at, factor) in &form.scalars {
            *terms.entry(Adjustable::Scalar(*at)).or_default() += exact(factor)?;
        }
        for part in &form.products {
            let left = written_out(&part.left)?;
            let right = written_out(&part.right)?;
            for ((a, first), (b, second)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
                let unknown = if a == b { Adjustable::Square(*a) } else { Adjustable::Product(*a.min(b), *a.max(b)) };
                *terms.entry(unknown).or_default() += exact(&part.coefficient)? * product(first, second);
            }
        }
        terms.retain(|_, factor| !factor.is_zero());
        let part = |(unknown, factor): (&Adjustable, &Rational)| match *unknown {
            Adjustable::Scalar(at) => factor * &self.scalars[at],
            Adjustable::Product(a, b) => factor * self.inner(a, b),
            Adjustable::Square(a) => factor * self.inner(a, a),
        };
        let residual = terms.iter().map(part).sum::<Rational>() + exact(&form.constant)?;
        Some((terms, residual))
    }

    /// Changes that meet the equations. The unknowns in `changes` start at those values, and all others at zero.
    fn solve(&self, equations: Vec<LinearEquality>, changes: Changes) -> Option<Changes> {
        // The key `None` stands for the constant 1, whose coefficient is the residual.
        let mut echelon = Echelon::new(&Rationals);
        let is_affordable = |equation: &SparseVector<Option<Adjustable>, Rational>| {
            equation.values().for_each(|entry| budget::charge_gcd(budget::bits(entry)));
            equation.get(&None).is_none_or(|residual| residual.denom().bits() <= LONGEST_NUMBER)
        };
        for (terms, residual) in equations {
            let mut equation: SparseVector<_, _> =
                terms.into_iter().map(|(unknown, part)| (Some(unknown), part)).collect();
            if !residual.is_zero() {
                equation.insert(None, residual);
            }
            echelon.reduce(&mut equation, is_affordable)?;
            let effects = equation.iter().filter_map(|(&unknown, part)| Some((unknown, self.effect(unknown?, part))));
            let pivot = effects.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(unknown, _)| unknown);
            echelon.push(equation, pivot);
        }
        let mut values: BTreeMap<_, _> = changes.into_iter().map(|(unknown, change)| (Some(unknown), change)).collect();
        values.insert(None, integer(1));
        echelon.substitute(&mut values);
        Some(values.into_iter().filter_map(|(unknown, change)| Some((unknown?, change))).collect())
    }

    /// How far a small change of the coordinates moves this term of an equation. The largest makes the best pivot.
    fn effect(&self, unknown: Adjustable, coefficient: &Rational) -> f64 {
        match unknown {
            Adjustable::Scalar(_) => f64::INFINITY,
            Adjustable::Product(a, b) => float(coefficient).abs() * self.length(a) * self.length(b),
            Adjustable::Square(a) => SQUARE_AS_PIVOT * float(coefficient).abs() * self.length(a).powi(2),
        }
    }

    fn add_axis(&mut self, entries: impl IntoIterator<Item = (usize, Rational)>) {
        for (at, entry) in entries {
            self.free.entry(at).or_default().insert(self.dimension, entry);
        }
        self.dimension += 1;
    }

    /// Changes inner products by way of further, very short coordinates. Those can only raise a square, so each vector
    /// whose square matters is first shortened by the share `room`.
    pub fn meet_equalities(&mut self, forms: &[Form<Real>], room: f64) -> Option<()> {
        let equations: Vec<LinearEquality> = forms.iter().filter_map(|form| self.equation(form)).collect();
        let unknowns = equations.iter().flat_map(|equation| equation.0.keys());
        let mut changes = BTreeMap::new();
        let mut spare: BTreeMap<usize, Rational> = BTreeMap::new();
        let shorter = integer(1) - decimal(room, ROOM_SCALE * room)?;
        for &unknown in unknowns.collect::<std::collections::BTreeSet<_>>() {
            if let Adjustable::Square(at) = unknown {
                let before = self.inner(at, at);
                self.free.get_mut(&at)?.values_mut().for_each(|entry| *entry *= &shorter);
                changes.insert(unknown, before - self.inner(at, at));
                spare.insert(at, integer(0));
            }
        }
        let equations =
            if spare.is_empty() { equations } else { forms.iter().filter_map(|form| self.equation(form)).collect() };
        let changes = self.solve(equations, changes)?;
        for (unknown, change) in changes.into_iter().filter(|change| !change.1.is_zero()) {
            match unknown {
                Adjustable::Scalar(at) => self.scalars[at] += change,
                Adjustable::Square(at) => *spare.get_mut(&at)? += change,
                Adjustable::Product(a, b) => {
                    let balanced = (float(&change).abs() * self.length(a) / self.length(b)).sqrt();
                    let first = integer(2).pow(balanced.log2().clamp(-1000.0, 1000.0) as i32);
                    let entries = [(b, change / &first), (a, first)];
                    for (at, entry) in &entries {
                        spare.entry(*at).and_modify(|spare| *spare -= entry * entry);
                    }
                    self.add_axis(entries);
                }
            }
        }
        for (at, rest) in spare {
            squares(Some(&rest).filter(|rest| !rest.is_negative())?)
                .into_iter()
                .for_each(|root| self.add_axis([(at, root)]));
        }
        Some(())
    }
}
