//! A convex hull, and what it says and shows.

use farpoint_io::{Features, FieldType, Geometry, GeometryType, Result};
use predicates::Point;
use voronoi_globe::Area;

use crate::answer::{Identity, Row, Shape, features, schema};
use crate::picture::{Ink, Pen, Picture};
use crate::sites::Sites;
use crate::surface::of_pieces;
use crate::text::counted;
use crate::view::{View, rings_of};

/// That of all the vertices of some sites.
#[derive(Debug)]
pub(crate) struct Convex {
    /// The vertex at each corner. There are none if it is the whole Earth.
    pub(super) sites: Vec<usize>,
    pub(super) corners: Vec<Point>,
}

impl Convex {
    pub(crate) fn new(sites: &Sites<'_>) -> Result<Self> {
        let vertices = sites.coordinates.flat();
        let owners = match sites.earth() {
            Some(earth) => voronoi_globe::hull(earth, vertices)
                .map_err(|why| sites.error(why))?
                .unwrap_or_default(),
            None => {
                voronoi_convex::hull(vertices).map_err(|why| sites.error(why))?.sites().collect()
            }
        };
        let corners =
            owners.iter().map(|&site| Point::new(vertices[site][0], vertices[site][1])).collect();
        Ok(Self { sites: owners, corners })
    }

    pub(super) fn summary(&self, sites: &Sites<'_>) -> Vec<String> {
        let title = format!("Convex hull of {}", sites.counted());
        if self.sites.is_empty() {
            return vec![format!("{title}: the whole Earth, since they fit in no hemisphere")];
        }
        vec![
            format!("{title}: {}", counted(self.sites.len(), "corner")),
            format!("Counter-clockwise: {}", sites.list(self.sites.iter().copied())),
        ]
    }

    /// The rings to draw for it. On the Earth they follow its geodesics to within `tolerance`.
    pub(crate) fn rings(&self, sites: &Sites<'_>, tolerance: f64) -> Vec<Vec<Point>> {
        match sites.earth() {
            Some(_) => rings_of(&convex_geometry(&self.corners, sites, tolerance)),
            None => vec![self.corners.clone()],
        }
    }

    pub(super) fn polygon<'a>(&'a self, view: View<'a>) -> Features<'a> {
        features(view.sites, &[], move |sink| {
            sink(Shape(
                convex_geometry(&self.corners, view.sites, view.tolerance),
                &self.sites,
                Vec::new(),
            ))
        })
    }

    pub(super) fn table<'a>(&'a self, sites: &'a Sites<'a>) -> Features<'a> {
        let fields = [("site", FieldType::Integer), ("name", FieldType::Text)];
        let mut schema = schema(sites, GeometryType::Point, &fields);
        let identity = Identity::new(sites.layer(), &mut schema);
        Features::new(schema, move |sink| {
            self.sites.iter().zip(&self.corners).try_for_each(|(&site, &corner)| {
                let values = vec![sites.number(site).into(), sites.name_of(site).into()];
                sink(
                    identity.add_to(Row(&[corner], values).into_feature(sites), sites.row_of(site)),
                )
            })
        })
    }

    pub(super) fn draw(&self, view: View<'_>) -> Picture {
        let mut pen = Pen::new(view);
        pen.rings(Ink::Answer, "hull", &self.rings(view.sites, pen.view.tolerance));
        pen.sites_and_witnesses("corner", &self.sites);
        pen.finish("Convex hull")
    }
}

/// The hull with some corners. With none it is the whole Earth.
pub(crate) fn convex_geometry(corners: &[Point], sites: &Sites<'_>, tolerance: f64) -> Geometry {
    match corners {
        [] => of_pieces(Area::world().pieces()),
        _ => sites.surface.ring(corners, tolerance),
    }
}
