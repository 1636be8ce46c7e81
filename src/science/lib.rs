//! EcoStab's mathematics. It is a crate of its own so that it alone can be built for speed, and the rest for size.

pub mod ecology;
pub mod numeric;
