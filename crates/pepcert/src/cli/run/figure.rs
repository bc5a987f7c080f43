//! The plot of a comparison.

use super::problem::Setup;
use super::results::{Attempt, Comparison};
use super::table::title;
use crate::Error;
use crate::cli::output::Output;
use crate::run::{Run, Sample};
use pepcert_report::{Destination, Plot, Series};
use pepcert_run::Metric;
use std::path::{Path, PathBuf};

type Curve = Vec<(f64, f64)>;

#[derive(clap::Args)]
pub struct FigureOptions {
    /// Draw the runs, as .svg or .png. With several N it shows the result of each
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// What to draw [default: gap, or residual if there is none]
    #[arg(long, value_enum, requires = "plot")]
    show: Option<Plotted>,
    /// The horizontal axis
    #[arg(long, value_enum, requires = "plot", default_value = "iterations")]
    against: Against,
    /// Make the horizontal axis linear, on which a linear rate is a straight line
    #[arg(long, requires = "plot")]
    linear_x: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Plotted {
    /// The objective less the optimum
    Gap,
    /// The norm of the gradient mapping
    Residual,
    /// The distance to the solution
    Distance,
    /// The first two coordinates of the iterates
    Path,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Against {
    Iterations,
    Gradients,
    Seconds,
}

impl Against {
    fn of(self, sample: &Sample) -> f64 {
        match self {
            Against::Iterations => sample.iteration as f64,
            Against::Gradients => sample.calls.gradients as f64,
            Against::Seconds => sample.time.as_secs_f64(),
        }
    }

    fn label(self) -> &'static str {
        match self {
            Against::Iterations => "iterations",
            Against::Gradients => "gradients",
            Against::Seconds => "seconds",
        }
    }
}

/// The file's name without its folders, which would crowd the legend.
fn legend(entry: &Attempt) -> String {
    let (method, values) = entry.name.split_at(entry.name.rfind('@').unwrap_or(entry.name.len()));
    let short = |part: &'_ str| Path::new(part).file_stem().map_or(part.into(), |stem| stem.display().to_string());
    method.split(':').map(short).collect::<Vec<_>>().join(":") + values
}

/// Keeps the lowest and the highest point of every thousandth of the way, since no more can be seen.
fn thinned(curve: Curve) -> Curve {
    let mut kept = Vec::new();
    let mut rest = &curve[..];
    while rest.len() > 1 {
        let part;
        (part, rest) = rest.split_at(((curve.len() - rest.len()) / 500).clamp(1, rest.len() - 1));
        let by_height = |a: &&(f64, f64), b: &&(f64, f64)| a.1.total_cmp(&b.1);
        let mut ends: Vec<_> = part.iter().min_by(by_height).into_iter().chain(part.iter().max_by(by_height)).collect();
        ends.sort_by(|a, b| a.0.total_cmp(&b.0));
        ends.dedup();
        kept.extend(ends);
    }
    kept.extend(rest);
    kept
}

impl FigureOptions {
    pub fn is_wanted(&self) -> bool {
        self.plot.is_some()
    }

    pub fn file(&self) -> Option<&Path> {
        self.plot.as_deref()
    }

    /// Fails if the problem lacks what is to be shown.
    pub fn check(&self, setup: &Setup) -> Result<(), Error> {
        match self.show {
            Some(Plotted::Gap) if setup.optimum.is_none() => {
                Err(Error::request("there is no gap to show; use --show residual"))
            }
            Some(Plotted::Distance) if !setup.is_solved => {
                Err(Error::request("there is no solution to measure a distance from"))
            }
            _ => Ok(()),
        }
    }

    fn shown(&self, setup: &Setup) -> Plotted {
        self.show.unwrap_or(if setup.optimum.is_some() { Plotted::Gap } else { Plotted::Residual })
    }

    /// What the plot measures, if there is one and it shows no path.
    pub fn metric(&self, setup: &Setup) -> Option<Metric> {
        match self.shown(setup) {
            _ if !self.is_wanted() => None,
            Plotted::Gap => Some(Metric::Gap),
            Plotted::Residual => Some(Metric::Residual),
            Plotted::Distance => Some(Metric::Distance),
            Plotted::Path => None,
        }
    }

    pub fn draw(&self, file: Option<&Destination>, comparisons: &[Comparison], output: Output) -> Result<(), Error> {
        let (Some(file), Some(last)) = (file, comparisons.last()) else { return Ok(()) };
        let plot = match self.shown(&last.setup) {
            Plotted::Gap => self.curves(comparisons, Metric::Gap, "objective − optimum", output),
            Plotted::Distance => self.curves(comparisons, Metric::Distance, "distance to the solution", output),
            Plotted::Residual if !last.setup.problem.has_objective() => {
                self.curves(comparisons, Metric::Residual, "norm of T(x)", output)
            }
            Plotted::Residual => self.curves(comparisons, Metric::Residual, "norm of the gradient mapping", output),
            Plotted::Path if comparisons.len() > 1 => return Err(Error::request("--show path takes one N")),
            Plotted::Path => paths(last),
        };
        plot.save(file).map_err(Error::file)
    }

    /// A run and the least of its bounds: over its iterations, or only at its end.
    fn points(
        &self,
        comparison: &Comparison,
        entry: &Attempt,
        run: &Run,
        metric: Metric,
        is_whole: bool,
    ) -> (Curve, Curve) {
        // Below its rounding error a gap may be zero or negative, which a logarithmic axis cannot show.
        let floor = f64::EPSILON * comparison.optimum.unwrap_or(0.0).abs();
        let height = |sample: &Sample| match metric {
            Metric::Gap => comparison.gap(sample).map(|gap| if gap < floor { floor } else { gap }),
            Metric::Distance => sample.distance,
            _ => Some(sample.residual),
        };
        let samples = if is_whole { &run.trace[..] } else { std::slice::from_ref(&run.last) };
        let curve =
            samples.iter().map(|sample| (self.against.of(sample), height(sample).unwrap_or(f64::NAN))).collect();
        let bound = |sample: &Sample| Some((self.against.of(sample), entry.bounds.on(sample, run)?));
        (curve, samples.iter().filter_map(bound).collect())
    }

    fn curves(&self, comparisons: &[Comparison], metric: Metric, label: &str, output: Output) -> Plot {
        let first = &comparisons[0];
        let is_whole = comparisons.len() == 1;
        let mut all = vec![(Curve::new(), Curve::new()); first.entries.len()];
        for comparison in comparisons {
            for (at, entry, run) in comparison.runs() {
                let (curve, bounds) = self.points(comparison, entry, run, metric, is_whole);
                all[at].0.extend(curve);
                all[at].1.extend(bounds);
            }
        }
        // A bound that falls for ever, or a run that blows up, would squeeze all else into a strip.
        let heights = || all.iter().flat_map(|(curve, _)| curve).map(|point| point.1).filter(|&height| height > 0.0);
        let lowest = heights().fold(f64::INFINITY, f64::min);
        let highest =
            1e8 * all.iter().filter_map(|(curve, _)| curve.first()).fold(0.0, |most, start| start.1.max(most));
        let heading = if first.setup.size.is_none() && !is_whole { first.setup.name.into() } else { title(first) };
        let mut plot = Plot::new(heading, self.against.label(), label).log_y();
        plot = if self.linear_x { plot } else { plot.log_x() };
        for (style, (entry, (mut curve, mut bounds))) in first.entries.iter().zip(all).enumerate() {
            curve.retain(|point| {
                !is_whole || highest == 0.0 || point.1.is_nan() || point.1 <= highest || point.1.is_infinite()
            });
            bounds.retain(|point| point.1 >= lowest);
            let name = legend(entry);
            if bounds.is_empty() && !entry.guarantees.is_empty() {
                output.warn(format!("note: {}: none of its bounds is on what the plot shows", entry.name));
            }
            if !curve.is_empty() {
                plot = plot.with(
                    if is_whole { Series::line(&name, thinned(curve)) } else { Series::path(&name, curve) }
                        .style(style),
                );
            }
            let name = format!("{name}, proved bound");
            plot = match bounds.len() {
                0 => plot,
                1 => plot.with(Series::markers(name, bounds).style(style)),
                _ => plot.with(Series::dashed(name, bounds).style(style)),
            };
        }
        plot
    }
}

fn paths(comparison: &Comparison) -> Plot {
    let plot = Plot::new(title(comparison), "first coordinate", "second coordinate");
    let plot = comparison.runs().fold(plot, |plot, (style, entry, run)| {
        plot.with(Series::path(legend(entry), run.trace.iter().map(|sample| sample.position)).style(style))
    });
    let solution = comparison.setup.problem.solution().map(|x| (x[0], x.get(1).copied().unwrap_or(0.0)));
    solution.into_iter().fold(plot, |plot, point| plot.with(Series::markers("solution", [point]).style(6)))
}
