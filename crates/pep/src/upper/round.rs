//! From floating-point multipliers to exact evidence.

use super::balance::balance;
use super::factor::factor;
use super::spelling::{Speller, recognise};
use crate::defect::Shifts;
use crate::exact::{Exact, to_float};
use crate::{Face, Model};
use pepcert_algebra::{BigInt, Rational, Signs, integer};
use pepcert_fixed::Real;
use pepcert_fixed::bound::{Null, Numbers, Remainder, Spectrum, Sum};
use pepcert_fixed::gram::{Coefficients, Combination, Form, Row};
use pepcert_numerics::fractions::{decimal, rounded_up};
use pepcert_sdp::dense::{Matrix, cholesky, symmetric_eigen};
use pepcert_sdp::{Dual, Sense};
use std::collections::HashMap;
use std::sync::atomic::Ordering::Relaxed;

/// The significant digits of a bound that is no simple fraction.
const BOUND_DIGITS: i32 = 13;
/// Each failure to meet irrational equations is slow, and other multipliers seldom fare better.
const MOST_IRRATIONAL_FAILURES: usize = 3;

/// A direction along which `S` has to vanish.
#[derive(Clone)]
pub(super) struct NullVector {
    pub pivot: usize,
    /// On the other free vectors.
    pub entries: Combination<Real>,
    /// On all vectors.
    weights: Vec<Real>,
}

impl NullVector {
    pub fn new(exact: &Exact, pivot: usize, entries: Combination<Real>) -> NullVector {
        let own: HashMap<usize, Real> = entries.iter().cloned().chain([(pivot, Real::Exact(integer(1)))]).collect();
        let weights =
            exact.gram.vectors.evaluate(&exact.reals, |at| own.get(&at).cloned().unwrap_or(Real::Exact(integer(0))));
        NullVector { pivot, entries, weights }
    }

    /// `None` if a weight is no number that the method suggests.
    pub fn of_face(exact: &Exact, face: &Face) -> Option<Vec<NullVector>> {
        let free = exact.gram.vectors.free();
        let vectors = face.directions.iter().map(|direction| {
            let moved = free.iter().filter(|&&at| at != direction.pivot && direction.weights[at] != 0.0);
            let entries = moved.map(|&at| Some((at, recognise(exact, direction.weights[at])?)));
            Some(NullVector::new(exact, direction.pivot, entries.collect::<Option<_>>()?))
        });
        vectors.collect()
    }
}

/// A proof that the checker has not seen yet.
#[derive(Clone, Debug)]
pub(crate) struct Rounded {
    pub value: Rational,
    pub sum: Sum,
    pub multipliers: Vec<(Row, f64)>,
}

/// What the bound is to be.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    /// A short decimal just above what the multipliers give.
    Decimal,
    /// Whatever the equations make it.
    Implied,
    Exactly(&'a Rational),
}

/// An `R` with `R R^T` near the matrix. Cholesky's keeps small entries accurate, but needs a definite matrix.
fn square_root(matrix: &Matrix) -> Option<Matrix> {
    cholesky(matrix).or_else(|| {
        let eigen = symmetric_eigen(matrix)?;
        Some(Matrix::from_fn(matrix.rows(), matrix.cols(), |i, j| {
            eigen.vectors[(i, j)] * eigen.values[j].max(0.0).sqrt()
        }))
    })
}

struct OpenMultiplier {
    row: Row,
    form: Form<Real>,
    start: Rational,
    is_signed: bool,
}

pub(super) struct Rounder<'a> {
    pub exact: &'a Exact<'a>,
    pub model: &'a Model,
    pub nulls: Vec<NullVector>,
    /// The significant digits of each multiplier.
    pub digits: usize,
}

impl Rounder<'_> {
    /// Rounds the multipliers, changes a few so that all equations hold exactly, and factors what is left.
    pub fn round(&self, dual: &Dual, target: Target) -> Option<Rounded> {
        let gram = &self.exact.gram;
        let reals = &self.exact.reals;
        let (spectra, spectral_forms): (Vec<_>, Vec<_>) = self.spectra(dual)?.into_iter().unzip();
        let mut unknowns = self.unknowns(dual)?;
        let first_value = match target {
            Target::Exactly(value) => value.clone(),
            _ => rounded_up(&decimal(self.model.bound(dual), 17)?, BOUND_DIGITS),
        };
        let (values, value) = self.balanced(&mut unknowns, &spectral_forms, first_value, target)?;

        let remainder_at = |value: &Rational| {
            let mut remainder = Remainder::goal(gram, reals, Real::Exact(value.clone()));
            unknowns.iter().zip(&values).for_each(|(unknown, value)| remainder.subtract(value, unknown.form.clone()));
            spectral_forms.iter().for_each(|form| remainder.subtract(&Real::Exact(integer(1)), form.clone()));
            remainder
        };
        let value = match target {
            Target::Decimal | Target::Implied if gram.per.is_none() => {
                match reals.negate(&remainder_at(&integer(0)).constant()) {
                    Real::Exact(needed) if matches!(target, Target::Implied) => needed,
                    needed => rounded_up(
                        &Rational::new(reals.ball(&needed).high(), BigInt::from(1) << reals.bits()),
                        BOUND_DIGITS,
                    ),
                }
            }
            _ => value,
        };
        let remainder = remainder_at(&value);
        if !reals.signs(&remainder.constant()).implies(Signs::NONNEGATIVE) {
            return None;
        }
        let mut axes = gram.vectors.free();
        axes.retain(|&at| self.nulls.iter().all(|null| null.pivot != at));
        let names: Vec<String> = axes.iter().map(|&at| gram.vector_text(at)).collect();
        let factor = factor(&remainder.doubled_matrix(&axes), reals.bits() + 1, &names)?;

        let speller = Speller::new(self.exact);
        let used = || unknowns.iter().zip(&values).filter(|pair| !Coefficients::is_zero(reals, pair.1));
        let multipliers = used().map(|(unknown, value)| Some((gram.row_text(unknown.row), speller.spell(value)?)));
        let null = self.nulls.iter().map(|null| {
            let weights = null.entries.iter().map(|(at, weight)| Some((gram.vector_text(*at), speller.spell(weight)?)));
            Some(Null { pivot: gram.vector_text(null.pivot), weights: weights.collect::<Option<_>>()? })
        });
        let sum = Sum {
            multipliers: multipliers.collect::<Option<_>>()?,
            spectra,
            null: null.collect::<Option<_>>()?,
            factor,
        };
        let mut multipliers: Vec<_> = used().map(|(unknown, value)| (unknown.row, to_float(reals, value))).collect();
        multipliers.sort_by_key(|pair| pair.0);
        Some(Rounded { value, sum, multipliers })
    }

    /// The rows in use, those first that can best take a change.
    fn unknowns(&self, dual: &Dual) -> Option<Vec<OpenMultiplier>> {
        let model = self.model;
        let is_signed = |at: usize| model.problem.rows[at].sense == Sense::NonNegative;
        let mut used: Vec<usize> =
            (0..model.rows.len()).filter(|&at| dual.multipliers[at] > 0.0 || !is_signed(at)).collect();
        let room = |at: usize| if is_signed(at) { dual.multipliers[at] } else { dual.multipliers[at].abs() };
        used.sort_by(|&a, &b| room(b).total_cmp(&room(a)));
        let unknown = |at: usize| {
            let (row, size) = model.rows[at];
            let start = decimal(dual.multipliers[at] * model.unit / size, self.digits)?;
            Some(OpenMultiplier { row, form: self.exact.gram.form(row), start, is_signed: is_signed(at) })
        };
        used.into_iter().map(unknown).collect()
    }

    /// Multipliers with which the scalars cancel and `S` vanishes along the null vectors, and the factor on `per`.
    /// Rows whose multipliers would turn negative are dropped.
    fn balanced(
        &self,
        unknowns: &mut Vec<OpenMultiplier>,
        spectra: &[Form<Real>],
        value: Rational,
        target: Target,
    ) -> Option<(Vec<Real>, Rational)> {
        let gram = &self.exact.gram;
        let reals = &self.exact.reals;
        let shifts = Shifts::new(&self.exact.gram);
        let column = |form: &Form<Real>, row: Option<Row>| {
            let mut column = form.scalars.clone();
            for (number, null) in self.nulls.iter().enumerate() {
                if !row.is_some_and(|row| self.is_unmoved(row, null)) {
                    let offset = gram.scalars.len() + number * gram.vectors.0.len();
                    column.extend(
                        shifts.defect(reals, form, &null.weights).into_iter().map(|term| (offset + term.0, term.1)),
                    );
                }
            }
            column
        };
        let scaled = |column: Combination<Real>, factor: &Real| -> Combination<Real> {
            column.iter().map(|(at, entry)| (*at, reals.mul(factor, entry))).collect()
        };
        let mut fixed: Combination<Real> =
            spectra.iter().chain([&gram.objective]).flat_map(|form| column(form, None)).collect();
        let mut per = scaled(gram.per.iter().flat_map(|per| column(per, None)).collect(), &Real::Exact(integer(-1)));
        if let Target::Exactly(_) = target {
            fixed.extend(scaled(std::mem::take(&mut per), &Real::Exact(value.clone())));
        }
        let mut columns: Vec<_> = unknowns.iter().map(|unknown| column(&unknown.form, Some(unknown.row))).collect();
        columns.push(per);
        // The equation of a value that the model takes to be zero follows from the others.
        for column in columns.iter_mut().chain([&mut fixed]) {
            column.retain(|term| self.model.scalars[..gram.scalars.len()].get(term.0).is_none_or(Option::is_some));
        }
        let is_irrational = columns.iter().flatten().chain(&fixed).any(|term| matches!(term.1, Real::Enclosed(..)));
        if is_irrational {
            // Short columns make the system nearly triangular, and so its solution a short expression.
            let per = columns.pop()?;
            let mut pairs: Vec<_> = unknowns.drain(..).zip(columns.drain(..)).collect();
            pairs.sort_by_key(|pair| pair.1.len());
            (*unknowns, columns) = pairs.into_iter().unzip();
            columns.push(per);
        }
        for _ in 0..8 {
            let starts = unknowns.iter().map(|unknown| &unknown.start).chain([&value]);
            let mut values: Vec<Real> = starts.cloned().map(Real::Exact).collect();
            let failures = &self.exact.irrational_failures;
            if is_irrational && failures.load(Relaxed) >= MOST_IRRATIONAL_FAILURES {
                return None;
            }
            if balance(reals, &fixed, &columns, &mut values).is_none() {
                failures.fetch_add(usize::from(is_irrational), Relaxed);
                return None;
            }
            let is_wrong =
                |&at: &usize| unknowns[at].is_signed && !reals.signs(&values[at]).implies(Signs::NONNEGATIVE);
            let wrong: Vec<usize> = (0..unknowns.len()).rev().filter(is_wrong).collect();
            if wrong.is_empty() {
                let Real::Exact(value) = values.pop()? else { return None };
                return Some((values, value));
            }
            for at in wrong {
                unknowns.remove(at);
                columns.remove(at);
            }
        }
        None
    }

    /// Whether a class inequality is the same after the move, because its two samples move together.
    fn is_unmoved(&self, row: Row, null: &NullVector) -> bool {
        let Row::Axiom { member, u, v, .. } = row else { return false };
        let member = &self.exact.gram.members[member];
        let reals = &self.exact.reals;
        let weights = &null.weights;
        let a = member.samples[u];
        let b = member.samples[v];
        let is_same = |a: usize, b: usize| match (&weights[a], &weights[b]) {
            (Real::Exact(a), Real::Exact(b)) => a == b,
            (a, b) => reals.are_equal(a, b),
        };
        let may_tilt = u != v && !member.class.indicator;
        is_same(a.point, b.point)
            && is_same(a.gradient, b.gradient)
            && (may_tilt || Coefficients::is_zero(reals, &weights[a.gradient]))
    }

    /// Each matrix multiplier as a sum of squares `z z^T`, and each `z` as one inequality.
    fn spectra(&self, dual: &Dual) -> Option<Vec<(Spectrum, Form<Real>)>> {
        let gram = &self.exact.gram;
        let mut spectra = Vec::new();
        for (spectral, multiplier) in self.model.spectra.iter().zip(&dual.lmi_multipliers) {
            let root = square_root(multiplier)?;
            let own = &gram.members[spectral.member];
            for square in 0..root.cols() {
                let entry = |(axis, factor): (usize, &f64)| {
                    Some((axis, Real::Exact(decimal(root[(axis, square)] * factor * self.model.unit.sqrt(), 17)?)))
                };
                let axes = spectral.factors.iter().enumerate().map(entry).collect::<Option<_>>()?;
                let terms = spectral.weights(gram, &self.exact.reals, axes);
                let mut weights = Numbers::new();
                for (at, weight) in &terms {
                    let Real::Exact(weight) = weight else { return None };
                    weights
                        .insert(gram.vector_text(own.samples[*at].point), pepcert_numerics::fractions::written(weight));
                }
                spectra.push((
                    Spectrum { function: own.name.to_string(), weights },
                    gram.spectrum(&self.exact.reals, spectral.member, &terms)?,
                ));
            }
        }
        Some(spectra)
    }
}
