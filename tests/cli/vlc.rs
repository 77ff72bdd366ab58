//! The `vlc` cores.
