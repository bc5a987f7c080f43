//! Tells a worst case that is infinite from one that only seems so.
//!
//! The search for a proof leaves out rows and directions, and a solver that runs off may only have lost its way. So the
//! whole problem is solved, with a limit on the vectors that could grow. Its value is a concave function of that limit.
//! If the value is bounded, its rises die away as the limit is multiplied again and again; otherwise they do not.

use crate::gaps::rows_at_zero;
use crate::upper::{Cases, Sign, Solved, UpperSearch, splits};
use crate::{Face, ModelLayout, Options, diagnose};
use pepcert_fixed::gram::Gram;
use pepcert_numerics::tolerance;
use pepcert_sdp::dense::dot;
use pepcert_sdp::{Engine, Iterate, SolveStatus};

/// The limits on the mean square of the vectors, in their natural units.
const LIMITS: [f64; 4] = [1e1, 1e3, 1e5, 1e7];
/// A rise counts if it is this many times the error of the solves.
const SIGNIFICANT: f64 = 10.0;
/// Past this dimension a second engine is slow, and is called on only if the first leaves the matter open.
const SMALL_DIMENSION: usize = 30;

/// The value of the problem at one limit.
struct LimitedValue {
    value: f64,
    error: f64,
}

impl LimitedValue {
    /// Where the rows force a vector to be zero, one that is violated by e lets it be sqrt(e). A free vector can
    /// multiply that into a value that grows, with no gap to show for it. The violations, times their multipliers, do
    /// show it.
    fn of(solved: &Solved) -> LimitedValue {
        let Iterate { primal, dual, .. } = &solved.solution.best;
        let rows = solved.model.problem.row_values(primal);
        let of_rows: f64 = rows.iter().zip(&dual.multipliers).map(|(row, multiplier)| (row * multiplier).abs()).sum();
        let of_matrix = dot(dual.slack.data(), primal.gram.data()).abs();
        let share = (of_rows + of_matrix) / dual.bound.abs().max(f64::MIN_POSITIVE);
        LimitedValue { value: solved.bound(), error: solved.error().max(share) * solved.bound().abs() }
    }

    /// `None` unless the rise stands out from the errors.
    fn rise_to(&self, next: &LimitedValue) -> Option<f64> {
        Some(next.value - self.value).filter(|rise| *rise > SIGNIFICANT * (self.error + next.error))
    }
}

/// Whether cases that have no proof are unbounded. If a proof turns up after all, it is put into `cases`.
pub(crate) fn confirm(search: &UpperSearch, cases: &mut Cases) -> bool {
    if search.clock.until_stop(|| grows_without_limit(search, cases)) != Some(true) {
        search.retry_without_face(cases);
        return false;
    }
    // The growth may end beyond the limits. Clarabel loses its way on such problems sooner than the other engine.
    if search.options.engine == Engine::Clarabel {
        let options = &Options { engine: Engine::Structured, ..search.options.clone() };
        let again = UpperSearch { options, ..*search }.all_cases(splits(&search.exact.floats, Sign::Positive));
        if let Some(proved) = again.ok().flatten().filter(|again| again.upper.is_some()) {
            *cases = proved;
        }
    }
    cases.upper.is_none() && !search.is_stopped()
}

/// Whether the problem with all its rows has no finite value.
fn grows_without_limit(search: &UpperSearch, cases: &Cases) -> bool {
    let gram = &search.exact.floats;
    let growing = growing_vectors(gram);
    // The same solves decide it whichever engine was asked for.
    let is_small = gram.vectors.free().len() <= SMALL_DIMENSION;
    let engines = if is_small { &[Engine::Auto][..] } else { &[Engine::Structured, Engine::Auto] };
    cases.found.iter().any(|found| {
        let equalities = found.solved.layout.equalities.iter().copied().chain(rows_at_zero(gram)).collect();
        let layout = ModelLayout { equalities, ..ModelLayout::default() };
        let grows = engines.iter().find_map(|&engine| {
            let options = &Options { engine, ..search.options.clone() };
            grows_in_case(&UpperSearch { options, attained: None, ..*search }, &layout, &growing)
        });
        let can_occur = || layout.equalities.is_empty() || diagnose::conflict(search, &layout.equalities).is_none();
        // A solve that was stopped may have been the one to show an end to the growth.
        grows == Some(true) && can_occur() && !search.is_stopped()
    })
}

/// Free vectors of which some must grow if any vector does. Limiting no others lets a huge, finite value show at once.
fn growing_vectors(gram: &Gram<f64>) -> Vec<usize> {
    if diagnose::has_constants(gram) && gram.per.is_some() {
        // The constants of a ratio are scaled along with the vectors, so no vector is held back by them.
        return gram.vectors.free();
    }
    Face::collapsed(gram).directions.iter().map(|direction| direction.pivot).collect()
}

/// `None` if too few solves succeed.
fn grows_in_case(search: &UpperSearch, layout: &ModelLayout, growing: &[usize]) -> Option<bool> {
    let solve = |limit: f64, vectors: Option<&[usize]>| -> Option<Solved> {
        let limited = vectors.map(<[usize]>::to_vec);
        search.solve(&Face::default(), ModelLayout { most_square: Some(limit), limited, ..layout.clone() }).ok()
    };
    let is_unbounded = |solved: &Solved| solved.solution.status == SolveStatus::Unbounded;
    let mut readings: Vec<LimitedValue> = Vec::new();
    let mut is_infeasible = false;
    for limit in LIMITS {
        let solved = solve(limit, Some(growing))?;
        if is_unbounded(&solved) && readings.is_empty() {
            // With every vector held, only the values can have run off, and they form a linear program.
            return solve(limit, None).as_ref().map(is_unbounded);
        }
        is_infeasible |= solved.solution.status == SolveStatus::Infeasible;
        if solved.error() < tolerance::LIMITED_SOLVE {
            let reading = LimitedValue::of(&solved);
            if readings.last().is_some_and(|last| last.rise_to(&reading).is_none()) {
                return Some(false);
            }
            readings.push(reading);
        }
    }
    if is_infeasible && readings.is_empty() && search.exact.floats.per.is_some() && !layout.per_at_most_one {
        // The denominator is never positive.
        return grows_in_case(search, &ModelLayout { per_at_most_one: true, ..layout.clone() }, growing);
    }
    let [.., first, second, third] = &readings[..] else { return None };
    Some(second.rise_to(third) >= first.rise_to(second))
}
