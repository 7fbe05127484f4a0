//! Gathers the sites that a reader finds, and settles whether they are on the globe.

use std::time::{Duration, Instant};

use predicates::MAX_SITES;

use super::{Fault, Input, Request, Sites};
use crate::Xy;
use crate::args::{InputFlags, Parts};
use crate::globe::{Globe, is_degrees};

/// Where only the hull matters, the sites are cut down to it whenever they fill this many bytes.
const CHUNK_BYTES: usize = 64 << 20;

/// The name and the group of a site. A reader gives each for all its sites or for none.
#[derive(Clone, Copy, Default)]
pub(super) struct Tags<'a> {
    pub(super) name: Option<&'a str>,
    pub(super) group: Option<&'a str>,
}

pub(super) fn not_finite([x, y]: Xy) -> String {
    format!("({x}, {y}) is not a finite point; correct it or remove it")
}

fn too_many() -> String {
    format!("there are more than {MAX_SITES} sites, which is the limit; split the file")
}

pub(super) struct Collector<'a> {
    pub(super) flags: &'a InputFlags,
    pub(super) request: &'a Request<'a>,
    input: Input,
    in_degrees: bool,
    /// The size at which the sites are next cut down, or refused.
    full_at: usize,
    computing: Duration,
}

impl<'a> Collector<'a> {
    pub(super) fn new(flags: &'a InputFlags, request: &'a Request<'a>) -> Self {
        let (names, groups) = Default::default();
        let sites = Sites::Points(Vec::new().into());
        let input = Input {
            file: String::new(),
            sites,
            globe: None,
            total: 0,
            guessed_encoding: false,
            numbers: Vec::new(),
            names,
            groups,
        };
        Self {
            flags,
            request,
            input,
            in_degrees: flags.lonlat,
            full_at: CHUNK_BYTES,
            computing: Duration::ZERO,
        }
    }

    /// The file says that it holds longitudes and latitudes. The flags overrule it.
    pub(super) fn suggest_degrees(&mut self) {
        self.in_degrees = !self.flags.planar;
    }

    pub(super) fn note_guessed_encoding(&mut self) {
        self.input.guessed_encoding = true;
    }

    /// For a format with nothing but coordinates, which cannot give the labels that a flag asks for.
    pub(super) fn expect_no_labels(&self) -> Result<(), Fault> {
        match self.request.group_by.or(self.flags.name.as_deref()) {
            Some(column) => Err(Fault::new(format_args!(
                "there is no column {column:?}: this format has only coordinates"
            ))),
            None => Ok(()),
        }
    }

    /// For a format that tells its number of sites first, so that too many are refused unread.
    pub(super) fn expect_sites(&self, count: u64) -> Result<(), Fault> {
        match count > MAX_SITES as u64 && !(self.keeps_only_hull() && self.flags.columns.len() < 4)
        {
            true => Err(Fault::new(too_many())),
            false => Ok(()),
        }
    }

    fn keeps_only_hull(&self) -> bool {
        self.request.hull_only && self.request.group_by.is_none() && !self.in_degrees
    }

    /// Adds a point, or the two ends of a segment. The reader knows where a fault is, and adds that.
    #[inline]
    pub(super) fn push(&mut self, ends: &[Xy], tags: Tags<'_>) -> Result<(), String> {
        for &[x, y] in ends {
            if !(x.is_finite() && y.is_finite()) {
                return Err(not_finite([x, y]));
            }
            if self.in_degrees && !is_degrees([x, y]) {
                return Err(format!(
                    "({x}, {y}) is no longitude and latitude; swap the --columns, or pass --planar"
                ));
            }
        }
        if self.bytes() >= self.full_at {
            self.make_room()?;
        }
        match (&mut self.input.sites, ends) {
            (Sites::Points(points), &[point]) => points.to_mut().push(point),
            (Sites::Segments(segments), _) => segments.push([ends[0], ends[ends.len() - 1]]),
            (Sites::Points(_), _) if self.flags.shapes == Some(Parts::Vertices) => {
                return ends.iter().try_for_each(|&end| self.push(&[end], tags));
            }
            // Among segments, a point is one of no length.
            (Sites::Points(points), _) => {
                self.input.sites =
                    Sites::Segments(points.iter().map(|&point| [point; 2]).collect());
                return self.push(ends, tags);
            }
        }
        tags.name.into_iter().for_each(|name| self.input.names.push(name));
        tags.group.into_iter().for_each(|group| self.input.groups.push(group));
        self.input.total += 1;
        Ok(())
    }

    #[inline]
    fn bytes(&self) -> usize {
        size_of_val(self.input.sites.coordinates()) + self.input.names.bytes()
    }

    #[cold]
    fn make_room(&mut self) -> Result<(), String> {
        if self.keeps_only_hull() {
            self.keep_hull();
        }
        if self.input.len() >= MAX_SITES {
            return Err(too_many());
        }
        // Doubling keeps the work linear when every point is a corner.
        let room = (MAX_SITES - self.input.len()) * size_of::<Xy>();
        let more = self.bytes().max(CHUNK_BYTES).min(room);
        self.full_at = self.bytes() + more;
        let reserved = match &mut self.input.sites {
            Sites::Points(points) => {
                points.to_mut().try_reserve_exact(more.div_ceil(size_of::<Xy>()))
            }
            Sites::Segments(all) => all.try_reserve_exact(more.div_ceil(size_of::<[Xy; 2]>())),
        };
        reserved.map_err(|_| "the sites do not fit in memory; split the file".into())
    }

    /// Drops the points inside the hull. The corners of earlier chunks are among the points, so this
    /// merges their hull with that of the latest.
    fn keep_hull(&mut self) {
        let start = Instant::now();
        let input = &mut self.input;
        let Sites::Points(points) = &mut input.sites else { return };
        let points = points.to_mut();
        let Ok(hull) = voronoi_convex::hull(points) else { return };
        let mut kept: Vec<usize> = hull.sites().collect();
        kept.sort_unstable();
        let dropped = input.total - points.len();
        input.numbers = kept
            .iter()
            .map(|&site| input.numbers.get(site).copied().unwrap_or(site + dropped))
            .collect();
        input.names = input.names.select(&kept);
        (0..).zip(&kept).for_each(|(place, &site)| points[place] = points[site]);
        points.truncate(kept.len());
        self.computing += start.elapsed();
    }

    pub(super) fn finish(mut self, file: String) -> Result<(Input, Duration), Fault> {
        if self.input.total == 0 {
            return Err(Fault::new("there are no points; give at least one, as in the line 1.5,2"));
        }
        if !self.input.numbers.is_empty() {
            self.keep_hull();
        }
        let mut input = Input { file, ..self.input };
        if self.in_degrees {
            let globe =
                Globe::around(input.sites.coordinates().iter().copied()).map_err(Fault::new)?;
            let places = match &mut input.sites {
                Sites::Points(points) => points.to_mut(),
                Sites::Segments(segments) => segments.as_flattened_mut(),
            };
            places.iter_mut().for_each(|place| *place = globe.project(*place));
            input.globe = Some(globe);
        }
        Ok((input, self.computing))
    }
}
