//! The third coordinates of a file, which are kept beside its geometries if they are asked for.

use geo_types::Coord;

use crate::layer::Layer;

/// Every position of a geometry must pass through here, in order.
#[derive(Debug)]
pub(super) struct Heights(Option<Vec<f64>>);

impl Heights {
    pub(super) fn new(is_wanted: bool) -> Self {
        Self(is_wanted.then(Vec::new))
    }

    #[inline]
    pub(super) fn push(&mut self, z: Option<f64>) {
        if let Some(all) = &mut self.0 {
            all.push(z.filter(|z| z.is_finite()).unwrap_or(f64::NAN));
        }
    }

    #[inline]
    pub(super) fn position(&mut self, x: f64, y: f64, z: Option<f64>) -> Coord {
        self.push(z);
        Coord { x, y }
    }

    /// Hands them over, if there are any. It gives a warning if they do not fit the positions, as where a
    /// ring had to be closed.
    pub(super) fn give_to(&mut self, layer: &mut Layer) -> Option<&'static str> {
        let all = self.0.take().filter(|all| all.iter().any(|z| z.is_finite()))?;
        let positions: usize = (0..layer.len()).map(|row| layer.geometries().positions(row)).sum();
        if all.len() != positions {
            return Some(
                "the third coordinates do not fit the positions, so they are ignored; close each ring",
            );
        }
        layer.heights = all;
        None
    }
}
