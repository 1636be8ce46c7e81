//! A web given as one row for each feeding link.

use std::collections::BTreeSet;

use super::{Account, Layout, Links, Meal, Options, RATES, links::Gatherer, words::*};
use crate::{
    Choice, Doubt, Error,
    import::{Value, format::Cells, labels::label_key, profile::Header},
    text::{join_list, listed, quoted},
};

/// The headings are looked for in so many rows, and the kind of a column in so many.
const TOP: usize = 30;
const SAMPLE: usize = 2000;
/// What may divide several foods in one cell.
const DIVIDERS: [char; 3] = [',', ';', '|'];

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
        // Nor does a list have a column of numbers that is headed by one of its species.
        let heads_numbers = |column: usize| {
            !columns.contains(&column) && names.iter().any(|own| own.contains(cells.get(top, column)))
        };
        let is_matrix = cells.numbers_in(top) == 0
            && (0..cells.width(top))
                .any(|column| !cells.get(top, column).is_empty() && heads_numbers(column));
        let found = pairs.rev().max_by_key(shared).filter(|pair| is_list(pair) && !is_matrix);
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

    pub fn with_headings(cells: &'a Cells) -> Option<Self> {
        (0..cells.rows().min(TOP)).find_map(|row| Self::by_headings(cells, row))
    }

    /// The column that says what kind of link each row is.
    fn kind_column(&self) -> Option<usize> {
        self.others().find(|&column| {
            is_among(KINDS, &self.header.names[column])
                && self.sample().any(|row| self.cells.value(row, column) == Value::Text)
        })
    }

    /// Settles which end is which by one heading, as in `species, eats`, or by a verb in each row.
    fn oriented(mut self) -> Self {
        let names = self.ends.map(|end| self.header.names[end].clone());
        let has_verbs = self.kind_column().is_some_and(|column| {
            self.sample()
                .any(|row| [EATS, IS_EATEN].iter().any(|verbs| is_among(verbs, self.cells.get(row, column))))
        });
        let consumer = end_column(&names, CONSUMERS).or_else(|| Some(1 - end_column(&names, RESOURCES)?));
        if let Some(consumer) = consumer.or(has_verbs.then_some(usize::from(self.ends[1] < self.ends[0]))) {
            (self.ends, self.is_sure) = ([self.ends[consumer], self.ends[1 - consumer]], true);
        }
        self
    }

    /// The column of resources, and those that go on from it, as `prey2` does from `prey1`.
    fn food_columns(&self) -> Vec<usize> {
        let stem = |column: usize| {
            label_key(&self.header.names[column])
                .trim_end_matches(|letter: char| letter.is_numeric())
                .to_owned()
        };
        let own = stem(self.ends[1]);
        [self.ends[1]]
            .into_iter()
            .chain(self.others().filter(|&column| !own.is_empty() && stem(column) == own))
            .collect()
    }

    /// Whether cells hold several foods each. One of the parts must also stand alone somewhere, as "Leydig, 1860" does not.
    fn has_lists(&self) -> bool {
        let alone =
            BTreeSet::from_iter(self.sample().flat_map(|row| self.ends.map(|end| self.cells.get(row, end))));
        let mut lists =
            self.sample().map(|row| self.cells.get(row, self.ends[1])).filter(|cell| cell.contains(DIVIDERS));
        lists.any(|cell| {
            cell.split(DIVIDERS).any(|part| !part.trim().is_empty() && alone.contains(part.trim()))
        })
    }

    /// `None` if the cells are no list.
    pub fn find(cells: &'a Cells, options: &Options) -> Result<Option<Self>, Error> {
        let chosen = [("consumer", &options.consumer), ("resource", &options.resource)];
        let is_said = options.layout == Layout::List || chosen.iter().any(|(_, name)| !name.is_empty());
        let Some(mut list) =
            Self::with_headings(cells).or_else(|| Self::by_structure(cells, is_said).map(Self::oriented))
        else {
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

    /// The foods that a row names.
    fn foods(&self, row: usize, columns: &[usize], has_lists: bool) -> Vec<&str> {
        let cells = columns.iter().map(|&column| self.cells.get(row, column));
        let names = cells
            .flat_map(|cell| cell.split(|letter| has_lists && DIVIDERS.contains(&letter)))
            .map(str::trim);
        names.filter(|name| self.cells.parse(name) != Value::Missing && !is_among(NO_FOOD, name)).collect()
    }

    fn gather(&self, rows: &[usize], account: &mut Account) -> Result<Links, Error> {
        let (rate_columns, food_columns, has_lists) =
            (self.rate_columns(), self.food_columns(), self.has_lists());
        let (weight, kind) = (self.weight_column(&rate_columns), self.kind_column());
        let (mut gatherer, [mut zeros, mut repeats, mut unfed]) = (Gatherer::default(), [0_usize; 3]);
        let is_heading =
            |row: usize| self.ends.iter().all(|&end| self.cells.get(row, end) == self.header.names[end]);
        let is_margin =
            |row: usize| self.ends.iter().any(|&end| is_among("total totals sum", self.cells.get(row, end)));
        for &row in rows.iter().filter(|&&row| !is_heading(row) && !is_margin(row)) {
            let foods: Vec<usize> = self
                .foods(row, &food_columns, has_lists)
                .into_iter()
                .map(|name| gatherer.species(name))
                .collect::<Result<_, _>>()?;
            // A row with one name only says that the species is there.
            if self.cells.value(row, self.ends[0]) == Value::Missing {
                continue;
            }
            let (consumer, line) =
                (gatherer.species(self.cells.get(row, self.ends[0]))?, self.cells.line(row));
            let verb = kind.map_or(String::new(), |column| label_key(self.cells.get(row, column)));
            match weight.map(|column| self.cells.value(row, column)) {
                _ if NOT_FEEDING.split(' ').any(|start| verb.starts_with(start)) => unfed += 1,
                Some(Value::Number(0.0)) => zeros += 1,
                Some(Value::Number(..0.0)) => return Err(super::square::negative(line)),
                _ => {
                    let rates = self.rates(row, rate_columns)?;
                    for food in foods {
                        let ends =
                            if is_among(IS_EATEN, &verb) { [food, consumer] } else { [consumer, food] };
                        let Some(earlier) = gatherer.add(Meal { ends, rates })? else { continue };
                        repeats += 1;
                        if gatherer.links.meals[earlier].rates != rates {
                            return Err(Error::new(tr!(
                                "Line {line} repeats a link with other rates.",
                                line
                            )));
                        }
                    }
                }
            }
        }
        let heading = |column: usize| &self.header.names[column];
        let used = [&rate_columns[..], &[kind, weight.filter(|_| zeros > 0)]].concat();
        let is_unused = |column: &usize| {
            !used.contains(&Some(*column)) && !food_columns.contains(column) && *column >= self.header.shift
        };
        let unused = Vec::from_iter(self.others().filter(is_unused).map(heading));
        let lacks = |meal: &&Meal| {
            meal.rates.iter().zip(rate_columns).any(|(rate, column)| rate.is_none() && column.is_some())
        };
        let lacking = gatherer.links.meals.iter().filter(lacks).count();
        let notes = [
            (lacking > 0).then(|| tr!("Links that lack a rate take it from body size: {lacking}.", lacking)),
            has_lists.then(|| tr!("Cells with several foods are taken apart.")),
            (unfed > 0).then(|| tr!("Rows that are no feeding are left out: {unfed}.", unfed)),
            weight.filter(|_| zeros > 0).map(|column| {
                tr!(
                    "Rows with 0 under {heading} are no links: {zeros}.",
                    heading = quoted(heading(column)),
                    zeros
                )
            }),
            (repeats > 0).then(|| tr!("Repeated links count once: {repeats}.", repeats)),
            (!unused.is_empty()).then(|| tr!("Not used: {columns}.", columns = listed(unused))),
        ];
        account.notes.extend(notes.into_iter().flatten());
        Ok(gatherer.links)
    }

    fn direction(&self, links: &Links) -> Option<Doubt> {
        let [eater, food] = links.meals.first()?.ends.map(|species| quoted(&links.names[species]));
        let [consumer, resource] = self.ends.map(|column| self.header.names[column].as_str());
        let message = tr!("It is not clear who eats whom. {eater} is taken to eat {food}.", eater, food);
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
