//! Writes the constraints for the solver, with scalars and rows of order 1.

use super::constraints::Constraints;
use super::{Model, ModelLayout, Spectral};
use crate::Basis;
use crate::face::ROW_OPERATIONS;
use crate::units::product_size;
use pepcert_algebra::watch;
use pepcert_fixed::gram::{Form, Gram, Origin, Row};
use pepcert_sdp as sdp;

struct ProblemWriter<'a> {
    problem: sdp::SdpProblem,
    basis: &'a Basis,
    lengths: Vec<f64>,
    /// The position of each vector in the problem's table, once a row has used it.
    table: Vec<Option<usize>>,
    scalars: Vec<Option<(usize, f64)>>,
}

impl ProblemWriter<'_> {
    fn side(&mut self, terms: &sdp::Sparse) -> sdp::Sparse {
        let nonzero = terms.iter().filter(|term| !self.basis.vectors[term.0].is_empty());
        let mut place =
            |at: usize| *self.table[at].get_or_insert_with(|| self.problem.add_vector(self.basis.vectors[at].clone()));
        nonzero.map(|&(at, factor)| (place(at), factor)).collect()
    }

    fn size(&self, form: &Form<f64>) -> f64 {
        let scalars = form.scalars.iter().filter_map(|&(at, factor)| Some(factor.abs() * self.scalars[at]?.1));
        let size = scalars.fold(product_size(form, &self.lengths).max(form.constant.abs()), f64::max);
        if size > 0.0 { size } else { 1.0 }
    }

    /// The form divided by `size`.
    fn form(&mut self, form: &Form<f64>, size: f64) -> sdp::Form {
        watch::tick(ROW_OPERATIONS);
        let mut written = sdp::Form::constant(form.constant / size);
        for &(at, factor) in &form.scalars {
            written.scalars.extend(self.scalars[at].map(|(place, unit)| (place, factor * unit / size)));
        }
        for product in &form.products {
            let left = self.side(&product.left);
            let right = self.side(&product.right);
            if !left.is_empty() && !right.is_empty() {
                written.products.push(sdp::Product { coefficient: product.coefficient / size, left, right });
            }
        }
        written
    }

    /// For a Hessian or a linear operator `H`, the matrix of `inner((H - mu) a, (L - H) b)` on the axes. With the
    /// equalities, this describes the class (Bousselmi, Hendrickx and Glineur, SIAM J. Optim. 34, 2024).
    fn spectrum(&mut self, gram: &Gram<f64>, spectral: Spectral) -> Spectral {
        let numbers = &crate::Floats::FINE;
        let member = spectral.member;
        let forms: Vec<Form<f64>> = (0..spectral.samples.len())
            .filter_map(|axis| gram.spectrum(numbers, member, &spectral.weights(gram, numbers, vec![(axis, 1.0)])))
            .collect();
        let factors: Vec<f64> = forms.iter().map(|form| self.size(form).sqrt().recip()).collect();
        let mut entries = Vec::new();
        for (j, i) in (0..forms.len()).flat_map(|j| (0..=j).map(move |i| (j, i))) {
            let mut form = Form::constant(0.0);
            for (a, b) in [(i, j), (j, i)] {
                form.products.push(forms[a].products[0].clone());
                form.products.last_mut().into_iter().for_each(|last| last.right = forms[b].products[0].right.clone());
            }
            entries.push((i, j, self.form(&form, 2.0 / (factors[i] * factors[j]))));
        }
        self.problem.lmis.push(sdp::Lmi { size: forms.len(), entries });
        Spectral { factors, ..spectral }
    }
}

/// A scalar is as large as the smallest row that it has to balance.
fn scalar_units(constraints: &Constraints, lengths: &[f64]) -> Vec<Option<(usize, f64)>> {
    let forms = || constraints.rows.iter().map(|row| &row.form).chain([&constraints.objective]).chain(&constraints.per);
    let mut units = vec![f64::INFINITY; constraints.scalars];
    let mut is_used = vec![false; constraints.scalars];
    for form in forms().filter(|form| !form.scalars.is_empty()) {
        let size = product_size(form, lengths).max(form.constant.abs());
        for &(at, factor) in &form.scalars {
            is_used[at] = true;
            units[at] = if size > 0.0 { units[at].min(size / factor.abs()) } else { units[at] };
        }
    }
    // Those that meet no product, such as a `min` of values, take the size of their neighbours.
    if units.iter().zip(&is_used).any(|(unit, used)| *used && unit.is_infinite()) {
        let known = units.clone();
        for form in forms() {
            let sizes = form.scalars.iter().map(|&(at, factor)| known[at] * factor.abs());
            let size = sizes.fold(f64::INFINITY, f64::min);
            for &(at, factor) in form.scalars.iter().filter(|term| known[term.0].is_infinite()) {
                units[at] = units[at].min(size / factor.abs());
            }
        }
    }
    let mut count = 0..;
    let place = |(unit, used): (f64, bool)| {
        used.then(|| (count.next().unwrap_or(0), if unit.is_finite() { unit } else { 1.0 }))
    };
    units.into_iter().zip(is_used).map(place).collect()
}

/// Whether most proofs use this row: neighbours, and pairs with a solution or with the first point.
fn is_likely(gram: &Gram<f64>, row: Row) -> bool {
    let is_solution = |point: usize| gram.solutions.iter().any(|solution| solution.point == point);
    let points = match row {
        Row::Axiom { member, u, v, .. } => {
            let [first, second] = [u, v].map(|at| gram.members[member].samples[at].point);
            return u.abs_diff(v) <= 1 || u.min(v) == 0 || is_solution(first) || is_solution(second);
        }
        Row::Listed(at) => match &gram.listed[at].origin {
            Origin::Axiom { member, axiom, .. }
                if gram.members[*member].class.axioms.iter().any(|own| own.name == *axiom) =>
            {
                &[]
            }
            origin => origin.points(),
        },
    };
    let others = || points.iter().copied().filter(|&point| !is_solution(point));
    let Some((first, last)) = others().min().zip(others().max()) else { return true };
    let samples = gram.members.iter().flat_map(|member| &member.samples);
    samples.filter(|sample| first < sample.point && sample.point < last).count() < gram.members.len()
}

pub(super) fn model(gram: &Gram<f64>, constraints: Constraints, basis: Basis, layout: &ModelLayout) -> Model {
    let lengths = basis.lengths();
    let scalars = scalar_units(&constraints, &lengths);
    let problem = sdp::SdpProblem::new(basis.dimension, scalars.iter().flatten().count());
    let mut writer = ProblemWriter { problem, basis: &basis, table: vec![None; lengths.len()], lengths, scalars };
    let mut rows = Vec::with_capacity(constraints.rows.len());
    for constraint in constraints.rows {
        let size = writer.size(&constraint.form);
        let form = writer.form(&constraint.form, size);
        let is_true = form.constant == 0.0 || (form.constant > 0.0 && !constraint.is_equality);
        if !(form.scalars.is_empty() && form.products.is_empty() && is_true) {
            let row = if constraint.is_equality { sdp::Row::zero(form) } else { sdp::Row::nonnegative(form) };
            writer.problem.add_row(row.starting(constraint.is_equality || is_likely(gram, constraint.row)));
            rows.push((constraint.row, size));
        }
    }
    if let Some(per) = &constraints.per {
        let size = writer.size(per).max(1.0);
        let form = sdp::Form { constant: size.recip(), ..writer.form(per, -size) };
        writer.problem.add_row(if layout.per_at_most_one { sdp::Row::nonnegative(form) } else { sdp::Row::zero(form) });
    }
    if let Some((tau, _)) = writer.scalars[gram.scalars.len()].filter(|_| constraints.has_tau) {
        writer.problem.add_row(sdp::Row::nonnegative(sdp::Form::default().with_scalar(tau, 1.0)));
    }
    if let Some(most) = layout.most_square {
        let axes: Vec<usize> = match &layout.limited {
            Some(vectors) => vectors.iter().flat_map(|&at| &basis.vectors[at]).map(|term| term.0).collect(),
            None => (0..basis.dimension).collect(),
        };
        let mut room = sdp::Form::constant(1.0);
        for &axis in &axes {
            let vector = writer.problem.add_vector(vec![(axis, 1.0)]);
            room = room.with_square(-(most * axes.len() as f64).recip(), vec![(vector, 1.0)]);
        }
        writer.problem.add_row(sdp::Row::nonnegative(room));
    }
    let spectra = constraints.spectra.into_iter().map(|spectral| writer.spectrum(gram, spectral)).collect();
    let unit = writer.size(&constraints.objective);
    writer.problem.objective = writer.form(&constraints.objective, unit);
    let ProblemWriter { problem, mut scalars, .. } = writer;
    scalars.truncate(gram.scalars.len() + 1);
    Model { problem, basis, rows, scalars, unit, spectra, is_faithful: constraints.is_faithful }
}
