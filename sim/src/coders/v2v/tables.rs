//! `renorm tables v2v`.

use renorm_golden::v2v::{Entry, MAX_LEN, Odds, Table, Word};
use serde_json::json;

use super::{ENTRIES, table_beat};
use crate::coders::common::tables::{Choices, Listing, Part, Request, Tables};
use crate::{Error, Result};

pub const TABLES: Tables = Tables { codes: CODES, roms: &[], make };

/// What the largest core holds.
const MOST_ENTRIES: u32 = 64;

const CODES: Choices = &[
    ("run-length", "Runs of the likelier bit, under Huffman's code; at most 16 entries"),
    ("tunstall", "Tunstall's words, with codewords of one length"),
    ("tunstall-huffman", "Tunstall's words, under Huffman's code"),
];

fn parse_pair(text: &str) -> std::result::Result<Entry, String> {
    let entry = |(source, code): (&str, &str)| {
        Some(Entry { source: Word::parse(source.trim())?, code: Word::parse(code.trim())? })
    };
    let complaint = format!(
        "--pairs: `{text}`: write a pair as 001:10, with 1 to {MAX_LEN} binary digits on each side"
    );
    text.split_once(':').and_then(entry).ok_or(complaint)
}

fn make(request: &Request) -> Result<Listing> {
    let odds = request.bernoulli.map(|[zeros, ones]| Odds { zeros, ones });
    let table = table(request, request.parameter(&ENTRIES)?, odds).map_err(Error::Usage)?;
    let rates = odds.map(|odds| Rates::new(&table, odds));
    let rows = table.entries().iter().map(|&entry| {
        vec![entry.source.to_string(), entry.code.to_string(), format!("{:08X}", table_beat(entry))]
    });
    let rows: Vec<_> = rows.collect();
    let entry = |row: &Vec<String>| json!({"source": row[0], "code": row[1], "tdata": row[2]});
    let json = json!({
        "entries": rows.iter().map(entry).collect::<Vec<_>>(),
        "rate": rates.as_ref().map(|rates| rates.rate),
        "entropy": rates.as_ref().map(|rates| rates.entropy),
        "source_bits_per_word": rates.as_ref().map(|rates| rates.per_word),
    });
    let mut text =
        "Send these beats with s_axis_tuser = 1, and s_axis_tlast on the last.".to_owned();
    if let Some(Rates { rate, entropy, per_word }) = rates {
        text += &format!(
            "\n{rate:.4} bits a source bit (entropy {entropy:.4}); {per_word:.2} source bits a word."
        );
    }
    let table = Part::Table { title: None, header: &["source", "code", "s_axis_tdata"], rows };
    Ok(Listing { json, parts: vec![table, Part::Text(text)] })
}

fn table(
    request: &Request,
    entries: u32,
    odds: Option<Odds>,
) -> std::result::Result<Table, String> {
    if request.rom.is_some() {
        return Err("--verilog is for blade; the v2v cores load their table".into());
    }
    if !(2..=MOST_ENTRIES).contains(&entries) {
        return Err(format!("ENTRIES must be 2 to {MOST_ENTRIES}, not {entries}"));
    }
    if request.pairs.len() > entries as usize {
        return Err(format!("{} pairs do not fit ENTRIES={entries}", request.pairs.len()));
    }
    if !request.pairs.is_empty() {
        let pairs = request.pairs.iter().map(|pair| parse_pair(pair));
        return Table::new(pairs.collect::<std::result::Result<_, _>>()?)
            .map_err(|why| format!("--pairs: {why}"));
    }
    let odds = odds.ok_or("give --bernoulli P to design a table, or --pairs to check one")?;
    let table = match request.code {
        Some("run-length") => Table::run_length(entries, odds),
        Some("tunstall") => Table::tunstall(entries, odds),
        None | Some("tunstall-huffman") => Table::tunstall(entries, odds).and_then(|table| {
            let words: Vec<Word> = table.entries().iter().map(|entry| entry.source).collect();
            Table::huffman(&words, odds)
        }),
        Some(other) => return Err(format!("v2v has no code {other}")),
    };
    table.ok_or(format!("that needs words of over {MAX_LEN} bits; ENTRIES=16 never does"))
}

/// Expectations for a source of independent bits.
struct Rates {
    rate: f64,
    entropy: f64,
    per_word: f64,
}

impl Rates {
    fn new(table: &Table, Odds { zeros, ones }: Odds) -> Self {
        let [zero, one] = [zeros, ones].map(|share| share as f64 / (zeros + ones) as f64);
        let mean = |side: fn(&Entry) -> Word| -> f64 {
            let term = |entry: &Entry| {
                let (weight, width) = (entry.source.bits().count_ones(), entry.source.width());
                let probability = one.powi(weight as i32) * zero.powi((width - weight) as i32);
                probability * f64::from(side(entry).width())
            };
            table.entries().iter().map(term).sum()
        };
        let per_word = mean(|entry| entry.source);
        let entropy = -zero * zero.log2() - one * one.log2();
        Self { rate: mean(|entry| entry.code) / per_word, entropy, per_word }
    }
}
