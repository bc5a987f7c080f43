//! The meaning of a file: its statements in order, its measures and its claims, with imports, abbreviations and steps
//! written out.

use crate::{Axiom, Class, Condition, Expr, FamilyName, Kind, Name, OracleId, Query, Span, Subclass, Type, Var};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A method in its flat form. Proofs, bounds, instances and runs all read this.
#[derive(Clone, Debug, Default)]
pub struct Core {
    /// The conditions on N under which the method is defined, beside `N >= 0`.
    pub horizon: Vec<Condition>,
    /// Those that its files declare.
    pub classes: Vec<Arc<Subclass>>,
    pub oracles: Vec<Oracle>,
    pub families: BTreeMap<Name, Family>,
    pub body: Vec<Statement>,
    pub output: Option<Expr>,
    /// The first is the default.
    pub measures: Vec<Measure>,
    /// Hypotheses and claims, in the order written.
    pub claims: Vec<Claim>,
}

/// A function or an operator: a member of a class, or a sum of members.
#[derive(Clone, Debug)]
pub struct Oracle {
    pub name: Name,
    pub operator: bool,
    /// The class of the prelude and its parameters; `None` for a sum.
    pub class: Option<(&'static Class, Vec<Expr>)>,
    /// If it is declared with a class of a file: that, and its parameters. Then `class` is the base.
    pub subclass: Option<(Arc<Subclass>, Vec<Expr>)>,
    /// The members that add up to it, each once; a member lists itself.
    pub terms: Vec<OracleId>,
    /// Of a `linear` operator, its adjoint; of a block-smooth function, the sum of its blocks; of a block, the
    /// function.
    pub partner: Option<OracleId>,
    pub span: Span,
}

impl Oracle {
    /// One that has no class.
    pub fn sum(name: Name, operator: bool, terms: Vec<OracleId>, span: Span) -> Oracle {
        Oracle { name, operator, class: None, subclass: None, terms, partner: None, span }
    }

    /// Each parameter of its class and of its subclass, with its value.
    pub fn parameters(&self) -> impl Iterator<Item = (&Var, &Expr)> {
        let of_class = self.class.iter().flat_map(|(class, values)| class.parameters.iter().zip(values));
        of_class.chain(self.subclass.iter().flat_map(|(class, values)| class.parameters.iter().zip(values)))
    }

    /// The class as the file writes it, with its arguments.
    pub fn declared_class(&self) -> Option<(&Name, &[Expr])> {
        match (&self.subclass, &self.class) {
            (Some((class, values)), _) => Some((&class.name, values)),
            (None, Some((class, values))) => Some((&class.name, values)),
            (None, None) => None,
        }
    }

    fn binding(&self) -> Vec<(u64, Expr)> {
        self.parameters().map(|(var, value)| (var.id, value.clone())).collect()
    }
}

/// All the elements with one name.
#[derive(Clone, Debug)]
pub struct Family {
    pub name: FamilyName,
    pub ty: Type,
    pub indices: usize,
}

/// `variable` runs over `low ..= high`.
#[derive(Clone, Debug)]
pub struct Loop {
    pub variable: Var,
    pub low: Expr,
    pub high: Expr,
    pub downwards: bool,
}

impl Loop {
    pub fn conditions(&self) -> [Condition; 2] {
        let index = self.variable.expr();
        [Condition::at_most(&self.low, &index), Condition::at_most(&index, &self.high)]
    }
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub action: Action,
    pub span: Span,
}

/// Every `target` is an element.
#[derive(Clone, Debug)]
pub enum Action {
    /// Any value in the range, which is `claims[range]`. A list is one statement for each entry.
    Parameter {
        target: Expr,
        default: Expr,
        range: Option<usize>,
    },
    /// The value is fixed, except for `design`, which keeps within the range.
    Tunable {
        target: Expr,
        value: Expr,
        range: Vec<Condition>,
    },
    /// A member of a class comes into being.
    Declare(OracleId),
    FreePoint {
        target: Expr,
    },
    /// A point where the terms have (sub)gradients that add up to zero; if `minimizer`, their sum is least there too.
    Solution {
        target: Expr,
        terms: Vec<OracleId>,
        minimizer: bool,
    },
    Define {
        target: Expr,
        value: Expr,
    },
    /// The hypothesis at this position of `claims`.
    Assume(usize),
    For(Loop, Vec<Statement>),
    If(Vec<Condition>, Vec<Statement>, Vec<Statement>),
}

#[derive(Clone, Debug)]
pub struct Measure {
    pub name: String,
    pub objective: Expr,
    /// With it, the least c with `objective <= c * per`; without it, the largest objective.
    pub per: Option<Expr>,
    pub given: Vec<Condition>,
    pub cites: Vec<String>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClaimKind {
    /// The `where` of a parameter: a hypothesis.
    Range,
    /// An `assume`: a hypothesis.
    Assumption,
    Lemma,
    Theorem,
    /// A statement that is expected to be false.
    Erratum,
}

impl ClaimKind {
    pub fn is_hypothesis(self) -> bool {
        matches!(self, ClaimKind::Range | ClaimKind::Assumption)
    }

    pub fn word(self) -> &'static str {
        match self {
            ClaimKind::Range => "param",
            ClaimKind::Assumption => "assume",
            ClaimKind::Lemma => "lemma",
            ClaimKind::Theorem => "theorem",
            ClaimKind::Erratum => "erratum",
        }
    }
}

/// For all indices in `ranges` and all `arguments`, the `conditions` imply the `conclusions`.
/// The ranges and conditions of a hypothesis are the loops and the `if`s around it.
#[derive(Clone, Debug)]
pub struct Claim {
    pub kind: ClaimKind,
    pub name: Name,
    pub ranges: Vec<Loop>,
    pub arguments: Vec<Var>,
    pub conditions: Vec<Condition>,
    pub conclusions: Vec<Condition>,
    /// `V`, if the claim's one argument is a time t and it compares `derivative(V, t)` with 0.
    pub potential: Option<Expr>,
    /// Present if it is a hypothesis that a step stands for, and no `assume` of the file.
    pub step: Option<StepHypothesis>,
    pub cites: Vec<String>,
    pub imported: bool,
    /// The statement, without its proof.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct StepHypothesis {
    /// What the scalars must meet for any point to meet the hypothesis.
    pub need: Option<Condition>,
}

impl Claim {
    /// The indices, then the arguments.
    pub fn variables(&self) -> impl Iterator<Item = &Var> {
        self.ranges.iter().map(|range| &range.variable).chain(&self.arguments)
    }

    /// The ranges as conditions, then the conditions.
    pub fn premises(&self) -> Vec<Condition> {
        self.ranges.iter().flat_map(Loop::conditions).chain(self.conditions.iter().cloned()).collect()
    }
}

impl Core {
    /// The class of the prelude that a member lies in.
    pub fn class(&self, member: OracleId) -> Option<&'static Class> {
        self.oracles[member].class.as_ref().map(|class| class.0)
    }

    pub fn subclass(&self, member: OracleId) -> Option<&Subclass> {
        self.oracles[member].subclass.as_ref().map(|subclass| &*subclass.0)
    }

    /// Those of a member's class, and then the facts of its subclass.
    pub fn axioms(&self, member: OracleId) -> &[Axiom] {
        match self.subclass(member) {
            Some(subclass) => &subclass.axioms,
            None => self.class(member).map_or(&[], |class| &class.axioms),
        }
    }

    /// A position in `axioms`.
    pub fn find_axiom(&self, member: OracleId, name: &str) -> Option<usize> {
        self.axioms(member).iter().position(|axiom| *axiom.name == *name)
    }

    /// What an axiom of a member says of these points.
    pub fn axiom_at(&self, member: OracleId, axiom: &Axiom, points: &[Expr]) -> Condition {
        let mut values = Vec::new();
        for (slot, point) in axiom.slots.iter().zip(points) {
            values.push((slot.point.id, point.clone()));
            values.push((slot.gradient.id, point.asked(Query::Gradient, member)));
            values.push((slot.value.id, point.asked(Query::Value, member)));
        }
        self.for_member(member, &axiom.statement, &values)
    }

    /// Whether the gradient of a member is a function of the point.
    pub fn is_single_valued(&self, member: OracleId) -> bool {
        self.class(member).is_some_and(|class| class.single_valued)
    }

    /// Whether a proximal step on these terms can split its subgradient between them in more than one way.
    pub fn splits_freely(&self, terms: &[OracleId]) -> bool {
        terms.iter().filter(|&&term| !self.is_single_valued(term)).count() > 1
    }

    /// Whether all terms but one have a subgradient everywhere. Then each subgradient of their sum is a sum of theirs.
    pub fn is_qualified(&self, terms: &[OracleId]) -> bool {
        terms.iter().filter(|&&term| !self.class(term).is_some_and(|class| class.full_domain)).count() <= 1
    }

    /// Whether each term is convex or monotone, or the oracle is one member whose class has conditions on the step.
    pub fn has_proximal_map(&self, oracle: OracleId) -> bool {
        let terms = &self.oracles[oracle].terms;
        let fits = |class: &Class| class.proximal && (terms.len() == 1 || class.step_conditions.is_empty());
        terms.iter().all(|&term| self.class(term).is_some_and(fits))
    }

    /// What the class and the subclass of a member ask of their parameters.
    pub fn class_conditions(&self, member: OracleId) -> Vec<Condition> {
        let binding = self.oracles[member].binding();
        let of_subclass = self.subclass(member).into_iter().flat_map(|class| &class.conditions);
        let of_class = self.class(member).into_iter().flat_map(|class| &class.conditions);
        of_subclass.chain(of_class).map(|condition| condition.substitute(&binding)).collect()
    }

    /// Whether a member comes with the declaration of another: an adjoint, or a block.
    pub fn is_companion(&self, member: OracleId) -> bool {
        self.oracles[member].partner.is_some_and(|partner| partner < member)
    }

    /// A condition of a member's class, with its parameters and these further values put in.
    pub fn for_member(&self, member: OracleId, condition: &Condition, values: &[(u64, Expr)]) -> Condition {
        let oracle = &self.oracles[member];
        let values = [&oracle.binding()[..], values].concat();
        condition.filled(&values, &[member, oracle.partner.unwrap_or(member)], oracle.span)
    }

    /// What the classes ask of the step of a proximal map, beside its being positive.
    pub fn step_conditions(&self, expr: &Expr) -> Vec<Condition> {
        let Kind::Oracle(Query::Proximal, oracle) = expr.kind else { return Vec::new() };
        let step = [(Class::step().id, expr.operands[0].clone())];
        let of = |&member: &OracleId| {
            let conditions = self.class(member).into_iter().flat_map(|class| &class.step_conditions);
            conditions.map(|condition| self.for_member(member, condition, &step)).collect::<Vec<_>>()
        };
        self.oracles[oracle].terms.iter().flat_map(of).collect()
    }

    /// Calls `visit` on each statement that holds no other, in the order written.
    pub fn for_each_statement<'a>(&'a self, visit: &mut impl FnMut(&'a Statement)) {
        fn walk<'a>(body: &'a [Statement], visit: &mut impl FnMut(&'a Statement)) {
            for statement in body {
                match &statement.action {
                    Action::For(_, body) => walk(body, visit),
                    Action::If(_, then, otherwise) => [then, otherwise].into_iter().for_each(|body| walk(body, visit)),
                    _ => visit(statement),
                }
            }
        }
        walk(&self.body, visit);
    }
}
