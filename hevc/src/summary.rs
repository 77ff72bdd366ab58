//! What a stream holds.

use std::fmt;
use std::ops::BitOr;

use crate::remarks::Remarks;

macro_rules! tools {
    ($($tool:ident $name:literal,)*) => {
        /// A feature that bears on parsing.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Tool { $($tool,)* }

        impl Tool {
            pub const ALL: &[Self] = &[$(Self::$tool,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$tool => $name,)* }
            }
        }
    };
}

tools! {
    PSlices "P slices",
    BSlices "B slices",
    SeveralSlices "several slices",
    DependentSegments "dependent slice segments",
    Wavefronts "wavefronts",
    Tiles "tiles",
    Sao "SAO",
    DeltaQp "delta QP",
    TransformSkip "transform skip",
    Lossless "lossless",
    Pcm "PCM",
    SignHiding "sign hiding",
    AsymmetricPartitions "asymmetric partitions",
    WeightedPrediction "weighted prediction",
    ScalingLists "scaling lists",
    LongTermPictures "long-term pictures",
    ListModification "list modification",
    SwappedInitialization "cabac_init_flag",
    ExtendedPrecision "extended precision",
    PersistentRice "persistent Rice",
    ImplicitRdpcm "implicit RDPCM",
    ExplicitRdpcm "explicit RDPCM",
    TransformSkipContexts "transform skip contexts",
    CrossComponent "cross-component prediction",
    ChromaQpOffsets "chroma QP offsets",
    SeparatePlanes "separate colour planes",
    EmulationPrevention "emulation prevention",
    ZeroPadding "zero padding",
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tools(u32);

impl Tools {
    /// Adds `tool` if it `is_used`, and returns that.
    #[inline]
    pub fn note(&mut self, tool: Tool, is_used: bool) -> bool {
        self.0 |= u32::from(is_used) << tool as u32;
        is_used
    }
}

impl BitOr for Tools {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// Of the first picture, as in `1280x720, 8-bit 4:2:0`.
    pub format: String,
    pub pictures: u64,
    pub streams: u64,
    pub bins: u64,
    /// Of all streams.
    pub bytes: u64,
    pub remarks: Remarks,
    pub(crate) tools: Tools,
}

impl Summary {
    /// Those that slices have used, which may be fewer than the parameter sets allow.
    pub fn tools(&self) -> impl Iterator<Item = Tool> {
        Tool::ALL.iter().copied().filter(|&tool| self.tools.0 >> tool as u32 & 1 == 1)
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let counted =
            |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let (pictures, streams) =
            (counted(self.pictures, "picture"), counted(self.streams, "stream"));
        let Self { format, bins, bytes, .. } = self;
        write!(f, "{pictures} of {format}; {bins} bins in {streams} of {bytes} bytes")?;
        let tools: Vec<_> = self.tools().map(Tool::name).collect();
        if tools.is_empty() { Ok(()) } else { write!(f, "\nuses: {}", tools.join(", ")) }
    }
}
