//! Finds the weights of a proof.
//!
//! Small SDPs at sample values of the parameters choose as few facts as will do. The linear conditions on their weights
//! are then solved exactly. A weight that is still free is fitted to its values at the samples.

pub mod fit;
mod names;
pub mod pencil;
pub mod pool;
pub mod system;

use crate::failure::{Cause, Failure, Result};
use crate::leaf::Leaf;
use crate::proposal::weighted;
use pencil::Pencil;
use pepcert_algebra::{Poly, Ratio, Ring, Signs};
use pepcert_express::gcd::refined;
use pepcert_kernel::{Atom, Value, is_scalar};
use pepcert_method::{Condition, Expr};
use pepcert_numerics::tolerance;
use pepcert_script::Term;
use pepcert_sdp::SolveSettings;
use std::collections::BTreeSet;
use system::{Aim, SolvedSystem, System, VariableValues, ratio_at};

/// How many samples judge a choice of facts, at each attempt.
const JUDGES: [usize; 3] = [3, 8, 20];
const FIT_SAMPLES: usize = 18;

/// A fact, or a line with no fact, and its value.
#[derive(Clone)]
struct WeighedLine {
    term: Term,
    value: Value,
    is_equation: bool,
}

struct WeightProblem<'a> {
    ring: Ring,
    slack: &'a Value,
    candidates: Vec<WeighedLine>,
    /// The most moderate first.
    samples: &'a [Vec<f64>],
    /// Whether every coefficient is the same at each sample.
    constant: bool,
    /// The symbols that are indices.
    indices: Vec<usize>,
    /// What the margin must stay above.
    floor: f64,
}

impl WeightProblem<'_> {
    /// The claim and each fact are scaled to size 1.
    fn system(&self, support: &[usize], point: &[f64]) -> System {
        let unit = |value: &Value, sign: f64| {
            let numbers = VariableValues::new(value, point, 0);
            numbers.scaled(sign / numbers.size().max(f64::MIN_POSITIVE))
        };
        let mut system = System { constant: unit(self.slack, 1.0), ..System::default() };
        support.iter().for_each(|&at| {
            system.add_unknown(at, unit(&self.candidates[at].value, -1.0), !self.candidates[at].is_equation)
        });
        system
    }

    /// The least margin over the first samples, unless it is below the floor.
    fn margin(&self, support: &[usize], judges: usize) -> Option<f64> {
        self.spread(judges).try_fold(f64::INFINITY, |least, point| {
            let solved = self.system(support, point).solve(&Aim::Margin, &SolveSettings::default());
            solved.map(|solved| solved.margin.min(least)).filter(|&margin| margin > self.floor)
        })
    }

    /// Keeps a support that will do. Once there is room to spare, a part of it is kept for rounding.
    fn accepts(&mut self, support: &[usize], judges: usize) -> bool {
        let margin = self.margin(support, judges);
        if self.floor < 0.0 && margin.is_some_and(|margin| margin > tolerance::ZERO_WEIGHT) && self.is_constant() {
            self.floor = (margin.unwrap_or(0.0) / 8.0).min(tolerance::ROUNDING_MARGIN);
        }
        margin.is_some()
    }

    fn is_constant(&self) -> bool {
        self.constant
    }

    /// Drops facts, those with the smallest weights first, for as long as the rest will do.
    fn support(&mut self, judges: usize, attempt: usize) -> Option<Vec<usize>> {
        let mut support: Vec<usize> = (0..self.candidates.len()).collect();
        if !self.accepts(&support, judges.min(2)) {
            return None;
        }
        let cost = |at: usize| {
            if self.candidates[at].is_equation { 0.0 } else { 1.0 + ((at * 7 + attempt) * attempt % 5) as f64 }
        };
        let aim = Aim::Least(
            support.iter().map(|&at| (at, cost(at))).collect(),
            if self.floor > 0.0 { 2.0 * self.floor } else { -tolerance::ZERO_WEIGHT },
        );
        let sparse: Vec<SolvedSystem> = self
            .samples
            .iter()
            .take(judges.min(3))
            .filter_map(|point| self.system(&support, point).solve(&aim, &SolveSettings::default()))
            .collect();
        let weight = |at: usize| sparse.iter().map(|solved| solved.unknown(at).abs()).sum::<f64>();
        support.sort_by(|&a, &b| weight(b).total_cmp(&weight(a)));
        let heavy = |share: f64| support.iter().copied().filter(|&at| weight(at) > share).collect::<Vec<_>>();
        let mut choices = tolerance::HEAVY_WEIGHTS.map(heavy).into_iter().chain([support.clone()]);
        let mut support = choices.find(|support| self.accepts(support, judges))?;
        for position in (0..support.len()).rev() {
            let fewer = [&support[..position], &support[position + 1..]].concat();
            support = if self.accepts(&fewer, judges) { fewer } else { support };
        }
        support.sort();
        Some(support)
    }

    fn at(&self, pencil: &Pencil, point: &[f64]) -> System {
        let scale = 1.0 / VariableValues::new(self.slack, point, 0).size().max(f64::MIN_POSITIVE);
        // Scaling the whole system scales the recorded unknowns too; `value` undoes that.
        let numbers = |value: &Value| VariableValues::new(value, point, 0).scaled(scale);
        let nonnegative = (0..self.candidates.len()).filter(|&at| !self.candidates[at].is_equation).collect();
        System {
            constant: numbers(&pencil.constant),
            terms: pencil.terms.iter().map(|term| numbers(&term.1)).collect(),
            nonnegative,
        }
    }

    fn value(&self, pencil: &Pencil, point: &[f64], aim: &Aim) -> Option<f64> {
        let solved = self.at(pencil, point).solve(aim, &SolveSettings::default())?;
        Some(solved.unknown(pencil.terms[0].0) * VariableValues::new(self.slack, point, 0).size())
    }

    fn holds(&self, pencil: &Pencil) -> bool {
        let margin = |point: &Vec<f64>| {
            self.at(pencil, point).solve(&Aim::Margin, &SolveSettings::default()).map(|solved| solved.margin)
        };
        let floor = if self.floor > 0.0 { self.floor / 2.0 } else { self.floor };
        self.spread(JUDGES[1]).all(|point| margin(point).is_some_and(|margin| margin > floor))
    }

    /// Cancels the row of each vector whose square vanishes at the samples.
    fn cancel_vanishing(&self, pencil: &mut Pencil) -> Result<()> {
        let solve = |point: &Vec<f64>| self.at(pencil, point).solve(&Aim::Margin, &SolveSettings::default());
        let solved: Vec<SolvedSystem> = self.samples.iter().take(3).filter_map(solve).collect();
        let vanishes = |vector: usize| {
            self.floor < 0.0 && solved.iter().all(|solved| solved.square(vector).abs() < tolerance::VANISHING_SQUARE)
        };
        let mut cancelled = pencil.clone();
        for atom in
            pencil.atoms().into_iter().filter(|atom| matches!(*atom, Atom::Inner(a, b) if vanishes(a) || vanishes(b)))
        {
            cancelled.cancel(&self.ring, atom)?;
        }
        if cancelled.terms.len() < pencil.terms.len() && self.holds(&cancelled) {
            *pencil = cancelled;
        }
        Ok(())
    }

    /// Values for the first free unknown: its least, its central and its largest, as far as they can be recognised.
    fn guesses(&self, pencil: &Pencil) -> Vec<Ratio> {
        let unknown = pencil.terms[0].0;
        let slack = if self.floor > 0.0 { self.floor } else { -tolerance::WEIGHT_SOLVE };
        if self.is_constant() {
            let value = self.value(pencil, &self.samples[0], &Aim::Margin);
            return (1..=13).filter_map(|digits| Some(fit::near(value?, 0.1f64.powi(digits))?.into())).collect();
        }
        let ratios = pencil.values().flat_map(|value| value.terms().map(|term| term.1));
        let polys: BTreeSet<Poly> = ratios
            .flat_map(|r| r.denominator().keys().cloned().chain(r.numerator_factors().into_keys()))
            .filter(|p| p.terms().len() <= 12)
            .collect();
        let mut factors: Vec<Poly> =
            refined(polys.into_iter().map(|poly| (poly, 1)).collect()).into_iter().map(|factor| factor.0).collect();
        factors.sort_by_key(|factor| factor.terms().len());
        let data = |aim: Aim| {
            let values =
                self.spread(FIT_SAMPLES).filter_map(|point| Some((&point[..], self.value(pencil, point, &aim)?)));
            let (points, values): (Vec<_>, Vec<_>) =
                values.filter(|entry| entry.1.abs() > tolerance::ZERO_WEIGHT).unzip();
            (points.len() > 3).then_some(fit::Data { ring: &self.ring, factors: &factors, points, values })
        };
        let aims = [Aim::Least(vec![(unknown, 1.0)], slack), Aim::Margin, Aim::Least(vec![(unknown, -1.0)], slack)];
        let data: Vec<fit::Data> = aims.into_iter().filter_map(data).collect();
        let indices =
            self.indices.iter().filter(|&&index| factors.iter().any(|factor| factor.degrees().degree(index) > 0));
        let quotients = indices.flat_map(|&index| data.iter().flat_map(move |data| data.as_quotients(index)));
        data.iter().filter_map(fit::Data::as_product).chain(quotients).collect()
    }

    /// Samples from the most moderate to fairly extreme ones.
    fn spread(&self, count: usize) -> impl Iterator<Item = &Vec<f64>> {
        let stride = if self.is_constant() { usize::MAX } else { (self.samples.len() * 3 / 4 / count).max(1) };
        self.samples.iter().step_by(stride).take(count)
    }

    /// The exact weight of each fact in the support.
    fn weights(&self, support: &[usize]) -> Result<Option<Vec<Ratio>>> {
        let mut pencil = Pencil::new(
            &self.ring,
            self.slack.clone(),
            support.iter().map(|&at| (at, self.candidates[at].value.negated())),
        )?;
        pencil.cancel_forced(&self.ring)?;
        if !pencil.terms.is_empty() {
            self.cancel_vanishing(&mut pencil)?;
        }
        while !pencil.terms.is_empty() {
            let fixed = |guess: Ratio| {
                let mut fixed = pencil.clone();
                fixed.fix(&self.ring, 0, &guess).ok()?;
                fixed.cancel_forced(&self.ring).ok()?;
                self.holds(&fixed).then_some(fixed)
            };
            let Some(fixed) = self.guesses(&pencil).into_iter().find_map(fixed) else { return Ok(None) };
            pencil = fixed;
        }
        Ok(Some(support.iter().map(|&at| pencil.unknown(at)).collect()))
    }
}

impl Leaf<'_> {
    fn candidate(&mut self, term: Term) -> Option<WeighedLine> {
        let (value, signs) = match &term.fact {
            Some(fact) => self.repairing(|context| context.fact(fact)).ok()?,
            None => self.repairing(|context| context.signed(&term.weight)).ok()?,
        };
        (!is_scalar(&value) && signs.implies(Signs::NONNEGATIVE)).then_some(WeighedLine {
            term,
            value,
            is_equation: signs == Signs::ZERO,
        })
    }

    /// Concludes with facts from the pool and class inequalities, and weights that it finds.
    pub fn conclude_with_search(
        &mut self,
        conclusion: &Condition,
        pool: &[Term],
        present: &[(Expr, bool)],
    ) -> Result<()> {
        let (slack, _) = self.repairing(|context| context.slack(conclusion))?;
        let mut candidates: Vec<WeighedLine> = pool.iter().filter_map(|term| self.candidate(term.clone())).collect();
        candidates.extend(self.below_minima().into_iter().filter_map(|term| self.candidate(term)));
        let facts = self.class_facts(present);
        candidates.extend(facts.into_iter().filter_map(|fact| self.candidate(pool::unweighted(fact))));
        self.settle_all_powers()?;
        let samples = self.search(|search| search.moderate_samples())?;
        let mut failure = Failure::new(Cause::Sign, "no weights on the facts at hand make it a sum of squares");
        let ratios = || {
            candidates
                .iter()
                .map(|candidate| &candidate.value)
                .chain([&slack])
                .flat_map(Value::terms)
                .map(|term| term.1)
        };
        let constant = samples
            .iter()
            .take(JUDGES[2])
            .all(|point| ratios().all(|ratio| ratio_at(ratio, point) == ratio_at(ratio, &samples[0])));
        let mut tried = Vec::new();
        for (attempt, judges) in JUDGES.into_iter().enumerate().filter(|_| !samples.is_empty()) {
            let mut choice = WeightProblem {
                ring: self.context.ring().clone(),
                slack: &slack,
                candidates: candidates.clone(),
                samples: &samples,
                constant,
                indices: (0..self.context.symbols().len())
                    .filter(|&s| self.context.symbols()[s].affine().is_some())
                    .collect(),
                floor: -tolerance::TIGHT_MARGIN,
            };
            let Some(support) = choice.support(judges, attempt) else { break };
            if tried.contains(&support) {
                continue;
            }
            tried.push(support.clone());
            let strong = choice.candidates.clone();
            self.weaken(&mut choice, &support, judges.max(JUDGES[1]));
            for candidates in [std::mem::take(&mut choice.candidates), strong] {
                choice.candidates = candidates;
                let Some(weights) = choice.weights(&support)? else {
                    failure = Failure::new(
                        Cause::GaveUp,
                        "there are weights at sample values, but no formula for them was found",
                    );
                    continue;
                };
                let chosen = support.iter().zip(weights).filter(|entry| !entry.1.is_zero());
                let terms = chosen
                    .map(|(&at, weight)| self.weighted(&choice.candidates[at].term, &weight, present))
                    .collect::<Result<Vec<_>>>()?;
                let mut trial = self.clone();
                match trial.conclude(conclusion, &terms) {
                    Ok(()) => {
                        *self = trial;
                        return Ok(());
                    }
                    Err(other) => {
                        failure = Failure::new(
                            Cause::Sign,
                            format!("with the weights that work at sample values, {}", other.error),
                        )
                    }
                }
            }
        }
        Err(failure)
    }

    /// Replaces each interpolation inequality by a simpler one that will do.
    fn weaken(&mut self, choice: &mut WeightProblem, support: &[usize], judges: usize) {
        for &at in support {
            let strong = choice.candidates[at].clone();
            let mut options = strong
                .term
                .fact
                .iter()
                .flat_map(pool::weaker)
                .filter_map(|fact| self.candidate(pool::unweighted(fact)));
            let mut will_do = |option| {
                choice.candidates[at] = option;
                choice.margin(support, judges).is_some()
            };
            if !options.any(&mut will_do) {
                choice.candidates[at] = strong.clone();
            }
        }
    }

    fn weighted(&mut self, term: &Term, weight: &Ratio, present: &[(Expr, bool)]) -> Result<Term> {
        let weight = self.with_names(weight, present)?;
        Ok(Term { weight: if term.fact.is_some() { weight } else { weighted(&weight, &term.weight) }, ..term.clone() })
    }
}
