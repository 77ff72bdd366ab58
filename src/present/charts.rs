//! The page's plots.

use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use renorm_baselines::papers::Table;

use super::plot::{self, Area, Axis, Drawn, LINE, Point};
use crate::error::Result;

const WIDTH: u32 = 1120;

pub enum Plot {
    Bars {
        unit: String,
        bars: Vec<Bar>,
    },
    /// The same cores twice: by their bits, and by their LUTs.
    TradeOff {
        unit: &'static str,
        by_bits: Vec<Point>,
        by_area: Vec<Point>,
    },
    Curves(Table),
}

pub struct Bar {
    pub label: String,
    pub value: f64,
    pub style: ShapeStyle,
}

impl Plot {
    pub fn svg(&self) -> Result<String> {
        match self {
            Self::Bars { unit, bars } => {
                let height = BAR_PITCH * bars.len() as i32 + 2 * LINE;
                plot::svg((WIDTH, height as u32), |page| draw_bars(page, unit, bars))
            }
            Self::TradeOff { unit, by_bits, by_area } => {
                plot::svg((WIDTH, plot::height_beside(by_bits)), |page| {
                    let (plots, legend) = page.split_horizontally(WIDTH - 250);
                    let (left, right) = plots.split_horizontally((WIDTH - 250) / 2);
                    let (bits, rate) = (format!("bits/{unit}"), format!("M{unit}/s"));
                    plot::scatter(&left, ["Rate against bits", &bits, &rate], false, by_bits)?;
                    plot::scatter(&right, ["Rate against area", "LUTs", &rate], true, by_area)?;
                    let note = "A line leads to a marker's true place.";
                    let y = LINE * (by_bits.len() as i32 + 2) + LINE / 2;
                    legend.draw_text(note, &plot::text(HPos::Left), (2, y))?;
                    plot::legend(&legend, by_bits)
                })
            }
            Self::Curves(table) => plot::svg((WIDTH - 160, 400), |page| draw_curves(page, table)),
        }
    }
}

const BAR_PITCH: i32 = 19;

fn draw_bars(page: &Area, unit: &str, bars: &[Bar]) -> Drawn {
    const LEFT: i32 = 220;
    const LONGEST: f64 = (WIDTH as i32 - LEFT - 110) as f64;
    // A coder that expands the file many times over would leave the others no room.
    let median = bars[bars.len() / 2].value;
    let most = bars.iter().map(|bar| bar.value).filter(|&value| value <= 4.0 * median);
    let most = most.fold(f64::MIN_POSITIVE, f64::max);
    let caption = format!("{unit}; coloured: with RTL, outlined: entropy");
    page.draw_text(&caption, &plot::text(HPos::Left), (LEFT, LINE / 2))?;
    for (row, Bar { label, value, style }) in (0..).zip(bars) {
        let y = LINE + BAR_PITCH * row + BAR_PITCH / 2 + 4;
        let right = LEFT + (LONGEST * (value / most).min(1.0)) as i32;
        let figure = format!("{value:.4}{}", if *value > most { ", cut off" } else { "" });
        page.draw_text(label, &plot::text(HPos::Right), (LEFT - 8, y))?;
        page.draw(&Rectangle::new([(LEFT, y - 7), (right, y + 7)], *style))?;
        page.draw_text(&figure, &plot::text(HPos::Left), (right + 6, y))?;
    }
    Ok(())
}

fn draw_curves(page: &Area, table: &Table) -> Drawn {
    let (area, legend) = page.split_horizontally(740);
    let values = table.series.iter().flat_map(|series| series.values.iter().copied());
    let x = Axis::around(table.x_label, table.log_x, table.x.iter().copied());
    let y = Axis::around(table.y_label, table.log_y, values);
    let chart = plot::frame(&area, &table.title, x, y)?;
    for (index, series) in table.series.iter().enumerate() {
        // Curves often coincide, so every other one has rings, through which dots show.
        let color = plot::color(index);
        let (size, dot) =
            if index % 2 == 0 { (3, color.filled()) } else { (5, color.stroke_width(1)) };
        let draw = |area: &Area, path: Vec<(i32, i32)>, dots: &[(i32, i32)]| {
            if series.from_paper {
                return area.draw(&DashedPathElement::new(path, 7, 5, color.stroke_width(2)));
            }
            area.draw(&PathElement::new(path, color.stroke_width(2)))?;
            dots.iter().try_for_each(|&center| area.draw(&Circle::new(center, size, dot)))
        };
        let points =
            table.x.iter().zip(&series.values).map(|(&x, &y)| chart.backend_coord(&(x, y)));
        let points: Vec<_> = points.collect();
        draw(&area, points.clone(), &points)?;

        let y = LINE * (index as i32 + 2) + LINE / 2;
        draw(&legend, vec![(0, y), (32, y)], &[(16, y)])?;
        let label = format!("{}{}", series.name, if series.from_paper { " (paper)" } else { "" });
        legend.draw_text(&label, &plot::text(HPos::Left), (40, y))?;
    }
    Ok(())
}
