//! Compares an output port with golden as streams of bytes, however they are dealt into beats.

use std::collections::VecDeque;
use std::fmt;

use super::expected::Expected;
use super::mismatch::{CHANGE, Verdict, fault};
use crate::Result;
use crate::model::Channel;
use crate::model::lanes::{Bus, Shape};
use crate::script::Beat;

/// A core that has left this many items of other TIDs waiting is not going to give them.
const MOST_WAITING: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Byte(u8),
    /// With TUSER.
    End(u32),
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Byte(byte) => write!(f, "{byte:#x}"),
            Self::End(_) => f.write_str("the stream's end"),
        }
    }
}

struct Coming {
    item: Item,
    symbol: u64,
    is_due: bool,
}

/// A beat, without what its null lanes hold.
#[derive(Default, PartialEq, Eq)]
struct Offer {
    /// Each with its lane.
    bytes: Vec<(usize, u8)>,
    last: bool,
    user: u32,
    id: u32,
}

pub struct ByteCheck {
    pub shape: Shape,
    has_user: bool,
    /// By TID. Between those the order is free.
    coming: Vec<VecDeque<Coming>>,
    /// The beat that was offered and not taken in the last cycle.
    waiting: Option<Offer>,
    /// Transfers so far.
    beats: u64,
}

impl ByteCheck {
    pub fn new(shape: Shape, has_user: bool, id_bits: u32) -> Self {
        let coming = (0..1 << id_bits).map(|_| VecDeque::new()).collect();
        Self { shape, has_user, coming, waiting: None, beats: 0 }
    }

    fn due(&self) -> impl Iterator<Item = &Coming> {
        self.coming.iter().flatten().filter(|coming| coming.is_due)
    }

    /// The symbol of the first item that has been taken from the script and is still due.
    pub fn oldest_symbol(&self) -> Option<u64> {
        let firsts = self.coming.iter().filter_map(VecDeque::front);
        firsts.filter(|coming| coming.is_due).map(|coming| coming.symbol).min()
    }

    /// How many of those items there are, and how many of them end a stream.
    pub fn owed(&self) -> (usize, usize) {
        (self.due().count(), self.due().filter(|c| matches!(c.item, Item::End(_))).count())
    }

    /// Gives whether a byte or a stream's end was transferred.
    pub fn check(
        &mut self,
        channel: &Channel,
        bus: &Bus,
        expected: &mut Expected,
    ) -> Result<Verdict<bool>> {
        if channel.valid == 0 && self.waiting.is_none() {
            return Ok(Ok(false));
        }
        let offer = Offer {
            bytes: bus.kept(self.shape).map(|lane| (lane, bus.data[lane])).collect(),
            last: channel.beat.last != 0,
            user: channel.beat.user,
            id: channel.beat.id,
        };
        let (id, count) = (offer.id as usize, offer.bytes.len() + usize::from(offer.last));
        self.fetch(id, count, expected)?;
        let symbol = self.oldest_symbol().unwrap_or(expected.script.symbols);
        let verdict = match self.waiting.take() {
            Some(waiting) => self.compare_held(&waiting, &offer, channel.valid != 0, symbol),
            None => self.compare(&offer, symbol),
        };
        if verdict.is_ok() && channel.ready != 0 {
            self.coming[id].drain(..count);
            self.beats += 1;
        } else {
            self.waiting = Some(offer);
        }
        Ok(verdict.map(|()| channel.ready != 0 && count > 0))
    }

    /// Whether the script has as many items as this beat, or ends its stream sooner.
    pub fn knows(&mut self, beat: &Beat, bus: &Bus, expected: &mut Expected) -> Result<bool> {
        let count = bus.kept(self.shape).count() + usize::from(beat.last != 0);
        self.fetch(beat.id as usize, count, expected)?;
        Ok(self.has(beat.id as usize, count))
    }

    fn has(&self, id: usize, count: usize) -> bool {
        let is_end = |coming: &Coming| matches!(coming.item, Item::End(_));
        self.coming[id].len() >= count || self.coming[id].back().is_some_and(is_end)
    }

    /// Takes beats from the script until `id` has `count` items or an end.
    fn fetch(&mut self, id: usize, count: usize, expected: &mut Expected) -> Result<()> {
        while !self.has(id, count)
            && self.coming.iter().map(VecDeque::len).sum::<usize>() < MOST_WAITING
        {
            expected.seek(|script| script.outputs.is_empty())?;
            let script = &mut expected.script;
            let is_due = !script.outputs.is_empty();
            let Some(event) = script.outputs.pop_front().or_else(|| script.possible.pop_front())
            else {
                break;
            };
            let (beat, symbol) = (event.value, event.symbol);
            let end = (beat.last != 0).then_some(Item::End(beat.user));
            let items = beat.bytes().map(Item::Byte).chain(end);
            self.coming[beat.id as usize].extend(items.map(|item| Coming { item, symbol, is_due }));
        }
        Ok(())
    }

    fn field(&self, signal: &str) -> String {
        format!("m_axis_{signal} of beat {}", self.beats)
    }

    fn compare(&self, offer: &Offer, oldest: u64) -> Verdict {
        let mut coming = self.coming[offer.id as usize].iter();
        for &(lane, byte) in &offer.bytes {
            let next = coming.next();
            if next.is_some_and(|next| next.item == Item::Byte(byte)) {
                continue;
            }
            let bits = format!("[{}:{}]", 8 * lane + 7, 8 * lane);
            let field =
                self.field(&format!("tdata{}", if self.shape.lanes > 1 { &bits } else { "" }));
            return Err(match next {
                Some(next) => fault("wrong beat", next.symbol, &field, next.item, Item::Byte(byte)),
                None => self.surplus(offer, &field, Item::Byte(byte), oldest),
            });
        }
        let (symbol, user) = match coming.next().map(|next| (next.symbol, next.item)) {
            _ if !offer.last => (oldest, 0),
            Some((symbol, Item::End(user))) => (symbol, user),
            Some((symbol, byte)) => {
                return Err(fault("wrong beat", symbol, &self.field("tlast"), byte, Item::End(0)));
            }
            None => return Err(self.surplus(offer, &self.field("tlast"), Item::End(0), oldest)),
        };
        if self.has_user && offer.user != user {
            let [want, got] = [user, offer.user].map(|flags| format!("{flags:#x}"));
            return Err(fault("wrong beat", symbol, &self.field("tuser"), want, got));
        }
        Ok(())
    }

    fn surplus(&self, offer: &Offer, field: &str, item: Item, symbol: u64) -> Box<super::Mismatch> {
        match self.coming.iter().position(|queue| !queue.is_empty()) {
            Some(id) if self.coming[offer.id as usize].is_empty() => {
                fault("wrong beat", symbol, &self.field("tid"), id, offer.id)
            }
            _ => fault("surplus beat", symbol, field, "nothing", item),
        }
    }

    fn compare_held(&self, held: &Offer, offer: &Offer, is_valid: bool, symbol: u64) -> Verdict {
        let lanes = |offer: &Offer| Vec::from_iter(offer.bytes.iter().map(|(lane, _)| *lane));
        let signal = match () {
            () if !is_valid => "tvalid",
            () if held == offer => return Ok(()),
            () if lanes(held) != lanes(offer) => "tkeep",
            () if held.bytes != offer.bytes => "tdata",
            () if held.last != offer.last => "tlast",
            () if held.user != offer.user => "tuser",
            () => "tid",
        };
        Err(fault(CHANGE, symbol, &self.field(signal), "the same", "another value"))
    }
}
