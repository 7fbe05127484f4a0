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
            all.push(z.unwrap_or(f64::NAN));
        }
    }

    #[inline]
    pub(super) fn position(&mut self, x: f64, y: f64, z: Option<f64>) -> Coord {
        self.push(z);
        Coord { x, y }
    }

    /// Hands them over if every position has one. If only some have, it gives a warning.
    pub(super) fn give_to(&mut self, layer: &mut Layer) -> Option<&'static str> {
        let all = self.0.take().filter(|all| all.iter().any(|z| z.is_finite()))?;
        let positions: usize = (0..layer.len()).map(|row| layer.geometries().positions(row)).sum();
        if all.len() != positions || !all.iter().all(|z| z.is_finite()) {
            return Some("only some positions have a third coordinate, so it is ignored in all");
        }
        layer.heights = all;
        None
    }
}
