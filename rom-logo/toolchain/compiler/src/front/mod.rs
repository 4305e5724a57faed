//! The front end: from a program's source to the [intermediate form](crate::ir).
//!
//! [`items`] reads the modules. All else is done on demand, from the roots outwards, so unused code
//! is never looked at: [`check`] turns one instance of a function into a typed [`tree`], [`lower`]
//! turns that into blocks, and [`evaluate`] runs such blocks to find the value of a constant.
//! `core` and the prelude are the files in `library/`, written in the subset.

mod attributes;
mod check;
mod evaluate;
mod gather;
mod items;
mod layout;
mod lower;
mod names;
mod source;
mod symbols;
mod tree;
mod types;

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use self::check::{Checker, Parameter};
use self::items::{ItemId, Items, Kind};
use self::source::{At, Features};
use self::symbols::Symbols;
use self::tree::{Body, Instance};
use self::types::{Head, Type};
use crate::{Options, ir};

/// How deep constants, types and inlined calls may depend on one another.
const DEEPEST: usize = 48;

/// Why a program has no intermediate form.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file cannot be read.
    #[error("{}: {source}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: std::io::Error,
    },
    /// The source is wrong, or outside the subset.
    #[error("{file}:{line}: {reason}")]
    Refused {
        /// The file's path.
        file: String,
        /// The line, counted from 1.
        line: usize,
        /// What is wrong there.
        reason: String,
    },
}

type Result<T> = std::result::Result<T, Error>;

/// Translates the program that `options` describe.
pub fn translate(options: &Options) -> Result<ir::Program> {
    let mut front = Front {
        items: Items::load(&options.root, Features(options.features.clone()))?,
        charset: options.charset,
        has_banks: options.layout.banks.is_some(),
        gatherings: Vec::new(),
        program: ir::Program::default(),
        symbols: Symbols::default(),
        bodies: Vec::new(),
        depth: 0,
        known_bodies: HashMap::new(),
        known_heads: HashMap::new(),
        known_layouts: HashMap::new(),
        known_parameters: HashMap::new(),
        known_servers: HashMap::new(),
        known_types: HashMap::new(),
        known_values: HashMap::new(),
    };
    front.declare_roots(&options.roots)?;
    front.define_all()?;
    front.fill_gatherings()?;
    Ok(front.program)
}

/// One translation, and all that it has worked out so far.
struct Front {
    items: Items,
    charset: fn(char) -> Option<u8>,
    has_banks: bool,
    gatherings: Vec<gather::Gathering>,
    program: ir::Program,
    symbols: Symbols,
    /// By number, for closures to find theirs. One that is still being checked is `None`.
    bodies: Vec<Option<Rc<Body>>>,
    depth: usize,
    known_bodies: HashMap<Instance, Rc<Body>>,
    known_heads: HashMap<ItemId, Rc<[Head]>>,
    known_layouts: HashMap<Type, Rc<layout::Layout>>,
    known_parameters: HashMap<ItemId, Rc<[Parameter]>>,
    known_servers: HashMap<Instance, Instance>,
    known_types: HashMap<Instance, Rc<Type>>,
    known_values: HashMap<*const syn::Expr, i64>,
}

impl Front {
    /// Does work on which other work waits, and which may prove to wait for itself.
    fn nested<T>(&mut self, at: At, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST {
            return at.refuse("this depends on itself, or on too long a chain of others");
        }
        self.depth += 1;
        let done = work(self);
        self.depth -= 1;
        done.map_err(|error| at.blame(error))
    }

    fn reserve_body(&mut self) -> usize {
        self.bodies.push(None);
        self.bodies.len() - 1
    }

    fn body(&mut self, instance: &Instance) -> Result<Rc<Body>> {
        if let Some(known) = self.known_bodies.get(instance) {
            return Ok(known.clone());
        }
        if instance.arguments.iter().any(|ty| ty.depth() > DEEPEST) {
            return self.items[instance.item].at.refuse("this needs itself for ever larger types");
        }
        let body = Checker::new(self, instance)?.body()?;
        self.known_bodies.insert(instance.clone(), body.clone());
        Ok(body)
    }

    /// The type of a function, constructor, constant or static.
    fn type_of(&mut self, instance: &Instance) -> Result<Rc<Type>> {
        if let Some(known) = self.known_types.get(instance) {
            return Ok(known.clone());
        }
        let ty = Rc::new(Checker::new(self, instance)?.declared_type(instance)?);
        self.known_types.insert(instance.clone(), ty.clone());
        Ok(ty)
    }

    /// For a member of a trait, the item of an `impl` that serves it; for other items, themselves.
    fn serving(&mut self, instance: Instance, at: At) -> Result<Instance> {
        let owner = self.items.owner(instance.item).map(|owner| self.items[owner].kind);
        if !matches!(owner, Some(Kind::Trait(_))) {
            return Ok(instance);
        }
        if let Some(known) = self.known_servers.get(&instance) {
            return Ok(known.clone());
        }
        let server = Checker::new(self, &instance)?.serving(&instance, at)?;
        self.known_servers.insert(instance, server.clone());
        Ok(server)
    }

    /// Which variant an item is. A struct is its own first.
    fn variant_index(&self, item: ItemId) -> usize {
        if let Kind::Variant(index, _) = self.items[item].kind { index } else { 0 }
    }
}
