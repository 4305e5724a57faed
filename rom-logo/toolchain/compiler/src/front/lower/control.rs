//! Conditions, branches and loops.

use super::places::Place;
use super::{Flow, Lowering, Stop, reached};
use crate::front::tree::{Count, Expr, ExprKind, Label, PatternKind};
use crate::front::types::{Head, Type};
use crate::ir::{BlockId, Comparison, Instruction, Operand, Operator, Variable, Width};

impl Lowering<'_> {
    /// Goes on where a condition holds. Where it does not, blocks are left among `failures`.
    pub(super) fn test(&mut self, condition: &Expr, failures: &mut Vec<BlockId>) -> Flow<()> {
        match &condition.kind {
            ExprKind::And(left, right) => {
                self.test(left, failures)?;
                self.test(right, failures)
            }
            ExprKind::Or(left, right) => {
                self.any([left, right], failures, |this, it, failures| this.test(it, failures))
            }
            ExprKind::Not(inner) => {
                self.unless(failures, |this, failures| this.test(inner, failures))
            }
            ExprKind::Compare(comparison, left, right) => {
                let (one, other, ty) = self.sides(left, right)?;
                self.at = condition.at;
                self.compare(*comparison, &one, &other, &ty, failures)
            }
            ExprKind::Matches(subject, pattern) => {
                let subject = self.place(subject)?;
                self.try_pattern(pattern, &subject, failures)
            }
            _ => {
                let holds = self.number(condition)?;
                self.guard(Comparison::NotEqual, holds, Operand::byte(0), failures)
            }
        }
    }

    /// Goes on where a test fails.
    pub(super) fn unless(
        &mut self,
        failures: &mut Vec<BlockId>,
        test: impl FnOnce(&mut Self, &mut Vec<BlockId>) -> Flow<()>,
    ) -> Flow<()> {
        let mut successes = Vec::new();
        failures.extend(reached(test(self, &mut successes))?.map(|()| self.current));
        self.resume(successes)
    }

    /// Goes on where the first of some tests holds.
    pub(super) fn any<T>(
        &mut self,
        choices: impl IntoIterator<Item = T>,
        failures: &mut Vec<BlockId>,
        mut test: impl FnMut(&mut Self, T, &mut Vec<BlockId>) -> Flow<()>,
    ) -> Flow<()> {
        let (mut successes, mut waiting) = (Vec::new(), vec![self.current]);
        for choice in choices {
            let tried = self
                .resume(std::mem::take(&mut waiting))
                .and_then(|()| test(self, choice, &mut waiting));
            successes.extend(reached(tried)?.map(|()| self.current));
        }
        failures.append(&mut waiting);
        self.resume(successes)
    }

    /// A condition as a `bool`.
    pub(super) fn truth(&mut self, condition: &Expr) -> Flow<Place> {
        if let ExprKind::Compare(comparison, left, right) = &condition.kind
            && let Head::Integer(integer) = self.resolve(&left.ty).head
        {
            let comparison = super::comparisons::relation(*comparison, integer.is_signed());
            let (left, right) = (self.number(left)?, self.number(right)?);
            let holds = match Self::foresee(comparison, left, right) {
                Some(holds) => Operand::byte(holds.into()),
                None => self.compute(Width::Byte, |to| Instruction::Compare {
                    to,
                    comparison,
                    left,
                    right,
                }),
            };
            return Ok(self.scalar(holds));
        }
        self.branch(condition, &Type::BOOL, |_, holds| Ok(Place::truth(holds)))
    }

    pub(super) fn conditional(
        &mut self,
        test: &Expr,
        yes: &Expr,
        no: &Expr,
        ty: &Type,
    ) -> Flow<Place> {
        self.branch(test, ty, |this, holds| this.value(if holds { yes } else { no }))
    }

    fn branch(
        &mut self,
        test: &Expr,
        ty: &Type,
        side: impl Fn(&mut Self, bool) -> Flow<Place>,
    ) -> Flow<Place> {
        let (mut failures, mut arrivals) = (Vec::new(), Vec::new());
        let yes = self.test(test, &mut failures).and_then(|()| side(self, true));
        self.arrive(yes, &mut arrivals)?;
        let no = self.resume(failures).and_then(|()| side(self, false));
        self.arrive(no, &mut arrivals)?;
        self.join(arrivals, ty)
    }

    /// Lowers something that a `break` or `return` may leave.
    pub(super) fn labelled(
        &mut self,
        label: Label,
        ty: &Type,
        inside: impl FnOnce(&mut Self) -> Flow<Place>,
    ) -> Flow<Place> {
        let value = inside(self);
        let mut arrivals = self.frame().breaks.remove(&label).unwrap_or_default();
        self.arrive(value, &mut arrivals)?;
        self.join(arrivals, ty)
    }

    /// Lowers a loop's body, and goes on where the next round starts.
    fn round(&mut self, label: Label, body: &Expr) -> Flow<()> {
        let end = reached(self.value(body))?.map(|_| self.current);
        let mut ends = self.frame().continues.remove(&label).unwrap_or_default();
        ends.extend(end);
        self.resume(ends)
    }

    pub(super) fn forever(&mut self, label: Label, body: &Expr) -> Flow<Place> {
        let head = self.start_block();
        self.round(label, body)?;
        self.link(self.current, head);
        Err(Stop::Diverged)
    }

    pub(super) fn count(&mut self, count: &Count) -> Flow<Place> {
        let (low, high) = (self.number(&count.low)?, self.number(&count.high)?);
        let ty = self.resolve(&count.counter.ty);
        let Head::Integer(integer) = ty.head else { return self.refuse("a range of", &ty) };
        let mut done = Vec::new();
        let rounds = match (low, high) {
            (Operand::Constant(width, low), Operand::Constant(_, high)) => {
                let end = integer.wrap(high.into()) + i64::from(count.is_inclusive);
                self.count_fixed(count, integer.wrap(low.into()), end, width, &mut done)
            }
            _ => self.count_between(count, low, high, integer.is_signed(), &mut done),
        };
        if let Some(head) = reached(rounds)? {
            self.link(self.current, head);
        }
        self.resume(done).map(|()| Place::unit())
    }

    /// Counts from `low` up to but not including `end`, with one test a round.
    fn count_fixed(
        &mut self,
        count: &Count,
        mut low: i64,
        mut end: i64,
        width: Width,
        done: &mut Vec<BlockId>,
    ) -> Flow<BlockId> {
        if low >= end {
            done.push(self.current);
            return Err(Stop::Diverged);
        }
        let is_ignored = matches!(count.counter.kind, PatternKind::Any);
        if is_ignored {
            (low, end) = (0, end - low);
        }
        // A counter whose type nothing decides is an `i32`, which would be dear.
        let narrow =
            [Width::Byte, Width::Word].into_iter().find(|it| low >= 0 && end <= 1 << it.bits());
        let kept = narrow.filter(|_| is_ignored || width == Width::Long).unwrap_or(width);
        let [low, end] =
            [low, end].map(|bound| Operand::Constant(kept, bound as u32 & kept.mask()));
        let counter = self.counter(if count.is_reversed || is_ignored { end } else { low });
        let head = self.start_block();
        if count.is_reversed {
            self.advance(counter, Operator::Subtract, 1);
        }
        self.counted_round(count, counter, width)?;
        if !count.is_reversed {
            self.advance(counter, if is_ignored { Operator::Subtract } else { Operator::Add }, 1);
        }
        let last = if count.is_reversed || is_ignored { low } else { end };
        self.guard(Comparison::NotEqual, counter.into(), last, done).map(|()| head)
    }

    fn count_between(
        &mut self,
        count: &Count,
        low: Operand,
        high: Operand,
        signed: bool,
        done: &mut Vec<BlockId>,
    ) -> Flow<BlockId> {
        let less = if signed { Comparison::LessSigned } else { Comparison::Less };
        // With no one to see it, the counter may as well run down, and free a register.
        let descends = count.is_reversed || matches!(count.counter.kind, PatternKind::Any);
        let (first, last, goes_on, step) = match descends {
            true if !signed && matches!(low, Operand::Constant(_, 0)) => {
                (high, low, Comparison::NotEqual, Operator::Subtract)
            }
            true => (high, low, less.swapped(), Operator::Subtract),
            false => (low, high, less, Operator::Add),
        };
        let counter = self.counter(first);
        if count.is_inclusive {
            self.guard(less.negated(), high, low, done)?;
        }
        let head = self.start_block();
        let steps_first = descends && !count.is_inclusive;
        if !count.is_inclusive {
            self.guard(goes_on, counter.into(), last, done)?;
        }
        if steps_first {
            self.advance(counter, step, 1);
        }
        self.counted_round(count, counter, self.width(low))?;
        if count.is_inclusive {
            self.guard(Comparison::NotEqual, counter.into(), last, done)?;
        }
        if !steps_first {
            self.advance(counter, step, 1);
        }
        Ok(head)
    }

    fn counter(&mut self, from: Operand) -> Variable {
        let to = self.function.add_variable(self.width(from));
        self.emit(Instruction::Copy { to, from });
        to
    }

    fn counted_round(&mut self, count: &Count, counter: Variable, width: Width) -> Flow<()> {
        if !matches!(count.counter.kind, PatternKind::Any) {
            let now = self.counter(counter.into());
            let now = self.convert(now.into(), width, false);
            self.bind(&count.counter, self.scalar(now))?;
        }
        self.round(count.label, &count.body)
    }
}
