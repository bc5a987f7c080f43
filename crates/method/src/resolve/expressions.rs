//! Gives an expression its meaning and its type.

use super::imports::Borrowed;
use super::{Abbreviation, Binding, Scope, Space, describe};
use crate::source::{Error, Result, Wanted, fail};
use crate::syntax::{Comparison, Path, Range, Syntax, SyntaxKind};
use crate::{Condition, Expr, Fold, Kind, Limit, Loop, OracleId, Program, Query, Span, Type, Var};
use num_traits::Zero;
use pepcert_algebra::{Signs, budget, integer};
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

pub const BUILT_IN: [&str; 10] =
    ["derivative", "sqrt", "floor", "inner", "norm", "min", "max", "grad", "prox", "resolvent"];
/// `any(p)` is `1*p`: the position of p, without the subgradient that p has. A file may give the word its own meaning.
pub const ANY: &str = "any";
pub const FOLDS: [Fold; 4] = [Fold::Sum, Fold::Product, Fold::Min, Fold::Max];

/// Reads syntax in the names of a method, which it cannot change.
pub struct Reader<'a> {
    pub(super) program: &'a Program,
    /// The size of all that was read.
    pub work: Cell<usize>,
    depth: Cell<usize>,
    pub(super) borrowed: RefCell<BTreeSet<Borrowed>>,
}

pub(super) fn is_zero(expr: &Expr) -> bool {
    matches!(&expr.kind, Kind::Number(value) if value.is_zero())
}

/// Checks the type. A scalar is also a quantity, and a written `0` is also a vector.
pub(super) fn coerce(expr: Expr, ty: Type) -> Result<Expr> {
    match (expr.ty, ty) {
        (Type::Scalar, Type::Vector) if is_zero(&expr) => Ok(Expr::new(Kind::Origin, Vec::new(), ty, expr.span)),
        (Type::Unknown, _) | (_, Type::Unknown) | (Type::Scalar, Type::Quantity) => Ok(expr),
        _ if expr.ty == ty => Ok(expr),
        (_, Type::Quantity) => fail(expr.span, "expected a number, found a vector"),
        _ => fail(expr.span, format!("expected {}, found {}", describe(ty), describe(expr.ty))),
    }
}

/// The type of a sum or a product of these.
fn widest(parts: &[Expr]) -> Type {
    let order = [Type::Vector, Type::Quantity, Type::Unknown];
    order.into_iter().find(|&ty| parts.iter().any(|part| part.ty == ty)).unwrap_or(Type::Scalar)
}

fn alike(parts: Vec<Expr>) -> Result<(Vec<Expr>, Type)> {
    let ty = widest(&parts);
    Ok((parts.into_iter().map(|part| coerce(part, ty)).collect::<Result<_>>()?, ty))
}

/// Checks the numbers of indices and arguments.
pub fn count(path: &Path, indices: usize, arguments: usize) -> Result<()> {
    let (name, found) = (&path.name, (path.indices.len(), path.arguments.len()));
    if found.0 != indices {
        let noun = if indices == 1 { "index" } else { "indices" };
        return fail(path.span, format!("`{name}` takes {indices} {noun}, not {}", found.0));
    }
    if found.1 != arguments {
        let advice = if arguments == 0 { "; write `*` to multiply" } else { "" };
        return fail(path.span, format!("`{name}` takes {arguments} argument(s), not {}{advice}", found.1));
    }
    Ok(())
}

impl<'a> Reader<'a> {
    pub fn new(program: &'a Program) -> Reader<'a> {
        Reader { program, work: Cell::new(0), depth: Cell::new(0), borrowed: RefCell::default() }
    }

    pub(super) fn binding(&self, name: &str, scope: &Scope) -> Option<&'a Binding> {
        let get = |name: &str| self.program.names.get_before(name, scope.moment);
        let written = |name: &str| get(&scope.flat_name(Space::Values, name)?);
        // `A.adjoint` follows `A`, under whatever name an import knows that.
        written(name).or_else(|| {
            let (owner, suffix) = name.rsplit_once('.')?;
            let &Binding::Oracle(owner) = written(owner)? else { return None };
            let found = get(&format!("{}.{suffix}", self.program.oracles[owner].name));
            found.filter(|own| matches!(own, Binding::Oracle(id) if self.program.oracles[*id].partner == Some(owner)))
        })
    }

    /// Whether the name stands for anything but a claim.
    pub fn knows(&self, name: &str, scope: &Scope) -> bool {
        self.binding(name, scope).is_some() || scope.locals.iter().any(|local| local.0 == name)
    }

    pub fn typed(&self, syntax: &Syntax, scope: &Scope, ty: Type) -> Result<Expr> {
        coerce(self.expression(syntax, scope)?, ty)
    }

    pub fn all(&self, list: &[Syntax], scope: &Scope, ty: Type) -> Result<Vec<Expr>> {
        list.iter().map(|syntax| self.typed(syntax, scope, ty)).collect()
    }

    pub fn expression(&self, syntax: &Syntax, scope: &Scope) -> Result<Expr> {
        budget::charge(100 + 10 * scope.locals.len());
        self.work.set(self.work.get() + 1);
        self.depth.set(self.depth.get() + 1);
        let within = self.work.get() <= Limit::EXPRESSION_SIZE && self.depth.get() <= Limit::EXPRESSION_DEPTH;
        let expr = if within { Some(self.form(syntax, scope)?) } else { None };
        self.depth.set(self.depth.get() - 1);
        match expr.filter(|expr| expr.size <= Limit::EXPRESSION_SIZE && expr.depth <= Limit::EXPRESSION_DEPTH) {
            Some(expr) => Ok(expr),
            None => {
                fail(syntax.span, "past the limit on the size or depth of an expression, with each `let` written out")
            }
        }
    }

    fn form(&self, syntax: &Syntax, scope: &Scope) -> Result<Expr> {
        let node = |kind, operands, ty| Ok(Expr::new(kind, operands, ty, syntax.span));
        match &syntax.form {
            SyntaxKind::Number(value) => {
                self.work.set(self.work.get() + budget::bits(value) as usize / 256);
                node(Kind::Number(value.clone()), Vec::new(), Type::Scalar)
            }
            SyntaxKind::Path(path) => self.path(path, scope),
            SyntaxKind::List(_) => fail(syntax.span, "a list can only be the default of a `param`"),
            SyntaxKind::Inverse(divisor) => {
                node(Kind::Inverse, vec![self.typed(divisor, scope, Type::Scalar)?], Type::Scalar)
            }
            SyntaxKind::Negation(operand) => {
                let operand = self.expression(operand, scope)?;
                node(Kind::Negation, vec![operand.clone()], operand.ty)
            }
            SyntaxKind::Sum(terms) => {
                let (terms, ty) = alike(self.all(terms, scope, Type::Unknown)?)?;
                node(Kind::Sum, terms, ty)
            }
            SyntaxKind::Product(factors) => {
                let factors = self.all(factors, scope, Type::Unknown)?;
                let data: Vec<_> = factors.iter().filter(|f| matches!(f.ty, Type::Vector | Type::Quantity)).collect();
                if let [first, second, ..] = data[..] {
                    let (a, b) = (describe(first.ty), describe(second.ty));
                    let advice =
                        if (first.ty, second.ty) == (Type::Vector, Type::Vector) { "; use inner(u, v)" } else { "" };
                    return fail(syntax.span, format!("cannot multiply {a} by {b}{advice}"));
                }
                let ty = widest(&factors);
                node(Kind::Product, factors, ty)
            }
            SyntaxKind::Power(parts) => match (&parts[0].form, &parts[1].form) {
                (SyntaxKind::Path(norm), SyntaxKind::Number(two))
                    if norm.name == "norm" && !norm.arguments.is_empty() && *two == integer(2) =>
                {
                    count(norm, 0, 1)?;
                    node(Kind::NormSquared, self.all(&norm.arguments, scope, Type::Vector)?, Type::Quantity)
                }
                _ => node(Kind::Power, self.all(&parts[..], scope, Type::Scalar)?, Type::Scalar),
            },
            SyntaxKind::Fold(word, parts) => {
                let Some(fold) = FOLDS.into_iter().find(|fold| fold.word() == word) else {
                    return Err(Error::unknown(syntax.span, "operation over a range", word, Wanted::Fold));
                };
                let range = self.range(&parts.0, scope)?;
                let ty = match fold {
                    Fold::Sum => Type::Unknown,
                    Fold::Product => Type::Scalar,
                    Fold::Min | Fold::Max => Type::Quantity,
                };
                let body = self.typed(&parts.1, &scope.with([&range.variable]), ty)?;
                node(Kind::Fold(fold, range.variable), vec![range.low, range.high, body.clone()], body.ty)
            }
        }
    }

    pub(super) fn range(&self, range: &Range, scope: &Scope) -> Result<Loop> {
        let (low, high) = (self.typed(&range.low, scope, Type::Scalar)?, self.typed(&range.high, scope, Type::Scalar)?);
        if range.variable == "N" {
            return fail(range.low.span, "`N` is the number of iterations, and cannot be an index");
        }
        Ok(Loop { variable: Var::fresh(&range.variable, Type::Scalar, true), low, high, downwards: range.downwards })
    }

    pub fn conditions(&self, list: &[Comparison], scope: &Scope) -> Result<Vec<Condition>> {
        let condition = |comparison: &Comparison| {
            let sides = vec![self.expression(&comparison.left, scope)?, self.expression(&comparison.right, scope)?];
            let (sides, ty) = alike(sides)?;
            if ty == Type::Vector && comparison.signs != Signs::ZERO {
                return fail(comparison.left.span, "vectors can only be compared by `==`");
            }
            Ok(Condition { left: sides[0].clone(), signs: comparison.signs, right: sides[1].clone() })
        };
        list.iter().map(condition).collect()
    }

    pub(super) fn scalar_conditions(&self, list: &[Comparison], scope: &Scope) -> Result<Vec<Condition>> {
        for side in list.iter().flat_map(|comparison| [&comparison.left, &comparison.right]) {
            self.typed(side, scope, Type::Scalar)?;
        }
        self.conditions(list, scope)
    }

    fn path(&self, path: &Path, scope: &Scope) -> Result<Expr> {
        let here = |expr: &Expr| Expr::new(expr.kind.clone(), expr.operands.clone(), expr.ty, path.span);
        let local = scope.locals.iter().rev().find(|local| local.0 == path.name);
        let called = !path.arguments.is_empty();
        // What an importer calls `any` is not what this file means by it.
        let is_importers = || self.program.names.get_before(&scope.qualified(ANY), Some(scope.file_begun)).is_some();
        let binding = self.binding(&path.name, scope).filter(|_| !(called && path.name == ANY && is_importers()));
        if let Some((_, value)) = local.filter(|_| (path.indices.is_empty() && !called) || binding.is_none()) {
            self.work.set(self.work.get() + value.size - 1);
            return count(path, 0, 0).map(|()| here(value));
        }
        if binding.is_some() {
            self.borrowed.borrow_mut().extend(scope.borrowed(&path.name));
        }
        match binding {
            Some(Binding::Family(name)) if !(called && BUILT_IN.contains(&&*path.name)) => {
                let family = &self.program.families[name];
                count(path, family.indices, 0)?;
                Ok(Expr::new(
                    Kind::Element(family.name.clone()),
                    self.all(&path.indices, scope, Type::Scalar)?,
                    family.ty,
                    path.span,
                ))
            }
            Some(&Binding::Oracle(id)) => {
                count(path, 0, 1)?;
                let operator = self.program.oracles[id].operator;
                let (query, ty) =
                    if operator { (Query::Gradient, Type::Vector) } else { (Query::Value, Type::Quantity) };
                let argument = if self.is_of_time(id) { Type::Scalar } else { Type::Vector };
                Ok(Expr::new(Kind::Oracle(query, id), self.all(&path.arguments, scope, argument)?, ty, path.span))
            }
            Some(Binding::Let(abbreviation)) => Ok(here(&self.expand(abbreviation, path, scope)?)),
            _ if called && BUILT_IN.contains(&&*path.name) => self.built_in(path, scope),
            _ if called && path.name == ANY && scope.flat_name(Space::Values, ANY).is_some() => {
                count(path, 0, 1)?;
                let point = self.typed(&path.arguments[0], scope, Type::Vector)?;
                Ok(Expr::new(Kind::Product, vec![Expr::integer(1), point], Type::Vector, path.span))
            }
            _ => Err(self.unknown(path, scope)),
        }
    }

    /// The body of a `let`, with the meaning that its names had where it was written.
    fn expand(&self, abbreviation: &Abbreviation, path: &Path, scope: &Scope) -> Result<Expr> {
        count(path, abbreviation.indices.len(), abbreviation.arguments.len())?;
        let indices = self.all(&path.indices, scope, Type::Scalar)?;
        let arguments = self.all(&path.arguments, scope, Type::Unknown)?;
        let mut inner = abbreviation.scope.clone();
        inner.locals.extend(abbreviation.indices.iter().cloned().zip(indices));
        inner.locals.extend(abbreviation.arguments.iter().cloned().zip(arguments));
        let body = self.expression(&abbreviation.body, &inner)?;
        for (name, value) in abbreviation.scope.locals.iter().filter(|local| local.0 != "N") {
            if let Kind::Var(index) = &value.kind
                && !scope.locals.iter().any(|local| local.1.mentions(index.id))
                && body.mentions(index.id)
            {
                return fail(path.span, format!("`{}` uses the index `{name}` of a loop that has ended", path.name));
            }
        }
        Ok(body)
    }

    fn is_of_time(&self, id: OracleId) -> bool {
        self.program.class(id).is_some_and(|class| class.of_time.is_some())
    }

    /// Counts work on an expression that is already read.
    pub(super) fn charge(&self, expr: &Expr) -> Result<()> {
        self.work.set(self.work.get() + expr.size);
        if self.work.get() > Limit::EXPRESSION_SIZE {
            fail(expr.span, "past the limit on the size of an expression")
        } else {
            Ok(())
        }
    }

    /// The two arguments of `derivative(E, t)`.
    pub(super) fn differentiated(&self, path: &Path, scope: &Scope) -> Result<(Expr, Var)> {
        count(path, 0, 2)?;
        match &self.typed(&path.arguments[1], scope, Type::Scalar)?.kind {
            Kind::Var(time) if !time.integer => Ok((self.expression(&path.arguments[0], scope)?, time.clone())),
            _ => fail(path.arguments[1].span, "the time is a scalar argument, as in `lemma NAME(scalar t)`"),
        }
    }

    fn unknown(&self, path: &Path, scope: &Scope) -> Error {
        let meanings = scope.meanings(Space::Values, &path.name);
        if meanings.len() > 1 {
            let own = meanings.iter().map(|flat| flat.strip_prefix(&scope.prefix).unwrap_or(flat));
            let advice = format!("put the name of its method before it: `{}`", own.collect::<Vec<_>>().join("`, `"));
            return Error::new(path.span, format!("`{}` comes from more than one import; {advice}", path.name));
        }
        let names = self.program.names.clone();
        let wanted = Wanted::Value { names, scope: scope.clone(), is_called: !path.arguments.is_empty() };
        Error::unknown(path.span, "name", &path.name, wanted)
    }

    pub fn oracle(&self, syntax: &Syntax, scope: &Scope) -> Result<OracleId> {
        let SyntaxKind::Path(path) = &syntax.form else {
            return fail(syntax.span, "expected a function or an operator");
        };
        match self.binding(&path.name, scope) {
            Some(&Binding::Oracle(id)) if !self.is_of_time(id) => count(path, 0, 0).map(|()| id),
            Some(_) => fail(path.span, format!("`{}` is not a function or an operator", path.name)),
            None => Err(self.unknown(path, scope)),
        }
    }

    fn built_in(&self, path: &Path, scope: &Scope) -> Result<Expr> {
        let name = &*path.name;
        let (kind, expected, ty): (Kind, &[Type], Type) = match name {
            "derivative" => {
                return self.differentiated(path, scope).and_then(|(expr, time)| self.derivative(&expr, &time));
            }
            "sqrt" => (Kind::Sqrt, &[Type::Scalar], Type::Scalar),
            "floor" => (Kind::Floor, &[Type::Scalar], Type::Scalar),
            "inner" => (Kind::Inner, &[Type::Vector; 2], Type::Quantity),
            "min" => (Kind::Min, &[Type::Quantity; 2], Type::Unknown),
            "max" => (Kind::Max, &[Type::Quantity; 2], Type::Unknown),
            "norm" => return fail(path.span, "a norm is only used squared: write norm(u)^2"),
            _ => {
                let id = self.oracle(&path.arguments[0], scope)?;
                let oracle = &self.program.oracles[id];
                if oracle.operator != (name == "resolvent") {
                    let advice = if oracle.operator {
                        "an operator: write T(x) or resolvent(T, step, x)"
                    } else {
                        "a function: use prox"
                    };
                    return fail(path.span, format!("`{}` is {advice}", oracle.name));
                }
                match name {
                    "grad" => (Kind::Oracle(Query::Gradient, id), &[Type::Vector], Type::Vector),
                    _ if self.program.has_proximal_map(id) => {
                        (Kind::Oracle(Query::Proximal, id), &[Type::Scalar, Type::Vector], Type::Vector)
                    }
                    _ if oracle.class.is_none() && oracle.terms == [id] => {
                        return fail(path.span, format!("a class cannot mention `{name}`"));
                    }
                    _ => return fail(path.span, format!("`{name}` needs a convex function or a monotone operator")),
                }
            }
        };
        let skipped = usize::from(matches!(kind, Kind::Oracle(..)));
        count(path, 0, skipped + expected.len())?;
        let typed = path.arguments[skipped..].iter().zip(expected).map(|(syntax, &ty)| self.typed(syntax, scope, ty));
        let operands = typed.collect::<Result<Vec<_>>>()?;
        let ty = if ty == Type::Unknown { widest(&operands) } else { ty };
        Ok(Expr::new(kind, operands, ty, path.span))
    }
}

/// The name, if the syntax is nothing more.
pub(crate) fn plain_name(syntax: &Syntax) -> Result<String> {
    match &syntax.form {
        SyntaxKind::Path(path) if path.indices.is_empty() && path.arguments.is_empty() => Ok(path.name.clone()),
        _ => fail(syntax.span, "expected a plain name here"),
    }
}

/// A name that a file declares must be told apart from `N`, from imported names and from the variables of folds.
pub(super) fn declarable(name: &str, span: Span) -> Result<()> {
    if name == "N" || name.starts_with('_') || name.contains(['.', ':']) {
        return fail(span, format!("`{name}` cannot be declared: `N` is reserved, as are a leading `_`, `.` and `::`"));
    }
    Ok(())
}
