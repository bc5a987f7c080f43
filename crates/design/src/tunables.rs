//! The tunables of a method at one N: their names, their first values and their ranges.

use crate::Task;
use crate::jet::{Jet, Jets};
use crate::survey::TunableSurvey;
use pepcert_algebra::Signs;
use pepcert_fixed::unroll::{Arithmetic, Element, Settings};
use pepcert_method::{Error, Program};
use pepcert_numerics::tolerance;
use std::collections::BTreeMap;

/// No tunable grows past this, or this many times its unit, since the worst case may fall for ever.
const LARGEST: f64 = 1e4;
/// A tunable past this share of its limit has reached it.
const AT_LIMIT: f64 = 0.99;

/// `slack >= 0` or `slack == 0`.
#[derive(Clone, Debug)]
pub struct TunableCondition {
    pub slack: Jet,
    pub is_equation: bool,
}

/// The tunables that the search may change: all but those that the settings fix.
#[derive(Clone, Debug)]
pub struct Tunables<'a> {
    pub program: &'a Program,
    pub horizon: u32,
    /// The task's settings, less those of elements that only a larger N has.
    pub settings: Settings,
    pub elements: Vec<Element>,
    /// The values that the file gives.
    pub defaults: Vec<f64>,
    /// The largest default in each one's family, or 1 if all are zero.
    pub units: Vec<f64>,
}

/// Whether the settings give an element a value, by its own name or by that of its family.
pub fn is_set(settings: &Settings, element: &Element) -> bool {
    settings.contains_key(&element.to_string()) || settings.contains_key(&*element.name)
}

impl<'a> Tunables<'a> {
    pub fn read(task: &Task<'a>, horizon: u32) -> Result<Self, Error> {
        let mut settings = task.settings.clone();
        let found = TunableSurvey::lenient(Jets, task.program, horizon, &mut settings)?.tunables;
        let mut largest: BTreeMap<&str, f64> = BTreeMap::new();
        for (element, default) in &found {
            let size = largest.entry(&element.name).or_default();
            *size = size.max(default.value.abs());
        }
        let free = || found.iter().filter(|(element, _)| !is_set(task.settings, element));
        Ok(Tunables {
            program: task.program,
            horizon,
            settings,
            elements: free().map(|(element, _)| element.clone()).collect(),
            defaults: free().map(|(_, default)| default.value).collect(),
            units: free().map(|(element, _)| largest[&*element.name]).map(|u| if u > 0.0 { u } else { 1.0 }).collect(),
        })
    }

    /// What counts as a large change of each tunable.
    pub fn scales(&self, values: &[f64]) -> Vec<f64> {
        values.iter().zip(&self.units).map(|(value, unit)| value.abs().max(*unit)).collect()
    }

    /// The tunables that have grown as large as the search lets them.
    pub fn at_limit(&self, values: &[f64]) -> Vec<&Element> {
        (0..values.len())
            .filter(|&at| values[at].abs() > AT_LIMIT * LARGEST * self.units[at].max(1.0))
            .map(|at| &self.elements[at])
            .collect()
    }

    /// Whether two descents at these values will most likely end in the same place.
    pub fn are_close(&self, a: &[f64], b: &[f64]) -> bool {
        a.iter().zip(b).zip(self.scales(a)).all(|((a, b), scale)| (a - b).abs() < 0.03 * scale)
    }

    /// Each tunable as a variable of differentiation.
    pub fn variables(&self, values: &[f64]) -> BTreeMap<Element, Jet> {
        let variables = values.iter().enumerate().map(|(at, &value)| Jet::variable(at, value));
        self.elements.iter().cloned().zip(variables).collect()
    }

    pub fn survey(&self, values: &[f64]) -> Option<TunableSurvey<Jets>> {
        TunableSurvey::run(Jets, self.program, self.horizon, &self.settings, self.variables(values)).ok()
    }

    /// The conditions that involve a tunable; `None` if the method is not defined at these values.
    fn ranges(&self, values: &[f64]) -> Option<Vec<TunableCondition>> {
        let survey = self.survey(values)?;
        // An `if` on a tunable may lead to other tunables, of which these values say nothing.
        let met = survey.tunables.iter().map(|found| &found.0).filter(|element| !is_set(&self.settings, element));
        if !met.eq(&self.elements) {
            return None;
        }
        let scales = self.scales(values);
        let mut ranges = Vec::new();
        for (at, value) in values.iter().enumerate() {
            let slack =
                Jet { value: LARGEST * self.units[at].max(1.0) - value.abs(), slopes: vec![(at, -value.signum())] };
            ranges.push(TunableCondition { slack, is_equation: false });
        }
        for (slack, signs) in survey.conditions {
            if slack.slopes.is_empty() || signs == Signs::NONZERO {
                if !Jets.signs(&slack).implies(signs) {
                    return None;
                }
                continue;
            }
            let mut slack = if signs.implies(Signs::NONNEGATIVE) { slack } else { Jets.negate(&slack) };
            if !Signs::ZERO.implies(signs) {
                slack.value -=
                    tolerance::STRICT_RANGE * slack.slopes.iter().map(|&(at, s)| s.abs() * scales[at]).sum::<f64>();
            }
            ranges.push(TunableCondition { slack, is_equation: signs == Signs::ZERO });
        }
        Some(ranges)
    }

    /// Moves the values into their ranges by projecting onto one linearised condition after another.
    pub fn confine(&self, values: &mut [f64]) -> Option<Vec<TunableCondition>> {
        for _ in 0..20 {
            let ranges = self.ranges(values)?;
            let scales = self.scales(values);
            let first = values.to_vec();
            let mut sweep = || {
                let mut has_moved = false;
                for TunableCondition { slack, is_equation } in &ranges {
                    let change: f64 = slack.slopes.iter().map(|&(at, slope)| slope * (values[at] - first[at])).sum();
                    let square: f64 = slack.slopes.iter().map(|&(at, slope)| (slope * scales[at]).powi(2)).sum();
                    let excess = if *is_equation { slack.value + change } else { (slack.value + change).min(0.0) };
                    if excess.abs() > tolerance::RANGE_ERROR * square.sqrt() {
                        has_moved = true;
                        slack.slopes.iter().for_each(|&(at, s)| values[at] -= excess * s * scales[at].powi(2) / square);
                    }
                }
                has_moved
            };
            if (0..200).take_while(|_| sweep()).count() == 0 {
                return Some(ranges);
            }
        }
        None
    }
}
