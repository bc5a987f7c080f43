//! Reads a class of the prelude, with its traits.

use crate::resolve::{Body, count, plain_name};
use crate::source::{Result, fail};
use crate::syntax::{ClassLine, ClassSyntax, FactSyntax, Note, Path};
use crate::{Axiom, Class, Companions, Kind, Motion, Property, Reach, Spectrum, Type, Var};

/// How many blocks a class with that trait may have.
pub const BLOCKS: std::ops::RangeInclusive<usize> = 2..=9;

/// One class, or one for each number of blocks.
pub(super) fn read(syntax: &ClassSyntax) -> Result<Vec<Class>> {
    let Some(ClassLine::Member { operator, name: member, base: None, .. }) = syntax.lines.first() else {
        return fail(syntax.span, "a class of the prelude begins with its member, which has no base");
    };
    let parameters = syntax.parameters.iter().map(|name| Var::fresh(name, Type::Scalar, false)).collect();
    let mut class = Class { name: (*syntax.name).into(), parameters, operator: *operator, ..Class::default() };
    for line in &syntax.lines {
        if let ClassLine::Note(Note::Traits(traits)) = line {
            traits.iter().try_for_each(|own| add_trait(&mut class, own))?;
        }
    }
    class.single_valued |= class.linear;
    class.full_domain |= class.single_valued;
    class.invex |= class.convex;
    let body = Body::of_class(&class, member, &class.parameters);
    class.conditions = body.scalar_conditions(&syntax.conditions, &[])?;
    for line in &syntax.lines[1..] {
        match line {
            ClassLine::Note(Note::Traits(_)) => {}
            ClassLine::Note(Note::Means(wording)) => class.wording.clone_from(wording),
            ClassLine::Note(Note::Proximal(conditions)) => {
                class.proximal = true;
                class.step_conditions = body.scalar_conditions(conditions, std::slice::from_ref(Class::step()))?;
            }
            ClassLine::Note(Note::Includes(properties)) => {
                class.includes = properties.iter().map(|own| property(&class, own)).collect::<Result<_>>()?;
            }
            ClassLine::Fact(fact) if has_mark(fact, "tangent") => {
                class.above_tangent = Some(axiom(&class, &body, fact)?)
            }
            ClassLine::Fact(fact) => {
                if has_mark(fact, "limiting") {
                    class.at_equal_curvatures = Some(class.axioms.len());
                }
                class.axioms.push(axiom(&class, &body, fact)?);
            }
            ClassLine::Note(Note::Does(_)) | ClassLine::Member { .. } => {
                return fail(syntax.span, "this class has a line that no class can have");
            }
        }
    }
    if class.companions == Some(Companions::Blocks) {
        return Ok(BLOCKS.map(|blocks| with_blocks(&class, blocks)).collect());
    }
    Ok(vec![class])
}

/// The position of the parameter that each argument names.
fn positions(class: &Class, path: &Path) -> Result<Vec<usize>> {
    let position = |argument| {
        let name = plain_name(argument)?;
        match class.parameters.iter().position(|parameter| *parameter.name == *name) {
            Some(position) => Ok(position),
            None => fail(path.span, format!("the class has no parameter `{name}`")),
        }
    };
    path.arguments.iter().map(position).collect()
}

fn add_trait(class: &mut Class, path: &Path) -> Result<()> {
    match (&*path.name, &positions(class, path)?[..]) {
        ("single_valued", []) => class.single_valued = true,
        ("full_domain", []) => class.full_domain = true,
        ("linear", []) => class.linear = true,
        ("indicator", []) => class.indicator = true,
        ("convex", []) => class.convex = true,
        ("invex", []) => class.invex = true,
        ("interpolable", []) => class.interpolable = true,
        ("interpolable_without_values", []) => class.interpolable_without_values = true,
        ("adjoint", []) => class.companions = Some(Companions::Adjoint),
        ("blocks", []) => class.companions = Some(Companions::Blocks),
        ("block", []) => class.block = true,
        ("curve", []) => class.of_time = Some(Motion::Curve),
        ("velocity", []) => class.of_time = Some(Motion::Velocity),
        ("most_curvature", &[most]) => class.most_curvature = Some(most),
        ("least_curvature", &[least]) => class.least_curvature = Some(least),
        ("spectrum", &[most]) => class.spectrum = Some(Spectrum { least: None, most }),
        ("spectrum", &[least, most]) => class.spectrum = Some(Spectrum { least: Some(least), most }),
        _ => return fail(path.span, "there is no such trait"),
    }
    Ok(())
}

fn property(class: &Class, path: &Path) -> Result<(Property, Option<usize>)> {
    let (property, constants) = match &*path.name {
        "monotone" => (Property::Monotone, 0),
        "strong" => (Property::Strong, 1),
        "lojasiewicz" => (Property::Lojasiewicz, 1),
        "weak" => (Property::Weak, 1),
        "steepest" => (Property::Steepest, 1),
        "along_block" => (Property::AlongBlock, 1),
        "lipschitz" => (Property::Lipschitz, 1),
        "nonexpansive" => (Property::Nonexpansive, 0),
        "cocoercive" => (Property::Cocoercive, 1),
        "comonotone" => (Property::Comonotone, 1),
        "bounded" => (Property::Bounded, 1),
        "indicator" => (Property::Indicator, 0),
        "diameter" => (Property::Diameter, 1),
        "homogeneous" => (Property::Homogeneous, 0),
        "continuous" => (Property::Continuous, 0),
        "affine" => (Property::Affine, 0),
        "symmetric" => (Property::Symmetric, 0),
        "skew" => (Property::Skew, 0),
        _ => return fail(path.span, "there is no such property"),
    };
    count(path, 0, constants)?;
    Ok((property, positions(class, path)?.first().copied()))
}

fn has_mark(fact: &FactSyntax, mark: &str) -> bool {
    fact.marks.iter().any(|own| own == mark)
}

fn axiom(class: &Class, body: &Body, fact: &FactSyntax) -> Result<Axiom> {
    let mut axiom = body.fact(fact)?;
    let (slack, _) = axiom.statement.slack();
    let asks_partner = slack.any(&mut |part| matches!(part.kind, Kind::Oracle(_, Axiom::PARTNER)));
    axiom.characteristic = !has_mark(fact, "implied");
    axiom.reach = match &axiom.slots[..] {
        [first, second] if first.is_solution && !second.is_solution => Reach::FromSolution,
        slots if !(1..=2).contains(&slots.len()) || slots.iter().any(|slot| slot.is_solution) => {
            return fail(
                fact.span,
                "a fact of the prelude has one or two points, and only the first of two is a solution",
            );
        }
        _ if asks_partner && class.block => Reach::OfPartner,
        _ if asks_partner => Reach::ToPartner,
        _ if has_mark(fact, "absolute") => Reach::Absolute,
        _ => Reach::Relative,
    };
    // The function may be taken to be finite where an axiom asks only for its value; `docs/meaning.md` says why.
    for slot in &mut axiom.slots {
        let is_in_domain = class.full_domain || axiom.statement.mentions(slot.value.id);
        slot.needs_gradient = axiom.statement.mentions(slot.gradient.id) || !is_in_domain;
    }
    Ok(axiom)
}

/// The class with its one parameter written out for each block.
fn with_blocks(class: &Class, blocks: usize) -> Class {
    let each = &class.parameters[0];
    let numbered = |block| Var::fresh(&format!("{}{block}", each.name), Type::Scalar, false);
    let parameters: Vec<Var> = (1..=blocks).map(numbered).collect();
    let mut conditions = Vec::new();
    for parameter in &parameters {
        conditions.extend(class.conditions.iter().map(|own| own.substitute(&[(each.id, parameter.expr())])));
    }
    let mut includes = Vec::new();
    for &(property, constant) in &class.includes {
        match constant {
            Some(_) => includes.extend((0..blocks).map(|block| (property, Some(block)))),
            None => includes.push((property, None)),
        }
    }
    Class { parameters, conditions, includes, ..class.clone() }
}
