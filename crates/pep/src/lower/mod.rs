//! Lower bounds and counterexamples: instances that the exact checker accepts.
//!
//! | Module | Job |
//! |---|---|
//! | `tape`, `replay` | The method as floating-point operations, and its run on given members |
//! | `shapes`, `subclass`, `explicit` | The search among quadratics, Huber functions and rotations |
//! | `interior`, `coordinates`, `tables` | From a solver's point to tables of exact answers |
//! | `example`, `interpolant`, `text` | An instance for people |
//! | `end` | Which of the two to try, for `bound` |
//! | `refute` | Counterexamples to claims |

mod coordinates;
mod end;
mod example;
mod explicit;
mod interior;
mod interpolant;
mod refute;
mod replay;
mod shapes;
mod subclass;
mod tables;
mod tape;
mod text;

pub(crate) use end::LowerEnd;
pub use end::witness;
pub use example::{Example, NamedPoint, Reading, Table};
pub use refute::{FoundCounterexample, refute};

use crate::exact::Exact;
use crate::{Model, Options, Question};
use coordinates::Coordinates;
use interior::Assessed;
use pepcert_algebra::{Rational, Signs};
use pepcert_fixed::gram::Row;
use pepcert_fixed::instance::{Instance, attained};
use pepcert_method::Error;
use pepcert_numerics::tolerance;
use pepcert_sdp::{self as sdp, Primal};
use std::collections::BTreeSet;
use tables::Matching;
use tape::Tape;

/// An instance on which the checker has found the measure to be at least `value`.
#[derive(Clone, Debug)]
pub struct Witness {
    pub value: Rational,
    pub instance: Instance,
}

/// The semidefinite program of a question, with all its rows, and the means to solve it again.
#[derive(Clone, Copy)]
struct Relaxation<'a> {
    exact: &'a Exact<'a>,
    model: &'a Model,
    engine: sdp::Engine,
    settings: &'a sdp::SolveSettings,
}

impl<'a> Relaxation<'a> {
    fn new(exact: &'a Exact<'a>, model: &'a Model, options: &'a Options) -> Self {
        Relaxation { exact, model, engine: options.engine, settings: &options.solver }
    }
}

pub struct LowerSearch<'a> {
    question: Question<'a>,
    tape: Tape,
}

/// Numbers in `(0, 1)` with no simple relation between them, the same each time.
fn scattered() -> impl FnMut() -> f64 {
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((state >> 11) + 1) as f64 / (1_u64 << 53) as f64
    }
}

impl<'a> LowerSearch<'a> {
    pub fn new(question: Question<'a>) -> Result<LowerSearch<'a>, Error> {
        Ok(LowerSearch { question, tape: Tape::record(question)? })
    }

    fn admits_tables(&self) -> bool {
        self.tape.members.values().all(|member| member.class.interpolable && member.subclass.is_none())
    }

    fn checked(&self, instance: Instance) -> Option<Witness> {
        let Question { program, horizon, settings, measure } = self.question;
        let value = attained(program, horizon, settings, measure, &instance).ok()?;
        let is_short = value.numer().bits() + value.denom().bits() <= 100;
        Some(Witness {
            value: if is_short { value } else { -pepcert_numerics::fractions::rounded_up(&-value, 15) },
            instance,
        })
    }

    /// The worst quadratic, Huber function or rotation that a quick search finds.
    pub fn explicit(&self) -> Option<Witness> {
        explicit::candidates(self.question.program, &self.tape)?.into_iter().find_map(|instance| self.checked(instance))
    }

    /// An instance near the first of `points`; the others are earlier iterates.
    fn near(&self, relaxation: Relaxation<'_>, points: &[&Primal]) -> Option<Witness> {
        self.rounded(relaxation, points, &|instance| self.checked(instance))
    }

    /// An instance that is nearly as bad as the first of `points`, and has few dimensions that matter.
    fn flat(&self, relaxation: Relaxation<'_>, points: &[&Primal]) -> Option<Witness> {
        let flatter =
            interior::flatter(&relaxation.model.problem, points.first()?, relaxation.engine, relaxation.settings)?;
        self.near(relaxation, &[&flatter, points.last()?])
    }

    /// The run on an instance that the checker has accepted.
    fn example(&self, instance: &Instance) -> Option<Example> {
        Example::new(&self.tape, instance)
    }

    /// What `accept` makes of the first rounding of `points[0]` that it takes.
    fn rounded<T>(
        &self,
        relaxation: Relaxation<'_>,
        points: &[&Primal],
        accept: &dyn Fn(Instance) -> Option<T>,
    ) -> Option<T> {
        let Relaxation { exact, model, engine, settings } = relaxation;
        let gram = self.admits_tables().then_some(&exact.floats)?;
        let matching = Matching::new(&self.tape, gram)?;
        let problem = &model.problem;
        let best = *points.first()?;
        let assessed: Vec<_> = points.iter().map(|point| Assessed::new(problem, point)).collect();
        let deepest =
            std::cell::LazyCell::new(|| interior::deepest(problem, points[points.len() / 2], engine, settings));
        let better = |a: &Primal, b: &Primal| a.value.total_cmp(&b.value);
        tolerance::INSTANCE_MARGINS.into_iter().find_map(|margin| {
            let mut tight = &BTreeSet::new();
            let mut inside =
                assessed.iter().filter_map(|inner| assessed[0].towards(inner, margin, tight)).max_by(better);
            if inside.as_ref().is_none_or(|point| point.value < best.value - tolerance::SMALL_LOSS * best.value.abs())
                && let Some((inner, found)) = &*deepest
                && let Some(deeper) = assessed[0].towards(&Assessed::new(problem, inner), margin, found)
                && inside.as_ref().is_none_or(|point| point.value < deeper.value)
            {
                inside = Some(deeper);
                tight = found;
            }
            let stated = (0..gram.listed.len()).map(Row::Listed).filter(|&row| gram.signs(row) == Signs::ZERO);
            let rows = stated.chain(tight.iter().filter_map(|&at| Some(model.rows.get(at)?.0)));
            let mut coordinates = Coordinates::new(&exact.gram, &exact.reals, model, &inside?)?;
            coordinates.meet_equalities(&rows.map(|row| exact.gram.form(row)).collect::<Vec<_>>(), 0.3 * margin)?;
            accept(matching.instance(&self.tape, &coordinates))
        })
    }
}
