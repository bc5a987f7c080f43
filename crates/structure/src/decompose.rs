//! Formulas for coefficients, from unfolding the method's definitions. They are proposals: the checker judges them.

use crate::auxiliary::SequenceSearch;
use crate::span::{Trajectory, Vector};
use pepcert_algebra::{Ratio, work};
use pepcert_kernel::{Atom, Value};
use pepcert_method::{Expr, Kind};

const MAX_UNFOLDINGS: usize = 12;
/// The work allowed for one decomposition.
const WORK: u64 = 2_000_000;

/// The question for which a and e `whole = a * part + e * step`.
struct Decomposition {
    whole: Expr,
    part: Expr,
    /// Without it e is 0.
    step: Option<Expr>,
}

impl Decomposition {
    /// Where `part` vanishes, a need have no value.
    fn holds(&self, [a, e]: &[Expr; 2], sample: &mut Trajectory, k: i64) -> bool {
        let mut compare = || {
            let mut rest = sample.vector(&self.whole, k)?;
            let part = sample.vector(&self.part, k)?;
            if let Some(step) = &self.step {
                rest = rest.plus(-sample.scalar(e, k)?, &sample.vector(step, k)?);
            }
            let a = sample.scalar(a, k).or(part.is_zero().then_some(0.0))?;
            Some(rest.is_near(&Vector::default().plus(a, &part)))
        };
        compare() == Some(true)
    }
}

impl SequenceSearch<'_> {
    /// Replaces the point that the method defines last by the definition that is in force at iteration `k`.
    fn unfold(&mut self, forms: &mut [Value; 3], k: i64) -> Option<()> {
        let text = self.text;
        let sample = &mut self.samples[0];
        let mut candidates = Vec::new();
        for (atom, _) in forms.iter().flat_map(Value::terms) {
            let point = self.formulas.point(atom)?;
            for (order, definition) in text.definitions.iter().enumerate().filter(|d| d.1.target.kind == point.kind) {
                let Some(pass) = text.offset(&point).map(|offset| offset - definition.offset) else { continue };
                let value = text.shifted(&definition.value, pass);
                if sample.vector(&value, k).zip(sample.vector(&point, k)).is_some_and(|(u, v)| u.is_near(&v)) {
                    candidates.push(((pass, order), atom, value));
                }
            }
        }
        let (_, atom, value) = candidates.into_iter().max_by_key(|candidate| candidate.0)?;
        let value = self.formulas.value(&value)?;
        let ring = self.formulas.ring();
        let change = value.minus(ring, &Value::atom(atom)).ok()?;
        for form in forms {
            *form = form.clone().plus(ring, &form.coefficient(atom), &change).ok()?;
        }
        Some(())
    }

    /// The a and e with `whole = a * part + e * step`, where e is 0 unless `with_step`. They compare one point's
    /// coefficients, after as few unfoldings as make them right in each sample.
    pub fn decompose(&mut self, whole: Expr, part: Expr, with_step: bool) -> Option<(Ratio, Ratio)> {
        let question = Decomposition { whole, part, step: with_step.then(|| self.step.movement()) };
        let iterations = self.range();
        work::within(WORK, || {
            let step = question.step.as_ref().map_or(Some(Value::default()), |step| self.formulas.value(step))?;
            let mut forms = [self.formulas.value(&question.whole)?, self.formulas.value(&question.part)?, step];
            for _ in 0..MAX_UNFOLDINGS {
                let mut proposals = self.proposals(&forms, with_step).unwrap_or_default();
                proposals.sort_by_cached_key(|(a, _)| self.formulas.length(a));
                for (a, e) in proposals {
                    let factors = [self.formulas.expr(&a), self.formulas.expr(&e)];
                    let holds =
                        |sample: &mut Trajectory| iterations.clone().all(|k| question.holds(&factors, sample, k));
                    if self.samples.iter_mut().all(holds) {
                        return Some((a, e));
                    }
                }
                self.unfold(&mut forms, i64::midpoint(*iterations.start(), *iterations.end() + 1))?;
            }
            None
        })
    }

    fn proposals(&mut self, [whole, part, step]: &[Value; 3], with_step: bool) -> Option<Vec<(Ratio, Ratio)>> {
        let formulas = &mut self.formulas;
        let mut e = Ratio::integer(0);
        if with_step {
            // The oracle's answer sets the step apart from `part`.
            let answer = formulas.atom(self.step.answer())?;
            e = formulas.quotient(&whole.coefficient(answer), &step.coefficient(answer))?;
        }
        let rest = whole.clone().plus(formulas.ring(), &e.negated(), step).ok()?;
        // A sum that vanishes in the samples, by zero weights, would only send the prover on a long search.
        let is_fold = |atom: Atom| formulas.point(atom).is_some_and(|point| matches!(point.kind, Kind::Fold(..)));
        if rest.terms().any(|(atom, _)| is_fold(atom) && part.coefficient(atom).is_zero()) {
            return None;
        }
        let quotients = part.terms().filter_map(|(atom, own)| formulas.quotient(&rest.coefficient(atom), own));
        Some(quotients.chain([Ratio::integer(0)]).map(|a| (a, e.clone())).collect())
    }
}
