//! A figure's data as a table, for export and for readers who cannot see it.

use super::{Layer, Plot};
use crate::Table;

impl Plot {
    /// The data behind the figure, one row a point or cell.
    pub fn table(&self) -> Table {
        let (mut names, mut rows) = (Vec::new(), Vec::new());
        if let Some(field) = &self.field {
            for cell in 0..field.values.len() {
                let [x, y] = field.centre(cell, &self.x, &self.y);
                names.push(field.region_name(cell).unwrap_or_default().to_owned());
                rows.push([x, y, field.values[cell], f64::NAN]);
            }
        }
        let listed = |layer: &&Layer| self.field.is_none() && !layer.name.is_empty();
        for layer in self.layers.iter().filter(listed) {
            for (index, point) in layer.points.iter().enumerate() {
                let [x, y] = point.map(|value| if value.abs() == f64::MAX { f64::NAN } else { value });
                let [lo, hi] = layer.intervals.get(index).copied().unwrap_or([f64::NAN; 2]);
                if x.is_finite() || y.is_finite() {
                    names.push(layer.name.clone());
                    rows.push([x, y, lo, hi]);
                }
            }
        }
        let column = |index: usize| rows.iter().map(move |row| row[index]);
        let with_axes = |mut table: Table| {
            for (index, axis) in [&self.x, &self.y].into_iter().enumerate() {
                let name = |at: f64| axis.names.get((at - 0.5) as usize).cloned().unwrap_or_default();
                table = match axis.names.is_empty() {
                    true => table.number(&axis.label, column(index)),
                    false => table.text(&axis.label, column(index).map(name)),
                };
            }
            table
        };
        match &self.field {
            Some(field) => {
                let table = with_axes(Table::default()).number(&field.scale.label, column(2));
                if field.regions.is_empty() { table } else { table.text(&tr!("Note"), names) }
            }
            None if column(2).any(f64::is_finite) => with_axes(Table::default().text(&tr!("Series"), names))
                .number(&tr!("Lower"), column(2))
                .number(&tr!("Upper"), column(3)),
            None => with_axes(Table::default().text(&tr!("Series"), names)),
        }
    }
}
