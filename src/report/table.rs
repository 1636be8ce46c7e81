//! Named columns of equal length, and their CSV form.

use serde::{Deserialize, Serialize};

use crate::text::exact;

/// One column of a [`Table`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Column {
    /// Numbers, with NaN where a value is undefined.
    Numbers(Vec<f64>),
    /// Names or other text.
    Text(Vec<String>),
}

/// Named columns of equal length.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    columns: Vec<(String, Column)>,
}

impl Table {
    /// Every column with its name, in order.
    pub fn columns(&self) -> impl Iterator<Item = (&str, &Column)> {
        self.columns.iter().map(|(name, column)| (name.as_str(), column))
    }

    /// The numeric column called `name`.
    pub fn numbers(&self, name: &str) -> Option<&[f64]> {
        self.columns().find_map(|column| match column {
            (found, Column::Numbers(values)) if found == name => Some(values.as_slice()),
            _ => None,
        })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        match self.columns.first() {
            Some((_, Column::Numbers(values))) => values.len(),
            Some((_, Column::Text(values))) => values.len(),
            None => 0,
        }
    }

    /// The table as CSV for Excel, R and pandas: UTF-8 with a byte-order mark, CRLF line ends and
    /// an empty field for an undefined number. Text that a spreadsheet would run as a formula gets
    /// a leading apostrophe.
    pub fn to_csv(&self) -> String {
        let mut writer =
            csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::from("\u{feff}"));
        let header = self.columns().map(|(name, _)| inert(name)).collect();
        let row = |row: usize| -> Vec<String> {
            let field = |(_, column): (&str, &Column)| match column {
                Column::Numbers(values) if values[row].is_finite() => exact(values[row]),
                Column::Numbers(_) => String::new(),
                Column::Text(values) => inert(&values[row]),
            };
            self.columns().map(field).collect()
        };
        for record in std::iter::once(header).chain((0..self.rows()).map(row)) {
            writer.write_record(&record).expect("records of equal length always fit in memory");
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }

    /// Three columns: `name`, and the same with `_lower` and `_upper`.
    pub(crate) fn intervals(self, name: &str, rows: &[crate::numeric::inference::Interval]) -> Self {
        self.number(name, rows.iter().map(|row| row.estimate))
            .number(&format!("{name}_lower"), rows.iter().map(|row| row.lower))
            .number(&format!("{name}_upper"), rows.iter().map(|row| row.upper))
    }

    #[doc(hidden)]
    pub fn with(mut self, name: &str, column: Column) -> Self {
        self.columns.push((name.to_owned(), column));
        self
    }

    /// A value may be `None`, which results give as NaN or `null`.
    pub(crate) fn number(self, name: &str, values: impl IntoIterator<Item: Into<Option<f64>>>) -> Self {
        self.with(
            name,
            Column::Numbers(values.into_iter().map(|value| value.into().unwrap_or(f64::NAN)).collect()),
        )
    }

    /// With a column of numbers for each of `columns`, taken from `rows`.
    pub(crate) fn measured<R, N: Into<Option<f64>>>(self, rows: &[R], columns: &[Measure<R, N>]) -> Self {
        columns.iter().fold(self, |table, (name, of)| table.number(name, rows.iter().map(of)))
    }

    pub(crate) fn text(self, name: &str, values: impl IntoIterator<Item = String>) -> Self {
        self.with(name, Column::Text(values.into_iter().collect()))
    }
}

/// A column's name, and how to get its value from a row.
pub(crate) type Measure<R, N = f64> = (&'static str, fn(&R) -> N);

fn inert(text: &str) -> String {
    let formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if formula { format!("'{text}") } else { text.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn csv_neutralises_formulas_but_not_negative_numbers() {
        let names = ["=1+1", "a,\"b\"", " @x"].map(String::from);
        let table = Table::default().text("-name", names).number("x", [-1.5, f64::NAN, 1e-9]);
        assert_eq!(table.to_csv(), "\u{feff}'-name,x\r\n'=1+1,-1.5\r\n\"a,\"\"b\"\"\",\r\n' @x,1e-9\r\n");
    }
}
