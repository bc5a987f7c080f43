//! From a start to a certified design: bound the start, search, round, certify.

use super::stint::{LEAST_GRACE, Stint, is_better};
use super::{Design, EarlyEnd, Options};
use crate::bound::{Status, WorstCase};
use crate::{Error, Method};
use pepcert_algebra::Rational;
use pepcert_design::{
    Candidate, Checkpoint, Landscape, Progress, RationalScalars, SearchPlan, Task, Tunables, is_set, to_float,
};
use pepcert_fixed::unroll::{Element, Settings};
use pepcert_method::Action;
use pepcert_numerics::tolerance;
use pepcert_pep::Question;
use pepcert_report::{Destination, Guard};
use std::time::{Duration, Instant};

const USUAL_PATIENCE: usize = 3;
const MOST_ITERATIONS: u32 = 1000;
const MOST_TUNABLES: usize = 2000;
/// Certifying the result takes about this many times as long as bounding the start did.
const CERTIFYING: u32 = 6;

type Steps = Vec<(Element, Rational)>;

/// Designs one method for any number of horizons, which share their stages.
pub(crate) struct Designer<'a> {
    task: Task<'a>,
    options: &'a Options,
    checkpoint: Checkpoint,
    checkpoint_file: Option<Destination>,
}

impl<'a> Designer<'a> {
    pub fn new(method: &'a Method, options: &'a Options) -> Result<Self, Error> {
        let program = &method.program;
        let mut has_tunable = false;
        program.for_each_statement(&mut |statement| has_tunable |= matches!(statement.action, Action::Tunable { .. }));
        if !has_tunable {
            let advice = "declare the steps to search for, as in `tunable h[k] = 1`";
            return Err(Error::request(format!("`{}` has no tunable; {advice}", method.name())));
        }
        let measure = method.measure(options.common.measure.as_deref())?;
        let task = Task { program, measure, settings: &options.common.settings };
        let mut checkpoint = Checkpoint::new(&task, options.seed);
        let mut guard = Guard::new(program.sources.0.iter().map(|source| &source.name));
        let checkpoint_file =
            options.checkpoint.as_ref().map(|path| guard.file(path)).transpose().map_err(Error::writing)?;
        if let Some(file) = &checkpoint_file {
            let path = file.path();
            let text =
                if path.exists() { pepcert_catalogue::read_text(path).map_err(Error::loading)? } else { String::new() };
            if text.trim().is_empty() {
                file.write(checkpoint.to_json()).map_err(Error::writing)?;
            } else {
                let refusal = |cause| Error::file(format!("cannot resume from {}: {cause}", path.display()));
                checkpoint = Checkpoint::from_json(&text, &task, options.seed).map_err(refusal)?;
            }
        }
        Ok(Designer { task, options, checkpoint, checkpoint_file })
    }

    fn located(&self) -> impl Fn(pepcert_method::Error) -> Error + use<'a> {
        let program = self.task.program;
        move |error| Error::at(program, &error)
    }

    /// The tunables that the search may change.
    pub fn tunables(&self, horizon: u32) -> Result<Tunables<'a>, Error> {
        if horizon > MOST_ITERATIONS {
            return Err(Error::request(format!("N = {horizon} is past the limit for a design, {MOST_ITERATIONS}")));
        }
        let tunables = Tunables::read(&self.task, horizon).map_err(self.located())?;
        match tunables.elements.len() {
            ..=MOST_TUNABLES => Ok(tunables),
            count => {
                Err(Error::request(format!("N = {horizon} has {count} tunables, past the limit of {MOST_TUNABLES}")))
            }
        }
    }

    pub fn design(&mut self, horizon: u32, start: &Settings) -> Result<Design, Error> {
        Error::catching_faults(|| self.run(horizon, start))
    }

    fn run(&mut self, horizon: u32, start: &Settings) -> Result<Design, Error> {
        let began = Instant::now();
        let free = self.tunables(horizon)?;
        check_start(start, &free)?;
        let mut plan = SearchPlan {
            start: Vec::new(),
            is_local: self.options.is_local,
            patience: self.options.patience.unwrap_or(USUAL_PATIENCE),
            solver: Default::default(),
        };
        plan.solver.cancel.clone_from(&self.options.common.cancel);
        plan.share_memory(&self.task, horizon).map_err(self.located())?;

        self.options.common.report("bounding the start", None);
        let settings = self.with(start.clone());
        let deadline = self.options.common.time.and_then(|limit| began.checked_add(limit));
        let start = self.bound(&mut Stint::new(&plan.solver, deadline, LEAST_GRACE), horizon, settings.clone())?;
        let first = RationalScalars::read(self.task.program, horizon, &settings).map_err(self.located())?;
        let values = first.tunables.iter().filter(|(element, _)| !is_set(self.task.settings, element));
        plan.start = values.map(|(_, value)| to_float(value)).collect();
        if plan.start.len() != free.elements.len() {
            return Err(Error::request("the start takes another branch than the file's values, with other tunables"));
        }
        let certifying = CERTIFYING * began.elapsed();
        let searching = |limit: Duration| limit - certifying.min(limit / 4);
        plan.solver.deadline = self.options.common.time.and_then(|limit| began.checked_add(searching(limit)));

        let mut notes = Vec::new();
        let found = if free.elements.is_empty() {
            notes.push(format!("at N = {horizon} no tunable is left to change"));
            None
        } else {
            self.search(horizon, &plan, &mut notes)?
        };
        let is_cancelled = self.options.common.is_cancelled();
        let stop = plan.solver.interruption().map(|_| if is_cancelled { EarlyEnd::Interrupt } else { EarlyEnd::Time });
        let grace = self.options.common.time.map_or(certifying, |limit| certifying.min(limit / 2)).max(LEAST_GRACE);
        let stint = &mut Stint::new(&plan.solver, deadline, grace);
        let mut best = None;
        if let Some(found) = found {
            best = self.certify(stint, &free, &found, &plan.solver)?;
            notes.extend(self.remarks(&found, best.as_ref().map(|best| &best.0), &start, &plan)?);
        }
        if best.as_ref().is_none_or(|best| !is_better(&best.0, &start)) {
            // An irrational start has to be rounded like any other steps.
            let fallback = match first.are_tunables_exact {
                true => start.clone(),
                false => self.bound(
                    &mut Stint::new(&plan.solver, deadline, grace),
                    horizon,
                    self.with(settings_of(&first.tunables)),
                )?,
            };
            best = best.filter(|best| is_better(&best.0, &fallback)).or(Some((fallback, first.tunables)));
        }
        let (mut worst_case, tunables) = best.expect("the start stands in for a search that found nothing");
        worst_case.settings = self.task.settings.clone();
        worst_case.outcome.notes.extend(notes);
        let text = pepcert_design::fill(self.task.program, horizon, self.task.measure, self.task.settings, &tunables);
        Ok(Design { worst_case, start, tunables, text, seed: self.options.seed, stop })
    }

    /// The task's settings, and these where it has none.
    fn with(&self, mut settings: Settings) -> Settings {
        settings.extend(self.task.settings.clone());
        settings
    }

    fn bound(&self, stint: &mut Stint, horizon: u32, settings: Settings) -> Result<WorstCase, Error> {
        stint.bound(&Question { program: self.task.program, horizon, measure: self.task.measure, settings: &settings })
    }

    fn search(&mut self, horizon: u32, plan: &SearchPlan, notes: &mut Vec<String>) -> Result<Option<Candidate>, Error> {
        let options = self.options;
        let located = self.located();
        let mut failure = None;
        let mut report = |progress: Progress| {
            if let Some(file) = &self.checkpoint_file {
                failure = file.write(progress.checkpoint.to_json()).err();
            }
            options.common.report(progress.stage, progress.best);
        };
        let found = pepcert_design::search(&self.task, horizon, plan, &mut self.checkpoint, &mut report);
        notes.extend(failure.map(|cause| format!("the checkpoint is not up to date: {cause}")));
        if matches!(found, Ok(None)) && plan.solver.interruption().is_none() {
            notes.push("the search found no steps with a finite worst case; these are the starting values".into());
        }
        found.map_err(located)
    }

    /// What may have kept the result from being better.
    fn remarks(
        &self,
        found: &Candidate,
        rounded: Option<&WorstCase>,
        start: &WorstCase,
        plan: &SearchPlan,
    ) -> Result<Vec<String>, Error> {
        let landscape = Landscape::new(&self.task, start.horizon, &plan.solver).map_err(self.located())?;
        let mut notes = Vec::new();
        if let [element, ..] = landscape.tunables.at_limit(&found.tunables)[..] {
            notes.push(format!("`{element}` has grown as far as the search lets it; a `where` gives it a range"));
        }
        match rounded.map(WorstCase::status) {
            Some(Status::Certified) => {}
            Some(Status::Infeasible) => {
                notes.push("the search ended at steps for which the hypotheses conflict".into())
            }
            _ => notes
                .push(format!("the search reached about {:.6e}, at steps that could not be certified", found.value)),
        }
        if let Some(element) = (found.tunables == plan.start).then(|| landscape.tied(&plan.start)).flatten() {
            notes.push(format!(
                "the worst case is not finite once `{element}` changes; if weights must add up to 1, \
                 say so, as in `tunable b = 1/2 where a + b == 1`"
            ));
        }
        Ok(notes)
    }

    /// The first rounding that is certified close to the candidate's value, or else the best one.
    fn certify(
        &self,
        stint: &mut Stint,
        free: &Tunables,
        found: &Candidate,
        search: &pepcert_sdp::SolveSettings,
    ) -> Result<Option<(WorstCase, Steps)>, Error> {
        // After a stop, the search for short numbers gets a moment of its own.
        let mut solver = search.clone();
        if search.interruption().is_some() {
            solver.deadline = Some(Instant::now() + LEAST_GRACE / 4);
            solver.cancel = None;
        }
        let round = || pepcert_design::roundings(&self.task, free.horizon, found, &solver);
        let mut best: Option<(WorstCase, Steps)> = None;
        for values in pepcert_design::on_one_thread(round).map_err(self.located())? {
            let settings = self.with(settings_of(&free.elements.iter().cloned().zip(values).collect()));
            // Exact arithmetic may refuse values that floating point let pass, such as a radicand just below zero.
            let Ok(worst) = self.bound(stint, free.horizon, settings.clone()) else { continue };
            let upper = worst.outcome.upper().map(to_float);
            if best.as_ref().is_none_or(|best| is_better(&worst, &best.0)) {
                let scalars =
                    RationalScalars::read(self.task.program, free.horizon, &settings).map_err(self.located())?;
                best = Some((worst, scalars.tunables));
            }
            let hurries = search.interruption().is_some();
            if upper
                .is_some_and(|upper| hurries || upper <= found.value + tolerance::CERTIFIED_DESIGN * found.value.abs())
            {
                break;
            }
        }
        Ok(best)
    }
}

fn settings_of(steps: &Steps) -> Settings {
    steps.iter().map(|(element, value)| (element.to_string(), value.clone())).collect()
}

fn check_start(start: &Settings, free: &Tunables) -> Result<(), Error> {
    let is_free =
        |name: &str| free.elements.iter().any(|element| *element.name == *name || element.to_string() == name);
    let Some(name) = start.keys().find(|name| !is_free(name)) else { return Ok(()) };
    let known = match &free.elements[..] {
        [] => "there is none".into(),
        [only] => format!("that is only `{only}`"),
        [first, .., last] => format!("those run from `{first}` to `{last}`"),
    };
    Err(Error::request(format!("the start names `{name}`, which is no free tunable at N = {}; {known}", free.horizon)))
}
