//! The kinds of expression, and those among them that make values or name places.

use super::places::{Owner, Place};
use super::{Flow, Lowering, Stop};
use crate::front::evaluate;
use crate::front::layout::width_of;
use crate::front::symbols::{Callable, Constant};
use crate::front::tree::{Arithmetic, Expr, ExprKind, LocalId};
use crate::front::types::{Head, Integer, Type};
use crate::ir::{Operand, Operator, Symbol, Width};

/// A longer `[item; N]` that is not constant is filled by a loop.
const MOST_REPEATS: u16 = 4;

fn is_place(expr: &Expr) -> bool {
    use ExprKind::{Dereference, Field, Index, Local, Static, Unsize};
    matches!(expr.kind, Local(_) | Static(_) | Field(..) | Index(..) | Dereference(_) | Unsize(_))
}

/// What a field or item is part of.
fn whole_of(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Field(whole, _) | ExprKind::Index(whole, _) | ExprKind::Unsize(whole) => {
            whole_of(whole)
        }
        _ => expr,
    }
}

fn owner_of<T>(node: &T) -> Owner {
    std::ptr::from_ref(node).cast()
}

impl Lowering<'_> {
    /// The place that an expression names. One that names none gets a temporary.
    pub(super) fn place(&mut self, expr: &Expr) -> Flow<Place> {
        self.at = expr.at;
        match &expr.kind {
            &ExprKind::Local(local) => self.local(local),
            &ExprKind::Static(item) => {
                Ok(Place::memory(Operand::Address(Symbol::Data(self.front.static_data(item)?), 0)))
            }
            ExprKind::Field(whole, index) => {
                let place = self.place(whole)?;
                Ok(self.field(&place, &self.resolve(&whole.ty), 0, *index)?.0)
            }
            ExprKind::Index(row, index) => {
                let (place, index) = (self.place(row)?, self.number(index)?);
                self.item(&place, &self.resolve(&row.ty), index)
            }
            ExprKind::Dereference(reference) => {
                let reference = self.place(reference)?;
                self.dereference(&reference, &self.resolve(&expr.ty))
            }
            ExprKind::Unsize(array) => {
                let mut place = self.place(array)?;
                place.length = self.resolve(&array.ty).length().map(Operand::word);
                Ok(place)
            }
            _ => self.temporary(expr, false),
        }
    }

    fn temporary(&mut self, expr: &Expr, is_mutable: bool) -> Flow<Place> {
        let value = self.value(expr)?;
        self.adopt(value, &self.resolve(&expr.ty), owner_of(expr), is_mutable)
    }

    pub(super) fn local(&mut self, local: LocalId) -> Flow<Place> {
        if let Some(known) = self.frame().locals.get(&local) {
            return Ok(known.clone());
        }
        let declared = &self.body().locals[local];
        let (ty, owner) = (self.resolve(&declared.ty), owner_of(declared));
        let place = self.variable(&ty, Some(owner))?;
        self.frame().locals.insert(local, place.clone());
        Ok(place)
    }

    /// Gives a local its first value, which no one else has.
    pub(super) fn initialise(&mut self, local: LocalId, value: Place) -> Flow<()> {
        let declared = &self.body().locals[local];
        let (ty, owner, is_mutable) =
            (self.resolve(&declared.ty), owner_of(declared), declared.is_mutable);
        if is_mutable && let Some(known) = self.frame().locals.get(&local).cloned() {
            return self.copy(&value, &known, &ty);
        }
        let place = self.adopt(value, &ty, owner, is_mutable)?;
        self.frame().locals.insert(local, place);
        Ok(())
    }

    /// The value of an integer, `bool` or pointer.
    pub(super) fn number(&mut self, expr: &Expr) -> Flow<Operand> {
        let value = self.value(expr)?;
        self.operand(&value, &self.resolve(&expr.ty))
    }

    /// The value of an expression, which nothing that follows can change.
    pub(super) fn value(&mut self, expr: &Expr) -> Flow<Place> {
        self.at = expr.at;
        let ty = &self.resolve(&expr.ty);
        let operand = match &expr.kind {
            &ExprKind::Number(number) => self.literal_number(number, ty)?,
            ExprKind::Text(text) => {
                let user = self.body().item;
                Operand::Address(Symbol::Data(self.front.text(text, user, expr.at)?), 0)
            }
            ExprKind::Function(function) => {
                let function = Callable::Item(self.instance(function)?);
                Operand::Address(Symbol::Function(self.front.function(function, expr.at)), 0)
            }
            ExprKind::Cast(value) => self.cast(value, ty)?,
            ExprKind::Not(value) => {
                let value = self.number(value)?;
                let ones = if ty.head == Head::Bool { 1 } else { self.width(value).mask() };
                self.binary(Operator::Xor, value, Operand::Constant(self.width(value), ones))
            }
            ExprKind::Negate(value) => {
                let value = self.number(value)?;
                self.binary(Operator::Subtract, Operand::Constant(self.width(value), 0), value)
            }
            ExprKind::Arithmetic(arithmetic, left, right) => {
                let (left, right) = (self.number(left)?, self.number(right)?);
                self.arithmetic(*arithmetic, left, right, ty)?
            }
            _ => return self.compound(expr, ty),
        };
        Ok(self.scalar(operand))
    }

    fn compound(&mut self, expr: &Expr, ty: &Type) -> Flow<Place> {
        match &expr.kind {
            ExprKind::Bytes(bytes) => {
                self.constant_place(&Constant { bytes: bytes.clone(), relocations: Vec::new() }, ty)
            }
            ExprKind::Constant(constant) => {
                let constant = self.instance(constant)?;
                let value = self.front.constant(&constant, expr.at)?;
                self.constant_place(&value, ty)
            }
            ExprKind::Precomputed(inner) => {
                let body = self.body().clone();
                let value =
                    self.front.nested(expr.at, |front| evaluate::value(front, &body, inner, ty))?;
                self.constant_place(&value, ty)
            }
            &ExprKind::Closure(id) => self.closure(id, ty),
            ExprKind::Build { variant, fields, rest } => {
                self.build(*variant, fields, rest.as_deref(), ty)
            }
            ExprKind::Repeat(item) => self.repeat(item, ty),
            &ExprKind::Borrow { ref place, is_mutable } => {
                // A part of a constant that is lent out to be changed must be part of a copy.
                if is_mutable
                    && is_place(place)
                    && let whole = whole_of(place)
                    && !is_place(whole)
                {
                    self.in_memory.insert(owner_of(whole));
                }
                let target = if is_place(place) {
                    self.place(place)
                } else {
                    self.temporary(place, is_mutable)
                }?;
                Ok(target.borrowed(&self.resolve(&place.ty), is_mutable))
            }
            ExprKind::Compare(..)
            | ExprKind::And(..)
            | ExprKind::Or(..)
            | ExprKind::Matches(..) => self.truth(expr),
            ExprKind::Assign(arithmetic, place, value) => self.assign(*arithmetic, place, value),
            ExprKind::Call(callee, arguments) => {
                let callee = self.instance(callee)?;
                self.confirm(&callee, arguments, ty)?;
                let arguments = self.values(arguments)?;
                self.at = expr.at;
                self.call(&callee, arguments)
            }
            ExprKind::Apply(callee, arguments) => self.apply(callee, arguments),
            ExprKind::Let(pattern, value) => {
                self.bind_expression(pattern, value).map(|()| Place::unit())
            }
            ExprKind::If(test, yes, no) => self.conditional(test, yes, no, ty),
            ExprKind::Match(subject, arms) => self.selection(subject, arms, ty),
            ExprKind::Sequence(steps) => {
                steps.iter().try_fold(Place::unit(), |_, step| self.value(step))
            }
            ExprKind::Labelled(label, inner) => self.labelled(*label, ty, |this| this.value(inner)),
            ExprKind::Loop(label, body) => {
                self.labelled(*label, ty, |this| this.forever(*label, body))
            }
            ExprKind::Count(count) => self.labelled(count.label, ty, |this| this.count(count)),
            ExprKind::Break(label, value) => {
                let arrival = self.value(value).map(|value| (self.current, value))?;
                self.frame().breaks.entry(*label).or_default().push(arrival);
                Err(Stop::Diverged)
            }
            ExprKind::Continue(label) => {
                let current = self.current;
                self.frame().continues.entry(*label).or_default().push(current);
                Err(Stop::Diverged)
            }
            _ if is_place(expr) && ty.head != Head::Never => {
                let place = self.place(expr)?;
                self.snapshot(&place, ty)
            }
            _ => Err(Stop::Diverged),
        }
    }

    pub(super) fn values(&mut self, list: &[Expr]) -> Flow<Vec<Place>> {
        list.iter().map(|expr| self.value(expr)).collect()
    }

    fn literal_number(&mut self, number: i64, ty: &Type) -> Flow<Operand> {
        let is_short = matches!(ty.head, Head::Integer(Integer::Usize | Integer::Isize));
        if is_short && !(-0x8000..=0xFFFF).contains(&number) {
            return self.refuse(&format!("{number}, in the 16 bits of"), ty);
        }
        let width = width_of(self.layout(ty)?.size);
        Ok(Operand::Constant(width, number as u32 & width.mask()))
    }

    fn cast(&mut self, expr: &Expr, ty: &Type) -> Flow<Operand> {
        let (value, from) = (self.value(expr)?, self.resolve(&expr.ty));
        let layout = self.layout(&from)?;
        let signed = match (from.head, &layout.tag) {
            (Head::Integer(integer), _) => integer.is_signed(),
            (Head::Bool | Head::Function, _) => false,
            (_, Some(tag)) if layout.has_no_fields() => tag.is_signed,
            _ => return self.refuse("a cast of", &from),
        };
        if !matches!(ty.head, Head::Integer(_)) && *ty != from {
            return self.refuse("a cast to", ty);
        }
        let (operand, size) = (self.operand(&value, &from)?, self.layout(ty)?.size);
        Ok(self.convert(operand, width_of(size), signed))
    }

    fn arithmetic(
        &mut self,
        arithmetic: Arithmetic,
        left: Operand,
        mut right: Operand,
        ty: &Type,
    ) -> Flow<Operand> {
        let signed = match ty.head {
            Head::Integer(integer) => integer.is_signed(),
            Head::Bool => false,
            _ => return self.refuse("arithmetic on", ty),
        };
        if matches!(arithmetic, Arithmetic::ShiftLeft | Arithmetic::ShiftRight) {
            right = self.convert(right, Width::Byte, false);
            if matches!(right, Operand::Constant(_, bits) if bits >= self.width(left).bits()) {
                // Only code that never runs can have such a shift, unless it is of a `usize`.
                if matches!(ty.head, Head::Integer(Integer::Usize | Integer::Isize)) {
                    return self.refuse("a shift beyond the 16 bits of", ty);
                }
                return Err(Stop::Diverged);
            }
        }
        let operator = match (arithmetic, signed) {
            (Arithmetic::Add, _) => Operator::Add,
            (Arithmetic::Subtract, _) => Operator::Subtract,
            (Arithmetic::Multiply, _) => Operator::Multiply,
            (Arithmetic::Divide, false) => Operator::Divide,
            (Arithmetic::Divide, true) => Operator::DivideSigned,
            (Arithmetic::Remainder, false) => Operator::Remainder,
            (Arithmetic::Remainder, true) => Operator::RemainderSigned,
            (Arithmetic::And, _) => Operator::And,
            (Arithmetic::Or, _) => Operator::Or,
            (Arithmetic::Xor, _) => Operator::Xor,
            (Arithmetic::ShiftLeft, _) => Operator::ShiftLeft,
            (Arithmetic::ShiftRight, false) => Operator::ShiftRight,
            (Arithmetic::ShiftRight, true) => Operator::ShiftRightSigned,
        };
        Ok(self.binary(operator, left, right))
    }

    fn assign(
        &mut self,
        arithmetic: Option<Arithmetic>,
        target: &Expr,
        source: &Expr,
    ) -> Flow<Place> {
        let ty = self.resolve(&target.ty);
        // A large value need not stop on its way, if finding the target runs no code.
        let is_direct = is_place(source) && is_fixed(target) && self.layout(&ty)?.scalars.is_none();
        let mut value = if is_direct { self.place(source) } else { self.value(source) }?;
        let place = self.place(target)?;
        if let Some(arithmetic) = arithmetic {
            let right = self.operand(&value, &self.resolve(&source.ty))?;
            let left = self.operand(&place, &ty)?;
            let result = self.arithmetic(arithmetic, left, right, &ty)?;
            value = self.scalar(result);
        }
        self.copy(&value, &place, &ty)?;
        Ok(Place::unit())
    }

    fn build(
        &mut self,
        variant: usize,
        fields: &[(usize, Expr)],
        rest: Option<&Expr>,
        ty: &Type,
    ) -> Flow<Place> {
        let mut values = Vec::new();
        for (index, field) in fields {
            values.push((*index, self.value(field)?));
        }
        if let Some(rest) = rest {
            let whole = self.place(rest)?;
            for index in 0..self.layout(ty)?.variants[variant].len() {
                if fields.iter().all(|field| field.0 != index) {
                    let (place, ty) = self.field(&whole, ty, variant, index)?;
                    values.push((index, self.snapshot(&place, &ty)?));
                }
            }
        }
        self.assemble(ty, variant, values)
    }

    /// Puts together a value of a variant from those of its fields.
    pub(super) fn assemble(
        &mut self,
        ty: &Type,
        variant: usize,
        fields: Vec<(usize, Place)>,
    ) -> Flow<Place> {
        let layout = self.layout(ty)?;
        let tag = layout.tag.iter().filter_map(|tag| {
            Some((tag.scalar, Operand::Constant(tag.scalar.width, tag.values[variant]?)))
        });
        let (mut parts, mut large): (Vec<_>, Vec<_>) = (tag.collect(), Vec::new());
        for (index, value) in fields {
            let (offset, ty) = match ty.head {
                Head::Array => (index as u16 * self.layout(ty.inner())?.size, ty.inner()),
                _ => layout.variants[variant]
                    .get(index)
                    .map(|(offset, ty)| (*offset, ty))
                    .expect("the field was checked"),
            };
            if let Some(pieces) = self.pieces(&value, ty)? {
                parts.extend(
                    pieces.into_iter().map(|(scalar, operand)| (scalar.moved(offset), operand)),
                );
            } else {
                large.push((offset, ty, value));
            }
        }
        if large.is_empty() {
            return Ok(Place::parts(parts));
        }
        let whole = self.slot(ty)?;
        parts.into_iter().try_for_each(|(scalar, operand)| self.write(&whole, scalar, operand))?;
        large
            .into_iter()
            .try_for_each(|(offset, ty, value)| self.copy(&value, &whole.at(offset), ty))?;
        Ok(whole)
    }

    fn repeat(&mut self, item: &Expr, ty: &Type) -> Flow<Place> {
        let (value, length) = (self.value(item)?, ty.length().unwrap_or(0));
        if length <= MOST_REPEATS || value.is_constant() || self.layout(ty)?.size == 0 {
            return self.assemble(
                ty,
                0,
                (0..length.into()).map(|index| (index, value.clone())).collect(),
            );
        }
        let (whole, size) = (self.slot(ty)?, self.layout(ty.inner())?.size);
        let start = self.address(&whole, ty, true)?;
        self.for_each_item(start, length, size, |this, place| {
            this.copy(&value, &place, ty.inner())
        })?;
        Ok(whole)
    }
}

/// Whether a place is found with no call and no assignment.
pub(super) fn is_fixed(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Local(_) | ExprKind::Static(_) | ExprKind::Number(_) | ExprKind::Constant(_) => {
            true
        }
        ExprKind::Field(inner, _)
        | ExprKind::Dereference(inner)
        | ExprKind::Unsize(inner)
        | ExprKind::Cast(inner) => is_fixed(inner),
        ExprKind::Index(left, right) | ExprKind::Arithmetic(_, left, right) => {
            is_fixed(left) && is_fixed(right)
        }
        _ => false,
    }
}
