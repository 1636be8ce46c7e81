//! EcoStab's mathematics. It is a crate of its own so that it alone can be built for speed, and the rest for size.

#[path = "../ecology/mod.rs"]
pub mod ecology;
#[path = "../numeric/mod.rs"]
pub mod numeric;
