//! The lane packer, in front of the M-coder's encoders.

use crate::faults::plant;
use crate::support::{Finished, Sandbox};

fn verify(sandbox: &Sandbox, core: &str, [lanes, slots, run]: [u32; 3], more: &str) -> Finished {
    let module = format!("rn_{}", core.replace('-', "_"));
    sandbox.run(&format!(
        "verify {core} --param LANES=1 --case random --top packed_encoder -DCORE={module} \
         -DWIDE={lanes} -DSLOTS={slots} -DRUN={run} --rtl packed.v {more}"
    ))
}

fn sandbox() -> Sandbox {
    Sandbox::new().with_files("tests/data/packer")
}

#[test]
fn packed_lanes_code_to_the_same_bytes() {
    verify(&sandbox(), "mcoder-enc", [2, 3, 8], "").exits(0).prints("pass");
}

#[test]
fn sweep_so_they_do_in_other_shapes_and_not_with_a_fault() {
    let sandbox = sandbox();
    verify(&sandbox, "mcoder-engine", [6, 32, 32], "").exits(0);
    verify(&sandbox, "mcoder-engine", [4, 1, 4], "").exits(0);
    plant(&sandbox, "mcoder/rn_mcoder_packer", "quad[1], quad[2]", "quad[2], quad[1]");
    verify(&sandbox, "mcoder-enc", [2, 3, 8], "faulty.v").exits(1).complains("wrong b");
}
