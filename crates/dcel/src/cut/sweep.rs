//! Finds all places where sides meet, with the sweep of Bentley and Ottmann. It is exact, so sides may
//! be upright, overlap, or meet many at a point.

use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};

use predicates::{Crossing, Line, Point, Sign, orient};

use super::status::Status;

/// A side that has a place inside it where another ends or crosses.
#[derive(Clone, Copy, Debug)]
pub(super) struct Meeting {
    pub(super) side: u32,
    /// The place, rounded.
    pub(super) at: Point,
    /// A side that crosses it there, unless the place is a corner.
    pub(super) crossed_by: Option<u32>,
}

pub(super) struct Findings {
    /// They come from left to right.
    pub(super) meetings: Vec<Meeting>,
    /// For each side, the one that is next below it just after its start.
    pub(super) below: Vec<Option<u32>>,
}

/// The `sides` each run from left to right, and come in the order of their starts.
pub(super) fn sweep(sides: &[[Point; 2]]) -> Findings {
    let mut findings = Findings { meetings: Vec::new(), below: alloc::vec![None; sides.len()] };
    let (mut status, mut events) = (Status::new(), BinaryHeap::new());
    let (mut next, mut passing) = (0, Vec::new());
    let ends = |side: u32| sides[side as usize];
    while let Some(event) = next_event(&mut events, sides.get(next).map(|side| side[0])) {
        let gap = status.find(|side| event.side_of(ends(side)).is_positive());
        passing.clear();
        passing.extend(status.above(gap).take_while(|&side| event.side_of(ends(side)).is_zero()));
        let count = passing.len();
        let (below, above) = (status.below(gap), status.above(gap).nth(count));

        let corner = event.crossing.is_none().then_some(event.at);
        passing.retain(|&side| Some(ends(side)[1]) != corner);
        // Of those through a crossing, the lowest and the highest are not parallel.
        let line = |side: u32| Line::through(ends(side)[0], ends(side)[1]);
        for &side in &passing {
            let crosses =
                |&other: &u32| corner.is_none() && !line(side).turn_to(&line(other)).is_zero();
            let crossed_by = [passing[0], passing[passing.len() - 1]].into_iter().find(crosses);
            findings.meetings.push(Meeting { side, at: event.at, crossed_by });
        }
        let (first_new, has_old) = (next as u32, !passing.is_empty());
        while let Some(&[_, end]) = sides.get(next).filter(|side| Some(side[0]) == corner) {
            passing.push(next as u32);
            events.push(Reverse(Event { at: end, crossing: None }));
            next += 1;
        }
        if has_old {
            passing.sort_by(|&a, &b| line(b).turn_to(&line(a)).into());
        }
        for (&side, under) in
            passing.iter().zip([below].into_iter().chain(passing.iter().copied().map(Some)))
        {
            if side >= first_new {
                findings.below[side as usize] = under;
            }
        }
        status.replace(gap, count, &passing);

        let (lowest, highest) = (passing.first().copied(), passing.last().copied());
        for (lower, upper) in below.zip(lowest.or(above)).into_iter().chain(highest.zip(above)) {
            events.extend(Event::ahead(ends(lower), ends(upper)).map(Reverse));
        }
    }
    findings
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
