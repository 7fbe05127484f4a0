//! The centroid decomposition of a tree.

use alloc::vec;
use alloc::vec::Vec;

const NONE: u32 = u32::MAX;

/// The order in which to ask the nodes of a tree "which way?", so as to come down to one edge in
/// O(log n) questions. It gives point location in any diagram that is a tree.
///
/// ```
/// use voronoi_convex::CentroidTree;
///
/// let path = vec![[None, Some(1), None], [Some(0), Some(2), None], [Some(1), None, None]];
/// let tree = CentroidTree::new(path);
/// assert_eq!((tree.top(), tree.next(1, 1), tree.next(2, 0)), (Some(1), Some(2), None));
/// ```
#[doc(alias("centroid decomposition"))]
#[derive(Clone, Debug)]
pub struct CentroidTree {
    top: u32,
    /// For each node, the node to ask next in each of its branches.
    steps: Vec<[u32; 3]>,
}

impl CentroidTree {
    /// Takes the neighbour of each node in each of its three branches. O(n log n).
    ///
    /// The links must make one tree, and each be given from both ends. With any others it may panic or not end.
    pub fn new(links: Vec<[Option<u32>; 3]>) -> Self {
        let mut links: Vec<[u32; 3]> =
            links.into_iter().map(|node| node.map(|link| link.unwrap_or(NONE))).collect();
        let count = links.len();
        let (mut top, mut steps, mut sizes) = (NONE, vec![[NONE; 3]; count], vec![0; count]);
        let mut pending: Vec<(u32, Option<(u32, usize)>)> =
            (count > 0).then_some((0, None)).into_iter().collect();
        let mut part: Vec<[u32; 2]> = Vec::new();
        while let Some((start, asker)) = pending.pop() {
            part.clear();
            part.push([start, NONE]);
            let mut visited = 0;
            while let Some(&[node, from]) = part.get(visited) {
                let onward =
                    links[node as usize].into_iter().filter(|&next| next != NONE && next != from);
                part.extend(onward.map(|next| [next, node]));
                (sizes[node as usize], visited) = (1, visited + 1);
            }
            let mut centroid = start;
            for &[node, from] in part.iter().rev() {
                if 2 * sizes[node as usize] > part.len() {
                    centroid = node;
                    break;
                }
                sizes[from as usize] += sizes[node as usize];
            }
            match asker {
                Some((node, branch)) => steps[node as usize][branch] = centroid,
                None => top = centroid,
            }
            for (branch, next) in
                links[centroid as usize].into_iter().enumerate().filter(|link| link.1 != NONE)
            {
                let backs = links[next as usize].iter_mut().filter(|back| **back == centroid);
                backs.for_each(|back| *back = NONE);
                pending.push((next, Some((centroid, branch))));
            }
        }
        Self { top, steps }
    }

    /// The node to ask first, or `None` if there are none.
    #[inline]
    pub fn top(&self) -> Option<usize> {
        (self.top != NONE).then_some(self.top as usize)
    }

    /// The node to ask once `node` has answered `branch`, or `None` if the search ends on the edge there.
    #[inline]
    pub fn next(&self, node: usize, branch: usize) -> Option<usize> {
        Some(self.steps[node][branch]).filter(|&next| next != NONE).map(|next| next as usize)
    }
}
