//! Writes expressions as text that reads back to the same meaning.
//!
//! Indices are written in one normal form, and the variables of folds are renamed by their depth. Evidence names
//! premises and obligations by this text. For people, `show` keeps each written name that can mean nothing else.

use crate::describe::unmistakable;
use crate::resolve::ANY;
use crate::{Condition, Expr, FamilyName, Kind, Program, Query, Var};
use num_traits::{One, Signed, Zero};
use pepcert_algebra::{Affine, budget};

/// How tightly a text binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    Power,
    Atom,
}

pub(crate) struct Printer<'a> {
    program: &'a Program,
    /// The variables that are bound around this place, and what they are called.
    bound: Vec<(u64, String)>,
    style: Style,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Normal,
    Written,
    /// Like `Written`, but each variable is bound, and has a name that nothing else around it has.
    Flat,
}

impl<'a> Printer<'a> {
    pub(crate) fn flat(program: &'a Program) -> Printer<'a> {
        Printer { program, bound: Vec::new(), style: Style::Flat }
    }

    /// Names a variable so that it passes for nothing else.
    pub(crate) fn bind(&mut self, var: &Var) -> String {
        let around: Vec<&str> = self.bound.iter().map(|bound| &*bound.1).collect();
        let name = unmistakable(self.program, var, &around).name.to_string();
        self.bound.push((var.id, name.clone()));
        name
    }

    /// Forgets the last variables that were bound.
    pub(crate) fn unbind(&mut self, count: usize) {
        self.bound.truncate(self.bound.len() - count);
    }

    pub(crate) fn text(&mut self, expr: &Expr) -> String {
        let text = self.at(expr, Level::Sum);
        budget::keep(4 * text.len());
        text
    }

    fn variable(&self, var: &Var) -> String {
        budget::charge(self.bound.len());
        match self.bound.iter().rfind(|bound| bound.0 == var.id) {
            Some((_, name)) => name.clone(),
            None => var.name.to_string(),
        }
    }

    /// Only the variable of a fold may start with `_`, so `_j`, `_jj` and so on hide no other name.
    fn fold_name(&self, var: &Var, body: &Expr) -> String {
        let is_bound_inside =
            |other: &Var| body.any(&mut |part| matches!(&part.kind, Kind::Fold(_, own) if own == other));
        let mut is_namesake = |part: &Expr| match &part.kind {
            Kind::Var(other) => other.id != var.id && other.name == var.name && !is_bound_inside(other),
            Kind::Element(FamilyName { text: name, .. }) => part.operands.is_empty() && *name == var.name,
            _ => false,
        };
        if self.style == Style::Written && !var.name.starts_with('_') && !body.any(&mut is_namesake) {
            var.name.to_string()
        } else {
            format!("_j{}", "j".repeat(self.bound.len()))
        }
    }

    fn at(&mut self, expr: &Expr, least: Level) -> String {
        let (text, level) = self.write(expr);
        budget::charge(100 + text.len() / 2);
        if level < least { format!("({text})") } else { text }
    }

    fn whole(mut self, expr: &Expr, least: Level) -> String {
        let text = self.at(expr, least);
        budget::keep(text.len());
        text
    }

    fn list(&mut self, exprs: &[Expr]) -> String {
        exprs.iter().map(|expr| self.at(expr, Level::Sum)).collect::<Vec<_>>().join(", ")
    }

    fn index(&self, expr: &Expr, form: &Affine) -> (String, Level) {
        let mut terms = Vec::new();
        budget::charge_product(form.bits() * (1 + form.coefficients().len() as u64), 4 * form.bits());
        for (&id, coefficient) in form.coefficients() {
            expr.any(&mut |part| match &part.kind {
                Kind::Var(var) if var.id == id => {
                    terms.push((coefficient.is_negative(), self.variable(var), coefficient.abs()));
                    true
                }
                _ => false,
            });
        }
        terms.sort();
        let mut text = String::new();
        for (negative, name, size) in &terms {
            text += if *negative { "-" } else { "+" };
            text += &if size.is_one() { name.clone() } else { format!("{size}*{name}") };
        }
        if !form.offset().is_zero() || terms.is_empty() {
            text += &format!("{:+}", form.offset());
        }
        let text = text.trim_start_matches('+').to_string();
        let level = match (text.contains(['+', '-']), text.contains('*')) {
            (false, false) => Level::Atom,
            // Evidence has `2*k` in parentheses wherever it is a term or a factor.
            (false, true) if self.style == Style::Written => Level::Product,
            _ => Level::Sum,
        };
        (text, level)
    }

    fn write(&mut self, expr: &Expr) -> (String, Level) {
        if let Some(form) = expr.affine() {
            return self.index(expr, &form);
        }
        let operands = &expr.operands[..];
        let text = match &expr.kind {
            Kind::Number(value) => {
                budget::charge_product(budget::bits(value), 4 * budget::bits(value));
                return (value.to_string(), if value.is_negative() { Level::Sum } else { Level::Product });
            }
            Kind::Negation => return (format!("-{}", self.at(&operands[0], Level::Product)), Level::Sum),
            Kind::Inverse => return (format!("1/{}", self.at(&operands[0], Level::Power)), Level::Product),
            Kind::Sum => {
                let mut text = self.at(&operands[0], Level::Sum);
                for term in &operands[1..] {
                    text += &match term.kind {
                        Kind::Negation => format!(" - {}", self.at(&term.operands[0], Level::Product)),
                        _ => format!(" + {}", self.at(term, Level::Product)),
                    };
                }
                return (text, Level::Sum);
            }
            Kind::Product => {
                let mut text = self.at(&operands[0], Level::Product);
                for factor in &operands[1..] {
                    text += &match factor.kind {
                        Kind::Inverse => format!("/{}", self.at(&factor.operands[0], Level::Power)),
                        _ => format!("*{}", self.at(factor, Level::Power)),
                    };
                }
                return (text, Level::Product);
            }
            Kind::Power => {
                let (base, exponent) = (self.at(&operands[0], Level::Atom), self.at(&operands[1], Level::Atom));
                return (format!("{base}^{exponent}"), Level::Power);
            }
            Kind::NormSquared => return (format!("norm({})^2", self.list(operands)), Level::Power),
            Kind::Origin => "0".into(),
            Kind::Var(var) => self.variable(var),
            Kind::Element(FamilyName { text: name, .. }) if operands.is_empty() => name.to_string(),
            Kind::Element(FamilyName { text: name, .. }) => format!("{name}[{}]", self.list(operands)),
            Kind::Sqrt => format!("sqrt({})", self.list(operands)),
            Kind::Floor => format!("floor({})", self.list(operands)),
            Kind::Inner => format!("inner({})", self.list(operands)),
            Kind::Min => format!("min({})", self.list(operands)),
            Kind::Max => format!("max({})", self.list(operands)),
            Kind::Fold(fold, var) => {
                let (low, high) = (self.list(&operands[..1]), self.list(&operands[1..2]));
                if self.style == Style::Flat {
                    self.bind(var);
                } else {
                    self.bound.push((var.id, self.fold_name(var, &operands[2])));
                }
                let (name, body) = (self.variable(var), self.list(&operands[2..]));
                self.bound.pop();
                format!("{}({name} = {low} to {high}, {body})", fold.word())
            }
            Kind::Oracle(query, id) => {
                let oracle = &self.program.oracles[*id];
                let writes_any = matches!(self.style, Style::Written | Style::Flat) && !self.program.names.has(ANY);
                let list = match operands[0].copied() {
                    Some(point) if writes_any => format!("{ANY}({})", self.at(point, Level::Sum)),
                    _ => self.list(operands),
                };
                match (query, oracle.operator) {
                    (Query::Value, _) | (Query::Gradient, true) => format!("{}({list})", oracle.name),
                    (Query::Gradient, false) => format!("grad({}, {list})", oracle.name),
                    (Query::Proximal, false) => format!("prox({}, {list})", oracle.name),
                    (Query::Proximal, true) => format!("resolvent({}, {list})", oracle.name),
                }
            }
        };
        (text, Level::Atom)
    }
}

impl Program {
    fn printer(&self) -> Printer<'_> {
        Printer { program: self, bound: Vec::new(), style: Style::Normal }
    }

    pub fn print(&self, expr: &Expr) -> String {
        self.printer().whole(expr, Level::Sum)
    }

    /// Like `print`, to stand beside `*`.
    pub fn print_factor(&self, expr: &Expr) -> String {
        self.printer().whole(expr, Level::Product)
    }

    pub fn show(&self, expr: &Expr) -> String {
        Printer { style: Style::Written, ..self.printer() }.whole(expr, Level::Sum)
    }

    /// Like `show`, to stand after `*`.
    pub fn show_factor(&self, expr: &Expr) -> String {
        Printer { style: Style::Written, ..self.printer() }.whole(expr, Level::Product)
    }

    pub fn show_condition(&self, condition: &Condition) -> String {
        format!("{} {} {}", self.show(&condition.left), condition.signs.relation(), self.show(&condition.right))
    }

    pub fn print_condition(&self, condition: &Condition) -> String {
        format!("{} {} {}", self.print(&condition.left), condition.signs.relation(), self.print(&condition.right))
    }
}
