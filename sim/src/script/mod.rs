//! The vocabulary of all other layers: beats, ports, parameters, scripts, and what a core is.

mod beat;
mod case;
mod config;
mod cross;
mod events;
mod feed;
mod given;
mod interface;
pub mod op_word;
mod parameter;
mod plan;
mod rng;
mod stated;

pub use beat::{Beat, Word};
pub use case::Stimulus;
pub use config::{Config, Core};
pub use cross::{Axis, Cross};
pub use events::{Bound, Event, Oracle, Script, UNTIMED};
pub use feed::{Abuse, Feed};
pub use given::{Bytes, Given, Unpack};
pub use interface::{Field, Interface, LOOKAHEAD, Layout, Wiring};
pub use parameter::{Legal, Parameter, Settings};
pub use plan::{Monitor, Pipeline, Plan, Tap, drain};
pub use rng::Rng;
pub use stated::{Clip, Stated};
