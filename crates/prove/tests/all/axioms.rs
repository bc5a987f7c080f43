//! The class inequalities are the checker's only axioms, so each is tried on concrete functions and operators.

use crate::concrete::{Concrete, run_once};
use crate::experiments::Trial;
use crate::members::{Member, Plane, dot, plus};
use pepcert_algebra::{Signs, integer};
use pepcert_catalogue::load_text;
use pepcert_fixed::unroll::{Domain, Value};
use pepcert_method::{Axiom, Class, Companions, Condition, Expr, Kind, OracleId, Program, Reach, Span, Type};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::LazyLock;

const DRAWS: u64 = 800;
/// A search for one example may take more.
const SEARCH: u64 = 20_000;
const NUMBERS: [&str; 8] = ["-2", "0", "0.02", "0.25", "0.9", "1", "1", "3"];

/// Methods that only declare a member of one class, with various parameters. Its adjoint or its blocks follow it.
struct Declarations(Vec<Program>);

static DECLARED: LazyLock<Vec<Declarations>> =
    LazyLock::new(|| pepcert_method::prelude::classes().map(Declarations::new).collect());

impl Declarations {
    fn new(class: &Class) -> Declarations {
        let (mut rng, kind) = (ChaCha8Rng::seed_from_u64(0), if class.operator { "operator" } else { "function" });
        let declaration = |_| {
            let numbers: Vec<_> = class.parameters.iter().map(|_| *NUMBERS.choose(&mut rng).unwrap()).collect();
            // With mu = L, this inequality has a zero divisor.
            if ["smooth_strongly_convex", "quadratic"].contains(&&*class.name) && numbers[0] == numbers[1] {
                return None;
            }
            let numbers = if numbers.is_empty() { String::new() } else { format!("({})", numbers.join(", ")) };
            let program = load_text("one", &format!("method one\n{kind} f: {}{numbers}\n", class.name), None).unwrap();
            let is_valid = run_once(Concrete::new(&program, 0)).is_ok();
            is_valid.then_some(program)
        };
        Declarations((0..1_000).filter_map(declaration).take(23).collect())
    }

    fn draw(&self, seed: u64) -> Trial<'_> {
        let program = &self.0[seed as usize % self.0.len()];
        run_once(Concrete::new(program, seed)).unwrap()
    }

    fn of(name: &str) -> &'static Declarations {
        &DECLARED[pepcert_method::prelude::classes().position(|class| &*class.name == name).unwrap()]
    }
}

/// One of the members that a declaration makes.
#[derive(Clone, Copy)]
struct Subject {
    declarations: &'static Declarations,
    id: OracleId,
    class: &'static Class,
}

fn subjects() -> impl Iterator<Item = Subject> {
    DECLARED.iter().flat_map(|declarations| {
        let program = &declarations.0[0];
        (0..program.oracles.len()).filter_map(move |id| Some(Subject { declarations, id, class: program.class(id)? }))
    })
}

fn axioms() -> impl Iterator<Item = (Subject, &'static Axiom)> {
    subjects().flat_map(|subject| subject.class.axioms.iter().map(move |axiom| (subject, axiom)))
}

/// A random point of the domain, often on a kink or an edge.
fn point(member: &Member, domain: &mut Concrete) -> Plane {
    let drawn = domain.random_point();
    [0, 1].map(|axis| {
        let (curve, radius) = (member.curves[axis], member.curves[axis].radius.unwrap_or(f64::INFINITY));
        let special = [0.0, 0.0, 0.0, curve.knee, 2.0 * curve.knee].choose(&mut domain.rng).unwrap() + curve.center;
        let at = if domain.rng.random_bool(0.25) { special } else { drawn[axis] };
        at.clamp(curve.center - radius, curve.center + radius)
    })
}

/// What is done to a draw before an axiom is evaluated in it.
#[derive(Clone, Copy)]
enum Change {
    None,
    Member(OracleId, fn(&mut Member)),
    /// The first point need not be a minimizer.
    AnyStart,
    /// Both points move, and keep their values and gradients.
    Shift,
}

impl Subject {
    fn name(&self) -> String {
        let (program, owner) = (&self.declarations.0[0], self.declarations.0[0].class(0).unwrap());
        format!("{} of {}/{}", program.oracles[self.id].name, owner.name, owner.parameters.len())
    }

    /// The slack of a form of the axiom at a random pair, and whether the two points differ.
    fn slack(&self, axiom: &Axiom, statement: &Condition, seed: u64, change: Change) -> (f64, bool) {
        let mut run = self.declarations.draw(seed);
        if let Change::Member(id, spoil) = change {
            spoil(run.domain.members.get_mut(&id).unwrap());
        }
        let member = run.domain.members[&self.id];
        let mut u = point(&member, &mut run.domain);
        if axiom.reach == Reach::FromSolution && !matches!(change, Change::AnyStart) {
            let center = member.center();
            let nearer = [u, [u[0], center[1]], [center[0], u[1]], center];
            let is_solution = |at: &Plane| match self.class.operator {
                true => member.subgradient(*at, [0.0; 2]) == [0.0; 2],
                false => member.value(*at) <= member.value(center),
            };
            u = nearer.into_iter().find(is_solution).unwrap();
        }
        let v = if seed.is_multiple_of(5) { u } else { point(&member, &mut run.domain) };
        let mut values = Vec::new();
        for (slot, at) in axiom.slots.iter().zip([u, v]) {
            let gradient = member.subgradient(at, run.domain.random_point());
            let shifted = plus(at, f64::from(matches!(change, Change::Shift)), [1.0, -2.0]);
            values.push((&slot.point, Value::Vector(shifted.into())));
            values.push((&slot.gradient, Value::Vector(gradient.into())));
            values.push((&slot.value, Value::Quantity(member.value(at))));
        }
        let (slack, signs) = run.program.for_member(self.id, statement, &[]).slack();
        let slack = run.with_values(values, |run| run.quantity(&slack)).unwrap_or(f64::NAN);
        (if signs == Signs::ZERO { -slack.abs() } else { slack }, u != v)
    }

    fn fails(&self, axiom: &Axiom, statement: &Condition, seed: u64, change: Change) -> bool {
        self.slack(axiom, statement, seed, change).0 < -1e-6
    }
}

#[test]
fn each_axiom_holds_on_members_of_its_class_and_is_tight_on_some() {
    assert!(subjects().any(|subject| subject.class.block));
    for (subject, axiom) in axioms() {
        let name = format!("`{}` for {}", axiom.name, subject.name());
        let slack = |seed| subject.slack(axiom, &axiom.statement, seed, Change::None);
        for seed in 0..if subject.class.block { DRAWS / 4 } else { DRAWS } {
            assert!(slack(seed).0 > -1e-9, "{name} fails in draw {seed}");
        }
        let is_tight = (0..SEARCH).map(slack).any(|(slack, differ)| differ && slack < 1e-9);
        assert!(is_tight || !axiom.characteristic, "{name} is never tight");
    }
}

#[test]
fn each_axiom_fails_outside_its_class() {
    let spoilers: [fn(&mut Member); 4] = [
        |member| member.curves[0].curvature[1] += 8.0,
        |member| member.curves[0].curvature = [-8.0; 2],
        |member| member.curves[0].radius = None,
        |member| member.curves.iter_mut().for_each(|curve| curve.curvature = [1e-3; 2]),
    ];
    for (subject, axiom) in axioms() {
        let partner = subject.declarations.0[0].oracles[subject.id].partner;
        // `partition` speaks of the blocks, and `block_smooth` of the function.
        let spoiled = match &*axiom.name {
            "partition" => 1,
            "block_smooth" => partner.unwrap(),
            _ => subject.id,
        };
        let fails = |seed, spoil| subject.fails(axiom, &axiom.statement, seed, Change::Member(spoiled, spoil));
        let can_fail = (0..DRAWS).any(|seed| spoilers.into_iter().any(|spoil| fails(seed, spoil)));
        assert!(can_fail, "`{}` for {} cannot fail", axiom.name, subject.name());
    }
}

#[test]
fn the_reach_of_each_axiom_is_as_stated() {
    for (subject, axiom) in axioms() {
        let slack = |seed, change| subject.slack(axiom, &axiom.statement, seed, change).0;
        let fits = match axiom.reach {
            Reach::Relative => {
                (0..20).all(|seed| (slack(seed, Change::Shift) - slack(seed, Change::None)).abs() < 1e-9)
            }
            // From any other start, `lojasiewicz` is only weaker.
            Reach::FromSolution => {
                &*axiom.name == "lojasiewicz" || (0..DRAWS).any(|seed| slack(seed, Change::AnyStart) < -1e-6)
            }
            _ => true,
        };
        assert!(fits, "`{}` for {}", axiom.name, subject.name());
    }
}

/// So no constant in the inequalities is more cautious than the class needs.
#[test]
fn each_parameter_is_within_one_percent_of_breaking_a_characteristic_axiom() {
    // The constants of a block-smooth function are those of its blocks.
    for subject in subjects().filter(|subject| subject.class.companions != Some(Companions::Blocks)) {
        for parameter in &subject.class.parameters {
            let mut changed = Vec::new();
            for (axiom, percent) in subject.class.axioms.iter().flat_map(|axiom| [(axiom, 99), (axiom, 101)]) {
                let factor =
                    Expr::new(Kind::Number(integer(percent) / integer(100)), Vec::new(), Type::Scalar, Span::NONE);
                let value = Expr::new(Kind::Product, vec![factor, parameter.expr()], Type::Scalar, Span::NONE);
                changed.extend(
                    axiom.characteristic.then(|| (axiom, axiom.statement.substitute(&[(parameter.id, value)]))),
                );
            }
            let fails =
                |seed| changed.iter().any(|(axiom, statement)| subject.fails(axiom, statement, seed, Change::None));
            assert!((0..SEARCH).any(fails), "{} for {}", parameter.name, subject.name());
        }
    }
}

fn is_near(u: Plane, v: Plane) -> bool {
    (0..2).all(|axis| (u[axis] - v[axis]).abs() < 1e-7)
}

#[test]
fn the_traits_of_each_class_are_those_of_its_members() {
    for subject @ Subject { class, .. } in subjects() {
        let mut found = [true; 5];
        for seed in 0..DRAWS / 2 {
            let mut domain = subject.declarations.draw(seed).domain;
            let member = domain.members[&subject.id];
            let (u, v) = (point(&member, &mut domain), point(&member, &mut domain));
            let at = |point| member.subgradient(point, [9.0; 2]);
            let affine = is_near(at(plus(u, 3.0, plus(v, -1.0, u))), plus(at(u), 3.0, plus(at(v), -1.0, at(u))));
            let own = [
                at(u) == member.subgradient(u, [-9.0; 2]),
                member.contains([100.0; 2]),
                !class.operator && member.value(u) == 0.0,
                affine && is_near(at([0.0; 2]), [0.0; 2]),
                affine && !class.block,
            ];
            found = std::array::from_fn(|at| found[at] && own[at]);
        }
        let stated = [class.single_valued, class.full_domain, class.indicator, class.linear, class.spectrum.is_some()];
        assert_eq!(stated, found, "{}", subject.name());
    }
}

/// The traits that other rules than a class's own axioms rest on.
#[test]
fn convexity_and_the_bounds_on_curvature_are_those_of_the_members() {
    for subject @ Subject { class, id, .. } in subjects().filter(|subject| !subject.class.operator) {
        let mut is_convex = true;
        for seed in 0..SEARCH {
            if seed >= DRAWS && is_convex == class.convex {
                break;
            }
            let mut run = subject.declarations.draw(seed);
            let member = run.domain.members[&id];
            let [u, v] = [(); 2].map(|()| point(&member, &mut run.domain));
            let step = plus(u, -1.0, v);
            let divergence = member.value(u) - member.value(v) - dot(member.subgradient(v, [0.0; 2]), step);
            let arguments = &run.program.oracles[id].class.as_ref().unwrap().1;
            let mut excess = |at: usize| divergence - run.scalar(&arguments[at]).unwrap() / 2.0 * dot(step, step);
            assert!(class.most_curvature.is_none_or(|at| excess(at) < 1e-9), "{} in draw {seed}", subject.name());
            assert!(class.least_curvature.is_none_or(|at| excess(at) > -1e-9), "{} in draw {seed}", subject.name());
            is_convex &= divergence > -1e-9;
        }
        assert_eq!(class.convex, is_convex, "{}", subject.name());
    }
}

/// The proximal map has one value if it always leads from `u + step * gu` back to u.
#[test]
fn proximal_maps_have_one_value_exactly_where_the_class_says_so() {
    for subject @ Subject { class, id, .. } in subjects().filter(|subject| subject.id == 0) {
        // Whether the class allows the step, and whether it leads back.
        let round_trip = |seed| {
            let mut run = subject.declarations.draw(seed);
            let (member, step) =
                (run.domain.members[&id], *[0.25, 0.5, 1.0, 4.0, 30.0].choose(&mut run.domain.rng).unwrap());
            let u = point(&member, &mut run.domain);
            let start = plus(u, step, member.subgradient(u, run.domain.random_point()));
            let is_back = run.domain.proximal(&[id], &step, &start.into()).is_ok_and(|back| is_near(back.at, u));
            let allowed = run.with_values(vec![(Class::step(), Value::Scalar(step))], |run| {
                class.step_conditions.iter().all(|own| run.holds(&run.program.for_member(id, own, &[])).unwrap())
            });
            (class.proximal && allowed, is_back)
        };
        for seed in 0..DRAWS / 8 {
            assert_ne!(round_trip(seed), (true, false), "{} in draw {seed}", subject.name());
        }
        let is_restricted = !class.proximal || !class.step_conditions.is_empty();
        // Of `linear` matrices, few are singular after a step; the class holds those of `symmetric_linear(-L, L)`.
        let needs_it =
            &*class.name == "linear" || (0..SEARCH).take_while(|_| is_restricted).any(|seed| !round_trip(seed).1);
        assert_eq!(is_restricted, needs_it, "{}", subject.name());
    }
}

/// An axiom of a narrower class would pass the other tests if the members were all from that class.
#[test]
fn the_members_are_not_all_from_a_narrower_class() {
    type Sign = fn(&Member, [Plane; 2]) -> bool;
    let has_kink: Sign = |member, [u, _]| member.subgradient(u, [9.0; 2]) != member.subgradient(u, [-9.0; 2]);
    let is_not_monotone: Sign = |member, [u, _]| {
        let slope = |at: i32| member.subgradient(plus(u, f64::from(at) / 10.0, [1.0, 0.0]), [0.0; 2])[0];
        (0..60).any(|at| slope(at + 1) < slope(at) - 1e-6)
    };
    let is_not_normal: Sign = |member, _| (member.matrix[0][1].abs() - member.matrix[1][0].abs()).abs() > 0.1;
    let turns: Sign = |member, _| (member.matrix[0][1] - member.matrix[1][0]).abs() > 0.1;
    // With no curvature beside the matrix, its largest eigenvalue is then the sum of two block constants.
    let couples_blocks: Sign = |member, _| {
        let [[a, b], [_, d]] = member.matrix;
        member.blocks[0] != member.blocks[1] && b > 0.0 && (a * d - b * b).abs() < 1e-12
    };
    let signs = [
        (has_kink, &["quadratic_growth", "support", "weakly_convex"][..]),
        (
            is_not_monotone,
            &["restricted_secant", "smooth_lojasiewicz", "negatively_comonotone", "nonexpansive", "symmetric_linear"],
        ),
        (is_not_monotone, &["weakly_convex", "smooth_weakly_convex", "smooth_star_convex", "smooth_quasar_convex"]),
        (is_not_monotone, &["weak_minty"]),
        (turns, &["weak_minty"]),
        (is_not_normal, &["linear"]),
        (
            turns,
            &["strongly_monotone_cocoercive", "strongly_monotone_lipschitz", "negatively_comonotone", "skew_linear"],
        ),
        (couples_blocks, &["block_smooth_convex"]),
    ];
    for (sign, name) in signs.into_iter().flat_map(|(sign, names)| names.iter().map(move |name| (sign, name))) {
        let shows = |seed| {
            let mut domain = Declarations::of(name).draw(seed).domain;
            let member = domain.members[&0];
            sign(&member, [(); 2].map(|()| point(&member, &mut domain)))
        };
        assert!((0..DRAWS).filter(|&seed| shows(seed)).count() >= 3, "{name}");
    }
}
