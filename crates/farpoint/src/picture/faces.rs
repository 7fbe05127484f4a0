//! The faces of a diagram, in colours that tell them apart.

use dcel::{Diagram, FaceId};
use predicates::{Point, sort};

use super::ink::{Ink, TINTS};
use super::pen::Pen;

/// More faces than this are too small to be worth filling.
const MOST_FILLED: usize = 4000;

/// A face, with its colour and its parts inside the window.
pub(crate) struct Tinted {
    pub(crate) tint: usize,
    pub(crate) sites: Vec<usize>,
    pub(crate) rings: Vec<Vec<Point>>,
}

impl Tinted {
    pub(crate) fn fill(&self, pen: &mut Pen<'_>) {
        self.rings.iter().for_each(|ring| pen.fill(self.tint, ring));
    }

    /// Writes its sites in it, after `lead`.
    pub(crate) fn caption(&self, lead: &str, pen: &mut Pen<'_>) {
        let labels: Vec<String> =
            self.sites.iter().map(|&site| pen.view.sites.label(site)).collect();
        let text = format!("{lead}{}", labels.join(", "));
        self.rings.iter().for_each(|ring| pen.caption(Ink::Owner(self.tint), ring, &text));
    }
}

/// A polygon as one ring, which goes out to each hole and back.
pub(crate) fn keyhole(outer: &[Point], holes: &[Vec<Point>]) -> Vec<Point> {
    let detours =
        holes.iter().flat_map(|hole| outer.first().into_iter().chain(hole).chain(hole.first()));
    outer.iter().chain(detours).copied().collect()
}

/// A farthest face is nowhere near its site, so the two share a colour and a label.
pub(crate) fn draw_far_owners(faces: &[Tinted], pen: &mut Pen<'_>) {
    pen.all_sites(Ink::Idle, "site without a face");
    for tint in 0..TINTS.len() {
        let owned = faces.iter().filter(|face| face.tint == tint).flat_map(|face| &face.sites);
        let legend = "site, in the colour of its face";
        pen.sites(Ink::Owner(tint), legend, faces.len(), &mut owned.copied());
    }
    let mut owners: Vec<usize> = faces.iter().flat_map(|face| &face.sites).copied().collect();
    owners.sort_unstable();
    owners.dedup();
    pen.site_labels(owners.into_iter());
    faces.iter().for_each(|face| face.caption("far from ", pen));
}

/// A tint for each face: the same for faces with the same sites, and else, where it can be, not a neighbour's.
/// There are none if the faces are too many to fill.
pub(crate) fn tints(diagram: &dyn Diagram) -> Vec<usize> {
    let dcel = diagram.dcel();
    // Faces in a row that have the same sites are one cell.
    let following = dcel.faces().zip(dcel.faces().skip(1));
    let mut changes = following.filter(|&(a, b)| !diagram.sites(a).eq(diagram.sites(b)));
    if changes.nth(MOST_FILLED - 1).is_some() {
        return Vec::new();
    }
    let owners: Vec<Vec<usize>> = dcel.faces().map(|face| diagram.sites(face).collect()).collect();
    let mut faces: Vec<(&Vec<usize>, FaceId)> = owners.iter().zip(dcel.faces()).collect();
    sort::by(&mut faces, Ord::cmp);
    let neighbors = |group: &[(_, FaceId)]| -> usize {
        group.iter().map(|face| dcel.neighbors(face.1).count()).sum()
    };
    let mut groups: Vec<_> =
        faces.chunk_by(|a, b| a.0 == b.0).map(|group| (neighbors(group), group)).collect();
    // Faces with many neighbours choose first, while they still have a choice.
    sort::by(&mut groups, |a, b| b.0.cmp(&a.0));
    let (mut tints, mut uses) = (vec![usize::MAX; dcel.face_count()], [0; TINTS.len()]);
    for (_, group) in groups {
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
