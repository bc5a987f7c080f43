//! Running methods on real vectors. For your own problem, implement [`Function`], [`Prox`] or [`Operator`].
//!
//! ```
//! use pepcert::run::{Constants, Function, Options, Plan, Problem, penalties::L1};
//!
//! /// (x - 3)^2 / 2
//! struct Parabola;
//!
//! impl Function for Parabola {
//!     fn value(&self, x: &[f64]) -> f64 {
//!         (x[0] - 3.0).powi(2) / 2.0
//!     }
//!     fn gradient(&self, x: &[f64], out: &mut [f64]) {
//!         out[0] = x[0] - 3.0;
//!     }
//!     fn constants(&self) -> Constants {
//!         Constants::smooth(1.0)
//!     }
//! }
//!
//! let problem = Problem::minimize(Parabola, vec![0.0]).with_penalty(L1(1.0));
//! let run = Plan::load("restart-adaptive:fista")?.set("L", 4.0).run(&problem, &Options::new(200))?;
//! assert!((run.solution[0] - 2.0).abs() < 1e-9);
//! # Ok::<(), pepcert::Error>(())
//! ```

mod proofs;

pub use pepcert_run::{
    Calls, Check, Constants, Error, Function, Guarantee, Matrix, Operator, Options, Problem, Prox, ProxKind, Reference,
    Run, Sample, Status, data, penalties, problems,
};

use crate::Method;
use pepcert_catalogue::{entries, find, likely};
use pepcert_run::{BoundQuestion, Builtin, Metric, MetricBounds, Pep, Runnable, Settings, assuming};
use proofs::Proofs;
use std::cell::OnceCell;
use std::path::Path;

const MAX_WRAPPERS: usize = 8;

/// What to run: a method, the wrappers around it, and values for their parameters.
#[derive(Clone)]
pub struct Plan {
    /// The methods written in Rust, the outermost first. Without a file, the last one stands alone.
    builtins: Vec<&'static Builtin>,
    file: Option<Method>,
    settings: Settings,
    /// What the checker has accepted of the file.
    proofs: OnceCell<Proofs>,
}

impl From<Method> for Plan {
    fn from(method: Method) -> Plan {
        Plan { builtins: Vec::new(), file: Some(method), settings: Settings::default(), proofs: OnceCell::new() }
    }
}

impl std::fmt::Debug for Plan {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names = self.builtins.iter().map(|builtin| builtin.name).chain(self.file.iter().map(Method::name));
        out.debug_tuple("Plan").field(&names.collect::<Vec<_>>().join(":")).finish()
    }
}

impl Plan {
    /// Loads a `.pep` file, a method written in Rust or a method of the catalogue, looked for in this order.
    /// `WRAPPER:METHOD` puts a wrapper around it.
    pub fn load(text: &str) -> Result<Plan, crate::Error> {
        let mut builtins = Vec::new();
        let mut rest = text;
        let file = loop {
            let (head, tail) = rest.split_once(':').map_or((rest, None), |(head, tail)| (head, Some(tail)));
            let Some(builtin) = Builtin::named(head).filter(|_| !Path::new(rest).is_file()) else {
                break Some(load_file(rest)?);
            };
            if tail.is_some() && !builtin.wraps() {
                return Err(crate::Error::request(format!("{head} does not wrap another method")));
            } else if builtins.len() == MAX_WRAPPERS {
                return Err(crate::Error::request(format!("past the limit of {MAX_WRAPPERS} wrappers")));
            }
            builtins.push(builtin);
            let Some(inner) = tail.or(builtin.usual_inner()) else { break None };
            rest = inner;
        };
        Ok(Plan { builtins, file, settings: Settings::default(), proofs: OnceCell::new() })
    }

    /// Gives a parameter a value, such as `h` or `h[3]`. `L` and `mu` replace the constants of the problem.
    #[must_use]
    pub fn set(self, name: &str, value: f64) -> Plan {
        Plan { settings: self.settings.with(name, value), ..self }
    }

    /// Runs from the problem's starting point. Divergence is a [`Status`], not an error.
    pub fn run(&self, problem: &Problem<'_>, options: &Options) -> Result<Run, Error> {
        if let (Some(name), known) = self.unused(problem, options.iterations).map(|(a, b)| (a.into_iter().next(), b))? {
            return Err(Error::Invalid(format!("it has no parameter `{name}`; it has {}", known.join(", "))));
        }
        self.run_leniently(problem, options)
    }

    /// Both sides of each theorem that the exact checker verifies, evaluated in floating point on a problem with a
    /// [solution](Problem::with_solution). There are none for a wrapper or a method written in Rust, or if the problem
    /// may lie outside the method's classes.
    pub fn guarantees(&self, problem: &Problem<'_>, iterations: usize) -> Result<Vec<Guarantee>, Error> {
        let Some(Proofs { theorems, .. }) = self.proofs() else { return Ok(Vec::new()) };
        let method = Pep::new(theorems.program(), &self.settings)?;
        assuming(problem, &self.settings, || method.guarantees(problem, iterations, theorems.verified()))
    }

    /// With the bounds on a metric of the run that the checker accepts as corollaries of those theorems.
    pub(crate) fn guarantees_and_bounds(
        &self,
        metric: Metric,
        problem: &Problem<'_>,
        iterations: usize,
    ) -> Result<(Vec<Guarantee>, MetricBounds), Error> {
        let Some(proofs @ Proofs { theorems, .. }) = self.proofs() else { return Ok(Default::default()) };
        let method = Pep::new(theorems.program(), &self.settings)?;
        let checker = |questions: &[BoundQuestion]| proofs.answers(questions);
        assuming(problem, &self.settings, || {
            method.guarantees_and_bounds(metric, problem, iterations, theorems.verified(), checker)
        })
    }

    /// The names of the theorems that [`guarantees`](Self::guarantees) leaves out for want of a proof.
    pub(crate) fn unverified(&self) -> Vec<&str> {
        let Some(Proofs { theorems, .. }) = self.proofs() else { return Vec::new() };
        let unverified = theorems.stated().filter(|at| !theorems.verified().contains(at));
        unverified.map(|at| &*theorems.program().claims[at].name).collect()
    }

    fn proofs(&self) -> Option<&Proofs> {
        let file = self.file.as_ref().filter(|_| self.builtins.is_empty())?;
        Some(self.proofs.get_or_init(|| Proofs::new(&file.program)))
    }

    /// As [`run`](Self::run), where some of the settings may be meant for other methods.
    pub(crate) fn run_leniently(&self, problem: &Problem<'_>, options: &Options) -> Result<Run, Error> {
        assuming(problem, &self.settings, || pepcert_run::run(&*self.assemble()?, problem, options))
    }

    /// The settings that the method does not take, and the names of those that it does.
    pub(crate) fn unused(&self, problem: &Problem<'_>, iterations: usize) -> Result<(Vec<String>, Vec<String>), Error> {
        let prepare = |n| assuming(problem, &self.settings, || self.assemble()?.prepare(problem, n).map(drop));
        // A short run asks for most names, and is quick to prepare. If it fails, the full one says why.
        if !self.settings.unused().is_empty() && iterations > 100 {
            let _ = prepare(100);
        }
        if !self.settings.unused().is_empty() {
            prepare(iterations)?;
        }
        Ok((self.settings.unused(), self.settings.asked()))
    }

    fn assemble(&self) -> Result<Box<dyn Runnable + '_>, Error> {
        let mut method: Option<Box<dyn Runnable>> = None;
        if let Some(file) = &self.file {
            method = Some(Box::new(Pep::new(&file.program, &self.settings)?));
        }
        for builtin in self.builtins.iter().rev() {
            method = Some(builtin.method(&self.settings, method)?);
        }
        method.ok_or_else(|| Error::Invalid("there is no method to run".into()))
    }
}

/// The papers write `fista+fista-g` for the catalogue's `fista-fista-g`.
fn load_file(name: &str) -> Result<Method, crate::Error> {
    if Path::new(name).exists() || find(name).is_some() {
        return Method::load(name);
    }
    if let Some(entry) = find(&name.replace('+', "-")) {
        return Method::of_entry(entry);
    }
    let names = Builtin::all().iter().map(|builtin| builtin.name).chain(entries().iter().map(|entry| entry.name()));
    let advice = likely(name.split(':').next().unwrap_or(name), names).map_or_else(
        || "`pepcert list` and `pepcert run --help` name them".into(),
        |known| format!("did you mean `{known}`?"),
    );
    Err(crate::Error::file(format!("`{name}` is neither a file nor a known method; {advice}")))
}
