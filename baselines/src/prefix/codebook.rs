//! A prefix code for a few values out of many, which can be sent as its word lengths.

use std::collections::BTreeMap;

use super::integer::{put_exp_golomb, take_exp_golomb};
use super::side::{put_set, take_set};
use super::{Code, Word, huffman, kraft};
use crate::bits::{Bits, Reader};
use crate::{Error, Result};

/// No Huffman word is longer while the weights add up to less than 2^64.
const LONGEST: u32 = 92;

#[derive(Clone, Debug)]
pub struct Codebook {
    /// Increasing; a value's place is its symbol in `code`.
    values: Vec<u64>,
    code: Code,
}

impl Codebook {
    /// `None` unless the words are a binary prefix set.
    pub fn new(words: BTreeMap<u64, Word>) -> Option<Self> {
        let values = words.keys().copied().collect();
        Some(Self { values, code: Code::new(words.into_values().map(Some).collect(), 2)? })
    }

    /// The canonical binary Huffman code for a message.
    pub fn huffman(message: impl IntoIterator<Item = u64>) -> Self {
        Self::design(message, |counts| huffman::canonical(counts, 2))
    }

    /// `design` turns the message's counts into a canonical code.
    pub(super) fn design(
        message: impl IntoIterator<Item = u64>,
        design: impl FnOnce(&[u64]) -> Code,
    ) -> Self {
        let mut counts = BTreeMap::new();
        message.into_iter().for_each(|value| *counts.entry(value).or_insert(0) += 1);
        let (values, counts): (Vec<u64>, Vec<u64>) = counts.into_iter().unzip();
        Self { values, code: design(&counts) }
    }

    pub fn values(&self) -> &[u64] {
        &self.values
    }

    pub fn code(&self) -> &Code {
        &self.code
    }

    pub fn contains(&self, value: u64) -> bool {
        self.values.binary_search(&value).is_ok()
    }

    pub fn put(&self, bits: &mut Bits, value: u64) {
        self.code.put(bits, self.values.binary_search(&value).expect("the value has a word"));
    }

    pub fn take(&self, reader: &mut Reader) -> Result<u64> {
        Ok(self.values[self.code.take(reader)?])
    }

    /// For a canonical code: the values, then each length's step from the one before.
    pub(super) fn put_table(&self, bits: &mut Bits) {
        put_set(bits, &self.values);
        let mut previous = 0;
        for length in self.code.lengths().into_iter().flatten() {
            let step = 2 * length.abs_diff(previous) - u32::from(length > previous);
            put_exp_golomb(bits, step.into(), 0);
            previous = length;
        }
    }

    pub(super) fn take_table(reader: &mut Reader, largest: u64, radix: u8) -> Result<Self> {
        let values = take_set(reader, largest)?;
        let mut lengths: Vec<u32> = Vec::new();
        for _ in &values {
            let step = i128::from(take_exp_golomb(reader, 0)?);
            let step = if step % 2 == 1 { (step + 1) / 2 } else { -step / 2 };
            let length = u32::try_from(i128::from(*lengths.last().unwrap_or(&0)) + step).ok();
            let length = length.filter(|&length| length <= LONGEST);
            lengths.push(length.ok_or(Error::Corrupt("a word's length is out of range"))?);
        }
        // Only in radix 2 does Huffman's algorithm always use up every string.
        if radix == 2 && !lengths.is_empty() && !kraft::is_compact(&lengths, 2) {
            return Err(Error::Corrupt("the Kraft sum of a table is not one"));
        }
        let code = Code::canonical(&lengths.into_iter().map(Some).collect::<Vec<_>>(), radix);
        Ok(Self {
            values,
            code: code.ok_or(Error::Corrupt("the Kraft sum of a table exceeds one"))?,
        })
    }
}
