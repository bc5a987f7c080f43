//! The proof of an upper end: the inequalities with their weights, and the squares that are left.

use super::rows::Rows;
use super::{Result, compared, fault, spectrum, stored};
use crate::document::{Block, capitalized, say, strong, words};
use crate::math::{Function, Math, Notation, SIGNIFICANT_DIGITS};
use pepcert_algebra::{BigInt, integer, parse_rational};
use pepcert_fixed::bound::{Numbers, Proof, Remainder, Sum, Upper};
use pepcert_fixed::gram::{Combination, Gram, Origin, Row, merged};
use pepcert_fixed::unroll::{Run, Scalars, Settings};
use pepcert_fixed::{Real, Reals};
use pepcert_method::Measure;
use std::collections::{BTreeMap, HashMap};

/// With more class inequalities than this, each kind is written out once and its weights go in a table.
const MOST_WRITTEN_OUT: usize = 24;
/// More squares than this are left to the certificate.
const MOST_SQUARES: usize = 64;

struct Writer<'a> {
    rows: Rows<'a>,
    scalars: Run<'a, Scalars<Reals>>,
    value: Real,
    /// The two sides of the bound: the larger less the smaller.
    goal: Math,
}

impl Writer<'_> {
    fn combination(&mut self, weights: &Numbers, places: &HashMap<&str, usize>) -> Result<Combination<Real>> {
        weights
            .iter()
            .map(|(name, text)| Ok((*places.get(&**name).ok_or_else(|| fault("no such vector"))?, self.real(text)?)))
            .collect()
    }

    fn real(&mut self, text: &str) -> Result<Real> {
        match parse_rational(text) {
            Some(value) => Ok(Real::Exact(value)),
            None => self.scalars.scalar(&self.rows.notation.program.read(&[], text)?),
        }
    }

    /// Each kind of class inequality once, with a table of its points and weights.
    fn tabulated(&self, weights: &[(Row, &String)]) -> Result<Vec<Block>> {
        let (rows, mut kinds) = (&self.rows, BTreeMap::<_, Vec<_>>::new());
        for &(row, text) in weights {
            if let Some(own) = rows.as_use(row) {
                let cells = rows.points(&own).into_iter().chain([stored(rows.notation, text)?]);
                kinds.entry(own.law).or_default().push(cells.map(|cell| words![cell]).collect::<Vec<_>>());
            }
        }
        let mut blocks = Vec::new();
        for (law, table) in kinds {
            let names = rows.notation.any_points();
            let mut head: Vec<_> = names[..table[0].len() - 1].iter().map(|name| words![Math::letter(name)]).collect();
            head.push(words!["Weight"]);
            blocks.push(say![capitalized(rows.law_name(law)), ","]);
            blocks.push(Block::Formula(rows.notation.condition(&rows.general(law)?)));
            blocks.push(Block::Aside(
                format!("Its {} uses and their weights", table.len()),
                vec![Block::Table(head, table)],
            ));
        }
        Ok(blocks)
    }

    /// For each free vector that is no pivot, what is left of it when the null vectors are taken out.
    fn reduced_axes(&mut self, sum: &Sum) -> Result<Vec<Combination<Real>>> {
        let (gram, reals, one) = (self.rows.gram, self.rows.reals, Real::Exact(integer(1)));
        let places: HashMap<&str, usize> = gram.vectors.free().into_iter().map(|at| (&*gram.names[at], at)).collect();
        let mut axes: BTreeMap<usize, Combination<Real>> =
            places.values().map(|&at| (at, vec![(at, one.clone())])).collect();
        for null in &sum.null {
            let pivot =
                places.get(&*null.pivot).and_then(|at| axes.remove(at)).ok_or_else(|| fault("no such pivot"))?;
            for (at, weight) in self.combination(&null.weights, &places)? {
                let axis = axes.entry(at).or_default();
                axis.extend(pivot.iter().map(|(part, factor)| (*part, reals.negate(&reals.mul(&weight, factor)))));
                *axis = merged(reals, std::mem::take(axis));
            }
        }
        Ok(axes.into_values().collect())
    }

    /// `S = D R R^T D` plus a diagonally dominant rest, with `D = 2^-shift`: each column of `D R` is one square.
    fn squares(&mut self, sum: &Sum) -> Result<Vec<Block>> {
        if sum.factor.len() > MOST_SQUARES {
            return Ok(vec![say![format!(
                "The certificate has the {} squares, as a Cholesky factor.",
                sum.factor.len()
            )]]);
        }
        let (letter, mut blocks) = (self.rows.notation.unused(&["w", "a", "b", "d"]), Vec::new());
        let mut columns: Vec<Vec<Math>> = Vec::new();
        for (at, (axis, row)) in self.reduced_axes(sum)?.iter().zip(&sum.factor).enumerate() {
            let name = Math::indexed(&letter, at + 1);
            blocks.push(Block::Formula(name.clone().related("=", self.rows.combination(axis))));
            for (column, entry) in row.entries.split_whitespace().enumerate() {
                let entry: BigInt = entry.parse().map_err(|_| fault("an entry of the factor is no integer"))?;
                columns.resize(columns.len().max(column + 1), Vec::new());
                columns[column]
                    .push(Math::product([Math::rounded(&(integer(entry) * integer(2).pow(-row.shift))), name.clone()]));
            }
        }
        let vectors = columns.into_iter().map(Math::total).filter(|vector| !vector.is("0"));
        let squares: Vec<_> =
            vectors.map(|vector| Block::Formula(Math::Apply(Function::NormSquared, vec![vector]))).collect();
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

    /// The rows in `zero` are zero in the case at hand.
    fn sum(&mut self, sum: &Sum, zero: &[Row]) -> Result<Vec<Block>> {
        let (gram, notation, find) = (self.rows.gram, self.rows.notation, self.rows.gram.finder());
        let weights =
            sum.multipliers.iter().map(|(name, text)| Ok((find(name).ok_or_else(|| fault("no such row"))?, text)));
        let mut weights: Vec<(Row, &String)> = weights.collect::<Result<_>>()?;
        weights.sort();
        let is_tabulated = weights.iter().filter(|own| self.rows.as_use(own.0).is_some()).count() > MOST_WRITTEN_OUT;
        let mut blocks = if is_tabulated { self.tabulated(&weights)? } else { Vec::new() };
        let mut remainder = Remainder::goal(gram, self.rows.reals, self.value.clone());
        for (row, text) in weights {
            remainder.subtract(&self.real(text)?, gram.form(row));
            if is_tabulated && self.rows.as_use(row).is_some() {
                continue;
            }
            let (origin, slack) = self.rows.written_out(row)?;
            blocks.push(say!["By ", origin, ", with the weight ", stored(notation, text)?, ":"]);
            let relation = if zero.contains(&row) { "=" } else { gram.signs(row).relation() };
            blocks.push(Block::Formula(slack.related(relation, Math::count(0))));
        }
        let mut spectra = BTreeMap::<_, Vec<_>>::new();
        for spectrum in &sum.spectra {
            let member = gram.members.iter().position(|own| *own.name == *spectrum.function);
            let member = member.ok_or_else(|| fault("no such function"))?;
            let points =
                gram.members[member].samples.iter().map(|sample| &*gram.names[sample.point]).zip(0..).collect();
            spectra.entry(member).or_default().push(self.combination(&spectrum.weights, &points)?);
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
        let constant = self.rows.number(&remainder.constant());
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

    fn proof(&mut self, proof: &Proof, zero: &[Row]) -> Result<Vec<Block>> {
        let (of, proofs) = match proof {
            Proof::Sum(sum) => return self.sum(sum, zero),
            Proof::Cases { of, proofs } => (of, proofs),
        };
        let gram = self.rows.gram;
        let least = gram.scalars.iter().position(|name| name == of).map(Origin::Least);
        let mut blocks = Vec::new();
        for ((at, row), proof) in gram.listed.iter().enumerate().filter(|row| Some(row.1.origin) == least).zip(proofs) {
            let case = self.rows.form(&row.form).related("=", Math::count(0));
            blocks.push(say![strong("Case"), " ", case, "."]);
            blocks.push(Block::Indented(self.proof(proof, &[zero, &[Row::Listed(at)]].concat())?));
        }
        Ok(blocks)
    }
}

pub fn proof(
    notation: &Notation,
    (horizon, settings): (u32, &Settings),
    measure: &Measure,
    upper: &Upper,
) -> Result<Vec<Block>> {
    let (program, reals) = (notation.program, Reals::new(upper.bits));
    let gram = Gram::record(program, &reals, horizon, measure, upper.repeats, |run| run.execute(settings))?;
    let side = measure.per.iter().map(|per| notation.math(per));
    let side = Math::product([stored(notation, &upper.value)?].into_iter().chain(side));
    let mut writer = Writer {
        rows: Rows::new(notation, &gram, &reals),
        scalars: Run::new(program, Scalars(reals.clone()), horizon, settings)?,
        value: Real::Exact(parse_rational(&upper.value).ok_or_else(|| fault("no number"))?),
        goal: Math::sum([(false, side), (true, notation.math(&measure.objective))]),
    };
    let opening = say!["The bound is a weighted sum of inequalities that hold on every run, plus squares."];
    let closing = say!["No part is negative, so ", compared(notation, measure, "<=", &upper.value)?, "."];
    Ok([vec![opening], writer.rows.definitions(), writer.proof(&upper.proof, &[])?, vec![closing]].concat())
}
