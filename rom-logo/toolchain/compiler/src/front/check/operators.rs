//! Operators and assignments: built in for scalars, and calls of their traits for other types.

use syn::BinOp;

use super::{Checker, borrow};
use crate::front::Result;
use crate::front::source::At;
use crate::front::tree::{Arithmetic, Comparison, Expr, ExprKind};
use crate::front::types::{Head, Type};

enum Operator {
    /// With its trait.
    Compute(Arithmetic, &'static str),
    Update(Arithmetic, &'static str),
    Compare(Comparison),
    And,
    Or,
}

fn operator(syntax: BinOp) -> Option<Operator> {
    use Operator::{Compare, Compute, Update};
    Some(match syntax {
        BinOp::Add(_) => Compute(Arithmetic::Add, "Add"),
        BinOp::Sub(_) => Compute(Arithmetic::Subtract, "Sub"),
        BinOp::Mul(_) => Compute(Arithmetic::Multiply, "Mul"),
        BinOp::Div(_) => Compute(Arithmetic::Divide, "Div"),
        BinOp::Rem(_) => Compute(Arithmetic::Remainder, "Rem"),
        BinOp::BitAnd(_) => Compute(Arithmetic::And, "BitAnd"),
        BinOp::BitOr(_) => Compute(Arithmetic::Or, "BitOr"),
        BinOp::BitXor(_) => Compute(Arithmetic::Xor, "BitXor"),
        BinOp::Shl(_) => Compute(Arithmetic::ShiftLeft, "Shl"),
        BinOp::Shr(_) => Compute(Arithmetic::ShiftRight, "Shr"),
        BinOp::AddAssign(_) => Update(Arithmetic::Add, "Add"),
        BinOp::SubAssign(_) => Update(Arithmetic::Subtract, "Sub"),
        BinOp::MulAssign(_) => Update(Arithmetic::Multiply, "Mul"),
        BinOp::DivAssign(_) => Update(Arithmetic::Divide, "Div"),
        BinOp::RemAssign(_) => Update(Arithmetic::Remainder, "Rem"),
        BinOp::BitAndAssign(_) => Update(Arithmetic::And, "BitAnd"),
        BinOp::BitOrAssign(_) => Update(Arithmetic::Or, "BitOr"),
        BinOp::BitXorAssign(_) => Update(Arithmetic::Xor, "BitXor"),
        BinOp::ShlAssign(_) => Update(Arithmetic::ShiftLeft, "Shl"),
        BinOp::ShrAssign(_) => Update(Arithmetic::ShiftRight, "Shr"),
        BinOp::Eq(_) => Compare(Comparison::Equal),
        BinOp::Ne(_) => Compare(Comparison::Unequal),
        BinOp::Lt(_) => Compare(Comparison::Less),
        BinOp::Le(_) => Compare(Comparison::LessOrEqual),
        BinOp::Gt(_) => Compare(Comparison::Greater),
        BinOp::Ge(_) => Compare(Comparison::GreaterOrEqual),
        BinOp::And(_) => Operator::And,
        BinOp::Or(_) => Operator::Or,
        _ => return None,
    })
}

impl Checker<'_> {
    pub(super) fn unary(&mut self, syntax: &'static syn::ExprUnary) -> Result<Expr> {
        let (at, operand) = (self.at(syntax), self.infer(&syntax.expr)?);
        let (method, kind): (_, fn(_) -> _) = match syntax.op {
            syn::UnOp::Not(_) => ("ops::Not::not", ExprKind::Not),
            syn::UnOp::Neg(_) => ("ops::Neg::neg", ExprKind::Negate),
            _ => {
                let ty = self.known(&operand.ty)?;
                if ty.head != Head::Reference {
                    return at.refuse(format!("`{}` is not a reference", self.show(&ty)));
                }
                return Ok(operand.wrap(ty.inner().clone(), ExprKind::Dereference));
            }
        };
        if self.is_overloaded(&operand.ty)? {
            return self.call_library(method, vec![operand], at);
        }
        let operand = self.peel(operand)?;
        let ty = operand.ty.clone();
        Ok(operand.wrap(ty, kind))
    }

    /// Whether the type is, or refers to, a struct or enum.
    fn is_overloaded(&mut self, ty: &Type) -> Result<bool> {
        let ty = self.known(ty)?;
        match ty.head {
            Head::Reference => self.is_overloaded(ty.inner()),
            head => Ok(matches!(head, Head::Data(_))),
        }
    }

    pub(super) fn binary(&mut self, syntax: &'static syn::ExprBinary) -> Result<Expr> {
        let at = self.at(&syntax.op);
        let Some(operator) = operator(syntax.op) else { return at.outside("this operator") };
        let (arithmetic, name) = match operator {
            Operator::Compute(arithmetic, name) | Operator::Update(arithmetic, name) => {
                (arithmetic, name)
            }
            Operator::Compare(comparison) => {
                let (left, right) = (self.infer(&syntax.left)?, self.infer(&syntax.right)?);
                return self.compare(comparison, left, right, at);
            }
            Operator::And | Operator::Or => {
                let left = Box::new(self.check(&syntax.left, &Type::BOOL)?);
                let right = Box::new(self.check(&syntax.right, &Type::BOOL)?);
                let kind = if let Operator::And = operator { ExprKind::And } else { ExprKind::Or };
                return Ok(Expr::new(kind(left, right), Type::BOOL, at));
            }
        };
        let updates = matches!(operator, Operator::Update(..));
        let (left, right) = (self.infer(&syntax.left)?, self.infer(&syntax.right)?);
        if self.is_overloaded(&left.ty)? || self.is_overloaded(&right.ty)? {
            let method = name.to_lowercase();
            return if updates {
                let left = self.borrow(left, true);
                self.call_library(
                    &format!("ops::{name}Assign::{method}_assign"),
                    vec![left, right],
                    at,
                )
            } else {
                self.call_library(&format!("ops::{name}::{method}"), vec![left, right], at)
            };
        }
        let (mut left, mut right) = (self.peel(left)?, self.peel(right)?);
        if !matches!(arithmetic, Arithmetic::ShiftLeft | Arithmetic::ShiftRight) {
            right = self.coerce(right, &left.ty)?;
        }
        Ok(if updates {
            self.make_mutable(&mut left);
            Expr::new(
                ExprKind::Assign(Some(arithmetic), Box::new(left), Box::new(right)),
                Type::UNIT,
                at,
            )
        } else {
            let ty = left.ty.clone();
            Expr::new(ExprKind::Arithmetic(arithmetic, Box::new(left), Box::new(right)), ty, at)
        })
    }

    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        mut left: Expr,
        mut right: Expr,
        at: At,
    ) -> Result<Expr> {
        if !self.table.unify(&left.ty, &right.ty) {
            (left, right) = (self.peel(left)?, self.peel(right)?);
            for side in [&mut left, &mut right] {
                if side.ty.head == Head::Array {
                    let slice = Type::new(Head::Slice, [side.ty.inner().clone()]);
                    *side = std::mem::replace(side, Expr::unit(at)).wrap(slice, ExprKind::Unsize);
                }
            }
            if !self.table.unify(&left.ty, &right.ty) {
                let sides = vec![borrow(left, false), borrow(right, false)];
                return self.call_library(comparison.method(), sides, at);
            }
        }
        Ok(Expr::new(
            ExprKind::Compare(comparison, Box::new(left), Box::new(right)),
            Type::BOOL,
            at,
        ))
    }

    pub(super) fn assignment(&mut self, syntax: &'static syn::ExprAssign) -> Result<Expr> {
        let at = self.at(syntax);
        if !takes_apart(&syntax.left) {
            let mut place = self.infer(&syntax.left)?;
            self.make_mutable(&mut place);
            let value = self.check(&syntax.right, &place.ty)?;
            return Ok(assign(place, value));
        }
        let value = self.infer(&syntax.right)?;
        let local = self.add_local(&value.ty, false);
        let mut steps = vec![self.declare(local, value)];
        self.assign_parts(&syntax.left, &|checker| Ok(checker.local(local, at)), &mut steps)?;
        Ok(Expr::new(ExprKind::Sequence(steps), Type::UNIT, at))
    }

    /// Assigns to each place in `left` its part of the value that `source` makes.
    fn assign_parts(
        &mut self,
        left: &'static syn::Expr,
        source: &dyn Fn(&mut Self) -> Result<Expr>,
        steps: &mut Vec<Expr>,
    ) -> Result<()> {
        let at = self.at(left);
        let numbered = |parts: &'static syn::punctuated::Punctuated<syn::Expr, _>| {
            parts.iter().enumerate().map(|(index, part)| (index.into(), part)).collect()
        };
        let parts: Vec<(syn::Member, _)> = match left {
            syn::Expr::Infer(_) => Vec::new(),
            syn::Expr::Tuple(it) => numbered(&it.elems),
            syn::Expr::Array(it) => numbered(&it.elems),
            syn::Expr::Call(it) => numbered(&it.args),
            syn::Expr::Struct(it) => {
                it.fields.iter().map(|it| (it.member.clone(), &it.expr)).collect()
            }
            syn::Expr::Range(_) => return at.outside("`..` in an assignment"),
            _ => {
                let (mut place, value) = (self.infer(left)?, source(self)?);
                self.make_mutable(&mut place);
                let value = self.coerce(value, &place.ty)?;
                steps.push(assign(place, value));
                Vec::new()
            }
        };
        for (index, (member, part)) in parts.iter().enumerate() {
            let inner = |checker: &mut Self| {
                let whole = source(checker)?;
                let whole = checker.peel(whole)?;
                if whole.ty.head != Head::Array {
                    return checker.field(whole, member, at);
                }
                let item = whole.ty.inner().clone();
                Ok(whole.wrap(item, |whole| ExprKind::Field(whole, index)))
            };
            self.assign_parts(part, &inner, steps)?;
        }
        Ok(())
    }
}

fn takes_apart(left: &syn::Expr) -> bool {
    use syn::Expr::{Array, Call, Infer, Struct, Tuple};
    matches!(left, Tuple(_) | Array(_) | Call(_) | Struct(_) | Infer(_))
}

fn assign(place: Expr, value: Expr) -> Expr {
    place.wrap(Type::UNIT, |place| ExprKind::Assign(None, place, Box::new(value)))
}
