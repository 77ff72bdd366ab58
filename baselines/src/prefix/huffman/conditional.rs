//! Conditional Huffman coding: the byte before, zero at the start, selects the code.

use std::collections::BTreeMap;

use crate::bits::{Bits, Reader};
use crate::prefix::Codebook;
use crate::prefix::side::{put_set, take_set};
use crate::{Error, Result};

fn in_context(data: &[u8]) -> impl Iterator<Item = (u8, u8)> {
    std::iter::once(0).chain(data.iter().copied()).zip(data.iter().copied())
}

/// A code for each byte that something follows.
pub fn codebooks(data: &[u8]) -> BTreeMap<u8, Codebook> {
    let mut followers = vec![Vec::new(); 256];
    in_context(data).for_each(|(context, byte)| followers[usize::from(context)].push(byte));
    let used = (0..=255).zip(followers).filter(|(_, bytes)| !bytes.is_empty());
    used.map(|(context, bytes)| (context, Codebook::huffman(bytes.into_iter().map(u64::from))))
        .collect()
}

pub fn write(bits: &mut Bits, data: &[u8]) {
    let books = codebooks(data);
    put_set(bits, &books.keys().map(|&context| context.into()).collect::<Vec<_>>());
    books.values().for_each(|book| book.put_table(bits));
    in_context(data).for_each(|(context, byte)| books[&context].put(bits, byte.into()));
}

pub fn read(reader: &mut Reader, length: usize) -> Result<Vec<u8>> {
    let mut books = vec![None; 256];
    for context in take_set(reader, 255)? {
        books[context as usize] = Some(Codebook::take_table(reader, 255, 2)?);
    }
    let mut byte = 0;
    let next = |_| {
        let book = books[usize::from(byte)].as_ref();
        byte = book.ok_or(Error::Corrupt("a context has no table"))?.take(reader)? as u8;
        Ok(byte)
    };
    (0..length).map(next).collect()
}
