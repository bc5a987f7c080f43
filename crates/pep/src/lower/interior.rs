//! Moves a solver's answer strictly inside the inequalities, so that it survives rounding.

use pepcert_numerics::tolerance;
use pepcert_sdp::dense::symmetric_eigen;
use pepcert_sdp::{Engine, Form, Iterate, Primal, Row, SdpProblem, Sense, SolveSettings, Sparse, solve};
use std::collections::BTreeSet;

/// A row between values counts as at least this share of the largest row.
const LEAST_ROW_SIZE: f64 = 1e-2;
/// No point need lie deeper inside the rows than this share of their sizes.
const ENOUGH_DEPTH: f64 = 1e-3;
/// The floor in each round of [`flatter`], as a share of the largest eigenvalue.
const FLATTENING_FLOORS: [f64; 5] = [1.0, 1e-1, 1e-2, 1e-3, 1e-3];

/// For each row, the size of its terms at a point if nothing cancels: the scale of its rounding error.
fn magnitudes(problem: &SdpProblem, point: &Primal) -> Vec<f64> {
    let axis = |&(i, entry): &(usize, f64)| entry * entry * point.gram[(i, i)];
    let lengths: Vec<f64> = problem.vectors.iter().map(|vector| vector.iter().map(axis).sum::<f64>().sqrt()).collect();
    let side = |terms: &Sparse| terms.iter().map(|&(at, factor)| factor.abs() * lengths[at]).sum::<f64>();
    let magnitude = |Form { constant, scalars, products }: &Form| {
        let products = products.iter().map(|at| at.coefficient.abs() * side(&at.left) * side(&at.right));
        constant.abs()
            + scalars.iter().map(|&(at, factor)| (factor * point.scalars[at]).abs()).chain(products).sum::<f64>()
    };
    problem.rows.iter().map(|row| magnitude(&row.form)).collect()
}

/// A point with the value and the magnitude of each inequality there.
pub(super) struct Assessed<'a> {
    point: &'a Primal,
    rows: Vec<(f64, f64)>,
}

impl<'a> Assessed<'a> {
    pub fn new(problem: &SdpProblem, point: &'a Primal) -> Self {
        let all = problem.row_values(point).into_iter().zip(magnitudes(problem, point)).zip(&problem.rows);
        let rows = all.map(|(sizes, row)| if row.sense == Sense::NonNegative { sizes } else { (0.0, 0.0) });
        Assessed { point, rows: rows.collect() }
    }

    /// The nearest point on the way to `inner` at which each inequality holds by `margin` times its magnitude,
    /// apart from those that are `tight`.
    pub fn towards(&self, inner: &Assessed<'_>, margin: f64, tight: &BTreeSet<usize>) -> Option<Primal> {
        let mut least = 0.0_f64;
        let mut most = 1.0_f64;
        for (_, (own, other)) in self.rows.iter().zip(&inner.rows).enumerate().filter(|(at, _)| !tight.contains(at)) {
            let [from, to] = [own, other].map(|(value, magnitude)| value - margin * magnitude);
            match (from < 0.0, to < 0.0) {
                (true, true) => return None,
                (true, false) => least = least.max(from / (from - to)),
                (false, true) => most = most.min(from / (from - to)),
                (false, false) => {}
            }
        }
        let mix = |a: f64, b: f64| a + least * (b - a);
        let mut point = self.point.clone();
        point.gram.data_mut().iter_mut().zip(inner.point.gram.data()).for_each(|(a, b)| *a = mix(*a, *b));
        point.scalars.iter_mut().zip(&inner.point.scalars).for_each(|(a, b)| *a = mix(*a, *b));
        point.value = mix(point.value, inner.point.value);
        (least <= most).then_some(point)
    }
}

/// The problem with the further row `objective >= floor`, and no objective.
fn with_floor(problem: &SdpProblem, floor: f64) -> SdpProblem {
    let mut changed = problem.clone();
    let mut objective = std::mem::take(&mut changed.objective);
    objective.constant -= floor;
    changed.add_row(Row::nonnegative(objective));
    changed
}

/// Solves a changed problem. The primal point is returned as one of the original.
fn solved(changed: &SdpProblem, problem: &SdpProblem, engine: Engine, settings: &SolveSettings) -> Option<Iterate> {
    let mut best = solve(changed, engine, settings).ok().filter(|solution| solution.best.error.is_finite())?.best;
    let point = &mut best.primal;
    point.scalars.truncate(problem.scalars);
    point.value = problem.objective.value(&problem.inner_products(&point.gram), &point.scalars);
    Some(best)
}

/// The point whose inequalities hold by the largest share, its depth, of the magnitudes that they have at `near`.
///
/// Where there is no depth, the multipliers show inequalities that hold only as equalities, such as those between two
/// minimizers. They are set aside and returned.
pub(super) fn deepest(
    problem: &SdpProblem,
    near: &Primal,
    engine: Engine,
    settings: &SolveSettings,
) -> Option<(Primal, BTreeSet<usize>)> {
    let mut sizes = magnitudes(problem, near);
    let depth = problem.scalars;
    let mut tight = BTreeSet::new();
    // A row between values that are all zero at `near` must not get away with no depth.
    let largest = sizes.iter().copied().fold(0.0, f64::max);
    for (size, _) in sizes.iter_mut().zip(&problem.rows).filter(|(_, row)| row.form.products.is_empty()) {
        *size = size.max(LEAST_ROW_SIZE * largest);
    }
    let mut settings = settings.clone();
    settings.tolerance = tolerance::INTERIOR_SOLVE;
    for attempts_left in (0..4).rev() {
        let mut changed = with_floor(problem, near.value - near.value.abs());
        changed.scalars += 1;
        for (at, (row, size)) in changed.rows.iter_mut().zip(&sizes).enumerate() {
            match row.sense {
                Sense::NonNegative if tight.contains(&at) => row.sense = Sense::Zero,
                Sense::NonNegative => row.form.scalars.push((depth, -size)),
                Sense::Zero => {}
            }
        }
        changed.add_row(Row::nonnegative(Form::constant(ENOUGH_DEPTH).with_scalar(depth, -1.0)));
        changed.objective = Form::default().with_scalar(depth, 1.0);
        let Iterate { primal, dual, .. } = solved(&changed, problem, engine, &settings)?;
        let blocks = |&at: &usize| {
            changed.rows[at].sense == Sense::NonNegative
                && dual.multipliers[at] * sizes[at] > tolerance::BLOCKING_MULTIPLIER
        };
        let blocking: Vec<usize> = (0..sizes.len()).filter(blocks).collect();
        if dual.bound > tolerance::NO_DEPTH || blocking.is_empty() || attempts_left == 0 {
            return Some((primal, tight));
        }
        tight.extend(blocking);
    }
    None
}

/// A nearly optimal point of lower rank, by the log-det heuristic of Fazel, Hindi and Boyd (2003): it minimizes
/// `<(G' + floor I)^-1, G>`, where `G'` is the previous point.
pub(super) fn flatter(problem: &SdpProblem, best: &Primal, engine: Engine, settings: &SolveSettings) -> Option<Primal> {
    let mut point = best.clone();
    for floor in FLATTENING_FLOORS {
        let mut changed = with_floor(problem, best.value - tolerance::SAME_OPTIMUM * best.value.abs());
        let eigen = symmetric_eigen(&point.gram)?;
        let floor = floor * eigen.values.last()?;
        for (axis, value) in eigen.values.iter().enumerate() {
            let vector = changed.add_vector(eigen.vectors.col(axis).iter().copied().enumerate().collect());
            changed.objective = changed.objective.with_square(-floor / (value.abs() + floor), vec![(vector, 1.0)]);
        }
        point = solved(&changed, problem, engine, settings)?.primal;
    }
    Some(point)
}
