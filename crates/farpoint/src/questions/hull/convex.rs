//! What a convex hull says and shows.

use farpoint_io::{Features, FieldType, GeometryType};
use voronoi_convex::Hull;

use crate::answer::{Identity, Row, Shape, features, schema};
use crate::picture::{Ink, Pen, Picture};
use crate::sites::Sites;
use crate::text::counted;
use crate::view::View;

pub(super) fn summary(hull: &Hull, sites: &Sites<'_>) -> Vec<String> {
    vec![
        format!("Convex hull of {}: {}", sites.counted(), counted(hull.sites().len(), "corner")),
        format!("Counter-clockwise: {}", sites.list(hull.sites())),
    ]
}

pub(super) fn polygon<'a>(hull: &'a Hull, view: View<'a>) -> Features<'a> {
    features(view.sites, &[], move |sink| {
        let (corners, owners) = (Vec::from_iter(hull.corners()), Vec::from_iter(hull.sites()));
        sink(Shape(view.ring(&corners), &owners, Vec::new()))
    })
}

pub(super) fn corners<'a>(hull: &'a Hull, sites: &'a Sites<'a>) -> Features<'a> {
    let fields = [("site", FieldType::Integer), ("name", FieldType::Text)];
    let mut schema = schema(sites, GeometryType::Point, &fields);
    let identity = Identity::new(sites.layer(), &mut schema);
    Features::new(schema, move |sink| {
        hull.sites().zip(hull.corners()).try_for_each(|(site, corner)| {
            let values = vec![sites.number(site).into(), sites.name_of(site).into()];
            sink(identity.add_to(Row(&[corner], values).into_feature(sites), sites.row_of(site)))
        })
    })
}

pub(super) fn draw(hull: &Hull, view: View<'_>) -> Picture {
    let mut pen = Pen::new(view);
    pen.rings(Ink::Answer, "hull", &[hull.corners().collect()]);
    pen.sites_and_witnesses("corner", &Vec::from_iter(hull.sites()));
    pen.finish("Convex hull")
}
