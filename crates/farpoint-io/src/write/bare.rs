//! The formats that hold geometry and nothing else.

use std::io::{self, Write};

use geo_types::Geometry;
use npyz::{WriteOptions, WriterBuilder};
use wkt::ToWkt;

use super::prune::pruned;
use crate::error::{Error, Result};
use crate::features::Features;
use crate::geometry::Xy;

/// A feature with no geometry is an empty one, so that the rest keep their numbers.
pub(super) fn write_wkt(features: &Features<'_>, out: &mut impl Write) -> Result<()> {
    let srid = features.schema().crs.code().map(|code| format!("SRID={code};")).unwrap_or_default();
    features.for_each(&mut |feature| {
        let text = feature.geometry.map(|geometry| pruned(&geometry).wkt_string());
        Ok(writeln!(out, "{srid}{}", text.as_deref().unwrap_or("GEOMETRYCOLLECTION EMPTY"))?)
    })
}

pub(super) fn write_pairs(features: &Features<'_>, out: &mut impl Write) -> Result<()> {
    let mut separator = "";
    write!(out, "[")?;
    for_each_point(features, |point| {
        writeln!(out, "{}", std::mem::replace(&mut separator, ","))?;
        Ok(serde_json::to_writer(&mut *out, &point)?)
    })?;
    Ok(writeln!(out, "\n]")?)
}

/// The header holds the number of rows, so the features are made twice.
pub(super) fn write_npy(features: &Features<'_>, out: &mut impl Write) -> Result<()> {
    let mut count = 0;
    for_each_point(features, |_| {
        count += 1;
        Ok(())
    })?;
    let mut array =
        WriteOptions::new().default_dtype().shape(&[count, 2]).writer(out).begin_nd()?;
    for_each_point(features, |point| array.extend(point))?;
    Ok(array.finish()?)
}

pub(super) fn write_raw(features: &Features<'_>, out: &mut impl Write) -> Result<()> {
    for_each_point(features, |point| out.write_all(point.map(f64::to_le_bytes).as_flattened()))
}

fn for_each_point(
    features: &Features<'_>,
    mut write: impl FnMut(Xy) -> io::Result<()>,
) -> Result<()> {
    let mut count = 0;
    features.for_each(&mut |feature| {
        let Some(&Geometry::Point(point)) = feature.geometry.as_deref() else {
            return Err(Error::input(format_args!(
                "feature {count} is no point, and this format holds only points; write GeoJSON"
            )));
        };
        count += 1;
        Ok(write(point.into())?)
    })
}
