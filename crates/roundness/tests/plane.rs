//! Profiles with three coordinates, and the departures from a circle.

use std::f64::consts::TAU;

use roundness::{Circle, InputError, Orientation, Plane, Point, departures, minimum_zone};

const CENTER: [f64; 3] = [120.0, -45.0, 300.0];

/// A bore of radius 12.5 with three lobes of 0.004, whose probe wanders along its axis.
fn bore([along, up, axis]: [[f64; 3]; 3], wander: impl Fn(f64) -> f64) -> Vec<[f64; 3]> {
    let point = |step: u32| {
        let angle = TAU * f64::from(step) / 360.0;
        let radius = 12.5 + 0.004 * (3.0 * angle).cos();
        [0, 1, 2].map(|i| {
            CENTER[i]
                + radius * (angle.cos() * along[i] + angle.sin() * up[i])
                + wander(angle) * axis[i]
        })
    };
    (0..360).map(point).collect()
}

fn leaning(degrees: f64) -> [[f64; 3]; 3] {
    let (sin, cos) = degrees.to_radians().sin_cos();
    [[0.6, 0.8, 0.0], [-0.8 * cos, 0.6 * cos, sin], [0.8 * sin, -0.6 * sin, cos]]
}

#[test]
fn a_bore_is_judged_across_its_own_axis() {
    let [x, y, z] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let ways = [
        ([x, y, z], Orientation::Xy),
        ([x, z, y], Orientation::Xz),
        ([y, z, x], Orientation::Yz),
        (leaning(2.0), Orientation::Fit),
        (leaning(35.0), Orientation::Fit),
        (leaning(90.0), Orientation::Fit),
    ];
    for (axes, orientation) in ways {
        let points = bore(axes, |angle| 1e-3 * (37.0 * angle).sin());
        let plane = Plane::roundest(&points).unwrap();
        assert_eq!(plane.orientation, orientation);
        let zone = minimum_zone(&Vec::from_iter(points.iter().map(|&point| plane.project(point))))
            .unwrap();
        assert!((zone.width - 0.008).abs() < 1e-9, "{orientation:?}: {}", zone.width);
        let roundness::Shape::Annulus { center, .. } = zone.shape else { panic!("a strip") };
        assert!(
            plane
                .lift(center)
                .iter()
                .zip(CENTER)
                .all(|(found, true_one)| (found - true_one).abs() < 1e-8)
        );
        let cosine: f64 = plane.normal.iter().zip(axes[2]).map(|(a, b)| a * b).sum();
        assert!(cosine.abs() > 1.0 - 1e-12);
    }
}

#[test]
fn a_helix_round_an_upright_bore_keeps_x_and_y_to_the_bit() {
    let points = bore(leaning(0.0), |angle| 1.3 * angle);
    let plane = Plane::roundest(&points).unwrap();
    assert!(points.iter().all(|&point| plane.project(point) == Point::new(point[0], point[1])));
}

#[test]
fn degenerate_and_extreme_profiles_get_a_plane() {
    let huge = [
        [f64::MAX, 0.0, 1.0],
        [-f64::MAX, 1.0, -f64::MAX],
        [0.0, f64::MAX, 2.0],
        [1.0, -f64::MAX, 0.0],
    ];
    for points in [&[[1.0, 2.0, 3.0]][..], &[[0.0; 3], [1.0; 3], [2.0; 3]], &huge] {
        for plane in [Plane::roundest(points), Plane::new(points, Orientation::Fit)] {
            let Plane { origin, normal, axes, .. } = plane.unwrap();
            assert!(
                [origin, normal, axes[0], axes[1]].as_flattened().iter().all(|it| it.is_finite()),
                "{points:?}"
            );
        }
    }
    assert_eq!(
        Plane::roundest(&[[0.0; 3], [0.0, 0.0, f64::NAN]]),
        Err(InputError::NotFinite { index: 1 })
    );
    assert!(Plane::roundest(&[]).is_err());
}

#[test]
fn departures_are_the_peak_the_valley_and_the_root_mean_square() {
    let circle = Circle { center: Point::new(1.0, 0.0), radius: 10.0 };
    let found = departures(&[[15.0, 0.0], [1.0, 8.0], [-7.0, 0.0], [1.0, -11.0]], circle);
    assert_eq!([found.peak, found.valley, found.root_mean_square], [4.0, 2.0, 2.5]);
}
