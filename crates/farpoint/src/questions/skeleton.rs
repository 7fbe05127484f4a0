//! The medial axis of a convex polygon.

use std::fmt;

use dcel::{Diagram, FaceId, Pieces};
use farpoint_io::{Features, FieldType, GeometryType, Result, Xy};
use segment_hull::Metric;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use voronoi_convex::{ConvexPolygon, InscribedCircle, MedialAxis};

use crate::answer::{
    Answer, EdgeJson, Row, Shape, Streamed, VertexNumbers, end_object, site_features, table,
    write_summary,
};
use crate::options::{Options, Shapes, refuse};
use crate::picture::{Ink, Pen, Picture, tints};
use crate::sites::{Input, Sites};
use crate::text::counted;
use crate::view::View;

/// The medial axis of a convex polygon, and its largest inscribed circle. Expected O(n).
///
/// A list of points is read as the ring. Site i is the side from corner i to corner i + 1.
///
/// ```
/// let roof = farpoint::skeleton(&[[0, 0], [4, 0], [0, 3]])?;
/// assert_eq!(roof.inscribed_circle(), ([1.0, 1.0], 1.0));
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// If the input is not one convex ring with area.
#[doc(alias(
    "medial axis",
    "pole of inaccessibility",
    "maximum inscribed circle",
    "straight skeleton"
))]
pub fn skeleton<'a>(ring: impl Into<Input<'a>>) -> Result<Skeleton<'a>> {
    skeleton_with(ring, &Options::default())
}

/// Like [`skeleton()`], with options.
///
/// # Errors
///
/// Those of [`skeleton()`] and of [`Options::check`], and if `shapes` asks for segments.
pub fn skeleton_with<'a>(ring: impl Into<Input<'a>>, options: &Options) -> Result<Skeleton<'a>> {
    Skeleton::new(ring.into(), options)
}

/// A medial axis. Its features are the faces of the sides, and its table is its edges.
#[derive(Debug)]
pub struct Skeleton<'a> {
    sites: Sites<'a>,
    options: Options,
    axis: MedialAxis,
    inscribed: InscribedCircle,
}

impl<'a> Skeleton<'a> {
    fn new(input: Input<'a>, options: &Options) -> Result<Self> {
        let as_segments = options.shapes == Some(Shapes::Segments);
        refuse(&[(as_segments, "skeleton reads the corners of its polygon; drop `shapes`")])?;
        options.check()?;
        input.expect_one_ring()?;
        let sites = Sites::new(input, options, Shapes::Vertices)?;
        let polygon = ConvexPolygon::new(sites.points()?).map_err(|error| sites.error(error))?;
        let flat = || sites.error("the corners are on one line; give a polygon with area");
        let axis = polygon.medial_axis(&options.random()).ok_or_else(flat)?;
        Ok(Self { sites, options: options.clone(), inscribed: axis.inscribed_circle(), axis })
    }

    /// The centre and the radius of the largest inscribed circle. Of several, it is the leftmost.
    pub fn inscribed_circle(&self) -> (Xy, f64) {
        (self.sites.place(self.inscribed.circle.center), self.inscribed.circle.radius)
    }

    /// Its topology and its clearances. On the globe it is in the plane of the
    /// [projection](Sites::projection).
    pub fn axis(&self) -> &MedialAxis {
        &self.axis
    }

    fn view(&self) -> View<'_> {
        View::new(&self.sites, &self.options, self.sites.bounds())
    }
}

impl Answer for Skeleton<'_> {
    fn sites(&self) -> &Sites<'_> {
        &self.sites
    }

    fn stream(&self) -> Result<Features<'_>> {
        let (axis, tolerance) = (&self.axis, self.view().tolerance);
        Ok(site_features(&self.sites, &[], move |sink| {
            let rings =
                axis.cells(&axis.window()).map(|(face, cell)| (face.index(), cell.into_corners()));
            let mut polygons = self.sites.surface.polygons(Box::new(rings), Pieces::One, tolerance);
            polygons.try_for_each(|(face, polygon)| {
                let side = Vec::from_iter(axis.sites(FaceId::from_index(face)));
                sink(Shape(polygon.into(), &side, Vec::new()))
            })
        }))
    }

    fn table(&self) -> Result<Features<'_>> {
        let (axis, dcel) = (&self.axis, self.axis.dcel());
        let fields = [
            ("left", FieldType::Integer),
            ("right", FieldType::Integer),
            ("clearance1", FieldType::Real),
            ("clearance2", FieldType::Real),
        ];
        Ok(table(&self.sites, (GeometryType::Segment, 0), &fields, move |sink| {
            dcel.canonical_edges().try_for_each(|edge| {
                let sides =
                    dcel.sides(edge).into_iter().flatten().flat_map(|face| axis.sites(face));
                let clearances =
                    [dcel.origin(edge), dcel.destination(edge)].map(|end| axis.clearance(end));
                let values = sides
                    .map(|side| self.sites.number(side).into())
                    .chain(clearances.map(Into::into));
                sink(Row(&axis.segment(edge), values.collect()))
            })
        }))
    }

    fn picture(&self) -> Result<Picture> {
        let (axis, dcel, mut pen) = (&self.axis, self.axis.dcel(), Pen::new(self.view()));
        for (face, tint) in dcel.faces().zip(tints(axis)) {
            axis.cell(face).iter().for_each(|cell| pen.fill(tint, cell.corners()));
        }
        let edges = dcel.canonical_edges().map(|edge| axis.segment(edge));
        pen.lines(Ink::Site, "medial axis", dcel.edge_count(), edges);
        let ring = (0..self.sites.len()).chain([0]).map(|corner| self.sites.ends(corner)[0]);
        pen.lines(Ink::Outline, "polygon", 1, [Vec::from_iter(ring)]);
        let circle = self.inscribed.circle;
        let legend = format!(
            "largest inscribed circle, radius {}",
            self.sites.surface.length_text(circle.radius)
        );
        pen.rings(Ink::Answer, &legend, &[pen.view.outline(circle, Metric::L2)]);
        pen.cross(Ink::Answer, circle.center);
        pen.lines(Ink::Answer, "", 1, self.inscribed.centers);
        Ok(pen.finish("Medial axis"))
    }
}

impl fmt::Display for Skeleton<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (dcel, sites, circle) = (self.axis.dcel(), &self.sites, self.inscribed.circle);
        let (sides, edges) =
            (counted(dcel.face_count(), "side"), counted(dcel.edge_count(), "edge"));
        let (center, radius) =
            (sites.place_text(circle.center), sites.surface.length_text(circle.radius));
        let touched = sites.list(self.inscribed.sites.iter().copied());
        let mut lines = vec![
            format!("Medial axis of {sides}: {edges}, {}", counted(dcel.vertex_count(), "vertex")),
            format!(
                "Largest inscribed circle: centre {center}, radius {radius}, touching sides {touched}"
            ),
        ];
        let slide = self.inscribed.centers.map(|[_, last]| sites.place_text(last));
        lines.extend(slide.map(|last| format!("It can slide as far as {last}")));
        write_summary(formatter, sites, lines)
    }
}

#[derive(Serialize)]
struct CircleKeys {
    center: Xy,
    radius: f64,
    sites: Vec<usize>,
    centers: Option<[Xy; 2]>,
}

#[derive(Serialize)]
struct FaceKeys {
    sites: Vec<usize>,
}

/// Where an edge that has a missing end meets the polygon.
#[derive(Serialize)]
struct CornerKeys {
    corner: Xy,
}

impl Serialize for Skeleton<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (axis, dcel, sites) = (&self.axis, self.axis.dcel(), &self.sites);
        let ((center, radius), mut object) =
            (self.inscribed_circle(), serializer.serialize_map(None)?);
        let centers = self.inscribed.centers.map(|ends| ends.map(|end| sites.place(end)));
        object.serialize_entry(
            "circles",
            &[CircleKeys {
                center,
                radius,
                sites: sites.numbers(self.inscribed.sites.iter().copied()),
                centers,
            }],
        )?;

        let numbers = VertexNumbers::new(dcel);
        let place = |vertex| axis.position(vertex).map(|at| sites.place(at));
        object.serialize_entry("vertices", &Streamed::new(numbers.in_order().map(place)))?;
        let clearances = numbers.in_order().map(|vertex| axis.clearance(vertex));
        object.serialize_entry("clearances", &Streamed::new(clearances))?;
        let face = |face| FaceKeys { sites: sites.numbers(axis.sites(face)) };
        object.serialize_entry("faces", &Streamed::new(dcel.faces().map(face)))?;
        let edge = |edge| {
            let ends @ [from, to] = numbers.ends(edge);
            let corner = ends.iter().position(Option::is_none).map(|end| axis.segment(edge)[end]);
            let keys = corner.map(|corner| CornerKeys { corner: sites.place(corner) });
            Some(EdgeJson { faces: dcel.sides(edge)?.map(FaceId::index), from, to, keys })
        };
        object.serialize_entry("edges", &Streamed::new(dcel.canonical_edges().filter_map(edge)))?;
        end_object(object, sites)
    }
}
