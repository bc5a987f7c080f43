//! The steps of a derivation.

use crate::context::Known;
use crate::fault::{Fault, Result, invalid, no_place};
use crate::{Context, ProofStep, Summand};
use pepcert_algebra::{Poly, Signs, budget};
use pepcert_kernel::{
    self as kernel, Atom, Equation, GeneralFact, SignArgument, Unknown, as_symbol, is_scalar, number,
};
use pepcert_method::{Condition, Expr, Type};
use std::rc::Rc;

impl Context<'_> {
    /// After an error, all that the context knows is still true.
    pub fn apply(&mut self, step: &ProofStep) -> Result<()> {
        if self.is_contradictory() {
            return Ok(());
        }
        match step {
            ProofStep::Given(given) => match self.goal.premises.iter().position(|premise| premise.key() == given.key())
            {
                Some(at) => {
                    let stated =
                        self.write(1, |_| kernel::TraceStep::Use { source: GeneralFact::Premise(at), by: Vec::new() });
                    self.assume(&self.goal.premises[at], stated).map(drop)
                }
                None => no_place(format!("`{}` is not a premise", self.program().print_condition(given))),
            },
            ProofStep::Use(fact) => {
                let (statements, first) = self.instantiate(fact)?;
                (first..).zip(&statements).try_for_each(|(stated, own)| self.assume(own, stated).map(drop))
            }
            ProofStep::Show { that, by } => self.show(that, by).map(drop),
            ProofStep::Refute { that, steps } => self.refute(that, steps),
            ProofStep::Rewrite { equation, unknown } => self.rewrite(equation, unknown),
            ProofStep::Conclude(by) => match self.goal.conclusions.get(self.concluded.len()) {
                Some(conclusion) => self.show(conclusion, by).map(|line| self.concluded.push(line)),
                None => no_place("there is no further conclusion"),
            },
            ProofStep::Unreadable(error) => Err(error.clone().into()),
        }
    }

    /// Returns the line of the comparison.
    fn show(&mut self, condition: &Condition, by: &[Summand]) -> Result<usize> {
        let (value, needed) = self.slack(condition)?;
        let mut slack = self.note(|_| SignArgument::Term(condition.as_number().0));
        let mut rest = value.clone();
        let mut signs = Signs::ZERO;
        let mut summands = Vec::new();
        for Summand { weight, fact } in by {
            if weight.ty == Type::Vector {
                return no_place(format!("the weight `{}` is not a number", self.program().print(weight)));
            }
            let (mut part, Known { signs: mut own, line }) = self.signed_line(weight)?;
            let mut facts = Vec::new();
            if let Some(fact) = fact {
                let (sum, of_sum, lines) = self.fact_lines(fact)?;
                if !is_scalar(&part) && !is_scalar(&sum) {
                    return invalid(weight.span, "only one factor of a product may depend on points");
                }
                part = self.evaluator.product(&[part, sum])?;
                own = own * of_sum;
                facts = lines;
            }
            rest = rest.minus(self.ring(), &part)?;
            signs = signs + own;
            summands.push(kernel::TraceSummand { weight: line, facts });
        }
        let rest = self.argued().value(&rest)?;
        let by_sum = signs + rest.signs;
        let evident = if by.is_empty() { None } else { Some(self.argued().value(&value)?) };
        let signs = evident.as_ref().map_or(by_sum, |evident| by_sum & evident.signs);
        if !signs.implies(needed) {
            let role = "the summands do not add up to it with the right signs";
            return Err(Fault::Sign { expr: condition.slack().0, value, needed, role });
        }
        if let Some(evident) = evident.filter(|_| signs != by_sum) {
            slack = self.note(|_| evident.about(SignArgument::Line(slack)));
        }
        let rest = rest.argument.filter(|_| rest.signs != Signs::ANY);
        let shown = 2 + self.write(3, |_| kernel::TraceStep::Show { that: condition.clone(), slack, summands, rest });
        self.learn(&value, signs, |_| Ok(shown)).map(|()| shown)
    }

    /// A copy that takes a comparison as known. Its trace starts anew.
    pub fn supposing(&self, condition: &Condition) -> Result<Self> {
        let shown = self.record.as_ref().map_or(0, |record| record.shown.len());
        budget::charge(10 * shown + 50 * (self.evaluator.size() + self.known_polys.len() + self.known_values.len()));
        let mut inner = self.clone();
        inner.restrict(condition);
        let stated = inner.supposed_line();
        inner.assume(condition, stated)?;
        inner.notice_empty_region();
        Ok(inner)
    }

    fn refute(&mut self, condition: &Condition, steps: &[ProofStep]) -> Result<()> {
        let (slack, signs) = self.slack(condition)?;
        let earlier = self.record.as_mut().map(|record| std::mem::take(&mut record.steps));
        let inner = self.supposing(condition);
        if let (Some(record), Some(earlier)) = (&mut self.record, earlier) {
            record.steps = earlier;
        }
        let mut inner = inner?;
        steps.iter().try_for_each(|step| inner.apply(step))?;
        let Some(contradiction) = inner.contradiction else {
            let that = self.program().print_condition(condition);
            return no_place(format!("`{that}` does not lead to a contradiction"));
        };
        self.used = inner.used;
        let steps = inner.record.unwrap_or_default().steps;
        let stated = self.write(1, |_| kernel::TraceStep::Refute { that: condition.clone(), steps, contradiction });
        self.restrict(&condition.negated());
        self.learn(&slack, signs.complement(), |context| Ok(context.note(|_| SignArgument::Line(stated))))
    }

    fn rewrite(&mut self, written: &Condition, unknown: &Expr) -> Result<()> {
        let equation = Condition { signs: Signs::ZERO, ..written.clone() };
        let holds = self.require(&equation, "an equation to rewrite with")?;
        let target = self.evaluate(unknown)?;
        let difference = equation.left.minus(&equation.right);
        self.prepare(&difference)?;
        let unknown = match (as_symbol(&target), target.terms().next()) {
            (Some(symbol), _) if equation.is_scalar() => Unknown::Symbol(symbol),
            (_, Some((Atom::Vector(at), _))) if equation.left.ty == Type::Vector => Unknown::Vector(at),
            _ => return no_place("the unknown of a rewrite is a scalar or a vector that is not unfolded"),
        };
        let (pivot, _) = self.evaluator.pivot(&equation, unknown)?;
        let (factors, nonzero) = self.nonzero_factors(pivot, &difference)?;
        self.substitute(Equation::Solve { equation, unknown, factors }, holds.into_iter().chain(nonzero).collect())?;
        let rewritten = |line: usize| SignArgument::Rewritten(Box::new(SignArgument::Line(line)));
        if let Unknown::Symbol(_) = unknown {
            for (poly, known) in self.known_polys.clone() {
                let reduced = number(self.ring().reduce(Poly::clone(&poly).into())?);
                self.learn(&reduced, known.signs, |context| Ok(context.note(|_| rewritten(known.line))))?;
            }
        }
        for at in 0..self.known_values.len() {
            let (value, known) = self.known_values[at].clone();
            let renewed = self.evaluator.rewritten(&value)?;
            if renewed != *value {
                self.known_values[at] =
                    (Rc::new(renewed), Known { line: self.note(|_| rewritten(known.line)), ..known });
            }
        }
        Ok(())
    }
}
