//! The table of every item of a program and of the library.

mod load;

use std::collections::HashMap;
use std::ops::Index;

use syn::{Attribute, Generics};

use super::source::{At, Features};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ItemId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Types,
    Values,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Module,
    /// A block that has items of its own.
    Block,
    Struct(&'static syn::Fields),
    Enum,
    Variant(usize, &'static syn::Variant),
    Alias(Option<&'static syn::Type>),
    Trait(&'static syn::ItemTrait),
    Impl(&'static syn::ItemImpl),
    Function(&'static syn::Signature, Option<&'static syn::Block>),
    Constant(&'static syn::Type, Option<&'static syn::Expr>),
    Static(&'static syn::Type, &'static syn::Expr),
}

pub struct Item {
    pub name: String,
    pub kind: Kind,
    pub at: At,
    pub attributes: &'static [Attribute],
    pub generics: Option<&'static Generics>,
    /// The module, block, enum, trait or `impl` that it stands in.
    pub parent: Option<ItemId>,
    /// The variants of an enum, or the items of a trait or `impl`.
    pub members: Vec<ItemId>,
    /// What a module, block or enum calls by each name.
    pub names: HashMap<String, Vec<Binding>>,
    pub globs: Vec<Binding>,
}

/// A name in a module.
#[derive(Clone)]
pub struct Binding {
    pub meaning: Meaning,
    /// The module outside which a glob does not see it.
    pub private_to: Option<ItemId>,
}

#[derive(Clone)]
pub enum Meaning {
    Item(Namespace, ItemId),
    Import(Vec<String>),
}

pub struct Items {
    items: Vec<Item>,
    pub features: Features,
    pub core: ItemId,
    pub prelude: ItemId,
    pub root: ItemId,

    /// The items of traits and of inherent `impl`s, by name.
    pub associated: HashMap<String, Vec<ItemId>>,
    /// The `impl`s of each trait.
    pub implementations: HashMap<ItemId, Vec<ItemId>>,
    unindexed: Vec<ItemId>,
    blocks: HashMap<*const syn::Block, ItemId>,
}

impl Index<ItemId> for Items {
    type Output = Item;

    fn index(&self, id: ItemId) -> &Item {
        &self.items[id.0]
    }
}
