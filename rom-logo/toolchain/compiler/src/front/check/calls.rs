//! Calls, method calls and closures.

use super::{Checker, borrow};
use crate::front::Result;
use crate::front::items::{Kind, Namespace};
use crate::front::source::{self, At};
use crate::front::tree::{Capture, Closure, Expr, ExprKind, Instance, LocalId};
use crate::front::types::{ClosureId, Head, Type};

impl Checker<'_> {
    pub(super) fn call(&mut self, call: &'static syn::ExprCall, expected: &Type) -> Result<Expr> {
        let at = self.at(call);
        if let syn::Expr::Path(path) = &*call.func
            && self.variable_at(path)?.is_none()
        {
            let instance = self.item_at(path.qself.as_ref(), &path.path, Namespace::Values)?;
            if !matches!(
                self.front.items[instance.item].kind,
                Kind::Constant(..) | Kind::Static(..)
            ) {
                return self.call_item(instance, Vec::new(), &call.args, expected, at);
            }
        }
        let callee = self.infer(&call.func)?;
        let callee = self.peel(callee)?;
        let signature = match callee.ty.head {
            Head::Function => callee.ty.clone(),
            Head::Closure(_) => self.known(callee.ty.inner())?,
            _ => return at.refuse(format!("`{}` cannot be called", self.show(&callee.ty))),
        };
        let (parameters, result) = signature.signature();
        let arguments = self.arguments(Vec::new(), &call.args, parameters, false, at)?;
        Ok(Expr::new(ExprKind::Apply(Box::new(callee), arguments), result.clone(), at))
    }

    /// A call of the library, with arguments that are already checked.
    pub(super) fn call_library(
        &mut self,
        path: &str,
        arguments: Vec<Expr>,
        at: At,
    ) -> Result<Expr> {
        let (instance, any) = (self.open(self.front.items.library(path)), self.table.fresh());
        self.call_item(instance, arguments, [], &any, at)
    }

    fn call_item(
        &mut self,
        instance: Instance,
        checked: Vec<Expr>,
        unchecked: impl IntoIterator<Item = &'static syn::Expr>,
        expected: &Type,
        at: At,
    ) -> Result<Expr> {
        let signature = self.type_of(&instance, at)?;
        let (parameters, result) = signature.signature();
        // Nothing coerces to these, so what is expected of the result tells about the arguments.
        if matches!(self.table.shallow(expected).head, Head::Data(_) | Head::Tuple | Head::Array)
            && !result.is_variable()
        {
            self.table.unify(result, expected);
        }
        let items = &self.front.items;
        let is_fast = items.attribute(instance.item, "inline").is_some()
            || self.front.is_native(instance.item);
        let specialises = is_fast || items.in_library(instance.item);
        let arguments = self.arguments(checked, unchecked, parameters, specialises, at)?;
        let kind = if let Kind::Function(..) = self.front.items[instance.item].kind {
            ExprKind::Call(instance, arguments)
        } else {
            let variant = self.front.variant_index(instance.item);
            ExprKind::Build {
                variant,
                fields: arguments.into_iter().enumerate().collect(),
                rest: None,
            }
        };
        Ok(Expr::new(kind, result.clone(), at))
    }

    /// Closures are checked last, when the other arguments have said what they will be given.
    ///
    /// One that captures nothing becomes a function pointer, so that many calls share one copy of
    /// a generic function, unless the callee `specialises`, as what is inlined or native does.
    fn arguments(
        &mut self,
        checked: Vec<Expr>,
        unchecked: impl IntoIterator<Item = &'static syn::Expr>,
        parameters: &[Type],
        specialises: bool,
        at: At,
    ) -> Result<Vec<Expr>> {
        let unchecked: Vec<_> = unchecked.into_iter().collect();
        if checked.len() + unchecked.len() != parameters.len() {
            return at.refuse(format!("the function takes {} arguments", parameters.len()));
        }
        let mut arguments = Vec::new();
        let mut closures = Vec::new();
        for (value, ty) in checked.into_iter().zip(parameters) {
            arguments.push(self.coerce(value, ty)?);
        }
        for (syntax, ty) in unchecked.into_iter().zip(&parameters[arguments.len()..]) {
            if self.table.is_unknown(ty) {
                self.solve()?;
            }
            arguments.push(if let syn::Expr::Closure(closure) = syntax {
                closures.push((arguments.len(), closure, ty));
                Expr::unit(at)
            } else {
                self.check(syntax, ty)?
            });
        }
        for (index, syntax, ty) in closures {
            self.solve()?;
            let closure = self.closure(syntax, ty, specialises)?;
            arguments[index] = self.coerce(closure, ty)?;
        }
        Ok(arguments)
    }

    pub(super) fn method_call(
        &mut self,
        call: &'static syn::ExprMethodCall,
        expected: &Type,
    ) -> Result<Expr> {
        let (at, name) = (self.at(&call.method), call.method.to_string());
        let mut receiver = self.infer(&call.receiver)?;
        let original = receiver.ty.clone();
        let found = loop {
            let ty = self.known(&receiver.ty)?;
            if self.table.is_unknown(&ty) {
                return at.refuse("the receiver's type must be known here: write it out");
            }
            let by_reference = |kind| matches!(receiver_of(kind), Some(syn::Type::Reference(_)));
            let by_value = |kind| receiver_of(kind).is_some() && !by_reference(kind);
            if ty.head == Head::Reference
                && let target = self.known(ty.inner())?
                && let Some(found) = self.member_of(&target, &name, at, by_reference)?
            {
                break found;
            }
            if let Some(found) = self.member_of(&ty, &name, at, by_value)? {
                break found;
            }
            if let Some(found) = self.member_of(&ty, &name, at, by_reference)? {
                let kind = self.front.items[found.item].kind;
                let is_mutable = matches!(receiver_of(kind), Some(syn::Type::Reference(it)) if it.mutability.is_some());
                receiver = self.borrow(receiver, is_mutable);
                break found;
            }
            let Some(step) = self.step_inward(&ty)? else {
                return at.refuse(format!(
                    "`{}` has no method `{name}` in the subset",
                    self.show(&original)
                ));
            };
            receiver = step.apply(receiver);
        };
        let written = match &call.turbofish {
            Some(given) => source::keep(syn::PathArguments::AngleBracketed(given.clone())),
            None => const { &syn::PathArguments::None },
        };
        let arguments =
            self.arguments_in(&self.context.clone(), found.item, found.arguments, written)?;

        self.call_item(
            Instance { item: found.item, arguments },
            vec![receiver],
            &call.args,
            expected,
            at,
        )
    }

    pub(super) fn borrow(&mut self, mut place: Expr, is_mutable: bool) -> Expr {
        if is_mutable {
            self.make_mutable(&mut place);
        }
        borrow(place, is_mutable)
    }

    /// Makes each `Index` on the way to a place that is about to change an `IndexMut`.
    pub(super) fn make_mutable(&mut self, place: &mut Expr) {
        match &mut place.kind {
            ExprKind::Field(whole, _)
            | ExprKind::Index(whole, _)
            | ExprKind::Dereference(whole)
            | ExprKind::Unsize(whole) => self.make_mutable(whole),
            ExprKind::Borrow { place, is_mutable } => {
                *is_mutable = true;
                self.make_mutable(place);
            }
            ExprKind::Call(callee, arguments)
                if callee.item == self.front.items.library("ops::Index::index") =>
            {
                callee.item = self.front.items.library("ops::IndexMut::index_mut");
                self.make_mutable(&mut arguments[0]);
            }
            ExprKind::Call(callee, arguments)
                if callee.item == self.front.items.library("slice::part") =>
            {
                self.make_mutable(&mut arguments[0]);
            }
            _ => {}
        }
    }

    pub(super) fn closure(
        &mut self,
        syntax: &'static syn::ExprClosure,
        expected: &Type,
        specialises: bool,
    ) -> Result<Expr> {
        let at = self.at(syntax);
        let inputs: Vec<_> = syntax.inputs.iter().map(|_| self.table.fresh()).collect();
        let result = match &syntax.output {
            syn::ReturnType::Type(_, ty) => self.written(ty)?,
            syn::ReturnType::Default => self.table.fresh(),
        };
        let signature = Type::function(inputs.clone(), result.clone());
        let awaited = self.awaited_signature(expected);
        match self.table.shallow(awaited.as_ref().unwrap_or(expected)).clone() {
            wanted if wanted.head == Head::Function => self.same(&signature, &wanted, at)?,
            _ => {}
        }
        let (routine, captured) = self.routine(&result, |checker| {
            let parameters = syntax.inputs.iter().zip(&inputs);
            let parameters = parameters.map(|(input, ty)| checker.pattern(input, ty));
            Ok((parameters.collect::<Result<_>>()?, checker.check(&syntax.body, &result)?))
        })?;
        let (mut captures, mut held) = (Vec::new(), Vec::new());
        for local in captured {
            let by_reference = syntax.capture.is_none() && !self.copies_well(local)?;
            let ty = self.locals[local].ty.clone();
            held.push(if by_reference { ty.reference() } else { ty });
            captures.push(Capture { local, by_reference });
        }
        let id = ClosureId { body: self.number, index: self.closures.len() };
        let ty = if captures.is_empty() && !(specialises && awaited.is_some()) {
            signature
        } else {
            Type::new(Head::Closure(id), [signature, Type::new(Head::Tuple, held)])
        };
        self.closures.push(Closure { routine, captures });
        Ok(Expr::new(ExprKind::Closure(id), ty, at))
    }

    /// Whether a copy of a local serves a closure as well as a reference would, at less cost.
    fn copies_well(&mut self, local: LocalId) -> Result<bool> {
        let ty = self.table.resolve(&self.locals[local].ty);
        Ok(match ty.head {
            _ if self.locals[local].is_mutable => false,
            Head::Reference | Head::Function => true,
            _ if ty.has_variables() => self.table.is_integer(&ty),
            _ => {
                let layout = self.front.layout(&ty, self.front.items[self.context.item].at)?;
                layout.size <= 4 && !layout.has_variables
            }
        })
    }
}

fn receiver_of(kind: Kind) -> Option<&'static syn::Type> {
    if let Kind::Function(signature, _) = kind { Some(&signature.receiver()?.ty) } else { None }
}
