//! Where the syntax gets its bins, and leaves its values.
//!
//! The syntax is written once for both directions. Before each bin it says which value the given
//! record calls for, and it goes on with the bin that the engine returns. So what it records is
//! always what a decoder would make of the bins.

use renorm_golden::mcoder::Context;

use crate::records::{Kind, Record};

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

    /// For an encoder: the next record, which should be of this kind.
    #[inline]
    fn given(&mut self, _kind: Kind) -> Option<&Record> {
        None
    }
    /// For an encoder: the next context-coded or bypass bin, or `pcm_flag`, should be this.
    #[inline]
    fn intend(&mut self, _bin: bool) {}
    /// All the bins of `record` have been coded.
    #[inline]
    fn record(&mut self, _record: Record) {}
    /// A value of the next record is one that the standard forbids. It has been cut to its field.
    #[inline]
    fn out_of_range(&mut self) {}
    /// After the record of a PCM unit: how many samples each component has, and of how many bits.
    #[inline]
    fn samples(&mut self, _components: [(u32, u32); 3]) {}
}
