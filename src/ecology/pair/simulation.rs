//! The nonlinear model under shocks, eight communities at a time.
//!
//! A single run uses the same kernel as a map, so a cell and its run agree to the bit.

use serde::{Deserialize, Serialize};
use wide::f64x8;

use super::{Entry, Environment, Moments, Noise, Pair, continuous::midpoint, noise::Conditions};
use crate::{
    ecology::matrix::Time,
    numeric::{
        lanes::{LANES, doubles},
        square,
        statistics::descending,
    },
};

/// Steps between checks for extinction on the fast path.
const BLOCK: usize = 256;
/// Abundances stop here, far short of overflow.
const CEILING: f64 = 1e15;

/// What became of one community.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fate {
    /// Sample moments of every step so far, those after an extinction included.
    pub moments: Moments,
    /// The step at which each species reached zero.
    pub extinct_at: [Option<usize>; 2],
    /// Whether an abundance grew past all meaning, which leaves the moments undefined.
    pub exploded: bool,
}

impl Fate {
    pub fn any_extinct(&self) -> bool {
        self.extinct_at.iter().any(Option::is_some)
    }
}

/// Up to eight communities that differ only in α, with running sums in place of their history.
#[derive(Clone, Copy, Debug)]
struct Runs {
    alpha: [f64x8; 2],
    n: [f64x8; 2],
    /// Sums are of deviations from here, which keeps small variances accurate.
    origin: [f64x8; 2],
    sum: [f64x8; 2],
    squares: [f64x8; 2],
    product: f64x8,
    steps_alive: [f64x8; 2],
    steps: usize,
}

impl Runs {
    fn new(pair: &Pair, alphas: &[[f64; 2]]) -> Self {
        let cell = |lane: usize| Pair { alpha: alphas[lane.min(alphas.len() - 1)], ..*pair };
        let lanes = |of: &dyn Fn(Pair) -> [f64; 2]| {
            [0, 1].map(|i| f64x8::from_array(std::array::from_fn(|lane| of(cell(lane))[i])))
        };
        let (alpha, n, zero) = (lanes(&|pair| pair.alpha), lanes(&|pair| pair.start()), [f64x8::ZERO; 2]);
        Self { alpha, n, origin: n, sum: zero, squares: zero, product: zero[0], steps_alive: zero, steps: 0 }
    }

    #[inline(always)]
    fn grow<const ALPHA_VARIES: bool>(&self, i: usize, now: &Conditions) -> f64x8 {
        let alpha = if ALPHA_VARIES { self.alpha[i] + doubles(now.rivalry) } else { self.alpha[i] };
        let crowd = (self.n[i] + alpha * self.n[1 - i]) * doubles(now.crowding);
        self.n[i] * (doubles(now.growth) - crowd) + doubles(now.shock)
    }

    #[inline(always)]
    fn record(&mut self, n: [f64x8; 2]) {
        self.n = n;
        let (a, b) = (n[0] - self.origin[0], n[1] - self.origin[1]);
        self.sum = [self.sum[0] + a, self.sum[1] + b];
        self.squares = [self.squares[0] + a * a, self.squares[1] + b * b];
        self.product += a * b;
    }

    /// Runs without the bounds at zero and the ceiling, and gives up if either would have mattered.
    #[inline(never)]
    fn unbounded<const ALPHA_VARIES: bool>(mut self, block: &[[Conditions; 2]]) -> Option<Self> {
        let mut least = self.n[0].fast_min(self.n[1]);
        if !least.simd_gt(f64x8::ZERO).all() {
            return None;
        }
        for [first, second] in block {
            let n = [self.grow::<ALPHA_VARIES>(0, first), self.grow::<ALPHA_VARIES>(1, second)];
            least = least.fast_min(n[0].fast_min(n[1]));
            self.record(n);
        }
        let steps = doubles(block.len() as f64);
        self.steps_alive = [self.steps_alive[0] + steps, self.steps_alive[1] + steps];
        (least.simd_gt(f64x8::ZERO) & self.is_modest()).all().then_some(self)
    }

    fn is_modest(&self) -> f64x8 {
        (self.squares[0] + self.squares[1]).simd_lt(doubles(CEILING * CEILING / 4.0))
    }

    #[inline(always)]
    fn survivors(&mut self, i: usize, next: f64x8) -> f64x8 {
        let alive = self.n[i].simd_gt(f64x8::ZERO) & next.simd_gt(f64x8::ZERO);
        self.steps_alive[i] += alive & f64x8::ONE;
        alive & next.fast_min(doubles(CEILING))
    }

    #[inline(never)]
    fn bounded(mut self, block: &[[Conditions; 2]]) -> Self {
        for [first, second] in block {
            let next = [self.grow::<true>(0, first), self.grow::<true>(1, second)];
            let n = [self.survivors(0, next[0]), self.survivors(1, next[1])];
            self.record(n);
        }
        self
    }

    #[inline(never)]
    fn continuously(mut self, block: &[[Conditions; 2]], substeps: usize) -> Self {
        let within_bounds = |n: f64x8| n.simd_gt(f64x8::ZERO) & n.fast_min(doubles(CEILING));
        for step in block.chunks(substeps) {
            let mut n = self.n;
            for now in step {
                let next = midpoint(n, self.alpha, now);
                n = [within_bounds(next[0]), within_bounds(next[1])];
            }
            let n = [self.survivors(0, n[0]), self.survivors(1, n[1])];
            self.record(n);
        }
        self
    }

    fn advance(&mut self, block: &[[Conditions; 2]], environment: &Environment) {
        let substeps = environment.pair().substeps();
        let quick = match (environment.pair().time, environment.entry()) {
            (Time::Continuous, _) => Some(self.continuously(block, substeps)),
            (Time::Discrete, Entry::Competition) => self.unbounded::<true>(block),
            (Time::Discrete, _) => self.unbounded::<false>(block),
        };
        *self = quick.unwrap_or_else(|| self.bounded(block));
        self.steps += block.len() / substeps;
    }

    fn fate(&self, lane: usize) -> Fate {
        let of = |pair: [f64x8; 2]| pair.map(|lanes| lanes.as_array()[lane]);
        let (sum, squares, count) = (of(self.sum), of(self.squares), self.steps as f64);
        // Less than this is the rounding error of a community at rest.
        let floor = 1e-27 * square(of(self.origin)[0] + of(self.origin)[1]);
        let centred = |raw: f64, a: f64, b: f64| {
            let moment = (raw - a * b / count) / (count - 1.0);
            if moment.abs() < floor { 0.0 } else { moment }
        };
        let exploded = self.is_modest().to_bitmask() & (1 << lane) == 0;
        let moments = if exploded || self.steps < 2 {
            Moments::UNDEFINED
        } else {
            Moments {
                mean: [0, 1].map(|i| of(self.origin)[i] + sum[i] / count),
                variance: [0, 1].map(|i| centred(squares[i], sum[i], sum[i]).max(0.0)),
                covariance: centred(self.product.as_array()[lane], sum[0], sum[1]),
            }
        };
        let extinct_at = of(self.steps_alive).map(|alive| (alive < count).then_some(alive as usize + 1));
        Fate { moments, extinct_at, exploded }
    }
}

/// Runs `pair` with each of `alphas` in turn for `steps` steps, all under the same shocks.
pub fn simulate(pair: &Pair, alphas: &[[f64; 2]], mut environment: Environment, steps: usize) -> Vec<Fate> {
    // Communities near extinction share lanes, so that few groups need the slower, bounded path.
    let rarest = |&alpha: &[f64; 2]| Pair { alpha, ..*pair }.equilibrium().map_or(0.0, |n| n[0].min(n[1]));
    let order = descending(&Vec::from_iter(alphas.iter().map(rarest)));
    let sorted: Vec<[f64; 2]> = order.iter().map(|&cell| alphas[cell]).collect();
    let mut groups: Vec<Runs> = sorted.chunks(LANES).map(|alphas| Runs::new(pair, alphas)).collect();
    let mut block = Vec::with_capacity(BLOCK);
    for done in (0..steps).step_by(BLOCK) {
        block.clear();
        block.extend((0..BLOCK.min(steps - done) * pair.substeps()).map(|_| environment.advance()));
        for group in &mut groups {
            group.advance(&block, &environment);
        }
    }
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &cell)| places[cell] = place);
    places.into_iter().map(|place| groups[place / LANES].fate(place % LANES)).collect()
}

/// One community, a step at a time.
#[derive(Clone, Debug)]
pub struct Run {
    runs: Runs,
    environment: Environment,
}

impl Run {
    /// Starts at [`Pair::start`], under the shocks of the first replicate of `seed`.
    pub fn new(pair: &Pair, noise: &Noise, seed: u64) -> Self {
        Self { runs: Runs::new(pair, &[pair.alpha]), environment: Environment::new(pair, noise, seed, 0) }
    }

    pub fn abundances(&self) -> [f64; 2] {
        self.runs.n.map(|lanes| lanes.as_array()[0])
    }

    /// Takes one step and returns the new abundances.
    pub fn step(&mut self) -> [f64; 2] {
        let block =
            Vec::from_iter((0..self.environment.pair().substeps()).map(|_| self.environment.advance()));
        self.runs.advance(&block, &self.environment);
        self.abundances()
    }

    /// Moves the community to `to`. An extinct species stays extinct.
    pub fn displace(&mut self, to: [f64; 2]) {
        let now = self.abundances();
        self.runs.n = [0, 1].map(|i| doubles(if now[i] > 0.0 { to[i].clamp(0.0, CEILING) } else { 0.0 }));
    }

    pub fn steps(&self) -> usize {
        self.runs.steps
    }

    pub fn fate(&self) -> Fate {
        self.runs.fate(0)
    }
}

impl Pair {
    /// The path from `from` without shocks, for `steps` steps.
    pub fn trajectory(&self, from: [f64; 2], steps: usize) -> Vec<[f64; 2]> {
        let mut run = Run::new(self, &Noise::NONE, 0);
        run.displace(from);
        std::iter::once(from).chain((0..steps).map(|_| run.step())).collect()
    }
}
