//! The table of the methods that branch on data, and so are written in Rust. They know nothing of it.

use crate::native::{anderson, backtracking, conjugate, geometric, simplex};
use crate::runnable::Job;
use crate::wrappers::{catalyst, estimate, extrapolate, monotone, restart};
use crate::{Error, Problem, Runnable, Settings, Solver};

type Alone = for<'a> fn(Job<'a>) -> Result<Solver<'a>, Error>;
type Around = for<'a> fn(Job<'a>, &'a dyn Runnable) -> Result<Solver<'a>, Error>;

#[derive(Clone, Copy)]
enum Usage {
    Alone(Alone),
    /// With the name of the catalogue method that it usually wraps.
    Around(Around, &'static str),
    Either(Alone, Around),
}

/// A method that is written in Rust. A wrapper takes any other [`Runnable`].
pub struct Builtin {
    /// The name on the command line.
    pub name: &'static str,
    /// One line on what it does.
    pub summary: &'static str,
    form: Usage,
    /// Whether it prepares the method inside it for rounds of its own, and not for all N iterations.
    has_rounds: bool,
}

const fn alone(name: &'static str, prepare: Alone, summary: &'static str) -> Builtin {
    Builtin { name, summary, form: Usage::Alone(prepare), has_rounds: false }
}

const fn around(name: &'static str, prepare: Around, usual: &'static str, summary: &'static str) -> Builtin {
    Builtin { name, summary, form: Usage::Around(prepare, usual), has_rounds: false }
}

const fn in_rounds(name: &'static str, prepare: Around, usual: &'static str, summary: &'static str) -> Builtin {
    Builtin { has_rounds: true, ..around(name, prepare, usual, summary) }
}

#[rustfmt::skip]
static ALL: [Builtin; 22] = [
    alone("fista-backtracking", backtracking::fista, "FISTA with a rising estimate of L"),
    alone("fista-adaptive", backtracking::fista_adaptive, "FISTA with an estimate of L that may fall"),
    alone("prox-agm-backtracking", backtracking::prox_agm, "Feasible accelerated prox-gradient, rising estimate of L"),
    alone("prox-agm-adaptive", backtracking::prox_agm_adaptive, "The same with an estimate that may fall"),
    alone("restart-universal", backtracking::restart_universal, "Restarts of the universal fast gradient method"),
    alone("cg", conjugate::prepare, "Conjugate gradient; a span search if f is not quadratic"),
    alone("geometric-descent", geometric::prepare, "Geometric descent for strongly convex f"),
    alone("bregman-simplex", simplex::bregman, "Accelerated Bregman method with the entropy"),
    alone("restart-frank-wolfe", simplex::frank_wolfe, "Restarted fractional away-step Frank-Wolfe on the simplex"),
    alone("rna-prox", anderson::regularized, "Another name for rna, which takes a penalty"),
    Builtin { name: "anderson", summary: "Anderson acceleration: online, or offline around a method",
              form: Usage::Either(anderson::plain, extrapolate::plain), has_rounds: false },
    Builtin { name: "rna", summary: "Regularized nonlinear acceleration: online, or offline around a method",
              form: Usage::Either(anderson::regularized, extrapolate::regularized), has_rounds: false },
    around("backtracking", estimate::prepare, "fista", "Raises L and restarts when the descent inequality fails"),
    around("monotone", monotone::prepare, "fista", "Keeps the better of the new and the last iterate"),
    in_rounds("restart-fixed", restart::fixed, "fista", "Restarts after a fixed number of iterations"),
    in_rounds("restart-scheduled", restart::scheduled, "fista", "Restarts after C e^(tau i) iterations"),
    in_rounds("restart-grid", restart::grid, "fista", "The best schedule of a logarithmic grid"),
    around("restart-adaptive", restart::on_increase, "fista", "Restarts when the objective rises"),
    around("restart-gradient", restart::on_uphill_step, "fista", "Restarts when the momentum points uphill"),
    in_rounds("catalyst", catalyst::catalyst, "ista",
              "Accelerated inexact proximal point; N counts inner iterations"),
    in_rounds("inexact-prox", catalyst::convex, "ista", "The Monteiro-Svaiter method; N counts outer iterations"),
    in_rounds("inexact-prox-sc", catalyst::strongly_convex, "ista", "The same, using strong convexity"),
];

impl Builtin {
    /// All of them.
    pub fn all() -> &'static [Self] {
        &ALL
    }

    /// The one with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        ALL.iter().find(|builtin| builtin.name.eq_ignore_ascii_case(name))
    }

    /// Whether it can go around another method.
    pub fn wraps(&self) -> bool {
        !matches!(self.form, Usage::Alone(_))
    }

    /// For a wrapper that cannot run alone, the catalogue method that it usually wraps.
    pub fn usual_inner(&self) -> Option<&'static str> {
        if let Usage::Around(_, usual) = self.form { Some(usual) } else { None }
    }

    /// The method with these parameters, around `inner` if it is a wrapper.
    pub fn method<'s>(
        &self,
        settings: &'s Settings,
        inner: Option<Box<dyn Runnable + 's>>,
    ) -> Result<Box<dyn Runnable + 's>, Error> {
        match (self.form, inner) {
            (Usage::Alone(prepare) | Usage::Either(prepare, _), None) => Ok(Box::new(Plain { prepare, settings })),
            (Usage::Around(prepare, _) | Usage::Either(_, prepare), Some(inner)) => {
                Ok(Box::new(Wrapper { prepare, settings, inner, has_rounds: self.has_rounds }))
            }
            (Usage::Alone(_), Some(_)) => Err(Error::Invalid(format!("{} does not wrap another method", self.name))),
            (Usage::Around(..), None) => Err(Error::Invalid(format!("{} needs a method to wrap", self.name))),
        }
    }
}

struct Plain<'s> {
    prepare: Alone,
    settings: &'s Settings,
}

impl Runnable for Plain<'_> {
    fn prepare<'a>(&'a self, problem: &'a Problem<'a>, iterations: usize) -> Result<Solver<'a>, Error> {
        (self.prepare)(Job { problem, iterations, settings: self.settings })
    }
}

struct Wrapper<'s> {
    prepare: Around,
    settings: &'s Settings,
    inner: Box<dyn Runnable + 's>,
    has_rounds: bool,
}

impl Runnable for Wrapper<'_> {
    fn prepare<'a>(&'a self, problem: &'a Problem<'a>, iterations: usize) -> Result<Solver<'a>, Error> {
        (self.prepare)(Job { problem, iterations, settings: self.settings }, &*self.inner)
    }

    fn gains_from_short_trials(&self) -> bool {
        !self.has_rounds && self.inner.gains_from_short_trials()
    }
}
