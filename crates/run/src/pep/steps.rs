//! Gives each step without a formula a definition that a run can compute.
//!
//! An inexact step gets its exact result. Each other step becomes a call of a further operator, which the recorder
//! knows by its [`StepAction`]. The result meets the step's hypotheses, so they are dropped, except that a tolerance must not
//! be negative.

use std::collections::BTreeSet;

use pepcert_method::{
    Action, Choice, Condition, Expr, Kind, Name, Operation, Oracle, OracleId, Program, Query, Span, Statement, Type,
};

/// What one of the further operators does.
#[derive(Clone, Copy)]
pub enum StepAction {
    /// From d to a minimizer of `f(u) + inner(d, u)`.
    Extreme(OracleId),
    /// From v to the p with `grad(h, p) = v`.
    Mirror(OracleId),
    /// Its resolvent leads from v to the p with `step * grad(f, p) + grad(h, p) = v`.
    Bregman { function: OracleId, kernel: OracleId },
    /// Sets a direction aside for the next search, and gives zero.
    Direction,
    /// From x to a minimizer over x plus the span of those directions.
    Search(OracleId),
}

#[derive(Default)]
pub struct Steps {
    /// The id of the first further operator.
    first: OracleId,
    list: Vec<StepAction>,
    /// The hypotheses that now say that a tolerance is at least zero.
    pub tolerances: BTreeSet<Name>,
}

fn ask(query: Query, oracle: OracleId, operands: Vec<Expr>) -> Expr {
    let span = operands[0].span;
    Expr::new(Kind::Oracle(query, oracle), operands, Type::Vector, span)
}

impl Steps {
    /// Rewrites the program.
    pub fn new(program: &mut Program) -> Self {
        let mut steps = Self { first: program.oracles.len(), ..Self::default() };
        let mut body = std::mem::take(&mut program.body);
        steps.rewrite(program, &mut body);
        program.body = body;
        for id in steps.first..steps.first + steps.list.len() {
            let (name, terms) = ("#step".into(), vec![id]);
            program.oracles.push(Oracle::sum(name, true, terms, Span::NONE));
        }
        steps
    }

    pub fn get(&self, oracle: OracleId) -> Option<StepAction> {
        self.list.get(oracle.checked_sub(self.first)?).copied()
    }

    /// The functions whose Bregman divergences the steps use.
    pub fn kernels(&self) -> impl Iterator<Item = OracleId> {
        self.list.iter().filter_map(|step| match *step {
            StepAction::Mirror(kernel) | StepAction::Bregman { kernel, .. } => Some(kernel),
            _ => None,
        })
    }

    fn call(&mut self, step: StepAction, query: Query, operands: Vec<Expr>) -> Expr {
        self.list.push(step);
        ask(query, self.first + self.list.len() - 1, operands)
    }

    /// The result, its point `.at`, and its tolerance.
    fn solve(&mut self, choice: &Choice) -> Option<(Expr, Option<Expr>, Option<Expr>)> {
        let gradient = |function, point: &Expr| ask(Query::Gradient, function, vec![point.clone()]);
        let exact = match (choice.step.operation, &choice.functions[..], &choice.operands[..]) {
            (Operation::Approximation, [], [x, tolerance]) => return Some((x.clone(), None, Some(tolerance.clone()))),
            (Operation::ApproximateSubgradient, &[f], [x, tolerance]) => {
                return Some((gradient(f, x), Some(x.clone()), Some(tolerance.clone())));
            }
            (Operation::ApproximateProximal, &[f], [step, x, tolerance]) => {
                let point = ask(Query::Proximal, f, vec![step.clone(), x.clone()]);
                return Some((point.clone(), Some(point), Some(tolerance.clone())));
            }
            (Operation::LinearMinimization, &[f], [d]) => {
                self.call(StepAction::Extreme(f), Query::Gradient, vec![d.clone()])
            }
            (Operation::Mirror, &[h], [x, d]) => {
                self.call(StepAction::Mirror(h), Query::Gradient, vec![gradient(h, x).minus(d)])
            }
            (Operation::Bregman, &[function, kernel], [step, x, tilt @ ..]) => {
                let dual = tilt.iter().fold(gradient(kernel, x), |dual, d| dual.minus(d));
                self.call(StepAction::Bregman { function, kernel }, Query::Proximal, vec![step.clone(), dual])
            }
            (Operation::ExactSearch, &[f], [x, directions @ ..]) => {
                let aside =
                    directions.iter().map(|d| self.call(StepAction::Direction, Query::Gradient, vec![d.clone()]));
                let start = Expr::new(Kind::Sum, aside.chain([x.clone()]).collect(), Type::Vector, x.span);
                self.call(StepAction::Search(f), Query::Gradient, vec![start])
            }
            _ => return None,
        };
        Some((exact, None, None))
    }

    fn rewrite(&mut self, program: &mut Program, body: &mut Vec<Statement>) {
        let mut rest = std::mem::take(body).into_iter().peekable();
        while let Some(Statement { mut action, span }) = rest.next() {
            match &mut action {
                Action::For(_, inner) => self.rewrite(program, inner),
                Action::If(_, then, otherwise) => {
                    [then, otherwise].into_iter().for_each(|inner| self.rewrite(program, inner))
                }
                Action::FreePoint { target } | Action::Define { target, .. } => {
                    let is_own = |own: &&Choice| own.span == span && own.target.kind == target.kind;
                    let solved = program.choices.iter().find(is_own).and_then(|choice| self.solve(choice));
                    if let Some((value, witness, mut tolerance)) = solved {
                        if let (Some(value), Some(before)) = (witness, body.last_mut())
                            && let Action::FreePoint { target } = &before.action
                        {
                            before.action = Action::Define { target: target.clone(), value };
                        }
                        body.push(Statement { action: Action::Define { target: target.clone(), value }, span });
                        let is_hypothesis =
                            |own: &Statement| own.span == span && matches!(own.action, Action::Assume(_));
                        while let Some(hypothesis) = rest.next_if(is_hypothesis) {
                            if let (Action::Assume(at), Some(tolerance)) = (&hypothesis.action, tolerance.take()) {
                                let claim = &mut program.claims[*at];
                                claim.conclusions = vec![Condition::at_most(&Expr::integer(0), &tolerance)];
                                self.tolerances.insert(claim.name.clone());
                                body.push(hypothesis);
                            }
                        }
                        continue;
                    }
                }
                _ => {}
            }
            body.push(Statement { action, span });
        }
    }
}
