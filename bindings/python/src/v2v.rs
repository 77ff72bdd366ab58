//! Variable-to-variable codes, a stream at a time.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use renorm_golden::v2v::{Entry, Fault, MAX_LEN, Table, Translation, Word};
use renorm_sim::v2v::table_beat;

use crate::arguments;

#[pyclass(module = "renorm", frozen)]
pub struct V2vTable(Table);

#[pymethods]
impl V2vTable {
    /// Each entry is a source word and its codeword, in binary digits.
    #[new]
    fn new(entries: Vec<(String, String)>) -> PyResult<Self> {
        let word = |digits: &str| {
            let no_word = || format!("a word must be 1 to {MAX_LEN} binary digits, not {digits:?}");
            Word::parse(digits).ok_or_else(|| PyValueError::new_err(no_word()))
        };
        let entries = entries.iter().map(|(s, c)| Ok(Entry { source: word(s)?, code: word(c)? }));
        let table = Table::new(entries.collect::<PyResult<_>>()?);
        table.map(Self).map_err(|invalid| PyValueError::new_err(invalid.to_string()))
    }

    /// The TDATA of the packet that loads it into a core.
    #[getter]
    fn beats(&self) -> Vec<u32> {
        self.0.entries().iter().copied().map(table_beat).collect()
    }
}

fn finished(translation: Translation) -> PyResult<Vec<u8>> {
    let (bytes, fault) = translation.finish();
    let cause = match fault {
        None => return Ok(bytes),
        Some(Fault::Unmatched) => "has bits that are no codeword",
        Some(Fault::Truncated) => "ends",
    };
    Err(PyValueError::new_err(format!("the payload {cause} after {} decoded bytes", bytes.len())))
}

#[pyclass(module = "renorm", frozen)]
pub struct V2vEncoder(Table);

#[pymethods]
impl V2vEncoder {
    #[new]
    fn new(table: &V2vTable) -> Self {
        Self(table.0.clone())
    }

    fn encode(&self, source: &Bound<PyAny>) -> PyResult<Vec<u8>> {
        finished(Translation::encoding(&self.0, arguments::bytes("source", source)?.as_bytes()))
    }
}

#[pyclass(module = "renorm", frozen)]
pub struct V2vDecoder(Table);

#[pymethods]
impl V2vDecoder {
    #[new]
    fn new(table: &V2vTable) -> Self {
        Self(table.0.clone())
    }

    fn decode(&self, payload: &Bound<PyAny>, length: &Bound<PyAny>) -> PyResult<Vec<u8>> {
        let length = arguments::up_to("length", length, u32::MAX)?.into();
        let payload = arguments::bytes("payload", payload)?;
        finished(Translation::decoding(&self.0, payload.as_bytes(), length))
    }
}
