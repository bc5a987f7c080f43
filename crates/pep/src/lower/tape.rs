//! A method and its measure as a list of floating-point operations, which can be replayed quickly.

use crate::Question;
use crate::exact::to_float;
use num_traits::ToPrimitive;
use pepcert_algebra::{Rational, Signs};
use pepcert_fixed::instance::subclass_arguments;
use pepcert_fixed::unroll::{Arithmetic, Domain, Element, Settings, Unrolled, Value};
use pepcert_fixed::{Interval, Real, Reals, delegate_arithmetic};
use pepcert_method::{Class, Error, OracleId, Program};
use std::collections::{BTreeMap, HashMap};

/// How a vector is made. Vectors are known by their positions in `Tape::vectors`.
pub(super) enum VectorOrigin {
    /// A `point` of the method.
    Given {
        name: String,
        is_solution: bool,
    },
    Combination(Vec<(f64, usize)>),
    /// The gradient of this sample.
    Gradient(usize),
    /// The point of these samples, whose gradients are the vectors that follow.
    Proximal {
        samples: Vec<usize>,
        step: f64,
        input: usize,
    },
}

pub(super) enum Quantity {
    Value(usize),
    Inner(usize, usize),
    Total(f64, Vec<(f64, usize)>),
    Least(Vec<usize>),
}

pub(super) struct Sample {
    pub member: OracleId,
    /// How many samples of the member come before it.
    pub rank: usize,
    /// Whether the member's adjoint is asked.
    pub is_transposed: bool,
    pub point: usize,
    pub gradient: usize,
}

pub(super) struct TapedMember {
    pub name: String,
    pub class: &'static Class,
    pub parameters: Vec<Interval>,
    pub samples: Vec<usize>,
    /// If it has a subclass: the exact parameters of its class, and of that.
    pub subclass: Option<[Vec<Real>; 2]>,
}

pub(super) struct Tape {
    reals: Reals,
    names: Vec<String>,
    /// For each adjoint, its operator. Only the operator is among `members`.
    adjoints: HashMap<OracleId, OracleId>,
    by_point: HashMap<(OracleId, usize), usize>,
    pub members: BTreeMap<OracleId, TapedMember>,
    pub vectors: Vec<VectorOrigin>,
    pub quantities: Vec<Quantity>,
    pub samples: Vec<Sample>,
    /// For each of `Gram::choices`, its sample; for a proximal step, the first.
    pub choices: Vec<usize>,
    /// The vectors that the method assigns, in order.
    pub assigned: Vec<(Element, usize)>,
    /// The quantities that the hypotheses and the measure want to be nonnegative.
    pub constraints: Vec<usize>,
    pub objective: usize,
    pub per: Option<usize>,
    /// Enough precision for the checker, whose enclosures lose a few bits in each step.
    pub bits: u64,
}

pub(super) fn float(number: &Rational) -> f64 {
    number.to_f64().unwrap_or(f64::NAN)
}

impl Tape {
    pub fn record(Question { program, horizon, settings, measure }: Question<'_>) -> Result<Tape, Error> {
        let mut run = Tape::run(program, horizon, settings)?;
        run.domain.objective = run.quantity(&measure.objective)?;
        run.domain.per = measure.per.as_ref().map(|per| run.quantity(per)).transpose()?;
        for (slack, signs) in measure.given.iter().map(|condition| condition.slack()) {
            let slack = run.value(&slack)?;
            run.domain.constrain(slack, signs);
        }
        Ok(run.domain)
    }

    /// The method alone, with no measure yet.
    pub fn run<'p>(program: &'p Program, horizon: u32, settings: &Settings) -> Result<Unrolled<'p, Tape>, Error> {
        let bits = 128 + 3 * u64::from(horizon);
        let tape = Tape {
            reals: Reals::new(bits),
            names: program.oracles.iter().map(|oracle| oracle.name.to_string()).collect(),
            adjoints: (0..program.oracles.len())
                .filter(|&id| {
                    program.is_companion(id) && program.class(id).is_some_and(|class| class.spectrum.is_some())
                })
                .filter_map(|id| Some((id, program.oracles[id].partner?)))
                .collect(),
            by_point: HashMap::new(),
            members: BTreeMap::new(),
            vectors: Vec::new(),
            quantities: Vec::new(),
            samples: Vec::new(),
            choices: Vec::new(),
            assigned: Vec::new(),
            constraints: Vec::new(),
            objective: 0,
            per: None,
            bits,
        };
        let mut run = Unrolled::new(program, tape, horizon, settings)?;
        for (member, oracle) in program.oracles.iter().enumerate().filter(|entry| entry.1.subclass.is_some()) {
            let of_class = oracle.class.iter().flat_map(|class| &class.1);
            let of_class = of_class.map(|argument| run.scalar(argument)).collect::<Result<_, _>>()?;
            let of_subclass = subclass_arguments(&mut run, member)?;
            run.domain.members.entry(member).and_modify(|own| own.subclass = Some([of_class, of_subclass]));
        }
        Ok(run)
    }

    /// The name of each `point`, and whether it is a solution.
    pub fn given(&self) -> impl Iterator<Item = (&str, bool)> {
        self.vectors.iter().filter_map(|step| match step {
            VectorOrigin::Given { name, is_solution } => Some((name.as_str(), *is_solution)),
            _ => None,
        })
    }

    fn floats(&self, terms: Vec<(Real, usize)>) -> Vec<(f64, usize)> {
        terms.iter().map(|(factor, at)| (to_float(&self.reals, factor), *at)).collect()
    }

    fn push(&mut self, step: VectorOrigin) -> usize {
        self.vectors.push(step);
        self.vectors.len() - 1
    }

    fn quantity(&mut self, quantity: Quantity) -> usize {
        self.quantities.push(quantity);
        self.quantities.len() - 1
    }

    fn is_set_valued(&self, member: OracleId) -> bool {
        self.members.get(&member).is_some_and(|declared| !declared.class.single_valued)
    }

    fn sample(&mut self, asked: OracleId, point: usize) -> usize {
        if let Some(&sample) = self.by_point.get(&(asked, point)) {
            return sample;
        }
        let member = self.adjoints.get(&asked).copied().unwrap_or(asked);
        let sample = self.samples.len();
        let own = &mut self.members.get_mut(&member).expect("it is declared").samples;
        self.samples.push(Sample {
            member,
            rank: own.len(),
            is_transposed: member != asked,
            point,
            gradient: self.vectors.len(),
        });
        own.push(sample);
        self.by_point.insert((asked, point), sample);
        self.push(VectorOrigin::Gradient(sample));
        sample
    }

    fn constrain(&mut self, slack: Value<Self>, signs: Signs) {
        let slack = match slack {
            Value::Scalar(constant) => self.total(constant, Vec::new()),
            Value::Quantity(quantity) => quantity,
            Value::Vector(vector) => self.inner(&vector, &vector),
        };
        self.constraints.push(slack);
        if signs == Signs::ZERO {
            let opposite = self.quantity(Quantity::Total(0.0, vec![(-1.0, slack)]));
            self.constraints.push(opposite);
        }
    }
}

impl Arithmetic for Tape {
    delegate_arithmetic!(reals: Reals);
}

impl Domain for Tape {
    type Vector = usize;
    type Quantity = usize;

    fn assigned(&mut self, element: &Element, value: &Value<Self>) {
        if let Value::Vector(vector) = value {
            self.assigned.push((element.clone(), *vector));
        }
    }

    fn declare(&mut self, member: OracleId, class: &'static Class, parameters: &[Real]) -> Result<(), String> {
        if self.adjoints.contains_key(&member) {
            return Ok(());
        }
        let enclosed = |number| Interval::of_real(number, self.bits);
        let name = self.names[member].clone();
        let parameters = parameters.iter().map(enclosed).collect();
        self.members.insert(member, TapedMember { name, class, parameters, samples: Vec::new(), subclass: None });
        Ok(())
    }

    fn free_point(&mut self, element: &Element) -> Result<usize, String> {
        Ok(self.push(VectorOrigin::Given { name: element.to_string(), is_solution: false }))
    }

    fn solution(&mut self, element: &Element, members: &[OracleId], _: bool) -> Result<usize, String> {
        let point = self.push(VectorOrigin::Given { name: element.to_string(), is_solution: true });
        for &member in members {
            self.sample(member, point);
        }
        Ok(point)
    }

    fn assume(&mut self, _: &Element, _: usize, slack: Value<Self>, signs: Signs) -> Result<(), Error> {
        self.constrain(slack, signs);
        Ok(())
    }

    fn combine(&mut self, terms: Vec<(Real, usize)>) -> usize {
        self.push(VectorOrigin::Combination(self.floats(terms)))
    }

    fn gradient(&mut self, member: OracleId, point: &usize) -> Result<usize, String> {
        let sample = self.sample(member, *point);
        if self.is_set_valued(member) {
            self.choices.push(sample);
        }
        Ok(self.samples[sample].gradient)
    }

    fn proximal(&mut self, members: &[OracleId], step: &Real, input: &usize) -> Result<usize, String> {
        if members.iter().filter(|&&member| self.is_set_valued(member)).count() > 1 {
            self.choices.push(self.samples.len());
        }
        let samples = (self.samples.len()..).take(members.len()).collect();
        let point = self.push(VectorOrigin::Proximal { samples, step: to_float(&self.reals, step), input: *input });
        for &member in members {
            self.sample(member, point);
        }
        Ok(point)
    }

    fn value(&mut self, member: OracleId, point: &usize) -> Result<usize, String> {
        let sample = self.sample(member, *point);
        Ok(self.quantity(Quantity::Value(sample)))
    }

    fn inner(&mut self, u: &usize, v: &usize) -> usize {
        self.quantity(Quantity::Inner(*u, *v))
    }

    fn total(&mut self, constant: Real, terms: Vec<(Real, usize)>) -> usize {
        self.quantity(Quantity::Total(to_float(&self.reals, &constant), self.floats(terms)))
    }

    fn least(&mut self, quantities: Vec<usize>) -> Result<usize, String> {
        Ok(self.quantity(Quantity::Least(quantities)))
    }
}
