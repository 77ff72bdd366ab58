//! `renorm tables blade`.

use renorm_golden::blade::{Code, Sample, Subgroup, Table};
use renorm_golden::v2v::Odds;
use serde_json::{Value, json};

use super::{Args, verilog};
use crate::error::{Error, Result};
use crate::output::{print, print_json};
use crate::table;

pub fn run(args: &Args) -> Result<()> {
    if args.code.is_some() || !args.pairs.is_empty() {
        return Err(Error::Input("--code and --pairs are for v2v".into()));
    }
    if let Some(rom) = args.verilog {
        return print(verilog::module(rom));
    }
    let block_bits = args.parameter(&renorm_sim::blade::BLOCK)?;
    let illegal = |legal| Error::Input(format!("BLOCK must be {legal}, not {block_bits}"));
    if let Some(Odds { zeros, ones }) = args.bernoulli {
        let table = Table::bernoulli(block_bits, zeros, ones).ok_or_else(|| illegal("1 to 20"))?;
        return show(&[(None, &table)], args.json);
    }
    let code = Code::new(block_bits).ok_or_else(|| illegal("one of 8, 12, 16, 20"))?;
    show(&code.tables().map(|(sample, table)| (Some(sample), table)).collect::<Vec<_>>(), args.json)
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
