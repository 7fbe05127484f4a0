//! The commands that ask a question: their flags, and the call of the library that each stands for.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{CommandFactory, Parser};

use crate::cli::flags::{
    Choice, Common, RegionLayer, WithMetric, one_of, parse_count, parse_length, parse_positive,
};
use crate::io::Unit;
use crate::{
    AngleUnit, Answer, CenterlineOptions, DelaunayOptions, EncloseOptions, HullOptions, Layer,
    LecOptions, Method, Metric, Options, Orientation, Result, RoundnessOptions, VoronoiOptions,
};

const METHODS: [Choice<Method>; 4] = [
    ("minimum-zone", "mzc", Method::MinimumZone),
    ("least-squares", "lsc", Method::LeastSquares),
    ("minimum-circumscribed", "mcc", Method::MinimumCircumscribed),
    ("maximum-inscribed", "mic", Method::MaximumInscribed),
];
const ANGLES: [Choice<AngleUnit>; 3] = [
    ("degrees", "degrees", AngleUnit::Degrees),
    ("radians", "radians", AngleUnit::Radians),
    ("gon", "gon", AngleUnit::Gon),
];
const PLANES: [Choice<Orientation>; 4] = [
    ("xy", "yx", Orientation::Xy),
    ("xz", "zx", Orientation::Xz),
    ("yz", "zy", Orientation::Yz),
    ("fit", "fit", Orientation::Fit),
];

#[derive(Parser, Debug)]
pub(crate) enum Question {
    /// The Voronoi diagram: where each site is the nearest, or the farthest
    #[command(
        after_help = "Examples:\n  farpoint voronoi clinics.csv -o cells.geojson\n  farpoint voronoi stations.shp --within country.geojson -o cells.gpkg\n  farpoint voronoi towns.csv --farthest -o farthest.svg\n  farpoint voronoi stations.csv --order 2 --remove 4,7 -o pairs.json\n  farpoint voronoi buildings.gpkg --shapes whole -o plots.gpkg"
    )]
    Voronoi {
        /// Give each site the face where it is the farthest
        #[arg(long)]
        farthest: bool,
        /// Give each set of K sites the face where they are the nearest
        #[arg(long, value_name = "K", value_parser = parse_count)]
        order: Option<NonZeroUsize>,
        /// Cut the cells to the polygons of this file, which may have holes and islands, or to XMIN,YMIN,XMAX,YMAX
        #[arg(long, value_name = "REGION")]
        within: Option<PathBuf>,
        #[command(flatten)]
        region: RegionLayer,
        /// Delete these sites; the others keep their numbers
        #[arg(long, value_name = "I,J,...", value_delimiter = ',')]
        remove: Vec<usize>,
        /// Use a fixed amount of memory, at the cost of time
        #[arg(long)]
        constant_space: bool,
        #[command(flatten)]
        shared: WithMetric,
    },
    /// The Delaunay triangulation: the triangles whose circles hold no site
    #[command(after_help = "Example:\n  farpoint delaunay survey.csv -o triangles.json")]
    Delaunay {
        /// Give the triangles whose circles hold every site
        #[arg(long)]
        farthest: bool,
        #[command(flatten)]
        common: Common,
    },
    /// The convex hull of points, or the farthest hull of segments
    #[command(
        after_help = "Examples:\n  farpoint hull sightings.csv -o range.geojson\n  farpoint hull wires.csv -o hull.svg"
    )]
    Hull {
        /// Give the convex hull of each feature
        #[arg(long)]
        each: bool,
        #[command(flatten)]
        shared: WithMetric,
    },
    /// The smallest circle that holds every point, or touches every segment
    #[command(
        after_help = "Examples:\n  farpoint enclose villages.csv\n  farpoint enclose shots.csv --group-by shooter -o groups.svg\n  farpoint enclose wires.csv --metric linf --group-by net"
    )]
    Enclose {
        /// Give one circle for each value of this column or property
        #[arg(long, value_name = "COLUMN")]
        group_by: Option<String>,
        /// Give one circle for each feature, which holds it whole
        #[arg(long)]
        each: bool,
        /// Use a fixed amount of memory, at the cost of time
        #[arg(long)]
        constant_space: bool,
        #[command(flatten)]
        shared: WithMetric,
    },
    /// The largest empty circle: the spot in a region that is farthest from every site
    ///
    /// Only the centre is confined to the region, unless --inside is given. Lines and polygons count as
    /// their vertices, unless --shapes says otherwise.
    #[command(
        after_help = "Examples:\n  farpoint lec clinics.csv --within district.geojson --top 3 -o gaps.svg\n  farpoint lec roads_and_lakes.gpkg --shapes whole --within park.gpkg --inside"
    )]
    Lec {
        /// The file of polygons that the centre must lie in, or XMIN,YMIN,XMAX,YMAX [default: the hull of the sites]
        #[arg(long, value_name = "REGION")]
        within: Option<PathBuf>,
        #[command(flatten)]
        region: RegionLayer,
        /// Give the K largest circles that no small move can enlarge
        #[arg(long, value_name = "K", default_value = "1", value_parser = parse_count)]
        top: NonZeroUsize,
        /// Keep the whole circle in the region, and not only its centre
        #[arg(long)]
        inside: bool,
        #[command(flatten)]
        common: Common,
    },
    /// Roundness to ISO 12181: the four reference circles, each with its peak-to-valley width
    #[command(
        after_help = "Examples:\n  farpoint roundness bore.csv\n  farpoint roundness trace.csv --polar --nominal 12.5 --filter 50 -o chart.svg"
    )]
    Roundness {
        /// Give only this reference
        #[arg(long, value_name = "NAME", value_parser = one_of(METHODS))]
        method: Option<Method>,
        /// The columns are an angle and a radius
        #[arg(long)]
        polar: bool,
        /// With --polar, add this radius to each reading, for a probe that measures departures from it; it may name its unit, as in 12.5mm
        #[arg(long, value_name = "RADIUS", value_parser = parse_length)]
        nominal: Option<(f64, Option<Unit>)>,
        /// With --polar, the unit of the angles [default: that of the header, or degrees]
        #[arg(long, value_name = "UNIT", value_parser = one_of(ANGLES))]
        angles: Option<AngleUnit>,
        /// With x, y and z, the plane to judge in [default: xy, unless another is rounder]
        #[arg(long, value_parser = one_of(PLANES))]
        plane: Option<Orientation>,
        /// Smooth with the Gaussian filter that passes half at this many undulations per revolution
        #[arg(long, value_name = "UPR", value_parser = parse_positive)]
        filter: Option<f64>,
        /// Give only the minimum zone, in a fixed amount of memory, at the cost of time
        #[arg(long)]
        constant_space: bool,
        #[command(flatten)]
        common: Common,
    },
    /// The largest circle inside each polygon: its pole of inaccessibility
    ///
    /// A list of points is read as one ring.
    #[command(
        after_help = "Examples:\n  farpoint inscribe lakes.gpkg -o circles.gpkg\n  farpoint inscribe countries.geojson -o labels.csv"
    )]
    Inscribe {
        #[command(flatten)]
        common: Common,
    },
    /// The centre line of each polygon, such as a road or a river
    ///
    /// It is the medial axis without its spurs. A list of points is read as one ring.
    #[command(after_help = "Example:\n  farpoint centerline rivers.shp -o lines.gpkg")]
    Centerline {
        /// Drop branches that reach less than this beyond the circle at their junction; 0 keeps all [default: its diameter]
        #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
        prune: Option<f64>,
        #[command(flatten)]
        common: Common,
    },
    /// The medial axis of a polygon, and its largest inscribed circle
    ///
    /// A list of points is read as the ring. Side i starts at corner i, counted through all rings.
    #[command(after_help = "Example:\n  farpoint skeleton plot.wkt -o roof.svg")]
    Skeleton {
        #[command(flatten)]
        common: Common,
    },
}

/// What a question needs of a run, besides the common flags.
#[derive(Default)]
pub(crate) struct Needs<'a> {
    /// Only the hull of the points matters, so a long file need not be held whole.
    pub(crate) only_hull: bool,
    pub(crate) constant_space: bool,
    /// The answer is found while it is written.
    pub(crate) streamed: bool,
    /// The columns to look for are an angle and a radius.
    pub(crate) polar: bool,
    /// A third coordinate counts.
    pub(crate) heights: bool,
    pub(crate) attribute: Option<&'a str>,
    /// Its features carry the attributes of the input.
    pub(crate) attributes_in_features: bool,
    /// The rows of its table do.
    pub(crate) attributes_in_table: bool,
    pub(crate) region: Option<&'a Path>,
    pub(crate) region_layer: Option<&'a str>,
}

/// A question that waits only for its sites and its region.
pub(crate) type Ask =
    Box<dyn for<'a> FnOnce(&'a Layer, Option<&'a Layer>) -> Result<Box<dyn Answer + 'a>>>;

fn boxed<'a>(answer: Result<impl Answer + 'a>) -> Result<Box<dyn Answer + 'a>> {
    Ok(Box::new(answer?))
}

impl Question {
    pub(crate) fn common(&self) -> &Common {
        match self {
            Self::Voronoi { shared, .. }
            | Self::Hull { shared, .. }
            | Self::Enclose { shared, .. } => &shared.common,
            Self::Delaunay { common, .. }
            | Self::Lec { common, .. }
            | Self::Roundness { common, .. }
            | Self::Inscribe { common }
            | Self::Centerline { common, .. }
            | Self::Skeleton { common } => common,
        }
    }

    pub(crate) fn needs(&self) -> Needs<'_> {
        let usual = Needs::default();
        match *self {
            Self::Voronoi {
                farthest,
                order,
                ref remove,
                constant_space,
                ref shared,
                ref within,
                ref region,
            } => Needs {
                only_hull: farthest && remove.is_empty() && shared.metric == Metric::L2,
                constant_space,
                streamed: constant_space,
                attributes_in_features: order.is_none_or(|order| order.get() == 1),
                region: within.as_deref(),
                region_layer: region.within_layer.as_deref(),
                ..usual
            },
            Self::Delaunay { farthest, .. } => Needs { only_hull: farthest, ..usual },
            Self::Hull { each, ref shared } => Needs {
                only_hull: !each && shared.metric == Metric::L2,
                attributes_in_features: each,
                attributes_in_table: true,
                ..usual
            },
            Self::Enclose { ref group_by, each, constant_space, ref shared } => Needs {
                only_hull: !each && group_by.is_none() && shared.metric == Metric::L2,
                constant_space,
                attribute: group_by.as_deref(),
                attributes_in_features: each,
                attributes_in_table: each,
                ..usual
            },
            Self::Lec { ref within, ref region, .. } => Needs {
                region: within.as_deref(),
                region_layer: region.within_layer.as_deref(),
                ..usual
            },
            Self::Roundness { polar, constant_space, .. } => {
                Needs { polar, heights: !polar, constant_space, ..usual }
            }
            Self::Inscribe { .. } | Self::Centerline { .. } => {
                Needs { attributes_in_features: true, attributes_in_table: true, ..usual }
            }
            Self::Skeleton { .. } => Needs { attributes_in_features: true, ..usual },
        }
    }

    /// Refuses flags that contradict each other, before any file is read.
    pub(crate) fn prepare(&self, common: Options) -> Result<Ask> {
        Ok(match *self {
            Self::Voronoi {
                farthest,
                order,
                ref remove,
                constant_space,
                ref shared,
                ref within,
                ..
            } => {
                let options = VoronoiOptions::default().with_common(common).with_remove(remove);
                let options = options.with_farthest(farthest).with_metric(shared.metric);
                let options = options.with_order(order.map(usize::from));
                if constant_space {
                    let stand_in = within.as_ref().map(|_| Layer::default());
                    options.clone().with_within(stand_in.as_ref()).check_streamed()?;
                    Box::new(move |sites, _| boxed(crate::streamed_voronoi_with(sites, &options)))
                } else {
                    options.check()?;
                    Box::new(move |sites, region| {
                        boxed(crate::voronoi_with(sites, &options.with_within(region)))
                    })
                }
            }
            Self::Delaunay { farthest, .. } => {
                let options =
                    DelaunayOptions::default().with_common(common).with_farthest(farthest);
                Box::new(move |sites, _| boxed(crate::delaunay_with(sites, &options)))
            }
            Self::Hull { each, ref shared } => {
                let options = HullOptions::default().with_common(common).with_metric(shared.metric);
                if each {
                    options.check_each()?;
                    return Ok(Box::new(move |layer, _| {
                        boxed(crate::hull_each_with(layer, &options))
                    }));
                }
                Box::new(move |sites, _| boxed(crate::hull_with(sites, &options)))
            }
            Self::Enclose { ref group_by, each, constant_space, ref shared } => {
                let options = EncloseOptions::default().with_common(common);
                let mut options =
                    options.with_metric(shared.metric).with_constant_space(constant_space);
                options.group_by.clone_from(group_by);
                if each {
                    options.check_each()?;
                    return Ok(Box::new(move |layer, _| {
                        boxed(crate::enclose_each_with(layer, &options))
                    }));
                }
                options.check()?;
                Box::new(move |sites, _| boxed(crate::enclose_with(sites, &options)))
            }
            Self::Lec { top, inside, .. } => Box::new(move |sites, region| {
                let options = LecOptions::default().with_common(common).with_top(top.get());
                boxed(crate::lec_with(sites, &options.with_within(region).with_inside(inside)))
            }),
            Self::Roundness {
                method,
                polar,
                nominal,
                angles,
                plane,
                filter,
                constant_space,
                ..
            } => {
                let (nominal, unit) = nominal.unzip();
                let options = RoundnessOptions::default().with_common(common).with_method(method);
                let options = options.with_polar(polar).with_nominal(nominal).with_angles(angles);
                let options = options.with_nominal_unit(unit.flatten()).with_plane(plane);
                let options = options.with_filter(filter).with_constant_space(constant_space);
                options.check()?;
                Box::new(move |sites, _| boxed(crate::roundness_with(sites, &options)))
            }
            Self::Inscribe { .. } => {
                Box::new(move |polygons, _| boxed(crate::inscribe_with(polygons, &common)))
            }
            Self::Centerline { prune, .. } => {
                let options = CenterlineOptions::default().with_common(common).with_prune(prune);
                options.check()?;
                Box::new(move |polygons, _| boxed(crate::centerline_with(polygons, &options)))
            }
            Self::Skeleton { .. } => {
                Box::new(move |sites, _| boxed(crate::skeleton_with(sites, &common)))
            }
        })
    }
}

/// A message of the library, which names an option as `` `group_by` ``, with flags such as `--group-by`.
pub(crate) fn with_flags(message: &str) -> String {
    let commands = Question::command();
    let flags = commands.get_subcommands().flat_map(clap::Command::get_arguments);
    flags.filter_map(clap::Arg::get_long).fold(message.into(), |message, flag| {
        message.replace(&format!("`{}`", flag.replace('-', "_")), &format!("--{flag}"))
    })
}
