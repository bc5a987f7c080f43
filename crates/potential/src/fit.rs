//! Turns the coefficients that the solver finds at many samples into formulas.

use crate::ansatz::{Ansatz, Stage};
use crate::factors::candidates;
use crate::guess::{Effort, KnownFactor, ProductTable};
use crate::parameters::{ScaleUnit, degree};
use crate::sample::SampledRun;
use crate::solve::{Choices, Coefficient, Extreme, Runs, StagedSolution, converges, solve};
use pepcert_express::terms::{inverse, length, power, product};
use pepcert_method::Expr;
use pepcert_numerics::tolerance;
use pepcert_sdp::SolveSettings;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The most factors that a formula is chosen from.
const MOST_FACTORS: usize = 22;

/// Shorter runs are no guide to a formula, since their points coincide.
const SHORTEST_RUN: u32 = 4;

/// Where a coefficient is read.
#[derive(Clone, Copy)]
struct ReadingPlace {
    /// A position in `Fitter::variants`, and one among those runs.
    variant: usize,
    run: usize,
    index: i64,
}

/// All that some numbers depend on, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Dependence {
    Nothing,
    Index,
    /// N less the index.
    Remaining,
    Parameters,
    IndexAndParameters,
    RemainingAndParameters,
    Everything,
}

/// Those that have been built, by the stage of a slot and what its coefficient depends on.
type Dictionaries = BTreeMap<(Option<Stage>, Dependence), Rc<ProductTable>>;

pub struct Fitter<'a, 'p> {
    pub ansatz: &'a Ansatz<'p>,
    /// Runs at several values of the parameters. The unit has one value in all of them.
    variants: Vec<Runs<'p>>,
    /// With the first of those in another unit.
    unit: Option<(&'a ScaleUnit, Runs<'p>)>,
    limits: &'a SolveSettings,
    dictionaries: RefCell<Dictionaries>,
}

/// A solution for each variant, and for the one in another unit.
pub struct Solutions {
    each: Vec<StagedSolution>,
    doubled: Option<StagedSolution>,
}

impl Solutions {
    pub fn converge(&self) -> bool {
        converges(&self.each[0].gains)
    }
}

impl<'a, 'p> Fitter<'a, 'p> {
    pub fn new(
        ansatz: &'a Ansatz<'p>,
        variants: Vec<Runs<'p>>,
        unit: Option<(&'a ScaleUnit, Runs<'p>)>,
        limits: &'a SolveSettings,
    ) -> Self {
        Fitter { ansatz, variants, unit, limits, dictionaries: RefCell::default() }
    }

    fn sample(&self, place: ReadingPlace) -> &SampledRun<'p> {
        &self.variants[place.variant].samples[place.run]
    }

    fn first_sample(&self) -> &SampledRun<'p> {
        &self.variants[0].samples[0]
    }

    pub fn solve(&self, choices: &Choices) -> Option<Solutions> {
        let one = |runs| solve(self.ansatz, runs, choices, None, self.limits);
        let doubled = match &self.unit {
            Some((_, runs)) => Some(one(runs)?),
            None => None,
        };
        Some(Solutions { each: self.variants.iter().map(one).collect::<Option<_>>()?, doubled })
    }

    /// The solution that is as good as the best, and in which a slot is largest or least.
    fn extreme(
        &self,
        (runs, best): (&Runs, &StagedSolution),
        choices: &Choices,
        slot: usize,
        sign: f64,
    ) -> Option<StagedSolution> {
        let extreme = Extreme { slot, sign, share: best.share * (1.0 - tolerance::STAGED_SOLVE) };
        solve(self.ansatz, runs, choices, Some(extreme), self.limits)
    }

    fn extremes(&self, choices: &Choices, best: &Solutions, slot: usize, sign: f64) -> Option<Solutions> {
        let one = |pair| self.extreme(pair, choices, slot, sign);
        let doubled = self.unit.as_ref().map(|own| &own.1).zip(best.doubled.as_ref()).and_then(one);
        Some(Solutions { each: self.variants.iter().zip(&best.each).map(one).collect::<Option<_>>()?, doubled })
    }

    /// Near the ends of a run points coincide, so the coefficients there may be any of several.
    fn places(&self, stage: Option<Stage>) -> Vec<ReadingPlace> {
        let mut places = Vec::new();
        for (variant, runs) in self.variants.iter().enumerate() {
            for (run, sample) in runs.samples.iter().enumerate().filter(|own| own.1.horizon >= SHORTEST_RUN) {
                let (first, last) = sample.indices_of(stage).into_inner();
                let inner = if matches!(stage, Some(Stage::Start | Stage::Finish)) {
                    first..=last
                } else {
                    first + 2..=last - 2
                };
                places.extend(inner.map(|index| ReadingPlace { variant, run, index }));
            }
        }
        places
    }

    /// The places, in groups within which numbers with this dependence are equal.
    fn groups(&self, places: &[ReadingPlace], dependence: Dependence) -> Vec<Vec<usize>> {
        let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (position, &place) in places.iter().enumerate() {
            let (sample, index) = (self.sample(place), place.index);
            let remaining = i64::from(sample.horizon) - index;
            let key = match dependence {
                Dependence::Nothing => (None, None, None),
                Dependence::Index => (Some(index), None, None),
                Dependence::Remaining => (None, Some(remaining), None),
                Dependence::Parameters => (None, None, Some(&sample.settings)),
                Dependence::IndexAndParameters => (Some(index), None, Some(&sample.settings)),
                Dependence::RemainingAndParameters => (None, Some(remaining), Some(&sample.settings)),
                Dependence::Everything => (Some(index), Some(remaining), Some(&sample.settings)),
            };
            groups.entry(key).or_default().push(position);
        }
        groups.into_values().collect()
    }

    /// The mean of each group, if the values within each are equal.
    fn means(groups: &[Vec<usize>], values: &[f64]) -> Option<Vec<f64>> {
        let floor = tolerance::GUESSED_FLOOR * values.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        let mean = |group: &Vec<usize>| {
            let mean = group.iter().map(|&at| values[at]).sum::<f64>() / group.len() as f64;
            let is_near = |&at: &usize| (values[at] - mean).abs() <= tolerance::GUESSED_VALUE * mean.abs().max(floor);
            group.iter().all(is_near).then_some(mean)
        };
        groups.iter().map(mean).collect()
    }

    /// The scalar times the power of the unit that leaves a pure number.
    fn pure(&self, expr: Expr, index: i64) -> Option<Expr> {
        let Some((unit, doubled)) = &self.unit else { return Some(expr) };
        let degree = degree(self.first_sample().scalar(&expr, index)?, doubled.samples[0].scalar(&expr, index)?)?;
        let scale = power(&unit.parameter.element, degree.unsigned_abs());
        Some(match degree {
            0 => expr,
            1.. => product([expr, inverse(&scale)]),
            _ => product([expr, scale]),
        })
    }

    fn dictionary(&self, stage: Option<Stage>, dependence: Dependence) -> Rc<ProductTable> {
        let places = self.places(stage);
        let groups = self.groups(&places, dependence);
        let build = || {
            let mut candidates = candidates(self.ansatz, stage);
            candidates.sort_by(|a, b| a.1.total_cmp(&b.1));
            let mut factors: Vec<KnownFactor> = Vec::new();
            for (expr, cost) in candidates {
                let Some(expr) = self.pure(expr, places[0].index) else { continue };
                let is_defined = self
                    .first_sample()
                    .indices_of(stage)
                    .all(|index| self.first_sample().scalar(&expr, index).is_some());
                let values: Option<Vec<f64>> =
                    places.iter().map(|&place| self.sample(place).scalar(&expr, place.index)).collect();
                let Some(values) = values.filter(|_| is_defined).and_then(|values| Fitter::means(&groups, &values))
                else {
                    continue;
                };
                let is_multiple = |other: &[f64]| {
                    let mut crossed =
                        values.iter().zip(other).map(|(own, theirs)| [own * other[0], theirs * values[0]]);
                    crossed.all(|[a, b]| (a - b).abs() <= tolerance::LONG_ROUNDING * a.abs())
                };
                if factors.len() < MOST_FACTORS
                    && !is_multiple(&vec![1.0; values.len()])
                    && !factors.iter().any(|own| is_multiple(&own.values))
                {
                    factors.push(KnownFactor { expr, values, cost });
                }
            }
            Rc::new(ProductTable::new(factors, groups.len()))
        };
        self.dictionaries.borrow_mut().entry((stage, dependence)).or_insert_with(build).clone()
    }

    /// A formula for the numbers that `read` takes from a solution at an index, or else for their inverses.
    fn formula(
        &self,
        stage: Option<Stage>,
        solutions: &Solutions,
        effort: Effort,
        read: impl Fn(&StagedSolution, ReadingPlace) -> f64,
    ) -> Option<[Expr; 2]> {
        use Dependence::*;
        let places = self.places(stage);
        let size = |solved: &StagedSolution| {
            places.iter().filter(|own| own.variant == 0).map(|&own| read(solved, own).abs()).sum::<f64>()
        };
        let degree =
            solutions.doubled.as_ref().map_or(0, |own| (size(own) / size(&solutions.each[0])).log2().round() as i32);
        let unit = self.unit.as_ref().map(|own| &own.0.parameter.element);
        let scale = unit.map_or(Some(1.0), |unit| self.first_sample().scalar(unit, 0))?.powi(degree);
        let values: Vec<f64> =
            places.iter().map(|&place| read(&solutions.each[place.variant], place) / scale).collect();
        let reduced = |dependence| {
            let groups = self.groups(&places, dependence);
            let is_tested = groups.len() < places.len() || dependence == Everything;
            Some((dependence, Fitter::means(&groups, &values).filter(|_| is_tested)?))
        };
        let all = [Nothing, Index, Remaining, Parameters, IndexAndParameters, RemainingAndParameters, Everything];
        let (dependence, values) = all.into_iter().find_map(reduced)?;
        let dictionary = self.dictionary(stage, dependence);
        let inverses: Vec<f64> = values.iter().map(|value| value.recip()).collect();
        let direct = dictionary.guess(&values, effort).map(|formula| (formula, false));
        let (formula, is_inverse) = direct.or_else(|| Some((dictionary.guess(&inverses, effort)?, true)))?;
        let written = |is_inverse, degree| dictionary.written(&formula, is_inverse, unit.map(|unit| (unit, degree)));
        Some([written(is_inverse, degree)?, written(!is_inverse, -degree)?])
    }

    /// A formula for the gain, and one for the rate.
    pub fn gain(&self, solutions: &Solutions, effort: Effort) -> Option<[Expr; 2]> {
        self.formula(Some(Stage::Finish), solutions, effort, |solved, place| solved.gains[place.run])
    }

    fn coefficient(&self, slot: usize, solutions: &Solutions, effort: Effort) -> Option<Coefficient> {
        let stage = self.ansatz.slots[slot].stage;
        let read = |solved: &StagedSolution, place: ReadingPlace| solved.coefficients[place.run][&(slot, place.index)];
        let [formula, _] = self.formula(stage, solutions, effort, read)?;
        Some(Coefficient::Fixed(formula))
    }

    /// The choices with a formula for one more slot, if they keep this share of the gain.
    fn with(&self, choices: &Choices, slot: usize, coefficient: Coefficient, least: f64) -> Option<Choices> {
        let choices = choices.with(slot, coefficient);
        (solve(self.ansatz, &self.variants[0], &choices, None, self.limits)?.share >= least).then_some(choices)
    }

    /// Whether the best rate leaves a slot just one value at each index.
    fn is_settled(&self, choices: &Choices, best: &StagedSolution, slot: usize) -> bool {
        let places = self.places(self.ansatz.slots[slot].stage);
        let is_central = |sign: f64| {
            self.extreme((&self.variants[0], best), choices, slot, sign).is_none_or(|solved| {
                let both =
                    |place: &ReadingPlace| [best, &solved].map(|own| own.coefficients[place.run][&(slot, place.index)]);
                let mut values = places.iter().filter(|own| own.variant == 0).map(both);
                values.all(|[central, extreme]| (central - extreme).abs() <= tolerance::GUESSED_FLOOR * central.abs())
            })
        };
        is_central(1.0) && is_central(-1.0)
    }

    /// A formula for a slot that the best rate leaves open: a multiple of another coefficient, or its most or its least.
    fn decided(&self, choices: &Choices, solutions: &Solutions, slot: usize, least: f64) -> Option<Choices> {
        let fixed = |choices: &Choices, solutions: &Solutions| {
            self.with(choices, slot, self.coefficient(slot, solutions, Effort::Near)?, least)
        };
        let as_multiple = |(other, coefficient): (usize, &Coefficient)| {
            let Coefficient::Fixed(shape) = coefficient else { return None };
            let is_alike = self.ansatz.slots[other].stage == self.ansatz.slots[slot].stage;
            let shaped =
                is_alike.then(|| self.with(choices, slot, Coefficient::MultipleOf(shape.clone()), least))??;
            let central = self.solve(&shaped)?;
            fixed(choices, &central).or_else(|| {
                [1.0, -1.0].into_iter().find_map(|sign| fixed(choices, &self.extremes(&shaped, &central, slot, sign)?))
            })
        };
        let at_extreme = |sign| fixed(choices, &self.extremes(choices, solutions, slot, sign)?);
        [-1.0, 1.0]
            .into_iter()
            .find_map(at_extreme)
            .or_else(|| choices.coefficients.iter().enumerate().find_map(as_multiple))
    }

    /// A formula that is only near the coefficient of one slot, the shortest first. Once one coefficient is simple, the
    /// best values of the others often are.
    fn roughly(
        &self,
        choices: &Choices,
        solutions: &Solutions,
        open: &[usize],
        least: f64,
    ) -> Option<(usize, Choices)> {
        let mut formulas = Vec::new();
        for &slot in open {
            if let Some(Coefficient::Fixed(formula)) = self.coefficient(slot, solutions, Effort::Rough) {
                formulas.push((slot, formula));
            }
        }
        formulas.sort_by_key(|own| length(&own.1));
        formulas
            .into_iter()
            .find_map(|(slot, formula)| Some((slot, self.with(choices, slot, Coefficient::Fixed(formula), least)?)))
    }

    /// Gives formulas to as many of these slots as it can, and keeps this share of the gain. Returns those left open.
    pub fn fit(&self, choices: &mut Choices, mut open: Vec<usize>, share: f64, effort: Effort) -> Vec<usize> {
        while !open.is_empty() && self.limits.interruption().is_none() {
            let Some(solutions) = self.solve(choices) else { break };
            let least = share * solutions.each[0].share;
            let before = open.len();
            let fixed = |choices: &Choices, slot, effort| {
                self.with(choices, slot, self.coefficient(slot, &solutions, effort)?, least)
            };
            open.retain(|&slot| fixed(choices, slot, Effort::Near).map(|fixed| *choices = fixed).is_none());
            if open.len() < before {
                continue;
            }
            // No choice elsewhere can give a formula to a slot that is settled.
            let (settled, loose): (Vec<usize>, Vec<usize>) =
                open.iter().partition(|&&slot| self.is_settled(choices, &solutions.each[0], slot));
            let found = match settled.first() {
                Some(&slot) if effort == Effort::Far => fixed(choices, slot, Effort::Far).map(|fixed| (slot, fixed)),
                Some(_) => None,
                None => loose.iter().find_map(|&slot| Some((slot, self.decided(choices, &solutions, slot, least)?))),
            };
            let rough = || if effort == Effort::Near { self.roughly(choices, &solutions, &open, least) } else { None };
            let Some((slot, fixed)) = found.or_else(rough) else { break };
            *choices = fixed;
            open.retain(|&other| other != slot);
        }
        open
    }
}
