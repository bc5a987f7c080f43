//! Lower bounds and counterexamples: the method is run, as written, on explicit members of its classes.

mod concrete;
mod evidence;
mod facts;
mod formula;
mod pairs;
mod positive;

pub use concrete::Concrete;
pub use evidence::{Answer, Counterexample, Formula, Instance, MemberEvidence};

use crate::Real;
use crate::unroll::{Arithmetic, Domain, Settings, Unrolled, Value};
use pepcert_algebra::{Rational, Signs};
use pepcert_method::{Claim, ClaimKind, Condition, Error, Measure, Program, Span, Type, limits};
use pepcert_method::{Name, OracleId, Var};

const MAX_DIMENSION: usize = 100_000;
const MAX_BITS: u64 = 100_000;

/// A run on an instance.
pub type Trial<'a> = Unrolled<'a, Concrete<'a>>;

fn fault<T>(span: Span, message: impl Into<String>) -> Result<T, Error> {
    Err(Error::new(span, message))
}

fn require(run: &mut Trial<'_>, conditions: &[Condition]) -> Result<(), Error> {
    for condition in conditions {
        let (slack, signs) = condition.slack();
        let slack = run.value(&slack)?;
        if !run.domain.has_signs(&slack, signs) {
            let condition_text = run.program.show_condition(condition);
            return fault(condition.span(), format!("the instance is not shown to meet {condition_text}"));
        }
    }
    Ok(())
}

/// Runs the method and then `task`, and checks that all the answers that either was given come from the classes.
pub fn attempt<'a, T>(
    program: &'a Program,
    (horizon, settings): (u32, &Settings),
    instance: &'a Instance,
    task: impl FnOnce(&mut Trial<'a>) -> Result<T, Error>,
) -> Result<T, Error> {
    if !(1..=MAX_DIMENSION).contains(&instance.dimension) || !(1..=MAX_BITS).contains(&instance.bits) {
        let limits = format!("a dimension from 1 to {MAX_DIMENSION} and a precision from 1 to {MAX_BITS} bits");
        return fault(Span::NONE, format!("past the limit on an instance, which has {limits}"));
    }
    if let Some(choice) = program.choices.iter().find(|choice| !choice.step.exact) {
        return fault(choice.span, format!("no instance is shown to take the step `{}`", choice.step.name));
    }
    limits::within(limits::allowance(instance), || {
        let mut run = Unrolled::new(program, Concrete::new(program, instance), horizon, settings)?;
        let result = task(&mut run)?;
        for member in 0..program.oracles.len() {
            let arguments = subclass_arguments(&mut run, member)?;
            facts::check_facts(&mut run, member, &arguments)?;
        }
        for (id, member) in std::mem::take(&mut run.domain.members) {
            pairs::check_member(&mut run, &program.oracles[id].name, &member)?;
        }
        Ok(result)
    })
}

/// The values that a run gives to the parameters of a member's subclass.
pub fn subclass_arguments<D: Domain>(run: &mut Unrolled<'_, D>, member: OracleId) -> Result<Vec<D::Scalar>, Error> {
    let arguments = run.program.oracles[member].subclass.iter().flat_map(|subclass| &subclass.1);
    arguments.map(|argument| run.scalar(argument)).collect()
}

/// Whether an instance's formula for a member lies in its class and its subclass, which have these parameters.
/// This guides a search; no verdict rests on it.
pub fn is_member(
    program: &Program,
    member: OracleId,
    [of_class, of_subclass]: [&[Real]; 2],
    instance: &Instance,
) -> bool {
    let mut run = Unrolled::start(program, Concrete::new(program, instance), 0);
    let Some(class) = program.class(member) else { return false };
    let adjoint = program.oracles[member].partner.filter(|_| class.linear);
    [member].into_iter().chain(adjoint).all(|id| run.domain.declare(id, class, of_class).is_ok())
        && facts::check_facts(&mut run, member, of_subclass).is_ok()
}

/// A number that the measure reaches or exceeds on the instance.
pub fn attained(
    program: &Program,
    horizon: u32,
    settings: &Settings,
    measure: &Measure,
    instance: &Instance,
) -> Result<Rational, Error> {
    attempt(program, (horizon, settings), instance, |run| {
        let mut value = run.quantity(&measure.objective)?;
        if let Some(per) = &measure.per {
            match run.quantity(per).map(|unit| run.domain.intervals.inverse(&unit))? {
                Some(inverse) if inverse.signs() == Signs::POSITIVE => {
                    value = run.domain.intervals.mul(&value, &inverse)
                }
                _ => return fault(per.span, "this is not shown to be positive on the instance"),
            }
        }
        require(run, &measure.given).map(|()| value.low().clone())
    })
}

/// A claim is false: a counterexample to it has passed [`Counterexample::check`].
#[derive(Clone, Debug)]
pub struct Refutation {
    claim: Name,
    horizon: u32,
    settings: Settings,
}

impl Refutation {
    pub fn claim(&self) -> &str {
        &self.claim
    }

    pub fn horizon(&self) -> u32 {
        self.horizon
    }

    /// The parameters that do not have their default values.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }
}

impl Counterexample {
    pub fn claim<'p>(&self, program: &'p Program) -> Result<&'p Claim, Error> {
        match program.claims.iter().find(|claim| *claim.name == *self.claim && !claim.kind.is_hypothesis()) {
            Some(claim) => Ok(claim),
            None => fault(Span::NONE, format!("the method has no claim `{}`", self.claim)),
        }
    }

    /// Whether the method itself calls the claim false.
    pub fn is_of_erratum(&self, program: &Program) -> bool {
        self.claim(program).is_ok_and(|claim| claim.kind == ClaimKind::Erratum)
    }

    /// A claim speaks of every value of a parameter, but only of the written value of a tunable.
    fn parameters(&self, program: &Program) -> Result<Settings, Error> {
        let is_tunable = program.tunable_test();
        let setting = |(key, text): (&String, &String)| match crate::numbers::stored(text) {
            Some(value) if !is_tunable(key) => Ok((key.clone(), value)),
            _ => fault(Span::NONE, format!("`{key} = {text}` does not set a parameter to a number")),
        };
        self.settings.iter().map(setting).collect()
    }

    /// The value of each variable of the claim.
    pub fn values<'c, 'a>(
        &self,
        claim: &'c Claim,
        run: &mut Trial<'a>,
    ) -> Result<Vec<(&'c Var, Value<Concrete<'a>>)>, Error> {
        let mut values = Vec::new();
        for var in claim.variables() {
            let value = match self.variables.get(&*var.name).and_then(|text| crate::numbers::stored(text)) {
                _ if var.ty == Type::Vector => run.domain.named(&var.name).map(Value::Vector),
                Some(value) if value.is_integer() || !var.integer => Ok(Value::Scalar(Real::Exact(value))),
                _ => Err(format!("the counterexample has no fitting value for `{}`", var.name)),
            };
            values.push((var, value.or_else(|message| fault(claim.span, message))?));
        }
        Ok(values)
    }

    /// Checks that the instance meets the claim's premises, and fails one of its conclusions.
    pub fn check(&self, program: &Program) -> Result<Refutation, Error> {
        let claim = self.claim(program)?;
        let is_own = |name: &str| claim.variables().any(|var| *var.name == *name && var.ty != Type::Vector);
        if let Some(name) = self.variables.keys().find(|name| !is_own(name)) {
            return fault(claim.span, format!("`{name}` is neither an index nor a scalar argument of the claim"));
        }
        let settings = self.parameters(program)?;
        attempt(program, (self.horizon, &settings), &self.instance, |run| {
            let values = self.values(claim, run)?;
            run.with_values(values, |run| {
                require(run, &claim.premises())?;
                let mut fails = false;
                for (slack, signs) in claim.conclusions.iter().map(Condition::slack) {
                    let slack = run.value(&slack)?;
                    fails |= run.domain.has_signs(&slack, signs.complement());
                }
                if fails { Ok(()) } else { fault(claim.span, "the claim is not shown to fail on the instance") }
            })
        })?;
        Ok(Refutation { claim: claim.name.clone(), horizon: self.horizon, settings })
    }
}
