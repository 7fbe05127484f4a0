//! The picture of a diagram.

use std::collections::BTreeSet;

use dcel::{FaceId, Kind};
use farpoint_io::Result;
use farpoint_io::geo_types::{LineString, Polygon};
use predicates::Point;

use super::build::{Built, Disk};
use super::kind::title;
use super::within::Within;
use crate::picture::{Ink, Pen, Picture, TINTS, Tinted, draw_far_owners, keyhole, tints};
use crate::surface::has_finite_outline;
use crate::text::in_metric;
use crate::view::View;

pub(super) fn draw(
    built: &Built<'_>,
    removed: &BTreeSet<usize>,
    within: Option<&Within>,
    disk: Option<&Disk>,
    view: View<'_>,
) -> Result<Picture> {
    let (diagram, mut pen) = (built.diagram(), Pen::new(view));
    let (dcel, window) = (diagram.dcel(), pen.view.window()?);
    let tinted = |(face, tint): (FaceId, usize)| Tinted {
        tint,
        sites: diagram.sites(face).collect(),
        rings: Vec::new(),
    };
    let mut faces: Vec<Tinted> = dcel.faces().zip(tints(diagram)).map(tinted).collect();
    let surface = &view.sites.surface;
    // On the Earth, cells are traced anew to suit the pixels.
    let uncut =
        built.globe().filter(|_| faces.is_empty() && within.is_none() && view.clip.is_none());
    let own = view
        .sites
        .earth()
        .filter(|_| uncut.is_none())
        .map(|_| built.joined(&pen.view, within.map(|it| &it.region)))
        .transpose()?;
    let joined = own.as_ref().or(within.map(|within| &within.joined));
    match joined {
        _ if faces.is_empty() => {}
        Some(joined) => {
            for (face, all) in joined.cells() {
                // A face of the far side comes after those of the diagram.
                while faces.len() <= face.index() {
                    faces
                        .push(tinted((FaceId::from_index(faces.len()), faces.len() % TINTS.len())));
                }
                faces[face.index()].rings.extend(all.iter().map(|one| in_plane(one, &view)));
            }
            faces = faces
                .into_iter()
                .enumerate()
                .filter(|(index, face)| *index < dcel.face_count() || !face.rings.is_empty())
                .map(|it| it.1)
                .collect();
        }
        // Faces of one colour side by side would show their seams.
        None if let Built::Nearest(nearest) = built => {
            for (site, pieces) in nearest.regions(&window).cells() {
                let first = faces.partition_point(|face| face.sites[0] < site);
                faces[first]
                    .rings
                    .extend(pieces.iter().map(|piece| keyhole(&piece.outer, &piece.holes)));
            }
        }
        None => diagram
            .cells(&window)
            .for_each(|(face, cell)| faces[face.index()].rings.push(cell.into_corners())),
    }
    faces.iter().for_each(|face| face.fill(&mut pen));
    if let Some(joined) = joined {
        let sides = |is_inner: bool| {
            let wanted = joined
                .sides()
                .filter(move |(_, [left, right])| left.and(*right).is_some() == is_inner);
            wanted.map(|(ends, _)| ends.map(|end| surface.point(end.into())))
        };
        pen.lines(Ink::Edge, "edge", dcel.edge_count(), sides(true));
        if within.is_some() {
            pen.borders(Ink::Outline, "region", 400, sides(false));
        }
    } else if let Some((globe, area)) = uncut.zip(pen.view.area(None)?) {
        let tolerance = pen.view.tolerance;
        pen.lines_from(Ink::Edge, "edge", dcel.edge_count(), |give| {
            globe.for_each_border(&area, tolerance, give)
        });
    } else {
        pen.lines(
            Ink::Edge,
            "edge",
            dcel.edge_count(),
            diagram.edges(&window).filter(|(edge, _)| built.is_border(*edge)).map(|(_, path)| path),
        );
    }
    match diagram.kind() {
        Kind::Farthest if !faces.is_empty() => draw_far_owners(&faces, &mut pen),
        Kind::Order(_) => {
            draw_sites(removed, &mut pen);
            faces.iter().for_each(|face| face.caption("", &mut pen));
        }
        _ => draw_sites(removed, &mut pen),
    }

    let Some((curved, disk)) = built.farthest().zip(disk) else {
        return Ok(pen.finish(&title(diagram.kind())));
    };
    let (circle, metric) = (disk.on(view.sites), curved.metric());
    if has_finite_outline(circle, metric) {
        let outline = match surface.ellipsoid() {
            Some(_) => pen.view.outline(circle, metric),
            None => vec![metric.outline(circle, pen.view.tolerance)],
        };
        pen.rings(Ink::Answer, "smallest touching disk", &outline);
    }
    pen.cross(Ink::Answer, circle.center);
    Ok(pen.finish(&(title(diagram.kind()) + &in_metric(metric))))
}

/// A polygon of places as one ring of points.
fn in_plane(polygon: &Polygon, view: &View<'_>) -> Vec<Point> {
    let ring = |ring: &LineString| {
        Vec::from_iter(ring.coords().map(|&at| view.sites.surface.point(at.into())))
    };
    keyhole(&ring(polygon.exterior()), &Vec::from_iter(polygon.interiors().iter().map(ring)))
}

fn draw_sites(removed: &BTreeSet<usize>, pen: &mut Pen<'_>) {
    let count = pen.view.sites.len();
    pen.sites(Ink::Site, "site", count, &mut (0..count).filter(|site| !removed.contains(site)));
    if !removed.is_empty() {
        pen.sites(Ink::Answer, "removed site", count, &mut removed.iter().copied());
    }
    pen.site_labels(0..count);
}
