//! The scoreboard.

use std::sync::{Mutex, MutexGuard};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use renorm_sim::bench::scoreboard::{self, Port};
use renorm_sim::{Beat, find_core};

use crate::arguments::{self, Params, up_to, word};
use crate::errors::of_failure;

type Signal<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

#[pyclass(module = "renorm", frozen, get_all)]
#[derive(Debug)]
pub struct Counts {
    symbols: u64,
    beats: u64,
    states: u64,
    due_beats: u64,
    due_states: u64,
    unjudged: u64,
    excused_beats: u64,
}

#[pymethods]
impl Counts {
    fn __repr__(&self) -> String {
        format!("{self:?}")
    }
}

/// Judges one core, which has just been reset.
#[pyclass(module = "renorm", frozen)]
pub struct Scoreboard(Mutex<scoreboard::Scoreboard>);

impl Scoreboard {
    /// No Python code may run while this is held, or another thread could wait for it for ever.
    fn inner(&self) -> PyResult<MutexGuard<'_, scoreboard::Scoreboard>> {
        self.0
            .lock()
            .map_err(|_| PyRuntimeError::new_err("this scoreboard has met a fault in Renorm"))
    }

    fn transfer(&self, port: Port, tdata: &Bound<PyAny>, others: [Signal; 4]) -> PyResult<()> {
        let number = |name, value: Signal| value.map(|v| up_to(name, v, u32::MAX)).transpose();
        let [keep, last, user, id] = others;
        let (data, keep) = (word("tdata", tdata)?, number("tkeep", keep)?);
        let last = number("tlast", last)?.unwrap_or(0);
        let (user, id) = (number("tuser", user)?.unwrap_or(0), number("tid", id)?.unwrap_or(0));
        let mut inner = self.inner()?;
        let keep = keep.unwrap_or(u32::MAX.unbounded_shr(32 - inner.layout(port).keep));
        inner.transfer(port, &Beat { data, keep, last, user, id }).map_err(of_failure)
    }
}

#[pymethods]
impl Scoreboard {
    #[new]
    #[pyo3(signature = (core, **settings))]
    fn new(core: &str, settings: Option<&Params>) -> PyResult<Self> {
        let settings = arguments::settings(settings)?;
        let settings = Vec::from_iter(settings.iter().map(|(name, value)| (&**name, *value)));
        let inner = scoreboard::Scoreboard::new(find_core(core).map_err(of_failure)?, &settings);
        Ok(Self(inner.map_err(of_failure)?.into()))
    }

    /// The core has accepted a beat on `s_axis`. Without `tkeep`, all its bytes count.
    #[pyo3(signature = (tdata, *, tkeep = None, tlast = None, tuser = None, tid = None))]
    fn input(
        &self,
        tdata: &Bound<PyAny>,
        tkeep: Signal,
        tlast: Signal,
        tuser: Signal,
        tid: Signal,
    ) -> PyResult<()> {
        self.transfer(Port::Input, tdata, [tkeep, tlast, tuser, tid])
    }

    /// The same for a decoder's `s_axis_req`.
    #[pyo3(signature = (tdata, *, tkeep = None, tlast = None, tuser = None, tid = None))]
    fn request(
        &self,
        tdata: &Bound<PyAny>,
        tkeep: Signal,
        tlast: Signal,
        tuser: Signal,
        tid: Signal,
    ) -> PyResult<()> {
        self.transfer(Port::Request, tdata, [tkeep, tlast, tuser, tid])
    }

    /// Judges a beat that the core has given on `m_axis`.
    #[pyo3(signature = (tdata, *, tkeep = None, tlast = None, tuser = None, tid = None))]
    fn output(
        &self,
        tdata: &Bound<PyAny>,
        tkeep: Signal,
        tlast: Signal,
        tuser: Signal,
        tid: Signal,
    ) -> PyResult<()> {
        self.transfer(Port::Output, tdata, [tkeep, tlast, tuser, tid])
    }

    /// Judges a state that the trace port has shown. It needs `TRACE=1`.
    fn trace(&self, trace_data: &Bound<PyAny>) -> PyResult<()> {
        let state = word("trace_data", trace_data)?;
        self.inner()?.state(&state).map_err(of_failure)
    }

    /// The fields of the state after the newest symbol that golden has coded.
    fn expected_state<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyDict>>> {
        let (state, fields) =
            self.inner().map(|mut i| (i.expected_state(), i.state_fields().to_vec()))?;
        let Some(state) = state else { return Ok(None) };
        let values = PyDict::new(py);
        fields.iter().try_for_each(|f| values.set_item(&f.name, state.get(f.lsb, f.width)))?;
        Ok(Some(values))
    }

    /// The core has been reset, which excuses what is still due.
    fn reset(&self) -> PyResult<()> {
        self.inner()?.reset().map_err(of_failure)
    }

    /// Ends the run. It fails if anything was wrong or is still due, or if nothing was compared.
    fn finish(&self) -> PyResult<Counts> {
        self.inner()?.finish().map_err(of_failure)?;
        self.counts()
    }

    fn counts(&self) -> PyResult<Counts> {
        let counts = self.inner()?.counts();
        Ok(Counts {
            symbols: counts.symbols,
            beats: counts.beats,
            states: counts.states,
            due_beats: counts.due_beats,
            due_states: counts.due_states,
            unjudged: counts.unjudged,
            excused_beats: counts.excused_beats,
        })
    }
}
