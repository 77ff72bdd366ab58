//! The values of a stimulus: those that it states, those of a file, or random ones.

use renorm_formats::coders::vlc::Differences;
use renorm_golden::vlc::{Code, MAX_LEN};

use super::descriptor::{FAMILIES, SIGNS, classes, code};
use crate::Result;
use crate::coders::common::byte_streams::{ByteStreams, Piece};
use crate::script::{Abuse, Feed, Rng, Stated};

#[derive(Clone, Copy, Debug)]
pub struct Symbol {
    pub code: Code,
    pub value: u32,
    pub last: bool,
}

#[derive(Default)]
pub struct Symbols {
    bytes: ByteStreams,
    rule: Differences,
    /// It waits until it is known whether it ends its stream.
    held: Option<Symbol>,
}

impl Symbols {
    /// The next few symbols, which may be none. `None` once `feed` is used up.
    pub fn read(&mut self, feed: &mut Feed) -> Result<Option<Vec<Symbol>>> {
        let mut symbols = Vec::new();
        if let Some(stated) = feed.stated.pop_front() {
            if let Stated::Values(values) = stated {
                values.into_iter().for_each(|pair| self.push(pair, &mut symbols));
                self.end(&mut symbols);
            }
            return Ok(Some(symbols));
        }
        let Some(pieces) = self.bytes.read(&mut *feed.ops)? else { return Ok(None) };
        for piece in pieces {
            match piece {
                Piece::End => self.end(&mut symbols),
                Piece::Byte(byte) if feed.abuse == Abuse::None => {
                    let pair = self.rule.symbol(byte);
                    self.push(pair, &mut symbols);
                }
                // Random bins only say how long the streams are: about a value for each.
                Piece::Byte(_) => {
                    for _ in 0..=feed.rng.below(15) {
                        self.push(draw(feed.abuse, &mut feed.rng), &mut symbols);
                    }
                }
            }
        }
        Ok(Some(symbols))
    }

    #[inline]
    fn push(&mut self, (code, value): (Code, u32), symbols: &mut Vec<Symbol>) {
        symbols.extend(self.held.replace(Symbol { code, value, last: false }));
    }

    fn end(&mut self, symbols: &mut Vec<Symbol>) {
        symbols.extend(self.held.take().map(|symbol| Symbol { last: true, ..symbol }));
        self.rule = Differences::default();
    }
}

/// Any code, and a value with any length of codeword; if `abuse` is hostile, perhaps with none.
fn draw(abuse: Abuse, rng: &mut Rng) -> (Code, u32) {
    let most_k = rng.pick(&[3, MAX_LEN]);
    let code = code(rng.pick(&FAMILIES), rng.below(most_k), rng.pick(&SIGNS));
    let count = classes(code).count() as u32;
    let reach = rng.pick(&[count.min(3), count]);
    let [least, greatest] = classes(code).nth(rng.below(reach) as usize).unwrap_or_default();
    let number = match abuse == Abuse::Hostile && rng.one_in(40) {
        true => rng.next() as u32 >> rng.below(32),
        false => least + (rng.next() as u32 & (greatest - least)),
    };
    (code, code.sign().value(number))
}
