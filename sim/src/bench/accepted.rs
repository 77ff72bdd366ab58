//! Turns the transfers of someone else's run into what golden is given.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use crate::model::lanes::{Bus, Repacker, Shape};
use crate::script::{Beat, Bytes, Given, Interface, Script, Unpack};
use crate::{Error, Result};

/// One port's beats up to the next reset.
pub trait Transfers {
    /// After the last, and `with_offered`, the beat that was on offer: a core may be using it.
    fn next(&mut self, with_offered: bool) -> Result<Option<Beat>>;

    /// The newest beat, on a port that is taken as a stream of bytes.
    fn bus(&self) -> Bus;

    /// See [`Given::publish`].
    fn publish(&mut self, _: &mut Script) {}
}

pub struct Accepted {
    /// Shared with the payloads that golden is reading.
    inputs: Rc<RefCell<Inputs>>,
    requests: Box<dyn Transfers>,
    with_offered: bool,
}

struct Inputs {
    port: Box<dyn Transfers>,
    with_offered: bool,
    /// For an input that is a stream of bytes.
    repacking: Option<(Shape, Repacker)>,
    has_keep: bool,
    newest: Beat,
    streams: Vec<Stream>,
    /// What went wrong while a payload was read, which cannot report it.
    failure: Option<Error>,
}

#[derive(Default)]
struct Stream {
    /// Read for the sake of another stream.
    waiting: VecDeque<Beat>,
    /// How many payloads golden has asked for, and how many have been read to their end.
    begun: u64,
    ended: u64,
}

impl Accepted {
    pub fn new(
        interface: &Interface,
        input_bytes: Option<Shape>,
        [inputs, requests]: [Box<dyn Transfers>; 2],
    ) -> Self {
        let lanes = interface.input.data as usize / 8;
        let inputs = Inputs {
            port: inputs,
            // Of themselves, a decoder's payload bytes make nothing due.
            with_offered: interface.request.is_some(),
            repacking: input_bytes.map(|shape| (shape, Repacker::new(lanes))),
            has_keep: interface.input.keep > 0,
            newest: Beat::default(),
            streams: Vec::new(),
            failure: None,
        };
        Self { inputs: Rc::new(RefCell::new(inputs)), requests, with_offered: false }
    }

    /// From now on, a beat that was on offer at the end counts as given.
    pub fn take_offered(&mut self) {
        (self.inputs.borrow_mut().with_offered, self.with_offered) = (true, true);
    }

    pub fn newest_input(&self) -> Beat {
        self.inputs.borrow().newest
    }

    pub fn check_payloads(&self) -> Result<()> {
        self.inputs.borrow_mut().failure.take().map_or(Ok(()), Err)
    }
}

impl Given for Accepted {
    fn input(&mut self) -> Result<Option<Beat>> {
        self.inputs.borrow_mut().next()
    }

    fn request(&mut self) -> Result<Option<Beat>> {
        self.requests.next(self.with_offered)
    }

    fn payload_of(&mut self, stream: u32, unpack: Unpack) -> Bytes {
        let inputs = Rc::clone(&self.inputs);
        inputs.borrow_mut().stream(stream).begun += 1;
        Bytes::fetched_by(Box::new(move |bytes| {
            let mut inputs = inputs.borrow_mut();
            inputs.fetch(stream, &unpack, bytes).unwrap_or_else(|error| {
                inputs.failure = Some(error);
                false
            })
        }))
    }

    fn publish(&mut self, script: &mut Script) {
        self.requests.publish(script);
    }
}

impl Inputs {
    #[inline(always)]
    fn next(&mut self) -> Result<Option<Beat>> {
        while self.repacking.as_ref().is_none_or(|(_, repacker)| !repacker.is_ready())
            && let Some(beat) = self.port.next(self.with_offered)?
        {
            let Some((shape, repacker)) = &mut self.repacking else {
                self.newest = beat;
                return Ok(Some(beat));
            };
            let bus = self.port.bus();
            repacker.push(bus.kept(*shape).map(|lane| bus.data[lane]), beat.last != 0, beat.user);
        }
        let Some((_, repacker)) = self.repacking.as_mut().filter(|(_, left)| !left.is_empty())
        else {
            return Ok(None);
        };
        let (bytes, last, user) = repacker.front();
        self.newest = match &bytes.collect::<Vec<u8>>()[..] {
            [] if !self.has_keep => return Err(Error::Usage("a payload has no bytes".to_owned())),
            [] => Beat { user, ..Beat::new(0u32, last) },
            bytes => Beat { user, ..Beat::of_bytes(bytes, last) },
        };
        repacker.pop();
        Ok(Some(self.newest))
    }

    fn stream(&mut self, id: u32) -> &mut Stream {
        let count = self.streams.len().max(id as usize + 1);
        self.streams.resize_with(count, Stream::default);
        &mut self.streams[id as usize]
    }

    /// Reads one more beat for the stream's newest payload, which may be the rest of an older one.
    fn fetch(&mut self, id: u32, unpack: &Unpack, bytes: &mut VecDeque<u8>) -> Result<bool> {
        let beat = loop {
            if let Some(beat) = self.stream(id).waiting.pop_front() {
                break beat;
            }
            let Some(beat) = self.next()? else { return Ok(false) };
            self.stream(unpack(&beat).0).waiting.push_back(beat);
        };
        let stream = self.stream(id);
        if stream.ended + 1 == stream.begun {
            bytes.extend(unpack(&beat).1.map(|lane| beat.data.get(8 * lane, 8) as u8));
        }
        stream.ended += u64::from(beat.last != 0);
        Ok(stream.ended < stream.begun)
    }
}
