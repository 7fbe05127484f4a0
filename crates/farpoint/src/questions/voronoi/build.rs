//! Picks the builder that the sites and the options call for.

use std::collections::BTreeSet;

use dcel::{Diagram, Pieces, PointDiagram, StraightDiagram};
use farpoint_io::{Error, Result, Xy};
use predicates::{Circle, Point};
use segment_hull::SegmentDiagram;
use voronoi_general::{DynamicVoronoi, OrderError, OrderKDiagram, order_k, order_k_bytes};

use super::options::VoronoiOptions;
use super::subset::{Straight, Subset};
use crate::options::{Event, Options};
use crate::questions::point_diagram;
use crate::sites::{Duplicates, Sites};

#[derive(Debug)]
pub(super) enum Built<'a> {
    Points(PointDiagram<'a, Xy>),
    /// One that was made from another, with the duplicates among its sites.
    Derived(Box<dyn Straight>, Vec<[usize; 2]>),
    Segments(SegmentDiagram),
}

impl<'a> Built<'a> {
    /// The diagram, and the sites that were removed from it.
    pub(super) fn new(
        sites: &Sites<'a>,
        options: &VoronoiOptions<'_>,
    ) -> Result<(Self, BTreeSet<usize>)> {
        let VoronoiOptions { farthest, order, ref remove, metric, ref common, .. } = *options;
        if let Some(segments) = sites.segments(metric)? {
            let problem = if order.is_some() {
                "`order` is for points; pass `shapes` vertices to use the ends of segments"
            } else if !farthest {
                "segments need `farthest`; or pass `shapes` vertices to use their ends"
            } else if !remove.is_empty() {
                "`remove` is for points in l2; drop the rows instead"
            } else {
                let diagram = segment_hull::farthest_with(&segments, &common.for_segments(metric));
                return Ok((
                    Self::Segments(diagram.map_err(|why| sites.error(why))?),
                    BTreeSet::new(),
                ));
            };
            return Err(sites.error(problem));
        }
        let removed = checked(sites, remove)?;
        let built = match order.filter(|&order| order != 1) {
            None if removed.is_empty() => {
                Self::Points(point_diagram::of_sites(sites, farthest, common)?)
            }
            None if !farthest => Self::by_deletion(sites, remove, &removed, common)?,
            order => Self::of_the_rest(sites, order, &removed, common)?,
        };
        Ok((built, removed))
    }

    /// The nearest diagram, built whole and then with sites deleted from it in the order given.
    fn by_deletion(
        sites: &Sites<'_>,
        numbers: &[usize],
        removed: &BTreeSet<usize>,
        options: &Options,
    ) -> Result<Self> {
        let changing = DynamicVoronoi::new(sites.points()?, &options.random());
        let mut changing = changing.map_err(|error| sites.error(error))?;
        options.tell(Event::Removing);
        let removal =
            sites.find_all(numbers).into_iter().try_for_each(|site| changing.remove(site));
        options.tell(Event::Removed);
        removal.map_err(|error| Error::options(format_args!("`remove`: {error}")))?;
        let diagram = changing.diagram().ok_or_else(|| sites.error("no points are left"))?;
        let mut duplicates = diagram.duplicates();
        duplicates.retain(|[site, _]| !removed.contains(site));
        Ok(Self::Derived(Box::new(diagram.into_owned()), duplicates))
    }

    /// The diagram of some order, or with `None` the farthest, of the sites that are not removed.
    fn of_the_rest(
        sites: &Sites<'_>,
        order: Option<usize>,
        removed: &BTreeSet<usize>,
        options: &Options,
    ) -> Result<Self> {
        let all = sites.points()?;
        let kept: Vec<usize> = (0..all.len()).filter(|site| !removed.contains(site)).collect();
        let points: Vec<Xy> = kept.iter().map(|&site| all[site]).collect();
        let first = point_diagram::of_points(&points, order.is_none(), options);
        let first = first.map_err(|error| sites.error(error))?;
        let duplicates =
            first.duplicates().iter().map(|pair| pair.map(|site| kept[site])).collect();
        let diagram: Box<dyn Straight> = match order {
            None => Box::new(first.into_owned()),
            Some(order) => {
                Box::new(raised(&first, order, options).map_err(|why| sites.error(why))?)
            }
        };
        let diagram = if removed.is_empty() { diagram } else { Box::new(Subset { diagram, kept }) };
        Ok(Self::Derived(diagram, duplicates))
    }

    pub(super) fn diagram(&self) -> &(dyn Diagram + Sync) {
        match self {
            Self::Points(diagram) => diagram,
            Self::Derived(diagram, _) => &**diagram,
            Self::Segments(diagram) => diagram,
        }
    }

    pub(super) fn straight(&self) -> Option<&dyn StraightDiagram> {
        match self {
            Self::Points(diagram) => Some(diagram),
            Self::Derived(diagram, _) => Some(&**diagram),
            Self::Segments(_) => None,
        }
    }

    pub(super) fn curved(&self) -> Option<&SegmentDiagram> {
        match self {
            Self::Segments(diagram) => Some(diagram),
            Self::Points(_) | Self::Derived(..) => None,
        }
    }

    pub(super) fn pieces(&self) -> Pieces {
        if self.curved().is_some() { Pieces::Many } else { Pieces::One }
    }

    pub(super) fn duplicates<'s>(&self, sites: &'s Sites<'s>) -> Duplicates<'s> {
        match self {
            Self::Points(diagram) => Duplicates::new(sites, diagram.duplicates()),
            Self::Derived(_, pairs) => Duplicates::new(sites, pairs.clone()),
            Self::Segments(diagram) => {
                let owners = diagram.dcel().faces().map(|face| diagram.owner(face));
                Duplicates::of(sites, &owners.collect::<Vec<_>>())
            }
        }
    }
}

/// The smallest disk that touches every segment, with its radius measured along the surface.
pub(super) fn disk(diagram: &SegmentDiagram, sites: &Sites<'_>) -> Circle {
    let circle @ Circle { center, radius } = diagram.disk().circle;
    let mut on_rim = std::iter::once(Point::new(center.x + radius, center.y));
    Circle { center, radius: sites.surface.enclosing_radius(circle, &mut on_rim) }
}

fn checked(sites: &Sites<'_>, numbers: &[usize]) -> Result<BTreeSet<usize>> {
    let (mut removed, last) =
        (BTreeSet::new(), sites.number(sites.len() - 1).max(sites.count() - 1));
    for &number in numbers {
        let problem = match sites.find(number) {
            Some(site) if removed.insert(site) => continue,
            Some(_) => format!("site {number} is listed twice"),
            None if number <= last => {
                format!("site {number} has no coordinates, or was dropped from the layer")
            }
            None => format!("there is no site {number}; they run from 0 to {last}"),
        };
        return Err(Error::options(format_args!("`remove`: {problem}")));
    }
    Ok(removed)
}

/// The diagram of a higher order, with its faces sorted, if there is memory for it.
fn raised(
    nearest: &PointDiagram<'_, Xy>,
    order: usize,
    options: &Options,
) -> Result<OrderKDiagram, OrderError> {
    let distinct = nearest.dcel().face_count();
    // Sorting the faces holds every list of sites for a while.
    let lists = [order, order, distinct.saturating_sub(order)].map(|factor| factor as u64);
    let bytes = order_k_bytes(distinct, order)
        .saturating_add(lists.into_iter().fold(8, u64::saturating_mul));
    let is_too_large = order < distinct
        && nearest.dcel().vertex_count() > 0
        && available_memory().is_some_and(|free| bytes > free);
    if is_too_large {
        return Err(OrderError::TooLarge { bytes });
    }
    let mut diagram = order_k(nearest, order, &options.random())?;
    diagram.sort_faces();
    Ok(diagram)
}

/// The bytes that Linux can give without swapping, within any limit on this container.
fn available_memory() -> Option<u64> {
    let read = |path: &str| std::fs::read_to_string(path).ok();
    let status = read("/proc/meminfo")?;
    let free: u64 =
        status.split("MemAvailable:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    let limit = read("/sys/fs/cgroup/memory.max").and_then(|text| text.trim().parse().ok());
    Some((free << 10).min(limit.unwrap_or(u64::MAX)))
}
