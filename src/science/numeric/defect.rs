//! Whether a repeated eigenvalue is defective: whether it has fewer eigenvectors than copies.
//!
//! Each diagonal block must have an eigenvector for each of its own copies, and each of those must
//! extend through the blocks that it acts on. No coupling is too weak to count, since other units
//! would make it strong. So each is compared only with the rounding error that came along with it.

use std::ops::Range;

use nalgebra::Complex;

use super::{balance::Balanced, random::Stream, spectrum::Estimate};

type Number = Complex<f64>;

const ZERO: Number = Number::new(0.0, 0.0);
/// A coupling is real if it is this large beside the terms that cancelled to give it.
const CANCELLATION: f64 = 1e-11;

/// Within √2 of the modulus, and safe from overflow.
fn size_of(z: Number) -> f64 {
    z.re.abs().max(z.im.abs())
}

fn largest(values: &[Number]) -> f64 {
    values.iter().map(|&z| size_of(z)).fold(0.0, f64::max)
}

fn doubled(z: Number, times: i32) -> Number {
    Number::new(libm::scalbn(z.re, times), libm::scalbn(z.im, times))
}

fn random_number(stream: &mut Stream) -> Number {
    Number::new(stream.between(0.5, 1.0), stream.between(-1.0, 1.0))
}

/// A block less λI, after Gaussian elimination with complete pivoting has gone as far as its rank allows.
struct Eliminated {
    rows: Vec<Vec<Number>>,
    row_order: Vec<usize>,
    column_order: Vec<usize>,
    rank: usize,
    /// The entries were halved so many times, to bring the largest near 1.
    halvings: i32,
}

impl Eliminated {
    /// `None` if the block's rank is below the size less `copies`.
    fn new(balanced: &Balanced, block: &Range<usize>, value: Number, copies: usize) -> Option<Self> {
        let entry =
            |i: usize, j: usize| Number::from(balanced.matrix[(i, j)]) - if i == j { value } else { ZERO };
        let mut rows =
            Vec::from_iter(block.clone().map(|i| Vec::from_iter(block.clone().map(|j| entry(i, j)))));
        let halvings = libm::ilogb(rows.iter().map(|row| largest(row)).fold(f64::MIN_POSITIVE, f64::max));
        rows.iter_mut().flatten().for_each(|entry| *entry = doubled(*entry, -halvings));
        let (order, rank) = (Vec::from_iter(0..block.len()), block.len() - copies);
        let mut eliminated = Self { rows, row_order: order.clone(), column_order: order, rank, halvings };
        for step in 0..rank {
            eliminated.pivot(step)?;
        }
        Some(eliminated)
    }

    /// The size, row and column of the largest entry from row and column `from` on.
    fn largest_from(&self, from: usize) -> (f64, usize, usize) {
        let mut best = (0.0, from, from);
        for (i, row) in self.rows.iter().enumerate().skip(from) {
            for (j, &entry) in row.iter().enumerate().skip(from) {
                if size_of(entry) > best.0 {
                    best = (size_of(entry), i, j);
                }
            }
        }
        best
    }

    fn pivot(&mut self, step: usize) -> Option<()> {
        let (_, row, column) = Some(self.largest_from(step)).filter(|best| best.0 > 1e-100)?;
        self.rows.swap(step, row);
        self.row_order.swap(step, row);
        self.rows.iter_mut().for_each(|row| row.swap(step, column));
        self.column_order.swap(step, column);
        let (pivot_row, below) = self.rows[step..].split_first_mut()?;
        for row in below {
            let factor = row[step] / pivot_row[step];
            row[step] = factor;
            for (entry, above) in row.iter_mut().zip(pivot_row.iter()).skip(step + 1) {
                *entry -= factor * above;
            }
        }
        Some(())
    }

    /// What is left past the rank. It is only rounding if every copy has its eigenvector.
    fn remainder(&self) -> f64 {
        libm::scalbn(self.largest_from(self.rank).0, self.halvings)
    }

    /// The x for which the halved block times x is `right`, with `free` for the unknowns that are left
    /// open; and the size of the part of `right` that no x can give.
    fn solve(&self, right: &[Number], free: &mut dyn FnMut() -> Number) -> (Vec<Number>, f64) {
        let dot = |row: &[Number], x: &[Number]| row.iter().zip(x).map(|(a, b)| a * b).sum::<Number>();
        let mut x = Vec::from_iter(self.row_order.iter().map(|&row| right[row]));
        for i in 0..x.len() {
            let known = dot(&self.rows[i], &x[..i.min(self.rank)]);
            x[i] -= known;
        }
        let unmet = largest(&x[self.rank..]);
        x[self.rank..].fill_with(free);
        for i in (0..self.rank).rev() {
            x[i] = (x[i] - dot(&self.rows[i][i + 1..], &x[i + 1..])) / self.rows[i][i];
        }
        let mut solution = vec![ZERO; x.len()];
        self.column_order.iter().zip(x).for_each(|(&column, value)| solution[column] = value);
        (solution, unmet)
    }
}

/// One block's share of a vector, times 2^`power`, since a long chain would underflow.
struct Part {
    values: Vec<Number>,
    /// How the values would move if every number behind them changed by about its own size.
    noise: Vec<Number>,
    power: i32,
}

/// What the `known` parts of an eigenvector do to the rows of `block`; `None` if none acts on them.
fn effect_on(
    balanced: &Balanced,
    block: &Range<usize>,
    known: &[(&Range<usize>, Part)],
    stream: &mut Stream,
) -> Option<Part> {
    let mut links = Vec::new();
    for (columns, part) in known {
        for (j, column) in (*columns).clone().enumerate() {
            let entries = block.clone().map(|row| balanced.matrix[(row, column)]).enumerate();
            links.extend(entries.filter(|(_, entry)| *entry != 0.0).map(|(i, entry)| (i, entry, part, j)));
        }
    }
    let power = links.iter().map(|(_, entry, part, _)| libm::ilogb(*entry) + part.power).max()?;
    let mut effect = Part { values: vec![ZERO; block.len()], noise: vec![ZERO; block.len()], power };
    for (i, entry, part, j) in links {
        let weight = libm::scalbn(entry, part.power - power);
        effect.values[i] += part.values[j] * weight;
        effect.noise[i] += (part.noise[j] + part.values[j] * random_number(stream)) * weight;
    }
    Some(effect)
}

/// The block's own part of the eigenvector, given the `effect` of the later parts or, where the
/// eigenvector begins, none. `None` if no part would do.
fn response(block: &Eliminated, effect: Option<Part>, stream: &mut Stream) -> Option<Part> {
    let (size, begins_here) = (block.rows.len(), effect.is_none());
    let Part { values: right, mut noise, power } =
        effect.unwrap_or(Part { values: vec![ZERO; size], noise: vec![ZERO; size], power: 0 });
    let (values, unmet) = block.solve(&right, &mut || if begins_here { random_number(stream) } else { ZERO });
    let rounding = largest(&values).max(largest(&right));
    noise.iter_mut().for_each(|noise| *noise += random_number(stream) * rounding);
    let (noise, unmet_noise) = block.solve(&noise, &mut || ZERO);
    if unmet > CANCELLATION * unmet_noise {
        return None;
    }
    let shift = libm::ilogb(largest(&values).max(largest(&noise)).max(f64::MIN_POSITIVE));
    // The effect and the block's own response sum to zero, hence the sign.
    let tidied = |numbers: Vec<Number>| numbers.into_iter().map(|z| -doubled(z, -shift)).collect();
    Some(Part { values: tidied(values), noise: tidied(noise), power: power + shift - block.halvings })
}

/// Whether an eigenvector that begins in the last of `blocks` extends through all the earlier ones.
fn extends(balanced: &Balanced, blocks: &[Eliminated]) -> bool {
    let (mut known, mut stream) = (Vec::new(), Stream::new(0, &[blocks.len()]));
    for (rows, block) in balanced.blocks.iter().zip(blocks).rev() {
        let effect = effect_on(balanced, rows, &known, &mut stream);
        if effect.is_none() && !known.is_empty() {
            continue;
        }
        match response(block, effect, &mut stream) {
            Some(part) if largest(&part.values).max(largest(&part.noise)) > 0.0 => known.push((rows, part)),
            Some(_) => {}
            None => return false,
        }
    }
    true
}

fn number([re, im]: [f64; 2]) -> Number {
    Number::new(re, im)
}

/// Rounding splits a defective eigenvalue widely, but leaves the mean of the copies where it was.
pub fn mean_value(copies: &[Estimate]) -> [f64; 2] {
    [0, 1].map(|part| copies.iter().map(|copy| copy.value[part]).sum::<f64>() / copies.len() as f64)
}

/// Whether the eigenvalue `value`, of which rounding cannot tell these `copies` apart, is defective.
/// `None` if a block is too near singular to say.
pub fn is_defective(balanced: &Balanced, value: [f64; 2], copies: &[Estimate]) -> Option<bool> {
    let mut blocks = Vec::new();
    for (index, rows) in balanced.blocks.iter().enumerate() {
        let own = Vec::from_iter(copies.iter().copied().filter(|copy| copy.block == index));
        let value = number(if own.is_empty() { value } else { mean_value(&own) });
        let block = Eliminated::new(balanced, rows, value, own.len())?;
        let blur =
            own.iter().map(|copy| copy.error + size_of(number(copy.value) - value)).fold(0.0, f64::max);
        // The solver can return a defective eigenvalue unsplit, so its error alone is too strict a yardstick.
        let rounding = CANCELLATION * libm::scalbn(rows.len() as f64, block.halvings);
        if own.len() > 1 && block.remainder() > (4.0 * blur).max(rounding) {
            return Some(true);
        }
        blocks.push(block);
    }
    let has_copy = |index: &usize| blocks[*index].rank < blocks[*index].rows.len();
    Some((0..blocks.len()).filter(has_copy).skip(1).any(|last| !extends(balanced, &blocks[..=last])))
}
