//! Many in-circle filters at once, on vectors.

use core::hint::cold_path;

use predicates::{Point, in_circle_estimate, scan};

/// The most triangles that are tested together: one for each bit of a mask.
pub(super) const WIDTH: usize = u64::BITS as usize;

/// Triangles are tested in groups of this many, so that a few cost less than many.
const GROUP: usize = 16;

/// Up to [`WIDTH`] triangles, each seen from a site of its own.
#[repr(align(64))]
pub(super) struct Circles {
    corners: [[Point; WIDTH]; 3],
}

/// What the filter found, with a bit for each triangle. Every ghost is in doubt.
#[derive(Clone, Copy)]
pub(super) struct Verdicts {
    pub(super) inside: u64,
    pub(super) in_doubt: u64,
    pub(super) outside: u64,
}

/// For each triangle, the side that its site seems to be farthest beyond, and whether it seems to be
/// beyond it at all. Neither is exact.
pub(super) struct Exits {
    pub(super) sides: [u8; WIDTH],
    pub(super) is_beyond: [bool; WIDTH],
}

impl Circles {
    pub(super) const EMPTY: Self = Self { corners: [[Point::new(0.0, 0.0); WIDTH]; 3] };

    #[inline(always)]
    pub(super) fn set(&mut self, place: usize, points: &[Point], corners: [u32; 3], site: Point) {
        for (row, corner) in self.corners.iter_mut().zip(corners) {
            row[place % WIDTH] = match points.get(corner as usize) {
                Some(point) => Point::new(point.x - site.x, point.y - site.y),
                None => {
                    cold_path();
                    Point::new(f64::NAN, f64::NAN)
                }
            };
        }
    }

    /// Tests the first `count`.
    pub(super) fn test(&self, count: usize) -> Verdicts {
        self.test_and(count, |_, _| ())
    }

    /// The same, and guesses the way on from each.
    pub(super) fn test_with_exits(&self, count: usize, exits: &mut Exits) -> Verdicts {
        self.test_and(
            count,
            #[inline(always)]
            |place, [ax, ay, bx, by, cx, cy]| {
                let areas = [bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx];
                let lesser = if areas[1] < areas[0] { areas[1] } else { areas[0] };
                exits.sides[place] =
                    if areas[2] < lesser { 2 } else { u8::from(areas[1] < areas[0]) };
                exits.is_beyond[place] = (areas[2] < 0.0) | (lesser < 0.0);
            },
        )
    }

    #[inline(always)]
    fn test_and(&self, count: usize, mut also: impl FnMut(usize, [f64; 6])) -> Verdicts {
        (0..count).for_each(|_| predicates::tally());
        let (inside, outside) = scan::vectorized(
            #[inline(always)]
            move || {
                let (mut inside, mut outside) = (0, 0);
                for first in (0..count.min(WIDTH)).step_by(GROUP) {
                    let first = first % WIDTH / GROUP * GROUP;
                    let mut flags = [0; GROUP];
                    for (lane, flag) in flags.iter_mut().enumerate() {
                        let [a, b, c] = &self.corners;
                        let at = first + lane;
                        let offsets = [a[at].x, a[at].y, b[at].x, b[at].y, c[at].x, c[at].y];
                        let (value, error) = in_circle_estimate(offsets);
                        *flag = u8::from(value > error) | u8::from(value < -error) << 1;
                        also(at, offsets);
                    }
                    let flags = u128::from_le_bytes(flags);
                    inside |= lowest_bits(flags) << first;
                    outside |= lowest_bits(flags >> 1) << first;
                }
                (inside, outside)
            },
        );
        let all = first_bits(count);
        Verdicts {
            inside: all & inside,
            in_doubt: all & !(inside | outside),
            outside: all & outside,
        }
    }
}

/// The lowest bit of each of sixteen bytes, side by side.
#[inline(always)]
fn lowest_bits(bytes: u128) -> u64 {
    let gather =
        |half: u64| (half & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    gather(bytes as u64) | gather((bytes >> 64) as u64) << 8
}

/// The places of the set bits, from the lowest.
#[inline(always)]
pub(super) fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let place = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        place
    })
}

/// The mask of the first `count` places, up to [`WIDTH`].
#[inline(always)]
pub(super) fn first_bits(count: usize) -> u64 {
    u64::MAX.unbounded_shr((WIDTH - count) as u32)
}

#[cfg(test)]
mod tests {
    use oracle::exact::{self, Exact};

    use super::*;

    /// A triangle and a site on which plain floats have the wrong sign, by 0.35 of their bound.
    const NEAR_TIE: [[f64; 2]; 4] = [
        [0.13405788649718692, 0.0009377504142526211],
        [0.0007265966182928623, -1.0000043353312773],
        [0.004477328628655783, -1.0005135773946903],
        [1.1101819741374031e-16, 2.1920648694640262e-16],
    ];

    #[test]
    fn no_lane_gives_a_wrong_verdict_as_a_site_crosses_the_circle() {
        // The mirror image runs the other way round, so its wrong sign is the other one.
        for mirror in [1.0, -1.0] {
            let [a, b, c, tie] = NEAR_TIE.map(|[x, y]| Point::new(mirror * x, y));
            let [p, q, r] = [a, b, c].map(|corner| Exact::of(corner.into()));
            let center = exact::circumcenter(&p, &q, &r).unwrap();
            let site = |lane: usize| Point::new(tie.x, tie.y + (lane as f64 - 32.0) * 2e-14);
            let mut circles = Circles::EMPTY;
            (0..WIDTH).for_each(|lane| circles.set(lane, &[a, b, c], [0, 1, 2], site(lane)));

            let Verdicts { inside, outside, .. } = circles.test(WIDTH);
            assert!(inside != 0 && outside != 0);
            for lane in bits(inside | outside) {
                let reach = center.squared_distance(&Exact::of(site(lane).into()));
                let is_positive =
                    center.squared_distance(&p).cmp(&reach) == exact::orient(&p, &q, &r);
                assert_eq!(
                    [inside, outside].map(|mask| mask >> lane & 1 == 1),
                    [is_positive, !is_positive]
                );
            }
        }
    }
}
