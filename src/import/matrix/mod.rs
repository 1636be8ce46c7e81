//! From cells to a square matrix, or to the reason why that takes the user's choice.

mod blocks;
mod chosen;
mod dividers;
mod edge_list;
mod kept;
mod labelled;
mod meaning;
mod options;
mod paired;
mod reading;
mod square;
mod stack;
mod web;

pub use dividers::Divider;
pub use meaning::{are_shares, not_a_community_matrix};
pub use options::{Ends, Layout, Offers, Options, Repeats};
pub use reading::{read, read_offering};
pub use square::{Square, check_size};
