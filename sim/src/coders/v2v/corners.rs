//! The named corner cases of `v2v`.

use renorm_golden::v2v::{Entry, MAX_LEN, Odds, Table, Word};

use super::random::spelled;
use super::slot::slots_of;
use crate::script::Stated::{self, CodedSource, Source};
use crate::script::{Config, Stimulus};

pub fn all(config: &Config) -> Vec<Stimulus> {
    let capacity = config.value("ENTRIES") as usize;
    let case = Stimulus::stated;
    let mut cases = vec![
        // It stands first, as no reset comes between cases that are run together.
        case("no-table", "a hang or stale entries after reset", sources(&[0, 1, 40])),
        case("lengths", "a wrong shift: each length of word with each of codeword", lengths()),
        case("slots", "a wrong bit of a slot: each holds words of every length", slots(capacity)),
        case("near-zeros", "a bit that is not compared, in words of zeros", near(0, capacity)),
        case("near-ones", "a bit that is not compared, in words of ones", near(0x7fff, capacity)),
        case("stream-ends", "a wrong end: empty, after a word, and inside one", stream_ends()),
        case("peak-rates", "a stall or lost bits with the longest and shortest words", peaks()),
        case("table-sizes", "entries that outlive their table, or wrap round", sizes(capacity)),
        case("clashes", "a missed flag: two slots with the same words", clashes(capacity)),
    ];
    if super::decodes(config) {
        cases.extend([
            case("payload-ends", "a flag too early or late, or a tail not skipped", payload_ends()),
            case("long-requests", "a short counter: each bit of the length", long_requests()),
        ]);
    }
    cases
}

/// Streams of these lengths.
fn sources(lengths: &[usize]) -> Vec<Stated> {
    let byte = |index: usize| (index * index * 29 + 77) as u8;
    lengths.iter().map(|&length| Source((0..length).map(byte).collect())).collect()
}

/// The 16 words that follow the 15 bits of `spine` and then leave it, or follow it to the end.
fn comb(spine: u32) -> Vec<Word> {
    let branches = (1..=MAX_LEN).map(|width| Word::new(spine >> (MAX_LEN - width) ^ 1, width));
    branches.chain([Word::new(spine, MAX_LEN)]).flatten().collect()
}

fn paired(sources: Vec<Word>, codes: Vec<Word>) -> Vec<Option<Entry>> {
    sources.into_iter().zip(codes).map(|(source, code)| Some(Entry { source, code })).collect()
}

/// A table, and a source with each of its words.
fn each_word(slots: Vec<Option<Entry>>) -> [Stated; 2] {
    let source = spelled(slots.iter().flatten().map(|entry| entry.source));
    [Stated::Table(slots), Source(source)]
}

fn lengths() -> Vec<Stated> {
    let table = |turn| {
        let mut codes = comb(0x2d63);
        codes.rotate_left(turn);
        paired(comb(0x1a5c), codes)
    };
    (0..16).map(table).flat_map(each_word).collect()
}

/// Tables in which each slot in turn holds each word of a comb, as its own codeword.
fn turns(spine: u32, capacity: usize) -> impl Iterator<Item = Vec<Option<Entry>>> {
    (0..capacity).map(move |turn| {
        let mut slots = paired(comb(spine), comb(spine));
        slots.resize(capacity, None);
        slots.rotate_left(turn);
        slots
    })
}

fn slots(capacity: usize) -> Vec<Stated> {
    turns(0x2aaa, capacity).flat_map(each_word).collect()
}

/// With a `spine` of equal bits, two words in a row differ from a longer word in just one bit.
fn near(spine: u32, capacity: usize) -> Vec<Stated> {
    let words = comb(spine);
    let pairs = words.iter().flat_map(|&first| words.iter().map(move |&second| [first, second]));
    let is_near = |[a, b]: &[Word; 2]| a.width() + b.width() <= MAX_LEN || b.bits() == spine;
    let source = Source(spelled(pairs.filter(is_near).flatten()));
    turns(spine, capacity).flat_map(|slots| [Stated::Table(slots), source.clone()]).collect()
}

/// Bytes of ones and then 0 to 16 zeros, under a table whose longest word is of zeros.
fn stream_ends() -> Vec<Stated> {
    let ending = |zeros: u32| (u32::MAX << zeros).to_be_bytes();
    let stream = |zeros, length| Source([&vec![0xff; length][..], &ending(zeros)[2..]].concat());
    let streams = (0..=16).flat_map(|zeros| (0..5).map(move |length| stream(zeros, length)));
    let table = Stated::Table(paired(comb(0), comb(0x7fff)));
    [table].into_iter().chain(sources(&[0, 0, 1, 0])).chain(streams).collect()
}

fn peaks() -> Vec<Stated> {
    let reversed = comb(0).into_iter().rev().collect();
    let runs = |codes| {
        [Stated::Table(paired(comb(0), codes)), Source(vec![0; 1_500]), Source(vec![0xff; 30])]
    };
    [comb(0x7fff), reversed].into_iter().flat_map(runs).collect()
}

/// From more than twice the capacity down to one slot, so that each table is short of the last.
fn sizes(capacity: usize) -> Vec<Stated> {
    let table = Table::tunstall(capacity as u32, Odds { zeros: 2, ones: 1 }).unwrap_or_default();
    let [_, source] = each_word(slots_of(&table));
    let mut slots = slots_of(&table);
    slots.resize(2 * capacity + 2, paired(comb(0), comb(0))[0]);
    let sized = |size| [Stated::Table(slots[..size].to_vec()), source.clone()];
    (1..=capacity + 1).chain([slots.len()]).rev().flat_map(sized).collect()
}

/// Each slot clashes with each whose number differs from its own in one bit.
fn clashes(capacity: usize) -> Vec<Stated> {
    let entry = paired(comb(0), comb(0))[0];
    let clash = |slot: usize, bit: u32| {
        let mut slots = vec![None; (slot | 1 << bit) + 1];
        (slots[slot], slots[slot | 1 << bit]) = (entry, entry);
        [Stated::Table(slots), Source(vec![0xff])]
    };
    let bits = move |slot: usize| (0..capacity.ilog2()).filter(move |bit| slot >> bit & 1 == 0);
    (0..capacity).flat_map(|slot| bits(slot).flat_map(move |bit| clash(slot, bit))).collect()
}

/// Codewords of 1 to 15 zeros, which the zeros past a payload's end match too.
fn payload_ends() -> Vec<Stated> {
    let streams = |width: u32| {
        let two = |width| [0, 1].into_iter().filter_map(|bits| Word::new(bits, width)).collect();
        let table = Stated::Table(paired(two(1), two(width)));
        let lengths = (0..=width as usize + 1).chain([40]);
        [table]
            .into_iter()
            .chain(lengths.map(|bytes| CodedSource { payload: vec![0; bytes], length: 1 }))
    };
    (1..=MAX_LEN)
        .flat_map(streams)
        .chain([CodedSource { payload: vec![0; 30], length: 0 }])
        .collect()
}

/// Each ends with its payload, unless the count is taken for a small one.
fn long_requests() -> Vec<Stated> {
    let lengths = (0..32).flat_map(|bit| [1 << bit, (1 << bit) + 1]).chain([u32::MAX]);
    let table = Stated::Table(paired(comb(0), comb(0).into_iter().rev().collect()));
    let streams = lengths.map(|length| CodedSource { payload: vec![0xff; 3], length });
    let whole = CodedSource { payload: vec![0xff; 2_200], length: 1 << 15 };
    [table].into_iter().chain(streams).chain([whole]).collect()
}
