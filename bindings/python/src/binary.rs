//! The two binary coders, a bin at a time.

use pyo3::prelude::*;
use renorm_formats::Coder;
use renorm_golden::{Op, mcoder, range};
use renorm_sim::op_word::CONTEXT_MASK;

use crate::arguments::{self, Params, Payload, bit, up_to};

fn number(context: &Bound<PyAny>) -> PyResult<u16> {
    Ok(up_to("context", context, CONTEXT_MASK)? as u16)
}

fn loaded(state: &Bound<PyAny>, mps: &Bound<PyAny>) -> PyResult<mcoder::Context> {
    let state = up_to("state", state, mcoder::Context::MAX_STATE.into())?;
    Ok(mcoder::Context::new(state as u8, bit("mps", mps)?).unwrap_or_default())
}

fn window(core: &str, params: Option<&Params>) -> PyResult<range::Window> {
    let Coder::Range(window) = arguments::coder(core, params)? else { unreachable!("{core}") };
    Ok(window)
}

/// Writes any number of streams. Its contexts live on from one to the next.
#[pyclass(module = "renorm")]
#[derive(Default)]
pub struct MCoderEncoder {
    encoder: mcoder::Encoder,
    contexts: mcoder::Contexts,
}

#[pymethods]
impl MCoderEncoder {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn decision(&mut self, context: &Bound<PyAny>, bin: &Bound<PyAny>) -> PyResult<()> {
        self.encoder.decision(&mut self.contexts[number(context)?], bit("bin", bin)?);
        Ok(())
    }

    fn bypass(&mut self, bin: &Bound<PyAny>) -> PyResult<()> {
        bit("bin", bin).map(|bin| self.encoder.bypass(bin))
    }

    /// A 1 ends the stream.
    fn terminate(&mut self, bin: &Bound<PyAny>) -> PyResult<()> {
        bit("bin", bin).map(|bin| self.encoder.terminate(bin))
    }

    fn load(
        &mut self,
        context: &Bound<PyAny>,
        state: &Bound<PyAny>,
        mps: &Bound<PyAny>,
    ) -> PyResult<()> {
        self.contexts[number(context)?] = loaded(state, mps)?;
        Ok(())
    }

    fn clear(&mut self) {
        self.contexts.clear();
    }

    /// Its state and its MPS.
    fn context(&self, context: &Bound<PyAny>) -> PyResult<(u32, u32)> {
        let context = self.contexts[number(context)?];
        Ok((context.state().into(), context.mps().into()))
    }

    fn finish(&mut self) {
        self.encoder.terminate(true);
    }

    fn take_bytes(&mut self) -> Vec<u8> {
        self.encoder.take_bytes()
    }

    #[getter]
    fn low(&self) -> u32 {
        self.encoder.low()
    }

    #[getter]
    fn range(&self) -> u32 {
        self.encoder.range()
    }
}

/// Reads a stream, and zeros past its end.
#[pyclass(module = "renorm")]
pub struct MCoderDecoder {
    decoder: mcoder::Decoder<Payload>,
    contexts: mcoder::Contexts,
}

#[pymethods]
impl MCoderDecoder {
    #[new]
    fn new(payload: &Bound<PyAny>) -> PyResult<Self> {
        let decoder = mcoder::Decoder::new(arguments::payload(payload)?);
        Ok(Self { decoder, contexts: mcoder::Contexts::new() })
    }

    /// Goes on with another stream, and keeps the contexts.
    fn restart(&mut self, payload: &Bound<PyAny>) -> PyResult<()> {
        arguments::payload(payload).map(|payload| self.decoder = mcoder::Decoder::new(payload))
    }

    fn decision(&mut self, context: &Bound<PyAny>) -> PyResult<u32> {
        Ok(self.decoder.decision(&mut self.contexts[number(context)?]).into())
    }

    fn bypass(&mut self) -> u32 {
        self.decoder.bypass().into()
    }

    fn terminate(&mut self) -> u32 {
        self.decoder.terminate().into()
    }

    fn load(
        &mut self,
        context: &Bound<PyAny>,
        state: &Bound<PyAny>,
        mps: &Bound<PyAny>,
    ) -> PyResult<()> {
        self.contexts[number(context)?] = loaded(state, mps)?;
        Ok(())
    }

    fn clear(&mut self) {
        self.contexts.clear();
    }

    /// Its state and its MPS.
    fn context(&self, context: &Bound<PyAny>) -> PyResult<(u32, u32)> {
        let context = self.contexts[number(context)?];
        Ok((context.state().into(), context.mps().into()))
    }

    #[getter]
    fn offset(&self) -> u32 {
        self.decoder.offset()
    }

    #[getter]
    fn range(&self) -> u32 {
        self.decoder.range()
    }

    #[getter]
    fn truncated(&self) -> bool {
        self.decoder.truncated()
    }
}

/// Writes any number of streams, each with fresh contexts.
#[pyclass(module = "renorm")]
pub struct RangeEncoder {
    encoder: range::Encoder,
    contexts: range::Contexts,
}

#[pymethods]
impl RangeEncoder {
    #[new]
    #[pyo3(signature = (**params))]
    fn new(params: Option<&Params>) -> PyResult<Self> {
        let encoder = range::Encoder::new(window("range-enc", params)?);
        Ok(Self { encoder, contexts: range::Contexts::new() })
    }

    fn decision(&mut self, context: &Bound<PyAny>, bin: &Bound<PyAny>) -> PyResult<()> {
        self.encoder.decision(&mut self.contexts[number(context)?], bit("bin", bin)?);
        Ok(())
    }

    fn bypass(&mut self, bin: &Bound<PyAny>) -> PyResult<()> {
        bit("bin", bin).map(|bin| self.encoder.bypass(bin))
    }

    fn finish(&mut self) {
        self.encoder.apply(&mut self.contexts, Op::End);
    }

    fn take_bytes(&mut self) -> Vec<u8> {
        self.encoder.take_bytes()
    }

    #[getter]
    fn low(&self) -> u32 {
        self.encoder.low()
    }

    #[getter]
    fn range(&self) -> u32 {
        self.encoder.range()
    }
}

/// Reads a stream, and zeros past its end.
#[pyclass(module = "renorm")]
pub struct RangeDecoder {
    decoder: range::Decoder<Payload>,
    contexts: range::Contexts,
}

#[pymethods]
impl RangeDecoder {
    #[new]
    #[pyo3(signature = (payload, **params))]
    fn new(payload: &Bound<PyAny>, params: Option<&Params>) -> PyResult<Self> {
        let decoder =
            range::Decoder::new(arguments::payload(payload)?, window("range-dec", params)?);
        Ok(Self { decoder, contexts: range::Contexts::new() })
    }

    fn decision(&mut self, context: &Bound<PyAny>) -> PyResult<u32> {
        Ok(self.decoder.decision(&mut self.contexts[number(context)?]).into())
    }

    fn bypass(&mut self) -> u32 {
        self.decoder.bypass().into()
    }

    #[getter]
    fn offset(&self) -> u32 {
        self.decoder.offset()
    }

    #[getter]
    fn range(&self) -> u32 {
        self.decoder.range()
    }

    #[getter]
    fn truncated(&self) -> bool {
        self.decoder.truncated()
    }
}
