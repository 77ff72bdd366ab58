//! What `v2v-enc` and `v2v-dec` must do, and when.

use renorm_golden::v2v::{Entry, Fault, MAX_LEN, Table, Translation, Word};

use super::packets::Packets;
use super::slot::{Loaded, entry_of, table_beat};
use crate::coders::common::bit_packer::Packer;
use crate::coders::common::bit_window::{self, Window};
use crate::coders::common::damage::damage;
use crate::script::{Abuse, Beat, Config, Event, Feed, Given, Oracle, Script, Stated};
use crate::{Error, Result};

/// From the step that reads a word to the cycle in which it is written, or ends the stream.
const LATENCY: u64 = 3;
/// A stream of someone else's run is held in memory as a whole.
const MOST_BEATS: usize = 10_000_000;
const WINDOW_BEATS: u64 = 3;

pub fn oracle(config: &Config, feed: Feed) -> Box<dyn Oracle> {
    Box::new(CoreOracle {
        feed,
        decodes: super::decodes(config),
        capacity: config.value("ENTRIES"),
        packets: Packets::default(),
        loaded: Loaded::default(),
        next_packet: 0,
        next_request: 0,
    })
}

struct CoreOracle {
    feed: Feed,
    decodes: bool,
    capacity: u32,
    packets: Packets,
    loaded: Loaded,
    /// The cycles in which these can be accepted.
    next_packet: u64,
    next_request: u64,
}

impl Oracle for CoreOracle {
    fn extend(&mut self, script: &mut Script) -> Result<bool> {
        match self.packets.next(&mut self.feed, self.capacity)? {
            None => return Ok(false),
            Some(Stated::Table(slots)) => self.load(&slots, script),
            Some(Stated::Source(source)) if self.decodes => self.round_trip(&source, script)?,
            Some(Stated::Source(source)) => drop(self.stream(&source, source.len() as u64, script)),
            Some(Stated::CodedSource { payload, length }) if self.decodes => {
                self.stream(&payload, length.into(), script);
            }
            Some(_) => {}
        }
        Ok(true)
    }

    fn observe(&mut self, given: &mut dyn Given, script: &mut Script) -> Result<bool> {
        let mut packet: Vec<Beat> = Vec::new();
        while packet.last().is_none_or(|beat| beat.last == 0)
            && let Some(beat) = given.input()?
        {
            packet.push(beat);
            if packet.len() > MOST_BEATS {
                return Err(Error::Usage(format!("a stream is over {MOST_BEATS} beats long")));
            }
        }
        let Some(first) = packet.first() else { return Ok(false) };
        if first.user != 0 {
            let slots: Vec<_> = packet.iter().map(|beat| entry_of(beat.data.0[0])).collect();
            self.load(&slots, script);
            return Ok(true);
        }
        let bytes: Vec<u8> = packet.iter().flat_map(bit_window::bytes).collect();
        let asked = |request: Beat| u64::from(request.data.0[0]);
        let length =
            if self.decodes { given.request()?.map(asked) } else { Some(bytes.len() as u64) };
        if let Some(length) = length {
            self.stream(&bytes, length, script);
        }
        Ok(true)
    }
}

impl CoreOracle {
    fn load(&mut self, slots: &[Option<Entry>], script: &mut Script) {
        self.loaded = Loaded::new(slots, self.capacity);
        let first = script.inputs.len();
        for (index, slot) in slots.iter().enumerate() {
            // One half without a word is enough to leave a slot empty.
            let rng = &mut self.feed.rng;
            let empty = || rng.next() as u32 & rng.pick(&[0xffff_8000, 0x8000_ffff]);
            let data = slot.map_or_else(empty, table_beat);
            let value = Beat { keep: 0xf, ..Beat::new(data, index + 1 == slots.len()) };
            script.inputs.push_back(Event {
                value,
                symbol: script.symbols,
                cycle: self.next_packet,
            });
            self.next_packet += 1;
        }
        self.mark(first, 1, script);
    }

    /// Sets the TUSER of the packet that starts at `first`. It counts only there.
    fn mark(&mut self, first: usize, user: u32, script: &mut Script) {
        for (index, event) in script.inputs.range_mut(first..).enumerate() {
            let flips = index > 0 && self.feed.abuse == Abuse::Hostile && self.feed.rng.one_in(2);
            event.value.user = user ^ u32::from(flips);
        }
    }

    /// Decodes what the golden encoder makes of `source`.
    fn round_trip(&mut self, source: &[u8], script: &mut Script) -> Result<()> {
        let (mut payload, _) = Translation::encoding(&self.loaded.table, source).finish();
        let damages = self.feed.abuse == Abuse::Hostile && !payload.is_empty();
        let intact = !damages || damage(&mut payload, &mut self.feed.rng);
        let symbol = script.symbols;
        let decoded = self.stream(&payload, source.len() as u64, script);
        if intact && decoded != source && Table::new(self.loaded.table.entries().into()).is_ok() {
            let complaint =
                format!("the golden decoder does not return the stream at bit {symbol}");
            return Err(Error::Design(complaint));
        }
        Ok(())
    }

    /// One stream of `length` source bytes. Gives its output.
    fn stream(&mut self, input: &[u8], length: u64, script: &mut Script) -> Vec<u8> {
        let (first, feed, loaded) = (script.inputs.len(), &mut self.feed, &self.loaded);
        let (entries, decodes) = (loaded.table.entries(), self.decodes);
        let key = |entry: &Entry| if decodes { entry.code } else { entry.source };
        let mut translation = match decodes {
            true => Translation::decoding(&loaded.table, input, length),
            false => Translation::encoding(&loaded.table, input),
        };
        let (mut window, mut packer) =
            (Window::of_bytes(WINDOW_BEATS, self.next_packet, input), Packer::default());
        let (start, mut position) = (script.symbols, 0);

        // The first step fills the register that the keys are compared with.
        window.step(MAX_LEN, feed, script);
        for index in &mut translation {
            let (entry, symbol) = (&entries[index], script.symbols);
            let read = key(entry).width();
            let source_bits = (start + 8 * length - symbol).min(entry.source.width().into());
            let written = if decodes { source_bits as u32 } else { entry.code.width() };
            let cycle = window.step(read, feed, script) + LATENCY;
            let state = loaded.slots[index] << 8 | read << 4 | written;
            script.states.push_back(Event { value: state.into(), symbol, cycle });
            packer.push(written, symbol, cycle);
            script.symbols += source_bits;
            position += read as usize;
        }
        // The core reads on until it knows of the end, which decides when it takes further beats.
        let mut cycle = 0;
        for _ in 0..=LATENCY {
            let head = bits_at(input, position);
            let fitting = entries.iter().map(key).filter(|key| key.starts(head));
            let len = fitting.map(Word::width).fold(0, |all, len| all | len);
            cycle = window.step(len, feed, script);
            position += len as usize;
        }
        self.next_packet = window.finish(feed, script);

        let (output, fault) = translation.finish();
        let flags = fault.map_or(0, |fault| if fault == Fault::Unmatched { 1 } else { 2 });
        packer.finish(&output, Event { value: flags, symbol: script.symbols, cycle }, script);
        if decodes {
            let accepted = std::mem::replace(&mut self.next_request, cycle + 1);
            let value = Beat::new(length as u32, false);
            script.requests.push_back(Event { value, symbol: start, cycle: accepted });
        }
        self.mark(first, 0, script);
        output
    }
}

/// At least 24 bits of `bytes` from `position` on, the first on top, and zeros past the end.
fn bits_at(bytes: &[u8], position: usize) -> u32 {
    let byte = |index| bytes.get(position / 8 + index).copied().unwrap_or(0);
    u32::from_be_bytes(std::array::from_fn(byte)) << (position % 8)
}
