//! `renorm tables`.

mod verilog;

use renorm_golden::blade::{Code, Sample, Subgroup, Table};
use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::options::Params;
use crate::output::{print, print_json};
use crate::table;

#[derive(clap::Args)]
pub struct Args {
    /// The coder whose tables are computed
    #[arg(value_parser = ["blade"])]
    coder: String,
    #[command(flatten)]
    params: Params,
    /// The one table for a source whose bits are zero with probability P, such as 0.9 or 2/3;
    /// BLOCK may then be 1 to 20
    #[arg(long, value_name = "P", value_parser = parse_probability)]
    bernoulli: Option<Odds>,
    /// Print a Verilog ROM module, which serves every BLOCK
    #[arg(long, value_name = "ROM", conflicts_with_all = ["bernoulli", "json", "settings"])]
    verilog: Option<verilog::Rom>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy)]
struct Odds {
    zeros: u64,
    ones: u64,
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
    if let Some(rom) = args.verilog {
        return print(verilog::module(rom));
    }
    let block_bits = block_bits(&args.params)?;
    let illegal = |legal| Error::Input(format!("BLOCK must be {legal}, not {block_bits}"));
    if let Some(Odds { zeros, ones }) = args.bernoulli {
        let table = Table::bernoulli(block_bits, zeros, ones).ok_or_else(|| illegal("1 to 20"))?;
        return show(&[(None, &table)], args.json);
    }
    let code = Code::new(block_bits).ok_or_else(|| illegal("one of 8, 12, 16, 20"))?;
    show(&code.tables().map(|(sample, table)| (Some(sample), table)).collect::<Vec<_>>(), args.json)
}

fn block_bits(params: &Params) -> Result<u32> {
    params.settings.iter().try_fold(renorm_sim::blade::BLOCK.default, |_, (name, value)| {
        let unknown = || Error::Input(format!("blade has no parameter {name}; it has BLOCK"));
        (name == "BLOCK").then_some(*value).ok_or_else(unknown)
    })
}

fn show(tables: &[(Option<Sample>, &Table)], as_json: bool) -> Result<()> {
    if as_json {
        return print_json(&tables.iter().map(describe).collect::<Vec<_>>());
    }
    print(tables.iter().map(render).collect::<Vec<_>>().join("\n\n"))
}

fn describe(&(sample, table): &(Option<Sample>, &Table)) -> Value {
    let subgroup = |subgroup: &Subgroup| {
        let lj_base = format!("{:08X}", subgroup.lj_base());
        json!({"k": subgroup.k, "j": subgroup.j, "len": subgroup.len, "lj_base": lj_base})
    };
    json!({
        "t": sample.map(|sample| sample.t),
        "s": sample.map(|sample| sample.s),
        "tie_dependent": table.tie_dependent(),
        "nk": table.nk(),
        "subgroups": table.subgroups().iter().map(subgroup).collect::<Vec<_>>(),
    })
}

fn render(&(sample, table): &(Option<Sample>, &Table)) -> String {
    let row = |&Subgroup { k, j, len, base, count, .. }: &Subgroup| {
        let [k, j, count, bits] = [k, j, count, len].map(|number| number.to_string());
        [k, j, count, bits, format!("{base:#0width$b}", width = len as usize + 2)]
    };
    let rows: Vec<_> = table.subgroups().iter().map(row).collect();
    let title = sample.map_or(String::new(), |Sample { t, s }| format!("t = {t}, s = {s}\n"));
    title + &table::render(["k", "j", "words", "len", "base"], &rows)
}
