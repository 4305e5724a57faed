//! Patterns, with the default binding modes spelled out.

use syn::Pat;

use super::Checker;
use crate::front::Result;
use crate::front::items::{Kind, Namespace};
use crate::front::source::At;
use crate::front::tree::{Binding, Expr, ExprKind, Instance, LocalId, Pattern, PatternKind};
use crate::front::types::{Head, Type};

/// What the outer parts of a pattern hand to the inner.
#[derive(Clone, Copy)]
struct Mode {
    /// A reference was passed on the way, so names bind references.
    by_reference: bool,
    /// The locals from this one on are the pattern's own.
    first_local: LocalId,
}

impl Checker<'_> {
    /// Checks a pattern against a value of type `ty`, and makes its names visible.
    pub(super) fn pattern(&mut self, syntax: &'static Pat, ty: &Type) -> Result<Pattern> {
        self.part(syntax, ty, Mode { by_reference: false, first_local: self.locals.len() })
    }

    pub(super) fn parameter(&mut self, syntax: &'static syn::FnArg, ty: &Type) -> Result<Pattern> {
        let receiver = match syntax {
            syn::FnArg::Typed(it) => return self.pattern(&it.pat, ty),
            syn::FnArg::Receiver(it) => it,
        };
        let local =
            self.add_local(ty, receiver.reference.is_none() && receiver.mutability.is_some());
        self.visible.push(("self".into(), local));
        let kind = PatternKind::Bind { local, mode: Binding::Value, inner: None };
        Ok(Pattern { kind, ty: ty.clone() })
    }

    fn part(&mut self, syntax: &'static Pat, ty: &Type, mode: Mode) -> Result<Pattern> {
        let at = self.at(syntax);
        let kind = match syntax {
            Pat::Wild(_) | Pat::Rest(_) => PatternKind::Any,
            Pat::Paren(it) => return self.part(&it.pat, ty, mode),
            Pat::Type(it) => {
                let written = self.written(&it.ty)?;
                self.same(&written, ty, at)?;
                return self.part(&it.pat, ty, mode);
            }
            Pat::Or(it) => {
                let choices = it.cases.iter().map(|choice| self.part(choice, ty, mode));
                PatternKind::Or(choices.collect::<Result<_>>()?)
            }
            Pat::Reference(it) => {
                let target = self.table.fresh();
                self.same(&target.clone().reference(), ty, at)?;
                let inner = self.part(&it.pat, &target, Mode { by_reference: false, ..mode })?;
                PatternKind::Dereference(Box::new(inner))
            }
            Pat::Ident(it) => match self.constant_named(it) {
                None => self.name(it, ty, mode)?,
                Some(instance) => {
                    let value = self.item_value(instance, at)?;
                    return self.equal(value, ty);
                }
            },
            Pat::Lit(it) => {
                let value = self.literal(&it.lit, at)?;
                return self.equal(value, ty);
            }
            Pat::Path(it) => {
                let value = self.path(it)?;
                return self.equal(value, ty);
            }
            _ => match self.known(ty)? {
                reference if reference.head == Head::Reference => {
                    let inner =
                        self.part(syntax, reference.inner(), Mode { by_reference: true, ..mode })?;
                    PatternKind::Dereference(Box::new(inner))
                }
                ty => self.shape(syntax, &ty, mode, at)?,
            },
        };
        Ok(Pattern { kind, ty: ty.clone() })
    }

    /// The constant, unit struct or unit variant that a bare name stands for.
    fn constant_named(&mut self, syntax: &syn::PatIdent) -> Option<Instance> {
        let items = &self.front.items;
        let item =
            items.lookup(self.context.scope, &syntax.ident.to_string(), Namespace::Values)?;
        let is_constant =
            matches!(items[item].kind, Kind::Constant(..) | Kind::Struct(_) | Kind::Variant(..));
        is_constant.then(|| self.open(item))
    }

    fn name(
        &mut self,
        syntax: &'static syn::PatIdent,
        ty: &Type,
        mode: Mode,
    ) -> Result<PatternKind> {
        let by_reference = syntax.by_ref.is_some() || mode.by_reference;
        let bound = if by_reference { ty.clone().reference() } else { ty.clone() };
        let earlier = self
            .visible
            .iter()
            .rfind(|(name, local)| *local >= mode.first_local && syntax.ident == name);
        let local = if let Some(&(_, local)) = earlier {
            // Another choice of a `|` binds it too.
            self.locals[local].is_mutable = true;
            self.same(&bound, &self.locals[local].ty.clone(), self.at(syntax))?;
            local
        } else {
            let local =
                self.add_local(&bound, syntax.by_ref.is_none() && syntax.mutability.is_some());
            self.visible.push((syntax.ident.to_string(), local));
            local
        };
        let inner = syntax.subpat.as_ref().map(|(_, inner)| self.part(inner, ty, mode));
        let is_mutable = syntax.mutability.is_some();
        let mode = if by_reference { Binding::Reference { is_mutable } } else { Binding::Value };
        Ok(PatternKind::Bind { local, mode, inner: inner.transpose()?.map(Box::new) })
    }

    fn equal(&mut self, mut value: Expr, ty: &Type) -> Result<Pattern> {
        let (subject, given) = (self.known(ty)?, self.known(&value.ty)?);
        let kind = if subject.head == Head::Reference && !self.table.unify(&subject, &given) {
            if given.head == Head::Reference && self.known(subject.inner())?.head == Head::Slice {
                PatternKind::Equal(self.coerce(value, ty)?)
            } else {
                PatternKind::Dereference(Box::new(self.equal(value, subject.inner())?))
            }
        } else {
            value = self.coerce(value, ty)?;
            match value.kind {
                ExprKind::Build { variant, .. } => {
                    PatternKind::Fields { variant, fields: Vec::new() }
                }
                _ => PatternKind::Equal(value),
            }
        };
        Ok(Pattern { kind, ty: ty.clone() })
    }

    /// A pattern that looks inside a value, which is not a reference.
    fn shape(
        &mut self,
        syntax: &'static Pat,
        ty: &Type,
        mode: Mode,
        at: At,
    ) -> Result<PatternKind> {
        match syntax {
            Pat::Range(it) => {
                let mut end = |end: &'static Option<Box<syn::Expr>>| {
                    end.as_ref().map(|end| self.check(end, ty)).transpose()
                };
                let is_inclusive = matches!(it.limits, syn::RangeLimits::Closed(_));
                Ok(PatternKind::Range { low: end(&it.start)?, high: end(&it.end)?, is_inclusive })
            }
            Pat::Tuple(it) => {
                if ty.is_variable() {
                    let members: Vec<_> = it.elems.iter().map(|_| self.table.fresh()).collect();
                    self.same(&Type::new(Head::Tuple, members), ty, at)?;
                }
                let members = self.table.shallow(ty).arguments.clone();
                Ok(PatternKind::Fields {
                    variant: 0,
                    fields: self.in_order(&it.elems, &members, mode, at)?,
                })
            }
            Pat::TupleStruct(it) => {
                let instance = self.item_at(it.qself.as_ref(), &it.path, Namespace::Values)?;
                let types = self.fields_against(&instance, ty, at)?;
                let fields = self.in_order(&it.elems, &types, mode, at)?;
                Ok(PatternKind::Fields { variant: self.front.variant_index(instance.item), fields })
            }
            Pat::Struct(it) => {
                let instance = self.item_at(it.qself.as_ref(), &it.path, Namespace::Types)?;
                let types = self.fields_against(&instance, ty, at)?;
                let mut fields = Vec::new();
                for field in &it.fields {
                    if self.admits(&field.attrs)? {
                        let index = self.field_index(instance.item, &field.member)?;
                        let index = index.ok_or_else(|| at.error("there is no such field"))?;
                        fields.push((index, self.part(&field.pat, &types[index], mode)?));
                    }
                }
                Ok(PatternKind::Fields { variant: self.front.variant_index(instance.item), fields })
            }
            Pat::Slice(it) => self.row(it, ty, mode, at),
            _ => at.outside("this kind of pattern"),
        }
    }

    fn fields_against(&mut self, instance: &Instance, ty: &Type, at: At) -> Result<Vec<Type>> {
        let constructor = self.constructor_of(instance, at)?;
        let (fields, built) = constructor.signature();
        self.same(built, ty, at)?;
        Ok(fields.to_vec())
    }

    fn in_order(
        &mut self,
        parts: &'static syn::punctuated::Punctuated<Pat, syn::Token![,]>,
        types: &[Type],
        mode: Mode,
        at: At,
    ) -> Result<Vec<(usize, Pattern)>> {
        let rest = parts.iter().position(is_rest);
        if parts.len() - usize::from(rest.is_some()) > types.len() {
            return at.refuse("the pattern has too many fields");
        }
        let given = parts.iter().enumerate().filter(|(_, part)| !is_rest(part));
        given
            .map(|(index, part)| {
                let is_after = rest.is_some_and(|rest| index > rest);
                let index = if is_after { index + types.len() - parts.len() } else { index };
                Ok((index, self.part(part, &types[index], mode)?))
            })
            .collect()
    }

    fn row(
        &mut self,
        syntax: &'static syn::PatSlice,
        ty: &Type,
        mode: Mode,
        at: At,
    ) -> Result<PatternKind> {
        if ty.is_variable() {
            let array = self.table.fresh().array(syntax.elems.len());
            self.same(&array, ty, at)?;
        }
        let ty = self.table.resolve(ty);
        if !matches!(ty.head, Head::Array | Head::Slice) {
            return at.refuse(format!("`{}` is not an array or slice", self.show(&ty)));
        }
        let (mut before, mut rest, mut after) = (Vec::new(), None, Vec::new());
        for part in &syntax.elems {
            if is_rest(part) {
                let left = ty.length().map(|length| usize::from(length) + 1 - syntax.elems.len());
                let middle = left.map_or_else(|| ty.clone(), |left| ty.inner().clone().array(left));
                rest = Some(Box::new(self.part(part, &middle, mode)?));
            } else {
                let side = if rest.is_some() { &mut after } else { &mut before };
                side.push(self.part(part, ty.inner(), mode)?);
            }
        }
        Ok(PatternKind::Slice { before, rest, after })
    }
}

fn is_rest(syntax: &Pat) -> bool {
    match syntax {
        Pat::Ident(syn::PatIdent { subpat: Some((_, inner)), .. }) => is_rest(inner),
        _ => matches!(syntax, Pat::Rest(_)),
    }
}
