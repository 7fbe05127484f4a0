//! The picture of a diagram.

use std::io;

use dcel::{Diagram, FaceId, HalfEdgeId, Kind};
use predicates::Point;

use super::{DiagramReport, Drawable};
use crate::output::{Ink, Picture, TINTS, View};

/// More faces than this are too small to be worth filling.
const MOST_FILLED: usize = 4000;

/// A face, with its colour and its parts inside the window.
pub(in crate::jobs) struct Tinted {
    pub(in crate::jobs) tint: usize,
    pub(in crate::jobs) sites: Vec<usize>,
    pub(in crate::jobs) rings: Vec<Vec<Point>>,
}

impl Tinted {
    pub(in crate::jobs) fn fill(&self, picture: &mut Picture<'_, '_>) -> io::Result<()> {
        self.rings.iter().try_for_each(|ring| picture.fill(self.tint, ring))
    }

    fn caption(
        &self,
        lead: &str,
        view: &View<'_>,
        picture: &mut Picture<'_, '_>,
    ) -> io::Result<()> {
        let labels: Vec<String> = self.sites.iter().map(|&site| view.label(site)).collect();
        let text = format!("{lead}{}", labels.join(", "));
        self.rings.iter().try_for_each(|ring| picture.caption(Ink::Owner(self.tint), ring, &text))
    }
}

pub(super) fn draw<D: Drawable>(
    report: &DiagramReport<'_, D>,
    view: &View<'_>,
    picture: &mut Picture<'_, '_>,
) -> io::Result<()> {
    let DiagramReport { diagram, removed, .. } = report;
    let (window, tolerance, count) = (view.window()?, picture.tolerance(), view.input.len());
    let tinted = |(face, tint): (FaceId, usize)| Tinted {
        tint,
        sites: diagram.sites(face).collect(),
        rings: Vec::new(),
    };
    let mut faces: Vec<Tinted> = diagram.dcel().faces().zip(tints(*diagram)).map(tinted).collect();
    if !faces.is_empty() {
        let cells = Drawable::cells(*diagram, &window, tolerance);
        cells.for_each(|(face, ring)| faces[face.index()].rings.push(ring));
    }
    faces.iter().try_for_each(|face| face.fill(picture))?;
    draw_edges(report, view, picture)?;
    if diagram.kind() == Kind::Farthest && !faces.is_empty() {
        return draw_far_owners(&faces, view, picture);
    }

    picture.sites(Ink::Site, "site", count, (0..count).filter(|site| !removed.contains(site)))?;
    if !removed.is_empty() {
        picture.sites(Ink::Answer, "removed site", count, removed.iter().copied())?;
    }
    picture.site_labels(0..count)?;
    match diagram.kind() {
        Kind::Order(_) => faces.iter().try_for_each(|face| face.caption("", view, picture)),
        _ => Ok(()),
    }
}

/// What is drawn of an edge.
enum Stroke {
    Whole([Point; 2]),
    Clipped(Vec<Point>),
}

impl AsRef<[Point]> for Stroke {
    fn as_ref(&self) -> &[Point] {
        match self {
            Self::Whole(ends) => ends,
            Self::Clipped(path) => path,
        }
    }
}

fn draw_edges<D: Drawable>(
    DiagramReport { diagram, positions, .. }: &DiagramReport<'_, D>,
    view: &View<'_>,
    picture: &mut Picture<'_, '_>,
) -> io::Result<()> {
    let (dcel, bounds) = (diagram.dcel(), view.bounds());
    let (window, tolerance) = (view.window()?, picture.tolerance());
    // Nearly all the edges of a large diagram need no clipping, and their ends are known already.
    let inside =
        |vertex| positions.get(vertex).filter(|&at| D::IS_STRAIGHT && bounds.surrounds(at));
    let strokes = |edge: HalfEdgeId| {
        let whole = inside(dcel.origin(edge)).zip(inside(dcel.destination(edge)));
        let clipped =
            if whole.is_some() { Vec::new() } else { diagram.edge_paths(edge, &window, tolerance) };
        let whole = whole.map(|ends| Stroke::Whole(ends.into()));
        whole.into_iter().chain(clipped.into_iter().map(Stroke::Clipped))
    };
    picture.lines(Ink::Edge, "edge", dcel.edge_count(), dcel.canonical_edges().flat_map(strokes))
}

/// A farthest face is nowhere near its site, so the two share a colour and a label.
pub(in crate::jobs) fn draw_far_owners(
    faces: &[Tinted],
    view: &View<'_>,
    picture: &mut Picture<'_, '_>,
) -> io::Result<()> {
    picture.input(Ink::Idle, "site without a face")?;
    for tint in 0..TINTS.len() {
        let owned = faces.iter().filter(|face| face.tint == tint).flat_map(|face| &face.sites);
        let legend = "site, in the colour of its face";
        picture.sites(Ink::Owner(tint), legend, faces.len(), owned.copied())?;
    }
    let mut owners: Vec<usize> = faces.iter().flat_map(|face| &face.sites).copied().collect();
    owners.sort_unstable();
    owners.dedup();
    picture.site_labels(owners.into_iter())?;
    faces.iter().try_for_each(|face| face.caption("far from ", view, picture))
}

/// A tint for each face: the same for faces with the same sites, and else, where it can be, not a neighbour's.
/// There are none if the faces are too many to fill.
pub(in crate::jobs) fn tints(diagram: &impl Diagram) -> Vec<usize> {
    let dcel = diagram.dcel();
    if dcel.face_count() > MOST_FILLED {
        return Vec::new();
    }
    let mut faces: Vec<(Vec<usize>, FaceId)> =
        dcel.faces().map(|face| (diagram.sites(face).collect(), face)).collect();
    faces.sort();
    let mut groups: Vec<_> = faces.chunk_by(|a, b| a.0 == b.0).collect();
    // Faces with many neighbours choose first, while they still have a choice.
    groups.sort_by_key(|group| {
        std::cmp::Reverse(group.iter().map(|face| dcel.neighbors(face.1).count()).sum::<usize>())
    });
    let (mut tints, mut uses) = (vec![usize::MAX; dcel.face_count()], [0; TINTS.len()]);
    for group in groups {
        let beside: Vec<usize> = group
            .iter()
            .flat_map(|face| dcel.neighbors(face.1))
            .map(|face| tints[face.index()])
            .collect();
        let tint =
            (0..TINTS.len()).min_by_key(|tint| (beside.contains(tint), uses[*tint])).unwrap_or(0);
        uses[tint] += 1;
        group.iter().for_each(|face| tints[face.1.index()] = tint);
    }
    tints
}
