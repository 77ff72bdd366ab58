//! Binary coders, bin by bin.

use crate::Result;
use crate::bits::{Bits, Reader};

/// Encodes one stream. Any context number may be used, and every context starts fresh.
pub trait BinEncoder: Default {
    /// Codes `bin` with the estimate of `context`, and adapts that estimate.
    fn decision(&mut self, context: u16, bin: bool);
    /// Codes `bin` with probability one half.
    fn bypass(&mut self, bin: bool);
    /// Ends the stream.
    fn finish(self) -> Bits;
}

/// Decodes one stream, given the calls that the encoder was given. Damage is not always noticed:
/// nearly any bits are the code of something.
pub trait BinDecoder<'a>: Sized {
    /// The stream is all that is left of `code`.
    fn new(code: Reader<'a>) -> Result<Self>;
    fn decision(&mut self, context: u16) -> Result<bool>;
    fn bypass(&mut self) -> Result<bool>;
}

/// Grows on demand, so that a short stream costs little to set up.
#[derive(Clone, Debug, Default)]
pub(super) struct Contexts<C>(Vec<C>);

impl<C: Clone + Default> Contexts<C> {
    #[inline]
    pub fn get(&mut self, number: u16) -> &mut C {
        let number = usize::from(number);
        if number >= self.0.len() {
            self.0.resize(number + 1, C::default());
        }
        &mut self.0[number]
    }
}
