//! `renorm tables`.

use clap::builder::{PossibleValue, PossibleValuesParser};
use renorm_sim::coders::CODERS;
use renorm_sim::coders::tables::{Choices, Part, Request, Tables};

use crate::error::{Error, Result};
use crate::options::Params;
use crate::output::{print, print_json};
use crate::present::table;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  renorm tables blade --param BLOCK=12
  renorm tables v2v --code run-length --bernoulli 0.9
  renorm tables v2v --pairs 00:1,01:01,1:00")]
pub struct Args {
    /// The coder whose tables are computed
    #[arg(value_parser = PossibleValuesParser::new(with_tables().map(|(name, _)| name)))]
    coder: String,
    #[command(flatten)]
    params: Params,
    /// The one table for a source whose bits are zero with probability P, such as 0.9 or 2/3;
    /// BLOCK may then be 1 to 20, and ENTRIES 2 to 64
    #[arg(long, value_name = "P", value_parser = parse_probability)]
    bernoulli: Option<[u64; 2]>,
    /// The kind of v2v table [default: tunstall-huffman]
    #[arg(long, value_name = "KIND", value_parser = choices(|tables| tables.codes))]
    code: Option<String>,
    /// A v2v table of your own, which is checked: source words and their codewords
    #[arg(long, value_name = "WORD:CODE,...", value_delimiter = ',', conflicts_with = "code")]
    pairs: Vec<String>,
    /// Print a Verilog ROM module, which serves every BLOCK
    #[arg(long, value_name = "ROM", value_parser = choices(|tables| tables.roms),
          conflicts_with_all = ["bernoulli", "json", "settings"])]
    verilog: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn parse_probability(text: &str) -> std::result::Result<[u64; 2], &'static str> {
    let fraction = || -> Option<(u64, u64)> {
        if let Some((numerator, denominator)) = text.split_once('/') {
            return Some((numerator.parse().ok()?, denominator.parse().ok()?));
        }
        let digits = text.trim_start_matches('0').strip_prefix('.')?;
        let digits = Some(digits).filter(|digits| !digits.starts_with('+'))?;
        Some((digits.parse().ok()?, 10u64.checked_pow(digits.len().try_into().ok()?)?))
    };
    match fraction() {
        Some((zeros, all)) if 0 < zeros && zeros < all => Ok([zeros, all - zeros]),
        _ => Err("write a probability above 0 and below 1, as 0.9 or 9/10, in at most 19 digits"),
    }
}

fn with_tables() -> impl Iterator<Item = (&'static str, &'static Tables)> {
    CODERS.iter().filter_map(|coder| Some((coder.name(), coder.tables.as_ref()?)))
}

fn choices(of: fn(&Tables) -> Choices) -> PossibleValuesParser {
    let all = with_tables().flat_map(|(_, tables)| of(tables));
    PossibleValuesParser::new(all.map(|&(name, help)| PossibleValue::new(name).help(help)))
}

pub fn run(args: &Args) -> Result<()> {
    let tables = with_tables().find(|&(name, _)| name == args.coder);
    let (coder, tables) = tables.ok_or(Error::Input(format!("{} has no tables", args.coder)))?;
    let listing = (tables.make)(&Request {
        coder,
        settings: &args.params.settings,
        bernoulli: args.bernoulli,
        code: args.code.as_deref(),
        pairs: &args.pairs,
        rom: args.verilog.as_deref(),
    })?;
    if args.json {
        return print_json(&listing.json);
    }
    print(listing.parts.into_iter().map(render).collect::<Vec<_>>().join("\n\n"))
}

fn render(part: Part) -> String {
    match part {
        Part::Text(text) => text,
        Part::Table { title, header, rows } => {
            title.map_or(String::new(), |title| title + "\n") + &table::render_any(header, &rows)
        }
    }
}
