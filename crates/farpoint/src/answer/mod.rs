//! What all answers have in common, and the parts that they build their layers and their JSON from.

mod features;
mod identity;
mod interface;
mod joined;
mod json;
mod output;
mod subdivision;

pub(crate) use features::{
    Keys, Row, Shape, features, ring_features, schema, site_features, table,
};
pub(crate) use identity::Identity;
pub use interface::Answer;
pub(crate) use interface::write_summary;
pub(crate) use joined::Joined;
pub(crate) use json::{Entries, Item, Streamed, append_serialized, end_object, write_object};
pub use output::Output;
pub(crate) use subdivision::{CurveKeys, EdgeJson, FaceJson, LineKeys, VertexNumbers};
