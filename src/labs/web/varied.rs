//! A web with the one or two values that a sweep or a map varies.

use serde::{Deserialize, Serialize};

use super::{chosen::Span, community::Community, params::key, source::Setting};
use crate::{Error, study::Data};

/// What the page must know of the web, which only a worker may have read.
#[derive(Clone, Serialize, Deserialize)]
pub struct Heading {
    pub names: Vec<String>,
    /// For each axis.
    pub spans: Vec<Span>,
    /// The species that the first value belongs to.
    pub owner: usize,
}

pub struct Varied {
    pub community: Community,
    pub heading: Heading,
}

impl Varied {
    /// `axes` has the range that the link gives each, and the title of its menu.
    pub fn load(setting: &Setting, axes: &[(&[f64], String)], data: &Data) -> Result<Self, Error> {
        let (community, _) = setting.load(data)?;
        let mut spans: Vec<Span> = Vec::new();
        for (axis, (range, title)) in axes.iter().enumerate() {
            spans.push(Span::new(axis, &setting.source.chosen, range, &community, title.clone())?);
        }
        if spans.len() == 2 && spans[0].knob == spans[1].knob {
            return Err(Error::at(key!(y), tr!("a map needs two different values."))
                .choice(tr!("Choose one for me"), &[(key!(y), "")]));
        }
        let owner = community.owning_species(spans[0].knob);
        Ok(Self { heading: Heading { names: community.names.clone(), spans, owner }, community })
    }
}
