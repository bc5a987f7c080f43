//! From a thinned proof in numbers to a theorem.

use crate::fit::Fitter;
use crate::guess::Effort;
use crate::parameters::{Parameter, ScaleUnit};
use crate::solve::Choices;
use crate::thin::Thinning;
use crate::write::DraftProof;
use pepcert_check::Verified;
use pepcert_express::terms::number;
use pepcert_method::{Condition, Sources};
use pepcert_numerics::tolerance;
use pepcert_prove::discover::{DeadEnd, FileStart};

/// A theorem that the checker has accepted.
pub struct FoundTheorem {
    /// The new file, then the method's.
    pub sources: Sources,
    pub theorem: Verified,
    /// The parameters that it covers over their ranges.
    pub symbolic: Vec<String>,
}

/// What one ansatz is completed with.
pub struct Completion<'a, 'p> {
    pub start: &'a FileStart<'a>,
    pub fitter: &'a Fitter<'a, 'p>,
    pub parameters: &'a [Parameter],
    pub unit: Option<&'a ScaleUnit>,
}

impl Completion<'_, '_> {
    fn used_slots(&self, choices: &Choices, of_potential: bool) -> Vec<usize> {
        let slots = &self.fitter.ansatz.slots;
        (0..slots.len()).filter(|&slot| choices.is_used(slot) && slots[slot].stage.is_none() == of_potential).collect()
    }

    /// Formulas for the potential and the rate, and the checker's verdict. They keep this share of the gain.
    pub fn complete(&self, thinning: &Thinning, share: f64, effort: Effort) -> Result<FoundTheorem, DeadEnd> {
        let fitter = self.fitter;
        let mut thinning = thinning.clone();
        let terms = self.used_slots(&thinning.choices, true);
        if !fitter.fit(&mut thinning.choices, terms, share, effort).is_empty() {
            return Err(DeadEnd::Exhausted);
        }
        thinning.thins_ends = true;
        thinning.solve_again().ok_or(DeadEnd::Exhausted)?;
        let least = share * thinning.share;
        let [gain, rate] = loop {
            let solutions = fitter.solve(&thinning.choices).ok_or(DeadEnd::Exhausted)?;
            if !solutions.converge() {
                return Err(DeadEnd::Exhausted);
            }
            match fitter.gain(&solutions, Effort::Far) {
                Some(formulas) => break formulas,
                None if thinning.give_way() && thinning.share >= least => {}
                None => return Err(DeadEnd::Exhausted),
            }
        };
        let mut choices = thinning.choices;
        let facts = self.used_slots(&choices, false);
        fitter.fit(&mut choices, facts, 1.0 - tolerance::GUESSED_VALUE, Effort::Far);
        let mut draft =
            DraftProof { ansatz: fitter.ansatz, start: self.start, choices, gain, rate, conditions: Vec::new() };
        let mut symbolic: Vec<&Parameter> = self.parameters.iter().collect();
        let mut proved = draft.prove();
        // The samples lie below the defaults, and the proof may hold only there.
        let is_unit = |own: &Parameter| self.unit.is_some_and(|unit| unit.moves(own));
        if proved.is_err() && !symbolic.iter().all(|own| is_unit(own)) {
            let limited = symbolic.extract_if(.., |own| !is_unit(own));
            draft.conditions = limited.map(|own| Condition::at_most(&own.element, &number(&own.default))).collect();
            proved = draft.prove().or(proved);
        }
        let (sources, theorem) = proved.map_err(DeadEnd::NotProved)?;
        Ok(FoundTheorem { sources, theorem, symbolic: symbolic.iter().map(|own| own.name.clone()).collect() })
    }
}
