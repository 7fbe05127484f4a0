//! Runs criterion, and turns its results into a table of ratios.

use std::collections::BTreeMap;
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::shell::{self, Result, cargo, command, scratch, target_directory};

/// For each group, the seconds of each entry.
type Timings = BTreeMap<String, BTreeMap<String, f64>>;

pub(crate) fn run(filter: Option<&str>, peers: bool) -> Result {
    let mut bench = cargo(&["bench", "--package", "benches", "--", "--noplot", "--quiet"]);
    if peers {
        bench.env("PYTHON_PEER", python_peer()?).env("CGAL_PEER", cgal_peer()?);
    }
    shell::run(&mut cargo(&["build", "--release", "--package", "farpoint"]))?;
    let binary = target_directory()?.join(format!("release/farpoint{EXE_SUFFIX}"));
    // A folder of its own, so that every figure in the table is from this one run.
    let results = scratch("bench")?;
    shell::run(bench.args(filter).env("FARPOINT", binary).env("CRITERION_HOME", &results))?;
    let mut timings = Timings::new();
    for group in fs::read_dir(results)? {
        for entry in fs::read_dir(group?.path())? {
            let (group, name, seconds) = read_entry(&entry?.path().join("new"))?;
            timings.entry(group).or_default().insert(name, seconds);
        }
    }
    if timings.is_empty() {
        return Err("no benchmark matches".into());
    }
    print!("\n{}", table(&timings));
    Ok(())
}

fn python_peer() -> Result<String> {
    let python = shell::python();
    shell::run(&mut command(&python, &["-c", "import numpy, scipy, shapely"]))
        .map_err(|error| format!("{error}; --peers needs `pip install numpy scipy shapely`"))?;
    Ok(python)
}

fn cgal_peer() -> Result<PathBuf> {
    let program = scratch("peers")?.join("cgal");
    // CGAL's filters count on each operation being rounded by itself.
    let flags = "-std=c++17 -O3 -DNDEBUG -march=native -frounding-math -ffp-contract=off";
    let mut compile = command("g++", &["benches/peers/cgal.cpp", "-lmpfr", "-lgmp", "-o"]);
    shell::run(compile.arg(&program).args(flags.split(' '))).map_err(|error| {
        format!("{error}; --peers needs `apt install g++ libcgal-dev libboost-dev`")
    })?;
    Ok(program)
}

/// An entry's group, name and fastest sample. Noise only ever adds time, so the fastest is the steadiest.
fn read_entry(folder: &Path) -> Result<(String, String, f64)> {
    let read = |name: &str| -> Result<Value> {
        Ok(serde_json::from_slice(&fs::read(folder.join(name))?)?)
    };
    let (names, sample) = (read("benchmark.json")?, read("sample.json")?);
    let numbers =
        |key: &str| sample[key].as_array().into_iter().flatten().filter_map(Value::as_f64);
    let fastest = numbers("times")
        .zip(numbers("iters"))
        .map(|(time, count)| time / count)
        .fold(f64::INFINITY, f64::min);
    let text = |key: &str| names[key].as_str().unwrap_or_default().to_owned();
    Ok((text("group_id"), text("function_id"), fastest / 1e9))
}

fn table(timings: &Timings) -> String {
    let mut table =
        String::from("| Job | farpoint | Time of others, as a multiple of that |\n|---|--:|---|\n");
    for (group, entries) in timings {
        let Some(ours) = entries.get("farpoint") else { continue };
        let others = entries.iter().filter(|(name, _)| *name != "farpoint");
        let ratios: Vec<String> =
            others.map(|(name, seconds)| format!("{name} {:.2}x", seconds / ours)).collect();
        table += &format!("| {group} | {:.3} ms | {} |\n", ours * 1e3, ratios.join(", "));
    }
    table
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_slower_peer_has_a_ratio_above_one() {
        let entries = [("farpoint".into(), 0.002), ("geo".into(), 0.005)].into();
        assert!(
            super::table(&[("hull".into(), entries)].into())
                .ends_with("| hull | 2.000 ms | geo 2.50x |\n")
        );
    }
}
