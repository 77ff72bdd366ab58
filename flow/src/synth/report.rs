//! Reads nextpnr's JSON report.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Figures;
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
struct Report {
    fmax: HashMap<String, Clock>,
    utilization: HashMap<String, Usage>,
    critical_paths: Vec<TimedPath>,
}

#[derive(Deserialize)]
struct Clock {
    achieved: f64,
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

pub fn read(path: &Path, log: PathBuf) -> Result<Figures> {
    let text = std::fs::read_to_string(path).at(path)?;
    parse(&text, log).map_err(|cause| Error::Report { path: path.to_owned(), cause })
}

fn parse(text: &str, log: PathBuf) -> std::result::Result<Figures, String> {
    let report: Report = serde_json::from_str(text).map_err(|error| error.to_string())?;
    let fmax = report.fmax.values().map(|clock| clock.achieved).min_by(f64::total_cmp);
    let fmax_mhz = hundredths(fmax.ok_or("the design has no clocked path")?);
    let used = |cell: &str| {
        report.utilization.get(cell).map(|usage| usage.used).ok_or(format!("no count of {cell}"))
    };
    let clocked = report.critical_paths.iter().find(|p| p.from == p.to && p.from.contains("edge"));
    let segments = clocked.map_or(&[][..], |timed| &timed.path);
    let delay = |routing: bool| {
        hundredths(segments.iter().filter(|s| s.net.is_some() == routing).map(|s| s.delay).sum())
    };
    Ok(Figures {
        fmax_mhz,
        luts: used("TRELLIS_COMB")?,
        ffs: used("TRELLIS_FF")?,
        brams: used("DP16KD")?,
        dsps: used("MULT18X18D")?,
        fmax_mhz_by_seed: vec![fmax_mhz],
        critical_path: CriticalPath {
            nets: segments.iter().filter_map(|segment| segment.net.clone()).collect(),
            logic_ns: delay(false),
            routing_ns: delay(true),
        },
        log,
    })
}

fn hundredths(value: f64) -> f64 {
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
        let figures = parse(REPORT, PathBuf::new()).unwrap();
        assert_eq!((figures.fmax_mhz, figures.luts, figures.ffs, figures.brams), (151.24, 7, 5, 1));
        let path = figures.critical_path;
        assert_eq!((path.nets, path.logic_ns, path.routing_ns), (vec!["a".to_owned()], 0.6, 1.5));
    }

    #[test]
    fn a_missing_count_is_an_error_not_zero() {
        let error = parse(&REPORT.replace("DP16KD", "OTHER"), PathBuf::new()).unwrap_err();
        assert_eq!(error, "no count of DP16KD");
    }
}
