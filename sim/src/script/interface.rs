//! A core's ports, described once for the simulator, the checker and synthesis.

use renorm_flow::{Direction, Port};

/// In a closed loop, a request may come once the response this many requests before it is being taken.
pub const LOOKAHEAD: u64 = 3;

/// The widths of an AXI4-Stream port's signals; zero for those it lacks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    pub data: u32,
    pub keep: u32,
    pub last: u32,
    pub user: u32,
    pub id: u32,
    /// The lowest byte of TDATA names a stream, so the port is no plain stream of bytes.
    pub is_tagged: bool,
}

impl Layout {
    /// TDATA alone.
    pub const fn data(bits: u32) -> Self {
        Self { data: bits, keep: 0, last: 0, user: 0, id: 0, is_tagged: false }
    }

    /// A payload: TDATA, TKEEP and TLAST.
    pub const fn bytes(count: u32) -> Self {
        Self { keep: count, last: 1, ..Self::data(8 * count) }
    }
}

/// Some bits of a word, at most 32.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub lsb: u32,
    pub width: u32,
}

impl Field {
    /// Fields that lie side by side, the first lowest.
    pub fn packed<N: Into<String>>(fields: impl IntoIterator<Item = (N, u32)>) -> Vec<Self> {
        let mut next = 0;
        let place = |(name, width): (N, u32)| {
            next += width;
            Self { name: name.into(), lsb: next - width, width }
        };
        fields.into_iter().map(place).collect()
    }
}

#[derive(Clone, Debug)]
pub struct Interface {
    /// `s_axis`.
    pub input: Layout,
    /// `s_axis_req`, which tells a decoder what to decode.
    pub request: Option<Layout>,
    /// Each request gets one output beat, and may depend on earlier ones: see `request.rs`.
    pub closed_loop: bool,
    /// `m_axis`.
    pub output: Layout,
    /// `trace_data`.
    pub trace: Vec<Field>,
}

/// A port, and the member of the C++ `Pins` that it is wired to.
#[derive(Clone, Debug)]
pub struct Wiring {
    pub port: Port,
    pub member: String,
    /// A user's core may lack it.
    pub optional: bool,
}

impl Wiring {
    pub fn new(name: &str, direction: Direction, width: u32, member: &str, optional: bool) -> Self {
        Self { port: Port { name: name.into(), direction, width }, member: member.into(), optional }
    }
}

impl Interface {
    /// The streams that carry bytes, by the start of their signals' names.
    pub fn byte_ports(&self) -> impl Iterator<Item = &'static str> + use<> {
        let has_bytes = self.request.is_some() || self.input.keep > 0;
        let input = (has_bytes && !self.input.is_tagged).then_some("s_axis");
        input.into_iter().chain((self.output.keep > 0).then_some("m_axis"))
    }

    /// Reset and the stream ports.
    pub fn stream_wiring(&self) -> Vec<Wiring> {
        use Direction::{Input, Output};
        let mut wiring = vec![Wiring::new("rst", Input, 1, "rst", false)];
        let channels = [
            ("s_axis", "input", Some(self.input), Input, Output),
            ("s_axis_req", "request", self.request, Input, Output),
            ("m_axis", "output", Some(self.output), Output, Input),
        ];
        for (prefix, channel, layout, forward, backward) in channels {
            let Some(layout) = layout else { continue };
            let signals = [
                ("tvalid", "valid", forward, 1, false),
                ("tready", "ready", backward, 1, false),
                ("tdata", "beat.data[0]", forward, layout.data, false),
                ("tkeep", "beat.keep", forward, layout.keep, layout.keep == 1),
                ("tlast", "beat.last", forward, layout.last, false),
                ("tuser", "beat.user", forward, layout.user, forward == Output),
                ("tid", "beat.id", forward, layout.id, layout.id == 1),
            ];
            for (signal, member, direction, width, optional) in signals {
                if width > 0 {
                    let (name, member) =
                        (format!("{prefix}_{signal}"), format!("{channel}.{member}"));
                    wiring.push(Wiring::new(&name, direction, width, &member, optional));
                }
            }
        }
        wiring
    }

    pub fn trace_wiring(&self) -> [Wiring; 2] {
        let width = self.trace.iter().map(|field| field.lsb + field.width).max().unwrap_or(1);
        [
            Wiring::new("trace_valid", Direction::Output, 1, "trace_valid", true),
            Wiring::new("trace_data", Direction::Output, width, "trace[0]", true),
        ]
    }
}
