//! The clips that the writer makes.

use renorm_hevc::Tool::{self, *};

#[derive(Clone, Copy)]
pub enum Tiles {
    None,
    /// Columns and rows.
    Even([u32; 2]),
    /// Their inner edges.
    At([&'static [u32]; 2]),
}

#[derive(Clone, Copy)]
pub struct Recipe {
    pub name: &'static str,
    /// What the clip must turn out to use.
    pub tools: &'static [Tool],
    /// Whether ffmpeg 5.1 implements all of that.
    pub suits_ffmpeg: bool,
    pub seed: u64,
    pub size: [u32; 2],
    /// `chroma_format_idc`.
    pub chroma: u32,
    pub separate_planes: bool,
    pub bit_depth: u32,
    /// The base-2 logarithms of the smallest and largest coding block.
    pub blocks: [u32; 2],
    pub transform_depth: u32,
    pub tiles: Tiles,
    pub wavefronts: bool,
    pub slices: bool,
    pub dependent_segments: bool,
    /// All optional parts of the headers.
    pub rich_headers: bool,
    /// The entropy tools of the range extensions, but for the next two.
    pub range_extensions: bool,
    pub extended_precision: bool,
    pub bypass_alignment: bool,
    /// The multilayer, 3D and screen content flags of the SPS.
    pub other_extensions: u32,
    /// `cabac_zero_words` after each segment.
    pub zero_words: usize,
    /// Planted faults.
    pub forgets_restores: bool,
    pub change_entry_points: fn(&mut Vec<u32>),
}

const PLAIN: Recipe = Recipe {
    name: "pcm",
    tools: &[Pcm, PSlices, BSlices, Sao, DeltaQp, AsymmetricPartitions, EmulationPrevention],
    suits_ffmpeg: true,
    seed: 1,
    size: [104, 72],
    chroma: 1,
    separate_planes: false,
    bit_depth: 8,
    blocks: [3, 4],
    transform_depth: 2,
    tiles: Tiles::None,
    wavefronts: false,
    slices: false,
    dependent_segments: false,
    rich_headers: false,
    range_extensions: false,
    extended_precision: false,
    bypass_alignment: false,
    other_extensions: 0,
    zero_words: 0,
    forgets_restores: false,
    change_entry_points: |_| {},
};

const CUT: Recipe = Recipe { slices: true, dependent_segments: true, ..PLAIN };

const RANGE: Recipe = Recipe {
    tools: &[PersistentRice, ImplicitRdpcm, ExplicitRdpcm, TransformSkipContexts, ChromaQpOffsets],
    size: [136, 104],
    blocks: [3, 5],
    range_extensions: true,
    ..CUT
};

pub fn recipes() -> Vec<Recipe> {
    let recipes = [
        PLAIN,
        Recipe { name: "segments", tools: &[SeveralSlices, DependentSegments], ..CUT },
        Recipe { name: "tiles", tools: &[Tool::Tiles], tiles: Tiles::Even([3, 2]), ..PLAIN },
        Recipe {
            name: "uneven-tiles",
            tools: &[Tool::Tiles, SeveralSlices, DependentSegments],
            tiles: Tiles::At([&[1, 5], &[3, 4]]),
            ..CUT
        },
        Recipe {
            name: "wavefronts",
            tools: &[Wavefronts, SeveralSlices, DependentSegments],
            wavefronts: true,
            ..CUT
        },
        Recipe {
            name: "narrow-wavefronts",
            tools: &[Wavefronts],
            size: [24, 200],
            blocks: [3, 5],
            wavefronts: true,
            ..CUT
        },
        Recipe {
            name: "wavefronts-in-rows-of-tiles",
            tools: &[Tool::Tiles, Wavefronts],
            tiles: Tiles::Even([1, 2]),
            wavefronts: true,
            ..CUT
        },
        Recipe {
            name: "wavefronts-in-tiles",
            // ffmpeg counts a wavefront's row across the picture, and not across the tile.
            suits_ffmpeg: false,
            tools: &[Tool::Tiles, Wavefronts],
            tiles: Tiles::Even([2, 2]),
            wavefronts: true,
            ..CUT
        },
        Recipe {
            name: "headers",
            tools: &[
                LongTermPictures,
                ListModification,
                SwappedInitialization,
                WeightedPrediction,
                ScalingLists,
                ZeroPadding,
            ],
            rich_headers: true,
            zero_words: 2,
            ..CUT
        },
        Recipe {
            name: "large-blocks",
            tools: &[AsymmetricPartitions, TransformSkip, Lossless, SignHiding],
            size: [208, 144],
            bit_depth: 10,
            blocks: [4, 6],
            transform_depth: 0,
            ..PLAIN
        },
        Recipe { name: "range-420", blocks: [3, 6], wavefronts: true, ..RANGE },
        Recipe { name: "range-422", chroma: 2, bit_depth: 10, rich_headers: true, ..RANGE },
        Recipe { name: "range-444", tools: &[CrossComponent], chroma: 3, ..RANGE },
        Recipe {
            name: "deep-444",
            tools: &[CrossComponent, ChromaQpOffsets, PersistentRice],
            chroma: 3,
            bit_depth: 12,
            size: [352, 224],
            blocks: [5, 6],
            transform_depth: 4,
            ..RANGE
        },
        // ffmpeg 5.1 skips chroma samples in PCM blocks that have none.
        Recipe {
            name: "grey",
            tools: &[Pcm],
            suits_ffmpeg: false,
            chroma: 0,
            rich_headers: true,
            ..RANGE
        },
        Recipe {
            name: "planes",
            tools: &[SeparatePlanes],
            suits_ffmpeg: false,
            chroma: 3,
            separate_planes: true,
            rich_headers: true,
            ..CUT
        },
        Recipe {
            name: "extended-precision",
            tools: &[ExtendedPrecision],
            suits_ffmpeg: false,
            bit_depth: 16,
            extended_precision: true,
            ..RANGE
        },
    ];
    (1..).zip(recipes).map(|(seed, recipe)| Recipe { seed, ..recipe }).collect()
}

impl Recipe {
    pub fn named(name: &str) -> Self {
        recipes().into_iter().find(|recipe| recipe.name == name).unwrap()
    }

    pub fn size_in_blocks(&self) -> [u32; 2] {
        self.size.map(|side| side.div_ceil(1 << self.blocks[1]))
    }

    pub fn has_chroma(&self) -> bool {
        self.chroma > 0 && !self.separate_planes
    }
}
