//! Shows that a formula meets the facts of a class that a file declares, at all points.
//!
//! Without a turn, a formula acts on each coordinate alone. So the slack of a fact is a constant c plus one function q
//! of each coordinate of its points, with q(0) = 0, and in dimension d the fact holds if c/d + q is nowhere negative.
//! With a turn the dimension is 2, and q takes both coordinates.
//!
//! For a linear map, q is a quadratic form. A bend cuts the graph into three straight pieces, and q is quadratic while
//! each point stays on one piece.

use super::concrete::{AnswerSource, Concrete};
use super::formula::Explicit;
use super::positive::{IntervalMatrix, is_copositive, is_semidefinite};
use crate::unroll::{Arithmetic, Enclosures, Unrolled, Value};
use crate::{Interval, Real};
use pepcert_algebra::{Rational, Signs};
use pepcert_method::{Axiom, Error, Expr, Kind, OracleId, Result, Type};

/// The most points of a fact that may move over a graph with a bend.
const MAX_ON_BEND: usize = 2;

/// A point of the graph: its coordinates, and the bend there.
#[derive(Clone)]
struct GraphPoint {
    point: Vec<Interval>,
    bend: Vec<Interval>,
}

/// A straight piece of a graph on the line, in the pairs (point, bend): `start + t * direction` for t from 0 on.
struct Piece {
    start: [Interval; 2],
    direction: [Interval; 2],
    /// t ends at 1.
    is_bounded: bool,
}

struct FactTest<'r, 'a> {
    run: &'r mut Unrolled<'a, Concrete<'a>>,
    formula: &'r Explicit,
    fact: &'r Axiom,
    slack: Expr,
    signs: Signs,
    /// The slots whose points move. The others are solutions, and stay at the origin.
    moving: Vec<usize>,
    real: Enclosures,
}

/// An error unless each fact of the member's subclass is shown to hold. `arguments` are those of the subclass.
pub(super) fn check_facts<'a>(
    run: &mut Unrolled<'a, Concrete<'a>>,
    member: OracleId,
    arguments: &[Real],
) -> Result<()> {
    let program = run.program;
    let Some(class) = program.subclass(member) else { return Ok(()) };
    let fault = |message: String| Err(Error::new(program.oracles[member].span, message));
    let Some(AnswerSource::Formula(formula)) = run.domain.members.get(&member).map(|own| &own.source) else {
        return fault(format!("only a formula can be shown to lie in `{}`", class.name));
    };
    let formula = Explicit::clone(formula);
    for fact in class.facts() {
        let values = class.parameters.iter().zip(arguments.iter().cloned().map(Value::Scalar)).collect();
        if !run.with_values(values, |run| holds(run, member, &formula, fact))? {
            return fault(format!("the formula is not shown to meet `{}` of `{}`", fact.name, class.name));
        }
    }
    Ok(())
}

fn holds<'a>(run: &mut Unrolled<'a, Concrete<'a>>, member: OracleId, formula: &Explicit, fact: &Axiom) -> Result<bool> {
    let oracle = &run.program.oracles[member];
    let (slack, signs) =
        fact.statement.filled(&[], &[member, oracle.partner.unwrap_or(member)], oracle.span).as_number();
    let has_extremum = slack.any(&mut |part| matches!(part.kind, Kind::Min | Kind::Max) && part.ty != Type::Scalar);
    let asks_elsewhere = slack.any(&mut |part| matches!(part.kind, Kind::Oracle(..)));
    if has_extremum || (asks_elsewhere && formula.bends()) {
        return Ok(false);
    }
    // If the origin may not be the only solution, the fact is asked to hold with any point in its place.
    let stays = |at: usize| fact.slots[at].is_solution && formula.is_zero_only_at_origin();
    let moving = (0..fact.slots.len()).filter(|&at| !stays(at)).collect();
    let real = run.domain.intervals;
    let mut test = FactTest { run, formula, fact, slack, signs, moving, real };
    if formula.bends() { test.on_pieces() } else { test.on_linear_map() }
}

impl FactTest<'_, '_> {
    fn minus(&self, a: &Interval, b: &Interval) -> Interval {
        self.real.add(a, &b.negated())
    }

    fn ratio(&self, numerator: usize, denominator: usize) -> Interval {
        self.real.number(&Rational::new(numerator.into(), denominator.into()))
    }

    /// The slack with the moving points at these places.
    fn slack_at(&mut self, places: &[GraphPoint]) -> Result<Interval> {
        let zeros = vec![self.real.integer(0); self.formula.axes()];
        let origin = GraphPoint { point: zeros.clone(), bend: zeros };
        let mut values = Vec::new();
        for (at, slot) in self.fact.slots.iter().enumerate() {
            let place = self.moving.iter().position(|&own| own == at).and_then(|own| places.get(own));
            let place = place.unwrap_or(&origin);
            let (gradient, value) = self.formula.answer(&place.point, &place.bend);
            values.push((&slot.point, Value::Vector(self.run.domain.vector(place.point.clone()))));
            values.push((&slot.gradient, Value::Vector(self.run.domain.vector(gradient))));
            values.push((&slot.value, Value::Quantity(value)));
        }
        self.run.with_values(values, |run| run.quantity(&self.slack))
    }

    /// The M with `(1, t) M (1, t) = slack_at(places(t))`, for a slack that is quadratic in t.
    fn matrix(&mut self, count: usize, places: impl Fn(&[i64]) -> Vec<GraphPoint>) -> Result<IntervalMatrix> {
        let mut at = |steps: &[usize]| {
            let t: Vec<i64> = (0..count).map(|axis| steps.iter().filter(|&&own| own == axis).count() as i64).collect();
            self.slack_at(&places(&t))
        };
        let constant = at(&[])?;
        let once = (0..count).map(|axis| at(&[axis])).collect::<Result<Vec<_>>>()?;
        let mut twice = Vec::new();
        for row in 0..count {
            twice.push((0..=row).map(|column| at(&[row, column])).collect::<Result<Vec<_>>>()?);
        }
        let half = self.ratio(1, 2);
        let mut matrix = vec![vec![constant.clone(); count + 1]; count + 1];
        for row in 0..count {
            for column in 0..=row {
                let second =
                    self.minus(&self.minus(&twice[row][column], &once[row]), &self.minus(&once[column], &constant));
                matrix[row + 1][column + 1] = self.real.mul(&half, &second);
                matrix[column + 1][row + 1] = matrix[row + 1][column + 1].clone();
            }
            let first = self.minus(&self.minus(&once[row], &constant), &matrix[row + 1][row + 1]);
            matrix[0][row + 1] = self.real.mul(&half, &first);
            matrix[row + 1][0] = matrix[0][row + 1].clone();
        }
        Ok(matrix)
    }

    /// Whether the fact holds, given a test that `c/d + q` is nowhere negative.
    fn decide(
        &self,
        constant: &Interval,
        matrix: &IntervalMatrix,
        is_nonnegative: impl Fn(&IntervalMatrix) -> bool,
    ) -> bool {
        if self.signs == Signs::ZERO {
            return constant.signs() == Signs::ZERO
                && matrix.iter().flatten().all(|entry| entry.signs() == Signs::ZERO);
        }
        // Of a strict inequality, half the constant is held back.
        let parts = self.run.domain.dimension() * if self.signs == Signs::POSITIVE { 2 } else { 1 };
        let mut matrix = matrix.clone();
        matrix[0][0] = self.minus(&matrix[0][0], &self.real.mul(&self.ratio(parts - 1, parts), constant));
        constant.signs().implies(self.signs) && is_nonnegative(&matrix)
    }

    fn on_linear_map(&mut self) -> Result<bool> {
        let (axes, real) = (self.formula.axes(), self.real);
        let place = |t: &[i64]| GraphPoint {
            point: t.iter().map(|&coordinate| real.integer(coordinate)).collect(),
            bend: vec![real.integer(0); axes],
        };
        let matrix = self.matrix(axes * self.moving.len(), |t| t.chunks(axes).map(place).collect())?;
        Ok(self.decide(&matrix[0][0], &matrix, |matrix| is_semidefinite(&real, matrix)))
    }

    fn on_pieces(&mut self) -> Result<bool> {
        if self.moving.len() > MAX_ON_BEND {
            return Ok(false);
        }
        let real = self.real;
        let [zero, one, two] = [0, 1, 2].map(|number| real.integer(number));
        let knee = self.formula.knee();
        let other_knee = knee.each_ref().map(Interval::negated);
        let pieces = [
            Piece { start: other_knee.clone(), direction: [one.negated(), zero.clone()], is_bounded: false },
            Piece { start: other_knee, direction: knee.each_ref().map(|own| real.mul(&two, own)), is_bounded: true },
            Piece { start: knee, direction: [one, zero], is_bounded: false },
        ];
        let constant = self.slack_at(&[])?;
        let count = self.moving.len();
        for choice in 0..pieces.len().pow(count as u32) {
            let chosen: Vec<&Piece> = (0..count).map(|at| &pieces[choice / 3_usize.pow(at as u32) % 3]).collect();
            let place = |(piece, &t): (&&Piece, &i64)| {
                let at =
                    |part: usize| real.add(&piece.start[part], &real.mul(&real.integer(t), &piece.direction[part]));
                GraphPoint { point: vec![at(0)], bend: vec![at(1)] }
            };
            let matrix = self.matrix(count, |t| chosen.iter().zip(t).map(place).collect())?;
            let bounded: Vec<bool> = chosen.iter().map(|piece| piece.is_bounded).collect();
            if !self.decide(&constant, &matrix, |matrix| is_copositive(&real, &on_generators(&real, matrix, &bounded)))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The form on the corners (1, t) and the rays (0, t) of the box in which t lies. They generate each (1, t) in it.
fn on_generators(real: &Enclosures, matrix: &IntervalMatrix, bounded: &[bool]) -> IntervalMatrix {
    // Each generator lists its entries that are 1.
    let mut corners = vec![vec![0]];
    let mut rays = Vec::new();
    for (axis, &is_bounded) in (1..).zip(bounded) {
        if is_bounded {
            corners.extend(corners.clone().into_iter().map(|corner| [corner, vec![axis]].concat()));
        } else {
            rays.push(vec![axis]);
        }
    }
    let generators = [corners, rays].concat();
    let pairing = |left: &[usize], right: &[usize]| {
        let entries = left.iter().flat_map(|&row| right.iter().map(move |&column| &matrix[row][column]));
        entries.fold(real.integer(0), |sum, entry| real.add(&sum, entry))
    };
    generators.iter().map(|left| generators.iter().map(|right| pairing(left, right)).collect()).collect()
}
