//! A file as values: the differences between its bytes. See docs/vlc.md.

use std::io;
use std::sync::LazyLock;

use renorm_golden::vlc::{Code, Decoder, Encoder, Family, Sign};

use super::Coder;
use super::common::{self, Coding, Format, Payload, Sink};
use crate::OpSource;
use crate::model::Restorer;

pub(super) const FORMAT: Format = Format { name: "vlc", fields: &[], coder: |_| Some(Coder::Vlc) };

pub(super) struct Vlc;

impl Coding for Vlc {
    fn format(&self) -> &'static Format {
        &FORMAT
    }

    fn encode(&self, source: &mut dyn OpSource, write: Sink) -> crate::Result<()> {
        common::encode_bytes(FileEncoder::push, FileEncoder::finish, source, write)
    }

    fn decode(&self, payload: Payload, restorer: &mut dyn Restorer) -> io::Result<bool> {
        decode_stream(payload, restorer.bytes_left(), |byte| restorer.push_byte(byte))
    }
}

/// So many values share a code.
const BLOCK: u32 = 32;

/// Each has a codeword for every difference. Of equally good ones the first is chosen.
static CODES: LazyLock<[Code; 8]> = LazyLock::new(|| {
    use Family::{ExpGolomb, Fixed, Rice};
    let families = [Fixed, ExpGolomb, ExpGolomb, ExpGolomb, ExpGolomb, Rice, Rice, Rice];
    let ks = [7, 0, 1, 2, 3, 4, 5, 6];
    std::array::from_fn(|index| {
        Code::new(families[index], ks[index], Sign::NegativeFirst).expect("k is small")
    })
});

/// What each difference costs under each of [`CODES`].
static COSTS: LazyLock<[[u16; 8]; 256]> = LazyLock::new(|| {
    std::array::from_fn(|difference| {
        CODES.map(|code| code.encode(widened(difference as u8)).len as u16)
    })
});

fn widened(difference: u8) -> u32 {
    i32::from(difference as i8) as u32
}

/// The rule, for one stream. A block's code is the one that would have been best for the block
/// before the last, so a pipelined decoder knows it in time.
#[derive(Clone, Debug, Default)]
pub struct Differences {
    previous: u8,
    in_block: u32,
    costs: [u16; 8],
    /// The codes of this block and of the next.
    chosen: [usize; 2],
}

impl Differences {
    /// The code of the next value.
    #[inline]
    pub fn code(&self) -> Code {
        CODES[self.chosen[0]]
    }

    /// Takes the next byte, and gives its code and value.
    #[inline]
    pub fn symbol(&mut self, byte: u8) -> (Code, u32) {
        let (code, difference) = (self.code(), byte.wrapping_sub(self.previous));
        self.previous = byte;
        for (sum, cost) in self.costs.iter_mut().zip(COSTS[usize::from(difference)]) {
            *sum += cost;
        }
        self.in_block = (self.in_block + 1) % BLOCK;
        if self.in_block == 0 {
            let costs = std::mem::take(&mut self.costs);
            let best = (0..costs.len()).min_by_key(|&index| costs[index]).unwrap_or(0);
            self.chosen = [self.chosen[1], best];
        }
        (code, widened(difference))
    }

    /// Takes the next value, and gives its byte. `None` if it is no difference of bytes.
    #[inline]
    pub fn byte(&mut self, value: u32) -> Option<u8> {
        let byte = self.previous.wrapping_add_signed(i8::try_from(value as i32).ok()?);
        self.symbol(byte);
        Some(byte)
    }
}

#[derive(Debug, Default)]
pub struct FileEncoder {
    rule: Differences,
    encoder: Encoder,
}

impl FileEncoder {
    /// Takes the next bytes, and gives the payload that has become final.
    pub fn push(&mut self, bytes: &[u8]) -> Vec<u8> {
        for &byte in bytes {
            let (code, value) = self.rule.symbol(byte);
            self.encoder.value(code, value);
        }
        self.encoder.take_bytes()
    }

    /// Gives the rest of the payload, and starts a fresh stream.
    pub fn finish(&mut self) -> Vec<u8> {
        self.encoder.finish();
        std::mem::take(self).encoder.take_bytes()
    }
}

/// Hands `length` bytes to `write`. `false` if `payload` does not hold them.
pub fn decode_stream<E>(
    payload: impl Iterator<Item = u8>,
    length: u64,
    mut write: impl FnMut(u8) -> Result<(), E>,
) -> Result<bool, E> {
    let (mut rule, mut decoder) = (Differences::default(), Decoder::new(payload));
    for _ in 0..length {
        match decoder.value(rule.code()).and_then(|value| rule.byte(value)) {
            Some(byte) if !decoder.truncated() => write(byte)?,
            _ => return Ok(false),
        }
    }
    Ok(true)
}
