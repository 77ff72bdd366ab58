//! What a core is fed: a file, or a built-in case.

mod random;
mod sequel;
mod sources;
mod stated;

use std::sync::Arc;

use renorm_formats::{OpSource, from_iter};
use renorm_golden::Op;

use crate::rng::Rng;
use crate::script::Feed;
use crate::{Config, Error, Result};
pub use random::mixed;
pub use sources::{bernoulli, markov};
pub use stated::Stated;

/// How far the bench strays from plain, well-formed use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abuse {
    None,
    /// Legal but untidy: noise in unused fields and padding bits, empty operations.
    Noise,
    /// Illegal operations and damaged payloads too.
    Hostile,
}

type Opener = dyn Fn(u64) -> renorm_formats::Result<Box<dyn OpSource>> + Send + Sync;

/// Operations that can be read again and again.
#[derive(Clone)]
pub struct Stimulus {
    pub name: String,
    /// What it is meant to catch.
    pub catches: String,
    /// About how many symbols it holds.
    pub symbols: u64,
    pub abuse: Abuse,
    open: Arc<Opener>,
    /// What comes before the operations.
    stated: Arc<[Stated]>,
    /// What follows it with another kind of abuse.
    sequel: Option<Arc<Self>>,
}

impl Stimulus {
    /// `open` is given the run's seed.
    pub fn new(
        name: &str,
        symbols: u64,
        open: impl Fn(u64) -> renorm_formats::Result<Box<dyn OpSource>> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.to_owned(),
            catches: String::new(),
            symbols,
            abuse: Abuse::None,
            open: Arc::new(open),
            stated: Arc::default(),
            sequel: None,
        }
    }

    /// A case made by `ops`, which is called for every pass.
    pub fn generated<I: Iterator<Item = Op> + 'static>(
        name: &str,
        catches: &str,
        symbols: u64,
        ops: impl Fn(u64) -> I + Send + Sync + 'static,
    ) -> Self {
        Self {
            catches: catches.to_owned(),
            ..Self::new(name, symbols, move |seed| Ok(from_iter(ops(seed))))
        }
    }

    /// A fixed case.
    pub fn of_ops(name: &str, catches: &str, ops: impl IntoIterator<Item = Op>) -> Self {
        let ops: Arc<[Op]> = ops.into_iter().collect();
        Self::generated(name, catches, ops.len() as u64, move |_| {
            let ops = Arc::clone(&ops);
            (0..ops.len()).map(move |index| ops[index])
        })
    }

    pub fn with_abuse(self, abuse: Abuse) -> Self {
        Self { abuse, ..self }
    }

    pub fn open(&self, seed: u64) -> renorm_formats::Result<Box<dyn OpSource>> {
        (self.open)(seed)
    }

    pub(crate) fn feed(&self, seed: u64) -> Result<Feed> {
        let stated = self.stated.iter().cloned().collect();
        let (open, rng) = (Arc::clone(&self.open), Rng::new(seed, "abuse"));
        let reopen = Box::new(move || open(seed));
        Ok(Feed { stated, ops: reopen()?, reopen, abuse: self.abuse, rng })
    }

    /// `parts`, one after another.
    fn joined(name: &str, catches: &str, parts: Vec<Self>) -> Self {
        let symbols = parts.iter().map(|part| part.symbols).sum();
        let stated = parts.iter().flat_map(|part| part.stated.iter().cloned()).collect();
        let open = move |seed: u64| -> renorm_formats::Result<Box<dyn OpSource>> {
            let sources = parts.iter().rev().map(|part| part.open(seed));
            Ok(Box::new(Joined(sources.collect::<renorm_formats::Result<_>>()?)))
        };
        Self { catches: catches.to_owned(), stated, ..Self::new(name, symbols, open) }
    }
}

/// Sources still to be read, the next one last.
struct Joined(Vec<Box<dyn OpSource>>);

impl OpSource for Joined {
    fn read(&mut self, ops: &mut Vec<Op>) -> renorm_formats::Result<()> {
        let before = ops.len();
        while let Some(source) = self.0.last_mut().filter(|_| ops.len() == before) {
            source.read(ops)?;
            if ops.len() == before {
                self.0.pop();
            }
        }
        Ok(())
    }
}

/// The named corner cases of a core.
pub fn corners(config: &Config) -> Vec<Stimulus> {
    (config.core.corners)(config)
}

/// The corner suite for a bundle, and its parts. It leaves out the cases that would take an
/// event-driven simulator minutes, and ends with untidy and, if wanted, `hostile` streams.
pub fn exported_corners(config: &Config, hostile: bool) -> (Stimulus, Vec<Stimulus>) {
    const MOST_STEPS: u64 = 100_000;
    const TAIL_SYMBOLS: u64 = 15_000;
    let mut parts = corners(config);
    parts.extend(crate::coverage::gaps(config));
    let most_symbols = MOST_STEPS * u64::from(config.get("BLOCK").unwrap_or(1));
    parts.retain(|case| case.symbols <= most_symbols);
    let mut sections = vec![
        Stimulus::joined("corners", "", parts.clone()),
        mixed(config.contexts(), TAIL_SYMBOLS),
    ];
    sections.extend(hostile.then(|| random::hostile(config.contexts(), TAIL_SYMBOLS)));
    parts.extend_from_slice(&sections[1..]);
    (Stimulus::in_sections(sections), parts)
}

/// What `verify` runs when it is given no input.
pub fn built_in(config: &Config) -> Vec<Stimulus> {
    vec![
        mixed(config.contexts(), 200_000),
        Stimulus::joined("corners", "all named corner cases, back to back", corners(config)),
        random::hostile(config.contexts(), 40_000),
    ]
}

/// A built-in stimulus or a single corner case.
pub fn find(config: &Config, name: &str) -> Result<Stimulus> {
    let mut all = built_in(config);
    all.extend(corners(config));
    let known: Vec<String> = all.iter().map(|case| case.name.clone()).collect();
    all.into_iter().find(|case| case.name == name).ok_or_else(|| {
        Error::Usage(format!(
            "{} has no case `{name}`; it has {}",
            config.core.name,
            known.join(", ")
        ))
    })
}
