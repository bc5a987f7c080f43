//! One case of a proof: its lines, and the steps that add to them.

use crate::evaluator::Demand;
use crate::refusal::{Result, ensure};
use crate::typing::TypingScope;
use crate::{
    End, Evaluator, GeneralFact, Goal, Kernel, Need, Reason, Refusal, SignArgument, TraceStep, TraceSummand, Value,
    is_covered,
};
use pepcert_algebra::{Region, Signs, budget};
use pepcert_core::{Condition, Expr};
use std::collections::BTreeSet;
use std::rc::Rc;

/// A number has one of these signs. The number is given by a term, by a value, or by both.
#[derive(Clone, Debug)]
pub struct Line {
    pub term: Option<Expr>,
    /// A term has a value only where it is defined, but for the terms of its folds and the definitions of its elements.
    /// Those are obligations.
    pub value: Option<Rc<Value>>,
    pub signs: Signs,
}

impl Line {
    fn stating(condition: &Condition) -> Line {
        let (term, signs) = condition.as_number();
        Line { term: Some(term), value: None, signs }
    }

    /// Whether the condition is defined and holds.
    fn shows(&self, condition: &Condition) -> bool {
        let (term, signs) = condition.as_number();
        self.value.is_some() && self.is_about(&term) && self.signs.implies(signs)
    }

    pub(crate) fn is_about(&self, term: &Expr) -> bool {
        self.term.as_ref().is_some_and(|own| own.key() == term.key())
    }

    pub(crate) fn number(&self) -> Result<&Value> {
        self.value.as_deref().ok_or(Refusal::Misapplied)
    }
}

/// Under the goal's premises each line holds, and so does each equation of the evaluator.
#[derive(Clone)]
pub struct Case<'a> {
    pub(crate) evaluator: Evaluator<'a>,
    lines: Vec<Line>,
    /// The hypotheses and claims that were used.
    pub(crate) used: BTreeSet<usize>,
}

impl<'a> Case<'a> {
    pub fn new(kernel: &'a Kernel, goal: &'a Goal) -> Case<'a> {
        Case { evaluator: Evaluator::new(kernel, goal), lines: Vec::new(), used: BTreeSet::new() }
    }

    /// After a refusal the case is of no further use.
    pub fn apply(&mut self, step: &TraceStep) -> Result<()> {
        budget::keep(100);
        match step {
            TraceStep::Use { source, by } => self.instantiate(source, by),
            TraceStep::Substitute { equation, by } => {
                equation.check_types(&mut self.scope())?;
                self.meet(&self.evaluator.demands(equation)?, by)?;
                self.evaluator.substitute(equation).map(drop)
            }
            TraceStep::Note(argument) => self.read(argument).map(|line| self.lines.push(line)),
            TraceStep::Show { that, slack, summands, rest } => self.show(that, *slack, summands, rest.as_ref()),
            TraceStep::Refute { that, steps, contradiction } => {
                budget::charge(50 * self.evaluator.size());
                let evaluator = self.evaluator.clone();
                let count = self.lines.len();
                self.suppose(that)?;
                steps.iter().try_for_each(|step| self.apply(step))?;
                self.ends_at(&End::Contradiction(*contradiction))?;
                self.evaluator = evaluator;
                self.lines.truncate(count);
                let (term, signs) = that.as_number();
                self.evaluator.restrict(&that.negated());
                self.lines.push(Line { term: Some(term), value: None, signs: signs.complement() });
                Ok(())
            }
        }
    }

    /// Takes a comparison as one more premise, with a line of its own.
    pub fn suppose(&mut self, that: &Condition) -> Result<()> {
        self.scope().condition(that)?;
        self.evaluator.restrict(that);
        self.lines.push(Line::stating(that));
        Ok(())
    }

    pub(crate) fn ends_at(&self, end: &End) -> Result<()> {
        let conclusions = &self.evaluator.goal.conclusions;
        match end {
            End::Contradiction(at) => ensure(self.line(*at)?.signs == Signs::NONE, Refusal::NotShown)?,
            End::Conclusions(lines) => {
                ensure(lines.len() == conclusions.len(), Refusal::NotShown)?;
                for (at, conclusion) in lines.iter().zip(conclusions) {
                    ensure(self.line(*at)?.shows(conclusion), Refusal::NotShown)?;
                }
            }
        }
        Ok(())
    }

    fn instantiate(&mut self, source: &GeneralFact, by: &[Reason]) -> Result<()> {
        let kernel = self.evaluator.kernel;
        source.check_types(kernel, &mut self.scope())?;
        let instance = kernel.instance(self.evaluator.goal, source)?;
        let mut demands = Vec::new();
        for need in instance.needs {
            match need {
                Need::Holds(condition, _) => demands.push(Demand::Holds(condition)),
                Need::Answer(gradient) => _ = self.evaluator.value(&gradient)?,
            }
        }
        self.meet(&demands, by)?;
        if instance.supplies {
            self.evaluator.supply(&instance.conclusions);
        }
        self.used.extend(instance.cited);
        self.lines.extend(instance.conclusions.iter().map(Line::stating));
        Ok(())
    }

    /// Each side condition has its reason.
    fn meet(&self, demands: &[Demand], reasons: &[Reason]) -> Result<()> {
        ensure(demands.len() == reasons.len(), Refusal::Misapplied)?;
        let region = self.evaluator.region();
        for pair in demands.iter().zip(reasons) {
            let is_met = match pair {
                (Demand::Within(parts), Reason::Indices(cover)) => is_covered(region, parts, cover),
                (Demand::Holds(condition), Reason::Indices(cover)) => {
                    condition.constraints().is_some_and(|forms| is_covered(region, &[Region(forms)], cover))
                }
                (Demand::Holds(condition), Reason::Signs(argument)) => self.read(argument)?.shows(condition),
                (Demand::Signs(value, needed), Reason::Signs(argument)) => {
                    self.signs_of(value, argument)?.implies(*needed)
                }
                _ => false,
            };
            ensure(is_met, Refusal::NotShown)?;
        }
        Ok(())
    }

    fn show(
        &mut self,
        that: &Condition,
        slack: usize,
        summands: &[TraceSummand],
        rest: Option<&SignArgument>,
    ) -> Result<()> {
        self.scope().condition(that)?;
        let ring = self.evaluator.ring();
        let slack = self.line(slack)?.clone();
        let mut left = slack.number()?.clone();
        let mut signs = Signs::ZERO;
        for summand in summands {
            let (value, own) = self.summand(summand)?;
            left = left.minus(ring, &value)?;
            signs = signs + own;
        }
        let rest_signs = rest.map_or(Ok(Signs::ANY), |argument| self.signs_of(&left, argument))?;
        let sum = Line { signs: signs + rest_signs, ..slack.clone() };
        let shown = Line { signs: slack.signs & sum.signs, ..slack };
        ensure(shown.shows(that), Refusal::NotShown)?;
        self.lines.extend([Line { term: None, value: Some(Rc::new(left)), signs: rest_signs }, sum, shown]);
        Ok(())
    }

    /// The value and the signs of a weighted fact.
    fn summand(&self, TraceSummand { weight, facts }: &TraceSummand) -> Result<(Value, Signs)> {
        let weight = self.line(*weight)?;
        if facts.is_empty() {
            return Ok((weight.number()?.clone(), weight.signs));
        }
        let mut sum = Value::default();
        let mut signs = Signs::ZERO;
        for fact in facts {
            let fact = self.line(*fact)?;
            sum = sum.added(self.evaluator.ring(), fact.number()?)?;
            signs = signs + fact.signs;
        }
        Ok((self.evaluator.product(&[weight.number()?.clone(), sum])?, weight.signs * signs))
    }

    pub fn line(&self, at: usize) -> Result<&Line> {
        self.lines.get(at).ok_or(Refusal::Misapplied)
    }

    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    pub fn evaluator(&self) -> &Evaluator<'a> {
        &self.evaluator
    }

    pub(crate) fn scope(&self) -> TypingScope<'a> {
        TypingScope::new(self.evaluator.kernel, &self.evaluator.goal.variables)
    }
}
