//! What every question sends back besides its own numbers.

use farpoint::{Answer, Result};
use pyo3::prelude::*;

use crate::shapes::Shapes;
use crate::work::in_python_words;

#[derive(IntoPyObject)]
pub(crate) struct Reply<T> {
    found: T,
    shapes: Shapes,
    /// Why there are no shapes. The numbers of an answer may fit in doubles where its outline does not.
    refusal: Option<String>,
    warnings: Vec<String>,
    /// The picture, if it was asked for.
    svg: Option<String>,
}

impl<T> Reply<T> {
    /// It has the features of the answer as its shapes, in the rows from 0.
    pub(crate) fn new(answer: &impl Answer, found: T, draw: bool) -> Result<Self> {
        Self::in_rows(answer, found, 0.., draw)
    }

    pub(crate) fn in_rows(
        answer: &impl Answer,
        found: T,
        rows: impl Iterator<Item = usize>,
        draw: bool,
    ) -> Result<Self> {
        let shapes = answer.stream().and_then(|features| Shapes::of_features(features, rows));
        Self::with_shapes(answer, found, shapes, draw)
    }

    pub(crate) fn with_shapes(
        answer: &impl Answer,
        found: T,
        shapes: Result<Shapes>,
        draw: bool,
    ) -> Result<Self> {
        Ok(Self {
            found,
            refusal: shapes.as_ref().err().map(|error| in_python_words(error.message())),
            shapes: shapes.unwrap_or_default(),
            warnings: worded(answer.sites().warnings()),
            svg: draw.then(|| svg(answer)).transpose()?,
        })
    }
}

pub(crate) fn svg(answer: &impl Answer) -> Result<String> {
    Ok(answer.picture()?.svg().into())
}

pub(crate) fn worded(warnings: Vec<String>) -> Vec<String> {
    warnings.iter().map(|warning| in_python_words(warning)).collect()
}
