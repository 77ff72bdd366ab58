//! `renorm list`.

use renorm_sim::{CORES, Core, Parameter};
use serde_json::{Value, json};

use crate::assets;
use crate::error::Result;
use crate::output::{params_json, print, print_json};
use crate::present::table;

#[derive(clap::Args)]
pub struct Args {
    /// Print JSON, which also names each core's source files
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    if args.json {
        return print_json(&CORES.iter().map(describe).collect::<Result<Vec<Value>>>()?);
    }
    for core in CORES {
        let row = |p: &Parameter| {
            [format!("  {}", p.name), p.default.to_string(), p.legal.to_string(), p.meaning.into()]
        };
        let rows: Vec<_> = core.parameters.iter().map(row).collect();
        let parameters = table::render(["  parameter", "default", "legal", "meaning"], &rows);
        print(format!("{}: {} (module {})\n{parameters}\n", core.name, core.summary, core.top))?;
    }
    Ok(())
}

fn describe(core: &'static Core) -> Result<Value> {
    let design = assets::library().design(&core.configure::<&str>(&[])?, false);
    let parameter = |p: &Parameter| json!({"name": p.name, "default": p.default, "legal": p.legal.to_string(), "meaning": p.meaning});
    Ok(json!({
        "core": core.name,
        "coder": core.coder,
        "summary": core.summary,
        "top": core.top,
        "parameters": core.parameters.iter().map(parameter).collect::<Vec<_>>(),
        "fastest": params_json(&core.configure(core.fastest)?),
        "tested": core.covered_configs()?.iter().map(params_json).collect::<Vec<_>>(),
        "sources": design.file_names().collect::<Vec<_>>(),
    }))
}
