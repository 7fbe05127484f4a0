//! Finds all places where sides meet, with the sweep of Bentley and Ottmann. It is exact, so sides may
//! be upright, overlap, or meet many at a point.

mod status;

use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
use core::ops::Range;

use predicates::{Crossing, Line, Point, Sign, orient};

use status::Status;

/// A place where sides start, end or cross. Its lists hold their indices, from the lowest side up.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stop<'a> {
    /// The place, correctly rounded.
    pub at: Point,
    /// Whether no side starts or ends here. The first and the last that arrive then cross.
    pub is_crossing: bool,
    /// The sides that come from the left, to end or to go on.
    pub arriving: &'a [u32],
    /// The sides that go on or start. Those that overlap are next to each other.
    pub leaving: &'a [u32],
    /// The sides that start, with those that have no length.
    pub starting: Range<u32>,
    /// The side that is next below the place.
    pub below: Option<u32>,
}

/// Visits each place where sides start, end or cross, in the order of [`Point::compare_xy`].
/// O((n + k) log n), where k counts each side that passes through such a place.
///
/// The sides must be finite, each with its lesser end first, and sorted by [`compare_sides`].
///
/// ```
/// use dcel::{Point, sweep};
///
/// let sides = [[(0.0, 0.0), (3.0, 3.0)], [(0.0, 2.0), (2.0, 0.0)]];
/// let mut crossings = Vec::new();
/// sweep(&sides.map(|side| side.map(|(x, y)| Point::new(x, y))), &mut |stop| {
///     crossings.extend(stop.is_crossing.then_some(stop.at));
/// });
/// assert_eq!(crossings, [Point::new(1.0, 1.0)]);
/// ```
#[doc(alias("Bentley-Ottmann", "segment intersection", "noding"))]
pub fn sweep(sides: &[[Point; 2]], visit: &mut dyn FnMut(Stop<'_>)) {
    let (mut status, mut events) = (Status::new(), BinaryHeap::new());
    let (mut next, mut arriving, mut leaving) = (0, Vec::new(), Vec::new());
    let ends = |side: u32| sides[side as usize];
    while let Some(event) = next_event(&mut events, sides.get(next).map(|side| side[0])) {
        let gap = status.find(|side| event.side_of(ends(side)).is_positive());
        arriving.clear();
        arriving.extend(status.above(gap).take_while(|&side| event.side_of(ends(side)).is_zero()));
        let (below, above) = (status.below(gap), status.above(gap).nth(arriving.len()));

        let corner = event.crossing.is_none().then_some(event.at);
        leaving.clear();
        leaving.extend(arriving.iter().rev().filter(|&&side| Some(ends(side)[1]) != corner));
        let (first_new, has_old) = (next as u32, !leaving.is_empty());
        while let Some(&[start, end]) = sides.get(next).filter(|side| Some(side[0]) == corner) {
            if start != end {
                leaving.push(next as u32);
                events.push(Reverse(Event { at: end, crossing: None }));
            }
            next += 1;
        }
        if has_old && first_new < next as u32 {
            let line = |side: u32| Line::through(ends(side)[0], ends(side)[1]);
            leaving.sort_by(|&a, &b| line(b).turn_to(&line(a)).into());
        }
        status.replace(gap, arriving.len(), &leaving);
        visit(Stop {
            at: event.at,
            is_crossing: corner.is_none(),
            arriving: &arriving,
            leaving: &leaving,
            starting: first_new..next as u32,
            below,
        });

        let (lowest, highest) = (leaving.first().copied(), leaving.last().copied());
        for (lower, upper) in below.zip(lowest.or(above)).into_iter().chain(highest.zip(above)) {
            events.extend(Event::ahead(ends(lower), ends(upper)).map(Reverse));
        }
    }
}

/// The order that [`sweep`] needs: by their starts, then from the lowest up, then by their ends.
/// A side with no length comes before the others that start there.
#[inline]
pub fn compare_sides([start, end]: [Point; 2], [other_start, other_end]: [Point; 2]) -> Ordering {
    start.compare_xy(other_start).then_with(|| match end == other_end {
        true => Ordering::Equal,
        false => Ordering::from(orient(start, other_end, end)).then(end.compare_xy(other_end)),
    })
}

/// Takes the first event and all that are at its place, or else the next `start` of a side.
fn next_event(events: &mut BinaryHeap<Reverse<Event>>, start: Option<Point>) -> Option<Event> {
    let start = start.map(|at| Event { at, crossing: None });
    let mut event = match (start, events.peek()) {
        (Some(start), first) if first.is_none_or(|Reverse(first)| start <= *first) => start,
        _ => events.pop()?.0,
    };
    while events.peek().is_some_and(|Reverse(first)| *first == event) {
        if events.pop()?.0.crossing.is_none() {
            event.crossing = None;
        }
    }
    Some(event)
}

/// A corner, or a crossing with its rounded place.
struct Event {
    at: Point,
    crossing: Option<Box<Crossing>>,
}

impl Event {
    /// Where two neighbours on the sweep line will cross inside both.
    fn ahead([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<Self> {
        let do_cross = a.y.max(b.y) > c.y.min(d.y)
            && b != d
            && orient(c, d, b).is_positive()
            && orient(a, b, d).is_negative()
            && orient(c, d, a).is_negative()
            && orient(a, b, c).is_positive();
        let crossing =
            do_cross.then(|| Crossing::new(Line::through(a, b), Line::through(c, d)))??;
        Some(Self { at: crossing.round(), crossing: Some(Box::new(crossing)) })
    }

    /// Positive if it is above a side.
    #[inline]
    fn side_of(&self, [from, to]: [Point; 2]) -> Sign {
        match &self.crossing {
            // Rounding keeps the order of numbers.
            _ if self.at.y > from.y.max(to.y) => Sign::Positive,
            _ if self.at.y < from.y.min(to.y) => Sign::Negative,
            None if self.at == to => Sign::Zero,
            None => orient(from, to, self.at),
            Some(crossing) => crossing.side_of(&Line::through(from, to)),
        }
    }

    /// The order of a crossing and a corner.
    fn compare_with(crossing: &Crossing, Point { x, y }: Point) -> Ordering {
        let down = Line::through(Point::new(x, 1.0), Point::new(x, 0.0));
        let right = Line::through(Point::new(0.0, y), Point::new(1.0, y));
        Ordering::from(crossing.side_of(&down)).then_with(|| crossing.side_of(&right).into())
    }
}

impl Ord for Event {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.crossing, &other.crossing) {
            (None, None) => self.at.compare_xy(other.at),
            _ if self.at.x != other.at.x => self.at.compare_xy(other.at),
            (Some(own), None) => Self::compare_with(own, other.at),
            (None, Some(theirs)) => Self::compare_with(theirs, self.at).reverse(),
            (Some(own), Some(theirs)) => own.compare_xy(theirs),
        }
    }
}

impl PartialOrd for Event {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Event {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Event {}
