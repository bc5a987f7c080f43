//! The order in which things are tried: the best rate before a worse one, and more parameters before fewer.

use crate::ansatz::{Ansatz, Margins};
use crate::complete::{Completion, FoundTheorem};
use crate::fit::Fitter;
use crate::guess::Effort;
use crate::outline::LoopOutline;
use crate::parameters::{Parameter, ScaleUnit, parameters, varied};
use crate::sample::{SampledRun, independent};
use crate::solve::{Anchor, Choices, Runs, converges, solve};
use crate::thin::Thinning;
use pepcert_check::proofs::with_deep_stack;
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Expr, Measure, Program};
use pepcert_numerics::tolerance;
use pepcert_prove::discover::{DeadEnd, FileStart, Request};
use pepcert_sdp::SolveSettings;

/// The longest run while a proof is thinned, and while formulas are fitted. One potential serves all from the shortest on.
const THINNED_RUN: u32 = 6;
const FITTED_RUN: u32 = 12;
const SHORTEST_RUN: u32 = 2;
/// How many values each parameter takes.
const VARIANTS: usize = 5;
/// The margins of the start and of the finish, the simplest first.
const MARGINS: [(i64, i64); 4] = [(0, 0), (0, 1), (1, 0), (1, 1)];
/// How many kinds of potential are tried.
const MOST_THINNINGS: usize = 4;
/// The share of its gain that a proof keeps each time it gives way for a simpler one. Small losses come first.
const CONCESSIONS: [f64; 5] = [0.95, 0.85, 0.75, 0.6, 0.5];
/// A proof with less of the best gains in short runs is not worth having.
const LEAST_SHARE: f64 = 0.25;
/// The share of the gain that a formula must keep, once the proof has given way.
const KEPT_AFTER_CONCESSION: f64 = 0.8;

/// The method with some parameters left open.
struct OpenMethod<'p> {
    start: &'p FileStart<'p>,
    program: &'p Program,
    measure: &'p Measure,
    outline: &'p LoopOutline,
    parameters: Vec<Parameter>,
    /// Values with nothing special about them.
    generic: Settings,
    limits: &'p SolveSettings,
}

impl<'p> OpenMethod<'p> {
    fn ansatz(&self, margins: Margins) -> Option<Ansatz<'p>> {
        let independent =
            |vectors: &[Expr]| independent(self.program, self.outline, self.measure, &self.generic, vectors);
        Ansatz::new(self.program, self.outline, self.measure, margins, independent)
    }

    /// One run alone, with the best gain that these choices give it.
    fn alone(
        &self,
        ansatz: &Ansatz<'p>,
        choices: &Choices,
        horizon: u32,
        settings: Settings,
    ) -> Option<(SampledRun<'p>, f64)> {
        let mut runs =
            Runs { samples: vec![SampledRun::new(ansatz, choices, None, horizon, settings)?], best: vec![1.0] };
        let best = solve(ansatz, &runs, choices, None, self.limits)?.gains[0];
        Some((runs.samples.pop()?, best))
    }

    /// The runs up to the longest.
    fn runs(&self, ansatz: &Ansatz<'p>, choices: &Choices, longest: u32) -> Option<Runs<'p>> {
        let each =
            (SHORTEST_RUN..=longest).rev().map(|horizon| self.alone(ansatz, choices, horizon, self.generic.clone()));
        let (samples, best) = each.collect::<Option<(Vec<_>, Vec<_>)>>()?;
        Some(Runs { samples, best })
    }

    /// Samples of the slots that are still in use, at several values of the parameters.
    fn fitter<'a>(
        &'a self,
        ansatz: &'a Ansatz<'p>,
        choices: &Choices,
        unit: Option<&'a ScaleUnit>,
    ) -> Option<Fitter<'a, 'p>> {
        let first = self.runs(ansatz, choices, FITTED_RUN)?;
        let like_first = |settings: Settings| {
            let only = |run: usize| (run > 0).then(|| choices.anchor.free_side());
            let samples = first
                .samples
                .iter()
                .enumerate()
                .map(|(run, own)| SampledRun::new(ansatz, choices, only(run), own.horizon, settings.clone()));
            Some(Runs { samples: samples.collect::<Option<_>>()?, best: first.best.clone() })
        };
        let mut kept = self.generic.clone();
        kept.retain(|name, _| unit.is_some_and(|unit| unit.parameter.name == *name));
        let count = if kept.len() < self.parameters.len() { VARIANTS } else { 1 };
        let others = (1..count).map(|number| like_first(varied(self.program, &self.parameters, number, &kept)));
        let others: Vec<Runs> = others.collect::<Option<_>>()?;
        let unit = match unit {
            Some(unit) => Some((unit, like_first(unit.doubled(&self.generic))?)),
            None => None,
        };
        Some(Fitter::new(ansatz, [first].into_iter().chain(others).collect(), unit, self.limits))
    }

    fn unit(&self, ansatz: &Ansatz<'p>) -> Option<ScaleUnit> {
        let gain =
            |settings| Some(self.alone(ansatz, &Choices::open(ansatz, Anchor::Per), SHORTEST_RUN + 1, settings)?.1);
        ScaleUnit::find(&self.parameters, &self.generic, gain)
    }

    /// Each ansatz with its short runs. All are held against the same gains.
    fn sampled<'a>(&self, ansatzes: &'a [Ansatz<'p>]) -> Option<Vec<(&'a Ansatz<'p>, Runs<'p>)>> {
        let with_runs = |ansatz| Some((ansatz, self.runs(ansatz, &Choices::open(ansatz, Anchor::Per), THINNED_RUN)?));
        let mut sampled: Vec<(&Ansatz, Runs)> = ansatzes.iter().filter_map(with_runs).collect();
        let best_of_all = |run: usize| sampled.iter().map(|own| own.1.best[run]).fold(0.0, f64::max);
        let best: Vec<f64> = (0..sampled.first()?.1.best.len()).map(best_of_all).collect();
        sampled.iter_mut().for_each(|own| own.1.best.clone_from(&best));
        converges(&best).then_some(sampled)
    }

    fn search(&self, ansatzes: &[Ansatz<'p>], unit: Option<&ScaleUnit>) -> Result<FoundTheorem, DeadEnd> {
        let sampled = self.sampled(ansatzes).ok_or(DeadEnd::Exhausted)?;
        let mut thinnings = Vec::new();
        for anchor in [Anchor::Per, Anchor::Objective] {
            for (ansatz, runs) in &sampled {
                thinnings.extend(Thinning::new(ansatz, runs, anchor, self.limits).map(|thinning| (*ansatz, thinning)));
            }
        }
        thinnings.retain(|own| own.1.share >= LEAST_SHARE);
        thinnings.sort_by_key(|own| (-own.1.share / tolerance::DIFFERENT_GAIN).round() as i64);
        let mut end = DeadEnd::Exhausted;
        let mut complete = |fitter: &Fitter, thinning: &Thinning, share, effort| {
            let completion = Completion { start: self.start, fitter, parameters: &self.parameters, unit };
            match completion.complete(thinning, share, effort) {
                Ok(found) => return Some(found),
                Err(why @ DeadEnd::NotProved(_)) => end = why,
                Err(_) => {}
            }
            None
        };
        let top = thinnings.first().map_or(0.0, |own| own.1.share);
        let mut thinned = Vec::new();
        for (ansatz, mut thinning) in thinnings.into_iter().take(MOST_THINNINGS) {
            thinning.keep_rate();
            let Some(fitter) = self.fitter(ansatz, &thinning.choices, unit) else { continue };
            let is_best = thinning.share >= top * (1.0 - tolerance::DIFFERENT_GAIN);
            if is_best && let Some(found) = complete(&fitter, &thinning, 1.0 - tolerance::GUESSED_VALUE, Effort::Far) {
                return Ok(found);
            }
            thinned.push((fitter, thinning, is_best));
        }
        // The best rate has no formula, so it gives way.
        for (fitter, mut thinning, was_tried) in thinned {
            for kept in [1.0].into_iter().filter(|_| !was_tried).chain(CONCESSIONS) {
                if kept < 1.0 && !thinning.keep(kept) {
                    continue;
                }
                thinning.keep_rate();
                if thinning.share < LEAST_SHARE {
                    break;
                } else if let Some(found) = complete(&fitter, &thinning, KEPT_AFTER_CONCESSION, Effort::Near) {
                    return Ok(found);
                }
            }
        }
        Err(end)
    }
}

/// The search with these parameters left open, and the others at their values. `units` gets the one that is only a unit.
fn with_parameters(request: &Request, symbolic: &[String], units: &mut Vec<String>) -> Result<FoundTheorem, DeadEnd> {
    let start = &FileStart { program: request.program, import: request.import, settings: request.settings, symbolic };
    let program = &pepcert_script::compile(&start.sources("")).map_err(|error| DeadEnd::Unsuitable(error.message))?;
    let measure = program.measures.iter().find(|own| own.name == request.measure && own.per.is_some());
    let measure = measure.ok_or_else(|| DeadEnd::Unsuitable("it needs a measure of the form `E per D`".into()))?;
    let outline = &LoopOutline::new(program, measure).map_err(|why| DeadEnd::Unsuitable(why.into()))?;
    let parameters = parameters(program);
    let generic = varied(program, &parameters, 0, &Settings::new());
    let setting = OpenMethod { start, program, measure, outline, parameters, generic, limits: request.limits };
    let ansatzes: Vec<Ansatz> =
        MARGINS.into_iter().filter_map(|(start, finish)| setting.ansatz(Margins { start, finish })).collect();
    if ansatzes.is_empty() {
        return Err(DeadEnd::Unsuitable("it needs a solution point, or a measure of a residual at the end".into()));
    }
    let unit = ansatzes.iter().find_map(|ansatz| setting.unit(ansatz));
    units.extend(unit.iter().filter(|unit| unit.is_alone()).map(|unit| unit.parameter.name.clone()));
    setting.search(&ansatzes, unit.as_ref())
}

/// A theorem for every parameter that has no setting; failing that, for those that are units.
pub fn discover(request: &Request) -> Result<FoundTheorem, DeadEnd> {
    let names = parameters(request.program).into_iter().map(|own| own.name);
    let open: Vec<String> = names.filter(|name| !request.settings.contains_key(name)).collect();
    let search = || {
        let mut units = Vec::new();
        match with_parameters(request, &open, &mut units) {
            Err(DeadEnd::Exhausted | DeadEnd::NotProved(_)) if units.len() < open.len() => {
                with_parameters(request, &units, &mut Vec::new())
            }
            result => result,
        }
    };
    let result = with_deep_stack(|| Ok(search())).map_err(|error| DeadEnd::Unsuitable(error.message))?;
    result.map_err(|end| if request.limits.interruption().is_some() { DeadEnd::Interrupted } else { end })
}
