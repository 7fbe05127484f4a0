//! The picture of a diagram.

use std::collections::BTreeSet;

use dcel::{FaceId, Kind};
use farpoint_io::Result;

use super::build::Built;
use super::kind::title;
use crate::picture::{Ink, Pen, Picture, Tinted, draw_far_owners, tints};
use crate::surface::has_finite_outline;
use crate::text::in_metric;
use crate::view::View;

pub(super) fn draw(
    built: &Built<'_>,
    removed: &BTreeSet<usize>,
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
    if !faces.is_empty() {
        let cells = diagram.cells(&window);
        cells.for_each(|(face, cell)| faces[face.index()].rings.push(cell.into_corners()));
    }
    faces.iter().for_each(|face| face.fill(&mut pen));
    pen.lines(Ink::Edge, "edge", dcel.edge_count(), diagram.edges(&window).map(|(_, path)| path));
    match diagram.kind() {
        Kind::Farthest if !faces.is_empty() => draw_far_owners(&faces, &mut pen),
        Kind::Order(_) => {
            draw_sites(removed, &mut pen);
            faces.iter().for_each(|face| face.caption("", &mut pen));
        }
        _ => draw_sites(removed, &mut pen),
    }

    let Some(curved) = built.curved() else { return Ok(pen.finish(&title(diagram.kind()))) };
    let (circle, metric) = (curved.disk().circle, curved.metric());
    if has_finite_outline(circle, metric) {
        let outline = metric.outline(circle, pen.view.tolerance);
        pen.rings(Ink::Answer, "smallest touching disk", &[outline]);
    }
    pen.cross(Ink::Answer, circle.center);
    Ok(pen.finish(&(title(diagram.kind()) + &in_metric(metric))))
}

fn draw_sites(removed: &BTreeSet<usize>, pen: &mut Pen<'_>) {
    let count = pen.view.sites.len();
    pen.sites(Ink::Site, "site", count, &mut (0..count).filter(|site| !removed.contains(site)));
    if !removed.is_empty() {
        pen.sites(Ink::Answer, "removed site", count, &mut removed.iter().copied());
    }
    pen.site_labels(0..count);
}
