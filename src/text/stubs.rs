//! Short forms of names that stay different from one another.

/// The start of `text`, marked as cut if it has more than `longest` characters.
pub fn shortened(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// "Andropogon gerardii" as "A. gerardii".
fn without_genus(name: &str) -> String {
    match name.split_once([' ', '_']) {
        Some((genus, rest))
            if genus.len() > 3
                && rest.len() > 3
                && genus.chars().chain(rest.chars().take(3)).all(char::is_alphabetic) =>
        {
            format!("{}. {rest}", String::from_iter(genus.chars().take(1)))
        }
        _ => name.into(),
    }
}

/// The first `head` letters, and as many of the last as fit.
fn cut_within(name: &str, longest: usize, head: usize) -> String {
    let letters = Vec::from_iter(name.chars());
    if letters.len() <= longest {
        return name.into();
    }
    String::from_iter(
        letters[..head].iter().chain(&['…']).chain(&letters[letters.len() + head + 1 - longest..]),
    )
}

/// How many of `names` differ.
fn different(names: &[String]) -> usize {
    // Collecting a set would add a sort to the first download.
    let mut seen = std::collections::BTreeSet::new();
    names.iter().filter(|&name| seen.insert(name)).count()
}

/// Each name cut to about `longest` letters, and no two alike unless the names are.
pub fn stubs(names: &[String], longest: usize) -> Vec<String> {
    // In a list of Latin names, the second words are not capitalised.
    let is_latin = |name: &String| {
        name.split([' ', '_']).nth(1).is_some_and(|word| word.starts_with(char::is_lowercase))
    };
    cut_apart(names, longest, names.iter().all(is_latin))
}

/// The same for names that are no species', such as treatments.
pub fn label_stubs(names: &[String], longest: usize) -> Vec<String> {
    cut_apart(names, longest, false)
}

fn cut_apart(names: &[String], longest: usize, is_latin: bool) -> Vec<String> {
    let longest = longest.max(4);
    if names.iter().all(|name| name.chars().count() <= longest) {
        return names.into();
    }

    let forms: [&dyn Fn(&str) -> String; 4] = [
        &|name| shortened(&if is_latin { without_genus(name) } else { name.into() }, longest),
        &|name| shortened(name, longest),
        &|name| cut_within(name, longest, longest / 2),
        &|name| cut_within(name, longest, 0),
    ];
    let mut tried = forms.iter().map(|form| Vec::from_iter(names.iter().map(|name| form(name))));
    tried.find(|stubs| different(stubs) == different(names)).unwrap_or_else(|| {
        names
            .iter()
            .zip(1..)
            .map(|(name, number)| format!("{number} {}", shortened(name, longest - 2)))
            .collect()
    })
}
