//! Decides statements on indices by Fourier-Motzkin elimination with rounding, and keeps the multipliers.

use num_traits::{One, Signed};
use pepcert_algebra::{Affine, BigInt, Region, budget};
use pepcert_kernel::{Cover, Cut, NonnegativeForm};
use std::collections::BTreeMap;

/// Past this many constraints or cases a question is answered "not shown".
const MAX_CONSTRAINTS: usize = 2_000;

/// Each answer is true only if that is shown.
pub trait Decide {
    fn is_empty(&self) -> bool;
    /// Whether `form >= 0` throughout.
    fn implies(&self, form: &Affine) -> bool;
    fn is_within(&self, other: &Region) -> bool;
}

impl Decide for Region {
    fn is_empty(&self) -> bool {
        refutation(&self.0).is_some()
    }

    fn implies(&self, form: &Affine) -> bool {
        implication(self, form).is_some()
    }

    fn is_within(&self, other: &Region) -> bool {
        other.0.iter().all(|form| self.implies(form))
    }
}

fn sum_of_rows(rows: &[usize]) -> Cut {
    rows.iter().map(|&at| (NonnegativeForm::Given(at), BigInt::one())).collect()
}

/// Cuts that lead from the forms to a negative constant.
fn refutation<'a>(forms: impl IntoIterator<Item = &'a Affine>) -> Option<Vec<Cut>> {
    let mut cuts: Vec<Cut> = Vec::new();
    let mut open: BTreeMap<Affine, usize> = BTreeMap::new();
    for (at, form) in forms.into_iter().enumerate() {
        open.entry(form.clone().tightened()).or_insert(at);
        cuts.push(sum_of_rows(&[at]));
    }
    loop {
        budget::charge(200 * open.len());
        if let Some((_, &last)) = open.iter().find(|(form, _)| form.as_constant().is_some_and(Signed::is_negative)) {
            return Some(needed_for(last, cuts));
        }
        let id = *open.keys().filter_map(|form| form.coefficients().keys().next_back()).max()?;
        let bounds: Vec<_> = open.extract_if(.., |form, _| form.coefficients().contains_key(&id)).collect();
        let (lower, upper): (Vec<_>, Vec<_>) = bounds.iter().partition(|own| own.0.coefficients()[&id].is_positive());
        if open.len() + lower.len() * upper.len() > MAX_CONSTRAINTS {
            return None;
        }
        for (a, cut_of_a) in lower {
            for (b, cut_of_b) in &upper {
                let times_a = -b.coefficient(id);
                let times_b = a.coefficient(id);
                open.entry((a.scaled(&times_a) + b.scaled(&times_b)).tightened()).or_insert(cuts.len());
                cuts.push(vec![(NonnegativeForm::Cut(*cut_of_a), times_a), (NonnegativeForm::Cut(*cut_of_b), times_b)]);
            }
        }
    }
}

/// The cuts that the one at `last` is made of, numbered again.
fn needed_for(last: usize, mut cuts: Vec<Cut>) -> Vec<Cut> {
    let mut needed = vec![false; last + 1];
    needed[last] = true;
    for at in (0..=last).rev() {
        for (row, _) in &cuts[at] {
            if let (true, NonnegativeForm::Cut(earlier)) = (needed[at], row) {
                needed[*earlier] = true;
            }
        }
    }
    let positions: Vec<usize> = (0..=last).filter(|&at| needed[at]).collect();
    let mut kept: Vec<Cut> = positions.iter().map(|&at| std::mem::take(&mut cuts[at])).collect();
    for (row, _) in kept.iter_mut().flatten() {
        if let NonnegativeForm::Cut(earlier) = row {
            *earlier = positions.partition_point(|at| at < earlier);
        }
    }
    kept
}

/// Refutes the region with the negation of `form >= 0` as one more row.
fn implication(region: &Region, form: &Affine) -> Option<Vec<Cut>> {
    budget::charge(20 * region.0.len());
    let negation = region.0.len();
    if form.as_constant().is_some_and(|value| !value.is_negative()) {
        return Some(vec![sum_of_rows(&[negation])]);
    } else if let Some(at) = region.0.iter().position(|own| own == form) {
        return Some(vec![sum_of_rows(&[at, negation])]);
    }
    refutation(region.0.iter().chain([&form.complement()]))
}

/// Why each point of the region lies in one of the parts, if that is shown.
pub fn cover(region: &Region, parts: &[Region]) -> Option<Cover> {
    for (part, Region(forms)) in parts.iter().enumerate() {
        if let Some(covers) = forms.iter().map(|form| implication(region, form).map(Cover::Empty)).collect() {
            return Some(Cover::Outside { part, covers });
        }
    }
    match parts {
        [] => refutation(&region.0).map(Cover::Empty),
        _ => outside(region, parts, 0, &mut vec![0; parts.len()]),
    }
}

/// Covers a piece by the parts from this one on. `pieces` counts, for each part, the pieces that are left after it.
fn outside(piece: &Region, parts: &[Region], part: usize, pieces: &mut [usize]) -> Option<Cover> {
    let Region(forms) = parts.get(part)?;
    let mut covers = Vec::new();
    for (at, form) in forms.iter().enumerate() {
        let rest = piece.and([form.complement()].into_iter().chain(forms[..at].iter().cloned()));
        if let Some(cuts) = refutation(&rest.0) {
            covers.push(Cover::Empty(cuts));
            continue;
        }
        pieces[part] += 1;
        if pieces[part] > MAX_CONSTRAINTS {
            return None;
        }
        covers.push(outside(&rest, parts, part + 1, pieces)?);
    }
    Some(Cover::Outside { part, covers })
}
