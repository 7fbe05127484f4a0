//! The flags that all commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;
use predicates::{Point, Rect};
use segment_hull::Metric;

#[derive(Args, Clone, Debug)]
pub(crate) struct Common {
    /// A table, WKT, GeoJSON, JSON pairs, .npy or .f64 file; - is standard input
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
    /// Each thread has a stack, so in constant space there is one, however many cores there are.
    pub(crate) fn limited(&self, constant_space: bool) -> Self {
        let threads = if constant_space { Some(NonZeroUsize::MIN) } else { self.threads };
        Self { threads, ..self.clone() }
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

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputFlags {
    /// The coordinate columns, by name or by position from 1: two for points, four for segments
    #[arg(long, value_name = "A,B[,C,D]", value_delimiter = ',')]
    pub(crate) columns: Vec<String>,
    /// The column or property that names each site [default: one called name or id]
    #[arg(long, value_name = "COLUMN")]
    pub(crate) name: Option<String>,
    /// Coordinates are longitude and latitude in degrees
    #[arg(long, conflicts_with = "planar")]
    pub(crate) lonlat: bool,
    /// Coordinates are in a plane, whatever the file suggests
    #[arg(long)]
    pub(crate) planar: bool,
    /// What lines and polygons stand for [default: lines their segments, polygons their vertices]
    #[arg(long, value_name = "PARTS")]
    pub(crate) shapes: Option<Parts>,
    /// The decimal mark, where a number such as 1,234 could be read either way
    #[arg(long, value_name = "MARK")]
    pub(crate) decimal: Option<DecimalMark>,
    /// The text encoding, such as windows-1251 [default: UTF-8, UTF-16 or windows-1252, as found]
    #[arg(long, value_name = "LABEL", value_parser = parse_encoding)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// The input is raw little-endian doubles, whatever its name
    #[arg(long)]
    pub(crate) raw: bool,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputFlags {
    /// What to write [default: the extension of -o, or text]
    #[arg(long)]
    pub(crate) format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// The window for cells and pictures [default: the input with a margin]
    #[arg(long, value_name = "XMIN,YMIN,XMAX,YMAX", value_parser = parse_rect, allow_hyphen_values = true)]
    pub(crate) clip: Option<Rect>,
    /// How far an exported curve may be from the true one [default: 1/10000 of the window]
    #[arg(long, value_name = "D", value_parser = parse_positive)]
    pub(crate) tolerance: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[value(alias = "txt")]
    Text,
    Json,
    Geojson,
    Csv,
    Svg,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Parts {
    Vertices,
    Segments,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}

fn parse_encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("not a known encoding; try windows-1252 or utf-16le")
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

fn parse_rect(text: &str) -> Result<Rect, &'static str> {
    let numbers = text
        .split(',')
        .map(|part| part.trim().parse().ok().filter(|value: &f64| value.is_finite()));
    match numbers.collect::<Option<Vec<f64>>>().as_deref() {
        Some(&[left, bottom, right, top]) if left < right && bottom < top => {
            Ok(Rect { min: Point::new(left, bottom), max: Point::new(right, top) })
        }
        _ => Err("give four numbers, each minimum below its maximum"),
    }
}
