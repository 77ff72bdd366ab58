//! A short cut for the lines that make up nearly all of a trace: `d` and `b` as a program writes
//! them. Any other line, and so every error, is left to the full parser and writer.

use std::hint::select_unpredictable;
use std::sync::LazyLock;

use renorm_golden::Op;

use super::CONTEXTS;

/// Appends the bins of the first lines of `text`, at most `most`. Returns their length in bytes.
#[inline]
pub fn read_bins(text: &[u8], most: usize, ops: &mut Vec<Op>) -> usize {
    let mut rest = text;
    for _ in 0..most {
        let Some((op, length)) = rest.first_chunk().and_then(bin) else { break };
        ops.push(op);
        rest = &rest[length..];
    }
    text.len() - rest.len()
}

/// `b B` or `d C B` with one to three digits of context, and the length of its line. The line is
/// taken apart as one word, because a branch on its length would often be mispredicted.
#[inline]
fn bin(text: &[u8; 8]) -> Option<(Op, usize)> {
    const EACH: u64 = u64::MAX / 0xff;
    const ZEROS: u64 = 0x30_3030;
    const _: () = assert!(CONTEXTS > 999);
    let word = u64::from_le_bytes(*text);
    // Of the bytes in such a line, only LF has bit 5 clear.
    let length = (!word & (0x20 * EACH)).trailing_zeros() / 8 + 1;
    if !(4..=8).contains(&length) {
        return None;
    }
    let line = word << (64 - 8 * length);
    let ends_in_bin = (line >> 40) | 0x100 == u64::from_le_bytes(*b" 1\n\0\0\0\0\0");
    let bin = line >> 48 & 1 == 1;

    // The three bytes before the last space, with zeros in place of any that are not the context.
    let in_context = 0xff_ffff << (8 * (8 - length)) & 0xff_ffff;
    let digits = ((line >> 16) ^ ZEROS) & in_context;
    let is_decimal = (digits | (digits + 0x06_0606)) & 0xf0_f0f0 == 0;
    let context = (100 * (digits & 0xff) + 10 * (digits >> 8 & 0xff) + (digits >> 16)) as u16;

    let is_decision = (word as u16 == u16::from_le_bytes(*b"d ")) & (length >= 6) & is_decimal;
    let is_bypass = (text[0] == b'b') & (length == 4);
    let op = select_unpredictable(is_bypass, Op::Bypass(bin), Op::Decision { context, bin });
    (ends_in_bin & (is_decision | is_bypass)).then_some((op, length as usize))
}

/// Its text, padded, and its length.
type Line = ([u8; 8], u8);

/// The lines for a bypass bin and then for each context with up to three digits, with a bin of 0 and
/// of 1.
static LINES: LazyLock<Vec<[Line; 2]>> = LazyLock::new(|| {
    let starts =
        ["b".to_owned()].into_iter().chain((0..1000).map(|context| format!("d {context}")));
    let line = |start: &str, bin: u8| {
        let (line, mut padded) = (format!("{start} {bin}\n"), [0; 8]);
        padded[..line.len()].copy_from_slice(line.as_bytes());
        (padded, line.len() as u8)
    };
    starts.map(|start| [line(&start, 0), line(&start, 1)]).collect()
});

/// Writes the first of `ops` into `text`, while they are such bins and there is room. Returns their
/// count and their length in bytes.
pub fn write_bins(ops: &[Op], text: &mut [u8]) -> (usize, usize) {
    let (lines, mut length) = (&LINES[..], 0);
    let write = |&&op: &&Op| {
        let (index, bin) = match op {
            Op::Bypass(bin) => (0, bin),
            Op::Decision { context, bin } => (usize::from(context) + 1, bin),
            _ => return false,
        };
        let (Some(pair), Some(room)) = (lines.get(index), text[length..].first_chunk_mut()) else {
            return false;
        };
        let (line, used) = pair[usize::from(bin)];
        *room = line;
        length += usize::from(used);
        true
    };
    (ops.iter().take_while(write).count(), length)
}
