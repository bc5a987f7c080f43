//! What one pass of a method's loop starts from, and where the method and its measure ask their functions.

use pepcert_kernel::{Layout, Site};
use pepcert_method::{Action, Expr, FamilyName, Key, Kind, Measure, OracleId, Program, Query, Type, Var};

/// A point at which a member is known.
#[derive(Clone)]
pub struct AskedPoint {
    pub member: OracleId,
    pub at: Expr,
    pub has_gradient: bool,
}

/// All that depends on a pass is written at the loop's own index.
pub struct LoopOutline {
    pub index: Var,
    /// The first pass, and the last one less N.
    pub first_pass: i64,
    pub last_pass: i64,
    /// The vectors that a pass reads and does not assign, the latest first.
    pub state: Vec<Expr>,
    /// The points of a pass.
    pub points: Vec<AskedPoint>,
    /// The solution, with each member of its sum.
    pub solution: Vec<AskedPoint>,
    /// Those at which the run ends.
    pub last: Vec<AskedPoint>,
    /// Those that the two sides of the measure ask for.
    pub of_objective: Vec<AskedPoint>,
    pub of_per: Vec<AskedPoint>,
    /// The hypotheses that hold once in each pass.
    pub assumptions: Vec<usize>,
}

/// N plus a constant.
pub fn horizon_plus(offset: i64) -> Expr {
    Var::horizon().expr().plus(&Expr::integer(offset))
}

pub fn offset(expr: &Expr) -> Option<i64> {
    expr.affine()?.offset().try_into().ok()
}

/// Adds the points that are new. One that is known keeps its gradient.
pub fn merge(points: &mut Vec<AskedPoint>, further: impl IntoIterator<Item = AskedPoint>) {
    for point in further {
        match points.iter_mut().find(|own| own.member == point.member && own.at.key() == point.at.key()) {
            Some(known) => known.has_gradient |= point.has_gradient,
            None => points.push(point),
        }
    }
}

/// The questions inside an expression. `name` is the element that it defines, if any.
fn questions(program: &Program, expr: &Expr, name: Option<&Expr>, found: &mut Vec<AskedPoint>) {
    if matches!(expr.kind, Kind::Fold(..)) {
        return;
    }
    expr.operands.iter().for_each(|operand| questions(program, operand, None, found));
    let Kind::Oracle(query, oracle) = expr.kind else { return };
    let at = if query == Query::Proximal { name.unwrap_or(expr) } else { &expr.operands[0] };
    let point = |&member: &OracleId| AskedPoint {
        member,
        at: at.clone(),
        has_gradient: query != Query::Value || is_everywhere(program, member),
    };
    merge(found, program.oracles[oracle].terms.iter().map(point));
}

pub fn is_everywhere(program: &Program, member: OracleId) -> bool {
    program.class(member).is_some_and(|class| class.full_domain)
}

fn vector_elements(expr: &Expr, found: &mut Vec<Expr>) {
    if expr.ty == Type::Vector
        && matches!(expr.kind, Kind::Element(_))
        && found.iter().all(|own| own.key() != expr.key())
    {
        found.push(expr.clone());
    }
    expr.operands.iter().for_each(|operand| vector_elements(operand, found));
}

fn add_vector_families(expr: &Expr, found: &mut Vec<FamilyName>) {
    if let Kind::Element(family) = &expr.kind
        && expr.ty == Type::Vector
        && !found.contains(family)
    {
        found.push(family.clone());
    }
    expr.operands.iter().for_each(|operand| add_vector_families(operand, found));
}

/// All statements but those that move points on which the measure does not depend, such as those of a second method.
fn relevant_sites<'a>(sites: &'a [Site], measure: &Measure) -> Vec<&'a Site> {
    let mut needed = Vec::new();
    measure.per.iter().chain([&measure.objective]).for_each(|side| add_vector_families(side, &mut needed));
    let is_relevant = |site: &Site, needed: &[FamilyName]| match &site.target {
        Some(target) if let (Kind::Element(family), Type::Vector) = (&target.kind, target.ty) => {
            needed.contains(family)
        }
        _ => true,
    };
    loop {
        let before = needed.len();
        let relevant: Vec<&Site> = sites.iter().filter(|site| is_relevant(site, &needed)).collect();
        relevant.iter().flat_map(|site| &site.reads).for_each(|read| add_vector_families(read, &mut needed));
        if needed.len() == before {
            return relevant;
        }
    }
}

impl LoopOutline {
    /// The error says what the method lacks.
    pub fn new(program: &Program, measure: &Measure) -> Result<LoopOutline, &'static str> {
        const ONE_LOOP: &str = "it needs one loop that moves points, from a constant up to about N";
        let layout = Layout::new(program).map_err(|_| ONE_LOOP)?;
        let sites = relevant_sites(&layout.sites, measure);
        let moves = |site: &&Site| site.target.as_ref().is_some_and(|target| target.ty == Type::Vector);
        let range = sites.iter().copied().filter(moves).find_map(|site| site.loops.first()).ok_or(ONE_LOOP)?;
        let is_inside = |site: &&Site| matches!(&site.loops[..], [own] if own.variable == range.variable);
        let constant = |end: &Expr| end.affine()?.as_constant()?.try_into().ok();
        let ends = constant(&range.low).zip(constant(&range.high.minus(&Var::horizon().expr())));
        let is_alone = sites.iter().copied().filter(moves).all(|site| site.loops.is_empty() || is_inside(&site));
        let (first_pass, last_pass) = ends.filter(|_| is_alone && !range.downwards).ok_or(ONE_LOOP)?;
        let body: Vec<&Site> = sites.iter().copied().filter(is_inside).collect();

        let mut outline = LoopOutline {
            index: range.variable.clone(),
            first_pass,
            last_pass,
            state: Vec::new(),
            points: Vec::new(),
            solution: Vec::new(),
            last: Vec::new(),
            of_objective: Vec::new(),
            of_per: Vec::new(),
            assumptions: Vec::new(),
        };
        if let Some(Action::Solution { target, terms, .. }) = layout
            .sites
            .iter()
            .filter_map(|site| site.action.as_ref())
            .find(|own| matches!(own, Action::Solution { .. }))
        {
            outline.solution =
                terms.iter().map(|&member| AskedPoint { member, at: target.clone(), has_gradient: true }).collect();
        }
        for site in &body {
            for read in &site.reads {
                if read.any(&mut |part| matches!(part.kind, Kind::Fold(..)) && part.ty == Type::Vector) {
                    return Err("an iteration may not sum over all earlier ones");
                }
                questions(program, read, site.target.as_ref(), &mut outline.points);
                vector_elements(read, &mut outline.state);
            }
            if let Some(Action::Assume(claim)) = site.action
                && program.claims[claim].arguments.is_empty()
                && !program.claims[claim].conclusions.iter().all(|own| own.is_scalar())
            {
                outline.assumptions.push(claim);
            }
        }
        let assigned = body.iter().flat_map(|site| &site.target).chain(outline.solution.iter().map(|own| &own.at));
        let assigned: Vec<Key> = assigned.map(Expr::key).collect();
        outline.state.retain(|vector| !assigned.contains(&vector.key()));
        let index = outline.index.id;
        outline
            .state
            .sort_by_key(|vector| (!vector.mentions(index), vector.operands.first().and_then(offset).map(|own| -own)));
        outline.points.retain(|point| point.at.mentions(index));
        outline.add_measure(program, measure, &assigned);
        Ok(outline)
    }

    fn add_measure(&mut self, program: &Program, measure: &Measure, assigned: &[Key]) {
        questions(program, &measure.objective, None, &mut self.of_objective);
        measure.per.iter().for_each(|per| questions(program, per, None, &mut self.of_per));
        // A point that the measure asks for after the last pass may be of use after every pass.
        let as_pass = [(Var::HORIZON, self.index.expr().plus(&Expr::integer(-self.last_pass)))];
        let in_pass =
            self.of_objective.iter().map(|point| AskedPoint { at: point.at.substitute(&as_pass), ..point.clone() });
        let in_pass: Vec<AskedPoint> = in_pass.filter(|point| assigned.contains(&point.at.key())).collect();
        merge(&mut self.points, in_pass);
        // The terms of a sum are compared at each other's proximal points.
        let is_term = |member| self.solution.iter().any(|own| own.member == member);
        let mut shared = Vec::new();
        for point in self.points.iter().filter(|point| is_term(point.member) && !is_everywhere(program, point.member)) {
            let smooth = self.solution.iter().filter(|own| is_everywhere(program, own.member));
            shared.extend(smooth.map(|own| AskedPoint {
                member: own.member,
                at: point.at.clone(),
                has_gradient: true,
            }));
        }
        let mut last: Vec<AskedPoint> =
            self.of_objective.iter().filter(|point| point.at.mentions(Var::HORIZON)).cloned().collect();
        let last_pass = self.points_at(&horizon_plus(self.last_pass));
        if last.is_empty() {
            let at_end = [(self.index.id, horizon_plus(self.last_pass))];
            last = last_pass;
            merge(
                &mut last,
                shared.iter().map(|point| AskedPoint { at: point.at.substitute(&at_end), ..point.clone() }),
            );
        }
        self.last = last;
        merge(&mut self.points, shared);
    }

    pub fn at(&self, expr: &Expr, index: &Expr) -> Expr {
        expr.substitute(&[(self.index.id, index.clone())])
    }

    pub fn points_at(&self, index: &Expr) -> Vec<AskedPoint> {
        self.points.iter().map(|point| AskedPoint { at: self.at(&point.at, index), ..point.clone() }).collect()
    }
}
