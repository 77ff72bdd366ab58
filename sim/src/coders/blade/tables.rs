//! `renorm tables blade`.

use renorm_golden::blade::{Code, Sample, Subgroup, Table};
use serde_json::{Value, json};

use super::{BLOCK, roms};
use crate::coders::common::tables::{Listing, Part, Request, Tables};
use crate::{Error, Result};

pub const TABLES: Tables = Tables { codes: &[], roms: roms::CHOICES, make };

fn make(request: &Request) -> Result<Listing> {
    if request.code.is_some() || !request.pairs.is_empty() {
        return Err(Error::Usage(
            "--code and --pairs are for v2v; blade's tables are fixed".into(),
        ));
    }
    if let Some(rom) = request.rom {
        let text = roms::module(rom).ok_or(Error::Usage(format!("blade has no ROM {rom}")))?;
        return Ok(Listing { json: Value::Null, parts: vec![Part::Text(text)] });
    }
    let block_bits = request.parameter(&BLOCK)?;
    let illegal = |legal| Error::Usage(format!("BLOCK must be {legal}, not {block_bits}"));
    if let Some([zeros, ones]) = request.bernoulli {
        let table = Table::bernoulli(block_bits, zeros, ones).ok_or_else(|| illegal("1 to 20"))?;
        return Ok(list(&[(None, &table)]));
    }
    let code = Code::new(block_bits).ok_or_else(|| illegal("one of 8, 12, 16, 20"))?;
    Ok(list(&code.tables().map(|(sample, table)| (Some(sample), table)).collect::<Vec<_>>()))
}

fn list(tables: &[(Option<Sample>, &Table)]) -> Listing {
    Listing {
        json: tables.iter().map(describe).collect(),
        parts: tables.iter().map(part).collect(),
    }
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

fn part(&(sample, table): &(Option<Sample>, &Table)) -> Part {
    let row = |&Subgroup { k, j, len, base, count, .. }: &Subgroup| {
        let [k, j, count, bits] = [k, j, count, len].map(|number| number.to_string());
        vec![k, j, count, bits, format!("{base:#0width$b}", width = len as usize + 2)]
    };
    Part::Table {
        title: sample.map(|Sample { t, s }| format!("t = {t}, s = {s}")),
        header: &["k", "j", "words", "len", "base"],
        rows: table.subgroups().iter().map(row).collect(),
    }
}
