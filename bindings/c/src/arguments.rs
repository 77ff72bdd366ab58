//! What a caller passes, checked as far as that is possible.

use std::ffi::{CStr, c_char};

use renorm_sim::bench::scoreboard::Failure;

pub(crate) fn null(name: &str) -> Failure {
    Failure::Usage(format!("`{name}` is a null pointer"))
}

#[inline]
pub(crate) unsafe fn read<'a, T>(pointer: *const T, name: &str) -> Result<&'a T, Failure> {
    unsafe { pointer.as_ref() }.ok_or_else(|| null(name))
}

/// DPI aligns a packed structure to 32 bits only.
pub(crate) unsafe fn write<T>(pointer: *mut T, name: &str, value: T) -> Result<(), Failure> {
    if pointer.is_null() {
        return Err(null(name));
    }
    unsafe { pointer.write_unaligned(value) };
    Ok(())
}

pub(crate) unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Result<&'a str, Failure> {
    if pointer.is_null() {
        return Err(null(name));
    }
    let text = unsafe { CStr::from_ptr(pointer) }.to_str();
    text.map_err(|_| Failure::Usage(format!("`{name}` is not UTF-8")))
}

pub(crate) fn settings(text: &str) -> Result<Vec<(&str, u32)>, Failure> {
    let words = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
    let settings = words.map(|word| {
        let setting =
            word.split_once('=').and_then(|(name, value)| Some((name, value.parse().ok()?)));
        setting.ok_or_else(|| {
            Failure::Usage(format!("the setting `{word}` is not NAME=VALUE with a whole number"))
        })
    });
    settings.collect()
}
