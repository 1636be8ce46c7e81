//! A data frame, a matrix or a time series, as columns of cells.

use super::{
    columns::{Column, element},
    object::{Content, Object},
};
use crate::{
    Error,
    import::{
        format::{book::Sheet, unpack::sheet_text::SheetText},
        limits::{LARGEST_BOOK, MOST_CELLS, MOST_COLUMNS, MOST_ROWS, too_many_rows},
    },
    text::{listed, shortened},
};

/// What a file's tables have taken so far. A few bytes can claim a huge sequence, so the limits are on them all.
#[derive(Default)]
pub struct Spent {
    cells: usize,
    bytes: usize,
}

pub struct Table<'a> {
    rows: usize,
    columns: Vec<Column<'a>>,
    /// Columns that hold no plain values.
    left_out: Vec<String>,
    /// How many of the first columns came from a table of samples.
    described: usize,
    spent: &'a mut Spent,
}

/// The name of an item, a row or a column, if `names` has one for it.
pub fn name_at(names: Option<&Object>, at: usize) -> Option<String> {
    Some(shortened(&element(names?, at)?, 1000))
}

/// How many rows a data frame has, and their names unless those only count them.
pub fn rows_of(frame: &Object) -> (usize, Option<&Object>) {
    let Some(names) = frame.attribute("row.names") else {
        return (frame.items().first().and_then(Object::length).unwrap_or(0), None);
    };
    match &names.content {
        // R's shorthand for 1 to n is NA, and then n or −n.
        Content::Integers(pair) if pair.len() == 2 && names.number(0).is_none() => {
            (pair[1].unsigned_abs() as usize, None)
        }
        _ => (names.length().unwrap_or(0), Some(names)),
    }
}

impl<'a> Table<'a> {
    fn new(rows: usize, spent: &'a mut Spent) -> Result<Self, Error> {
        if rows > MOST_ROWS {
            return Err(too_many_rows());
        }
        Ok(Self { rows, columns: Vec::new(), left_out: Vec::new(), described: 0, spent })
    }

    pub fn of_frame(frame: &'a Object, spent: &'a mut Spent) -> Result<Self, Error> {
        let (rows, names) = rows_of(frame);
        let mut table = Self::new(rows, spent)?;
        table.make_room()?;
        let is_counted =
            |names: &Object| (0..rows).all(|row| name_at(Some(names), row) == Some((row + 1).to_string()));
        table.columns.extend(
            names.filter(|names| !is_counted(names)).and_then(|names| Column::whole("", names, rows)),
        );
        table.add_frame(frame, "")?;
        Ok(table)
    }

    /// The matrix of `rows` by `width` that starts at `offset` in `array`.
    pub fn of_matrix(
        array: &'a Object,
        [rows, width]: [usize; 2],
        offset: usize,
        spent: &'a mut Spent,
    ) -> Result<Self, Error> {
        let mut table = Self::new(rows, spent)?;
        table.make_room()?;
        let names = || Column::whole("", array.names_of_side(0)?, rows);
        table.columns.extend(Column::times_of(array, rows).or_else(names));
        for column in 0..width {
            table.make_room()?;
            let name = name_at(array.names_of_side(1), column).unwrap_or_else(|| format!("V{}", column + 1));
            table.add(Column::part(&name, array, offset + column * rows, rows), name);
        }
        Ok(table)
    }

    /// As `as.data.frame.table` gives it: a column for each dimension, and one of values.
    pub fn of_array(array: &'a Object, spent: &'a mut Spent) -> Result<Self, Error> {
        let shape = array.shape().unwrap_or_default();
        let rows = shape.iter().copied().fold(1, usize::saturating_mul);
        let mut table = Self::new(rows, spent)?;
        let titles = array.attribute("dimnames").and_then(|sides| sides.attribute("names"));
        for side in 0..shape.len() {
            table.make_room()?;
            let name = name_at(titles, side)
                .filter(|name| !name.is_empty())
                .unwrap_or_else(|| format!("Var{}", side + 1));
            table.columns.push(Column::of_side(name, array, side, &shape));
        }
        table.make_room()?;
        table.add(Column::whole("value", array, rows), "value".into());
        Ok(table)
    }

    /// Puts the columns of a data frame with as many rows before its own.
    pub fn after_frame(mut self, frame: &'a Object) -> Result<Self, Error> {
        // Row names that only one of the two has stay at the front.
        let names = usize::from(self.columns.first().is_some_and(|column| column.name.is_empty()));
        let own = self.columns.split_off(names);
        self.add_frame(frame, "")?;
        self.described = self.columns.len();
        self.columns.extend(own);
        Ok(self)
    }

    /// Counts one more column against the limits, before any work is done on it.
    fn make_room(&mut self) -> Result<(), Error> {
        let width = self.columns.len() + self.left_out.len();
        self.spent.cells = self.spent.cells.saturating_add(self.rows + 1);
        if width >= MOST_COLUMNS {
            Err(Error::new(tr!("The table has more than the limit of {most} columns.", most = MOST_COLUMNS)))
        } else if self.spent.cells > MOST_CELLS {
            Err(Error::new(tr!(
                "The file's tables come to more than the limit of {most} cells. Save this one alone, or a part of it.",
                most = MOST_CELLS
            )))
        } else {
            Ok(())
        }
    }

    fn add(&mut self, column: Option<Column<'a>>, name: String) {
        match column {
            Some(column) => self.columns.push(column),
            None => self.left_out.push(name),
        }
    }

    /// A column that is a table itself is spread out, under the names that `write.csv` would give.
    fn add_frame(&mut self, frame: &'a Object, prefix: &str) -> Result<(), Error> {
        for (place, vector) in frame.items().iter().enumerate() {
            let name = prefix.to_owned() + &name_at(frame.attribute("names"), place).unwrap_or_default();
            match vector.shape().as_deref() {
                _ if vector.inherits("data.frame") => self.add_frame(vector, &format!("{name}."))?,
                Some(&[rows, width]) if rows == self.rows && width > 1 => {
                    for column in 0..width {
                        self.make_room()?;
                        let own = name_at(vector.names_of_side(1), column)
                            .unwrap_or_else(|| (column + 1).to_string());
                        let name = format!("{name}.{own}");
                        self.add(Column::part(&name, vector, column * rows, rows), name);
                    }
                }
                _ => {
                    self.make_room()?;
                    self.add(Column::whole(&name, vector, self.rows), name);
                }
            }
        }
        Ok(())
    }

    fn csv(&self) -> Result<String, Error> {
        let mut text = SheetText::new(self.spent.bytes);
        for (place, column) in self.columns.iter().enumerate() {
            text.add(1, place, &column.name)?;
        }
        for row in 0..self.rows {
            for (place, column) in self.columns.iter().enumerate() {
                text.add(row + 2, place, &column.cell(row))?;
            }
        }
        Ok(text.finish())
    }

    pub fn into_sheet(self, name: &str) -> Sheet {
        let text = self.csv();
        self.spent.bytes = text.as_ref().map_or(LARGEST_BOOK, |text| self.spent.bytes + text.len());
        let left_out = (!self.left_out.is_empty()).then(|| {
            tr!(
                "Columns that hold neither numbers nor text were left out: {which}.",
                which = listed(&self.left_out)
            )
        });
        let of_columns = self.columns.into_iter().filter_map(|column| column.notice).take(8);
        Sheet {
            notices: left_out.into_iter().chain(of_columns).collect(),
            described: self.described,
            ..Sheet::new(name, text)
        }
    }
}
