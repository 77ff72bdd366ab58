//! The prefix codes against the examples of three lectures, named here as:
//!
//! - "V2V": "Universal Codes, V2V Codes, and Shannon-Fano-Elias Codes"
//! - "Techniques": "Coding Techniques"
//! - "Lecture 4": "Modern Information Theory, Lecture 4: Arithmetic Coding" (in Russian)

mod adaptive;
mod common;
mod elias;
mod files;
mod huffman;
mod integer;
mod kraft;
mod partition;
mod runs;
mod shannon;
mod support;
mod table;
mod tunstall;
mod unequal_cost;
