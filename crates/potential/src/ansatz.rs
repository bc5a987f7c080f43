//! All that a proof by a potential V may be made of. V[k] is what is known before the pass k:
//!
//! ```text
//! start:     V[first] <= a * D
//! decrease:  V[k+1] <= V[k]       for k = first to last - 1
//! finish:    b * E <= V[last]
//! ```
//!
//! Each of the three follows from facts at the points around it. So the measure has `E <= a/b * D`.

use crate::outline::{AskedPoint, LoopOutline, horizon_plus, is_everywhere, merge};
use pepcert_algebra::Signs;
use pepcert_express::terms::{inner, norm_squared};
use pepcert_method::{Expr, Kind, Measure, OracleId, Program, Query, Reach, Type, Var};
use pepcert_script::Fact;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Start,
    Decrease,
    Finish,
}

/// Something that a term or a fact mentions. All that mention one thing can be left out together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ingredient {
    /// What the run ends with.
    LastPoint,
    /// A position in `Ansatz::vectors`.
    Vector(usize),
    /// A position among the points of a stage.
    Point(Stage, usize),
}

/// One way to fill a slot.
#[derive(Clone)]
pub struct SlotOption {
    /// Absent for a term of the potential.
    pub fact: Option<Fact>,
    pub expr: Expr,
    pub is_equation: bool,
}

/// A term of the potential or a fact, whose coefficient or weight is to be found.
pub struct WeightSlot {
    /// `None` for a term of the potential.
    pub stage: Option<Stage>,
    /// The strongest first.
    pub options: Vec<SlotOption>,
    pub ingredients: Vec<Ingredient>,
}

/// How many passes the start and the finish take in. A potential that holds the points of the pass before begins one
/// pass late, and a special last step needs it to end one early.
#[derive(Clone, Copy)]
pub struct Margins {
    pub start: i64,
    pub finish: i64,
}

pub struct Ansatz<'p> {
    pub program: &'p Program,
    pub outline: &'p LoopOutline,
    pub measure: &'p Measure,
    pub objective: Expr,
    pub per: Expr,
    /// V has the indices from `first` to `N + last`.
    pub first: i64,
    pub last: i64,
    /// Those that V is a quadratic form in.
    pub vectors: Vec<Expr>,
    /// By stage, the gradients at its points.
    pub gradients: [Vec<Expr>; 3],
    pub slots: Vec<WeightSlot>,
}

/// Simpler inequalities that follow from `interpolation`, and whether each has its two points the other way round.
const WEAKER: [(&str, bool); 6] = [
    ("strongly_convex", false),
    ("convex", false),
    ("weakly_convex", false),
    ("smooth", true),
    ("monotone", false),
    ("lipschitz", false),
];

fn gradient(point: &AskedPoint) -> Option<Expr> {
    point.has_gradient.then(|| point.at.asked(Query::Gradient, point.member))
}

fn is_among(point: &AskedPoint, list: &[AskedPoint]) -> bool {
    list.iter().any(|own| own.member == point.member && own.at.key() == point.at.key())
}

fn mentions_vector(expr: &Expr, vector: &Expr) -> bool {
    !matches!(expr.kind, Kind::Oracle(Query::Value, _))
        && (expr.key() == vector.key() || expr.operands.iter().any(|operand| mentions_vector(operand, vector)))
}

impl<'p> Ansatz<'p> {
    /// `independent` keeps those vectors that do not depend on earlier ones in a pass.
    pub fn new(
        program: &'p Program,
        outline: &'p LoopOutline,
        measure: &'p Measure,
        margins: Margins,
        independent: impl FnOnce(&[Expr]) -> Option<Vec<usize>>,
    ) -> Option<Ansatz<'p>> {
        let mut ansatz = Ansatz {
            program,
            outline,
            measure,
            objective: measure.objective.clone(),
            per: measure.per.clone()?,
            first: outline.first_pass + margins.start,
            last: outline.last_pass + 1 - margins.finish,
            vectors: Vec::new(),
            gradients: Default::default(),
            slots: Vec::new(),
        };
        ansatz.add_terms(independent)?;
        let k = outline.index.expr();
        let mut at_start = ansatz.history(&Expr::integer(ansatz.first));
        merge(&mut at_start, outline.of_per.iter().cloned());
        let mut finishing = outline.of_objective.clone();
        (ansatz.last..=outline.last_pass)
            .for_each(|offset| merge(&mut finishing, outline.points_at(&horizon_plus(offset))));
        merge(&mut finishing, ansatz.history(&horizon_plus(ansatz.last)));
        ansatz.add_facts(Stage::Start, &[], at_start);
        ansatz.add_facts(Stage::Decrease, &ansatz.history(&k), outline.points_at(&k));
        ansatz.add_facts(Stage::Finish, &[], finishing);
        Some(ansatz)
    }

    /// The points that V may hold at an index: those of the pass before. Where V begins with the first pass, only those
    /// among them that the run starts from.
    fn history(&self, index: &Expr) -> Vec<AskedPoint> {
        let outline = self.outline;
        let mut points = outline.points_at(&outline.index.expr().shifted(-1));
        if self.first == outline.first_pass {
            let is_state = |point: &AskedPoint| outline.state.iter().any(|own| own.key() == point.at.key());
            points.retain(|point| is_state(point) && is_everywhere(self.program, point.member));
        }
        points.into_iter().map(|point| AskedPoint { at: outline.at(&point.at, index), ..point }).collect()
    }

    /// The passes whose hypotheses a stage may use.
    pub fn passes(&self, stage: Stage) -> Vec<Expr> {
        match stage {
            Stage::Start => (self.outline.first_pass..self.first).map(Expr::integer).collect(),
            Stage::Decrease => vec![self.outline.index.expr()],
            Stage::Finish => (self.last..=self.outline.last_pass).map(horizon_plus).collect(),
        }
    }

    /// Positions are measured from the solution if the measure does so, and else from the last point.
    fn origin(&self) -> Option<(Expr, bool)> {
        let solution = self.outline.solution.first().map(|own| &own.at);
        let is_measured = |point: &&Expr| [&self.objective, &self.per].iter().any(|side| mentions_vector(side, point));
        match (solution.filter(is_measured), self.outline.last.last()) {
            (Some(solution), _) => Some((solution.clone(), true)),
            (None, Some(last)) if self.objective.ty == Type::Quantity && !self.measures_values() => {
                Some((last.at.clone(), false))
            }
            _ => solution.map(|solution| (solution.clone(), true)),
        }
    }

    fn measures_values(&self) -> bool {
        self.objective.any(&mut |part| matches!(part.kind, Kind::Oracle(Query::Value, _)))
    }

    fn add_terms(&mut self, independent: impl FnOnce(&[Expr]) -> Option<Vec<usize>>) -> Option<()> {
        let outline = self.outline;
        let (origin, is_solution) = self.origin()?;
        let history = self.history(&outline.index.expr());
        let mut candidates: Vec<Expr> = history.iter().rev().filter_map(gradient).collect();
        for (at, vector) in outline.state.iter().enumerate() {
            // A vector of a sequence that is already there is measured from that one, as a velocity.
            let is_before = |own: &&Expr| own.mentions(outline.index.id) && vector.mentions(outline.index.id);
            let earlier =
                outline.state[..at].iter().filter(is_before).find(|own| !is_solution || own.kind == vector.kind);
            candidates.push(vector.minus(earlier.unwrap_or(&origin)));
        }
        candidates.extend(history.iter().map(|point| point.at.minus(&origin)));
        candidates
            .extend(outline.last.iter().flat_map(|point| gradient(point).into_iter().chain([point.at.minus(&origin)])));
        self.vectors = independent(&candidates)?.into_iter().map(|at| candidates[at].clone()).collect();

        let reference = |member: OracleId| {
            let points = if is_solution { &outline.solution } else { &outline.last };
            points.iter().rfind(|point| point.member == member).map(|point| point.at.asked(Query::Value, member))
        };
        let mut terms: Vec<(Expr, Vec<Ingredient>)> = Vec::new();
        for point in history.iter().filter(|point| !self.program.oracles[point.member].operator) {
            let value = point.at.asked(Query::Value, point.member);
            let first = outline.of_per.iter().find(|own| own.member == point.member);
            let from = reference(point.member).or(first.map(|own| own.at.asked(Query::Value, own.member)));
            terms.extend(from.map(|from| (value.minus(&from), Vec::new())));
        }
        for (at, left) in self.vectors.iter().enumerate() {
            terms.push((norm_squared(left), vec![Ingredient::Vector(at)]));
        }
        for (at, left) in self.vectors.iter().enumerate() {
            for (other, right) in self.vectors.iter().enumerate().skip(at + 1) {
                terms.push((inner(left, right), vec![Ingredient::Vector(at), Ingredient::Vector(other)]));
            }
        }
        for (expr, mut ingredients) in terms {
            if is_solution && expr.mentions(Var::HORIZON) {
                ingredients.push(Ingredient::LastPoint);
            }
            let options = vec![SlotOption { fact: None, expr, is_equation: true }];
            self.slots.push(WeightSlot { stage: None, options, ingredients });
        }
        Some(())
    }

    /// An axiom at some points, if it holds there.
    fn axiom(&self, name: &str, points: &[&AskedPoint]) -> Option<SlotOption> {
        let oracle = points[0].member;
        let axiom = &self.program.axioms(oracle)[self.program.find_axiom(oracle, name)?];
        let is_own_solution =
            |point: &AskedPoint| self.outline.solution.len() == 1 && is_among(point, &self.outline.solution);
        let mut slots = axiom.slots.iter().zip(points);
        let fits = slots.all(|(slot, point)| {
            (point.has_gradient || !slot.needs_gradient) && (!slot.is_solution || is_own_solution(point))
        });
        let points: Vec<Expr> = points.iter().map(|point| point.at.clone()).collect();
        let (expr, signs) = self.program.axiom_at(oracle, axiom, &points).slack();
        let is_usable = fits && axiom.slots.len() == points.len() && expr.ty == Type::Quantity;
        let fact = Some(Fact::Axiom { name: axiom.name.clone(), oracle, points });
        is_usable.then_some(SlotOption { fact, expr, is_equation: signs == Signs::ZERO })
    }

    /// The facts between each `new` point and the others.
    fn add_facts(&mut self, stage: Stage, old: &[AskedPoint], new: Vec<AskedPoint>) {
        let outline = self.outline;
        let mut points = outline.solution.clone();
        merge(&mut points, old.iter().cloned());
        merge(&mut points, new.iter().cloned());
        let local = points.len();
        merge(&mut points, outline.last.iter().cloned());
        self.gradients[stage as usize] = points.iter().filter_map(gradient).collect();
        // A point that the pass before has had is new all the same if it gets its gradient only now.
        let is_new = |point: &AskedPoint| {
            is_among(point, &new)
                && !old
                    .iter()
                    .any(|own| is_among(point, std::slice::from_ref(own)) && own.has_gradient == point.has_gradient)
        };
        let is_due =
            |point: &AskedPoint| is_new(point) || (stage != Stage::Decrease && !is_among(point, &outline.solution));
        let ingredients = |at: usize| {
            [Ingredient::Point(stage, at)]
                .into_iter()
                .chain((at >= local && stage != Stage::Finish).then_some(Ingredient::LastPoint))
        };
        for (first, u) in points.iter().enumerate() {
            for (second, v) in
                points.iter().enumerate().filter(|own| own.1.member == u.member && (is_due(u) || is_due(own.1)))
            {
                let pair = if first == second { vec![u] } else { vec![u, v] };
                for axiom in self.program.axioms(u.member).iter().filter(|axiom| axiom.characteristic) {
                    let Some(strongest) = self.axiom(&axiom.name, &pair) else { continue };
                    let has_values = strongest.expr.any(&mut |part| matches!(part.kind, Kind::Oracle(Query::Value, _)));
                    if axiom.reach == Reach::Relative && first < second && (!has_values || strongest.is_equation) {
                        continue;
                    }
                    let mut options = vec![strongest];
                    if &*axiom.name == "interpolation" && axiom.reach == Reach::Relative {
                        let weaker = |(name, is_turned): (&str, bool)| {
                            self.axiom(name, &if is_turned { [v, u] } else { [u, v] })
                        };
                        options.extend(WEAKER.into_iter().filter_map(weaker));
                    }
                    self.slots.push(WeightSlot {
                        stage: Some(stage),
                        options,
                        ingredients: ingredients(first).chain(ingredients(second)).collect(),
                    });
                }
            }
        }
        for (pass, &claim) in
            self.passes(stage).iter().flat_map(|pass| outline.assumptions.iter().map(move |claim| (pass, claim)))
        {
            let [conclusion] = &self.program.claims[claim].conclusions[..] else { continue };
            let (slack, signs) = conclusion.slack();
            if slack.ty == Type::Quantity {
                let fact = Some(Fact::Instance { claim, values: vec![pass.clone()] });
                let options =
                    vec![SlotOption { fact, expr: outline.at(&slack, pass), is_equation: signs == Signs::ZERO }];
                self.slots.push(WeightSlot { stage: Some(stage), options, ingredients: Vec::new() });
            }
        }
    }
}
