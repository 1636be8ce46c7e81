//! A task is one body of work, split into jobs that can run anywhere and in any order.

use std::any::Any;

use serde::{Serialize, de::DeserializeOwned};

use super::Data;
use crate::{
    report::{Panel, Point, Report},
    scenario::Scenario,
};

/// After a change, an animation is replayed up to this far, so that its picture morphs, not resets.
const LONGEST_REPLAY: usize = 2000;

/// A task of any lab, as a study holds it.
pub type Planned = Box<dyn Task<Scenario>>;

/// `Look` is the part of the settings that changes how results are shown, and so starts no work again.
pub trait Task<Look = ()> {
    /// A guess at the seconds that each job takes. Jobs start in this order, so coarse ones lead.
    fn costs(&self) -> Vec<f64> {
        Vec::new()
    }

    /// Does one job. The output may depend only on the plan, `job` and `data`.
    fn work(&self, _job: usize, _data: &Data) -> Vec<u8> {
        Vec::new()
    }

    /// For a job of unknown length, done in slices: what it has found, if it needs another slice.
    fn so_far(&self, _job: usize) -> Option<Vec<u32>> {
        None
    }

    /// What a job needs of the outputs of others. `None` holds it back until they have come.
    fn inputs(&self, _job: usize) -> Option<Vec<u32>> {
        Some(Vec::new())
    }

    /// Does a job from its inputs, or the next slice of one from what it has found.
    fn resume(&self, job: usize, _so_far: &[u32], data: &Data) -> Vec<u8> {
        self.work(job, data)
    }

    /// Takes in a job's output. The end result must not depend on the order of arrival.
    fn accept(&mut self, _job: usize, _output: &[u8]) {}

    /// The summary and tables that `run` returns.
    fn numbers(&self, _look: &Look, _report: &mut Report) {}

    /// Notices, and the error if there is one, for both `run` and the page.
    fn remarks(&self, _report: &mut Report) {}

    /// Panels for the page, from the jobs that have arrived.
    fn panels(&mut self, _look: &Look, _report: &mut Report) {}

    /// Those of the panels that must keep up with every frame, if the rest can wait for a slower pace.
    fn urgent_panels(&mut self, _look: &Look) -> Option<Vec<Panel>> {
        None
    }

    /// Whether its panels are worth showing on every frame, though some jobs are still out.
    fn is_prompt(&self) -> bool {
        false
    }

    fn animation(&mut self) -> Option<&mut dyn Animation> {
        None
    }
}

pub trait Animation: Any {
    /// Goes on by up to `steps` steps.
    fn advance(&mut self, steps: usize);
    fn restart(&mut self);
    /// The steps taken, and the steps in all.
    fn clock(&self) -> [usize; 2];
    fn displace(&mut self, _to: Point) {}

    /// Begins, in place of the `earlier` animation if there was one. `is_edit` is false if a whole link was opened.
    fn take_over(&mut self, earlier: Option<&dyn Animation>, _is_edit: bool) {
        self.advance(earlier.map_or(0, |earlier| earlier.clock()[0].min(LONGEST_REPLAY)));
    }
}

/// A job's output as bytes, to cross from a worker.
pub fn pack<T: Serialize>(output: &T) -> Vec<u8> {
    postcard::to_allocvec(output).expect("outputs are plain data")
}

pub fn unpack<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("a task reads only what it wrote")
}

/// As [`pack`], followed by many numbers, which are copied whole.
pub fn pack_with<T: Serialize>(output: &T, numbers: &[f64]) -> Vec<u8> {
    [&pack(output), bytemuck::cast_slice(numbers)].concat()
}

pub fn unpack_with<T: DeserializeOwned>(bytes: &[u8]) -> (T, Vec<f64>) {
    let (output, rest) = postcard::take_from_bytes(bytes).expect("a task reads only what it wrote");
    let mut numbers = vec![0.0; rest.len() / size_of::<f64>()];
    bytemuck::cast_slice_mut(&mut numbers).copy_from_slice(rest);
    (output, numbers)
}

/// A job's inputs as a ticket carries them.
pub fn to_words<T: Serialize>(inputs: &T) -> Vec<u32> {
    let bytes = pack(inputs);
    let mut words = vec![0; bytes.len().div_ceil(4)];
    bytemuck::cast_slice_mut(&mut words)[..bytes.len()].copy_from_slice(&bytes);
    words
}

pub fn from_words<T: DeserializeOwned>(words: &[u32]) -> T {
    unpack(bytemuck::cast_slice(words))
}
