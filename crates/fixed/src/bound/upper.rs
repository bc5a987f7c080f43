//! The rules for an upper bound.

use super::{MAX_BITS, Numbers, Proof, Remainder, Spectrum, Sum, Upper, definite, fault, rational};
use crate::gram::{Combination, Form, Gram, Origin, Row};
use crate::unroll::{Run, Scalars, Settings};
use crate::{Real, Reals};
use pepcert_algebra::{Rational, Signs, budget, integer};
use pepcert_method::{Error, Measure, Program, Type};
use std::collections::{BTreeSet, HashMap};

/// Far past what a solver reaches; it keeps a damaged file from filling the memory.
const MAX_HORIZON: u32 = 10_000;

struct Checker<'a> {
    gram: &'a Gram<Real>,
    reals: &'a Reals,
    value: Real,
    /// Gives the value of an expression in the method's scalars.
    evaluate: &'a mut dyn FnMut(&str) -> Result<Real, Error>,
}

impl Upper {
    /// The value, if the proof shows that it is an upper bound.
    pub(super) fn check(
        &self,
        program: &Program,
        horizon: u32,
        settings: &Settings,
        measure: &Measure,
    ) -> Result<Rational, Error> {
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
                None => scalars.insert(Run::new(program, Scalars(reals.clone()), horizon, settings)?),
            };
            match program.read(&[], text) {
                Ok(expr) if expr.ty == Type::Scalar => run.scalar(&expr),
                _ => fault(format!("`{text}` is neither a number nor a scalar of the method")),
            }
        };
        let value = rational(&self.value)?;
        Checker { gram: &gram, reals: &reals, value: Real::Exact(value.clone()), evaluate: &mut evaluate }
            .proof(&self.proof, &[])?;
        Ok(value)
    }
}

impl Checker<'_> {
    fn number(&mut self, text: &str) -> Result<Real, Error> {
        crate::numbers::stored(text).map_or_else(|| (self.evaluate)(text), |value| Ok(Real::Exact(value)))
    }

    fn combination(
        &mut self,
        weights: &Numbers,
        places: &HashMap<&str, usize>,
        kind: &str,
    ) -> Result<Combination<Real>, Error> {
        let term = |(name, text): (&String, &String)| match places.get(name.as_str()) {
            Some(&at) => self.number(text).inspect(|weight| budget::keep(weight.bytes())).map(|weight| (at, weight)),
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
    fn proof(&mut self, proof: &Proof, zero: &[Row]) -> Result<(), Error> {
        self.charge_search();
        let (of, proofs) = match proof {
            Proof::Sum(sum) => return self.sum(sum, zero),
            Proof::Cases { of, proofs } => (of, proofs),
        };
        let least = self.gram.scalars.iter().position(|name| name == of).map(Origin::Least);
        let parts: Vec<_> =
            (0..self.gram.listed.len()).filter(|&at| Some(self.gram.listed[at].origin) == least).collect();
        if parts.is_empty() || parts.len() != proofs.len() {
            return fault(format!("`{of}` is not a minimum of {} parts", proofs.len()));
        }
        parts
            .into_iter()
            .zip(proofs)
            .try_for_each(|(at, proof)| self.proof(proof, &[zero, &[Row::Listed(at)]].concat()))
    }

    fn spectrum(&mut self, spectrum: &Spectrum) -> Result<Form<Real>, Error> {
        self.charge_search();
        let (gram, name) = (self.gram, &spectrum.function);
        let Some(member) = gram.members.iter().position(|member| *member.name == **name) else {
            return fault(format!("`{name}` is not a function or an operator of the method"));
        };
        let points = gram.members[member].samples.iter().map(|sample| &*gram.names[sample.point]).zip(0..).collect();
        let weights = self.combination(&spectrum.weights, &points, &format!("a point of `{name}`"))?;
        gram.spectrum(self.reals, member, &weights)
            .map_or_else(|| fault(format!("`{name}` is neither quadratic nor linear")), Ok)
    }

    fn sum(&mut self, sum: &Sum, zero: &[Row]) -> Result<(), Error> {
        let (gram, reals, find) = (self.gram, self.reals, self.gram.finder());
        let mut remainder = Remainder::goal(gram, reals, self.value.clone());
        for (name, text) in &sum.multipliers {
            let Some(row) = find(name) else { return fault(format!("`{name}` is not an inequality of this problem")) };
            let multiplier = self.number(text)?;
            let is_equality = gram.signs(row) == Signs::ZERO || zero.contains(&row);
            if !is_equality && !reals.signs(&multiplier).implies(Signs::NONNEGATIVE) {
                return fault(format!("the multiplier of `{name}` is negative"));
            }
            remainder.subtract(&multiplier, gram.form(row));
        }
        for spectrum in &sum.spectra {
            remainder.subtract(&Real::Exact(integer(1)), self.spectrum(spectrum)?);
        }
        if let Some((scalar, _)) = remainder.scalars().first() {
            return fault(format!("`{}` does not cancel", gram.scalars[*scalar]));
        } else if !reals.signs(&remainder.constant()).implies(Signs::NONNEGATIVE) {
            return fault("the constants of the inequalities add up to more than the bound");
        }

        // The null vectors and the other axes span everything, so S is semidefinite if it is so on those axes.
        let mut axes: BTreeSet<usize> = gram.vectors.free().into_iter().collect();
        let mut places: HashMap<&str, usize> = axes.iter().map(|&at| (&*gram.names[at], at)).collect();
        for null in &sum.null {
            let Some(pivot) = places.remove(&*null.pivot).filter(|pivot| axes.remove(pivot)) else {
                return fault(format!("the pivot `{}` is not a free vector, or is used twice", null.pivot));
            };
            self.charge_search();
            let mut weights = self.combination(&null.weights, &places, "a free vector that is no pivot yet")?;
            weights.push((pivot, Real::Exact(integer(1))));
            if !remainder.vanishes_along(weights) {
                return fault(format!("the remainder does not vanish along the null vector at `{}`", null.pivot));
            }
        }
        let axes: Vec<usize> = axes.into_iter().collect();
        if !axes.iter().map(|&at| &gram.names[at]).eq(sum.factor.iter().map(|row| &row.vector)) {
            return fault("the rows of the factor are not the free vectors of this problem, in order");
        }
        definite::check(&remainder.doubled_matrix(&axes), reals.bits() + 1, &sum.factor)
    }
}
