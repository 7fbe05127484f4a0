//! The picture of what was found for each feature.

use farpoint_io::Result;
use predicates::{AsPoint, Point};

use super::Each;
use crate::picture::{Ink, MOST_LABELS, Pen, Picture};
use crate::questions::each::finding::Finding;
use crate::text::printable;
use crate::view::{Contents, View, rings_of};

pub(super) fn draw<T: Finding>(each: &Each<'_, T>) -> Result<Picture> {
    let (sites, vertices) = (&each.sites, each.sites.coordinates.flat());
    let shapes = each.found.iter().map(|(own, finding)| each.shape(own, finding));
    let found: Vec<Vec<Point>> =
        shapes.collect::<Result<Vec<_>>>()?.iter().flatten().flat_map(rings_of).collect();
    let given = match each.layer.map(|layer| layer.geometries()) {
        Some(all) => {
            (0..all.len()).filter_map(|row| all.get(row)).flat_map(|it| rings_of(&it)).collect()
        }
        None => vec![vertices.iter().chain(vertices.first()).map(|at| at.to_point()).collect()],
    };
    let contents = Contents { rings: &[&given[..], &found].concat(), ..Contents::SITES };
    let (mut pen, count) =
        (Pen::new(View::showing(sites, &each.settings.options, contents)), each.found.len());
    let (dots, lines): (Vec<Vec<Point>>, Vec<_>) =
        given.into_iter().partition(|path| path.len() == 1);
    if T::NEEDS_POLYGON && count <= MOST_LABELS && lines.iter().all(|it| it.first() == it.last()) {
        pen.rings(Ink::Outline, "feature", &lines);
    } else if !lines.is_empty() {
        pen.borders(Ink::Outline, "feature", count, lines);
    }
    if !dots.is_empty() {
        pen.dots(Ink::Site, "point", dots.len(), dots.concat());
    }
    pen.borders(Ink::Answer, &T::TITLE.to_lowercase(), count, found);
    for (own, finding) in each.found.iter().filter(|_| count <= MOST_LABELS) {
        let center = finding.center().map(AsPoint::to_point);
        center.into_iter().for_each(|center| pen.cross(Ink::Answer, center));
        let label =
            each.name(own).map_or_else(|| each.number(own).to_string(), |name| printable(&name));
        pen.label(Ink::Answer, center.unwrap_or(sites.ends(own.start)[0]), &label);
    }
    Ok(pen.finish(&each.title()))
}
