//! Where a bundle's symbols come from.

use std::path::{Path, PathBuf};

use renorm_sim::stimulus::{self, Stimulus};
use renorm_sim::{Config, export};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::error::{Error, Result};
use crate::input::{self, ModelChoice};

const DEFAULT_SYMBOLS: u64 = 20_000;
const MOST_SYMBOLS: u64 = 1_000_000_000;

#[derive(clap::Args)]
pub struct Choice {
    /// A trace, an H.265 stream or any other file; - is standard input [default: seeded random streams]
    #[arg(long, value_name = "FILE", group = "source")]
    input: Option<PathBuf>,
    #[command(flatten)]
    model: ModelChoice,
    /// The named corner cases, back to back; legal-corners has no illegal or damaged input
    #[arg(long, value_parser = ["corners", "legal-corners"], group = "source")]
    suite: Option<String>,
    /// One built-in stimulus, as for `verify`
    #[arg(long, value_name = "NAME", group = "source")]
    case: Option<String>,
    /// Independent bins that are 1 with probability P
    #[arg(long, value_name = "P", value_parser = parse_probability, group = "source")]
    bernoulli: Option<f64>,
    /// Bins that are 1 with probability P after a 0, and Q after a 1
    #[arg(long, value_name = "P,Q", value_parser = parse_pair, group = "source")]
    markov: Option<[f64; 2]>,
    /// How many symbols to generate [default: 20000]
    #[arg(long, value_name = "N", conflicts_with_all = ["input", "suite", "case"],
          value_parser = clap::value_parser!(u64).range(1..=MOST_SYMBOLS))]
    symbols: Option<u64>,
}

fn parse_probability(text: &str) -> std::result::Result<f64, String> {
    let probability = text.trim().parse().ok().filter(|value| (0.0..=1.0).contains(value));
    probability.ok_or_else(|| format!("`{text}` is not a probability from 0 to 1"))
}

fn parse_pair(text: &str) -> std::result::Result<[f64; 2], String> {
    let (first, second) = text.split_once(',').ok_or("write two probabilities, as in 0.1,0.8")?;
    Ok([parse_probability(first)?, parse_probability(second)?])
}

pub struct Symbols {
    pub stimulus: Stimulus,
    /// For the manifest.
    pub description: Value,
    pub cases: Vec<Value>,
}

impl Choice {
    pub fn open(&self, config: &Config, seed: u64) -> Result<Symbols> {
        if let Some(path) = &self.input {
            return self.open_file(path, config);
        }
        self.model.refuse_without_input()?;
        if input::takes_only_clips(config) && (self.bernoulli.is_some() || self.markov.is_some()) {
            return Err(Error::Input(format!("{config} takes syntax, and not a source of bins")));
        }
        let symbols = self.symbols.unwrap_or(DEFAULT_SYMBOLS);
        let (stimulus, parts) = match (&self.suite, &self.case, self.bernoulli, self.markov) {
            (Some(suite), ..) => stimulus::exported_corners(config, suite == "corners"),
            (_, Some(case), ..) => {
                stimulus::find(config, case).map(|case| (case.clone(), vec![case]))?
            }
            (.., Some(ones), _) => (stimulus::bernoulli(ones, symbols), Vec::new()),
            (.., Some(ones)) => (stimulus::markov(ones, symbols), Vec::new()),
            _ => (stimulus::mixed(config.contexts(), symbols), Vec::new()),
        };
        let (mut cases, mut first_symbol) = (Vec::new(), 0);
        for part in parts {
            cases.push(
                json!({"name": part.name, "catches": part.catches, "first_symbol": first_symbol}),
            );
            first_symbol += export::count_symbols(config, &part, seed)?;
        }
        Ok(Symbols { description: json!({"generator": stimulus.name}), stimulus, cases })
    }

    fn open_file(&self, path: &Path, config: &Config) -> Result<Symbols> {
        let file = input::open(path)?;
        let prepared = self.model.prepare(&file, config)?.unless_empty()?;
        let wrong = prepared.survey.and_then(|survey| survey.wrong_expectation);
        if let Some(difference) = wrong.filter(|_| input::takes_traces(config)) {
            return Err(Error::Mismatch(difference.to_string()));
        }
        let mut hash = Sha256::new();
        std::io::copy(&mut file.reader(), &mut hash).map_err(file.io())?;
        // Only the last part of the path, so that the bundle is the same on any machine.
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let description =
            json!({"file": name, "sha256": hex::encode(hash.finalize()), "model": prepared.model});
        Ok(Symbols { stimulus: prepared.stimulus, description, cases: Vec::new() })
    }
}
