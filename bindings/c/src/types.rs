//! The values that cross the boundary. `renorm_pkg.sv` has the same layouts as packed structures.

use renorm_sim::Word;
use renorm_sim::bench::scoreboard;

/// One AXI4-Stream transfer. Signals that the port lacks are ignored.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Beat {
    /// The lowest bits first.
    pub data: [u32; 8],
    pub keep: u32,
    pub last: u32,
    pub user: u32,
    pub id: u32,
}

/// A value of `trace_data`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct State {
    /// The lowest bits first.
    pub data: [u32; 8],
}

/// A port in one cycle.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Channel {
    pub beat: Beat,
    pub valid: u32,
    pub ready: u32,
}

/// A core's pins just before a rising edge.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Pins {
    pub s_axis: Channel,
    pub s_axis_req: Channel,
    pub m_axis: Channel,
    pub trace_data: State,
    pub trace_valid: u32,
    /// Active high.
    pub rst: u32,
    /// A bit for each of these that holds an X or a Z, from bit 0: the reset; the handshakes of
    /// `s_axis`, `s_axis_req` and `m_axis`; a valid output beat; a valid state.
    pub unknown: u32,
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Counts {
    /// Symbols that golden has coded.
    pub symbols: u64,
    /// Output beats found right.
    pub beats: u64,
    /// States found right.
    pub states: u64,
    /// Output beats that the core has yet to give.
    pub due_beats: u64,
    /// States that the core has yet to give.
    pub due_states: u64,
    /// Beats and states that wait for the input which decides them.
    pub unjudged: u64,
    /// Beats that were due when a reset came.
    pub excused_beats: u64,
}

impl From<Beat> for renorm_sim::Beat {
    fn from(Beat { data, keep, last, user, id }: Beat) -> Self {
        Self { data: Word(data), keep, last, user, id }
    }
}

impl From<Channel> for scoreboard::Channel {
    fn from(Channel { beat, valid, ready }: Channel) -> Self {
        Self { beat: beat.into(), valid: (valid != 0).into(), ready: (ready != 0).into() }
    }
}

impl From<&Pins> for scoreboard::Pins {
    #[inline]
    fn from(pins: &Pins) -> Self {
        Self {
            input: pins.s_axis.into(),
            request: pins.s_axis_req.into(),
            output: pins.m_axis.into(),
            trace: Word(pins.trace_data.data),
            trace_valid: pins.trace_valid,
            rst: pins.rst,
            ..Self::default()
        }
    }
}

impl From<scoreboard::Counts> for Counts {
    fn from(counts: scoreboard::Counts) -> Self {
        Self {
            symbols: counts.symbols,
            beats: counts.beats,
            states: counts.states,
            due_beats: counts.due_beats,
            due_states: counts.due_states,
            unjudged: counts.unjudged,
            excused_beats: counts.excused_beats,
        }
    }
}
