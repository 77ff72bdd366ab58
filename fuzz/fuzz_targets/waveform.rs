//! `verify --vcd` does not panic: on any text, or on a well-formed dump of any beats into any core.

#![no_main]

use std::fmt::Write;

use renorm_formats::Data;
use renorm_sim::{CORES, Config, export, waveform};

/// A dump in which every signal takes its bits from `bytes`, cycle after cycle, after a reset.
fn dump(config: &Config, bytes: &[u8]) -> String {
    let mut signals = Vec::new();
    for packing in export::packings(config) {
        let fields = packing.signals.iter().map(|field| (field.name.as_str(), field.width));
        let named = fields.chain([("tvalid", 1), ("tready", 1)]);
        signals.extend(
            named.map(|(name, width)| (format!("{}_{name}", packing.port.prefix()), width)),
        );
    }
    let mut text =
        "$scope module dut $end $var wire 1 c clk $end $var wire 1 r rst $end\n".to_owned();
    for (index, (name, width)) in signals.iter().enumerate() {
        writeln!(text, "$var wire {width} s{index} {name} $end").unwrap();
    }
    text += "$upscope $end $enddefinitions $end\n";
    let mut bits = bytes.iter().flat_map(|byte| (0..8).map(move |bit| b'0' + (byte >> bit & 1)));
    for cycle in 0..40 {
        writeln!(text, "#{} 0c {}r", 2 * cycle, u8::from(cycle == 0)).unwrap();
        for (index, (_, width)) in signals.iter().enumerate() {
            let value: String =
                (0..*width).map(|_| char::from(bits.next().unwrap_or(b'0'))).collect();
            writeln!(text, "b{value} s{index}").unwrap();
        }
        writeln!(text, "#{} 1c", 2 * cycle + 1).unwrap();
    }
    text
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let configs = CORES[usize::from(choice) % CORES.len()].covered_configs().unwrap();
    let config = &configs[usize::from(choice) / CORES.len() % configs.len()];
    let well_formed = dump(config, bytes);
    let header = well_formed.split_inclusive("$enddefinitions $end\n").next().unwrap_or_default();
    for text in [bytes, well_formed.as_bytes(), &[header.as_bytes(), bytes].concat()] {
        let _ = waveform::check(config, &Data::of_bytes("dump", text), "dut");
    }
});
