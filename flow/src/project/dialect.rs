//! Tells Verilog-2005 from SystemVerilog where a file's name does not.
//!
//! Many `.v` files hold SystemVerilog, and some call a signal `bit` or `byte`. So a file is read as
//! SystemVerilog first, and if that fails, with its new keywords escaped to be names.

use std::fs;

use super::preprocess::Unit;
use crate::{IoContext, Result, Tool, interrupt, process, verilator, verilog};

pub fn settle(units: &mut [Unit]) -> Result<()> {
    let is_doubtful = |unit: &Unit| unit.is_plain && verilog::has_new_keyword(&unit.text);
    if !units.iter().any(is_doubtful) {
        return Ok(());
    }
    let mut fault = first_syntax_error(units)?;
    while let Some(before) = fault.filter(|&(index, _)| is_doubtful(&units[index])) {
        let text = &mut units[before.0].text;
        let original = std::mem::replace(text, verilog::escape_new_keywords(text));
        fault = first_syntax_error(units)?;
        // It is wrong either way, and the reading that got further gives the better message.
        if fault.is_some_and(|after| after <= before) {
            units[before.0].text = original;
            break;
        }
    }
    Ok(())
}

/// The unit, and how many tokens of it come before the line.
fn first_syntax_error(units: &[Unit]) -> Result<Option<(usize, usize)>> {
    let scratch = interrupt::scratch()?;
    let mut verilator = Tool::VERILATOR.command()?;
    // Without its top module it stops after parsing.
    verilator.args(["--lint-only", "--top-module", "renorm_none"]).args(verilator::LENIENT_FLAGS);
    for (index, unit) in units.iter().enumerate() {
        let name = format!("{index}.sv");
        fs::write(scratch.path().join(&name), &unit.text).at(scratch.path())?;
        verilator.arg(name);
    }
    let Err(failure) = process::attempt(&mut verilator, scratch.path(), verilator::LOG)? else {
        return Ok(None);
    };
    let is_of_syntax = |line: &&str| line.contains("syntax error") || line.contains("Unexpected '");
    let errors = failure.text.lines().filter(|line| line.starts_with("%Error"));
    let Some((file, line)) = errors.filter(is_of_syntax).find_map(verilator::place) else {
        return Ok(None);
    };
    Ok(units.iter().enumerate().find_map(|(index, unit)| {
        let mut tokens = verilog::tokens(&unit.text);
        Some((index, tokens.position(|token| token.file == file && token.line >= line)?))
    }))
}
