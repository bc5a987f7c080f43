//! What a sample measures, written as an expression of the method.

use pepcert_method::{Action, Expr, Kind, OracleId, Program, Query, Span, Type, Var};
use pepcert_numerics::tolerance;

use super::binding::ProblemBinding;
use super::claims::Recording;
use super::graph::GraphNode;
use super::roles::{LinearRole, Part, Role, Roles};
use super::sides::MatrixSide;
use crate::{Problem, ProxKind};

/// A theorem may mention any of the terms that vanish, and each of them doubles the questions to the checker.
const MAX_OPTIONAL: usize = 3;

/// What a [`Sample`](crate::Sample) measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The objective less the optimum.
    Gap,
    /// The norm of the gradient mapping.
    Residual,
    /// The distance to the solution.
    Distance,
}

/// On this problem the gap is `expr`, and a norm is `scale * sqrt(expr)`.
pub struct MetricFormula {
    pub expr: Expr,
    pub scale: f64,
}

fn ask(query: Query, oracle: OracleId, operands: Vec<Expr>) -> Expr {
    let ty = if query == Query::Value { Type::Quantity } else { Type::Vector };
    Expr::new(Kind::Oracle(query, oracle), operands, ty, Span::NONE)
}

fn gradient(member: OracleId, point: &Expr) -> Expr {
    ask(Query::Gradient, member, vec![point.clone()])
}

fn scaled(factor: Expr, vector: Expr) -> Expr {
    Expr::new(Kind::Product, vec![factor, vector], Type::Vector, Span::NONE)
}

fn squared(vector: Expr) -> MetricFormula {
    MetricFormula { expr: Expr::new(Kind::NormSquared, vec![vector], Type::Quantity, Span::NONE), scale: 1.0 }
}

/// The list of `needed` with each choice of the `optional` ones.
fn choices(needed: Vec<OracleId>, optional: &[OracleId]) -> Vec<Vec<OracleId>> {
    let mut lists = vec![needed];
    for &member in optional.iter().take(MAX_OPTIONAL) {
        let longer: Vec<_> = lists.iter().map(|list| [&list[..], &[member]].concat()).collect();
        lists.extend(longer);
    }
    lists
}

/// Writes a metric of one problem in the terms of one method.
pub struct Translator<'t> {
    metric: Metric,
    program: &'t Program,
    roles: &'t Roles,
    problem: &'t Problem<'t>,
    /// beta, if an operator stands for the forward-backward map.
    map_step: f64,
    /// The points of the method that stand for the problem's solution.
    solutions: Vec<Expr>,
    /// The proximal maps that give the problem's gradient mapping, each with its step.
    mappings: Vec<(OracleId, Expr)>,
}

impl<'t> Translator<'t> {
    /// `further` are expressions whose proximal steps count beside those of the method.
    pub fn new(
        metric: Metric,
        program: &'t Program,
        binding: &'t ProblemBinding,
        problem: &'t Problem<'t>,
        run: &mut Recording<'_>,
        further: &[Expr],
    ) -> Self {
        let ProblemBinding { ref roles, map_step, .. } = *binding;
        let mut translator =
            Self { metric, program, roles, problem, map_step, solutions: Vec::new(), mappings: Vec::new() };
        for family in program.families.values().filter(|family| family.ty == Type::Vector && family.indices == 0) {
            let point = Expr::new(Kind::Element(family.name.clone()), Vec::new(), Type::Vector, Span::NONE);
            let Ok(node) = run.vector(&point) else { continue };
            let graph = &run.domain.graph;
            if graph.nodes[node as usize] == GraphNode::Solution || (roles.is_shifted && graph.is_origin(node)) {
                translator.solutions.push(point);
            }
        }
        let mut written = further.to_vec();
        program.for_each_statement(&mut |statement| {
            if let Action::Define { value, .. } = &statement.action {
                written.push(value.clone());
            }
        });
        for expr in written {
            expr.any(&mut |part| {
                if let Kind::Oracle(Query::Proximal, oracle) = part.kind {
                    translator.offer_mapping(run, oracle, &part.operands[0]);
                }
                false
            });
        }
        translator
    }

    /// Whether the gradient mapping with this step is the one that a sample measures.
    fn is_measured_step(&self, step: f64) -> bool {
        let smoothness = self.problem.known_constants().smoothness.unwrap_or(1.0);
        self.problem.penalty().is_none() || (step * smoothness - 1.0).abs() <= tolerance::SAME_STEP
    }

    fn offer_mapping(&mut self, run: &mut Recording<'_>, oracle: OracleId, step: &Expr) {
        let parts: Option<Vec<Part>> =
            self.program.oracles[oracle].terms.iter().map(|&member| self.roles.parts[member]).collect();
        let is_penalty = parts.is_some_and(|parts| {
            let is_plain = |part: &Part| part.curvature == 0.0 && matches!(part.role, Role::Zero | Role::Penalty);
            let has_penalty = parts.iter().any(|part| part.role == Role::Penalty);
            parts.iter().all(is_plain) && has_penalty == self.problem.penalty().is_some()
        });
        let key = step.key();
        let is_new = self.mappings.iter().all(|(other, own)| *other != oracle || own.key() != key);
        if is_penalty
            && is_new
            && !step.mentions(Var::HORIZON)
            && let Ok(size) = run.scalar(step)
            && self.is_measured_step(size.to_f64())
        {
            self.mappings.push((oracle, step.clone()));
        }
    }

    /// Whether a number has the parts that a multiple of the metric needs: values for a gap, products for a norm.
    pub fn may_be(&self, number: &Expr) -> bool {
        number.any(&mut |part| match part.kind {
            Kind::Element(_) => part.ty == Type::Quantity,
            Kind::Oracle(Query::Value, _) => self.metric == Metric::Gap,
            Kind::Inner | Kind::NormSquared => self.metric != Metric::Gap,
            _ => false,
        })
    }

    /// The ways to write the metric at a point. `arguments` are variables that stand for the solution too.
    pub fn formulas(&self, point: &Expr, arguments: &[Var]) -> Vec<MetricFormula> {
        let solutions: Vec<Expr> = self.solutions.iter().cloned().chain(arguments.iter().map(Var::expr)).collect();
        // The origin of a file with a linear operator is the solution.
        let offsets = solutions.iter().map(|solution| point.minus(solution));
        let offsets: Vec<Expr> = offsets.chain(self.roles.is_shifted.then(|| point.clone())).collect();
        match self.metric {
            Metric::Gap => solutions.iter().flat_map(|solution| self.gaps(point, solution)).collect(),
            Metric::Distance => offsets.into_iter().map(squared).collect(),
            Metric::Residual if self.roles.is_shifted => offsets.iter().flat_map(|own| self.residuals(own)).collect(),
            Metric::Residual => self.residuals(point),
        }
    }

    fn holder(&self, role: Role) -> Option<OracleId> {
        (0..self.roles.parts.len()).find(|&member| self.roles.role(member) == Some(role))
    }

    /// The members that the objective is made of.
    fn terms(&self) -> impl Iterator<Item = (OracleId, Part)> {
        let parts = self.roles.parts.iter().enumerate().filter_map(|(member, part)| Some((member, (*part)?)));
        parts.filter(|(member, part)| {
            matches!(part.role, Role::Main | Role::Penalty | Role::Whole | Role::Zero)
                && !self.roles.kernels.contains(member)
        })
    }

    /// A zero term may be left out. So may an indicator, since no bound is drawn where the objective is infinite.
    fn gaps(&self, point: &Expr, solution: &Expr) -> Vec<MetricFormula> {
        let matrix = self.holder(Role::Linear(LinearRole::Matrix));
        let takes_images =
            |member| self.roles.sides.as_ref().is_some_and(|sides| sides.of_member(member) == MatrixSide::Rows);
        let is_set = matches!(self.problem.penalty_kind(), Some(ProxKind::Indicator(_) | ProxKind::Simplex));
        let mut needed = Vec::new();
        let mut optional = Vec::new();
        let mut has_loss = false;
        for (member, part) in self.terms() {
            let is_loss = matches!(part.role, Role::Main | Role::Whole) || (takes_images(member) && part.centre == 1.0);
            let is_function = !self.program.oracles[member].operator;
            if part.is_zero() || (part.role == Role::Penalty && part.curvature == 0.0 && is_set) {
                if is_function {
                    optional.push(member);
                }
            } else if is_function && (is_loss || !takes_images(member)) {
                needed.push(member);
                has_loss |= is_loss;
            } else {
                return Vec::new();
            }
        }
        let value = |member: OracleId, at: &Expr| {
            let image = matrix.filter(|_| takes_images(member)).map(|matrix| gradient(matrix, at));
            ask(Query::Value, member, vec![image.unwrap_or_else(|| at.clone())])
        };
        let gap = |members: Vec<OracleId>| {
            let terms = members.iter().map(|&member| value(member, point).minus(&value(member, solution))).collect();
            MetricFormula { expr: Expr::new(Kind::Sum, terms, Type::Quantity, Span::NONE), scale: 1.0 }
        };
        if has_loss { choices(needed, &optional).into_iter().map(gap).collect() } else { Vec::new() }
    }

    fn residuals(&self, point: &Expr) -> Vec<MetricFormula> {
        if let Some(map) = self.holder(Role::Map).filter(|_| self.is_measured_step(self.map_step)) {
            return vec![MetricFormula { scale: 1.0 / self.map_step, ..squared(point.minus(&gradient(map, point))) }];
        }
        // Where there are several subgradients, a sample need not measure the one that the method took.
        let is_smooth = self.problem.known_constants().smoothness.is_some();
        let Some(main) = self.holder(Role::Main).filter(|&main| is_smooth || self.program.is_single_valued(main))
        else {
            return Vec::new();
        };
        let mapping = |(oracle, step): &(OracleId, Expr)| {
            let forward = point.minus(&scaled(step.clone(), gradient(main, point)));
            let backward = ask(Query::Proximal, *oracle, vec![step.clone(), forward]);
            let inverse = Expr::new(Kind::Inverse, vec![step.clone()], Type::Scalar, Span::NONE);
            squared(scaled(inverse, point.minus(&backward)))
        };
        let mut formulas: Vec<MetricFormula> =
            self.mappings.iter().filter(|_| !self.roles.is_shifted).map(mapping).collect();
        if self.problem.penalty().is_none() {
            let zeros: Vec<OracleId> = self.terms().filter(|(_, part)| part.is_zero()).map(|term| term.0).collect();
            formulas.extend(choices(vec![main], &zeros).into_iter().map(|members| {
                let terms = members.iter().map(|&member| gradient(member, point)).collect();
                squared(Expr::new(Kind::Sum, terms, Type::Vector, Span::NONE))
            }));
        }
        formulas
    }
}
