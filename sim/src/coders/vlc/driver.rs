//! Has the decoder restore a file, choosing each code from the bytes before it.

use renorm_formats::coders::vlc::Differences;

use super::descriptor;
use crate::Result;
use crate::coders::common::file::{Driver, Restored};
use crate::coders::common::host::{self, Host, Payload};
use crate::model::Model;
use crate::script::Beat;

pub const DRIVER: Driver = Driver { framer: None, decode };

fn decode(model: &Model, payload: Payload, file: &mut Restored) -> Result<bool> {
    let length = file.restorer.bytes_left();
    let sink = &mut |byte: u8| file.push(byte.into(), 8);
    let rule = Differences::default();
    let mut reader = Reader { rule, unasked: length, awaits: false, is_sound: true, sink };
    let summary = host::drive(model, host::beats(payload), &mut reader)?;
    Ok(summary.flags == 0 && reader.is_sound)
}

struct Reader<'a> {
    rule: Differences,
    unasked: u64,
    awaits: bool,
    /// Every value so far was a difference of bytes.
    is_sound: bool,
    sink: &'a mut dyn FnMut(u8) -> Result<()>,
}

impl Host for Reader<'_> {
    fn request(&mut self) -> Option<Beat> {
        if self.awaits || self.unasked == 0 {
            return None;
        }
        (self.awaits, self.unasked) = (true, self.unasked - 1);
        Some(Beat::new(descriptor(self.rule.code()), self.unasked == 0 || !self.is_sound))
    }

    fn response(&mut self, beat: &Beat) -> Result<()> {
        self.awaits = false;
        let byte = self.rule.byte(beat.data.0[0]);
        self.is_sound &= byte.is_some();
        byte.map_or(Ok(()), &mut self.sink)
    }
}
