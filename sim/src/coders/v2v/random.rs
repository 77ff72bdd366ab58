//! Random tables of every shape, and sources that use all of their words.

use renorm_golden::v2v::{Entry, MAX_LEN, Odds, Table, Word};

use super::slot::slots_of;
use crate::script::{Abuse, Feed, Rng, Stated};

/// States streams of `bytes` in all. The first comes with a table, and most others do.
pub fn state(mut bytes: usize, feed: &mut Feed, capacity: u32) {
    let Feed { stated, abuse, rng, .. } = feed;
    let mut entries = Vec::new();
    while bytes > 0 || entries.is_empty() {
        while entries.is_empty() || rng.one_in(2) {
            let mut slots = valid_table(capacity, rng);
            entries = slots.iter().flatten().copied().collect();
            if *abuse == Abuse::Hostile && rng.one_in(3) {
                spoil(&mut slots, capacity, rng);
            }
            stated.push_back(Stated::Table(slots));
        }
        let bound = rng.pick(&[4, 20, 100, 300]);
        let length = bytes.min(rng.below(bound) as usize);
        let mut source = spelled((0..8 * length).map(|_| rng.pick(&entries).source));
        source.truncate(length);
        stated.push_back(Stated::Source(source));
        bytes -= length;
    }
}

/// `words` as bytes, the last one padded with zeros.
pub fn spelled(words: impl Iterator<Item = Word>) -> Vec<u8> {
    let digits = |word: Word| (0..word.width()).rev().map(move |bit| word.bits() >> bit & 1);
    let bits: Vec<u32> = words.flat_map(digits).collect();
    let byte = |bits: &[u32]| (0..8).rev().zip(bits).map(|(place, bit)| (bit << place) as u8).sum();
    bits.chunks(8).map(byte).collect()
}

fn valid_table(capacity: u32, rng: &mut Rng) -> Vec<Option<Entry>> {
    let count = if rng.one_in(2) { capacity } else { 2 + rng.below(capacity - 1) };
    let odds = Odds { zeros: 1 + u64::from(rng.below(20)), ones: 1 + u64::from(rng.below(3)) };
    let designed = match rng.below(6) {
        0 => Table::run_length(count, odds),
        1 => Table::tunstall(count, odds),
        _ => None,
    };
    designed.as_ref().map(slots_of).unwrap_or_else(|| {
        // The codewords need not fill their tree.
        let spare = rng.pick(&[0, 0, 1, 30]);
        let pairs = leaves(count, rng).into_iter().zip(leaves(count + spare, rng));
        let mut slots: Vec<_> = pairs.map(|(source, code)| Some(Entry { source, code })).collect();
        if count < capacity && rng.one_in(4) {
            slots.insert(rng.below(count + 1) as usize, None);
        }
        slots
    })
}

/// The leaves of a full tree, which is bushy or deep, in random order.
fn leaves(count: u32, rng: &mut Rng) -> Vec<Word> {
    let (mut leaves, deep) = (vec![(0, 0)], rng.pick(&[1, 3, 100]));
    while leaves.len() < count as usize {
        let newest = leaves.len() as u32 - 1;
        let back = if rng.one_in(deep) { newest + 1 } else { newest.min(1) + 1 };
        let index = (newest - rng.below(back)) as usize;
        if leaves[index].1 < MAX_LEN {
            let (bits, width) = leaves.remove(index);
            leaves.extend([(2 * bits, width + 1), (2 * bits + 1, width + 1)]);
        }
    }
    leaves.sort_by_cached_key(|_| rng.next());
    leaves.into_iter().filter_map(|(bits, width)| Word::new(bits, width)).collect()
}

fn spoil(slots: &mut Vec<Option<Entry>>, capacity: u32, rng: &mut Rng) {
    let mut word = || {
        let width = 1 + rng.below(MAX_LEN);
        Word::new(rng.below(1 << width), width)
    };
    let stray = word().zip(word()).map(|(source, code)| Entry { source, code });
    let [victim, other] = [(); 2].map(|()| rng.below(slots.len() as u32) as usize);
    match rng.below(6) {
        0 => slots[victim] = None,
        1 => slots[victim] = slots[other],
        2 => slots[victim] = stray,
        3 => slots.insert(victim, stray),
        4 => slots.truncate(victim + 1),
        _ => *slots = slots.repeat(1 + 2 * capacity as usize / slots.len()),
    }
}
