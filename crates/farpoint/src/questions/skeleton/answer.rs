//! The question, and its answer.

use std::collections::HashMap;
use std::fmt;

use dcel::{Cell, Cut, Diagram, FaceId, Pieces};
use farpoint_io::{Features, FieldType, GeometryType, Result, Xy};
use segment_hull::Metric;
use serde::{Serialize, Serializer};
use voronoi_convex::MedialAxis;

use super::axis::{Axis, Inscribed};
use super::json;
use crate::answer::{Answer, Joined, Row, Shape, site_features, table, write_summary};
use crate::options::{Options, Shapes};
use crate::picture::{Ink, Pen, Picture, keyhole, tints};
use crate::sites::{Input, Sites};
use crate::text::counted;
use crate::view::View;

/// The medial axis of a polygon with any dents, holes and parts, and its largest inscribed circle.
/// Expected O(n log n), and O(n) if it is convex.
///
/// A list of points is read as the ring, and the polygons of a layer as the parts of one. Site i is the
/// side that starts at corner i, counted through all rings.
///
/// ```
/// let roof = farpoint::skeleton(&[[0, 0], [4, 0], [0, 3]])?;
/// assert_eq!(roof.inscribed_circle(), ([1.0, 1.0], 1.0));
/// let ell = farpoint::skeleton(&[[0, 0], [9, 0], [9, 2], [4, 2], [4, 9], [0, 9]])?;
/// assert_eq!(ell.inscribed_circle(), ([2.0, 2.0], 2.0));
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// If the polygon has no area, or its border crosses itself.
#[doc(alias("medial axis", "pole of inaccessibility", "maximum inscribed circle"))]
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

/// A medial axis. Its features are the cells of the sides, and its table is its edges.
#[derive(Debug)]
pub struct Skeleton<'a> {
    sites: Sites<'a>,
    options: Options,
    axis: Axis,
    inscribed: Inscribed,
}

impl<'a> Skeleton<'a> {
    fn new(input: Input<'a>, options: &Options) -> Result<Self> {
        options
            .check_without_segments("skeleton reads the corners of its polygon; drop `shapes`")?;
        let mut options = options.clone();
        options.shapes.take_if(|shapes| *shapes == Shapes::Whole);
        let mut sites = Sites::new(input, &options, Shapes::Vertices)?;
        sites.project(None)?;
        sites.points()?;
        let (axis, inscribed) = Axis::new(&sites, &options)?;
        Ok(Self { sites, options, axis, inscribed })
    }

    /// The centre and the radius of the largest inscribed circle. Of several, it is the leftmost.
    pub fn inscribed_circle(&self) -> (Xy, f64) {
        (self.sites.place(self.inscribed.circle.center), self.inscribed.circle.radius)
    }

    /// The axis if the polygon is convex. On the globe it is in the plane of the [projection](Sites::projection).
    pub fn convex_axis(&self) -> Option<&MedialAxis> {
        if let Axis::Convex(axis) = &self.axis { Some(axis) } else { None }
    }

    /// The same if it is not.
    pub fn general_axis(&self) -> Option<&voronoi_segments::MedialAxis> {
        if let Axis::General { axis, .. } = &self.axis { Some(axis) } else { None }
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
        let view = View { bounds: self.sites.bounds(), ..self.view() };
        let join =
            |_| Joined::new(axis.cells(tolerance), Some(&|face| axis.site(face)), &view, None);
        let joined = self.general_axis().map(join).transpose()?;
        Ok(site_features(&self.sites, &[], move |sink| {
            let mut give = |(face, shape)| sink(Shape(shape, &[axis.site(face)], Vec::new()));
            if let Some(joined) = &joined {
                return joined.shapes().try_for_each(give);
            }
            let rings =
                axis.cells(tolerance).map(|(face, cell)| (face.index(), cell.into_corners()));
            let mut polygons = self.sites.surface.polygons(Box::new(rings), Pieces::One, tolerance);
            polygons
                .try_for_each(|(face, polygon)| give((FaceId::from_index(face), polygon.into())))
        }))
    }

    fn table(&self) -> Result<Features<'_>> {
        let (axis, tolerance) = (&self.axis, self.view().tolerance);
        let fields = [
            ("left", FieldType::Integer),
            ("right", FieldType::Integer),
            ("clearance1", FieldType::Real),
            ("clearance2", FieldType::Real),
        ];
        Ok(table(&self.sites, (GeometryType::Segment, 0), &fields, move |sink| {
            axis.paths(tolerance).try_for_each(|(edge, path)| {
                let faces = axis.diagram().dcel().sides(edge).into_iter().flatten();
                let sides = faces.map(|face| self.sites.number(axis.site(face)).into());
                path.windows(2).try_for_each(|ends| {
                    let values = sides.clone().chain(ends.iter().map(|end| end.radius.into()));
                    sink(Row(&[ends[0].center, ends[1].center], values.collect()))
                })
            })
        }))
    }

    fn picture(&self) -> Result<Picture> {
        let (axis, mut pen) = (&self.axis, Pen::new(self.view()));
        let (tints, tolerance) = (tints(axis.diagram()), pen.view.tolerance);
        let outline = match axis {
            Axis::Convex(convex) => {
                for (face, &tint) in convex.dcel().faces().zip(&tints) {
                    convex.cell(face).iter().for_each(|cell| pen.fill(tint, cell.corners()));
                }
                &vec![(0..self.sites.len()).chain([0]).map(|it| self.sites.ends(it)[0]).collect()]
            }
            Axis::General { rings, .. } => {
                let cells =
                    (!tints.is_empty()).then(|| axis.cells(tolerance)).into_iter().flatten();
                let mut firsts = HashMap::new();
                let first = |(face, cell): (FaceId, Cell)| {
                    (*firsts.entry(axis.site(face)).or_insert(face.index()), cell.into_corners())
                };
                for (face, pieces) in Cut::of_cells(cells.map(first)).iter().flat_map(Cut::cells) {
                    pieces
                        .iter()
                        .for_each(|it| pen.fill(tints[face], &keyhole(&it.outer, &it.holes)));
                }
                rings
            }
        };
        let paths =
            axis.paths(tolerance).map(|(_, path)| Vec::from_iter(path.iter().map(|it| it.center)));
        pen.lines(Ink::Site, "medial axis", axis.edge_count(), paths);
        pen.lines(Ink::Outline, "polygon", 1, outline);
        let circle = self.inscribed.circle;
        let legend =
            format!("largest inscribed circle, radius {}", self.sites.length_text(circle.radius));
        pen.rings(Ink::Answer, &legend, &pen.view.outline(circle, Metric::L2));
        pen.cross(Ink::Answer, circle.center);
        pen.lines(Ink::Answer, "", 1, self.inscribed.centers);
        Ok(pen.finish("Medial axis"))
    }
}

impl fmt::Display for Skeleton<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (axis, sites, circle) = (&self.axis, &self.sites, self.inscribed.circle);
        let (sides, edges) =
            (counted(axis.sites().len(), "side"), counted(axis.edges().count(), "edge"));
        let (center, radius) = (sites.place_text(circle.center), sites.length_text(circle.radius));
        let touched = sites.list(self.inscribed.sites.iter().copied());
        let mut lines = vec![
            format!("Medial axis of {sides}: {edges}, {}", counted(axis.vertex_count(), "vertex")),
            format!(
                "Largest inscribed circle: centre {center}, radius {radius}, touching sides {touched}"
            ),
        ];
        let slide = self.inscribed.centers.map(|[_, last]| sites.place_text(last));
        lines.extend(slide.map(|last| format!("It can slide as far as {last}")));
        write_summary(formatter, sites, lines)
    }
}

impl Serialize for Skeleton<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json::serialize(&self.axis, &self.inscribed, &self.sites, serializer)
    }
}
