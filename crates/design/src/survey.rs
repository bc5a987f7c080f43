//! A run of a method's scalars alone, which finds its tunables and the conditions on them.

use pepcert_algebra::Signs;
use pepcert_fixed::delegate_arithmetic;
use pepcert_fixed::unroll::{Arithmetic, Domain, Element, Settings, Unrolled, Value};
use pepcert_method::{Claim, Class, Condition, Error, OracleId, Program};
use std::collections::BTreeMap;

/// A run that notes each tunable and each condition on them, in the arithmetic `A`.
pub struct TunableSurvey<A: Arithmetic> {
    arithmetic: A,
    pub tunables: Vec<(Element, A::Scalar)>,
    /// The ranges, the assumptions on scalars, and that proximal steps are positive: each scalar must have these signs.
    pub conditions: Vec<(A::Scalar, Signs)>,
    /// Every scalar that the method assigns.
    pub scalars: BTreeMap<Element, A::Scalar>,
}

impl<A: Arithmetic> TunableSurvey<A> {
    /// `replacements` take the place of the tunables that the file and the settings give. Their ranges are only noted.
    pub fn run(
        arithmetic: A,
        program: &Program,
        horizon: u32,
        settings: &Settings,
        replacements: BTreeMap<Element, A::Scalar>,
    ) -> Result<Self, Error> {
        let survey = TunableSurvey { arithmetic, tunables: vec![], conditions: vec![], scalars: BTreeMap::new() };
        let mut run = Unrolled::start(program, survey, horizon);
        run.execute_with(settings, &mut |run, input, written| {
            if !input.is_tunable {
                return run.admit(input, written);
            }
            let value = replacements.get(&input.element).cloned().unwrap_or(written);
            run.domain.tunables.push((input.element.clone(), value.clone()));
            run.set(input, value)?;
            for (slack, signs) in input.range.iter().map(Condition::slack) {
                let slack = run.scalar(&slack)?;
                run.domain.conditions.push((slack, signs));
            }
            Ok(())
        })?;
        Ok(run.domain)
    }

    /// The same without replacements, after removing the settings that name nothing at this horizon.
    pub fn lenient(arithmetic: A, program: &Program, horizon: u32, settings: &mut Settings) -> Result<Self, Error>
    where
        A: Copy,
    {
        loop {
            match TunableSurvey::run(arithmetic, program, horizon, settings, BTreeMap::new()) {
                Ok(survey) => return Ok(survey),
                Err(error) => error.unknown.as_ref().and_then(|unknown| settings.remove(&unknown.name)).ok_or(error)?,
            };
        }
    }
}

impl<A: Arithmetic> Arithmetic for TunableSurvey<A> {
    delegate_arithmetic!(arithmetic: A);
}

impl<A: Arithmetic> Domain for TunableSurvey<A> {
    type Vector = ();
    type Quantity = ();

    fn assigned(&mut self, element: &Element, value: &Value<Self>) {
        if let Value::Scalar(value) = value {
            self.scalars.insert(element.clone(), value.clone());
        }
    }
    fn assume(&mut self, _: &Element, _: usize, slack: Value<Self>, signs: Signs) -> Result<(), Error> {
        if let Value::Scalar(slack) = slack {
            self.conditions.push((slack, signs));
        }
        Ok(())
    }
    fn proximal(&mut self, _: &[OracleId], step: &A::Scalar, (): &()) -> Result<(), String> {
        self.conditions.push((step.clone(), Signs::POSITIVE));
        Ok(())
    }

    fn declare(&mut self, _: OracleId, _: &'static Class, _: &[A::Scalar]) -> Result<(), String> {
        Ok(())
    }
    fn free_point(&mut self, _: &Element) -> Result<(), String> {
        Ok(())
    }
    fn solution(&mut self, _: &Element, _: &[OracleId], _: bool) -> Result<(), String> {
        Ok(())
    }
    fn assume_for_all(&mut self, _: &Claim) -> Result<(), String> {
        Ok(())
    }
    fn combine(&mut self, _: Vec<(A::Scalar, ())>) {}
    fn gradient(&mut self, _: OracleId, (): &()) -> Result<(), String> {
        Ok(())
    }
    fn value(&mut self, _: OracleId, (): &()) -> Result<(), String> {
        Ok(())
    }
    fn inner(&mut self, (): &(), (): &()) {}
    fn total(&mut self, _: A::Scalar, _: Vec<(A::Scalar, ())>) {}
    fn least(&mut self, _: Vec<()>) -> Result<(), String> {
        Ok(())
    }
}
