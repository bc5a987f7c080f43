//! Looks for a parameter with an empty range, or a step that cannot be taken, at one N of any size.
//!
//! Only scalars are computed, and only some passes of a long loop. Whatever cannot be computed then is passed over, so
//! the probe may miss a fault. It can only lead to a rejection.

use super::{Arithmetic, Element, Enclosures, Scalars, Unrolled, Value};
use crate::Interval;
use pepcert_algebra::Signs;
use pepcert_method::{Action, Condition, Expr, Loop, Program, Result, Statement, Type, fail};

/// The passes that are taken at the start and at the end of a loop. Between them the stride doubles.
const FIRST_PASSES: i64 = 100;
const LAST_PASSES: i64 = 4;
/// Inside another loop, fewer passes are taken at the start.
const FIRST_INNER_PASSES: i64 = 4;
/// The terms of sums and products that one statement may go through.
const MAX_TERMS: u64 = 64;
/// After so many statements the probe ends.
const MAX_STATEMENTS: usize = 3_000;
/// A number past 2 to this power, or its inverse, is slow to work with and is not computed.
const MAX_MAGNITUDE: u64 = 1_000;
const NUMBERS: Enclosures = Enclosures { bits: 128 };

struct Probe<'p> {
    run: Unrolled<'p, Scalars<Enclosures>>,
    horizon: u32,
    statements_left: usize,
}

/// Parameters take their defaults, or where these are out of range another value.
pub fn probe(program: &Program, horizon: u32) -> Result<()> {
    let run = Unrolled { max_magnitude: MAX_MAGNITUDE, ..Unrolled::start(program, Scalars(NUMBERS), horizon) };
    Probe { run, horizon, statements_left: MAX_STATEMENTS }.block(&program.body, FIRST_PASSES)
}

/// The distances from the start of a loop at which it is tried.
fn passes(length: i64, first: i64) -> Vec<i64> {
    let doubling = std::iter::successors(Some(first), |at| at.checked_mul(2));
    let all = (0..first).chain(doubling).take_while(|&at| at < length - LAST_PASSES);
    all.chain((length - LAST_PASSES).max(0)..length).collect()
}

impl Probe<'_> {
    fn block(&mut self, body: &[Statement], first_passes: i64) -> Result<()> {
        for statement in body {
            let Some(left) = self.statements_left.checked_sub(1) else { break };
            self.statements_left = left;
            self.run.limit = MAX_TERMS;
            self.statement(&statement.action, first_passes)?;
        }
        Ok(())
    }

    fn statement(&mut self, action: &Action, first_passes: i64) -> Result<()> {
        let claims = &self.run.program.claims;
        match action {
            Action::Parameter { target, default, range } => {
                let range = range.map_or(&[][..], |range| &claims[range].conclusions);
                self.parameter(target, default, range)?;
            }
            Action::Tunable { target, value, .. } | Action::Define { target, value } if target.ty == Type::Scalar => {
                self.parameter(target, value, &[])?;
            }
            Action::Assume(claim) => {
                let need = claims[*claim].step.as_ref().and_then(|step| step.need.as_ref());
                if let Some(need) = need.filter(|need| self.fails(need)) {
                    let (horizon, need) = (self.horizon, self.run.program.show_condition(need));
                    return fail(claims[*claim].span, format!("at N = {horizon} this step needs {need}, which fails"));
                }
            }
            Action::For(range, body) => self.repeat(range, body, first_passes)?,
            Action::If(conditions, then, otherwise) => {
                if conditions.iter().any(|condition| self.fails(condition)) {
                    self.block(otherwise, first_passes)?;
                } else if conditions.iter().all(|condition| self.run.holds(condition) == Ok(true)) {
                    self.block(then, first_passes)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn repeat(&mut self, range: &Loop, body: &[Statement], first_passes: i64) -> Result<()> {
        let (Ok(low), Ok(high)) = (self.run.index(&range.low), self.run.index(&range.high)) else { return Ok(()) };
        for pass in passes(high - low + 1, first_passes) {
            let index = if range.downwards { high - pass } else { low + pass };
            self.run.locals.push((range.variable.id, super::Local::Index(index)));
            self.block(body, FIRST_INNER_PASSES)?;
            self.run.locals.pop();
        }
        Ok(())
    }

    /// Whether the condition is shown to be false.
    fn fails(&mut self, condition: &Condition) -> bool {
        self.run.holds(condition) == Ok(false)
    }

    fn set(&mut self, element: &Element, value: &Interval) {
        self.run.limit = MAX_TERMS;
        self.run.elements.insert(element.clone(), Value::Scalar(value.clone()));
    }

    /// Whether no condition is shown to fail at this value; `None` if one cannot be computed.
    fn admits(&mut self, element: &Element, value: &Interval, range: &[Condition]) -> Option<bool> {
        self.set(element, value);
        let mut is_admitted = Some(true);
        for condition in range {
            match self.run.signs(condition) {
                Ok(signs) if signs & condition.signs == Signs::NONE => return Some(false),
                Ok(_) => {}
                Err(_) => is_admitted = None,
            }
        }
        is_admitted
    }

    fn parameter(&mut self, target: &Expr, default: &Expr, range: &[Condition]) -> Result<()> {
        let Ok(element) = self.run.locate(target) else { return Ok(()) };
        let mut outcome = self.run.scalar(default).ok().and_then(|value| self.admits(&element, &value, range));
        if outcome != Some(true) && !range.is_empty() {
            let candidates = self.candidates(&element, range);
            let mut outcomes = candidates.iter().flatten().map(|value| self.admits(&element, value, range));
            outcome = outcomes.find(|outcome| *outcome != Some(false)).unwrap_or(candidates.as_ref().map(|_| false));
        }
        if outcome != Some(true) {
            self.run.elements.remove(&element);
        }
        let (Some(false), Some(first)) = (outcome, range.first()) else { return Ok(()) };
        let conditions: Vec<_> = range.iter().map(|own| self.run.program.show_condition(own)).collect();
        let (horizon, conditions) = (self.horizon, conditions.join(", "));
        fail(first.span(), format!("at N = {horizon} no value of `{element}` is found in its range: {conditions}"))
    }

    /// Values of which one is in the range, if any is: the roots of the conditions, and a value between each two of them
    /// and on either side. `None` unless each condition is linear or quadratic in the element.
    fn candidates(&mut self, element: &Element, range: &[Condition]) -> Option<Vec<Interval>> {
        let mut ends = vec![NUMBERS.integer(0)];
        for (slack, _) in range.iter().map(Condition::slack) {
            let values = [1, 2, 3, 1_000].map(|at| {
                self.set(element, &NUMBERS.integer(at));
                self.run.scalar(&slack).ok()
            });
            let [Some(at_1), Some(at_2), Some(at_3), Some(at_1000)] = values else { return None };
            // The parabola a*t^2 + b*t + c through the first three values must meet the fourth.
            let a = half(&combined(&[(1, &at_1), (-2, &at_2), (1, &at_3)]));
            let b = combined(&[(1, &at_2), (-1, &at_1), (-3, &a)]);
            let c = combined(&[(1, &at_1), (-1, &a), (-1, &b)]);
            if combined(&[(1_000_000, &a), (1_000, &b), (1, &c), (-1, &at_1000)]).signs().implies(Signs::NONZERO) {
                return None;
            }
            ends.extend(roots(&a, &b, &c));
        }
        let one = NUMBERS.integer(1);
        let mut candidates = Vec::new();
        for (at, end) in ends.iter().enumerate() {
            candidates.extend(ends[..at].iter().map(|other| half(&NUMBERS.add(end, other))));
        }
        for end in ends {
            candidates.extend([1, -1].map(|side| combined(&[(2, &end), (side, &one)])));
            candidates.push(end);
        }
        Some(candidates)
    }
}

fn combined(terms: &[(i64, &Interval)]) -> Interval {
    let multiples = terms.iter().map(|(factor, number)| NUMBERS.mul(&NUMBERS.integer(*factor), number));
    multiples.fold(NUMBERS.integer(0), |sum, multiple| NUMBERS.add(&sum, &multiple))
}

fn half(number: &Interval) -> Interval {
    NUMBERS.mul(number, &NUMBERS.number(&pepcert_algebra::integer(2).recip()))
}

/// Those of `a*t^2 + b*t + c` that can be told; for a parabola, also its vertex.
fn roots(a: &Interval, b: &Interval, c: &Interval) -> Vec<Interval> {
    let Some(inverse) = NUMBERS.inverse(a) else {
        return Vec::from_iter(NUMBERS.inverse(b).map(|inverse| NUMBERS.mul(c, &inverse).negated()));
    };
    let vertex = half(&NUMBERS.mul(b, &inverse)).negated();
    let squared_width = combined(&[(1, &NUMBERS.mul(&vertex, &vertex)), (-1, &NUMBERS.mul(c, &inverse))]);
    let width = NUMBERS.sqrt(&squared_width);
    let roots = width.iter().flat_map(|width| [1, -1].map(|side| combined(&[(1, &vertex), (side, width)])));
    roots.chain([vertex.clone()]).collect()
}
