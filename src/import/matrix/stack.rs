//! Several matrices under one header, with a column that says which of them each row is in.

use super::{
    dividers::{self, Divider},
    paired::Pairing,
};
use crate::{
    Error,
    import::{
        Value,
        format::Cells,
        profile::{Frame, Groups, Header, select, words},
    },
    text::quoted,
};

/// Rows in which the header may stand, and by which a column is judged.
const TOP: usize = 40;

pub struct Stack {
    frame: Frame,
    header: usize,
    /// Those columns that tell the matrices apart.
    dividing: Vec<usize>,
    /// The column of the rows' names, if they are those of the header.
    side: Option<usize>,
}

fn frame_under(cells: &Cells, header: usize) -> Option<Frame> {
    let first_row = (header + 1..cells.rows()).take(TOP).find(|&row| cells.numbers_in(row) > 0)?;
    let mut frame = Frame::down(cells, &Header::at(cells, Some(header), first_row), false).ok()?;
    // Titles and notes between the matrices.
    frame.retain(|frame, row| (1..frame.names.len()).any(|column| !frame.text(row, column).is_empty()));
    (frame.rows() >= 4).then_some(frame)
}

/// A label that is merged over several rows stands in the first of them.
fn fill_merged(frame: &mut Frame, column: usize) {
    let blanks = (0..frame.rows()).filter(|&row| frame.text(row, column).is_empty()).count();
    if 2 * blanks >= frame.rows() && !frame.text(0, column).is_empty() {
        frame.fill_down(column);
    }
}

impl Stack {
    /// Where the header's names come several times each among the rows.
    pub fn by_names(cells: &Cells, pairing: &Pairing) -> Option<Self> {
        let mut frame = frame_under(cells, pairing.header)?;
        let side = Some(pairing.label_column).filter(|side| frame.columns().contains(side))?;
        let is_other = |column: &usize| *column != side && !pairing.has_species(&frame.names[*column]);
        let others = Vec::from_iter(frame.columns().filter(is_other));
        for &column in others.iter().take(TOP).chain([&side]) {
            fill_merged(&mut frame, column);
        }
        let dividing = dividers::dividing(&frame, frame.groups(side), others.into_iter());
        let is_stack = !dividing.is_empty() && frame.groups(side).repeats() >= 2;
        is_stack.then_some(Self { frame, header: pairing.header, dividing, side: Some(side) })
    }

    /// Where names do not help, but labels divide the rows into groups with one row for each column of numbers.
    pub fn by_size(cells: &Cells) -> Option<Self> {
        let header = (0..cells.rows().min(TOP)).find(|&row| cells.numbers_in(row + 1) >= 2)?;
        let mut frame = frame_under(cells, header).filter(|_| cells.numbers_in(header) == 0)?;
        let is_label = |&column: &usize| {
            let name = &frame.names[column];
            frame.value(0, column) == Value::Text || words::is_time_name(name) || words::PLOT.name(name)
        };
        let labels = Vec::from_iter(frame.columns().filter(is_label));
        let size = Some(frame.names.len() - labels.len()).filter(|&size| size >= 2 && labels.len() <= TOP)?;
        labels.iter().for_each(|&column| fill_merged(&mut frame, column));
        let is_whole = |groups: &Groups| groups.size_range().iter().all(|rows| rows.is_multiple_of(size));
        let (mut matrices, mut dividing) = (Groups::single(frame.rows()), Vec::new());
        for column in labels {
            let split = matrices.crossed(frame.groups(column));
            if split.count() > matrices.count() && is_whole(&split) {
                dividing.push(column);
                matrices = split;
            }
        }
        let is_stack = !dividing.is_empty() && matrices.size_range() == [size; 2];
        is_stack.then_some(Self { frame, header, dividing, side: None })
    }

    pub fn dividers(&self, filters: &[String]) -> Vec<Divider> {
        dividers::described(&self.frame, &self.dividing, filters)
    }

    /// The columns that are no part of any matrix: the dividers, other words for them, and R's row numbers.
    fn describing(&self) -> Vec<usize> {
        let frame = &self.frame;
        let matrices = frame.groups_of(&self.dividing);
        let is_text = |column: &usize| frame.value(0, *column) == Value::Text;
        let is_synonym =
            |&column: &usize| Some(column) != self.side && matrices.fixes(|row| frame.text(row, column));
        let has_row_numbers = self.side > Some(0) && frame.names[0] == "#1" && !is_text(&0);
        let synonyms = frame.columns().filter(is_text).take(TOP).filter(is_synonym);
        synonyms.chain(self.dividing.iter().copied()).chain(has_row_numbers.then_some(0)).collect()
    }

    /// The header and the rows of the one matrix that `filters` ask for, and a note that says which it is.
    pub fn chosen(mut self, filters: &[String]) -> Result<(Cells, String), Error> {
        let describing = self.describing();
        select(&mut self.frame, filters)?;
        let Self { frame, header, dividing, .. } = self;
        if let Some(&column) = dividing.iter().find(|&&column| frame.groups(column).count() > 1) {
            let divider = Divider::new(&frame, column, filters);
            let problem =
                tr!("The table holds a matrix for each {name}: choose one.", name = quoted(&divider.name));
            return Err(divider.offered_in(Error::new(problem)));
        }
        let level = |&column: &usize| format!("{} {}", frame.names[column], quoted(frame.text(0, column)));
        let note = tr!("The rows of {which}.", which = Vec::from_iter(dividing.iter().map(level)).join(", "));
        // R writes a header that is one field short.
        let corner = vec![""; frame.names.len() - frame.cells.width(header)];
        let names = corner.into_iter().chain(frame.cells.row(header)).collect();
        let record = |row: usize| {
            (frame.line(row), Vec::from_iter(frame.columns().map(|column| frame.text(row, column))))
        };
        let mut lines = vec![(frame.cells.line(header), names)];
        lines.extend((0..frame.rows()).map(record));
        for (_, cells) in &mut lines {
            describing.iter().for_each(|&column| cells[column] = "");
        }
        Ok((frame.cells.rewritten(&lines)?, note))
    }
}
