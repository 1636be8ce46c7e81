//! The text after `#` in the page's address.

use crate::Error;
pub use crate::text::{join_list, query as encode, split_list};

/// Room for a 30-species matrix at full precision, with its names.
const LONGEST_LINK: usize = 100_000;

/// The keys and values of `link`, in order.
pub fn decode(link: &str) -> Result<Vec<(String, String)>, Error> {
    if link.len() > LONGEST_LINK {
        return Err(Error::new(tr!("The link is longer than {most} characters.", most = LONGEST_LINK)));
    }
    Ok(form_urlencoded::parse(link.trim().trim_start_matches('#').as_bytes()).into_owned().collect())
}
