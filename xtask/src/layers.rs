//! The layer order, enforced.

use serde_json::Value;

use crate::modules;
use crate::shell::{Result, metadata};

/// A crate may depend only on those before it. Tests and examples may use any.
pub(crate) const LAYERS: [&str; 13] = [
    "predicates",
    "dcel",
    "fvd-constspace",
    "voronoi-convex",
    "voronoi-general",
    "voronoi-segments",
    "segment-hull",
    "lec",
    "roundness",
    "voronoi-globe",
    "farpoint-io",
    "farpoint",
    "farpoint-py",
];

/// Members that are no part of the product.
const TOOLS: [&str; 4] = ["benches", "crosscheck", "oracle", "xtask"];

/// Libraries that we compare ourselves with, and so must not lean on.
const PEERS: [&str; 4] = ["delaunator", "geo", "robust", "spade"];

pub(crate) fn run() -> Result {
    let faults = [faults(&metadata()?), modules::faults(&LAYERS)?].concat();
    if !faults.is_empty() {
        return Err(faults.join("\n").into());
    }
    println!("Every dependency follows the layer order, and no modules import each other.");
    Ok(())
}

fn faults(metadata: &Value) -> Vec<String> {
    let layer = |name: &str| LAYERS.iter().position(|&layer| layer == name);
    let mut faults = Vec::new();
    for package in metadata["packages"].as_array().into_iter().flatten() {
        let name = package["name"].as_str().unwrap_or_default();
        let Some(own) = layer(name) else {
            faults.extend(
                (!TOOLS.contains(&name)).then(|| format!("{name} has no place in the layer order")),
            );
            continue;
        };
        let dependencies = package["dependencies"].as_array().into_iter().flatten();
        for other in dependencies
            .filter(|other| other["kind"] != "dev")
            .filter_map(|other| other["name"].as_str())
        {
            if layer(other).is_some_and(|layer| layer >= own)
                || TOOLS.contains(&other)
                || PEERS.contains(&other)
            {
                faults.push(format!("{name} must not depend on {other}"));
            }
        }
    }
    faults
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::faults;

    #[test]
    fn only_upward_and_peer_dependencies_of_the_product_are_faults() {
        let needs = |name: &str, kind: Option<&str>| json!({"name": name, "kind": kind});
        let dependencies = [
            needs("predicates", None),
            needs("lec", Some("dev")),
            needs("roundness", Some("build")),
            needs("spade", None),
            needs("oracle", None),
        ];
        let metadata = json!({"packages": [{"name": "dcel", "dependencies": dependencies}, {"name": "utils"}, {"name": "xtask"}]});
        assert_eq!(
            faults(&metadata),
            [
                "dcel must not depend on roundness",
                "dcel must not depend on spade",
                "dcel must not depend on oracle",
                "utils has no place in the layer order"
            ]
        );
    }
}
