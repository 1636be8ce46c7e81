//! The model's equations, written out with one web's names and numbers.

use super::community::Community;
use crate::{
    ecology::web::Feeding,
    report::{Body, Equation, Panel, Term},
    text::{exact, rounded},
};

/// More links than this make equations that nobody reads.
const MOST_LINKS: usize = 120;

fn number(value: f64) -> String {
    exact(rounded(value, 6)).replace('-', "−")
}

/// Numbers and names, multiplied. A factor of 1 is kept, so that each of the user's values can be found.
fn product(numbers: &[f64], names: &[&str]) -> String {
    Vec::from_iter(numbers.iter().map(|&value| number(value)).chain(names.iter().map(|&name| name.into())))
        .join(" × ")
}

fn term(is_loss: bool, above: String, meaning: String) -> Term {
    Term { is_loss, above, below: String::new(), meaning }
}

struct Writer<'a>(&'a Community);

impl Writer<'_> {
    fn name(&self, species: usize) -> &str {
        &self.0.names[species]
    }

    /// A food, to the power of the Hill exponent.
    fn food(&self, link: &Feeding) -> String {
        match (self.name(link.resource), self.0.web.hill) {
            (name, 1.0) => name.into(),
            (name, 2.0) => format!("{name}²"),
            (name, 3.0) => format!("{name}³"),
            (name, hill) => format!("{name}^{}", number(hill)),
        }
    }

    /// The denominator of a consumer's feeding, or nothing if it is 1.
    fn busy(&self, consumer: usize) -> String {
        let interference = self.0.web.species[consumer].interference;
        let mut parts =
            Vec::from_iter((interference > 0.0).then(|| product(&[interference], &[self.name(consumer)])));
        let handled = self.0.web.eats.iter().filter(|link| link.consumer == consumer && link.handling > 0.0);
        parts.extend(handled.map(|link| product(&[link.attack, link.handling], &[&self.food(link)])));
        if parts.is_empty() { String::new() } else { format!("1 + {}", parts.join(" + ")) }
    }

    fn growth(&self, species: usize) -> Term {
        let (own, name) = (self.0.web.species[species], self.name(species));
        let mut above = product(&[own.r.abs()], &[name]);
        if own.k.is_finite() {
            let mut crowd = name.to_owned();
            for link in self.0.web.competes.iter().filter(|link| link.on == species) {
                let sign = if link.alpha < 0.0 { "−" } else { "+" };
                crowd += &format!(" {sign} {}", product(&[link.alpha.abs()], &[self.name(link.of)]));
            }
            let crowd = if crowd == name { crowd } else { format!("({crowd})") };
            above += &format!(" × (1 − {crowd} / {})", number(own.k));
        }
        term(own.r < 0.0, above, tr!("growth"))
    }

    fn equation(&self, species: usize) -> Equation {
        let (own, name, eats) = (self.0.web.species[species], self.name(species), &self.0.web.eats);
        let feeding = |link: &Feeding, is_loss: bool, numbers: &[f64], meaning: String| Term {
            below: self.busy(link.consumer),
            ..term(is_loss, product(numbers, &[&self.food(link), self.name(link.consumer)]), meaning)
        };
        let mut terms =
            Vec::from_iter((own.inflow > 0.0).then(|| term(false, number(own.inflow), tr!("inflow"))));
        terms.extend((own.r != 0.0).then(|| self.growth(species)));
        for link in eats.iter().filter(|link| link.consumer == species) {
            terms.push(feeding(
                link,
                false,
                &[link.efficiency, link.attack],
                tr!("eats {name}", name = self.name(link.resource)),
            ));
        }
        terms.extend((own.death > 0.0).then(|| term(true, product(&[own.death], &[name]), tr!("death"))));
        terms.extend(
            (own.crowding > 0.0)
                .then(|| term(true, product(&[own.crowding], &[&format!("{name}²")]), tr!("crowding"))),
        );
        for link in eats.iter().filter(|link| link.resource == species) {
            terms.push(feeding(
                link,
                true,
                &[link.attack],
                tr!("eaten by {name}", name = self.name(link.consumer)),
            ));
        }
        if terms.is_empty() {
            terms.push(term(false, "0".into(), tr!("no change")));
        }
        Equation { subject: name.into(), terms }
    }
}

/// `lit` is the species whose equation is written if there are too many for all.
pub fn panel(community: &Community, lit: Option<usize>) -> Panel {
    let (caption, body) = if community.size() == 0 {
        (tr!("This will fill in once the web has a species."), Body::Empty)
    } else if community.web.eats.len() > MOST_LINKS {
        let equation = lit
            .map(|species| Writer(community).equation(species))
            .filter(|equation| equation.terms.len() <= MOST_LINKS / 2);
        (
            tr!("This web has too many links to write out. Select a species for its own equation."),
            Body::Equations(equation.into_iter().collect()),
        )
    } else {
        let equations = (0..community.size()).map(|species| Writer(community).equation(species));
        (
            tr!("Each name stands for that species' abundance. Events and shocks come on top of these."),
            Body::Equations(equations.collect()),
        )
    };
    Panel::new("equations", tr!("The equations"), caption, body)
}
