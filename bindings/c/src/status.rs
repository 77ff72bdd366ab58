//! Failures and panics, as codes with messages.

use std::any::Any;
use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use renorm_sim::bench::scoreboard::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[allow(non_camel_case_types)]
pub enum Status {
    RENORM_OK = 0,
    /// The core has done wrong.
    RENORM_MISMATCH = 1,
    /// A wrong name, value or pointer, a call out of turn, or input beyond a limit.
    RENORM_BAD_ARGUMENT = 2,
    /// A fault of the library's.
    RENORM_INTERNAL = 3,
    /// The run has ended, and no beat or state was compared.
    RENORM_NOTHING_COMPARED = 4,
}

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// Why this thread's newest failing call failed. The text lasts until its next one that fails.
#[unsafe(no_mangle)]
pub extern "C" fn renorm_message() -> *const c_char {
    MESSAGE.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// A panic becomes an internal failure.
#[inline]
pub(crate) fn caught(call: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
    catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|panic| Err(panicked(&*panic)))
}

#[cold]
fn panicked(panic: &(dyn Any + Send)) -> Failure {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref().copied()).unwrap_or("no reason given");
    Failure::Internal(format!("a fault in Renorm: {text}"))
}

#[inline]
pub(crate) fn report(result: Result<(), Failure>) -> Status {
    let Err(failure) = result else { return Status::RENORM_OK };
    let text = CString::new(failure.to_string()).unwrap_or_default();
    // A thread that is ending has nowhere to keep it.
    let _ = MESSAGE.try_with(|message| message.replace(text));
    match failure {
        Failure::Mismatch(_) => Status::RENORM_MISMATCH,
        Failure::Usage(_) => Status::RENORM_BAD_ARGUMENT,
        Failure::Internal(_) => Status::RENORM_INTERNAL,
        Failure::NothingCompared(_) => Status::RENORM_NOTHING_COMPARED,
    }
}
