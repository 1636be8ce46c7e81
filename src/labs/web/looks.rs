//! Where each species is drawn, and with which emoji. None of it changes a result.

use super::{community::Community, sheet::Sheet};
use crate::{
    ecology::web::trophic_levels,
    numeric::statistics::{mean, sort_by_rank},
    report::Point,
    text::{exact, parse_plain, significant},
};

const HEADINGS: [&str; 4] = ["name", "icon", "x", "y"];
/// Stands for no emoji, where the name would bring one.
const NO_ICON: &str = "-";
/// The emoji that a name brings with it.
const ICONS: &str = "grass🌿 plant🌱 shrub🌳 tree🌳 moss🌱 clover🍀 flower🌼 kelp🌿 algae🌱 diatom🔷 rabbit🐇 hare🐇 fox🦊 eagle🦅 hawk🦅 \
    owl🦉 wolf🐺 lynx🐈 bear🐻 deer🦌 elk🦌 sheep🐑 vole🐁 mouse🐁 snake🐍 frog🐸 bird🐦 spider🕷 beetle🐞 snail🐌 caterpillar🐛 bee🐝 \
    cod🐟 fish🐟 perch🐟 pike🐟 shark🦈 whale🐋 orca🐋 otter🦦 crab🦀 shrimp🦐 daphnia🦐 mussel🦪 barnacle🐚 starfish⭐ urchin🟣 microbe🦠 \
    nitrogen💧 phosphorus💧 silica💧";

/// What the user has chosen for one species.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    /// Empty for none.
    pub icon: Option<String>,
    pub place: Option<Point>,
}

impl Look {
    pub fn icon(&self, name: &str) -> String {
        let name = name.to_ascii_lowercase();
        let brought = |entry: &'static str| {
            let (word, icon) = entry.split_at(entry.find(|letter: char| !letter.is_ascii())?);
            (name == word || name.strip_suffix('s') == Some(word)).then_some(icon)
        };
        self.icon
            .clone()
            .unwrap_or_else(|| ICONS.split_whitespace().find_map(brought).unwrap_or_default().into())
    }
}

/// One for each species. Whatever cannot be used is passed over, since nothing depends on it.
pub fn read(text: Option<&str>, community: &Community) -> Vec<Look> {
    let sheet = Sheet::from_link(text.unwrap_or_default());
    let mut looks = vec![Look::default(); community.size()];
    for row in 0..sheet.rows.len() {
        let Some(species) = community.find(sheet.cell(row, "name")) else { continue };
        let share = |heading: &str| Some(parse_plain(sheet.cell(row, heading))?.clamp(0.0, 100.0) / 100.0);
        let icon = match sheet.cell(row, "icon") {
            "" => None,
            NO_ICON => Some(String::new()),
            icon => Some(icon.chars().take(8).collect()),
        };
        looks[species] = Look { icon, place: share("x").zip(share("y")).map(Point::from) };
    }
    looks
}

pub fn write(looks: &[Look], community: &Community) -> String {
    let row = |(look, name): (&Look, &String)| {
        let icon = look.icon.as_deref().map_or("", |icon| if icon.is_empty() { NO_ICON } else { icon });
        let place = look.place.iter().flatten().map(|share| exact((100.0 * share).round()));
        (*look != Look::default()).then(|| [name.clone(), icon.into()].into_iter().chain(place).collect())
    };
    let rows = Vec::from_iter(looks.iter().zip(&community.names).filter_map(row));
    if rows.is_empty() { String::new() } else { Sheet::new(&HEADINGS, rows).to_link() }
}

/// The species in rows, from the lowest trophic level up. One that has nothing to eat yet waits on top.
fn rows_by_level(community: &Community, levels: &[Option<f64>]) -> Vec<Vec<usize>> {
    let size = community.size();
    let steps_a_level = if size > 12 { 2.0 } else { 4.0 };
    let height = |species: usize| match levels[species] {
        Some(level) if !community.is_hungry(species) => (level * steps_a_level).round(),
        _ => f64::MAX,
    };
    let mut order = Vec::from_iter(0..size);
    sort_by_rank(&mut order, &|species| height(species) + 1e-3 * levels[species].unwrap_or(0.0));
    // A crowded level takes several rows.
    let longest = ((if size > 30 { 2.6 } else { 1.5 } * (size as f64).sqrt()) as usize).max(4);
    let levels = order.chunk_by(|&a, &b| height(a) == height(b));
    levels
        .flat_map(|level| level.chunks(level.len().div_ceil(level.len().div_ceil(longest))))
        .map(Vec::from)
        .collect()
}

pub struct Layout {
    /// Each species'.
    pub places: Vec<Point>,
    /// Each row's mean trophic level, and its height.
    pub levels: Vec<(String, f64)>,
}

impl Layout {
    /// By trophic level, and each species above its foods.
    pub fn by_level(community: &Community) -> Self {
        let mut places = vec![[0.5; 2]; community.size()];
        if places.is_empty() {
            return Self { places, levels: Vec::new() };
        }
        let (own_levels, mut levels) = (trophic_levels(&community.web), Vec::new());
        let rows = rows_by_level(community, &own_levels);
        let mut foods = vec![Vec::new(); places.len()];
        community.web.eats.iter().for_each(|link| foods[link.consumer].push(link.resource));
        for (index, mut row) in rows.iter().cloned().enumerate() {
            let under = |species: usize| match foods[species].as_slice() {
                [] => 0.5,
                own => mean(&Vec::from_iter(own.iter().map(|&food| places[food][0]))),
            };
            sort_by_rank(&mut row, &under);
            let height = match rows.len() {
                1 => 0.4,
                2 => 0.1 + 0.7 * index as f64,
                count => index as f64 / (count - 1) as f64,
            };
            let level = mean(&Vec::from_iter(row.iter().filter_map(|&species| own_levels[species])));
            levels.push((significant(level, 2), height));
            // A tall chain zigzags, which leaves its arrows more room.
            let sway = if rows.len() > 3 && row.len() == 1 { [-0.14, 0.14][index % 2] } else { 0.0 };
            for (place, &species) in row.iter().enumerate() {
                places[species] = [(place as f64 + 0.5) / row.len() as f64 + sway, height];
            }
        }
        Self { places, levels }
    }
}
