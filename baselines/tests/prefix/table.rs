use proptest::collection::vec;
use proptest::prelude::*;
use renorm_baselines::Result;
use renorm_baselines::bits::{Bits, Reader};
use renorm_baselines::prefix::huffman::table::{Decoder, Entry, Layout};
use renorm_baselines::prefix::{Code, huffman, shannon};

use crate::common::{bits, seeded, written};
use crate::support::{symbols, weights, words};

/// A to E. The scan has lost the picture of the tree; only this code gives the printed tables.
fn printed_code() -> Code {
    Code::new(words("0 11 101 1000 1001"), 2).unwrap()
}

fn letters(symbols: &[usize]) -> String {
    symbols.iter().map(|&symbol| char::from(b'A' + symbol as u8)).collect()
}

fn tables(layout: Layout, show: impl Fn(&Entry) -> String) -> Vec<String> {
    let row = |table: &Vec<Entry>| table.iter().map(&show).collect::<Vec<_>>().join(" ");
    Decoder::new(&printed_code(), 3, layout).unwrap().tables().iter().map(row).collect()
}

/// The symbols, and how many bits follow them.
fn decode(decoder: &Decoder, code: &Bits, count: usize) -> Result<(Vec<usize>, usize)> {
    let (mut reader, mut symbols) = (Reader::new(code), Vec::new());
    decoder.take(&mut reader, count, |symbol| symbols.push(symbol))?;
    Ok((symbols, reader.bits_left()))
}

#[test]
fn partial_decoding_tables_of_techniques() {
    let show = |entry: &Entry| format!("{}{}", letters(&entry.symbols), entry.next.unwrap());
    let printed = [
        "AAA0 AA1 A2 AB0 3 C0 BA0 B1",
        "D0 E0 CA0 C1 BAA0 BA1 B2 BB0",
        "DA0 D1 EA0 E1 CAA0 CA1 C2 CB0",
        "DAA0 DA1 D2 DB0 EAA0 EA1 E2 EB0",
    ];
    assert_eq!(tables(Layout::Full, show), printed);
}

#[test]
fn reduced_tables_of_techniques() {
    // The second table keeps its number 3 in the print.
    let show = |e: &Entry| format!("{}{}{}", letters(&e.symbols), 3 * e.next.unwrap(), e.back_up);
    let printed =
        ["AAA00 AA01 A02 AB00 30 C00 BA00 B01", "DAA00 DA01 D02 DB00 EAA00 EA01 E02 EB00"];
    assert_eq!(tables(Layout::Reduced, show), printed);
}

#[test]
fn the_message_of_techniques() {
    let code = printed_code();
    for layout in [Layout::Full, Layout::Reduced] {
        let decoder = Decoder::new(&code, 3, layout).unwrap();
        let (symbols, left) = decode(&decoder, &bits("100 101 110 000 101"), 6).unwrap();
        assert_eq!((letters(&symbols).as_str(), left), ("EABDAC", 0));
    }
}

#[test]
fn unfit_codes_and_steps_are_refused() {
    assert!(Decoder::new(&huffman::code(&[1; 3], 3), 3, Layout::Full).is_none());
    assert!(
        [0, 17].iter().all(|&step| Decoder::new(&printed_code(), step, Layout::Full).is_none())
    );
}

proptest! {
    #![proptest_config(seeded(256))]

    /// Shannon's code leaves strings unused, so the noise also meets dead ends.
    #[test]
    fn tables_agree_with_the_tree(
        weights in weights(),
        step in 1..6u32,
        noise in vec(any::<bool>(), 0..30),
        extra in 0..4usize,
    ) {
        for code in [huffman::code(&weights, 2), shannon::code(&weights, 2)] {
            let message = symbols(&code);
            let mut bits = written(|bits| message.iter().for_each(|&s| code.put(bits, s)));
            bits.extend(noise.iter().copied());
            let (mut reader, count) = (Reader::new(&bits), message.len() + extra);
            let walked: Result<Vec<usize>> = (0..count).map(|_| code.take(&mut reader)).collect();
            let expected = walked.ok().map(|symbols| (symbols, reader.bits_left()));
            for layout in [Layout::Full, Layout::Reduced] {
                let decoder = Decoder::new(&code, step, layout).unwrap();
                prop_assert_eq!(&decode(&decoder, &bits, count).ok(), &expected);
            }
        }
    }
}
