//! Type inference: from the syntax of one body, with its generic arguments known, to a [`Body`].
//!
//! Expressions are walked once, each with the type that its place expects. What unification cannot
//! settle at once (which `impl`, which associated type) waits as a goal, in [`goals`].

mod calls;
mod control;
mod expressions;
mod generics;
mod goals;
mod macros;
mod operators;
mod paths;
mod patterns;
mod syntax;

use std::rc::Rc;

use quote::ToTokens;

use self::generics::Context;
pub use self::generics::Parameter;
use self::goals::Goal;
use super::items::{ItemId, Kind};
use super::source::At;
use super::tree::{Body, Closure, Expr, ExprKind, Instance, Label, Local, LocalId, Routine};
use super::types::{Head, Integer, Table, Type};
use super::{Front, Result};

/// A loop or labelled block around the expression that is being checked.
struct Target {
    label: Label,
    name: Option<String>,
    is_loop: bool,
    ty: Type,
    is_left: bool,
}

/// A function or closure around the expression that is being checked.
struct Enclosing {
    exit: Label,
    result: Type,
    /// The locals before this one are not its own.
    first_local: LocalId,
    captured: Vec<LocalId>,
}

pub struct Checker<'a> {
    front: &'a mut Front,
    table: Table,
    goals: Vec<(Goal, At)>,
    /// Pairs of types that are the same unless something else tells what the first is.
    hints: Vec<(Type, Type)>,
    context: Context,
    /// The number under which the body will be kept.
    number: usize,
    locals: Vec<Local>,
    /// The locals that have a name here, innermost last.
    visible: Vec<(String, LocalId)>,
    closures: Vec<Closure>,
    targets: Vec<Target>,
    enclosing: Vec<Enclosing>,
    labels: Label,
}

impl<'a> Checker<'a> {
    /// A checker for the syntax of `instance`.
    pub fn new(front: &'a mut Front, instance: &Instance) -> Result<Self> {
        let mut checker = Self::within(front, Context::default_in(instance.item));
        checker.context = checker.context_of(instance)?;
        Ok(checker)
    }

    /// A checker for syntax that stands beside an item, and cannot name its generic parameters.
    pub fn beside(front: &'a mut Front, item: ItemId) -> Self {
        Self::within(front, Context::default_in(item))
    }

    fn within(front: &'a mut Front, mut context: Context) -> Self {
        context.scope = front.items.scope_of(context.scope);
        Self {
            front,
            table: Table::default(),
            goals: Vec::new(),
            hints: Vec::new(),
            context,
            number: 0,
            locals: Vec::new(),
            visible: Vec::new(),
            closures: Vec::new(),
            targets: Vec::new(),
            enclosing: Vec::new(),
            labels: 0,
        }
    }

    /// Checks the item's body or value.
    pub fn body(mut self) -> Result<Rc<Body>> {
        let context = self.context.clone();
        let at = self.front.items[context.item].at;
        match self.front.items[context.item].kind {
            Kind::Function(signature, Some(block)) => {
                self.number = self.front.reserve_body();
                let ty = self.signature_in(&context, signature, true)?;
                let (types, result) = ty.signature();
                let routine = self.routine(result, |checker| {
                    let inputs = signature.inputs.iter().zip(types);
                    let parameters = inputs.map(|(input, ty)| checker.parameter(input, ty));
                    let parameters = parameters.collect::<Result<_>>()?;
                    let value = checker.block(block, result)?;
                    Ok((parameters, checker.coerce(value, result)?))
                })?;
                self.finish(routine.0)
            }
            Kind::Constant(ty, Some(value)) | Kind::Static(ty, value) => {
                let ty = self.type_in(&context, ty)?;
                self.constant(value, Some(ty))
            }
            _ => at.refuse(format!("`{}` has no body", self.front.items[context.item].name)),
        }
    }

    /// Checks an expression that stands alone, such as a discriminant.
    pub fn constant(mut self, value: &'static syn::Expr, ty: Option<Type>) -> Result<Rc<Body>> {
        let ty = &ty.unwrap_or_else(|| self.table.fresh());
        self.number = self.front.reserve_body();
        let routine = self.routine(ty, |checker| Ok((Vec::new(), checker.check(value, ty)?)))?;
        self.finish(routine.0)
    }

    /// The type of the item, which is a function, constructor, constant or static.
    pub fn declared_type(mut self, instance: &Instance) -> Result<Type> {
        let at = self.front.items[instance.item].at;
        let ty = self.type_of(instance, at)?;
        self.settle()?;
        Ok(self.table.resolve(&ty))
    }

    /// The types of the fields of the item, which is a struct or variant.
    pub fn fields(mut self, instance: &Instance) -> Result<Vec<Type>> {
        let fields = self.field_types(instance)?;
        self.settle()?;
        Ok(self.table.resolve_all(&fields))
    }

    fn routine(
        &mut self,
        result: &Type,
        inside: impl FnOnce(&mut Self) -> Result<(Vec<super::tree::Pattern>, Expr)>,
    ) -> Result<(Routine, Vec<LocalId>)> {
        let (exit, first_local, named) = (self.label(), self.locals.len(), self.visible.len());
        self.enclosing.push(Enclosing {
            exit,
            result: result.clone(),
            first_local,
            captured: Vec::new(),
        });
        let (parameters, value) = inside(self)?;
        self.visible.truncate(named);
        let captured = self.enclosing.pop().expect("it was pushed above").captured;
        Ok((Routine { parameters, result: result.clone(), value, exit }, captured))
    }

    fn settle(&mut self) -> Result<()> {
        self.solve()?;
        self.follow_hints();
        self.solve()?;
        self.table.settle_all(true, &Type::integer(Integer::I32));
        self.solve()?;
        // What is still open belongs to code that never gives a value.
        self.table.settle_all(false, &Type::UNIT);
        Ok(())
    }

    fn finish(mut self, routine: Routine) -> Result<Rc<Body>> {
        self.settle()?;
        let Self { front, table, locals, closures, context, number, .. } = self;
        let body = Rc::new(Body { item: context.item, routine, closures, locals, table });
        front.bodies[number] = Some(body.clone());
        Ok(body)
    }

    fn at(&self, node: &'static dyn ToTokens) -> At {
        At { file: self.front.items[self.context.item].at.file, node }
    }

    fn admits(&self, attributes: &'static [syn::Attribute]) -> Result<bool> {
        self.front.items.features.admit(self.front.items[self.context.item].at.file, attributes)
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        self.labels
    }

    fn add_local(&mut self, ty: &Type, is_mutable: bool) -> LocalId {
        self.locals.push(Local { ty: ty.clone(), is_mutable });
        self.locals.len() - 1
    }

    fn local(&self, local: LocalId, at: At) -> Expr {
        Expr::new(ExprKind::Local(local), self.locals[local].ty.clone(), at)
    }

    fn show(&self, ty: &Type) -> String {
        self.table.resolve(ty).show(&self.front.items)
    }

    fn library_type(&self, path: &str, arguments: impl Into<Vec<Type>>) -> Type {
        Type::new(Head::Data(self.front.items.library(path)), arguments)
    }

    fn is_library_type(&self, ty: &Type, path: &str) -> bool {
        self.table.shallow(ty).head == Head::Data(self.front.items.library(path))
    }

    /// The type, with its head known if any waiting goal can tell it.
    fn known(&mut self, ty: &Type) -> Result<Type> {
        if self.table.is_unknown(ty) {
            self.solve()?;
        }
        if self.table.is_unknown(ty) {
            self.hasten()?;
        }
        Ok(self.table.shallow(ty).clone())
    }

    fn same(&mut self, found: &Type, expected: &Type, at: At) -> Result<()> {
        if self.table.unify(found, expected) {
            return Ok(());
        }
        let (expected, found) = (self.show(expected), self.show(found));
        at.refuse(format!("expected `{expected}`, and found `{found}`"))
    }

    /// Checks an expression whose place gives it no type.
    fn infer(&mut self, syntax: &'static syn::Expr) -> Result<Expr> {
        let any = self.table.fresh();
        self.expression(syntax, &any)
    }

    /// Checks an expression, and makes it an `expected`.
    fn check(&mut self, syntax: &'static syn::Expr, expected: &Type) -> Result<Expr> {
        let value = self.expression(syntax, expected)?;
        self.coerce(value, expected)
    }

    fn coerce(&mut self, value: Expr, expected: &Type) -> Result<Expr> {
        let (found, wanted) = (self.table.shallow(&value.ty), self.table.shallow(expected).clone());
        if found.head == Head::Never || self.table.unify(&value.ty, expected) {
            return Ok(value);
        }
        let (ty, at) = (value.ty.clone(), value.at);
        if wanted.head == Head::Reference && self.table.shallow(&ty).head == Head::Reference {
            let mut place = value;
            while let Some(step) = self.step_inward(&place.ty)? {
                place = step.apply(place);
                if self.table.unify(&place.ty, wanted.inner()) {
                    return Ok(borrow(place, false));
                }
            }
        }
        self.same(&ty, expected, at).map(|()| unreachable!("the types were found to differ"))
    }

    /// The next step of automatic dereferencing.
    fn step_inward(&mut self, ty: &Type) -> Result<Option<Step>> {
        let ty = self.known(ty)?;
        Ok(match ty.head {
            Head::Reference => Some(Step::Dereference(ty.inner().clone())),
            Head::Array => Some(Step::Unsize(Type::new(Head::Slice, [ty.inner().clone()]))),
            _ => None,
        })
    }

    /// Follows references as far as they go. The result's type has a known head, if it can have.
    fn peel(&mut self, mut place: Expr) -> Result<Expr> {
        place.ty = self.known(&place.ty)?;
        while place.ty.head == Head::Reference {
            let target = self.known(place.ty.inner())?;
            place = place.wrap(target, ExprKind::Dereference);
        }
        Ok(place)
    }

    /// An instance of `item` whose generic arguments are all open.
    fn open(&mut self, item: ItemId) -> Instance {
        let count = self.front.parameters(item).len();
        Instance { item, arguments: (0..count).map(|_| self.table.fresh()).collect() }
    }
}

enum Step {
    Dereference(Type),
    Unsize(Type),
}

impl Step {
    fn apply(self, place: Expr) -> Expr {
        match self {
            Self::Dereference(ty) => place.wrap(ty, ExprKind::Dereference),
            Self::Unsize(ty) => place.wrap(ty, ExprKind::Unsize),
        }
    }
}

fn borrow(place: Expr, is_mutable: bool) -> Expr {
    let ty = place.ty.clone().reference();
    place.wrap(ty, |place| ExprKind::Borrow { place, is_mutable })
}
