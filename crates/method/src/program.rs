//! A method as it is read from its text: the core, and what is needed to read and write text about it.

use crate::resolve::{Names, Scope};
use crate::source::{Result, fail};
use crate::syntax::ProofSyntax;
use crate::{Action, BuiltInStep, Core, Expr, Kind, OracleId, Sources, Span};
use std::collections::{BTreeMap, BTreeSet};

/// Made by `Program::compile`.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub core: Core,
    pub sources: Sources,
    pub name: String,
    /// Keys cited before `method`.
    pub cites: Vec<String>,
    /// The steps such as `lmo`. Each has its meaning in `body`, as points and hypotheses with the same span.
    pub choices: Vec<Choice>,
    /// By the position of each claim, its proof as it is written and the scope of that. No trusted code reads it.
    pub proofs: BTreeMap<usize, (ProofSyntax, Scope)>,
    /// What counts towards `Limit::TOTAL_SIZE` so far.
    pub size: usize,
    pub names: Names,
    pub(crate) claim_names: BTreeMap<String, usize>,
}

impl std::ops::Deref for Program {
    type Target = Core;
    fn deref(&self) -> &Core {
        &self.core
    }
}

impl std::ops::DerefMut for Program {
    fn deref_mut(&mut self) -> &mut Core {
        &mut self.core
    }
}

/// `point TARGET = STEP(...)`.
#[derive(Clone, Debug)]
pub struct Choice {
    pub step: &'static BuiltInStep,
    pub target: Expr,
    /// `p.at`, if the step is stated through a subgradient at a further point.
    pub witness: Option<Expr>,
    /// The arguments that are functions, and the others, each in the order written.
    pub functions: Vec<OracleId>,
    pub operands: Vec<Expr>,
    pub span: Span,
}

/// The limits on what one file may ask for.
pub struct Limit;

impl Limit {
    pub const SOURCE_BYTES: usize = 4 << 20;
    pub const IMPORT_DEPTH: usize = 16;
    /// Parts of one expression, and of all together, once abbreviations and imports are written out.
    pub const EXPRESSION_SIZE: usize = 1_000_000;
    pub const TOTAL_SIZE: usize = 5_000_000;
    pub const EXPRESSION_DEPTH: usize = 200;
    /// With the prefixes of its imports.
    pub const NAME_BYTES: usize = 200;
    /// Indices, arguments or comparisons in one list; also the members, the measures and the conditions on N.
    pub const LIST: usize = 256;
    pub const CLAIMS: usize = 5_000;

    pub fn check_total_size(size: usize, span: Span) -> Result<()> {
        if size > Limit::TOTAL_SIZE {
            return fail(span, "past the limit on the size of a method, with each `let` and `import` written out");
        }
        Ok(())
    }
}

impl Program {
    /// Tells whether the name of a setting, such as `h` or `h[0]`, belongs to a family that has a tunable.
    pub fn tunable_test(&self) -> impl Fn(&str) -> bool {
        let mut families = BTreeSet::new();
        self.for_each_statement(&mut |statement| {
            if let Action::Tunable { target, .. } = &statement.action
                && let Kind::Element(family) = &target.kind
            {
                families.insert(&*family.text);
            }
        });
        move |setting| setting.split('[').next().is_some_and(|family| families.contains(family))
    }
}
