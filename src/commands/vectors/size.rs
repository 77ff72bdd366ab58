//! How large a bundle will be, judged from its start.

use indicatif::DecimalBytes;
use renorm_sim::Config;
use renorm_sim::export::{self, Item};
use renorm_sim::stimulus::Stimulus;

use super::data::Omissions;
use super::lines;
use crate::error::Result;

const SAMPLE_SYMBOLS: u64 = 1 << 17;
const LARGE_BYTES: u64 = 100_000_000;

/// What to tell the user before a large bundle is written.
pub fn notice(
    (config, stimulus, seed): (&Config, &Stimulus, u64),
    omit: Omissions,
) -> Result<Option<String>> {
    let total = stimulus.symbols_for(config);
    if total <= SAMPLE_SYMBOLS {
        return Ok(None);
    }
    let (packings, fields) = (export::packings(config), export::trace_fields(config));
    let payload_port = export::payload_port(config);
    let (mut beats, mut cycles, mut states) = (Vec::new(), Vec::new(), Vec::new());
    // The sample's numbers are spread over the whole run, where they have more digits.
    let spread = |number: u64| number.saturating_mul(total / SAMPLE_SYMBOLS);
    let sampled = export::export_start(config, stimulus, seed, SAMPLE_SYMBOLS, |item| {
        match item {
            Item::Beat { port, cycle, beat } => {
                for packing in packings.iter().filter(|packing| packing.port == port) {
                    packing.write_hex(beat, &mut beats);
                    beats.push(b'\n');
                    beats.extend(packing.payload(beat).take_while(|_| port == payload_port));
                }
                lines::cycle(cycle.map(spread), &mut cycles);
            }
            Item::State { symbol, cycle, value } => {
                lines::state(spread(symbol), cycle.map(spread), value, &fields, &mut states);
            }
        }
        renorm_sim::Result::Ok(())
    })?;

    let whole = |text: &[u8]| (text.len() as f64 * total as f64 / sampled.max(1) as f64) as u64;
    let optional =
        [("--no-states", omit.no_states, states), ("--no-cycles", omit.no_cycles, cycles)];
    let (mut bytes, mut advice) = (whole(&beats), String::new());
    for (flag, _, text) in optional.iter().filter(|(_, is_left_out, _)| !is_left_out) {
        bytes += whole(text);
        advice += &format!("; {flag} saves {}", DecimalBytes(rounded(whole(text))));
    }
    let size = DecimalBytes(rounded(bytes));
    Ok((bytes >= LARGE_BYTES).then(|| format!("writing about {size}{advice}").replace(".00 ", " ")))
}

/// To two digits.
fn rounded(bytes: u64) -> u64 {
    let unit = 10u64.pow((bytes | 1).ilog10().saturating_sub(1));
    (bytes + unit / 2) / unit * unit
}
