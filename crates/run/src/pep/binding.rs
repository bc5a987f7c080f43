//! Gives the parameters of a file's classes the constants of the parts of a problem that its members stand for.

use std::collections::BTreeMap;

use pepcert_method::{Class, Expr, Name, OracleId, Program, Property};
use pepcert_numerics::tolerance;

use super::arguments::Arguments;
use super::roles::{LinearRole, Part, Role, Roles};
use super::steps::Steps;
use crate::problems::LinearModel;
use crate::{Constants, Error, Problem, Prox, ProxKind, Settings, vector};

pub const SECOND_TERM: &str = "it needs a strongly convex second term, and no penalty or constraint is one";

pub struct ProblemBinding {
    pub roles: Roles,
    /// The parameters that come from the problem.
    pub derived: BTreeMap<Name, f64>,
    /// The parameter that was set from a modulus of strong convexity, and whose modulus that is.
    pub strong_convexity: Option<(Name, Role)>,
    /// beta, if an operator stands for the forward-backward map.
    pub map_step: f64,
    /// Why the problem may lie outside the classes, so that the theorems need not apply.
    pub doubts: Vec<String>,
}

/// The kinds of constant that a problem states.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ConstantKind {
    /// Of the gradient or the operator.
    Lipschitz,
    StrongConvexity,
    Cocoercivity,
    /// How far from monotone it may be.
    Weakness,
    GradientBound,
    Diameter,
}

impl ConstantKind {
    fn of(property: Property) -> Option<ConstantKind> {
        match property {
            Property::Steepest | Property::Lipschitz | Property::Nonexpansive | Property::AlongBlock => {
                Some(ConstantKind::Lipschitz)
            }
            Property::Strong | Property::Lojasiewicz => Some(ConstantKind::StrongConvexity),
            Property::Cocoercive => Some(ConstantKind::Cocoercivity),
            Property::Comonotone | Property::Weak => Some(ConstantKind::Weakness),
            Property::Bounded => Some(ConstantKind::GradientBound),
            Property::Diameter => Some(ConstantKind::Diameter),
            Property::Monotone
            | Property::Indicator
            | Property::Homogeneous
            | Property::Continuous
            | Property::Affine
            | Property::Symmetric
            | Property::Skew => None,
        }
    }
}

/// One parameter of the class of one member.
struct ClassParameter {
    member: OracleId,
    class: &'static Class,
    property: Property,
    kind: ConstantKind,
    name: &'static str,
    value: Expr,
    /// The smoothness along a block, where the data gives it.
    along_block: Option<f64>,
}

/// The coordinates of a block.
pub fn block_range(at: usize, count: usize, dimension: usize) -> std::ops::Range<usize> {
    (at * dimension).div_ceil(count)..((at + 1) * dimension).div_ceil(count)
}

fn slots(program: &Program, roles: &Roles, problem: &Problem<'_>) -> Vec<ClassParameter> {
    let mut slots = Vec::new();
    for (member, oracle) in program.oracles.iter().enumerate().filter(|&(id, _)| !program.is_companion(id)) {
        let (Some(&(class, ref values)), Some(role)) = (oracle.class.as_ref(), roles.role(member)) else { continue };
        for &(property, at) in &class.includes {
            let Some(kind) = ConstantKind::of(property) else { continue };
            // That of a nonexpansive map is 1.
            let name = at.map_or("L", |at| &class.parameters[at].name);
            let value = at.map_or(Expr::integer(1), |at| values[at].clone());
            let model = problem.linear_model().filter(|_| property == Property::AlongBlock && role == Role::Main);
            let range = at.map(|at| block_range(at, values.len(), problem.dimension()));
            let along_block = model.zip(range).and_then(|(model, range)| model.smoothness_along(range));
            slots.push(ClassParameter { member, class, property, kind, name, value, along_block });
        }
    }
    // L comes before mu, which may be written as q * L.
    let is_main = |slot: &ClassParameter| matches!(roles.role(slot.member), Some(Role::Main | Role::Whole));
    slots.sort_by_key(|slot| (!is_main(slot), slot.kind == ConstantKind::StrongConvexity));
    slots
}

impl ClassParameter {
    /// The constant that it must cover, if the problem has it.
    fn constant(&self, Part { role, curvature, .. }: Part, constants: Constants, problem: &Problem<'_>) -> Option<f64> {
        let kind = problem.penalty_kind();
        let slope = if let Some(ProxKind::Lipschitz(slope)) = kind { Some(slope) } else { None };
        let (mu, is_as_known) = (constants.strong_convexity, constants == problem.known_constants());
        match (self.kind, role) {
            // Every problem is monotone.
            (ConstantKind::Weakness, _) => Some(0.0),
            (ConstantKind::StrongConvexity, Role::Main) if self.property == Property::Lojasiewicz && is_as_known => {
                Some(problem.linear_model().map_or(mu, LinearModel::lojasiewicz))
            }
            (ConstantKind::StrongConvexity, Role::Main | Role::Whole) => Some(mu),
            (ConstantKind::StrongConvexity, Role::Negated) => {
                Some(curvature * (1.0 + tolerance::KERNEL_EXCESS) - constants.smoothness?)
            }
            (ConstantKind::Lipschitz, Role::Negated) => Some(curvature - mu),
            (ConstantKind::StrongConvexity, _) | (ConstantKind::Lipschitz, Role::Zero) => Some(curvature),
            (ConstantKind::Cocoercivity, Role::Zero) => Some(1.0 / curvature),
            _ if curvature > 0.0 => None,
            (ConstantKind::GradientBound, Role::Zero) => Some(0.0),
            (ConstantKind::Lipschitz, Role::Main) => self.along_block.filter(|_| is_as_known).or(constants.smoothness),
            (ConstantKind::Lipschitz, Role::Linear(LinearRole::Matrix)) => {
                problem.least_squares().map(LinearModel::norm)
            }
            // |u - beta T u|^2 <= |u|^2 - beta inner(T u, u) for a difference u. The step must be valid for this.
            (ConstantKind::Lipschitz, Role::Map) => {
                let beta = problem.constants().cocoercivity.filter(|&beta| Some(beta) <= constants.cocoercivity)?;
                Some((1.0 - beta * mu).max(f64::EPSILON).sqrt())
            }
            (ConstantKind::Cocoercivity, Role::Main) => constants.cocoercivity,
            (ConstantKind::GradientBound, Role::Main) => constants.lipschitz,
            (ConstantKind::GradientBound, Role::Penalty) => slope,
            (ConstantKind::GradientBound, Role::Whole) => Some(constants.lipschitz? + slope?),
            (ConstantKind::Diameter, Role::Penalty) => match kind? {
                ProxKind::Simplex => Some(std::f64::consts::SQRT_2),
                ProxKind::Indicator(diameter) => Some(diameter).filter(|diameter| diameter.is_finite()),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether a class with this value of the parameter contains everything that has the constant.
    fn covers(&self, value: f64, constant: Option<f64>) -> bool {
        let is_lower_bound = matches!(self.kind, ConstantKind::StrongConvexity | ConstantKind::Cocoercivity);
        constant.is_some_and(|constant| {
            if is_lower_bound {
                value <= constant * (1.0 + tolerance::SHORT_ROUNDING)
            } else {
                value >= constant * (1.0 - tolerance::SHORT_ROUNDING)
            }
        })
    }

    fn requirement(&self) -> &'static str {
        match self.kind {
            ConstantKind::Lipschitz => "a Lipschitz gradient or operator",
            ConstantKind::StrongConvexity => "strong convexity",
            ConstantKind::Cocoercivity => "a cocoercive operator",
            ConstantKind::GradientBound => "a function with bounded subgradients",
            ConstantKind::Diameter => "a bounded constraint set",
            ConstantKind::Weakness => "a monotone operator",
        }
    }
}

/// What a class asks beside its constants: an error if the method means nothing without it, and else a doubt.
fn structure(class: &Class, part: Part, problem: &Problem<'_>) -> Result<Option<&'static str>, Error> {
    let (constants, role) = (problem.constants(), part.role);
    let misfit = |message: &str| Err(Error::Misfit(message.into()));
    let is_support = part.is_zero() || (role == Role::Penalty && problem.penalty().is_some_and(Prox::is_support));
    let is_quadratic = class.asks_for(Property::Affine) && !class.operator;
    let is_symmetric = class.asks_for(Property::Symmetric);
    let is_skew = class.asks_for(Property::Skew);
    Ok(match role {
        _ if is_quadratic && role != Role::Zero && !constants.is_quadratic => {
            Some("it is made for quadratic functions, and this one is not")
        }
        _ if class.asks_for(Property::Homogeneous) && !is_support => {
            Some("it is made for a support function such as a norm, and gets another function")
        }
        Role::Main if is_symmetric && !(constants.is_quadratic && problem.has_objective()) => {
            return misfit("it needs a symmetric linear operator, which only a quadratic function has; try ridge");
        }
        Role::Main if is_skew && !constants.is_skew => {
            return misfit("it needs a skew-symmetric operator; try --problem saddle --lambda 0 --size 100x200");
        }
        Role::Main if (is_symmetric || is_skew) && problem.penalty().is_some() => {
            Some("it is made for a linear operator, and this one has a constant term")
        }
        _ => None,
    })
}

/// The curvature of a kernel's own term: the least that its class allows, and 1 or the most if that is 0.
fn kernel_curvature(own: [Option<f64>; 2], role: Role, problem: &Problem<'_>) -> Result<f64, Error> {
    let [mu, l] = own;
    let least = mu.unwrap_or(0.0) + if role == Role::Negated { problem.need_smoothness()? } else { 0.0 };
    Ok(if least > 0.0 { least } else { l.unwrap_or(1.0).min(1.0) })
}

impl ProblemBinding {
    pub fn new(program: &Program, steps: &Steps, problem: &Problem<'_>, settings: &Settings) -> Result<Self, Error> {
        let mut roles = Roles::new(program, steps, problem)?;
        let mut doubts = Vec::new();
        for (id, part) in roles.parts.iter().enumerate() {
            if let (Some(class), Some(part)) = (program.class(id), part) {
                doubts.extend(structure(class, *part, problem)?.map(String::from));
            }
        }
        let subclasses = (0..program.oracles.len()).filter_map(|id| program.subclass(id));
        doubts.extend(subclasses.map(|class| format!("the facts of its class `{}` cannot be tested", class.name)));
        doubts.dedup();
        let (mut arguments, slots) = (Arguments::new(program), slots(program, &roles, problem));
        let in_classes: Vec<&Name> = slots.iter().flat_map(|slot| arguments.parameters(&slot.value)).collect();
        // L and mu are overridden in the problem, so that a wrapper can still change them for the method inside it.
        let is_own = |slot: &&ClassParameter| roles.sides.is_none() && !roles.kernels.contains(&slot.member);
        let of_problem: Vec<&Name> =
            slots.iter().filter(is_own).flat_map(|own| arguments.parameters(&own.value)).collect();
        let settable = in_classes.iter().filter(|name| !(Settings::is_constant(name) && of_problem.contains(name)));
        let given: BTreeMap<Name, f64> =
            settable.filter_map(|&name| Some((name.clone(), settings.get(name)?))).collect();
        arguments.values.clone_from(&given);

        let mut strong_convexity = None;
        for slot in
            slots.iter().filter(|slot| slot.kind != ConstantKind::Weakness && !roles.kernels.contains(&slot.member))
        {
            let Some(part) =
                roles.parts[slot.member].filter(|part| !part.is_zero() || slot.kind == ConstantKind::StrongConvexity)
            else {
                continue;
            };
            let Some(target) = slot.constant(part, problem.constants(), problem) else { continue };
            // Blocks may share a parameter, which rises until it covers them all.
            let may_rise = slot.property == Property::AlongBlock
                && arguments.evaluate(&slot.value).is_some_and(|value| value < target);
            let mut free = arguments.parameters(&slot.value);
            free.retain(|&name| !given.contains_key(name) && (may_rise || !arguments.values.contains_key(name)));
            if let Some(solved) = free.into_iter().find(|parameter| arguments.solve(&slot.value, parameter, target))
                && slot.kind == ConstantKind::StrongConvexity
            {
                strong_convexity = Some((solved.clone(), part.role));
            }
        }
        for &kernel in &roles.kernels {
            let own = |kind| slots.iter().find(|slot| slot.member == kernel && slot.kind == kind);
            let own = [ConstantKind::StrongConvexity, ConstantKind::Lipschitz]
                .map(|kind| arguments.evaluate(&own(kind)?.value));
            if let Some(part) = &mut roles.parts[kernel] {
                part.curvature = kernel_curvature(own, part.role, problem)?;
            }
        }
        for slot in &slots {
            let Some(part) = roles.parts[slot.member] else { continue };
            let (name, class, mentioned) = (slot.name, &slot.class.name, arguments.parameters(&slot.value));
            let value = arguments.evaluate(&slot.value).unwrap_or(f64::NAN);
            let assumed = slot.constant(part, problem.constants(), problem);
            if !slot.covers(value, assumed) && !mentioned.iter().any(|parameter| given.contains_key(*parameter)) {
                let hint = mentioned
                    .first()
                    .map_or(String::new(), |parameter| format!("; --set {parameter}=VALUE runs it anyway"));
                return Err(Error::Misfit(match assumed {
                    Some(0.0)
                        if slot.kind == ConstantKind::StrongConvexity
                            && matches!(part.role, Role::Zero | Role::Penalty) =>
                    {
                        SECOND_TERM.into()
                    }
                    Some(assumed) => {
                        format!("its class {class} has {name} = {value}, and this problem has {name} = {assumed}")
                    }
                    None => format!("it needs {} ({class}), which this problem lacks{hint}", slot.requirement()),
                }));
            }
            if !slot.covers(value, slot.constant(part, problem.known_constants(), problem)) {
                doubts.push(format!("{name} = {value} is not known to be valid for this problem"));
            }
        }
        for part in roles.parts.iter().flatten().filter(|part| part.role == Role::Negated) {
            if Some(part.curvature) < problem.known_constants().smoothness {
                doubts.push(format!("L = {} is not known to be valid for this problem", part.curvature));
            }
        }
        let mut derived = arguments.values;
        // By convention L is the smoothness, also where an assumption brings it in and no class does.
        if let (Some((&name, (_, true))), Some(l)) =
            (arguments.scalars.get_key_value(&Name::from("L")), problem.constants().smoothness)
            && !in_classes.contains(&name)
        {
            derived.entry(name.clone()).or_insert(l);
        }
        // By convention R is the distance from the start to the solution.
        if let (Some((&name, (_, true))), Some(solution)) =
            (arguments.scalars.get_key_value(&Name::from("R")), problem.solution())
        {
            let distance = vector::distance(problem.start(), solution) * (1.0 + tolerance::DISTANCE_EXCESS);
            if distance > 0.0 && settings.get("R").is_none() {
                derived.entry(name.clone()).or_insert(distance);
            }
        }
        let map_step = problem.constants().cocoercivity.unwrap_or(0.0);
        Ok(Self { roles, derived, strong_convexity, map_step, doubts })
    }
}
