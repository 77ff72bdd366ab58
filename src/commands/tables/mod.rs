//! `renorm tables`.

mod blade;
mod v2v;
mod verilog;

use renorm_golden::v2v::{Entry, Odds};
use renorm_sim::Parameter;

use crate::error::{Error, Result};
use crate::options::Params;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  renorm tables blade --param BLOCK=12
  renorm tables v2v --code run-length --bernoulli 0.9
  renorm tables v2v --pairs 00:1,01:01,1:00")]
pub struct Args {
    /// The coder whose tables are computed
    #[arg(value_parser = ["blade", "v2v"])]
    coder: String,
    #[command(flatten)]
    params: Params,
    /// The one table for a source whose bits are zero with probability P, such as 0.9 or 2/3;
    /// BLOCK may then be 1 to 20, and ENTRIES 2 to 64
    #[arg(long, value_name = "P", value_parser = parse_probability)]
    bernoulli: Option<Odds>,
    /// The kind of v2v table [default: tunstall-huffman]
    #[arg(long, value_name = "KIND")]
    code: Option<v2v::Kind>,
    /// A v2v table of your own, which is checked: source words and their codewords
    #[arg(long, value_name = "WORD:CODE,...", value_delimiter = ',',
          value_parser = v2v::parse_pair, conflicts_with = "code")]
    pairs: Vec<Entry>,
    /// Print a Verilog ROM module, which serves every BLOCK
    #[arg(long, value_name = "ROM", conflicts_with_all = ["bernoulli", "json", "settings"])]
    verilog: Option<verilog::Rom>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    /// The value of the coder's only parameter.
    fn parameter(&self, &Parameter { name: known, default, .. }: &Parameter) -> Result<u32> {
        self.params.settings.iter().try_fold(default, |_, (name, value)| {
            let unknown = format!("{} has no parameter {name}; it has {known}", self.coder);
            (name == known).then_some(*value).ok_or(Error::Input(unknown))
        })
    }
}

fn parse_probability(text: &str) -> std::result::Result<Odds, &'static str> {
    let fraction = || -> Option<(u64, u64)> {
        if let Some((numerator, denominator)) = text.split_once('/') {
            return Some((numerator.parse().ok()?, denominator.parse().ok()?));
        }
        let digits = text.trim_start_matches('0').strip_prefix('.')?;
        let digits = Some(digits).filter(|digits| !digits.starts_with('+'))?;
        Some((digits.parse().ok()?, 10u64.checked_pow(digits.len().try_into().ok()?)?))
    };
    match fraction() {
        Some((zeros, all)) if 0 < zeros && zeros < all => Ok(Odds { zeros, ones: all - zeros }),
        _ => Err("write a probability above 0 and below 1, as 0.9 or 9/10, in at most 19 digits"),
    }
}

pub fn run(args: &Args) -> Result<()> {
    if args.coder == "v2v" { v2v::run(args) } else { blade::run(args) }
}
