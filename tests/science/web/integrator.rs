//! The integrator, on problems whose answers are known.

use ecostab::numeric::{
    dense::Matrix,
    integrator::{Integrator, Stalled, Step, System},
};

use crate::support::assert_close;

/// y follows cos t at this rate, and is exactly cos t if it starts so (Prothero and Robinson 1974). The second variable is t.
struct Follower(f64);

impl System for Follower {
    fn slope(&mut self, state: &[f64], slope: &mut [f64]) {
        slope.copy_from_slice(&[-self.0 * (state[0] - state[1].cos()) - state[1].sin(), 1.0]);
    }

    fn jacobian(&mut self, state: &[f64]) -> Matrix {
        Matrix::from_row_slice(2, 2, &[-self.0, -self.0 * state[1].sin() - state[1].cos(), 0.0, 0.0])
    }

    fn implicit_cost(&self) -> usize {
        4
    }
}

fn follower(rate: f64, tolerance: f64) -> Integrator<Follower> {
    let mut integrator = Integrator::new(Follower(rate), vec![1.0, 0.0], tolerance);
    integrator.allowance = 1_000_000;
    integrator
}

#[test]
fn steps_and_the_curves_between_them_keep_the_tolerance_however_stiff() {
    for rate in [0.1, 30.0, 1e4, 1e9] {
        let (mut integrator, mut lowest) = (follower(rate, 1e-8), 0.0_f64);
        let mut watch = |step: &Step| {
            for share in [0.3, 0.5, 1.0] {
                // The curve of an implicit step is of lower order.
                assert_close(
                    step.at(0, share),
                    step.at(1, share).cos(),
                    if rate < 1e3 || share == 1.0 { 1e-6 } else { 1e-4 },
                );
            }
            lowest = step.turn(0).map_or(lowest, |share| lowest.min(step.at(0, share)));
        };
        integrator.advance(20.0, Some(&mut watch)).unwrap();
        assert_close(lowest, -1.0, 1e-4);
        // Explicit steps alone would number at least 6 × rate.
        assert!(integrator.spent < 60_000, "{rate}: {}", integrator.spent);
    }
}

#[test]
fn a_thousandfold_finer_tolerance_costs_the_steps_of_a_fifth_order_method() {
    let steps = |tolerance: f64| {
        let mut integrator = follower(0.1, tolerance);
        integrator.advance(200.0, None).unwrap();
        integrator.spent as f64
    };
    assert_close(steps(1e-11) / steps(1e-8), 1000_f64.powf(0.2), 0.15);
}

#[test]
fn it_stops_when_its_steps_run_out() {
    let mut integrator = follower(1.0, 1e-9);
    integrator.allowance = 50;
    assert_eq!((integrator.advance(1e6, None), integrator.spent), (Err(Stalled), 50));
}
