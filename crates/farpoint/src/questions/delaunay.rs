//! The Delaunay triangulation.

use std::fmt;

use dcel::{Diagram, Kind, PointDiagram, TriangleMesh};
use farpoint_io::{Features, FieldType, Geometry, GeometryType, Result, Rings, Xy};
use predicates::Point;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use voronoi_globe::GlobeDiagram;

use super::hull::Convex;
use super::point_diagram;
use crate::answer::{
    Answer, Row, Shape, Streamed, end_object, features, ring_features, table, write_summary,
};
use crate::options::{Options, Shapes, common_setters, setters};
use crate::picture::{Ink, Pen, Picture};
use crate::sites::{Duplicates, Input, Sites};
use crate::surface::of_pieces;
use crate::text::counted;
use crate::view::{Contents, ROUGH, View};

/// The Delaunay triangulation: the triangles whose circles hold no site. Expected O(n log n).
///
/// ```
/// let mesh = farpoint::delaunay(&[[0, 0], [4, 0], [2, 1], [2, -1]])?;
/// assert_eq!(Vec::from_iter(mesh.triangles()), [[0, 3, 2], [1, 2, 3]]);
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`voronoi()`](crate::voronoi()).
#[doc(alias("triangulation", "TIN", "mesh"))]
pub fn delaunay<'a>(sites: impl Into<Input<'a>>) -> Result<Delaunay<'a>> {
    delaunay_with(sites, &DelaunayOptions::default())
}

/// Like [`delaunay()`], with options.
///
/// # Errors
///
/// Those of [`delaunay()`] and of [`Options::check`].
pub fn delaunay_with<'a>(
    sites: impl Into<Input<'a>>,
    options: &DelaunayOptions,
) -> Result<Delaunay<'a>> {
    Delaunay::new(sites.into(), options)
}

/// Which triangulation to build.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DelaunayOptions {
    /// The triangles are those whose circles hold every site.
    pub farthest: bool,
    /// What all questions take.
    pub common: Options,
}

impl DelaunayOptions {
    setters! {
        with_farthest(farthest: bool);
        with_common(common: Options);
    }
    common_setters!();
}

/// A triangulation. Its features and its table are its triangles.
#[derive(Debug)]
pub struct Delaunay<'a> {
    sites: Sites<'a>,
    options: Options,
    mesh: Mesh<'a>,
}

#[derive(Debug)]
enum Mesh<'a> {
    Plane(PointDiagram<'a, Xy>),
    Globe(Box<GlobeDiagram>),
}

impl<'a> Delaunay<'a> {
    fn new(
        input: Input<'a>,
        DelaunayOptions { farthest, common }: &DelaunayOptions,
    ) -> Result<Self> {
        common.check()?;
        let sites = Sites::new(input, common, Shapes::Vertices)?;
        let mesh = match sites.earth() {
            Some(earth) => {
                let diagram = point_diagram::on_earth(earth, sites.points()?, *farthest);
                Mesh::Globe(diagram.map_err(|why| sites.error(why))?.into())
            }
            None => Mesh::Plane(point_diagram::of_sites(&sites, *farthest, common)?),
        };
        Ok(Self { sites, options: common.clone(), mesh })
    }

    /// The numbers of the sites of each triangle, counter-clockwise from the lowest, in rising order.
    /// O(n log n).
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> {
        self.sorted().map(|sites| sites.map(|site| self.sites.number(site)))
    }

    /// The same triangles, with their neighbours. O(n log n).
    pub fn mesh(&self) -> TriangleMesh {
        TriangleMesh::new(self.triangles().map(|sites| sites.map(|site| site as u32)).collect())
    }

    /// The numbers `[site, first]` of each site that is in no triangle because it equals an earlier one.
    pub fn duplicates(&self) -> Vec<[usize; 2]> {
        let pairs = self.repeats().pairs.into_iter();
        pairs.map(|pair| pair.map(|site| self.sites.number(site))).collect()
    }

    /// The diagram that it is a reading of, as [`Voronoi::diagram`](crate::Voronoi::diagram) gives it.
    pub fn diagram(&self) -> &dyn Diagram {
        match &self.mesh {
            Mesh::Plane(diagram) => diagram,
            Mesh::Globe(diagram) => &**diagram,
        }
    }

    fn sorted(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + use<> {
        let narrow = |sites: [usize; 3]| sites.map(|site| site as u32);
        let mut triangles: Vec<[u32; 3]> = match &self.mesh {
            Mesh::Plane(diagram) => diagram.triangles().map(narrow).collect(),
            Mesh::Globe(diagram) => diagram.triangles().map(narrow).collect(),
        };
        triangles.sort_unstable();
        triangles.into_iter().map(|sites| sites.map(|site| site as usize))
    }

    fn corners(&self, sites: [usize; 3]) -> [Point; 3] {
        sites.map(|site| self.sites.ends(site)[0])
    }

    /// What draws each triangle for a view.
    fn polygons<'s>(&'s self, view: View<'s>) -> Box<dyn Fn([usize; 3]) -> Geometry + 's> {
        let Mesh::Globe(diagram) = &self.mesh else {
            return Box::new(move |sites| view.ring(&self.corners(sites)));
        };
        let pieces = diagram.triangle_polygons(self.sites.coordinates.flat(), view.tolerance);
        Box::new(move |sites| of_pieces(&pieces(sites)))
    }

    fn title(&self) -> &'static str {
        match self.diagram().kind() {
            Kind::Farthest => "Farthest-site Delaunay triangulation",
            _ => "Delaunay triangulation",
        }
    }

    /// On the Earth, the sides of the hull bow out.
    fn view(&self) -> Result<View<'_>> {
        let hull = self.sites.earth().map(|_| Convex::new(&self.sites)).transpose()?;
        let rings = &hull.map(|hull| hull.rings(&self.sites, ROUGH)).unwrap_or_default();
        Ok(View::showing(&self.sites, &self.options, Contents { rings, ..Contents::SITES }))
    }

    fn repeats(&self) -> Duplicates<'_> {
        let pairs = match &self.mesh {
            Mesh::Plane(diagram) => diagram.duplicates(),
            Mesh::Globe(diagram) => diagram.duplicates().into(),
        };
        Duplicates::new(&self.sites, pairs)
    }
}

impl Answer for Delaunay<'_> {
    fn sites(&self) -> &Sites<'_> {
        &self.sites
    }

    fn stream(&self) -> Result<Features<'_>> {
        let view = self.view()?;
        if self.sites.projection().is_none() {
            let corners = Vec::from_iter(self.sorted().map(|sites| sites.map(|site| site as u32)));
            let spans = (0..corners.len() as u32).map(|ring| [3 * ring, 3 * ring + 3]).collect();
            let rings =
                Rings::new(self.sites.points()?.into(), corners.as_flattened().into(), spans)?;
            let owners = move |ring: usize, owners: &mut Vec<usize>| {
                owners.extend(corners[ring].map(|site| site as usize))
            };
            return Ok(ring_features(&self.sites, rings, owners, None::<(_, fn(_, &mut _))>));
        }
        Ok(features(&self.sites, &[], move |sink| {
            let polygon = self.polygons(view);
            self.sorted().try_for_each(|sites| sink(Shape(polygon(sites), &sites, Vec::new())))
        }))
    }

    fn table(&self) -> Result<Features<'_>> {
        let fields = ["a", "b", "c"].map(|name| (name, FieldType::Integer));
        Ok(table(&self.sites, (GeometryType::None, 0), &fields, |sink| {
            self.triangles().try_for_each(|numbers| sink(Row(&[], numbers.map(Into::into).into())))
        }))
    }

    fn picture(&self) -> Result<Picture> {
        let (mut pen, count) = (Pen::new(self.view()?), self.diagram().dcel().edge_count());
        if let Mesh::Globe(diagram) = &self.mesh {
            let (places, tolerance) = (self.sites.coordinates.flat(), pen.view.tolerance);
            pen.lines_from(Ink::Edge, "triangle", count, |give| {
                diagram.for_each_side(places, tolerance, give)
            });
        } else {
            let outlines =
                self.sorted().map(|sites| self.corners(sites)).map(|[a, b, c]| [a, b, c, a]);
            pen.lines(Ink::Edge, "triangle", count, outlines);
        }
        pen.all_sites(Ink::Site, "site");
        pen.site_labels(0..self.sites.len());
        Ok(pen.finish(self.title()))
    }
}

impl fmt::Display for Delaunay<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = match &self.mesh {
            Mesh::Plane(diagram) => diagram.triangle_count(),
            Mesh::Globe(diagram) => diagram.triangle_count(),
        };
        let sites = self.sites.counted();
        let reason = if count == 0 { ", since they lie on one line" } else { "" };
        let mut lines =
            vec![format!("{} of {sites}: {}{reason}", self.title(), counted(count, "triangle"))];
        lines.extend(self.repeats().line());
        write_summary(formatter, &self.sites, lines)
    }
}

impl Serialize for Delaunay<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("triangles", &Streamed::new(self.triangles()))?;
        object.serialize_entry("duplicates", &self.repeats())?;
        end_object(object, &self.sites)
    }
}
