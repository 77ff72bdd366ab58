//! What a decoder's payload may suffer on its way.

use crate::script::Rng;

/// Changes a whole stream's `payload`, which stays at least a byte long. Returns whether the
/// stream's own bytes are intact.
pub fn damage(payload: &mut Vec<u8>, rng: &mut Rng) -> bool {
    let length = payload.len() as u32;
    match rng.below(7) {
        0 => payload.truncate(1 + rng.below(length) as usize),
        1 => payload.truncate(length.saturating_sub(1 + rng.below(2)).max(1) as usize),
        2 => payload[rng.below(length) as usize] ^= 1 << rng.below(8),
        3 => payload.fill_with(|| rng.next() as u8),
        4 => payload[..1 + rng.below(length) as usize].fill(rng.pick(&[0x00, 0xff])),
        _ => {
            let trailing_bytes = rng.pick(&[0, 1, 2, 3, 5, 40]);
            payload.extend((0..trailing_bytes).map(|_| rng.next() as u8));
            return true;
        }
    }
    false
}
