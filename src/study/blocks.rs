//! Cuts the replicates of an experiment into jobs.

use std::ops::Range;

use crate::{report::Panel, text::Readable};

/// About 25 ms: short enough to cancel promptly, and long beside the cost of a message.
pub const SECONDS_A_JOB: f64 = 0.025;
/// Every group gets this many replicates before any gets more, so that a whole picture comes early.
const PREVIEW: usize = 64;

/// Some replicates of one group, such as one point of a curve.
#[derive(Clone, Debug)]
pub struct Block {
    pub group: usize,
    pub replicates: Range<usize>,
    pub cost: f64,
}

/// Blocks for `replicates` of each group, given the seconds that one replicate of each takes. Block
/// sizes are multiples of `batch`. After the preview, groups finish one at a time, so that a lab can
/// summarise each and let its replicates go.
pub fn blocks(costs: &[f64], replicates: usize, batch: usize) -> Vec<Block> {
    let mut blocks = Vec::new();
    let preview = PREVIEW.min(replicates);
    // Work too long for anyone to wait for gets longer jobs, and so a plan of bounded size.
    let seconds = SECONDS_A_JOB.max(costs.iter().sum::<f64>() * replicates as f64 / 50_000.0);
    for stage in [0..preview, preview..replicates] {
        for (group, cost) in costs.iter().enumerate() {
            let size = ((seconds / cost) as usize).clamp(1, 4096).next_multiple_of(batch);
            for start in stage.clone().step_by(size) {
                let replicates = start..(start + size).min(stage.end);
                blocks.push(Block { group, cost: cost * replicates.len() as f64, replicates });
            }
        }
    }
    blocks
}

/// Adds the button that repeats an experiment at the size both papers used, if it is smaller now.
pub fn with_full_size(panel: Panel, replicates: usize) -> Panel {
    if replicates < 10_000 { panel.action(tr!("Run 10,000 replicates"), "reps=10000".into()) } else { panel }
}

/// The replicates behind a figure's points, as "300" or "64 to 300". Points without any are not drawn.
pub fn counted(counts: impl Iterator<Item = usize>) -> String {
    let done = Vec::from_iter(counts.filter(|&count| count > 0));
    match (done.iter().min(), done.iter().max()) {
        (Some(fewest), Some(most)) if fewest < most => tr!("{fewest} to {most}", fewest, most),
        (_, most) => most.unwrap_or(&0).readable(),
    }
}

/// Says so if only some of a figure's points or cells are complete.
pub fn unfinished(done: usize, all: usize) -> Option<String> {
    (done < all).then(|| tr!("Unfinished: {done} of {all} are complete.", done, all))
}
