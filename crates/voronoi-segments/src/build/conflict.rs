//! Whether a new piece takes a vertex or an edge of the diagram.
//!
//! A circle is in conflict if the piece enters its open disk, so a tie is no conflict, and leaves an edge
//! of no length. No node is inside an empty disk. So the piece enters one just if the foot of the centre is
//! strictly between its ends, and its line is nearer than the radius.

use predicates::{Point, Sign, tally};

use super::graph::Graph;
use crate::circle::{Ball, orient};
use crate::elements::{Element, Elements, Piece};
use crate::geometry::{Carrier, Contact, Heading};

/// The piece that is being inserted.
pub(super) struct Newcomer {
    pub(super) ends: [u32; 2],
    carrier: Carrier,
    /// Its ends and its unit direction, rounded.
    rounded: ([Point; 2], [f64; 2]),
    /// What the rounding of its ends can add to the error of a length.
    slack: f64,
}

impl Newcomer {
    pub(super) fn new(elements: &Elements, piece: u32) -> Self {
        let Piece { ends, carrier } = elements.pieces[piece as usize];
        let places = ends.map(|end| elements.place(end));
        let crossings = places.iter().filter(|place| place.crossing.is_some());
        let sizes: f64 = crossings.map(|place| place.at.x.abs() + place.at.y.abs()).sum();
        let rounded = (places.map(|place| place.at), carrier.line().direction());
        Self { ends, carrier, rounded, slack: f64::EPSILON * sizes + f64::MIN_POSITIVE }
    }

    /// The vertex test.
    #[inline]
    pub(super) fn takes_vertex(&self, graph: &mut Graph<'_>, triangle: u32) -> bool {
        tally();
        let corners = graph.corners(triangle);
        let end = match self.ends.map(|end| corners.contains(&Element::node(end))) {
            // The piece is a chord of the circle, or a side of the hull.
            [true, true] => return true,
            _ if corners.contains(&Element::INFINITY) => return false,
            [true, false] => Some(0),
            [false, true] => Some(1),
            [false, false] => None,
        };
        if let Some(verdict) = end.and_then(|end| self.enters_wedge(graph.elements, corners, end)) {
            return verdict;
        }
        (self.estimate(graph.ball(triangle), end))
            .unwrap_or_else(|| self.takes_vertex_closely(graph, triangle, end))
    }

    /// If the circle touches other pieces at an end of this one, only their directions count. That also
    /// settles a circle of radius 0, which stands for the small ones between two such pieces.
    #[inline]
    fn enters_wedge(&self, elements: &Elements, corners: [Element; 3], end: usize) -> Option<bool> {
        let (node, mut verdict) = (Element::node(self.ends[end]), None);
        for side in corners.into_iter().filter(|&side| elements.is_end(node, side)) {
            let turn = elements.directed(side)?.carrier.turn_to(self.leaving(end));
            verdict = Some(turn.is_positive() && verdict != Some(false));
        }
        verdict
    }

    fn leaving(&self, end: usize) -> Carrier {
        if end == 0 { self.carrier } else { self.carrier.reversed() }
    }

    /// The test in doubles. A circle through an `end` is entered just if its centre is ahead of that.
    #[inline(always)]
    fn estimate(&self, Ball { center, radius, error }: Ball, end: Option<usize>) -> Option<bool> {
        // With u = 2^-53, each part of the direction is off by under 6 u. A difference, a product and a sum
        // add 3 u. The ball's error moves a projection by at most sqrt(2) times itself, and the radius
        // by once more. After an overflow, the doubt is infinite or NaN.
        let ([from, to], [x, y]) = self.rounded;
        let [a, b] = [[center.x - from.x, center.y - from.y], [to.x - center.x, to.y - center.y]];
        let sizes = a[0].abs() + a[1].abs() + b[0].abs() + b[1].abs();
        let doubt = 3.0 * error + 8.0 * f64::EPSILON * sizes + self.slack;
        let ahead = [a[0] * x + a[1] * y, b[0] * x + b[1] * y];
        let margin = match end {
            Some(end) => ahead[end],
            None => ahead[0].min(ahead[1]).min(radius - (a[1] * x - a[0] * y).abs()),
        };
        (margin.abs() > doubt).then_some(margin > 0.0)
    }

    #[inline(never)]
    fn takes_vertex_closely(
        &self,
        graph: &mut Graph<'_>,
        triangle: u32,
        end: Option<usize>,
    ) -> bool {
        self.estimate(graph.fine_ball(triangle), end).unwrap_or_else(|| {
            let circle = graph.circle(triangle);
            let is_ahead = |end: usize| {
                let from = graph.elements.place(self.ends[end]);
                circle.lies(Heading::Along(self.leaving(end)), from).is_positive()
            };
            match end {
                Some(end) => is_ahead(end),
                None => is_ahead(0) && is_ahead(1) && circle.reaches(self.carrier).is_positive(),
            }
        })
    }

    /// The edge test: whether it takes the whole edge from a vertex in conflict to another.
    /// The two elements are on its left and on its right.
    #[inline]
    pub(super) fn takes_edge(
        &self,
        graph: &mut Graph<'_>,
        [left, right]: [Element; 2],
        [from, to]: [u32; 2],
    ) -> bool {
        // The hull stays, and so does the perpendicular through the end of a piece.
        let stays = left == Element::INFINITY
            || right == Element::INFINITY
            || graph.elements.are_incident(left, right);
        !stays
            && self.takes_vertex(graph, to)
            && !self.spares_middle(graph, [left, right], [from, to])
    }

    /// Whether some circle of an edge is clear of the piece, although those at its two ends are not.
    ///
    /// Along an edge, a conflict ends only where the circle stops crossing the line of the piece. Between two
    /// lines, how far it crosses is linear, so that cannot happen. A circle through a point can withdraw
    /// only to the side that the point is on. There it does so once, just if it is withdrawing at the
    /// start of the edge and advancing at its end.
    fn spares_middle(
        &self,
        graph: &mut Graph<'_>,
        pair: [Element; 2],
        [from, to]: [u32; 2],
    ) -> bool {
        let (elements, mut sides) = (graph.elements, [None; 2]);
        for (side, element) in sides.iter_mut().zip(pair) {
            *side = element.as_node().map(|node| match self.ends.contains(&node) {
                true => Sign::Zero,
                false => {
                    orient([self.carrier.from.into(), self.carrier.to.into(), elements.place(node)])
                }
            });
        }
        let line = match sides {
            [None, None] => return false,
            [Some(first), Some(second)] if first != second || first.is_zero() => return false,
            [Some(side), _] | [_, Some(side)] => self.leaving(usize::from(side.is_negative())),
        };
        let contacts = pair.map(|element| elements.contact(element));
        let keeps_its_distance = |contact: &Contact<'_>| match contact {
            Contact::Line(own) => {
                own.turn_to(line).is_zero() && own.line().along(&line.line()).is_positive()
            }
            Contact::Point(_) => false,
        };
        let mut gain = |triangle: u32| {
            let roughly = graph.ball(triangle).gain(contacts, line);
            roughly.unwrap_or_else(|| graph.circle(triangle).gain(contacts, line))
        };
        !contacts.iter().any(keeps_its_distance)
            && gain(from).is_negative()
            && gain(to).is_positive()
    }
}

#[cfg(test)]
mod tests {
    use oracle::exact::{Exact, rational, sign};
    use oracle::inputs::config;
    use proptest::prelude::*;

    use super::*;

    /// Just short of a right angle, so that a direction is close to an axis but not on it.
    const NEARLY_RIGHT: f64 = core::f64::consts::FRAC_PI_2 - 3e-7;

    proptest! {
        #![proptest_config(config(2000))]

        /// The true circle is in a corner of the ball, and about as far from a tie as the estimate can tell.
        #[test]
        fn an_estimate_holds_for_each_circle_of_its_ball(
            angle in prop_oneof![0.0..6.3, (0..4).prop_map(|turns| f64::from(turns) * NEARLY_RIGHT)],
            [start, reach, height] in [-1.0..1.0, 0.0..1.0, -1.0..1.0],
            [length, width] in [0..5, 0..5].prop_map(|powers| powers.map(|power| 1e2_f64.powi(power))),
            error in prop_oneof![Just(0.0), Just(1e-6)],
            (corner, miss, tie) in (any::<[bool; 3]>(), -3.0..3.0, 0..3_usize),
        ) {
            let (sine, cosine) = f64::sin_cos(angle);
            let at = |u: f64, v: f64| Point::new(u * cosine - v * sine + start, u * sine + v * cosine);
            let carrier = Carrier::new([at(0.0, 0.0), at(length, 0.0)]);
            let rounded = ([carrier.from, carrier.to], carrier.line().direction());
            let newcomer = Newcomer { ends: [0, 1], carrier, rounded, slack: 0.0 };
            let (height, miss) = (height * width, miss * error);
            let center = at([miss, length + miss, reach * length][tie], height);
            let radius = height.abs() + if tie == 2 { miss } else { 1.0 };

            let moved = |part: usize| if corner[part] { error } else { -error };
            let truth = Exact::of(center.into()).minus(&Exact::of([moved(0), moved(1)]));
            let true_radius = rational(radius) + rational(moved(2));
            let [from, to] = rounded.0.map(|end| Exact::of(end.into()));
            let (way, spokes) = (to.minus(&from), [truth.minus(&from), to.minus(&truth)]);
            let is_ahead = spokes.each_ref().map(|spoke| sign(&spoke.dot(&way)).is_gt());
            let reaches = sign(&true_radius).is_gt()
                && way.cross(&spokes[0]).sqr() < true_radius.sqr() * way.dot(&way);
            let verdicts = [is_ahead[0], is_ahead[1], is_ahead == [true; 2] && reaches];
            for (end, verdict) in [Some(0), Some(1), None].into_iter().zip(verdicts) {
                prop_assert_ne!(newcomer.estimate(Ball { center, radius, error }, end), Some(!verdict));
            }
            let clear = Ball { center: at(length / 2.0, 1.0), radius: 0.9, error };
            prop_assert_eq!(newcomer.estimate(clear, None), Some(false));
        }
    }
}
