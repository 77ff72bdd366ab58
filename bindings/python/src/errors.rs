//! Our errors, as Python's.

use pyo3::exceptions::{PyAssertionError, PyOSError, PyRuntimeError, PyValueError};
use pyo3::{PyErr, create_exception};
use renorm_sim::bench::scoreboard::Failure;

create_exception!(renorm, Mismatch, PyAssertionError, "The core has done wrong.");
create_exception!(renorm, NothingCompared, Mismatch, "A run has ended without any comparison.");

pub fn of_failure(failure: impl Into<Failure>) -> PyErr {
    match failure.into() {
        Failure::Mismatch(text) => Mismatch::new_err(text),
        Failure::NothingCompared(text) => NothingCompared::new_err(text),
        Failure::Usage(text) => PyValueError::new_err(text),
        Failure::Internal(text) => PyRuntimeError::new_err(text),
    }
}

pub fn of_input(error: renorm_formats::Error) -> PyErr {
    if let renorm_formats::Error::Io { file, source } = &error
        && let Some(number) = source.raw_os_error()
    {
        return PyOSError::new_err((number, source.kind().to_string(), file.clone()));
    }
    PyValueError::new_err(error.to_string())
}
