//! A recipe's VPS, SPS and PPS (H.265 7.3.2).

use super::Recipe;
use super::bits::Bits;
use super::recipes::Tiles;

pub const ORDER_BITS: u32 = 6;
pub const LIST_LENGTH: u32 = 2;

impl Recipe {
    pub(super) fn vps(&self) -> Vec<u8> {
        let mut bits = Bits::of_unit(32);
        bits.fixed(4, 0).fixed(2, 3).fixed(6, 0).fixed(3, self.rich_headers.into()).flag(true);
        bits.fixed(16, 0xffff);
        self.profile(&mut bits);
        self.buffering(&mut bits);
        bits.fixed(6, 0).unsigned(&[0]);
        if bits.flag(self.rich_headers) {
            bits.fixed(32, 1).fixed(32, 25).flags(&[false]).unsigned(&[1, 0]);
            reference_decoder(&mut bits);
        }
        bits.flag(false);
        bits.finish()
    }

    pub(super) fn sps(&self) -> Vec<u8> {
        let (rich, [least, most]) = (self.rich_headers, self.blocks);
        let mut bits = Bits::of_unit(33);
        bits.fixed(4, 0).fixed(3, rich.into()).flag(true);
        self.profile(&mut bits);
        bits.unsigned(&[3, self.chroma]);
        if self.chroma == 3 {
            bits.flag(self.separate_planes);
        }
        bits.unsigned(&self.size).flag(false);
        bits.unsigned(&[self.bit_depth - 8, self.bit_depth - 8, ORDER_BITS - 4]);
        self.buffering(&mut bits);
        bits.unsigned(&[least - 3, most - least, 0, most.min(5) - 2]);
        bits.unsigned(&[self.transform_depth; 2]);
        if bits.flag(rich) {
            bits.flag(true);
            scaling_lists(&mut bits);
        }
        // AMP, SAO, and PCM with 8 bits of luma and 5 of chroma that no filter touches.
        bits.flags(&[true; 3]).fixed(4, 7).fixed(4, 4);
        bits.unsigned(&[least - 3, most.min(5) - least]).flag(true);
        // Two reference picture sets: the picture before, and predicted from that the two before.
        bits.unsigned(&[2, 1, 0, 0]).flag(true);
        bits.flags(&[true, true]).unsigned(&[0]).flags(&[true, true]);
        if bits.flag(rich) {
            // Long-term candidates: the first picture, unused and used.
            bits.unsigned(&[2]).fixed(ORDER_BITS + 1, 0).fixed(ORDER_BITS + 1, 1);
        }
        bits.flags(&[rich, true]); // Temporal motion vectors, strong smoothing.
        if bits.flag(rich) {
            usability(&mut bits);
        }
        if bits.flag(self.range_extensions || self.other_extensions != 0) {
            bits.flags(&[self.range_extensions]).fixed(3, self.other_extensions).fixed(4, 0);
        }
        if self.range_extensions {
            bits.flags(&[true; 4]).flags(&[self.extended_precision, false, false, true]);
            bits.flag(self.bypass_alignment);
        }
        bits.finish()
    }

    pub(super) fn pps(&self) -> Vec<u8> {
        let rich = self.rich_headers;
        let mut bits = Bits::of_unit(34);
        bits.unsigned(&[5, 3]).flags(&[self.dependent_segments, rich]);
        bits.fixed(3, 2 * u32::from(rich)).flags(&[true, rich]); // Sign hiding, cabac_init_flag.
        bits.unsigned(&[LIST_LENGTH - 1; 2]).signed(&[-2]);
        bits.flags(&[false, true, true]).unsigned(&[1]); // Transform skip, delta QP.
        bits.signed(&[1, -1]).flags(&[rich; 3]).flag(true); // Chroma QP, weights, lossless.
        bits.flags(&[!matches!(self.tiles, Tiles::None), self.wavefronts]);
        match self.tiles {
            Tiles::None => &mut bits,
            Tiles::Even(counts) => bits.unsigned(&counts.map(|count| count - 1)).flags(&[true; 2]),
            Tiles::At(edges) => {
                bits.unsigned(&edges.map(|edges| edges.len() as u32)).flag(false);
                for pair in
                    edges.map(|edges| [&[0], edges].concat()).iter().flat_map(|e| e.windows(2))
                {
                    bits.unsigned(&[pair[1] - pair[0] - 1]);
                }
                bits.flags(&[true])
            }
        };
        bits.flag(rich); // Filters across slices.
        if bits.flag(rich) {
            bits.flags(&[true, false]).signed(&[1, -2]); // Deblocking.
        }
        if bits.flag(rich) {
            scaling_lists(&mut bits);
        }
        bits.flags(&[rich]).unsigned(&[0]).flag(rich); // List modification, header extension.
        if bits.flag(self.range_extensions) {
            bits.fixed(8, 0x80).unsigned(&[2]).flags(&[self.chroma == 3, self.has_chroma()]);
            if self.has_chroma() {
                bits.unsigned(&[1, 5]).signed(&[1; 12]);
            }
            bits.unsigned(&[0, 0]);
        }
        bits.finish()
    }

    /// Rich headers have two sub-layers.
    fn profile(&self, bits: &mut Bits) {
        let profile = |bits: &mut Bits| _ = bits.fixed(8, 4).fixed(32, 1 << 27).fixed(48, 0);
        profile(bits);
        bits.fixed(8, 186);
        if self.rich_headers {
            profile(bits.fixed(16, 0xc000));
            bits.fixed(8, 186);
        }
    }

    fn buffering(&self, bits: &mut Bits) {
        bits.flags(&[true]).unsigned(&[4, 0, 0].repeat(1 + usize::from(self.rich_headers)));
    }
}

fn scaling_lists(bits: &mut Bits) {
    for size in 0..4 {
        for matrix in 0..if size == 3 { 2 } else { 6 } {
            if bits.flag(matrix % 2 == 0) {
                let count = if size == 0 { 16 } else { 64 + usize::from(size > 1) };
                bits.signed(&vec![1; count]);
            } else {
                bits.unsigned(&[1]);
            }
        }
    }
}

fn usability(bits: &mut Bits) {
    bits.flags(&[true]).fixed(8, 255).fixed(16, 4).fixed(16, 3); // Aspect ratio.
    bits.flags(&[true; 3]).fixed(4, 10).flags(&[true]).fixed(24, 0x01_0101); // Overscan, colour.
    bits.flags(&[true]).unsigned(&[1, 1]).fixed(3, 0); // Chroma location.
    bits.flags(&[true]).unsigned(&[0; 4]); // Display window.
    bits.flags(&[true]).fixed(32, 1).fixed(32, 25).flags(&[true]).unsigned(&[0]).flag(true);
    reference_decoder(bits);
    bits.flags(&[true]).fixed(3, 2).unsigned(&[0, 2, 1, 15, 15]); // Restrictions.
}

/// For two sub-layers: one of low delay, and one of a fixed rate with two buffers.
fn reference_decoder(bits: &mut Bits) {
    let buffers = |bits: &mut Bits, count: u32| {
        (0..count).for_each(|_| _ = bits.unsigned(&[900, 800, 70, 60]).flag(false));
    };
    bits.flags(&[true; 3]).fixed(19, 0x1234).fixed(12, 0x123).fixed(15, 0x2345);
    buffers(bits.flags(&[false, false, true]), 2);
    buffers(bits.flags(&[true]).unsigned(&[0, 1]), 4);
}
