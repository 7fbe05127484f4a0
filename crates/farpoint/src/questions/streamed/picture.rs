//! The picture of a diagram that is not stored.

use dcel::{Cell, Kind, Window};
use farpoint_io::Result;

use super::passes::{Clipped, Passes};
use crate::picture::{Ink, Pen, Picture, TINTS, Tinted, draw_far_owners};
use crate::questions::voronoi::title;
use crate::view::View;

/// A farthest diagram with no more faces than this gives them colours.
const MOST_TINTED: usize = 60;

pub(super) fn draw(passes: &Passes<'_>, view: View<'_>) -> Result<Picture> {
    let (window, count, mut pen) = (view.window()?, view.sites.len(), Pen::new(view));
    let (owners, more) = match passes.kind() {
        Kind::Farthest => {
            passes.with_faces(|faces| (Vec::from_iter(faces.take(MOST_TINTED)), faces.count()))
        }
        _ => (Vec::new(), count),
    };
    let faces = if more == 0 { tinted(passes, &owners, &window) } else { Vec::new() };
    faces.iter().for_each(|face| face.fill(&mut pen));
    let edge_count = (owners.len() + more) * if passes.kind() == Kind::Farthest { 2 } else { 3 };
    passes.with_edges(|edges| {
        pen.lines(
            Ink::Edge,
            "edge",
            edge_count,
            edges.filter_map(|edge| window.clip_edge(&Clipped(edge))),
        );
    });
    if faces.is_empty() {
        pen.all_sites(Ink::Site, "site");
        pen.site_labels(0..count);
    } else {
        draw_far_owners(&faces, &mut pen);
    }
    Ok(pen.finish(&title(passes.kind())))
}

/// The colours go round the hull. The last avoids that of the first, which is its neighbour.
fn tinted(passes: &Passes<'_>, owners: &[usize], window: &Window) -> Vec<Tinted> {
    let face = |(rank, &site): (usize, &usize)| Tinted {
        tint: match rank % TINTS.len() {
            0 if rank + 1 == owners.len() => 2,
            tint => tint,
        },
        sites: vec![site],
        rings: window
            .clip_face(passes.boundary(site))
            .map(Cell::into_corners)
            .into_iter()
            .collect(),
    };
    owners.iter().enumerate().map(face).collect()
}
