//! A web given as one row for each feeding link.

use std::collections::BTreeSet;

use super::{Account, Gatherer, Layout, Links, Meal, Options, RATES};
use crate::{
    Choice, Doubt, Error,
    import::{Value, format::Cells, labels::label_key, profile::Header},
    text::{join_list, listed, quoted},
};

const CONSUMERS: &str =
    "consumer con predator pred eater herbivore grazer parasite parasitoid räuber prédateur depredador";
const RESOURCES: &str = "resource res prey food host plant beute proie presa eaten";
/// What may follow either in the heading of a column of names.
const NAMINGS: &str = " s name species sp taxon taxonomy taxa node group latin latinname scientificname commonname code id number";
/// Headings under which a 0 means that there is no link.
const WEIGHTS: &str = "link links weight value freq frequency strength interaction present presence diet fraction share proportion flow";
/// Headings of a column that tells several webs apart.
const WEBS: &str =
    "web webname webid foodweb foodwebname foodwebid network networkname site location lake ecosystem year";
/// The headings are looked for in so many rows, and the kind of a column in so many.
const TOP: usize = 30;
const SAMPLE: usize = 2000;

pub struct List<'a> {
    cells: &'a Cells,
    header: Header,
    /// The columns of the consumer and the resource.
    ends: [usize; 2],
    /// Whether the headings or the user say which is which.
    is_sure: bool,
}

/// The column that names one end of a link. A name is preferred to a code.
fn end_column(names: &[String], words: &str) -> Option<usize> {
    let keys = Vec::from_iter(names.iter().map(|name| label_key(name)));
    let with = |naming: &str| {
        keys.iter().position(|key| {
            words
                .split(' ')
                .any(|word| key.strip_prefix(word) == Some(naming) || key.strip_suffix(word) == Some(naming))
        })
    };
    NAMINGS.split(' ').find_map(with)
}

fn is_among(words: &str, heading: &str) -> bool {
    let key = label_key(heading);
    words.split(' ').any(|word| word == key)
}

impl<'a> List<'a> {
    fn by_headings(cells: &'a Cells, row: usize) -> Option<Self> {
        let header = Header::at(cells, Some(row), row + 1);
        let ends = [end_column(&header.names, CONSUMERS)?, end_column(&header.names, RESOURCES)?];
        let list = Self { cells, header, ends, is_sure: true };
        // A matrix may have species called "plant" and "predator", but under them stand 0, 1 or shares.
        let holds_names = |column: usize| {
            list.sample().any(|row| {
                cells.value(row, column).number().is_none_or(|number| number > 1.0)
                    && !cells.get(row, column).is_empty()
            })
        };
        (ends[0] != ends[1] && ends.into_iter().any(holds_names)).then_some(list)
    }

    /// The two columns of names that have the most in common. Species may be numbered if there is little else.
    fn by_structure(cells: &'a Cells, is_sure: bool) -> Option<Self> {
        let widest = (0..cells.rows().min(100)).map(|row| cells.width(row)).max()?;
        let top = (0..cells.rows()).find(|&row| cells.width(row) + 1 >= widest && cells.width(row) > 1)?;
        let body = || (top + 1..cells.rows()).take(SAMPLE);
        let is_numbered = |row: usize, column: usize| {
            cells.value(row, column).number().is_some_and(|number| number.fract() == 0.0)
        };
        let columns_where = |holds: &dyn Fn(usize, usize) -> bool| {
            Vec::from_iter((0..widest.min(40)).filter(|&column| body().all(|row| holds(row, column))))
        };
        let mut columns = columns_where(&|row, column| !cells.is_number(row, column));
        columns.retain(|&column| body().any(|row| cells.value(row, column) == Value::Text));
        if columns.len() < 2 && widest <= 3 && cells.rows() - top > widest + 1 {
            columns = columns_where(&|row, column| column < 2 && is_numbered(row, column));
        }
        let names = Vec::from_iter(
            columns.iter().map(|&column| BTreeSet::from_iter(body().map(|row| cells.get(row, column)))),
        );
        let pairs = (0..columns.len())
            .flat_map(|first| (first + 1..columns.len()).map(move |second| (first, second)));
        let shared = |&(first, second): &(usize, usize)| names[first].intersection(&names[second]).count();
        // A matrix may have two columns of names beside it, but then has a column for each of its rows.
        let is_list =
            |pair: &(usize, usize)| widest <= 5 || (shared(pair) > 0 && names[pair.0].len() < body().count());
        let found = pairs.rev().max_by_key(shared).filter(is_list);
        let ends = found
            .map(|(first, second)| [columns[second], columns[first]])
            .or((is_sure && widest > 1).then_some([1, 0]))?;
        let recurs = |column: usize| {
            body().any(|row| ends.iter().any(|&end| cells.get(row, end) == cells.get(top, column)))
        };
        let has_headings =
            cells.numbers_in(top) == 0 && !ends.into_iter().any(recurs) && cells.rows() > top + 1;
        let header = Header::at(cells, has_headings.then_some(top), top + usize::from(has_headings));
        Some(Self { cells, header, ends, is_sure: false })
    }

    /// `None` if the cells are no list.
    pub fn find(cells: &'a Cells, options: &Options) -> Result<Option<Self>, Error> {
        let chosen = [("consumer", &options.consumer), ("resource", &options.resource)];
        let is_said = options.layout == Layout::List || chosen.iter().any(|(_, name)| !name.is_empty());
        let by_headings = (0..cells.rows().min(TOP)).find_map(|row| Self::by_headings(cells, row));
        let Some(mut list) = by_headings.or_else(|| Self::by_structure(cells, is_said)) else {
            return Ok(None);
        };
        for (end, (key, name)) in chosen.into_iter().enumerate().filter(|(_, (_, name))| !name.is_empty()) {
            let column = list.column(key, name)?;
            if list.ends[1 - end] == column {
                list.ends[1 - end] = list.ends[end];
            }
            (list.ends[end], list.is_sure) = (column, true);
        }
        Ok(Some(list))
    }

    fn column(&self, key: &str, name: &str) -> Result<usize, Error> {
        self.header.names.iter().position(|own| own == name).ok_or_else(|| {
            let problem = tr!(
                "the table has no column {name}. It has {names}.",
                name = quoted(name),
                names = listed(&self.header.names)
            );
            Error::at(key, problem).choice(tr!("Work it out"), &[(key, "")])
        })
    }

    fn sample(&self) -> impl Iterator<Item = usize> + use<> {
        (self.header.first_row..self.cells.rows()).take(SAMPLE)
    }

    fn others(&self) -> impl Iterator<Item = usize> + use<> {
        let ends = self.ends;
        (0..self.header.names.len()).filter(move |column| !ends.contains(column))
    }

    fn rate_columns(&self) -> [Option<usize>; 4] {
        let is_of = |rate: &str, column: usize| {
            let key = label_key(&self.header.names[column]);
            key.strip_prefix(rate).is_some_and(|rest| ["", "rate", "time"].contains(&rest))
        };
        RATES.map(|rate| self.others().find(|&column| is_of(rate, column)))
    }

    /// The column whose zeros mark pairs that are no link.
    fn weight_column(&self, rates: &[Option<usize>]) -> Option<usize> {
        let is_numeric = |column: &usize| {
            !rates.contains(&Some(*column)) && self.sample().any(|row| self.cells.is_number(row, *column))
        };
        let numeric = Vec::from_iter(self.others().filter(is_numeric));
        let is_named = |column: &usize| {
            let heading = &self.header.names[*column];
            heading.split([' ', '.', '_']).any(|word| is_among(WEIGHTS, word))
        };
        let is_row_number = |column: usize| column < self.ends[0].min(self.ends[1]);
        numeric
            .iter()
            .copied()
            .find(is_named)
            .or(numeric.first().copied().filter(|&column| numeric.len() == 1 && !is_row_number(column)))
    }

    /// The rows that have one of the values which `only` gives for each of its columns.
    fn chosen_rows(&self, only: &[String]) -> Result<Vec<usize>, Error> {
        let mut filters = Vec::new();
        for filter in only {
            let by_heading = |(column, name): (usize, &String)| {
                Some((column, filter.strip_prefix(name.as_str())?.strip_prefix(':')?))
            };
            let unknown = || {
                self.column("only", filter.split(':').next().unwrap_or_default()).map(|column| (column, ""))
            };
            filters.push(self.header.names.iter().enumerate().find_map(by_heading).map_or_else(unknown, Ok)?);
        }
        let has = |row: usize, column: usize| {
            filters.iter().any(|&(own, value)| own == column && self.cells.get(row, column) == value)
        };
        Ok((self.header.first_row..self.cells.rows())
            .filter(|&row| filters.iter().all(|&(column, _)| has(row, column)))
            .collect())
    }

    /// If a column divides the rows into several webs: its heading, and a choice for each.
    fn several_webs(&self, rows: &[usize], only: &[String]) -> Option<(String, Vec<Choice>)> {
        self.others().filter(|&column| is_among(WEBS, &self.header.names[column])).find_map(|column| {
            let heading = &self.header.names[column];
            let values = BTreeSet::from_iter(rows.iter().map(|&row| self.cells.get(row, column)));
            let choice = |value: &&str| {
                let filters = join_list(&[only, &[format!("{heading}:{value}")]].concat());
                Choice::new(tr!("Use {name}", name = quoted(value)), &[("only", &filters)])
            };
            let message = tr!(
                "The column {heading} names {count} webs.",
                heading = quoted(heading),
                count = values.len()
            );
            (values.len() > 1).then(|| (message, values.iter().take(12).map(choice).collect()))
        })
    }

    fn rates(&self, row: usize, columns: [Option<usize>; 4]) -> Result<[Option<f64>; 4], Error> {
        let mut rates = [None; 4];
        for (rate, column) in rates.iter_mut().zip(columns).filter_map(|(rate, column)| Some((rate, column?)))
        {
            *rate = match self.cells.value(row, column) {
                Value::Missing => None,
                Value::Number(number @ 0.0..=1e30) => Some(number),
                _ => {
                    let (heading, given) =
                        (quoted(&self.header.names[column]), quoted(self.cells.get(row, column)));
                    return Err(Error::new(tr!(
                        "Line {line}: {heading} is {given}, but must be a number, and not negative.",
                        line = self.cells.line(row),
                        heading,
                        given
                    )));
                }
            };
        }
        Ok(rates)
    }

    fn gather(&self, rows: &[usize], account: &mut Account) -> Result<Links, Error> {
        let rate_columns = self.rate_columns();
        let weight = self.weight_column(&rate_columns);
        let (mut gatherer, mut zeros, mut repeats) = (Gatherer::default(), 0_usize, 0_usize);
        let is_heading =
            |row: usize| self.ends.iter().all(|&end| self.cells.get(row, end) == self.header.names[end]);
        for &row in rows.iter().filter(|&&row| !is_heading(row)) {
            let mut ends = Vec::new();
            for &column in
                self.ends.iter().rev().filter(|&&column| self.cells.value(row, column) != Value::Missing)
            {
                ends.push(gatherer.species(self.cells.get(row, column))?);
            }
            // A row with one name only says that the species is there.
            let [resource, consumer] = ends[..] else { continue };
            match weight.map(|column| self.cells.value(row, column)) {
                Some(Value::Number(0.0)) => zeros += 1,
                Some(Value::Number(..0.0)) => return Err(super::square::negative(self.cells.line(row))),
                _ => {
                    let rates = self.rates(row, rate_columns)?;
                    let Some(earlier) = gatherer.add(Meal { ends: [consumer, resource], rates })? else {
                        continue;
                    };
                    repeats += 1;
                    if gatherer.links.meals[earlier].rates != rates {
                        return Err(Error::new(tr!(
                            "Line {line} repeats a link with other rates.",
                            line = self.cells.line(row)
                        )));
                    }
                }
            }
        }
        let heading = |column: usize| &self.header.names[column];
        let is_unused = |column: &usize| {
            !rate_columns.contains(&Some(*column))
                && *column >= self.header.shift
                && (zeros == 0 || Some(*column) != weight)
        };
        let unused = Vec::from_iter(self.others().filter(is_unused).map(heading));
        account.notes.extend(weight.filter(|_| zeros > 0).map(|column| {
            tr!(
                "Rows with 0 under {heading} are no links: {zeros}.",
                heading = quoted(heading(column)),
                zeros
            )
        }));
        account.notes.extend((repeats > 0).then(|| tr!("Repeated links count once: {repeats}.", repeats)));
        account
            .notes
            .extend((!unused.is_empty()).then(|| tr!("Not used: {columns}.", columns = listed(unused))));
        Ok(gatherer.links)
    }

    fn direction(&self, links: &Links) -> Option<Doubt> {
        let [eater, food] = links.meals.first()?.ends.map(|species| quoted(&links.names[species]));
        let [consumer, resource] = self.ends.map(|column| self.header.names[column].as_str());
        let message =
            tr!("The headings do not say who eats whom. {eater} is taken to eat {food}.", eater, food);
        let doubt = Doubt::new("eater", format!("{message} {}", links.foot_in_words()));
        Some(doubt.choice(
            tr!("{name} eats {other}", name = food, other = eater),
            &[("consumer", resource), ("resource", consumer)],
        ))
    }

    pub fn read(&self, options: &Options, account: &mut Account) -> Result<Links, Error> {
        account.columns = Some((self.header.names.clone(), self.ends));
        let rows = self.chosen_rows(&options.only)?;
        let several = self.several_webs(&rows, &options.only);
        let links = self.gather(&rows, account).map_err(|error| match several.clone() {
            Some((message, choices)) => error.and(&message).offering(choices),
            None => error,
        })?;
        account.doubts.extend(self.direction(&links).filter(|_| !self.is_sure));
        let pooled = |(message, choices)| {
            Doubt::new("webs", format!("{message} {}", tr!("They are taken as one."))).choices(choices)
        };
        account.doubts.extend(several.map(pooled));
        Ok(links)
    }
}
