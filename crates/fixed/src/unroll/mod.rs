//! Runs a method for one N, in whatever numbers and vectors a `Domain` supplies: exact or floating, symbolic or real.

mod domain;
mod evaluate;
mod probe;
mod questions;
mod scalars;

pub use domain::{Arithmetic, Domain, Element, Value};
pub use probe::probe;
pub use scalars::{Enclosures, Scalars};

use pepcert_algebra::{Rational, Signs, budget};
use pepcert_method::{
    Action, Claim, Condition, Error, ErrorKind, Expr, FamilyName, Kind, Loop, OracleId, Program, Result, Span,
    Statement, Var, Wanted, fail,
};
use questions::Questions;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// Values for parameters and tunables, by element (`L`, `h[0]`, `h[2, 1]`) or for a whole family (`h`).
pub type Settings = BTreeMap<String, Rational>;

/// The most statements and terms of folds that one run may go through, unless `Unrolled::limit` is changed.
pub const MAX_STEPS: u64 = 200_000_000;

/// A method that has been run. Further expressions, such as its measures and claims, can be evaluated in it.
pub struct Unrolled<'p, D: Domain> {
    pub program: &'p Program,
    pub domain: D,
    /// How many more steps it may take.
    pub limit: u64,
    /// The most binary digits before the point, or zeros after it.
    max_magnitude: u64,
    elements: HashMap<Element, Value<D>>,
    locals: Vec<(u64, Local<D>)>,
    used_settings: BTreeSet<String>,
    questions: Questions<D>,
}

enum Local<D: Domain> {
    Index(i64),
    Value(Value<D>),
}

/// A parameter or a tunable whose statement is being executed.
pub struct Input<'a> {
    pub element: Element,
    pub is_tunable: bool,
    pub range: &'a [Condition],
    target: &'a Expr,
}

/// Assigns an input, given its setting or else its written value. Every check uses [`Unrolled::admit`].
pub type InputSupply<'s, 'p, D> = dyn FnMut(&mut Unrolled<'p, D>, &Input, <D as Arithmetic>::Scalar) -> Result<()> + 's;

impl<'p, D: Domain> Unrolled<'p, D> {
    /// Runs the whole method.
    pub fn new(program: &'p Program, domain: D, horizon: u32, settings: &Settings) -> Result<Self> {
        let mut run = Unrolled::start(program, domain, horizon);
        run.execute(settings).map(|()| run)
    }

    /// A run in which no statement has been executed yet.
    pub fn start(program: &'p Program, domain: D, horizon: u32) -> Self {
        let locals = vec![(Var::HORIZON, Local::Index(horizon.into()))];
        let questions = Questions::new(program, &domain);
        Unrolled {
            program,
            domain,
            limit: MAX_STEPS,
            max_magnitude: evaluate::MAX_MAGNITUDE,
            elements: HashMap::new(),
            locals,
            used_settings: BTreeSet::new(),
            questions,
        }
    }

    /// Executes the statements. Each setting must name a parameter or a tunable.
    pub fn execute(&mut self, settings: &Settings) -> Result<()> {
        self.execute_with(settings, &mut Unrolled::admit)
    }

    /// The same for a caller that chooses the inputs itself. No verdict may rest on such a run.
    pub fn execute_with(&mut self, settings: &Settings, supply: &mut InputSupply<'_, 'p, D>) -> Result<()> {
        for condition in &self.program.horizon {
            if !self.holds(condition)? {
                let needs = self.program.print_condition(condition);
                return fail(condition.span(), format!("the method is defined only for {needs}"));
            }
        }
        self.block(&self.program.body, settings, supply)?;
        let mut names = BTreeSet::new();
        self.program.for_each_statement(&mut |statement| {
            if let Action::Parameter { target, .. } | Action::Tunable { target, .. } = &statement.action
                && let Kind::Element(FamilyName { text: name, .. }) = &target.kind
            {
                names.insert(&**name);
            }
        });
        match settings.keys().find(|key| !self.used_settings.contains(*key) && !names.contains(key.as_str())) {
            Some(key) => Err(Error::unknown(Span::NONE, "parameter", key, Wanted::Parameter)),
            None => Ok(()),
        }
    }

    /// The value of an element, if it has been assigned.
    pub fn element(&self, element: &Element) -> Option<&Value<D>> {
        self.elements.get(element)
    }

    /// All that have been assigned, in no order.
    pub fn elements(&self) -> impl Iterator<Item = (&Element, &Value<D>)> {
        self.elements.iter()
    }

    /// Runs `task` with an index bound to an integer.
    pub fn with_index<T>(&mut self, index: &Var, value: i64, task: impl FnOnce(&mut Self) -> T) -> T {
        self.locals.push((index.id, Local::Index(value)));
        let result = task(self);
        self.locals.pop();
        result
    }

    /// Runs `task` with variables bound to values: the arguments of a claim, or the variables of an axiom.
    pub fn with_values<T>(&mut self, values: Vec<(&Var, Value<D>)>, task: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.locals.len();
        values.iter().for_each(|(var, _)| self.questions.forget_variable(var.id));
        self.locals.extend(values.into_iter().map(|(var, value)| (var.id, Local::Value(value))));
        let result = task(self);
        self.locals.truncate(outer);
        result
    }

    /// Runs `task` at each index of the loops, the first being outermost.
    pub fn for_each(&mut self, loops: &[Loop], task: &mut dyn FnMut(&mut Self) -> Result<()>) -> Result<()> {
        let Some((range, inner)) = loops.split_first() else { return task(self) };
        let (low, high) = (self.index(&range.low)?, self.index(&range.high)?);
        for step in low..=high {
            self.spend(range.high.span)?;
            let index = if range.downwards { high - (step - low) } else { step };
            self.with_index(&range.variable, index, |run| run.for_each(inner, task))?;
        }
        Ok(())
    }

    fn spend(&mut self, span: Span) -> Result<()> {
        budget::charge(50);
        match self.limit.checked_sub(1) {
            Some(left) => self.limit = left,
            None => return fail(span, "past the limit on the length of a run"),
        }
        Ok(())
    }

    /// Decides a comparison of scalars; an error if the arithmetic cannot tell.
    pub fn holds(&mut self, condition: &Condition) -> Result<bool> {
        match self.signs(condition)? {
            signs if signs.implies(condition.signs) => Ok(true),
            signs if signs.implies(condition.signs.complement()) => Ok(false),
            _ => Err(Error::undecided(condition.span(), "the two sides are too close to compare")),
        }
    }

    /// The signs of the left side less the right.
    pub fn signs(&mut self, condition: &Condition) -> Result<Signs> {
        if let (Some(left), Some(right)) = (self.quick_index(&condition.left), self.quick_index(&condition.right)) {
            return Ok(Signs::of(left.cmp(&right)));
        }
        let difference = self.scalar(&condition.left.minus(&condition.right))?;
        Ok(self.domain.signs(&difference))
    }

    /// Assigns an input, and requires that it is shown to lie in its range.
    pub fn admit(&mut self, input: &Input, value: D::Scalar) -> Result<()> {
        self.set(input, value)?;
        input.range.iter().try_for_each(|condition| self.require(input, condition))
    }

    /// Assigns an input, whatever its range.
    pub fn set(&mut self, input: &Input, value: D::Scalar) -> Result<()> {
        self.assign(&input.element, Value::Scalar(value), input.target)
    }

    /// An error unless one condition of an input's range is shown to hold.
    pub fn require(&mut self, input: &Input, condition: &Condition) -> Result<()> {
        let signs = self.signs(condition)?;
        if signs.implies(condition.signs) {
            return Ok(());
        }
        let needs = self.program.print_condition(condition);
        let element = &input.element;
        if signs.implies(condition.signs.complement()) {
            let message = format!("the value of `{element}` is outside its range: {needs} fails");
            return Err(Error {
                kind: ErrorKind::OutOfRange(element.name.clone()),
                ..Error::new(condition.span(), message)
            });
        }
        let message = format!("the value of `{element}` is too close to the end of its range to show {needs}");
        Err(Error::undecided(condition.span(), message))
    }

    fn block(&mut self, body: &[Statement], settings: &Settings, supply: &mut InputSupply<'_, 'p, D>) -> Result<()> {
        body.iter().try_for_each(|statement| self.statement(statement, settings, supply))
    }

    fn setting(&mut self, element: &Element, default: &Expr, settings: &Settings) -> Result<D::Scalar> {
        let keys = if settings.is_empty() { Vec::new() } else { vec![element.to_string(), element.name.to_string()] };
        match keys.into_iter().find_map(|key| settings.get_key_value(&key)) {
            Some((key, value)) => {
                self.used_settings.insert(key.clone());
                Ok(self.domain.number(value))
            }
            None => self.scalar(default),
        }
    }

    fn statement(
        &mut self,
        statement: &Statement,
        settings: &Settings,
        supply: &mut InputSupply<'_, 'p, D>,
    ) -> Result<()> {
        let (program, span) = (self.program, statement.span);
        let located = |message: String| Error::new(span, message);
        self.spend(span)?;
        match &statement.action {
            Action::Parameter { target, default, range } => {
                let element = self.locate(target)?;
                let value = self.setting(&element, default, settings)?;
                let range = range.map_or(&[][..], |range| &program.claims[range].conclusions);
                supply(self, &Input { element, is_tunable: false, range, target }, value)
            }
            Action::Tunable { target, value, range } => {
                let element = self.locate(target)?;
                let value = self.setting(&element, value, settings)?;
                supply(self, &Input { element, is_tunable: true, range, target }, value)
            }
            Action::Declare(id) => self.declare(*id).and_then(|result| result.map_err(located)),
            Action::FreePoint { target } => {
                let element = self.locate(target)?;
                let point = self.domain.free_point(&element).map_err(located)?;
                self.assign(&element, Value::Vector(point), target)
            }
            Action::Solution { target, terms, minimizer } => {
                let element = self.locate(target)?;
                let point = self.domain.solution(&element, terms, *minimizer).map_err(located)?;
                self.assign(&element, Value::Vector(point), target)
            }
            Action::Define { target, value: definition } => {
                let (element, value) = (self.locate(target)?, self.value(definition)?);
                self.note_definition(&element, definition)?;
                self.assign(&element, value, target)
            }
            Action::Assume(claim) => self.assume(&program.claims[*claim]),
            Action::For(range, body) => {
                self.for_each(std::slice::from_ref(range), &mut |run| run.block(body, settings, supply))
            }
            Action::If(conditions, then, otherwise) => {
                for condition in conditions {
                    if !self.holds(condition)? {
                        return self.block(otherwise, settings, supply);
                    }
                }
                self.block(then, settings, supply)
            }
        }
    }

    fn declare(&mut self, id: OracleId) -> Result<std::result::Result<(), String>> {
        let oracle = &self.program.oracles[id];
        let Some((class, parameters)) = &oracle.class else { return Ok(Ok(())) };
        if class.of_time.is_some() {
            return Ok(self.domain.curve());
        }
        let of_subclass = oracle.subclass.iter().map(|(own, _)| (&own.name, &own.conditions));
        let written = of_subclass.chain([(&class.name, &class.conditions)]);
        let written = written.flat_map(|(name, conditions)| conditions.iter().map(move |condition| (name, condition)));
        for ((name, written), condition) in written.zip(self.program.class_conditions(id)) {
            if !self.signs(&condition)?.implies(condition.signs) {
                return Ok(Err(format!("the class `{name}` needs {}", self.program.print_condition(written))));
            }
        }
        // Each argument must have a value, also one that only the facts mention.
        for argument in oracle.subclass.iter().flat_map(|subclass| &subclass.1) {
            self.scalar(argument)?;
        }
        let parameters = parameters.iter().map(|parameter| self.scalar(parameter)).collect::<Result<Vec<_>>>()?;
        Ok(self.domain.declare(id, class, &parameters))
    }

    fn assume(&mut self, claim: &Claim) -> Result<()> {
        let located = |message: String| Error::new(claim.span, message);
        if !claim.arguments.is_empty() {
            return self.domain.assume_for_all(claim).map_err(located);
        }
        if let Some(need) = claim.step.as_ref().and_then(|step| step.need.as_ref())
            && !self.holds(need)?
        {
            return fail(claim.span, format!("this step needs {}, which fails", self.program.show_condition(need)));
        }
        let indices = claim.ranges.iter().map(|range| self.index(&range.variable.expr())).collect::<Result<_>>()?;
        let label = Element { name: claim.name.clone(), indices };
        for (part, condition) in claim.conclusions.iter().enumerate() {
            let (slack, signs) = condition.slack();
            let slack = self.value(&slack)?;
            budget::keep(500 + label.name.len() + 20 * label.indices.len() + self.bytes(&slack));
            self.domain.assume(&label, part, slack, signs).map_err(|error| Error { span: claim.span, ..error })?;
        }
        Ok(())
    }

    pub(crate) fn bytes(&self, value: &Value<D>) -> usize {
        match value {
            Value::Scalar(scalar) => self.domain.bytes(scalar),
            Value::Quantity(quantity) => self.domain.quantity_bytes(quantity),
            Value::Vector(_) => 0,
        }
    }

    fn assign(&mut self, element: &Element, value: Value<D>, target: &Expr) -> Result<()> {
        budget::keep(500 + element.name.len() + 40 * element.indices.len() + 2 * self.bytes(&value));
        self.domain.assigned(element, &value);
        match self.elements.insert(element.clone(), value) {
            Some(_) => fail(target.span, format!("`{element}` is assigned twice")),
            None => Ok(()),
        }
    }
}
