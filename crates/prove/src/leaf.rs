//! One derivation in the making. The checker's own context takes each step, and the search supplies the signs that
//! it asks for.

use crate::expressions::Expressions;
use crate::failure::{Cause, Failure, Result};
use crate::sign::{Culprit, SignSearch};
use pepcert_algebra::{Ratio, Signs, Symbol, work};
use pepcert_check::proofs::Theory;
use pepcert_elaborate::{Context, Fault, ProofStep};
use pepcert_express::gcd::symbols;
use pepcert_kernel::{Atom, is_scalar};
use pepcert_method::{Action, Condition, Expr, Kind};
use std::collections::BTreeSet;

/// The work that one sign may take.
const SIGN_WORK: u64 = 1_500_000;
const MAX_REPAIRS: usize = 200;

#[derive(Clone)]
pub struct Leaf<'a> {
    pub theory: &'a Theory,
    pub context: Context<'a>,
    pub steps: Vec<ProofStep>,
    /// The roots and powers whose signs have been looked for with what is known now.
    pub settled: BTreeSet<Symbol>,
}

impl<'a> Leaf<'a> {
    pub fn new(theory: &'a Theory, context: Context<'a>) -> Leaf<'a> {
        Leaf { theory, context, steps: Vec::new(), settled: BTreeSet::new() }
    }

    pub fn failure(&self, fault: Fault) -> Failure {
        Failure::of(fault, self.context.program())
    }

    /// Takes a step for which everything is already evident.
    pub fn take(&mut self, step: ProofStep) -> Result<()> {
        self.context.apply(&step).map_err(|fault| self.failure(fault))?;
        self.steps.push(step);
        Ok(())
    }

    /// Takes a step, after showing the signs that it needs.
    pub fn prepare_and_take(&mut self, step: ProofStep) -> Result<()> {
        self.repairing(|context| context.apply(&step))?;
        self.steps.push(step);
        Ok(())
    }

    /// Runs a task until it no longer stops for a sign.
    pub fn repairing<T>(&mut self, task: impl Fn(&mut Context<'a>) -> std::result::Result<T, Fault>) -> Result<T> {
        for _ in 0..MAX_REPAIRS {
            let fault = match task(&mut self.context) {
                Ok(result) => return Ok(result),
                Err(fault) => fault,
            };
            let Fault::Sign { expr, value, needed, role } = &fault else { return Err(self.failure(fault)) };
            if !is_scalar(value) || self.context.is_contradictory() {
                return Err(self.failure(fault));
            }
            self.ensure(&value.coefficient(Atom::One), *needed, role).map_err(|failure| failure.at(expr.span))?;
        }
        Err(Failure::new(Cause::GaveUp, "the search for signs makes no progress"))
    }

    /// Runs a search for signs, and takes the steps that it found.
    pub fn search<T>(&mut self, task: impl FnOnce(&mut SignSearch) -> T) -> Result<T> {
        let mut search = SignSearch::new(&self.context);
        let result = work::within(SIGN_WORK, || task(&mut search));
        for step in search.into_steps() {
            self.take(step).map_err(|failure| Failure {
                cause: Cause::GaveUp,
                ..failure.within("in a step that the search made")
            })?;
        }
        Ok(result)
    }

    /// Tries to make the signs of a scalar evident.
    pub fn try_sign(&mut self, ratio: &Ratio, needed: Signs) -> Result<bool> {
        let evident = |leaf: &Leaf| leaf.context.is_contradictory() || leaf.context.ratio_signs(ratio).implies(needed);
        if !evident(self) {
            self.settle(ratio.denominator().keys().chain([ratio.numerator()]).flat_map(symbols).collect())?;
        }
        Ok(evident(self) || self.search(|search| search.show(ratio, needed))?)
    }

    /// `role` says what the scalar is, for the message.
    pub fn ensure(&mut self, ratio: &Ratio, needed: Signs, role: &str) -> Result<()> {
        if self.try_sign(ratio, needed)? {
            return Ok(());
        }
        let stated = needed;
        let Culprit { poly, needed, witness } = self.search(|search| search.culprit(ratio, needed))?;
        let own = symbols(&poly);
        let express = self.context.express();
        let (expr, needed) = if own.is_empty() { (express.ratio(ratio), stated) } else { (express.sum(&poly), needed) };
        let mut message = format!("cannot show {} {} 0 ({role})", self.shown(&expr), needed.relation());
        let free = own.iter().all(|&symbol| self.is_free(&self.context.symbols()[symbol]));
        if let Some(point) = witness.as_ref().filter(|point| free && !point.is_empty()) {
            let value = |&symbol: &usize| {
                format!("{} = {}", self.shown(&self.context.symbols()[symbol]), (point[symbol] * 1e4).round() / 1e4)
            };
            message += &format!("; it fails near {}", own.iter().map(value).collect::<Vec<_>>().join(", "));
        }
        Err(Failure::new(if free && witness.is_some() { Cause::Wrong } else { Cause::Sign }, message))
    }

    /// Whether it depends on parameters and indices alone, so that no further lemma could restrict it.
    fn is_free(&self, expr: &Expr) -> bool {
        let sites = &self.theory.layout().sites;
        let is_parameter = |part: &Expr| {
            let own = |target: &Expr| target.kind == part.kind;
            sites.iter().any(|site| matches!(&site.action, Some(Action::Parameter { target, .. }) if own(target)))
        };
        let bound = |part: &Expr| match part.kind {
            Kind::Element(_) => !is_parameter(part),
            Kind::Fold(..) | Kind::Min | Kind::Power => {
                part.kind != Kind::Power || part.operands[1].affine().is_none_or(|e| e.as_constant().is_none())
            }
            _ => false,
        };
        !expr.any(&mut |part| bound(part))
    }

    /// The checker learns the sign of `c^k`, and its side of 1, from those of c when it evaluates the power.
    fn settle(&mut self, own: BTreeSet<Symbol>) -> Result<()> {
        for symbol in own {
            if !self.settled.insert(symbol) {
                continue;
            }
            let expr = self.context.symbols()[symbol].clone();
            let of_base: &[i64] = match expr.kind {
                Kind::Power => &[0, 1],
                Kind::Sqrt if !self.context.ratio_signs(&pepcert_algebra::Poly::symbol(symbol).into()).is_decided() => {
                    &[0]
                }
                _ => continue,
            };
            let base = self.repairing(|context| context.scalar(&expr.operands[0]))?;
            for &offset in of_base {
                let shifted = self.context.ring().sub(&base, &Ratio::integer(offset))?;
                self.try_side(&shifted)?;
            }
            self.relearn(&expr, symbol)?;
        }
        Ok(())
    }

    pub fn settle_all_powers(&mut self) -> Result<()> {
        self.settle(
            (0..self.context.symbols().len()).filter(|&s| self.context.symbols()[s].kind == Kind::Power).collect(),
        )
    }

    /// Evaluates a symbol again, by a step if that tells the checker something new.
    fn relearn(&mut self, expr: &Expr, symbol: usize) -> Result<()> {
        let about =
            |context: &Context| context.known().filter(|k| symbols(k.0) == [symbol]).map(|k| k.1).collect::<Vec<_>>();
        let before = about(&self.context);
        self.repairing(|context| context.evaluate(expr))?;
        if about(&self.context) == before {
            return Ok(());
        }
        self.take(ProofStep::Show {
            that: Condition { left: expr.clone(), signs: Signs::ZERO, right: expr.clone() },
            by: Vec::new(),
        })
    }

    /// Shows on which side of zero a scalar is, if it can.
    pub fn try_side(&mut self, ratio: &Ratio) -> Result<()> {
        if ratio.as_rational().is_some() || self.context.ratio_signs(ratio).is_decided() {
            return Ok(());
        }
        let sides = [Signs::POSITIVE, Signs::NEGATIVE, Signs::NONNEGATIVE, Signs::NONPOSITIVE];
        self.search(|search| _ = sides.into_iter().find(|&side| search.show(ratio, side)))
    }

    /// A formula for a message, cut if it is too long to read.
    pub fn shown(&self, expr: &Expr) -> String {
        let text = self.context.program().show(expr);
        match text.char_indices().nth(240) {
            Some((end, _)) => format!("{} ...", &text[..end]),
            None => text,
        }
    }
}
