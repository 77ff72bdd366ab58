//! A report that reads the same in a terminal and as a page, where it also has plots.

use quick_xml::escape::escape;

use super::cells::is_number;
use super::charts::Plot;
use super::table;
use crate::error::Result;

const TEXT_WIDTH: usize = 100;

#[derive(Default)]
pub struct Document {
    pub title: &'static str,
    pub blocks: Vec<Block>,
    /// What could not be measured. Their lines are kept.
    pub notes: Vec<String>,
}

pub enum Block {
    Heading(String),
    /// Only on the page, as is a plot.
    Subheading(String),
    Paragraph(String),
    /// Each has a class for the page's style, a term and its text.
    Terms(Vec<(&'static str, [String; 2])>),
    Table(Grid),
    /// On the page it is folded under this title.
    Details(String, Grid),
    Plot(Plot),
}

pub struct Grid {
    pub header: Vec<String>,
    /// Each has a class for the page's style, and its cells.
    pub rows: Vec<(&'static str, Vec<String>)>,
}

impl Document {
    pub fn text(&self) -> String {
        let parts = self.blocks.iter().filter_map(|block| match block {
            Block::Heading(text) => Some(format!("{text}\n{}", "=".repeat(text.chars().count()))),
            Block::Subheading(_) | Block::Plot(_) => None,
            Block::Paragraph(text) => Some(wrapped(text, 0)),
            Block::Terms(terms) => {
                let width = terms.iter().map(|(_, [term, _])| term.chars().count() + 2).max()?;
                let line = |(_, [term, text]): &(_, [String; 2])| {
                    format!("{term:width$}{}", wrapped(text, width))
                };
                Some(terms.iter().map(line).collect::<Vec<_>>().join("\n"))
            }
            Block::Table(grid) => Some(grid.text()),
            Block::Details(title, grid) => Some(format!("{title}:\n{}", grid.text())),
        });
        parts.chain(self.notes.iter().cloned()).collect::<Vec<_>>().join("\n\n")
    }

    pub fn html(&self) -> Result<String> {
        let (mut body, mut links) = (String::new(), Vec::new());
        for block in &self.blocks {
            body += &match block {
                Block::Heading(text) => {
                    let (id, text) = (links.len(), escape(text));
                    links.push(format!("<a href=\"#part-{id}\">{text}</a>"));
                    format!("<h2 id=\"part-{id}\">{text}</h2>")
                }
                Block::Subheading(text) => element("h3", "", text),
                Block::Paragraph(text) => element("p", "", text),
                Block::Terms(terms) => {
                    let items = terms.iter().map(|(class, [term, text])| {
                        element("dt", class, term) + &element("dd", "", text)
                    });
                    format!("<dl>{}</dl>", items.collect::<String>())
                }
                Block::Table(grid) => grid.html(),
                Block::Details(title, grid) => {
                    let summary = element("summary", "", &format!("Table: {title}"));
                    format!("<details>{summary}{}</details>", grid.html())
                }
                Block::Plot(plot) => format!("<figure>{}</figure>", plot.svg()?),
            };
            body.push('\n');
        }
        let notes: String = self.notes.iter().map(|note| element("pre", "", note)).collect();
        let links = if links.len() > 1 { links.join("\n") } else { String::new() };
        Ok(format!(
            include_str!("page.html"),
            title = self.title,
            style = include_str!("page.css"),
            version = env!("CARGO_PKG_VERSION"),
            links = links,
            body = body + &notes,
        ))
    }
}

impl Grid {
    fn column(&self, index: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |(_, cells)| &*cells[index])
    }

    fn text(&self) -> String {
        let rows: Vec<_> = self.rows.iter().map(|(_, cells)| cells).collect();
        table::render_any(&self.header, &rows)
    }

    fn html(&self) -> String {
        let classes: Vec<&str> = (0..self.header.len())
            .map(|index| if self.column(index).all(is_number) { "number" } else { "" })
            .collect();
        let row = |tag: &str, class: &str, cells: &[String]| {
            let cells = cells.iter().zip(&classes).map(|(cell, class)| element(tag, class, cell));
            format!("{}{}</tr>\n", opening("tr", class), cells.collect::<String>())
        };
        let body: String = self.rows.iter().map(|(class, cells)| row("td", class, cells)).collect();
        format!("<div class=\"wide\"><table>\n{}{body}</table></div>", row("th", "", &self.header))
    }
}

fn opening(tag: &str, class: &str) -> String {
    if class.is_empty() { format!("<{tag}>") } else { format!("<{tag} class=\"{class}\">") }
}

fn element(tag: &str, class: &str, text: &str) -> String {
    format!("{}{}</{tag}>", opening(tag, class), escape(text))
}

/// For text that starts in column `indent`.
fn wrapped(text: &str, indent: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in text.lines() {
        lines.push(String::new());
        for word in paragraph.split(' ') {
            match lines.last_mut() {
                Some(line) if line.is_empty() => *line += word,
                Some(line) if indent + line.chars().chain(word.chars()).count() < TEXT_WIDTH => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(word.to_owned()),
            }
        }
    }
    lines.join(&format!("\n{:indent$}", ""))
}
