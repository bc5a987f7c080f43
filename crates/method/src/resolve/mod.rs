//! From syntax to meaning: looks names up, infers types, and writes out abbreviations and imports.

mod body;
mod choices;
mod claims;
mod classes;
mod declarations;
mod derivative;
mod expressions;
mod imports;
mod names;
mod outline;
mod sharing;
mod statements;
mod visibility;

use crate::parser::{self, Parser, parse};
use crate::source::{Result, fail};
use crate::syntax::Sentence;
use crate::{Condition, Expr, Family, FamilyName, Limit, Name, Program, Sources, Span, Type, Var};
pub(crate) use body::Body;
pub use choices::SOLUTIONS;
pub use classes::OTHER_FACTS;
pub(crate) use expressions::plain_name;
pub use expressions::{ANY, BUILT_IN, FOLDS, Reader, count};
use imports::Borrowed;
use names::Binding;
pub use names::{Abbreviation, Names};
use outline::Outline;
pub use outline::Space;
use pepcert_algebra::budget::{self, Budget};
use statements::Builder;
use std::collections::BTreeMap;
use std::sync::Arc;
pub use visibility::SEPARATOR;
use visibility::Visibility;

const MAX_PASSES: usize = 16;

/// What names mean at one place of one file.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    /// Put before each name that the file declares.
    pub prefix: String,
    /// `N`, indices and arguments; a later one hides an earlier one.
    pub locals: Vec<(String, Expr)>,
    /// In the body of a `let`: the moment at which it was written. Later names are not seen there.
    moment: Option<usize>,
    /// The moment at which the reading of this file began. Earlier names are those of its importers.
    file_begun: usize,
    /// Absent for text that is in no file, such as evidence. That uses flat names.
    visibility: Option<Arc<Visibility>>,
    /// The file, as a unit of `visibility`.
    unit: usize,
}

impl Scope {
    pub fn with<'a>(&self, variables: impl IntoIterator<Item = &'a Var>) -> Scope {
        budget::charge(50 * self.locals.len());
        let added = variables.into_iter().map(|var| (var.name.to_string(), var.expr()));
        let mut inner = self.clone();
        inner.locals.extend(added);
        inner
    }

    pub fn root() -> Scope {
        Scope::default().with([&Var::horizon()])
    }

    fn prefixed(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    /// The flat names of all that a name may mean here. There are several if imports disagree.
    pub fn meanings(&self, space: Space, name: &str) -> Vec<String> {
        match &self.visibility {
            Some(visibility) => visibility.meanings(self.unit, space, self.prefixed(name)),
            None => vec![self.prefixed(name)],
        }
    }

    /// The flat name, if the name has one meaning here.
    fn flat_name(&self, space: Space, name: &str) -> Option<String> {
        let [flat] = self.meanings(space, name).try_into().ok()?;
        Some(flat)
    }

    /// The flat name of a value that is declared here. Of several meanings, it is the one in the setting.
    pub fn qualified(&self, name: &str) -> String {
        self.flat_name(Space::Values, name).unwrap_or_else(|| self.prefixed(name))
    }

    /// The flat name of a claim that is stated here.
    fn qualified_claim(&self, name: &str) -> String {
        self.flat_name(Space::Claims, name).unwrap_or_else(|| self.prefixed(name))
    }

    /// Present if this file uses a value of this name only through an importer, and other files declare the name too.
    fn borrowed(&self, name: &str) -> Option<Borrowed> {
        let name = self.prefixed(name);
        let lender = self.visibility.as_ref()?.lender(self.unit, &name)?;
        Some(Borrowed { user: self.unit, lender, name })
    }

    /// Whether this file gets the name of a claim from another. In evidence no name is taken so.
    pub fn is_foreign_claim(&self, name: &str) -> bool {
        self.visibility.as_ref().is_some_and(|own| !own.is_own(self.unit, Space::Claims, &self.prefixed(name)))
    }
}

impl Program {
    /// Parses and type-checks a method.
    pub fn compile(sources: &Sources) -> Result<Program> {
        if sources.0.is_empty() || sources.0.iter().map(|file| file.text.len()).sum::<usize>() > Limit::SOURCE_BYTES {
            return fail(Span::NONE, format!("no method text, or past the limit of {} bytes", Limit::SOURCE_BYTES));
        }
        // `v[0] = 0` may start a sequence of any type, so a pass begins with the types that the last one found.
        let mut types = BTreeMap::new();
        budget::limited(Budget::SHARE, || {
            let texts: Vec<_> = (0..sources.0.len()).map(|file| parser::items(&sources.0[file].text, file)).collect();
            let visibility = Arc::new(Visibility::new(Outline::of(sources, &texts))?);
            for _ in 0..MAX_PASSES {
                let program = Builder::build(sources, &texts, &visibility, &types)?;
                let Some(found) = program.revised_types else { return Ok(program.program) };
                types = found;
            }
            fail(Span::NONE, "the types of the sequences do not settle")
        })
        .map_err(crate::Error::past)?
    }

    /// `compile`, and then a check that can only refuse the method, within one budget.
    pub fn compile_and_check(sources: &Sources, check: impl FnOnce(&Program) -> Result<()>) -> Result<Program> {
        crate::limits::within(Budget::SHARE, || {
            let program = Program::compile(sources)?;
            check(&program).map(|()| program)
        })
    }

    /// Adds a claim that is in no file, and returns its position.
    pub fn add_claim(&mut self, text: &str) -> Result<usize> {
        let item = parse(text, Span::NONE.file, Parser::item)?;
        let Sentence::Claim(syntax) = &item.sentence else { return fail(Span::NONE, "expected a lemma") };
        let (claim, _) = Reader::new(self).claim(syntax, &Scope::root(), Span::NONE)?;
        self.register(claim)
    }

    /// The family of this name. If there is none yet, it begins with this type and this number of indices.
    fn family(&mut self, name: &Name, ty: Type, indices: usize) -> &mut Family {
        let first = FamilyName { id: self.families.len(), text: name.clone() };
        self.families.entry(name.clone()).or_insert(Family { name: first, ty, indices })
    }

    fn register(&mut self, claim: crate::Claim) -> Result<usize> {
        if self.claim_names.contains_key(&*claim.name) {
            return fail(claim.span, format!("there is already a claim named `{}`", claim.name));
        } else if self.claims.len() >= Limit::CLAIMS {
            return fail(claim.span, format!("past the limit of {} claims and hypotheses", Limit::CLAIMS));
        }
        self.claim_names.insert(claim.name.to_string(), self.core.claims.len());
        self.claims.push(claim);
        Ok(self.claims.len() - 1)
    }

    pub fn find_claim(&self, name: &str) -> Option<usize> {
        self.claim_names.get(name).copied()
    }

    /// Reads an expression in this method's names, `N` and the given variables.
    pub fn read(&self, variables: &[Var], text: &str) -> Result<Expr> {
        Reader::new(self).expression(&crate::parser::expression(text)?, &Scope::root().with(variables))
    }

    /// Reads comparisons, like `read`.
    pub fn read_conditions(&self, variables: &[Var], text: &str) -> Result<Vec<Condition>> {
        let syntax = parse(text, Span::NONE.file, Parser::comparisons)?;
        Reader::new(self).conditions(&syntax, &Scope::root().with(variables))
    }
}

fn describe(ty: Type) -> &'static str {
    match ty {
        Type::Scalar | Type::Unknown => "a scalar",
        Type::Quantity => "a number that depends on points or function values",
        Type::Vector => "a vector",
    }
}
