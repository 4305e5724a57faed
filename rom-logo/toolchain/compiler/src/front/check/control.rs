//! Blocks, branches, loops and the ways out of them.

use syn::Stmt;

use super::expressions::{attributes_of, build};
use super::{Checker, Target};
use crate::front::Result;
use crate::front::source::At;
use crate::front::tree::{
    Arm, Binding, Count, Expr, ExprKind, Label, LocalId, Pattern, PatternKind,
};
use crate::front::types::{Head, Type};

/// The variants of the library's `Option` and `Result`.
const NONE: usize = 0;
const SOME: usize = 1;
const OK: usize = 0;
const ERR: usize = 1;

impl Checker<'_> {
    fn diverges(&self, value: &Expr) -> bool {
        self.table.shallow(&value.ty).head == Head::Never
    }

    pub(super) fn block(&mut self, block: &'static syn::Block, expected: &Type) -> Result<Expr> {
        let (at, named, outer) = (self.at(block), self.visible.len(), self.context.scope);
        self.context.scope = self.front.items.block_scope(block, outer)?;
        let mut statements = Vec::new();
        for statement in &block.stmts {
            let attributes = match statement {
                Stmt::Item(_) => continue,
                Stmt::Local(it) => &it.attrs,
                Stmt::Macro(it) => &it.attrs,
                Stmt::Expr(it, _) => attributes_of(it),
            };
            if self.admits(attributes)? {
                statements.push(statement);
            }
        }
        let (mut steps, mut tail) = (Vec::new(), None);
        for (index, &statement) in statements.iter().enumerate() {
            let is_last = index + 1 == statements.len();
            match statement {
                Stmt::Expr(it, None) if is_last => tail = Some(self.expression(it, expected)?),
                Stmt::Macro(it) if is_last && it.semi_token.is_none() => {
                    tail = Some(self.macro_call(&it.mac)?)
                }
                Stmt::Expr(it, _) => steps.push(self.infer(it)?),
                Stmt::Macro(it) => steps.push(self.macro_call(&it.mac)?),
                Stmt::Local(it) => steps.push(self.declaration(it)?),
                Stmt::Item(_) => {}
            }
        }
        self.visible.truncate(named);
        self.context.scope = outer;
        // rustc lets a block with no value stand for another type only if it never ends.
        let needs_value =
            !self.table.is_unknown(expected) && *self.table.shallow(expected) != Type::UNIT;
        let tail = tail.unwrap_or_else(|| {
            let never_ends = needs_value || steps.iter().any(|step| self.diverges(step));
            if never_ends {
                Expr::new(ExprKind::Unreachable, Type::NEVER, at)
            } else {
                Expr::unit(at)
            }
        });
        let ty = tail.ty.clone();
        steps.push(tail);
        Ok(Expr::new(ExprKind::Sequence(steps), ty, at))
    }

    fn declaration(&mut self, syntax: &'static syn::Local) -> Result<Expr> {
        let at = self.at(syntax);
        let (pattern, written) = match &syntax.pat {
            syn::Pat::Type(it) => (&*it.pat, Some(self.written(&it.ty)?)),
            pattern => (pattern, None),
        };
        let Some(initial) = &syntax.init else {
            let (first, ty) = (self.locals.len(), written.unwrap_or_else(|| self.table.fresh()));
            self.pattern(pattern, &ty)?;
            self.locals[first..].iter_mut().for_each(|local| local.is_mutable = true);
            return Ok(Expr::unit(at));
        };
        let ty = written.unwrap_or_else(|| self.table.fresh());
        let value = self.check(&initial.expr, &ty)?;
        let otherwise =
            initial.diverge.as_ref().map(|(_, it)| self.check(it, &Type::NEVER)).transpose()?;
        let (pattern, value) = (Box::new(self.pattern(pattern, &ty)?), Box::new(value));
        let kind = match otherwise {
            None => ExprKind::Let(pattern, value),
            Some(otherwise) => {
                let test = Expr::new(ExprKind::Matches(value, pattern), Type::BOOL, at);
                ExprKind::If(Box::new(test), Box::new(Expr::unit(at)), Box::new(otherwise))
            }
        };
        Ok(Expr::new(kind, Type::UNIT, at))
    }

    /// A `let` in a condition.
    pub(super) fn condition(&mut self, syntax: &'static syn::ExprLet) -> Result<Expr> {
        let value = self.infer(&syntax.expr)?;
        let pattern = Box::new(self.pattern(&syntax.pat, &value.ty)?);
        Ok(value.wrap(Type::BOOL, |value| ExprKind::Matches(value, pattern)))
    }

    pub(super) fn conditional(
        &mut self,
        syntax: &'static syn::ExprIf,
        expected: &Type,
    ) -> Result<Expr> {
        let (at, named) = (self.at(syntax), self.visible.len());
        let expected = if syntax.else_branch.is_some() { expected } else { &Type::UNIT };
        let test = self.check(&syntax.cond, &Type::BOOL)?;
        let yes = self.block(&syntax.then_branch, expected)?;
        let yes = self.coerce(yes, expected)?;
        self.visible.truncate(named);
        let no = match &syntax.else_branch {
            Some((_, otherwise)) => self.check(otherwise, expected)?,
            None => Expr::unit(at),
        };
        let ty =
            if self.diverges(&yes) && self.diverges(&no) { Type::NEVER } else { expected.clone() };
        Ok(Expr::new(ExprKind::If(Box::new(test), Box::new(yes), Box::new(no)), ty, at))
    }

    pub(super) fn selection(
        &mut self,
        syntax: &'static syn::ExprMatch,
        expected: &Type,
    ) -> Result<Expr> {
        let subject = self.infer(&syntax.expr)?;
        let mut arms = Vec::new();
        for arm in &syntax.arms {
            if self.admits(&arm.attrs)? {
                let named = self.visible.len();
                let pattern = self.pattern(&arm.pat, &subject.ty)?;
                let guard =
                    arm.guard.as_ref().map(|(_, it)| self.check(it, &Type::BOOL)).transpose()?;
                arms.push(Arm { pattern, guard, value: self.check(&arm.body, expected)? });
                self.visible.truncate(named);
            }
        }
        let never_ends = arms.iter().all(|arm| self.diverges(&arm.value));
        let ty = if never_ends { Type::NEVER } else { expected.clone() };
        Ok(subject.wrap(ty, |subject| ExprKind::Match(subject, arms)))
    }

    /// Checks what is `inside` a loop or labelled block, and tells whether a `break` leaves it.
    fn target<T>(
        &mut self,
        name: &Option<syn::Label>,
        is_loop: bool,
        ty: &Type,
        inside: impl FnOnce(&mut Self, Label) -> Result<T>,
    ) -> Result<(T, bool)> {
        let (label, named) = (self.label(), self.visible.len());
        let name = name.as_ref().map(|it| it.name.ident.to_string());
        self.targets.push(Target { label, name, is_loop, ty: ty.clone(), is_left: false });
        let checked = inside(self, label)?;
        self.visible.truncate(named);
        Ok((checked, self.targets.pop().is_some_and(|target| target.is_left)))
    }

    pub(super) fn labelled_block(
        &mut self,
        syntax: &'static syn::ExprBlock,
        expected: &Type,
    ) -> Result<Expr> {
        if syntax.label.is_none() {
            return self.block(&syntax.block, expected);
        }
        let (whole, _) = self.target(&syntax.label, false, expected, |checker, label| {
            let value = checker.block(&syntax.block, expected)?;
            let value = checker.coerce(value, expected)?;
            Ok(value.wrap(expected.clone(), |value| ExprKind::Labelled(label, value)))
        })?;
        Ok(whole)
    }

    pub(super) fn endless_loop(
        &mut self,
        syntax: &'static syn::ExprLoop,
        expected: &Type,
    ) -> Result<Expr> {
        let (mut whole, is_left) =
            self.target(&syntax.label, true, expected, |checker, label| {
                let body = checker.block(&syntax.body, &Type::UNIT)?;
                Ok(body.wrap(Type::NEVER, |body| ExprKind::Loop(label, body)))
            })?;
        if is_left {
            whole.ty = expected.clone();
        }
        Ok(whole)
    }

    pub(super) fn while_loop(&mut self, syntax: &'static syn::ExprWhile) -> Result<Expr> {
        let (whole, _) = self.target(&syntax.label, true, &Type::UNIT, |checker, label| {
            let test = checker.check(&syntax.cond, &Type::BOOL)?;
            Ok(repeat_while(label, test, checker.block(&syntax.body, &Type::UNIT)?))
        })?;
        Ok(whole)
    }

    pub(super) fn for_loop(&mut self, syntax: &'static syn::ExprForLoop) -> Result<Expr> {
        let at = self.at(syntax);
        if let Some((low, high, is_inclusive, is_reversed)) = written_range(&syntax.expr) {
            let ty = self.table.fresh();
            let (low, high) = (self.check(low, &ty)?, self.check(high, &ty)?);
            let (count, _) = self.target(&syntax.label, true, &Type::UNIT, |checker, label| {
                let counter = checker.pattern(&syntax.pat, &ty)?;
                let body = checker.block(&syntax.body, &Type::UNIT)?;
                Ok(Count { label, counter, low, high, is_inclusive, is_reversed, body })
            })?;
            return Ok(Expr::new(ExprKind::Count(Box::new(count)), Type::UNIT, at));
        }
        let (mut source, mut steps) = (self.infer(&syntax.expr)?, Vec::new());
        if self.known(&source.ty)?.head == Head::Array {
            // Reading an array where it lies is cheaper than carrying it in the iterator.
            let array = self.add_local(&source.ty, false);
            steps.push(self.declare(array, source));
            source = self.call_library(
                "slice::values",
                vec![super::borrow(self.local(array, at), false)],
                at,
            )?;
        }
        let iterator = self.call_library("iter::IntoIterator::into_iter", vec![source], at)?;
        let local = self.add_local(&iterator.ty, true);
        let next = super::borrow(self.local(local, at), true);
        let next = self.call_library("iter::Iterator::next", vec![next], at)?;
        let (rounds, _) = self.target(&syntax.label, true, &Type::UNIT, |checker, label| {
            let item = checker.pattern(&syntax.pat, next.ty.inner())?;
            let some = Box::new(variant_of(SOME, item, &next.ty));
            let test = next.wrap(Type::BOOL, |next| ExprKind::Matches(next, some));
            Ok(repeat_while(label, test, checker.block(&syntax.body, &Type::UNIT)?))
        })?;
        steps.extend([self.declare(local, iterator), rounds]);
        Ok(Expr::new(ExprKind::Sequence(steps), Type::UNIT, at))
    }

    /// `let local = value;`
    pub(super) fn declare(&self, local: LocalId, value: Expr) -> Expr {
        value.wrap(Type::UNIT, |value| ExprKind::Let(Box::new(self.binding(local)), value))
    }

    fn binding(&self, local: LocalId) -> Pattern {
        let kind = PatternKind::Bind { local, mode: Binding::Value, inner: None };
        Pattern { kind, ty: self.locals[local].ty.clone() }
    }

    fn find_target(&mut self, name: &Option<syn::Lifetime>, at: At) -> Result<&mut Target> {
        let name = name.as_ref().map(|it| it.ident.to_string());
        let is_meant = |it: &&mut Target| if name.is_some() { it.name == name } else { it.is_loop };
        self.targets.iter_mut().rfind(is_meant).ok_or_else(|| at.error("there is no such loop"))
    }

    fn jump(
        &mut self,
        label: Label,
        value: &'static Option<Box<syn::Expr>>,
        ty: &Type,
        at: At,
    ) -> Result<Expr> {
        let value = match value {
            Some(value) => self.check(value, ty)?,
            None => self.coerce(Expr::unit(at), ty)?,
        };
        Ok(value.wrap(Type::NEVER, |value| ExprKind::Break(label, value)))
    }

    pub(super) fn leave(&mut self, syntax: &'static syn::ExprBreak) -> Result<Expr> {
        let at = self.at(syntax);
        let target = self.find_target(&syntax.label, at)?;
        target.is_left = true;
        let (label, ty) = (target.label, target.ty.clone());
        self.jump(label, &syntax.expr, &ty, at)
    }

    pub(super) fn go_round(&mut self, syntax: &'static syn::ExprContinue) -> Result<Expr> {
        let at = self.at(syntax);
        Ok(Expr::new(
            ExprKind::Continue(self.find_target(&syntax.label, at)?.label),
            Type::NEVER,
            at,
        ))
    }

    fn way_out(&self) -> (Label, Type) {
        let enclosing = self.enclosing.last().expect("every expression is in a routine");
        (enclosing.exit, enclosing.result.clone())
    }

    pub(super) fn give_back(&mut self, syntax: &'static syn::ExprReturn) -> Result<Expr> {
        let (exit, result) = self.way_out();
        self.jump(exit, &syntax.expr, &result, self.at(syntax))
    }

    pub(super) fn question_mark(&mut self, syntax: &'static syn::ExprTry) -> Result<Expr> {
        let (at, (exit, result)) = (self.at(syntax), self.way_out());
        let subject = self.infer(&syntax.expr)?;
        let ty = self.known(&subject.ty)?;
        let open: Vec<_> = ty.arguments.iter().map(|_| self.table.fresh()).collect();
        let returned = Type::new(ty.head, open);
        self.same(&returned, &result, at)?;
        let (success, pattern, failure) = if self.is_library_type(&ty, "option::Option") {
            let any = Pattern { kind: PatternKind::Any, ty: ty.clone() };
            (SOME, any, build(NONE, Vec::new(), result, at))
        } else if self.is_library_type(&ty, "option::Result") {
            let local = self.add_local(&ty.arguments[1], false);
            let error =
                self.call_library("convert::From::from", vec![self.local(local, at)], at)?;
            self.same(&error.ty, &returned.arguments[1], at)?;
            (OK, variant_of(ERR, self.binding(local), &ty), build(ERR, vec![error], result, at))
        } else {
            return at.refuse("`?` takes an `Option` or a `Result`");
        };
        let local = self.add_local(ty.inner(), false);
        let arms = vec![
            Arm {
                pattern: variant_of(success, self.binding(local), &ty),
                guard: None,
                value: self.local(local, at),
            },
            Arm {
                pattern,
                guard: None,
                value: failure.wrap(Type::NEVER, |it| ExprKind::Break(exit, it)),
            },
        ];
        Ok(subject.wrap(ty.inner().clone(), |subject| ExprKind::Match(subject, arms)))
    }
}

fn variant_of(variant: usize, field: Pattern, ty: &Type) -> Pattern {
    Pattern { kind: PatternKind::Fields { variant, fields: vec![(0, field)] }, ty: ty.clone() }
}

fn repeat_while(label: Label, test: Expr, body: Expr) -> Expr {
    let stop = Expr::unit(test.at).wrap(Type::NEVER, |unit| ExprKind::Break(label, unit));
    let round = test.wrap(Type::UNIT, |test| ExprKind::If(test, Box::new(body), Box::new(stop)));
    round.wrap(Type::UNIT, |round| ExprKind::Loop(label, round))
}

/// The ends of `a..b` or `(a..=b).rev()`, whether it is inclusive, and whether it is reversed.
fn written_range(syntax: &syn::Expr) -> Option<(&syn::Expr, &syn::Expr, bool, bool)> {
    match syntax {
        syn::Expr::Paren(it) => written_range(&it.expr),
        syn::Expr::Range(it) => {
            let is_inclusive = matches!(it.limits, syn::RangeLimits::Closed(_));
            Some((it.start.as_ref()?, it.end.as_ref()?, is_inclusive, false))
        }
        syn::Expr::MethodCall(it) if it.method == "rev" => {
            let (low, high, is_inclusive, is_reversed) = written_range(&it.receiver)?;
            Some((low, high, is_inclusive, !is_reversed))
        }
        _ => None,
    }
}
