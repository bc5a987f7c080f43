//! The rules for an upper bound.

use super::dictionary::Dictionary;
use super::{
    BoundProof, BoundTrace, CheckedProof, CheckedSum, MAX_BITS, Numbers, Remainder, Spectrum, Sum, Upper, WeightedRow,
};
use super::{definite, fault, rational};
use crate::gram::{Combination, Gram, Row};
use crate::unroll::{Scalars, Settings, Unrolled};
use crate::{Real, Reals};
use pepcert_algebra::{Rational, Signs, budget, integer};
use pepcert_method::{Error, Measure, Program, Type};
use std::collections::{BTreeMap, HashMap};

/// Far past what a solver reaches; it keeps a damaged file from filling the memory.
const MAX_HORIZON: u32 = 10_000;

struct Checker<'a> {
    gram: &'a Gram<Real>,
    dictionary: &'a Dictionary<'a>,
    reals: &'a Reals,
    value: Real,
    /// Gives the value of an expression in the method's scalars.
    evaluate: &'a mut dyn FnMut(&str) -> Result<Real, Error>,
}

impl Upper {
    /// The value, if the proof shows that it is an upper bound, and how it does so.
    pub(super) fn check(
        &self,
        program: &Program,
        horizon: u32,
        settings: &Settings,
        measure: &Measure,
    ) -> Result<(Rational, BoundTrace<'_>), Error> {
        if horizon > MAX_HORIZON {
            return fault(format!("past the limit on N for an upper bound, {MAX_HORIZON}"));
        } else if !(64..=MAX_BITS).contains(&self.bits) {
            return fault(format!("the precision must be from 64 to {MAX_BITS} bits"));
        }
        let reals = Reals::new(self.bits);
        let gram = Gram::record(program, &reals, horizon, measure, self.repeats, |run| run.execute(settings))?;
        let mut scalars = None;
        let mut evaluate = |text: &str| {
            let run = match &mut scalars {
                Some(run) => run,
                None => scalars.insert(Unrolled::new(program, Scalars(reals.clone()), horizon, settings)?),
            };
            match program.read(&[], text) {
                Ok(expr) if expr.ty == Type::Scalar => run.scalar(&expr),
                _ => fault(format!("`{text}` is neither a number nor a scalar of the method")),
            }
        };
        let value = rational(&self.value)?;
        let dictionary = Dictionary::new(&gram);
        let goal = Real::Exact(value.clone());
        let mut checker =
            Checker { gram: &gram, dictionary: &dictionary, reals: &reals, value: goal, evaluate: &mut evaluate };
        let proof = checker.proof(&self.proof, &[])?;
        Ok((value, BoundTrace { reals, gram, proof }))
    }
}

impl Checker<'_> {
    fn number(&mut self, text: &str) -> Result<Real, Error> {
        crate::numbers::stored(text).map_or_else(|| (self.evaluate)(text), |value| Ok(Real::Exact(value)))
    }

    fn combination(
        &mut self,
        weights: &Numbers,
        place: impl Fn(&str) -> Option<usize>,
        kind: &str,
    ) -> Result<Combination<Real>, Error> {
        let term = |(name, text): (&String, &String)| match place(name) {
            Some(at) => self.number(text).inspect(|weight| budget::keep(weight.bytes())).map(|weight| (at, weight)),
            None => fault(format!("`{name}` is not {kind}")),
        };
        weights.iter().map(term).collect()
    }

    /// For a pass over all that has a name.
    fn charge_search(&self) {
        let Gram { vectors, scalars, listed, .. } = self.gram;
        budget::charge(300 * (vectors.0.len() + scalars.len() + listed.len()));
    }

    /// The rows in `zero` are zero in the case at hand.
    fn proof<'e>(&mut self, proof: &'e BoundProof, zero: &[Row]) -> Result<CheckedProof<'e>, Error> {
        self.charge_search();
        let (of, proofs) = match proof {
            BoundProof::Sum(sum) => return self.sum(sum, zero).map(CheckedProof::Sum),
            BoundProof::Cases { of, proofs } => (of, proofs),
        };
        let parts: Vec<Row> = self.dictionary.least(of).into_iter().flat_map(|least| self.gram.parts(least)).collect();
        if parts.is_empty() || parts.len() != proofs.len() {
            return fault(format!("`{of}` is not a minimum of {} parts", proofs.len()));
        }
        let mut cases = Vec::new();
        for (part, proof) in parts.into_iter().zip(proofs) {
            cases.push((part, self.proof(proof, &[zero, &[part]].concat())?));
        }
        Ok(CheckedProof::Cases(cases))
    }

    /// The member, and the weights on its samples.
    fn spectrum(&mut self, spectrum: &Spectrum) -> Result<(usize, Combination<Real>), Error> {
        self.charge_search();
        let name = &spectrum.function;
        let Some(member) = self.dictionary.member(name) else {
            return fault(format!("`{name}` is not a function or an operator of the method"));
        };
        let samples = &self.dictionary.samples[member];
        let sample = |point: &str| samples.get(point).copied();
        Ok((member, self.combination(&spectrum.weights, sample, &format!("a point of `{name}`"))?))
    }

    fn sum<'e>(&mut self, sum: &'e Sum, zero: &[Row]) -> Result<CheckedSum<'e>, Error> {
        let Checker { gram, dictionary, reals, .. } = *self;
        let mut remainder = Remainder::goal(gram, reals, self.value.clone());
        let mut terms = Vec::with_capacity(sum.multipliers.len());
        for (name, text) in &sum.multipliers {
            let Some(row) = dictionary.row(name) else {
                return fault(format!("`{name}` is not an inequality of this problem"));
            };
            let multiplier = self.number(text)?;
            let is_equality = gram.signs(row) == Signs::ZERO || zero.contains(&row);
            if !is_equality && !reals.signs(&multiplier).implies(Signs::NONNEGATIVE) {
                return fault(format!("the multiplier of `{name}` is negative"));
            }
            remainder.subtract(&multiplier, gram.form(row));
            terms.push(WeightedRow { row, multiplier: text, is_equality });
        }
        let mut spectra = Vec::new();
        for spectrum in &sum.spectra {
            let (member, weights) = self.spectrum(spectrum)?;
            let Some(form) = gram.spectrum(reals, member, &weights) else {
                return fault(format!("`{}` is neither quadratic nor linear", spectrum.function));
            };
            remainder.subtract(&Real::Exact(integer(1)), form);
            spectra.push((member, weights));
        }
        if let Some((scalar, _)) = remainder.scalars().first() {
            return fault(format!("`{}` does not cancel", gram.scalar_text(*scalar)));
        }
        let constant = remainder.constant();
        if !reals.signs(&constant).implies(Signs::NONNEGATIVE) {
            return fault("the constants of the inequalities add up to more than the bound");
        }

        // The null vectors and the other axes span everything, so S is semidefinite if it is so on those axes.
        let mut axes: BTreeMap<usize, &str> = dictionary.free.iter().map(|(at, name)| (*at, name.as_str())).collect();
        let mut places: HashMap<&str, usize> = axes.iter().map(|(&at, &name)| (name, at)).collect();
        let mut nulls = Vec::new();
        for null in &sum.null {
            let Some(pivot) = places.remove(&*null.pivot).filter(|pivot| axes.remove(pivot).is_some()) else {
                return fault(format!("the pivot `{}` is not a free vector, or is used twice", null.pivot));
            };
            self.charge_search();
            let place = |name: &str| places.get(name).copied();
            let weights = self.combination(&null.weights, place, "a free vector that is no pivot yet")?;
            if !remainder.vanishes_along([&weights[..], &[(pivot, Real::Exact(integer(1)))]].concat()) {
                return fault(format!("the remainder does not vanish along the null vector at `{}`", null.pivot));
            }
            nulls.push((pivot, weights));
        }
        if !axes.values().eq(sum.factor.iter().map(|row| &row.vector)) {
            return fault("the rows of the factor are not the free vectors of this problem, in order");
        }
        let axes: Vec<usize> = axes.into_keys().collect();
        definite::check(&remainder.doubled_matrix(&axes), reals.bits() + 1, &sum.factor)?;
        Ok(CheckedSum { terms, spectra, constant, nulls, axes, factor: &sum.factor })
    }
}
