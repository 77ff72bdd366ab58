//! The report on the papers' experiments.

use renorm_baselines::papers::{Finding, Study, Table, Verdict};

use crate::present::charts::Plot;
use crate::present::document::{Block, Document, Grid};

pub fn document(studies: Vec<Study>) -> Document {
    let findings = || studies.iter().flat_map(|study| &study.findings);
    let count = |verdict| findings().filter(|finding| finding.verdict == verdict).count();
    let mut blocks = vec![Block::Paragraph(format!(
        "The results agree with {} claims and disagree with {}; for {} our copy has no numbers.",
        count(Verdict::Agrees),
        count(Verdict::Disagrees),
        count(Verdict::NoNumbers)
    ))];
    for Study { title, paper, method, findings, tables, .. } in studies {
        blocks.extend([
            Block::Heading(title.to_owned()),
            Block::Paragraph(format!("{paper}. {method}")),
            Block::Terms(findings.iter().map(term).collect()),
        ]);
        for table in tables {
            let numbers =
                Block::Details(format!("{}, {}", table.title, table.y_label), grid(&table));
            blocks.extend([Block::Plot(Plot::Curves(table)), numbers]);
        }
    }
    Document { title: "The papers, run again", blocks, notes: Vec::new() }
}

fn term(Finding { verdict, claim, evidence }: &Finding) -> (&'static str, [String; 2]) {
    let (class, word) = match verdict {
        Verdict::Agrees => ("agrees", "agrees"),
        Verdict::Disagrees => ("disagrees", "DISAGREES"),
        Verdict::NoNumbers => ("open", "no numbers"),
    };
    (class, [word.to_owned(), format!("{claim}.\n{evidence}")])
}

fn grid(table: &Table) -> Grid {
    let names = table.series.iter().map(|series| series.name.clone());
    let rows = table.x.iter().enumerate().map(|(index, x)| {
        let cells = table
            .series
            .iter()
            .map(|series| cell(series.values[index], &series.values, table.log_y));
        ("", [x.to_string()].into_iter().chain(cells).collect())
    });
    Grid {
        header: [table.x_label.to_owned()].into_iter().chain(names).collect(),
        rows: rows.collect(),
    }
}

/// In the form that suits all of its `column`.
fn cell(value: f64, column: &[f64], is_logarithmic: bool) -> String {
    if column.iter().all(|value| value.fract() == 0.0) {
        value.to_string()
    } else if is_logarithmic && column.iter().any(|&value| value < 1e-3) {
        format!("{value:.2e}")
    } else {
        format!("{value:.4}")
    }
}
