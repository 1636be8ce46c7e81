//! Finds the tables in a saved object, and names each by the way to it.

use super::{
    object::{Content, Object},
    table::{Spent, Table, name_at, rows_of},
};
use crate::{
    Error,
    import::format::book::{Sheet, Standing},
    text::shortened,
};

const MOST_TABLES: usize = 200;
const MOST_JOINED: usize = 6;
/// So that the `sheet` key can hold it.
const LONGEST_NAME: usize = 100;

/// A table that has been found, and not yet read.
struct Find<'a> {
    name: String,
    object: &'a Object,
    form: Form,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Frame,
    /// Its rows and columns, and where it starts in the object.
    Matrix([usize; 2], usize),
    /// Of three dimensions or more, which is read as a row for each cell.
    Array,
}

#[derive(Default)]
struct Finds<'a> {
    main: Vec<Find<'a>>,
    /// The parts of fitted models, S4 objects, and the layers of arrays.
    aside: Vec<Find<'a>>,
    is_cut_short: bool,
}

fn joined(outer: &str, sign: &str, inner: &str) -> String {
    let inner = shortened(inner, LONGEST_NAME);
    if outer.is_empty() { inner } else { shortened(&format!("{outer}{sign}{inner}"), LONGEST_NAME) }
}

/// A fitted model records the call that made it.
fn is_model(list: &Object) -> bool {
    list.attribute("class").is_some() && ["call", "terms"].iter().any(|name| list.item(name).is_some())
}

impl<'a> Finds<'a> {
    fn add(&mut self, find: Find<'a>, standing: Standing) {
        let finds = if standing == Standing::Main { &mut self.main } else { &mut self.aside };
        if finds.len() < MOST_TABLES {
            finds.push(find);
        } else {
            self.is_cut_short |= standing == Standing::Main || self.main.is_empty();
        }
    }

    fn search(&mut self, object: &'a Object, name: String, standing: Standing) {
        match &object.content {
            Content::List(_) if object.inherits("data.frame") => {
                self.add(Find { name, object, form: Form::Frame }, standing)
            }
            Content::List(items) => {
                let standing = if is_model(object) { Standing::Aside } else { standing };
                let names = object.attribute("names");
                for (place, item) in items.iter().enumerate() {
                    let own = name_at(names, place).filter(|own| !own.is_empty());
                    self.search(
                        item,
                        joined(&name, "$", &own.unwrap_or_else(|| format!("[[{}]]", place + 1))),
                        standing,
                    );
                }
            }
            Content::Pairs(saved) => {
                for (tag, value) in saved {
                    self.search(value, joined(&name, "$", tag), standing);
                }
            }
            Content::Slots => {
                for (tag, value) in &object.attributes {
                    self.search(value, joined(&name, "@", tag), Standing::Aside);
                }
            }
            _ => self.search_vector(object, name, standing),
        }
    }

    fn search_vector(&mut self, object: &'a Object, name: String, standing: Standing) {
        let Some(length @ 1..) = object.length() else { return };
        let is_series = object.attribute("tsp").is_some() || object.inherits("zoo");
        match object.shape().as_deref() {
            Some(&[rows, width]) => {
                self.add(Find { name, object, form: Form::Matrix([rows, width], 0) }, standing)
            }
            Some(&[rows, width, layers]) => {
                self.add(Find { name: name.clone(), object, form: Form::Array }, standing);
                for layer in 0..layers.min(MOST_TABLES + 1) {
                    let own =
                        name_at(object.names_of_side(2), layer).unwrap_or_else(|| (layer + 1).to_string());
                    let form = Form::Matrix([rows, width], layer * rows * width);
                    self.add(
                        Find { name: joined(&name, "", &format!("[,,{own}]")), object, form },
                        Standing::Aside,
                    );
                    if self.aside.len() == MOST_TABLES && !self.main.is_empty() {
                        break;
                    }
                }
            }
            Some(&[_, _, _, _] | &[_, _, _, _, _]) => {
                self.add(Find { name, object, form: Form::Array }, standing)
            }
            _ if is_series => self.add(Find { name, object, form: Form::Matrix([length, 1], 0) }, standing),
            _ => {}
        }
    }
}

impl<'a> Find<'a> {
    fn table(&self, spent: &'a mut Spent) -> Result<Table<'a>, Error> {
        match self.form {
            Form::Frame => Table::of_frame(self.object, spent),
            Form::Matrix(shape, offset) => Table::of_matrix(self.object, shape, offset, spent),
            Form::Array => Table::of_array(self.object, spent),
        }
    }

    fn shape(&self) -> [usize; 2] {
        match self.form {
            Form::Frame => [rows_of(self.object).0, self.object.items().len()],
            Form::Matrix(shape, _) => shape,
            Form::Array => [0, 0],
        }
    }

    /// Whether it holds nothing but numbers, as a table of species does.
    fn is_numeric(&self) -> bool {
        let is_plain = |column: &Object| {
            column.attribute("class").is_none()
                && matches!(
                    column.content,
                    Content::Integers(_) | Content::Doubles(_) | Content::Sequence { .. }
                )
        };
        self.form != Form::Frame || self.object.items().iter().all(is_plain)
    }
}

/// Ecologists keep species in one table, and in another, row for row, where and when each sample was taken.
fn joined_sheets(finds: &[Find], spent: &mut Spent) -> Vec<Sheet> {
    let pairs = finds.iter().flat_map(|samples| finds.iter().map(move |species| (samples, species)));
    let belong = |(samples, species): &(&Find, &Find)| {
        let ([rows, few], [as_many, more]) = (samples.shape(), species.shape());
        samples.form == Form::Frame
            && rows == as_many
            && rows > 2
            && species.is_numeric()
            && (few < more || !samples.is_numeric())
    };
    let join = |(samples, species): (&Find, &Find)| {
        let name = shortened(&format!("{} + {}", samples.name, species.name), LONGEST_NAME);
        let table = species.table(spent).and_then(|table| table.after_frame(samples.object)).ok()?;
        let mut sheet = table.into_sheet(&name);
        sheet.notices.push(tr!("The two tables are joined row by row, in the order that each has."));
        Some(Sheet { is_stored: true, standing: Standing::Joined, ..sheet })
    };
    pairs.filter(belong).take(MOST_JOINED).filter_map(join).collect()
}

pub fn sheets(saved: &Object) -> Vec<Sheet> {
    let mut finds = Finds::default();
    finds.search(saved, String::new(), Standing::Main);
    let cut_short = finds
        .is_cut_short
        .then(|| tr!("Only the file's first {most} tables are offered.", most = MOST_TABLES));
    let mut sheets: Vec<Sheet> = Vec::new();
    let mut spent = Spent::default();
    for (place, find) in finds.main.iter().chain(&finds.aside).enumerate() {
        let name = match find.name.as_str() {
            "" => "R".into(),
            name if sheets.iter().any(|earlier| earlier.name == name) => {
                format!("{}#{}", shortened(name, LONGEST_NAME - 4), place + 1)
            }
            name => name.into(),
        };
        let mut sheet = match find.table(&mut spent) {
            Ok(table) => table.into_sheet(&name),
            Err(error) => Sheet::new(&name, Err(error)),
        };
        sheet.notices.extend(cut_short.clone());
        let standing = match find.form {
            _ if place >= finds.main.len() => Standing::Aside,
            Form::Array if finds.main.iter().any(|other| other.form != Form::Array) => Standing::Joined,
            _ => Standing::Main,
        };
        sheets.push(Sheet { is_stored: true, standing, ..sheet });
    }
    sheets.extend(joined_sheets(&finds.main, &mut spent));
    sheets
}
