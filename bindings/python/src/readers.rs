//! Bin traces and H.265 streams, read as they are iterated.

use std::path::PathBuf;

use pyo3::prelude::*;
use renorm_formats::trace::{self, Clip, Reader, Records};
use renorm_formats::{Data, Error};
use renorm_golden as golden;
use renorm_hevc::cores::MOST_SIDE;
use renorm_sim::op_word;

use crate::errors::of_input;
use crate::record::Record;

/// A line of a trace. What its kind lacks is `None`.
#[pyclass(module = "renorm", frozen, get_all)]
#[derive(Default)]
pub struct Op {
    kind: &'static str,
    context: Option<u16>,
    bin: Option<u32>,
    state: Option<u32>,
    mps: Option<u32>,
    /// The operation word of the binary coders' cores.
    word: Option<u32>,
    /// Bytes of the stream that has just ended.
    expected: Option<Vec<u8>>,
}

impl From<trace::Record> for Op {
    fn from(record: trace::Record) -> Self {
        let op = match record {
            trace::Record::Op(op) => op,
            trace::Record::Expect(bytes) => {
                return Self { kind: "expect", expected: Some(bytes), ..Self::default() };
            }
        };
        let (kind, value) = match op {
            golden::Op::Decision { .. } => ("decision", None),
            golden::Op::Bypass(_) => ("bypass", None),
            golden::Op::Terminate(_) => ("terminate", None),
            golden::Op::Load { value, .. } => ("load", Some(value)),
            golden::Op::Clear => ("clear", None),
            golden::Op::End => ("end", None),
        };
        Self {
            kind,
            context: op.context(),
            bin: op.bin().map(u32::from),
            state: value.map(|value| value.state().into()),
            mps: value.map(|value| value.mps().into()),
            word: Some(op_word::encode(op)),
            expected: None,
        }
    }
}

/// A slice segment.
#[pyclass(module = "renorm", frozen, get_all)]
pub struct Segment {
    /// For `s_axis_req` of `hevc-dec`.
    headers: Vec<Record>,
    /// For its `s_axis`, with emulation prevention.
    data: Vec<u8>,
}

type Next<T> = Box<dyn FnMut() -> Result<Option<T>, Error>>;

macro_rules! iterator {
    ($name:ident, $item:ty) => {
        /// It gives nothing after its end or an error.
        #[pyclass(module = "renorm", unsendable)]
        pub struct $name(Option<Next<$item>>);

        #[pymethods]
        impl $name {
            fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
                this
            }

            fn __next__(&mut self) -> PyResult<Option<$item>> {
                let Some(mut next) = self.0.take() else { return Ok(None) };
                let item = next().map_err(of_input)?;
                self.0 = item.is_some().then_some(next);
                Ok(item)
            }
        }
    };
}

iterator!(Ops, Op);
iterator!(Segments, Segment);

fn ops(mut records: impl Records + 'static) -> Ops {
    Ops(Some(Box::new(move || Ok(records.next_record()?.map(Op::from)))))
}

/// The lines of a trace, or of the one that an H.265 stream stands for.
#[pyfunction]
#[pyo3(signature = (path, *, keep_going = false))]
pub fn read_trace(path: PathBuf, keep_going: bool) -> PyResult<Ops> {
    let file = Data::open(&path).map_err(of_input)?;
    if trace::is_clip(&file) {
        return Ok(ops(Clip::of_data(&file).keep_going(keep_going)));
    }
    Reader::of_data(&file).map(ops).map_err(of_input)
}

/// The slice segments of an Annex B H.265 stream.
#[pyfunction]
#[pyo3(signature = (path, *, keep_going = false))]
pub fn read_hevc(path: PathBuf, keep_going: bool) -> PyResult<Segments> {
    let mut clip = Clip::of_data(&Data::open(&path).map_err(of_input)?).keep_going(keep_going);
    Ok(Segments(Some(Box::new(move || {
        Ok(clip.next_segment(MOST_SIDE)?.map(|coded| Segment {
            headers: coded.headers().into_iter().map(Record).collect(),
            data: coded.data,
        }))
    }))))
}
