//! Point location: the empty circle about any point.

use alloc::vec;
use alloc::vec::Vec;

use dcel::FaceId;
use predicates::{AsPoint, Point, Sign};

use super::{Disk, NearestDiagram};
use crate::circle::{Exact, Form};
use crate::elements::Element;
use crate::geometry::Heading;
use crate::shapes::NONE;
use crate::strips::{Strip, StripTree, offset, unit};

/// A leaf of the tree has this many pieces or lone nodes.
const LEAF: usize = 4;

/// Finds what is nearest to a point, exactly.
///
/// It takes O(n) to make. A query searches a tree of boxes: about O(log n), and O(n) at worst, where
/// nearly all the sites are about equally far.
#[doc(alias("point location", "nearest neighbor", "nearest neighbour", "distance"))]
#[derive(Clone, Debug)]
pub struct Locator<'a> {
    diagram: &'a NearestDiagram,
    /// The left side of each piece, and each node that has no piece, along the Hilbert curve.
    items: Vec<Element>,
    tree: StripTree,
    /// The face of each element.
    faces: Vec<u32>,
}

impl<'a> Locator<'a> {
    /// O(n).
    pub fn new(diagram: &'a NearestDiagram) -> Self {
        let elements = diagram.elements();
        let mut faces = vec![NONE; 2 * elements.nodes.len().max(2 * elements.pieces.len())];
        (0..)
            .zip(&diagram.faces)
            .for_each(|(number, face)| faces[face.element.0 as usize] = number);
        let mut is_lone = vec![true; elements.nodes.len()];
        elements
            .pieces
            .iter()
            .flat_map(|piece| piece.ends)
            .for_each(|end| is_lone[end as usize] = false);
        let (mut items, mut pieces) = (Vec::new(), (0..).zip(&elements.pieces).peekable());
        for (node, is_lone) in (0..).zip(is_lone) {
            items.extend(is_lone.then_some(Element::node(node)));
            while let Some((piece, _)) = pieces.next_if(|(_, piece)| piece.ends[0] == node) {
                items.push(Element::side(piece, false));
            }
        }
        let leaf = |items: &[Element]| {
            let ends: [[Point; 2]; LEAF] =
                core::array::from_fn(|i| ends(diagram, items[i % items.len()]));
            Strip::around(ends.as_flattened(), unit(offset(ends[0][0], ends[0][1])))
        };
        let tree = StripTree::new(items.chunks(LEAF).map(leaf).collect());
        Self { diagram, items, tree, faces }
    }

    /// The largest circle about a point that no segment enters, or `None` if the point is not finite.
    /// Inside a polygon, it is the circle that reaches the border.
    pub fn disk(&self, center: impl AsPoint) -> Option<Disk<'a>> {
        let center = Some(center.to_point()).filter(|center| center.is_finite())?;
        let (elements, query) = (self.diagram.elements(), Exact::new(Form::At(center.into())));
        let (mut best, mut faces) = (None::<Exact<'a>>, Vec::new());
        for item in self.shortlist(center) {
            let mut near = [Some(item), None, None];
            if let Some(piece) = elements.directed(item) {
                let past = piece
                    .ends
                    .map(|end| query.lies(Heading::Along(piece.carrier), elements.place(end)));
                let end = [past[0] != Sign::Positive, past[1] != Sign::Negative]
                    .iter()
                    .position(|&it| it);
                let side = (past[0] != Sign::Negative && past[1] != Sign::Positive)
                    .then(|| query.side_of(piece.carrier));
                near = [
                    end.map(|end| Element::node(piece.ends[end])),
                    side.filter(|side| !side.is_negative()).map(|_| item),
                    side.filter(|side| !side.is_positive())
                        .map(|_| Element::side(item.0 >> 2, true)),
                ];
            }
            let first = near.into_iter().flatten().next()?;
            let circle = Exact::new(Form::Around(center.into(), elements.contact(first)));
            let is_same_node = |best: &Exact<'_>| best.form == circle.form;
            let order = best.map(|best| {
                if is_same_node(&best) {
                    core::cmp::Ordering::Equal
                } else {
                    circle.compare_radius(&best)
                }
            });
            if order.is_none_or(|order| order.is_lt()) {
                best = Some(circle);
                faces.clear();
            }
            if order.is_none_or(|order| order.is_le()) {
                faces.extend(
                    near.into_iter().flatten().map(|element| self.faces[element.0 as usize]),
                );
            }
        }
        faces.sort_unstable();
        faces.dedup();
        let faces = faces.into_iter().filter(|&face| face != NONE);
        Some(Disk::new(
            self.diagram,
            best?,
            faces.map(|face| FaceId::from_index(face as usize)).collect(),
        ))
    }

    /// The items that doubles cannot tell from the nearest.
    fn shortlist(&self, center: Point) -> Vec<Element> {
        let (ruler, mut reach, mut found) = (self.tree.ruler(center), f64::INFINITY, Vec::new());
        self.tree.search_near(ruler, reach, |leaf| {
            for &item in self.items[LEAF * leaf..].iter().take(LEAF) {
                let ends @ [a, b] = ends(self.diagram, item);
                let rounding = f64::EPSILON * (a.x.abs() + a.y.abs()).max(b.x.abs() + b.y.abs())
                    + f64::MIN_POSITIVE;
                let [least, most] = ruler.to_segment(ends, rounding);
                reach = reach.min(most);
                found.extend((least <= reach).then_some((item, least)));
            }
            reach
        });
        found.into_iter().filter(|&(_, least)| least <= reach).map(|(item, _)| item).collect()
    }
}

fn ends(diagram: &NearestDiagram, item: Element) -> [Point; 2] {
    let elements = diagram.elements();
    let ends = elements.directed(item).map_or([item.0 >> 1; 2], |piece| piece.ends);
    ends.map(|end| elements.nodes[end as usize])
}
