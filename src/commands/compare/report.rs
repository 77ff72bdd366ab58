//! The measurements of one file. Their fields are the JSON keys.

use rayon::prelude::*;
use serde::{Serialize, Serializer};

use super::contender::Contender;
use super::entropy::{self, Entropy};
use super::hardware::{CoreRow, Workshop};
use super::subject::{Kind, Subject};
use crate::error::Result;

#[derive(Serialize)]
pub struct FileReport {
    pub file: String,
    pub kind: Kind,
    pub unit: &'static str,
    pub symbols: u64,
    #[serde(serialize_with = "by_key")]
    pub entropy: Vec<Entropy>,
    /// The fewest bits first.
    pub coders: Vec<CoderRow>,
}

#[derive(Serialize)]
pub struct CoderRow {
    pub coder: String,
    pub summary: String,
    pub bits: u64,
    pub bits_per_symbol: f64,
    pub cores: Vec<CoreRow>,
}

fn by_key<S: Serializer>(all: &[Entropy], serializer: S) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_map(all.iter().map(|entropy| (entropy.key, entropy.bits_per_symbol)))
}

impl FileReport {
    pub fn measure(
        subject: &Subject,
        contenders: &[Contender],
        workshop: &Workshop,
    ) -> Result<Self> {
        let row = |contender: &Contender| {
            let bits = contender.bits(subject)?;
            let cores = contender.cores.par_iter().with_max_len(1);
            let cores = cores.map(|config| workshop.measure(config, &contender.method, subject));
            Ok(CoderRow {
                coder: contender.name.clone(),
                summary: contender.summary.clone(),
                bits,
                bits_per_symbol: bits as f64 / subject.symbols() as f64,
                cores: cores.collect::<Result<_>>()?,
            })
        };
        let mut coders: Vec<_> =
            contenders.par_iter().with_max_len(1).map(row).collect::<Result<_>>()?;
        coders.sort_by_key(|row| row.bits);
        Ok(Self {
            file: subject.name().to_owned(),
            kind: subject.kind,
            unit: subject.kind.unit(),
            symbols: subject.symbols(),
            entropy: entropy::of(subject)?,
            coders,
        })
    }

    /// The fewest bits first.
    pub fn cores(&self) -> impl Iterator<Item = (&CoderRow, &CoreRow)> + Clone {
        self.coders.iter().flat_map(|coder| coder.cores.iter().map(move |core| (coder, core)))
    }

    pub fn entropy(&self, key: &str) -> Option<f64> {
        Some(self.entropy.iter().find(|entropy| entropy.key == key)?.bits_per_symbol)
    }
}
