//! Where values are, and how they get from one place to another.

use std::rc::Rc;

use super::{Flow, Lowering};
use crate::front::Result;
use crate::front::layout::{Scalar, width_of};
use crate::front::symbols::Constant;
use crate::front::types::{Head, Type};
use crate::ir::{Instruction, Operand, Operator, Placement, Relocation, Symbol, Width};

/// A constant of more scalars than this is copied from the image, and not stored piece by piece.
const MOST_STORES: usize = 6;

/// A local or a temporary, known by the address of its node in the tree.
pub type Owner = *const ();

pub type Part = (Scalar, Operand);

pub const FIRST_WORD: Scalar = Scalar { offset: 0, width: Width::Word };

#[derive(Clone)]
pub enum Holder {
    /// Operands, each standing for some bytes of the value. Those that none stands for are undefined.
    Parts { parts: Rc<[Part]>, is_variable: bool, owner: Option<Owner> },
    /// At an address, which stays the same.
    Memory(Operand),
    /// A reference whose target is still known, so that it may never need an address.
    Reference { target: Rc<(Place, Type)>, is_mutable: bool },
}

#[derive(Clone)]
pub struct Place {
    pub holder: Holder,
    pub offset: u16,
    /// The length of a slice.
    pub length: Option<Operand>,
}

impl Place {
    fn new(holder: Holder) -> Self {
        Self { holder, offset: 0, length: None }
    }

    pub fn parts(parts: impl IntoIterator<Item = Part>) -> Self {
        Self::new(Holder::Parts {
            parts: parts.into_iter().collect(),
            is_variable: false,
            owner: None,
        })
    }

    pub fn unit() -> Self {
        Self::parts([])
    }

    pub fn truth(holds: bool) -> Self {
        Self::parts([(Scalar { offset: 0, width: Width::Byte }, Operand::byte(holds.into()))])
    }

    pub fn memory(address: Operand) -> Self {
        Self::new(Holder::Memory(address))
    }

    /// A reference to this place, which holds a `ty`.
    pub fn borrowed(self, ty: &Type, is_mutable: bool) -> Self {
        Self::new(Holder::Reference { target: Rc::new((self, ty.clone())), is_mutable })
    }

    /// What lies `offset` bytes into it.
    pub fn at(&self, offset: u16) -> Self {
        Self { holder: self.holder.clone(), offset: self.offset.wrapping_add(offset), length: None }
    }

    /// Variables that will not be assigned again, as a value.
    pub fn frozen(mut self) -> Self {
        if let Holder::Parts { is_variable, .. } = &mut self.holder {
            *is_variable = false;
        }
        self
    }

    pub fn owned_by(mut self, new: Owner) -> Self {
        if let Holder::Parts { owner, .. } = &mut self.holder {
            *owner = Some(new);
        }
        self
    }

    pub fn is_in_memory(&self) -> bool {
        matches!(self.holder, Holder::Memory(_))
    }

    pub fn is_constant(&self) -> bool {
        let is_fixed = |part: &Part| !matches!(part.1, Operand::Variable(_) | Operand::Slot(..));
        matches!(&self.holder, Holder::Parts { parts, .. } if parts.iter().all(is_fixed))
    }
}

impl Lowering<'_> {
    pub(super) fn scalar(&self, operand: Operand) -> Place {
        Place::parts([(Scalar { offset: 0, width: self.width(operand) }, operand)])
    }

    pub(super) fn slot(&mut self, ty: &Type) -> Result<Place> {
        let size = self.layout(ty)?.size;
        Ok(Place::memory(Operand::Slot(self.function.add_slot(size), 0)))
    }

    /// A new place that can be written to.
    pub(super) fn variable(&mut self, ty: &Type, owner: Option<Owner>) -> Result<Place> {
        let layout = self.layout(ty)?;
        let needs_address =
            owner.is_some_and(|it| layout.has_variables || self.in_memory.contains(&it));
        let Some(scalars) = layout.scalars.as_ref().filter(|_| !needs_address) else {
            return self.slot(ty);
        };
        let parts = scalars.iter().map(|&it| (it, self.function.add_variable(it.width).into()));
        Ok(Place::new(Holder::Parts { parts: parts.collect(), is_variable: true, owner }))
    }

    /// Gives a value, which no one else has, to a local or temporary.
    pub(super) fn adopt(
        &mut self,
        value: Place,
        ty: &Type,
        owner: Owner,
        is_mutable: bool,
    ) -> Flow<Place> {
        let is_private = matches!(value.holder, Holder::Memory(Operand::Slot(..)));
        if is_private
            || !(is_mutable || self.in_memory.contains(&owner) || self.layout(ty)?.has_variables)
        {
            return Ok(value.owned_by(owner));
        }
        let place = self.variable(ty, Some(owner))?;
        self.copy(&value, &place, ty)?;
        Ok(place)
    }

    /// The value that a place has now, whatever happens to the place later.
    pub(super) fn snapshot(&mut self, place: &Place, ty: &Type) -> Flow<Place> {
        let layout = self.layout(ty)?;
        match (&place.holder, &layout.scalars) {
            (Holder::Reference { .. }, _) => Ok(place.clone()),
            (Holder::Parts { is_variable: false, .. }, _) => {
                Ok(Place::parts(self.parts_of(place, ty)?))
            }
            (_, Some(scalars)) => {
                Ok(Place::parts(scalars.iter().copied().zip(self.scalars(place, ty)?)))
            }
            (&Holder::Memory(Operand::Address(Symbol::Data(id), _)), None)
                if let data = &self.front.program.data[id.0]
                    && !data.mutable
                    && data.placement == Placement::Resident =>
            {
                Ok(place.clone())
            }
            _ => self.in_new_slot(place, ty),
        }
    }

    fn in_new_slot(&mut self, value: &Place, ty: &Type) -> Flow<Place> {
        let slot = self.slot(ty)?;
        self.copy(value, &slot, ty)?;
        Ok(slot)
    }

    /// The address of a value that is in memory of its own, which a callee may change.
    pub(super) fn private_address(&mut self, value: &Place, ty: &Type) -> Flow<Operand> {
        let is_private = matches!(value.holder, Holder::Memory(Operand::Slot(..)));
        let place = if is_private { value.clone() } else { self.in_new_slot(value, ty)? };
        self.address(&place, ty, true)
    }

    /// The scalars in which a small value travels.
    pub(super) fn scalars(&mut self, place: &Place, ty: &Type) -> Flow<Vec<Operand>> {
        let layout = self.layout(ty)?;
        layout.scalars.iter().flatten().map(|&scalar| self.read(place, scalar)).collect()
    }

    /// The value of an integer, `bool` or pointer.
    pub(super) fn operand(&mut self, place: &Place, ty: &Type) -> Flow<Operand> {
        match self.scalars(place, ty)?[..] {
            [only] => Ok(only),
            _ => self.refuse("arithmetic on", ty),
        }
    }

    /// The pieces of a value, unless it is large and only the running program can read it.
    pub(super) fn pieces(&mut self, value: &Place, ty: &Type) -> Flow<Option<Vec<Part>>> {
        let layout = self.layout(ty)?;
        match value.holder {
            // What is made of constants is one itself, and a reference to it is `'static`.
            Holder::Memory(Operand::Address(Symbol::Data(id), start)) => {
                self.front.define_data(id)?;
                let data = &self.front.program.data[id.0];
                let whole = in_parts(&data.bytes, &data.relocations).at(start + value.offset);
                self.parts_of(&whole, ty).map(Some)
            }
            Holder::Memory(_) if layout.scalars.is_none() => Ok(None),
            _ => self.parts_of(value, ty).map(Some),
        }
    }

    /// The pieces of a value that is small, or is not in memory.
    pub(super) fn parts_of(&mut self, place: &Place, ty: &Type) -> Flow<Vec<Part>> {
        let layout = self.layout(ty)?;
        let Holder::Parts { parts, is_variable: false, .. } = &place.holder else {
            let operands = self.scalars(place, ty)?;
            return Ok(layout.scalars.iter().flatten().copied().zip(operands).collect());
        };
        let (start, end) = (place.offset, place.offset.saturating_add(layout.size));
        let mut inside = Vec::new();
        for &(scalar, operand) in parts.iter().filter(|it| it.0.offset < end && start < it.0.end())
        {
            if start <= scalar.offset && scalar.end() <= end {
                inside.push((Scalar { offset: scalar.offset - start, ..scalar }, operand));
                continue;
            }
            // A field of one variant, in a scalar that is cut to suit another.
            let mut offset = scalar.offset.max(start) - start;
            while let left @ 1.. = scalar.end().min(end) - start - offset {
                let piece = Scalar { offset, width: width_of(left.min(2)) };
                inside.push((piece, self.read(place, piece)?));
                offset = piece.end();
            }
        }
        Ok(inside)
    }

    /// Writes a value to a place.
    pub(super) fn copy(&mut self, from: &Place, to: &Place, ty: &Type) -> Flow<()> {
        let layout = self.layout(ty)?;
        if from.is_in_memory() && layout.scalars.is_none() {
            let (from, to) = (self.address(from, ty, false)?, self.address(to, ty, true)?);
            self.emit(Instruction::CopyMemory { to, from, size: layout.size });
            return Ok(());
        }
        let parts = match &layout.scalars {
            Some(scalars) if !to.is_in_memory() => {
                scalars.iter().copied().zip(self.scalars(from, ty)?).collect()
            }
            _ => self.parts_of(from, ty)?,
        };
        if to.is_in_memory() && parts.len() > MOST_STORES && from.is_constant() {
            let (value, to) = (constant(&parts, layout.size), self.address(to, ty, true)?);
            let first = value.bytes[0];
            if value.relocations.is_empty() && value.bytes.iter().all(|&byte| byte == first) {
                let byte = Scalar { offset: 0, width: Width::Byte };
                return self.for_each_item(to, layout.size, 1, |this, item| {
                    this.write(&item, byte, Operand::byte(first))
                });
            }
            let from = self.literal(value);
            self.emit(Instruction::CopyMemory { to, from, size: layout.size });
            return Ok(());
        }
        parts.into_iter().try_for_each(|(scalar, operand)| self.write(to, scalar, operand))
    }

    pub(super) fn literal(&mut self, value: Constant) -> Operand {
        let mut users = self.frames.iter().rev().map(|frame| frame.body.item);
        let user =
            users.find(|&item| !self.front.items.in_library(item)).unwrap_or(self.front.items.root);
        Operand::Address(Symbol::Data(self.front.literal(value, user, "{data}")), 0)
    }

    /// A constant as a value: its scalars if it is small, or else data of the image.
    pub(super) fn constant_place(&mut self, value: &Constant, ty: &Type) -> Flow<Place> {
        let layout = self.layout(ty)?;
        if layout.scalars.is_none() {
            return Ok(Place::memory(self.literal(value.clone())));
        }
        let (bytes, scalars) =
            (in_parts(&value.bytes, &value.relocations), layout.scalars.iter().flatten());
        let is_split = |it: &Relocation| {
            !scalars.clone().any(|&scalar| scalar == FIRST_WORD.moved(it.position))
        };
        if value.relocations.iter().any(is_split) {
            return Ok(bytes);
        }
        Ok(Place::parts(scalars.copied().zip(self.scalars(&bytes, ty)?)))
    }

    /// Where a place is. A constant gets a place in the image; whatever else has none gets a slot.
    pub(super) fn address(&mut self, place: &Place, ty: &Type, is_mutable: bool) -> Flow<Operand> {
        if let Holder::Memory(base) = place.holder {
            return Ok(self.binary(Operator::Add, base, Operand::word(place.offset)));
        }
        let ty = match (ty.head, place.length) {
            (Head::Slice, Some(Operand::Constant(_, length))) => {
                &ty.inner().clone().array(length as usize)
            }
            _ => ty,
        };
        let (layout, parts) = (self.layout(ty)?, Place::parts(self.parts_of(place, ty)?));
        if parts.is_constant() && (layout.size == 0 || !is_mutable && !layout.has_variables) {
            let parts = self.parts_of(&parts, ty)?;
            return Ok(self.literal(constant(&parts, layout.size)));
        }
        if let Holder::Parts { owner: Some(owner), .. } = place.holder {
            self.in_memory.insert(owner);
        }
        self.private_address(&parts, ty)
    }

    /// What a reference to a `target` refers to.
    pub(super) fn dereference(&mut self, reference: &Place, target: &Type) -> Flow<Place> {
        if let Holder::Reference { target, .. } = &reference.holder {
            return Ok(target.0.clone());
        }
        let mut place = Place::memory(self.read(reference, FIRST_WORD)?);
        if target.head == Head::Slice {
            place.length = Some(self.read(reference, FIRST_WORD.moved(2))?);
        }
        Ok(place)
    }

    /// An item of an array or slice.
    pub(super) fn item(&mut self, row: &Place, ty: &Type, index: Operand) -> Flow<Place> {
        let size = self.layout(ty.inner())?.size;
        let length = ty.length().map(Operand::word).or(row.length);
        if let Operand::Constant(_, index) = index
            && (row.is_in_memory()
                || matches!(length, Some(Operand::Constant(_, end)) if index < end))
        {
            return Ok(row.at((index as u16).wrapping_mul(size)));
        }
        let (start, offset) = match row.holder {
            Holder::Memory(base @ Operand::Variable(_)) => (base, row.offset),
            _ => (self.address(row, ty, false)?, 0),
        };
        let distance = self.binary(Operator::Multiply, index, Operand::word(size));
        Ok(Place::memory(self.binary(Operator::Add, start, distance)).at(offset))
    }

    /// A field of a variant, or an item of an array, with its type.
    pub(super) fn field(
        &mut self,
        whole: &Place,
        ty: &Type,
        variant: usize,
        index: usize,
    ) -> Flow<(Place, Type)> {
        if ty.head == Head::Array {
            return Ok((self.item(whole, ty, Operand::word(index as u16))?, ty.inner().clone()));
        }
        let (offset, ty) = self.layout(ty)?.variants[variant][index].clone();
        Ok((whole.at(offset), ty))
    }
}

fn constant(parts: &[Part], size: u16) -> Constant {
    let mut value = Constant { bytes: vec![0; size.into()], relocations: Vec::new() };
    for &(scalar, operand) in parts {
        match operand {
            Operand::Constant(width, bits) => value.bytes
                [scalar.offset.into()..scalar.end().into()]
                .copy_from_slice(&bits.to_le_bytes()[..width.bytes().into()]),
            Operand::Address(symbol, offset) => {
                value.relocations.push(Relocation { position: scalar.offset, symbol, offset });
            }
            _ => {}
        }
    }
    value.relocations.sort_by_key(|relocation| relocation.position);
    value
}

fn in_parts(bytes: &[u8], relocations: &[Relocation]) -> Place {
    let mut is_address = vec![false; bytes.len()];
    relocations.iter().for_each(|it| is_address[it.position.into()..][..2].fill(true));
    let addresses = relocations
        .iter()
        .map(|it| (FIRST_WORD.moved(it.position), Operand::Address(it.symbol, it.offset)));
    let others = (0..).zip(bytes).filter(|&(offset, _)| !is_address[usize::from(offset)]);
    Place::parts(addresses.chain(
        others.map(|(offset, &byte)| (Scalar { offset, width: Width::Byte }, Operand::byte(byte))),
    ))
}
