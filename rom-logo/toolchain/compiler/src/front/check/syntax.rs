//! From the syntax of types, generics and signatures to [`Type`]s.

use quote::ToTokens;
use syn::visit::Visit;
use syn::{GenericArgument, PathArguments, TypeParamBound};

use super::Checker;
use super::generics::{Anonymous, Context, anonymous_name};
use super::goals::Goal;
use super::paths::Prefix;
use crate::front::Result;
use crate::front::items::{ItemId, Kind};
use crate::front::source::{self, At};
use crate::front::tree::Instance;
use crate::front::types::{Head, Type};

impl Checker<'_> {
    pub(super) fn context_of(&mut self, instance: &Instance) -> Result<Context> {
        let (item, arguments) = (instance.item, instance.arguments.clone());
        let (scope, parameters) = (self.front.items.scope_of(item), self.front.parameters(item));
        let mut context = Context { item, scope, parameters, arguments, self_type: None };
        let owner = self.front.items.owner(item).unwrap_or(item);
        context.self_type = match self.front.items[owner].kind {
            Kind::Impl(syntax) => Some(self.type_in(&context, &syntax.self_ty)?),
            Kind::Trait(_) => Some(context.arguments[0].clone()),
            Kind::Struct(_) | Kind::Enum => {
                Some(Type::new(Head::Data(owner), context.arguments.clone()))
            }
            _ => None,
        };
        Ok(context)
    }

    pub(super) fn at_in(&self, context: &Context, node: &'static dyn ToTokens) -> At {
        At { file: self.front.items[context.item].at.file, node }
    }

    /// A type that is written in the body.
    pub(super) fn written(&mut self, syntax: &'static syn::Type) -> Result<Type> {
        self.type_in(&self.context.clone(), syntax)
    }

    pub(super) fn type_in(
        &mut self,
        context: &Context,
        syntax: &'static syn::Type,
    ) -> Result<Type> {
        let at = self.at_in(context, syntax);
        Ok(match syntax {
            syn::Type::Paren(it) => self.type_in(context, &it.elem)?,
            syn::Type::Never(_) => Type::NEVER,
            syn::Type::Infer(_) => self.table.fresh(),
            syn::Type::Reference(it) => self.type_in(context, &it.elem)?.reference(),
            syn::Type::Slice(it) => Type::new(Head::Slice, [self.type_in(context, &it.elem)?]),
            syn::Type::Tuple(it) => Type::new(Head::Tuple, self.types_in(context, &it.elems)?),
            syn::Type::Array(it) => {
                let item = self.type_in(context, &it.elem)?;
                Type::new(Head::Array, [item, self.value_in(context, &it.len, &Type::USIZE)?])
            }
            syn::Type::BareFn(it) => {
                let inputs = self.types_in(context, it.inputs.iter().map(|input| &input.ty))?;
                Type::function(inputs, self.result_in(context, &it.output)?)
            }
            syn::Type::ImplTrait(it) => match context.parameter(&anonymous_name(it)) {
                Some((_, ty)) => ty.clone(),
                None => {
                    let hidden = self.table.fresh();
                    for bound in &it.bounds {
                        self.require(context, &hidden, bound, at)?;
                    }
                    hidden
                }
            },
            syn::Type::Path(it) => {
                match self.prefix(context, it.qself.as_ref(), &it.path, it.path.segments.len())? {
                    Prefix::Type(ty) => ty,
                    _ => return at.refuse("this is not a type"),
                }
            }
            syn::Type::TraitObject(_) => return at.outside("`dyn`"),
            syn::Type::Ptr(_) => return at.outside("a raw pointer"),
            _ => return at.outside("this kind of type"),
        })
    }

    fn types_in(
        &mut self,
        context: &Context,
        list: impl IntoIterator<Item = &'static syn::Type>,
    ) -> Result<Vec<Type>> {
        list.into_iter().map(|syntax| self.type_in(context, syntax)).collect()
    }

    fn result_in(&mut self, context: &Context, syntax: &'static syn::ReturnType) -> Result<Type> {
        match syntax {
            syn::ReturnType::Default => Ok(Type::UNIT),
            syn::ReturnType::Type(_, ty) => self.type_in(context, ty),
        }
    }

    /// An array's length, or a constant generic argument.
    pub(super) fn value_in(
        &mut self,
        context: &Context,
        syntax: &'static syn::Expr,
        ty: &Type,
    ) -> Result<Type> {
        let at = self.at_in(context, syntax);
        let value = match syntax {
            syn::Expr::Infer(_) => return Ok(self.table.fresh()),
            syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(number), .. }) => {
                number.base10_parse().map_err(|error| at.error(error.to_string()))?
            }
            _ => {
                if let syn::Expr::Path(it) = syntax
                    && let Some(name) = it.path.get_ident()
                    && let Some((_, value)) = context.parameter(&name.to_string())
                {
                    return Ok(value.clone());
                }
                // Rust lets no generic parameter into such an expression.
                let self_type = context.self_type.as_ref().map(|ty| self.table.resolve(ty));
                let self_type = self_type.filter(|ty| !ty.has_variables());
                let alone = Context {
                    scope: context.scope,
                    self_type,
                    ..Context::default_in(context.item)
                };
                if let Some(&known) = self.front.known_values.get(&(syntax as *const _)) {
                    known
                } else {
                    let value = self.front.nested(at, |front| {
                        let body =
                            Checker::within(front, alone).constant(syntax, Some(ty.clone()))?;
                        front.number_of(&body)
                    })?;
                    *self.front.known_values.entry(syntax).or_insert(value)
                }
            }
        };
        if *ty == Type::USIZE && value > u16::MAX.into() {
            return at.refuse(format!("{value} does not fit a `usize` of 16 bits"));
        }
        Ok(Type::plain(Head::Value(value)))
    }

    /// The generic arguments of `item`: first the `known` ones, then those that are `written`.
    pub(super) fn arguments_in(
        &mut self,
        context: &Context,
        item: ItemId,
        mut known: Vec<Type>,
        written: &'static PathArguments,
    ) -> Result<Vec<Type>> {
        let mut written = angled(written).filter(|argument| {
            matches!(argument, GenericArgument::Type(_) | GenericArgument::Const(_))
        });
        let parameters = self.front.parameters(item);
        for parameter in parameters.iter().skip(known.len()) {
            let declaration = Context {
                scope: self.front.items.scope_of(item),
                parameters: parameters.clone(),
                arguments: known.clone(),
                ..Context::default_in(item)
            };
            let value_type = parameter.value_type.map(|ty| self.type_in(&declaration, ty));
            known.push(match (written.next(), value_type.transpose()?, parameter.default) {
                (Some(GenericArgument::Const(value)), Some(ty), _) => {
                    self.value_in(context, value, &ty)?
                }
                (Some(GenericArgument::Type(syn::Type::Path(it))), Some(ty), _) => {
                    let path = syn::ExprPath {
                        attrs: Vec::new(),
                        qself: it.qself.clone(),
                        path: it.path.clone(),
                    };
                    self.value_in(context, source::keep(path.into()), &ty)?
                }
                (Some(GenericArgument::Type(ty)), ..) => self.type_in(context, ty)?,
                (None, _, Some(default)) => self.type_in(&declaration, default)?,
                _ => self.table.fresh(),
            });
        }
        Ok(known)
    }

    /// Makes it a goal that `ty` meets a bound.
    pub(super) fn require(
        &mut self,
        context: &Context,
        ty: &Type,
        bound: &'static TypeParamBound,
        at: At,
    ) -> Result<()> {
        let TypeParamBound::Trait(syn::TraitBound { path, .. }) = bound else { return Ok(()) };
        let written = &path.segments[path.segments.len() - 1].arguments;
        if let PathArguments::Parenthesized(it) = written {
            let inputs = self.types_in(context, &it.inputs)?;
            let signature = Type::function(inputs, self.result_in(context, &it.output)?);
            self.goals.push((Goal::Callable { callee: ty.clone(), signature }, at));
            return Ok(());
        }
        let Some(item) = self.front.items.find_trait(context.scope, path) else {
            let name = crate::front::names::spelled(path);
            return self.at_in(context, path).outside(&format!("the trait `{name}`"));
        };
        if self.front.items.attribute(item, "marker").is_some() {
            return Ok(());
        }
        let arguments = self.arguments_in(context, item, vec![ty.clone()], written)?;
        let bound = Instance { item, arguments };
        for argument in angled(written) {
            if let GenericArgument::AssocType(it) = argument {
                let projected = self.projection(&bound, &it.ident.to_string(), at)?;
                let given = self.type_in(context, &it.ty)?;
                self.table.unify(&projected, &given);
            }
        }
        self.goals.push((Goal::Implements { bound, associated: None }, at));
        Ok(())
    }

    /// Makes goals of all the bounds on an item's generic parameters.
    pub(super) fn require_bounds(&mut self, context: &Context, at: At) -> Result<()> {
        for (parameter, ty) in context.parameters.iter().zip(&context.arguments) {
            for bound in &parameter.bounds {
                self.require(context, ty, bound, at)?;
            }
        }
        for (bounded, bounds) in self.front.where_clauses(context.item) {
            if !matches!(bounded, syn::Type::Path(it) if it.path.get_ident().is_some_and(|name| context.parameter(&name.to_string()).is_some()))
            {
                let ty = self.type_in(context, bounded)?;
                bounds.into_iter().try_for_each(|bound| self.require(context, &ty, bound, at))?;
            }
        }
        Ok(())
    }

    /// A function's type. Only `from_inside` is an `impl Trait` in its result open to inference.
    pub(super) fn signature_in(
        &mut self,
        context: &Context,
        signature: &'static syn::Signature,
        from_inside: bool,
    ) -> Result<Type> {
        let at = self.at_in(context, &signature.ident);
        if signature.asyncness.is_some() || signature.unsafety.is_some() {
            return at.outside("an `async` or `unsafe` function");
        }
        let inputs = signature.inputs.iter().map(|input| match input {
            syn::FnArg::Receiver(it) => &*it.ty,
            syn::FnArg::Typed(it) => &*it.ty,
        });
        let inputs = self.types_in(context, inputs)?;
        let mut hidden = Anonymous(Vec::new());
        hidden.visit_return_type(&signature.output);
        let result = self.result_in(context, &signature.output)?;
        if !from_inside && !hidden.0.is_empty() {
            let function = Instance { item: context.item, arguments: context.arguments.clone() };
            self.goals.push((Goal::Returns { function, result: result.clone() }, at));
        }
        Ok(Type::function(inputs, result))
    }

    /// The type of a function, constructor, constant or static that is used `at` some place.
    pub(super) fn type_of(&mut self, instance: &Instance, at: At) -> Result<Type> {
        let context = self.context_of(instance)?;
        let items = &self.front.items;
        let kind = items[instance.item].kind;
        if let Some(owner) = items.owner(instance.item)
            && let Kind::Trait(_) = items[owner].kind
        {
            let arguments = instance.arguments[..self.front.parameters(owner).len()].to_vec();
            let bound = Instance { item: owner, arguments };
            self.goals.push((Goal::Implements { bound, associated: None }, at));
        }
        match kind {
            Kind::Function(signature, _) => {
                self.require_bounds(&context, at)?;
                self.signature_in(&context, signature, false)
            }
            Kind::Constant(ty, _) | Kind::Static(ty, _) => self.type_in(&context, ty),
            Kind::Struct(_) | Kind::Variant(..) => {
                let built = context.self_type.expect("a struct or enum is its own `Self`");
                Ok(Type::function(self.field_types(instance)?, built))
            }
            _ => at.refuse("this is not a value"),
        }
    }

    pub(super) fn field_types(&mut self, instance: &Instance) -> Result<Vec<Type>> {
        let context = self.context_of(instance)?;
        let fields = self.front.field_syntax(instance.item)?;
        self.types_in(&context, fields.iter().map(|field| &field.ty))
    }

    /// The position of a field of a struct or variant.
    pub(super) fn field_index(&self, item: ItemId, member: &syn::Member) -> Result<Option<usize>> {
        let fields = self.front.field_syntax(item)?;
        Ok(match member {
            syn::Member::Named(name) => {
                fields.iter().position(|it| it.ident.as_ref() == Some(name))
            }
            syn::Member::Unnamed(it) => Some(it.index as usize)
                .filter(|&index| fields.get(index).is_some_and(|field| field.ident.is_none())),
        })
    }

    /// The function from the fields of a struct or variant to the whole.
    pub(super) fn constructor_of(&mut self, instance: &Instance, at: At) -> Result<Type> {
        let item = &self.front.items[instance.item];
        if !matches!(item.kind, Kind::Struct(_) | Kind::Variant(..)) {
            return at.refuse(format!("`{}` is not a struct or a variant", item.name));
        }
        self.type_of(instance, at)
    }
}

fn angled(arguments: &'static PathArguments) -> impl Iterator<Item = &'static GenericArgument> {
    match arguments {
        PathArguments::AngleBracketed(it) => Some(&it.args),
        _ => None,
    }
    .into_iter()
    .flatten()
}
