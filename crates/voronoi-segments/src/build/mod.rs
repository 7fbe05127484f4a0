//! The randomised incremental construction. Its outline is that of Karavelas, "A robust and efficient
//! implementation for the segment Voronoi diagram" (2004), and its predicates are derived where they stand.
//!
//! | Step | Module |
//! |---|---|
//! | Split the segments where they meet | [`arrangement`](crate::arrangement) |
//! | Number the nodes and pieces along a Hilbert curve, and note their sites | [`layout`](crate::layout) |
//! | Triangulate the nodes | Here |
//! | Insert the open pieces in random rounds | [`insert`], which asks [`conflict`] |
//! | Contract what has no length, and read the result as a subdivision | [`assemble`] |
//!
//! With every node in place first, a piece needs no point location. The j-th of n has O(n / j) expected
//! neighbours, so the insertion takes expected O(n log n).

mod assemble;
mod conflict;
mod graph;
mod insert;

use dcel::Triangulation;
use predicates::AsSegment;
use voronoi_general::Options;
use voronoi_general::kernel::{triangulate, triangulate_sorted};

use crate::arrangement::Arrangement;
use crate::circle::{in_circle, orient};
use crate::diagram::NearestDiagram;
use crate::elements::Element;
use crate::layout::Layout;
use crate::shapes::{ShapeError, Shapes};
use graph::Graph;

/// The nearest Voronoi diagram of segments, which may touch, cross, overlap or have no length.
///
/// Expected O((n + k) log n), where the segments cut each other into k pieces.
///
/// # Errors
///
/// If there are no segments or too many, or one has a NaN or an infinity.
#[doc(alias("segment Voronoi diagram", "segment Delaunay graph"))]
pub fn nearest<S: AsSegment>(segments: &[S]) -> Result<NearestDiagram, ShapeError> {
    Shapes::of_segments(segments).diagram(&Options::default())
}

impl Shapes {
    /// The nearest Voronoi diagram. It costs as [`nearest`] does, and the options affect only the time.
    ///
    /// # Errors
    ///
    /// Those of [`nearest`].
    pub fn diagram(&self, options: &Options) -> Result<NearestDiagram, ShapeError> {
        let (layout, sorted_nodes) = Layout::new(Arrangement::new(self)?, self)?;
        let elements = &layout.elements;
        let mut mesh: Triangulation;
        if elements.crossings.is_empty() {
            mesh = triangulate(&elements.nodes).map_err(|_| ShapeError::Empty)?;
            mesh.relabel(|node| Element::node(node).0);
        } else {
            mesh = triangulate_sorted(
                &sorted_nodes,
                |nodes| orient(nodes.map(|node| elements.place(node))),
                |nodes| in_circle(nodes.map(|node| elements.place(node))),
            );
            mesh.relabel(|corner| Element::node(sorted_nodes[corner as usize]).0);
        }
        let mut graph = Graph::new(elements, mesh);
        graph.insert_all(&options.insertion_order(elements.pieces.len() as u32, 1));
        let subdivision = assemble::assemble(graph, &layout);
        Ok(NearestDiagram::new(layout, subdivision))
    }
}
