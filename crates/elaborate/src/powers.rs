//! Powers whose exponent is not written as a natural number.

use crate::Context;
use crate::fault::Result;
use pepcert_algebra::{Affine, Ratio, Signs};
use pepcert_kernel::{Equation, GeneralFact, number};
use pepcert_method::Expr;

/// `c^k` is counted from the greatest of these that k does not fall below, so that its exponent is natural.
const STARTS: [i32; 4] = [2, 1, 0, -1];

impl Context<'_> {
    /// `c^(a*k + b)` is `(c^(k - start))^a * c^(b + a*start)`. That needs `c != 0` unless no exponent is negative.
    pub(crate) fn power(&mut self, power: &Expr) -> Result<()> {
        let base = &power.operands[0];
        self.prepare(base)?;
        let exponent = self.normal(&power.operands[1]);
        if exponent.affine().is_none() {
            self.prepare(&exponent)?;
        }
        let ids: Vec<u64> = self.evaluator.exponent(power)?.coefficients().keys().copied().collect();
        let starts = ids.into_iter().map(|id| self.exponential(base, id)).collect::<Result<Vec<_>>>()?;
        for (at, (factor, exponent)) in self.evaluator.factors_of_power(power, &starts)?.iter().enumerate() {
            if *exponent < 0 {
                self.invert(base, base)?;
                let line = |context: &mut Self| match at {
                    0 => context.note_evident(base),
                    _ => context.note_by_head(factor, std::slice::from_ref(base)),
                };
                self.learn(&self.evaluator.value(factor)?, Signs::NONZERO, line)?;
                self.invert(factor, power)?;
            }
        }
        self.substitute(Equation::Power { power: power.clone(), starts }, Vec::new())
    }

    /// Makes the symbol `base^(variable - start)`, and returns that start.
    fn exponential(&mut self, base: &Expr, id: u64) -> Result<i32> {
        let natural_from = STARTS.into_iter().find(|&start| self.implies_form(&Affine::variable(id).shifted(-start)));
        let is_natural = natural_from.is_some();
        let start = natural_from.unwrap_or(0);
        let variable = self.evaluator.variable(id);
        let power = base.exponential(&variable, start);
        let by = match is_natural {
            true => self.reason(&power.operands[1].has(Signs::NONNEGATIVE))?,
            false => self.invert(base, base).map(|()| None)?,
        };
        let equation = Equation::Exponential { base: base.clone(), variable, start, is_natural };
        self.substitute(equation, by.into_iter().collect())?;
        self.learn_power(&power, is_natural).map(|()| start)
    }

    /// A power keeps the sign of a base that is not negative and, if the exponent is natural, its side of 1.
    fn learn_power(&mut self, power: &Expr, is_natural: bool) -> Result<()> {
        let base = self.evaluator.value(&power.operands[0])?;
        let value = self.evaluator.value(power)?;
        let signs = self.signs(&base)?;
        for kept in [Signs::NONNEGATIVE, Signs::NONZERO].into_iter().filter(|&kept| signs.implies(kept)) {
            self.learn(&value, kept, |context| context.note_by_head(power, &power.operands[..1]))?;
        }
        let one = number(Ratio::integer(1));
        let beside_one = self.signs(&base.minus(self.ring(), &one)?)?;
        let excess = value.minus(self.ring(), &one)?;
        for (side, excess) in [(Signs::NONNEGATIVE, excess.clone()), (Signs::NONPOSITIVE, excess.negated())] {
            if is_natural && signs.implies(Signs::NONNEGATIVE) && beside_one.implies(side) {
                let line =
                    |context: &mut Self| context.note_instance(GeneralFact::Growth { power: power.clone(), side }, 0);
                self.learn(&excess, Signs::NONNEGATIVE, line)?;
            }
        }
        Ok(())
    }
}
