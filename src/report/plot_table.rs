//! A figure's data as a table, for export and for readers who cannot see it.

use super::{Axis, Field, Plot, Point, Table};

/// One point of one layer.
struct Row<'a> {
    series: &'a str,
    label: &'a str,
    at: Point,
    interval: [f64; 2],
    count: Option<usize>,
}

fn with_axis(table: Table, axis: &Axis, values: impl Iterator<Item = f64>) -> Table {
    let name = |at: f64| axis.name_at(at).cloned().unwrap_or_default();
    match axis.names.is_empty() {
        true => table.number(&axis.label, values.map(|place| axis.value(place))),
        false => table.text(&axis.label, values.map(name)),
    }
}

impl Plot {
    /// The data behind the figure, one row a point or cell.
    pub fn table(&self) -> Table {
        match (&self.field, &self.network) {
            (Some(field), _) => self.cell_table(field),
            (_, Some(network)) => network.table(),
            _ => self.layer_table(),
        }
    }

    fn with_axes(&self, table: Table, points: &[Point]) -> Table {
        let table = with_axis(table, &self.x, points.iter().map(|point| point[0]));
        with_axis(table, &self.y, points.iter().map(|point| point[1]))
    }

    fn cell_table(&self, field: &Field) -> Table {
        let cells = || 0..field.values.len();
        let centres = Vec::from_iter(cells().map(|cell| field.centre(cell, &self.x, &self.y)));
        let value =
            |cell: usize| if field.counts.get(cell) == Some(&0) { f64::NAN } else { field.values[cell] };
        let mut table = self.with_axes(Table::default(), &centres);
        if field.has_values() {
            table = table.number(&field.scale.label, cells().map(value));
        }
        if !field.regions.is_empty() {
            table = table
                .text(&tr!("Note"), cells().map(|cell| field.region_name(cell).unwrap_or_default().into()));
        }
        if !field.counts.is_empty() {
            table = table.number(&tr!("Replicates"), field.counts.iter().map(|&count| count as f64));
        }
        table
    }

    fn layer_table(&self) -> Table {
        let mut rows = Vec::new();
        for layer in self.layers.iter().filter(|layer| !layer.name.is_empty()) {
            for (index, point) in layer.points.iter().enumerate() {
                let at = point.map(|value| if value.abs() == f64::MAX { f64::NAN } else { value });
                let interval = layer.intervals.get(index).copied().unwrap_or([f64::NAN; 2]);
                if at.iter().any(|value| value.is_finite()) {
                    rows.push(Row {
                        series: &layer.name,
                        label: layer.labels.get(index).map_or("", String::as_str),
                        at,
                        interval,
                        count: layer.counts.get(index).copied(),
                    });
                }
            }
        }
        let mut names = Table::default().text(&tr!("Series"), rows.iter().map(|row| row.series.into()));
        if rows.iter().any(|row| !row.label.is_empty()) {
            names = names.text(&tr!("Name"), rows.iter().map(|row| row.label.into()));
        }
        let mut table = self.with_axes(names, &Vec::from_iter(rows.iter().map(|row| row.at)));
        if rows.iter().any(|row| row.interval[0].is_finite()) {
            table = table
                .number(&tr!("Lower"), rows.iter().map(|row| row.interval[0]))
                .number(&tr!("Upper"), rows.iter().map(|row| row.interval[1]));
        }
        if rows.iter().any(|row| row.count.is_some()) {
            let counts = rows.iter().map(|row| row.count.map_or(f64::NAN, |count| count as f64));
            table = table.number(&tr!("Replicates"), counts);
        }
        table
    }
}
