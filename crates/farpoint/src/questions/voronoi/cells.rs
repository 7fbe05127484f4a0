//! The cells of a diagram, in a window or a region.

use std::borrow::Cow;

use dcel::{FaceId, FlatCells, StraightDiagram, Window};
use farpoint_io::geo_types::{MultiPolygon, Polygon};
use farpoint_io::{Layer, Result};

use super::build::{Built, Disk};
use super::kind::extent;
use super::list::CellList;
use super::within::Within;
use crate::answer::Joined;
use crate::options::{Options, setters};
use crate::sites::{Ground, Sites};
use crate::view::{Contents, View, including_circle};

/// What to cut the cells of a diagram to, once it is built. By default it is the input with a margin.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct CellOptions<'a> {
    /// See [`VoronoiOptions::within`](crate::VoronoiOptions::within).
    pub within: Option<&'a Layer>,
    /// See [`Options::clip`].
    pub clip: Option<[f64; 4]>,
    /// See [`Options::tolerance`].
    pub tolerance: Option<f64>,
}

impl<'a> CellOptions<'a> {
    setters! {
        with_within(within: impl Into<Option<&'a Layer>>);
        with_clip(clip: impl Into<Option<[f64; 4]>>);
        with_tolerance(tolerance: impl Into<Option<f64>>);
    }
}

/// A diagram, and what its cells are cut to.
#[derive(Clone, Copy)]
pub(super) struct Cutter<'a> {
    pub(super) built: &'a Built<'a>,
    pub(super) sites: &'a Sites<'a>,
    pub(super) options: &'a Options,
    pub(super) within: Option<&'a Within>,
    pub(super) disk: Option<&'a Disk>,
}

impl<'a> Cutter<'a> {
    pub(super) fn view(self) -> View<'a> {
        if let Some(within) = self.within {
            return View::new(self.sites, self.options, within.bounds);
        }
        if self.sites.earth().is_some() {
            return View::showing(self.sites, self.options, Contents::SITES);
        }
        let extent = extent(self.built.diagram().kind(), self.sites.bounds());
        let disk = self.disk.iter().map(|disk| disk.on(self.sites));
        View::new(self.sites, self.options, disk.fold(extent, including_circle))
    }

    /// The cells, if they are cut to a region or to the map, or each is made of several faces.
    pub(super) fn joined(self) -> Result<Option<Cow<'a, Joined>>> {
        let is_joined =
            self.sites.surface.ellipsoid().is_some() || matches!(self.built, Built::Nearest(_));
        Ok(match self.within {
            Some(within) => Some(Cow::Borrowed(&within.joined)),
            None if is_joined => Some(Cow::Owned(self.built.joined(&self.view(), None)?)),
            None => None,
        })
    }

    /// The diagram, if its cells are just its faces clipped to a box.
    pub(super) fn flat(self) -> Option<&'a dyn StraightDiagram> {
        self.built.straight().filter(|_| self.within.is_none() && self.sites.projection().is_none())
    }

    /// The cells where they are not [joined](Self::joined).
    pub(super) fn clipped(
        self,
        window: &Window,
    ) -> impl Iterator<Item = (FaceId, Polygon)> + use<'a> {
        let cells = self.built.diagram().cells(window);
        let rings = cells.map(|(face, cell)| (face.index(), cell.into_corners()));
        let polygons =
            self.sites.surface.polygons(Box::new(rings), self.built.pieces(), window.tolerance());
        polygons.map(|(face, polygon)| (FaceId::from_index(face), polygon))
    }

    /// The number of cells, and which of them a face belongs to: that of its site, or above order 1 its own.
    fn owners(self) -> (usize, impl Fn(FaceId) -> Option<usize>) {
        let diagram = self.built.diagram();
        let is_of_sets = self.built.is_of_sets();
        let count = if is_of_sets { diagram.dcel().face_count() } else { self.sites.index_count() };
        (count, move |face: FaceId| {
            if is_of_sets {
                Some(face.index())
            } else {
                diagram.sites(face).next().map(|site| self.sites.index(site))
            }
        })
    }

    /// Gives each repeated site the cell of the first.
    fn share<T: Clone>(self, cells: &mut [T]) {
        if !self.built.is_of_sets() {
            for [site, first] in self.built.duplicates(self.sites).pairs {
                cells[self.sites.index(site)] = cells[self.sites.index(first)].clone();
            }
        }
    }

    /// Adds each polygon to its cell.
    pub(super) fn gathered<T: Clone>(self, empty: T, add: fn(&mut T, Polygon)) -> Result<Vec<T>> {
        let (count, owner) = self.owners();
        let mut cells = vec![empty; count];
        let mut give = |face: FaceId, polygon| {
            if let Some(owner) = owner(face) {
                add(&mut cells[owner], polygon);
            }
        };
        match self.joined()? {
            Some(joined) => joined
                .cells()
                .for_each(|(face, all)| all.into_iter().for_each(|one| give(face, one))),
            None => {
                self.clipped(&self.view().window()?).for_each(|(face, polygon)| give(face, polygon))
            }
        }
        self.share(&mut cells);
        Ok(cells)
    }

    /// The cells in another window or region than its own.
    pub(super) fn list(self, asked: &CellOptions<'_>) -> Result<CellList> {
        let mut options = self.options.clone();
        (options.clip, options.tolerance) = (asked.clip, asked.tolerance);
        options.check()?;
        let (mut sites, mut within) = (self.sites.borrowed(), None);
        if let Some(layer) = asked.within {
            let region = Ground::new(layer, &mut sites)?;
            // Clipping to a box is several times as fast as cutting.
            match region.as_box().filter(|_| options.clip.is_none()) {
                Some(sides) => options.clip = Some(sides),
                None => within = Some(Within::new(self.built, region, &sites, &options)?),
            }
        }
        let cutter = Cutter { sites: &sites, options: &options, within: within.as_ref(), ..self };
        let mut list = match cutter.flat() {
            Some(diagram) => {
                let (faces, (count, owner)) =
                    (FlatCells::new(diagram, &cutter.view().window()?), cutter.owners());
                let mut list = CellList::of_flat(&faces, count, owner);
                cutter.share(&mut list.cells);
                list
            }
            None => CellList::of_polygons(
                cutter.gathered(MultiPolygon::empty(), |cell, part| cell.0.push(part))?,
            ),
        };
        list.warnings = sites.warnings();
        Ok(list)
    }
}
