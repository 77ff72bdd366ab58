//! A record of the H.265 cores' syntax stream.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use renorm_hevc::records::{self, Kind, Packed, Place};
use renorm_sim::hevc::beat;

use crate::arguments::{self, Params, choice, int_of, up_to, within};

#[pyclass(module = "renorm", frozen, eq, str = "{0}", from_py_object)]
#[derive(Clone, Copy, PartialEq)]
pub struct Record(pub records::Record);

fn put(packed: &mut Packed, place: Place, value: &Bound<PyAny>) -> PyResult<()> {
    let Place { name, width, items, .. } = place;
    let values: Vec<Bound<PyAny>> = match items {
        1 => vec![value.clone()],
        _ => value.extract().ok().filter(|all: &Vec<_>| all.len() == items as usize).ok_or_else(
            || PyValueError::new_err(format!("{name} must be a sequence of {items} integers")),
        )?,
    };
    let least = if place.is_signed { -1 << (width - 1) } else { 0 };
    for (lsb, value) in place.starts().zip(&values) {
        packed.put(lsb, width, within(name, value, least..=least + (1 << width) - 1)? as u32);
    }
    Ok(())
}

fn unpacked(packed: &Packed) -> PyResult<Record> {
    let no_kind = || PyValueError::new_err(format!("tuser {:#x} names no record", packed.user));
    records::Record::unpack(packed).map(Record).ok_or_else(no_kind)
}

#[pymethods]
impl Record {
    /// A field that is not named is zero.
    #[new]
    #[pyo3(signature = (kind, **fields))]
    fn new(kind: &str, fields: Option<&Params>) -> PyResult<Self> {
        let number = choice("kind", kind, Kind::NAMES)?;
        let places = Kind::ALL[number].fields();
        let mut packed = Packed { user: number as u32, ..Packed::default() };
        for (name, value) in fields.into_iter().flatten() {
            let name: String = name.extract()?;
            let Some(&place) = places.iter().find(|place| place.name == name) else {
                let known = Vec::from_iter(places.iter().map(|place| place.name)).join(", ");
                return Err(PyTypeError::new_err(format!(
                    "{kind} has no field {name}; it has {known}"
                )));
            };
            put(&mut packed, place, &value)?;
        }
        unpacked(&packed)
    }

    #[staticmethod]
    fn of_beat(tdata: &Bound<PyAny>, tuser: &Bound<PyAny>) -> PyResult<Self> {
        let (data, user) = (arguments::word("tdata", tdata)?.0, up_to("tuser", tuser, 0xffff)?);
        unpacked(&Packed { data, user })
    }

    #[getter]
    fn kind(&self) -> &'static str {
        self.0.kind().name()
    }

    #[getter]
    fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (packed, fields) = (self.0.pack(), PyDict::new(py));
        for place in self.0.kind().fields() {
            let spare = if place.is_signed { 32 - place.width } else { 0 };
            let value = |lsb| (packed.get(lsb, place.width) << spare) as i32 >> spare;
            match &Vec::from_iter(place.starts().map(value))[..] {
                [only] => fields.set_item(place.name, only)?,
                all => fields.set_item(place.name, PyTuple::new(py, all)?)?,
            }
        }
        Ok(fields)
    }

    #[getter]
    fn tdata<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        int_of(py, &beat(&self.0).data)
    }

    #[getter]
    fn tuser(&self) -> u32 {
        beat(&self.0).user
    }

    #[getter]
    fn tlast(&self) -> u32 {
        beat(&self.0).last
    }

    fn __repr__(&self) -> String {
        format!("<Record {}>", self.0)
    }
}
