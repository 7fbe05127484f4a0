//! The question, and its answer.

use std::fmt;

use farpoint_io::{Features, Result};
use serde::{Serialize, Serializer};

use super::planar::Planar;
use crate::answer::Answer;
use crate::options::Shapes;
use crate::picture::Picture;
use crate::questions::voronoi::{Voronoi, VoronoiOptions};
use crate::sites::{Input, Sites};

/// The same diagram as [`voronoi()`](crate::voronoi()) gives, in a fixed amount of memory and O(n²) time.
///
/// It only checks the sites. The work is done each time that the answer is read. Longitude and latitude have no
/// such method, so their diagram is built and held as usual.
///
/// ```
/// let diagram = farpoint::streamed_voronoi(&[[0, 0], [4, 0], [0, 3]])?;
/// assert_eq!(diagram.to_string(), "Voronoi diagram of 3 points: 3 faces, 3 edges, 1 vertex");
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`voronoi()`](crate::voronoi()).
#[doc(alias("constant_space", "constant workspace"))]
pub fn streamed_voronoi<'a>(sites: impl Into<Input<'a>>) -> Result<StreamedVoronoi<'a>> {
    streamed_voronoi_with(sites, &VoronoiOptions::default())
}

/// Like [`streamed_voronoi`], for the nearest or the farthest diagram. The farthest takes O(n h), for
/// h corners of the hull.
///
/// # Errors
///
/// Those of [`streamed_voronoi`] and of [`VoronoiOptions::check_streamed`].
pub fn streamed_voronoi_with<'a>(
    sites: impl Into<Input<'a>>,
    options: &VoronoiOptions<'_>,
) -> Result<StreamedVoronoi<'a>> {
    options.check_streamed()?;
    let input = sites.into();
    Ok(StreamedVoronoi(match input.layer().is_some_and(|layer| layer.crs().is_geographic()) {
        true => {
            Sites::new(input.clone(), &options.common, Shapes::Segments)?.point_set()?;
            Method::Stored(Voronoi::new(input, options)?.into())
        }
        false => Method::Streamed(Planar::new(input, options)?.into()),
    }))
}

/// A diagram that is found while it is written. It gives what a [`Voronoi`](crate::Voronoi) does, though
/// edges may come in another order. Only its JSON holds the whole diagram, to number the vertices.
#[derive(Debug)]
pub struct StreamedVoronoi<'a>(Method<'a>);

#[derive(Debug)]
enum Method<'a> {
    Streamed(Box<Planar<'a>>),
    Stored(Box<Voronoi<'a>>),
}

impl StreamedVoronoi<'_> {
    fn inner(&self) -> &dyn Answer {
        match &self.0 {
            Method::Streamed(answer) => &**answer,
            Method::Stored(answer) => &**answer,
        }
    }
}

impl Answer for StreamedVoronoi<'_> {
    fn sites(&self) -> &Sites<'_> {
        self.inner().sites()
    }

    fn stream(&self) -> Result<Features<'_>> {
        self.inner().stream()
    }

    fn table(&self) -> Result<Features<'_>> {
        self.inner().table()
    }

    fn picture(&self) -> Result<Picture> {
        self.inner().picture()
    }
}

impl fmt::Display for StreamedVoronoi<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner().fmt(formatter)
    }
}

impl Serialize for StreamedVoronoi<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Method::Streamed(answer) => answer.serialize(serializer),
            Method::Stored(answer) => answer.serialize(serializer),
        }
    }
}
