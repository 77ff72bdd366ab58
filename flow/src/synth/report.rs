//! Reads nextpnr's JSON report.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::{Error, IoContext, Result};

/// The slowest path between two registers.
#[derive(Clone, Debug, Serialize)]
pub struct CriticalPath {
    /// The nets along the path.
    pub nets: Vec<String>,
    pub logic_ns: f64,
    pub routing_ns: f64,
}

#[derive(Deserialize)]
pub struct Report {
    #[serde(skip)]
    path: PathBuf,
    fmax: HashMap<String, Clock>,
    utilization: HashMap<String, Usage>,
    critical_paths: Vec<TimedPath>,
}

#[derive(Deserialize)]
pub struct Clock {
    /// In MHz, as is the other.
    pub achieved: f64,
    pub constraint: f64,
}

#[derive(Deserialize)]
struct Usage {
    used: u64,
}

#[derive(Deserialize)]
struct TimedPath {
    from: String,
    to: String,
    path: Vec<Segment>,
}

#[derive(Deserialize)]
struct Segment {
    delay: f64,
    /// Present for routing.
    net: Option<String>,
}

impl Report {
    pub fn read(path: &Path) -> Result<Self> {
        let report = serde_json::from_slice(&std::fs::read(path).at(path)?);
        let report = report
            .map_err(|error| Error::Report { path: path.to_owned(), cause: error.to_string() });
        Ok(Self { path: path.to_owned(), ..report? })
    }

    fn lacks(&self, what: &str) -> Error {
        Error::Report { path: self.path.clone(), cause: format!("it has no {what}") }
    }

    /// The slowest clock.
    pub fn clock(&self) -> Result<Clock> {
        let slowest = self.fmax.values().min_by(|a, b| a.achieved.total_cmp(&b.achieved));
        let &Clock { achieved, constraint } = slowest.ok_or_else(|| self.lacks("clocked path"))?;
        Ok(Clock { achieved: hundredths(achieved), constraint: hundredths(constraint) })
    }

    pub fn used(&self, cell: &str) -> Result<u64> {
        self.utilization
            .get(cell)
            .map(|usage| usage.used)
            .ok_or_else(|| self.lacks(&format!("count of {cell}")))
    }

    pub fn critical_path(&self) -> CriticalPath {
        let clocked =
            self.critical_paths.iter().find(|p| p.from == p.to && p.from.contains("edge"));
        let segments = clocked.map_or(&[][..], |timed| &timed.path);
        let delay = |routing: bool| {
            hundredths(
                segments.iter().filter(|s| s.net.is_some() == routing).map(|s| s.delay).sum(),
            )
        };
        let nets = segments.iter().filter_map(|segment| segment.net.clone()).collect();
        CriticalPath { nets, logic_ns: delay(false), routing_ns: delay(true) }
    }
}

pub fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

#[cfg(test)]
mod tests {
    use super::*;

    const REPORT: &str = r#"{
        "fmax": {"clk": {"achieved": 151.237, "constraint": 12}},
        "utilization": {"TRELLIS_COMB": {"used": 7}, "TRELLIS_FF": {"used": 5},
                        "DP16KD": {"used": 1}, "MULT18X18D": {"used": 0}},
        "critical_paths": [
            {"from": "<async>", "to": "posedge clk", "path": [{"delay": 9.0, "net": "pin"}]},
            {"from": "posedge clk", "to": "posedge clk",
             "path": [{"delay": 0.4}, {"delay": 1.5, "net": "a"}, {"delay": 0.2}]}]}"#;

    #[test]
    fn reads_clock_cells_and_path() {
        let report: Report = serde_json::from_str(REPORT).unwrap();
        assert_eq!(
            (report.clock().unwrap().achieved, report.used("TRELLIS_COMB").unwrap()),
            (151.24, 7)
        );
        let path = report.critical_path();
        assert_eq!((path.nets, path.logic_ns, path.routing_ns), (vec!["a".to_owned()], 0.6, 1.5));
    }

    #[test]
    fn a_missing_count_is_an_error_not_zero() {
        let report: Report = serde_json::from_str(REPORT).unwrap();
        assert!(report.used("OTHER").unwrap_err().to_string().contains("no count of OTHER"));
    }
}
