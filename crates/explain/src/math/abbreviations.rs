//! Finds the `let` names again in an expression in which they are written out.
//!
//! The source text says where to try. A name is only put back where its body matches part for part.

use pepcert_method::{Expr, Kind, Program};
use pepcert_script::Abbreviated;

fn unprefixed(name: &str) -> &str {
    name.rsplit(['.', ':']).next().unwrap_or(name)
}

/// The name that a text starts with.
fn leading_name(text: &str) -> &str {
    let text = text.trim_start_matches(['(', ' ']);
    &text[..text.find(|c: char| !c.is_alphanumeric() && !"_'.".contains(c)).unwrap_or(text.len())]
}

struct Unifier {
    parameters: Vec<(u64, Option<Expr>)>,
    /// The variables of the folds around the present part: the pattern's, and the expression's.
    bound: Vec<(u64, u64)>,
}

impl Unifier {
    fn matches(&mut self, pattern: &Expr, expr: &Expr) -> bool {
        match (&pattern.kind, &expr.kind) {
            (Kind::Var(var), _) => match self.parameters.iter_mut().find(|parameter| parameter.0 == var.id) {
                Some(_) if self.bound.iter().any(|pair| expr.mentions(pair.1)) => false,
                Some((_, value)) => value.get_or_insert(expr.clone()).key() == expr.key(),
                None => {
                    let id = self.bound.iter().rev().find(|pair| pair.0 == var.id).map_or(var.id, |pair| pair.1);
                    matches!(&expr.kind, Kind::Var(own) if own.id == id)
                }
            },
            (Kind::Fold(fold, var), Kind::Fold(own_fold, own)) => {
                self.bound.push((var.id, own.id));
                let same = fold == own_fold && self.operands_match(pattern, expr);
                self.bound.pop();
                same
            }
            (Kind::Number(_), Kind::Origin) => pattern.is_integer(0),
            (kind, own) => kind == own && self.operands_match(pattern, expr),
        }
    }

    fn operands_match(&mut self, pattern: &Expr, expr: &Expr) -> bool {
        pattern.operands.len() == expr.operands.len()
            && pattern.operands.iter().zip(&expr.operands).all(|(pattern, expr)| self.matches(pattern, expr))
    }
}

/// The indices and then the arguments at which the abbreviation is this expression.
fn values(abbreviation: &Abbreviated, expr: &Expr) -> Option<Vec<Expr>> {
    let parameters: Vec<_> =
        abbreviation.indices.iter().chain(&abbreviation.arguments).map(|var| (var.id, None)).collect();
    if matches!(&abbreviation.body.kind, Kind::Var(var) if parameters.iter().any(|own| own.0 == var.id)) {
        return None;
    }
    let mut matcher = Unifier { parameters, bound: Vec::new() };
    matcher.matches(&abbreviation.body, expr).then_some(())?;
    matcher.parameters.into_iter().map(|parameter| parameter.1).collect()
}

/// One of these abbreviations that the author wrote here, and its values.
pub fn find(program: &Program, usable: &[Abbreviated], expr: &Expr) -> Option<(usize, Vec<Expr>)> {
    let text = program.sources.text(expr.span);
    let name = unprefixed(leading_name(text));
    let candidates = || usable.iter().enumerate();
    let fit = |(at, abbreviation)| Some((at, values(abbreviation, expr)?));
    // An argument of an abbreviation has the place of the parameter that it stands for.
    let is_argument = !name.is_empty() && text == name && !expr.operands.is_empty();
    let named = candidates().filter(|(_, abbreviation)| unprefixed(&abbreviation.name) == name).find_map(fit);
    named.or_else(|| candidates().filter(|_| is_argument && !matches!(expr.kind, Kind::Element(_))).find_map(fit))
}
