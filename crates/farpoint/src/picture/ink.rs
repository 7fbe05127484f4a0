//! The colours. They are from Okabe and Ito's and from Paul Tol's schemes for colour-blind readers.

/// Pale fills that tell neighbouring faces apart, each with a strong colour of the same hue.
pub(crate) const TINTS: [(&str, &str); 6] = [
    ("#d3e5f5", "#0072b2"),
    ("#fbe8c2", "#b87700"),
    ("#d2ebdd", "#00805d"),
    ("#f5dde9", "#b0548b"),
    ("#e4e1f2", "#5b4ea3"),
    ("#ececec", "#555555"),
];

/// What a mark stands for, which decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    /// The input.
    Site,
    /// Input that plays no part in the answer.
    Idle,
    /// Edges of a diagram or a triangulation.
    Edge,
    /// An outline that was given or is secondary, such as a region.
    Outline,
    /// The answer, and the sites that fix it.
    Answer,
    /// A line that joins parts of the answer. It is dashed, so that it is not taken for a segment.
    Joining,
    /// A broad, pale stroke under a line that keeps its own colour.
    Highlight,
    /// Meridians and parallels, which are drawn over everything and must hide nothing.
    Graticule,
    /// The site of a face with this one of the [`TINTS`].
    Owner(usize),
}

impl Ink {
    pub(super) fn color(self) -> &'static str {
        match self {
            Self::Site | Self::Joining => "#1c2733",
            Self::Idle | Self::Graticule => "#8f9aa5",
            Self::Edge => "#5f7385",
            Self::Outline => "#0072b2",
            Self::Answer => "#d55e00",
            Self::Highlight => "#f5c09a",
            Self::Owner(tint) => TINTS[tint % TINTS.len()].1,
        }
    }

    /// In pixels, for lines. Thousands of them are drawn finer.
    pub(super) fn width(self, count: usize) -> f64 {
        match self {
            Self::Site | Self::Owner(_) | Self::Answer if count <= 200 => 2.0,
            Self::Highlight if count <= 200 => 7.0,
            Self::Highlight => 3.0,
            Self::Outline if count <= 200 => 1.4,
            _ if count <= 400 => 1.1,
            _ => 0.6,
        }
    }

    /// The attribute that breaks its lines up, if any.
    pub(super) fn dashes(self) -> &'static str {
        match self {
            Self::Joining => r#" stroke-dasharray="4 4""#,
            Self::Graticule => r#" stroke-dasharray="1 3""#,
            _ => "",
        }
    }

    /// In pixels, for dots.
    pub(super) fn diameter(self, count: usize) -> f64 {
        let usual = (90.0 / (count as f64).sqrt()).clamp(1.6, 5.5);
        if matches!(self, Self::Answer | Self::Owner(_)) { 1.6 * usual } else { usual }
    }
}
