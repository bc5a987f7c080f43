//! The run that is left when the initial condition is zero, and all the freedom that it still has.
//!
//! If two runs of a contraction start together they stay together, yet go anywhere: a large face. It is found by
//! taking, again and again, a sum of rows that says `0 >= a sum of squares`, and putting those squares to zero.

use crate::Face;
use crate::face::{NUMBERS, ROW_OPERATIONS, from_origin, measured, usable};
use pepcert_algebra::{Signs, watch};
use pepcert_fixed::gram::{Coefficients, Form, Gram, Product, Row, merged};
use pepcert_fixed::unroll::Arithmetic;
use pepcert_sdp::Sparse;

fn add(sum: &mut Form<f64>, factor: f64, form: &Form<f64>) {
    sum.scalars.extend(form.scalars.iter().map(|&(at, own)| (at, factor * own)));
    sum.products
        .extend(form.products.iter().map(|own| Product { coefficient: factor * own.coefficient, ..own.clone() }));
}

fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(entry, part)| *entry = NUMBERS.add(entry, &(-factor * part)));
}

/// A hypothesis such as `0 >= f(u) - f(v)`, plus the class inequalities between `u` and `v` that cancel its values.
fn without_values(gram: &Gram<f64>, factor: f64, form: &Form<f64>) -> Option<Form<f64>> {
    let mut sum = Form::constant(0.0);
    add(&mut sum, factor, form);
    let samples = || gram.members.iter().flat_map(|member| &member.samples);
    let point_with = |sign: f64| {
        let &(scalar, weight) = sum.scalars.iter().find(|term| term.1 * sign > 0.0)?;
        Some((samples().find(|sample| sample.value == Some(scalar))?.point, weight.abs()))
    };
    if let (Some((u, weight)), Some((v, _))) = (point_with(-1.0), point_with(1.0)) {
        for (member, own) in
            gram.members.iter().enumerate().filter(|(_, own)| !own.class.operator && !own.axioms.is_empty())
        {
            let [u, v] = [u, v].map(|point| own.samples.iter().position(|sample| sample.point == point));
            if let (Some(u), Some(v)) = (u, v)
                && own.samples[u].value.is_none_or(|value| form.scalars.iter().any(|term| term.0 == value))
            {
                add(&mut sum, weight, &gram.form(Row::Axiom { member, axiom: 0, u, v }));
            }
        }
    }
    merged(&NUMBERS, sum.scalars.clone()).is_empty().then_some(sum)
}

impl Face {
    /// The collapsed face, where it is sure not to be too large: no hypothesis and no part of the measure sees it, so
    /// any run of the method is a direction of growth.
    pub(crate) fn of_two_runs(gram: &Gram<f64>) -> Option<Face> {
        let forms = || gram.listed.iter().map(|row| &row.form).chain(measured(gram));
        if !gram.solutions.is_empty() || forms().any(|form| !form.scalars.is_empty()) {
            return None;
        }
        let face = Face::collapsed(gram);
        let is_unseen = |side: &Sparse| face.directions.iter().all(|own| NUMBERS.dot(side, &own.weights) == 0.0);
        let is_blind = forms().flat_map(|form| &form.products).all(|own| is_unseen(&own.left) && is_unseen(&own.right));
        is_blind.then_some(face)
    }

    /// A face that holds every direction in which the vectors can grow, and perhaps more.
    pub(crate) fn collapsed(gram: &Gram<f64>) -> Face {
        let is_usable = usable(gram);
        let negated = gram.listed.iter().filter(|row| row.signs == Signs::ZERO).map(|row| &row.form).chain(&gram.per);
        let signed = gram
            .listed
            .iter()
            .filter(|row| is_usable(&row.form))
            .map(|row| (1.0, &row.form))
            .chain(negated.map(|form| (-1.0, form)));
        let hypotheses = signed.filter_map(|(sign, form)| without_values(gram, sign, form));
        let hypotheses: Vec<Form<f64>> = hypotheses.chain(from_origin(gram).map(|pair| pair.1)).collect();
        let mut pairs: Vec<Row> =
            crate::all_rows(gram).filter(|row| matches!(row, Row::Axiom { u, v, .. } if u >= v)).collect();
        pairs.retain(|&row| {
            watch::tick(ROW_OPERATIONS);
            is_usable(&gram.form(row))
        });
        pairs.sort_by_key(|row| match *row {
            Row::Axiom { member, u, .. } => gram.members[member].samples[u].gradient,
            Row::Listed(_) => 0,
        });
        let mut face = Face { relaxes: true, ..Face::everything(gram) };
        loop {
            let before = face.directions.len();
            hypotheses.iter().for_each(|form| face.zero_squares(form));
            for &row in &pairs {
                let mut form = gram.form(row);
                if let Row::Axiom { member, axiom, u, v } = row
                    && !form.scalars.is_empty()
                {
                    add(&mut form, 1.0, &gram.form(Row::Axiom { member, axiom, u: v, v: u }));
                }
                face.zero_squares(&form);
            }
            if face.directions.len() == before {
                return face;
            }
        }
    }

    /// If the products of a form are minus a sum of squares on this face, keeps the part on which they vanish.
    fn zero_squares(&mut self, form: &Form<f64>) {
        watch::tick(ROW_OPERATIONS * (1 + self.directions.len()));
        // Each side in terms of independent combinations, which are kept with their weights and a pivot.
        let mut independent: Vec<(Sparse, Vec<f64>, usize)> = Vec::new();
        let mut coordinates = |side: &Sparse| {
            let mut weights: Vec<f64> = self.directions.iter().map(|own| NUMBERS.dot(side, &own.weights)).collect();
            let mut terms = side.clone();
            let mut parts = Vec::new();
            for (other_terms, other, pivot) in &independent {
                let part = weights[*pivot] / other[*pivot];
                if part != 0.0 {
                    subtract(&mut weights, part, other);
                    terms.extend(other_terms.iter().map(|&(at, own)| (at, -part * own)));
                }
                parts.push(part);
            }
            if let Some(pivot) = weights.iter().rposition(|&weight| weight != 0.0) {
                independent.push((merged(&NUMBERS, terms), weights, pivot));
                parts.push(1.0);
            }
            parts
        };
        let products: Vec<_> = form
            .products
            .iter()
            .map(|own| (own.coefficient, coordinates(&own.left), coordinates(&own.right)))
            .collect();
        let mut matrix = vec![vec![0.0; independent.len()]; independent.len()];
        for (coefficient, left, right) in &products {
            for (one, other) in [(left, right), (right, left)] {
                one.iter().zip(&mut matrix).for_each(|(part, row)| subtract(row, coefficient * part, other));
            }
        }
        // `matrix` is minus twice the form. Eliminate along its diagonal, which must stay positive.
        let mut squares = Vec::new();
        while let Some(at) = (0..matrix.len()).find(|&at| matrix[at][at] > 0.0) {
            let square = matrix[at].clone();
            matrix.iter_mut().for_each(|row| {
                let factor = row[at] / square[at];
                subtract(row, factor, &square);
            });
            squares.push(square);
        }
        if matrix.iter().flatten().all(|&entry| entry == 0.0) {
            for square in squares {
                let terms = square
                    .iter()
                    .zip(&independent)
                    .flat_map(|(part, own)| own.0.iter().map(move |term| (term.0, part * term.1)));
                self.restrict(&merged(&NUMBERS, terms.collect()));
            }
        }
    }
}
