//! `renorm tables v2v`.

use renorm_golden::v2v::{Entry, MAX_LEN, Odds, Table, Word};
use renorm_sim::v2v::{ENTRIES, table_beat};
use serde_json::json;

use super::Args;
use crate::error::{Error, Result};
use crate::output::{print, print_json};
use crate::table;

/// What the largest core holds.
const MOST_ENTRIES: u32 = 64;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Kind {
    /// Runs of the likelier bit, under Huffman's code; at most 16 entries
    RunLength,
    /// Tunstall's words, with codewords of one length
    Tunstall,
    /// Tunstall's words, under Huffman's code
    TunstallHuffman,
}

pub fn parse_pair(text: &str) -> std::result::Result<Entry, String> {
    let entry = |(source, code): (&str, &str)| {
        Some(Entry { source: Word::parse(source.trim())?, code: Word::parse(code.trim())? })
    };
    let complaint =
        format!("write a pair as 001:10, with 1 to {MAX_LEN} binary digits on each side");
    text.split_once(':').and_then(entry).ok_or(complaint)
}

pub fn run(args: &Args) -> Result<()> {
    let entries = args.parameter(&ENTRIES)?;
    let table = table(args, entries).map_err(Error::Input)?;
    let rates = args.bernoulli.map(|odds| Rates::new(&table, odds));
    let rows = table.entries().iter().map(|&entry| {
        [entry.source.to_string(), entry.code.to_string(), format!("{:08X}", table_beat(entry))]
    });
    let rows: Vec<_> = rows.collect();
    if args.json {
        let row = |[source, code, tdata]: &[String; 3]| json!({"source": source, "code": code, "tdata": tdata});
        return print_json(&json!({
            "entries": rows.iter().map(row).collect::<Vec<_>>(),
            "rate": rates.as_ref().map(|rates| rates.rate),
            "entropy": rates.as_ref().map(|rates| rates.entropy),
            "source_bits_per_word": rates.as_ref().map(|rates| rates.per_word),
        }));
    }
    let mut text = table::render(["source", "code", "s_axis_tdata"], &rows);
    text += "\n\nSend these beats with s_axis_tuser = 1, and s_axis_tlast on the last.";
    if let Some(Rates { rate, entropy, per_word }) = rates {
        text += &format!(
            "\n{rate:.4} bits a source bit (entropy {entropy:.4}); {per_word:.2} source bits a word."
        );
    }
    print(text)
}

fn table(args: &Args, entries: u32) -> std::result::Result<Table, String> {
    if args.verilog.is_some() {
        return Err("--verilog is for blade; the v2v cores load their table".into());
    }
    if !(2..=MOST_ENTRIES).contains(&entries) {
        return Err(format!("ENTRIES must be 2 to {MOST_ENTRIES}, not {entries}"));
    }
    if args.pairs.len() > entries as usize {
        return Err(format!("{} pairs do not fit ENTRIES={entries}", args.pairs.len()));
    }
    if !args.pairs.is_empty() {
        return Table::new(args.pairs.clone()).map_err(|why| format!("--pairs: {why}"));
    }
    let odds =
        args.bernoulli.ok_or("give --bernoulli P to design a table, or --pairs to check one")?;
    let table = match args.code.unwrap_or(Kind::TunstallHuffman) {
        Kind::RunLength => Table::run_length(entries, odds),
        Kind::Tunstall => Table::tunstall(entries, odds),
        Kind::TunstallHuffman => Table::tunstall(entries, odds).and_then(|table| {
            let words: Vec<Word> = table.entries().iter().map(|entry| entry.source).collect();
            Table::huffman(&words, odds)
        }),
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
