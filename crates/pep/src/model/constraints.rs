//! The rows that a face leaves, with the unknowns that it adds.

use super::{ModelLayout, Spectral};
use crate::Face;
use crate::defect::Shifts;
use crate::face::{NUMBERS, NullDirection, ROW_OPERATIONS, curvature, measured};
use pepcert_algebra::{Signs, watch};
use pepcert_fixed::gram::{Form, Gram, Member, Row, Sample};
use std::collections::HashMap;

pub(super) struct Constraint {
    pub row: Row,
    pub form: Form<f64>,
    pub is_equality: bool,
}

/// Scalars are those of the problem, then `tau`, then the inner products of the face's directions with other vectors.
pub(super) struct Constraints {
    pub rows: Vec<Constraint>,
    pub objective: Form<f64>,
    pub per: Option<Form<f64>>,
    pub scalars: usize,
    pub has_tau: bool,
    /// The members with a matrix inequality.
    pub spectra: Vec<Spectral>,
    pub is_faithful: bool,
}

impl Constraints {
    pub fn new(gram: &Gram<f64>, face: &Face, layout: &ModelLayout) -> Constraints {
        let shifts = Shifts::new(gram);
        let tau = gram.scalars.len();
        let all: Vec<(usize, &NullDirection)> = face.directions.iter().enumerate().filter(|_| face.relaxes).collect();
        let moving: Vec<Vec<_>> = gram
            .members
            .iter()
            .map(|member| all.iter().copied().filter(|at| !at.1.preserves(member)).collect())
            .collect();
        let spectral = |(at, member): (usize, &Member<f64>)| {
            let moves = |sample: usize| {
                let Sample { point, gradient, .. } = member.samples[sample];
                face.directions.iter().any(|own| own.weights[point] != 0.0 || own.weights[gradient] != 0.0)
            };
            let all = 0..member.samples.len();
            let is_rigid = moving[at].is_empty();
            // Where the samples of a linear operator move together, a proof sees only their differences. Where they
            // move apart, it sees those that stay.
            let is_relative = !member.class.linear || (is_rigid && all.clone().any(moves));
            let samples: Vec<usize> =
                all.filter(|&sample| if is_relative { is_rigid && sample > 0 } else { !moves(sample) }).collect();
            // With mu = L a quadratic has no `trapezoid` rows. Its Hessian is known, and its rows give the values.
            let has_hessian_rows = member.class.linear || member.axioms.iter().any(|own| own.signs == Signs::ZERO);
            let applies =
                member.class.spectrum.is_some() && has_hessian_rows && !samples.is_empty() && layout.rows.is_none();
            applies.then_some(Spectral { member: at, is_relative, samples, factors: Vec::new() })
        };
        let spectra: Vec<Spectral> = gram.members.iter().enumerate().filter_map(spectral).collect();

        let mut added = HashMap::new();
        let mut has_tau = false;
        let mut is_faithful = layout.rows.is_none();
        let mut extended = |mut form: Form<f64>, directions: &[(usize, &NullDirection)]| {
            let mut extra = Vec::new();
            for (number, direction) in directions {
                for (vector, factor) in shifts.defect(&NUMBERS, &form, &direction.weights) {
                    let next = tau + 1 + added.len();
                    extra.push((*added.entry((*number, vector)).or_insert(next), factor));
                }
            }
            form.scalars.extend(extra);
            if gram.per.is_some() && form.constant != 0.0 {
                form.scalars.push((tau, std::mem::take(&mut form.constant)));
                has_tau = true;
            }
            form
        };
        let is_replaced = |member: usize| moving[member].is_empty() && spectra.iter().any(|own| own.member == member);
        let mut rows = Vec::new();
        for row in layout.rows.clone().unwrap_or_else(|| crate::all_rows(gram).collect()) {
            let is_equality = gram.signs(row) == Signs::ZERO || layout.equalities.contains(&row);
            let directions = match row {
                Row::Axiom { member, .. } if !is_equality && is_replaced(member) => continue,
                Row::Axiom { member, .. } => &moving[member],
                Row::Listed(_) => &all,
            };
            watch::tick(ROW_OPERATIONS * (1 + directions.len()));
            let form = gram.form(row);
            let is_usable = |own: &NullDirection| own.is_mixed || curvature(&form, &own.weights) == 0.0;
            if layout.without.binary_search(&row).is_ok() {
                is_faithful = false;
            } else if face.moves_values || directions.iter().all(|at| is_usable(at.1)) {
                rows.push(Constraint { row, form: extended(form, directions), is_equality });
            } else {
                is_faithful = false;
            }
        }
        let objective = extended(gram.objective.clone(), &all);
        let per = gram.per.clone().map(|per| extended(per, &all));
        is_faithful &= added.is_empty();
        let scalars = tau + 1 + added.len();
        let mut constraints = Constraints { rows, objective, per, scalars, has_tau, spectra, is_faithful };
        while face.relaxes && constraints.drop_unusable(tau) {
            constraints.is_faithful = false;
        }
        constraints.fix_offsets(gram);
        constraints
    }

    /// Drops the rows with a scalar that nothing can cancel. Returns whether there was one.
    fn drop_unusable(&mut self, tau: usize) -> bool {
        let mut signs = vec![[false; 2]; self.scalars];
        signs[tau] = [false, true];
        for form in [&self.objective].into_iter().chain(&self.per) {
            form.scalars.iter().for_each(|term| signs[term.0] = [true; 2]);
        }
        let mut equalities = vec![0; self.scalars];
        for row in &self.rows {
            for &(at, factor) in &row.form.scalars {
                if row.is_equality { equalities[at] += 1 } else { signs[at][usize::from(factor > 0.0)] = true }
            }
        }
        let can_cancel = |at: usize| equalities[at] + usize::from(signs[at][0]) + usize::from(signs[at][1]) > 1;
        let before = self.rows.len();
        self.rows.retain(|row| row.form.scalars.iter().all(|term| can_cancel(term.0)));
        self.rows.len() < before
    }

    /// Where adding a constant to a function changes nothing, its first value is taken to be zero.
    fn fix_offsets(&mut self, gram: &Gram<f64>) {
        for member in gram.members.iter().filter(|member| !member.class.indicator) {
            let mut own = vec![0.0; gram.scalars.len()];
            member.samples.iter().filter_map(|sample| sample.value).for_each(|value| own[value] = 1.0);
            let is_unchanged =
                |form: &Form<f64>| pepcert_fixed::gram::Coefficients::dot(&NUMBERS, &form.scalars, &own) == 0.0;
            let is_solution = |point: usize| gram.solutions.iter().any(|solution| solution.point == point);
            let first = member.samples.iter().min_by_key(|sample| !is_solution(sample.point)).and_then(|at| at.value);
            if gram.listed.iter().map(|row| &row.form).chain(measured(gram)).all(is_unchanged) {
                let forms =
                    self.rows.iter_mut().map(|row| &mut row.form).chain([&mut self.objective]).chain(&mut self.per);
                forms.for_each(|form| form.scalars.retain(|term| Some(term.0) != first));
            }
        }
    }
}
