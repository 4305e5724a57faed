//! What a name means in a scope. Imports are followed when they are asked for, not beforehand.

use syn::Attribute;

use super::Result;
use super::items::{Binding, ItemId, Items, Kind, Meaning, Namespace};
use super::source::{self, LIBRARY};

/// The look-ups that are under way, so that imports which go round in a circle find nothing.
type Trail<'a> = Vec<(ItemId, &'a str, Namespace)>;

impl Items {
    /// The item, and then whatever it stands in, outwards.
    pub fn ancestors(&self, id: ItemId) -> impl Iterator<Item = ItemId> {
        std::iter::successors(Some(id), |&inner| self[inner].parent)
    }

    pub fn module_of(&self, id: ItemId) -> ItemId {
        let is_module = |&outer: &ItemId| matches!(self[outer].kind, Kind::Module);
        self.ancestors(id).find(is_module).expect("a crate is a module")
    }

    /// The module or block whose names an item uses.
    pub fn scope_of(&self, id: ItemId) -> ItemId {
        let is_scope = |&outer: &ItemId| matches!(self[outer].kind, Kind::Module | Kind::Block);
        self.ancestors(id).find(is_scope).expect("a crate is a module")
    }

    /// The enum, trait or `impl` of which the item is a member.
    pub fn owner(&self, id: ItemId) -> Option<ItemId> {
        let owns =
            |&it: &ItemId| matches!(self[it].kind, Kind::Enum | Kind::Trait(_) | Kind::Impl(_));
        self[id].parent.filter(owns)
    }

    pub fn member(&self, owner: ItemId, name: &str) -> Option<ItemId> {
        self[owner].members.iter().copied().find(|&member| self[member].name == name)
    }

    pub fn in_library(&self, id: ItemId) -> bool {
        self[id].at.file.starts_with(LIBRARY)
    }

    /// An item of `core` that the compiler itself needs.
    pub fn library(&self, path: &str) -> ItemId {
        path.split("::").fold(self.core, |scope, name| {
            self.member(scope, name)
                .or_else(|| self.inside(scope, name, Namespace::Types, scope))
                .or_else(|| self.inside(scope, name, Namespace::Values, scope))
                .unwrap_or_else(|| panic!("the library has {path}"))
        })
    }

    /// An attribute of the item, or of its `impl`.
    pub fn attribute(&self, id: ItemId, name: &str) -> Option<&'static Attribute> {
        let mut holders = [id].into_iter().chain(self.owner(id));
        holders.find_map(|holder| source::attribute(self[holder].attributes, name))
    }

    pub fn derives(&self, id: ItemId, derived: &str) -> bool {
        let lists = self[id].attributes.iter().filter(|it| it.path().is_ident("derive"));
        lists
            .flat_map(|list| source::nested(&list.meta).unwrap_or_default())
            .any(|meta| source::is_named(meta.path(), derived))
    }

    /// Its path from the program's root.
    pub fn path_of(&self, id: ItemId) -> String {
        let named = self.ancestors(id).filter(|&it| it != self.root && !self[it].name.is_empty());
        let mut names: Vec<_> = named.map(|it| self[it].name.as_str()).collect();
        names.reverse();
        names.join("::")
    }

    /// The trait that an `impl` implements.
    pub fn trait_of(&self, id: ItemId) -> Result<Option<ItemId>> {
        let Kind::Impl(syn::ItemImpl { trait_: Some((_, path, _)), .. }) = self[id].kind else {
            return Ok(None);
        };
        match self.find_trait(self.scope_of(id), path) {
            None => self[id].at.outside(&format!("the trait `{}`", spelled(path))),
            found => Ok(found),
        }
    }

    pub fn find_trait(&self, scope: ItemId, path: &syn::Path) -> Option<ItemId> {
        let names: Vec<_> = path.segments.iter().map(|step| step.ident.to_string()).collect();
        self.follow(scope, &names, Namespace::Types, &mut Vec::new())
            .filter(|&found| matches!(self[found].kind, Kind::Trait(_)))
    }

    /// Whether code in `scope` may call the methods of a trait.
    pub fn sees_trait(&self, scope: ItemId, wanted: ItemId) -> bool {
        let sees = |name| self.lookup(scope, name, Namespace::Types) == Some(wanted);
        let unnamed = self[self.module_of(scope)].names.get("_").into_iter().flatten();
        sees(&self[wanted].name)
            || unnamed
                .filter_map(|it| self.meaning(scope, it, Namespace::Types, &mut Vec::new()))
                .any(|imported| imported == wanted)
    }

    /// What the first name of a path means.
    pub fn lookup(&self, scope: ItemId, name: &str, namespace: Namespace) -> Option<ItemId> {
        self.first(scope, name, namespace, &mut Vec::new())
    }

    /// What `module::name` means to code in `viewer`.
    pub fn inside(
        &self,
        module: ItemId,
        name: &str,
        namespace: Namespace,
        viewer: ItemId,
    ) -> Option<ItemId> {
        self.search(module, name, namespace, viewer, &mut Vec::new())
    }

    fn first<'a>(
        &'a self,
        scope: ItemId,
        name: &'a str,
        namespace: Namespace,
        trail: &mut Trail<'a>,
    ) -> Option<ItemId> {
        let module = self.module_of(scope);
        for outer in self.ancestors(scope) {
            if let Some(found) = self.search(outer, name, namespace, scope, trail) {
                return Some(found);
            }
            if outer == module {
                break;
            }
        }
        match (name, namespace) {
            ("self", Namespace::Types) => Some(module),
            ("crate", Namespace::Types) => self.ancestors(module).last(),
            ("core" | "std", Namespace::Types) => Some(self.core),
            ("zelva_prelude", Namespace::Types) => Some(self.prelude),
            _ => {
                let prelude =
                    self.search(self.core, "prelude", Namespace::Types, self.core, trail)?;
                self.search(prelude, name, namespace, scope, trail)
            }
        }
    }

    fn search<'a>(
        &'a self,
        scope: ItemId,
        name: &'a str,
        namespace: Namespace,
        viewer: ItemId,
        trail: &mut Trail<'a>,
    ) -> Option<ItemId> {
        if name == "super" {
            return self[self.module_of(scope)].parent.map(|outer| self.module_of(outer));
        }
        if trail.contains(&(scope, name, namespace)) {
            return None;
        }
        trail.push((scope, name, namespace));
        let is_visible = |binding: &Binding| {
            binding.private_to.is_none_or(|to| self.ancestors(viewer).any(|outer| outer == to))
        };
        let mut bindings = self[scope].names.get(name).into_iter().flatten();
        let named = bindings.find_map(|it| Some((it, self.meaning(scope, it, namespace, trail)?)));
        let found = match named {
            Some((binding, found)) => is_visible(binding).then_some(found),
            None => self[scope].globs.iter().filter(|glob| is_visible(glob)).find_map(|glob| {
                let module = self.meaning(scope, glob, Namespace::Types, trail)?;
                let found = self.search(module, name, namespace, scope, trail)?;
                // A glob passes a name on no further than the name itself is visible.
                (viewer == scope || self.search(module, name, namespace, viewer, trail).is_some())
                    .then_some(found)
            }),
        };
        trail.pop();
        found
    }

    fn meaning<'a>(
        &'a self,
        scope: ItemId,
        binding: &'a Binding,
        namespace: Namespace,
        trail: &mut Trail<'a>,
    ) -> Option<ItemId> {
        match &binding.meaning {
            &Meaning::Item(declared, id) => (declared == namespace).then_some(id),
            Meaning::Import(path) => self.follow(scope, path, namespace, trail),
        }
    }

    fn follow<'a>(
        &'a self,
        scope: ItemId,
        path: &'a [String],
        namespace: Namespace,
        trail: &mut Trail<'a>,
    ) -> Option<ItemId> {
        match path.split_last()? {
            (name, []) => self.first(scope, name, namespace, trail),
            (name, before) => {
                let module = self.follow(scope, before, Namespace::Types, trail)?;
                self.search(module, name, namespace, scope, trail)
            }
        }
    }
}

/// A path as a message shows it.
pub fn spelled(path: &syn::Path) -> String {
    path.segments.iter().map(|step| step.ident.to_string()).collect::<Vec<_>>().join("::")
}
