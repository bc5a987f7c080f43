//! Builds a `Program`, one sentence after another.

use super::claims::argument_variables;
use super::classes::Known;
use super::expressions::{BUILT_IN, Reader, declarable, plain_name};
use super::imports::{Borrowed, Frame, Imported};
use super::sharing::Held;
use super::visibility::Visibility;
use super::{Abbreviation, Binding, Scope};
use crate::parser::spelled;
use crate::source::{Result, fail};
use crate::syntax::{Item, Path, Sentence, Syntax};
use crate::{
    Action, Claim, ClaimKind, Condition, Core, Limit, Loop, Measure, Name, Program, Sources, Span, Statement, Type, Var,
};
use pepcert_algebra::budget;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub struct Builder<'a> {
    pub(super) program: Program,
    /// The sentences of each of the sources.
    texts: &'a [Result<Vec<Item>>],
    pub(super) visibility: &'a Visibility,
    /// The types from the pass before, and whether this pass has had to change one.
    pub(super) types: &'a BTreeMap<Name, Type>,
    pub(super) retyped: bool,
    pub(super) revised_types: Option<BTreeMap<Name, Type>>,
    /// The imports that are being read, outermost first, and all that have been begun.
    pub(super) frames: Vec<Frame>,
    pub(super) imported: Vec<Imported>,
    pub(super) borrowed: BTreeSet<Borrowed>,
    /// By the position of an import, or none for the method's own file, and by the name as that file writes it.
    pub(super) held: BTreeMap<(Option<usize>, String), Held>,
    /// Each with the position of its import.
    pub(super) inherited_output: Option<(usize, crate::Expr)>,
    pub(super) inherited_measures: Vec<(usize, Measure)>,
    /// By the position of a text in `Sources`, as far as that has been read.
    pub(super) classes: BTreeMap<usize, Known>,
    loops: Vec<Loop>,
    guards: Vec<Condition>,
    cites: Option<(Vec<String>, Span)>,
}

impl<'a> Builder<'a> {
    pub(super) fn build(
        sources: &Sources,
        texts: &'a [Result<Vec<Item>>],
        visibility: &'a Arc<Visibility>,
        types: &'a BTreeMap<Name, Type>,
    ) -> Result<Builder<'a>> {
        let mut builder = Builder {
            program: Program { sources: sources.clone(), ..Program::default() },
            texts,
            visibility,
            types,
            retyped: false,
            revised_types: None,
            frames: Vec::new(),
            imported: Vec::new(),
            borrowed: BTreeSet::new(),
            held: BTreeMap::new(),
            inherited_output: None,
            inherited_measures: Vec::new(),
            classes: BTreeMap::new(),
            loops: Vec::new(),
            guards: Vec::new(),
            cites: None,
        };
        builder.program.body = builder.file(0, &Scope { visibility: Some(visibility.clone()), ..Scope::root() })?;
        // A text that takes no part could be shown in place of one that does.
        let read: BTreeSet<usize> = builder.imported.iter().map(|import| import.file).collect();
        if let Some(unused) = (1..sources.0.len()).find(|file| !read.contains(file)) {
            return fail(Span::NONE, format!("nothing imports text {unused} of the method"));
        }
        let program = &mut builder.program;
        if program.name.is_empty() {
            return fail(Span { file: 0, start: 0, end: 0 }, "the file has no `method NAME` line");
        }
        program.output = program.output.take().or(builder.inherited_output.take().map(|entry| entry.1));
        let mut measures: Vec<_> = builder.inherited_measures.drain(..).map(|entry| entry.1).collect();
        measures.retain(|inherited| program.measures.iter().all(|own| own.name != inherited.name));
        program.measures.extend(measures);
        let found = || program.families.iter().map(|(name, family)| (name.clone(), family.ty));
        let known: BTreeMap<_, _> = found().filter(|entry| entry.1 != Type::Unknown).collect();
        // What is still zero of no type, once a pass finds nothing new, is a scalar.
        let settled = found().map(|(name, ty)| (name, if ty == Type::Unknown { Type::Scalar } else { ty }));
        builder.revised_types = builder.retyped.then(|| if known == *types { settled.collect() } else { known });
        Ok(builder)
    }

    pub(super) fn read<T>(&mut self, task: impl FnOnce(&Reader) -> Result<T>) -> Result<T> {
        let reader = Reader::new(&self.program);
        let value = task(&reader)?;
        self.borrowed.extend(reader.borrowed.take());
        self.program.size += reader.work.get();
        self.charge(0, Span::NONE).map(|()| value)
    }

    pub(super) fn charge(&mut self, work: usize, span: Span) -> Result<()> {
        self.program.size += work;
        Limit::check_total_size(self.program.size, span)
    }

    pub(super) fn file(&mut self, file: usize, scope: &Scope) -> Result<Vec<Statement>> {
        let items = self.texts[file].as_ref().map_err(Clone::clone)?;
        self.charge(1_000 + self.program.sources.0[file].text.len(), Span::NONE)?;
        self.classes.remove(&file);
        self.block(items, scope)
    }

    fn block(&mut self, items: &[Item], scope: &Scope) -> Result<Vec<Statement>> {
        let mut body = Vec::new();
        for item in items {
            self.item(item, scope, &mut body)?;
        }
        match self.cites.take() {
            Some((_, span)) => fail(span, "no claim or measure follows this `cite`"),
            None => Ok(body),
        }
    }

    fn take_cites(&mut self) -> Vec<String> {
        self.cites.take().map(|cites| cites.0).unwrap_or_default()
    }

    pub(super) fn is_top_level(&self) -> bool {
        self.loops.is_empty() && self.guards.is_empty()
    }

    fn item(&mut self, item: &Item, scope: &Scope, body: &mut Vec<Statement>) -> Result<()> {
        use Sentence::{Assume, Define, For, If, Let, Parameter, Point};
        let span = item.span;
        let nestable = matches!(
            item.sentence,
            Parameter { .. } | Point(..) | Define(..) | For(..) | If(..) | Assume(..) | Let(..)
        );
        if !nestable && !self.is_top_level() {
            return fail(span, "this statement cannot stand inside `for` or `if`");
        }
        let Core { oracles, measures, horizon, .. } = &self.program.core;
        for (count, what) in [
            (oracles.len(), "functions and operators"),
            (measures.len() + self.inherited_measures.len(), "measures"),
            (horizon.len(), "conditions on N"),
            (self.guards.len(), "conditions around a statement"),
        ] {
            if count > Limit::LIST {
                return fail(span, format!("past the limit of {} {what}", Limit::LIST));
            }
        }
        // Of an import under a prefix, the output and the measures are left out.
        let (own, plain) = (self.frames.is_empty(), scope.prefix.is_empty());
        let mut emit = |action| body.push(Statement { action, span });
        match &item.sentence {
            Sentence::Method(name, conditions) => {
                let conditions = self.read(|reader| reader.scalar_conditions(conditions, scope))?;
                if conditions.iter().any(|condition| condition.constraints().is_none()) {
                    return fail(span, "a condition on the method compares N with integers, as in `N >= 1`");
                }
                self.program.horizon.extend(conditions);
                let cites = self.take_cites();
                if own && !self.program.name.is_empty() {
                    return fail(span, "a file has one `method` line");
                } else if own {
                    (self.program.name, self.program.cites) = (name.clone(), cites);
                }
                self.name_import(name);
            }
            Sentence::Import(import) => {
                body.extend(self.import(import, scope, span)?);
                self.import_classes(import, scope, span)?;
            }
            Sentence::Class(class) => self.declare_class(class, scope)?,
            Parameter { .. }
            | Sentence::Member(..)
            | Sentence::Total(..)
            | Sentence::Curve(_)
            | Point(..)
            | Define(..) => {
                self.declaration(item, scope)?.into_iter().for_each(emit);
            }
            For(range, items) => {
                declarable(&range.variable, span)?;
                if scope.locals.iter().any(|local| local.0 == range.variable) {
                    return fail(
                        range.low.span,
                        format!("`{}` is already the index of a loop around this", range.variable),
                    );
                }
                let range = self.read(|reader| reader.range(range, scope))?;
                self.loops.push(range.clone());
                let inner = self.inner_block(items, &scope.with([&range.variable]))?;
                self.loops.pop();
                emit(Action::For(range, inner));
            }
            If(conditions, then, otherwise) => {
                let conditions = self.read(|reader| reader.scalar_conditions(conditions, scope))?;
                if conditions.len() > 1 && !otherwise.is_empty() {
                    return fail(span, "an `if` with an `else` takes one comparison");
                }
                let then = self.guarded(conditions.clone(), then, scope)?;
                let otherwise = self.guarded(vec![conditions[0].negated()], otherwise, scope)?;
                emit(Action::If(conditions, then, otherwise));
            }
            Assume(name, arguments, conditions, comparisons) => {
                let arguments = argument_variables(arguments, span)?;
                let conclusions = self.read(|reader| reader.conditions(comparisons, &scope.with(&arguments)))?;
                let name = match name {
                    Some(name) => declarable(name, span).map(|()| scope.qualified_claim(name))?,
                    None => self.unused_name(&scope.prefixed("assumption")),
                };
                let conditions = self.read(|reader| reader.conditions(conditions, &scope.with(&arguments)))?;
                let claim = self.hypothesis(ClaimKind::Assumption, &name, arguments, conclusions, span)?;
                self.program.claims[claim].conditions.extend(conditions);
                emit(Action::Assume(claim));
            }
            Sentence::Output(point) => {
                let point = self.read(|reader| reader.typed(point, scope, Type::Vector))?;
                if own && self.program.output.replace(point.clone()).is_some() {
                    return fail(span, "a method has one `output`");
                } else if plain && !own {
                    self.inherit_output(point);
                }
            }
            Let(pattern, value) => self.abbreviation(pattern, value, scope)?,
            Sentence::Measure { name, objective, per, given } => {
                let cites = self.take_cites();
                let measure = self.read(|reader| {
                    let number = |syntax| reader.typed(syntax, scope, Type::Quantity);
                    let (objective, per) = (number(objective)?, per.as_ref().map(number).transpose()?);
                    Ok(Measure {
                        name: name.clone(),
                        objective,
                        per,
                        given: reader.conditions(given, scope)?,
                        cites,
                        span,
                    })
                })?;
                if own && self.program.measures.iter().any(|other| other.name == *name) {
                    return fail(span, format!("there is already a measure named `{name}`"));
                } else if own {
                    self.program.measures.push(measure);
                } else if plain && self.visibility.is_inherited(scope.unit, &spelled(name)) {
                    self.inherit_measure(measure);
                }
            }
            Sentence::Claim(syntax) => {
                let (claim, inside) = self.read(|reader| reader.claim(syntax, scope, span))?;
                let claim = Claim { cites: self.take_cites(), imported: !own, ..claim };
                let claim = self.program.register(claim)?;
                self.program.proofs.insert(claim, (syntax.proof.clone(), inside));
            }
            Sentence::Local(_) => {}
            Sentence::Cite(keys) => self.cites.get_or_insert((Vec::new(), span)).0.extend(keys.iter().cloned()),
        }
        Ok(())
    }

    /// A `cite` waits across a loop for its claim.
    fn inner_block(&mut self, items: &[Item], scope: &Scope) -> Result<Vec<Statement>> {
        let cites = self.cites.take();
        let body = self.block(items, scope);
        self.cites = cites;
        body
    }

    fn guarded(&mut self, conditions: Vec<Condition>, items: &[Item], scope: &Scope) -> Result<Vec<Statement>> {
        let outer = self.guards.len();
        self.guards.extend(conditions);
        let body = self.inner_block(items, scope);
        self.guards.truncate(outer);
        body
    }

    pub(super) fn unused_name(&self, base: &str) -> String {
        let numbered = (2..).map(|number| format!("{base}_{number}"));
        let mut names = std::iter::once(base.to_string()).chain(numbered).inspect(|_| budget::charge(200));
        names.find(|name| self.program.find_claim(name).is_none()).unwrap_or_default()
    }

    pub(super) fn hypothesis(
        &mut self,
        kind: ClaimKind,
        name: &str,
        arguments: Vec<Var>,
        conclusions: Vec<Condition>,
        span: Span,
    ) -> Result<usize> {
        let around = self.loops.iter().flat_map(Loop::conditions).chain(self.guards.iter().cloned());
        self.charge(self.program.claims.len() / 8 + around.map(|c| c.left.size + c.right.size).sum::<usize>(), span)?;
        let (ranges, conditions, imported) = (self.loops.clone(), self.guards.clone(), !self.frames.is_empty());
        self.program.register(Claim {
            kind,
            name: name.into(),
            ranges,
            arguments,
            conditions,
            conclusions,
            potential: None,
            step: None,
            cites: Vec::new(),
            imported,
            span,
        })
    }

    fn abbreviation(&mut self, pattern: &Path, body: &Syntax, scope: &Scope) -> Result<()> {
        let names = |list: &[Syntax]| list.iter().map(plain_name).collect::<Result<Vec<_>>>();
        let (indices, arguments) = (names(&pattern.indices)?, names(&pattern.arguments)?);
        // Read once here, so that a mistake shows where it is made and no abbreviation mentions itself.
        let trial = indices.iter().map(|name| Var::fresh(name, Type::Scalar, true));
        let trial: Vec<Var> =
            trial.chain(arguments.iter().map(|name| Var::fresh(name, Type::Unknown, false))).collect();
        trial.iter().try_for_each(|variable| declarable(&variable.name, pattern.span))?;
        self.read(|reader| reader.expression(body, &scope.with(&trial)))?;
        budget::keep(100 * scope.locals.len());
        let written_in = Scope { moment: Some(self.program.names.moment()), ..scope.clone() };
        let abbreviation =
            Abbreviation { pattern: pattern.clone(), indices, arguments, body: body.clone(), scope: written_in };
        self.hold(&pattern.name, None);
        self.bind(&pattern.name, scope, Binding::Let(Arc::new(abbreviation)), pattern.span)
    }

    pub(super) fn bind(&mut self, name: &str, scope: &Scope, binding: Binding, span: Span) -> Result<()> {
        declarable(name, span)?;
        // Otherwise one text, such as `sqrt(0)`, could have two meanings in one method.
        if BUILT_IN.contains(&name) && !matches!(binding, Binding::Family(_)) {
            return fail(span, format!("`{name}` is built in; choose another name"));
        } else if scope.prefix.len() + name.len() > Limit::NAME_BYTES {
            return fail(span, format!("past the limit on the length of a name, {} bytes", Limit::NAME_BYTES));
        }
        let hidden = scope.locals.iter().any(|local| local.0 == name);
        if !self.program.names.add(scope.qualified(name), binding) || hidden {
            return fail(span, format!("the name `{name}` is already in use"));
        }
        Ok(())
    }
}
