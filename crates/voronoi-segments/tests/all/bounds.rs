//! The bounds on time, by counting predicate calls.

use oracle::outlines::{coast, comb, river, sides};
use oracle::segments::{Ends, short};
use oracle::{Xy, shapes, structured};
use predicates::count;
use voronoi_segments::{Diagram, Polygon, nearest};

fn fan(count: usize) -> Vec<Ends> {
    structured::even_circle(count).into_iter().map(|end| [[0.0, 0.0], end]).collect()
}

/// Each is far longer than the gaps between them, and the ends lie anywhere along two lines.
fn long_parallels(count: usize) -> Vec<Ends> {
    let row = |(row, [a, b]): (usize, Xy)| [[a, row as f64 * 1e-6], [2.0 + b, row as f64 * 1e-6]];
    shapes::uniform(count).into_iter().enumerate().map(row).collect()
}

#[test]
fn building_takes_n_log_n_steps() {
    type Family = fn(usize) -> Vec<Ends>;
    let families: [(&str, Family); 6] = [
        ("coast", |count| sides(&coast(count, 1))),
        ("comb", |count| sides(&comb(count / 4, 0))),
        ("disk", |count| sides(&structured::even_circle(count))),
        ("fan", fan),
        ("long parallels", long_parallels),
        ("crossing", |count| short(shapes::uniform(count), 2.0 / (count as f64).sqrt())),
    ];
    for (name, family) in families {
        let [few, many] =
            [500, 8000].map(|size| count::calls(|| nearest(&family(size)).unwrap()).1);
        // Sixteen times the size is 23 times n log n.
        assert!(many < 26 * few, "{name}: {few}, then {many}");
    }
}

#[test]
fn only_true_ties_need_exact_arithmetic() {
    let on_a_map =
        comb(200, 0).into_iter().map(|[x, y]| [512_000.0 + 0.37 * x, 4_649_000.0 + 0.37 * y]);
    let densified = sides(&coast(20, 1)).into_iter().flat_map(|[a, b]| {
        (0..30).map(move |step| {
            [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * f64::from(step) / 30.0)
        })
    });
    let exact = |ring: &[Xy]| count::exact_questions(|| nearest(&sides(ring)).unwrap()).1;
    assert_eq!(
        [coast(2000, 1), river(2000, 1), densified.collect()].map(|ring| exact(&ring)),
        [0; 3]
    );
    // In each tooth, two circles with irrational centres are the same.
    assert!([comb(200, 0), on_a_map.collect()].iter().all(|ring| exact(ring) < 2 * 200));
}

#[test]
fn a_plain_outline_is_checked_without_the_sweep() {
    for ring in [coast(50_000, 2), river(50_000, 2), comb(12_500, 0)] {
        let (_, calls) = count::calls(|| Polygon::of_ring(&ring).unwrap());
        assert!(calls < 2 * ring.len() as u64, "{calls}");
    }
}

#[test]
fn a_query_looks_at_few_boxes() {
    let [few, many] = [500, 32_000].map(|size| {
        let diagram = nearest(&short(shapes::uniform(size), 0.3 / (size as f64).sqrt())).unwrap();
        let locator = diagram.locator();
        count::calls(|| {
            shapes::uniform(300).iter().filter_map(|&[x, y]| locator.site([y, x])).count()
        })
        .1
    });
    assert!(many < 3 * few, "{few}, then {many}");
}
