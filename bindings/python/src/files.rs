//! Whole files, as `renorm encode --model bytes --raw` codes them.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use renorm_formats::model::Model;
use renorm_formats::{Coder, Data};

use crate::arguments::{self, Params};
use crate::errors::{of_failure, of_input};

const MODEL: Model = Model::Bytes;
/// Its bins must be countable.
const MOST_BYTES: i64 = 1 << 60;

fn named(coder: &str, params: Option<&Params>) -> PyResult<Coder> {
    arguments::choice("coder", coder, &Coder::NAMES)?;
    let config = arguments::config(&format!("{coder}-enc"), params)?;
    MODEL.check_contexts(config.contexts()).map_err(PyValueError::new_err)?;
    config.coder().map_err(of_failure)
}

/// The payload that `renorm encode --coder CODER --model bytes --raw` writes for `data`.
#[pyfunction]
#[pyo3(signature = (coder, data, **params))]
pub fn encode(coder: &str, data: &Bound<PyAny>, params: Option<&Params>) -> PyResult<Vec<u8>> {
    let coder = named(coder, params)?;
    let file = Data::of_bytes("data", arguments::bytes("data", data)?.as_bytes());
    let mut payload = Vec::new();
    let mut write = |bytes: &[u8]| {
        payload.extend_from_slice(bytes);
        Ok(())
    };
    data.py().detach(|| coder.encode(MODEL.bins(&file)?.as_mut(), &mut write)).map_err(of_input)?;
    Ok(payload)
}

/// The `length` bytes that `encode` has made this payload of.
#[pyfunction]
#[pyo3(signature = (coder, payload, length, **params))]
pub fn decode(
    coder: &str,
    payload: &Bound<PyAny>,
    length: &Bound<PyAny>,
    params: Option<&Params>,
) -> PyResult<Vec<u8>> {
    let (coder, py) = (named(coder, params)?, payload.py());
    let length = arguments::within("length", length, 0..=MOST_BYTES)? as u64;
    let payload = Data::of_bytes("payload", arguments::bytes("payload", payload)?.as_bytes());
    let mut data = Vec::new();
    let restore = || coder.decode(&payload, &mut *MODEL.restorer(length, &[][..], &mut data)?);
    if !py.detach(restore)? {
        return Err(PyValueError::new_err(format!("the payload does not hold {length} bytes")));
    }
    Ok(data)
}
