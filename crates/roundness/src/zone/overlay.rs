//! The thinnest annulus, by overlaying the two Voronoi diagrams (Ebara, Fukuyama, Nakano and Nakanishi).
//!
//! At a local minimum two points are on each circle, or the centre could move to thin it. So the
//! centre is where a nearest edge meets a farthest edge, or else at infinity.

use dcel::{Diagram, PointDiagram, StraightDiagram, VertexId, Walk};
use predicates::band::{Band, Center, Thinnest};
use predicates::{AsPoint, Crossing, InputError, Line, Point, Sign};

pub(super) fn thinnest<P: AsPoint>(points: &[P]) -> Result<Band, InputError> {
    search(points, usize::MAX).map(|(band, _)| band)
}

/// The same in O(n log n), or `None` if the diagrams cross more than a few times for each point.
pub(super) fn thinnest_if_sparse<P: AsPoint>(points: &[P]) -> Result<Option<Band>, InputError> {
    search(points, 8 * points.len()).map(|(band, is_done)| is_done.then_some(band))
}

/// The thinnest band among about the first `most` crossings, and whether those were all.
fn search<P: AsPoint>(points: &[P], most: usize) -> Result<(Band, bool), InputError> {
    let (nearest, farthest) =
        (voronoi_general::voronoi(points)?, voronoi_convex::farthest(points)?);
    let hull: Vec<Point> = farthest.hull().map(|site| points[site].to_point()).collect();
    let circle_about = |center: Crossing| Band::new(Center::At(center), hull[0], hull[0]);
    // Cocircular points cross every edge with every other, all at their one vertex.
    let one_circle =
        nearest.dcel().vertex_count() == 1 && hull.len() == nearest.dcel().face_count();
    match nearest.dcel().vertices().next().and_then(|vertex| nearest.crossing(vertex)) {
        Some(center) if one_circle => Ok((circle_about(center), true)),
        _ => {
            let mut strips = strips(&hull);
            let mut best =
                Thinnest::new(strips.next().unwrap_or_else(|| circle_about(hull[0].into())));
            let is_done = each_crossing(&nearest, &farthest, most, |band| best.offer(band));
            if !beats_every_strip(&best.band(), &hull) {
                strips.for_each(|strip| best.offer(strip));
            }
            Ok((best.band(), is_done))
        }
    }
}

/// A quick proof that no strip is thinner than an annulus, which works for most round sets: a strip that holds
/// the hull holds a triangle of its corners.
fn beats_every_strip(band: &Band, hull: &[Point]) -> bool {
    let triangle = [0, 1, 2].map(|third| hull[third * hull.len() / 3]);
    hull.len() >= 3
        && matches!(band.center(), Center::At(_))
        && strips(&triangle).all(|strip| band.compare(&strip).is_lt())
}

/// The strip on each side of the hull, by rotating calipers.
fn strips(hull: &[Point]) -> impl Iterator<Item = Band> {
    let at = |corner: usize| hull[corner % hull.len()];
    let mut opposite = 1;
    (0..hull.len()).filter(|_| hull.len() > 1).map(move |corner| {
        let (from, to) = (at(corner), at(corner + 1));
        let side = Line::through(from, to);
        while side.turn_to(&Line::through(at(opposite), at(opposite + 1))).is_positive() {
            opposite += 1;
        }
        Band::new(Center::Infinite([from, to]), from, at(opposite)).canonical()
    })
}

/// Walks every nearest edge across the farthest diagram, carrying the place along from vertex to vertex.
/// Says whether it was done before there were more than `most` crossings.
fn each_crossing<P: AsPoint>(
    nearest: &PointDiagram<'_, P>,
    farthest: &PointDiagram<'_, P>,
    most: usize,
    mut visit: impl FnMut(Band),
) -> bool {
    let (dcel, mut crossings) = (nearest.dcel(), 0);
    let Some(first) = dcel.vertices().next() else { return true };
    let (mut reached, mut done) =
        (vec![false; dcel.vertex_capacity()], vec![false; dcel.vertex_capacity()]);
    let (own, theirs) = (nearest.vertex_disks(), farthest.vertex_disks());
    let side_of = |vertex: VertexId, line: &Line| {
        if dcel.is_at_infinity(vertex) {
            return Sign::Negative;
        }
        let exactly = || nearest.crossing(vertex).map_or(Sign::Negative, |it| it.side_of(line));
        own[vertex.index()]
            .and_then(|it| line.side_of_disk(it.center, it.radius))
            .unwrap_or_else(exactly)
    };
    let start = Walk::at(farthest, |line| side_of(first, line)).with_disks(&theirs);
    let mut pending = vec![(first, start)];
    while let Some((vertex, start)) = pending.pop() {
        done[vertex.index()] = true;
        for edge in dcel.around(vertex).filter(|&edge| !done[dcel.destination(edge).index()]) {
            let (Some(path), Some(face)) = (nearest.line(edge), dcel.left(edge)) else { continue };
            let (next, mut walk) = (dcel.destination(edge), start);
            walk.along(
                &path,
                |line| side_of(next, line),
                |crossed, line| {
                    crossings += 1;
                    if let (Some(center), Some(outer)) =
                        (Crossing::new(path, line), farthest.dcel().left(crossed))
                    {
                        let (inner, outer) = (nearest.site_point(face), farthest.site_point(outer));
                        visit(Band::new(Center::At(center), inner, outer));
                    }
                },
            );
            if crossings > most {
                return false;
            }
            if !dcel.is_at_infinity(next) && !std::mem::replace(&mut reached[next.index()], true) {
                pending.push((next, walk));
            }
        }
    }
    true
}
