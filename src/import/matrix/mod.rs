//! From cells to a square matrix, or to the reason why that takes the user's choice.

mod blocks;
mod chosen;
mod edge_list;
mod labelled;
mod meaning;
mod options;
mod reading;
mod square;
mod web;

pub use meaning::not_a_community_matrix;
pub use options::{Layout, Options, Repeats};
pub use reading::read;
pub use square::{Square, check_size};
