//! The classes that a file declares, and what the name of a class stands for.
//!
//! A class mentions nothing but its parameters and its base, so it means the same wherever its file is imported. A name
//! stands for the file's own class, else for one of an import, else for one of the prelude. It has one meaning
//! throughout a file, except as the base of the class that hides it.

use super::expressions::{BUILT_IN, count, declarable};
use super::statements::Builder;
use super::{Body, SEPARATOR, Scope};
use crate::source::{Error, Result, Wanted, fail};
use crate::syntax::{ClassLine, ClassSyntax, Import, Path};
use crate::{Axiom, Class, Companions, Condition, Expr, Kind, Limit, Name, Span, Subclass, Type, Var, prelude, sides};
use pepcert_algebra::budget;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The facts of a proof that are neither inequalities of a class nor claims.
pub const OTHER_FACTS: [&str; 3] = ["telescope", "minimum", "jensen"];

/// The classes that one file can name, beside those of the prelude.
#[derive(Clone, Default)]
pub(super) struct Known {
    entries: BTreeMap<String, Entry>,
    /// The names that the file has used so far, built-in ones too.
    used: BTreeSet<String>,
}

#[derive(Clone)]
enum Entry {
    Own(Arc<Subclass>),
    Imported(Arc<Subclass>),
    /// Two imports have different classes of this name.
    Ambiguous,
}

/// A class with its arguments.
pub(super) struct Applied {
    pub class: &'static Class,
    pub parameters: Vec<Expr>,
    pub subclass: Option<(Arc<Subclass>, Vec<Expr>)>,
}

fn binding(variables: &[Var], values: &[Expr]) -> Vec<(u64, Expr)> {
    variables.iter().map(|var| var.id).zip(values.iter().cloned()).collect()
}

impl Applied {
    pub fn is_like(&self, other: &Applied) -> bool {
        let keys = |exprs: &[Expr]| exprs.iter().map(Expr::key).collect::<Vec<_>>();
        let same_subclass = match (&self.subclass, &other.subclass) {
            (Some((own, values)), Some((theirs, also))) => are_alike(own, theirs) && keys(values) == keys(also),
            (own, theirs) => own.is_none() && theirs.is_none(),
        };
        std::ptr::eq(self.class, other.class) && keys(&self.parameters) == keys(&other.parameters) && same_subclass
    }
}

/// Whether two classes say the same, apart from the names of their parameters and points.
fn are_alike(own: &Subclass, other: &Subclass) -> bool {
    if std::ptr::eq(own, other) {
        return true;
    }
    budget::charge(1_000 * own.axioms.len());
    let parameters: Vec<Expr> = own.parameters.iter().map(Var::expr).collect();
    let renamed = binding(&other.parameters, &parameters);
    let are_one_fact = |(own, other): (&Axiom, &Axiom)| {
        let mut renamed = renamed.clone();
        for (slot, theirs) in own.slots.iter().zip(&other.slots) {
            renamed.push((theirs.point.id, slot.point.expr()));
            renamed.push((theirs.gradient.id, slot.gradient.expr()));
            renamed.push((theirs.value.id, slot.value.expr()));
        }
        let solutions = |fact: &Axiom| fact.slots.iter().map(|slot| slot.is_solution).collect::<Vec<_>>();
        own.name == other.name
            && solutions(own) == solutions(other)
            && own.statement.key() == other.statement.substitute(&renamed).key()
    };
    std::ptr::eq(own.base, other.base)
        && own.parameters.len() == other.parameters.len()
        && own.arguments.iter().map(Expr::key).eq(other.arguments.iter().map(|it| it.substitute(&renamed).key()))
        && own.conditions.iter().map(Condition::key).eq(other.conditions.iter().map(|it| it.substitute(&renamed).key()))
        && own.axioms.len() == other.axioms.len()
        && own.facts().iter().zip(other.facts()).all(are_one_fact)
}

fn built_in(path: &Path, operator: bool, known: &Known) -> Result<&'static Class> {
    let named = prelude::classes().filter(|class| class.operator == operator && *class.name == *path.name);
    let Some(class) = named.max_by_key(|class| class.parameters.len() == path.arguments.len()) else {
        let what = if operator { "class of operators" } else { "class of functions" };
        let built_in =
            prelude::classes().filter(|class| class.operator == operator).map(|class| class.name.to_string());
        let wanted = Wanted::OneOf(known.entries.keys().cloned().chain(built_in).collect());
        return Err(Error::unknown(path.span, what, &path.name, wanted));
    };
    if class.companions == Some(Companions::Blocks) && class.parameters.len() != path.arguments.len() {
        let (least, most) = prelude::BLOCKS.into_inner();
        return fail(path.span, format!("`{}` takes one constant for each of {least} to {most} blocks", class.name));
    }
    count(path, 0, class.parameters.len()).map(|()| class)
}

/// The message for a name that the file has, but that a class cannot see.
fn closed(error: Error, class: &str, is_known: impl Fn(&str) -> bool) -> Error {
    match &error.unknown {
        Some(unknown) if matches!(unknown.wanted, Wanted::Value { .. }) && is_known(&unknown.name) => {
            let message = format!("`{class}` can mention only its own parameters, and `{}` is not one", unknown.name);
            Error::new(error.span, message)
        }
        _ => error,
    }
}

impl Builder<'_> {
    /// The class of the prelude that a name stands for, and the file's class if that narrows it.
    fn find_class(
        &self,
        path: &Path,
        operator: bool,
        scope: &Scope,
    ) -> Result<(&'static Class, Option<Arc<Subclass>>)> {
        let none = Known::default();
        let known = self.classes.get(&path.span.file).unwrap_or(&none);
        let entry = match path.name.split_once(SEPARATOR) {
            None => known.entries.get(&path.name),
            Some((label, name)) => {
                let file = self.visibility.labelled_file(scope.unit, &scope.prefixed(label));
                file.and_then(|file| self.classes.get(&file)?.entries.get(name))
            }
        };
        match entry {
            None => Ok((built_in(path, operator, known)?, None)),
            Some(Entry::Ambiguous) => fail(
                path.span,
                format!("two imports have a class `{}`; put the name of its method and `::` before it", path.name),
            ),
            Some(Entry::Own(class) | Entry::Imported(class)) if class.base.operator != operator => {
                let kind = if operator { "functions" } else { "operators" };
                fail(path.span, format!("`{}` is a class of {kind}", path.name))
            }
            Some(Entry::Own(class) | Entry::Imported(class)) => {
                count(path, 0, class.parameters.len()).map(|()| (class.base, Some(class.clone())))
            }
        }
    }

    fn note_use(&mut self, class: &Path) {
        self.classes.entry(class.span.file).or_default().used.insert(class.name.clone());
    }

    /// The class in `function f: CLASS` or `operator T: CLASS`.
    pub(super) fn applied_class(&mut self, path: &Path, operator: bool, scope: &Scope) -> Result<Applied> {
        let values = self.read(|reader| reader.all(&path.arguments, scope, Type::Scalar))?;
        let (class, subclass) = self.find_class(path, operator, scope)?;
        self.note_use(path);
        let Some(subclass) = subclass else { return Ok(Applied { class, parameters: values, subclass: None }) };
        let binding = binding(&subclass.parameters, &values);
        let parameters: Vec<Expr> = subclass.arguments.iter().map(|own| own.substitute(&binding)).collect();
        self.admit(&parameters, path.span)?;
        // Each use of a fact or a condition writes the arguments into it.
        for condition in subclass.facts().iter().map(|fact| &fact.statement).chain(&subclass.conditions) {
            self.admit(&sides(&[condition.substitute(&binding)]), path.span)?;
        }
        Ok(Applied { class, parameters, subclass: Some((subclass, values)) })
    }

    /// Holds expressions that substitution has made to the limits on those that are read.
    fn admit(&mut self, exprs: &[Expr], span: Span) -> Result<()> {
        for expr in exprs {
            if expr.size > Limit::EXPRESSION_SIZE || expr.depth > Limit::EXPRESSION_DEPTH {
                return fail(span, "past the limit on the size or depth of an expression, with each class written out");
            }
            self.charge(expr.size, span)?;
        }
        Ok(())
    }

    pub(super) fn declare_class(&mut self, syntax: &ClassSyntax, scope: &Scope) -> Result<()> {
        declarable(&syntax.name, syntax.span)?;
        let known = self.classes.entry(syntax.span.file).or_default();
        if matches!(known.entries.get(&syntax.name), Some(Entry::Own(_))) {
            return fail(syntax.span, format!("there is already a class named `{}`", syntax.name));
        } else if known.used.contains(&syntax.name) {
            return fail(syntax.span, used_before(&syntax.name));
        } else if self.program.classes.len() >= Limit::LIST {
            return fail(syntax.span, format!("past the limit of {} classes", Limit::LIST));
        }
        let mut class = match self.subclass(syntax, scope) {
            Ok(class) => class,
            Err(error) => {
                let reader = super::Reader::new(&self.program);
                return Err(closed(error, &syntax.name, |name| reader.knows(name, scope)));
            }
        };
        let is_the_same = |other: &&Arc<Subclass>| other.name == class.name && are_alike(other, &class);
        let class = match self.program.classes.iter().find(is_the_same) {
            Some(earlier) => earlier.clone(),
            None => {
                class.name = self.unused_class_name(&syntax.name);
                self.program.classes.push(Arc::new(class));
                self.program.classes[self.program.classes.len() - 1].clone()
            }
        };
        self.classes.entry(syntax.span.file).or_default().entries.insert(syntax.name.clone(), Entry::Own(class));
        Ok(())
    }

    /// The name, with primes if it would pass for that of another class.
    fn unused_class_name(&self, written: &str) -> Name {
        let own = self.program.classes.iter().map(|class| &class.name);
        let taken: Vec<&Name> = own.chain(prelude::classes().map(|class| &class.name)).collect();
        let mut name = written.to_string();
        while taken.iter().any(|other| ***other == *name) {
            name.push('\'');
        }
        name.into()
    }

    fn subclass(&mut self, syntax: &ClassSyntax, scope: &Scope) -> Result<Subclass> {
        let Some(ClassLine::Member { operator, name: member, base, span }) = syntax.lines.first() else {
            return fail(syntax.span, "a class begins with its member, as in `function f: smooth(L)`");
        };
        let Some(base_path) = base else {
            return fail(*span, "the member needs a base class; `differentiable` is one with no inequality");
        };
        let names: Vec<&String> = syntax.parameters.iter().chain([member]).collect();
        for (at, name) in names.iter().enumerate() {
            declarable(name, syntax.span)?;
            if names[..at].contains(name) {
                return fail(syntax.span.to(*span), format!("the name `{name}` is already in use"));
            }
        }
        if BUILT_IN.contains(&&**member) {
            return fail(*span, format!("`{member}` is built in; choose another name"));
        }
        let parameters: Vec<Var> = syntax.parameters.iter().map(|name| Var::fresh(name, Type::Scalar, false)).collect();
        let (base, wider) = self.find_class(base_path, *operator, scope)?;
        if base_path.name != syntax.name {
            self.note_use(base_path);
        }
        let body = Body::of_class(base, member, &parameters);
        let mut class = Subclass {
            name: (*syntax.name).into(),
            conditions: body.scalar_conditions(&syntax.conditions, &[])?,
            parameters,
            member: (**member).into(),
            base,
            arguments: body.scalars(&base_path.arguments)?,
            axioms: base.axioms.clone(),
            span: syntax.span,
        };
        if let Some(wider) = &wider {
            inherit(&mut class, wider);
        }
        let inherited = class.axioms.len();
        for line in &syntax.lines[1..] {
            let ClassLine::Fact(fact) = line else { return fail(syntax.span, "a class has one member") };
            let namesake = class.axioms.iter().position(|other| *other.name == *fact.name);
            if OTHER_FACTS.contains(&&*fact.name) || namesake.is_some_and(|at| at >= inherited) {
                return fail(fact.span, format!("there is already a fact named `{}`", fact.name));
            } else if class.axioms.len() >= Limit::LIST {
                return fail(fact.span, format!("past the limit of {} facts in a class", Limit::LIST));
            }
            if let Some(at) = namesake {
                let owner = wider.as_ref().map_or(&base.name, |wider| &wider.name);
                class.axioms[at].name = format!("{owner}.{}", fact.name).into();
            }
            class.axioms.push(body.fact(fact)?);
        }
        let statements: Vec<Condition> = class.facts().iter().map(|fact| fact.statement.clone()).collect();
        let parts = [class.arguments.clone(), sides(&class.conditions), sides(&statements)].concat();
        self.admit(&parts, syntax.span)?;
        match parts.iter().find(|part| part.any(&mut |inner| matches!(inner.kind, Kind::Fold(..)))) {
            Some(part) => fail(part.span, "a class cannot have a sum, a product or an extremum over a range"),
            None => Ok(class),
        }
    }

    /// Hands the classes of a file that has been imported to its importer.
    pub(super) fn import_classes(&mut self, import: &Import, scope: &Scope, span: Span) -> Result<()> {
        let file = self.program.sources.0[span.file].imports[&import.file];
        let prefix = import.prefix.as_ref().map_or(String::new(), |word| format!("{word}."));
        let unit = self.visibility.unit(file, &scope.prefixed(&prefix));
        let mut theirs = self.classes.get(&file).map(|known| known.entries.clone()).unwrap_or_default();
        theirs.retain(|name, _| !unit.is_some_and(|unit| self.visibility.is_local(unit, name)));
        let Known { entries: known, used } = self.classes.entry(span.file).or_default();
        for (name, entry) in theirs {
            let name = format!("{prefix}{name}");
            budget::keep(500 + name.len());
            let entry = match (known.get(&name), entry) {
                (Some(Entry::Own(_)), _) => continue,
                (None, Entry::Own(class) | Entry::Imported(class)) => Entry::Imported(class),
                (Some(Entry::Imported(earlier)), Entry::Own(class) | Entry::Imported(class))
                    if are_alike(earlier, &class) =>
                {
                    continue;
                }
                _ => Entry::Ambiguous,
            };
            if used.contains(&name) {
                return fail(span, used_before(&name));
            }
            known.insert(name, entry);
        }
        Ok(())
    }
}

fn used_before(name: &str) -> String {
    format!("this gives the class name `{name}` a new meaning, but the file has already used it")
}

/// Writes out a base that is itself a class of a file. `class.arguments` are those that it is given.
fn inherit(class: &mut Subclass, wider: &Subclass) {
    let binding = binding(&wider.parameters, &class.arguments);
    class.arguments = wider.arguments.iter().map(|own| own.substitute(&binding)).collect();
    class.conditions.extend(wider.conditions.iter().map(|own| own.substitute(&binding)));
    let with_arguments = |axiom: &Axiom| Axiom { statement: axiom.statement.substitute(&binding), ..axiom.clone() };
    class.axioms = wider.axioms.iter().map(with_arguments).collect();
}
