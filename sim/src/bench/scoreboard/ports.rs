//! The ports of the core that a scoreboard watches, and the values that fit them.

use crate::model::lanes::Bus;
use crate::model::port_map::{Binding, Found, PortMap};
use crate::script::{Beat, Config, Layout, Word};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    Input,
    Request,
    Output,
}

impl Port {
    pub const ALL: [Self; 3] = [Self::Input, Self::Request, Self::Output];

    /// The start of its signals' names.
    pub fn name(self) -> &'static str {
        ["s_axis", "s_axis_req", "m_axis"][self as usize]
    }
}

const SIGNALS: [&str; 5] = ["tdata", "tkeep", "tlast", "tuser", "tid"];

pub struct Ports {
    pub binding: Binding,
    /// By [`Port`]. One that the core lacks has no data bits.
    pub layouts: [Layout; 3],
    pub trace_bits: u32,
    masks: [Beat; 3],
}

/// Whether a setting of this name gives the width of a signal.
pub fn is_signal(name: &str) -> bool {
    let split = name.rsplit_once('_');
    Port::ALL.iter().any(|port| SIGNALS.iter().any(|&signal| split == Some((port.name(), signal))))
}

impl Ports {
    /// The core's own ports, but for the signals in `widths`. A width of 0 leaves one out.
    pub fn new(config: &Config, widths: &[(&str, u32)]) -> Result<Self> {
        let interface = config.interface();
        let wiring = interface.stream_wiring().into_iter().chain(interface.trace_wiring());
        let mut signals: Vec<_> = wiring.map(|wire| (wire.port.name, wire.port.width)).collect();
        let mut set = |name: &str, width: u32| {
            signals.retain(|(known, _)| known != name);
            signals.extend((width > 0).then(|| (name.to_owned(), width)));
        };
        set("clk", 1);
        // TKEEP follows TDATA, unless it is named too.
        for prefix in interface.byte_ports() {
            let ours = if prefix == "m_axis" { interface.output } else { interface.input };
            let data = widths.iter().rfind(|(name, _)| name.strip_suffix("_tdata") == Some(prefix));
            if let Some((_, bits)) = data.filter(|(_, bits)| *bits != ours.data) {
                set(&format!("{prefix}_tkeep"), if *bits > 8 { bits.div_ceil(8) } else { 0 });
            }
        }
        for &(name, width) in widths {
            if width > Word::BITS {
                let most = Word::BITS;
                return Err(Error::Usage(format!(
                    "{name} may have at most {most} bits, not {width}"
                )));
            }
            set(name, width);
        }

        let found = signals.into_iter().map(|(name, width)| Found { name, direction: None, width });
        let binding = PortMap::default().bind(&interface, &found.collect::<Vec<_>>(), true);
        let binding = binding.map_err(|faults| {
            let faults = faults.split("\n--map").next().unwrap_or_default();
            Error::Usage(format!("the signals of {config} {}", faults.replace(" up to 512", "")))
        })?;
        if let Some((name, _)) = widths.iter().find(|(name, bits)| *bits > 0 && !binding.has(name))
        {
            return Err(Error::Usage(format!("{config} has no signal {name}")));
        }
        let width = |name: &str| binding.wire(name).map_or(0, |wire| wire.port.width);
        let layouts = Port::ALL.map(|port| {
            let [data, keep, last, user, id] =
                SIGNALS.map(|signal| width(&format!("{}_{signal}", port.name())));
            Layout { keep, last, user, id, ..Layout::data(data) }
        });
        let masks = layouts.map(mask);
        Ok(Self { trace_bits: width("trace_data"), layouts, masks, binding })
    }

    /// Whether the core has the port, and none of its signals holds too great a value.
    #[inline(always)]
    pub fn fits(&self, port: Port, beat: &Beat) -> bool {
        let mask = &self.masks[port as usize];
        let mut data = 0;
        for part in 0..mask.data.0.len() {
            data |= beat.data.0[part] & !mask.data.0[part];
        }
        let excess = |value: u32, mask: u32| if mask == 0 { 0 } else { value & !mask };
        let others = excess(beat.keep, mask.keep)
            | excess(beat.last, mask.last)
            | excess(beat.user, mask.user)
            | excess(beat.id, mask.id);
        data | others == 0 && mask.data.0[0] != 0
    }

    /// `beat` without the signals that the port lacks.
    #[inline(always)]
    pub fn fitted(&self, port: Port, beat: &Beat) -> Beat {
        let mask = &self.masks[port as usize];
        Beat {
            data: beat.data,
            keep: beat.keep & mask.keep,
            last: beat.last & mask.last,
            user: beat.user & mask.user,
            id: beat.id & mask.id,
        }
    }

    /// Why `beat` does not fit.
    #[cold]
    pub fn misfit(&self, port: Port, beat: &Beat) -> String {
        let Layout { data, keep, last, user, id, .. } = self.layouts[port as usize];
        let values =
            [beat.data, beat.keep.into(), beat.last.into(), beat.user.into(), beat.id.into()];
        let mut signals = SIGNALS.into_iter().zip(values).zip([data, keep, last, user, id]);
        match signals.find(|((_, value), bits)| *bits > 0 && !fits(value, *bits)) {
            Some(((signal, value), bits)) => {
                too_wide(&format!("{}_{signal}", port.name()), value, bits)
            }
            None => format!("this core has no port {}", port.name()),
        }
    }
}

/// Ones in every bit that the port has.
fn mask(Layout { data, keep, last, user, id, .. }: Layout) -> Beat {
    let ones = |bits: u32| !u32::MAX.unbounded_shl(bits);
    let data = Word(std::array::from_fn(|part| ones(data.saturating_sub(32 * part as u32))));
    Beat { data, keep: ones(keep), last: ones(last), user: ones(user), id: ones(id) }
}

#[inline]
pub fn fits(word: &Word, bits: u32) -> bool {
    let mut above = word.0.iter().skip(bits as usize / 32);
    above.next().is_none_or(|part| part >> (bits % 32) == 0) && above.all(|&part| part == 0)
}

#[cold]
pub fn too_wide(signal: &str, value: Word, bits: u32) -> String {
    format!(
        "{value} does not fit {signal}, which has {bits} bit{}",
        if bits == 1 { "" } else { "s" }
    )
}

/// Puts `beat` on a port that is taken as a stream of bytes.
#[inline]
pub fn load(bus: &mut Bus, beat: &Beat) {
    for (lanes, part) in bus.data.chunks_exact_mut(4).zip(beat.data.0) {
        lanes.copy_from_slice(&part.to_le_bytes());
    }
    bus.keep[..4].copy_from_slice(&beat.keep.to_le_bytes());
}

pub fn bus(beat: &Beat) -> Bus {
    let mut bus = Bus::default();
    load(&mut bus, beat);
    bus
}
