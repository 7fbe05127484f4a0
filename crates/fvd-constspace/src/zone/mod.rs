//! The annulus of least width that holds a set of points.

mod walk;

use predicates::band::{Band, Border};
use predicates::screen::Screen;
use predicates::{AsPoint, Point, Shape, scan};

use crate::PointSet;

/// The thinnest annulus, with its witnesses.
#[derive(Clone, Copy, Debug)]
pub struct Zone<'a, P> {
    /// The difference of the radii. It is correctly rounded wherever 100 bits can tell, and else
    /// within six units in the last place.
    pub width: f64,
    /// Where it is.
    pub shape: Shape,
    set: PointSet<'a, P>,
    band: Band,
}

impl<'a, P: AsPoint> Zone<'a, P> {
    /// Every site that is exactly on either border, in rising order. Of equal points, the first.
    /// They are read in one pass, and one more for each after the eighth.
    pub fn sites(&self) -> impl Iterator<Item = usize> + use<'a, P> {
        let band = self.band;
        let [inner, outer] = Border::BOTH.map(|border| band.screen(border));
        let is_on = move |point| {
            Border::BOTH.into_iter().any(|border| band.excess(border, point).is_zero())
        };
        self.set.witnesses(move |point| inner.hides(point) & outer.hides(point), is_on)
    }

    /// Those on the inner circle, or on the right of a strip, at the same cost.
    pub fn inner_sites(&self) -> impl Iterator<Item = usize> + use<'a, P> {
        self.set.sites_on(self.band, Border::Inner)
    }

    /// Those on the outer circle, or on the left of a strip, at the same cost.
    pub fn outer_sites(&self) -> impl Iterator<Item = usize> + use<'a, P> {
        self.set.sites_on(self.band, Border::Outer)
    }
}

/// The sample starts with this many points, and grows to at most the second number.
const FIRST_SAMPLE: usize = 8;
const FULL_SAMPLE: usize = 64;

impl<'a, P: AsPoint> PointSet<'a, P> {
    /// The annulus of least width that holds all the points. Collinear points give a strip of width
    /// 0, and a single point an annulus of radius 0.
    ///
    /// Widths are compared to about 100 bits, and to rounding where scales are too mixed for that. Of
    /// those that agree it gives the one with the leftmost centre, and a strip only if it is thinner.
    ///
    /// It solves a small sample and adds the points that are farthest outside the answer, for two
    /// passes a round, until there are none. A round profile takes under ten rounds. If 64 points are
    /// not enough, because many annuli are nearly as thin, it goes on to
    /// [`minimum_zone_by_walk`](Self::minimum_zone_by_walk).
    #[doc(alias("minimum-width annulus", "roundness", "circularity", "MZC"))]
    pub fn minimum_zone(self) -> Zone<'a, P> {
        self.minimum_zone_with_progress(|_| ())
    }

    /// [`minimum_zone`](Self::minimum_zone), which in the long walk tells `progress` how
    /// far it is, from 0 to the number of sites. The first call comes as that walk starts.
    pub fn minimum_zone_with_progress(self, mut progress: impl FnMut(usize)) -> Zone<'a, P> {
        self.zone(self.band_by_sample().unwrap_or_else(|| self.band_by_walk(&mut progress)))
    }

    /// The same width, found by trying every vertex of both diagrams, every crossing of their
    /// edges, as in Asano and Konagaya, section 5; and the strip on every side of the hull, which they overlook.
    ///
    /// O(n + k) passes for k crossings. There are O(n h) at worst.
    pub fn minimum_zone_by_walk(self) -> Zone<'a, P> {
        self.zone(self.band_by_walk(&mut |_| ()))
    }

    /// The best band of a subset is the best of all, if it holds them all.
    fn band_by_sample(self) -> Option<Band> {
        let (mut sample, mut count) = ([Point::default(); FULL_SAMPLE], FIRST_SAMPLE);
        for (point, index) in sample[..count].iter_mut().zip(scan::scattered(self.points.len())) {
            *point = self.point(index);
        }
        while count + Border::BOTH.len() <= FULL_SAMPLE {
            let band = PointSet { points: &sample[..count] }.band_by_walk(&mut |_| ());
            let solved = count;
            for border in Border::BOTH {
                let extreme = self.widened(band, border).on(border);
                if band.excess(border, extreme).is_positive() {
                    (sample[count], count) = (extreme, count + 1);
                }
            }
            if count == solved {
                return Some(band);
            }
        }
        None
    }

    /// The band with one border moved until no point is beyond it. One pass.
    fn widened(self, mut band: Band, border: Border) -> Band {
        self.search(band.screen(border), |site, screen| {
            if band.excess(border, site.point).is_positive() {
                band = band.moved(border, site.point);
                *screen = band.screen(border);
            }
        });
        band
    }

    fn zone(self, band: Band) -> Zone<'a, P> {
        // Measuring to the first witnesses makes the numbers the same whichever were found.
        let band = Border::BOTH.into_iter().fold(band, |band, border| {
            let first = self.sites_on(band, border).next();
            first.map_or(band, |site| band.moved(border, self.point(site)))
        });
        Zone { width: band.estimate_width(), shape: band.shape(), set: self, band }
    }

    fn sites_on(self, band: Band, border: Border) -> impl Iterator<Item = usize> {
        self.witnesses(band.screen(border), move |point| band.excess(border, point).is_zero())
    }
}
