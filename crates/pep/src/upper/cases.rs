//! Case splits. The rows of a `min` only keep it below its parts, which is all that matters while a larger value is
//! worse. Where a smaller one is worse, as for a `max` in the objective, each part takes its turn as the least.

use pepcert_algebra::Signs;
use pepcert_fixed::bound::{BoundProof, Sum};
use pepcert_fixed::gram::{Form, Gram, Row};

/// The most cases into which the `min` and `max` of one problem are split.
pub(crate) const MOST_CASES: usize = 1024;

/// The sign that a ratio is taken to have. A positive one gains from a smaller denominator, a negative one from a
/// larger. The splits for the wrong sign still give a bound, but it may be loose.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    Positive,
    Negative,
}

/// A `min` and the rows of its parts.
#[derive(PartialEq)]
pub(crate) struct Split {
    /// As a certificate stores it.
    name: String,
    pub rows: Vec<Row>,
    /// Whether the worst case never gains from a larger value, so that a case needs only its own row.
    is_one_sided: bool,
}

pub(crate) fn splits(gram: &Gram<f64>, sign: Sign) -> Vec<Split> {
    // Whether the worst case gains from a smaller value of each scalar, and from a larger one.
    let mut gains = vec![[false; 2]; gram.scalars.len()];
    let note = |gains: &mut [[bool; 2]], form: &Form<f64>, [smaller, larger]: [bool; 2]| {
        for &(at, factor) in &form.scalars {
            gains[at][usize::from(factor > 0.0)] |= larger;
            gains[at][usize::from(factor < 0.0)] |= smaller;
        }
    };
    note(&mut gains, &gram.objective, [false, true]);
    gram.per.iter().for_each(|per| note(&mut gains, per, [sign == Sign::Positive, sign == Sign::Negative]));
    for row in gram.listed.iter().filter(|row| row.origin.is_hypothesis()) {
        note(&mut gains, &row.form, [row.signs == Signs::ZERO, true]);
    }
    let mut splits = Vec::new();
    for scalar in (0..gram.scalars.len()).rev() {
        let own = gains[scalar];
        let rows: Vec<Row> = gram.parts(scalar).collect();
        rows.iter().for_each(|&row| note(&mut gains, &gram.form(row), own));
        if own[0] && !rows.is_empty() {
            splits.push(Split { name: gram.scalar_text(scalar), rows, is_one_sided: !own[1] });
        }
    }
    splits
}

/// For each case of a problem, the rows that are zero in it. Most problems have one case, with no such row.
pub fn cases(gram: &Gram<f64>) -> Vec<Vec<Row>> {
    Split::choices(&splits(gram, Sign::Positive))
}

impl Split {
    /// The rows, in order, that the case with these equalities does without. They would only make it degenerate.
    pub fn idle_rows(splits: &[Split], equalities: &[Row]) -> Vec<Row> {
        let one_sided = splits.iter().filter(|split| split.is_one_sided).flat_map(|split| &split.rows);
        let mut rows: Vec<Row> = one_sided.copied().filter(|row| !equalities.contains(row)).collect();
        rows.sort_unstable();
        rows
    }

    /// The choices, unless there are too many.
    pub fn few_choices(splits: &[Split]) -> Option<Vec<Vec<Row>>> {
        let count = splits.iter().fold(1, |count: usize, split| count.saturating_mul(split.rows.len()));
        (count <= MOST_CASES).then(|| Split::choices(splits))
    }

    /// Every choice of one row from each split, the last split changing fastest.
    fn choices(splits: &[Split]) -> Vec<Vec<Row>> {
        splits.iter().fold(vec![Vec::new()], |choices, split| {
            choices.iter().flat_map(|choice| split.rows.iter().map(|&row| [&choice[..], &[row]].concat())).collect()
        })
    }

    /// The proof with these sums for the choices.
    pub fn assemble(splits: &[Split], sums: &mut impl Iterator<Item = Sum>) -> Option<BoundProof> {
        let Some((first, rest)) = splits.split_first() else { return sums.next().map(BoundProof::Sum) };
        let proofs = first.rows.iter().map(|_| Split::assemble(rest, sums)).collect::<Option<_>>()?;
        Some(BoundProof::Cases { of: first.name.clone(), proofs })
    }
}
