//! The largest empty circles among lines and solid polygons.
//!
//! The distance to a segment is convex. So, as among points, a centre that cannot be bettered is at a vertex of
//! the diagram, at a corner of the region, or where the border crosses an edge. Between parallel sides it may
//! also slide, and then the leftmost end stands for the whole plateau.

mod candidates;
mod outlook;

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use predicates::{Circle, Point};
use voronoi_general::Options;
use voronoi_segments::{Locator, NearestDiagram, ShapeError, Shapes};

use crate::region::SideIndex;
use crate::{CenterKind, EmptyCircle, Region};
use candidates::{Candidate, Candidates};
use outlook::Outlook;

/// The `count` largest circles that are clear of some shapes and that no small move can enlarge, largest
/// first. There may be fewer. Their centres are in the region, or else in the convex hull of the shapes.
///
/// Centres and radii are correctly rounded. Of equal circles the leftmost comes first, and then the lowest.
/// One that can slide without growing is given once. If the shapes cover the whole region, the one answer
/// has radius 0, at its leftmost corner.
///
/// The diagram takes expected O(n log n), and each of k corners of the region a point location. Only the sides
/// that could hold a large circle are followed through the diagram, which is O(kn) at worst.
///
/// ```
/// use lec::{Options, Point, Region, Shapes, largest_empty_circles_among};
///
/// let mut land = Shapes::default();
/// land.add_polygon(0, [&[[1, 1], [7, 1], [7, 6], [1, 6]][..]]);
/// land.add_line(1, &[[0, 10], [0, 0], [10, 0]]);
/// let county = Region::polygon(&[[0, 0], [10, 0], [10, 10], [0, 10]])?;
/// let found = largest_empty_circles_among(&land, Some(&county), 1, &Options::default())?;
/// assert_eq!((found[0].circle.center, found[0].circle.radius), (Point::new(10.0, 10.0), 5.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Those of [`Shapes::diagram`].
#[doc(alias("obstacles", "largest gap", "farthest from roads"))]
pub fn largest_empty_circles_among(
    shapes: &Shapes,
    region: Option<&Region>,
    count: usize,
    options: &Options,
) -> Result<Vec<EmptyCircle>, ShapeError> {
    let diagram = shapes.diagram(options)?;
    Ok(search(&diagram, &*region_or_hull(region, shapes)?, count))
}

/// Like [`largest_empty_circles_among`], with each whole circle in the region or the hull. One that touches
/// the border is not [`surrounded`](EmptyCircle::surrounded), and may touch no site.
///
/// # Errors
///
/// Those of [`Shapes::diagram`].
pub fn largest_empty_circles_inside(
    shapes: &Shapes,
    region: Option<&Region>,
    count: usize,
    options: &Options,
) -> Result<Vec<EmptyCircle>, ShapeError> {
    let region = region_or_hull(region, shapes)?;
    let (mut fenced, border) = (shapes.clone(), shapes.site_count());
    region.polygons().for_each(|rings| fenced.add_bounds(border, rings.iter().map(Vec::as_slice)));
    let diagram = fenced.diagram(options)?;
    let mut circles = peaks(Candidates::of_vertices(&diagram), None, count);
    circles.extend((circles.is_empty() && count > 0).then(|| covered(&diagram, &region)));
    for circle in &mut circles {
        circle.surrounded &= circle.sites.pop_if(|site| *site == border).is_none();
    }
    Ok(circles)
}

fn region_or_hull<'a>(
    region: Option<&'a Region>,
    shapes: &Shapes,
) -> Result<Cow<'a, Region>, ShapeError> {
    if let Some(region) = region {
        return Ok(Cow::Borrowed(region));
    }
    let points = Vec::from_iter(shapes.points());
    match voronoi_convex::hull(&points) {
        Ok(hull) => Ok(Cow::Owned(Region::hull(hull.corners().collect()))),
        Err(_) => Err(shapes
            .diagram(&Options::default())
            .err()
            .unwrap_or(ShapeError::TooMany { count: points.len() })),
    }
}

fn search(diagram: &NearestDiagram, region: &Region, count: usize) -> Vec<EmptyCircle> {
    let sides = SideIndex::new(region);
    let mut circles = peaks(Candidates::in_region(diagram, region, &sides), Some(&sides), count);
    circles.extend((circles.is_empty() && count > 0).then(|| covered(diagram, region)));
    circles
}

fn peaks(
    mut candidates: Candidates<'_>,
    sides: Option<&SideIndex>,
    count: usize,
) -> Vec<EmptyCircle> {
    let mut circles = Vec::new();
    while circles.len() < count
        && let Some(mut equals) = candidates.next_equals()
    {
        // The first of all is a peak, whatever follows it.
        equals.truncate(if count == 1 { 1 } else { usize::MAX });
        let outlooks = Vec::from_iter(equals.iter().map(|it| Outlook::new(&it.disk, sides)));
        for index in first_of_each_peak(&outlooks).take(count - circles.len()) {
            let Candidate { disk, circle, kind } = &equals[index];
            let (sites, surrounded) = (disk.sites(), outlooks[index].is_surrounded);
            circles.push(EmptyCircle { circle: *circle, sites, center_kind: *kind, surrounded });
        }
    }
    circles
}

/// Joins places of one radius, which come from left to right, into plateaus. Gives the first place of each
/// plateau from which no way leads up.
fn first_of_each_peak(outlooks: &[Outlook]) -> impl Iterator<Item = usize> {
    let (mut parents, mut open) = (Vec::from_iter(0..outlooks.len()), BTreeMap::new());
    let root = |parents: &mut [usize], mut place: usize| {
        while parents[place] != place {
            parents[place] = parents[parents[place]];
            place = parents[place];
        }
        place
    };
    for (place, outlook) in outlooks.iter().enumerate() {
        for earlier in outlook.level_back.iter().filter_map(|face| open.remove(face)) {
            let [a, b] = [earlier, place].map(|place| root(&mut parents, place));
            parents[a.max(b)] = a.min(b);
        }
        open.extend(outlook.level_on.iter().map(|&face| (face, place)));
    }
    let mut rises = vec![false; outlooks.len()];
    (0..outlooks.len()).for_each(|place| rises[root(&mut parents, place)] |= outlooks[place].rises);
    (0..outlooks.len()).filter(move |&place| parents[place] == place && !rises[place])
}

/// The answer where no point of the region is clear.
fn covered(diagram: &NearestDiagram, region: &Region) -> EmptyCircle {
    let center: Point =
        region.rings().flatten().copied().min_by(|a, b| a.compare_xy(*b)).unwrap_or_default();
    let sites = Locator::new(diagram).disk(center).map(|disk| match disk.faces() {
        [face, ..] if disk.round().radius > 0.0 => vec![diagram.owner(*face)],
        _ => disk.sites(),
    });
    let (circle, sites) = (Circle { center, radius: 0.0 }, sites.unwrap_or_default());
    EmptyCircle { circle, sites, center_kind: CenterKind::Corner, surrounded: false }
}
