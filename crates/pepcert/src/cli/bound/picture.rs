//! The plot of a worst case: the functions and the points at which the method asks.

use pepcert_pep::lower::{Example, Reading, Table};
use pepcert_report::{Plot, Series};

type Point = (f64, f64);

const CURVE_POINTS: usize = 400;
const GRID: usize = 70;
const LEVELS: usize = 9;
/// With more points than this, only some are labelled.
const MOST_LABELS: usize = 12;

/// The range of some numbers, widened by a tenth on each side.
fn range(values: impl Iterator<Item = f64>) -> Point {
    let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    let margin = if high > low { 0.1 * (high - low) } else { 1.0 };
    (low - margin, high + margin)
}

fn between((low, high): Point, step: usize, steps: usize) -> f64 {
    low + (high - low) * step as f64 / steps as f64
}

/// The first points, the last, and those between at even steps; one that would cover an earlier label gets none.
fn labels(member: &Table, places: &[Point], taken: &mut Vec<Point>, near: Point) -> Vec<String> {
    let count = places.len();
    let stride = places.len().div_ceil(MOST_LABELS).max(1);
    let mut labels = vec![String::new(); count];
    for at in [0, 1, count.saturating_sub(1)].into_iter().chain((1..count).step_by(stride)).filter(|&at| at < count) {
        let (x, y) = places[at];
        if !taken.iter().any(|other| (other.0 - x).abs() < near.0 && (other.1 - y).abs() < near.1) {
            labels[at] = member.samples[at].at.clone().unwrap_or_default();
            taken.push((x, y));
        }
    }
    labels
}

fn samples(example: &Example) -> impl Iterator<Item = &Reading> {
    example.members.iter().flat_map(|member| &member.samples)
}

fn on_the_line(example: &Example, title: String) -> Plot {
    let height = |sample: &Reading| sample.value.unwrap_or(sample.gradient[0]);
    let span = range(samples(example).map(|at| at.point[0]));
    let heights = range(samples(example).map(height));
    let mut plot = Plot::new(title, "x", "value");
    let mut taken = Vec::new();
    for (style, member) in example.members.iter().enumerate() {
        let places: Vec<Point> = member.samples.iter().map(|sample| (sample.point[0], height(sample))).collect();
        let grid = (0..=CURVE_POINTS).map(|step| between(span, step, CURVE_POINTS));
        let mut graph: Vec<Point> = grid.filter_map(|x| Some((x, member.value(&[x])?))).collect();
        if graph.is_empty() {
            graph = places.clone();
            graph.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        }
        let near = (0.05 * (span.1 - span.0), 0.04 * (heights.1 - heights.0));
        let labels = labels(member, &places, &mut taken, near);
        plot = plot.with(Series::curve("", graph).style(style));
        plot = plot.with(Series::markers(format!("{}(x)", member.name), places).labelled(labels).style(style));
    }
    plot
}

/// Level lines by marching squares, as segments with gaps between them. The levels are evenly spaced in the square root
/// of the height, so that those of a quadratic are evenly spaced too.
fn contours(value: impl Fn(f64, f64) -> f64, across: Point, up: Point) -> Vec<Point> {
    let node = |i: usize, j: usize| (between(across, i, GRID), between(up, j, GRID));
    let heights: Vec<Vec<f64>> =
        (0..=GRID).map(|i| (0..=GRID).map(|j| value(node(i, j).0, node(i, j).1)).collect()).collect();
    let (low, high) = heights.iter().flatten().fold((f64::MAX, f64::MIN), |(low, high), h| (low.min(*h), high.max(*h)));
    let mut segments = Vec::new();
    for level in (1..=LEVELS).map(|k| low + (high - low) * (k as f64 / (LEVELS + 1) as f64).powi(2)) {
        for (i, j) in (0..GRID).flat_map(|i| (0..GRID).map(move |j| (i, j))) {
            let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)];
            let corners = corners.map(|(i, j)| (node(i, j), heights[i][j] - level));
            let crossing = |edge: &[(Point, f64)]| {
                let (((x0, y0), from), ((x1, y1), to)) = (edge[0], edge[1]);
                let share = from / (from - to);
                ((from < 0.0) != (to < 0.0)).then_some((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
            };
            for ends in corners.windows(2).filter_map(crossing).collect::<Vec<_>>().chunks_exact(2) {
                segments.extend([ends[0], ends[1], (f64::NAN, f64::NAN)]);
            }
        }
    }
    segments
}

fn in_the_plane(example: &Example, title: String) -> Plot {
    let [across, up] = [0, 1].map(|axis| range(samples(example).map(|sample| sample.point[axis])));
    let size = (across.1 - across.0).max(up.1 - up.0);
    let widened = |(low, high): Point, least: f64| {
        ((low + high - least.max(high - low)) / 2.0, (low + high + least.max(high - low)) / 2.0)
    };
    let mut plot = Plot::new(title, "x1", "x2").equal_aspect();
    let mut taken = Vec::new();
    let drawn = |member: &&Table| example.dimension == 2 && member.value(&[0.0, 0.0]).is_some();
    let functions: Vec<&Table> = example.members.iter().filter(drawn).collect();
    if !functions.is_empty() {
        let sum = |x: f64, y: f64| functions.iter().filter_map(|member| member.value(&[x, y])).sum();
        let name = functions.iter().map(|member| &*member.name).collect::<Vec<_>>().join(" + ");
        let lines = contours(sum, widened(across, size), widened(up, 0.65 * size));
        plot = plot.with(Series::curve(format!("levels of {name}"), lines).style(5));
    }
    let longest = samples(example).map(|at| at.gradient[0].hypot(at.gradient[1])).fold(f64::MIN_POSITIVE, f64::max);
    for (style, member) in example.members.iter().enumerate() {
        let places: Vec<Point> = member.samples.iter().map(|sample| (sample.point[0], sample.point[1])).collect();
        let stroke = |(sample, &(x, y)): (&Reading, &Point)| {
            let [dx, dy] = [0, 1].map(|axis| -0.15 * size * sample.gradient[axis] / longest);
            [(x, y), (x + dx, y + dy), (f64::NAN, f64::NAN)]
        };
        let strokes = member.samples.iter().zip(&places).flat_map(stroke);
        let answer = if member.operator { format!("{}(x)", member.name) } else { format!("grad({}, x)", member.name) };
        plot = plot.with(Series::curve(format!("along -{answer}"), strokes).style(style));
        let labels = labels(member, &places, &mut taken, (0.05 * size, 0.03 * size));
        plot = plot.with(Series::markers(format!("points of {}", member.name), places).labelled(labels).style(style));
    }
    plot
}

/// Beyond two dimensions, the points are projected on their two main axes.
pub(super) fn plot(example: &Example, subject: &str) -> Plot {
    match example.dimension {
        1 => on_the_line(example, format!("Worst case of {subject}")),
        2 => in_the_plane(example, format!("Worst case of {subject}")),
        all => in_the_plane(example, format!("Worst case of {subject} (2 of {all} dimensions)")),
    }
}
