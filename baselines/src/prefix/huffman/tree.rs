//! Static Huffman coding that sends its tree: a bit for each node and a byte for each leaf.

use crate::bits::{Bits, Reader, put};
use crate::prefix::code::Node;
use crate::prefix::pmf::byte_counts;
use crate::prefix::{Code, Word};
use crate::{Error, Result};

pub fn write(bits: &mut Bits, data: &[u8]) {
    let code = super::code(&byte_counts(data), 2);
    let mut pending = vec![0];
    while let Some(node) = pending.pop() {
        match code.tree[node] {
            Node::Unused => {}
            Node::Leaf(byte) => put(bits, 0x100 | byte as u64, 9),
            Node::Branch(first) => {
                bits.push(false);
                pending.extend([first + 1, first]);
            }
        }
    }
    code.put_bytes(bits, data);
}

pub fn read(reader: &mut Reader, length: usize) -> Result<Vec<u8>> {
    let mut words = vec![None; 256];
    let mut pending = if length == 0 { Vec::new() } else { vec![Word::new()] };
    while let Some(word) = pending.pop() {
        if reader.bit()? {
            if words[reader.take(8)? as usize].replace(word).is_some() {
                return Err(Error::Corrupt("a byte has two leaves"));
            }
        } else if word.len() < 255 {
            pending.extend([1, 0].map(|bit| [&word[..], &[bit]].concat()));
        } else {
            return Err(Error::Corrupt("the tree is too deep for 256 leaves"));
        }
    }
    Code::new(words, 2).expect("the leaves of a tree are a prefix set").take_bytes(reader, length)
}
