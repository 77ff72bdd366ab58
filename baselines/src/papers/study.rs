//! What an experiment reports.

use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
pub struct Study {
    pub name: &'static str,
    pub title: &'static str,
    pub paper: &'static str,
    pub method: String,
    pub findings: Vec<Finding>,
    pub tables: Vec<Table>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Agrees,
    Disagrees,
    /// Our copy of the paper has nothing to compare with.
    NoNumbers,
}

#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    pub verdict: Verdict,
    /// What the paper says.
    pub claim: &'static str,
    pub evidence: String,
}

impl Finding {
    pub(super) fn checked(claim: &'static str, holds: bool, evidence: String) -> Self {
        Self { verdict: if holds { Verdict::Agrees } else { Verdict::Disagrees }, claim, evidence }
    }

    pub(super) fn without_numbers(claim: &'static str, evidence: &str) -> Self {
        Self { verdict: Verdict::NoNumbers, claim, evidence: evidence.to_owned() }
    }
}

/// Curves over one axis.
#[derive(Clone, Debug, Serialize)]
pub struct Table {
    pub title: String,
    pub x_label: &'static str,
    pub y_label: &'static str,
    pub x: Vec<f64>,
    pub series: Vec<Series>,
    #[serde(skip)]
    pub log_x: bool,
    #[serde(skip)]
    pub log_y: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct Series {
    pub name: String,
    /// Printed in the paper, or a formula of it; otherwise our result.
    pub from_paper: bool,
    /// One for each `x`.
    pub values: Vec<f64>,
}

impl Series {
    pub(super) fn ours(name: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        Self { name: name.into(), from_paper: false, values: values.into_iter().collect() }
    }

    pub(super) fn printed(name: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        Self { from_paper: true, ..Self::ours(name, values) }
    }
}

pub(super) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

pub(super) fn smallest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

/// The items with commas between them, or "none".
pub(super) fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() { "none".to_owned() } else { items.join(", ") }
}
