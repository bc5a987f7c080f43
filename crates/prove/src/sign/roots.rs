//! Removes a square root by comparing squares.

use super::{Nonnegative, SignSearch, signs};
use pepcert_algebra::{Poly, Symbol};
use pepcert_elaborate::ProofStep;
use pepcert_express::Factored;

impl SignSearch<'_> {
    /// `a + b s`, where a rule replaces `s^2`.
    pub(super) fn by_root(&mut self, poly: &Poly, strict: bool) -> Option<()> {
        let is_root = |rule: &&pepcert_algebra::Rule| {
            rule.degree == 2
                && poly.degrees().degree(rule.symbol) == 1
                && rule.value.numerator().degrees().degree(rule.symbol) == 0
        };
        let roots: Vec<Symbol> =
            self.context.ring().rules.iter().rev().filter(is_root).map(|rule| rule.symbol).collect();
        roots.into_iter().take(2).find(|&root| self.attempt(|search| search.remove_root(poly, strict, root))).map(drop)
    }

    fn remove_root(&mut self, poly: &Poly, strict: bool, root: Symbol) -> Option<()> {
        let [a, b] = <[Poly; 2]>::try_from(poly.coefficients(root)).ok().filter(|parts| !parts[0].is_zero())?;
        let bs = poly.clone() - a.clone();
        let mut orders = [(&bs, &a), (&a, &bs)].into_iter();
        if orders.any(|(larger, other)| self.attempt(|search| search.by_squaring(poly, strict, larger, other))) {
            return Some(());
        }
        let undecided =
            |part: &Poly| !self.samples().admit(part, false) && !self.samples().admit(&-part.clone(), false);
        undecided(&b).then_some(())?;
        self.split(poly, strict, &b)
    }

    /// If `u + v < 0` with `u >= 0`, then `-v > 0` and `u^2 - v^2 = (u + v)(u - v) < 0`. So show `u^2 - v^2 >= 0`.
    fn by_squaring(&mut self, poly: &Poly, strict: bool, u: &Poly, v: &Poly) -> Option<()> {
        self.samples().admit(u, false).then_some(())?;
        let difference = self.context.ring().reduce((u.pow(2).ok()? - v.pow(2).ok()?).into()).ok()?;
        let (reduced, excess) = (self.oriented(&difference).ok()?, -v.clone());
        let mut steps = Vec::new();
        if !self.prove(&reduced, strict) {
            let mut inner = self.supposing(Nonnegative { poly: excess.clone(), strict: !strict });
            inner.prove(&reduced, strict).then_some(())?;
            steps = inner.steps;
        }
        self.prove(u, false).then_some(())?;
        let [shortfall, u] = [&-poly.clone(), u].map(|part| Factored::power(part, 1));
        steps.insert(0, self.sum_of(&excess, signs(!strict), &[shortfall.clone(), u.clone()]));
        let difference = self.express().oriented(Factored::from(&difference));
        steps.push(self.absurdity(&[difference, shortfall.clone().times_all(&u), shortfall.times(&excess, 1)]));
        self.refute(poly, strict, steps);
        Some(())
    }

    /// Adds the step that shows the sign, since these steps lead from its opposite to a contradiction.
    pub(super) fn refute(&mut self, poly: &Poly, strict: bool, steps: Vec<ProofStep>) {
        let that = self.condition(poly, signs(strict).complement());
        self.steps.push(ProofStep::Refute { that, steps });
    }
}
