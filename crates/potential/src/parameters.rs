//! The values at which the parameters are sampled, and the one among them that is only a unit.

use num_traits::Zero;
use pepcert_algebra::{Rational, integer};
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Action, Expr, Kind, Program};
use pepcert_numerics::tolerance;
use pepcert_pep::sketch;

/// In hundredths of its default, the values that a parameter takes. A rate often holds up to the default and no further.
const SHARES: [i32; 7] = [83, 61, 94, 52, 73, 67, 88];
/// With more parameters than this, no unit is looked for.
const MOST_SCALED: usize = 4;

#[derive(Clone)]
pub struct Parameter {
    pub element: Expr,
    pub name: String,
    pub default: Rational,
}

/// Changing the units multiplies each parameter by a power of one number, and so everything else.
#[derive(Clone)]
pub struct ScaleUnit {
    /// A parameter whose power is 1.
    pub parameter: Parameter,
    /// Those of all parameters.
    powers: Vec<(String, i32)>,
}

/// The parameters that have no index and a rational default.
pub fn parameters(program: &Program) -> Vec<Parameter> {
    let mut found = Vec::new();
    let Ok(mut run) = sketch(program, 4, &Settings::new()) else { return found };
    program.for_each_statement(&mut |statement| {
        if let Action::Parameter { target, .. } = &statement.action
            && let (Kind::Element(family), []) = (&target.kind, &target.operands[..])
            && let Some(default) = run.scalar(target).ok().and_then(|value| value.exact().cloned())
        {
            found.push(Parameter { element: target.clone(), name: family.text.to_string(), default });
        }
    });
    found
}

/// Values near the defaults and within the ranges, with no simple relation between them. Each `number` gives others.
pub fn varied(program: &Program, parameters: &[Parameter], number: usize, kept: &Settings) -> Settings {
    let mut settings = kept.clone();
    for (at, parameter) in parameters.iter().enumerate().filter(|own| !kept.contains_key(&own.1.name)) {
        let share = integer(SHARES[(number * (at + 1) + 2 * at) % SHARES.len()]) / integer(100);
        let size = if parameter.default.is_zero() { integer(1) / integer(8) } else { parameter.default.clone() };
        let values = [&size * &share, &size / &share, &size * (integer(7) + share) / integer(8)];
        let with = |value: Rational| settings.clone().into_iter().chain([(parameter.name.clone(), value)]).collect();
        settings = values.map(with).into_iter().find(|own| sketch(program, 4, own).is_ok()).unwrap_or(settings);
    }
    settings
}

/// The n with `after = 2^n * before`, if there is one.
pub fn degree(before: f64, after: f64) -> Option<i32> {
    let degree = (after / before).log2();
    ((degree - degree.round()).abs() < tolerance::GUESSED_VALUE).then_some(degree.round() as i32)
}

impl ScaleUnit {
    pub fn moves(&self, parameter: &Parameter) -> bool {
        self.powers.iter().any(|own| own.0 == parameter.name && own.1 != 0)
    }

    /// Whether it moves no parameter but its own.
    pub fn is_alone(&self) -> bool {
        self.powers.iter().filter(|own| own.1 != 0).count() == 1
    }

    /// The settings in a unit of half the size.
    pub fn doubled(&self, settings: &Settings) -> Settings {
        let mut doubled = settings.clone();
        for (name, power) in &self.powers {
            doubled.entry(name.clone()).and_modify(|value| *value *= integer(2).pow(*power));
        }
        doubled
    }

    /// A change of units that multiplies the `gain` by a power of 2. It moves as few parameters as it can.
    pub fn find(
        parameters: &[Parameter],
        settings: &Settings,
        gain: impl Fn(Settings) -> Option<f64>,
    ) -> Option<ScaleUnit> {
        let before = gain(settings.clone())?;
        let parameters = &parameters[..parameters.len().min(MOST_SCALED)];
        let powers = |code: u32| {
            (0..parameters.len() as u32).map(|at| [0, 1, -1][(code / 3_u32.pow(at) % 3) as usize]).collect()
        };
        let mut all: Vec<Vec<i32>> = (1..3_u32.pow(parameters.len() as u32)).map(powers).collect();
        all.sort_by_key(|powers| powers.iter().filter(|&&power| power != 0).count());
        let units = all.into_iter().filter_map(|powers| {
            let first = powers.iter().position(|&power| power != 0).filter(|&at| powers[at] == 1)?;
            let powers = parameters.iter().map(|own| own.name.clone()).zip(powers).collect();
            Some(ScaleUnit { parameter: parameters[first].clone(), powers })
        });
        units.into_iter().find(|unit| gain(unit.doubled(settings)).and_then(|after| degree(before, after)).is_some())
    }
}
