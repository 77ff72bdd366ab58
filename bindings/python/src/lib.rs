//! The Python module. `renorm/_native.pyi` describes its types, and docs/python.md its use.

mod arguments;
mod binary;
mod errors;
mod files;
mod hevc;
mod readers;
mod record;
mod scoreboard;
mod v2v;
mod vlc;
mod words;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        binary::{MCoderDecoder, MCoderEncoder, RangeDecoder, RangeEncoder},
        errors::{Mismatch, NothingCompared},
        files::{decode, encode},
        hevc::{HevcDecoder, HevcEncoder},
        readers::{Op, Segment, read_hevc, read_trace},
        record::Record,
        scoreboard::{Counts, Scoreboard},
        v2v::{V2vDecoder, V2vEncoder, V2vTable},
        vlc::{VlcCode, VlcDecoder, VlcEncoder},
        words::{BladeDecoder, BladeEncoder, WindowDecoder, WindowEncoder},
    };
}
