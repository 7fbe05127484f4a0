//! Tangent circles against circles that are known beforehand, and against their definition.

use std::cmp::Ordering;

use oracle::inputs::config;
use predicates::tangent::{
    HalfPlane, Site, Solution, Tangency, TangentCircle, circles_between_lines,
};
use predicates::{Circle, Line, Point, Sign};
use proptest::prelude::*;

/// The twelve points of the grid on the circle of radius 5, counter-clockwise.
fn rim(place: usize) -> [f64; 2] {
    let start = [[5.0, 0.0], [4.0, 3.0], [3.0, 4.0]][place % 3];
    (0..place / 3).fold(start, |[x, y], _| [-y, x])
}

/// That circle, moved and scaled exactly.
#[derive(Clone, Copy, Debug)]
struct Known {
    center: [f64; 2],
    scale: f64,
}

impl Known {
    fn at(self, [x, y]: [f64; 2]) -> Point {
        Point::new((self.center[0] + x) * self.scale, (self.center[1] + y) * self.scale)
    }

    fn tangent(self, place: usize) -> HalfPlane {
        let [x, y] = rim(place);
        HalfPlane::left_of(self.at([x + y, y - x]), self.at([x - 2.0 * y, y + 2.0 * x]))
    }

    fn site(self, place: usize, is_line: bool) -> Site {
        if is_line { Site::Line(self.tangent(place)) } else { Site::Point(self.at(rim(place))) }
    }

    fn circle(self) -> Circle {
        Circle { center: self.at([0.0; 2]), radius: 5.0 * self.scale }
    }
}

fn known() -> impl Strategy<Value = Known> {
    let part = || prop_oneof![-9..9_i64, -(1_i64 << 45)..1 << 45].prop_map(|part| part as f64);
    let scale = prop_oneof![Just(0), -1000..900].prop_map(|power| 2_f64.powi(power));
    ([part(), part()], scale).prop_map(|(center, scale)| Known { center, scale })
}

fn places() -> impl Strategy<Value = Vec<usize>> {
    proptest::sample::subsequence(Vec::from_iter(0..12), 3)
}

fn grid_site() -> impl Strategy<Value = Site> {
    let point = || (-4..5, -4..5).prop_map(|(x, y)| Point::new(f64::from(x), f64::from(y)));
    let site = |(a, b, is_line): (Point, Point, bool)| match is_line && a != b {
        true => Site::Line(HalfPlane::left_of(a, b)),
        false => Site::Point(a),
    };
    (point(), point(), any::<bool>()).prop_map(site)
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn any_three_contacts_give_the_circle_back(known in known(), places in places(), lines: [bool; 3], first in 0..3_usize) {
        let sites = [0, 1, 2].map(|i| known.site(places[(first + i) % 3], lines[i]));
        let circle = TangentCircle::new(sites).unwrap();
        prop_assert_eq!(circle.round(), Some(known.circle()));
        for place in 0..12 {
            prop_assert_eq!(circle.holds(&known.site(place, place % 2 == 0)), Some(Sign::Zero));
        }
        let Point { x, y } = known.at(rim(0));
        let beside = [x.next_down(), x.next_up()].map(|x| circle.holds(&Site::Point(Point::new(x, y))));
        prop_assert_eq!(beside, [Some(Sign::Positive), Some(Sign::Negative)]);
        let diameter = Line::through(known.at(rim(1)), known.at(rim(7)));
        prop_assert_eq!(circle.side_of(&diameter), Some(Sign::Zero));
        prop_assert_eq!(circle.side_of(&known.tangent(4).line()), Some(Sign::Positive));

        let across = |end: Point| Tangency::Smallest(end, known.site(6, lines[0])).into();
        prop_assert_eq!(circle.compare_radius(&across(Point::new(x, y))), Some(Ordering::Equal));
        prop_assert_eq!(circle.compare_radius(&across(Point::new(x.next_up(), y))), Some(Ordering::Less));
    }

    #[test]
    fn a_point_on_a_line_is_the_contact(known in known(), places in places(), is_line: bool) {
        let sites = [known.site(places[0], false), known.site(places[0], true), known.site(places[1], is_line)];
        prop_assert_eq!(TangentCircle::new(sites).unwrap().round(), Some(known.circle()));
    }

    #[test]
    fn the_steady_formula_gives_the_same_circle(known in known(), places in places(), first in 0..3_usize) {
        // At the ends of the range it leaves all in doubt.
        let known = Known { scale: known.scale.clamp(2_f64.powi(-900), 2_f64.powi(900)), ..known };
        let [point, a, b] = [0, 1, 2].map(|i| places[(first + i) % 3]);
        let tangency = Tangency::Through(known.at(rim(point)), [known.site(a, true), known.site(b, true)]);
        // It is only for lines at an angle.
        prop_assume!(a.abs_diff(b) != 6);
        let Solution { center: [x, y], radius, weight, scale, .. } = TangentCircle::from(tangency).solve_steadily().unwrap();
        let found = [x, y, radius].map(|part| part.rough().value() / weight.rough().value() / (scale * known.scale));
        let expected = [-rim(point)[0], -rim(point)[1], 5.0];
        prop_assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-14), "{found:?}");
    }

    #[test]
    fn a_batch_rounds_as_single_circles_do(all in proptest::collection::vec((known(), places()), 1..40)) {
        let triples = all.iter().map(|(known, places)| [0, 1, 2].map(|i| known.tangent(places[i])));
        let mut found = Vec::new();
        circles_between_lines(triples.enumerate(), |label, circle| found.push((label, circle)));
        prop_assert_eq!(found, Vec::from_iter(all.iter().map(|one| Some(one.0.circle())).enumerate()));
    }

    #[test]
    fn a_circle_that_is_found_touches_its_sites(sites in [grid_site(), grid_site(), grid_site()]) {
        let Some(Circle { center, radius }) = TangentCircle::new(sites).and_then(|circle| circle.round()) else {
            return Ok(());
        };
        for site in sites {
            let distance = match site {
                Site::Point(point) => point.distance(center),
                Site::Line(side) => {
                    let ([x, y], from) = (side.line().direction(), side.anchor());
                    x * (center.y - from.y) - y * (center.x - from.x)
                }
            };
            prop_assert!((distance - radius).abs() <= 1e-14 * (8.0 + radius), "{distance} for {radius}");
        }
    }
}

#[test]
fn points_in_clockwise_order_or_on_a_line_have_no_circle() {
    let circle = |points: [[f64; 2]; 3]| {
        TangentCircle::new(points.map(|[x, y]| Site::Point(Point::new(x, y))))
    };
    assert!(circle([rim(0), rim(4), rim(8)]).is_some());
    assert!(circle([rim(8), rim(4), rim(0)]).is_none());
    assert!(circle([rim(0), [0.0; 2], rim(6)]).is_none());
    assert!(circle([rim(0), rim(0), rim(6)]).is_none());
}

#[test]
fn a_point_on_two_lines_is_a_circle_with_no_radius() {
    let known = Known { center: [0.0; 2], scale: 1.0 };
    let corner = Point::new(5.0, 5.0);
    let circle =
        TangentCircle::new([known.site(0, true), Site::Point(corner), known.site(3, true)]);
    assert_eq!(circle.unwrap().round(), Some(Circle { center: corner, radius: 0.0 }));
}
