//! The files of a bundle. See docs/vectors.md.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use renorm_flow::Source;
use renorm_sim::export::{self, Item, Packing, Port};
use renorm_sim::{Config, Field};
use serde_json::{Map, Value, json};

use super::folder::{FORMAT, Folder, MANIFEST, Member};
use super::source::Symbols;
use super::top;
use crate::assets;
use crate::error::{Error, Result};
use crate::output::params_json;

const VERSION: u32 = 1;
/// For a beat whose cycle is not stated.
const ANY_CYCLE: u32 = u32::MAX;

/// Returns the manifest.
pub fn write(folder: &Folder, config: &Config, source: &Symbols, seed: u64) -> Result<Value> {
    let (packings, fields) = (export::packings(config), export::trace_fields(config));
    let port_files = |extension: &str| -> Result<Vec<Member>> {
        let name = |packing: &Packing| format!("{}.{extension}", packing.port.prefix());
        packings.iter().map(|packing| folder.file(&name(packing))).collect()
    };
    let (mut beat_files, mut cycle_files) = (port_files("hex")?, port_files("cycles")?);
    // By TID.
    let mut payloads = BTreeMap::from([(0, folder.file("payload.bin")?)]);
    let mut states = folder.file("states.csv")?;
    let columns: Vec<&str> = fields.iter().map(|field| field.name.as_str()).collect();
    states.write(format!("symbol,cycle,{}\n", columns.join(",")).as_bytes())?;

    let (payload_port, mut line) = (export::payload_port(config), Vec::new());
    let symbols = export::export::<Error>(config, &source.stimulus, seed, |item| match item {
        Item::Beat { port, cycle, beat } => {
            let files = packings.iter().zip(beat_files.iter_mut().zip(&mut cycle_files));
            for (packing, (file, cycles)) in files.filter(|(packing, _)| packing.port == port) {
                let cycle = cycle.and_then(|cycle| u32::try_from(cycle).ok()).unwrap_or(ANY_CYCLE);
                cycles.write(format!("{cycle:x}\n").as_bytes())?;
                line.clear();
                packing.write_hex(beat, &mut line);
                line.push(b'\n');
                file.write(&line)?;
                if port == payload_port {
                    let payload = match payloads.entry(beat.id) {
                        Entry::Occupied(entry) => entry.into_mut(),
                        Entry::Vacant(entry) => {
                            entry.insert(folder.file(&format!("payload-{}.bin", beat.id))?)
                        }
                    };
                    payload.write(&packing.payload(beat).collect::<Vec<u8>>())?;
                }
            }
            Ok(())
        }
        Item::State { symbol, cycle, value } => {
            let cells: String = fields
                .iter()
                .map(|field| format!(",{}", value.get(field.lsb, field.width)))
                .collect();
            let cycle = cycle.map(|cycle| cycle.to_string()).unwrap_or_default();
            states.write(format!("{symbol},{cycle}{cells}\n").as_bytes())
        }
    })?;

    let streams: Vec<(&Packing, u64)> =
        packings.iter().zip(beat_files.iter().map(|file| file.writes)).collect();
    if streams.iter().any(|&(packing, beats)| packing.port == Port::Output && beats == 0) {
        let name = &source.stimulus.name;
        return Err(Error::Input(format!("{name}: {config} has no output for it to check")));
    }
    let design = assets::library().design(config, false);
    let mut texts = assets::vector_bench();
    let text = top::verilog(&design, &streams, export::lookahead(config));
    texts.push(Source { name: "top.v".to_owned(), text });
    texts.push(Source {
        name: "rtl.f".to_owned(),
        text: design.file_names().map(|name| format!("{name}\n")).collect(),
    });
    texts.extend(design.sources);
    let mut members: Vec<Member> = beat_files
        .into_iter()
        .chain(cycle_files)
        .chain(payloads.into_values())
        .chain([states])
        .collect();
    for Source { name, text } in texts {
        let mut member = folder.file(&name)?;
        member.write(text.as_bytes())?;
        members.push(member);
    }

    let manifest = json!({
        "format": FORMAT,
        "version": VERSION,
        "core": config.core.name,
        "top": config.core.top,
        "params": params_json(config),
        "seed": seed,
        "source": source.description,
        "cases": source.cases,
        "symbols": symbols,
        "byte_order": "the first byte of a beat is in tdata[7:0]; bits fill a byte from the top",
        "streams": streams.iter().map(|&(packing, beats)| describe_stream(packing, beats)).collect::<Map<_, _>>(),
        "trace_fields": describe_fields(&fields),
        "files": members.into_iter().map(Member::finish).collect::<Result<Map<_, _>>>()?,
    });
    let mut file = folder.file(MANIFEST)?;
    file.write(format!("{manifest:#}\n").as_bytes())?;
    file.finish()?;
    Ok(manifest)
}

fn describe_stream(packing: &Packing, beats: u64) -> (String, Value) {
    let prefix = packing.port.prefix();
    let fields = describe_fields(&packing.signals);
    (
        prefix.to_owned(),
        json!({"file": format!("{prefix}.hex"), "beats": beats, "bits": packing.bits, "fields": fields}),
    )
}

fn describe_fields(fields: &[Field]) -> Value {
    fields
        .iter()
        .map(|field| json!({"name": field.name, "lsb": field.lsb, "width": field.width}))
        .collect()
}
