//! `pepcert run`.

mod contender;
mod figure;
mod files;
mod problem;
mod results;
mod table;

use super::guard::{self, guard_with};
use super::options::{Horizons, SetOptions};
use super::output::{Exit, Output};
use crate::Error;
use crate::run::Options;
use contender::Contender;
use pepcert_run::{Builtin, MetricBounds};
use results::{Attempt, Comparison};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Run methods on a problem, and compare them
#[derive(clap::Args)]
#[command(after_help = after_help())]
pub struct RunCommand {
    /// A .pep file, a name from the catalogue or from the list below, or WRAPPER:METHOD.
    /// METHOD@h=1.5,N=50 sets values for that method alone
    #[arg(required = true, value_name = "METHOD")]
    methods: Vec<String>,
    /// The number of iterations; a list or a range runs each
    #[arg(short = 'N', default_value = "100", value_name = "N", allow_hyphen_values = true)]
    horizons: Horizons,
    /// Stop once the norm of the gradient mapping is at most this, if the method may be stopped early
    #[arg(long, value_name = "X", value_parser = tolerance, allow_hyphen_values = true)]
    tol: Option<f64>,
    #[command(flatten)]
    set: SetOptions,
    #[command(flatten, next_help_heading = "Problem")]
    problem: problem::ProblemOptions,
    #[command(flatten, next_help_heading = "Output")]
    figure: figure::FigureOptions,
    /// Evaluate each method's proved bounds on this problem, and draw them beside its run
    #[arg(long, conflicts_with = "no_gap")]
    bounds: bool,
    /// Write the measurements of every iteration; - prints them
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write the solutions as CSV, one column for each run; - prints them, or adds them to the JSON
    #[arg(long, value_name = "FILE")]
    solution: Option<PathBuf>,
}

fn after_help() -> String {
    let list = |wraps: bool| -> String {
        let builtins = Builtin::all().iter().filter(|builtin| builtin.usual_inner().is_some() == wraps);
        builtins.map(|builtin| format!("  {:22} {}\n", builtin.name, builtin.summary)).collect()
    };
    format!(
        "Methods written in Rust:\n{}\nWrappers, which take any method:\n{}\nExamples:\n  \
         pepcert run ista fista restart-adaptive:fista --problem lasso -N 500 --plot lasso.svg\n  \
         pepcert run gd gd@h=1.9 fgm cg --problem logistic --tol 1e-8 -N 1000",
        list(false),
        list(true)
    )
}

fn tolerance(text: &str) -> Result<f64, String> {
    problem::number(text).and_then(|value| if value >= 0.0 { Ok(value) } else { Err("it must be at least 0".into()) })
}

impl RunCommand {
    pub fn execute(self, output: Output) -> Result<Exit, Error> {
        let shared = self.set.settings();
        let contenders: Vec<_> =
            self.methods.iter().map(|text| Contender::new(text, &shared)).collect::<Result<_, _>>()?;
        let is_file = |path: &&Path| path.as_os_str() != "-";
        let [csv_file, solution_file] = [&self.csv, &self.solution].map(|path| path.as_deref().filter(is_file));
        let prints_solutions = self.solution.is_some() && solution_file.is_none();
        let mut guard = guard_with(self.problem.files());
        let plot_file = guard::picture(&mut guard, self.figure.file())?;
        let csv_file = guard::file(&mut guard, csv_file)?;
        let solution_file = guard::file(&mut guard, solution_file)?;

        let longest = self.horizons.values.iter().copied().max().unwrap_or(0) as usize;
        let mut comparisons: Vec<Comparison> = Vec::new();
        for &horizon in &self.horizons.values {
            if !self.figure.is_wanted() && output.is_unread([&self.csv, &self.solution]) {
                return Ok(Exit::Unread);
            }
            let horizon = horizon as usize;
            let earlier = comparisons.last().map(|last| Rc::clone(&last.setup));
            let setup = match earlier.filter(|_| !self.problem.depends_on_horizon()) {
                Some(setup) => setup,
                None => Rc::new(self.problem.build(horizon, longest, output)?),
            };
            if comparisons.is_empty() {
                contender::check_settings(&contenders, &setup.problem, longest)?;
                self.figure.check(&setup)?;
            }
            let entries = contenders.iter().map(|contender| self.entry(contender, &setup, horizon));
            let comparison = Comparison::new(horizon, entries.collect(), setup.clone());
            table::print(&comparison, self.bounds, output);
            comparisons.push(comparison);
        }

        let entries = || comparisons.iter().flat_map(|comparison| &comparison.entries);
        if entries().any(|entry| entry.outcome.is_ok()) {
            self.figure.draw(plot_file.as_ref(), &comparisons, output)?;
            match csv_file {
                Some(file) => guard::write(&file, &files::traces(&comparisons))?,
                None if self.csv.is_some() => output.say(files::traces(&comparisons).trim_end()),
                None => {}
            }
            match solution_file {
                Some(file) => guard::write(&file, &files::solutions(&comparisons))?,
                None if prints_solutions && !output.json => output.say(files::solutions(&comparisons).trim_end()),
                None => {}
            }
        }
        let values: Vec<_> = comparisons.iter().map(|comparison| comparison.to_json(prints_solutions)).collect();
        if self.horizons.several {
            output.json(&values)
        } else {
            output.json(&values[0])
        }
        Ok(if entries().all(|entry| entry.outcome.is_ok()) { Exit::Done } else { Exit::BadInput })
    }

    fn entry(&self, contender: &Contender, setup: &problem::Setup, horizon: usize) -> Attempt {
        let problem = &setup.problem;
        let mut options = Options::new(contender.horizon.unwrap_or(horizon));
        options.tolerance = self.tol;
        options.trace = self.csv.is_some() || (self.figure.is_wanted() && self.horizons.values.len() == 1);
        let mut outcome = contender.plan.run_leniently(problem, &options);
        let mut guarantees = Vec::new();
        let mut bounds = MetricBounds::default();
        if let Some(run) = outcome.as_mut().ok().filter(|_| self.bounds && setup.is_solved) {
            let remark = |name| format!("theorem {name} is not verified, so it is left out; `pepcert verify` says why");
            run.notes.extend(contender.plan.unverified().into_iter().map(remark));
            let evaluated = match self.figure.metric(setup) {
                Some(metric) => contender.plan.guarantees_and_bounds(metric, problem, options.iterations),
                None => {
                    contender.plan.guarantees(problem, options.iterations).map(|found| (found, MetricBounds::default()))
                }
            };
            match evaluated {
                Ok(found) => (guarantees, bounds) = found,
                Err(error) => run.notes.push(format!("its bounds cannot be evaluated: {error}")),
            }
        }
        Attempt { name: contender.name.clone(), horizon: options.iterations, outcome, guarantees, bounds }
    }
}
