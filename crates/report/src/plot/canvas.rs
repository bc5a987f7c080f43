//! A list of shapes, and its rendering by plotters.

use image::ImageEncoder;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{ImageFormat, PlotError};

pub(super) type Position = (f64, f64);

pub(super) const INK: RGBColor = RGBColor(34, 34, 34);
pub(super) const GRID: RGBColor = RGBColor(228, 228, 228);
pub(super) const TEXT_SIZE: f64 = 18.0;
const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
/// plotters rounds to whole pixels and does not smooth thick lines, so everything is drawn this much larger.
const OVERSAMPLING: u32 = 3;

/// Where a text lies relative to its position. It is always centred across its direction.
#[derive(Clone, Copy)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
    Upright,
}

enum Drawn {
    Line(Vec<Position>, RGBColor, f64),
    Polygon(Vec<Position>, RGBColor),
    Rectangle(Position, Position, RGBColor),
    Text(String, Position, Align, f64, RGBColor),
}

pub(super) struct Canvas {
    width: u32,
    height: u32,
    shapes: Vec<Drawn>,
}

fn load_font() {
    static LOADED: std::sync::Once = std::sync::Once::new();
    // A failure here surfaces as a drawing error at the first text.
    LOADED.call_once(|| drop(plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular())));
}

pub(super) fn text_width(text: &str) -> f64 {
    load_font();
    (FONT, TEXT_SIZE).into_font().box_size(text).map_or(0.0, |(width, _)| f64::from(width) * 1.06)
}

fn failed(error: impl std::fmt::Display) -> PlotError {
    PlotError::Drawing(error.to_string())
}

impl Canvas {
    pub fn new(width: f64, height: f64) -> Self {
        Self { width: width.ceil() as u32, height: height.ceil() as u32, shapes: Vec::new() }
    }

    pub fn line(&mut self, points: Vec<Position>, colour: RGBColor, width: f64) {
        self.shapes.push(Drawn::Line(points, colour, width));
    }

    pub fn polygon(&mut self, points: Vec<Position>, colour: RGBColor) {
        self.shapes.push(Drawn::Polygon(points, colour));
    }

    pub fn rectangle(&mut self, corner: Position, opposite: Position, colour: RGBColor) {
        self.shapes.push(Drawn::Rectangle(corner, opposite, colour));
    }

    pub fn text(&mut self, text: &str, at: Position, align: Align, size: f64, colour: RGBColor) {
        // XML has no way to write most control characters.
        let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
        if !text.is_empty() {
            self.shapes.push(Drawn::Text(text, at, align, size, colour));
        }
    }

    pub fn label(&mut self, text: &str, at: Position, align: Align) {
        self.text(text, at, align, TEXT_SIZE, INK);
    }

    pub fn save(&self, file: &crate::Destination) -> Result<(), PlotError> {
        let bytes = match ImageFormat::of(file.path())? {
            ImageFormat::Svg => self.to_svg()?.into_bytes(),
            ImageFormat::Png => self.to_png()?,
        };
        Ok(file.write(bytes)?)
    }

    pub fn to_svg(&self) -> Result<String, PlotError> {
        let width = self.width * OVERSAMPLING;
        let height = self.height * OVERSAMPLING;
        let mut svg = String::new();
        self.draw(&SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area(), false)?;
        // The view box keeps the large coordinates; only the displayed size shrinks.
        let displayed = format!(r#"<svg stroke-linejoin="round" width="{}" height="{}""#, self.width, self.height);
        Ok(svg.replacen(&format!(r#"<svg width="{width}" height="{height}""#), &displayed, 1))
    }

    fn to_png(&self) -> Result<Vec<u8>, PlotError> {
        let size = (self.width * OVERSAMPLING, self.height * OVERSAMPLING);
        let mut large = image::RgbImage::new(size.0, size.1);
        self.draw(&BitMapBackend::with_buffer(&mut large, size).into_drawing_area(), true)?;
        let small = image::imageops::thumbnail(&large, self.width, self.height);
        let mut png = Vec::new();
        image::codecs::png::PngEncoder::new(&mut png)
            .write_image(&small, self.width, self.height, image::ColorType::Rgb8)
            .map_err(failed)?;
        Ok(png)
    }

    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, is_bitmap: bool) -> Result<(), PlotError> {
        load_font();
        let scale = f64::from(OVERSAMPLING);
        let pixel = |&(x, y): &Position| ((x * scale).round() as i32, (y * scale).round() as i32);
        area.fill(&WHITE).map_err(failed)?;
        for shape in &self.shapes {
            match shape {
                Drawn::Line(points, colour, width) => {
                    let mut pixels: Vec<_> = points.iter().map(pixel).collect();
                    pixels.dedup();
                    let width = (width * scale).round() as u32;
                    let style = colour.stroke_width(width);
                    if is_bitmap {
                        // The bitmap back end mitres sharp corners into long spikes; discs make round joins.
                        pixels.windows(2).try_for_each(|ends| {
                            area.draw(&PathElement::new(ends, style))?;
                            area.draw(&Circle::new(ends[1], width / 2, colour.filled()))
                        })
                    } else {
                        area.draw(&PathElement::new(pixels, style))
                    }
                }
                Drawn::Polygon(points, colour) => {
                    area.draw(&Polygon::new(points.iter().map(pixel).collect::<Vec<_>>(), colour.filled()))
                }
                Drawn::Rectangle(a, b, colour) => area.draw(&Rectangle::new([pixel(a), pixel(b)], colour.filled())),
                Drawn::Text(text, at, align, size, colour) => {
                    let (side, turn) = match align {
                        Align::Left => (HPos::Left, FontTransform::None),
                        Align::Centre => (HPos::Center, FontTransform::None),
                        Align::Right => (HPos::Right, FontTransform::None),
                        Align::Upright => (HPos::Center, FontTransform::Rotate270),
                    };
                    let font = (FONT, size * scale).into_font().transform(turn);
                    // The bitmap back end sets text slightly too high.
                    let at = (at.0, at.1 + if is_bitmap { 0.15 * size } else { 0.0 });
                    area.draw_text(text, &font.color(colour).pos(Pos::new(side, VPos::Center)), pixel(&at))
                }
            }
            .map_err(failed)?;
        }
        area.present().map_err(failed)
    }
}
