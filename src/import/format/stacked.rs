//! Sheets with the same headings, one under another: a sheet for each site or year, or a list from R's `split`.

use super::book::{Sheet, Standing};

/// A larger book would take too much memory twice.
const LARGEST: usize = 20_000_000;

fn quoted_cell(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\"").replace(['\n', '\r'], " "))
}

/// A sheet's name, its line of headings, and the rest. Stored cells never break a line.
fn parts(sheet: &Sheet) -> Option<(&str, &str, &str)> {
    let text = sheet.text.as_ref().ok().filter(|_| sheet.is_stored && sheet.standing == Standing::Main)?;
    let (headings, body) = text.trim_start_matches('\n').split_once('\n')?;
    let is_words = headings.split(',').all(|cell| cell.parse::<f64>().is_err()) && headings.contains(',');
    is_words.then_some((&sheet.name, headings, body))
}

/// The most sheets that have the same headings, with their names in a first column.
pub fn of<'a>(sheets: &'a [Sheet]) -> Option<Sheet> {
    let all = Vec::from_iter(sheets.iter().filter_map(parts).take(500));
    // R writes row names, under an empty heading, only for the parts whose rows are not numbered from 1.
    let bare = |headings: &'a str| headings.strip_prefix(',').unwrap_or(headings);
    let alike = |headings: &'a str| Vec::from_iter(all.iter().filter(|each| bare(each.1) == bare(headings)));
    let most = all.iter().map(|each| alike(each.1)).max_by_key(Vec::len).filter(|most| most.len() > 1)?;
    let size = |(name, _, body): &&(&str, &str, &str)| body.len() + (name.len() + 4) * body.lines().count();
    if most.iter().map(size).sum::<usize>() > LARGEST {
        return None;
    }
    let headings = most.iter().map(|each| each.1).min_by_key(|headings| headings.len())?;
    let mut text = format!("sheet,{headings}");
    for (name, own, body) in &most {
        let name = quoted_cell(name);
        for line in body.lines().filter(|line| !line.is_empty()) {
            let end_of_row_name = if line.starts_with('"') { "\"," } else { "," };
            text.extend([
                "\n",
                &name,
                ",",
                if *own == headings { line } else { line.split_once(end_of_row_name)?.1 },
            ]);
        }
    }
    let mut sheet = Sheet::new(&format!("{} + …", crate::text::shortened(most[0].0, 60)), Ok(text));
    sheet.notices.push(tr!(
        "{count} tables with the same headings are read as one. The column “sheet” names them.",
        count = most.len()
    ));
    Some(Sheet { is_stored: true, standing: Standing::Joined, ..sheet })
}
