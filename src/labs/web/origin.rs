//! The card that says where the web came from, and takes a file.

use super::{params::key, source::Source, tables::MOST_SPECIES_DRAWN};
use crate::{
    import::web::{Account, Eaters, Links, RATES},
    report::{Body, Panel, Picker, Report},
    scenario::Choose,
    study::{Data, Planned, data::raise, single::Single},
    text::sentences,
};

fn pickers(account: &Account) -> Vec<Picker> {
    let mut pickers = Vec::new();
    if let Some((headings, ends)) = &account.columns {
        for (label, end) in [(tr!("Consumers"), 0), (tr!("Resources"), 1)] {
            // Each choice states both ends, so that choosing the other end's column swaps them.
            let option = |(column, heading): (usize, &String)| {
                let mut chosen = *ends;
                chosen[1 - end] = if column == ends[1 - end] { ends[end] } else { ends[1 - end] };
                chosen[end] = column;
                let keys =
                    [(key!(consumer), headings[chosen[0]].as_str()), (key!(resource), &headings[chosen[1]])];
                (crate::Choice::new(crate::text::shortened(heading, 60), &keys), column == ends[end])
            };
            pickers.push(Picker {
                label,
                several: false,
                options: headings.iter().enumerate().take(200).map(option).collect(),
            });
        }
    }
    if let Some(eaters) = account.eaters {
        let sides = [Eaters::Columns, Eaters::Rows].map(|side| (side.value(), side.label()));
        pickers.push(Picker::menu(tr!("Consumers"), key!(eaters), sides.into_iter(), eaters.value()));
    }
    pickers
}

/// Where the rates come from.
fn convention(links: Option<&Links>) -> String {
    let is_given =
        |rate: &usize| links.is_some_and(|links| links.meals.iter().any(|meal| meal.rates[*rate].is_some()));
    let given = Vec::from_iter((0..RATES.len()).filter(is_given).map(|rate| RATES[rate]));
    match given.is_empty() {
        true => tr!(
            "The rates come from body size, which is taken from trophic level. They are a convention, and no measurement."
        ),
        false => tr!(
            "The file gives {rates}. All other rates come from body size, by a convention that is no measurement.",
            rates = given.join(", ")
        ),
    }
}

/// Also what was made of a file's columns, and where the rates come from unless they are the user's own.
fn report(source: &Source, data: &Data) -> (Report, Vec<String>) {
    let (mut report, mut account) = (Report::default(), Account::default());
    let mut panel = Panel::new("origin", tr!("Real and random webs"), String::new(), Body::Empty);
    let links = source.filed.read(data, &mut account, &mut panel.pickers, &mut report);
    panel.pickers.extend(pickers(&account));
    raise(&source.filed.table, std::mem::take(&mut account.doubts), &mut report);
    let links = links.map_err(|error| report.error = Some(error)).ok().flatten();
    let (community, _) = source.gently(links.as_ref());
    let (size, count, connectance) =
        (community.size(), community.web.eats.len(), community.web.connectance());
    report.numbers(&[("size", size as f64), ("links", count as f64), ("connectance", connectance)]);
    let rates = (!source.is_drawn()).then(|| convention(links.as_ref()));
    if source.is_drawn() {
        panel.caption =
            tr!("Drop a list of who eats whom, or an adjacency or diet matrix, of up to 300 species.");
        panel = panel.action(tr!("Make a random web"), "niche=40&hill=2".into());
    } else if size > 0 {
        panel.title = tr!("{size} species and {count} links", size, count);
        let model = (!source.filed.has_file())
            .then(|| tr!("Drawn by the niche model of Williams and Martinez (2000)."));
        let fixed = (size > MOST_SPECIES_DRAWN).then(|| {
            tr!(
                "A web of more than {most} species can be disturbed and swept, but not redrawn.",
                most = MOST_SPECIES_DRAWN
            )
        });
        panel.caption =
            sentences(account.notes.iter().cloned().map(Some).chain([model, rates.clone(), fixed]));
    }
    if size > 0 && !source.is_drawn() && source.hill == 1.0 {
        panel = panel.action(tr!("Spare rare prey: Hill exponent 2"), "hill=2".into());
    }
    if source.niche.0.is_some() && !source.filed.has_file() {
        panel = panel.action(tr!("Back to the drawing"), "niche=".into());
    }
    report.panels.push(panel);
    // The first note only names the file.
    (report, account.notes.into_iter().skip(1).chain(rates).collect())
}

/// For the page, whose card says where the rates come from.
pub fn plan_page(source: Source) -> Planned {
    Single::task(0.002, move |data| report(&source, data).0)
}

/// For `run`, where a notice says so.
pub fn plan_results(source: Source) -> Planned {
    Single::task(0.002, move |data| {
        let (mut report, notes) = report(&source, data);
        report.notices.extend(notes);
        report
    })
}
