//! Adds to the table of signs, and meets side conditions from it.

use crate::Context;
use crate::context::Known;
use crate::evident::SignFinding;
use crate::fault::{Fault, Result};
use pepcert_algebra::{Poly, Region, Signs, integer};
use pepcert_kernel::{Atom, ConditionOrigin, Reason, SignArgument, Value, as_symbol, is_scalar, number};
use pepcert_method::{Condition, Expr, Kind};
use std::rc::Rc;

/// What a side condition is, for a message.
pub(crate) fn in_words(role: ConditionOrigin) -> &'static str {
    match role {
        ConditionOrigin::Class => "a condition of the class",
        ConditionOrigin::Step => "a proximal step",
        ConditionOrigin::StepOfClass => "a condition on a proximal step",
        ConditionOrigin::Share => "a share of a convex combination",
        ConditionOrigin::Claim | ConditionOrigin::Induction => "a condition of the claim that is used",
        ConditionOrigin::Time => "the end of an interval of time",
        ConditionOrigin::Length => "the length of a telescoped range",
        ConditionOrigin::Growth => "the base of a power",
    }
}

impl Context<'_> {
    /// The value of a number, and the signs that are evident from it or from the way it is written.
    pub fn signed(&mut self, expr: &Expr) -> Result<(Value, Signs)> {
        self.signed_line(expr).map(|(value, known)| (value, known.signs))
    }

    pub(crate) fn signed_line(&mut self, expr: &Expr) -> Result<(Value, Known)> {
        let operands = &expr.operands;
        let mut lines = Vec::new();
        let mut part = |context: &mut Self, operand: &Expr| -> Result<(Value, Signs)> {
            let (value, known) = context.signed_line(operand)?;
            lines.push(SignArgument::Line(known.line));
            Ok((value, known.signs))
        };
        let (value, written) = match &expr.kind {
            Kind::Product => {
                let factors = operands.iter().map(|factor| part(self, factor)).collect::<Result<Vec<_>>>()?;
                let (values, signs): (Vec<_>, Vec<_>) = factors.into_iter().unzip();
                (self.evaluator.product(&values)?, signs.into_iter().fold(Signs::POSITIVE, |all, own| all * own))
            }
            Kind::Negation => part(self, &operands[0]).map(|(value, signs)| (value.negated(), -signs))?,
            Kind::Power if let Some(exponent) = operands[1].natural() => {
                let (base, signs) = part(self, &operands[0])?;
                (number(self.ring().pow(&base.coefficient(Atom::One), exponent)?), signs.pow(exponent))
            }
            Kind::Inverse => (self.evaluate(expr)?, part(self, &operands[0])?.1 & Signs::NONZERO),
            Kind::NormSquared => (self.evaluate(expr)?, Signs::NONNEGATIVE),
            _ => (self.evaluate(expr)?, Signs::ANY),
        };
        let subject = match expr.kind {
            Kind::NormSquared => SignArgument::Head(expr.clone(), lines),
            _ if lines.is_empty() => SignArgument::Term(expr.clone()),
            _ => SignArgument::Head(expr.clone(), lines),
        };
        let is_settled = written.is_decided() && value.coefficient(Atom::One).numerator().terms().len() > 1;
        let found = if is_settled { None } else { Some(self.argued().value(&value)?) };
        let known = match found.filter(|found| !written.implies(found.signs)) {
            Some(found) => Known { signs: written & found.signs, line: self.note(|_| found.about(subject)) },
            None => Known { signs: written, line: self.note(|_| subject) },
        };
        Ok((value, known))
    }

    /// Records signs that a number is known to have. `line` writes the line that says so, if the trace needs one.
    pub(crate) fn learn(
        &mut self,
        value: &Value,
        signs: Signs,
        line: impl FnOnce(&mut Self) -> Result<usize>,
    ) -> Result<()> {
        let clashes = self.signs(value)? & signs == Signs::NONE;
        let ratio = value.coefficient(Atom::One);
        let divisors = self.evident().denominator(&ratio).map(|(factor, exponent)| (factor, -exponent));
        let cofactor = self.evident().product(ratio.scale(), divisors).signs;
        let is_listed = |(other, known): &(Rc<Value>, Known)| known.signs.implies(signs) && **other == *value;
        let stays_whole = (!is_scalar(value) || !cofactor.is_decided()) && !self.known_values.iter().any(is_listed);

        // The table has the numerator, and what is left of that without a monomial that is not zero.
        let numerator = Some(ratio.numerator()).filter(|poly| is_scalar(value) && !poly.is_constant());
        let rest = numerator.map(Poly::split_monomial).and_then(|(monomial, rest)| {
            let monomial = Poly::monomial(monomial);
            let divided = if rest.is_constant() { Signs::ANY } else { self.evident().plain(&monomial).signs };
            Some((monomial, rest, divided)).filter(|_| divided.implies(Signs::NONZERO))
        });
        let is_news = clashes
            || stays_whole
            || numerator.is_some_and(|poly| self.is_news(poly, signs * cofactor))
            || rest.as_ref().is_some_and(|(_, rest, divided)| self.is_news(rest, signs * cofactor * *divided));
        if !is_news {
            return Ok(());
        }

        let line = if self.record.is_some() { line(self)? } else { 0 };
        if clashes {
            let evident = self.argued().value(value)?;
            self.contradiction = Some(self.note(|_| evident.about(SignArgument::Line(line))));
        }
        if stays_whole {
            self.known_values.push((Rc::new(value.clone()), Known { signs, line }));
        }
        let Some(numerator) = numerator else { return Ok(()) };
        let argued = self.argued();
        let factors = [(argued.known(Known { signs, line }), 1)].into_iter().chain(argued.denominator(&ratio));
        let found = SignFinding { signs: signs * cofactor, ..argued.product(&ratio.scale().recip(), factors) };
        let of_rest = rest.map(|(monomial, rest, _)| {
            (rest, argued.product(&integer(1), [(found.clone(), 1), (argued.plain(&monomial), -1)]))
        });
        self.enter(numerator, found);
        if let Some((rest, found)) = of_rest {
            self.enter(&rest, found);
        }
        Ok(())
    }

    fn is_news(&self, poly: &Poly, signs: Signs) -> bool {
        self.known_polys.get(poly).is_none_or(|known| !known.signs.implies(signs))
    }

    /// The value of a line of the table is the polynomial itself, with no factor left to cancel.
    fn enter(&mut self, poly: &Poly, mut found: SignFinding) {
        if !self.is_news(poly, found.signs) {
            return;
        }
        if let Some(&earlier) = self.known_polys.get(poly) {
            found = found.and(self.argued().known(earlier));
        }
        let signs = found.signs;
        let line = self.note(|_| found.about(SignArgument::Polynomial(poly.clone(), Vec::new())));
        if let Some(symbol) = as_symbol(&number(poly.clone().into())) {
            self.known_symbols[symbol] = Some(Known { signs, line });
        }
        self.known_polys.insert(Rc::new(poly.clone()), Known { signs, line });
    }

    /// The larger side less the smaller, and the signs that the condition gives it. For vectors: the squared distance.
    pub fn slack(&mut self, condition: &Condition) -> Result<(Value, Signs)> {
        let (slack, signs) = condition.as_number();
        Ok((self.evaluate(&slack)?, signs))
    }

    /// Takes a condition as known, which the line `stated` says, and returns its slack.
    pub(crate) fn assume(&mut self, condition: &Condition, stated: usize) -> Result<(Value, Signs)> {
        let (slack, signs) = self.slack(condition)?;
        self.learn(&slack, signs, |context| Ok(context.note(|_| SignArgument::Line(stated))))?;
        Ok((slack, signs))
    }

    /// The evident signs of the value of `expr`, which must imply the needed ones.
    pub(crate) fn require_signs(
        &self,
        expr: &Expr,
        value: Value,
        needed: Signs,
        role: &'static str,
    ) -> Result<SignFinding> {
        match self.argued().value(&value)? {
            found if found.signs.implies(needed) => Ok(found),
            _ => Err(Fault::Sign { expr: expr.clone(), value, needed, role }),
        }
    }

    /// The condition must be evident. Returns the reason, if the context writes a trace.
    pub fn require(&mut self, condition: &Condition, role: &'static str) -> Result<Option<Reason>> {
        if !self.implies(condition) {
            let (value, needed) = self.slack(condition)?;
            if !self.signs(&value)?.implies(needed) {
                return Err(Fault::Sign { expr: condition.slack().0, value, needed, role });
            }
        }
        self.reason(condition)
    }

    /// The reason for a condition that is evident, if the context writes a trace.
    pub(crate) fn reason(&mut self, condition: &Condition) -> Result<Option<Reason>> {
        let Some(record) = &self.record else { return Ok(None) };
        if let Some(forms) = condition.constraints().filter(|_| self.implies(condition)) {
            return Ok(self.within(&[Region(forms)]));
        } else if let Some(&line) = record.shown.get(&condition.key()) {
            return Ok(Some(Reason::Signs(SignArgument::Line(line))));
        }
        let argument = self.argued().term(&condition.as_number().0)?;
        let line = self.note(|_| argument);
        self.record.get_or_insert_default().shown.insert(condition.key(), line);
        Ok(Some(Reason::Signs(SignArgument::Line(line))))
    }
}
