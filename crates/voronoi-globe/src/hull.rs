//! The convex hull, whose sides are geodesics.

use std::cell::OnceCell;

use dcel::sides;
use predicates::{AsPoint, Point};

use crate::area::Overlap;
use crate::ball::Ball;
use crate::disk::{Disk, convex_disk};
use crate::ellipsoid::{Ellipsoid, TIE, compass};
use crate::error::Error;
use crate::side::Side;
use crate::vector::Vector;

/// The sites at the corners of the convex hull, counter-clockwise from the one that is farthest to the west as
/// seen from its middle. There are one or two if it has no area. Expected O(n log n), by Quickhull.
///
/// It is `None` if the hull is the whole Earth. That is so unless the sites fit in a disk that is convex, which
/// on the Earth has a radius below 9,985 km. A site within 0.2 µm of a side is no corner.
///
/// ```
/// use voronoi_globe::{Ellipsoid, hull};
///
/// // A geodesic bows towards the pole, so the third place is inside.
/// let places = [[-60, 50], [60, 50], [0, 60], [0, 0]];
/// assert_eq!(hull(&Ellipsoid::wgs84(), &places)?, Some(vec![0, 3, 1]));
/// # Ok::<(), voronoi_globe::Error>(())
/// ```
///
/// # Errors
///
/// If there are no sites or too many, or one is no longitude and latitude.
#[doc(alias("convex hull", "geodesic hull", "minimum convex polygon"))]
pub fn hull<P: AsPoint>(earth: &Ellipsoid, sites: &[P]) -> Result<Option<Vec<usize>>, Error> {
    let spots = earth.spots(sites)?;
    Ok(convex_disk(earth, &spots).map(|disk| corners(earth, &spots, &disk)))
}

fn corners(earth: &Ellipsoid, spots: &[Vector], disk: &Disk) -> Vec<usize> {
    let [first, second, ..] = disk.support[..] else { return disk.support.clone() };
    // Sites on the smallest circle are surely corners.
    let (mut ring, middle) = (Vec::new(), disk.center.unit());
    let beyond = |ends: [usize; 2], sites: &mut dyn Iterator<Item = u32>, rest: &mut Vec<u32>| {
        let (edge, mut outside, mut apex) =
            (Edge::new(ends.map(|end| spots[end])), Vec::new(), (0.0, ends[0]));
        for site in sites {
            let (spot, (offset, error)) =
                (spots[site as usize], edge.estimate(earth, spots[site as usize]));
            let depth = if offset - error > 0.0 {
                -offset
            } else {
                -edge.offset(earth, spot, offset, error)
            };
            // In the gnomonic plane, where geodesics are nearly straight, this is how far it is from the side.
            let height = depth / spot.dot(middle).max(1e-3 * earth.radius);
            if depth > TIE {
                outside.push(site);
                apex = if height > apex.0 { (height, site as usize) } else { apex };
            } else {
                rest.push(site);
            }
        }
        (ends, apex.1, outside)
    };
    let split = |[from, apex, to]: [usize; 3], sites: &mut dyn Iterator<Item = u32>| {
        let mut rest = Vec::new();
        let early = beyond(
            [from, apex],
            &mut sites.filter(|&site| spots[site as usize] != spots[apex]),
            &mut rest,
        );
        [beyond([apex, to], &mut rest.into_iter(), &mut Vec::new()), early]
    };
    let mut pending = Vec::from(split([first, second, first], &mut (0..spots.len() as u32)));
    while let Some(([from, to], apex, outside)) = pending.pop() {
        match outside.is_empty() {
            true => ring.push(from),
            false => pending.extend(split([from, apex, to], &mut outside.into_iter())),
        }
    }

    // Of several sites that are about as far from a side, the one that was taken may be no corner.
    let mut convex: Vec<usize> = Vec::new();
    for site in ring.into_iter().chain([first]) {
        while let [.., before, last] = convex[..]
            && last != second
            && earth.turn([before, last, site].map(|it| spots[it])) <= 0.0
        {
            convex.pop();
        }
        convex.push(site);
    }
    convex.pop();
    let [east, north] = compass(earth.place(disk.center));
    let key = |&site: &usize| ((spots[site].dot(east) / TIE).round(), spots[site].dot(north));
    let leftmost = (0..convex.len())
        .min_by(|&a, &b| key(&convex[a]).partial_cmp(&key(&convex[b])).unwrap_or(a.cmp(&b)));
    convex.rotate_left(leftmost.unwrap_or(0));
    convex
}

/// A geodesic, with the plane through its ends and the centre of the Earth.
#[derive(Clone, Debug)]
struct Edge {
    ends: [Vector; 2],
    /// It points to the left.
    normal: Vector,
    chord: f64,
    /// At each end, the direction that leads away from the other. They are found when first needed.
    outwards: [OnceCell<Vector>; 2],
}

impl Edge {
    fn new(ends @ [from, to]: [Vector; 2]) -> Self {
        Self {
            ends,
            normal: from.cross(to - from).unit(),
            chord: (to - from).length(),
            outwards: Default::default(),
        }
    }

    /// How far a spot is to the left of the plane, and how far that can be from its offset from the geodesic.
    #[inline]
    fn estimate(&self, earth: &Ellipsoid, spot: Vector) -> (f64, f64) {
        let (way, radius) = (spot - self.ends[0], earth.radius);
        let extent = way.square().max(self.chord * self.chord);
        let bow = if self.chord < 1.9 * radius { 2.0 * earth.e2 * extent / radius } else { radius };
        (way.dot(self.normal), bow + TIE)
    }

    /// The estimate if its sign is sure, and else what geodesics give.
    fn offset(&self, earth: &Ellipsoid, spot: Vector, estimate: f64, error: f64) -> f64 {
        if estimate.abs() > error {
            return estimate;
        }
        let end = usize::from((spot - self.ends[0]).square() > (spot - self.ends[1]).square());
        let (near, far) = (self.ends[end], self.ends[1 - end]);
        let back = *self.outwards[end].get_or_init(|| earth.true_link(near, far).away);
        [1.0, -1.0][end] * earth.offset_from(near, back, spot)
    }
}

/// A hull that is not the whole Earth, as a region.
#[derive(Clone, Debug)]
pub(crate) struct Rim {
    corners: Vec<Vector>,
    /// A hull with no area has one side, which may have no length.
    pub(crate) sides: Vec<Side>,
    /// One that holds it. Far from a geodesic, left and right mean little.
    ball: Ball,
}

impl Rim {
    /// `place` is that of a spot as it was given.
    pub(crate) fn new(
        earth: &Ellipsoid,
        spots: &[Vector],
        place: &dyn Fn(usize) -> Point,
    ) -> Option<Self> {
        let disk = convex_disk(earth, spots)?;
        let (corners, ball) =
            (corners(earth, spots, &disk), Ball { center: disk.center, radius: disk.radius + TIE });
        let pairs = sides(&corners).take(if corners.len() > 2 { corners.len() } else { 1 });
        let sides = pairs.map(|ends| Side::geodesic(earth, ends.map(place))).collect();
        Some(Self { corners: corners.iter().map(|&corner| spots[corner]).collect(), sides, ball })
    }

    /// Whether a spot is inside or on the border, if it has area. Mostly O(log h).
    pub(crate) fn contains(&self, earth: &Ellipsoid, spot: Vector) -> bool {
        let lie = |edge: &Edge| {
            let (estimate, error) = edge.estimate(earth, spot);
            edge.offset(earth, spot, estimate, error)
        };
        self.corners.len() > 2
            && earth.between(self.ball.center, spot) <= self.ball.radius
            && !self.has_side_below(&lie, [TIE, -TIE])
    }

    /// Mostly O(log h).
    pub(crate) fn overlap(&self, earth: &Ellipsoid, Ball { center, radius }: Ball) -> Overlap {
        let (distance, error) = earth.estimate(self.ball.center, center);
        if self.corners.len() < 3 || distance - error > self.ball.radius + radius {
            return Overlap::Outside;
        }
        let lie = |sign: f64| {
            move |edge: &Edge| {
                let (offset, error) = edge.estimate(earth, center);
                offset + sign * error
            }
        };
        match () {
            () if !self.has_side_below(&lie(-1.0), [radius; 2]) => Overlap::Inside,
            () if self.has_side_below(&lie(1.0), [0.0, -radius]) => Overlap::Outside,
            () => Overlap::Partly,
        }
    }

    /// Whether some side has a `lie` below the second limit. The corners are halved again and again, and what is
    /// outside is beyond each diagonal on the way to some side. So only those below the first limit are crossed.
    fn has_side_below(&self, lie: &dyn Fn(&Edge) -> f64, limits: [f64; 2]) -> bool {
        let count = self.corners.len();
        let mut pending =
            Vec::from([0, 1, 2].map(|third| [third * count / 3, (third + 1) * count / 3]));
        while let Some([from, to]) = pending.pop() {
            let lie = lie(&Edge::new([self.corners[from], self.corners[to % count]]));
            match to - from {
                1 if lie < limits[1] => return true,
                2.. if lie < limits[0] => {
                    pending.extend([[from, from.midpoint(to)], [from.midpoint(to), to]])
                }
                _ => {}
            }
        }
        false
    }
}
