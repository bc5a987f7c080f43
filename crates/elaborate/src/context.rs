//! The state of one derivation: the values of its terms, what is known of their signs, and the trace so far.

use crate::fault::{Result, no_place};
use crate::indices::{Decide, cover};
use crate::{Derivation, Setting};
use pepcert_algebra::{Affine, MAX_SYMBOLS, Poly, Region, Ring, Signs};
use pepcert_kernel::{Equation, Evaluator, Goal, Reason, Refusal, SignArgument, TraceStep, Unfolding, Value};
use pepcert_method::{Action, Condition, Expr, Key, Kind, Program};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Signs, and the line of the trace that gives them. Without a trace, all lines are 0.
#[derive(Clone, Copy)]
pub(crate) struct Known {
    pub signs: Signs,
    pub line: usize,
}

/// The steps for the kernel.
#[derive(Clone, Default)]
pub(crate) struct Record {
    pub steps: Vec<TraceStep>,
    lines: usize,
    /// The line of each side condition that has been shown, by its key.
    pub shown: BTreeMap<Key, usize>,
}

#[derive(Clone)]
pub struct Context<'a> {
    pub(crate) setting: Setting<'a>,
    pub(crate) goal: &'a Goal,
    /// It takes the same equations, in the same order, as the kernel will.
    pub(crate) evaluator: Evaluator<'a>,
    /// The forms that the present region has been asked about.
    implied: Rc<RefCell<BTreeMap<Affine, bool>>>,
    pub(crate) known_polys: BTreeMap<Rc<Poly>, Known>,
    /// The entries of that table that are one symbol.
    pub(crate) known_symbols: [Option<Known>; MAX_SYMBOLS],
    pub(crate) known_values: Vec<(Rc<Value>, Known)>,
    /// The line at which what is known cannot all hold.
    pub(crate) contradiction: Option<usize>,
    /// The line of each conclusion that has been reached.
    pub(crate) concluded: Vec<usize>,
    /// The hypotheses and claims that were used.
    pub(crate) used: BTreeSet<usize>,
    pub(crate) depth: usize,
    pub(crate) record: Option<Record>,
}

impl<'a> Context<'a> {
    /// Knows the goal's premises on indices, and applies `fix`, `unfold` and `unfold_first`, but no step.
    pub fn new(setting: Setting<'a>, goal: &'a Goal, plan: &Derivation) -> Result<Context<'a>> {
        Context::start(setting, goal, plan, None)
    }

    pub(crate) fn start(
        setting: Setting<'a>,
        goal: &'a Goal,
        plan: &Derivation,
        record: Option<Record>,
    ) -> Result<Context<'a>> {
        let mut context = Context {
            setting,
            goal,
            evaluator: Evaluator::new(setting.kernel, goal),
            implied: Rc::default(),
            known_polys: BTreeMap::new(),
            known_symbols: [None; MAX_SYMBOLS],
            known_values: Vec::new(),
            contradiction: None,
            concluded: Vec::new(),
            used: BTreeSet::new(),
            depth: 0,
            record,
        };
        context.notice_empty_region();
        plan.fix.iter().try_for_each(|equation| context.fix(equation))?;
        plan.unfold.iter().try_for_each(|term| context.unfold(term, false))?;
        plan.unfold_first.iter().try_for_each(|term| context.unfold(term, true))?;
        Ok(context)
    }

    /// An empty region implies `0 > 0`.
    pub(crate) fn notice_empty_region(&mut self) {
        if !self.implies_form(&Affine::constant(-1)) {
            return;
        }
        let Some(cover) = cover(self.region(), &[]) else { return };
        let positive = SignArgument::Integer { poly: Poly::default(), signs: Signs::POSITIVE, cover };
        let zero = SignArgument::Polynomial(Poly::default(), Vec::new());
        self.contradiction = Some(self.note(|_| SignArgument::Both(Box::new(positive), Box::new(zero))));
    }

    fn fix(&mut self, equation: &Condition) -> Result<()> {
        pepcert_kernel::index(&self.normal(&equation.right))?;
        let by = equation.constraints().and_then(|forms| self.within(&[Region(forms)]));
        if by.is_none_or(|by| self.substitute(Equation::Fix(equation.clone()), vec![by]).is_err()) {
            return no_place(format!("`{}` does not fix an index", self.program().print_condition(equation)));
        }
        self.implied = Rc::default();
        Ok(())
    }

    fn unfold(&mut self, term: &Expr, first: bool) -> Result<()> {
        let Some((unfolding, _, region)) = self.find_unfolding(term, first)? else {
            return no_place(format!("no one definition of `{}` is shown to apply", self.program().show(term)));
        };
        let by = if self.record.is_some() { self.within(&[region]) } else { None };
        self.substitute(Equation::Unfold(term.clone(), unfolding), by.into_iter().collect())
    }

    /// What an element or a fold equals, if the premises on indices settle it.
    pub fn unfolding(&self, term: &Expr, first: bool) -> Result<Option<Expr>> {
        Ok(self.find_unfolding(term, first)?.map(|(_, meaning, _)| meaning))
    }

    fn find_unfolding(&self, term: &Expr, first: bool) -> Result<Option<(Unfolding, Expr, Region)>> {
        if !matches!(term.kind, Kind::Fold(..)) {
            let candidates = self.setting.kernel.layout().candidates(&self.normal(term))?;
            let found = candidates.into_iter().enumerate().find(|(_, own)| self.is_within(&own.region));
            return Ok(found.and_then(|(at, own)| match &own.site.action {
                Some(Action::Define { value, .. } | Action::Tunable { value, .. }) => {
                    Some((Unfolding::Definition(at), value.substitute(&own.binding), own.region))
                }
                _ => None,
            }));
        }
        for unfolding in [Unfolding::Empty, Unfolding::Single { first }, Unfolding::Split { first }] {
            match self.evaluator.unfolding(term, unfolding) {
                Ok((meaning, region)) if self.is_within(&region) => return Ok(Some((unfolding, meaning, region))),
                // A `min` or a `max` has no value without terms.
                Ok(_) | Err(Refusal::Misapplied) => {}
                Err(refusal) => return Err(refusal.into()),
            }
        }
        Ok(None)
    }

    /// Takes a comparison as known, if it is one of indices.
    pub(crate) fn restrict(&mut self, condition: &Condition) {
        let rows = self.region().0.len();
        self.evaluator.restrict(condition);
        if self.region().0.len() > rows {
            self.implied = Rc::default();
        }
    }

    /// Whether the premises on indices imply `form >= 0`.
    pub fn implies_form(&self, form: &Affine) -> bool {
        if let Some(answer) = self.implied.borrow().get(form) {
            return *answer;
        }
        let answer = self.region().implies(form);
        self.implied.borrow_mut().insert(form.clone(), answer);
        answer
    }

    pub(crate) fn is_within(&self, part: &Region) -> bool {
        part.0.iter().all(|form| self.implies_form(form))
    }

    /// Whether the premises on indices imply a comparison of indices.
    pub fn implies(&self, condition: &Condition) -> bool {
        condition.constraints().is_some_and(|forms| self.is_within(&Region(forms)))
    }

    /// Why the indices lie in one of the parts, if that is shown.
    pub(crate) fn within(&self, parts: &[Region]) -> Option<Reason> {
        cover(self.region(), parts).map(Reason::Indices)
    }

    /// Evaluates with an equation from here on. The trace has it only if it changes something.
    pub(crate) fn substitute(&mut self, equation: Equation, by: Vec<Reason>) -> Result<()> {
        if self.evaluator.substitute(&equation)? {
            self.write(0, |_| TraceStep::Substitute { equation, by });
        }
        Ok(())
    }

    /// If there is a trace, adds a step that makes so many lines. Returns the first of these.
    pub(crate) fn write(&mut self, lines: usize, step: impl FnOnce(&Self) -> TraceStep) -> usize {
        let step = if self.record.is_some() { step(self) } else { return 0 };
        let record = self.record.get_or_insert_default();
        record.steps.push(step);
        record.lines += lines;
        record.lines - lines
    }

    pub(crate) fn note(&mut self, argument: impl FnOnce(&Self) -> SignArgument) -> usize {
        self.write(1, |context| TraceStep::Note(argument(context)))
    }

    /// The line that a `Refute` begins with, for which its own steps have no step.
    pub(crate) fn supposed_line(&mut self) -> usize {
        let Some(record) = &mut self.record else { return 0 };
        record.lines += 1;
        record.lines - 1
    }

    /// With each fixed index replaced by its value.
    pub fn normal(&self, expr: &Expr) -> Expr {
        self.evaluator.normal(expr)
    }

    /// Expressions with one key have one value.
    pub fn key(&self, expr: &Expr) -> Key {
        self.evaluator.key(expr)
    }

    pub fn program(&self) -> &'a Program {
        self.setting.program
    }

    pub fn ring(&self) -> &Ring {
        self.evaluator.ring()
    }

    pub fn region(&self) -> &Region {
        self.evaluator.region()
    }

    pub fn symbols(&self) -> &[Expr] {
        self.evaluator.symbols()
    }

    pub fn atoms(&self) -> &[Expr] {
        self.evaluator.atoms()
    }

    /// Whether what is known cannot all hold.
    pub fn is_contradictory(&self) -> bool {
        self.contradiction.is_some()
    }
}
