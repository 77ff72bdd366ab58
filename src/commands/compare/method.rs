//! How each family of coders encodes a subject and confirms the code.

use std::io::{self, Write};

use renorm_baselines::Codec;
use renorm_baselines::arithmetic::{bitwise, qm};
use renorm_baselines::bits::Bits;
use renorm_formats::container::{self, Container};
use renorm_formats::model::Model;
use renorm_formats::{Coder, Data};
use renorm_golden::{mcoder, range, window};

use super::bins;
use super::subject::Subject;
use crate::error::{Error, Result};

/// How the coders without contexts are given a subject's bytes.
pub const PLAIN: Model = Model::Bits;

#[derive(Clone)]
pub enum Method {
    /// The golden model of a core.
    Golden(Coder),
    Baseline(Codec),
    Qm,
    Bitwise,
    /// A variant that no core has.
    Window(window::Config),
}

impl Method {
    pub fn takes_contexts(&self) -> bool {
        matches!(self, Self::Golden(Coder::MCoder | Coder::Range(_)) | Self::Qm | Self::Bitwise)
    }

    /// The code of each stream.
    pub fn encode(&self, subject: &Subject) -> Result<Vec<Bits>> {
        let Subject { bins, bytes, .. } = subject;
        let payload = match self {
            Self::Golden(Coder::MCoder) => return bins::encode(bins, mcoder::Encoder::new()),
            Self::Golden(Coder::Range(window)) => {
                return bins::encode(bins, range::Encoder::new(*window));
            }
            Self::Qm => return bins::encode_baseline::<qm::Encoder>(bins),
            Self::Bitwise => return bins::encode_baseline::<bitwise::Encoder>(bins),
            Self::Baseline(codec) => return Ok(vec![(codec.encode)(bytes)]),
            Self::Golden(coder) => {
                let (mut source, mut payload) = (PLAIN.bins(&plain(subject))?, Vec::new());
                coder.encode(source.as_mut(), &mut |piece| {
                    payload.extend_from_slice(piece);
                    Ok(())
                })?;
                payload
            }
            Self::Window(config) => {
                let mut encoder = window::Encoder::new(*config);
                for &byte in bytes {
                    encoder.symbol(byte.into()).map_err(|error| Error::Input(error.to_string()))?;
                }
                encoder.finish();
                encoder.take_bytes()
            }
        };
        Ok(vec![Bits::from_bytes(&payload)])
    }

    /// Whether `streams`, as from [`Self::encode`], decode to the subject.
    pub fn decodes(&self, subject: &Subject, streams: &[Bits]) -> Result<bool> {
        let Subject { bins, bytes, .. } = subject;
        match self {
            Self::Golden(Coder::MCoder) => {
                bins::golden_decodes(bins, streams, mcoder::Decoder::new)
            }
            Self::Golden(Coder::Range(window)) => {
                bins::golden_decodes(bins, streams, |bytes| range::Decoder::new(bytes, *window))
            }
            Self::Qm => bins::baseline_decodes::<qm::Decoder>(bins, streams),
            Self::Bitwise => bins::baseline_decodes::<bitwise::Decoder>(bins, streams),
            Self::Baseline(codec) => {
                Ok((codec.decode)(&streams[0], bytes.len()).as_ref() == Ok(bytes))
            }
            Self::Golden(coder) => restores(coder, subject, &streams[0].to_bytes()),
            Self::Window(config) => {
                let mut decoder = window::Decoder::new(streams[0].to_bytes().into_iter(), *config);
                Ok(bytes.iter().all(|&byte| decoder.symbol() == u16::from(byte))
                    && !decoder.truncated())
            }
        }
    }
}

fn plain(subject: &Subject) -> Data {
    Data::of_bytes(subject.name(), &subject.bytes)
}

/// Takes the way of `renorm decode`, which is open to every coder that has a core.
fn restores(coder: &Coder, subject: &Subject, payload: &[u8]) -> Result<bool> {
    let (name, mut stored, mut restored) = (subject.name(), Vec::new(), Vec::new());
    let mut writer = container::Writer::new(name, &mut stored, coder, PLAIN, &plain(subject))?;
    writer.write_all(payload).and_then(|()| writer.finish()).map_err(Error::file(name))?;
    let container = Container::open(&Data::of_bytes(name, &stored))?;
    let outcome = container.restore(name, &mut restored, |restorer| {
        Ok::<io::Result<bool>, Error>(coder.decode(&container.payload, restorer))
    });
    Ok(outcome.is_ok() && restored == subject.bytes)
}
