//! The functional coverage of `v2v`.

use renorm_golden::v2v::{Entry, Invalid, MAX_LEN, Table};

use super::slot::{Loaded, entry_of};
use crate::coders::common::{BEAT_BITS, BEAT_BYTES, bit_window};
use crate::script::{Axis, Beat, Config, Cross, Monitor, Plan, Script, drain};

const TABLES: &[&str] = &["missing", "valid", "incomplete", "word-clash", "codeword-clash"];

pub fn plan(config: &Config) -> Plan {
    let (decodes, capacity) = (super::decodes(config), config.value("ENTRIES"));
    let len = |name| Axis::below(name, MAX_LEN + 1);
    let bytes = Axis::below("bytes", BEAT_BYTES as u32 + 1);
    let flags: &[&str] = if decodes { &["unmatched", "truncated"] } else { &["unmatched"] };
    let monitor = Packets {
        decodes,
        capacity,
        loaded: Loaded::default(),
        sizes: Cross::only("load", [Axis::below("beats", capacity + 2)], |[beats]| beats > 0),
        tables: Cross::new("table", [Axis::of("is", TABLES)]),
        slots: Cross::only("slot", [Axis::below("entry", capacity), len("read")], |[_, n]| n > 0),
        lengths: Cross::only("word", [len("source"), len("code")], |[a, b]| a > 0 && b > 0),
        overhangs: Cross::new("last-word", [Axis::below("bits-past-the-end", MAX_LEN)]),
        alignments: Cross::new("output", [Axis::below("word-ends-at-bit", BEAT_BITS as u32)]),
        last_beats: Cross::new("last-beat", [Axis::of("port", &["s_axis", "m_axis"]), bytes]),
        flags: Cross::new("flag", [Axis::of("set", flags)]),
    };
    // No port shows a word going in, so the words in the pipeline cannot be counted.
    Plan { monitor: Box::new(monitor), pipeline: None }
}

struct Packets {
    decodes: bool,
    capacity: u32,
    loaded: Loaded,
    sizes: Cross,
    tables: Cross,
    slots: Cross,
    lengths: Cross,
    overhangs: Cross,
    alignments: Cross,
    last_beats: Cross,
    flags: Cross,
}

impl Packets {
    fn table_kind(&self) -> u32 {
        match Table::new(self.loaded.table.entries().into()) {
            _ if self.loaded.slots.is_empty() => 0,
            Ok(_) => 1,
            Err(Invalid::SourcePrefix(..)) => 3,
            Err(Invalid::CodePrefix(..)) => 4,
            Err(_) => 2,
        }
    }

    fn stream(&mut self, input: &[Beat], script: &mut Script) {
        self.tables.hit([self.table_kind()]);
        let (mut source_bits, mut written) = (0, 0);
        for state in script.states.drain(..).map(|event| event.value) {
            let slot = state.get(8, 6);
            let index = self.loaded.slots.partition_point(|&earlier| earlier < slot);
            let Entry { source, code } = self.loaded.table.entries()[index];
            self.slots.hit([slot, state.get(4, 4)]);
            self.lengths.hit([source.width(), code.width()]);
            source_bits += u64::from(source.width());
            written = (written + state.get(0, 4)) % BEAT_BITS as u32;
            self.alignments.hit([written]);
        }
        let output: Vec<Beat> = drain(&mut script.outputs).collect();
        for (port, beat) in [(0, input.last()), (1, output.last())] {
            self.last_beats
                .hit([port, beat.into_iter().flat_map(bit_window::bytes).count() as u32]);
        }
        let flags = output.last().map_or(0, |beat| beat.user);
        self.flags.hit_bits(flags);
        if flags == 0 {
            let source = if self.decodes { &output } else { input };
            let length = source.iter().flat_map(bit_window::bytes).count() as u64;
            self.overhangs.hit([(source_bits - 8 * length) as u32]);
        }
    }
}

impl Monitor for Packets {
    /// The oracle adds a packet at a time.
    fn follow(&mut self, script: &mut Script) {
        let input: Vec<Beat> = drain(&mut script.inputs).collect();
        match input.first() {
            Some(first) if first.user != 0 => {
                let slots: Vec<_> = input.iter().map(|beat| entry_of(beat.data.0[0])).collect();
                self.sizes.hit([(input.len() as u32).min(self.capacity + 1)]);
                self.loaded = Loaded::new(&slots, self.capacity);
            }
            Some(_) => self.stream(&input, script),
            None => {}
        }
    }

    fn crosses(self: Box<Self>) -> Vec<Cross> {
        let Self {
            sizes, tables, slots, lengths, overhangs, alignments, last_beats, flags, ..
        } = *self;
        vec![sizes, tables, slots, lengths, overhangs, alignments, last_beats, flags]
    }
}
