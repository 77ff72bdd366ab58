//! Rice and Exp-Golomb codes, a value at a time.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use renorm_golden::vlc::{Code, Decoder, Encoder, MAX_LEN, Sign};
use renorm_sim::vlc::{FAMILIES, SIGNS, descriptor};

use crate::arguments::{self, Payload, choice, up_to, within};

/// In the order of [`FAMILIES`] and [`SIGNS`].
const FAMILY_NAMES: [&str; 4] = ["unary", "rice", "exp-golomb", "fixed"];
const SIGN_NAMES: [&str; 3] = ["unsigned", "positive-first", "negative-first"];

#[pyclass(module = "renorm", frozen)]
pub struct VlcCode(Code);

#[pymethods]
impl VlcCode {
    #[new]
    #[pyo3(signature = (family, k = None, sign = "unsigned"))]
    fn new(family: &str, k: Option<&Bound<PyAny>>, sign: &str) -> PyResult<Self> {
        let family = FAMILIES[choice("family", family, &FAMILY_NAMES)?];
        let k = k.map_or(Ok(0), |k| up_to("k", k, MAX_LEN - 1))?;
        let code = Code::new(family, k, SIGNS[choice("sign", sign, &SIGN_NAMES)?]);
        Ok(Self(code.expect("k is in range")))
    }

    /// The 16 bits that name it on the cores' ports.
    #[getter]
    fn descriptor(&self) -> u32 {
        descriptor(self.0)
    }
}

/// Writes any number of streams.
#[pyclass(module = "renorm")]
#[derive(Default)]
pub struct VlcEncoder(Encoder);

#[pymethods]
impl VlcEncoder {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// A value without a codeword is an error, and nothing is written.
    fn value(&mut self, code: &VlcCode, value: &Bound<PyAny>) -> PyResult<()> {
        let range = match code.0.sign() {
            Sign::Unsigned => 0..=u32::MAX.into(),
            _ => i32::MIN.into()..=i32::MAX.into(),
        };
        let bits = within("value", value, range)? as u32;
        if code.0.encode(bits).overflow {
            return Err(PyValueError::new_err(format!("this code has no codeword for {value}")));
        }
        self.0.value(code.0, bits);
        Ok(())
    }

    fn finish(&mut self) {
        self.0.finish();
    }

    fn take_bytes(&mut self) -> Vec<u8> {
        self.0.take_bytes()
    }
}

/// Reads a stream, and zeros past its end.
#[pyclass(module = "renorm")]
pub struct VlcDecoder(Decoder<Payload>);

#[pymethods]
impl VlcDecoder {
    #[new]
    fn new(payload: &Bound<PyAny>) -> PyResult<Self> {
        Ok(Self(Decoder::new(arguments::payload(payload)?)))
    }

    /// `None` for bits that are no codeword.
    fn value(&mut self, code: &VlcCode) -> Option<i64> {
        let bits = self.0.value(code.0)?;
        Some(if code.0.sign() == Sign::Unsigned { bits.into() } else { (bits as i32).into() })
    }

    #[getter]
    fn truncated(&self) -> bool {
        self.0.truncated()
    }
}
