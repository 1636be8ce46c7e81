//! The nonlinear model under shocks, eight communities at a time.
//!
//! A single run uses the same kernel as a map, so a cell and its run agree to the bit.

use serde::{Deserialize, Serialize};
use wide::{f64x2, f64x8};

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
const BLOCK: usize = 128;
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

/// Both species in eight communities.
type State = [f64x8; 2];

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

    fn is_modest(&self) -> f64x8 {
        (self.squares[0] + self.squares[1]).simd_lt(doubles(CEILING * CEILING / 4.0))
    }

    fn are_all_alive(&self) -> bool {
        self.n[0].fast_min(self.n[1]).simd_gt(f64x8::ZERO).all()
    }

    /// Adds the states that `pick` finds in `steps` to the sums. Two lanes at a time, whose sums fit in registers.
    /// Says whether every abundance was above zero.
    #[inline(always)]
    fn record<Step>(&mut self, steps: &[Step], pick: impl Fn(&Step) -> &State) -> bool {
        fn part(lanes: &mut f64x8, pair: usize) -> &mut f64x2 {
            &mut bytemuck::cast_mut::<f64x8, [f64x2; 4]>(lanes)[pair]
        }
        let mut least = f64x2::ONE;
        for pair in 0..LANES / 2 {
            let of = |lanes: &f64x8| bytemuck::cast_ref::<f64x8, [f64x2; 4]>(lanes)[pair];
            let both = |each: &State| [of(&each[0]), of(&each[1])];
            let (origin, mut sum, mut squares, mut product) =
                (both(&self.origin), both(&self.sum), both(&self.squares), of(&self.product));
            for step in steps {
                let n = both(pick(step));
                let (a, b) = (n[0] - origin[0], n[1] - origin[1]);
                sum = [sum[0] + a, sum[1] + b];
                squares = [squares[0] + a * a, squares[1] + b * b];
                product += a * b;
                least = least.fast_min(n[0].fast_min(n[1]));
            }
            for i in 0..2 {
                (*part(&mut self.sum[i], pair), *part(&mut self.squares[i], pair)) = (sum[i], squares[i]);
            }
            *part(&mut self.product, pair) = product;
        }
        let (before, after) = (self.n, steps.last().map_or(self.n, |step| *pick(step)));
        let alive = |n: f64x8| n.simd_gt(f64x8::ZERO) & f64x8::ONE;
        for i in 0..2 {
            // Zero is for good, so only a block with a new zero needs looking through.
            if alive(before[i]).simd_eq(alive(after[i])).all() {
                self.steps_alive[i] += alive(after[i]) * doubles(steps.len() as f64);
            } else {
                steps.iter().for_each(|step| self.steps_alive[i] += alive(pick(step)[i]));
            }
        }
        self.n = after;
        self.steps += steps.len();
        least.simd_gt(f64x2::ZERO).all()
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

#[inline(always)]
fn grown<const ALPHA_VARIES: bool>(n: State, alpha: &State, now: &[Conditions; 2]) -> State {
    let of = |i: usize| {
        let alpha = if ALPHA_VARIES { alpha[i] + doubles(now[i].rivalry) } else { alpha[i] };
        let crowd = (n[i] + alpha * n[1 - i]) * doubles(now[i].crowding);
        n[i] * (doubles(now[i].growth) - crowd) + doubles(now[i].shock)
    };
    [of(0), of(1)]
}

/// `next`, held between zero and the ceiling. A species that was at zero stays there.
#[inline(always)]
fn bounded(n: State, next: State) -> State {
    let of = |i: usize| {
        n[i].simd_gt(f64x8::ZERO) & next[i].simd_gt(f64x8::ZERO) & next[i].fast_min(doubles(CEILING))
    };
    [of(0), of(1)]
}

/// Steps the groups through `block` into `states`. They go side by side, so that none waits on its own last step.
#[inline(always)]
fn step_through<const GROUPS: usize, Now>(
    groups: &[Runs; GROUPS],
    block: impl Iterator<Item = Now>,
    states: &mut [[State; GROUPS]],
    step: impl Fn(State, &State, &Now) -> State,
) {
    let mut n = groups.each_ref().map(|group| group.n);
    for (now, kept) in block.zip(states) {
        for group in 0..GROUPS {
            n[group] = step(n[group], &groups[group].alpha, &now);
        }
        *kept = n;
    }
}

/// One pass steps into `states`, and a second sums them. In one pass the two would not fit in the registers.
#[inline(never)]
fn advance<const GROUPS: usize>(
    groups: &mut [Runs; GROUPS],
    block: &[[Conditions; 2]],
    environment: &Environment,
    states: &mut [[State; GROUPS]],
) {
    let Pair { time, .. } = *environment.pair();
    let substeps = environment.pair().substeps();
    let states = &mut states[..block.len() / substeps];
    // First without the bounds at zero and the ceiling, which seldom matter.
    if time == Time::Discrete && groups.iter().all(Runs::are_all_alive) {
        match environment.entry() {
            Entry::Competition => {
                step_through(groups, block.iter(), states, |n, alpha, now| grown::<true>(n, alpha, now))
            }
            _ => step_through(groups, block.iter(), states, |n, alpha, now| grown::<false>(n, alpha, now)),
        }
        let mut after = *groups;
        let is_within_bounds = |(group, runs): (usize, &mut Runs)| {
            runs.record(states, |step| &step[group]) && runs.is_modest().all()
        };
        if after.iter_mut().enumerate().all(is_within_bounds) {
            return *groups = after;
        }
    }
    match time {
        Time::Discrete => step_through(groups, block.iter(), states, |n, alpha, now| {
            bounded(n, grown::<true>(n, alpha, now))
        }),
        Time::Continuous => step_through(groups, block.chunks(substeps), states, |n, alpha, step| {
            step.iter().fold(n, |n, now| bounded(n, midpoint(n, *alpha, now)))
        }),
    }
    for (group, runs) in groups.iter_mut().enumerate() {
        runs.record(states, |step| &step[group]);
    }
}

/// Runs `pair` with each of `alphas` in turn for `steps` steps, all under the same shocks.
pub fn simulate(pair: &Pair, alphas: &[[f64; 2]], mut environment: Environment, steps: usize) -> Vec<Fate> {
    // Communities near extinction share lanes, so that few groups need the slower, bounded path.
    let rarest = |&alpha: &[f64; 2]| Pair { alpha, ..*pair }.equilibrium().map_or(0.0, |n| n[0].min(n[1]));
    let order = descending(&Vec::from_iter(alphas.iter().map(rarest)));
    let sorted: Vec<[f64; 2]> = order.iter().map(|&cell| alphas[cell]).collect();
    let mut groups: Vec<Runs> = sorted.chunks(LANES).map(|alphas| Runs::new(pair, alphas)).collect();
    let (mut block, mut states) = (Vec::with_capacity(BLOCK), vec![[[f64x8::ZERO; 2]; 2]; BLOCK]);
    for done in (0..steps).step_by(BLOCK) {
        block.clear();
        block.extend((0..BLOCK.min(steps - done) * pair.substeps()).map(|_| environment.advance()));
        let (twos, rest) = groups.as_chunks_mut::<2>();
        twos.iter_mut().for_each(|two| advance(two, &block, &environment, &mut states));
        if let Ok(one) = <&mut [Runs; 1]>::try_from(rest) {
            advance(one, &block, &environment, states.as_flattened_mut().as_chunks_mut().0);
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
        advance(std::array::from_mut(&mut self.runs), &block, &self.environment, &mut [[[f64x8::ZERO; 2]]]);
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
