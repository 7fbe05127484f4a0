use std::cell::OnceCell;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use lec::{CenterKind, EmptyCircle, Region, RegionError};
use predicates::{AsPoint, Point};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use serde_json::json;

use super::circles::{Circles, Found};
use crate::args::{Common, parse_count};
use crate::globe::Globe;
use crate::input::{Input, Polygon, Request, read_region};
use crate::output::Fit;
use crate::session::Session;
use crate::{Failure, Xy};

/// The largest empty circle: the spot in a region that is farthest from every site
///
/// Only the centre is confined to the region. The circle may reach outside it.
#[derive(clap::Args, Debug)]
#[command(
    after_help = "Example:\n  farpoint lec clinics.csv --within district.geojson --top 3 -o gaps.svg"
)]
pub(super) struct Args {
    /// The polygons, as WKT or GeoJSON, that the centre must lie in [default: the hull of the sites]
    #[arg(long, value_name = "REGION")]
    within: Option<PathBuf>,
    /// Give the K largest circles that no small move can enlarge
    #[arg(long, value_name = "K", default_value = "1", value_parser = parse_count)]
    top: NonZeroUsize,
    #[command(flatten)]
    common: Common,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let within: Vec<&Path> = args.within.iter().map(PathBuf::as_path).collect();
    let session = Session::new(&args.common, &within)?;
    let input = session.read(&Request::POINTS)?;
    let points = input.points()?;
    let read = |path: &Path| {
        session.timed("read", &input, || read_region(path, &args.common.input, &input))
    };
    let polygons = args.within.as_deref().map(read).transpose()?;
    let region = session.timed("compute", &input, || {
        polygons.map(|polygons| region(&polygons, &input)).transpose()
    })?;
    let circles = session.compute(&input, || {
        lec::largest_empty_circles(points, region.as_ref(), args.top.get(), &session.options())
    })?;

    let mut circles: Vec<Found> = circles.into_iter().map(found).collect();
    if let Some(globe) = &input.globe {
        session.timed("compute", &input, || measure_on_globe(&mut circles, points, globe));
    }
    // Measuring on the globe may swap two that are close.
    circles.sort_by(|a, b| b.circle.radius.total_cmp(&a.circle.radius));
    let border = match region {
        Some(region) => region.rings().map(Vec::from).collect(),
        None => voronoi_convex::hull(points).iter().map(|hull| hull.corners().collect()).collect(),
    };
    let title = if circles.len() == 1 { "Largest empty circle" } else { "Largest empty circles" };
    session
        .finish(&input, &Circles { title: title.into(), circles, fit: Fit::Within, region: border })
}

fn region(polygons: &[Polygon], input: &Input) -> Result<Region, Failure> {
    let part = |polygon: &Polygon| {
        let close_and_project = |ring: &Vec<Xy>| match &input.globe {
            Some(globe) => globe.project_path(&[ring, &ring[..ring.len().min(1)]].concat()),
            None => ring.clone(),
        };
        let rings: Vec<Vec<Xy>> = polygon.rings.iter().map(close_and_project).collect();
        input.globe.iter().for_each(|globe| globe.cover(&rings[0]));
        Region::with_holes(&rings[0], rings[1..].iter().map(Vec::as_slice))
            .map_err(|error| Failure::in_file(&polygon.place, in_file_coordinates(error, input)))
    };
    Region::union(polygons.iter().map(part).collect::<Result<Vec<_>, _>>()?)
        .map_err(|error| input.failure(error))
}

fn in_file_coordinates(mut error: RegionError, input: &Input) -> RegionError {
    if let (RegionError::Intersection { at } | RegionError::InsideOut { at }, Some(globe)) =
        (&mut error, &input.globe)
    {
        *at = globe.unproject(*at).to_point();
    }
    error
}

fn found(EmptyCircle { circle, sites, center_kind, .. }: EmptyCircle) -> Found {
    let (kind, remark) = match center_kind {
        CenterKind::Vertex => ("vertex", "at a Voronoi vertex"),
        CenterKind::Crossing => ("crossing", "where the border crosses a Voronoi edge"),
        CenterKind::Corner => ("corner", "at a corner of the region"),
    };
    let mut found = Found::new(circle, sites);
    found.keys.insert("center_kind".into(), json!(kind));
    Found { remark: Some(remark.into()), ..found }
}

/// Makes each radius the distance along the Earth to the nearest site, in one pass over the sites.
fn measure_on_globe(circles: &mut [Found], points: &[Xy], globe: &Globe) {
    // The plane stretches no length by more than pi / 2, so farther sites cannot be the nearest.
    let reach = |found: &Found| 2.0 * found.circle.radius;
    let bounds = |(index, found): (usize, &Found)| {
        let (Point { x, y }, reach) = (found.circle.center, reach(found));
        GeomWithData::new(
            Rectangle::from_corners([x - reach, y - reach], [x + reach, y + reach]),
            index,
        )
    };
    let tree = RTree::bulk_load(circles.iter().enumerate().map(bounds).collect());
    let centers: Vec<Xy> =
        circles.iter().map(|found| globe.unproject(found.circle.center)).collect();
    let mut radii: Vec<Option<f64>> = vec![None; circles.len()];
    for point in points {
        let (at, place) = (point.to_point(), OnceCell::new());
        for index in
            tree.locate_in_envelope_intersecting(&AABB::from_point(*point)).map(|near| near.data)
        {
            if at.distance(circles[index].circle.center) <= reach(&circles[index]) {
                let distance =
                    globe.between(centers[index], *place.get_or_init(|| globe.unproject(at)));
                radii[index] = Some(radii[index].map_or(distance, |least| least.min(distance)));
            }
        }
    }
    for (found, radius) in circles.iter_mut().zip(radii) {
        found.circle.radius = radius.unwrap_or(found.circle.radius);
    }
}
