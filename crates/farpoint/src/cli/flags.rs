//! The flags that all commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::io::{Crs, DecimalMark, Encoding, ReadOptions, Unit};
use crate::{Metric, Options, Output, Shapes};

#[derive(Args, Clone, Debug)]
pub(crate) struct Common {
    /// A table, a GIS layer or an array, in any format that is read; - is standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) input: InputFlags,
    #[command(flatten)]
    pub(crate) output: OutputFlags,
    /// Use at most this many threads; it never changes the answer
    #[arg(long, value_name = "N", value_parser = parse_count, help_heading = "Running")]
    pub(crate) threads: Option<NonZeroUsize>,
    /// Seed the random orders; it never changes the answer
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Running")]
    pub(crate) seed: u64,
    /// Print the seconds of each phase on standard error
    #[arg(long, help_heading = "Running")]
    pub(crate) timing: bool,
}

impl Common {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default().with_seed(self.seed);
        options.shapes = self.input.shapes;
        options.clip = self.output.clip;
        options.tolerance = self.output.tolerance;
        options
    }
}

// The commands that take segments also take a metric.
#[derive(Args, Clone, Debug)]
pub(crate) struct WithMetric {
    /// How distance is measured: l2, l1, linf (a square disk), or any number p from 1
    #[arg(long, value_name = "M", default_value = "l2", allow_negative_numbers = true)]
    pub(crate) metric: Metric,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputFlags {
    /// The coordinate columns, by name or by position from 1: two for points, four for segments, one of WKT
    #[arg(long, value_name = "A,B[,C,D]", value_delimiter = ',')]
    pub(crate) columns: Vec<String>,
    /// The column or property that names each site [default: one called name or id]
    #[arg(long, value_name = "COLUMN")]
    pub(crate) name: Option<String>,
    /// The layer or sheet, where the file has several
    #[arg(long, value_name = "NAME")]
    pub(crate) layer: Option<String>,
    /// The coordinate system of a file that does not state one, such as EPSG:27700
    #[arg(long, value_name = "CODE", value_parser = parse_system)]
    pub(crate) crs: Option<Crs>,
    /// Leave out rows that have no coordinates; the others keep their numbers
    #[arg(long)]
    pub(crate) skip_missing: bool,
    /// Coordinates are longitude and latitude in degrees
    #[arg(long, conflicts_with = "planar")]
    pub(crate) lonlat: bool,
    /// Coordinates are in a plane, whatever the file suggests
    #[arg(long)]
    pub(crate) planar: bool,
    /// What lines and polygons stand for; in voronoi and lec, whole makes each feature one site, and polygons solid [default: their vertices, but in voronoi, hull and enclose lines are their segments]
    #[arg(long, value_name = "PARTS", value_parser = one_of(SHAPES))]
    pub(crate) shapes: Option<Shapes>,
    /// The decimal mark, where a number such as 1,234 could be read either way
    #[arg(long, value_name = "MARK", value_parser = one_of(MARKS))]
    pub(crate) decimal: Option<DecimalMark>,
    /// Whether a first row of numbers, such as pandas' 0,1, is a header
    #[arg(long, value_name = "ANSWER", value_parser = one_of(ANSWERS))]
    pub(crate) header: Option<bool>,
    /// The text encoding, such as windows-1251 [default: UTF-8, UTF-16 or windows-1252, as found]
    #[arg(long, value_name = "LABEL")]
    pub(crate) encoding: Option<Encoding>,
    /// The input is raw little-endian doubles, whatever its name
    #[arg(long)]
    pub(crate) raw: bool,
}

impl InputFlags {
    /// How to read the sites, with no attributes.
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options =
            self.shared_options().with_columns(&self.columns).with_crs(self.crs.clone());
        (options.name, options.layer) = (self.name.clone(), self.layer.clone());
        options.with_skip_missing(self.skip_missing).with_raw(self.raw)
    }

    /// How to read a region.
    pub(crate) fn region_options(&self, layer: Option<&str>) -> ReadOptions {
        // GeoJSON that states no system is in degrees, so it must not be given a projected one.
        let mut options =
            self.shared_options().with_crs(self.crs.clone().filter(Crs::is_geographic));
        options.layer = layer.map(String::from);
        options
    }

    fn shared_options(&self) -> ReadOptions {
        let options = ReadOptions::default().with_attributes(None::<&str>);
        let options = options.with_planar(self.planar).with_lonlat(self.lonlat);
        options.with_decimal(self.decimal).with_encoding(self.encoding).with_header(self.header)
    }
}

#[derive(Args, Clone, Debug)]
pub(crate) struct RegionLayer {
    /// The layer of the region, where its file has several
    #[arg(long, value_name = "NAME", requires = "within")]
    pub(crate) within_layer: Option<String>,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputFlags {
    /// What to write [default: the extension of -o, or text]
    #[arg(long, value_parser = one_of(Output::all().map(|one| (one.name(), one.alias(), one))))]
    pub(crate) format: Option<Output>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// The window for cells and pictures [default: the input with a margin]
    #[arg(long, value_name = "XMIN,YMIN,XMAX,YMAX", value_parser = parse_window, allow_hyphen_values = true)]
    pub(crate) clip: Option<[f64; 4]>,
    /// How far an exported curve may be from the true one, on the globe in metres [default: 1/10000 of the window]
    #[arg(long, value_name = "D", value_parser = parse_positive)]
    pub(crate) tolerance: Option<f64>,
}

/// A word that a flag takes, its other spelling, and what it stands for.
pub(crate) type Choice<T> = (&'static str, &'static str, T);

const SHAPES: [Choice<Shapes>; 3] = [
    ("vertices", "vertices", Shapes::Vertices),
    ("segments", "segments", Shapes::Segments),
    ("whole", "whole", Shapes::Whole),
];
const ANSWERS: [Choice<bool>; 2] = [("yes", "true", true), ("no", "false", false)];
const MARKS: [Choice<DecimalMark>; 2] =
    [("point", "point", DecimalMark::Point), ("comma", "comma", DecimalMark::Comma)];

/// Parses one of some words, which the help and the completions list.
pub(crate) fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = Choice<T>>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    let words = choices.iter().map(|&(name, alias, _)| PossibleValue::new(name).alias(alias));
    PossibleValuesParser::new(words).try_map(move |word| {
        let chosen = choices.iter().find(|(name, alias, _)| word == *name || word == *alias);
        chosen.map(|&(.., value)| value).ok_or("not a possible value")
    })
}

pub(crate) fn parse_count(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "give a whole number from 1")
}

pub(crate) fn parse_positive(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&value: &f64| value > 0.0 && value.is_finite())
        .ok_or("give a number above zero")
}

/// A number above zero, perhaps with a unit after it.
pub(crate) fn parse_length(text: &str) -> Result<(f64, Option<Unit>), &'static str> {
    let (number, name) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    match Unit::named(name).filter(|unit| unit.nanometres().is_some()) {
        None if !name.is_empty() => {
            Err("give a number above zero, alone or with a unit such as mm, um or in")
        }
        unit => Ok((parse_positive(number.trim())?, unit)),
    }
}

fn parse_system(text: &str) -> Result<Crs, &'static str> {
    let is_usable = |crs: &Crs| crs.is_stated() && (crs.is_known() || crs.code().is_some());
    Some(Crs::named(text))
        .filter(is_usable)
        .ok_or("give a code such as EPSG:27700, or a definition in WKT")
}

pub(crate) fn parse_window(text: &str) -> Result<[f64; 4], &'static str> {
    let numbers = text
        .split(',')
        .map(|part| part.trim().parse().ok().filter(|value: &f64| value.is_finite()));
    match numbers.collect::<Option<Vec<f64>>>().as_deref() {
        Some(&[left, bottom, right, top]) if left < right && bottom < top => {
            Ok([left, bottom, right, top])
        }
        _ => Err(
            "give four numbers, each minimum below its maximum; across the antimeridian, run on past 180",
        ),
    }
}
