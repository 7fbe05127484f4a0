//! The other three reference circles, polar traces and the filter.

use std::f64::consts::TAU;

use oracle::{Xy, shapes};
use roundness::*;

/// An arc about (300, -40), whose radius at each angle is given.
fn arc(span: f64, count: u32, radius: impl Fn(f64) -> f64) -> Vec<Xy> {
    let angles = (0..count).map(|i| span * f64::from(i) / f64::from(count));
    angles
        .map(|angle| [300.0 + radius(angle) * angle.cos(), -40.0 + radius(angle) * angle.sin()])
        .collect()
}

#[test]
fn least_squares_finds_the_circle_that_residuals_are_balanced_about() {
    for (degrees, tolerance) in
        [(360.0_f64, 1e-11), (180.0, 1e-11), (30.0, 1e-10), (3.0, 1e-8), (0.5, 1e-7)]
    {
        // A point as far inside as another is outside, at each angle, makes the true circle stationary.
        let (span, noise) = (degrees.to_radians(), 1e-4 * degrees);
        let side = |sign: f64| {
            arc(span, 40, move |angle| 50.0 + sign * noise * (90.0 * angle / span).sin())
        };
        let fit = least_squares(&[side(1.0), side(-1.0)].concat()).unwrap();
        let error = fit
            .circle
            .center
            .distance(Point::new(300.0, -40.0))
            .max((fit.circle.radius - 50.0).abs());
        assert!(error < tolerance, "{error} on {degrees} degrees");
    }
}

#[test]
fn no_small_move_improves_the_least_squares_fit_of_any_points() {
    let cross = vec![[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 0.0]];
    for points in [
        shapes::uniform(100),
        shapes::clusters(60),
        shapes::profile(500),
        shapes::spiral(80),
        cross,
    ] {
        let cost = |center: Point| {
            let distances: Vec<f64> =
                points.iter().map(|point| point.to_point().distance(center)).collect();
            let mean = distances.iter().sum::<f64>() / points.len() as f64;
            distances.iter().map(|distance| (distance - mean).powi(2)).sum::<f64>()
        };
        let Circle { center, radius } = least_squares(&points).unwrap().circle;
        for (y, x) in (0..12).map(|i| (f64::from(i) * TAU / 12.0).sin_cos()) {
            assert!(
                cost(center)
                    < cost(Point::new(center.x + 1e-4 * radius * x, center.y + 1e-4 * radius * y)),
                "{points:?}"
            );
        }
    }
}

#[test]
fn points_that_fix_no_circle_are_refused() {
    for points in [&[[1, 1]][..], &[[0, 0], [2, 1]], &[[0, 0], [4, 2], [2, 1], [6, 3]]] {
        assert_eq!(least_squares(points), Err(ReferenceError::Straight));
        assert_eq!(maximum_inscribed(points), Err(ReferenceError::Open));
    }
}

#[test]
fn three_lobes_have_the_same_width_about_every_reference() {
    let points = arc(TAU, 720, |angle| 12.5 + 0.004 * (3.0 * angle).cos());
    for (reference, radius) in [
        (minimum_circumscribed(&points), 12.504),
        (maximum_inscribed(&points), 12.496),
        (least_squares(&points), 12.5),
    ] {
        let reference = reference.unwrap();
        assert!(
            (reference.circle.radius - radius).abs() < 1e-10
                && (reference.width - 0.008).abs() < 1e-10
        );
    }
    assert!((minimum_zone(&points).unwrap().width - 0.008).abs() < 1e-10);
}

#[test]
fn an_arc_encloses_a_circle_only_past_half_a_turn() {
    let noisy = |degrees: f64| {
        arc(degrees.to_radians(), 3000, |angle| 30.0 + 0.05 * (4000.0 * angle).sin())
    };
    assert_eq!(maximum_inscribed(&noisy(165.0)), Err(ReferenceError::Open));
    assert!((maximum_inscribed(&noisy(200.0)).unwrap().circle.radius - 29.95).abs() < 0.001);
    assert_eq!(maximum_inscribed(&[[5, 0], [3, 4], [-3, 4], [-5, 0]]), Err(ReferenceError::Open));
}

#[test]
fn the_filter_passes_half_at_its_cut_off_even_at_uneven_steps() {
    for (cut_off, undulations) in
        [(15.0, 15.0), (50.0, 50.0), (50.0, 5.0), (50.0, 100.0), (1.0, 1.0)]
    {
        let angles = (0..6000).map(|i| TAU * f64::from(i) / 6000.0).map(|t| t + 0.5 * t.sin());
        let trace: Vec<Xy> = shapes::shuffled(
            angles.map(|angle| [angle, 0.01 * (undulations * angle).cos()]).collect(),
        );
        let smooth =
            gaussian_filter(&from_polar(&trace, 10.0).unwrap(), Point::default(), cut_off).unwrap();
        let passed = 0.5_f64.powf((undulations / cut_off).powi(2));
        for ([_, reading], point) in trace.iter().zip(smooth) {
            assert!((point.distance(Point::default()) - 10.0 - passed * reading).abs() < 1e-8);
        }
    }
}

#[test]
fn the_filter_leaves_a_true_arc_alone_up_to_its_ends() {
    let (points, center) = (arc(2.0, 500, |_| 7.0), Point::new(300.0, -40.0));
    let smooth = gaussian_filter(&points, center, 15.0).unwrap();
    assert!(
        points.iter().zip(smooth).all(|(before, after)| before.to_point().distance(after) < 1e-12)
    );
    assert_eq!(gaussian_filter(&points, center, 0.5), Err(ProfileError::CutOff));
}

#[test]
fn a_reading_needs_a_nominal_radius() {
    let trace = [[0.0, 0.002], [1.0, -0.001]];
    assert_eq!(from_polar(&trace, 0.0), Err(ProfileError::Radius { index: 1 }));
    assert_eq!(from_polar(&trace, 5.0).unwrap()[0], Point::new(5.002, 0.0));
}

#[test]
fn least_squares_converges_on_subnormal_points() {
    let points = [[0.0, 1.0], [-2.0, -3.0], [-5.0, 0.0], [-7.0, 2.0], [-2.0, 2.0], [-6.0, 0.0]];
    let unit = 16_384.0 * 5e-324;
    let usual = least_squares(&points).unwrap().circle.center;
    let small = points.map(|point| point.map(|value: f64| value * unit));
    let small = least_squares(&small).unwrap().circle.center;
    assert_eq!((small.x, small.y), (usual.x * unit, usual.y * unit));
}

#[test]
fn lengths_beyond_the_doubles_give_no_nan() {
    let max = f64::MAX;
    let corners = [[-max, -max], [max, -max], [max, max], [-max, max]];
    assert_eq!(minimum_circumscribed(&corners).unwrap().width, f64::INFINITY);
    let smooth = gaussian_filter(&[[0.125, 0.0], [0.0, max / 4.0]], Point::default(), 1.0).unwrap();
    assert!(smooth.iter().all(|point| point.is_finite()));
}
