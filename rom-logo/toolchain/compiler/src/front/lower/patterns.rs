//! Patterns and `match`.
//!
//! Arms are tried in turn. Where several start by asking for a variant or a number, one switch
//! goes to the first arm that can take the value.

use super::comparisons::relation;
use super::places::Place;
use super::{Flow, Lowering, reached};
use crate::front::layout::Tag;
use crate::front::tree::{self, Arm, Binding, Expr, Pattern, PatternKind};
use crate::front::types::{Head, Type};
use crate::ir::{BlockId, Comparison, Exit, Operand, Operator};

/// Fewer cases than this are tested one by one.
const FEWEST_CASES: usize = 3;

/// How much of a pattern is known to match, and so needs no test.
#[derive(Clone, Copy, PartialEq)]
enum Known {
    Nothing,
    /// Its outermost variant or number.
    Key,
    All,
}

/// The variants or numbers that a pattern starts by asking for, if it is so simple.
type Keys = Option<Vec<u32>>;

impl Lowering<'_> {
    pub(super) fn bind_expression(&mut self, pattern: &Pattern, value: &Expr) -> Flow<()> {
        if let PatternKind::Bind { mode: Binding::Value, inner: None, .. } = pattern.kind {
            let value = self.value(value)?;
            return self.bind(pattern, value);
        }
        let place = self.place(value)?;
        self.take(pattern, &place, Known::All, &mut Vec::new())
    }

    /// Matches a value that no one else has against a pattern that cannot fail.
    pub(super) fn bind(&mut self, pattern: &Pattern, value: Place) -> Flow<()> {
        if let PatternKind::Bind { local, mode: Binding::Value, inner: None } = pattern.kind {
            return self.initialise(local, value);
        }
        let place = self.adopt(
            value,
            &self.resolve(&pattern.ty),
            std::ptr::from_ref(pattern).cast(),
            false,
        )?;
        self.take(pattern, &place, Known::All, &mut Vec::new())
    }

    pub(super) fn try_pattern(
        &mut self,
        pattern: &Pattern,
        place: &Place,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        self.take(pattern, place, Known::Nothing, failures)
    }

    /// Goes on where a pattern matches, with its names bound.
    fn take(
        &mut self,
        pattern: &Pattern,
        place: &Place,
        known: Known,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        let ty = &self.resolve(&pattern.ty);
        let inside = if known == Known::All { Known::All } else { Known::Nothing };
        match &pattern.kind {
            PatternKind::Any => Ok(()),
            _ if known == Known::All && !pattern.binds() => Ok(()),
            PatternKind::Bind { local, mode, inner } => {
                if let Some(inner) = inner {
                    self.take(inner, place, known, failures)?;
                }
                let value = match *mode {
                    Binding::Value => self.snapshot(place, ty)?,
                    Binding::Reference { is_mutable } => place.clone().borrowed(ty, is_mutable),
                };
                self.initialise(*local, value)
            }
            PatternKind::Dereference(inner) => {
                let target = self.dereference(place, ty.inner())?;
                self.take(inner, &target, known, failures)
            }
            PatternKind::Fields { variant, fields } => {
                if let (Some(tag), Known::Nothing) = (&self.layout(ty)?.tag, known) {
                    self.is_variant(place, tag, *variant, failures)?;
                }
                fields.iter().try_for_each(|(index, pattern)| {
                    let (field, _) = self.field(place, ty, *variant, *index)?;
                    self.take(pattern, &field, inside, failures)
                })
            }
            PatternKind::Equal(_) if known == Known::Key => Ok(()),
            PatternKind::Equal(value) => {
                let value = self.place(value)?;
                self.compare(tree::Comparison::Equal, place, &value, ty, failures)
            }
            PatternKind::Range { low, high, is_inclusive } => {
                let ends =
                    [low, high].map(|end| end.as_ref().map(|end| self.number(end)).transpose());
                let [low, high] = ends;
                self.within(place, ty, (low?, high?), *is_inclusive, failures)
            }
            PatternKind::Slice { before, rest, after } => {
                self.take_row((before, rest.as_deref(), after), place, ty, inside, failures)
            }
            PatternKind::Or(choices) if known == Known::Key && choices.iter().all(is_only_key) => {
                Ok(())
            }
            PatternKind::Or(choices) => {
                let mut left = choices.len();
                self.any(choices, failures, |this, choice, failures| {
                    left -= 1;
                    this.take(
                        choice,
                        place,
                        if left == 0 { inside } else { Known::Nothing },
                        failures,
                    )
                })
            }
        }
    }

    pub(super) fn is_variant(
        &mut self,
        place: &Place,
        tag: &Tag,
        variant: usize,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        let (comparison, bits) = match tag.values[variant] {
            // A tag of two values is best compared with zero.
            Some(1) if tag.values == [Some(0), Some(1)] => (Comparison::NotEqual, 0),
            Some(own) => (Comparison::Equal, own),
            None => (Comparison::NotEqual, tag.values[1 - variant].unwrap_or(0)),
        };
        let found = self.read(place, tag.scalar)?;
        self.guard(comparison, found, Operand::Constant(tag.scalar.width, bits), failures)
    }

    fn within(
        &mut self,
        place: &Place,
        ty: &Type,
        ends: (Option<Operand>, Option<Operand>),
        is_inclusive: bool,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        let signed = matches!(ty.head, Head::Integer(integer) if integer.is_signed());
        let below =
            if is_inclusive { tree::Comparison::LessOrEqual } else { tree::Comparison::Less };
        let value = self.operand(place, ty)?;
        match ends {
            (Some(low), Some(high)) => {
                let value = self.binary(Operator::Subtract, value, low);
                let span = self.binary(Operator::Subtract, high, low);
                self.guard(relation(below, false), value, span, failures)
            }
            (Some(low), None) => {
                self.guard(relation(tree::Comparison::GreaterOrEqual, signed), value, low, failures)
            }
            (None, Some(high)) => self.guard(relation(below, signed), value, high, failures),
            (None, None) => Ok(()),
        }
    }

    fn take_row(
        &mut self,
        (before, rest, after): (&[Pattern], Option<&Pattern>, &[Pattern]),
        row: &Place,
        ty: &Type,
        known: Known,
        failures: &mut Vec<BlockId>,
    ) -> Flow<()> {
        let length = ty.length().map(Operand::word).or(row.length).expect("a slice has a length");
        let word = |count: usize| Operand::word(count as u16);
        let named = word(before.len() + after.len());
        if known != Known::All {
            let comparison =
                if rest.is_some() { Comparison::GreaterOrEqual } else { Comparison::Equal };
            self.guard(comparison, length, named, failures)?;
        }
        for (index, pattern) in before.iter().enumerate() {
            let item = self.item(row, ty, word(index))?;
            self.take(pattern, &item, known, failures)?;
        }
        for (index, pattern) in after.iter().enumerate() {
            let index = self.binary(Operator::Subtract, length, word(after.len() - index));
            let item = self.item(row, ty, index)?;
            self.take(pattern, &item, known, failures)?;
        }
        let Some(rest) = rest else { return Ok(()) };
        let mut middle = row.at(before.len() as u16 * self.layout(ty.inner())?.size);
        if ty.head == Head::Slice {
            middle.length = Some(self.binary(Operator::Subtract, length, named));
        }
        self.take(rest, &middle, known, failures)
    }

    pub(super) fn selection(&mut self, subject: &Expr, arms: &[Arm], ty: &Type) -> Flow<Place> {
        let place = self.place(subject)?;
        let mut keys = arms.iter().map(|arm| self.keys(&arm.pattern)).collect::<Flow<Vec<_>>>()?;
        let key = if keys.iter().flatten().flatten().count() < FEWEST_CASES {
            keys.fill(None);
            Operand::byte(0)
        } else {
            self.key(&place, &self.resolve(&subject.ty))?
        };
        let (mut entries, mut arrivals) = (vec![Vec::new(); arms.len()], Vec::new());
        self.dispatch(key, &keys, None, &mut entries);
        for (index, arm) in arms.iter().enumerate() {
            let known = match keys[index] {
                _ if index + 1 == arms.len() && arm.guard.is_none() => Known::All,
                Some(_) => Known::Key,
                None => Known::Nothing,
            };
            let mut failures = Vec::new();
            let value = self.resume(std::mem::take(&mut entries[index]));
            let value = value.and_then(|()| self.arm(arm, &place, known, &mut failures));
            self.arrive(value, &mut arrivals)?;
            if reached(self.resume(failures))?.is_some() {
                self.dispatch(
                    key,
                    &keys[index + 1..],
                    keys[index].as_deref(),
                    &mut entries[index + 1..],
                );
            }
        }
        self.join(arrivals, ty)
    }

    fn arm(
        &mut self,
        arm: &Arm,
        subject: &Place,
        known: Known,
        failures: &mut Vec<BlockId>,
    ) -> Flow<Place> {
        self.take(&arm.pattern, subject, known, failures)?;
        if let Some(guard) = &arm.guard {
            if may_bind_twice(&arm.pattern) {
                return Ok(guard.at.outside("a guard on choices that overlap and bind names")?);
            }
            self.test(guard, failures)?;
        }
        self.value(&arm.value)
    }

    /// Sends control to the first of some arms that can take the key, which is among `possible`.
    fn dispatch(
        &mut self,
        key: Operand,
        keys: &[Keys],
        possible: Option<&[u32]>,
        entries: &mut [Vec<BlockId>],
    ) {
        let fallback = keys.iter().position(Option::is_none);
        let arm_for = |value: u32| {
            keys.iter().position(|it| it.as_ref().is_none_or(|it| it.contains(&value)))
        };
        let mut values: Vec<u32> = match (key, possible) {
            (Operand::Constant(_, value), _) => vec![value],
            (_, Some(possible)) => possible.to_vec(),
            _ => keys.iter().map_while(Option::as_ref).flatten().copied().collect(),
        };
        values.sort_unstable();
        values.dedup();
        let is_closed = possible.is_some() || matches!(key, Operand::Constant(..));
        let otherwise =
            if is_closed { values.first().and_then(|&first| arm_for(first)) } else { fallback };
        values.retain(|&value| arm_for(value) != otherwise);
        if values.is_empty() {
            return otherwise.into_iter().for_each(|arm| entries[arm].push(self.current));
        }
        let mut blocks = std::collections::HashMap::new();
        let mut block_for = |arm: Option<usize>| {
            *blocks.entry(arm).or_insert_with(|| {
                let block = self.function.add_block();
                arm.into_iter().for_each(|arm| entries[arm].push(block));
                block
            })
        };
        let cases = values.into_iter().map(|value| (value, block_for(arm_for(value)))).collect();
        let exit = Exit::Switch { value: key, cases, otherwise: block_for(otherwise) };
        self.function.blocks[self.current.0].exit = exit;
    }

    fn key(&mut self, place: &Place, ty: &Type) -> Flow<Operand> {
        if ty.head == Head::Reference {
            let target = self.dereference(place, ty.inner())?;
            return self.key(&target, ty.inner());
        }
        match &self.layout(ty)?.tag {
            Some(tag) => self.read(place, tag.scalar),
            None => self.operand(place, ty),
        }
    }

    fn keys(&mut self, pattern: &Pattern) -> Flow<Keys> {
        let ty = self.resolve(&pattern.ty);
        Ok(match &pattern.kind {
            PatternKind::Dereference(inner) | PatternKind::Bind { inner: Some(inner), .. } => {
                self.keys(inner)?
            }
            PatternKind::Or(choices) => {
                let keys = choices
                    .iter()
                    .map(|choice| self.keys(choice))
                    .collect::<Flow<Option<Vec<_>>>>()?;
                keys.map(|keys| keys.concat())
            }
            PatternKind::Fields { variant, .. } => match &self.layout(&ty)?.tag {
                Some(tag) if !tag.values.contains(&None) => tag.values[*variant].map(|it| vec![it]),
                _ => None,
            },
            PatternKind::Equal(value) if self.is_one_number(&ty)? => match self.number(value)? {
                Operand::Constant(_, bits) => Some(vec![bits]),
                _ => None,
            },
            _ => None,
        })
    }

    /// Whether a type is an integer or an enum without fields, or wraps one.
    fn is_one_number(&mut self, ty: &Type) -> Flow<bool> {
        let Head::Data(_) = ty.head else { return Ok(matches!(ty.head, Head::Integer(_))) };
        let layout = self.layout(ty)?;
        match (&layout.tag, layout.variants.first().map(Vec::as_slice)) {
            (Some(_), _) => Ok(layout.has_no_fields()),
            (None, Some([(_, field)])) => self.is_one_number(field),
            _ => Ok(false),
        }
    }
}

/// Whether a pattern asks for nothing but its key.
fn is_only_key(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Equal(_) => true,
        PatternKind::Dereference(inner) => is_only_key(inner),
        PatternKind::Fields { fields, .. } => {
            fields.iter().all(|it| matches!(it.1.kind, PatternKind::Any))
        }
        _ => false,
    }
}

/// Whether one value may match in two ways that bind differently, so that a guard would run twice.
fn may_bind_twice(pattern: &Pattern) -> bool {
    fn variant(pattern: &Pattern) -> Option<usize> {
        match &pattern.kind {
            PatternKind::Dereference(inner) => variant(inner),
            PatternKind::Fields { variant, .. } => Some(*variant),
            _ => None,
        }
    }
    match &pattern.kind {
        PatternKind::Or(choices) if pattern.binds() => {
            choices.iter().enumerate().any(|(index, one)| {
                variant(one).is_none()
                    || may_bind_twice(one)
                    || choices[..index].iter().any(|other| variant(other) == variant(one))
            })
        }
        PatternKind::Dereference(inner) | PatternKind::Bind { inner: Some(inner), .. } => {
            may_bind_twice(inner)
        }
        PatternKind::Fields { fields, .. } => fields.iter().any(|field| may_bind_twice(&field.1)),
        PatternKind::Slice { before, after, .. } => before.iter().chain(after).any(may_bind_twice),
        _ => false,
    }
}
