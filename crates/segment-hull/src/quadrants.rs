//! The hull in L∞ and L1: four bounding lines, and between them four envelopes. See section 5 of
//! Papadopoulou and Dey: Lemma 7 says which segments have a face, and Theorem 3 how many.
//!
//! With a square disk, the distance to the farthest segment is a maximum of planes. Four come from
//! the sides of the disk, and a segment that is parallel to no side adds one for each of its normals.
//! L1 is not turned into L∞, which would round. Its disk has other axes, and that is all.

use alloc::vec::Vec;
use core::array::from_fn;
use core::cmp::Ordering;

use predicates::real::{Question, Real, cross, decide};
use predicates::{Segment, Sign, sort};

use crate::filter::Site;
use crate::piece::{Form, Piece};
use crate::solve::Solver;
use crate::{Direction, Metric};

/// The lines that have a face, counter-clockwise from the first axis. O(n log n).
pub(crate) fn build(sites: &[Site], metric: Metric) -> Vec<Piece> {
    let bounds: [Piece; 4] = from_fn(|quadrant| bounding_line(sites, metric, quadrant as u8));
    let solver = Solver::new(&bounds, metric);
    let mut slants = Vec::new();
    for &Site { segment, index } in sites {
        let Segment { from, to } = segment;
        // The signs of a normal along the first two axes, from those of the segment along them.
        let quadrant = match (bounds[1].normal.rise(to, from), bounds[0].normal.rise(from, to)) {
            (Sign::Positive, Sign::Positive) => 0,
            (Sign::Negative, Sign::Positive) => 1,
            (Sign::Negative, Sign::Negative) => 2,
            (Sign::Positive, Sign::Negative) => 3,
            _ => continue,
        };
        let normal = Direction::left_of(from, to);
        for (quadrant, normal) in [(quadrant, normal), ((quadrant + 2) % 4, normal.opposite())] {
            let slant = Piece { form: Form::Slant { quadrant }, normal, segment, site: index };
            let [before, after] = [0, 1].map(|step| &bounds[usize::from(quadrant + step) % 4]);
            // A segment with an end beyond both bounding lines passes their corner by.
            let is_beyond = |end| {
                [before, after]
                    .iter()
                    .all(|bound| !bound.normal.rise(bound.anchor(), end).is_negative())
            };
            if !is_beyond(from) && !is_beyond(to) && cuts_corner(&solver, [before, &slant, after]) {
                slants.push(slant);
            }
        }
    }
    slants.extend(bounds);
    sort::by(&mut slants, order);
    envelopes(slants, metric)
}

/// The hull of two sets, with `offset` added to the sites of the second. O(h).
pub(crate) fn merge(first: &[Piece], second: &[Piece], offset: u32, metric: Metric) -> Vec<Piece> {
    let renumbered = second.iter().map(|piece| Piece { site: piece.site + offset, ..*piece });
    let mut lines: Vec<Piece> = first.iter().copied().chain(renumbered).collect();
    // The stable sort finds the two runs and merges them.
    sort::by(&mut lines, order);
    envelopes(lines, metric)
}

/// Adds a segment to a hull. O(log h) predicates, and O(1) for each line that loses its face.
pub(crate) fn insert(lines: &mut Vec<Piece>, site: Site, metric: Metric) {
    build(&[site], metric).into_iter().for_each(|line| insert_line(lines, line, metric));
}

/// Gives a line its place if it has a face, and drops the neighbours that it leaves without one.
fn insert_line(lines: &mut Vec<Piece>, line: Piece, metric: Metric) {
    let place = lines.partition_point(|other| order(other, &line).is_lt());
    if lines[..place].last().is_some_and(|better| is_parallel(better, &line)) {
        return;
    }
    let replaces = lines.get(place).is_some_and(|worse| is_parallel(worse, &line));
    let at = |place: usize| &lines[place % lines.len()];
    // The lines before the first axis are at the end.
    let mut start = if place == 0 { lines.len() } else { place };
    let mut end = place + usize::from(replaces);
    let nearby = [*at(start - 1), line, *at(end)];
    let solver = Solver::new(&nearby, metric);
    if !has_face(&solver, nearby.each_ref()) {
        return;
    }
    while start > 1 && !has_face(&solver, [at(start - 2), at(start - 1), &line]) {
        start -= 1;
    }
    while !has_face(&solver, [&line, at(end), at(end + 1)]) {
        end += 1;
    }
    if place == 0 {
        lines.truncate(start);
    }
    lines.splice(start.min(place)..end, [line]);
}

/// The line through the least of the segments' greatest ends along an axis.
fn bounding_line(sites: &[Site], metric: Metric, quadrant: u8) -> Piece {
    let normal = Direction::of(metric.axis(quadrant));
    let line = |&Site { segment: Segment { from, to }, index }: &Site| {
        let leads = normal.rise(from, to).is_positive();
        let segment = if leads { Segment::new(to, from) } else { Segment::new(from, to) };
        Piece { form: Form::Axis { quadrant }, normal, segment, site: index }
    };
    sites[1..].iter().map(line).fold(line(&sites[0]), |best, line| {
        if normal.rise(best.anchor(), line.anchor()).is_negative() { line } else { best }
    })
}

/// Counter-clockwise. Of parallel lines the one with the face comes first, and of equal ones the lowest site.
fn order(a: &Piece, b: &Piece) -> Ordering {
    let rank = |piece: &Piece| match piece.form {
        Form::Axis { quadrant } => 2 * quadrant,
        Form::Slant { quadrant } => 2 * quadrant + 1,
        Form::Point { .. } | Form::Line => u8::MAX,
    };
    (rank(a).cmp(&rank(b)))
        .then_with(|| b.normal.turn_to(a.normal).into())
        .then_with(|| a.normal.rise(b.anchor(), a.anchor()).into())
        .then(a.site.cmp(&b.site))
}

/// Whether two lines face the same way, so that at most one of them has a face.
fn is_parallel(a: &Piece, b: &Piece) -> bool {
    a.form == b.form && a.normal == b.normal
}

/// Graham's scan over lines that are in order.
fn envelopes(mut lines: Vec<Piece>, metric: Metric) -> Vec<Piece> {
    lines.dedup_by(|later, first| is_parallel(later, first));
    let solver = Solver::new(&lines, metric);
    let mut kept: Vec<Piece> = Vec::new();
    for line in lines.iter().chain(&lines[..1]) {
        while let [.., before, last] = &kept[..]
            && !has_face(&solver, [before, last, line])
        {
            kept.pop();
        }
        kept.push(*line);
    }
    kept.pop();
    kept
}

/// Whether the middle line has a face between the other two. A bounding line always has.
fn has_face(solver: &Solver<'_>, lines: [&Piece; 3]) -> bool {
    !matches!(lines[1].form, Form::Slant { .. }) || cuts_corner(solver, lines)
}

/// Whether the middle line has the crossing of the other two strictly on the side of its face.
fn cuts_corner(solver: &Solver<'_>, lines: [&Piece; 3]) -> bool {
    struct Cut<'a>(&'a Solver<'a>, [&'a Piece; 3]);

    impl Question for Cut<'_> {
        type Answer = Sign;

        fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
            let Self(solver, [a, b, c]) = self;
            let [na, nb, nc] = [a, b, c].map(|line| line.normal.vector(number));
            let level = |normal: [T; 2], line: &Piece| {
                let [x, y] = solver.offset(b.anchor(), line.anchor(), number);
                normal[0] * x + normal[1] * y
            };
            (level(na, a) * cross(nb, nc) + level(nc, c) * cross(na, nb)).sign()
        }
    }

    // Three lines through one end of a segment are common, and would need the exact stage.
    let [a, b, c] = lines;
    let concurrent = a.anchor() == c.anchor() && b.segment.ends().contains(&a.anchor());
    !concurrent && decide(&Cut(solver, lines)) == Some(Sign::Positive)
}
