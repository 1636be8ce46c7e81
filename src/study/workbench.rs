//! Does the jobs that a study hands out.

use super::{Catalogue, Data, Planned};
use crate::Error;

/// A worker's side of a study. It keeps the last plan, since jobs come in runs from one task.
pub struct Workbench {
    catalogue: &'static Catalogue,
    pub data: Data,
    last: Option<LastPlan>,
}

struct LastPlan {
    link: String,
    recipe: usize,
    task: Planned,
}

impl Workbench {
    pub fn new(catalogue: &'static Catalogue) -> Self {
        Self { catalogue, data: Data::new(catalogue, None), last: None }
    }

    pub fn work(&mut self, link: &str, recipe: usize, job: usize, so_far: &[u32]) -> Result<Vec<u8>, Error> {
        let planned = match self.last.take() {
            Some(last) if last.link == link && last.recipe == recipe => last,
            _ => {
                let scenario = self.catalogue.read(link)?;
                let task = (self.catalogue.lab_of(&scenario).tasks[recipe].given)(&scenario).plan();
                LastPlan { link: link.to_owned(), recipe, task }
            }
        };
        Ok(self.last.insert(planned).task.resume(job, so_far, &self.data))
    }
}
