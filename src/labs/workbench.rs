//! Does the jobs that a study hands out.

use super::{Data, Task, lab_of, read};
use crate::Error;

/// A worker's side of a study. It keeps the last plan, since jobs come in runs from one task.
#[derive(Default)]
pub struct Workbench {
    pub data: Data,
    last: Option<(String, usize, Box<dyn Task>)>,
}

impl Workbench {
    pub fn work(&mut self, link: &str, recipe: usize, job: usize, so_far: &[u32]) -> Result<Vec<u8>, Error> {
        let planned = match self.last.take() {
            Some(last) if last.0 == link && last.1 == recipe => last,
            _ => {
                let scenario = read(link)?;
                (link.to_owned(), recipe, (lab_of(&scenario).tasks[recipe].plan)(&scenario))
            }
        };
        Ok(self.last.insert(planned).2.resume(job, so_far, &self.data))
    }
}
