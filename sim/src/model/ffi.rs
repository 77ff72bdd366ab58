//! The bridge to C++.

#![allow(unsafe_code)]

use super::lanes::Lanes;
use crate::script::{Beat, Word};

#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Channel {
    pub beat: Beat,
    pub valid: u32,
    pub ready: u32,
}

impl Channel {
    #[inline]
    pub fn transfers(&self) -> bool {
        self.valid & self.ready != 0
    }
}

/// The ports during one cycle; see cpp/pins.h.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Pins {
    pub input: Channel,
    pub request: Channel,
    pub output: Channel,
    pub trace: Word,
    pub trace_valid: u32,
    pub rst: u32,
    pub next_output_valid: u32,
    pub next_output_data: u32,
}

const _: () = assert!(
    size_of::<Pins>() == 216 && size_of::<Lanes>() == 1152 && cfg!(target_endian = "little")
);

// SAFETY: both sides declare the same sequence of 32-bit words, and assert the size.
unsafe impl cxx::ExternType for Pins {
    type Id = cxx::type_id!("renorm::Pins");
    type Kind = cxx::kind::Trivial;
}

// SAFETY: likewise, with each word's bytes lowest first.
unsafe impl cxx::ExternType for Lanes {
    type Id = cxx::type_id!("renorm::Lanes");
    type Kind = cxx::kind::Trivial;
}

#[cxx::bridge(namespace = "renorm")]
pub mod bridge {
    unsafe extern "C++" {
        include!("renorm-sim/cpp/host.h");

        type Pins = super::Pins;
        type Lanes = super::Lanes;
        type Instance;

        fn instantiate(
            library: &[u8],
            seed: i32,
            counting: bool,
            quiet: bool,
        ) -> Result<UniquePtr<Instance>>;
        fn replay(instance: Pin<&mut Instance>, tape: &[Pins]) -> Result<u64>;
        fn record_waves(instance: Pin<&mut Instance>, path: &[u8]) -> Result<()>;
        fn write_counts(instance: Pin<&mut Instance>, path: &[u8]) -> Result<()>;
        fn tick(self: Pin<&mut Instance>, pins: &mut Pins, lanes: &mut Lanes) -> Result<()>;
    }
}
