//! Golden, following a run that is still going on.
//!
//! An oracle pulls its beats, even in the middle of a symbol, while a bench pushes them. So the
//! oracle runs as a coroutine, which pauses whenever it wants a beat that has not come.

#![allow(unsafe_code)]

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult, Yielder};

use super::ports::{Port, bus};
use crate::bench::accepted::Transfers;
use crate::bench::replay::Replay;
use crate::model::lanes::{Bus, Shape};
use crate::script::{Beat, Config, Oracle, Script};
use crate::{Error, Result};

/// Only the pages that are used take memory.
const STACK_BYTES: usize = 8 << 20;

/// What both sides see. Neither holds a borrow while the other runs.
#[derive(Default)]
struct Mailbox {
    /// By [`Port`], for the two inputs.
    accepted: [VecDeque<Beat>; 2],
    offered: [Option<Beat>; 2],
    /// No more beats will come.
    is_closed: bool,
    published: Script,
    /// By port: the oracle has taken a beat whose events are not all published.
    is_in_work: [bool; 2],
    /// An input has come since the newest end of a stream.
    is_in_stream: bool,
}

pub struct Golden {
    mailbox: Rc<RefCell<Mailbox>>,
    oracle: Coroutine<(), Port, Result<()>>,
    /// `None` once the oracle has ended.
    waits_for: Option<Port>,
}

impl Golden {
    pub fn new(config: &Config, input_bytes: Option<Shape>) -> Result<Self> {
        let stack = DefaultStack::new(STACK_BYTES)
            .map_err(|error| Error::Load(format!("no stack for the golden model: {error}")))?;
        let mailbox = Rc::<RefCell<Mailbox>>::default();
        let (config, shared) = (config.clone(), Rc::clone(&mailbox));
        let oracle = Coroutine::with_stack(stack, move |yielder: &Yielder<(), Port>, ()| {
            let ports = [Port::Input, Port::Request].map(|port| -> Box<dyn Transfers> {
                let (mailbox, newest) = (Rc::clone(&shared), Beat::default());
                Box::new(Waiter { port, mailbox, yielder, newest })
            });
            let (mut replay, mut script) =
                (Replay::new(&config, input_bytes, ports), Script::default());
            loop {
                let goes_on = replay.extend(&mut script)?;
                let mut mailbox = shared.borrow_mut();
                mailbox.is_in_stream &= script.outputs.back().is_none_or(|end| end.value.last == 0);
                mailbox.is_in_work = [false; 2];
                hand_over(&mut script, &mut mailbox.published);
                if !goes_on {
                    return Ok(());
                }
            }
        });
        let mut golden = Self { mailbox, oracle, waits_for: None };
        golden.resume().map(|()| golden)
    }

    fn resume(&mut self) -> Result<()> {
        self.waits_for = None;
        match self.oracle.resume(()) {
            CoroutineResult::Yield(port) => self.waits_for = Some(port),
            CoroutineResult::Return(result) => result?,
        }
        Ok(())
    }

    /// Keeps `beat` for [`Self::catch_up`], and says how many beats its port now holds.
    #[inline(always)]
    pub fn accept(&mut self, port: Port, beat: Beat) -> usize {
        let accepted = &mut self.mailbox.borrow_mut().accepted[port as usize];
        accepted.push_back(beat);
        accepted.len()
    }

    /// Adds to `script` all that follows from the accepted beats.
    pub fn catch_up(&mut self, script: &mut Script) -> Result<()> {
        let has_come = |port: Port| !self.mailbox.borrow().accepted[port as usize].is_empty();
        if self.waits_for.is_some_and(has_come) {
            self.resume()?;
            hand_over(&mut self.mailbox.borrow_mut().published, script);
        }
        Ok(())
    }

    /// The beat that is on offer and not accepted.
    #[inline]
    pub fn offer(&mut self, port: Port, beat: Option<Beat>) {
        self.mailbox.borrow_mut().offered[port as usize] = beat;
    }

    /// Completes `script`, as at the end of a waveform.
    pub fn close(&mut self, script: &mut Script) -> Result<()> {
        self.catch_up(script)?;
        self.mailbox.borrow_mut().is_closed = true;
        if self.waits_for.is_some() {
            self.resume()?;
            hand_over(&mut self.mailbox.borrow_mut().published, script);
        }
        Ok(())
    }

    /// Whether the core can have nothing to give beyond what is published.
    pub fn has_said_all(&self) -> bool {
        let Mailbox { offered, is_in_work, is_in_stream, .. } = &*self.mailbox.borrow();
        self.waits_for.is_none_or(|port| {
            offered[port as usize].is_none()
                && *is_in_work == [false; 2]
                && (port == Port::Request || !is_in_stream)
        })
    }

    /// Whether a request waits for more of its payload.
    pub fn has_open_request(&self) -> bool {
        let (mailbox, port) = (self.mailbox.borrow(), Port::Request as usize);
        mailbox.is_in_work[port] || !mailbox.accepted[port].is_empty()
    }
}

#[inline(always)]
fn hand_over(from: &mut Script, to: &mut Script) {
    move_all(&mut from.outputs, &mut to.outputs);
    move_all(&mut from.states, &mut to.states);
    move_all(&mut from.possible, &mut to.possible);
    to.symbols = from.symbols;
}

/// Quicker than `append` for the usual few events.
#[inline(always)]
fn move_all<T>(from: &mut VecDeque<T>, to: &mut VecDeque<T>) {
    if to.is_empty() && from.len() > 1 {
        return std::mem::swap(from, to);
    }
    while let Some(event) = from.pop_front() {
        to.push_back(event);
    }
}

/// A port as the oracle sees it.
struct Waiter {
    port: Port,
    mailbox: Rc<RefCell<Mailbox>>,
    yielder: *const Yielder<(), Port>,
    newest: Beat,
}

impl Transfers for Waiter {
    fn next(&mut self, with_offered: bool) -> Result<Option<Beat>> {
        let index = self.port as usize;
        loop {
            let mut mailbox = self.mailbox.borrow_mut();
            if !mailbox.accepted[index].is_empty() || mailbox.is_closed {
                (mailbox.is_in_work[index], mailbox.is_in_stream) = (true, true);
                let Mailbox { accepted, offered, .. } = &mut *mailbox;
                let Some(beat) = accepted[index]
                    .pop_front()
                    .or_else(|| offered[index].take_if(|_| with_offered))
                else {
                    return Ok(None);
                };
                self.newest = beat;
                return Ok(Some(beat));
            }
            drop(mailbox);
            // SAFETY: a waiter is made, used and dropped within the coroutine that lent `yielder`.
            unsafe { &*self.yielder }.suspend(self.port);
        }
    }

    fn bus(&self) -> Bus {
        bus(&self.newest)
    }

    fn publish(&mut self, script: &mut Script) {
        let mut mailbox = self.mailbox.borrow_mut();
        // After that, the script may be one of beats that are only possible.
        if !mailbox.is_closed {
            hand_over(script, &mut mailbox.published);
        }
    }
}
