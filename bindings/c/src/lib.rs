//! The scoreboard as a C library. The comments here become those of `renorm.h`.

// One rule holds for all functions, and stands atop the header: a pointer is null or valid.
#![allow(clippy::missing_safety_doc)]

mod arguments;
mod status;
mod types;

use std::ffi::c_char;

use arguments::{null, read, text, write};
use renorm_sim::bench::scoreboard::{self, Failure, Port};
use renorm_sim::{Word, find_core};
pub use status::{Status, renorm_message};
use status::{caught, report};
pub use types::{Beat, Channel, Counts, Pins, State};

/// Judges one core.
pub struct Scoreboard {
    inner: scoreboard::Scoreboard,
    /// After a panic its state cannot be trusted, so it must never pass.
    broken: Option<Failure>,
}

#[inline]
unsafe fn with(
    scoreboard: *mut Scoreboard,
    call: impl FnOnce(&mut scoreboard::Scoreboard) -> Result<(), Failure>,
) -> Status {
    let Some(Scoreboard { inner, broken }) = (unsafe { scoreboard.as_mut() }) else {
        return report(Err(null("scoreboard")));
    };
    let result = broken.clone().map_or_else(|| caught(|| call(inner)), Err);
    if let Err(failure @ Failure::Internal(_)) = &result {
        *broken = Some(failure.clone());
    }
    report(result)
}

#[inline]
unsafe fn transfer(scoreboard: *mut Scoreboard, port: Port, beat: *const Beat) -> Status {
    unsafe { with(scoreboard, |inner| inner.transfer(port, &(*read(beat, "beat")?).into())) }
}

fn expected_state(inner: &mut scoreboard::Scoreboard) -> Result<Word, Failure> {
    let none = || Failure::Usage("no state is expected yet: golden has coded no symbol".to_owned());
    inner.expected_state().ok_or_else(none)
}

/// Makes a scoreboard for a core that has just been reset, or sets it to null and fails.
/// `core` is a name such as "range-enc". `settings` is a list such as "WINDOW=5 TRACE=1", or null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_new(
    core: *const c_char,
    settings: *const c_char,
    scoreboard: *mut *mut Scoreboard,
) -> Status {
    report(caught(|| unsafe {
        write(scoreboard, "scoreboard", std::ptr::null_mut())?;
        let core = find_core(text(core, "core")?)?;
        let settings = if settings.is_null() { "" } else { text(settings, "settings")? };
        let inner = scoreboard::Scoreboard::new(core, &arguments::settings(settings)?)?;
        write(scoreboard, "scoreboard", Box::into_raw(Box::new(Scoreboard { inner, broken: None })))
    }))
}

/// Frees a scoreboard. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_free(scoreboard: *mut Scoreboard) {
    if !scoreboard.is_null() {
        report(caught(|| {
            drop(unsafe { Box::from_raw(scoreboard) });
            Ok(())
        }));
    }
}

/// The core has accepted a beat on `s_axis`. That may decide an earlier output, and so mismatch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_input(scoreboard: *mut Scoreboard, beat: *const Beat) -> Status {
    unsafe { transfer(scoreboard, Port::Input, beat) }
}

/// The same for a decoder's `s_axis_req`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_request(scoreboard: *mut Scoreboard, beat: *const Beat) -> Status {
    unsafe { transfer(scoreboard, Port::Request, beat) }
}

/// Judges a beat that the core has given on `m_axis`. Hand over a cycle's inputs first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_output(scoreboard: *mut Scoreboard, beat: *const Beat) -> Status {
    unsafe { transfer(scoreboard, Port::Output, beat) }
}

/// Judges a state that the trace port has shown. It needs the setting TRACE=1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_trace(scoreboard: *mut Scoreboard, state: *const State) -> Status {
    unsafe { with(scoreboard, |inner| inner.state(&Word(read(state, "state")?.data))) }
}

/// The core has been reset, which excuses what is still due.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_reset(scoreboard: *mut Scoreboard) -> Status {
    unsafe { with(scoreboard, scoreboard::Scoreboard::reset) }
}

/// In place of the five functions above: call it for every rising edge. It starts at the first
/// reset, and also finds hangs and output beats that change while they are stalled.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_cycle(scoreboard: *mut Scoreboard, pins: *const Pins) -> Status {
    unsafe {
        with(scoreboard, |inner| {
            let pins = read(pins, "pins")?;
            inner.cycle(&pins.into(), pins.unknown)
        })
    }
}

/// Gives the state after the newest symbol that golden has coded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_expected_state(
    scoreboard: *mut Scoreboard,
    state: *mut State,
) -> Status {
    unsafe {
        with(scoreboard, |inner| write(state, "state", State { data: expected_state(inner)?.0 }))
    }
}

/// Gives one field of that state, such as "range".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_expected_field(
    scoreboard: *mut Scoreboard,
    name: *const c_char,
    value: *mut u32,
) -> Status {
    unsafe {
        with(scoreboard, |inner| {
            let (name, fields) = (text(name, "name")?, inner.state_fields());
            let Some(field) = fields.iter().find(|field| field.name == name) else {
                let known: Vec<&str> = fields.iter().map(|field| &*field.name).collect();
                let (core, known) = (inner.config(), known.join(", "));
                return Err(Failure::Usage(format!(
                    "{core} has no field `{name}`; it has {known}"
                )));
            };
            let (lsb, width) = (field.lsb, field.width);
            write(value, "value", expected_state(inner)?.get(lsb, width))
        })
    }
}

/// Gives what has been compared and what is due, at any time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_count(scoreboard: *mut Scoreboard, counts: *mut Counts) -> Status {
    unsafe { with(scoreboard, |inner| write(counts, "counts", inner.counts().into())) }
}

/// Ends the run. It has passed only if this gives RENORM_OK: nothing was wrong, nothing is still
/// due, and something was compared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn renorm_finish(scoreboard: *mut Scoreboard) -> Status {
    unsafe { with(scoreboard, scoreboard::Scoreboard::finish) }
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::ptr::{null, null_mut};

    use super::*;

    #[test]
    fn a_panic_is_a_code_and_the_scoreboard_never_passes_after_it() {
        let mut scoreboard = null_mut();
        unsafe {
            assert_eq!(renorm_new(c"vlc-enc".as_ptr(), null(), &mut scoreboard), Status::RENORM_OK);
            assert_eq!(with(scoreboard, |_| panic!("planted")), Status::RENORM_INTERNAL);
            assert_eq!(CStr::from_ptr(renorm_message()), c"a fault in Renorm: planted");
            assert_eq!(renorm_finish(scoreboard), Status::RENORM_INTERNAL);
            renorm_free(scoreboard);
        }
    }
}
