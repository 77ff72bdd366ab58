//! What became of a core's faults.

use renorm_sim::Config;
use serde::Serialize;
use serde_json::{Map, Value};

use crate::output::params_json;
use crate::present::table;

#[derive(Serialize)]
pub struct Score {
    pub core: &'static str,
    params: Map<String, Value>,
    faults: usize,
    /// They are not among the survivors.
    proved_equivalent: usize,
    /// They are among the survivors, each with its argument.
    argued_equivalent: usize,
    killed_by_regression: usize,
    killed_by_corner_suite: usize,
    survivors: Vec<Fault>,
}

#[derive(Serialize)]
pub struct Fault {
    pub fault: String,
    pub survives_regression: bool,
    pub survives_corner_suite: bool,
    /// Why it changes nothing at the ports.
    pub argument: Option<String>,
}

impl Score {
    /// `unproved` are those of the `faults` that have no proof of equivalence.
    pub fn new(config: &Config, faults: usize, mut unproved: Vec<Fault>) -> Self {
        let count = |has: fn(&Fault) -> bool| unproved.iter().filter(|fault| has(fault)).count();
        Self {
            core: config.core.name,
            params: params_json(config),
            faults,
            proved_equivalent: faults - unproved.len(),
            argued_equivalent: count(|fault| fault.argument.is_some()),
            killed_by_regression: count(|fault| !fault.survives_regression),
            killed_by_corner_suite: count(|fault| !fault.survives_corner_suite),
            survivors: {
                unproved.retain(|fault| fault.survives_regression || fault.survives_corner_suite);
                unproved
            },
        }
    }

    pub fn is_below(&self, percent: u32) -> bool {
        let killed = self.killed_by_regression.min(self.killed_by_corner_suite);
        // With no harmful fault, nothing has been shown.
        100 * killed < percent as usize * self.harmful().max(1)
    }

    /// The faults that are not shown to be equivalent.
    fn harmful(&self) -> usize {
        self.faults - self.proved_equivalent - self.argued_equivalent
    }

    /// Rounded down; in brackets, without trusting the arguments.
    fn share(&self, killed: usize) -> String {
        let percent = |of: usize| match (1000 * killed).checked_div(of) {
            Some(tenths) => format!("{:.1}%", tenths as f64 / 10.0),
            None => "-".to_owned(),
        };
        format!("{} ({})", percent(self.harmful()), percent(self.faults - self.proved_equivalent))
    }

    fn row(&self) -> [String; 6] {
        [
            self.core.to_owned(),
            self.faults.to_string(),
            self.proved_equivalent.to_string(),
            self.argued_equivalent.to_string(),
            self.share(self.killed_by_regression),
            self.share(self.killed_by_corner_suite),
        ]
    }
}

impl Fault {
    fn line(&self, core: &str) -> String {
        let fault = &self.fault;
        match (&self.argument, self.survives_regression, self.survives_corner_suite) {
            (Some(argument), ..) => format!("{core}: argued equivalent: {fault}: {argument}\n"),
            (None, true, true) => format!("{core}: survives both: {fault}\n"),
            (None, true, false) => format!("{core}: survives the regression: {fault}\n"),
            (None, false, _) => format!("{core}: survives the corner suite: {fault}\n"),
        }
    }
}

pub fn render(scores: &[Score]) -> String {
    let survivors: String = scores
        .iter()
        .flat_map(|score| score.survivors.iter().map(|fault| fault.line(score.core)))
        .collect();
    let heads = ["core", "faults", "proved", "argued", "regression kills", "corner suite kills"];
    let rows: Vec<[String; 6]> = scores.iter().map(Score::row).collect();
    survivors
        + &table::render(heads, &rows)
        + "\nProved and argued faults change nothing at the ports. In brackets, the argued ones count as survivors."
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lower_score_counts_and_leaves_out_equivalent_faults() {
        let fault = |survives_regression, survives_corner_suite, argument: Option<&str>| Fault {
            fault: String::new(),
            survives_regression,
            survives_corner_suite,
            argument: argument.map(str::to_owned),
        };
        let mut unproved: Vec<Fault> = (0..3).map(|_| fault(false, false, None)).collect();
        unproved.extend([fault(false, true, None), fault(true, true, Some("harmless"))]);
        let config = renorm_sim::CORES[0].configure::<&str>(&[]).unwrap();
        let score = Score::new(&config, 7, unproved);
        assert_eq!(score.row()[1..], ["7", "2", "1", "100.0% (80.0%)", "75.0% (60.0%)"]);
        assert!(!score.is_below(75) && score.is_below(76));

        let idle = Score::new(&config, 2, Vec::new());
        assert!(idle.is_below(1) && !idle.is_below(0) && idle.row()[4] == "- (-)");
    }
}
