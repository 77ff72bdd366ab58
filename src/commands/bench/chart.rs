//! Rate against area, as SVG.

use plotters::style::text_anchor::HPos;

use super::report::{NOT_REAL_DATA, Report};
use crate::error::Result;
use crate::present::cells::short_name;
use crate::present::plot::{self, LINE, Point};

const WIDTH: u32 = 1100;
const PLOT_WIDTH: u32 = 700;
const NOTE_CHARACTERS: usize = 150;
const HELPED: &str = "* The bench stands in for a part, such as a parser or a lane packer.";

pub fn svg(report: &Report) -> Result<String> {
    let (points, notes) = (points(report), notes(report));
    let plot_height = plot::height_beside(&points);
    plot::svg((WIDTH, plot_height + LINE as u32 * (notes.len() as u32 + 1)), |page| {
        let (top, foot) = page.split_vertically(plot_height);
        let (left, right) = top.split_horizontally(PLOT_WIDTH);
        let labels = ["Rate against area on ECP5", "LUTs", "million symbols per second"];
        plot::scatter(&left, labels, true, &points)?;
        plot::legend(&right, &points)?;
        (0..).zip(&notes).try_for_each(|(line, note)| {
            foot.draw_text(note, &plot::text(HPos::Left), (20, LINE * line + LINE / 2))
        })
    })
}

fn points(report: &Report) -> Vec<Point> {
    let ours = report.rows.iter().filter_map(|row| {
        let (luts, rate) = (row.luts()? as f64, row.rate()?);
        let mark = if row.left_to_bench().is_empty() { "" } else { " *" };
        let label = format!("{}: {rate:.0} {}{mark}", row.config(), row.unit());
        Some(Point { label, x: luts, rate, color: plot::coder_color(row.config().core.coder) })
    });
    let theirs = report.baselines.iter().filter_map(|baseline| {
        let (luts, rate) = (baseline.luts? as f64, baseline.rate);
        let label = format!("{} (baseline): {rate:.0} Mbin/s", baseline.name);
        Some(Point { label, x: luts, rate, color: plot::GREY })
    });
    ours.chain(theirs).collect()
}

/// The lines below the plot: the inputs, the mark, and how each plotted baseline was measured.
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
    let is_helped = report.rows.iter().any(|row| !row.left_to_bench().is_empty());
    notes.extend(is_helped.then(|| HELPED.to_owned()));
    let plotted = report.baselines.iter().filter(|baseline| baseline.luts.is_some());
    notes.extend(plotted.map(|baseline| format!("{}: {}.", baseline.name, baseline.caveat)));
    notes
}
