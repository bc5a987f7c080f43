//! The ansatz in numbers, for one N and one value of each parameter. Each stage has coordinates of its own.

use crate::ansatz::{Ansatz, Stage};
use crate::outline::LoopOutline;
use crate::solve::Choices;
use pepcert_algebra::watch;
use pepcert_fixed::gram::{Form, Gram, Repeats, VectorNode};
use pepcert_fixed::unroll::{Scalars, Settings, Unrolled};
use pepcert_method::{Expr, Measure, Program};
use pepcert_numerics::tolerance;
use pepcert_pep::Floats;
use pepcert_sdp::dense::{axpy, dot};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// Where a number stands in a quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Coordinate {
    Constant,
    Value(usize),
    /// Of the symmetric matrix of the inner products, with the smaller index first.
    Matrix(usize, usize),
}

pub type Coordinates = Vec<(Coordinate, f64)>;

/// A slot with one of its options at one index, and the sign with which it enters a stage.
pub struct BlockPart {
    pub slot: usize,
    pub option: usize,
    pub index: i64,
    pub numbers: Coordinates,
}

/// One inequality of the proof: its parts, each times its coefficient, must add up to a sum of squares.
pub struct StageBlock {
    pub stage: Stage,
    pub parts: Vec<BlockPart>,
    /// D for the start, and -E for the finish.
    pub measure: Coordinates,
}

impl StageBlock {
    /// Whether their parts have the same matrices. The values are numbered by run, and so are not compared.
    pub fn is_like(&self, other: &StageBlock) -> bool {
        let are_alike = |(own, theirs): (&BlockPart, &BlockPart)| {
            let mut differences: BTreeMap<Coordinate, f64> = own.numbers.iter().copied().collect();
            theirs.numbers.iter().for_each(|&(entry, number)| *differences.entry(entry).or_default() -= number);
            let size = own.numbers.iter().fold(1.0, |most: f64, entry| most.max(entry.1.abs()));
            let mut entries = differences.into_iter().filter(|own| matches!(own.0, Coordinate::Matrix(..)));
            entries.all(|own| own.1.abs() <= tolerance::SAME_BLOCK * size)
        };
        self.parts.iter().zip(&other.parts).all(are_alike)
    }
}

pub struct SampledRun<'p> {
    pub horizon: u32,
    pub settings: Settings,
    pub blocks: Vec<StageBlock>,
    /// The indices of V.
    pub indices: std::ops::RangeInclusive<i64>,
    outline: &'p LoopOutline,
    scalars: RefCell<Unrolled<'p, Scalars<Floats>>>,
}

/// A basis that grows with the vectors that it is shown.
#[derive(Default)]
struct GrowingBasis {
    /// Orthonormal vectors, each with its coordinates in the basis.
    directions: Vec<(Vec<f64>, Vec<f64>)>,
}

impl GrowingBasis {
    /// A vector that is no combination of the basis joins it.
    fn coordinates(&mut self, vector: &[f64]) -> Vec<f64> {
        let mut rest = vector.to_vec();
        let mut coordinates = vec![0.0; self.directions.len()];
        for (direction, own) in self.directions.iter().chain(&self.directions) {
            let share = dot(&rest, direction);
            axpy(&mut rest, -share, direction);
            axpy(&mut coordinates[..own.len()], share, own);
        }
        let length = dot(&rest, &rest).sqrt();
        if length <= tolerance::DEPENDENT_VECTOR * dot(vector, vector).sqrt().max(1.0) {
            return coordinates;
        }
        let own = coordinates.iter().map(|part| -part).chain([1.0]).map(|part| part / length).collect();
        self.directions.push((rest.iter().map(|part| part / length).collect(), own));
        coordinates.iter().map(|_| 0.0).chain([1.0]).collect()
    }
}

/// Some vectors and quantities of a run, and the means to write out a vector in the free ones.
struct Evaluated {
    vectors: Vec<usize>,
    forms: Vec<Form<f64>>,
    /// Each vector of the run, in the free ones.
    coordinates: Vec<Vec<f64>>,
    /// The values that are unknown. That of an indicator in its set is not.
    values: BTreeSet<usize>,
}

impl Evaluated {
    fn new(
        program: &Program,
        measure: &Measure,
        (horizon, settings): (u32, &Settings),
        vectors: &[Expr],
        quantities: &[Expr],
    ) -> Option<Evaluated> {
        let mut found = (Vec::new(), Vec::new());
        let gram = Gram::record(program, &Floats::FINE, horizon, measure, Repeats::Shared, |run| {
            run.execute(settings)?;
            found.0 = vectors.iter().map(|vector| run.vector(vector)).collect::<Result<_, _>>()?;
            found.1 = quantities.iter().map(|quantity| run.quantity(quantity)).collect::<Result<_, _>>()?;
            Ok(())
        });
        let gram = gram.ok()?;
        let values = gram.members.iter().flat_map(|member| &member.samples).filter_map(|sample| sample.value).collect();
        let mut evaluated = Evaluated { vectors: found.0, forms: found.1, coordinates: Vec::new(), values };
        let free = gram.vectors.free();
        for (at, node) in gram.vectors.0.iter().enumerate() {
            let mut coordinates: Vec<f64> = free.iter().map(|&own| f64::from(own == at)).collect();
            if let VectorNode::Sum(terms) = node {
                terms.iter().for_each(|&(part, factor)| axpy(&mut coordinates, factor, &evaluated.coordinates[part]));
            }
            evaluated.coordinates.push(coordinates);
        }
        Some(evaluated)
    }

    fn dense(&self, terms: &[(usize, f64)]) -> Vec<f64> {
        let mut dense = vec![0.0; self.coordinates[0].len()];
        terms.iter().for_each(|&(vector, factor)| axpy(&mut dense, factor, &self.coordinates[vector]));
        dense
    }

    fn numbers(&self, form: &Form<f64>, sign: f64, basis: &mut GrowingBasis) -> Coordinates {
        watch::tick(1_000 * form.products.len());
        let mut sums = BTreeMap::from([(Coordinate::Constant, form.constant)]);
        sums.extend(
            form.scalars
                .iter()
                .filter(|term| self.values.contains(&term.0))
                .map(|&(value, factor)| (Coordinate::Value(value), factor)),
        );
        for product in &form.products {
            let [left, right] = [&product.left, &product.right].map(|side| basis.coordinates(&self.dense(side)));
            for (row, a) in left.iter().enumerate() {
                for (column, b) in right.iter().enumerate() {
                    let share = if row == column { 1.0 } else { 0.5 };
                    *sums.entry(Coordinate::Matrix(row.min(column), row.max(column))).or_default() +=
                        share * product.coefficient * a * b;
                }
            }
        }
        let largest = sums.values().fold(0.0, |most: f64, number| most.max(number.abs()));
        let kept = sums.into_iter().filter(|entry| entry.1.abs() > tolerance::LONG_ROUNDING * largest);
        kept.map(|(entry, number)| (entry, sign * number)).collect()
    }
}

/// The positions of the vectors that do not depend on earlier ones, in a pass in the middle of a run.
pub fn independent(
    program: &Program,
    outline: &LoopOutline,
    measure: &Measure,
    settings: &Settings,
    vectors: &[Expr],
) -> Option<Vec<usize>> {
    let index = Expr::integer(outline.first_pass + 4);
    let vectors: Vec<Expr> = vectors.iter().map(|vector| outline.at(vector, &index)).collect();
    let evaluated = Evaluated::new(program, measure, (10, settings), &vectors, &[])?;
    let mut basis = GrowingBasis::default();
    let mut is_new = |vector: usize| {
        let before = basis.directions.len();
        basis.coordinates(&evaluated.dense(&[(vector, 1.0)])).len() > before
    };
    Some((0..vectors.len()).filter(|&at| is_new(evaluated.vectors[at])).collect())
}

/// What one block is made from. The vectors come first in its basis.
struct BlockPlan {
    stage: Stage,
    vectors: Vec<Expr>,
    /// Each with its sign, and with no numbers yet.
    parts: Vec<(BlockPart, f64, Expr)>,
    measure: (f64, Expr),
}

fn plan(ansatz: &Ansatz, choices: &Choices, stage: Stage, index: i64) -> BlockPlan {
    let at = |expr: &Expr, index: i64| ansatz.outline.at(expr, &Expr::integer(index));
    let (potentials, measure) = match stage {
        Stage::Start => (vec![(index, -1.0)], (1.0, ansatz.per.clone())),
        Stage::Decrease => (vec![(index, 1.0), (index + 1, -1.0)], (0.0, Expr::integer(0))),
        Stage::Finish => (vec![(index, 1.0)], (-1.0, ansatz.objective.clone())),
    };
    let mut parts = Vec::new();
    for (slot, own) in ansatz.slots.iter().enumerate().filter(|own| choices.is_used(own.0)) {
        let places = match own.stage {
            None => potentials.clone(),
            Some(own) if own == stage => vec![(index, -1.0)],
            Some(_) => Vec::new(),
        };
        for (option, quantity) in own.options.iter().enumerate() {
            let part = |&(index, sign): &(i64, f64)| {
                (BlockPart { slot, option, index, numbers: Vec::new() }, sign, at(&quantity.expr, index))
            };
            parts.extend(places.iter().map(part));
        }
    }
    let vectors =
        ansatz.gradients[stage as usize].iter().chain(&ansatz.vectors).map(|vector| at(vector, index)).collect();
    BlockPlan { stage, vectors, parts, measure }
}

impl<'p> SampledRun<'p> {
    /// With the slots that the choices use, and with one stage or all. `None` if the method does not run so, or
    /// something in the ansatz has no value.
    pub fn new(
        ansatz: &Ansatz<'p>,
        choices: &Choices,
        only: Option<Stage>,
        horizon: u32,
        settings: Settings,
    ) -> Option<SampledRun<'p>> {
        let last = i64::from(horizon) + ansatz.last;
        let steps = (ansatz.first..last).map(|index| (Stage::Decrease, index));
        let stages = [(Stage::Start, ansatz.first)].into_iter().chain(steps).chain([(Stage::Finish, last)]);
        let plans: Vec<BlockPlan> = stages
            .filter(|own| only.is_none_or(|only| only == own.0))
            .map(|(stage, index)| plan(ansatz, choices, stage, index))
            .collect();
        let vectors: Vec<Expr> = plans.iter().flat_map(|plan| plan.vectors.iter().cloned()).collect();
        let quantities = plans.iter().flat_map(|plan| plan.parts.iter().map(|part| &part.2).chain([&plan.measure.1]));
        let evaluated = Evaluated::new(
            ansatz.program,
            ansatz.measure,
            (horizon, &settings),
            &vectors,
            &quantities.cloned().collect::<Vec<_>>(),
        )?;
        let mut vectors = evaluated.vectors.iter();
        let mut forms = evaluated.forms.iter();
        let mut blocks = Vec::new();
        for plan in plans {
            let mut basis = GrowingBasis::default();
            for &vector in vectors.by_ref().take(plan.vectors.len()) {
                basis.coordinates(&evaluated.dense(&[(vector, 1.0)]));
            }
            let mut numbers = |sign: f64| Some(evaluated.numbers(forms.next()?, sign, &mut basis));
            let parts = plan
                .parts
                .into_iter()
                .map(|(part, sign, _)| Some(BlockPart { numbers: numbers(sign)?, ..part }))
                .collect::<Option<_>>()?;
            blocks.push(StageBlock { stage: plan.stage, parts, measure: numbers(plan.measure.0)? });
        }
        let scalars = Unrolled::new(ansatz.program, Scalars(Floats::FINE), horizon, &settings).ok()?.into();
        Some(SampledRun { horizon, settings, blocks, indices: ansatz.first..=last, outline: ansatz.outline, scalars })
    }

    /// The value of a scalar in the pass with this index, if it has one.
    pub fn scalar(&self, expr: &Expr, index: i64) -> Option<f64> {
        let value = self.scalars.borrow_mut().with_index(&self.outline.index, index, |run| run.scalar(expr));
        value.ok().filter(|value| value.is_finite())
    }

    /// The indices at which a slot of this stage, or of the potential, has a coefficient.
    pub fn indices_of(&self, stage: Option<Stage>) -> std::ops::RangeInclusive<i64> {
        let (first, last) = (*self.indices.start(), *self.indices.end());
        match stage {
            None => first..=last,
            Some(Stage::Start) => first..=first,
            Some(Stage::Decrease) => first..=last - 1,
            Some(Stage::Finish) => last..=last,
        }
    }
}
