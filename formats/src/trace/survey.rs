//! One pass over a trace before it is used: is it well formed, and do its `expect` lines hold?

use renorm_golden::mcoder::{Contexts, Encoder};
use renorm_hevc::Summary;

use super::{Reader, Record};
use crate::{Error, Result};

#[derive(Debug, Default)]
pub struct Survey {
    pub bins: u64,
    /// How many bytes the `expect` lines hold.
    pub expected_bytes: u64,
    /// The first difference between the `expect` lines and the golden M-coder.
    pub wrong_expectation: Option<Error>,
    /// If the expected bytes are the slice data of an H.265 stream.
    pub is_clip: bool,
    /// What was found in that stream.
    pub clip: Option<Summary>,
}

/// A trace, or what can stand in for one.
pub trait Records {
    const IS_CLIP: bool = false;
    /// Of what has been read, if it is an H.265 stream.
    fn clip(&self) -> Option<Summary> {
        None
    }
    fn next_record(&mut self) -> Result<Option<Record>>;
    /// An error at the newest record.
    fn error(&self, cause: String) -> Error;
}

impl Records for Reader {
    fn next_record(&mut self) -> Result<Option<Record>> {
        Reader::next_record(self)
    }

    fn error(&self, cause: String) -> Error {
        Reader::error(self, cause)
    }
}

/// Reads the whole trace. Context numbers from `contexts` on are errors.
pub fn survey<R: Records>(mut reader: R, contexts: u32) -> Result<Survey> {
    let mut survey = Survey::default();
    let (mut encoder, mut store) = (Encoder::new(), Contexts::new());
    let mut ended = Ended::default();
    while let Some(record) = reader.next_record()? {
        let difference = match record {
            Record::Op(op) => {
                if let Some(context) = op.context().filter(|&c| u32::from(c) >= contexts) {
                    return Err(
                        reader.error(format!("context {context} is beyond CONTEXTS={contexts}"))
                    );
                }
                survey.bins += u64::from(op.bin().is_some());
                encoder.apply(&mut store, op);
                if !op.ends_stream() {
                    continue;
                }
                let next = Ended { payload: encoder.take_bytes(), ..Ended::default() };
                std::mem::replace(&mut ended, next).shortfall
            }
            Record::Expect(bytes) => {
                survey.expected_bytes += bytes.len() as u64;
                ended.compare(&bytes, &reader)
            }
        };
        survey.wrong_expectation = survey.wrong_expectation.or(difference);
    }
    survey.wrong_expectation = survey.wrong_expectation.or(ended.shortfall);
    Ok(Survey { is_clip: R::IS_CLIP, clip: reader.clip(), ..survey })
}

/// The stream that `expect` lines now speak of.
#[derive(Default)]
struct Ended {
    payload: Vec<u8>,
    compared: usize,
    /// The complaint to make if no further `expect` line comes.
    shortfall: Option<Error>,
}

impl Ended {
    fn compare(&mut self, expected: &[u8], reader: &impl Records) -> Option<Error> {
        let (first, length) = (self.compared, self.payload.len());
        self.compared += expected.len();
        self.shortfall = (self.compared < length).then(|| {
            reader.error(format!(
                "`expect` stops after {} of the stream's {length} bytes",
                self.compared
            ))
        });
        let (index, byte) =
            (first..).zip(expected).find(|&(i, byte)| self.payload.get(i) != Some(byte))?;
        Some(reader.error(match self.payload.get(index) {
            Some(coded) => format!(
                "`expect` gives {byte:#04x} for byte {index} of the stream, but the bins code to {coded:#04x}"
            ),
            None => format!("`expect` goes on past the stream's {length} bytes"),
        }))
    }
}
