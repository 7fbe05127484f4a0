//! Visits every place where the thinnest annulus can have its centre.
//!
//! Those are the vertices of the two diagrams laid over each other, and the directions of the sides
//! of the hull. Each nearest edge is walked across the farthest faces, with one pass for each face.

use predicates::band::{Band, Border, Center};
use predicates::{AsPoint, Crossing, Line, Point, Sign};

use crate::{Edge, PointSet};

impl<P: AsPoint> PointSet<'_, P> {
    /// The thinnest band. `progress` hears how far it is, from 0 to the number of points.
    pub(super) fn band_by_walk(self, progress: &mut dyn FnMut(usize)) -> Band {
        // Each corner of the hull brings two steps before the walk, which count as up to half the work.
        let mut steps = 0;
        let mut step = || {
            progress(steps / 4);
            steps += 1;
        };
        let mut strips = self.hull_sides().filter(|[from, to]| from != to).map(|[from, to]| {
            step();
            let side = Band::new(Center::Infinite([from.point, to.point]), from.point, from.point);
            self.widened(side, Border::Outer).canonical()
        });
        let Some(first) = strips.next() else {
            let only = self.point(0);
            return Band::new(Center::At(only.into()), only, only);
        };
        let strip = strips.fold(first, thinner);
        let mut rings = self.farthest().vertices().map(|vertex| {
            step();
            let [outer, ..] = vertex.points();
            self.widened(Band::new(Center::At(vertex.crossing()), outer, outer), Border::Inner)
        });
        // Collinear points have no vertex.
        let Some(first) = rings.next() else { return strip };
        let mut ring = rings.fold(first, thinner);
        // Cocircular points need no walk.
        if !ring.is_flat() {
            for edge in self.nearest().edges() {
                let share = edge.half.left() as f64 / self.points.len() as f64;
                progress(steps / 4 + (share * (self.points.len() - steps / 4) as f64) as usize);
                self.walk_edge(edge, &mut |band| ring = thinner(ring, band));
            }
        }
        thinner(ring, strip)
    }

    /// Visits the bands at the ends of a nearest edge, and wherever the farthest site changes on it.
    fn walk_edge(self, edge: Edge, visit: &mut dyn FnMut(Band)) {
        let edge = if edge.from.is_some() { edge } else { edge.twin() };
        let (Some(start), [inner, _]) = (edge.from, edge.half.points()) else { return };
        let at_start =
            self.widened(Band::new(Center::At(start.crossing()), inner, inner), Border::Outer);
        visit(at_start);
        // The end of a ray is the centre of a strip. As seen from there, the farthest site is the one
        // that is most to the right of the line from the left site to the right one.
        let [left, right] = edge.half.points();
        let end = edge.to.map_or(Center::Infinite([right, left]), |to| Center::At(to.crossing()));
        let mut outer = at_start.on(Border::Outer);
        while let Some(band) = self.next_crossing(edge.half.line(), Band::new(end, inner, outer)) {
            visit(band);
            outer = band.on(Border::Outer);
        }
        if edge.to.is_some() {
            visit(Band::new(end, inner, outer));
        }
    }

    /// The first band along `line` at which another site overtakes the outer one of `end`, if that
    /// is before `end`. The other site is then the outer one. One pass.
    ///
    /// The outer site is the farthest where the walk stands. So a site that is farther from some
    /// place ahead overtakes it in between, and the limit can be drawn back to there.
    fn next_crossing(self, line: Line, end: Band) -> Option<Band> {
        let [inner, outer] = Border::BOTH.map(|border| end.on(border));
        let (mut limit, mut successor) = (end, None::<Point>);
        self.search(limit.screen(Border::Outer), |site, screen| {
            // Of sites that overtake at one place, the one that is most behind stays the farthest.
            let is_behind =
                |other: Point| line.along(&Line::through(site.point, other)).is_positive();
            match limit.excess(Border::Outer, site.point) {
                Sign::Positive => {
                    if let Some(center) = Crossing::new(line, Line::bisector(outer, site.point)) {
                        limit = Band::new(Center::At(center), inner, outer);
                        (successor, *screen) = (Some(site.point), limit.screen(Border::Outer));
                    }
                }
                Sign::Zero if successor.is_some_and(is_behind) => successor = Some(site.point),
                _ => {}
            }
        });
        Some(limit.moved(Border::Outer, successor?))
    }
}

fn thinner(best: Band, other: Band) -> Band {
    if other.estimate_order(&best).is_lt() { other } else { best }
}
