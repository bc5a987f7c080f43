//! The families of explicit members that lie on the boundary of a class, each with one parameter `w >= 0`.

use super::replay::Map;
use super::tape::{TapedMember, float};
use num_traits::{Num, One, Zero};
use pepcert_algebra::Rational;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// A linear map whose slope rises with `w` from the least.
    Line,
    /// The linear map of greatest slope.
    Steepest,
    /// The greatest slope near the origin, and the least beyond a threshold that grows with `w`.
    Huber,
    /// The least slope, and a rotation that grows with `w`.
    Skew,
    /// A scaled rotation on the circle that bounds the class.
    Arc,
    /// The least slope, and a rotation that grows with `w` until it meets that circle.
    Corner,
}

/// The slopes that a class allows, taken just inside where they are irrational.
#[derive(Clone)]
pub(super) struct Slopes<T> {
    least: T,
    most: Option<T>,
    /// Where the circle of `Shape::Arc` meets the real line, besides `most`.
    circle: T,
    /// A bound on the length of a gradient.
    pub longest: Option<T>,
    pub shapes: &'static [Shape],
}

impl Slopes<Rational> {
    /// `None` for a class that holds no such member.
    pub fn of(member: &TapedMember) -> Option<Self> {
        use Shape::{Arc, Corner, Huber, Line, Skew, Steepest};
        let (zero, low) = (Rational::zero(), |at: usize| member.parameters[at].low().clone());
        let first = || member.parameters[0].high().clone();
        let (least, most, shapes): (_, _, &[Shape]) = match (member.class.name, member.parameters.len()) {
            ("convex", _) => (zero, None, &[Huber, Line]),
            // A very steep bend stands in for a kink.
            ("differentiable_convex", _) => (zero, Some(pepcert_algebra::integer(1_000_000)), &[Huber, Line]),
            ("strongly_convex", _) => (first(), None, &[Line, Huber]),
            ("lipschitz_convex", _) => (zero, None, &[Huber]),
            ("support", _) => (zero, None, &[Huber]),
            ("smooth_convex_lipschitz", _) => (zero, Some(low(0)), &[Huber]),
            ("indicator", 0) => (zero, None, &[]),
            ("smooth_convex" | "quadratic_growth", _) => (zero, Some(low(0)), &[Steepest, Huber, Line]),
            ("smooth_strongly_convex" | "restricted_secant" | "smooth_lojasiewicz", _) => {
                (first(), Some(low(1)), &[Steepest, Line, Huber])
            }
            ("smooth", _) => (zero, Some(low(0)), &[Steepest, Huber, Line]),
            ("quadratic" | "symmetric_linear", _) => (first(), Some(low(1)), &[Steepest, Line]),
            ("monotone", _) => (zero, None, &[Line, Huber, Skew]),
            ("strongly_monotone", _) => (first(), None, &[Line, Huber, Skew]),
            ("cocoercive", _) => (zero, Some(Rational::one() / first()), &[Steepest, Line, Huber, Arc]),
            ("lipschitz", _) => (-low(0), Some(low(0)), &[Steepest, Line, Huber, Arc]),
            ("monotone_lipschitz", _) => (zero, Some(low(0)), &[Steepest, Line, Huber, Skew, Arc]),
            ("nonexpansive", _) => (-Rational::one(), Some(Rational::one()), &[Steepest, Line, Huber, Arc]),
            ("negatively_comonotone", _) => (zero, None, &[Line, Huber, Skew]),
            ("strongly_monotone_cocoercive", _) => {
                (first(), Some(member.parameters[1].high().recip()), &[Steepest, Line, Huber, Arc, Corner])
            }
            ("strongly_monotone_lipschitz", _) => (first(), Some(low(1)), &[Steepest, Line, Huber, Arc, Corner]),
            ("linear", _) => (-low(0), Some(low(0)), &[Steepest, Line, Arc]),
            ("skew_linear", _) => (zero, Some(low(0)), &[Skew]),
            _ => return None,
        };
        let circle = match member.class.name {
            "monotone_lipschitz" | "strongly_monotone_lipschitz" => -most.clone()?,
            "strongly_monotone_cocoercive" => Rational::zero(),
            _ => least.clone(),
        };
        let bound = member.class.parameters.iter().position(|parameter| &*parameter.name == "M");
        let longest = bound.map(low);
        Some(Slopes { least, most, circle, longest, shapes })
    }

    pub fn rounded(&self) -> Slopes<f64> {
        let (most, longest) = (self.most.as_ref().map(float), self.longest.as_ref().map(float));
        Slopes { least: float(&self.least), most, circle: float(&self.circle), longest, shapes: self.shapes }
    }
}

impl Slopes<f64> {
    /// The largest radius at which the Huber function with this parameter has gradients that are short enough.
    pub fn radius(&self, w: f64) -> Option<f64> {
        Some(self.longest? / (w * self.most.map_or(1.0, |most| most - self.least)))
    }
}

impl<T: Num + Clone + PartialOrd> Slopes<T> {
    /// The member of a family, for a start at distance `radius`; `None` if it is not in the class.
    pub fn member(&self, shape: Shape, w: T, radius: T) -> Option<Map<T>> {
        let mut map = Map { slope: self.least.clone(), turn: T::zero(), limit: T::zero(), softness: T::zero() };
        let width = self.most.clone().map(|most| most - self.least.clone());
        let share = || width.clone().map_or(w.clone(), |width| width * w.clone() / (T::one() + w.clone()));
        match (shape, width.clone()) {
            (Shape::Line, _) => map.slope = map.slope + share(),
            (Shape::Skew, _) => map.turn = share(),
            (Shape::Corner, _) => {
                map.turn = (self.most.clone()? - self.circle.clone()) * w.clone() / (T::one() + w.clone());
                let room = (self.least.clone() - self.circle.clone()) * width?;
                (map.turn.clone() * map.turn.clone() <= room).then_some(())?;
            }
            (Shape::Steepest, _) => map.slope = self.most.clone()?,
            (Shape::Huber, None) => map.limit = w * radius,
            (Shape::Huber, Some(width)) if width.is_zero() => return None,
            (Shape::Huber, Some(width)) => (map.limit, map.softness) = (w * radius * width.clone(), T::one() / width),
            (Shape::Arc, _) => {
                // circle + diameter / (1 - i w)
                let real = (self.most.clone()? - self.circle.clone()) / (T::one() + w.clone() * w.clone());
                (map.slope, map.turn) = (self.circle.clone() + real.clone(), real * w);
            }
        }
        (map.slope >= self.least).then_some(map)
    }
}
