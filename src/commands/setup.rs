//! `renorm setup`.

use crate::error::Result;
use crate::output::{note, print};

pub fn run() -> Result<()> {
    let folder = renorm_flow::setup::install_with_warnings(
        |pins| note(format!("Installing {}", pins.join(" "))),
        note,
    )?;
    print(format!("The tools are in {}", folder.display()))
}
