//! The momentum and correction form of a method.
//!
//! The step from the point `x[k]` ends at `p[k]`. With the step `s[k] = p[k] - x[k]` and the momentum
//! `m[k] = x[k] - p[k-1]`, the form `x[k+1] = p[k] + a (p[k] - p[k-1]) + b s[k]` reads
//! `m[k+1] = a m[k] + (a + b) s[k]`.

use crate::span::{Trajectory, Vector};
use crate::text::{WrittenLoop, walk};
use pepcert_express::terms;
use pepcert_method::{Expr, Kind, OracleId, Property, Query, Type};
use pepcert_numerics::tolerance;
use std::ops::RangeInclusive;

/// The gradient, proximal or proximal gradient step of one iteration.
pub struct OracleStep {
    pub start: Expr,
    pub end: Expr,
    pub gradient: Option<Expr>,
    pub proximal: Option<Expr>,
}

/// The numbers of one iteration.
#[derive(Clone, Copy)]
pub struct IterationNumbers {
    pub k: i64,
    /// 0 where there is no momentum.
    pub a: f64,
    /// `a + b`.
    pub e: f64,
    pub has_momentum: bool,
}

impl OracleStep {
    /// The ways to read the calls of an iteration as one step. An error says why there is none.
    pub fn candidates(text: &WrittenLoop, sample: &mut Trajectory, k: i64) -> Result<Vec<OracleStep>, String> {
        let is_proximal = |call: &&Expr| matches!(call.kind, Kind::Oracle(Query::Proximal, _));
        let (proximals, mut gradients): (Vec<_>, Vec<_>) = text.calls.iter().partition(is_proximal);
        // A proximal step supplies a subgradient of its own.
        gradients.retain(|gradient| proximals.iter().all(|proximal| oracle(proximal) != oracle(gradient)));
        let step = |start: &Expr, end: &Expr| OracleStep {
            start: text.named(start),
            end: text.named(end),
            gradient: gradients.first().copied().cloned(),
            proximal: proximals.first().copied().cloned(),
        };
        let mut is_gradient_step = |gradient: &Expr, end: &Expr| {
            let mut length =
                |k| sample.vector(&gradient.operands[0].minus(end), k)?.multiple_of(&sample.vector(gradient, k)?);
            [k, k + 1].into_iter().all(|k| length(k).is_some_and(|length| length > 0.0))
        };
        match (&gradients[..], &proximals[..]) {
            ([], [proximal]) => Ok(vec![step(&proximal.operands[1], proximal)]),
            ([gradient], [proximal]) if is_gradient_step(gradient, &proximal.operands[1]) => {
                Ok(vec![step(&gradient.operands[0], proximal)])
            }
            ([gradient], [_]) => {
                let point = text.print(&gradient.operands[0]);
                Err(format!("its proximal step does not start from a gradient step at {point}"))
            }
            ([gradient], []) => {
                let mut ends = Vec::new();
                for definition in &text.definitions {
                    walk(&definition.value, &mut |part| {
                        let is_sum = part.kind == Kind::Sum && part.ty == Type::Vector;
                        ends.extend([0, 1].map(|by| text.shifted(part, by)).into_iter().filter(|_| is_sum));
                    });
                }
                let point = text.print(&gradient.operands[0]);
                let answer = text.print(gradient);
                let smoothness = constant(
                    text,
                    oracle(gradient).filter(|&id| !text.program.oracles[id].operator),
                    [Property::Steepest, Property::Lipschitz],
                );
                ends.extend(smoothness.map(|l| gradient.operands[0].minus(&terms::quotient(gradient, &l))));
                let has_gradient = |end: &Expr| end.any(&mut |part| text.shift_between(part, gradient) == Some(0));
                ends.retain(|end| has_gradient(end) && is_gradient_step(gradient, end));
                if ends.is_empty() {
                    return Err(format!("it takes no step from {point} against {answer}"));
                }
                Ok(ends.iter().map(|end| step(&gradient.operands[0], end)).collect())
            }
            _ => {
                let calls: Vec<String> = text.calls.iter().map(|call| text.print(call)).collect();
                Err(format!("one iteration takes more than one step: it calls {}", calls.join(" and ")))
            }
        }
    }

    /// The oracle's answer that is new in this step.
    pub fn answer(&self) -> &Expr {
        self.proximal.as_ref().or(self.gradient.as_ref()).unwrap_or(&self.end)
    }

    pub fn movement(&self) -> Expr {
        self.end.minus(&self.start)
    }

    pub fn momentum(&self, text: &WrittenLoop) -> Expr {
        self.start.minus(&text.shifted(&self.end, -1))
    }

    /// The coefficients of each iteration that has all its points. An error says why the form does not fit.
    pub fn fit(
        &self,
        text: &WrittenLoop,
        sample: &mut Trajectory,
        range: RangeInclusive<i64>,
    ) -> Result<Vec<IterationNumbers>, String> {
        let momentum = self.momentum(text);
        let movement = self.movement();
        let at = |expr: &Expr, k: i64| text.print(&expr.substitute(&[(text.index().id, Expr::integer(k))]));
        let mut iterations: Vec<IterationNumbers> = Vec::new();
        for k in range {
            let (Some(m), Some(s), Some(next)) =
                (sample.vector(&momentum, k), sample.vector(&movement, k), sample.vector(&momentum, k + 1))
            else {
                if iterations.is_empty() { continue } else { break }
            };
            let (a, e) = solve(&next, &m, &s).ok_or_else(|| {
                let before = at(&self.end, k - 1);
                let start = at(&self.start, k);
                let end = at(&self.end, k);
                format!("{} does not lie in the plane through {before}, {start} and {end}", at(&self.start, k + 1))
            })?;
            iterations.push(IterationNumbers { k, a, e, has_momentum: !m.is_zero() });
        }
        if iterations.len() < 2 {
            return Err("it has too few iterations to tell".into());
        }
        Ok(iterations)
    }
}

/// The a and e with `next = a m + e s`.
fn solve(next: &Vector, m: &Vector, s: &Vector) -> Option<(f64, f64)> {
    let across = if m.is_zero() { s.clone() } else { s.plus(-s.dot(m) / m.dot(m), m) };
    let e = if across.is_zero() { 0.0 } else { next.dot(&across) / across.dot(&across) };
    let cleaned = |value: f64| if value.abs() < tolerance::SAME_STRUCTURE { 0.0 } else { value };
    Some((cleaned(next.plus(-e, s).multiple_of(m)?), cleaned(e)))
}

pub fn oracle(call: &Expr) -> Option<OracleId> {
    if let Kind::Oracle(_, id) = call.kind { Some(id) } else { None }
}

/// The sum of the constants that the classes of a function's terms have for any of these properties, if one has any.
pub fn constant(text: &WrittenLoop, oracle: Option<OracleId>, properties: [Property; 2]) -> Option<Expr> {
    let oracles = &text.program.oracles;
    let classes = oracles[oracle?].terms.iter().filter_map(|&member| oracles[member].class.as_ref());
    let constants = classes
        .filter_map(|(class, values)| Some(&values[properties.into_iter().find_map(|own| class.constant(own))?]));
    constants.cloned().reduce(|sum, term| sum.plus(&term))
}
