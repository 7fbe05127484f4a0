//! Runs real command lines on generated samples, so the demo is also a tutorial.

mod samples;

use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;

use clap::Parser;

use crate::cli::destination::print;
use crate::cli::question::Question;
use crate::io::replace_file;
use crate::{Error, Result};

/// Every job on built-in samples, with pictures
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  farpoint demo --dir tour")]
pub(crate) struct Args {
    /// The folder for the samples and pictures
    #[arg(long, default_value = "farpoint-demo")]
    dir: PathBuf,
}

/// The name of each picture, and the words that make it. A word that names a sample stands for its file.
const JOBS: &[(&str, &str)] = &[
    ("voronoi", "voronoi towns.csv"),
    ("within", "voronoi weather-stations.csv --within country.geojson"),
    ("farthest", "voronoi towns.csv --farthest"),
    ("remove", "voronoi stations.csv --remove 3"),
    ("order", "voronoi stations.csv --order 2"),
    ("delaunay", "delaunay towns.csv"),
    ("hull", "hull towns.csv"),
    ("enclose", "enclose towns.csv"),
    ("segment-hull", "hull wires.csv"),
    ("segment-farthest", "voronoi wires.csv --farthest"),
    ("segment-farthest-linf", "voronoi wires.csv --farthest --metric linf"),
    ("segment-enclose", "enclose wires.csv --metric linf --group-by net"),
    ("lec", "lec towns.csv --within island.wkt --top 3"),
    ("roads", "lec roads.wkt --shapes whole --within island.wkt --inside --top 3"),
    ("features", "voronoi village.wkt --shapes whole"),
    ("world", "voronoi capitals.csv"),
    ("remotest", "lec capitals.csv --top 3"),
    ("inscribe", "inscribe island.wkt"),
    ("centerline", "centerline river.wkt"),
    ("skeleton", "skeleton plot.wkt"),
    ("floor-plan", "skeleton floor-plan.wkt"),
    ("roundness", "roundness bearing.csv --polar --nominal 12.5 --filter 150"),
];

pub(crate) fn run(Args { dir }: &Args) -> Result<()> {
    let say = |line: String| print(format!("{line}\n").as_bytes());
    fs::create_dir_all(dir)
        .map_err(|error| Error::from(error).in_writing().in_file(dir.display()))?;
    let samples = samples::all();
    for (name, content) in &samples {
        replace_file(dir.join(name), |out| Ok(out.write_all(content.as_bytes())?))?;
    }
    for (picture, words) in JOBS {
        let resolve = |word: &str| match samples.iter().any(|(name, _)| *name == word) {
            true => dir.join(word).into_os_string(),
            false => word.into(),
        };
        let mut words: Vec<OsString> =
            ["farpoint"].into_iter().chain(words.split(' ')).map(resolve).collect();
        say(format!("$ {}", words.join(" ".as_ref()).display()))?;
        execute(&words)?;
        let picture = dir.join(picture).with_extension("svg");
        words.extend(["-o".into(), picture.clone().into()]);
        execute(&words)?;
        say(format!("Picture, with -o: {}\n", picture.display()))?;
    }
    Ok(())
}

fn execute(words: &[OsString]) -> Result<()> {
    crate::cli::run::run(&Question::try_parse_from(words).map_err(Error::options)?)
}
