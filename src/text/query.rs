//! Keys, values and lists as a link spells them.

/// Joins keys and values into a link. Commas and semicolons are legal there, and stay readable.
pub fn query(pairs: &[(&str, &str)]) -> String {
    let link = form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish();
    link.replace("%2C", ",").replace("%3B", ";")
}

/// Joins users' text with commas. The separators, and `%`, are escaped within each item.
pub fn join_list(items: &[String]) -> String {
    Vec::from_iter(items.iter().map(|item| item.replace('%', "%25").replace(',', "%2C").replace(';', "%3B")))
        .join(",")
}

/// The inverse of [`join_list`].
pub fn split_list(list: &str) -> Vec<String> {
    list.split(',')
        .map(|item| item.trim().replace("%2C", ",").replace("%3B", ";").replace("%25", "%"))
        .collect()
}
