//! The last resorts: a margin that makes a strict inequality weak, and a split into cases.

use super::{Nonnegative, SignSearch};
use num_traits::{FromPrimitive, Signed, ToPrimitive};
use pepcert_algebra::{BigInt, Poly, Rational, Signs, Symbol, integer};
use pepcert_elaborate::ProofStep;
use pepcert_express::Factored;
use pepcert_express::gcd::symbols;

const MAX_SPLITS: usize = 8;
/// A range is not split further out than this, so that splitting an unbounded one comes to an end.
const FARTHEST_SPLIT: f64 = 1e6;

impl SignSearch<'_> {
    /// `p > 0` since `m p - 1 >= 0`.
    pub(super) fn by_margin(&mut self, poly: &Poly, strict: bool) -> Option<()> {
        let (least, _) = self.samples().least(poly).filter(|least| strict && self.depth <= 2 && least.0 > 0.0)?;
        let scale = BigInt::from_f64((16.0 / least).ceil())?;
        let lowered = poly.scaled(&scale) - Poly::constant(1);
        let share = Factored::power(&lowered, 1).over(&Poly::constant(scale), 1);
        self.prove(&lowered, false).then(|| self.emit(poly, true, &[share]))
    }

    /// Halves the range of a symbol, for a polynomial in one or two.
    pub(super) fn by_cases(&mut self, poly: &Poly, strict: bool) -> Option<()> {
        let own = Some(symbols(poly)).filter(|own| (1..=2).contains(&own.len()) && self.depth <= self.splits + 3)?;
        if self.samples().is_empty() || (own.len() == 2 && self.splits >= 2) {
            return None;
        }
        let symbol = own[self.splits % own.len()];
        let middle = match self.constant_bounds(symbol) {
            (Some(low), Some(high)) if low < high => (low + high) / integer(2),
            (Some(low), None) => &low + low.abs().max(integer(1)),
            (None, Some(high)) => &high - high.abs().max(integer(1)),
            (None, None) => integer(0),
            _ => return None,
        };
        let middle = if self.context.symbols()[symbol].affine().is_some() { middle.ceil() } else { middle };
        middle.to_f64().filter(|middle| middle.abs() < FARTHEST_SPLIT)?;
        self.split(
            poly,
            strict,
            &(Poly::symbol(symbol).scaled(middle.denom()) - Poly::constant(middle.numer().clone())),
        )
    }

    fn constant_bounds(&self, symbol: Symbol) -> (Option<Rational>, Option<Rational>) {
        let (mut low, mut high): (Vec<Rational>, Vec<Rational>) = Default::default();
        for known in self.known.iter().filter(|known| symbols(&known.poly) == [symbol]) {
            let constant = |poly: &Poly| poly.terms().first().map_or(integer(0), |term| integer(term.1.clone()));
            if let [b, a] = &known.poly.coefficients(symbol).iter().map(constant).collect::<Vec<_>>()[..] {
                if a.is_positive() { &mut low } else { &mut high }.push(-b / a);
            }
        }
        (low.into_iter().max(), high.into_iter().min())
    }

    /// Shows the sign where `divide >= 0`, and where it is negative.
    pub(super) fn split(&mut self, poly: &Poly, strict: bool, divide: &Poly) -> Option<()> {
        if self.splits == MAX_SPLITS {
            return None;
        }
        let linear = pepcert_express::gcd::total_degree(divide) == 1;
        let is_index =
            linear && symbols(divide).iter().all(|&symbol| self.context.symbols()[symbol].affine().is_some());
        let below = Nonnegative { poly: -divide.clone() - Poly::constant(i32::from(is_index)), strict: !is_index };
        let [above, below] =
            [Nonnegative { poly: divide.clone(), strict: false }, below].map(|case| self.supposing(case));
        let finish = |mut case: SignSearch| {
            case.splits += 1;
            if !case.contradiction() && !case.prove(poly, strict) {
                return None;
            }
            case.emit(poly, strict, &[]);
            Some(case.steps)
        };
        let first = ProofStep::Refute { that: self.condition(divide, Signs::NONNEGATIVE), steps: finish(above)? };
        let steps = std::iter::once(first).chain(finish(below)?).collect();
        self.refute(poly, strict, steps);
        Some(())
    }
}
