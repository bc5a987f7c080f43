//! The arguments of classes, such as `1/L` in `cocoercive(1/L)`, solved for the parameters in them.

use pepcert_numerics::tolerance;
use std::collections::BTreeMap;

use pepcert_algebra::Rational;
use pepcert_fixed::unroll::{Scalars, Unrolled};
use pepcert_method::{Action, Expr, FamilyName, Kind, Name, Program, Type};

use super::wide::WideFloats;

/// Evaluates the arguments of classes before the run, for trial values of the plain parameters.
pub struct Arguments<'p> {
    program: &'p Program,
    /// For each scalar with no index, its default or its definition, and whether it is a parameter.
    pub scalars: BTreeMap<&'p Name, (&'p Expr, bool)>,
    pub values: BTreeMap<Name, f64>,
}

impl<'p> Arguments<'p> {
    pub fn new(program: &'p Program) -> Self {
        let mut scalars = BTreeMap::new();
        program.for_each_statement(&mut |statement| {
            let (target, entry) = match &statement.action {
                Action::Parameter { target, default, .. } => (target, (default, true)),
                Action::Define { target, value } | Action::Tunable { target, value, .. } => (target, (value, false)),
                _ => return,
            };
            if let (Kind::Element(FamilyName { text: name, .. }), [], Type::Scalar) =
                (&target.kind, &target.operands[..], entry.0.ty)
            {
                scalars.entry(name).or_insert(entry);
            }
        });
        Self { program, scalars, values: BTreeMap::new() }
    }

    /// The parameters that an expression mentions, directly or through definitions.
    pub fn parameters(&self, expr: &Expr) -> Vec<&'p Name> {
        let mut found = Vec::new();
        let mut seen = Vec::new();
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            pending.extend(expr.operands.iter().rev());
            let Kind::Element(FamilyName { text: name, .. }) = &expr.kind else { continue };
            let Some((&name, &(value, is_parameter))) =
                self.scalars.get_key_value(name).filter(|_| !seen.contains(&name))
            else {
                continue;
            };
            seen.push(name);
            if is_parameter { found.push(name) } else { pending.push(value) }
        }
        found
    }

    /// The expression with each plain scalar written out. `budget` bounds the work, and so ends a circular definition.
    fn written_out(&self, expr: &Expr, budget: &mut u32) -> Option<Expr> {
        *budget = budget.checked_sub(1)?;
        if let Kind::Element(FamilyName { text: name, .. }) = &expr.kind {
            let Some(&value) = self.values.get(name) else {
                return self.written_out(self.scalars.get(name)?.0, budget);
            };
            return Some(Expr::new(Kind::Number(Rational::from_float(value)?), Vec::new(), Type::Scalar, expr.span));
        }
        Some(expr.with_operands(
            expr.operands.iter().map(|operand| self.written_out(operand, budget)).collect::<Option<_>>()?,
        ))
    }

    pub fn evaluate(&self, expr: &Expr) -> Option<f64> {
        let expr = self.written_out(expr, &mut 500)?;
        Unrolled::start(self.program, Scalars(WideFloats), 1).scalar(&expr).ok().map(|value| value.to_f64())
    }

    /// Gives `parameter` the value at which `expr` equals `target`, if `expr` is affine in it or in its inverse, or is
    /// a power of it.
    pub fn solve(&mut self, expr: &Expr, parameter: &Name, target: f64) -> bool {
        let mut at = |value: f64| {
            self.values.insert(parameter.clone(), value);
            self.evaluate(expr).unwrap_or(f64::NAN)
        };
        let one = at(1.0);
        let two = at(2.0);
        let slope = two - one;
        let guesses = [
            target,
            (target / one).powf(1.0 / (two / one).log2()),
            1.0 + (target - one) / slope,
            1.0 / (1.0 - (target - one) / (2.0 * slope)),
        ];
        let is_solved =
            guesses.into_iter().any(|guess| (at(guess) - target).abs() <= tolerance::SHORT_ROUNDING * target);
        if !is_solved {
            self.values.remove(parameter);
        }
        is_solved
    }
}
