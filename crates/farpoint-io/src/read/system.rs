//! Settles the coordinate system, from what the file states and what the options say.

use super::builder::Builder;
use super::fault::Fault;
use crate::crs::{Crs, is_degrees};
use crate::geometry::{Xy, find_coordinate};

impl Builder<'_> {
    /// Notes a system that the file states, before its features or after them.
    pub(super) fn state(&mut self, crs: Crs) -> Result<(), Fault> {
        match (&self.stated, &self.options.crs) {
            (Some(earlier), _) if earlier.differs_from(&crs) => Err(Fault::new(format_args!(
                "some features are in {earlier}, and some in {crs}; bring them into one system"
            ))),
            (Some(earlier), _) if earlier.is_stated() || !crs.is_stated() => Ok(()),
            // A system with no code and no definition is as good as none.
            (_, Some(_)) if !crs.is_stated() || (!crs.is_known() && crs.code().is_none()) => Ok(()),
            (_, Some(given)) if given.differs_from(&crs) => Err(Fault::new(format_args!(
                "the file is in {crs}, not {given}, and nothing is reprojected; drop `crs`"
            ))),
            _ => {
                self.stated = Some(crs.clone());
                self.adopt(crs)
            }
        }
    }

    /// The same for the SRID of one geometry. Zero and below stand for none.
    pub(super) fn state_srid(&mut self, srid: Option<i64>) -> Result<(), Fault> {
        let is_new =
            |&srid: &i64| self.stated.as_ref().and_then(Crs::code).map(i64::from) != Some(srid);
        let srid = srid.filter(|&srid| srid > 0).filter(is_new);
        srid.map_or(Ok(()), |srid| self.state(Crs::named(&format!("EPSG:{srid}"))))
    }

    /// Notes that the names of the columns say degrees, which counts unless something else is said.
    pub(super) fn imply_degrees(&mut self) {
        if self.is_open() {
            self.layer.crs = Crs::LONLAT;
        }
    }

    /// The same for GeoJSON, once it is read. Its standard says degrees, but many files are planar.
    pub(super) fn presume_degrees(&mut self) {
        if self.stated.is_none()
            && self.overruling().is_some()
            && !self.layer.is_empty()
            && self.beyond_degrees().next().is_none()
        {
            self.warn_of_overruling("GeoJSON with such numbers is in degrees, but they");
        }
        if !self.is_open() {
            return;
        }
        let (first, count) = {
            let mut beyond = self.beyond_degrees().peekable();
            (beyond.peek().copied(), beyond.count())
        };
        match first {
            None => self.layer.crs = Crs::LONLAT,
            Some((row, [x, y])) if 2 * count <= self.layer.len() => self.warn(format!(
                "feature {row} is at ({x}, {y}), which is no longitude and latitude, so the file is read as planar; correct it, or pass `planar`"
            )),
            Some((row, [x, y])) if self.beyond(|[x, y]| is_degrees([y, x])).next().is_none() => self.warn(format!(
                "feature {row} is at ({x}, {y}), so the file is read as planar; if latitude comes first in it, swap the two, and else pass `planar`"
            )),
            Some(_) => {}
        }
    }

    /// Warns if the options put what looks like degrees in a plane, as if that would reproject it.
    pub(super) fn warn_of_overruling(&mut self, sign: &str) {
        if let Some(crs) = self.overruling() {
            self.warn(format!("{sign} are taken to be in {crs}: `crs` reprojects nothing"));
        }
    }

    fn overruling(&self) -> Option<&Crs> {
        let is_unasked = !self.options.wants_degrees() && !self.options.planar;
        self.options.crs.as_ref().filter(|crs| is_unasked && !crs.is_geographic())
    }

    /// Warns if a file of a format for maps is read as planar for want of a system, and could be in degrees.
    #[cfg(any(feature = "geopackage", feature = "shapefile"))]
    pub(super) fn doubt_degrees(&mut self, lack: &str) {
        if self.is_open() && !self.options.lonlat && self.beyond_degrees().next().is_none() {
            self.warn(format!(
                "{lack} whether the coordinates are degrees; pass `crs` or `planar`"
            ));
        }
    }

    /// Whether neither the file nor the options have named a system, or asked for the plane.
    pub(super) fn is_open(&self) -> bool {
        self.stated.is_none() && self.options.crs.is_none() && !self.options.planar
    }

    /// Gives the layer a system, as the options have it taken, and holds its features to that.
    pub(super) fn adopt(&mut self, crs: Crs) -> Result<(), Fault> {
        self.layer.crs = match crs.objection() {
            _ if self.options.planar => crs.with_geographic(false),
            None if self.options.lonlat && !crs.is_geographic() => Crs::LONLAT,
            _ if self.options.lonlat => crs.with_geographic(true),
            None => crs,
            Some(objection) => {
                return Err(Fault::new(format_args!(
                    "the coordinate system {crs} {objection}; pass `planar` if the numbers are in a plane, or `lonlat` if they are degrees"
                )));
            }
        };
        match self.layer.crs.is_geographic().then(|| self.beyond_degrees().next()).flatten() {
            Some((row, at)) => Err(Fault::in_feature(row, self.refusal(at))),
            None => Ok(()),
        }
    }

    /// A file that says degrees and is read as planar keeps its system, unless its numbers belie that.
    pub(super) fn drop_a_false_system(&mut self) {
        let crs = &self.layer.crs;
        let is_overruled = !crs.is_geographic() && crs.is_defined_as_geographic();
        if is_overruled && crs.objection().is_none() && self.beyond_degrees().next().is_some() {
            self.layer.crs = Crs::PLANAR;
        }
    }

    /// The features that cannot be in degrees, each with its first such position.
    pub(super) fn beyond_degrees(&self) -> impl Iterator<Item = (usize, Xy)> {
        self.beyond(is_degrees)
    }

    fn beyond(&self, is_within: fn(Xy) -> bool) -> impl Iterator<Item = (usize, Xy)> {
        let geometries = self.layer.geometries();
        (0..geometries.len()).filter_map(move |row| {
            Some((row, find_coordinate(&*geometries.get(row)?, |at| !is_within(at))?))
        })
    }
}
