//! The smallest circle that holds a set of points.

mod screen;
mod ties;

use alloc::vec::Vec;
use core::ops::Range;

use dcel::{Diagram, PointDiagram, Proximity, sort_xy};
use predicates::{AsPoint, Circle, InputError, Point, Support, check_count, in_diametral_circle};
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::Options;
use crate::sites::{Site, in_shares};
use screen::Screen;

/// The smallest enclosing circle, with its witnesses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EnclosingCircle {
    /// The centre is correctly rounded, and the radius is within two units in the last place.
    /// A radius beyond the range of doubles is infinite.
    pub circle: Circle,
    /// Every site that is exactly on the circle, in rising order. Of equal points, the first.
    pub sites: Vec<usize>,
}

/// The minimum bounding circle: the smallest that holds all the points, in expected O(n), and usually in
/// one vector pass. A single point has a circle of radius 0.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
#[doc(alias(
    "minimum bounding circle",
    "minimum enclosing circle",
    "smallest enclosing circle",
    "miniball"
))]
pub fn enclosing_circle<P: AsPoint>(points: &[P]) -> Result<EnclosingCircle, InputError> {
    enclosing_circle_with(points, &Options::default())
}

/// [`enclosing_circle`] with options.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
pub fn enclosing_circle_with<P: AsPoint>(
    points: &[P],
    options: &Options,
) -> Result<EnclosingCircle, InputError> {
    check_count(points.len())?;
    enclose(&points, options)
}

fn enclose(points: &dyn Input, options: &Options) -> Result<EnclosingCircle, InputError> {
    let (support, near) = solve(points, &mut options.generator())?;
    Ok(EnclosingCircle::new(support, &near))
}

/// The same circle, read from the farthest diagram in O(h), or `None` if given a nearest diagram.
/// Here as above, putting the k sites on the circle in order takes O(k log k) more.
///
/// The centre is a vertex whose polygon has no obtuse side, or else the midpoint of two neighbours
/// that lies on their own edge (Chew, application 4).
pub fn enclosing_circle_from<P: AsPoint>(
    farthest: &PointDiagram<'_, P>,
) -> Option<EnclosingCircle> {
    if farthest.proximity() != Proximity::Farthest {
        return None;
    }
    let dcel = farthest.dcel();
    let point = |face| farthest.site_point(face);
    // Seen from the origin of an edge, the distance to the farthest site falls along the edge just if
    // the angle opposite its Delaunay side is obtuse. From infinity it always falls.
    let falls =
        |edge| {
            let ([a, b], apex) = (dcel.sides(edge)?, dcel.left(dcel.counter_clockwise(edge)));
            Some(apex.is_none_or(|apex| {
                in_diametral_circle(point(a), point(b), point(apex)).is_positive()
            }))
        };
    let on_edge = dcel.edges().find(|&edge| [edge, dcel.twin(edge)].map(falls) == [Some(true); 2]);
    let at_vertex =
        || dcel.vertices().find(|&v| dcel.around(v).all(|edge| falls(edge) == Some(false)));
    let faces: Vec<_> = match on_edge {
        Some(edge) => dcel.sides(edge)?.into(),
        None => {
            at_vertex().map_or_else(|| dcel.faces().collect(), |v| dcel.faces_around(v).collect())
        }
    };
    let support = match faces[..] {
        [] => return None,
        [a] => Support::One(point(a)),
        [a, b] => Support::Two(point(a), point(b)),
        [a, b, c, ..] => Support::Three(point(a), point(b), point(c)),
    };
    let sites = faces.iter().map(|&face| Site { point: point(face), index: farthest.site(face) });
    Some(EnclosingCircle::new(support, &sites.collect::<Vec<_>>()))
}

impl EnclosingCircle {
    /// `near` must include every site on the circle.
    fn new(support: Support, near: &[Site]) -> Self {
        let on = near.iter().filter(|site| support.holds(site.point).is_zero());
        let mut on: Vec<_> = on.map(|site| (site.point, site.index as u32)).collect();
        sort_xy(&mut on);
        on.dedup_by_key(|site| site.0);
        // Measuring to the leftmost witness makes the radius the same whichever support was found.
        let circle = support.circle(on[0].0);
        let mut sites: Vec<usize> = on.iter().map(|site| site.1 as usize).collect();
        sites.sort_unstable();
        Self { circle, sites }
    }
}

/// The points, behind a pointer so that only these steps are compiled again for each type of point.
trait Input: Sync {
    fn len(&self) -> usize;

    fn sample(&self, size: usize, generator: &mut ChaCha8Rng) -> Vec<Point>;

    /// Numbered from the start of the range.
    fn outside(&self, range: Range<usize>, screen: Screen) -> Result<Vec<Site>, InputError>;
}

impl<P: AsPoint> Input for &[P] {
    fn len(&self) -> usize {
        <[P]>::len(self)
    }

    fn sample(&self, size: usize, generator: &mut ChaCha8Rng) -> Vec<Point> {
        let sample = (0..size).map(|_| self[generator.random_range(0..self.len())].to_point());
        sample.filter(|point| point.is_finite()).collect()
    }

    fn outside(&self, range: Range<usize>, screen: Screen) -> Result<Vec<Site>, InputError> {
        screen.outside(&self[range])
    }
}

/// Up to this many points are solved directly.
const FEW: usize = 512;

/// The first screen lets through this many points of the sample.
const SAMPLE_MARGIN: usize = 32;

/// The support of the smallest circle, and some sites that include all those on it.
///
/// A sample suggests a disk that is surely inside the answer, and one pass collects the few points
/// outside that disk. If their circle does hold the disk, it is the circle of all. If not, the pass is
/// repeated with a disk that it does hold. Each repeat that changes the circle brings in a point of
/// the final support, so there are at most five passes (Clarkson's argument).
fn solve(
    points: &dyn Input,
    generator: &mut ChaCha8Rng,
) -> Result<(Support, Vec<Site>), InputError> {
    let mut screen = Screen::NONE;
    if points.len() > FEW {
        let size = 2 * points.len().isqrt() + FEW / 4;
        let mut sample = points.sample(size, generator);
        if let Some(support) = solve_directly(&mut sample, generator) {
            screen = Screen::inside(support.rough_circle()).passing(&sample, SAMPLE_MARGIN);
        }
    }
    let mut working: Vec<Point> = Vec::new();
    loop {
        let lists = in_shares(points.len(), &|range| points.outside(range, screen), |near| near)?;
        let near = lists.into_iter().reduce(|a, b| [a, b].concat()).unwrap_or_default();
        working.extend(near.iter().map(|site| site.point));
        // The recursion at least halves the points, so it is less than 32 deep.
        let is_stuck = working.len() > FEW.max(points.len() / 2);
        let support = match working.len() {
            _ if is_stuck => ties::solve(&working, generator),
            ..=FEW => solve_directly(&mut working, generator),
            _ => Some(solve(&&working[..], generator)?.0),
        };
        let support = support.ok_or(InputError::Empty)?;
        let circle = support.rough_circle();
        if screen.is_within(circle) {
            return Ok((support, if is_stuck { ties::not_inside(support, &near) } else { near }));
        }
        screen = Screen::inside(circle);
    }
}

/// The smallest circle round the points, which it shuffles. Expected O(n).
fn solve_directly(points: &mut [Point], generator: &mut ChaCha8Rng) -> Option<Support> {
    points.shuffle(generator);
    Support::of(points)
}
