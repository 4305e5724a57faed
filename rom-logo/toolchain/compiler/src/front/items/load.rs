//! Fills the table of items by walking modules, and reads their files on the way.

use std::collections::HashMap;
use std::path::Path;

use syn::{Attribute, Generics, Ident, UseTree, Visibility};

use super::{Binding, Item, ItemId, Items, Kind, Meaning, Namespace};
use crate::front::source::{self, At, Features, LIBRARY};
use crate::front::{Error, Result};

const LIBRARY_FILES: &[(&str, &str)] = &[
    ("core.rs", include_str!("../../../library/core.rs")),
    ("cmp.rs", include_str!("../../../library/cmp.rs")),
    ("iter.rs", include_str!("../../../library/iter.rs")),
    ("num.rs", include_str!("../../../library/num.rs")),
    ("ops.rs", include_str!("../../../library/ops.rs")),
    ("option.rs", include_str!("../../../library/option.rs")),
    ("slice.rs", include_str!("../../../library/slice.rs")),
    ("zelva_prelude.rs", include_str!("../../../library/zelva_prelude.rs")),
];

impl Items {
    /// Loads the library, and the program whose root is the file `root`.
    pub fn load(root: &Path, features: Features) -> Result<Self> {
        let mut items = Self {
            items: Vec::new(),
            features,
            core: ItemId(0),
            prelude: ItemId(0),
            root: ItemId(0),

            associated: HashMap::new(),
            implementations: HashMap::new(),
            unindexed: Vec::new(),
            blocks: HashMap::new(),
        };
        items.core = items.add_crate("core", &Path::new(LIBRARY).join("core.rs"))?;
        items.prelude = items.add_crate("prelude", &Path::new(LIBRARY).join("zelva_prelude.rs"))?;
        items.root = items.add_crate("crate", root)?;
        items.index_implementations()?;
        Ok(items)
    }

    pub fn all(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.items.len()).map(ItemId)
    }

    /// The scope of the names in `block`, which stands in `outer`.
    pub fn block_scope(&mut self, block: &'static syn::Block, outer: ItemId) -> Result<ItemId> {
        let mut inner = block.stmts.iter().filter_map(|statement| match statement {
            syn::Stmt::Item(item) => Some(item),
            _ => None,
        });
        if inner.clone().next().is_none() {
            return Ok(outer);
        }
        if let Some(&known) = self.blocks.get(&(block as *const _)) {
            return Ok(known);
        }
        let at = At { file: self[outer].at.file, node: block };
        let scope = self.add(String::new(), Kind::Block, at, &[], None, Some(outer));
        self.blocks.insert(block, scope);
        inner.try_for_each(|item| self.add_item(item, scope, Path::new("")))?;
        self.index_implementations()?;
        Ok(scope)
    }

    fn read(&self, path: &Path) -> Result<(&'static str, &'static syn::File)> {
        let file = source::keep(path.display().to_string());
        if let Ok(name) = path.strip_prefix(LIBRARY) {
            let found = LIBRARY_FILES.iter().find(|(known, _)| name == Path::new(known));
            return Ok((file, source::parse(file, found.expect("the library is whole").1)?));
        }
        let text = std::fs::read_to_string(path)
            .map_err(|source| Error::Unreadable { path: path.into(), source })?;

        Ok((file, source::parse(file, &text)?))
    }

    fn add_crate(&mut self, name: &str, path: &Path) -> Result<ItemId> {
        let (file, tree) = self.read(path)?;
        let id = self.add(name.into(), Kind::Module, At { file, node: tree }, &[], None, None);
        let folder = path.parent().unwrap_or(Path::new(""));
        tree.items.iter().try_for_each(|item| self.add_item(item, id, folder))?;
        Ok(id)
    }

    fn add(
        &mut self,
        name: String,
        kind: Kind,
        at: At,
        attributes: &'static [Attribute],
        generics: Option<&'static Generics>,
        parent: Option<ItemId>,
    ) -> ItemId {
        let attributes = self.features.apply(attributes, at);
        let (members, names, globs) = Default::default();
        let item = Item { name, kind, at, attributes, generics, parent, members, names, globs };
        self.items.push(item);
        ItemId(self.items.len() - 1)
    }

    /// Adds an item to `parent`, and gives it its name there.
    fn declare(
        &mut self,
        parent: ItemId,
        visibility: &Visibility,
        name: &'static Ident,
        kind: Kind,
        attributes: &'static [Attribute],
        generics: Option<&'static Generics>,
    ) -> ItemId {
        let at = At { file: self[parent].at.file, node: name };
        let id = self.add(name.to_string(), kind, at, attributes, generics, Some(parent));
        if !matches!(self[parent].kind, Kind::Module | Kind::Block) {
            self.items[parent.0].members.push(id);
        }
        match self[parent].kind {
            Kind::Impl(syn::ItemImpl { trait_: Some(_), .. }) => return id,
            Kind::Impl(_) | Kind::Trait(_) => {
                self.associated.entry(name.to_string()).or_default().push(id);
                return id;
            }
            _ => {}
        }
        let namespaces: &[_] = match kind {
            Kind::Function(..) | Kind::Constant(..) | Kind::Static(..) => &[Namespace::Values],
            Kind::Struct(syn::Fields::Unit | syn::Fields::Unnamed(_)) | Kind::Variant(..) => {
                &[Namespace::Types, Namespace::Values]
            }
            _ => &[Namespace::Types],
        };
        for &namespace in namespaces {
            let private_to = self.privacy(parent, visibility);
            let binding = Binding { meaning: Meaning::Item(namespace, id), private_to };
            self.items[parent.0].names.entry(name.to_string()).or_default().push(binding);
        }
        id
    }

    fn privacy(&self, scope: ItemId, visibility: &Visibility) -> Option<ItemId> {
        match visibility {
            Visibility::Inherited => Some(self.module_of(scope)),
            Visibility::Restricted(to) if to.path.is_ident("super") => {
                self[self.module_of(scope)].parent
            }
            _ => None,
        }
    }

    fn add_item(&mut self, item: &'static syn::Item, scope: ItemId, folder: &Path) -> Result<()> {
        use syn::Item as Syntax;
        let file = self[scope].at.file;
        let at = At { file, node: item };
        let attributes = attributes_of(item);
        if !self.features.admit(file, attributes)? {
            return Ok(());
        }
        let mut declare = |visibility, name, kind, generics| {
            self.declare(scope, visibility, name, kind, attributes, generics)
        };
        match item {
            Syntax::Fn(it) => {
                let kind = Kind::Function(&it.sig, Some(&it.block));
                declare(&it.vis, &it.sig.ident, kind, Some(&it.sig.generics));
            }
            Syntax::Const(it) => {
                declare(&it.vis, &it.ident, Kind::Constant(&it.ty, Some(&it.expr)), None);
            }
            Syntax::Static(it) if matches!(it.mutability, syn::StaticMutability::Mut(_)) => {
                return at.refuse("`static mut` is outside the subset: use a `Global`");
            }
            Syntax::Static(it) => {
                declare(&it.vis, &it.ident, Kind::Static(&it.ty, &it.expr), None);
            }
            Syntax::Type(it) => {
                declare(&it.vis, &it.ident, Kind::Alias(Some(&it.ty)), Some(&it.generics));
            }
            Syntax::Struct(it) => {
                declare(&it.vis, &it.ident, Kind::Struct(&it.fields), Some(&it.generics));
            }
            Syntax::Enum(it) => {
                let id = declare(&it.vis, &it.ident, Kind::Enum, Some(&it.generics));
                let public = Visibility::Public(Default::default());
                for variant in &it.variants {
                    if self.features.admit(file, &variant.attrs)? {
                        let kind = Kind::Variant(self[id].members.len(), variant);
                        self.declare(id, &public, &variant.ident, kind, &variant.attrs, None);
                    }
                }
            }
            Syntax::Trait(it) => {
                let id = declare(&it.vis, &it.ident, Kind::Trait(it), Some(&it.generics));
                it.items.iter().try_for_each(|member| self.add_trait_member(id, member))?;
            }
            Syntax::Impl(it) => {
                let (at, generics) = (At { file, node: &it.self_ty }, Some(&it.generics));
                let id =
                    self.add(impl_name(it), Kind::Impl(it), at, attributes, generics, Some(scope));
                self.unindexed.push(id);
                it.items.iter().try_for_each(|member| self.add_impl_member(id, member))?;
            }
            Syntax::Mod(it) => {
                let id = declare(&it.vis, &it.ident, Kind::Module, None);
                self.fill_module(id, it, folder)?;
            }
            Syntax::Use(it) => self.add_imports(scope, &it.vis, Vec::new(), &it.tree),
            Syntax::ExternCrate(_) => {}
            Syntax::Macro(_) => return at.outside("a macro that makes items"),
            _ => return at.outside("this kind of item"),
        }
        Ok(())
    }

    fn fill_module(
        &mut self,
        id: ItemId,
        module: &'static syn::ItemMod,
        folder: &Path,
    ) -> Result<()> {
        let at = self[id].at;
        let given = source::attribute(&module.attrs, "path")
            .and_then(|attribute| source::string_value(&attribute.meta));
        let mut inner = folder.join(given.as_ref().unwrap_or(&self[id].name));
        let items = if let Some((_, items)) = &module.content {
            items
        } else {
            let path = if let Some(given) = given {
                let path = Path::new(at.file).with_file_name(given);
                inner = path.with_file_name("");
                path
            } else if inner.join("mod.rs").exists() {
                inner.join("mod.rs")
            } else {
                inner.with_extension("rs")
            };
            if self.ancestors(id).any(|outer| Path::new(self[outer].at.file) == path) {
                return at.refuse("this module contains itself");
            }
            let (file, tree) = self.read(&path).map_err(|error| match error {
                Error::Unreadable { .. } => at.error(error.to_string()),
                error => error,
            })?;
            self.items[id.0].at = At { file, node: tree };
            if !self.features.admit(file, &tree.attrs)? {
                return Ok(());
            }
            &tree.items
        };
        items.iter().try_for_each(|item| self.add_item(item, id, &inner))
    }

    fn add_trait_member(&mut self, owner: ItemId, member: &'static syn::TraitItem) -> Result<()> {
        let (name, kind, attributes, generics) = match member {
            syn::TraitItem::Fn(it) => {
                let kind = Kind::Function(&it.sig, it.default.as_ref());
                (&it.sig.ident, kind, &it.attrs, Some(&it.sig.generics))
            }
            syn::TraitItem::Const(it) => {
                let value = it.default.as_ref().map(|(_, value)| value);
                (&it.ident, Kind::Constant(&it.ty, value), &it.attrs, None)
            }
            syn::TraitItem::Type(it) => (&it.ident, Kind::Alias(None), &it.attrs, None),
            _ => return At { node: member, ..self[owner].at }.outside("this kind of item"),
        };
        if self.features.admit(self[owner].at.file, attributes)? {
            self.declare(owner, &Visibility::Inherited, name, kind, attributes, generics);
        }
        Ok(())
    }

    fn add_impl_member(&mut self, owner: ItemId, member: &'static syn::ImplItem) -> Result<()> {
        let (name, kind, attributes, generics) = match member {
            syn::ImplItem::Fn(it) => {
                let kind = Kind::Function(&it.sig, Some(&it.block));
                (&it.sig.ident, kind, &it.attrs, Some(&it.sig.generics))
            }
            syn::ImplItem::Const(it) => {
                (&it.ident, Kind::Constant(&it.ty, Some(&it.expr)), &it.attrs, None)
            }
            syn::ImplItem::Type(it) => (&it.ident, Kind::Alias(Some(&it.ty)), &it.attrs, None),
            _ => return At { node: member, ..self[owner].at }.outside("this kind of item"),
        };
        if self.features.admit(self[owner].at.file, attributes)? {
            self.declare(owner, &Visibility::Inherited, name, kind, attributes, generics);
        }
        Ok(())
    }

    fn add_imports(
        &mut self,
        scope: ItemId,
        seen: &Visibility,
        mut path: Vec<String>,
        tree: &UseTree,
    ) {
        let private_to = self.privacy(scope, seen);
        let (last, name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_imports(scope, seen, path, &step.tree);
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_imports(scope, seen, path.clone(), tree);
                }
                return;
            }
            UseTree::Glob(_) => {
                let glob = Binding { meaning: Meaning::Import(path), private_to };
                return self.items[scope.0].globs.push(glob);
            }
            UseTree::Name(it) => (&it.ident, None),
            UseTree::Rename(it) => (&it.ident, Some(it.rename.to_string())),
        };
        if last != "self" || path.is_empty() {
            path.push(last.to_string());
        }
        let name = name.unwrap_or_else(|| path[path.len() - 1].clone());
        let binding = Binding { meaning: Meaning::Import(path), private_to };
        self.items[scope.0].names.entry(name).or_default().push(binding);
    }

    fn index_implementations(&mut self) -> Result<()> {
        for id in std::mem::take(&mut self.unindexed) {
            if let Some(implemented) = self.trait_of(id)? {
                // Whatever contains the type would be cloned by copying, and pass the method by.
                if implemented == self.library("clone::Clone") && !self.in_library(id) {
                    return self[id]
                        .at
                        .refuse("an `impl Clone` is outside the subset: derive `Clone`");
                }
                self.implementations.entry(implemented).or_default().push(id);
            }
        }
        Ok(())
    }
}

fn impl_name(implementation: &syn::ItemImpl) -> String {
    match &*implementation.self_ty {
        syn::Type::Path(it) => it.path.segments.last().map(|last| last.ident.to_string()),
        _ => None,
    }
    .unwrap_or_else(|| "impl".into())
}

fn attributes_of(item: &syn::Item) -> &[Attribute] {
    use syn::Item::*;
    match item {
        Const(it) => &it.attrs,
        Enum(it) => &it.attrs,
        Fn(it) => &it.attrs,
        ForeignMod(it) => &it.attrs,
        Impl(it) => &it.attrs,
        Macro(it) => &it.attrs,
        Mod(it) => &it.attrs,
        Static(it) => &it.attrs,
        Struct(it) => &it.attrs,
        Trait(it) => &it.attrs,
        Type(it) => &it.attrs,
        Union(it) => &it.attrs,
        Use(it) => &it.attrs,
        _ => &[],
    }
}
