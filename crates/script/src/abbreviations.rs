//! The `let`s of a method. Every expression of a `Program` has them written out, and explanations put them back.

use pepcert_method::resolve::{Abbreviation, Reader};
use pepcert_method::{Expr, Program, Span, Type, Var};

/// A `let`, with its body in terms of its indices and arguments.
#[derive(Clone, Debug)]
pub struct Abbreviated {
    pub name: String,
    pub indices: Vec<Var>,
    pub arguments: Vec<Var>,
    pub body: Expr,
    pub span: Span,
}

/// In the order written.
pub fn abbreviations(program: &Program) -> Vec<Abbreviated> {
    let mut written = Vec::new();
    for (name, moment, abbreviation) in program.names.all() {
        // An import may know a `let` under a second name.
        if let Some(own) = abbreviation.filter(|own| own.scope.qualified(&own.pattern.name) == name) {
            written.push((moment, own));
        }
    }
    written.sort_by_key(|entry| entry.0);
    written.into_iter().filter_map(|(_, own)| read(program, own)).collect()
}

fn read(program: &Program, abbreviation: &Abbreviation) -> Option<Abbreviated> {
    let Abbreviation { pattern, indices, arguments, body, scope } = abbreviation;
    let indices: Vec<Var> = indices.iter().map(|name| Var::fresh(name, Type::Scalar, true)).collect();
    let arguments: Vec<Var> = arguments.iter().map(|name| Var::fresh(name, Type::Unknown, false)).collect();
    let body = Reader::new(program).expression(body, &scope.with(indices.iter().chain(&arguments))).ok()?;
    Some(Abbreviated { name: scope.qualified(&pattern.name), indices, arguments, body, span: pattern.span })
}
