//! The demo's input files. They are the same on every run, and all but the capitals are made up.

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::io::Xy;

/// Three nets on a board. Their wires share ends, meet in a T, and cross.
const WIRES: [[f64; 5]; 10] = [
    [4.0, 30.0, 22.0, 48.0, 1.0],
    [22.0, 48.0, 44.0, 48.0, 1.0],
    [36.0, 48.0, 36.0, 60.0, 1.0],
    [8.0, 18.0, 34.0, 0.0, 1.0],
    [56.0, 64.0, 92.0, 38.0, 2.0],
    [62.0, 34.0, 80.0, 56.0, 2.0],
    [74.0, 26.0, 96.0, 30.0, 2.0],
    [44.0, 20.0, 70.0, 20.0, 3.0],
    [50.0, 8.0, 72.0, 8.0, 3.0],
    [60.0, 0.0, 84.0, 18.0, 3.0],
];

/// Two roads that cross, houses of which two are joined, a farm round a yard with a well, and a tree.
const VILLAGE: &str = "\
LINESTRING(0 22, 28 25, 52 21, 90 30)
LINESTRING(44 0, 40 24, 47 54)
POLYGON((8 30, 18 31, 17 39, 7 38, 8 30))
POLYGON((24 34, 35 34, 35 46, 30 46, 30 39, 24 39, 24 34))
POLYGON((14 7, 22 7, 22 15, 14 15, 14 7))
POLYGON((22 7, 31 7, 31 13, 22 13, 22 7))
POLYGON((56 32, 80 36, 77 54, 53 50, 56 32), (59 36, 76 39, 74 50, 57 47, 59 36))
POINT(68 44)
POINT(66 10)
";

/// A hall with a wing, a bay and a pillar.
const FLOOR_PLAN: &str = "POLYGON((0 0, 40 0, 40 9, 46 14, 40 19, 40 26, 27 26, 27 12, 10 12, 10 20, 0 20, 0 0), (31 5, 31 8, 34 8, 34 5, 31 5))\n";

/// Some capitals, to a tenth of a degree.
const CAPITALS: &str = "\
Algiers,3.1,36.8; Ankara,32.9,39.9; Antananarivo,47.5,-18.9; Apia,-171.8,-13.8; \
Astana,71.4,51.2; Bangkok,100.5,13.8; Beijing,116.4,39.9; Bogotá,-74.1,4.7; \
Brasília,-47.9,-15.8; Buenos Aires,-58.4,-34.6; Cairo,31.2,30.0; Canberra,149.1,-35.3; \
Dakar,-17.4,14.7; Jakarta,106.8,-6.2; Kinshasa,15.3,-4.3; Lima,-77.0,-12.0; \
London,-0.1,51.5; Manila,121.0,14.6; Mexico City,-99.1,19.4; Moscow,37.6,55.8; \
Nairobi,36.8,-1.3; New Delhi,77.2,28.6; Ottawa,-75.7,45.4; Port Moresby,147.2,-9.4; \
Pretoria,28.2,-25.7; Reykjavík,-21.9,64.1; Santiago,-70.7,-33.4; Suva,178.4,-18.1; \
Tarawa,173.0,1.3; Tehran,51.4,35.7; Tokyo,139.7,35.7; Wellington,174.8,-41.3;";

/// The name and content of each file.
pub(super) fn all() -> Vec<(&'static str, String)> {
    vec![
        ("towns.csv", table("x,y", towns(), 2)),
        ("stations.csv", table("x,y", towns().into_iter().take(9), 2)),
        ("plot.wkt", "POLYGON((0 6, 7 0, 24 0, 36 3, 41 11, 35 19, 17 22, 3 17, 0 6))\n".into()),
        ("wires.csv", table("x1,y1,x2,y2,net", WIRES, 0)),
        ("island.wkt", island_with_lake()),
        ("roads.wkt", roads()),
        ("river.wkt", river()),
        ("village.wkt", VILLAGE.into()),
        ("floor-plan.wkt", FLOOR_PLAN.into()),
        ("weather-stations.csv", weather_stations()),
        ("country.geojson", country()),
        ("capitals.csv", capitals()),
        ("bearing.csv", table("angle,reading", bearing(), 6)),
    ]
}

fn table<const N: usize>(
    header: &str,
    rows: impl IntoIterator<Item = [f64; N]>,
    decimals: usize,
) -> String {
    let line = |row: [f64; N]| row.map(|value| format!("{value:.decimals$}")).join(",") + "\n";
    format!("{header}\n") + &rows.into_iter().map(line).collect::<String>()
}

/// A point of an island, `inland` of the way from its middle to the coast.
fn island(angle: f64, inland: f64) -> Xy {
    let coast = 1.0
        + 0.16 * (3.0 * angle + 0.6).sin()
        + 0.09 * (5.0 * angle).cos()
        + 0.03 * (13.0 * angle).sin();
    [100.0 + 80.0 * inland * coast * angle.cos(), 60.0 + 42.0 * inland * coast * angle.sin()]
}

/// The coast of the island, and the shore of its lake. Both are closed.
fn coast_and_shore() -> [Vec<Xy>; 2] {
    let lake = |angle: f64| {
        [
            108.0 + 9.0 * angle.cos() + 2.0 * angle.sin(),
            74.0 + (4.0 + (3.0 * angle).cos()) * angle.sin(),
        ]
    };
    [ring(240, &|angle| island(angle, 1.0)), ring(40, &lake)]
}

fn ring(corners: u32, corner: &dyn Fn(f64) -> Xy) -> Vec<Xy> {
    (0..=corners).map(|i| corner(TAU * f64::from(i % corners) / f64::from(corners))).collect()
}

/// A path as WKT has it.
fn path(points: impl IntoIterator<Item = Xy>) -> String {
    format!(
        "({})",
        Vec::from_iter(points.into_iter().map(|[x, y]| format!("{x:.2} {y:.2}"))).join(", ")
    )
}

fn island_with_lake() -> String {
    format!("POLYGON({})\n", coast_and_shore().map(path).join(", "))
}

/// A road along most of the coast, three that wind inland, and a forest.
fn roads() -> String {
    let line = |point: &dyn Fn(f64) -> Xy| {
        format!("LINESTRING{}\n", path((0..=60).map(|step| point(f64::from(step) / 60.0))))
    };
    let inland = |angle: f64| {
        line(&|way| {
            island(
                angle + 0.12 * (1.0 - way) * (11.0 * way + angle).sin() / (way + 0.2),
                0.93 * way,
            )
        })
    };
    let forest = ring(24, &|angle| {
        [62.0 + (13.0 + 2.0 * (3.0 * angle).sin()) * angle.cos(), 52.0 + 7.0 * angle.sin()]
    });
    let coastal = line(&|way| island(1.9 + 4.6 * way, 0.86));
    [coastal, inland(0.5), inland(2.6), inland(4.7), format!("POLYGON({})\n", path(forest))]
        .concat()
}

/// A meander with uneven banks, a tributary, and an island in a wide reach.
fn river() -> String {
    let mut random = ChaCha8Rng::seed_from_u64(5);
    let mut bank = |side: f64, steps: std::ops::RangeInclusive<i32>| {
        let corner = |x: f64| {
            let half_width = 4.5 + 6.0 * (-((x - 157.0) / 18.0).powi(2)).exp();
            [x, 16.0 * (x / 20.0).sin() + side * (half_width + random.random_range(-0.6..0.6))]
        };
        Vec::from_iter(steps.map(|step| 2.5 * f64::from(step)).map(corner))
    };
    let (right, upper, lower) = (bank(-1.0, 0..=88), bank(1.0, 0..=35), bank(1.0, 38..=88));
    let brook = |shift: f64| {
        (0..14).map(move |step| {
            let way = 4.0 * f64::from(step);
            [91.0 + shift * (1.0 - way / 130.0) + 4.0 * (way / 9.0).sin(), way - 7.0]
        })
    };
    let left = upper.into_iter().chain(brook(-2.6)).chain(brook(2.6).rev()).chain(lower);
    let first = right[0];
    let island = ring(16, &|angle| [157.0 + 8.0 * angle.cos(), 15.0 + 2.6 * angle.sin()]);
    format!(
        "POLYGON({}, {})\n",
        path(right.into_iter().chain(left.rev()).chain([first])),
        path(island)
    )
}

/// A point of the island as longitude and latitude, in the middle of the Atlantic.
fn in_degrees([x, y]: Xy) -> String {
    format!("{:.4},{:.4}", x / 80.0 - 40.0, y / 100.0 + 35.0)
}

/// The island with its lake, and an islet.
fn country() -> String {
    let islet = ring(30, &|angle| {
        [188.0 + (7.0 + (3.0 * angle).sin()) * angle.cos(), 24.0 + 6.0 * angle.sin()]
    });
    let list = |ring: Vec<Xy>| {
        format!("[[{}]]", Vec::from_iter(ring.into_iter().map(in_degrees)).join("],["))
    };
    let ([coast, shore], islet) = (coast_and_shore().map(list), list(islet));
    format!(r#"{{"type":"MultiPolygon","coordinates":[[{coast},{shore}],[{islet}]]}}"#) + "\n"
}

fn capitals() -> String {
    let lines = CAPITALS.split_terminator(';').map(|line| format!("{}\n", line.trim()));
    "name,lon,lat\n".to_owned() + &String::from_iter(lines)
}

fn weather_stations() -> String {
    let names =
        ["Alder", "Birch", "Cedar", "Damson", "Elm", "Fir", "Gorse", "Hazel", "Ivy", "Juniper"];
    let line =
        |(name, at): (&str, Xy)| format!("{name},{},{:.0}\n", in_degrees(at), 1400.0 - 4.0 * at[0]);
    "name,lon,lat,rain_mm\n".to_owned()
        + &String::from_iter(names.into_iter().zip(towns()).map(line))
}

/// A probe's readings, in millimetres, round a part with three lobes that is set a little off centre.
fn bearing() -> Vec<Xy> {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let reading = |step: i32| {
        let (degrees, noise) = (0.25 * f64::from(step), random.random_range(-6e-4..6e-4));
        let wave =
            |undulations: f64, phase: f64| (undulations * degrees.to_radians() + phase).sin();
        [
            degrees,
            0.008 * wave(1.0, 0.3)
                + 0.0016 * wave(3.0, 1.0)
                + 7e-4 * wave(2.0, 0.0)
                + 3e-4 * wave(17.0, 2.0)
                + noise,
        ]
    };
    (0..1440).map(reading).collect()
}

/// Towns on the island: most in a few conurbations, and some scattered.
fn towns() -> Vec<Xy> {
    let mut random = ChaCha8Rng::seed_from_u64(7);
    let scattered = |random: &mut ChaCha8Rng, reach: f64| {
        island(random.random_range(0.0..TAU), reach * random.random::<f64>().sqrt())
    };
    let mut towns: Vec<Xy> = (0..90).map(|_| scattered(&mut random, 0.96)).collect();
    for [x, y] in [island(0.4, 0.6), island(2.7, 0.62), island(4.4, 0.45)] {
        towns.extend((0..45).map(|_| {
            let (angle, distance) = (random.random_range(0.0..TAU), 15.0 * random.random::<f64>());
            [x + distance * angle.cos(), y + distance * angle.sin()]
        }));
    }
    towns
}
