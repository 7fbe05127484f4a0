//! Keeps the pictures in the docs equal to what the product draws.

use std::fs;

use crate::shell::{Result, cargo, output, root, scratch};
use crate::signs;

/// Where each picture of the demo is kept. That of a crate is on its front page.
const KEPT: [(&str, &str); 15] = [
    ("remove", "crates/dcel/picture.svg"),
    ("farthest", "crates/fvd-constspace/picture.svg"),
    ("skeleton", "crates/voronoi-convex/picture.svg"),
    ("order", "crates/voronoi-general/picture.svg"),
    ("features", "crates/voronoi-segments/picture.svg"),
    ("segment-farthest", "crates/segment-hull/picture.svg"),
    ("lec", "crates/lec/picture.svg"),
    ("roundness", "crates/roundness/picture.svg"),
    ("world", "crates/voronoi-globe/picture.svg"),
    ("within", "crates/farpoint-io/picture.svg"),
    ("voronoi", "crates/farpoint/picture.svg"),
    ("segment-hull", "docs/pictures/segment-hull.svg"),
    ("roads", "docs/pictures/roads.svg"),
    ("inscribe", "docs/pictures/inscribe.svg"),
    ("centerline", "docs/pictures/centerline.svg"),
];

/// Each picture is compared with, or replaced by, a fresh one.
pub(crate) fn run(update: bool) -> Result {
    let drawn = scratch("pictures")?;
    output(cargo(&["run", "--quiet", "--package", "farpoint", "--", "demo", "--dir"]).arg(&drawn))?;
    let mut pictures = vec![("crates/predicates/picture.svg", signs::picture())];
    for (name, path) in KEPT {
        pictures.push((path, fs::read_to_string(drawn.join(name).with_extension("svg"))?));
    }
    for (path, fresh) in pictures {
        if update {
            fs::write(root().join(path), fresh)?;
        } else if fs::read_to_string(root().join(path)).ok() != Some(fresh) {
            return Err(format!("{path} is stale; run cargo xtask pictures --update").into());
        }
    }
    println!("The pictures are current.");
    Ok(())
}
