//! Which part of a problem each function and operator of a file stands for.

use pepcert_algebra::Signs;
use pepcert_method::{
    Action, ClaimKind, Class, Companions, Expr, FamilyName, Kind, Name, OracleId, Program, Property, Query,
};

use super::sides::{MatrixSide, Sides};
use super::steps::Steps;
use crate::problems::LinearModel;
use crate::{Error, Problem, ProxKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// The function or the operator, without the penalty.
    Main,
    Penalty,
    /// Both together.
    Whole,
    /// The zero function.
    Zero,
    /// Minus the function.
    Negated,
    /// The forward-backward map prox(x - beta gradient(x)), whose fixed points are the solutions.
    Map,
    Linear(LinearRole),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LinearRole {
    /// The matrix A of a least-squares problem, and its transpose.
    Matrix,
    Adjoint,
    /// The projection on one of this many ranges of coordinates.
    Block {
        at: u8,
        count: u8,
    },
}

/// The role plus `curvature/2 * |u - centre * b|^2`, where b is the target of a least-squares problem.
#[derive(Clone, Copy)]
pub struct Part {
    pub role: Role,
    pub curvature: f64,
    pub centre: f64,
}

impl Part {
    pub fn of(role: Role) -> Self {
        Self { role, curvature: 0.0, centre: 0.0 }
    }

    pub fn is_zero(self) -> bool {
        self.role == Role::Zero && self.curvature == 0.0
    }
}

#[derive(Default)]
pub struct Roles {
    /// For each oracle of the program. One that the problem does not define has none.
    pub parts: Vec<Option<Part>>,
    /// The members whose solution is the problem's.
    pub solved: Vec<OracleId>,
    /// The members that make a kernel a multiple of `|u|^2`. Their curvatures depend on the parameters.
    pub kernels: Vec<OracleId>,
    /// The points that are assumed to be fixed points of [`Role::Map`].
    pub fixed_points: Vec<Name>,
    /// Present if the file has the data matrix.
    pub sides: Option<Sides>,
    /// Present if a function takes the values of the matrix: the dual solution is this times `A x* - b`.
    pub dual_sign: Option<f64>,
    /// Whether the file's operator is linear, so that its origin stands for the solution.
    pub is_shifted: bool,
}

fn misfit<T>(message: impl Into<String>) -> Result<T, Error> {
    Err(Error::Misfit(message.into()))
}

/// The members of the largest sum whose solution the file declares.
fn declared_problem(program: &Program) -> Vec<OracleId> {
    let mut largest: Vec<OracleId> = Vec::new();
    program.for_each_statement(&mut |statement| {
        if let Action::Solution { terms, .. } = &statement.action
            && terms.len() > largest.len()
        {
            largest.clone_from(terms);
        }
    });
    largest
}

/// Each p of an assumption `T(p) == p`.
fn fixed_points(program: &Program) -> Vec<Name> {
    let assumptions = program.claims.iter().filter(|claim| claim.kind == ClaimKind::Assumption);
    let equations = assumptions.flat_map(|claim| &claim.conclusions).filter(|each| each.signs == Signs::ZERO);
    let fixed = |(image, point): (&Expr, &Expr)| match (&image.kind, &point.kind) {
        (Kind::Oracle(Query::Gradient, _), Kind::Element(FamilyName { text: name, .. }))
            if point.operands.is_empty() && image.operands[0].kind == point.kind =>
        {
            Some(name.clone())
        }
        _ => None,
    };
    equations.flat_map(|each| [(&each.left, &each.right), (&each.right, &each.left)]).filter_map(fixed).collect()
}

struct Matcher<'m> {
    program: &'m Program,
    problem: &'m Problem<'m>,
    roles: Roles,
}

impl Matcher<'_> {
    fn is(&self, id: OracleId, test: impl Fn(&Class) -> bool) -> bool {
        self.program.class(id).is_some_and(test)
    }

    fn is_indicator(&self, id: OracleId) -> bool {
        self.is(id, |class| class.indicator)
    }

    /// Whether the class has members with some curvature.
    fn may_curve(&self, id: OracleId) -> bool {
        self.is(id, |class| !class.indicator && !class.asks_for(Property::Homogeneous))
    }

    fn has_mu(&self, id: OracleId) -> bool {
        self.is(id, |class| class.asks_for(Property::Strong) || class.asks_for(Property::Lojasiewicz))
    }

    fn give(&mut self, id: OracleId, role: Role) {
        self.roles.parts[id] = Some(Part::of(role));
    }

    /// Gives the penalty to the first of these that can take it, and tells whether there was one.
    fn place_penalty(&mut self, members: &[OracleId]) -> bool {
        let is_set = matches!(self.problem.penalty_kind(), Some(ProxKind::Indicator(_) | ProxKind::Simplex));
        let fits = |&id: &OracleId| !self.program.is_single_valued(id) && (is_set || !self.is_indicator(id));
        let holder = members.iter().copied().find(fits);
        holder.inspect(|&id| self.give(id, Role::Penalty)).is_some()
    }

    fn refuse_penalty(&self, members: &[OracleId]) -> Result<(), Error> {
        match self.problem.penalty() {
            Some(penalty) if members.iter().any(|&id| self.is_indicator(id)) => {
                misfit(format!("it projects on a set, and so has no prox for the {}", penalty.name()))
            }
            _ => self.problem.need_no_penalty(),
        }
    }

    fn fixed_point(&mut self, map: OracleId) -> Result<(), Error> {
        if self.problem.constants().cocoercivity.is_none() {
            return misfit(
                "it seeks a fixed point, and only a gradient or a cocoercive operator gives a nonexpansive map",
            );
        }
        self.give(map, Role::Map);
        self.roles.fixed_points = fixed_points(self.program);
        Ok(())
    }

    /// `in_kernel` are the terms of kernels: a function that is smooth relative to a kernel is one of them.
    fn sum(&mut self, members: &[OracleId], in_kernel: &[OracleId]) -> Result<(), Error> {
        let (program, problem) = (self.program, self.problem);
        let first = |test: &dyn Fn(OracleId) -> bool| members.iter().copied().find(|&id| test(id));
        // With no penalty the other terms are zero, which is not strongly convex.
        let main = first(&|id| problem.penalty().is_none() && self.has_mu(id))
            .or_else(|| first(&|id| program.is_single_valued(id)))
            .or_else(|| first(&|id| self.may_curve(id) && in_kernel.contains(&id)))
            .or_else(|| first(&|id| self.may_curve(id)))
            .or_else(|| first(&|id| !self.is_indicator(id)));
        let Some(main) = main else { return misfit("it declares no function or operator that could be the objective") };
        if !program.oracles[main].operator {
            problem.need_objective()?;
        }
        members.iter().for_each(|&id| self.give(id, Role::Zero));
        self.give(main, Role::Main);
        self.roles.is_shifted = self.is(main, |class| class.linear);
        if self.is(main, |class| class.companions == Some(Companions::Blocks)) {
            let blocks = program.oracles[main].partner.map_or(&[][..], |sum| &program.oracles[sum].terms);
            for (at, &block) in (0..).zip(blocks) {
                self.give(block, Role::Linear(LinearRole::Block { at, count: blocks.len() as u8 }));
            }
        }
        let others: Vec<OracleId> = members.iter().copied().filter(|&id| id != main).collect();
        if problem.penalty().is_none() || self.place_penalty(&others) {
            Ok(())
        } else if program.is_single_valued(main) {
            self.refuse_penalty(members)
        } else {
            self.give(main, Role::Whole);
            Ok(())
        }
    }

    /// Least squares as `loss(A x) + ridge/2 |x|^2 + penalty(x)`.
    fn composition(&mut self, matrix: OracleId, others: &[OracleId]) -> Result<(), Error> {
        let (program, name) = (self.program, &self.program.oracles[matrix].name);
        let Some(model) = self.problem.least_squares() else {
            return misfit(format!(
                "its operator `{name}` stands for the matrix of a least-squares problem, and it gets none here"
            ));
        };
        if others.iter().any(|&id| self.is(id, |class| class.linear)) {
            return misfit("it has several linear operators, and a problem has one matrix");
        }
        self.give(matrix, Role::Linear(LinearRole::Matrix));
        program.oracles[matrix]
            .partner
            .into_iter()
            .for_each(|adjoint| self.give(adjoint, Role::Linear(LinearRole::Adjoint)));
        others.iter().for_each(|&id| self.give(id, Role::Zero));
        let sides = Sides::new(program, matrix);
        let (outer, inner): (Vec<_>, Vec<_>) = others.iter().partition(|&&id| sides.of_member(id) == MatrixSide::Rows);
        match outer[..] {
            [] => {}
            [loss] if self.may_curve(loss) => {
                let Some((centre, dual_sign)) = sides.signs(program, loss) else {
                    let own = &program.oracles[loss].name;
                    return misfit(format!(
                        "it does not show whether `{own}` is the loss or its conjugate; a loss is applied to \
                         `{name}(...)` somewhere in the file"
                    ));
                };
                self.roles.parts[loss] = Some(Part { role: Role::Zero, curvature: 1.0, centre });
                self.roles.dual_sign = Some(dual_sign);
            }
            _ => return misfit(format!("the values of `{name}` can go into one function only, the squared error")),
        }
        if self.problem.penalty().is_some() && !self.place_penalty(&inner) {
            self.refuse_penalty(&inner)?;
        }
        self.place_ridge(model, &inner)?;
        self.roles.is_shifted = others.is_empty();
        self.roles.solved = if others.is_empty() { vec![matrix] } else { Vec::new() };
        self.roles.sides = Some(sides);
        Ok(())
    }

    fn place_ridge(&mut self, model: &LinearModel, members: &[OracleId]) -> Result<(), Error> {
        let fitting = members.iter().copied().filter(|&id| self.may_curve(id));
        let holder = fitting.min_by_key(|&id| (!self.has_mu(id), !self.program.is_single_valued(id)));
        match holder.and_then(|id| self.roles.parts[id].as_mut()) {
            Some(part) => part.curvature = model.ridge(),
            None if model.ridge() > 0.0 => return misfit("it has no function for the ridge term; try least-squares"),
            None => {}
        }
        Ok(())
    }
}

impl Roles {
    pub fn new(program: &Program, steps: &Steps, problem: &Problem<'_>) -> Result<Self, Error> {
        let roles = Roles { parts: vec![None; program.oracles.len()], ..Roles::default() };
        let mut matcher = Matcher { program, problem, roles };
        let declared = declared_problem(program);
        let sums: Vec<&[OracleId]> = steps.kernels().map(|kernel| &program.oracles[kernel].terms[..]).collect();
        let own_term =
            |terms: &[OracleId]| terms.iter().copied().rfind(|&id| matcher.may_curve(id) && !declared.contains(&id));
        let kernels: Vec<_> = sums.iter().filter_map(|&terms| Some((own_term(terms)?, terms))).collect();
        let is_kernel = |id: OracleId| kernels.iter().any(|kernel| kernel.0 == id);
        let is_term = |&id: &OracleId| program.class(id).is_some() && !program.is_companion(id) && !is_kernel(id);
        let mut members: Vec<OracleId> = (0..program.oracles.len()).filter(is_term).collect();
        let is_map = |class: &Class| {
            class.operator && matches!(class.includes[..], [(Property::Lipschitz | Property::Nonexpansive, _)])
        };

        if let Some(at) =
            members.iter().position(|&id| matcher.is(id, |class| class.companions == Some(Companions::Adjoint)))
        {
            let matrix = members.remove(at);
            matcher.composition(matrix, &members)?;
        } else if let ([], &[map]) = (&declared[..], &members[..])
            && matcher.is(map, is_map)
        {
            matcher.fixed_point(map)?;
        } else {
            let members = if declared.is_empty() { members } else { declared };
            matcher.sum(&members, &sums.concat())?;
            matcher.roles.solved = members;
        }
        for (kernel, terms) in kernels {
            let is_relative = terms.iter().any(|&id| matches!(matcher.roles.role(id), Some(Role::Main | Role::Whole)));
            matcher.give(kernel, if is_relative { Role::Negated } else { Role::Zero });
            if !matcher.roles.kernels.contains(&kernel) {
                matcher.roles.kernels.push(kernel);
            }
        }
        Ok(matcher.roles)
    }

    pub fn role(&self, member: OracleId) -> Option<Role> {
        self.parts[member].map(|part| part.role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.parts.iter().flatten().any(|part| part.role == role)
    }
}
