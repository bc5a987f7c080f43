//! A reading of methods on random members of their classes, which owes nothing to the checker of proofs.

use crate::members::{Member, Plane, dot, solve};
use num_traits::ToPrimitive;
use pepcert_algebra::{Rational, Signs};
use pepcert_fixed::unroll::{Arithmetic, Domain, Element, Settings, Unrolled, Value};
use pepcert_method::{Claim, Class, Error, Kind, OracleId, Program};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeMap;

/// The refusal of a run that is outside what statements speak of, as when a value is infinite.
pub const OUTSIDE: &str = "outside the setting";

#[derive(Clone, Default)]
pub struct Point {
    pub at: Plane,
    /// The subgradients that a step or a solution supplies.
    pub supplied: Vec<(OracleId, Plane)>,
}

impl From<Plane> for Point {
    fn from(at: Plane) -> Point {
        Point { at, supplied: Vec::new() }
    }
}

/// The points that steps have made. `None` is a free point of the same family.
pub type Results = BTreeMap<Element, Option<Point>>;

pub struct Concrete<'p> {
    program: &'p Program,
    pub results: Results,
    /// The point at which the run has stopped, since a step may have to make it.
    pub awaited: Option<Element>,
    pub rng: ChaCha8Rng,
    pub members: BTreeMap<OracleId, Member>,
    /// The coordinates of the free points so far.
    pub coordinates: Vec<f64>,
    /// If not empty, the coordinates that the free points get.
    pub chosen: Vec<f64>,
    /// The chance that a parameter is moved from its default.
    variety: f64,
    /// Where every member is least, if they agree.
    center: Option<Plane>,
    /// Where subgradients are taken nearest to.
    wish: Plane,
    /// Convex and smooth functions are multiples of the squared norm, which meet most assumptions on all points.
    round: bool,
}

impl<'p> Concrete<'p> {
    pub fn new(program: &'p Program, seed: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let (variety, round) = (*[0.0, 0.3, 0.8].choose(&mut rng).unwrap(), rng.random_bool(0.2));
        let center = if round { Some([0.0; 2]) } else { rng.random_bool(0.5).then_some([0.25, -0.5]) };
        let (wish, (members, coordinates, chosen, results)) =
            ([(); 2].map(|()| rng.random_range(-2.0..2.0)), Default::default());
        Concrete { program, results, awaited: None, rng, members, coordinates, chosen, variety, center, wish, round }
    }

    pub fn random_point(&mut self) -> Plane {
        let size = *[0.1, 1.0, 1.0, 4.0].choose(&mut self.rng).unwrap();
        self.center.unwrap_or_default().map(|center| center + self.rng.random_range(-size..size))
    }

    fn member_at(&self, member: OracleId, point: &Point) -> Result<&Member, String> {
        Some(&self.members[&member]).filter(|member| member.contains(point.at)).ok_or(OUTSIDE.into())
    }

    /// Where the weighted members and one more have subgradients that add up to zero.
    pub fn solved(&self, terms: &[(f64, OracleId)], more: Option<Member>) -> Result<Point, String> {
        let members = terms.iter().map(|(weight, id)| (*weight, self.members[id])).chain(more.map(|more| (1.0, more)));
        let (at, gradients) = solve(&members.collect::<Vec<_>>()).ok_or(OUTSIDE)?;
        Ok(Point { at, supplied: terms.iter().map(|term| term.1).zip(gradients).collect() })
    }
}

pub fn unweighted(ids: &[OracleId]) -> Vec<(f64, OracleId)> {
    ids.iter().map(|&id| (1.0, id)).collect()
}

impl Arithmetic for Concrete<'_> {
    type Scalar = f64;

    fn number(&self, value: &Rational) -> f64 {
        value.to_f64().unwrap()
    }
    /// What cancels up to rounding is zero.
    fn add(&self, a: &f64, b: &f64) -> f64 {
        if (a + b).abs() < 1e-13 * a.abs() { 0.0 } else { a + b }
    }
    fn mul(&self, a: &f64, b: &f64) -> f64 {
        a * b
    }
    fn negate(&self, a: &f64) -> f64 {
        -a
    }
    fn inverse(&self, a: &f64) -> Option<f64> {
        (*a != 0.0).then(|| a.recip())
    }
    fn sqrt(&self, a: &f64) -> Option<f64> {
        (*a >= 0.0).then(|| a.sqrt())
    }
    fn min(&self, a: &f64, b: &f64) -> f64 {
        f64::min(*a, *b)
    }
    fn floor(&self, a: &f64) -> Option<i64> {
        a.floor().to_i64()
    }
    fn signs(&self, a: &f64) -> Signs {
        a.partial_cmp(&0.0).map_or(Signs::ANY, Signs::of)
    }
}

/// Executes the method's statements, with some of its parameters moved from their defaults.
pub fn execute<'p>(run: &mut Unrolled<'p, Concrete<'p>>) -> Result<(), pepcert_method::Error> {
    run.execute_with(&Settings::new(), &mut |run, input, value| {
        let others =
            [0.0, value / 4.0, value * 0.75, value * 1.5, value * 2.0, value * 5.0, value + 0.125, value + 1.0];
        let Concrete { rng, variety, .. } = &mut run.domain;
        let is_moved = !input.is_tunable && rng.random_bool(*variety);
        let value = if is_moved { *others.choose(rng).unwrap() } else { value };
        run.admit(input, value)
    })
}

/// Such a run for N = 0.
pub fn run_once(domain: Concrete<'_>) -> Result<Unrolled<'_, Concrete<'_>>, pepcert_method::Error> {
    let mut run = Unrolled::start(domain.program, domain, 0);
    execute(&mut run).map(|()| run)
}

impl Domain for Concrete<'_> {
    type Vector = Point;
    type Quantity = f64;

    fn declare(&mut self, member: OracleId, class: &'static Class, parameters: &[f64]) -> Result<(), String> {
        let step = *[1.0, 2.0].choose(&mut self.rng).unwrap();
        let owner = self.program.oracles[member].partner.filter(|&owner| owner < member);
        let drawn = match &*class.name {
            "linear" if let Some(owner) = owner => self.members[&owner].adjoint(),
            "block" if let Some(owner) = owner => self.members[&owner].projection(member - owner - 1),
            "convex" if self.round => Member::pull([0.0; 2], step / 2.0),
            "smooth" if self.round => Member::pull([0.0; 2], step / parameters[0]),
            name => Member::random(name, parameters, self.center, &mut self.rng),
        };
        self.members.insert(member, drawn);
        Ok(())
    }
    fn free_point(&mut self, element: &Element) -> Result<Point, String> {
        let family = element.name.trim_end_matches(".at");
        match self.results.get(element) {
            Some(Some(result)) => return Ok(result.clone()),
            None if self
                .program
                .choices
                .iter()
                .any(|choice| matches!(&choice.target.kind, Kind::Element(own) if *own.text == *family)) =>
            {
                return Err(format!("`{}` is awaited", self.awaited.insert(element.clone())));
            }
            _ => {}
        }
        let (drawn, next) = (self.random_point(), self.coordinates.len());
        let at = self.chosen.get(next..next + 2).map_or(drawn, |chosen| [chosen[0], chosen[1]]);
        self.coordinates.extend(at);
        Ok(at.into())
    }
    fn solution(&mut self, _: &Element, ids: &[OracleId], minimizer: bool) -> Result<Point, String> {
        // Without convexity a stationary point need not be a minimizer, but a common center is one.
        let members = || ids.iter().map(|id| self.members[id]);
        let convex = members().flat_map(|member| member.curves).all(|curve| curve.is_convex());
        if minimizer
            && members().flat_map(|member| member.curves).any(|curve| curve.curvature.iter().any(|&own| own < 0.0))
        {
            return Err(OUTSIDE.into());
        }
        let solution = self.solved(&unweighted(ids), None)?;
        if convex || members().all(|member| member.center() == solution.at) {
            Ok(solution)
        } else {
            Err(OUTSIDE.into())
        }
    }
    fn assume(&mut self, _: &Element, _: usize, _: Value<Self>, _: Signs) -> Result<(), Error> {
        Ok(())
    }
    fn assume_for_all(&mut self, _: &Claim) -> Result<(), String> {
        Ok(())
    }
    fn combine(&mut self, terms: Vec<(f64, Point)>) -> Point {
        [0, 1].map(|axis| terms.iter().map(|(factor, point)| factor * point.at[axis]).sum()).into()
    }
    fn gradient(&mut self, member: OracleId, point: &Point) -> Result<Point, String> {
        let chosen = self.member_at(member, point)?.subgradient(point.at, self.wish);
        Ok(point.supplied.iter().find(|supplied| supplied.0 == member).map_or(chosen, |supplied| supplied.1).into())
    }
    fn proximal(&mut self, ids: &[OracleId], step: &f64, point: &Point) -> Result<Point, String> {
        self.solved(&unweighted(ids), Some(Member::pull(point.at, *step)))
    }
    fn value(&mut self, member: OracleId, point: &Point) -> Result<f64, String> {
        Ok(self.member_at(member, point)?.value(point.at))
    }
    fn inner(&mut self, u: &Point, v: &Point) -> f64 {
        dot(u.at, v.at)
    }
    fn total(&mut self, constant: f64, terms: Vec<(f64, f64)>) -> f64 {
        terms.iter().fold(constant, |sum, (factor, quantity)| sum + factor * quantity)
    }
    fn least(&mut self, quantities: Vec<f64>) -> Result<f64, String> {
        Ok(quantities.into_iter().fold(f64::INFINITY, f64::min))
    }
}
