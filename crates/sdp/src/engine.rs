//! The choice of an engine.

use crate::{
    Error, SdpProblem, Solution, SolveSettings, SolveStatus, breakdown, clarabel_engine, detached, structured,
};
use pepcert_numerics::tolerance;

/// Which solver to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The one that [`Engine::resolve`] picks; if that gives no accurate answer, the other one too, where it is
    /// affordable.
    #[default]
    Auto,
    /// Clarabel, on all rows at once: general, and of cost `dimension^6`.
    Clarabel,
    /// The engine for rows that are short sums of products, with row generation: of cost `dimension^3 + rows^3`, where
    /// `rows` counts the working set.
    Structured,
}

/// Beyond this many unknowns, a Gram matrix of size 62, Clarabel takes minutes and is no fallback.
const MOST_FALLBACK_UNKNOWNS: usize = 2000;

/// Up to so many unknowns for Clarabel, and starting rows for the structured engine, an iteration is over within a
/// fraction of a second.
const MOST_BRISK_UNKNOWNS: usize = 600;
const MOST_BRISK_ROWS: usize = 2500;

fn clarabel_unknowns(problem: &SdpProblem) -> usize {
    let sizes = std::iter::once(problem.dimension).chain(problem.lmis.iter().map(|lmi| lmi.size));
    sizes.map(|size| size * (size + 1) / 2).sum::<usize>() + problem.scalars
}

impl Engine {
    /// The engine that is tried first. `Auto` compares the sizes of the two dense systems: it is the structured engine
    /// unless the starting rows far outnumber the entries of the matrices.
    pub fn resolve(self, problem: &SdpProblem) -> Engine {
        match self {
            Engine::Auto if structured::starting_rows(problem) > 200 + 6 * clarabel_unknowns(problem) => {
                Engine::Clarabel
            }
            Engine::Auto => Engine::Structured,
            chosen => chosen,
        }
    }
}

pub(crate) fn admit(problem: &SdpProblem, engine: Engine, settings: &SolveSettings) -> Result<(), Error> {
    settings.validate()?;
    problem.validate()?;
    match settings.memory_limit.map(|limit| (memory_estimate(problem, engine), limit)) {
        Some((needed, limit)) if needed > limit => Err(Error::Memory { needed, limit }),
        _ => Ok(()),
    }
}

pub(crate) fn run_here(problem: &SdpProblem, engine: Engine, settings: &SolveSettings) -> Solution {
    if engine != Engine::Clarabel {
        return structured::solve(problem, settings);
    }
    let outcome = breakdown::catch(|| clarabel_engine::solve(problem, settings)).flatten();
    outcome.unwrap_or_else(|reason| Solution::empty(problem, engine, SolveStatus::Failed, Some(reason)))
}

fn run(problem: &SdpProblem, engine: Engine, settings: &SolveSettings) -> Solution {
    let can_stop = settings.deadline.is_some() || settings.cancel.is_some();
    let is_slow = || match engine {
        Engine::Clarabel => clarabel_unknowns(problem) > MOST_BRISK_UNKNOWNS,
        _ => structured::starting_rows(problem) > MOST_BRISK_ROWS,
    };
    // A copy of the problem is smaller than what the engine takes.
    let has_room = || settings.memory_limit.is_none_or(|limit| memory_estimate(problem, engine) <= limit / 2);
    if can_stop && is_slow() && has_room() {
        detached::solve(problem, engine, settings)
    } else {
        run_here(problem, engine, settings)
    }
}

/// Solves a problem with all its rows. The result is an error only for bad input; a breakdown of the engine is
/// [`SolveStatus::Failed`]. A panic is a fault, and passes on.
pub fn solve(problem: &SdpProblem, engine: Engine, settings: &SolveSettings) -> Result<Solution, Error> {
    admit(problem, engine, settings)?;
    let first = run(problem, engine.resolve(problem), settings);
    let is_doubtful = match first.status {
        SolveStatus::Failed | SolveStatus::IterationLimit => true,
        SolveStatus::Inaccurate => first.best.error > settings.tolerance.max(tolerance::GOOD_SOLVE),
        _ => false,
    };
    let other = if first.engine == Engine::Clarabel { Engine::Structured } else { Engine::Clarabel };
    let is_affordable = || {
        let size =
            if other == Engine::Clarabel { clarabel_unknowns(problem) } else { structured::starting_rows(problem) };
        size <= MOST_FALLBACK_UNKNOWNS && admit(problem, other, settings).is_ok()
    };
    if engine != Engine::Auto || !is_doubtful || !is_affordable() {
        return Ok(first);
    }
    let second = run(problem, other, settings);
    let relative_gap = |solution: &Solution| {
        let value = solution.best.primal.value;
        let bound = solution.best.dual.bound;
        solution.best.error.max((bound - value).abs() / bound.abs())
    };
    let is_better = match (first.status.is_solved(), second.status.is_solved()) {
        (true, true) => relative_gap(&second) < relative_gap(&first),
        (true, false) => false,
        (false, solved) => solved || matches!(second.status, SolveStatus::Unbounded | SolveStatus::Infeasible),
    };
    Ok(if is_better { second } else { first })
}

/// About how many bytes `engine` needs for a valid problem, besides the problem itself.
pub fn memory_estimate(problem: &SdpProblem, engine: Engine) -> u64 {
    match engine.resolve(problem) {
        Engine::Clarabel => clarabel_engine::memory_estimate(problem),
        _ => structured::memory_estimate(problem),
    }
}
