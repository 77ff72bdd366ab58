//! Alphabet partitioning: a Huffman word for the set, then a plain index within it.

use super::integer::{put_phased, take_phased, width};
use super::pmf::{byte_counts, ranked};
use super::side::{put_set, take_set};
use super::{Codebook, Pmf};
use crate::Result;
use crate::bits::{Bits, Reader};

const FILE_SETS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sets {
    /// Modified Huffman coding: {0}, {1}, {2, 3}, {4 to 7} and so on.
    PowersOfTwo,
    /// The optimal partition of the file's bytes, ranked by count.
    Optimal,
}

/// The sizes of at most `most` sets of neighbours that minimize the entropy of the set number plus
/// the logarithm of the set's size. Dynamic programming, in time `most` · `weights.len()`².
pub fn optimal_sizes(weights: &[u64], most: usize) -> Vec<usize> {
    let (pmf, symbols) = (Pmf::new(weights), weights.len());
    let cost = |start: usize, end: usize| match (pmf.below(end) - pmf.below(start)) as f64 {
        0.0 => 0.0,
        weight => weight * ((end - start) as f64 * pmf.total() as f64 / weight).log2(),
    };
    // best[extra][end]: for the first `end` symbols in at most `extra + 1` sets, the least cost
    // and the start of the last set.
    let mut best: Vec<Vec<(f64, usize)>> =
        vec![(0..=symbols).map(|end| (cost(0, end), 0)).collect()];
    for extra in 1..most.min(symbols) {
        let cheapest = |end| {
            let cuts = (0..end).map(|start| (best[extra - 1][start].0 + cost(start, end), start));
            cuts.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, 0))
        };
        let row = (0..=symbols).map(cheapest).collect();
        best.push(row);
    }
    let (mut sizes, mut end) = (Vec::new(), symbols);
    while let Some(row) = best.pop().filter(|_| end > 0) {
        sizes.insert(0, end - row[end].1);
        end = row[end].1;
    }
    sizes
}

/// For each byte, its set if it has one.
type Membership = [Option<usize>; 256];

fn powers_of_two() -> Membership {
    std::array::from_fn(|byte| Some(width(byte as u64) as usize))
}

fn put_optimal(bits: &mut Bits, data: &[u8]) -> Membership {
    let counts = byte_counts(data);
    let order = ranked(&counts);
    let sorted: Vec<u64> = order.iter().map(|&byte| counts[byte]).collect();
    let sizes = optimal_sizes(&sorted, FILE_SETS).into_iter().enumerate();
    let mut membership = [None; 256];
    for (byte, set) in order.into_iter().zip(sizes.flat_map(|(set, size)| vec![set; size])) {
        membership[byte] = Some(set);
    }
    put_set(bits, &(0..256).filter(|&byte| counts[byte as usize] > 0).collect::<Vec<_>>());
    membership.iter().flatten().for_each(|&set| put_phased(bits, set as u64, FILE_SETS as u64));
    membership
}

fn take_optimal(reader: &mut Reader) -> Result<Membership> {
    let mut membership = [None; 256];
    for byte in take_set(reader, 255)? {
        membership[byte as usize] = Some(take_phased(reader, FILE_SETS as u64)? as usize);
    }
    Ok(membership)
}

fn members(membership: &Membership) -> [Vec<u8>; FILE_SETS] {
    let of = |set| (0..=255).filter(|&byte| membership[usize::from(byte)] == Some(set)).collect();
    std::array::from_fn(of)
}

pub fn write(bits: &mut Bits, data: &[u8], sets: Sets) {
    let membership = match sets {
        Sets::PowersOfTwo => powers_of_two(),
        Sets::Optimal => put_optimal(bits, data),
    };
    let set_of = |byte: u8| membership[usize::from(byte)].expect("the file's bytes have sets");
    let book = Codebook::huffman(data.iter().map(|&byte| set_of(byte) as u64));
    book.put_table(bits);
    let members = members(&membership);
    for &byte in data {
        let set = &members[set_of(byte)];
        book.put(bits, set_of(byte) as u64);
        put_phased(bits, set.partition_point(|&other| other < byte) as u64, set.len() as u64);
    }
}

pub fn read(reader: &mut Reader, length: usize, sets: Sets) -> Result<Vec<u8>> {
    let members = members(&match sets {
        Sets::PowersOfTwo => powers_of_two(),
        Sets::Optimal => take_optimal(reader)?,
    });
    let book = Codebook::take_table(reader, FILE_SETS as u64 - 1, 2)?;
    let byte = |_| {
        let set = &members[book.take(reader)? as usize];
        Ok(set[take_phased(reader, set.len() as u64)? as usize])
    };
    (0..length).map(byte).collect()
}
