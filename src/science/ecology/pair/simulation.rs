//! The nonlinear model under shocks, two communities to a vector.
//!
//! A single run takes the same steps as a map, so a cell and its run agree to the bit.

use serde::{Deserialize, Serialize};
use wide::f64x2;

use super::{Entry, Environment, Moments, Noise, Pair, continuous::midpoint, noise::Conditions};
use crate::{
    ecology::matrix::Time,
    numeric::{lanes::twofold, square},
};

const LANES: usize = 2;
/// Steps between checks for extinction on the fast path.
const BLOCK: usize = 256;
/// Vectors that are stepped side by side, so that none waits on its own last step.
const BATCH: usize = 8;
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

/// Both species in two communities.
type State = [f64x2; 2];

/// Whether these sums of squares leave every abundance short of the ceiling.
fn is_modest(squares: [f64x2; 2]) -> f64x2 {
    (squares[0] + squares[1]).simd_lt(twofold(CEILING * CEILING / 4.0))
}

/// Up to two communities that differ only in α, with running sums in place of their history.
#[derive(Clone, Copy, Debug)]
struct Runs {
    alpha: [f64x2; 2],
    n: [f64x2; 2],
    /// Sums are of deviations from here, which keeps small variances accurate.
    origin: [f64x2; 2],
    sum: [f64x2; 2],
    squares: [f64x2; 2],
    product: f64x2,
    steps_alive: [f64x2; 2],
    steps: usize,
}

impl Runs {
    fn new(pair: &Pair, alphas: &[[f64; 2]]) -> Self {
        let cell = |lane: usize| Pair { alpha: alphas[lane.min(alphas.len() - 1)], ..*pair };
        let lanes = |of: &dyn Fn(Pair) -> [f64; 2]| {
            [0, 1].map(|i| f64x2::from_array(std::array::from_fn(|lane| of(cell(lane))[i])))
        };
        let (alpha, n, zero) = (lanes(&|pair| pair.alpha), lanes(&|pair| pair.start()), [f64x2::ZERO; 2]);
        Self { alpha, n, origin: n, sum: zero, squares: zero, product: zero[0], steps_alive: zero, steps: 0 }
    }

    fn are_all_alive(&self) -> bool {
        self.n[0].fast_min(self.n[1]).simd_gt(f64x2::ZERO).all()
    }

    /// Adds `steps` to the sums, unless they ignored a bound that they met. Says whether it did.
    #[inline(never)]
    fn record(&mut self, steps: &[State], is_bounded: bool) -> bool {
        let Self { origin, mut sum, mut squares, mut product, .. } = *self;
        let mut least = f64x2::ONE;
        for n in steps {
            let (a, b) = (n[0] - origin[0], n[1] - origin[1]);
            sum = [sum[0] + a, sum[1] + b];
            squares = [squares[0] + a * a, squares[1] + b * b];
            product += a * b;
            least = least.fast_min(n[0].fast_min(n[1]));
        }
        if !(is_bounded || (least.simd_gt(f64x2::ZERO) & is_modest(squares)).all()) {
            return false;
        }
        (self.sum, self.squares, self.product) = (sum, squares, product);
        let (before, after) = (self.n, steps.last().copied().unwrap_or(self.n));
        let alive = |n: f64x2| n.simd_gt(f64x2::ZERO) & f64x2::ONE;
        for i in 0..2 {
            // Zero is for good, so only a block with a new zero needs looking through.
            if alive(before[i]).simd_eq(alive(after[i])).all() {
                self.steps_alive[i] += alive(after[i]) * twofold(steps.len() as f64);
            } else {
                steps.iter().for_each(|step| self.steps_alive[i] += alive(step[i]));
            }
        }
        self.n = after;
        self.steps += steps.len();
        true
    }

    fn fate(&self, lane: usize) -> Fate {
        let of = |pair: [f64x2; 2]| pair.map(|lanes| lanes.as_array()[lane]);
        let (sum, squares, count) = (of(self.sum), of(self.squares), self.steps as f64);
        // Less than this is the rounding error of a community at rest.
        let floor = 1e-27 * square(of(self.origin)[0] + of(self.origin)[1]);
        let centred = |raw: f64, a: f64, b: f64| {
            let moment = (raw - a * b / count) / (count - 1.0);
            if moment.abs() < floor { 0.0 } else { moment }
        };
        let exploded = is_modest(self.squares).to_bitmask() & (1 << lane) == 0;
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

#[inline(always)]
fn grown<const ALPHA_VARIES: bool>(n: State, alpha: &State, now: &[Conditions; 2]) -> State {
    let of = |i: usize| {
        let alpha = if ALPHA_VARIES { alpha[i] + twofold(now[i].rivalry) } else { alpha[i] };
        let crowd = (n[i] + alpha * n[1 - i]) * twofold(now[i].crowding);
        n[i] * (twofold(now[i].growth) - crowd) + twofold(now[i].shock)
    };
    [of(0), of(1)]
}

/// `next`, held between zero and the ceiling. A species that was at zero stays there.
#[inline(always)]
fn bounded(n: State, next: State) -> State {
    let of = |i: usize| {
        n[i].simd_gt(f64x2::ZERO) & next[i].simd_gt(f64x2::ZERO) & next[i].fast_min(twofold(CEILING))
    };
    [of(0), of(1)]
}

/// One substep, of which a discrete step has only one.
#[inline(always)]
fn moved(time: Time, n: State, alpha: &State, now: &[Conditions; 2]) -> State {
    match time {
        Time::Discrete => bounded(n, grown::<true>(n, alpha, now)),
        Time::Continuous => bounded(n, midpoint(n, *alpha, now)),
    }
}

/// Where one vector of communities goes in a block. They are stepped into this, and summed in a second pass:
/// in one pass the two would not fit in the registers.
#[derive(Clone)]
struct Track {
    alpha: State,
    /// The start, and then each step.
    states: [State; BLOCK + 1],
}

#[inline(never)]
fn follow(
    tracks: &mut [Track],
    block: &[[Conditions; 2]],
    substeps: usize,
    rule: impl Fn(State, &State, &[Conditions; 2]) -> State,
) {
    for (step, conditions) in (0..BLOCK).zip(block.chunks(substeps)) {
        let mut from = step;
        for now in conditions {
            for track in tracks.iter_mut() {
                track.states[step + 1] = rule(track.states[from], &track.alpha, now);
            }
            from = step + 1;
        }
    }
}

/// Takes a batch of `groups` through `block`. Unless `is_bounded`, it leaves out the bounds at zero and the
/// ceiling, which seldom matter, and returns the groups that met them and are still to be done.
fn advance(
    groups: &mut [Runs],
    batch: &[usize],
    block: &[[Conditions; 2]],
    environment: &Environment,
    is_bounded: bool,
    tracks: &mut [Track],
) -> Vec<usize> {
    let (tracks, substeps) = (&mut tracks[..batch.len()], environment.pair().substeps());
    for (track, &group) in tracks.iter_mut().zip(batch) {
        (track.alpha, track.states[0]) = (groups[group].alpha, groups[group].n);
    }
    match (environment.pair().time, is_bounded, environment.entry()) {
        (Time::Continuous, ..) => {
            follow(tracks, block, substeps, |n, alpha, now| moved(Time::Continuous, n, alpha, now))
        }
        (_, true, Entry::Competition) => {
            follow(tracks, block, 1, |n, alpha, now| moved(Time::Discrete, n, alpha, now))
        }
        (_, true, _) => follow(tracks, block, 1, |n, alpha, now| bounded(n, grown::<false>(n, alpha, now))),
        (_, false, Entry::Competition) => follow(tracks, block, 1, grown::<true>),
        (_, false, _) => follow(tracks, block, 1, grown::<false>),
    }
    let mut undone = Vec::new();
    for (track, &group) in tracks.iter().zip(batch) {
        if !groups[group].record(&track.states[1..=block.len() / substeps], is_bounded) {
            undone.push(group);
        }
    }
    undone
}

/// Runs `pair` with each of `alphas` in turn for `steps` steps, all under the same shocks.
pub fn simulate(pair: &Pair, alphas: &[[f64; 2]], mut environment: Environment, steps: usize) -> Vec<Fate> {
    let mut groups: Vec<Runs> = alphas.chunks(LANES).map(|alphas| Runs::new(pair, alphas)).collect();
    let blank = Track { alpha: [f64x2::ZERO; 2], states: [[f64x2::ZERO; 2]; BLOCK + 1] };
    let (mut block, mut tracks) = (Vec::with_capacity(BLOCK), vec![blank; BATCH]);
    for done in (0..steps).step_by(BLOCK) {
        block.clear();
        block.extend((0..BLOCK.min(steps - done) * pair.substeps()).map(|_| environment.advance()));
        let (thriving, mut bounded): (Vec<usize>, Vec<usize>) = (0..groups.len())
            .partition(|&group| pair.time == Time::Discrete && groups[group].are_all_alive());
        for batch in thriving.chunks(BATCH) {
            bounded.extend(advance(&mut groups, batch, &block, &environment, false, &mut tracks));
        }
        for batch in bounded.chunks(BATCH) {
            advance(&mut groups, batch, &block, &environment, true, &mut tracks);
        }
    }
    (0..alphas.len()).map(|cell| groups[cell / LANES].fate(cell % LANES)).collect()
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
        let (pair, mut n) = (*self.environment.pair(), self.runs.n);
        for _ in 0..pair.substeps() {
            n = moved(pair.time, n, &self.runs.alpha, &self.environment.advance());
        }
        self.runs.record(&[n], true);
        self.abundances()
    }

    /// Moves the community to `to`. An extinct species stays extinct.
    pub fn displace(&mut self, to: [f64; 2]) {
        let now = self.abundances();
        self.runs.n = [0, 1].map(|i| twofold(if now[i] > 0.0 { to[i].clamp(0.0, CEILING) } else { 0.0 }));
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
