//! The flags that end both parameter sets.

use crate::bits::Bits;
use crate::error::Result;

#[derive(Default)]
pub struct Extensions {
    pub range: bool,
    /// Bits of a later version follow, which a decoder is to ignore.
    unknown: bool,
}

impl Extensions {
    pub fn read(bits: &mut Bits) -> Result<Self> {
        if !bits.flag()? {
            return Ok(Self::default());
        }
        let range = bits.flag()?;
        for name in ["the multilayer extension", "the 3D extension", "screen content coding"] {
            if bits.flag()? {
                return Err(bits.unsupported(name));
            }
        }
        Ok(Self { range, unknown: bits.fixed(4)? != 0 })
    }

    pub fn end(&self, bits: &mut Bits) -> Result<()> {
        if self.unknown { Ok(()) } else { bits.end() }
    }
}
