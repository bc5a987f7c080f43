//! A matrix drawn as coloured cells.

use plotters::style::RGBColor;

use super::PlotError;
use super::axis::{Axis, coordinate};
use super::canvas::{Align, Canvas, GRID, INK, TEXT_SIZE, text_width};

const SIDE: f64 = 520.0;
const TOP: f64 = 50.0;
/// Five samples of viridis, whose lightness rises steadily, so it reads without colour too.
const VIRIDIS: [[f64; 3]; 5] =
    [[68.0, 1.0, 84.0], [59.0, 82.0, 139.0], [33.0, 145.0, 140.0], [94.0, 201.0, 98.0], [253.0, 231.0, 37.0]];

/// A matrix as coloured cells with a colour bar. Row 0 is at the top.
///
/// A value that the scale cannot show (not finite, or not positive on a logarithmic scale) leaves its cell blank.
#[derive(Clone, Debug, Default)]
pub struct HeatMap {
    title: String,
    x_label: String,
    y_label: String,
    rows: Vec<Vec<f64>>,
    row_names: Vec<String>,
    column_names: Vec<String>,
    is_log: bool,
}

impl HeatMap {
    /// A heat map of these rows, which may differ in length. Rows and columns are numbered from 0.
    pub fn new(title: impl Into<String>, rows: Vec<Vec<f64>>) -> Self {
        Self { title: title.into(), rows, ..Self::default() }
    }

    /// Says what the columns (x) and the rows (y) stand for.
    #[must_use]
    pub fn axes(self, x_label: impl Into<String>, y_label: impl Into<String>) -> Self {
        Self { x_label: x_label.into(), y_label: y_label.into(), ..self }
    }

    /// Names the rows and the columns.
    #[must_use]
    pub fn names(self, row_names: Vec<String>, column_names: Vec<String>) -> Self {
        Self { row_names, column_names, ..self }
    }

    /// Makes the colour scale logarithmic.
    #[must_use]
    pub fn log_scale(self) -> Self {
        Self { is_log: true, ..self }
    }

    /// Writes SVG or PNG, as the extension says.
    pub fn save(&self, file: &crate::Destination) -> Result<(), PlotError> {
        self.canvas().save(file)
    }

    /// The figure as an SVG document.
    pub fn to_svg(&self) -> Result<String, PlotError> {
        self.canvas().to_svg()
    }

    fn canvas(&self) -> Canvas {
        let column_count = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let row_names = names(&self.row_names, self.rows.len());
        let column_names = names(&self.column_names, column_count);
        let widest = |names: &[String]| names.iter().map(|name| text_width(name)).fold(0.0, f64::max).min(400.0);
        let left = 52.0 + widest(&row_names);
        let right = left + SIDE;
        let bottom = TOP + SIDE;
        let width = SIDE / column_count.max(1) as f64;
        let height = SIDE / self.rows.len().max(1) as f64;
        let values = self.rows.iter().flatten().filter_map(|&value| coordinate(value, self.is_log));
        let scale = Axis::around(values, self.is_log, 0.0);

        let mut canvas = Canvas::new(right + 140.0, bottom + 64.0);
        canvas.line(vec![(left, TOP), (left, bottom), (right, bottom), (right, TOP), (left, TOP)], GRID, 1.0);
        for (i, row) in self.rows.iter().enumerate() {
            for (j, value) in row.iter().enumerate().filter_map(|(j, &v)| Some((j, coordinate(v, self.is_log)?))) {
                let x = left + width * j as f64;
                let y = TOP + height * i as f64;
                canvas.rectangle((x, y), (x + width, y + height), viridis(scale.fraction(value)));
            }
        }
        for (i, name) in row_names.iter().enumerate().step_by((20.0 / height).ceil() as usize) {
            canvas.label(name, (left - 8.0, TOP + height * (i as f64 + 0.5)), Align::Right);
        }
        for (j, name) in
            column_names.iter().enumerate().step_by(((widest(&column_names) + 8.0) / width).ceil() as usize)
        {
            canvas.label(name, (left + width * (j as f64 + 0.5), bottom + 16.0), Align::Centre);
        }
        for band in 0..104 {
            let y = bottom - 5.0 * f64::from(band);
            canvas.rectangle((right + 20.0, y - 5.0), (right + 40.0, y), viridis(f64::from(band) / 103.0));
        }
        for (value, text) in scale.ticks(false) {
            canvas.label(&text, (right + 46.0, bottom - SIDE * scale.fraction(value)), Align::Left);
        }
        canvas.text(&self.title, (left, TOP / 2.0), Align::Left, 1.15 * TEXT_SIZE, INK);
        canvas.label(&self.x_label, (left + SIDE / 2.0, bottom + 44.0), Align::Centre);
        canvas.label(&self.y_label, (20.0, TOP + SIDE / 2.0), Align::Upright);
        canvas
    }
}

fn names(given: &[String], count: usize) -> Vec<String> {
    (0..count).map(|i| given.get(i).cloned().unwrap_or_else(|| i.to_string())).collect()
}

fn viridis(fraction: f64) -> RGBColor {
    let position = 4.0 * fraction.clamp(0.0, 1.0);
    let below = (position as usize).min(3);
    let weight = position - below as f64;
    let channel = |c: usize| (VIRIDIS[below][c] * (1.0 - weight) + VIRIDIS[below + 1][c] * weight).round() as u8;
    RGBColor(channel(0), channel(1), channel(2))
}
