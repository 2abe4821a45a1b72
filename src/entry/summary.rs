//! What is kept of an entry once its pages are written: enough for the indexes and the chapter on Iseki's extension.

use super::Entry;
use crate::{
    algebra::{Subset, closure::Count},
    label::Label,
};

pub struct Summary {
    /// The positions of the properties that hold, in the algebra and in its Iseki extension.
    pub properties: Subset,
    pub extension: Option<Subset>,
    pub subalgebras: Count,
    pub ideals: Count,
    pub automorphisms: Option<Box<str>>,
    pub is_ideal_of_extension: bool,
    /// How many ideals are listed, and how many of those contain whatever is below a member.
    pub listed_ideals: u32,
    pub down_closed_ideals: u32,
    /// Kept only for the website.
    pub aliases: Box<[Label]>,
}

impl Summary {
    pub fn of(entry: &Entry) -> Self {
        let algebra = &entry.algebra;
        let down_closed =
            |set: &Subset| set.iter().all(|x| algebra.elements().all(|y| !algebra.le(y, x) || set.contains(y)));
        Self {
            properties: entry.verdicts.holding(),
            extension: entry.iseki.as_ref().map(|iseki| iseki.verdicts.holding()),
            subalgebras: entry.subalgebra_count,
            ideals: entry.ideal_count,
            automorphisms: entry.automorphisms.as_ref().map(|count| count.to_string().into()),
            is_ideal_of_extension: entry
                .iseki
                .as_ref()
                .is_some_and(|iseki| iseki.algebra.is_ideal(&algebra.elements().collect())),
            listed_ideals: entry.ideals.len() as u32,
            down_closed_ideals: entry.ideals.iter().filter(|ideal| down_closed(&ideal.elements)).count() as u32,
            aliases: Box::default(),
        }
    }
}
