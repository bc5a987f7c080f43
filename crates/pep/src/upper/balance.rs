//! Meets linear equations exactly, by changing as few of the unknowns as the equations need.

use pepcert_algebra::{Signs, integer};
use pepcert_fixed::gram::{Combination, merged};
use pepcert_fixed::{Real, Reals};
use std::collections::{BTreeMap, HashMap};

/// Elimination gives up after this many irrational entries: showing that they cancel gets slow.
const MOST_IRRATIONAL: usize = 2000;

type Column = BTreeMap<usize, Real>;

/// One step of Gaussian elimination: `reduced = columns[unknown] - sum(factor * steps[earlier].reduced)`.
struct Pivot {
    unknown: usize,
    pivot: usize,
    inverse: Real,
    reduced: Column,
    parts: Combination<Real>,
}

/// Clears the step's pivot from a column, and returns the multiple of the step that this took. `None` if an entry can
/// be told neither from zero nor to be zero.
fn eliminate(reals: &Reals, column: &mut Column, step: &Pivot) -> Option<Real> {
    let factor = reals.mul(&column.remove(&step.pivot).unwrap_or(Real::Exact(integer(0))), &step.inverse);
    let negated = reals.negate(&factor);
    for (equation, entry) in &step.reduced {
        let change = reals.mul(&negated, entry);
        let sum = column.remove(equation).map(|old| reals.add(&old, &change)).unwrap_or(change);
        match reals.signs(&sum) {
            Signs::ANY => return None,
            Signs::ZERO => {}
            _ => drop(column.insert(*equation, sum)),
        }
    }
    Some(factor)
}

/// Changes `values` so that `fixed + sum(values[k] * columns[k])` is zero. Earlier unknowns are changed first.
pub(super) fn balance(
    reals: &Reals,
    fixed: &Combination<Real>,
    columns: &[Combination<Real>],
    values: &mut [Real],
) -> Option<()> {
    let terms = columns
        .iter()
        .zip(&*values)
        .flat_map(|(column, value)| column.iter().map(move |(at, entry)| (*at, reals.mul(value, entry))));
    let mut residual: Column = merged(reals, terms.chain(fixed.iter().cloned()).collect()).into_iter().collect();
    let (mut steps, mut amounts, mut step_of) = (Vec::<Pivot>::new(), Vec::new(), HashMap::new());
    let mut irrational = 0;
    for (unknown, column) in columns.iter().enumerate() {
        if residual.is_empty() {
            break;
        }
        let (mut reduced, mut parts): (Column, _) = (merged(reals, column.clone()).into_iter().collect(), Vec::new());
        while let Some(&earlier) = reduced.keys().filter_map(|equation| step_of.get(equation)).min() {
            parts.push((earlier, eliminate(reals, &mut reduced, &steps[earlier])?));
            irrational += reduced.values().filter(|entry| matches!(entry, Real::Enclosed(..))).count();
            (irrational <= MOST_IRRATIONAL).then_some(())?;
        }
        let Some((pivot, inverse)) = reduced.iter().rev().find_map(|(at, entry)| Some((*at, reals.inverse(entry)?)))
        else {
            continue;
        };
        reduced.remove(&pivot);
        let step = Pivot { unknown, pivot, inverse, reduced, parts };
        amounts.push(eliminate(reals, &mut residual, &step)?);
        step_of.insert(pivot, steps.len());
        steps.push(step);
    }
    residual.is_empty().then_some(())?;
    while let Some((step, amount)) = steps.pop().zip(amounts.pop()) {
        let change = reals.negate(&amount);
        values[step.unknown] = reals.add(&values[step.unknown], &change);
        for (earlier, factor) in &step.parts {
            amounts[*earlier] = reals.add(&amounts[*earlier], &reals.mul(&change, factor));
        }
    }
    Some(())
}
