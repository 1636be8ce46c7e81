//! R's objects, as far as a table can be made of them.

use std::rc::Rc;

use super::input::NA_INTEGER;

#[derive(Default)]
pub enum Content {
    /// NULL, code, an environment, or anything else that holds no cells.
    #[default]
    Other,
    Symbol(Rc<str>),
    /// Logicals too.
    Integers(Vec<i32>),
    Doubles(Vec<f64>),
    /// Such as `1:n`, which R saves without its elements.
    Sequence {
        length: usize,
        first: f64,
        step: f64,
    },
    Strings(Vec<Option<Box<str>>>),
    /// Numbers that `as.character` has promised to spell.
    Spelt(Box<Object>),
    List(Vec<Object>),
    /// A workspace, or the attributes of an object.
    Pairs(Vec<Tagged>),
    /// An S4 object, whose attributes are its slots.
    Slots,
}

pub type Tagged = (Rc<str>, Object);

#[derive(Default)]
pub struct Object {
    pub content: Content,
    pub attributes: Vec<Tagged>,
}

impl From<Content> for Object {
    fn from(content: Content) -> Self {
        Self { content, attributes: Vec::new() }
    }
}

impl Object {
    pub fn attribute(&self, name: &str) -> Option<&Self> {
        self.attributes.iter().find(|(tag, _)| **tag == *name).map(|(_, value)| value)
    }

    /// An array's names along one side, counted from 0.
    pub fn names_of_side(&self, side: usize) -> Option<&Self> {
        self.attribute("dimnames")?.items().get(side)
    }

    pub fn into_pairs(self) -> Vec<Tagged> {
        if let Content::Pairs(pairs) = self.content { pairs } else { Vec::new() }
    }

    pub fn items(&self) -> &[Self] {
        if let Content::List(items) = &self.content { items } else { &[] }
    }

    /// The item of a list that has this name.
    pub fn item(&self, name: &str) -> Option<&Self> {
        self.items().get(self.attribute("names")?.place_of(name)?)
    }

    fn place_of(&self, wanted: &str) -> Option<usize> {
        let Content::Strings(strings) = &self.content else { return None };
        strings.iter().position(|each| each.as_deref() == Some(wanted))
    }

    pub fn inherits(&self, class: &str) -> bool {
        self.attribute("class").is_some_and(|classes| classes.place_of(class).is_some())
    }

    /// Of a vector of numbers or strings.
    pub fn length(&self) -> Option<usize> {
        match &self.content {
            Content::Integers(values) => Some(values.len()),
            Content::Doubles(values) => Some(values.len()),
            Content::Sequence { length, .. } => Some(*length),
            Content::Strings(values) => Some(values.len()),
            Content::Spelt(numbers) => numbers.length(),
            _ => None,
        }
    }

    /// Nothing for NA, for a string, and past the end.
    pub fn number(&self, at: usize) -> Option<f64> {
        match &self.content {
            Content::Integers(values) => {
                values.get(at).filter(|&&value| value != NA_INTEGER).map(|&value| value.into())
            }
            Content::Doubles(values) => values.get(at).copied().filter(|value| !value.is_nan()),
            Content::Sequence { length, first, step } => (at < *length).then_some(first + step * at as f64),
            _ => None,
        }
    }

    /// Nothing for NA, for a number, and past the end.
    pub fn string(&self, at: usize) -> Option<&str> {
        if let Content::Strings(values) = &self.content { values.get(at)?.as_deref() } else { None }
    }

    /// The extents of a matrix or an array, if they agree with its length.
    pub fn shape(&self) -> Option<Vec<usize>> {
        let dim = self.attribute("dim")?;
        let extent = |side: usize| Some(dim.number(side)? as usize);
        let shape: Vec<usize> =
            (0..dim.length().filter(|&sides| sides <= 32)?).map(extent).collect::<Option<_>>()?;
        let cells = shape.iter().try_fold(1_usize, |cells, &extent| cells.checked_mul(extent))?;
        (cells == self.length()?).then_some(shape)
    }
}
