//! A file, and the symbols that it is judged by.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use renorm_baselines::bits::Bits;
use renorm_formats::{Data, OpSource, trace};
use renorm_sim::stimulus::Stimulus;
use renorm_sim::{Config, find_core};
use serde::Serialize;

use super::bins;
use crate::error::{Error, Result};
use crate::input::{self, ModelChoice, Reading};
use crate::output::note;
use crate::present::cells::printable;

/// The coders without RTL hold a file in memory.
const MOST_BYTES: u64 = 16 << 20;
const MOST_BINS: u64 = 8 * MOST_BYTES;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    File,
    Audio,
    Image,
    Trace,
}

impl Kind {
    /// What a symbol is.
    pub fn unit(self) -> &'static str {
        match self {
            Self::File => "byte",
            Self::Audio => "sample",
            Self::Image => "pixel",
            Self::Trace => "bin",
        }
    }

    pub fn bins_per_symbol(self) -> u64 {
        match self {
            Self::File | Self::Audio => 8,
            Self::Image | Self::Trace => 1,
        }
    }
}

/// A file that has been checked from end to end.
pub struct Input {
    pub kind: Kind,
    /// With the contexts of the model for its kind.
    pub bins: Stimulus,
}

/// An input while it is measured.
pub struct Subject {
    pub kind: Kind,
    pub bins: Stimulus,
    /// The same bins, eight to a byte, for the coders that take no contexts.
    pub bytes: Vec<u8>,
}

impl Input {
    pub fn open(path: &Path) -> Result<Self> {
        Self::of(&open_limited(path)?)
    }

    pub fn of(file: &Data) -> Result<Self> {
        let (name, config) = (file.name(), widest_config()?);
        let as_bytes = |kind, data: &Data| -> Result<Self> {
            let bins = ModelChoice { model: Some(Reading::Bytes) }.prepare(data, &config)?.stimulus;
            match bins.symbols {
                0 => Err(Error::Input(format!("{name}: it holds nothing to measure"))),
                _ => Ok(Self { kind, bins }),
            }
        };
        match samples(file) {
            Some(Ok(samples)) => return as_bytes(Kind::Audio, &Data::of_bytes(name, &samples)),
            Some(Err(cause)) => note(format!("renorm: {name}: {cause}; coding its bytes")),
            None => {}
        }
        let too_many_bins =
            || Error::Input(format!("{name}: compare takes at most {MOST_BINS} bins"));
        if is_long_trace(file, MOST_BINS) {
            return Err(too_many_bins());
        }
        if let Some(advice) = input::other_video(file) {
            note(format!("renorm: {advice}\nCoding the file's bytes as they are."));
        }
        let prepared = ModelChoice { model: None }.prepare(file, &config)?;
        let kind = match prepared.survey {
            Some(survey) => survey
                .wrong_expectation
                .map_or(Ok(Kind::Trace), |wrong| Err(Error::Mismatch(wrong.to_string())))?,
            None if prepared.model == "bilevel" => Kind::Image,
            None => Kind::File,
        };
        match prepared.stimulus.symbols {
            // An image may have no pixels.
            0 => as_bytes(Kind::File, file),
            bins if bins > MOST_BINS => Err(too_many_bins()),
            _ => Ok(Self { kind, bins: prepared.stimulus }),
        }
    }

    pub fn printable_name(&self) -> String {
        printable(&self.bins.name)
    }

    pub fn load(self) -> Result<Subject> {
        let mut bits = Bits::with_capacity(self.bins.symbols as usize);
        bins::for_each(&self.bins, |op| bits.extend(op.bin()))?;
        Ok(Subject { kind: self.kind, bins: self.bins, bytes: bits.to_bytes() })
    }
}

impl Subject {
    pub fn name(&self) -> &str {
        &self.bins.name
    }

    pub fn symbols(&self) -> u64 {
        self.bins.symbols / self.kind.bins_per_symbol()
    }
}

/// A small gzip file can hold a trace that takes minutes to check; this reads only up to the limit.
fn is_long_trace(file: &Data, most_bins: u64) -> bool {
    let Ok(mut reader) = trace::Reader::of_data(file) else { return false };
    let (mut ops, mut bins) = (Vec::new(), 0);
    while bins <= most_bins && reader.read(&mut ops).is_ok() && !ops.is_empty() {
        bins += ops.drain(..).filter(|op| op.bin().is_some()).count() as u64;
    }
    bins > most_bins
}

/// A core that takes any file, and has room for the contexts of every model and trace.
fn widest_config() -> Result<Config> {
    Ok(find_core("range-enc")?.configure::<&str>(&[])?)
}

/// Unlike [`input::open`], this stops reading a pipe or a device at the limit.
fn open_limited(path: &Path) -> Result<Data> {
    let spool = |name: &str, pipe: &mut dyn Read| {
        let mut bytes = Vec::new();
        pipe.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(Error::file(name))?;
        Ok::<_, Error>(Data::of_bytes(name, &bytes))
    };
    let file = if path == Path::new("-") {
        spool("standard input", &mut io::stdin())?
    } else if path.is_file() {
        input::open(path)?
    } else {
        spool(&path.display().to_string(), &mut File::open(path).map_err(Error::file(path))?)?
    };
    if file.length() > MOST_BYTES {
        let (name, limit) = (file.name(), MOST_BYTES >> 20);
        return Err(Error::Input(format!("{name}: compare takes files of at most {limit} MiB")));
    }
    Ok(file)
}

/// If `file` is a WAV: its unsigned samples, one channel after another, or why they are of no use.
fn samples(file: &Data) -> Option<std::result::Result<Vec<u8>, String>> {
    let mut start = [0; 12];
    file.clone().read_exact(&mut start).ok()?;
    (start.starts_with(b"RIFF") && start.ends_with(b"WAVE")).then(|| {
        let damaged = |error: hound::Error| format!("not a readable WAV ({error})");
        let reader = hound::WavReader::new(file.reader()).map_err(damaged)?;
        let (channels, bits) = (usize::from(reader.spec().channels), reader.spec().bits_per_sample);
        if bits != 8 {
            return Err(format!("its samples have {bits} bits, and the audio coders take 8"));
        }
        let mut planes = vec![Vec::new(); channels];
        for (index, sample) in reader.into_samples::<i8>().enumerate() {
            planes[index % channels].push(128u8.wrapping_add_signed(sample.map_err(damaged)?));
        }
        Ok(planes.concat())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_bins_count_toward_a_traces_limit() {
        let trace = Data::of_bytes("trace", b"set 1 2 0\nd 1 0\nb 1\nt 1\n");
        assert_eq!([2, 3].map(|most_bins| is_long_trace(&trace, most_bins)), [true, false]);
    }
}
