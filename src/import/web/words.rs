//! The words that files of food webs use. Structure decides first, and these say which end is which.

use crate::import::labels::label_key;

pub const CONSUMERS: &str = "consumer con predator pred eater herbivore grazer parasite parasitoid räuber prédateur depredador eatenby preyof enemy enemies";
pub const RESOURCES: &str =
    "resource res prey food host plant beute proie presa eaten eats feedson preyson predatorof";
/// What may follow either in the heading of a column of names.
pub const NAMINGS: &str = " s name species sp taxon taxonomy taxa node group latin latinname scientificname commonname code id number 1";
/// Headings under which a 0 means that there is no link.
pub const WEIGHTS: &str = "link links weight value freq frequency strength interaction present presence diet fraction share proportion flow";
/// Headings of a column that tells several webs apart.
pub const WEBS: &str =
    "web webname webid foodweb foodwebname foodwebid network networkname site location lake ecosystem year";
/// What stands for the food of a producer.
pub const NO_FOOD: &str = "none nothing basal producer primaryproducer autotroph";
/// Headings of a column that says what kind of link a row is.
pub const KINDS: &str =
    "type kind interaction interactiontype interactiontypename linktype relation relationship";
/// Kinds by which the first species of a row eats the second, and by which it is eaten.
pub const EATS: &str = "eats preyson feedson grazeson consumes parasiteof parasitizes";
pub const IS_EATEN: &str = "eatenby iseatenby preyeduponby preyof hasparasite consumedby";
/// The beginnings of kinds that are no feeding.
pub const NOT_FEEDING: &str =
    "compet mutual facilit pollin commensal amensal symbio nontrophic interference dispers visit";
/// What marks a link in a matrix, in place of 1.
pub const MARKS: &str = "x y yes true ✓ ✔ + * • ×";
/// Rows and columns of a matrix that are no species.
pub const NO_SPECIES: &str = "import imports 1sum sum mass bodymass bodysize size weight biomass abundance density trophiclevel level tl";

pub fn is_among(words: &str, text: &str) -> bool {
    let key = label_key(text);
    words.split(' ').any(|word| word == key)
}
