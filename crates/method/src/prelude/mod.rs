//! The built-in classes and steps, read from `prelude.pep`. That text holds all their axioms.
//!
//! No other code knows a class or a step by its name: it asks for traits.

mod classes;
mod steps;

use crate::parser::{Parser, parse};
use crate::syntax::Declaration;
use crate::{BuiltInStep, Class, Motion, Result, Span};
use pepcert_algebra::budget;
use std::sync::LazyLock;

pub(crate) use classes::BLOCKS;

pub const TEXT: &str = include_str!("prelude.pep");

#[derive(Default)]
struct Prelude {
    classes: Vec<Class>,
    steps: Vec<BuiltInStep>,
}

static PRELUDE: LazyLock<Prelude> = LazyLock::new(|| match budget::exempt(|| read(TEXT)) {
    Ok(prelude) => prelude,
    Err(error) => panic!("line {} of the prelude: {error}", 1 + TEXT[..error.span.start].matches('\n').count()),
});

fn read(text: &str) -> Result<Prelude> {
    let mut prelude = Prelude::default();
    for declaration in parse(text, Span::NONE.file, Parser::prelude)? {
        match declaration {
            Declaration::Class(syntax) => prelude.classes.extend(classes::read(&syntax)?),
            Declaration::Step(syntax) => prelude.steps.push(steps::read(&syntax)?),
        }
    }
    Ok(prelude)
}

/// The classes that a file can name.
pub fn classes() -> impl Iterator<Item = &'static Class> {
    PRELUDE.classes.iter().filter(|class| !class.block && class.of_time.is_none())
}

fn only(test: impl Fn(&Class) -> bool) -> &'static Class {
    PRELUDE.classes.iter().find(|class| test(class)).expect("the prelude has such a class")
}

/// The class of the projection on a block.
pub fn block() -> &'static Class {
    only(|class| class.block)
}

pub(crate) fn of_time(motion: Motion) -> &'static Class {
    only(|class| class.of_time == Some(motion))
}

pub fn steps() -> &'static [BuiltInStep] {
    &PRELUDE.steps
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_misspelt_trait_or_property_is_refused() {
        let error =
            |line: &str| super::read(&format!("class c(L) {{\nfunction f\n{line}\n}}")).err().map(|e| e.message);
        assert_eq!(error("trait convex, most_curvature(L)\nincludes steepest(L)"), None);
        for line in
            ["trait convx", "trait most_curvature", "trait most_curvature(M)", "includes steepest", "includes up"]
        {
            assert!(error(line).is_some(), "{line}");
        }
    }
}
