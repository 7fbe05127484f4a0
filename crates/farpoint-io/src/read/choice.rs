//! Picks one of the layers of a file.

use super::builder::Builder;
use super::fault::Fault;

/// A message lists this many names at most.
const LISTED: usize = 40;

impl Builder<'_> {
    /// The place among `names` of the layer that was asked for, or else of the only one.
    pub(super) fn choose_layer(&mut self, names: &[String]) -> Result<usize, Fault> {
        let Some(wanted) = self.wanted_layer.take() else {
            return match names.len() {
                0 => Err(Fault::new("there is no layer in it; give a file that has features")),
                1 => Ok(0),
                _ => Err(several(names)),
            };
        };
        let loose = || names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
        names
            .iter()
            .position(|name| name == wanted)
            .or_else(loose)
            .ok_or_else(|| absent(wanted, names))
    }

    /// For a format with one layer, which may be asked for by its name.
    #[cfg(any(feature = "flatgeobuf", feature = "shapefile"))]
    pub(super) fn take_only_layer(&mut self, name: Option<&str>) {
        self.wanted_layer
            .take_if(|wanted| name.is_some_and(|name| name.eq_ignore_ascii_case(wanted)));
    }
}

pub(super) fn several(names: &[String]) -> Fault {
    Fault::new(format_args!(
        "there are {} layers: {}; pick one with `layer`",
        names.len(),
        list(names)
    ))
}

pub(super) fn absent(wanted: &str, names: &[String]) -> Fault {
    Fault::new(format_args!("there is no layer {wanted:?}; give `layer` one of {}", list(names)))
}

pub(super) fn list(names: &[String]) -> String {
    let quoted: Vec<String> = names.iter().take(LISTED).map(|name| format!("{name:?}")).collect();
    match names.len().saturating_sub(LISTED) {
        0 => quoted.join(", "),
        more => format!("{} and {more} more", quoted.join(", ")),
    }
}
