//! The proof of an upper end: the inequalities with their weights, and the squares that are left.

use super::rows::Rows;
use super::{Result, compared, spectrum, stored};
use crate::document::{Block, capitalized, say, strong, words};
use crate::math::{Math, MathFunction, Notation, SIGNIFICANT_DIGITS};
use pepcert_algebra::{Signs, integer};
use pepcert_fixed::Real;
use pepcert_fixed::bound::{BoundTrace, CheckedProof, CheckedSum, WeightedRow};
use pepcert_fixed::gram::{Combination, merged};
use pepcert_method::Measure;
use std::collections::BTreeMap;

/// With more class inequalities than this, each kind is written out once and its weights go in a table.
const MOST_WRITTEN_OUT: usize = 24;
/// More squares than this are left to the certificate.
const MOST_SQUARES: usize = 64;

struct BoundWriter<'a> {
    rows: Rows<'a>,
    /// The two sides of the bound: the larger less the smaller.
    goal: Math,
}

impl BoundWriter<'_> {
    /// Each kind of class inequality once, with a table of its points and weights.
    fn tabulated(&self, terms: &[WeightedRow]) -> Result<Vec<Block>> {
        let (rows, mut kinds) = (&self.rows, BTreeMap::<_, Vec<_>>::new());
        for &WeightedRow { row, multiplier, .. } in terms {
            if let Some(own) = rows.as_use(row) {
                let cells = rows.points(&own).into_iter().chain([stored(rows.notation, multiplier)?]);
                kinds.entry(own.law).or_default().push(cells.map(|cell| words![cell]).collect::<Vec<_>>());
            }
        }
        let mut blocks = Vec::new();
        for (law, table) in kinds {
            let (names, general) = rows.general(law);
            let mut head: Vec<_> = names.iter().map(|name| words![Math::letter(name)]).collect();
            head.push(words!["Weight"]);
            blocks.push(say![capitalized(rows.law_name(law)), ","]);
            blocks.push(Block::Formula(rows.notation.condition(&general)));
            blocks.push(Block::Aside(
                format!("Its {} uses and their weights", table.len()),
                vec![Block::Table(head, table)],
            ));
        }
        Ok(blocks)
    }

    /// For each free vector that is no pivot, what is left of it when the null vectors are taken out.
    fn reduced_axes(&self, sum: &CheckedSum) -> Vec<Combination<Real>> {
        let reals = self.rows.reals;
        let free = sum.axes.iter().copied().chain(sum.nulls.iter().map(|null| null.0));
        let mut axes: BTreeMap<usize, Combination<Real>> =
            free.map(|at| (at, vec![(at, Real::Exact(integer(1)))])).collect();
        for (pivot, weights) in &sum.nulls {
            let pivot = axes.remove(pivot).unwrap_or_default();
            for (at, weight) in weights {
                let axis = axes.entry(*at).or_default();
                axis.extend(pivot.iter().map(|(part, factor)| (*part, reals.negate(&reals.mul(weight, factor)))));
                *axis = merged(reals, std::mem::take(axis));
            }
        }
        axes.into_values().collect()
    }

    /// `S = D R R^T D` plus a diagonally dominant rest, with `D = 2^-shift`: each column of `D R` is one square.
    fn squares(&self, sum: &CheckedSum) -> Result<Vec<Block>> {
        if sum.factor.len() > MOST_SQUARES {
            return Ok(vec![say![format!(
                "The certificate has the {} squares, as a Cholesky factor.",
                sum.factor.len()
            )]]);
        }
        let (letter, mut blocks) = (self.rows.notation.unused(&["w", "a", "b", "d"]), Vec::new());
        let mut columns: Vec<Vec<Math>> = Vec::new();
        for (at, (axis, row)) in self.reduced_axes(sum).iter().zip(sum.factor).enumerate() {
            let name = Math::indexed(&letter, at + 1);
            blocks.push(Block::Formula(name.clone().related("=", self.rows.combination(axis))));
            for (column, entry) in row.integers()?.into_iter().enumerate() {
                columns.resize(columns.len().max(column + 1), Vec::new());
                columns[column]
                    .push(Math::product([Math::rounded(&(integer(entry) * integer(2).pow(-row.shift))), name.clone()]));
            }
        }
        let vectors = columns.into_iter().map(Math::total).filter(|vector| !vector.is("0"));
        let squares: Vec<_> =
            vectors.map(|vector| Block::Formula(Math::Apply(MathFunction::NormSquared, vec![vector]))).collect();
        if blocks.is_empty() {
            return Ok(vec![say!["That form is zero."]]);
        }
        blocks.insert(0, say!["The form depends only on"]);
        blocks.push(say![if squares.is_empty() { "It is the sum of 0" } else { "It is the sum of the squares" }]);
        blocks.extend(squares);
        blocks.push(say![format!(
            "and of a rest, left by rounding, whose matrix is diagonally dominant after scaling and so is a sum of squares too. \
             Computed coefficients are shown to {SIGNIFICANT_DIGITS} digits; the checker works from the exact ones."
        )]);
        Ok(if sum.factor.len() > 6 { vec![Block::Aside("The squares".into(), blocks)] } else { blocks })
    }

    fn sum(&self, sum: &CheckedSum) -> Result<Vec<Block>> {
        let Rows { gram, notation, .. } = self.rows;
        let mut terms = sum.terms.clone();
        terms.sort_by_key(|term| term.row);
        let is_tabulated = terms.iter().filter(|term| self.rows.as_use(term.row).is_some()).count() > MOST_WRITTEN_OUT;
        let mut blocks = if is_tabulated { self.tabulated(&terms)? } else { Vec::new() };
        for WeightedRow { row, multiplier, is_equality } in terms {
            if is_tabulated && self.rows.as_use(row).is_some() {
                continue;
            }
            let (origin, slack) = self.rows.written_out(row)?;
            blocks.push(say!["By ", origin, ", with the weight ", stored(notation, multiplier)?, ":"]);
            let signs = if is_equality { Signs::ZERO } else { gram.signs(row) };
            blocks.push(Block::Formula(slack.related(signs.relation(), Math::count(0))));
        }
        let mut spectra = BTreeMap::<_, Vec<_>>::new();
        for (member, weights) in &sum.spectra {
            spectra.entry(*member).or_default().push(weights.clone());
        }
        let mut first = 1;
        for (member, weights) in spectra {
            blocks.extend(spectrum::uses(&self.rows, member, &weights, first));
            first += weights.len();
        }
        blocks.push(say![if blocks.is_empty() {
            "Consider"
        } else {
            "Subtract each left side, times its weight, from"
        }]);
        blocks.push(Block::Formula(self.goal.clone()));
        let constant = self.rows.number(&sum.constant);
        let constant = if constant.is("0") { words![""] } else { words!["the constant ", constant, " plus "] };
        blocks.push(say![
            "Substitute the method's definitions and every equation between vectors",
            if notation.program.choices.is_empty() { ". " } else { ", those of its steps included. " },
            if gram.scalars.is_empty() { "" } else { "No function value remains. " },
            "What is left is ",
            constant,
            "a positive semidefinite form in the points and gradients."
        ]);
        blocks.extend(self.squares(sum)?);
        Ok(blocks)
    }

    fn proof(&self, proof: &CheckedProof) -> Result<Vec<Block>> {
        let cases = match proof {
            CheckedProof::Sum(sum) => return self.sum(sum),
            CheckedProof::Cases(cases) => cases,
        };
        let mut blocks = Vec::new();
        for (row, proof) in cases {
            let case = self.rows.form(&self.rows.gram.form(*row)).related("=", Math::count(0));
            blocks.push(say![strong("Case"), " ", case, "."]);
            blocks.push(Block::Indented(self.proof(proof)?));
        }
        Ok(blocks)
    }
}

/// That the measure is at most `value`, which is as the certificate stores it.
pub fn proof(notation: &Notation, measure: &Measure, value: &str, trace: &BoundTrace) -> Result<Vec<Block>> {
    let side = measure.per.iter().map(|per| notation.math(per));
    let side = Math::product([stored(notation, value)?].into_iter().chain(side));
    let writer = BoundWriter {
        rows: Rows::new(notation, &trace.gram, &trace.reals),
        goal: Math::sum([(false, side), (true, notation.math(&measure.objective))]),
    };
    let opening = say!["The bound is a weighted sum of inequalities that hold on every run, plus squares."];
    let closing = say!["No part is negative, so ", compared(notation, measure, "<=", value)?, "."];
    Ok([vec![opening], writer.rows.definitions(), writer.proof(&trace.proof)?, vec![closing]].concat())
}
