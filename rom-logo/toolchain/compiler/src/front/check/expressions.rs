//! The kinds of expression, and those among them that make or take apart values.

use syn::Expr as Syntax;

use super::Checker;
use crate::front::Result;
use crate::front::items::Namespace;
use crate::front::source::At;
use crate::front::tree::{Expr, ExprKind, Instance};
use crate::front::types::{Head, Integer, Type};

impl Checker<'_> {
    /// Checks an expression. What is `expected` guides it, but is for the caller to enforce.
    pub(super) fn expression(&mut self, syntax: &'static Syntax, expected: &Type) -> Result<Expr> {
        let at = self.at(syntax);
        match syntax {
            Syntax::Paren(it) => self.expression(&it.expr, expected),
            Syntax::Group(it) => self.expression(&it.expr, expected),
            Syntax::Lit(it) => self.literal(&it.lit, at),
            Syntax::Path(it) => self.path(it),
            Syntax::Call(it) => self.call(it, expected),
            Syntax::MethodCall(it) => self.method_call(it, expected),
            Syntax::Closure(it) => self.closure(it, expected, false),
            Syntax::Field(it) => {
                let whole = self.infer(&it.base)?;
                self.field(whole, &it.member, at)
            }
            Syntax::Index(it) => self.index(it),
            Syntax::Reference(it) => self.reference(it, expected),
            Syntax::Tuple(it) => self.tuple(it, expected),
            Syntax::Array(it) => self.array(it, expected),
            Syntax::Repeat(it) => self.repeat(it, expected),
            Syntax::Struct(it) => self.structure(it, expected),
            Syntax::Range(it) => self.range(it),
            Syntax::Cast(it) => self.cast(it),
            Syntax::Unary(it) => self.unary(it),
            Syntax::Binary(it) => self.binary(it),
            Syntax::Assign(it) => self.assignment(it),
            Syntax::Let(it) => self.condition(it),
            Syntax::If(it) => self.conditional(it, expected),
            Syntax::Match(it) => self.selection(it, expected),
            Syntax::Block(it) => self.labelled_block(it, expected),
            Syntax::Loop(it) => self.endless_loop(it, expected),
            Syntax::While(it) => self.while_loop(it),
            Syntax::ForLoop(it) => self.for_loop(it),
            Syntax::Break(it) => self.leave(it),
            Syntax::Continue(it) => self.go_round(it),
            Syntax::Return(it) => self.give_back(it),
            Syntax::Try(it) => self.question_mark(it),
            Syntax::Macro(it) => self.macro_call(&it.mac),
            Syntax::Const(it) => {
                let value = self.block(&it.block, expected)?;
                let ty = value.ty.clone();
                Ok(value.wrap(ty, ExprKind::Precomputed))
            }
            Syntax::Unsafe(_) => at.outside("`unsafe`"),
            Syntax::RawAddr(_) => at.outside("a raw pointer"),
            _ => at.outside("this kind of expression"),
        }
    }

    pub(super) fn path(&mut self, path: &'static syn::ExprPath) -> Result<Expr> {
        if let Some(variable) = self.variable_at(path)? {
            return Ok(variable);
        }
        let instance = self.item_at(path.qself.as_ref(), &path.path, Namespace::Values)?;
        self.item_value(instance, self.at(path))
    }

    pub(super) fn literal(&mut self, literal: &syn::Lit, at: At) -> Result<Expr> {
        let (value, ty) = match literal {
            syn::Lit::Bool(it) => (it.value.into(), Type::BOOL),
            syn::Lit::Byte(it) => (it.value().into(), Type::integer(Integer::U8)),
            syn::Lit::Char(it) => (u32::from(it.value()).into(), Type::integer(Integer::Char)),
            syn::Lit::Int(it) => {
                let ty = match (it.suffix(), Integer::named(it.suffix())) {
                    ("", _) => self.table.fresh_integer(),
                    (_, Some(integer)) => Type::integer(integer),
                    (suffix, None) => return at.outside(&format!("`{suffix}`")),
                };
                (it.base10_parse().map_err(|error| at.error(error.to_string()))?, ty)
            }
            syn::Lit::Str(it) => return Ok(text(it.value(), at)),
            syn::Lit::ByteStr(it) => return Ok(super::borrow(bytes(it.value(), at), false)),
            syn::Lit::Float(_) => return at.outside("floating point"),
            _ => return at.outside("this kind of literal"),
        };
        Ok(Expr::new(ExprKind::Number(value), ty, at))
    }

    pub(super) fn field(&mut self, whole: Expr, member: &syn::Member, at: At) -> Result<Expr> {
        let whole = self.peel(whole)?;
        let arguments = whole.ty.arguments.clone();
        let (index, types) = match (whole.ty.head, member) {
            (Head::Tuple, syn::Member::Unnamed(it)) => (Some(it.index as usize), arguments),
            (Head::Data(item), _) => {
                (self.field_index(item, member)?, self.field_types(&Instance { item, arguments })?)
            }
            _ => (None, arguments),
        };
        let Some(index) = index.filter(|&index| index < types.len()) else {
            return at.refuse(format!("`{}` has no such field", self.show(&whole.ty)));
        };
        Ok(whole.wrap(types[index].clone(), |whole| ExprKind::Field(whole, index)))
    }

    fn index(&mut self, syntax: &'static syn::ExprIndex) -> Result<Expr> {
        let at = self.at(syntax);
        let whole = self.infer(&syntax.expr)?;
        let (whole, index) = (self.peel(whole)?, self.infer(&syntax.index)?);
        let is_plain = !matches!(self.known(&index.ty)?.head, Head::Data(_));
        let is_row = matches!(whole.ty.head, Head::Array | Head::Slice);
        if is_row && is_plain {
            let (item, index) = (whole.ty.inner().clone(), self.coerce(index, &Type::USIZE)?);
            return Ok(whole.wrap(item, |whole| ExprKind::Index(whole, Box::new(index))));
        }
        let function = if is_row { "slice::part" } else { "ops::Index::index" };
        let found = self.call_library(function, vec![super::borrow(whole, false), index], at)?;
        let target = found.ty.inner().clone();
        Ok(found.wrap(target, ExprKind::Dereference))
    }

    fn reference(&mut self, syntax: &'static syn::ExprReference, expected: &Type) -> Result<Expr> {
        let (expected, mut target) = (self.table.shallow(expected).clone(), self.table.fresh());
        if expected.head == Head::Reference {
            let wanted = self.table.shallow(expected.inner()).clone();
            match (&*syntax.expr, wanted.head) {
                (Syntax::Array(_) | Syntax::Repeat(_), Head::Slice | Head::Array) => {
                    target = Type::new(Head::Array, [wanted.inner().clone(), target]);
                }
                (
                    Syntax::Tuple(_) | Syntax::Struct(_) | Syntax::Call(_) | Syntax::Closure(_),
                    _,
                ) => {
                    target = wanted;
                }
                _ => {}
            }
        }
        let place = self.expression(&syntax.expr, &target)?;
        Ok(self.borrow(place, syntax.mutability.is_some()))
    }

    fn tuple(&mut self, syntax: &'static syn::ExprTuple, expected: &Type) -> Result<Expr> {
        let members: Vec<_> = syntax.elems.iter().map(|_| self.table.fresh()).collect();
        let ty = Type::new(Head::Tuple, members);
        if !self.table.is_unknown(expected) {
            self.table.unify(&ty, expected);
        }
        let values = syntax.elems.iter().zip(&ty.arguments).map(|(it, ty)| self.check(it, ty));
        let values = values.collect::<Result<_>>()?;
        Ok(build(0, values, ty, self.at(syntax)))
    }

    fn item_type(&mut self, array: &Type) -> Type {
        let array = self.table.shallow(array);
        if array.head == Head::Array { array.inner().clone() } else { self.table.fresh() }
    }

    fn array(&mut self, syntax: &'static syn::ExprArray, expected: &Type) -> Result<Expr> {
        let item = self.item_type(expected);
        let mut values = Vec::new();
        for value in &syntax.elems {
            if self.admits(attributes_of(value))? {
                values.push(self.check(value, &item)?);
            }
        }
        let ty = item.array(values.len());
        Ok(build(0, values, ty, self.at(syntax)))
    }

    fn repeat(&mut self, syntax: &'static syn::ExprRepeat, expected: &Type) -> Result<Expr> {
        let item = self.item_type(expected);
        let value = self.check(&syntax.expr, &item)?;
        let length = self.value_in(&self.context.clone(), &syntax.len, &Type::USIZE)?;
        Ok(value.wrap(Type::new(Head::Array, [item, length]), ExprKind::Repeat))
    }

    fn structure(&mut self, syntax: &'static syn::ExprStruct, expected: &Type) -> Result<Expr> {
        let at = self.at(syntax);
        let instance = self.item_at(syntax.qself.as_ref(), &syntax.path, Namespace::Types)?;
        let constructor = self.constructor_of(&instance, at)?;
        let (types, ty) = constructor.signature();
        if !self.table.is_unknown(expected) {
            self.table.unify(ty, expected);
        }
        let mut fields = Vec::new();
        for field in &syntax.fields {
            if self.admits(&field.attrs)? {
                let Some(index) = self.field_index(instance.item, &field.member)? else {
                    return self.at(field).refuse("there is no such field");
                };
                fields.push((index, self.check(&field.expr, &types[index])?));
            }
        }
        let rest = syntax.rest.as_ref().map(|rest| self.check(rest, ty)).transpose()?.map(Box::new);
        let variant = self.front.variant_index(instance.item);
        Ok(Expr::new(ExprKind::Build { variant, fields, rest }, ty.clone(), at))
    }

    fn range(&mut self, syntax: &'static syn::ExprRange) -> Result<Expr> {
        let (at, item) = (self.at(syntax), self.table.fresh());
        let ends = syntax.start.iter().chain(&syntax.end).map(|end| self.check(end, &item));
        let ends = ends.collect::<Result<_>>()?;
        let is_inclusive = matches!(syntax.limits, syn::RangeLimits::Closed(_));
        let name = match (syntax.start.is_some(), syntax.end.is_some(), is_inclusive) {
            (true, true, true) => return self.call_library("ops::inclusive", ends, at),
            (true, true, false) => "ops::Range",
            (true, false, _) => "ops::RangeFrom",
            (false, true, true) => "ops::RangeToInclusive",
            (false, true, false) => "ops::RangeTo",
            (false, false, _) => {
                return Ok(build(0, ends, self.library_type("ops::RangeFull", []), at));
            }
        };
        Ok(build(0, ends, self.library_type(name, [item]), at))
    }

    fn cast(&mut self, syntax: &'static syn::ExprCast) -> Result<Expr> {
        let ty = self.written(&syntax.ty)?;
        if matches!(self.known(&ty)?.head, Head::Reference | Head::Function) {
            return self.check(&syntax.expr, &ty);
        }
        let value = self.infer(&syntax.expr)?;
        if let ExprKind::Number(_) = value.kind {
            self.table.unify(&value.ty, &ty);
        }
        Ok(value.wrap(ty, ExprKind::Cast))
    }
}

pub fn build(variant: usize, fields: Vec<Expr>, ty: Type, at: At) -> Expr {
    let fields = fields.into_iter().enumerate().collect();
    Expr::new(ExprKind::Build { variant, fields, rest: None }, ty, at)
}

pub fn text(text: String, at: At) -> Expr {
    Expr::new(ExprKind::Text(text), Type::plain(Head::Str).reference(), at)
}

pub fn bytes(bytes: Vec<u8>, at: At) -> Expr {
    let ty = Type::integer(Integer::U8).array(bytes.len());
    Expr::new(ExprKind::Bytes(bytes), ty, at)
}

/// The attributes before an expression that is a statement or an item of an array.
pub fn attributes_of(syntax: &Syntax) -> &[syn::Attribute] {
    macro_rules! of_each {
        ($($kind:ident)*) => {
            match syntax {
                Syntax::Assign(it) if it.attrs.is_empty() => attributes_of(&it.left),
                Syntax::Binary(it) if it.attrs.is_empty() => attributes_of(&it.left),
                $(Syntax::$kind(it) => &it.attrs,)*
                _ => &[],
            }
        };
    }
    of_each!(Array Assign Binary Block Break Call Cast Closure Const Continue Field ForLoop If Index
        Lit Loop Macro Match MethodCall Paren Path Reference Repeat Return Struct Try Tuple Unary While)
}
