//! Rates `C / N^p`: the potential's coefficients are polynomials in k of low degree.
//!
//! The conditions are imposed at sample values of k. Such potentials seldom have room for rounding, so the coefficients
//! are fixed one after another: each to zero if possible, and else to the simplest fraction that remains possible.

use super::conditions::Conditions;
use super::{Decay, Potential};
use crate::weights::system::{Aim, System, VariableValues};
use num_traits::ToPrimitive;
use pepcert_algebra::{Rational, integer};
use pepcert_numerics::fractions::simplest_between;
use pepcert_numerics::tolerance;
use pepcert_sdp::SolveSettings;

const NEAR: [f64; 5] = [0.0, 1.0, 2.0, 4.0, 9.0];
const FAR: [f64; 9] = [0.0, 1.0, 2.0, 3.0, 5.0, 9.0, 18.0, 40.0, 100.0];

pub struct SublinearSearch<'a> {
    pub conditions: &'a Conditions,
    pub power: u32,
    pub degree: usize,
    /// The first index, and N less the index at which the potential bounds the measure.
    pub first: f64,
    pub lag: f64,
    pub limits: &'a SolveSettings,
}

impl SublinearSearch<'_> {
    fn width(&self) -> usize {
        self.degree + 1
    }

    /// The unknown C with `V[first] <= C * D` comes after the coefficients.
    fn constant(&self) -> usize {
        self.conditions.basis.len() * self.width()
    }

    fn system(&self, steps: &[f64]) -> System {
        let mut system = System::default();
        let size = self.conditions.basis.len();
        let mut terms = vec![VariableValues::default(); self.constant()];
        let mut add = |parts: &[VariableValues], k: f64, factor: f64| {
            for (unknown, term) in terms.iter_mut().enumerate() {
                term.add(factor * k.powi((unknown % self.width()) as i32), &parts[unknown / self.width()]);
            }
        };
        let start = self.conditions.start.block(&mut system, 0, self.first);
        add(&start, self.first, -1.0);
        for (sample, k) in steps.iter().map(|step| self.first + step).enumerate() {
            let scale = (k.abs() + 1.0).powi(1 - self.power as i32);
            let decrease = self.conditions.decrease.block(&mut system, 2 * sample + 1, k);
            add(&decrease, k, scale);
            add(&decrease[size..], k + 1.0, -scale);
            if k + self.lag >= 1.0 {
                let lower = self.conditions.lower.block(&mut system, 2 * sample + 2, k);
                add(&lower, k, scale);
                system.constant.add(-scale * (k + self.lag).powi(self.power as i32), &lower[size]);
            }
        }
        terms.into_iter().enumerate().for_each(|(unknown, term)| system.add_unknown(unknown, term, false));
        system.add_unknown(self.constant(), start[size].clone(), true);
        system
    }

    /// The least value of an unknown or, with the sign -1, the largest.
    fn extreme(&self, system: &System, unknown: usize, sign: f64) -> Option<f64> {
        Some(
            system
                .solve(&Aim::Least(vec![(unknown, sign)], -tolerance::SUBLINEAR_MARGIN), self.limits)?
                .unknown(unknown),
        )
    }

    fn fixed(&self, system: &System, unknown: usize, value: &Rational) -> Option<System> {
        let system = system.with_value(unknown, value.to_f64()?);
        (system.solve(&Aim::Margin, self.limits)?.margin > -tolerance::SUBLINEAR_MARGIN).then_some(system)
    }

    /// The least C, unless it keeps growing with the samples' reach: then the rate is slower.
    pub fn least_constant(&self) -> Option<f64> {
        let near = self.extreme(&self.system(&NEAR), self.constant(), 1.0)?;
        self.extreme(&self.system(&FAR), self.constant(), 1.0).filter(|&far| far < 2.5 * near && far > 0.0)
    }

    /// The system with the simplest value for one unknown that leaves it a solution, and that value.
    fn simplest_value(&self, system: &System, unknown: usize) -> Option<(System, Rational)> {
        let centre = || Some(system.solve(&Aim::Margin, self.limits)?.unknown(unknown));
        let [low, high] = [1.0, -1.0].map(|sign| self.extreme(system, unknown, sign).or_else(centre));
        let low = low?;
        let high = high?;
        let widened =
            tolerance::COEFFICIENT_WIDENINGS.map(|share| (low - share * low.abs(), high + share * high.abs()));
        let inner = [0.0, 0.25].map(|share| (low + share * (high - low), high - share * (high - low)));
        let mut options: Vec<Rational> =
            widened.into_iter().chain(inner).filter_map(|(low, high)| simplest_between(low, high)).collect();
        options.dedup();
        options.into_iter().find_map(|value| Some((self.fixed(system, unknown, &value)?, value)))
    }

    /// A potential whose constant is within these multiples of the least.
    pub fn rounded(&self, least: f64, room: (f64, f64)) -> Option<Potential> {
        let constant = simplest_between(least * room.0, least * room.1)?;
        let mut system = self.fixed(&self.system(&FAR), self.constant(), &constant)?;
        let mut values = vec![integer(0); self.constant()];
        // The samples say little about a low degree until the higher ones are exact.
        for degree in (0..self.width()).rev() {
            let mut open: Vec<usize> = (degree..self.constant()).step_by(self.width()).rev().collect();
            open.retain(|&unknown| self.fixed(&system, unknown, &integer(0)).map(|fixed| system = fixed).is_none());
            for unknown in open.into_iter().rev() {
                (system, values[unknown]) = self.simplest_value(&system, unknown)?;
            }
        }
        Some(Potential {
            coefficients: values.chunks(self.width()).map(<[_]>::to_vec).collect(),
            rate: Decay::Sublinear(self.power),
            constant,
        })
    }
}
