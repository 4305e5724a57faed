//! The generic parameters of items, and what they stand for in one instance.

use std::rc::Rc;

use syn::visit::Visit;
use syn::{GenericParam, TypeParamBound};

use crate::front::items::{ItemId, Kind};
use crate::front::types::Type;
use crate::front::{Front, Result};

/// A generic parameter. A trait's first is `Self`, and each `impl Trait` among inputs is one too.
#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    pub bounds: Vec<&'static TypeParamBound>,
    pub default: Option<&'static syn::Type>,
    /// The type of a constant parameter.
    pub value_type: Option<&'static syn::Type>,
}

/// What the names in an item's syntax mean.
#[derive(Clone)]
pub struct Context {
    pub item: ItemId,
    pub scope: ItemId,
    pub parameters: Rc<[Parameter]>,
    pub arguments: Vec<Type>,
    pub self_type: Option<Type>,
}

impl Context {
    pub fn default_in(item: ItemId) -> Self {
        Self { item, scope: item, parameters: Rc::new([]), arguments: Vec::new(), self_type: None }
    }

    pub fn parameter(&self, name: &str) -> Option<(&Parameter, &Type)> {
        self.parameters.iter().zip(&self.arguments).find(|(parameter, _)| parameter.name == name)
    }
}

pub fn anonymous_name(ty: &syn::TypeImplTrait) -> String {
    format!("{ty:p}")
}

/// Collects each `impl Trait`.
pub struct Anonymous(pub Vec<&'static syn::TypeImplTrait>);

impl Visit<'static> for Anonymous {
    fn visit_type_impl_trait(&mut self, ty: &'static syn::TypeImplTrait) {
        self.0.push(ty);
        syn::visit::visit_type_impl_trait(self, ty);
    }
}

impl Front {
    /// The generic parameters of an item's owner, and then its own.
    pub fn parameters(&mut self, item: ItemId) -> Rc<[Parameter]> {
        if let Some(known) = self.known_parameters.get(&item) {
            return known.clone();
        }
        let plain = |name, bounds| Parameter { name, bounds, default: None, value_type: None };
        let owner = self.items.owner(item);
        let mut all = owner.map_or_else(Vec::new, |owner| self.parameters(owner).to_vec());
        if let Kind::Trait(_) = self.items[item].kind {
            all.push(plain("Self".into(), Vec::new()));
        }
        for parameter in self.items[item].generics.iter().flat_map(|generics| &generics.params) {
            match parameter {
                GenericParam::Lifetime(_) => {}
                GenericParam::Type(it) => all.push(Parameter {
                    default: it.default.as_ref(),
                    ..plain(it.ident.to_string(), it.bounds.iter().collect())
                }),
                GenericParam::Const(it) => all.push(Parameter {
                    value_type: Some(&it.ty),
                    ..plain(it.ident.to_string(), Vec::new())
                }),
            }
        }
        if let Kind::Function(signature, _) = self.items[item].kind {
            let mut found = Anonymous(Vec::new());
            signature.inputs.iter().for_each(|input| found.visit_fn_arg(input));
            all.extend(
                found.0.iter().map(|it| plain(anonymous_name(it), it.bounds.iter().collect())),
            );
        }
        for (bounded, bounds) in self.where_clauses(item) {
            if let syn::Type::Path(bounded) = bounded
                && let Some(it) = all.iter_mut().find(|it| bounded.path.is_ident(&it.name))
            {
                it.bounds.extend(bounds);
            }
        }
        self.known_parameters.entry(item).or_insert(all.into()).clone()
    }

    pub(super) fn where_clauses(
        &self,
        item: ItemId,
    ) -> Vec<(&'static syn::Type, Vec<&'static TypeParamBound>)> {
        let clause = self.items[item].generics.and_then(|it| it.where_clause.as_ref());
        let predicates = clause.into_iter().flat_map(|clause| &clause.predicates);
        predicates
            .filter_map(|predicate| match predicate {
                syn::WherePredicate::Type(it) => Some((&it.bounded_ty, it.bounds.iter().collect())),
                _ => None,
            })
            .collect()
    }

    /// The fields of a struct or variant that are in this build.
    pub fn field_syntax(&self, item: ItemId) -> Result<Vec<&'static syn::Field>> {
        let fields = match self.items[item].kind {
            Kind::Struct(fields) | Kind::Variant(_, syn::Variant { fields, .. }) => fields,
            _ => return Ok(Vec::new()),
        };
        let mut kept = Vec::new();
        for field in fields {
            if self.items.features.admit(self.items[item].at.file, &field.attrs)? {
                kept.push(field);
            }
        }
        Ok(kept)
    }
}
