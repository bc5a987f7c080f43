//! Values from which to descend. A tunable's indices are read as iterations, so that a design for one N can be cut up
//! and laid out again for another. Whatever gets no value that way takes its default.

use crate::tunables::Tunables;
use pepcert_fixed::unroll::Element;
use rand::Rng;
use rand::seq::IndexedRandom;
use std::collections::BTreeMap;

/// The values found for one N, by tunable.
#[derive(Clone, Debug)]
pub struct Schedule {
    pub horizon: i64,
    pub values: BTreeMap<Element, f64>,
}

impl Schedule {
    pub fn new(tunables: &Tunables, values: &[f64]) -> Schedule {
        Schedule {
            horizon: tunables.horizon.into(),
            values: tunables.elements.iter().cloned().zip(values.to_vec()).collect(),
        }
    }

    /// The value of the element whose indices are `source` of this one's.
    fn get(&self, element: &Element, source: impl Fn(i64) -> Option<i64>) -> Option<f64> {
        let indices = element.indices.iter().map(|&index| source(index)).collect::<Option<_>>()?;
        self.values.get(&Element { name: element.name.clone(), indices }).copied()
    }
}

/// Makes starts for one N.
pub struct Starts<'a> {
    tunables: &'a Tunables<'a>,
    horizon: i64,
}

impl<'a> Starts<'a> {
    pub fn new(tunables: &'a Tunables) -> Self {
        Starts { tunables, horizon: tunables.horizon.into() }
    }

    fn lay_out(&self, mut value: impl FnMut(&Element, f64) -> Option<f64>) -> Vec<f64> {
        let defaults = self.tunables.elements.iter().zip(&self.tunables.defaults);
        defaults.map(|(element, &default)| value(element, default).unwrap_or(default)).collect()
    }

    /// A shorter schedule with new iterations from `place` on.
    pub fn inserted(&self, shorter: &Schedule, place: i64) -> Vec<f64> {
        let gap = self.horizon - shorter.horizon;
        let source = |index: i64| if index < place { Some(index) } else { Some(index - gap).filter(|&i| i >= place) };
        self.lay_out(|element, _| shorter.get(element, source))
    }

    /// `left` at the start and `right` at the end. The iterations between them take `boost` times their defaults.
    pub fn joined(&self, left: &Schedule, right: &Schedule, boost: f64) -> Vec<f64> {
        let offset = self.horizon - right.horizon;
        self.lay_out(|element, default| {
            let is_between = element.indices.iter().all(|index| (left.horizon..offset).contains(index));
            left.get(element, |index| Some(index).filter(|&index| index < left.horizon))
                .or_else(|| right.get(element, |index| Some(index - offset).filter(|&index| index >= 0)))
                .or(is_between.then_some(boost * default))
        })
    }

    /// A shorter schedule again and again.
    pub fn repeated(&self, shorter: &Schedule) -> Vec<f64> {
        self.lay_out(|element, _| {
            let offset = element.indices.first().map_or(0, |first| first - first.rem_euclid(shorter.horizon.max(1)));
            shorter.get(element, |index| Some(index - offset))
        })
    }

    /// Each value times a factor up to `exp(spread)`, plus a little, so that zeros move too.
    pub fn shaken(&self, values: &[f64], spread: f64, random: &mut impl Rng) -> Vec<f64> {
        let shake = |(value, unit): (&f64, &f64)| {
            value * (spread * random.random_range(-1.0..1.0)).exp()
                + 0.2 * spread * unit * random.random_range(-1.0..1.0)
        };
        values.iter().zip(&self.tunables.units).map(shake).collect()
    }

    /// The defaults, shaken hard and scaled as a whole.
    pub fn fresh(&self, random: &mut impl Rng) -> Vec<f64> {
        let factor = random.random_range(-1.5..1.0_f64).exp();
        self.shaken(&self.tunables.defaults, 0.7, random).into_iter().map(|value| factor * value).collect()
    }

    /// A random change of a schedule for this N: a stretch is reversed or rotated, or all values are shaken.
    pub fn varied(&self, schedule: &Schedule, random: &mut impl Rng) -> Vec<f64> {
        let ends = [0; 2].map(|_| random.random_range(0..self.horizon.max(1)));
        let first = ends[0].min(ends[1]);
        let last = ends[0].max(ends[1]);
        let reordered = |source: &dyn Fn(i64) -> i64| {
            let source = |index| Some(if (first..=last).contains(&index) { source(index) } else { index });
            self.lay_out(|element, _| schedule.get(element, source).or_else(|| schedule.get(element, Some)))
        };
        let rotated = |by: i64| reordered(&|index| first + (index - first + by).rem_euclid(last - first + 1));
        let same = reordered(&|index| index);
        let changed = match random.random_range(0..5) {
            0 => reordered(&|index| first + last - index),
            1 => rotated(1),
            2 => rotated(-1),
            3 => rotated(random.random_range(0..=last - first)),
            _ => same.clone(),
        };
        if changed == same { self.shaken(&same, random.random_range(0.2..1.0), random) } else { changed }
    }

    /// Two of the shorter schedules, joined by one iteration or by none.
    pub fn random_join(&self, shorter: &[Schedule], random: &mut impl Rng) -> Option<Vec<f64>> {
        let left = shorter.choose(random)?;
        let room = self.horizon - left.horizon - i64::from(random.random_bool(0.8));
        let empty = Schedule { horizon: 0, values: BTreeMap::new() };
        let fitting: Vec<&Schedule> = shorter.iter().filter(|right| right.horizon == room).collect();
        let right = fitting.choose(random).copied().unwrap_or(&empty);
        Some(self.joined(left, right, (self.horizon as f64).powf(random.random_range(0.3..1.0))))
    }
}
