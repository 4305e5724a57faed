//! Comparisons of every type: built in, derived, or through the program's own `impl`.

use super::expressions::is_fixed;
use super::places::Place;
use super::{Flow, Lowering};
use crate::front::tree::{Comparison, Expr};
use crate::front::types::{Head, Type};
use crate::ir::{self, BlockId, Operand};

pub fn relation(comparison: Comparison, signed: bool) -> ir::Comparison {
    let relation = match comparison {
        Comparison::Equal => ir::Comparison::Equal,
        Comparison::Unequal => ir::Comparison::NotEqual,
        Comparison::Less => ir::Comparison::LessSigned,
        Comparison::LessOrEqual => ir::Comparison::LessOrEqualSigned,
        Comparison::Greater => ir::Comparison::GreaterSigned,
        Comparison::GreaterOrEqual => ir::Comparison::GreaterOrEqualSigned,
    };
    if signed { relation } else { relation.unsigned() }
}

impl Lowering<'_> {
    /// The two sides of a comparison, and their type.
    pub(super) fn sides(&mut self, left: &Expr, right: &Expr) -> Flow<(Place, Place, Type)> {
        let (mut one, ty) = (self.place(left)?, self.resolve(&left.ty));
        // The right side may change a scalar on the left; anything else is borrowed.
        if matches!(ty.head, Head::Integer(_) | Head::Bool | Head::Function) && !is_fixed(right) {
            one = self.snapshot(&one, &ty)?;
        }
        Ok((one, self.place(right)?, ty))
    }

    /// Goes on where a comparison of two values of type `ty` holds.
    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        left: &Place,
        right: &Place,
        ty: &Type,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::Unequal);
        let derived = if is_equality { "PartialEq" } else { "PartialOrd" };
        let signed = match ty.head {
            Head::Integer(integer) => integer.is_signed(),
            Head::Bool | Head::Function => false,
            Head::Reference => {
                let (left, right) =
                    (self.dereference(left, ty.inner())?, self.dereference(right, ty.inner())?);
                return self.compare(comparison, &left, &right, ty.inner(), failures);
            }
            Head::Data(item) if !self.front.items.derives(item, derived) => {
                let arguments = vec![ty.clone(), ty.clone()];
                return self.compare_through(
                    comparison.method(),
                    arguments,
                    [left, right],
                    ty,
                    failures,
                );
            }
            Head::Data(_)
                if let layout = self.layout(ty)?
                    && let Some(tag) = &layout.tag
                    && layout.has_no_fields() =>
            {
                tag.is_signed
            }
            _ if let Some(inner) = self.only_field(ty)? => {
                return self.compare(comparison, left, right, &inner, failures);
            }
            _ if comparison == Comparison::Equal => return self.equal(left, right, ty, failures),
            _ if is_equality => {
                return self
                    .unless(failures, |this, failures| this.equal(left, right, ty, failures));
            }
            _ => return self.ordered(comparison, left, right, ty, failures),
        };
        let (left, right) = (self.operand(left, ty)?, self.operand(right, ty)?);
        self.guard(relation(comparison, signed), left, right, failures)
    }

    fn only_field(&mut self, ty: &Type) -> Flow<Option<Type>> {
        if !matches!(ty.head, Head::Data(_)) {
            return Ok(None);
        }
        let layout = self.layout(ty)?;
        Ok(match layout.variants.first().map(Vec::as_slice) {
            Some([(_, field)]) if layout.tag.is_none() => Some(field.clone()),
            _ => None,
        })
    }

    fn compare_through(
        &mut self,
        function: &str,
        arguments: Vec<Type>,
        sides: [&Place; 2],
        ty: &Type,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        let sides = sides.map(|side| side.clone().borrowed(ty, false));
        let holds = self.call_library(function, arguments, sides.into())?;
        let holds = self.operand(&holds, &Type::BOOL)?;
        self.guard(ir::Comparison::NotEqual, holds, Operand::byte(0), failures)
    }

    fn equal(
        &mut self,
        left: &Place,
        right: &Place,
        ty: &Type,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        // What is known of a constant folds best when it is asked first.
        let (left, right) = if right.is_constant() { (right, left) } else { (left, right) };
        match ty.head {
            Head::Str => {
                return self.compare_through(
                    "slice::same_text",
                    Vec::new(),
                    [left, right],
                    ty,
                    failures,
                );
            }
            Head::Slice => {
                return self.compare_through(
                    "slice::same",
                    ty.arguments.clone(),
                    [left, right],
                    ty,
                    failures,
                );
            }
            Head::Array if self.layout(ty)?.scalars.is_none() => {
                let (mut left, mut right) = (left.clone(), right.clone());
                left.length = ty.length().map(Operand::word);
                right.length = left.length;
                return self.equal(
                    &left,
                    &right,
                    &Type::new(Head::Slice, [ty.inner().clone()]),
                    failures,
                );
            }
            _ => {}
        }
        let layout = self.layout(ty)?;
        let same_fields = |this: &mut Self, variant: usize, failures: &mut Vec<BlockId>| {
            let count = ty.length().map_or_else(|| layout.variants[variant].len(), usize::from);
            (0..count).try_for_each(|index| {
                let ((one, field), (other, _)) =
                    (this.field(left, ty, variant, index)?, this.field(right, ty, variant, index)?);
                this.compare(Comparison::Equal, &one, &other, &field, failures)
            })
        };
        let Some(tag) = &layout.tag else { return same_fields(self, 0, failures) };
        let has_own_tag = !tag.values.contains(&None);
        if has_own_tag {
            let (one, other) = (self.read(left, tag.scalar)?, self.read(right, tag.scalar)?);
            self.guard(ir::Comparison::Equal, other, one, failures)?;
        }
        let with_fields = (0..tag.values.len()).filter(|&it| !layout.variants[it].is_empty());
        self.any(with_fields.map(Some).chain([None]), &mut Vec::new(), |this, variant, next| {
            match variant {
                Some(variant) => {
                    this.is_variant(left, tag, variant, next)?;
                    if !has_own_tag {
                        this.is_variant(right, tag, variant, failures)?;
                    }
                    same_fields(this, variant, failures)
                }
                None if has_own_tag => Ok(()),
                None => this.is_variant(right, tag, usize::from(tag.values[0].is_none()), failures),
            }
        })
    }

    /// The first field that differs decides, or else the last.
    fn ordered(
        &mut self,
        comparison: Comparison,
        left: &Place,
        right: &Place,
        ty: &Type,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        let layout = match ty.head {
            Head::Tuple | Head::Data(_) => Some(self.layout(ty)?),
            _ => None,
        };
        let Some(layout) = layout.filter(|it| it.tag.is_none() && !it.has_no_fields()) else {
            return self.refuse("the ordering of", ty);
        };
        let count = layout.variants[0].len();
        self.any(0..count, &mut Vec::new(), |this, index, next| {
            let ((one, field), (other, _)) =
                (this.field(left, ty, 0, index)?, this.field(right, ty, 0, index)?);
            if index + 1 < count {
                this.compare(Comparison::Unequal, &one, &other, &field, next)?;
            }
            this.compare(comparison, &one, &other, &field, failures)
        })
    }
}
