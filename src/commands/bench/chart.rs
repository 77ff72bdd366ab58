//! Rate against area, as SVG.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::report::{NOT_REAL_DATA, Report, short_name};

const WIDTH: u32 = 1100;
const PLOT_SIZE: (u32, u32) = (700, 520);
const LINE: i32 = 22;
const NOTE_CHARACTERS: usize = 150;
const FONT: &str = "sans-serif";
const BASELINE_GREY: RGBColor = RGBColor(110, 110, 110);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

struct Point {
    label: String,
    luts: f64,
    rate: f64,
    color: RGBColor,
}

pub fn svg(report: &Report) -> Result<String, DrawingAreaErrorKind<std::io::Error>> {
    let (points, notes, mut svg) = (points(report), notes(report), String::new());
    let plot_height = PLOT_SIZE.1.max(LINE as u32 * (points.len() as u32 + 3));
    {
        let size = (WIDTH, plot_height + LINE as u32 * (notes.len() as u32 + 1));
        let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        page.fill(&WHITE)?;
        let (top, foot) = page.split_vertically(plot_height);
        let (plot, legend) = top.split_horizontally(PLOT_SIZE.0);
        draw_plot(&plot, &points)?;
        for (index, point) in points.iter().enumerate() {
            let y = LINE * (index as i32 + 3);
            draw_marker(&legend, (12, y), index, point.color)?;
            legend.draw_text(&point.label, &text(HPos::Left), (28, y))?;
        }
        for (line, note) in (0..).zip(&notes) {
            foot.draw_text(note, &text(HPos::Left), (20, LINE * line + LINE / 2))?;
        }
        page.present()?;
    }
    Ok(svg)
}

fn points(report: &Report) -> Vec<Point> {
    let ours = report.rows.iter().filter_map(|row| {
        let (luts, rate) = (row.luts()? as f64, row.rate()?);
        let color = match row.config().core.coder {
            "mcoder" => RGBColor(0, 114, 178),
            "range" => RGBColor(213, 94, 0),
            _ => RGBColor(0, 135, 100),
        };
        let label = format!("{}: {rate:.0} {}", row.config(), row.unit());
        Some(Point { label, luts, rate, color })
    });
    let theirs = report.baselines.iter().filter_map(|baseline| {
        let (luts, rate) = (baseline.luts? as f64, baseline.rate);
        let label = format!("{} (baseline): {rate:.0} Mbin/s", baseline.name);
        Some(Point { label, luts, rate, color: BASELINE_GREY })
    });
    ours.chain(theirs).collect()
}

/// The lines below the plot: the inputs, and how each plotted baseline was measured.
fn notes(report: &Report) -> Vec<String> {
    let mut names: Vec<String> =
        report.rows.iter().flat_map(|row| &row.inputs).map(|run| short_name(&run.input)).collect();
    names.sort();
    names.dedup();
    let mut notes = vec![if report.real_data { "Inputs:" } else { NOT_REAL_DATA }.to_owned()];
    for name in names.iter().filter(|_| report.real_data) {
        match notes.last_mut() {
            Some(line) if line.len() + name.len() < NOTE_CHARACTERS => *line += &format!(" {name}"),
            _ => notes.push(name.clone()),
        }
    }
    let plotted = report.baselines.iter().filter(|baseline| baseline.luts.is_some());
    notes.extend(plotted.map(|baseline| format!("{}: {}.", baseline.name, baseline.caveat)));
    notes
}

fn draw_plot(area: &Area, points: &[Point]) -> Drawn {
    let axis = |values: Range<f64>| {
        let steps = (-6..9).flat_map(|power| [1.0, 2.0, 5.0].map(|step| step * 10f64.powi(power)));
        let ticks = steps.filter(|tick| values.contains(tick)).collect();
        values.log_scale().with_key_points(ticks)
    };
    let mut chart = ChartBuilder::on(area)
        .caption("Rate against area on ECP5", (FONT, 24))
        .margin(15)
        .x_label_area_size(45)
        .y_label_area_size(65)
        .build_cartesian_2d(
            axis(span(points.iter().map(|point| point.luts))),
            axis(span(points.iter().map(|point| point.rate))),
        )?;
    chart
        .configure_mesh()
        .x_desc("LUTs")
        .y_desc("million symbols per second")
        .x_label_formatter(&f64::to_string)
        .y_label_formatter(&f64::to_string)
        .label_style((FONT, 16))
        .draw()?;
    points.iter().enumerate().try_for_each(|(index, point)| {
        draw_marker(area, chart.backend_coord(&(point.luts, point.rate)), index, point.color)
    })
}

/// Wide enough to hold a tick even around a single value.
fn span(values: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    values.clone().fold(f64::MAX, f64::min) / 1.7..values.fold(0.0, f64::max) * 1.7
}

/// Points are numbered, since labels beside them would run into each other.
fn draw_marker(area: &Area, center: (i32, i32), index: usize, color: RGBColor) -> Drawn {
    area.draw(&Circle::new(center, 9, color.filled()))?;
    area.draw_text(&(index + 1).to_string(), &text(HPos::Center).color(&WHITE), center)
}

fn text(anchor: HPos) -> TextStyle<'static> {
    TextStyle::from((FONT, 15)).pos(Pos::new(anchor, VPos::Center))
}
