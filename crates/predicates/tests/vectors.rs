//! Each width of vectors gives the exact answers. The limit is for a whole process, so this is its only test.

use oracle::exact::{self, Exact};
use oracle::{shapes, structured};
use predicates::{AsPoint, Point, circumcenter, circumcenters, in_circle, vectors};

#[test]
fn every_width_gives_the_same_signs_and_centres() {
    let layouts =
        [shapes::uniform(400), shapes::grid(400), shapes::shuffled(structured::even_circle(400))];
    for bits in [512, 256, 128] {
        vectors::limit_bits(bits);
        assert!(vectors::bits() <= bits);
        for (layout, scale) in
            layouts.iter().flat_map(|it| [1.0, 1e-80, 1e77, 1e300].map(|scale| (it, scale)))
        {
            let points =
                Vec::from_iter(layout.iter().map(|point| point.map(|v| v * scale).to_point()));
            let mut sure = 0;
            for lanes in points.as_chunks::<4>().0.as_chunks::<4>().0 {
                let signs =
                    vectors::run(|vectors| vectors.in_circle(|lane| lanes[lane].each_ref()));
                for (lane, &[a, b, c, d]) in lanes.iter().enumerate() {
                    let [positive, negative] =
                        [signs.positive, signs.negative].map(|mask| mask >> lane & 1 == 1);
                    let truth = in_circle(a, b, c, d);
                    assert!(
                        (!positive || truth.is_positive()) && (!negative || truth.is_negative())
                    );
                    sure += usize::from(positive || negative);
                }
            }
            assert!(sure == 100 || scale != 1.0 || *layout != layouts[0]);

            let triangles: &[[Point; 3]] = points.as_chunks().0;
            circumcenters(triangles.iter().copied().enumerate(), |number, center| {
                let [a, b, c] = triangles[number];
                assert_eq!(center, circumcenter(a, b, c));
                let [a, b, c] = [a, b, c].map(|corner| Exact::of(corner.into()));
                assert_eq!(center.is_some(), exact::circumcenter(&a, &b, &c).is_some());
            });
        }
    }
}
