//! Finds the parallel and collinear structures of Lee, Park and Ryu. This crate is internal; users go through
//! `pepcert::structure`.

mod auxiliary;
mod claim;
mod decompose;
mod formulas;
mod momentum;
mod plane;
mod span;
mod text;

use auxiliary::{Auxiliary, ReachOrigin, SequenceSearch};
use formulas::{Blank, Formulas};
use momentum::OracleStep;
use pepcert_fixed::unroll::Settings;
use pepcert_method::{ClaimKind, Error, Program, Span, Type, Var};
use pepcert_numerics::tolerance;
use pepcert_prove::proposal::show_sum;
use span::Trajectory;
use text::WrittenLoop;

pub use claim::AcceptedFile;

/// Fewer iterations fit a plane by chance, and more only cost time.
const HORIZONS: std::ops::RangeInclusive<u32> = 5..=200;
/// The shares by which the parameters are moved for a second run. The first that stays in their ranges is taken.
const NUDGES: [f64; 2] = [-0.02, 0.02];

/// How the auxiliary sequence z of a method moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Geometry {
    /// Parallel to the gradient or proximal step.
    Parallel,
    /// Along the line to the end of the long step.
    Collinear,
    /// The method was not found to have a momentum and correction form.
    Neither,
}

impl std::fmt::Display for Geometry {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(&format!("{self:?}").to_lowercase())
    }
}

/// The numbers of one iteration.
#[derive(Clone, Debug, serde::Serialize)]
pub struct IterationRow {
    pub k: i64,
    pub momentum: f64,
    pub correction: f64,
    /// t: how far z lies beyond the start of the step, in units of the momentum.
    pub reach: f64,
    /// Parallel: the move of z in units of the step. Collinear: its share of the way to the end of the long step.
    pub advance: f64,
    #[serde(skip)]
    pub next_reach: f64,
    /// The step in units of the long one; 0 if the structure is parallel.
    #[serde(skip)]
    pub share: f64,
    /// Of the end of the last step, the start and the end of this one, and the next start.
    #[serde(skip)]
    pub names: [String; 4],
}

/// What was found of one method.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub kind: Geometry,
    /// Why it is neither.
    pub reason: Option<String>,
    /// Its start and its end.
    pub step: Option<[String; 2]>,
    pub sequence: Option<String>,
    /// The name of z, and the offset of its index.
    pub letter: (String, i64),
    /// The reach has no closed form, and comes from the last iteration backwards.
    pub is_recursive: bool,
    pub accepted: Option<AcceptedFile>,
    pub rows: Vec<IterationRow>,
}

impl Analysis {
    fn neither(reason: Option<String>) -> Analysis {
        Analysis {
            kind: Geometry::Neither,
            reason,
            step: None,
            sequence: None,
            letter: Default::default(),
            is_recursive: false,
            accepted: None,
            rows: Vec::new(),
        }
    }

    fn of(search: &mut SequenceSearch, auxiliary: &Auxiliary, accepted: Option<AcceptedFile>) -> Analysis {
        let shares = search.shares(auxiliary.kind).swap_remove(0);
        let text = search.text;
        let mut rows = Vec::new();
        for ((at, share), t) in search.iterations[0].iter().zip(shares).zip(auxiliary.reaches.windows(2)) {
            let stretch = 1.0 + (1.0 + t[1]) * at.e;
            let advance = if share > 0.0 { share * stretch } else { stretch };
            let momentum = if at.has_momentum { at.a } else { f64::NAN };
            let reach = if at.has_momentum { t[0] } else { f64::NAN };
            let correction = if (at.e - momentum).abs() < tolerance::SAME_STRUCTURE { 0.0 } else { at.e - momentum };
            let names = plane::names(text, &search.step, at.k);
            rows.push(IterationRow { k: at.k, momentum, correction, reach, advance, next_reach: t[1], share, names });
        }
        let (z, point) = search.sequence(auxiliary);
        Analysis {
            kind: auxiliary.kind,
            reason: None,
            step: Some([&search.step.start, &search.step.end].map(|point| text.print(point))),
            sequence: Some(format!("{} = {}", text.print(&z), show_sum(text.program, &point, " "))),
            letter: search.letter(auxiliary),
            is_recursive: matches!(auxiliary.source, ReachOrigin::Recursion),
            accepted,
            rows,
        }
    }
}

/// The search for the first reading of the step that has the momentum and correction form, or why there is none.
fn search<'a>(
    text: &'a WrittenLoop,
    blank: &'a Blank,
    mut sample: Trajectory<'a>,
    horizon: u32,
    settings: &Settings,
) -> Result<SequenceSearch<'a>, String> {
    let ends = sample.integer(&text.range.low).zip(sample.integer(&text.range.high));
    let (low, high) = ends.filter(|(low, high)| high - low >= 2).ok_or("it has too few iterations to tell")?;
    let mut first_reason = None;
    for step in OracleStep::candidates(text, &mut sample, i64::midpoint(low, high))? {
        let own = match step.fit(text, &mut sample, low..=high) {
            Ok(own) => own,
            Err(reason) => {
                first_reason.get_or_insert(reason);
                continue;
            }
        };
        let nudged = NUDGES.into_iter().find_map(|nudge| {
            let mut other = Trajectory::new(text.program, text.index(), horizon, settings, nudge).ok()?;
            let iterations = step.fit(text, &mut other, low..=high).ok()?;
            iterations.iter().map(|at| at.k).eq(own.iter().map(|at| at.k)).then_some((other, iterations))
        });
        let (samples, iterations) = [(sample, own)].into_iter().chain(nudged).unzip();
        let formulas = Formulas::new(blank).ok_or("the checker takes no formulas")?;
        return Ok(SequenceSearch::new(text, formulas, step, samples, iterations));
    }
    Err(first_reason.unwrap_or_default())
}

/// Derives the auxiliary sequence from a run of `horizon` iterations, and tries to verify its structure for every N.
pub fn analyse(program: &Program, horizon: u32, settings: &Settings) -> Result<Analysis, Error> {
    if !HORIZONS.contains(&horizon) {
        return Err(Error::new(Span::NONE, format!("N must lie from {} to {}", HORIZONS.start(), HORIZONS.end())));
    }
    let text = WrittenLoop::new(program);
    let index = match &text {
        Ok(text) => text.index().clone(),
        Err(_) => Var::fresh("k", Type::Scalar, true),
    };
    let sample = Trajectory::new(program, &index, horizon, settings, 0.0)?;
    // The spans of the blank method are not those of this one.
    let blank = Blank::new().map_err(|error| Error::new(Span::NONE, error.message))?;
    let found = text.as_ref().map_err(String::clone).and_then(|text| search(text, &blank, sample, horizon, settings));
    let mut search = match found {
        Ok(search) => search,
        Err(mut reason) => {
            if program.claims.iter().any(|claim| claim.kind == ClaimKind::Assumption) {
                reason += "; its assumptions were not used";
            }
            return Ok(Analysis::neither(Some(reason)));
        }
    };
    let candidates = search.candidates();
    // Proofs take a tunable at the value in the text, so they say nothing of one that is set.
    let sets_tunable = settings.keys().map(String::as_str).any(program.tunable_test());
    if !sets_tunable && let Some((auxiliary, accepted)) = search.verify(&candidates) {
        return Ok(Analysis::of(&mut search, auxiliary, Some(accepted)));
    }
    Ok(match candidates.first() {
        Some(auxiliary) => Analysis::of(&mut search, auxiliary, None),
        None => Analysis::neither(None),
    })
}
