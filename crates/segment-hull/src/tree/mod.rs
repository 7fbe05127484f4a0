//! The collapse of the ring of pieces into a tree, for any metric. It is the method of Aurenhammer,
//! Drysdale and Krasser that section 4.3 of Papadopoulou and Dey refers to.
//!
//! The points at distance r from the farthest segment form a convex curve, with one stretch for each
//! piece. As r falls, stretches vanish and none appears. Each that vanishes is a vertex of the diagram.

mod exact;
mod queue;
mod randomized;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::piece::NONE;
use crate::solve::{Recipe, Solver};
use crate::{FarthestHull, Method, Options};
pub(crate) use exact::collapse as collapse_exactly;
use queue::Queue;

pub(crate) fn exact_tree(
    hull: &FarthestHull,
    solver: &Solver<'_>,
    options: &Options,
) -> Tree<Recipe> {
    match (options.method, hull.gaussian_map()) {
        (Method::Randomized, Some(map)) => randomized::build(map, solver, &options.random),
        _ => exact::collapse(solver),
    }
}

/// What a metric has to say about the vanishing of pieces.
pub(crate) trait Events {
    /// The circle at which a piece vanishes.
    type Event: Copy;

    /// The event of the middle piece, if it has one. `now` is the event that made them neighbours.
    fn event(&self, triple: [u32; 3], now: Option<&Self::Event>) -> Option<Self::Event>;

    /// Bounds on the radius, in any unit.
    fn bounds(event: &Self::Event) -> [f64; 2];

    /// Compares radii.
    fn compare(&self, a: &Self::Event, b: &Self::Event) -> Ordering;

    /// Whether the whole curve vanishes with this event.
    fn is_last(event: &Self::Event) -> bool;

    /// Whether an edge between these two has no length.
    fn coincide(&self, a: &Self::Event, b: &Self::Event) -> bool;
}

/// A vertex, before edges of no length are contracted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node<E> {
    pub(crate) event: E,
    /// The middle piece vanishes here. At the root, the third is the first again.
    pub(crate) triple: [u32; 3],
    /// Where the edges on either side of the middle piece come from. `NONE` is infinity.
    pub(crate) children: [u32; 2],
    pub(crate) tied: [bool; 2],
}

/// Where the radius is least.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Root {
    /// At a vertex.
    Vertex,
    /// At one point inside an edge.
    Inside,
    /// All along an edge.
    Interval,
}

/// The diagram of the pieces. Children come before their parents, so the last node is the root.
#[derive(Clone, Debug)]
pub(crate) struct Tree<E> {
    pub(crate) nodes: Vec<Node<E>>,
    pub(crate) root: Root,
}

/// The pieces that have not vanished, and the tree that has grown behind them.
pub(crate) struct Front<'a, G: Events> {
    geometry: &'a G,
    previous: Vec<u32>,
    next: Vec<u32>,
    /// The node that the edge after each piece comes from.
    open: Vec<u32>,
    nodes: Vec<Node<G::Event>>,
    /// A piece that has not vanished.
    survivor: u32,
}

impl<'a, G: Events> Front<'a, G> {
    pub(crate) fn new(geometry: &'a G, count: usize) -> Self {
        let ring = |step: usize| (0..count).map(|piece| ((piece + step) % count) as u32).collect();
        Self {
            geometry,
            previous: ring(count - 1),
            next: ring(1),
            open: vec![NONE; count],
            nodes: Vec::with_capacity(count),
            survivor: 0,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.next.len() - self.nodes.len()
    }

    pub(crate) fn triple(&self, piece: u32) -> [u32; 3] {
        [self.previous[piece as usize], piece, self.next[piece as usize]]
    }

    /// The pieces that are left, counter-clockwise.
    pub(crate) fn pieces(&self) -> Vec<u32> {
        let ring =
            core::iter::successors(Some(self.survivor), |&piece| Some(self.next[piece as usize]));
        ring.take(self.len()).collect()
    }

    /// Takes the events in order of falling radius, and returns the last one, if it comes to that.
    pub(crate) fn collapse(&mut self) -> Option<G::Event> {
        let mut queue = Queue::new(self.geometry, self.next.len());
        let (mut changed, mut now) = (self.pieces(), None);
        while self.len() > 2 {
            for piece in changed.drain(..) {
                queue.set(piece, self.geometry.event(self.triple(piece), now.as_ref()));
            }
            let (piece, event) = queue.top()?;
            if G::is_last(&event) {
                return Some(event);
            }
            let [before, _, after] = self.triple(piece);
            self.remove(piece, event);
            queue.set(piece, None);
            changed.extend([before, after]);
            now = Some(event);
        }
        None
    }

    /// Makes a piece vanish.
    pub(crate) fn remove(&mut self, piece: u32, event: G::Event) {
        let triple @ [before, _, after] = self.triple(piece);
        let children = [before, piece].map(|piece| self.open[piece as usize]);
        let tied = children.map(|child| {
            let child = self.nodes.get(child as usize);
            child.is_some_and(|child| self.geometry.coincide(&child.event, &event))
        });
        self.open[before as usize] = self.nodes.len() as u32;
        self.nodes.push(Node { event, triple, children, tied });
        (self.next[before as usize], self.previous[after as usize]) = (after, before);
        self.survivor = before;
    }

    /// Ends with all that is left meeting in one point.
    pub(crate) fn end_at_vertex(mut self, event: G::Event) -> Tree<G::Event> {
        while self.len() > 2 {
            self.remove(self.next[self.survivor as usize], event);
        }
        self.end(event, Root::Vertex)
    }

    /// Ends with an edge between two opposite lines. What follows each line meets in that line's event.
    pub(crate) fn end_in_interval(
        mut self,
        lines: [u32; 2],
        events: [G::Event; 2],
    ) -> Tree<G::Event> {
        for side in 0..2 {
            while self.next[lines[side] as usize] != lines[1 - side] {
                self.remove(self.next[lines[side] as usize], events[side]);
            }
        }
        self.end(events[0], Root::Interval)
    }

    /// Ends with the last two pieces, or the only one.
    pub(crate) fn end(mut self, event: G::Event, root: Root) -> Tree<G::Event> {
        self.remove(self.survivor, event);
        if root != Root::Vertex {
            self.nodes.last_mut().into_iter().for_each(|node| node.tied = [false; 2]);
        }
        Tree { nodes: self.nodes, root }
    }
}

impl<E> Tree<E> {
    pub(crate) fn map<F>(self, convert: impl Fn(E) -> F) -> Tree<F> {
        let node = |Node { event, triple, children, tied }| Node {
            event: convert(event),
            triple,
            children,
            tied,
        };
        Tree { nodes: self.nodes.into_iter().map(node).collect(), root: self.root }
    }

    pub(crate) fn top(&self) -> &Node<E> {
        &self.nodes[self.nodes.len() - 1]
    }

    /// For each node, the one that stands for it once edges of no length are contracted.
    pub(crate) fn representatives(&self) -> Vec<u32> {
        let mut representatives: Vec<u32> = (0..self.nodes.len() as u32).collect();
        for (index, node) in self.nodes.iter().enumerate().rev() {
            for (child, _) in node.children.into_iter().zip(node.tied).filter(|(_, tied)| *tied) {
                representatives[child as usize] = representatives[index];
            }
        }
        representatives
    }
}
