//! The method's loop as it is written: its definitions and its calls of oracles, all in one index.

use pepcert_express::terms::is_closed;
use pepcert_method::{Action, Expr, Kind, Loop, Program, Query, Span, Statement, Type, Var};
use pepcert_prove::proposal::undeclared;
use pepcert_script::{Abbreviated, abbreviations};
use std::collections::BTreeSet;

/// How far apart the indices of one iteration may lie.
const REACH: i32 = 2;
const MAX_ROOTS: usize = 4;

/// `target = value` in a loop that runs upwards.
pub struct Definition {
    pub target: Expr,
    pub value: Expr,
    /// The index of the target, less that of the loop.
    pub offset: i64,
}

pub struct WrittenLoop<'p> {
    pub program: &'p Program,
    /// The loop that takes the steps. Its variable is the index of all that follows.
    pub range: Loop,
    /// In the order written.
    pub definitions: Vec<Definition>,
    /// The different calls of one iteration, each at the latest index that the loop mentions.
    pub calls: Vec<Expr>,
    abbreviations: Vec<Abbreviated>,
}

/// The statements of a loop, with those under an `if`. Inner loops are left out.
fn flattened(body: &[Statement]) -> Vec<&Statement> {
    let parts = body.iter().flat_map(|statement| match &statement.action {
        Action::If(_, then, otherwise) => [flattened(then), flattened(otherwise)].concat(),
        _ => vec![statement],
    });
    parts.collect()
}

/// Visits an expression and its parts. Of a sum over an index it visits the last term.
pub fn walk(expr: &Expr, visit: &mut impl FnMut(&Expr)) {
    visit(expr);
    match &expr.kind {
        Kind::Fold(_, index) => walk(&expr.operands[2].substitute(&[(index.id, expr.operands[1].clone())]), visit),
        _ => expr.operands.iter().for_each(|operand| walk(operand, visit)),
    }
}

fn calls(body: &[Statement], index: &Var) -> Vec<Expr> {
    let mut calls = Vec::new();
    for statement in flattened(body) {
        let Action::Define { value, .. } = &statement.action else { continue };
        walk(value, &mut |part| {
            if matches!(part.kind, Kind::Oracle(Query::Gradient | Query::Proximal, _)) && part.mentions(index.id) {
                calls.push(part.clone());
            }
        });
    }
    calls
}

impl<'p> WrittenLoop<'p> {
    /// An error says why the method has no one loop of steps. A file's own loop comes before those that it imports.
    pub fn new(program: &'p Program) -> Result<WrittenLoop<'p>, String> {
        let loops = flattened(&program.body).into_iter().filter_map(|statement| match &statement.action {
            Action::For(range, body) if !range.downwards => Some((range, &body[..], statement.span.file == 0)),
            _ => None,
        });
        let loops: Vec<_> = loops.collect();
        let mut stepping: Vec<_> = loops.iter().filter(|one| !calls(one.1, &one.0.variable).is_empty()).collect();
        if stepping.iter().any(|one| one.2) {
            stepping.retain(|one| one.2);
        }
        let &(range, body, _) = match stepping[..] {
            [only] => only,
            [] => return Err("no loop defines its points by gradient or proximal steps".into()),
            _ => return Err(format!("it takes steps in {} loops; ask about each of them alone", stepping.len())),
        };
        let mut text = WrittenLoop {
            program,
            range: range.clone(),
            definitions: Vec::new(),
            calls: Vec::new(),
            abbreviations: abbreviations(program),
        };
        for (own, body, _) in &loops {
            let renamed = [(own.variable.id, range.variable.expr())];
            for statement in flattened(body) {
                let Action::Define { target, value } = &statement.action else { continue };
                let target = target.substitute(&renamed);
                let value = value.substitute(&renamed);
                if let Some(offset) = text.offset(&target).filter(|_| value.ty == Type::Vector) {
                    text.definitions.push(Definition { target, value, offset });
                }
            }
        }
        for call in calls(body, &range.variable) {
            match (0..text.calls.len()).find_map(|at| Some((at, text.shift_between(&text.calls[at], &call)?))) {
                Some((at, 1..)) => text.calls[at] = call,
                Some(_) => {}
                None => text.calls.push(call),
            }
        }
        Ok(text)
    }

    pub fn index(&self) -> &Var {
        &self.range.variable
    }

    /// The expression, `by` iterations later.
    pub fn shifted(&self, expr: &Expr, by: i64) -> Expr {
        expr.substitute(&[(self.index().id, self.index().expr().plus(&Expr::integer(by)))])
    }

    /// The c of an element `name[k + c]`.
    pub fn offset(&self, element: &Expr) -> Option<i64> {
        let (Kind::Element(_), [index]) = (&element.kind, &element.operands[..]) else { return None };
        index.minus(&self.index().expr()).affine()?.as_constant()?.try_into().ok()
    }

    /// By how many iterations `earlier` has to be moved to read as `later`.
    pub fn shift_between(&self, earlier: &Expr, later: &Expr) -> Option<i64> {
        let wanted = later.key();
        (-REACH..=REACH).map(i64::from).find(|&by| self.shifted(earlier, by).key() == wanted)
    }

    /// The element that is defined as this expression, or else the expression.
    pub fn named(&self, expr: &Expr) -> Expr {
        let name = |definition: &Definition| {
            self.shift_between(&definition.value, expr).map(|by| self.shifted(&definition.target, by))
        };
        let is_element = matches!(expr.kind, Kind::Element(_));
        self.definitions.iter().find_map(name).filter(|_| !is_element).unwrap_or_else(|| expr.clone())
    }

    pub fn print(&self, expr: &Expr) -> String {
        self.program.show(expr)
    }

    /// `name[k + by]`, as the new file writes it.
    pub fn element(&self, name: &str, by: i64, ty: Type) -> Expr {
        undeclared(name, &[self.shifted(&self.index().expr(), by)], ty)
    }

    /// What `name[k + by]` stands for in the method, or without `by` the name alone.
    pub fn meaning(&self, name: &str, by: Option<i64>) -> Option<Expr> {
        let indices = Vec::from_iter(by.map(|by| self.shifted(&self.index().expr(), by)));
        if let Some(family) = self.program.families.get(name) {
            let element = Expr::new(Kind::Element(family.name.clone()), indices, family.ty, Span::NONE);
            return (element.operands.len() == family.indices).then_some(element);
        }
        let fits =
            |own: &&Abbreviated| own.name == name && own.indices.len() == indices.len() && own.arguments.is_empty();
        let own = self.abbreviations.iter().find(fits)?;
        let binding: Vec<_> = own.indices.iter().map(|index| index.id).zip(indices).collect();
        Some(own.body.substitute(&binding)).filter(|body| is_closed(body, &[Var::horizon(), self.index().clone()]))
    }

    /// Every name that may be a sequence, a constant or an abbreviation; the file's own come first.
    pub fn names(&self) -> Vec<String> {
        let abbreviations = self.abbreviations.iter().map(|own| &*own.name);
        let all = self.program.families.keys().map(|name| &**name).chain(abbreviations);
        let mut names: Vec<String> = all.map(String::from).collect::<BTreeSet<_>>().into_iter().collect();
        names.sort_by_key(|name| name.matches('.').count());
        names
    }

    /// The first few square roots in the definitions that depend on no index.
    pub fn constant_roots(&self) -> Vec<Expr> {
        let mut roots: Vec<Expr> = Vec::new();
        self.program.for_each_statement(&mut |statement| {
            let Action::Define { value, .. } = &statement.action else { return };
            walk(value, &mut |part| {
                let is_constant = || !part.any(&mut |inner| matches!(inner.kind, Kind::Var(_)));
                if part.kind == Kind::Sqrt
                    && roots.len() < MAX_ROOTS
                    && is_constant()
                    && roots.iter().all(|root| root.key() != part.key())
                {
                    roots.push(part.clone());
                }
            });
        });
        roots
    }

    /// `base`, or `base_2` and so on if the method has that name.
    pub fn unused(&self, base: &str, is_taken: impl Fn(&str) -> bool) -> String {
        let numbered = (2..).map(|number| format!("{base}_{number}"));
        std::iter::once(base.to_string()).chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
    }

    pub fn unused_value(&self, base: &str) -> String {
        let names = self.names();
        let is_oracle = |name: &str| self.program.oracles.iter().any(|oracle| *oracle.name == *name);
        self.unused(base, |name| *self.index().name == *name || is_oracle(name) || names.iter().any(|own| own == name))
    }
}
