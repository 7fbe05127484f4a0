//! From the plane to pixels, with equal axes, and the record of which pixels are already inked.

use std::borrow::Cow;

use farpoint_io::Xy;
use predicates::{Point, Rect};

use super::chart::Chart;

/// The longer side of the map, in pixels.
pub(super) const SIDE: f64 = 880.0;

/// Where there are more marks than pixels to show them, one is kept for each tile of this size.
const TILE: f64 = 3.0;

#[derive(Clone, Copy)]
pub(super) struct Canvas {
    /// How points get to a plane, if they are degrees.
    pub(super) chart: Option<Chart>,
    center: Point,
    /// Half the longer side of the window. Working in halves avoids overflow.
    reach: f64,
    /// The width and height of the map, in pixels.
    pub(super) size: Xy,
}

impl Canvas {
    pub(super) fn new(window: Rect, chart: Option<Chart>) -> Self {
        let half = window.half_size();
        // Half of the least double is zero.
        let reach = half[0].max(half[1]).max(0.0_f64.next_up());
        Self {
            chart,
            center: window.center(),
            reach,
            size: half.map(|half| (half / reach * SIDE).max(1.0)),
        }
    }

    /// Pixels from the top left corner of the map.
    pub(super) fn pixel(&self, point: Point) -> Xy {
        let point = self.chart.map_or(point, |chart| chart.project(point));
        let offset = |value: f64, center: f64| {
            (value.midpoint(-center) / self.reach * SIDE).clamp(-1e9, 1e9)
        };
        [
            self.size[0] / 2.0 + offset(point.x, self.center.x),
            self.size[1] / 2.0 - offset(point.y, self.center.y),
        ]
    }

    /// A path as paths that are straight between their pixels.
    pub(super) fn follow<'a>(
        &self,
        path: &'a [Point],
    ) -> impl Iterator<Item = Cow<'a, [Point]>> + use<'a> {
        let curved = self.chart.and_then(|chart| chart.follow(path, self.pixel_length()));
        let straight = curved.is_none().then_some(path.into());
        curved.into_iter().flatten().map(Cow::Owned).chain(straight)
    }

    /// The length in the plane of one pixel.
    pub(super) fn pixel_length(&self) -> f64 {
        self.reach / (SIDE / 2.0)
    }

    pub(super) fn shows(&self, [x, y]: Xy) -> bool {
        (0.0..=self.size[0]).contains(&x) && (0.0..=self.size[1]).contains(&y)
    }
}

/// The tiles that marks have touched.
pub(super) struct Coverage(Vec<bool>);

impl Coverage {
    const ACROSS: usize = (SIDE / TILE) as usize + 1;

    pub(super) fn new() -> Self {
        Self(vec![false; Self::ACROSS * Self::ACROSS])
    }

    /// Inks the tiles along a stroke, and says whether any was blank.
    pub(super) fn adds(&mut self, from: Xy, to: Xy) -> bool {
        let steps = ((to[0] - from[0]).abs().max((to[1] - from[1]).abs()) / TILE)
            .clamp(1.0, 2.0 * SIDE) as u32;
        let mut adds = false;
        for share in (0..=steps).map(|step| f64::from(step) / f64::from(steps)) {
            let [column, row] = [0, 1].map(|axis| {
                (((from[axis] + share * (to[axis] - from[axis])) / TILE) as usize)
                    .min(Self::ACROSS - 1)
            });
            adds |= !std::mem::replace(&mut self.0[row * Self::ACROSS + column], true);
        }
        adds
    }
}
