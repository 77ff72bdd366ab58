//! Proves that a fault changes nothing, by sequential equivalence checking in ABC.
//!
//! Both copies of the design power up with zeros and a reset. Then every input, reset included, and
//! every word read from a RAM is free. The copies must agree for ever on their handshakes, on each
//! beat that they offer, and on what they give their RAMs.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use super::wrapper::{OBSERVED_TOP, SELECT_BITS};
use crate::cache::Key;
use crate::{IoContext, Result, Tool, cache, process};

/// For the search of an invariant, where induction on equal signals is not enough.
const SECONDS: u32 = 10;
/// For a whole proof. In a large design ABC may go on sorting signals for hours.
const LIMIT: Duration = Duration::from_secs(60);
const GAVE_UP: &str = "gave-up";

/// A circuit whose output rises when the design with the selected fault differs from that with none.
pub struct Miter(PathBuf);

impl Miter {
    /// `planted` is module `faulty` as RTLIL, and `observer` wraps it.
    pub fn new(planted: &str, observer: &str) -> Result<Self> {
        let script = format!(
            "read_rtlil planted.il\nread_verilog observer.v\nhierarchy -top {OBSERVED_TOP}\nproc\nflatten\n\
             memory_map -rom-only\ndffunmap\nexpose -evert t:$mem_v2\ntechmap\nopt_expr -mux_bool -mux_undef\n\
             opt_merge\nsetundef -zero -undriven -init\nopt_expr\nrename -hide\nopt_clean -purge\n\
             rename {OBSERVED_TOP} bad\ncopy bad good\ndelete -port good/mutant\n\
             cd good\nconnect -set mutant 0\ncd\nwrite_rtlil copies.il\n"
        );
        let key = Key::new("mutants").with(Tool::YOSYS.identity()?).with(abc_script(""));
        let folder = key.with(planted).with(observer).with(&script).get_or_build(|folder| {
            for (name, text) in [("planted.il", planted), ("observer.v", observer)] {
                fs::write(folder.join(name), text).at(folder)?;
            }
            fs::write(folder.join("script.ys"), &script).at(folder)?;
            process::run(Tool::YOSYS.command()?.arg("script.ys"), folder, "log")
        })?;
        Ok(Self(folder))
    }

    pub fn is_proved(&self, fault: usize) -> Result<bool> {
        let name = format!("proof-{fault}");
        let script = format!(
            "read_rtlil copies.il\ndelete -port bad/mutant\ncd bad\nconnect -set mutant {SELECT_BITS}'d{fault}\ncd\n\
             miter -equiv -flatten good bad miter\nhierarchy -top miter\ntechmap\nabc -dff -script {name}/abc\n"
        );
        cache::build_once(&self.0.join(&name), |folder| -> Result<()> {
            fs::write(folder.join("abc"), abc_script(&name)).at(folder)?;
            let (file, log) = (format!("{name}/script.ys"), format!("{name}/log"));
            fs::write(self.0.join(&file), &script).at(folder)?;
            if !process::run_within(Tool::YOSYS.command()?.arg(file), &self.0, &log, LIMIT)? {
                fs::write(folder.join(GAVE_UP), "").at(folder)?;
            }
            Ok(())
        })?;
        if self.0.join(&name).join(GAVE_UP).exists() {
            return Ok(false);
        }
        let read = |file: &str| {
            let path = self.0.join(&name).join(file);
            fs::read(&path).at(&path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
        };
        Ok(is_constant_zero(&read("reduced.aig")?) || read("status")?.starts_with("snl_UNSAT"))
    }
}

/// ABC's messages are lost in the WebAssembly build, so its results go to files in `folder`.
fn abc_script(folder: &str) -> String {
    format!(
        "strash\nlcorr\nscorr\ndc2\nwrite_aiger {folder}/reduced.aig\npdr -T {SECONDS}\nwrite_status {folder}/status\nmap\n"
    )
}

/// No latch, one output, no gate, and the output's literal is false.
fn is_constant_zero(aiger: &str) -> bool {
    aiger.split_whitespace().skip(3).take(4).eq(["0", "1", "0", "0"])
}
