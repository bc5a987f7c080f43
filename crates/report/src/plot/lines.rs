//! Curves and points on two axes.

use super::axis::{Axis, coordinate};
use super::canvas::{Align, Canvas, GRID, INK, Position, TEXT_SIZE, text_width};
use super::series::colour;
use super::{PlotError, Series};

const WIDTH: f64 = 680.0;
const HEIGHT: f64 = 460.0;
const TOP: f64 = 50.0;
const LEGEND_ROW: f64 = 24.0;

/// A figure of one or more [`Series`], with a legend to its right.
#[derive(Clone, Debug, Default)]
pub struct Plot {
    title: String,
    x_label: String,
    y_label: String,
    log_x: bool,
    log_y: bool,
    equal_aspect: bool,
    series: Vec<Series>,
}

impl Plot {
    /// An empty plot with linear axes.
    pub fn new(title: impl Into<String>, x_label: impl Into<String>, y_label: impl Into<String>) -> Self {
        Self { title: title.into(), x_label: x_label.into(), y_label: y_label.into(), ..Self::default() }
    }

    /// Makes the horizontal axis logarithmic.
    #[must_use]
    pub fn log_x(self) -> Self {
        Self { log_x: true, ..self }
    }

    /// Makes the vertical axis logarithmic.
    #[must_use]
    pub fn log_y(self) -> Self {
        Self { log_y: true, ..self }
    }

    /// Gives a unit the same length on both axes, for paths in the plane.
    #[must_use]
    pub fn equal_aspect(self) -> Self {
        Self { equal_aspect: true, ..self }
    }

    /// Adds a series.
    #[must_use]
    pub fn with(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    /// Writes SVG or PNG, as the extension says.
    pub fn save(&self, file: &crate::Destination) -> Result<(), PlotError> {
        self.canvas().save(file)
    }

    /// The figure as an SVG document.
    pub fn to_svg(&self) -> Result<String, PlotError> {
        self.canvas().to_svg()
    }

    fn coordinates(&self, (x, y): Position) -> Option<Position> {
        coordinate(x, self.log_x).zip(coordinate(y, self.log_y))
    }

    fn points(&self) -> impl Iterator<Item = Position> {
        self.series.iter().flat_map(|series| series.points.iter().copied())
    }

    fn axes(&self) -> (Axis, Axis) {
        let shown = || self.points().filter_map(|point| self.coordinates(point));
        let margin = if self.series.iter().all(|series| series.labels.is_empty()) { 0.03 } else { 0.1 };
        let x = Axis::around(shown().map(|point| point.0), self.log_x, margin);
        let y = Axis::around(shown().map(|point| point.1), self.log_y, margin);
        if !self.equal_aspect {
            return (x, y);
        }
        let per_pixel = (x.span() / WIDTH).max(y.span() / HEIGHT);
        (x.with_span(per_pixel * WIDTH), y.with_span(per_pixel * HEIGHT))
    }

    fn canvas(&self) -> Canvas {
        let (x_axis, y_axis) = self.axes();
        let x_ticks = x_axis.ticks(!self.equal_aspect && self.points().all(|(x, _)| x.fract() == 0.0));
        let y_ticks = y_axis.ticks(false);
        let left = 52.0 + y_ticks.iter().map(|(_, text)| text_width(text)).fold(0.0, f64::max);
        let right = left + WIDTH;
        let bottom = TOP + HEIGHT;
        let named = || self.series.iter().filter(|series| !series.name.is_empty());
        let legend_width = named().map(|series| 56.0 + text_width(&series.name)).fold(0.0, f64::max).min(900.0);
        let legend_height = (LEGEND_ROW * named().count() as f64).min(3000.0);
        let mut canvas = Canvas::new(right + 30.0 + legend_width, TOP + HEIGHT.max(legend_height) + 64.0);
        let across = |x| left + WIDTH * x_axis.fraction(x);
        let down = |y| bottom - HEIGHT * y_axis.fraction(y);

        for (x, text) in &x_ticks {
            canvas.line(vec![(across(*x), TOP), (across(*x), bottom)], GRID, 1.0);
            canvas.label(text, (across(*x), bottom + 16.0), Align::Centre);
        }
        for (y, text) in &y_ticks {
            canvas.line(vec![(left, down(*y)), (right, down(*y))], GRID, 1.0);
            canvas.label(text, (left - 8.0, down(*y)), Align::Right);
        }
        canvas.line(vec![(left, TOP), (left, bottom), (right, bottom)], INK, 1.0);
        canvas.text(&self.title, (left, TOP / 2.0), Align::Left, 1.15 * TEXT_SIZE, INK);
        canvas.label(&self.x_label, (left + WIDTH / 2.0, bottom + 44.0), Align::Centre);
        canvas.label(&self.y_label, (20.0, TOP + HEIGHT / 2.0), Align::Upright);

        let mut legend_y = TOP + 10.0;
        let mut label_places = Vec::new();
        for (position, series) in self.series.iter().enumerate() {
            let style = series.style.unwrap_or(position);
            let pixel = |&point| self.coordinates(point).map(|(x, y)| (across(x), down(y)));
            let pixels: Vec<_> = series.points.iter().map(pixel).collect();
            for run in pixels.split(Option::is_none).filter(|run| !run.is_empty()) {
                series.draw(&mut canvas, &run.iter().flatten().copied().collect::<Vec<_>>(), style);
            }
            for (text, at) in series.labels.iter().zip(&pixels).filter(|(text, _)| !text.is_empty()) {
                if let Some(at) = at.and_then(|at| free_place(&mut label_places, at, text_width(text))) {
                    canvas.text(text, at, Align::Left, 0.9 * TEXT_SIZE, colour(style));
                }
            }
            if !series.name.is_empty() {
                series.draw_key(&mut canvas, (right + 16.0, legend_y), style);
                canvas.label(&series.name, (right + 66.0, legend_y), Align::Left);
                legend_y += LEGEND_ROW;
            }
        }
        canvas
    }
}

/// A place beside `(x, y)` for a text of this width that covers no earlier text, if there is one.
fn free_place(taken: &mut Vec<(Position, f64)>, (x, y): Position, width: f64) -> Option<Position> {
    let overlaps =
        |(x, y): Position, &((u, v), other): &(Position, f64)| (y - v).abs() < 15.0 && x < u + other && u < x + width;
    let candidates =
        [-12.0, 13.0, -28.0, 29.0].into_iter().flat_map(|up| [(x + 6.0, y + up), (x - 2.0 - width, y + up)]);
    let place = { candidates }.find(|&place| !taken.iter().any(|other| overlaps(place, other)))?;
    taken.push((place, width));
    Some(place)
}
