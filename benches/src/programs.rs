//! The `farpoint` binary: on threads, on awkward input, reading, and beside the C++ and Python peers.
//!
//! Each program times itself, and prints the seconds as `farpoint --timing` does. `cargo xtask bench`
//! builds them, and says where they are in `FARPOINT`, `CGAL_PEER` and `PYTHON_PEER`.

use std::fmt::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use criterion::Criterion;
use oracle::structured::even_circle;
use oracle::{Xy, outlines, shapes};
use tempfile::NamedTempFile;

use crate::general::tracks;
use crate::race::{LAYOUTS, Race};

const MILLION: usize = 1_000_000;

pub(crate) fn run(criterion: &mut Criterion) {
    if std::env::var_os("FARPOINT").is_some() {
        threads(criterion);
        cliffs(criterion);
        growth(criterion);
        globe(criterion);
        globe_ties(criterion);
        reading(criterion);
        file_to_file(criterion);
    }
    if std::env::var_os("CGAL_PEER").is_some() {
        foreign(criterion);
    }
}

fn threads(criterion: &mut Criterion) {
    for (job, count) in [("voronoi", MILLION), ("hull", 10 * MILLION), ("enclose", 10 * MILLION)] {
        let name = format!("two threads, {job}, {count:e} uniform");
        Race::new(criterion, &name, || saved(&shapes::uniform(count)))
            .reported("farpoint", |file| phase("compute", &format!("{job} --threads 2"), file))
            .reported("one thread", |file| ours(job, file));
    }
}

fn cliffs(criterion: &mut Criterion) {
    fn moved(change: impl Fn(f64) -> f64) -> Vec<Xy> {
        shapes::uniform(MILLION).into_iter().map(|point| point.map(&change)).collect()
    }
    let shapes: [(&str, &dyn Fn() -> Vec<Xy>); 10] = [
        ("farpoint", &|| shapes::uniform(MILLION)),
        ("ten times as many", &|| shapes::uniform(10 * MILLION)),
        ("sorted", &|| {
            let mut points = shapes::uniform(MILLION);
            points.sort_by(|a, b| a[0].total_cmp(&b[0]));
            points
        }),
        ("spiral", &|| shapes::spiral(MILLION)),
        ("collinear", &|| shapes::shuffled((0..MILLION).map(|i| [i as f64; 2]).collect())),
        ("cocircular", &|| shapes::shuffled(cocircular())[..MILLION].into()),
        ("duplicated", &|| shapes::uniform(MILLION / 10).repeat(10)),
        ("moved by 1e9", &|| moved(|value| value + 1e9)),
        ("scaled by 1e-140", &|| moved(|value| value * 1e-140)),
        ("scaled by 1e140", &|| moved(|value| value * 1e140)),
    ];
    let files = shapes.map(|(name, shape)| (name, std::cell::LazyCell::new(|| saved(&shape()))));
    let mut race = Race::new(criterion, "other input, voronoi, 1e6 uniform", || ());
    for (name, file) in &files {
        race.reported(name, |()| ours("voronoi", file));
    }
}

/// Each job on sites all over the Earth, and beside that in a city and on a graticule.
fn globe(criterion: &mut Criterion) {
    let city = || {
        Vec::from_iter(
            shapes::uniform(MILLION).into_iter().map(|[x, y]| [13.2 + 0.3 * x, 52.4 + 0.2 * y]),
        )
    };
    let graticule = || {
        Vec::from_iter(
            (0..MILLION).map(|it| [(it / 707) as f64 * 0.2544, (it % 707) as f64 * 0.2544 - 89.8]),
        )
    };
    for job in ["voronoi", "lec"] {
        let files =
            || [world(), city(), graticule(), shapes::uniform(MILLION)].map(|sites| saved(&sites));
        let (mut race, words) = (
            Race::new(criterion, &format!("globe, {job}, 1e6 world"), files),
            format!("{job} --lonlat"),
        );
        for (input, name) in ["farpoint", "city", "graticule"].into_iter().enumerate() {
            race.reported(name, |files| ours(&words, &files[input]));
        }
        race.reported("plane", |files| ours(job, &files[3]));
    }
}

/// Input in a city that is full of ties, beside the same numbers read as planar ones.
fn globe_ties(criterion: &mut Criterion) {
    fn along(place: fn(f64) -> Xy) -> NamedTempFile {
        let places = (0..100_000).map(|step| place(f64::from(step) / 1e5));
        saved(&Vec::from_iter(places.map(|[x, y]| [13.2 + 0.3 * x, 52.4 + 0.2 * y])))
    }
    let line = || along(|share| [share; 2]);
    let ring =
        || along(|share| <Xy>::from((std::f64::consts::TAU * share).sin_cos()).map(|it| it / 2.0));
    let buildings = || {
        let building = |it: u32| {
            let [west, south] =
                [13.2 + 1.8e-3 * f64::from(it % 160), 52.4 + 1.1e-3 * f64::from(it / 160)];
            let [east, north] = [west + 1e-3, south + 7e-4];
            format!(
                "POLYGON(({west} {south},{east} {south},{east} {north},{west} {north},{west} {south}))\n"
            )
        };
        written(".wkt", String::from_iter((0..25_600).map(building)).as_bytes())
    };
    let races: [(&str, &str, &dyn Fn() -> NamedTempFile); 4] = [
        ("voronoi", "1e5 on a line", &line),
        ("voronoi", "1e5 on a ring", &ring),
        ("lec", "1e5 on a line", &line),
        ("lec --shapes whole", "25,600 even buildings", &buildings),
    ];
    for (job, input, file) in races {
        Race::new(criterion, &format!("globe, {job}, {input}"), file)
            .reported("farpoint", |file| ours(&format!("{job} --lonlat"), file))
            .reported("plane", |file| ours(job, file));
    }
}

/// Longitudes and latitudes that are uniform over a sphere.
fn world() -> Vec<Xy> {
    shapes::uniform(MILLION)
        .into_iter()
        .map(|[x, y]| [360.0 * x - 180.0, (2.0 * y - 1.0).asin().to_degrees()])
        .collect()
}

/// Outlines of three sizes, so that each ratio is the cost of ten times the corners, or of a tenth.
fn growth(criterion: &mut Criterion) {
    type Outline = fn(usize, u64) -> Vec<Xy>;
    let jobs: [(&str, &str, Outline); 3] = [
        ("skeleton", "coast", outlines::coast),
        ("inscribe", "coast", outlines::coast),
        ("inscribe", "river", outlines::river),
    ];
    for (job, name, outline) in jobs {
        let files = || [100_000, 10_000, MILLION].map(|count| saved(&outline(count, 1)));
        let mut race = Race::new(criterion, &format!("outline growth, {job}, 1e5 {name}"), files);
        for (size, name) in
            ["farpoint", "a tenth of the corners", "ten times the corners"].into_iter().enumerate()
        {
            race.reported(name, |files| ours(job, &files[size]));
        }
    }
}

/// The 1,310,720 integer points of one circle: products of Gaussian primes, each or its conjugate.
fn cocircular() -> Vec<Xy> {
    let once = [[4, 1], [5, 2], [6, 1], [5, 4], [7, 2], [6, 5], [8, 3], [8, 5], [9, 4], [10, 1]];
    let once = once.into_iter().chain([[10, 3], [8, 7], [11, 4], [10, 7]]);
    let mut points: Vec<[i64; 2]> = vec![[1, 0], [0, 1], [-1, 0], [0, -1]];
    for [a, b] in once.chain([[2, 1]; 4]).chain([[3, 2]; 3]) {
        let times = |&[x, y]: &[i64; 2]| [b, -b].map(|b| [x * a - y * b, x * b + y * a]);
        points = points.iter().flat_map(times).collect();
        points.sort_unstable();
        points.dedup();
    }
    points.into_iter().map(|point| point.map(|value| value as f64)).collect()
}

fn reading(criterion: &mut Criterion) {
    const BYTES: usize = 50_000_000;
    let rows: [(&str, &dyn Fn(Xy) -> String); 4] = [
        ("17 digits", &|[x, y]| format!("{x},{y}")),
        ("map coordinates", &|[x, y]| format!("{:.3},{:.3}", 5e5 + 1e4 * x, 4e6 + 1e4 * y)),
        ("decimal commas", &|[x, y]| format!("{:.6};{:.6}", 1e3 * x, 1e3 * y).replace('.', ",")),
        ("four-digit integers", &|[x, y]| format!("{:.0},{:.0}", 1e4 * x, 1e4 * y)),
    ];
    for (name, row) in rows {
        let table = || {
            let (mut text, points) = (String::new(), shapes::uniform(MILLION));
            for &point in points.iter().cycle() {
                writeln!(text, "{}", row(point)).expect("a string takes any text");
                if text.len() >= BYTES {
                    break;
                }
            }
            written(".csv", text.as_bytes())
        };
        Race::new(criterion, &format!("read 50 MB of CSV, {name}"), table)
            .reported("farpoint", |file| phase("read", "enclose --threads 1", file));
    }
}

/// Whole commands on one thread, beside the one that writes only a summary.
fn file_to_file(criterion: &mut Criterion) {
    let whole = |words: &str, file: &NamedTempFile| {
        let start = Instant::now();
        ours(words, file);
        start.elapsed()
    };
    for (name, shape) in LAYOUTS {
        let files = || {
            let points = shape(MILLION);
            let table = String::from_iter(points.iter().map(|[x, y]| format!("{x},{y}\n")));
            [saved(&points), written(".csv", table.as_bytes()), saved(&shape(MILLION / 10))]
        };
        let mut race = Race::new(criterion, &format!("file to file, 1e6 {name}"), files);
        for (entry, words, input) in [
            ("farpoint", "voronoi", 0),
            ("JSON", "voronoi --format json", 0),
            ("CSV to GeoJSON", "voronoi --format geojson", 1),
            ("CSV to FlatGeobuf", "voronoi --format fgb", 1),
            ("CSV to GeoParquet", "voronoi --format parquet", 1),
            ("order 10 of 1e5", "voronoi --order 10", 2),
        ] {
            race.reported(entry, |files| whole(words, &files[input]));
        }
    }
}

fn foreign(criterion: &mut Criterion) {
    let mut race = |name: &str, job: &str, peer: &str, their_job: &str, shape: fn() -> Vec<Xy>| {
        let program = if matches!(peer, "CGAL" | "Boost") { "CGAL_PEER" } else { "PYTHON_PEER" };
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/geos_qhull.py");
        let mut words = vec![their_job];
        words.splice(0..0, (program == "PYTHON_PEER").then_some(script));
        Race::new(criterion, &format!("peers, {job}, {name}"), || saved(&shape()))
            .reported("farpoint", |file| ours(job, file))
            .reported(peer, |file| phase_of("compute", program, &words, file));
    };
    race("1e6 uniform", "voronoi", "CGAL", "voronoi", || shapes::uniform(MILLION));
    race("1e6 clusters", "voronoi", "CGAL", "voronoi", || shapes::clusters(MILLION));
    race("1e6 grid", "voronoi", "CGAL", "voronoi", || shapes::grid(MILLION));
    race("1e6 spiral", "voronoi", "CGAL", "voronoi", || shapes::spiral(MILLION));
    race("1e6 tracks", "voronoi", "CGAL", "voronoi", || tracks(MILLION));
    race("1e6 ellipse", "delaunay", "CGAL", "delaunay", || shapes::ellipse(MILLION));
    race("1e5 rounded ellipse", "delaunay", "CGAL", "delaunay", || integer_polygon(100_000));
    race("1e5 even circle", "delaunay", "CGAL", "delaunay", || even_circle(100_000));
    race("1e7 uniform", "enclose", "CGAL", "enclose", || shapes::uniform(10 * MILLION));
    race("1e6 ellipse", "enclose", "CGAL", "enclose", || shapes::ellipse(MILLION));
    race("1e6 even circle", "enclose", "CGAL", "enclose", || even_circle(MILLION));
    race("1e4 ellipse", "voronoi --remove 0", "CGAL", "remove", || {
        hub(shapes::ellipse(10_000).into_iter().map(|[x, y]| [0.6 * x, y]).collect())
    });
    race("1e3 profile", "voronoi --remove 0", "CGAL", "remove", || hub(shapes::profile(1000)));
    race("1e3 even circle", "voronoi --remove 0", "CGAL", "remove", || hub(even_circle(1000)));
    race("1e5 sides", "skeleton", "Boost", "skeleton", || integer_polygon(100_000));
    race("1e5 coast", "skeleton", "Boost", "skeleton", || outlines::coast(100_000, 1));
    race("1e5 comb", "skeleton", "Boost", "skeleton", || outlines::comb(25_000, 0));
    race("1e5 coast", "inscribe", "GEOS", "inscribed_circle", || outlines::coast(100_000, 1));
    race("1e4 river", "inscribe", "GEOS", "inscribed_circle", || outlines::river(10_000, 1));
    race("1e3 comb", "inscribe", "GEOS", "inscribed_circle", || outlines::comb(250, 0));
    race("1e3 even circle", "voronoi --farthest", "Qhull", "farthest", || even_circle(1000));
    race("1e5 ellipse", "voronoi --farthest", "Qhull", "farthest", || shapes::ellipse(100_000));
    race("1e6 uniform", "voronoi --farthest", "Qhull", "farthest_of_hull", || {
        shapes::uniform(MILLION)
    });
    race("1e6 globe", "voronoi --lonlat", "Qhull", "spherical", world);
    race("1e6 uniform", "lec", "GEOS", "empty_circle", || shapes::uniform(MILLION));
    race("1e5 spiral", "lec", "GEOS", "empty_circle", || shapes::spiral(100_000));
    race("1e4 grid", "lec", "GEOS", "empty_circle", || shapes::grid(10_000));
}

/// A rim, after a site at its centre.
fn hub(rim: Vec<Xy>) -> Vec<Xy> {
    [vec![[0.0; 2]], rim].concat()
}

/// A convex polygon with about this many corners, all of them 32-bit integers.
fn integer_polygon(count: usize) -> Vec<Xy> {
    let rounded = shapes::ellipse(count).into_iter().map(|point| point.map(|v| (1e9 * v).round()));
    let hull = voronoi_convex::hull(&rounded.collect::<Vec<_>>()).expect("finite points");
    hull.corners().map(Into::into).collect()
}

fn saved(points: &[Xy]) -> NamedTempFile {
    let bytes: Vec<u8> = points.as_flattened().iter().flat_map(|v| v.to_le_bytes()).collect();
    written(".f64", &bytes)
}

fn written(suffix: &str, bytes: &[u8]) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(suffix).expect("a temporary file");
    std::fs::write(&file, bytes).expect("room for a temporary file");
    file
}

fn ours(job: &str, file: &NamedTempFile) -> Duration {
    let name = if job.contains("--remove") { "remove" } else { "compute" };
    phase(name, &format!("{job} --threads 1"), file)
}

fn phase(name: &str, job: &str, file: &NamedTempFile) -> Duration {
    phase_of(name, "FARPOINT", &job.split(' ').chain(["--timing"]).collect::<Vec<_>>(), file)
}

/// Runs the program that a variable names, and returns the time that it gives for a phase.
fn phase_of(name: &str, variable: &str, words: &[&str], file: &NamedTempFile) -> Duration {
    let mut command = Command::new(std::env::var_os(variable).expect("xtask names the program"));
    command.args(words).arg(file.path()).stdout(Stdio::null());
    let notes = command.output().expect("the program starts").stderr;
    let notes = String::from_utf8_lossy(&notes);
    let seconds = notes.lines().find_map(|line| {
        line.strip_prefix(name)?.strip_prefix(": ")?.strip_suffix(" s")?.parse().ok()
    });
    Duration::from_secs_f64(seconds.unwrap_or_else(|| panic!("{command:?} said: {notes}")))
}
