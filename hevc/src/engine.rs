//! Where the syntax gets its bins.

use renorm_golden::mcoder::Context;

/// The syntax elements that are coded as a terminate bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terminator {
    /// `end_of_slice_segment_flag`.
    Segment,
    /// `end_of_subset_one_bit`, after a tile or a wavefront's row.
    Substream,
    /// `pcm_flag`. After a 1 the block's samples come, and then a new stream.
    Pcm(PcmBlock),
}

/// A square of raw samples, placed in luma samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PcmBlock {
    pub x: u32,
    pub y: u32,
    pub size: u32,
    /// Of all its components.
    pub bytes: u32,
}

pub trait Engine {
    /// A context has been initialized or restored.
    fn load(&mut self, number: u16, value: Context);
    /// A context-coded bin. It adapts `context`.
    fn decision(&mut self, number: u16, context: &mut Context) -> bool;
    fn bypass(&mut self) -> bool;
    /// A terminate bin. On a 1 the engine moves on to the next stream, if the segment has one.
    fn terminate(&mut self, element: Terminator) -> bool;
}
