//! The thinnest of many bands.

use super::{Band, WidthGap};
use crate::real::{Fine, Real, Rough, decide_closely};
use crate::{scan, tally};

/// The least band so far, in the order of [`Band::compare`]. Its width is worked out only once.
#[derive(Clone, Copy, Debug)]
pub struct Thinnest {
    band: Band,
    scale: Option<f64>,
    fraction: [Fine; 2],
}

impl Thinnest {
    /// Starts with one band.
    pub fn new(band: Band) -> Self {
        // At a moderate size nothing comes near the ends of the range, and scaling would be half the work.
        let scale = Some(band.scale()).filter(|scale| !(1e-12..1e12).contains(scale));
        Self { band, scale, fraction: finely(&band, scale) }
    }

    /// The least of those that were offered.
    pub fn band(&self) -> Band {
        self.band
    }

    /// Takes a band if it is the least so far.
    pub fn offer(&mut self, band: Band) {
        fn gap<T: Real>([a, b]: [T; 2], [c, d]: [T; 2]) -> T {
            a * d - c * b
        }
        tally();
        let roughly = gap(fraction::<Rough>(&band, self.scale), self.fraction.map(Fine::rough));
        let widths = (roughly.sign())
            .or_else(|| gap(finely(&band, self.scale), self.fraction).sign())
            .or_else(|| decide_closely(&WidthGap([&band, &self.band])));
        if band.order_given(widths, &self.band).is_lt() {
            *self = Self::new(band);
        }
    }
}

#[inline(never)]
fn finely(band: &Band, scale: Option<f64>) -> [Fine; 2] {
    scan::vectorized(
        #[inline(always)]
        || fraction(band, scale),
    )
}

#[inline(always)]
fn fraction<T: Real + From<f64>>(band: &Band, scale: Option<f64>) -> [T; 2] {
    match scale {
        Some(scale) => band.fraction(scale, T::from),
        None => band.fraction_of(
            #[inline(always)]
            |a, b| T::from(a) - T::from(b),
            T::from,
        ),
    }
}
