//! Picks the builder that the sites and the options call for.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use dcel::{Dcel, Diagram, FaceId, HalfEdgeId, Kind, Pieces, PointDiagram, StraightDiagram};
use farpoint_io::{Error, Result, Xy};
use predicates::Circle;
use segment_hull::{Metric, SegmentDiagram};
use voronoi_general::{DynamicVoronoi, OrderError, OrderKDiagram, order_k, order_k_bytes};
use voronoi_globe::{Ellipsoid, GlobeDiagram};
use voronoi_segments::NearestDiagram;

use super::options::VoronoiOptions;
use super::subset::{Straight, Subset};
use crate::answer::Joined;
use crate::options::{Event, Options};
use crate::questions::point_diagram;
use crate::sites::{Duplicates, Ground, Sites};
use crate::view::View;

#[derive(Debug)]
pub(super) enum Built<'a> {
    Points(PointDiagram<'a, Xy>),
    /// One that was made from another, with the duplicates among its sites.
    Derived(Box<dyn Straight>, Vec<[usize; 2]>),
    Order(Ordered),
    /// That of segments, or of points in another metric.
    Farthest(SegmentDiagram),
    /// That of segments or of whole features.
    Nearest(NearestDiagram),
    /// The nearest or the farthest diagram of points on the ellipsoid.
    Globe(Subset<GlobeDiagram>),
}

/// A diagram of a higher order. Its faces are sorted when it is first read, which a summary has no need of.
#[derive(Debug)]
pub(super) struct Ordered {
    diagram: LazyLock<Subset<OrderKDiagram>, Box<dyn FnOnce() -> Subset<OrderKDiagram> + Send>>,
    order: usize,
    counts: [usize; 3],
    duplicates: Vec<[usize; 2]>,
}

impl<'a> Built<'a> {
    /// The diagram, and the sites that were removed from it.
    pub(super) fn new(
        sites: &mut Sites<'a>,
        options: &VoronoiOptions<'_>,
    ) -> Result<(Self, BTreeSet<usize>)> {
        let VoronoiOptions { farthest, order, ref remove, metric, ref common, .. } = *options;
        if !sites.are_points() || order.is_some_and(|order| order > 1) {
            sites.project(None)?;
        }
        let sites = &*sites;
        if !sites.are_points() || metric != Metric::L2 {
            let built = if order.is_some_and(|order| order > 1) {
                Err(sites.error(
                    "`order` is for points; pass `shapes` vertices to use the ends of segments",
                ))
            } else if !remove.is_empty() {
                Err(sites.error("`remove` is for points in l2; drop the rows instead"))
            } else if farthest {
                let segments = sites.segments(metric)?.unwrap_or_default();
                let diagram = segment_hull::farthest_with(&segments, &common.for_segments(metric));
                diagram.map(Self::Farthest).map_err(|why| sites.error(why))
            } else {
                let diagram = sites.coordinates.shapes().diagram(&common.random());
                diagram.map(Self::Nearest).map_err(|why| sites.error(why))
            };
            return Ok((built?, BTreeSet::new()));
        }
        let removed = checked(sites, remove)?;
        let built = match order.filter(|&order| order != 1) {
            None if let Some(earth) = sites.earth() => {
                Self::on_earth(earth, sites, farthest, &removed)?
            }
            None if removed.is_empty() => {
                Self::Points(point_diagram::of_sites(sites, farthest, common)?)
            }
            None if !farthest => Self::by_deletion(sites, remove, &removed, common)?,
            order => Self::of_the_rest(sites, order, &removed, common)?,
        };
        Ok((built, removed))
    }

    /// That of the sites that are not removed.
    fn on_earth(
        earth: &Ellipsoid,
        sites: &Sites<'_>,
        farthest: bool,
        removed: &BTreeSet<usize>,
    ) -> Result<Self> {
        let all = sites.points()?;
        let kept = (!removed.is_empty())
            .then(|| Vec::from_iter((0..all.len()).filter(|site| !removed.contains(site))));
        let rest = kept.as_ref().map(|kept| Vec::from_iter(kept.iter().map(|&site| all[site])));
        if rest.as_ref().is_some_and(Vec::is_empty) {
            return Err(sites.error("no points are left"));
        }
        let diagram = point_diagram::on_earth(earth, rest.as_deref().unwrap_or(all), farthest)
            .map_err(|why| sites.error(why))?;
        Ok(Self::Globe(Subset { diagram: Box::new(diagram), kept }))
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
        let kept = (!removed.is_empty()).then_some(kept);
        let Some(order) = order else {
            let diagram = Box::new(first.into_owned());
            return Ok(Self::Derived(Box::new(Subset { diagram, kept }), duplicates));
        };
        let mut diagram = Box::new(raised(&first, order, options).map_err(|why| sites.error(why))?);
        let counts = counts(diagram.dcel());
        let sort = move || {
            diagram.sort_faces();
            Subset { diagram, kept }
        };
        Ok(Self::Order(Ordered {
            diagram: LazyLock::new(Box::new(sort)),
            order,
            counts,
            duplicates,
        }))
    }

    /// Its kind, and its numbers of faces, edges and vertices.
    pub(super) fn outline(&self) -> (Kind, [usize; 3]) {
        match self {
            Self::Order(ordered) => (Kind::Order(ordered.order), ordered.counts),
            _ => (self.diagram().kind(), counts(self.diagram().dcel())),
        }
    }

    pub(super) fn diagram(&self) -> &(dyn Diagram + Sync) {
        match self {
            Self::Points(diagram) => diagram,
            Self::Derived(diagram, _) => &**diagram,
            Self::Order(ordered) => &*ordered.diagram,
            Self::Farthest(diagram) => diagram,
            Self::Nearest(diagram) => diagram,
            Self::Globe(diagram) => diagram,
        }
    }

    pub(super) fn straight(&self) -> Option<&dyn StraightDiagram> {
        match self {
            Self::Points(diagram) => Some(diagram),
            Self::Derived(diagram, _) => Some(&**diagram),
            Self::Order(ordered) => Some(&*ordered.diagram),
            Self::Farthest(_) | Self::Nearest(_) | Self::Globe(_) => None,
        }
    }

    pub(super) fn farthest(&self) -> Option<&SegmentDiagram> {
        if let Self::Farthest(diagram) = self { Some(diagram) } else { None }
    }

    pub(super) fn globe(&self) -> Option<&GlobeDiagram> {
        if let Self::Globe(subset) = self { Some(&subset.diagram) } else { None }
    }

    pub(super) fn pieces(&self) -> Pieces {
        if self.straight().is_some() { Pieces::One } else { Pieces::Many }
    }

    /// The cells in a view, joined by site if a site can have several, and cut to any region of places.
    pub(super) fn joined(&self, view: &View<'_>, region: Option<&Ground>) -> Result<Joined> {
        if let Some(diagram) = self.globe() {
            return Joined::on_earth(diagram, view, region);
        }
        let (diagram, is_curved) = (self.diagram(), self.straight().is_none());
        let owner: &dyn Fn(FaceId) -> usize =
            &|face| diagram.sites(face).next().unwrap_or_default();
        Joined::new(diagram.cells(&view.window()?), is_curved.then_some(owner), view, region)
    }

    /// Whether its cells are those of sets of sites, as at order k.
    pub(super) fn is_of_sets(&self) -> bool {
        matches!(self.outline().0, Kind::Order(_))
    }

    /// Whether an edge is a border between sites, and not one between the faces of a single site.
    pub(super) fn is_border(&self, edge: HalfEdgeId) -> bool {
        let Self::Nearest(diagram) = self else { return true };
        diagram
            .dcel()
            .sides(edge)
            .is_some_and(|[left, right]| diagram.owner(left) != diagram.owner(right))
    }

    /// The sites that have a face, in rising order.
    pub(super) fn owners(&self) -> Vec<usize> {
        let diagram = self.diagram();
        let mut owners =
            Vec::from_iter(diagram.dcel().faces().flat_map(|face| diagram.sites(face)));
        owners.sort_unstable();
        owners.dedup();
        owners
    }

    pub(super) fn duplicates<'s>(&self, sites: &'s Sites<'s>) -> Duplicates<'s> {
        match self {
            Self::Points(diagram) => Duplicates::new(sites, diagram.duplicates()),
            Self::Globe(subset) => {
                let pairs = subset.diagram.duplicates().iter();
                Duplicates::new(
                    sites,
                    pairs.map(|pair| pair.map(|site| subset.among_all(site))).collect(),
                )
            }
            Self::Derived(_, pairs) | Self::Order(Ordered { duplicates: pairs, .. }) => {
                Duplicates::new(sites, pairs.clone())
            }
            Self::Farthest(_) | Self::Nearest(_) => Duplicates::of(sites, &self.owners()),
        }
    }
}

/// The smallest disk that touches every segment.
#[derive(Debug)]
pub(super) struct Disk {
    /// Its centre is a place, and its radius is measured along the surface.
    pub(super) circle: Circle,
    pub(super) centers: Option<[Xy; 2]>,
    pub(super) sites: Vec<usize>,
}

impl Disk {
    /// On the globe it is the one that `enclose` gives, and not that of the projected diagram.
    pub(super) fn new(diagram: &SegmentDiagram, sites: &Sites<'_>) -> Result<Self> {
        let Some(earth) = sites.surface.ellipsoid() else {
            let disk = diagram.disk();
            return Ok(Self {
                circle: disk.circle,
                centers: disk.centers.map(|ends| ends.map(Xy::from)),
                sites: disk.sites.clone(),
            });
        };
        let found = voronoi_globe::touching_circle(earth, &sites.places().as_segments())
            .map_err(|why| sites.error(why))?;
        Ok(Self {
            circle: Circle { center: found.center, radius: found.radius },
            centers: None,
            sites: found.sites,
        })
    }

    /// It with its centre as a point of the surface.
    pub(super) fn on(&self, sites: &Sites<'_>) -> Circle {
        Circle { center: sites.surface.point(self.circle.center.into()), ..self.circle }
    }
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

fn counts(dcel: &Dcel) -> [usize; 3] {
    [dcel.face_count(), dcel.edge_count(), dcel.vertex_count()]
}

/// The diagram of a higher order, if there is memory for it and for sorting its faces.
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
    order_k(nearest, order, &options.random())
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
