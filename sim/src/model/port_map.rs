//! Finds a core's ports among a module's, or among a waveform's signals.

use renorm_flow::{Direction, Port};

use super::lanes::{MOST_LANES, Shape};
use crate::script::{Interface, Wiring};

/// The name that a rule gives to an active-low reset.
const LOW_RESET: &str = "rst_n";
const CLOCKS: [&str; 2] = ["clk", "aclk"];
/// Each with whether it is active low.
const RESETS: [(&str, bool); 7] = [
    ("rst", false),
    ("aresetn", true),
    (LOW_RESET, true),
    ("areset", false),
    ("rstn", true),
    ("resetn", true),
    ("reset_n", true),
];

/// The rules of `--map`: one of our names or the start of some, and what stands in its place.
#[derive(Clone, Debug, Default)]
pub struct PortMap(pub Vec<(String, String)>);

/// A port or signal of the user's.
pub struct Found {
    pub name: String,
    /// A waveform does not say.
    pub direction: Option<Direction>,
    pub width: u32,
}

impl Found {
    pub fn of_port(Port { name, direction, width }: &Port) -> Self {
        Self { name: name.clone(), direction: Some(*direction), width: *width }
    }
}

/// One of our ports, with the width that it has in the user's design.
#[derive(Clone, Debug)]
pub struct Wire {
    pub port: Port,
    /// Of `Pins`, or of `Lanes` if it starts with `lanes.`.
    pub member: String,
    /// Among those found.
    pub index: usize,
    pub is_inverted: bool,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub wires: Vec<Wire>,
    /// For a port that is taken as a stream of bytes, and not beat for beat.
    pub input_bytes: Option<Shape>,
    pub output_bytes: Option<Shape>,
}

impl Binding {
    pub fn wire(&self, name: &str) -> Option<&Wire> {
        self.wires.iter().find(|wire| wire.port.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.wire(name).is_some()
    }

    /// Takes the port `prefix` as a stream of bytes.
    pub fn free(&mut self, prefix: &str) -> Option<Shape> {
        let [data, keep] = ["tdata", "tkeep"].map(|signal| format!("{prefix}_{signal}"));
        for wire in self.wires.iter_mut().filter(|w| w.port.name == data || w.port.name == keep) {
            let signal = if wire.port.name == data { "data" } else { "keep" };
            let channel = if prefix == "m_axis" { "output" } else { "input" };
            wire.member = format!("lanes.{channel}.{signal}[0]");
        }
        Some(Shape { lanes: self.wire(&data)?.port.width as usize / 8, has_keep: self.has(&keep) })
    }
}

impl PortMap {
    /// The names to look for, each with whether it is inverted, and the rule that says so.
    fn candidates(&self, ours: &str) -> (Vec<(String, bool)>, Option<usize>) {
        let fits = |from: &str| ours.starts_with(from) || (ours, from) == ("rst", LOW_RESET);
        let rules = self.0.iter().enumerate().filter(|(_, (from, _))| fits(from));
        if let Some((index, (from, to))) = rules.max_by_key(|(_, (from, _))| from.len()) {
            let name = format!("{to}{}", ours.get(from.len()..).unwrap_or_default());
            return (vec![(name, from == LOW_RESET)], Some(index));
        }
        let names = match ours {
            "clk" => CLOCKS.map(|name| (name, false)).to_vec(),
            "rst" => RESETS.to_vec(),
            _ => vec![(ours, false)],
        };
        (names.into_iter().map(|(name, is_low)| (name.to_owned(), is_low)).collect(), None)
    }

    pub fn names_reset(&self) -> bool {
        self.candidates("rst").1.is_some()
    }

    /// Every name that [`Self::bind`] may look for, in lower case.
    pub fn wanted_names(&self, interface: &Interface) -> Vec<String> {
        let wiring = all_wiring(interface, true);
        let names = wiring.iter().flat_map(|wire| self.candidates(&wire.port.name).0);
        names.map(|(name, _)| name.to_ascii_lowercase()).collect()
    }

    /// With `frees_widths`, a port that carries bytes may have any number of them. The error ends a
    /// sentence about the ports, and names every one that does not fit.
    pub fn bind(
        &self,
        interface: &Interface,
        found: &[Found],
        frees_widths: bool,
    ) -> Result<Binding, String> {
        let mut binder = Binder { found, wires: Vec::new(), faults: Vec::new(), lacks: false };
        let mut is_used = vec![false; self.0.len()];
        for mut wiring in all_wiring(interface, frees_widths) {
            let (names, rule) = self.candidates(&wiring.port.name);
            let is_named = rule.is_some_and(|rule| self.0[rule].0 == wiring.port.name);
            wiring.optional &= !is_named;
            let has_bytes = |prefix: &&str| wiring.port.name.starts_with(&format!("{prefix}_t"));
            let prefix = interface.byte_ports().find(has_bytes);
            let matters = binder.take(wiring, &names, prefix, frees_widths);
            rule.into_iter().for_each(|rule| is_used[rule] |= matters);
        }
        for ((from, to), _) in self.0.iter().zip(is_used).filter(|(_, is_used)| !is_used) {
            binder.faults.push(format!("--map {from}={to} applies to no port"));
        }
        for (index, port) in found.iter().enumerate() {
            let count = binder.wires.iter().filter(|wire| wire.index == index).count();
            if count == 0 && port.direction == Some(Direction::Input) {
                binder
                    .faults
                    .push(format!("{} is an input that the bench does not drive", port.name));
            } else if count > 1 {
                binder.faults.push(format!("{} stands for {count} of our ports", port.name));
            }
        }
        let Binder { wires, faults, lacks, .. } = binder;
        if !faults.is_empty() {
            let hint = "\n--map OURS=THEIRS renames a port or a prefix, as in --map s_axis_=in_";
            return Err(format!(
                "do not fit:\n  {}{}",
                faults.join("\n  "),
                if lacks { hint } else { "" }
            ));
        }

        let mut binding = Binding { wires, input_bytes: None, output_bytes: None };
        let width = |name: &str| binding.wire(name).map_or(0, |wire| wire.port.width);
        let (ours, theirs) = (interface.input, (width("s_axis_tdata"), width("s_axis_tkeep")));
        if theirs != (ours.data, ours.keep) && interface.byte_ports().any(|p| p == "s_axis") {
            binding.input_bytes = binding.free("s_axis");
        }
        if frees_widths && interface.byte_ports().any(|prefix| prefix == "m_axis") {
            binding.output_bytes = binding.free("m_axis");
        }
        Ok(binding)
    }
}

/// The clock, the streams and the trace port.
fn all_wiring(interface: &Interface, frees_widths: bool) -> Vec<Wiring> {
    let mut interface = interface.clone();
    // A wider payload needs a TKEEP even where ours has none.
    if frees_widths && interface.request.is_some() && !interface.input.is_tagged {
        interface.input.keep = interface.input.keep.max(1);
    }
    let clock = Wiring::new("clk", Direction::Input, 1, "clk", false);
    [clock].into_iter().chain(interface.stream_wiring()).chain(interface.trace_wiring()).collect()
}

struct Binder<'a> {
    found: &'a [Found],
    wires: Vec<Wire>,
    faults: Vec<String>,
    /// Some port is missing.
    lacks: bool,
}

impl Binder<'_> {
    /// Looks for `wiring` under `names`. `prefix` is that of its stream, if that carries bytes.
    /// `false` if it is neither there nor needed.
    fn take(
        &mut self,
        Wiring { mut port, member, mut optional }: Wiring,
        names: &[(String, bool)],
        prefix: Option<&str>,
        frees_widths: bool,
    ) -> bool {
        let exactly = |name: &str| self.found.iter().position(|port| port.name == name);
        let loosely =
            |name: &str| self.found.iter().position(|p| p.name.eq_ignore_ascii_case(name));
        let hit =
            names.iter().find_map(|(name, low)| Some((exactly(name).or(loosely(name))?, *low)));
        let mut remark = "";
        if let Some(prefix) = prefix.filter(|_| frees_widths) {
            let data = self.wires.iter().find(|wire| wire.port.name == format!("{prefix}_tdata"));
            let width = hit.map_or(0, |(index, _)| self.found[index].width);
            if let Some(data) = data.filter(|_| port.name.ends_with("tkeep")) {
                optional = data.port.width <= 8 && (optional || port.width > 1);
                port.width = data.port.width.div_ceil(8);
            } else if port.name.ends_with("tdata") {
                let is_whole =
                    width.is_multiple_of(8) && (1..=MOST_LANES).contains(&(width as usize / 8));
                port.width = if is_whole { width } else { port.width };
                remark = ", or any whole number of bytes up to 512";
            }
        } else if prefix.is_some() && port.name.ends_with("tdata") {
            remark = "; other widths need --top, without --timing";
        }

        let Some((index, is_inverted)) = hit else {
            if !optional {
                self.faults.push(format!("{} is missing ({})", names[0].0, shape(&port)));
                self.lacks = true;
            }
            return !optional;
        };
        let Found { name, direction, width } = &self.found[index];
        match direction.map(|direction| Port { direction, width: *width, ..port.clone() }) {
            Some(theirs) if theirs != port => {
                let (is, must) = (shape(&theirs), shape(&port));
                self.faults.push(format!("{name} is {is}, but must be {must}{remark}"));
            }
            None if *width != port.width => {
                self.faults
                    .push(format!("{name} has {width} bits, but must have {}{remark}", port.width));
            }
            _ => {}
        }
        self.wires.push(Wire { port, member, index, is_inverted });
        true
    }
}

fn shape(port: &Port) -> String {
    let direction = if port.direction == Direction::Input { "input" } else { "output" };
    format!("an {direction} of {} bit{}", port.width, if port.width == 1 { "" } else { "s" })
}
