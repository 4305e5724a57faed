//! What paths mean, and which method or associated item a name picks.

use super::Checker;
use super::generics::Context;
use crate::front::Result;
use crate::front::items::{ItemId, Kind, Namespace};
use crate::front::names::spelled;
use crate::front::source::At;
use crate::front::tree::{Expr, ExprKind, Instance};
use crate::front::types::{Head, Integer, Type};

/// What the first segments of a path mean.
pub enum Prefix {
    Module(ItemId),
    Type(Type),
    /// With `Self` as its first argument.
    Trait(Instance),
}

/// Why a member is a candidate; the best reason comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// A bound of the generic code in hand promises it.
    Promised,
    Inherent,
    ProgramTrait,
    LibraryTrait,
    TraitOutOfSight,
}

impl Checker<'_> {
    /// The meaning of the first `count` segments of a path, in the namespace of types.
    pub(super) fn prefix(
        &mut self,
        context: &Context,
        qualifier: Option<&'static syn::QSelf>,
        path: &'static syn::Path,
        count: usize,
    ) -> Result<Prefix> {
        let at = self.at_in(context, path);
        let qualified = qualifier.map(|it| self.type_in(context, &it.ty)).transpose()?;
        if count == 0 {
            return Ok(Prefix::Type(qualified.expect("only `<T>::` stands before no segment")));
        }
        let segment = &path.segments[count - 1];
        let name = segment.ident.to_string();
        let found = if count > 1 || qualifier.is_some_and(|it| it.position == 0) {
            match self.prefix(context, qualifier, path, count - 1)? {
                Prefix::Module(module) => {
                    self.front.items.inside(module, &name, Namespace::Types, context.scope)
                }
                Prefix::Trait(bound) => {
                    return self.projection(&bound, &name, at).map(Prefix::Type);
                }
                Prefix::Type(ty) => {
                    return self.associated_type(context, &ty, &name, at).map(Prefix::Type);
                }
            }
        } else if let Some((_, ty)) = context.parameter(&name) {
            return Ok(Prefix::Type(ty.clone()));
        } else if let Some(ty) = context.self_type.as_ref().filter(|_| name == "Self") {
            return Ok(Prefix::Type(ty.clone()));
        } else {
            self.front.items.lookup(context.scope, &name, Namespace::Types)
        };
        let Some(item) = found else {
            return match (name.as_str(), Integer::named(&name)) {
                (_, Some(integer)) => Ok(Prefix::Type(Type::integer(integer))),
                ("bool", _) => Ok(Prefix::Type(Type::BOOL)),
                ("str", _) => Ok(Prefix::Type(Type::plain(Head::Str))),
                _ => unknown(path, at),
            };
        };
        let kind = self.front.items[item].kind;
        let known = match kind {
            Kind::Module => return Ok(Prefix::Module(item)),
            Kind::Trait(_) if segment.arguments.is_none() => {
                let ty = qualified.unwrap_or_else(|| self.table.fresh());
                return Ok(Prefix::Trait(self.bound_on(item, &ty)));
            }
            Kind::Trait(_) => vec![qualified.unwrap_or_else(|| self.table.fresh())],
            _ => Vec::new(),
        };
        let arguments = self.arguments_in(context, item, known, &segment.arguments)?;
        Ok(match kind {
            Kind::Trait(_) => Prefix::Trait(Instance { item, arguments }),
            Kind::Alias(Some(syntax)) => {
                let inside = self.context_of(&Instance { item, arguments })?;
                Prefix::Type(self.type_in(&inside, syntax)?)
            }
            Kind::Struct(_) | Kind::Enum => Prefix::Type(Type::new(Head::Data(item), arguments)),
            _ => return at.refuse(format!("`{name}` is not a type")),
        })
    }

    fn associated_type(
        &mut self,
        context: &Context,
        ty: &Type,
        name: &str,
        at: At,
    ) -> Result<Type> {
        let items = &self.front.items;
        let owner = items.owner(context.item).unwrap_or(context.item);
        if context.self_type.as_ref() == Some(ty) {
            match (items[owner].kind, items.member(owner, name).map(|it| items[it].kind)) {
                (_, Some(Kind::Alias(Some(syntax)))) => return self.type_in(context, syntax),
                (Kind::Trait(_), Some(_)) => {
                    let arguments =
                        context.arguments[..self.front.parameters(owner).len()].to_vec();
                    return self.projection(&Instance { item: owner, arguments }, name, at);
                }
                _ => {}
            }
        }
        let declared =
            items.associated.get(name).into_iter().flatten().filter_map(|&it| items.owner(it));
        let mut traits = self.promised(context, ty)?.into_iter().chain(declared);
        let Some(item) = traits.find(|&it| items.member(it, name).is_some()) else {
            return at.refuse(format!("`{}` has no type `{name}`", self.show(ty)));
        };
        let bound =
            self.written_bound(context, item, ty)?.unwrap_or_else(|| self.bound_on(item, ty));
        self.projection(&bound, name, at)
    }

    /// The traits that the generic code of `context` knows `ty` by.
    fn promised(&self, context: &Context, ty: &Type) -> Result<Vec<ItemId>> {
        let ty = self.table.resolve(ty);
        let mut traits = Vec::new();
        for (parameter, argument) in context.parameters.iter().zip(&context.arguments) {
            if self.table.resolve(argument) == ty {
                traits.extend(self.traits_among(context.scope, parameter.bounds.iter().copied()));
                if parameter.name == "Self" {
                    let owner = self.front.items.owner(context.item).unwrap_or(context.item);
                    traits.extend(self.with_supertraits(owner));
                }
            }
        }
        Ok(traits)
    }

    /// The member called `name` that `ty` has, among those that `admits` lets through. It has the
    /// generic arguments of its owner only.
    pub(super) fn member_of(
        &mut self,
        ty: &Type,
        name: &str,
        at: At,
        admits: impl Fn(Kind) -> bool,
    ) -> Result<Option<Instance>> {
        let mut found = Vec::new();
        for member in self.front.items.associated.get(name).cloned().unwrap_or_default() {
            if admits(self.front.items[member].kind)
                && let Some(rank) = self.rank(member, ty, at)?
            {
                found.push((rank, member));
            }
        }
        found.sort_by_key(|&(rank, _)| rank);
        let item = match found[..] {
            [] => return Ok(None),
            [(best, _), (next, _), ..] if best == next && best != Rank::LibraryTrait => {
                return at.refuse(format!(
                    "it is not clear which `{name}` of `{}` this is",
                    self.show(ty)
                ));
            }
            [(_, item), ..] => item,
        };
        let owner = self.front.items.owner(item).expect("an associated item has an owner");
        let arguments = if let Kind::Trait(_) = self.front.items[owner].kind {
            let bound = self.bound_on(owner, ty);
            // With `T: Into<u16>`, `into` gives a `u16`. That is only a hint: once `T` is known
            // to be `u8`, nothing tells a `T` from any other `u8`.
            if bound.arguments.len() > 1
                && let Some(written) = self.written_bound(&self.context.clone(), owner, ty)?
            {
                self.hints.extend(bound.arguments.iter().cloned().zip(written.arguments));
            }
            bound.arguments
        } else {
            let (context, served) = self.header(owner)?;
            self.table.unify(&served[0], ty);
            context.arguments
        };
        Ok(Some(Instance { item, arguments }))
    }

    /// A trait as a bound of `context` asks it of `ty`, with the arguments that are written there.
    fn written_bound(
        &mut self,
        context: &Context,
        item: ItemId,
        ty: &Type,
    ) -> Result<Option<Instance>> {
        for (parameter, argument) in context.parameters.iter().zip(&context.arguments) {
            for promise in &parameter.bounds {
                if let syn::TypeParamBound::Trait(syn::TraitBound { path, .. }) = promise
                    && self.table.resolve(argument) == self.table.resolve(ty)
                    && self.front.items.find_trait(context.scope, path) == Some(item)
                {
                    let written = &path.segments[path.segments.len() - 1].arguments;
                    let arguments = self.arguments_in(context, item, vec![ty.clone()], written)?;
                    return Ok(Some(Instance { item, arguments }));
                }
            }
        }
        Ok(None)
    }

    fn rank(&mut self, member: ItemId, ty: &Type, at: At) -> Result<Option<Rank>> {
        let owner = self.front.items.owner(member).expect("an associated item has an owner");
        if let Kind::Impl(_) = self.front.items[owner].kind {
            if self.heads(owner)?[0] != self.table.shallow(ty).head {
                return Ok(None);
            }
            let (mark, waiting) = (self.table.mark(), self.goals.len());
            let served = self.header(owner)?.1;
            let fits = self.table.unify(&served[0], ty);
            self.table.undo(mark);
            self.goals.truncate(waiting);
            return Ok(fits.then_some(Rank::Inherent));
        }
        let bound = self.bound_on(owner, ty);
        if self.candidates(&bound, 0, at)?.is_empty() {
            return Ok(None);
        }
        let items = &self.front.items;
        Ok(Some(if self.promised(&self.context, ty)?.contains(&owner) {
            Rank::Promised
        } else if items.in_library(owner) {
            Rank::LibraryTrait
        } else if items.sees_trait(self.context.scope, owner)
            || items
                .owner(self.context.item)
                .is_some_and(|it| items.trait_of(it).is_ok_and(|it| it == Some(owner)))
        {
            Rank::ProgramTrait
        } else {
            Rank::TraitOutOfSight
        }))
    }

    /// The function, constant, static, struct or variant that a path names.
    pub(super) fn item_at(
        &mut self,
        qualifier: Option<&'static syn::QSelf>,
        path: &'static syn::Path,
        namespace: Namespace,
    ) -> Result<Instance> {
        let (context, at) = (self.context.clone(), self.at(path));
        let count = path.segments.len();
        let last = &path.segments[count - 1];
        let name = last.ident.to_string();
        let bare = |item| Instance { item, arguments: Vec::new() };
        let found = if count == 1 && qualifier.is_none() {
            self.front.items.lookup(context.scope, &name, namespace).map(bare)
        } else {
            match self.prefix(&context, qualifier, path, count - 1)? {
                Prefix::Module(module) => {
                    self.front.items.inside(module, &name, namespace, context.scope).map(bare)
                }
                Prefix::Trait(Instance { item, arguments }) => {
                    self.front.items.member(item, &name).map(|item| Instance { item, arguments })
                }
                Prefix::Type(ty) => {
                    let ty = self.known(&ty)?;
                    let variant = if let Head::Data(data) = ty.head {
                        self.front.items.member(data, &name)
                    } else {
                        None
                    };
                    match variant {
                        Some(item) if last.arguments.is_none() => {
                            Some(Instance { item, arguments: ty.arguments })
                        }
                        Some(item) => Some(bare(item)),
                        None => {
                            self.member_of(&ty, &name, at, |kind| !matches!(kind, Kind::Alias(_)))?
                        }
                    }
                }
            }
        };
        match found {
            Some(Instance { item, arguments })
                if !matches!(self.front.items[item].kind, Kind::Alias(_)) =>
            {
                Ok(Instance {
                    item,
                    arguments: self.arguments_in(&context, item, arguments, &last.arguments)?,
                })
            }
            None if name != "Self" => unknown(path, at),
            _ => match self.prefix(&context, qualifier, path, count)? {
                Prefix::Type(Type { head: Head::Data(item), arguments }) => {
                    Ok(Instance { item, arguments })
                }
                _ => at.refuse("this is not a struct"),
            },
        }
    }

    /// The local or constant parameter that a path names, if it does.
    pub(super) fn variable_at(&mut self, path: &'static syn::ExprPath) -> Result<Option<Expr>> {
        let Some(name) = path.path.get_ident().filter(|_| path.qself.is_none()) else {
            return Ok(None);
        };
        let at = self.at(path);
        if let Some(&(_, local)) = self.visible.iter().rfind(|(known, _)| name == known) {
            for enclosing in &mut self.enclosing {
                if local < enclosing.first_local && !enclosing.captured.contains(&local) {
                    enclosing.captured.push(local);
                }
            }
            return Ok(Some(self.local(local, at)));
        }
        if let Some((parameter, argument)) = self.context.parameter(&name.to_string())
            && let (Some(ty), Head::Value(value)) = (parameter.value_type, argument.head)
        {
            return Ok(Some(Expr::new(ExprKind::Number(value), self.written(ty)?, at)));
        }
        Ok(None)
    }

    /// The value of an item.
    pub(super) fn item_value(&mut self, instance: Instance, at: At) -> Result<Expr> {
        let ty = self.type_of(&instance, at)?;
        let kind = match self.front.items[instance.item].kind {
            Kind::Constant(..) => ExprKind::Constant(instance),
            Kind::Static(..) => ExprKind::Static(instance.item),
            Kind::Struct(syn::Fields::Unit)
            | Kind::Variant(_, syn::Variant { fields: syn::Fields::Unit, .. }) => {
                let variant = self.front.variant_index(instance.item);
                let kind = ExprKind::Build { variant, fields: Vec::new(), rest: None };
                return Ok(Expr::new(kind, ty.signature().1.clone(), at));
            }
            _ => ExprKind::Function(instance),
        };
        Ok(Expr::new(kind, ty, at))
    }
}

fn unknown<T>(path: &syn::Path, at: At) -> Result<T> {
    at.refuse(format!("`{}` is unknown, or outside the subset", spelled(path)))
}
