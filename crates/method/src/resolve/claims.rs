//! Gives the statement of a claim its meaning.

use super::Scope;
use super::expressions::{Reader, declarable};
use crate::source::Result;
use crate::syntax::{Argument, ClaimSyntax, SyntaxKind};
use crate::{Claim, Expr, Kind, Span, Type, Var};

pub(super) fn argument_variables(arguments: &[Argument], span: Span) -> Result<Vec<Var>> {
    let variable = |(name, scalar): &Argument| {
        declarable(name, span).map(|()| Var::fresh(name, if *scalar { Type::Scalar } else { Type::Vector }, false))
    };
    arguments.iter().map(variable).collect()
}

impl Reader<'_> {
    /// The statement of a claim, and the scope of its proof.
    pub(super) fn claim(&self, syntax: &ClaimSyntax, scope: &Scope, span: Span) -> Result<(Claim, Scope)> {
        declarable(&syntax.name, span)?;
        let mut scope = scope.clone();
        let mut ranges = Vec::new();
        for range in &syntax.ranges {
            declarable(&range.variable, span)?;
            let range = self.range(range, &scope)?;
            scope = scope.with([&range.variable]);
            ranges.push(range);
        }
        let arguments = argument_variables(&syntax.arguments, span)?;
        let scope = scope.with(&arguments);
        let claim = Claim {
            kind: syntax.kind,
            name: scope.qualified_claim(&syntax.name).into(),
            potential: self.potential(syntax, &arguments, &scope),
            ranges,
            arguments,
            conditions: self.conditions(&syntax.conditions, &scope)?,
            conclusions: self.conditions(&syntax.conclusions, &scope)?,
            step: None,
            cites: Vec::new(),
            imported: false,
            span,
        };
        Ok((claim, scope))
    }

    fn potential(&self, syntax: &ClaimSyntax, arguments: &[Var], scope: &Scope) -> Option<Expr> {
        let ([conclusion], [], [argument]) = (&syntax.conclusions[..], &syntax.ranges[..], arguments) else {
            return None;
        };
        let SyntaxKind::Path(path) = &conclusion.left.form else { return None };
        let (potential, time) = self.differentiated(path, scope).ok()?;
        let is_derivative =
            self.derivative(&potential, &time).ok()?.key() == self.expression(&conclusion.left, scope).ok()?.key();
        let right = self.expression(&conclusion.right, scope).ok()?;
        let is_zero = right.is_integer(0) || right.kind == Kind::Origin;
        if is_derivative && is_zero && time == *argument { Some(potential) } else { None }
    }
}
