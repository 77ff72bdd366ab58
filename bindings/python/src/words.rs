//! The coders of fixed words with a model of their own: BLADE and the sliding window.

use pyo3::prelude::*;
use renorm_formats::Coder;
use renorm_golden::stream::{DecodeWords, EncodeWords};
use renorm_golden::{blade, window};

use crate::arguments::{self, Params, Payload, up_to};

fn blade_code(core: &str, params: Option<&Params>) -> PyResult<blade::Code> {
    let Coder::Blade(code) = arguments::coder(core, params)? else { unreachable!("{core}") };
    Ok(code)
}

fn window_code(core: &str, params: Option<&Params>) -> PyResult<window::Config> {
    let Coder::Window(code) = arguments::coder(core, params)? else { unreachable!("{core}") };
    Ok(code)
}

macro_rules! coder {
    ($module:ident, $code:ident, $encoder:ident, $decoder:ident) => {
        /// Writes any number of streams.
        #[pyclass(module = "renorm")]
        pub struct $encoder($module::Encoder);

        #[pymethods]
        impl $encoder {
            #[new]
            #[pyo3(signature = (**params))]
            fn new(params: Option<&Params>) -> PyResult<Self> {
                Ok(Self($module::Encoder::new($code(
                    concat!(stringify!($module), "-enc"),
                    params,
                )?)))
            }

            fn word(&mut self, word: &Bound<PyAny>) -> PyResult<()> {
                up_to("word", word, (1 << self.0.word_bits()) - 1).map(|word| self.0.word(word))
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
        pub struct $decoder($module::Decoder<Payload>);

        #[pymethods]
        impl $decoder {
            #[new]
            #[pyo3(signature = (payload, **params))]
            fn new(payload: &Bound<PyAny>, params: Option<&Params>) -> PyResult<Self> {
                let code = $code(concat!(stringify!($module), "-dec"), params)?;
                Ok(Self($module::Decoder::new(arguments::payload(payload)?, code)))
            }

            fn word(&mut self) -> u32 {
                self.0.word()
            }

            #[getter]
            fn truncated(&self) -> bool {
                self.0.truncated()
            }
        }
    };
}

coder!(blade, blade_code, BladeEncoder, BladeDecoder);
coder!(window, window_code, WindowEncoder, WindowDecoder);
