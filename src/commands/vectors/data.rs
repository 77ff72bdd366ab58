//! The files of a bundle that grow with its symbols.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use renorm_sim::Config;
use renorm_sim::export::{self, Item, Packing};
use renorm_sim::stimulus::Stimulus;

use super::folder::Folder;
use super::lines;
use super::member::Member;
use crate::error::{Error, Result};

/// The files that a bundle can do without.
#[derive(clap::Args, Clone, Copy)]
pub struct Omissions {
    /// Leave out states.csv, which is about half of a bundle, and which its bench does not read
    #[arg(long)]
    pub no_states: bool,
    /// Leave out the cycle of each beat, and the bench's run that checks it
    #[arg(long)]
    pub no_cycles: bool,
}

pub struct Data {
    pub symbols: u64,
    /// Each stream with its number of beats.
    pub streams: Vec<(Packing, u64)>,
    pub members: Vec<Member>,
}

struct Stream {
    packing: Packing,
    beats: Member,
    cycles: Option<Member>,
}

pub fn write(
    folder: &Folder,
    (config, stimulus, seed): (&Config, &Stimulus, u64),
    omit: Omissions,
) -> Result<Data> {
    let unless = |is_left_out: bool, name: &str| (!is_left_out).then(|| folder.file(name));
    let mut streams = Vec::new();
    for packing in export::packings(config) {
        let prefix = packing.port.prefix();
        let beats = folder.file(&format!("{prefix}.hex"))?;
        let cycles = unless(omit.no_cycles, &format!("{prefix}.cycles")).transpose()?;
        streams.push(Stream { packing, beats, cycles });
    }
    // By TID.
    let mut payloads = BTreeMap::from([(0, folder.file("payload.bin")?)]);
    let (payload_port, fields) = (export::payload_port(config), export::trace_fields(config));
    let mut states = unless(omit.no_states, "states.csv").transpose()?;
    if let Some(states) = &mut states {
        states.write(lines::state_heading(&fields).as_bytes())?;
    }

    let symbols = export::export::<Error>(config, stimulus, seed, |item| match item {
        Item::Beat { port, cycle, beat } => {
            for Stream { packing, beats, cycles } in &mut streams {
                if packing.port != port {
                    continue;
                }
                beats.append(|text| {
                    packing.write_hex(beat, text);
                    text.push(b'\n');
                })?;
                if let Some(cycles) = cycles {
                    cycles.append(|text| lines::cycle(cycle, text))?;
                }
                if port == payload_port {
                    let payload = match payloads.entry(beat.id) {
                        Entry::Occupied(entry) => entry.into_mut(),
                        Entry::Vacant(entry) => {
                            entry.insert(folder.file(&format!("payload-{}.bin", beat.id))?)
                        }
                    };
                    payload.append(|bytes| bytes.extend(packing.payload(beat)))?;
                }
            }
            Ok(())
        }
        Item::State { symbol, cycle, value } => match &mut states {
            Some(states) => states.append(|text| lines::state(symbol, cycle, value, &fields, text)),
            None => Ok(()),
        },
    })?;

    let (mut data, mut cycles) = (Data { symbols, streams: vec![], members: vec![] }, Vec::new());
    for stream in streams {
        data.streams.push((stream.packing, stream.beats.writes));
        data.members.push(stream.beats);
        cycles.extend(stream.cycles);
    }
    data.members.extend(cycles.into_iter().chain(payloads.into_values()).chain(states));
    Ok(data)
}
