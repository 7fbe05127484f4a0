//! No heap, and a stack of the size that the front page states.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use fvd_constspace::*;
use oracle::{Xy, shapes};

const KIB: usize = 1024;
const COUNT: usize = 100_000;

/// The system's allocator, with a count of the calls on each thread.
struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

// SAFETY: every call goes to `System` with the same arguments, and its result comes back unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above, and `block` came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Runs `work` on a thread with this much stack, and counts its allocations. An overflow aborts the test.
fn allocations(stack: usize, work: impl FnOnce() + Send) -> usize {
    std::thread::scope(|scope| {
        let counted = || {
            let before = ALLOCATIONS.get();
            work();
            ALLOCATIONS.get() - before
        };
        std::thread::Builder::new()
            .stack_size(stack)
            .spawn_scoped(scope, counted)
            .unwrap()
            .join()
            .unwrap()
    })
}

/// Takes the first `steps` items. An iterator is the same size however far it has gone.
fn drain<T>(steps: usize, items: impl Iterator<Item = T>) {
    assert!(items.take(steps).map(black_box).count() > 0);
}

/// It is given the points, the most steps to take, and a buffer.
type Operation = fn(PointSet<'_, Xy>, usize, &mut [usize]);

/// Each is called by itself, so that the stack holds no more than a caller's would.
const OPERATIONS: [Operation; 9] = [
    |set, steps, _| {
        assert!(set.is_extreme_point(set.next_extreme_point(set.first_extreme_point()).unwrap()));
        drain(steps, set.hull());
    },
    |set, steps, _| {
        for diagram in [set.nearest(), set.farthest()] {
            let edge = diagram.first_edge(set.first_extreme_point()).unwrap();
            let end = diagram.front_endpoint(edge).or(diagram.back_endpoint(edge)).unwrap();
            black_box((diagram.next_edge(edge), diagram.previous_edge(edge)));
            drain(steps, diagram.around(end.vertex));
            drain(steps, diagram.boundary(edge.left()));
        }
    },
    |set, steps, _| {
        for diagram in [set.nearest(), set.farthest()] {
            drain(steps, diagram.faces());
            drain(steps, diagram.edges());
        }
    },
    |set, steps, _| {
        for diagram in [set.nearest(), set.farthest()] {
            drain(steps, diagram.vertices().map(Vertex::position));
        }
    },
    |set, steps, buffer| drain(steps, set.hull_with(buffer)),
    |set, steps, buffer| drain(steps, set.farthest_edges_with(buffer)),
    |set, steps, _| drain(steps, set.enclosing_circle().sites()),
    |set, steps, _| drain(steps, set.enclosing_circle_by_enumeration().sites()),
    |set, steps, _| drain(steps, set.minimum_zone().sites()),
];

/// Every operation on `points`, and on the first few of them every enumeration to its end.
fn check(points: &[Xy], few: usize, stack: usize) {
    let mut buffer = vec![0; 1 << 14];
    let work = || {
        let [all, few] = [points, &points[..few]].map(|points| PointSet::new(points).unwrap());
        for operation in OPERATIONS {
            operation(all, 8, &mut buffer);
            operation(few, usize::MAX, &mut buffer[..LEAST_BUFFER]);
        }
        black_box(few.minimum_zone_by_walk().width);
    };
    assert_eq!(allocations(stack, work), 0);
}

/// Exact ties that only integers can settle: a circle of points whose coordinates need 50 bits.
fn tied_rim() -> Vec<Xy> {
    let factor = 3f64.powi(27);
    shapes::shuffled(shapes::lattice_circle(65))
        .into_iter()
        .map(|p| p.map(|v| v * factor))
        .collect()
}

/// [`COUNT`] points: those given, and the rest in a thin band just inside the rim.
fn filled(points: Vec<Xy>) -> Vec<Xy> {
    let [x, y] = tied_rim()[0];
    let radius = 0.98 * x.hypot(y);
    let band = shapes::profile(COUNT - points.len()).into_iter().map(|p| p.map(|v| v * radius));
    points.into_iter().chain(band).collect()
}

/// The same, scaled up, with `tiny` for each zero. That breaks the ties by so little that the
/// integers must span all the bits from `tiny` to the largest coordinate.
fn with_zeros_as(tiny: f64, scale: f64) -> Vec<Xy> {
    let moved = |value: f64| if value == 0.0 { tiny } else { value * scale };
    filled(tied_rim()).into_iter().map(|point| point.map(moved)).collect()
}

/// The C library may hand a thread the larger stack of one that has ended, so the small ones come first.
#[test]
fn every_operation_runs_with_no_heap_in_the_stated_stack() {
    assert_eq!(allocations(24 * KIB, || drop(black_box(Box::new(1)))), 1);
    check(&filled(tied_rim()), 60, 24 * KIB);
    check(&with_zeros_as(1e-71, 1.0), 60, 48 * KIB);
    check(&with_zeros_as(5e-324, 2f64.powi(900)), 60, 96 * KIB);
}
