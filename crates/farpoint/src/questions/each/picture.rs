//! The picture of what was found for each feature.

use farpoint_io::{Geometry, Layer, Result, Xy, parts};
use predicates::{Point, Rect};

use super::answer::Each;
use super::finding::Finding;
use crate::options::Shapes;
use crate::picture::{Ink, MOST_LABELS, Pen, Picture};
use crate::sites::Sites;
use crate::text::printable;
use crate::view::View;

pub(super) fn draw<'a, T: Finding>(each: &Each<'a, T>) -> Result<Picture> {
    // Features that no one projection can show are drawn in plain degrees.
    let vertices = each.sites.coordinates.flat();
    let project =
        |layer: &'a Layer| Sites::new(layer.into(), &each.settings.options, Shapes::Vertices).ok();
    let projected =
        each.sites.layer().filter(|layer| layer.crs().is_geographic()).and_then(project);
    let sites = projected.as_ref().unwrap_or(&each.sites);
    let point = |place: Xy| sites.surface.point(place);
    let paths = |geometry: &Geometry| {
        let all = Vec::from_iter(parts(geometry));
        let paths = all.iter().flat_map(|part| part.paths());
        Vec::from_iter(paths.map(|path| Vec::from_iter(path.iter().map(|&at| point(at.into())))))
    };

    let shapes = each.found.iter().map(|(own, finding)| each.shape(own, finding));
    let found: Vec<Vec<Point>> =
        shapes.collect::<Result<Vec<_>>>()?.iter().flatten().flat_map(paths).collect();
    let extent = found.iter().flatten().copied().fold(sites.bounds(), Rect::including);
    let (mut pen, count) =
        (Pen::new(View::new(sites, &each.settings.options, extent)), each.found.len());
    let given = match each.layer.map(|layer| layer.geometries()) {
        Some(all) => {
            (0..all.len()).filter_map(|row| all.get(row)).flat_map(|it| paths(&it)).collect()
        }
        None => vec![vertices.iter().chain(vertices.first()).map(|&at| point(at)).collect()],
    };
    let (dots, lines): (Vec<Vec<Point>>, Vec<_>) =
        given.into_iter().partition(|path| path.len() == 1);
    if T::NEEDS_POLYGON && count <= MOST_LABELS && lines.iter().all(|it| it.first() == it.last()) {
        pen.rings(Ink::Outline, "feature", &lines);
    } else if !lines.is_empty() {
        pen.lines(Ink::Outline, "feature", count, lines);
    }
    if !dots.is_empty() {
        pen.dots(Ink::Site, "point", dots.len(), dots.concat());
    }
    pen.lines(Ink::Answer, &T::TITLE.to_lowercase(), count, found);
    for (own, finding) in each.found.iter().filter(|_| count <= MOST_LABELS) {
        let center = finding.center().map(point);
        center.into_iter().for_each(|center| pen.cross(Ink::Answer, center));
        let label =
            each.name(own).map_or_else(|| each.number(own).to_string(), |name| printable(&name));
        pen.label(Ink::Answer, center.unwrap_or(sites.ends(own.start)[0]), &label);
    }
    Ok(pen.finish(&each.title()))
}
