//! How values lie in memory, and the scalars in which they travel.
//!
//! Fields follow one another with no padding. An enum starts with its tag, unless it is shaped like
//! `Option` and its field has a value to spare.

use std::rc::Rc;

use super::check::Checker;
use super::items::{ItemId, Kind};
use super::source::{self, At};
use super::tree::Instance;
use super::types::{Head, Integer, Type};
use super::{Front, Result};
use crate::ir::Width;

/// A value of more scalars than this stays in memory.
const MOST_SCALARS: usize = 6;
/// The library's iterators dissolve, however they are stacked.
const MOST_LIBRARY_SCALARS: usize = 16;
/// A larger array stays in memory.
const MOST_ARRAY_BYTES: u16 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Scalar {
    pub offset: u16,
    pub width: Width,
}

impl Scalar {
    pub fn end(self) -> u16 {
        self.offset + self.width.bytes()
    }

    pub fn moved(self, by: u16) -> Self {
        Self { offset: self.offset + by, ..self }
    }

    pub fn contains(self, other: Self) -> bool {
        self.offset <= other.offset && other.end() <= self.end()
    }

    fn overlaps(self, other: Self) -> bool {
        self.offset < other.end() && other.offset < self.end()
    }
}

/// What tells the variants of an enum apart.
pub struct Tag {
    pub scalar: Scalar,
    pub is_signed: bool,
    /// For each variant. The one that lends its spare value to the other has none.
    pub values: Vec<Option<u32>>,
}

#[derive(Default)]
pub struct Layout {
    pub size: u16,
    /// In order; `None` for a value that stays in memory.
    pub scalars: Option<Vec<Scalar>>,
    /// It has a `Global`, `Buffer` or `Cell` in it.
    pub has_variables: bool,
    /// The offset and type of each field of each variant. An array lists none.
    pub variants: Vec<Vec<(u16, Type)>>,
    pub tag: Option<Tag>,
    /// A value that one of its scalars never has.
    spare: Option<(Scalar, u32)>,
}

pub fn width_of(bytes: u16) -> Width {
    match bytes {
        1 => Width::Byte,
        2 => Width::Word,
        _ => Width::Long,
    }
}

impl Layout {
    fn scalar(width: Width, spare: Option<u32>) -> Self {
        let scalar = Scalar { offset: 0, width };
        let spare = spare.map(|value| (scalar, value));
        Self { size: width.bytes(), scalars: Some(vec![scalar]), spare, ..Self::default() }
    }

    pub fn has_no_fields(&self) -> bool {
        self.variants.iter().all(Vec::is_empty)
    }
}

impl Front {
    pub fn layout(&mut self, ty: &Type, at: At) -> Result<Rc<Layout>> {
        if let Some(known) = self.known_layouts.get(ty) {
            return Ok(known.clone());
        }
        let mut layout = self.nested(at, |front| front.lay_out(ty, at))?;
        let is_library = matches!(ty.head, Head::Data(item) if self.items.in_library(item));
        let most = if is_library { MOST_LIBRARY_SCALARS } else { MOST_SCALARS };
        layout.scalars.take_if(|scalars| scalars.len() > most);
        Ok(self.known_layouts.entry(ty.clone()).or_insert(Rc::new(layout)).clone())
    }

    fn lay_out(&mut self, ty: &Type, at: At) -> Result<Layout> {
        Ok(match ty.head {
            Head::Integer(integer) => Layout::scalar(width_of(integer.bytes()), None),
            Head::Bool => Layout::scalar(Width::Byte, Some(2)),
            Head::Function => Layout::scalar(Width::Word, Some(0)),
            Head::Reference => match ty.inner().head {
                Head::Slice => self.record(&[Type::USIZE, Type::USIZE], 0, at)?,
                Head::Str => Layout::scalar(Width::Word, Some(0)),
                // With a tag of its own, the `Option` of an inlined iterator folds away.
                _ => Layout::scalar(Width::Word, None),
            },
            Head::Never => self.record(&[], 0, at)?,
            Head::Tuple => self.record(&ty.arguments, 0, at)?,
            Head::Closure(_) => self.record(&ty.arguments[1].arguments, 0, at)?,
            Head::Array => {
                let (item, length) = (self.layout(ty.inner(), at)?, ty.length().unwrap_or(0));
                let size = item.size.checked_mul(length).ok_or_else(|| too_large(at))?;
                let scalars =
                    item.scalars.as_ref().filter(|_| size <= MOST_ARRAY_BYTES).map(|one| {
                        let offsets = (0..length).map(|index| index * item.size);
                        offsets.flat_map(|by| one.iter().map(move |it| it.moved(by))).collect()
                    });
                Layout { size, scalars, has_variables: item.has_variables, ..Layout::default() }
            }
            Head::Data(item) if matches!(self.items[item].kind, Kind::Enum) => {
                self.choice(item, ty, at)?
            }
            Head::Data(item) => {
                let fields = self.fields_of(item, ty)?;
                let mut layout = self.record(&fields, 0, at)?;
                if source::attribute(self.items[item].attributes, "variable").is_some() {
                    (layout.has_variables, layout.spare) = (true, None);
                }
                layout
            }
            Head::Str | Head::Slice | Head::Variable(_) | Head::Value(_) => {
                return at.refuse(format!("`{}` has no size", ty.show(&self.items)));
            }
        })
    }

    fn fields_of(&mut self, item: ItemId, ty: &Type) -> Result<Vec<Type>> {
        let instance = Instance { item, arguments: ty.arguments.clone() };
        Checker::new(self, &instance)?.fields(&instance)
    }

    /// Fields in a row, from the offset `start`.
    fn record(&mut self, fields: &[Type], start: u16, at: At) -> Result<Layout> {
        let mut whole = Layout { size: start, scalars: Some(Vec::new()), ..Layout::default() };
        let mut placed = Vec::new();
        for ty in fields {
            let (field, offset) = (self.layout(ty, at)?, whole.size);
            whole.size = offset.checked_add(field.size).ok_or_else(|| too_large(at))?;
            whole.has_variables |= field.has_variables;
            whole.spare = whole.spare.or(field.spare.map(|(it, value)| (it.moved(offset), value)));
            whole.scalars = whole.scalars.zip(field.scalars.as_ref()).map(|(mut all, more)| {
                all.extend(more.iter().map(|it| it.moved(offset)));
                all
            });
            placed.push((offset, ty.clone()));
        }
        whole.variants.push(placed);
        Ok(whole)
    }

    fn choice(&mut self, item: ItemId, ty: &Type, at: At) -> Result<Layout> {
        let members = self.items[item].members.clone();
        let fields =
            members.iter().map(|&it| self.fields_of(it, ty)).collect::<Result<Vec<_>>>()?;
        if let [one, other] = &fields[..]
            && one.is_empty() != other.is_empty()
            && let mut full = self.record(if one.is_empty() { other } else { one }, 0, at)?
            && let Some((scalar, spare)) = full.spare.take()
        {
            full.variants.insert(usize::from(other.is_empty()), Vec::new());
            let values = fields.iter().map(|it| it.is_empty().then_some(spare)).collect();
            return Ok(Layout { tag: Some(Tag { scalar, is_signed: false, values }), ..full });
        }
        let numbers = self.discriminants(&members)?;
        let integer = [Integer::U8, Integer::I8, Integer::U16, Integer::I16, Integer::U32]
            .into_iter()
            .find(|integer| numbers.iter().all(|&number| integer.wrap(number) == number))
            .unwrap_or(Integer::I32);
        let width = width_of(integer.bytes());
        let values: Vec<_> = numbers.iter().map(|&it| Some(it as u32 & width.mask())).collect();
        let spare = (0..=width.mask()).find(|&value| !values.contains(&Some(value)));
        let mut whole = Layout::scalar(width, spare);
        for fields in &fields {
            let variant = self.record(fields, width.bytes(), at)?;
            whole.size = whole.size.max(variant.size);
            whole.has_variables |= variant.has_variables;
            whole.variants.extend(variant.variants);
            whole.scalars = whole.scalars.zip(variant.scalars).map(|(a, b)| [a, b].concat());
        }
        whole.scalars = whole.scalars.map(|all| shared(all, whole.size));
        let scalar = Scalar { offset: 0, width };
        Ok(Layout { tag: Some(Tag { scalar, is_signed: integer.is_signed(), values }), ..whole })
    }

    fn discriminants(&mut self, variants: &[ItemId]) -> Result<Vec<i64>> {
        let mut numbers: Vec<i64> = Vec::new();
        for &item in variants {
            numbers.push(match self.items[item].kind {
                Kind::Variant(_, syn::Variant { discriminant: Some((_, given)), .. }) => {
                    let integer = self.representation(item);
                    self.number_in(item, given, integer)?
                }
                _ => numbers.last().map_or(0, |last| last + 1),
            });
        }
        Ok(numbers)
    }

    /// The type in which a variant's discriminant is written.
    fn representation(&self, variant: ItemId) -> Option<Integer> {
        let list = source::nested(&self.items.attribute(variant, "repr")?.meta).ok()?;
        list.iter().find_map(|it| Integer::named(&it.path().get_ident()?.to_string()))
    }
}

/// Scalars that cover those of every variant: the widest that fit together, and bytes for the rest.
fn shared(mut wanted: Vec<Scalar>, size: u16) -> Vec<Scalar> {
    wanted.extend((0..size).map(|offset| Scalar { offset, width: Width::Byte }));
    wanted.sort_by_key(|scalar| std::cmp::Reverse(scalar.width));
    let mut kept: Vec<Scalar> = Vec::new();
    for scalar in wanted {
        if !kept.iter().any(|other| other.overlaps(scalar)) {
            kept.push(scalar);
        }
    }
    kept.sort_by_key(|scalar| scalar.offset);
    kept
}

fn too_large(at: At) -> super::Error {
    at.error("this is larger than 64 KiB")
}
