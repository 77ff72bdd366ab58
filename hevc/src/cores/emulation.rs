//! Emulation prevention, as the cores do it (7.4.2).

/// Puts a 3 between two zeros and a byte below 4.
pub fn escape(bytes: &[u8]) -> Vec<u8> {
    let mut escaped = Vec::with_capacity(bytes.len());
    for &byte in bytes {
        if byte <= 3 && escaped.ends_with(&[0, 0]) {
            escaped.push(3);
        }
        escaped.push(byte);
    }
    escaped
}

/// Drops each 3 that follows two zeros. As the last byte it carries TLAST, and becomes a zero.
pub fn unescape(bytes: &[u8]) -> Vec<u8> {
    let unescaped = |(index, &byte): (usize, &u8)| match bytes[..=index].ends_with(&[0, 0, 3]) {
        true => (index + 1 == bytes.len()).then_some(0),
        false => Some(byte),
    };
    bytes.iter().enumerate().filter_map(unescaped).collect()
}
