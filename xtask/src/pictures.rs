//! Keeps the pictures in the docs equal to what the product draws.

use std::fs;

use crate::shell::{Result, cargo, output, root, scratch};

/// Each file in `docs/pictures` is compared with, or replaced by, the demo's picture of the same name.
pub(crate) fn run(update: bool) -> Result {
    let drawn = scratch("pictures")?;
    output(cargo(&["run", "--quiet", "--package", "farpoint", "--", "demo", "--dir"]).arg(&drawn))?;
    for entry in fs::read_dir(root().join("docs/pictures"))? {
        let entry = entry?;
        let name = entry.file_name();
        let fresh = fs::read(drawn.join(&name))
            .map_err(|_| format!("the demo draws no {}", name.display()))?;
        if update {
            fs::write(entry.path(), fresh)?;
        } else if fs::read(entry.path())? != fresh {
            return Err(
                format!("{} is stale; run cargo xtask pictures --update", name.display()).into()
            );
        }
    }
    println!("The pictures are current.");
    Ok(())
}
