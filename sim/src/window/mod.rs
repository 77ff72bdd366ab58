//! The sliding-window coder: the cores as the bench sees them.

use crate::config::Core;

pub const CORES: &[Core] = &[];
