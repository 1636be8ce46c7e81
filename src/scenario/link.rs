//! The text after `#` in the page's address.

use crate::Error;

/// Room for a 30-species matrix at full precision, with its names.
const LONGEST_LINK: usize = 100_000;

/// The keys and values of `link`, in order.
pub fn decode(link: &str) -> Result<Vec<(String, String)>, Error> {
    if link.len() > LONGEST_LINK {
        return Err(Error::new(tr!("The link is longer than {most} characters.", most = LONGEST_LINK)));
    }
    Ok(form_urlencoded::parse(link.trim().trim_start_matches('#').as_bytes()).into_owned().collect())
}

/// Joins keys and values into a link. Commas and semicolons are legal there, and stay readable.
pub fn encode(pairs: &[(&str, &str)]) -> String {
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
