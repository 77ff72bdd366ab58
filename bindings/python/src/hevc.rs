//! Whole H.265 CABAC, a slice segment at a time.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use renorm_hevc::cores::{Decoder, Encoder, escape, unescape};
use renorm_hevc::records::{self, Kind};

use crate::arguments::{self, Params};
use crate::record::Record;

/// `MAX_WIDTH`, and whether the data is `ESCAPED`.
fn settings(core: &str, params: Option<&Params>) -> PyResult<(u32, bool)> {
    let config = arguments::config(core, params)?;
    Ok((config.get("MAX_WIDTH").unwrap_or(0), config.get("ESCAPED") == Some(1)))
}

#[pyclass(module = "renorm")]
pub struct HevcEncoder {
    encoder: Encoder,
    is_escaped: bool,
}

#[pymethods]
impl HevcEncoder {
    #[new]
    #[pyo3(signature = (**params))]
    fn new(params: Option<&Params>) -> PyResult<Self> {
        let (max_width, is_escaped) = settings("hevc-enc", params)?;
        Ok(Self { encoder: Encoder::new(max_width), is_escaped })
    }

    /// The substreams of a slice segment, given its records from its headers to its end.
    fn encode(&mut self, records: Vec<Record>) -> PyResult<Vec<Vec<u8>>> {
        let end = records.iter().position(|record| record.0.kind() == Kind::End);
        if end.is_none_or(|end| end + 1 < records.len()) {
            return Err(PyValueError::new_err("the last record, and no other, must be an end"));
        }
        let encoded = self.encoder.encode(&Vec::from_iter(records.iter().map(|r| Some(r.0))));
        if encoded.is_flagged {
            let index = encoded.bins.len().min(records.len() - 1);
            let record = records[index].0;
            return Err(PyValueError::new_err(format!(
                "record {index} is illegal there: {record}"
            )));
        }
        let escaped = |bytes: Vec<u8>| if self.is_escaped { escape(&bytes) } else { bytes };
        Ok(encoded.substreams.into_iter().map(escaped).collect())
    }
}

#[pyclass(module = "renorm")]
pub struct HevcDecoder {
    decoder: Decoder,
    is_escaped: bool,
}

#[pymethods]
impl HevcDecoder {
    #[new]
    #[pyo3(signature = (**params))]
    fn new(params: Option<&Params>) -> PyResult<Self> {
        let (max_width, is_escaped) = settings("hevc-dec", params)?;
        Ok(Self { decoder: Decoder::new(max_width), is_escaped })
    }

    /// All records of a slice segment, from its headers to its end, which flags any damage.
    fn decode(&mut self, mut headers: Vec<Record>, data: &Bound<PyAny>) -> PyResult<Vec<Record>> {
        let data = arguments::bytes("data", data)?;
        let is_header = |record: &Record| record.0.kind() < Kind::Slice;
        let (slice, others) = match headers.split_last() {
            Some((Record(records::Record::Slice(slice)), others))
                if others.iter().all(is_header) =>
            {
                (slice, others)
            }
            _ => {
                let rule =
                    "headers must be any picture and tile records, and then one slice record";
                return Err(PyValueError::new_err(rule));
            }
        };
        others.iter().for_each(|record| self.decoder.header(&record.0));
        let decoded = match self.is_escaped {
            true => self.decoder.decode(slice, &unescape(data.as_bytes())),
            false => self.decoder.decode(slice, data.as_bytes()),
        };
        headers.extend(decoded.records.iter().map(|counted| Record(counted.record)));
        Ok(headers)
    }
}
