//! Random members of each class, built from what the class means and not from its inequalities.

use crate::members::{Curve, Matrix, Member, Plane};
use rand::Rng;
use rand::seq::IndexedRandom;
use std::sync::LazyLock;

/// Multiplication by a complex number.
fn complex(real: f64, imaginary: f64) -> Matrix {
    [[real, -imaginary], [imaginary, real]]
}

/// A rotation, times a diagonal matrix, times the inverse of another rotation.
fn stretch(left: f64, diagonal: Plane, right: f64) -> Matrix {
    let [left, right] = [left, right].map(|angle| complex(angle.cos(), angle.sin()));
    left.map(|row| right.map(|column| (0..2).map(|at| row[at] * diagonal[at] * column[at]).sum()))
}

/// Shares s for which the 1-smooth `f(d) = (1 - s) d^2/2 + s (1 - cos(d))` is not convex, each with a little less than
/// the least `f'^2 / 2f`.
static WAVES: LazyLock<[(f64, f64); 3]> = LazyLock::new(|| {
    [0.75, 0.6, 0.53].map(|s| {
        let ratio = |d: f64| ((1.0 - s) * d + s * d.sin()).powi(2) / ((1.0 - s) * d * d + 2.0 * s * (1.0 - d.cos()));
        (s, 0.999 * (1..5_000).map(|at| ratio(f64::from(at) / 100.0)).fold(f64::INFINITY, f64::min))
    })
});

/// The same shares, each with a little less than the least `d f' / f`. The first is not star-convex, and the others are.
static STARS: LazyLock<[(f64, f64); 3]> = LazyLock::new(|| {
    WAVES.map(|(s, _)| {
        let ratio = |d: f64| d * ((1.0 - s) * d + s * d.sin()) / ((1.0 - s) * d * d / 2.0 + s * (1.0 - d.cos()));
        (s, 0.999 * (1..5_000).map(|at| ratio(f64::from(at) / 100.0)).fold(f64::INFINITY, f64::min))
    })
});

fn share(rng: &mut impl Rng) -> f64 {
    *[0.0, 0.0, 0.03, 0.4, 1.0, 1.0].choose(rng).unwrap()
}

/// The random numbers that one curve is made from.
#[derive(Clone, Copy)]
struct Axis {
    plain: Curve,
    shares: [f64; 4],
    /// A coordinate of a unit vector.
    part: f64,
}

impl Axis {
    /// With its second derivative between the two.
    fn between(&self, low: f64, high: f64) -> Curve {
        let huber = (high - low) * self.shares[2];
        Curve { huber, curvature: [0, 1].map(|side| low + (high - low - huber) * self.shares[side]), ..self.plain }
    }

    fn rough(&self, least: f64) -> Curve {
        let radius = (self.shares[0] == 0.4).then_some(2.0 * self.plain.knee);
        Curve { kink: self.shares[3], radius, ..self.between(least, least + 3.0) }
    }

    /// The support function of an interval that reaches this far from 0.
    fn support(&self, reach: f64) -> Curve {
        let kink = reach * (1.0 - self.shares[0] * self.shares[1]);
        Curve { slope: (reach - kink) * (0.5 - self.shares[2]).signum(), kink, ..Curve::default() }
    }

    fn curve(&self, class: &str, parameters: &[f64]) -> Curve {
        let (first, last) = (parameters.first().copied().unwrap_or(1.0), parameters.last().copied().unwrap_or(1.0));
        let (Axis { plain, shares, part }, knee) = (*self, self.plain.knee);
        match class {
            "smooth_convex" => self.between(0.0, last),
            "differentiable_convex" => self.between(0.0, 3.0),
            "smooth_strongly_convex" | "strongly_monotone_lipschitz" => self.between(first, last),
            "quadratic" => Curve { curvature: [first + (last - first) * shares[0]; 2], ..plain },
            "smooth" => Curve { wave: last * shares[3], ..self.between(0.0, last * (1.0 - shares[3])) },
            "convex" | "monotone" | "negatively_comonotone" => self.rough(0.0),
            "strongly_convex" | "strongly_monotone" => self.rough(last),
            "lipschitz_convex" => {
                Curve { kink: last * part * (1.0 - shares[0]), huber: last * part * shares[0] / knee, ..plain }
            }
            "smooth_convex_lipschitz" => {
                let huber = first * shares[0].max(0.2);
                Curve { huber, knee: last * part / huber, ..plain }
            }
            "indicator" => Curve { radius: Some(parameters.first().map_or(knee, |d| d * part / 2.0)), ..plain },
            // That of a whole line.
            "support" if parameters.is_empty() && shares[3] == 0.4 => Curve { radius: Some(0.0), ..Curve::default() },
            "support" => self.support(last * part),
            // Constant, so that the minimizers form a line.
            "quadratic_growth" | "smooth_lojasiewicz" if shares[1] == 0.03 => plain,
            // The hinge is at most a tangent to what the curvature leaves of L/2 d^2.
            "quadratic_growth" => {
                let curvature = last * shares[0].max(0.01);
                Curve { curvature: [curvature; 2], hinge: 2.0 * knee * (last - curvature) * shares[3], ..plain }
            }
            // The slope over d swings between mu and L.
            "restricted_secant" => {
                let ripple = (last - first) / 2.0 * shares[3];
                Curve { ripple, ..self.between(first + ripple, last - ripple) }
            }
            "smooth_lojasiewicz" => match WAVES.iter().find(|wave| shares[3] > 0.0 && wave.1 * last >= first) {
                Some((s, _)) => Curve { wave: last * s, curvature: [last * (1.0 - s); 2], ..plain },
                None => self.between(first, last),
            },
            "differentiable" | "single_valued" => self.between(-3.0, 3.0),
            // With a wave it has a minimizer.
            "weakly_convex" if shares[1] == 1.0 => Curve { wave: last, ..self.rough(0.0) },
            "weakly_convex" => self.rough(-last),
            "smooth_weakly_convex" if shares[3] > 0.0 => {
                let wave = first.min(last) * shares[3];
                Curve { wave, ..self.between(0.0, last - wave) }
            }
            "smooth_weakly_convex" => self.between(-first, last),
            "smooth_star_convex" | "smooth_quasar_convex" => {
                let gamma = parameters.get(1).copied().unwrap_or(1.0);
                match STARS.iter().find(|star| shares[3] > 0.0 && star.1 >= gamma) {
                    Some((s, _)) => Curve { wave: first * s, curvature: [first * (1.0 - s); 2], ..plain },
                    None => self.between(0.0, first),
                }
            }
            // It is not monotone, but always points away from its zero.
            "weak_minty" => Curve { wave: first * 0.75, curvature: [first * 0.25; 2], ..plain },
            "cocoercive" => self.between(0.0, 1.0 / last),
            "strongly_monotone_cocoercive" => self.between(first, 1.0 / last),
            "lipschitz" | "nonexpansive" => self.between(-last, last),
            "monotone_lipschitz" => self.between(0.0, last),
            _ => panic!("the tests have no concrete member of the class `{class}`"),
        }
    }
}

impl Member {
    /// A random member of a class, often an extreme one. With a `center`, it is least or zero there if the class allows.
    pub fn random(class: &str, parameters: &[f64], center: Option<Plane>, rng: &mut impl Rng) -> Member {
        let (first, last) = (parameters.first().copied().unwrap_or(1.0), parameters.last().copied().unwrap_or(1.0));
        let angle = *[0.0, 0.5, 1.2, std::f64::consts::FRAC_PI_2].choose(rng).unwrap();
        let (cos, sin, turns) = (angle.cos(), angle.sin(), rng.random_bool(0.5));
        let axes = [0, 1].map(|axis| {
            let center = center.map_or(rng.random_range(-1.0..1.0), |center| center[axis]);
            let plain = Curve { center, knee: 0.05 + share(rng), ..Curve::default() };
            Axis { plain, shares: [(); 4].map(|()| share(rng)), part: [cos, sin][axis] }
        });
        let shares = axes[0].shares;
        let within = |low: f64, high: f64, at: usize| low + (high - low) * shares[at];
        let linear = |matrix| Member { matrix, ..Member::default() };
        let affine = |matrix| Member { curves: axes.map(|axis| axis.plain), ..linear(matrix) };
        let separable = |matrix| Member { curves: axes.map(|axis| axis.curve(class, parameters)), ..linear(matrix) };
        let root = |square: f64| square.max(0.0).sqrt();
        match class {
            "monotone" | "strongly_monotone" => separable(complex(0.0, 2.0 * sin)),
            "cocoercive" if turns => affine(complex(cos * cos / last, cos * sin / last)),
            "monotone_lipschitz" if turns => affine(complex(last * cos, last * sin)),
            "lipschitz" | "nonexpansive" if turns => affine(complex(within(-last, last, 0) * cos, last * sin)),
            "strongly_monotone_cocoercive" if turns => {
                let real = within(first, 1.0 / last, 0);
                affine(complex(real, root(real / last - real * real)))
            }
            "strongly_monotone_lipschitz" if turns => {
                let real = within(first, last, 0);
                affine(complex(real, root(last * last - real * real)))
            }
            // The inverse is a monotone map less rho: a complex number with a real part of at least -rho,
            "negatively_comonotone" if turns && last > 0.0 => {
                let (real, imaginary) = (within(-last, last, 0), last * sin);
                let square = real * real + imaginary * imaginary;
                affine(complex(real / square, -imaginary / square))
            }
            // or a broken line on each axis, with slopes from -rho up.
            "negatively_comonotone" if shares[3] > 0.0 && last > 0.0 => {
                let falling = |axis: Axis| [0, 1].map(|side| -1.0 / (last * (1.0 - 0.9 * axis.shares[side])));
                Member {
                    curves: axes.map(|axis| Curve { curvature: falling(axis), ..axis.plain }),
                    ..Member::default()
                }
            }
            // A complex number z with a real part of at least -rho |z|^2.
            "weak_minty" if turns => {
                let real = within(-(last * first * first).min(first), first, 0);
                affine(complex(real, root(first * first - real * real)))
            }
            "linear" => linear(stretch(angle, [0, 1].map(|at| within(-last, last, at) * shares[2].max(0.7)), 2.0)),
            "symmetric_linear" => linear(stretch(angle, [0, 1].map(|at| within(first, last, at)), angle)),
            "skew_linear" => linear(complex(0.0, within(-last, last, 0))),
            "block_smooth_convex" => {
                let blocks = [(); 2].map(|()| rng.random_range(0..parameters.len()));
                // This share of each constant goes to the square of a linear form, which couples the axes.
                let coupled = shares[3];
                let scale = if blocks[0] == blocks[1] { 0.5 } else { 1.0 };
                let form = blocks.map(|block| root(parameters[block] * coupled * scale));
                let curves = [0, 1].map(|axis| axes[axis].between(0.0, parameters[blocks[axis]] * (1.0 - coupled)));
                Member { curves, matrix: form.map(|row| form.map(|column| row * column)), blocks }
            }
            _ => separable(Matrix::default()),
        }
    }

    pub fn adjoint(&self) -> Member {
        Member { matrix: [0, 1].map(|column| self.matrix.map(|row| row[column])), ..*self }
    }

    pub fn projection(&self, block: usize) -> Member {
        let [first, second] = self.blocks.map(|own| f64::from(own == block));
        Member { matrix: [[first, 0.0], [0.0, second]], ..Member::default() }
    }
}
