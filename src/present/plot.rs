//! What all charts have in common.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use renorm_sim::coders::CODERS;

use crate::error::{Error, Result};

/// The height of a line of text.
pub const LINE: i32 = 22;
pub const GREY: RGBColor = RGBColor(110, 110, 110);
const FONT: &str = "sans-serif";

/// Distinct under the common kinds of colour blindness, and dark enough for white numbers.
const PALETTE: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 135, 100),
    RGBColor(170, 68, 153),
    RGBColor(176, 132, 0),
    RGBColor(51, 34, 136),
    RGBColor(60, 160, 210),
    RGBColor(136, 34, 51),
];

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn<T = ()> = std::result::Result<T, DrawingAreaErrorKind<std::io::Error>>;
pub type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Axis, Axis>>;

pub fn color(index: usize) -> RGBColor {
    PALETTE[index % PALETTE.len()]
}

/// By the coder's place in the registry.
pub fn coder_color(coder: &str) -> RGBColor {
    CODERS.iter().position(|known| known.name() == coder).map_or(GREY, color)
}

pub fn text(anchor: HPos) -> TextStyle<'static> {
    TextStyle::from((FONT, 16)).pos(Pos::new(anchor, VPos::Center))
}

pub fn svg(size: (u32, u32), draw: impl FnOnce(&Area) -> Drawn) -> Result<String> {
    let mut svg = String::new();
    let drawn = {
        let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        page.fill(&WHITE).and_then(|()| draw(&page)).and_then(|()| page.present())
    };
    drawn.map_err(|error| Error::Tool(format!("cannot draw the chart: {error}")))?;
    Ok(svg)
}

#[derive(Clone)]
pub struct Axis {
    label: String,
    range: Range<f64>,
    log: bool,
}

impl Axis {
    /// An axis that holds `values` with some room around them. It is logarithmic if `log` asks for
    /// that and they allow it.
    pub fn around(label: &str, log: bool, values: impl Iterator<Item = f64> + Clone) -> Self {
        let (least, most) =
            (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
        let log = log && least > 0.0;
        let range = if log {
            // Wide enough to hold a tick even around a single value.
            let room = if most > 10.0 * least { 1.35 } else { 1.7 };
            least / room..most * room
        } else {
            let room = (most - least).max(most.abs() / 10.0).max(1e-3) / 20.0;
            least - room..most + room
        };
        Self { label: label.to_owned(), range, log }
    }
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, pixels: (i32, i32)) -> i32 {
        let scaled = |value: f64| if self.log { value.ln() } else { value };
        let range = scaled(self.range.start)..scaled(self.range.end);
        RangedCoordf64::from(range).map(&scaled(*value), pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if !self.log {
            return RangedCoordf64::from(self.range()).key_points(hint);
        }
        let is_wide = self.range.end > 1e4 * self.range.start;
        let steps: &[f64] = if is_wide { &[1.0] } else { &[1.0, 2.0, 5.0] };
        let ticks =
            (-12..12).flat_map(|power| steps.iter().map(move |step| step * 10f64.powi(power)));
        ticks.filter(|tick| self.range.contains(tick)).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

/// Draws the title, the axes and the grid.
pub fn frame<'a, 'b>(area: &'a Area<'b>, title: &str, x: Axis, y: Axis) -> Drawn<Chart<'a, 'b>> {
    let tick = |value: &f64| match (value * 1e12).round() / 1e12 + 0.0 {
        value if value != 0.0 && value.abs() < 1e-3 => format!("{value:e}"),
        value => value.to_string(),
    };
    let mut chart = ChartBuilder::on(area)
        .caption(title, (FONT, 21))
        .margin(15)
        .x_label_area_size(45)
        .y_label_area_size(65)
        .build_cartesian_2d(x.clone(), y.clone())?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.12))
        .x_desc(x.label)
        .y_desc(y.label)
        .x_label_formatter(&tick)
        .y_label_formatter(&tick)
        .label_style((FONT, 16))
        .draw()?;
    Ok(chart)
}

/// A design among others. They are numbered, since labels beside them would run into each other.
pub struct Point {
    pub label: String,
    pub x: f64,
    pub rate: f64,
    pub color: RGBColor,
}

/// Rate against `x_label`, which is logarithmic if `log_x`. A marker that had to give way has a line
/// to its true place.
pub fn scatter(
    area: &Area,
    [title, x_label, unit]: [&str; 3],
    log_x: bool,
    points: &[Point],
) -> Drawn {
    let x = Axis::around(x_label, log_x, points.iter().map(|point| point.x));
    let y = Axis::around(unit, true, points.iter().map(|point| point.rate));
    let chart = frame(area, title, x, y)?;
    let (left, top) = area.get_base_pixel();
    let true_places = points.iter().map(|point| chart.backend_coord(&(point.x, point.rate)));
    let true_places: Vec<_> = true_places.map(|(x, y)| (x - left, y - top)).collect();
    let places = spread(&true_places, area.dim_in_pixel().0 as i32);
    for ((point, &from), &to) in points.iter().zip(&true_places).zip(&places) {
        area.draw(&PathElement::new([from, to], point.color))?;
        area.draw(&Circle::new(from, 2, point.color.filled()))?;
    }
    (0..points.len()).try_for_each(|index| marker(area, places[index], index, points[index].color))
}

/// Moves each marker that would cover an earlier one sideways, toward the middle of `width`.
fn spread(true_places: &[(i32, i32)], width: i32) -> Vec<(i32, i32)> {
    const APART: i32 = 25;
    let mut places: Vec<(i32, i32)> = Vec::new();
    for &(mut x, y) in true_places {
        let step = if x < width / 2 { APART } else { -APART };
        while places.iter().any(|other| (other.0 - x).pow(2) + (other.1 - y).pow(2) < 17 * 17) {
            x += step;
        }
        places.push((x, y));
    }
    places
}

/// A line for each of `points`, from the third line of `area` on.
pub fn legend(area: &Area, points: &[Point]) -> Drawn {
    points.iter().enumerate().try_for_each(|(index, point)| {
        let y = LINE * (index as i32 + 2) + LINE / 2;
        marker(area, (12, y), index, point.color)?;
        area.draw_text(&point.label, &text(HPos::Left), (28, y))
    })
}

/// The height of a plot that has a [`legend`] of `points` beside it.
pub fn height_beside(points: &[Point]) -> u32 {
    (LINE as u32 * (points.len() as u32 + 3)).max(480)
}

fn marker(area: &Area, center: (i32, i32), index: usize, color: RGBColor) -> Drawn {
    area.draw(&Circle::new(center, 10, WHITE.filled()))?;
    area.draw(&Circle::new(center, 9, color.filled()))?;
    let style = TextStyle::from((FONT, 14)).pos(Pos::new(HPos::Center, VPos::Center));
    area.draw_text(&(index + 1).to_string(), &style.color(&WHITE), center)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_coder_has_a_colour_of_its_own() {
        for (a, b) in CODERS.iter().flat_map(|a| CODERS.iter().map(move |b| (a.name(), b.name()))) {
            assert_eq!(coder_color(a) == coder_color(b), a == b, "{a} and {b}");
        }
    }
}
