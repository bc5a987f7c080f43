//! The parallel and collinear structures of Lee, Park and Ryu.
//!
//! ```
//! use pepcert::Method;
//! use pepcert::structure::{Kind, Options};
//!
//! let structure = Method::load("tmm")?.structure(&Options::default())?;
//! assert_eq!((structure.kind(), structure.is_verified()), (Kind::Collinear, true));
//! # Ok::<(), pepcert::Error>(())
//! ```

mod auxiliary;
mod claim;
mod decompose;
mod formulas;
mod momentum;
mod plane;
mod report;
mod span;
mod text;

use crate::{Error, Method};
use auxiliary::{Auxiliary, Search, Source};
use claim::Accepted;
use formulas::{Blank, Formulas};
use momentum::Step;
use pepcert_fixed::unroll::Settings;
use pepcert_method::Var;
use pepcert_prove::proposal::show_sum;
use span::Sample;
use text::Text;

/// Fewer iterations fit a plane by chance, and more only cost time.
const HORIZONS: std::ops::RangeInclusive<u32> = 5..=200;
/// The shares by which the parameters are moved for a second run. The first that stays in their ranges is taken.
const NUDGES: [f64; 2] = [-0.02, 0.02];

/// How the auxiliary sequence z of a method moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// Parallel to the gradient or proximal step.
    Parallel,
    /// Along the line to the end of the long step.
    Collinear,
    /// The method was not found to have a momentum and correction form.
    Neither,
}

/// The run on which the structure is computed. The default is N = 10, with the parameters as written.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) horizon: u32,
    pub(crate) settings: Settings,
}

impl Default for Options {
    fn default() -> Options {
        Options { horizon: 10, settings: Settings::new() }
    }
}

impl Options {
    /// Sets N, from 5 to 200.
    #[must_use]
    pub fn horizon(self, horizon: u32) -> Options {
        Options { horizon, ..self }
    }

    /// Gives a parameter or a tunable an exact value, such as `3/2` or `1e-3`.
    pub fn set(mut self, name: &str, value: &str) -> Result<Options, Error> {
        self.settings.extend(crate::bound::Options::default().set(name, value)?.settings);
        Ok(self)
    }
}

/// The numbers of one iteration.
#[derive(Clone, Debug, serde::Serialize)]
struct Row {
    k: i64,
    momentum: f64,
    correction: f64,
    /// t: how far z lies beyond the start of the step, in units of the momentum.
    reach: f64,
    /// Parallel: the move of z in units of the step. Collinear: its share of the way to the end of the long step.
    advance: f64,
    #[serde(skip)]
    next_reach: f64,
    /// The step in units of the long one; 0 if the structure is parallel.
    #[serde(skip)]
    share: f64,
    /// Of the end of the last step, the start and the end of this one, and the next start.
    #[serde(skip)]
    names: [String; 4],
}

/// What was found of one method. `Display` gives the report that `pepcert structure` prints.
#[derive(Clone, Debug)]
pub struct Structure {
    method: String,
    horizon: u32,
    kind: Kind,
    /// Why it is neither.
    reason: Option<String>,
    /// Its start and its end.
    step: Option<[String; 2]>,
    sequence: Option<String>,
    /// The name of z, and the offset of its index.
    letter: (String, i64),
    /// The reach has no closed form, and comes from the last iteration backwards.
    is_recursive: bool,
    accepted: Option<Accepted>,
    rows: Vec<Row>,
}

impl Structure {
    fn neither(method: String, horizon: u32) -> Structure {
        let (reason, step, sequence, letter, accepted, rows) = Default::default();
        let (kind, is_recursive) = (Kind::Neither, false);
        Structure { method, horizon, kind, reason, step, sequence, letter, is_recursive, accepted, rows }
    }

    /// Parallel, collinear or neither.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether the exact checker has accepted the structure for every N. If not, it was computed for one.
    pub fn is_verified(&self) -> bool {
        self.accepted.is_some()
    }

    /// The theorems that the checker has accepted, as a file that imports the method.
    pub fn claim(&self) -> Option<&str> {
        self.accepted.as_ref().map(|accepted| &*accepted.file)
    }

    fn fill(&mut self, search: &mut Search, auxiliary: &Auxiliary) {
        let (shares, text, step) = (search.shares(auxiliary.kind).swap_remove(0), search.text, &search.step);
        let rows = search.iterations[0].iter().zip(shares).zip(auxiliary.reaches.windows(2)).map(|((at, share), t)| {
            let (k, stretch) = (at.k, 1.0 + (1.0 + t[1]) * at.e);
            let names = plane::names(text, step, k);
            let advance = if share > 0.0 { share * stretch } else { stretch };
            let (momentum, reach) = if at.has_momentum { (at.a, t[0]) } else { (f64::NAN, f64::NAN) };
            let correction = if (at.e - momentum).abs() < span::TOLERANCE { 0.0 } else { at.e - momentum };
            Row { k, momentum, correction, reach, advance, next_reach: t[1], share, names }
        });
        self.rows = rows.collect();
        let (z, point) = search.sequence(auxiliary);
        (self.sequence, self.letter) =
            (Some(format!("{} = {}", text.print(&z), show_sum(text.program, &point, " "))), search.letter(auxiliary));
        self.is_recursive = matches!(auxiliary.source, Source::Recursion);
        (self.kind, self.step) = (auxiliary.kind, Some([&step.start, &step.end].map(|point| text.print(point))));
    }
}

/// The search for the first reading of the step that has the momentum and correction form, or why there is none.
fn search<'a>(
    text: &'a Text,
    blank: &'a Blank,
    mut sample: Sample<'a>,
    options: &Options,
) -> Result<Search<'a>, String> {
    let ends = sample.integer(&text.range.low).zip(sample.integer(&text.range.high));
    let (low, high) = ends.filter(|(low, high)| high - low >= 2).ok_or("it has too few iterations to tell")?;
    let mut first_reason = None;
    for step in Step::candidates(text, &mut sample, i64::midpoint(low, high))? {
        let own = match step.fit(text, &mut sample, low..=high) {
            Ok(own) => own,
            Err(reason) => {
                first_reason.get_or_insert(reason);
                continue;
            }
        };
        let nudged = NUDGES.into_iter().find_map(|nudge| {
            let mut other = Sample::new(text.program, text.index(), options.horizon, &options.settings, nudge).ok()?;
            let iterations = step.fit(text, &mut other, low..=high).ok()?;
            iterations.iter().map(|at| at.k).eq(own.iter().map(|at| at.k)).then_some((other, iterations))
        });
        let (samples, iterations) = [(sample, own)].into_iter().chain(nudged).unzip();
        let formulas = Formulas::new(blank).ok_or("the checker takes no formulas")?;
        return Ok(Search::new(text, formulas, step, samples, iterations));
    }
    Err(first_reason.unwrap_or_default())
}

impl Method {
    /// Proofs take a tunable at the value in the text, so they say nothing of one that is set.
    fn sets_tunable(&self, settings: &Settings) -> bool {
        settings.keys().map(String::as_str).any(self.program.tunable_test())
    }

    /// Derives the auxiliary sequence of a method with a momentum and correction form, and tries to verify its
    /// structure. An error is bad input.
    pub fn structure(&self, options: &Options) -> Result<Structure, Error> {
        let (program, horizon) = (&self.program, options.horizon);
        if !HORIZONS.contains(&horizon) {
            return Err(Error::new(format!("N must lie from {} to {}", HORIZONS.start(), HORIZONS.end())));
        }
        let text = Text::new(program);
        let index = text
            .as_ref()
            .map_or_else(|_| Var::fresh("k", pepcert_method::Type::Scalar, true), |text| text.index().clone());
        let sample = Sample::new(program, &index, horizon, &options.settings, 0.0)
            .map_err(|error| Error::at(program, &error))?;
        let blank = Blank::new().map_err(|error| Error::new(error.message))?;
        let mut found = Structure::neither(program.name.clone(), horizon);
        let mut search =
            match text.as_ref().map_err(String::clone).and_then(|text| search(text, &blank, sample, options)) {
                Ok(search) => search,
                Err(reason) => {
                    let assumes =
                        program.claims.iter().any(|claim| claim.kind == pepcert_method::ClaimKind::Assumption);
                    let unused = if assumes { "; its assumptions were not used" } else { "" };
                    return Ok(Structure { reason: Some(reason + unused), ..found });
                }
            };
        let candidates = search.candidates();
        let proved = if self.sets_tunable(&options.settings) { None } else { search.verify(&candidates) };
        let (chosen, accepted) = proved.unzip();
        found.accepted = accepted;
        if let Some(auxiliary) = chosen.or(candidates.first()) {
            found.fill(&mut search, auxiliary);
        }
        Ok(found)
    }
}
