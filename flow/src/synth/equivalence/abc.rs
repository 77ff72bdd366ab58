//! Asks the ABC inside Yosys whether a circuit's output can rise.

use std::fs;
use std::time::Duration;

use super::verdict::{Claim, Verdict};
use crate::cache::Key;
use crate::{IoContext, Result, Tool, process};

/// For the search of an invariant.
const SECONDS: u32 = 15;
/// For a whole run. In a large design ABC may go on sorting signals for hours.
const LIMIT: Duration = Duration::from_secs(45);
const GAVE_UP: &str = "gave-up";

/// Yosys starts ABC only to map some logic, and wants that back.
const YOSYS_SCRIPT: &str = "read_verilog <<END\n\
                            module pretext (input a, b, output y); assign y = a & b; endmodule\n\
                            END\ntechmap\nabc -script abc\n";

/// With `merges`, it first merges the signals that induction shows to be equal. The claim's last
/// latch must be spare.
pub fn solve(Claim { mut circuit, start, fails }: Claim, merges: bool) -> Result<Verdict> {
    // ABC takes no circuit without a latch.
    let spare = circuit.next.len() - 1;
    circuit.next[spare] = fails;
    let circuit = &circuit.aiger(start, circuit.latch(spare));
    let merge = if merges { "lcorr\nscorr\n" } else { "" };
    // ABC's messages are lost in the WebAssembly build, so its results go to files.
    let script = format!(
        "write_blif pretext.blif\nread_aiger circuit.aig\nstrash\nzero\nscleanup\n{merge}dc2\n\
         write_aiger reduced.aig\npdr -T {SECONDS}\nwrite_status status\nwrite_cex -a inputs\n\
         read_blif pretext.blif\nstrash\nmap\n"
    );
    let key = Key::new("equivalence").with(Tool::YOSYS.identity()?).with(&script).with(circuit);
    let folder = key.get_or_build(|folder| -> Result<()> {
        fs::write(folder.join("circuit.aig"), circuit).at(folder)?;
        fs::write(folder.join("abc"), &script).at(folder)?;
        fs::write(folder.join("script.ys"), YOSYS_SCRIPT).at(folder)?;
        if !process::run_within(Tool::YOSYS.command()?.arg("script.ys"), folder, "log", LIMIT)? {
            fs::write(folder.join(GAVE_UP), "").at(folder)?;
        }
        Ok(())
    })?;
    if folder.join(GAVE_UP).exists() {
        return Ok(Verdict::Unknown);
    }
    let read = |name: &str| process::read(folder.join(name));
    if is_constant_zero(&read("reduced.aig")?) {
        return Ok(Verdict::Proved);
    }
    Ok(match read("status")?.split_whitespace().next() {
        Some("snl_UNSAT") => Verdict::Proved,
        // The first line holds the latches.
        Some("snl_SAT") => {
            let inputs = read("inputs")?.lines().skip(1).map(bits).collect();
            Verdict::Refuted { state: start.to_vec(), inputs }
        }
        _ => Verdict::Unknown,
    })
}

/// No latch, one output, no gate, and the output's literal is false.
fn is_constant_zero(aiger: &str) -> bool {
    aiger.split_whitespace().skip(3).take(4).eq(["0", "1", "0", "0"])
}

fn bits(line: &str) -> Vec<bool> {
    line.bytes().take_while(u8::is_ascii_digit).map(|digit| digit == b'1').collect()
}
