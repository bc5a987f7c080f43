//! All that a result rests on beside its setting, in words: the hypotheses, and what the language takes for granted.

use crate::plain::{is_empty, is_plainly_true};
use pepcert_algebra::{Region, Signs, budget};
use pepcert_kernel::{AssigningSite, Layout, horizon, outer_premises};
use pepcert_method::describe::{meaning, membership, renamed, scope, unmistakable};
use pepcert_method::identity::is_looked_through;
use pepcert_method::{
    Action, Claim, ClaimKind, Condition, Expr, Kind, Loop, Measure, Name, OracleId, Program, Query, Statement, Type,
    Var, region_of, sides,
};
use std::collections::BTreeSet;

/// How many definitions are followed to learn where a point comes from.
const MAX_DEFINITIONS: usize = 10;

/// Whether a proximal step or a solution supplies a member's subgradient at a point.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Supplied {
    Always,
    Perhaps,
    Never,
}

/// Where an expression stands.
#[derive(Clone, Default)]
struct Place {
    loops: Vec<Loop>,
    guards: Vec<Condition>,
    arguments: Vec<Var>,
    /// Other names for its variables.
    renamed: Vec<(u64, Expr)>,
    /// The variables of a claim, and what holds of them. Both go without saying.
    variables: Vec<Var>,
    premises: Vec<Condition>,
}

/// What an expression takes for granted, beside the subgradients that are supplied.
#[derive(Clone, Copy)]
struct Granted {
    finite_values: bool,
    subgradients: bool,
}

const VALUES: Granted = Granted { finite_values: true, subgradients: false };
const SUBGRADIENTS: Granted = Granted { finite_values: false, subgradients: true };
const BOTH: Granted = Granted { finite_values: true, subgradients: true };

struct RelianceSurvey<'a> {
    program: &'a Program,
    layout: Option<&'a Layout>,
    /// On N.
    premises: Vec<Condition>,
    /// Each definition, with its place.
    definitions: Vec<(&'a Expr, &'a Expr, Place)>,
    /// The numbers whose definitions have been searched for values.
    opened: BTreeSet<Name>,
    /// The statements that a value is finite, and those of them that follow from a subgradient at its point.
    finite: Vec<String>,
    implied: BTreeSet<String>,
    lines: Vec<String>,
}

/// The hypotheses in words, without those that are plainly true.
pub(crate) fn stated(program: &Program, hypotheses: &[&Claim]) -> Vec<String> {
    let written = hypotheses.iter().filter(|hypothesis| !is_plainly_true(program, hypothesis));
    written.map(|hypothesis| meaning(program, hypothesis)).collect()
}

/// What a claim takes for granted, if its proof reaches these hypotheses.
pub(crate) fn granted_by_claim(
    program: &Program,
    layout: &Layout,
    claim: &Claim,
    hypotheses: &[&Claim],
) -> Vec<String> {
    let premises = [horizon(program), outer_premises(claim)].concat();
    let mut survey = RelianceSurvey::new(program, Some(layout), premises, hypotheses);
    let place = Place {
        variables: claim.variables().cloned().collect(),
        premises: claim.premises(),
        renamed: renamed(program, claim),
        ..Place::default()
    };
    survey.visit_all(&[sides(&claim.conditions), sides(&claim.conclusions)].concat(), &place, VALUES);
    survey.finish()
}

/// The definition of each class that a file declares and a member lies in.
pub(crate) fn definitions(program: &Program) -> Vec<String> {
    (0..program.oracles.len()).filter_map(|member| membership(program, member)).collect()
}

fn hypotheses(program: &Program) -> Vec<&Claim> {
    program.claims.iter().filter(|claim| claim.kind == ClaimKind::Assumption).collect()
}

/// All that the worst case of a measure at one N rests on.
pub fn assumptions(program: &Program, horizon: u32, measure: &Measure) -> Vec<String> {
    [stated(program, &hypotheses(program)), granted_by_measure(program, horizon, measure)].concat()
}

/// Those of the `assumptions` that are no hypothesis of the method. An objective may be infinite.
pub fn granted_by_measure(program: &Program, horizon: u32, measure: &Measure) -> Vec<String> {
    let layout = Layout::new(program).ok();
    let at_horizon = Condition { left: Var::horizon().expr(), signs: Signs::ZERO, right: Expr::integer(horizon) };
    let mut survey = RelianceSurvey::new(program, layout.as_ref(), vec![at_horizon], &hypotheses(program));
    let supposed = [sides(&measure.given), measure.per.iter().cloned().collect()].concat();
    survey.visit(&measure.objective, &Place::default(), SUBGRADIENTS);
    survey.visit_all(&supposed, &Place::default(), BOTH);
    survey.finish()
}

impl<'a> RelianceSurvey<'a> {
    /// Starts with what the hypotheses and the method itself rest on.
    fn new(program: &'a Program, layout: Option<&'a Layout>, premises: Vec<Condition>, hypotheses: &[&Claim]) -> Self {
        let mut survey = RelianceSurvey {
            program,
            layout,
            premises,
            definitions: Vec::new(),
            opened: BTreeSet::new(),
            finite: Vec::new(),
            implied: BTreeSet::new(),
            lines: definitions(program),
        };
        survey.note_witnesses();
        if (0..program.oracles.len()).any(|id| program.class(id).is_some_and(|class| !class.single_valued)) {
            survey.collect_definitions(&program.body, &Place::default());
        }
        for (_, value, place) in survey.definitions.clone() {
            survey.visit(value, &place, SUBGRADIENTS);
        }
        for &hypothesis in hypotheses {
            let place = Place {
                loops: hypothesis.ranges.clone(),
                guards: hypothesis.conditions.iter().filter(|condition| condition.is_scalar()).cloned().collect(),
                arguments: hypothesis.arguments.clone(),
                renamed: renamed(program, hypothesis),
                ..Place::default()
            };
            survey.visit_all(&[sides(&hypothesis.conditions), sides(&hypothesis.conclusions)].concat(), &place, VALUES);
        }
        survey
    }

    fn finish(mut self) -> Vec<String> {
        self.lines.extend(self.finite.into_iter().filter(|line| !self.implied.contains(line)));
        let mut seen = BTreeSet::new();
        self.lines.retain(|line| seen.insert(line.clone()));
        self.lines
    }

    /// In general an approximate subgradient need not be an exact one anywhere. `docs/meaning.md` says when this
    /// matters.
    fn note_witnesses(&mut self) {
        for choice in &self.program.choices {
            let (Some(witness), Some(&function)) = (&choice.witness, choice.functions.first()) else { continue };
            let [target, witness] = [&choice.target, witness].map(|point| self.program.show(point));
            let (step, function) = (&choice.step.name, &self.program.oracles[function].name);
            self.lines.push(format!(
                "the epsilon-subgradient in {target} = {step}(...) is an exact subgradient of {function} at some point {witness}"
            ));
        }
    }

    /// A minimizer of a sum has such subgradients if at most one term can be infinite, and otherwise need not.
    fn note_minimizer(&mut self, point: &Expr, terms: &[OracleId]) {
        let program = self.program;
        if !program.is_qualified(terms) {
            let names: Vec<_> = terms.iter().map(|&term| &*program.oracles[term].name).collect();
            let (point, names) = (program.show(point), names.join(", "));
            self.lines.push(format!("at {point}, the functions {names} have subgradients that add up to zero"));
        }
    }

    fn collect_definitions(&mut self, body: &'a [Statement], around: &Place) {
        for statement in body {
            budget::keep(200 * (1 + around.loops.len() + around.guards.len()));
            let mut place = around.clone();
            match &statement.action {
                Action::Define { target, value } if value.ty != Type::Scalar => {
                    self.definitions.push((target, value, place));
                }
                Action::Solution { target, terms, minimizer: true } => self.note_minimizer(target, terms),
                Action::For(range, inner) => {
                    place.renamed.push((range.variable.id, self.unmistakable(&range.variable, around).expr()));
                    place.loops.push(range.clone());
                    self.collect_definitions(inner, &place);
                }
                Action::If(conditions, then, otherwise) => {
                    let mut other = around.clone();
                    other.guards.push(conditions[0].negated());
                    place.guards.extend(conditions.iter().cloned());
                    self.collect_definitions(then, &place);
                    self.collect_definitions(otherwise, &other);
                }
                _ => {}
            }
        }
    }

    fn visit_all(&mut self, exprs: &[Expr], place: &Place, granted: Granted) {
        exprs.iter().for_each(|expr| self.visit(expr, place, granted));
    }

    fn visit(&mut self, expr: &Expr, place: &Place, granted: Granted) {
        budget::charge(20);
        match (&expr.kind, &expr.operands[..]) {
            _ if expr.ty == Type::Scalar => return,
            (Kind::Fold(_, variable), [low, high, body]) => {
                let mut inside = place.clone();
                inside.renamed.push((variable.id, self.unmistakable(variable, place).expr()));
                let (low, high) = (low.clone(), high.clone());
                inside.loops.push(Loop { variable: variable.clone(), low, high, downwards: false });
                return self.visit(body, &inside, granted);
            }
            (Kind::Element(family), _) if expr.ty == Type::Quantity && granted.finite_values => self.open(&family.text),
            (Kind::Oracle(query, oracle), [point]) => {
                for &member in &self.program.oracles[*oracle].terms {
                    self.note_question(*query, member, point, place, granted);
                }
            }
            _ => {}
        }
        self.visit_all(&expr.operands, place, granted);
    }

    /// Notes the values that the definitions of a named number mention.
    fn open(&mut self, name: &Name) {
        if !self.opened.insert(name.clone()) {
            return;
        }
        let kind = Kind::Element(self.program.families[name].name.clone());
        let own = self.definitions.iter().filter(|definition| definition.0.kind == kind);
        for (_, value, place) in own.cloned().collect::<Vec<_>>() {
            self.visit(value, &place, VALUES);
        }
    }

    fn note_question(&mut self, query: Query, member: OracleId, point: &Expr, place: &Place, granted: Granted) {
        let program = self.program;
        let Some(class) = program.class(member).filter(|class| !class.single_valued) else { return };
        if query == Query::Value && (class.full_domain || !granted.finite_values) {
            return;
        }
        let Some(region) = self.region(place) else { return };
        let supplied = self.supplied(member, point, &region, &mut { MAX_DEFINITIONS });
        let original =
            point.copied().map(|original| self.supplied(member, original, &region, &mut { MAX_DEFINITIONS }));
        let has_one = class.full_domain || original.unwrap_or(supplied) == Supplied::Always;
        let (lead, name) = (self.lead(point, place), &program.oracles[member].name);
        let point = point.substitute(&place.renamed);
        let asked = |query| {
            program.show(&Expr::new(Kind::Oracle(query, member), vec![point.clone()], Type::Vector, point.span))
        };
        let is_finite = format!("{lead}{} is finite", asked(Query::Value));
        if query == Query::Value {
            self.finite.extend(Some(is_finite).filter(|_| !has_one));
            return;
        }
        // A question that is not always reached says nothing of the value where it is not.
        let is_always_asked = place.loops.is_empty() && place.guards.is_empty();
        if place.arguments.is_empty() && (is_always_asked || !lead.is_empty()) {
            self.implied.insert(is_finite);
        }
        let (noun, at) = (if class.operator { "value" } else { "subgradient" }, program.show(&point));
        if granted.subgradients && !has_one {
            self.lines.push(format!("{lead}{name} has a {noun} at {at}"));
        }
        let proviso = match supplied {
            Supplied::Always => "",
            Supplied::Perhaps => ", if there is one",
            Supplied::Never => return,
        };
        let answer = asked(Query::Gradient);
        self.lines.push(format!(
            "{lead}{answer} is the {noun} supplied by the proximal step or the solution that made {at}{proviso}"
        ));
    }

    /// The variable, with primes if it would pass for a plain element or for a variable around it.
    fn unmistakable(&self, variable: &Var, place: &Place) -> Var {
        let around = place.loops.iter().map(|range| &range.variable).chain(&place.arguments).chain(&place.variables);
        let taken: Vec<_> = around.map(|var| self.program.show(&var.expr().substitute(&place.renamed))).collect();
        unmistakable(self.program, variable, &taken)
    }

    /// The indices at which a place is reached; `None` if it never is.
    fn region(&self, place: &Place) -> Option<Region> {
        let loops: Vec<_> = place.loops.iter().flat_map(Loop::conditions).collect();
        let all = [&self.premises[..], &place.premises, &place.guards, &loops].concat();
        let region = region_of(&all);
        (!is_empty(&region)).then_some(region)
    }

    /// The quantifiers that a statement about this point needs.
    fn lead(&self, point: &Expr, place: &Place) -> String {
        let print = |expr: &Expr| self.program.show(&expr.substitute(&place.renamed));
        let arguments: Vec<_> = place.arguments.iter().filter(|var| point.mentions(var.id)).cloned().collect();
        let is_bound = !arguments.is_empty() || place.loops.iter().any(|range| point.mentions(range.variable.id));
        if is_bound { scope(&print, &place.arguments, &place.loops, &place.guards) } else { String::new() }
    }

    fn supplied(&self, member: OracleId, point: &Expr, region: &Region, left: &mut usize) -> Supplied {
        let holds = |terms: &[OracleId]| if terms.contains(&member) { Supplied::Always } else { Supplied::Never };
        match point.kind {
            Kind::Oracle(Query::Proximal, oracle) => return holds(&self.program.oracles[oracle].terms),
            Kind::Element(_) if *left > 0 => *left -= 1,
            Kind::Element(_) => return Supplied::Perhaps,
            _ => return Supplied::Never,
        }
        let Some(sites) = self.layout.and_then(|layout| layout.candidates(point).ok()) else {
            return Supplied::Perhaps;
        };
        let mut found = None;
        for AssigningSite { site, binding, region: when } in sites {
            let region = region.and(when.0);
            let here = match &site.action {
                _ if is_empty(&region) => continue,
                Some(Action::Solution { terms, .. }) => holds(terms),
                Some(Action::Define { value, .. }) if is_looked_through(value) => {
                    self.supplied(member, &value.substitute(&binding), &region, left)
                }
                _ => Supplied::Never,
            };
            found = Some(if found.is_none_or(|earlier| earlier == here) { here } else { Supplied::Perhaps });
        }
        found.unwrap_or(Supplied::Never)
    }
}
