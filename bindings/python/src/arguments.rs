//! Checks what Python passes, and names the argument that is wrong.

use std::ops::RangeInclusive;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyInt, PyMemoryView};
use renorm_formats::Coder;
use renorm_sim::{Config, Word, find_core};

use crate::errors::of_failure;

/// Keyword arguments that name Verilog parameters.
pub type Params<'py> = Bound<'py, PyDict>;

fn integer<'py>(name: &str, value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyInt>> {
    if let Ok(value) = value.cast::<PyInt>() {
        return Ok(value.clone());
    }
    match value.call_method0("__index__") {
        Ok(index) => Ok(index.cast_into()?),
        Err(_) => {
            let kind = value.get_type().name()?;
            Err(PyTypeError::new_err(format!("{name} must be an integer, not {kind}")))
        }
    }
}

pub fn within(name: &str, value: &Bound<PyAny>, range: RangeInclusive<i64>) -> PyResult<i64> {
    let number = integer(name, value)?.extract().ok().filter(|number| range.contains(number));
    let (least, most) = range.into_inner();
    number.ok_or_else(|| {
        PyValueError::new_err(format!("{name} must be {least} to {most}, not {value}"))
    })
}

pub fn up_to(name: &str, value: &Bound<PyAny>, most: u32) -> PyResult<u32> {
    Ok(within(name, value, 0..=most.into())? as u32)
}

pub fn bit(name: &str, value: &Bound<PyAny>) -> PyResult<bool> {
    Ok(up_to(name, value, 1)? == 1)
}

pub fn word(name: &str, value: &Bound<PyAny>) -> PyResult<Word> {
    let Ok(bytes) = integer(name, value)?.call_method1("to_bytes", (Word::BITS / 8, "little"))
    else {
        return Err(PyValueError::new_err(format!("{name} must be 0 to 2**{} - 1", Word::BITS)));
    };
    let (parts, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
    Ok(Word(std::array::from_fn(|index| u32::from_le_bytes(parts[index]))))
}

pub fn int_of<'py>(py: Python<'py>, word: &Word) -> PyResult<Bound<'py, PyAny>> {
    let bytes = PyBytes::new(py, word.0.map(u32::to_le_bytes).as_flattened());
    py.get_type::<PyInt>().call_method1("from_bytes", (bytes, "little"))
}

/// Of `bytes`, `bytearray`, `memoryview` or the like.
pub fn bytes<'py>(name: &str, value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyBytes>> {
    if let Ok(value) = value.cast::<PyBytes>() {
        return Ok(value.clone());
    }
    let Ok(view) = PyMemoryView::from(value) else {
        let kind = value.get_type().name()?;
        return Err(PyTypeError::new_err(format!("{name} must be bytes, not {kind}")));
    };
    Ok(view.call_method0("tobytes")?.cast_into()?)
}

pub type Payload = std::vec::IntoIter<u8>;

pub fn payload(value: &Bound<PyAny>) -> PyResult<Payload> {
    Ok(Vec::from(bytes("payload", value)?.as_bytes()).into_iter())
}

pub fn settings(params: Option<&Params>) -> PyResult<Vec<(String, u32)>> {
    let setting = |(name, value): (Bound<PyAny>, Bound<PyAny>)| {
        let name: String = name.extract()?;
        up_to(&name, &value, u32::MAX).map(|value| (name, value))
    };
    params.into_iter().flatten().map(setting).collect()
}

pub fn config(core: &str, params: Option<&Params>) -> PyResult<Config> {
    find_core(core).map_err(of_failure)?.configure(&settings(params)?).map_err(of_failure)
}

pub fn coder(core: &str, params: Option<&Params>) -> PyResult<Coder> {
    config(core, params)?.coder().map_err(of_failure)
}

/// The place of `value` among `names`.
pub fn choice(name: &str, value: &str, names: &[&str]) -> PyResult<usize> {
    names.iter().position(|&known| known == value).ok_or_else(|| {
        PyValueError::new_err(format!("{name} must be one of {}, not {value:?}", names.join(", ")))
    })
}
