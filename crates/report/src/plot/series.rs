//! One curve or set of points, and how it is drawn.

use plotters::style::RGBColor;

use super::canvas::{Canvas, Position};

/// The palette of Okabe and Ito, without its yellow, which is faint on white.
const PALETTE: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
/// Markers as regular polygons: the number of corners and the angle of the first, in turns. There are six shapes
/// and seven colours, so 42 series all differ.
const MARKERS: [(u32, f64); 6] = [(16, 0.0), (4, 0.125), (3, -0.25), (4, 0.0), (3, 0.25), (3, 0.0)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stroke {
    Solid,
    Thin,
    Dashed,
    None,
}

/// Points of a [`Plot`](super::Plot). A series with an empty name stays out of the legend.
///
/// A point that the axes cannot show (not finite, or not positive on a logarithmic axis) leaves a gap.
#[derive(Clone, Debug)]
pub struct Series {
    pub(super) name: String,
    pub(super) points: Vec<Position>,
    pub(super) labels: Vec<String>,
    pub(super) style: Option<usize>,
    stroke: Stroke,
    marks_every_point: bool,
}

impl Series {
    fn new(name: String, points: Vec<Position>, stroke: Stroke, marks_every_point: bool) -> Self {
        Self { name, points, labels: Vec::new(), style: None, stroke, marks_every_point }
    }

    /// A solid line, with a few markers so that it can be told apart without colour.
    pub fn line(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(name.into(), points.into_iter().collect(), Stroke::Solid, false)
    }

    /// A thin line with no markers, for a graph or level lines.
    pub fn curve(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(name.into(), points.into_iter().collect(), Stroke::Thin, false)
    }

    /// A dashed line.
    pub fn dashed(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(name.into(), points.into_iter().collect(), Stroke::Dashed, false)
    }

    /// A marker at each point, and no line.
    pub fn markers(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(name.into(), points.into_iter().collect(), Stroke::None, true)
    }

    /// A solid line with a marker at each point.
    pub fn path(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(name.into(), points.into_iter().collect(), Stroke::Solid, true)
    }

    /// Writes a text beside each point, in order.
    #[must_use]
    pub fn labelled(mut self, labels: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.labels = labels.into_iter().map(Into::into).collect();
        self
    }

    /// Takes the colour and marker of this number, to pair two series. The default is the position in the plot.
    #[must_use]
    pub fn style(mut self, number: usize) -> Self {
        self.style = Some(number);
        self
    }

    /// Draws one unbroken run of pixels.
    pub(super) fn draw(&self, canvas: &mut Canvas, pixels: &[Position], style: usize) {
        self.draw_stroke(canvas, pixels, style);
        if self.stroke == Stroke::Thin {
            return;
        } else if self.marks_every_point || pixels.len() == 1 {
            return pixels.iter().for_each(|&at| draw_marker(canvas, at, style));
        }
        // Each style starts at another offset, so that curves which coincide all stay visible.
        let mut next = pixels.first().map_or(0.0, |first| first.0) + 12.0 + 17.0 * (style % 7) as f64;
        for &at in pixels {
            if at.0 >= next {
                draw_marker(canvas, at, style);
                next = at.0 + 120.0;
            }
        }
    }

    pub(super) fn draw_key(&self, canvas: &mut Canvas, (x, y): Position, style: usize) {
        self.draw_stroke(canvas, &[(x, y), (x + 42.0, y)], style);
        if self.stroke != Stroke::Thin {
            draw_marker(canvas, (x + 21.0, y), style);
        }
    }

    fn draw_stroke(&self, canvas: &mut Canvas, pixels: &[Position], style: usize) {
        match self.stroke {
            Stroke::Solid => canvas.line(pixels.to_vec(), colour(style), 2.0),
            Stroke::Thin => canvas.line(pixels.to_vec(), colour(style), 1.2),
            Stroke::Dashed => dashes(pixels).into_iter().for_each(|dash| canvas.line(dash, colour(style), 1.4)),
            Stroke::None => {}
        }
    }
}

pub(super) fn colour(style: usize) -> RGBColor {
    PALETTE[style % PALETTE.len()]
}

fn draw_marker(canvas: &mut Canvas, (x, y): Position, style: usize) {
    let (corners, start) = MARKERS[style % MARKERS.len()];
    let radius = 3.4 + 7.0 / f64::from(corners);
    let angles = (0..corners).map(|i| std::f64::consts::TAU * (start + f64::from(i) / f64::from(corners)));
    canvas.polygon(angles.map(|angle| (x + radius * angle.cos(), y + radius * angle.sin())).collect(), colour(style));
}

/// Cuts a line into pieces of equal length and keeps every other one.
fn dashes(pixels: &[Position]) -> Vec<Vec<Position>> {
    const LENGTH: f64 = 6.0;
    let mut pieces = vec![Vec::from_iter(pixels.first().copied())];
    let mut left = LENGTH;
    for ends in pixels.windows(2) {
        let from = ends[0];
        let to = ends[1];
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        while left < length {
            let cut = (from.0 + (to.0 - from.0) * left / length, from.1 + (to.1 - from.1) * left / length);
            pieces.last_mut().into_iter().for_each(|piece| piece.push(cut));
            pieces.push(vec![cut]);
            left += LENGTH;
        }
        left -= length;
        pieces.last_mut().into_iter().for_each(|piece| piece.push(to));
    }
    pieces.into_iter().step_by(2).collect()
}
