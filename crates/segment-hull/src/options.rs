use voronoi_convex::Order;

use crate::Metric;

/// What to measure with, and which algorithms to use. Only the metric changes an answer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
pub struct Options {
    /// How distance is measured. A hull keeps its own, so what is built from a hull does not read this.
    pub metric: Metric,
    /// How the hull is built. L1 and L∞ have a method of their own, and ignore this.
    pub construction: Construction,
    /// Whether segments that are plainly inside the others are first dropped, in O(n). The default is yes.
    pub filter: bool,
    /// How the Euclidean diagram is built from the hull. Other metrics ignore this.
    pub method: Method,
    /// The seed and the order of [`Method::Randomized`], as the diagrams of points take them.
    pub random: voronoi_convex::Options,
}

/// A way to build the hull of n segments that has h arcs. All give the same hull.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Construction {
    /// Merges the maps of halves. O(n log n).
    #[default]
    DivideAndConquer,
    /// Adds one segment at a time, as [`FarthestHull::insert`](crate::FarthestHull::insert) does.
    /// O(n log n) predicates if the walks are short, and O(n^2) time at worst.
    Insertion,
    /// Inserts the right ends in order, then the left ends, and merges the two maps. O(n log n).
    TwoStage,
    /// Finds one arc after another. O(n h).
    JarvisMarch,
    /// Splits the directions, dropping the segments that cannot win in each part. O(n h).
    Quickhull,
    /// Marches over the maps of groups, whose size is guessed by squaring. O(n log h).
    Chan,
}

impl Construction {
    /// Every construction.
    pub const ALL: &[Self] = &[
        Self::DivideAndConquer,
        Self::Insertion,
        Self::TwoStage,
        Self::JarvisMarch,
        Self::Quickhull,
        Self::Chan,
    ];
}

/// A way to build the Euclidean diagram from a hull with h arcs. Both give the same diagram.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Method {
    /// Finds the vertices in order of falling radius. O(h log h).
    #[default]
    Collapse,
    /// Inserts the arcs in a random order. Expected O(h).
    Randomized,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            metric: Metric::L2,
            construction: Construction::default(),
            filter: true,
            method: Method::default(),
            random: voronoi_convex::Options::default(),
        }
    }
}

impl Options {
    /// These options with another metric.
    #[must_use]
    pub fn with_metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// These options with another construction of the hull.
    #[must_use]
    pub fn with_construction(self, construction: Construction) -> Self {
        Self { construction, ..self }
    }

    /// These options with the filter on or off.
    #[must_use]
    pub fn with_filter(self, filter: bool) -> Self {
        Self { filter, ..self }
    }

    /// These options with another method for the diagram.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// These options with another seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { random: self.random.with_seed(seed), ..self }
    }

    /// These options with another random order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { random: self.random.with_order(order), ..self }
    }
}

/// The options of the diagrams of points, with the defaults for the rest.
impl From<voronoi_convex::Options> for Options {
    fn from(random: voronoi_convex::Options) -> Self {
        Self { random, ..Self::default() }
    }
}
