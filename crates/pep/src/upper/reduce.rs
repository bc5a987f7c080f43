//! Facial reduction by solving, for what the structure of a problem does not show.

use super::fraction::rational_span;
use super::{Solved, UpperSearch};
use crate::exact::to_float;
use crate::face::NullDirection;
use crate::{Face, Floats, Model, ModelLayout};
use pepcert_numerics::tolerance;
use pepcert_sdp::dense::symmetric_eigen;
use pepcert_sdp::{self as sdp, Engine, Form, Row, SdpProblem, Sense};

/// Past these sizes the extra solves would cost more than the problem itself.
const MOST_ROWS: usize = 6000;
const MOST_DIMENSION: usize = 64;

impl UpperSearch<'_> {
    /// The layout without the rows to which the equations of the face allow no multiplier.
    ///
    /// Those are the rows that some values of the scalars alone make positive, at no cost to the others or to the
    /// objective: a linear program.
    pub(super) fn pruned(&self, face: &Face, mut layout: ModelLayout) -> Result<ModelLayout, sdp::Error> {
        let Model { problem, rows, .. } = Model::new(&self.exact.floats, face, &layout);
        if rows.len() > MOST_ROWS {
            return Ok(layout);
        }
        let mut linear = SdpProblem::new(0, problem.scalars);
        let mut candidates = Vec::new();
        let scalars_of = |form: &Form| Form { scalars: form.scalars.clone(), ..Form::default() };
        for (at, row) in problem.rows.iter().enumerate().filter(|pair| !pair.1.form.scalars.is_empty()) {
            let form = scalars_of(&row.form);
            if row.sense == Sense::Zero {
                linear.add_row(Row::zero(form));
            } else if let Some(&(row, _)) = rows.get(at) {
                let excess = linear.scalars;
                linear.scalars += 1;
                linear.objective.scalars.push((excess, 1.0));
                linear.add_row(Row::nonnegative(form.with_scalar(excess, -1.0)));
                linear.add_row(Row::nonnegative(Form::default().with_scalar(excess, 1.0)));
                linear.add_row(Row::nonnegative(Form::constant(1.0).with_scalar(excess, -1.0)));
                candidates.push((row, excess));
            } else {
                linear.add_row(Row::nonnegative(form));
            }
        }
        linear.add_row(Row::nonnegative(scalars_of(&problem.objective)));
        let solution = sdp::solve(&linear, Engine::Clarabel, &self.options.solver)?;
        if solution.status.is_solved() {
            layout
                .without
                .extend(candidates.iter().filter(|own| solution.best.primal.scalars[own.1] > 0.5).map(|own| own.0));
            layout.without.sort_unstable();
        }
        Ok(layout)
    }

    /// The face with the directions in which the primal points of a model can still grow, if there are any and they
    /// are rational.
    pub(super) fn widened(&self, solved: &Solved) -> Result<Option<Face>, sdp::Error> {
        let model = Model::new(&self.exact.floats, &solved.face, &ModelLayout { basis: None, ..solved.layout.clone() });
        let mut rays = model.problem.clone();
        let size = model.basis.dimension;
        if size > MOST_DIMENSION || size == 0 {
            return Ok(None);
        }
        rays.rows.push(Row::nonnegative(std::mem::take(&mut rays.objective)));
        rays.rows.iter_mut().for_each(|row| row.form.constant = 0.0);
        rays.add_dual_margin(&vec![1.0; size]);
        let mut room = Form { constant: 1.0, ..rays.objective.clone() };
        room.products.iter_mut().for_each(|square| square.coefficient = -1.0);
        rays.add_row(Row::nonnegative(room));
        let primal = self.run(&rays)?.best.primal;
        let Some(eigen) = symmetric_eigen(&primal.gram).filter(|_| primal.value > 0.5) else { return Ok(None) };

        // The rays end where the eigenvalues fall steeply. Stopping at too early a fall only leaves some for later.
        let is_steep = |&at: &usize| {
            at == 0
                || (eigen.values[at] > tolerance::RAY_EIGENVALUE
                    && eigen.values[at - 1] < tolerance::STEEP_FALL * eigen.values[at])
        };
        let first = (0..size).rev().find(is_steep).unwrap_or(0);
        let span: Vec<&[f64]> = (first..size).rev().map(|at| eigen.vectors.col(at)).collect();
        let nulls = tolerance::RAY_SPAN
            .into_iter()
            .find_map(|tolerance| rational_span(self.exact, &solved.face, &model, &span, tolerance));
        Ok(nulls.map(|nulls| {
            let mut face = Face { moves_values: true, ..solved.face.clone() };
            for null in nulls {
                let own = |at: usize| {
                    null.entries.iter().find(|term| term.0 == at).map(|term| to_float(&self.exact.reals, &term.1))
                };
                let weights = self
                    .exact
                    .floats
                    .vectors
                    .evaluate(&Floats::FINE, |at| own(at).unwrap_or(f64::from(at == null.pivot)));
                face.directions.push(NullDirection { pivot: null.pivot, weights, is_mixed: false });
            }
            face
        }))
    }
}
