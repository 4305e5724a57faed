//! The lists that `roots()` gives: every variable of one type among the statics that are in use.

use super::source::At;
use super::symbols::plain;
use super::types::{Head, Type};
use super::{Front, Result};
use crate::ir::{Data, DataId, Relocation, Symbol};

/// A list that has been asked for. It can be filled in only once all statics are known.
pub struct Gathering {
    wanted: Type,
    /// Holds the address and the length of the list.
    slice: DataId,
    at: At,
}

impl Front {
    /// The data that will be a slice of references to everything static of the type `wanted`.
    pub fn gathered(&mut self, wanted: &Type, at: At) -> DataId {
        if let Some(known) = self.gatherings.iter().find(|it| it.wanted == *wanted) {
            return known.slice;
        }
        let slice = self.add_list(wanted, Data::default());
        self.gatherings.push(Gathering { wanted: wanted.clone(), slice, at });
        slice
    }

    fn add_list(&mut self, wanted: &Type, data: Data) -> DataId {
        let name = format!("all of {}", wanted.show(&self.items));
        self.program.data.push(Data { name, module: "prelude".into(), ..data });
        DataId(self.program.data.len() - 1)
    }

    pub fn fill_gatherings(&mut self) -> Result<()> {
        let mut statics: Vec<_> = self.symbols.statics.iter().map(|(&it, &id)| (id, it)).collect();
        statics.sort_by_key(|it| it.0);
        for Gathering { wanted, slice, at } in std::mem::take(&mut self.gatherings) {
            let mut relocations = Vec::new();
            for &(id, item) in &statics {
                let ty = self.type_of(&plain(item))?;
                for offset in self.offsets_of(&wanted, &ty, self.items[item].at.or(at))? {
                    let position = 2 * relocations.len() as u16;
                    relocations.push(Relocation { position, symbol: Symbol::Data(id), offset });
                }
            }
            let [low, high] = (relocations.len() as u16).to_le_bytes();
            let bytes = vec![0; 2 * relocations.len()];
            let list = self.add_list(&wanted, Data { bytes, relocations, ..Data::default() });
            let slice = &mut self.program.data[slice.0];
            slice.bytes = vec![0, 0, low, high];
            slice.relocations.push(Relocation {
                position: 0,
                symbol: Symbol::Data(list),
                offset: 0,
            });
        }
        Ok(())
    }

    /// Where in a value of the type `ty` there is one of the type `wanted`.
    fn offsets_of(&mut self, wanted: &Type, ty: &Type, at: At) -> Result<Vec<u16>> {
        let layout = self.layout(ty, at)?;
        if ty == wanted {
            return Ok(vec![0]);
        } else if !layout.has_variables {
            return Ok(Vec::new());
        } else if ty.head == Head::Array {
            let (inner, size) =
                (self.offsets_of(wanted, ty.inner(), at)?, self.layout(ty.inner(), at)?.size);
            let starts = (0..ty.length().unwrap_or(0)).map(|index| index * size);
            return Ok(starts.flat_map(|start| inner.iter().map(move |it| start + it)).collect());
        }
        let mut offsets = Vec::new();
        for (start, field) in layout.variants.iter().flatten() {
            offsets.extend(self.offsets_of(wanted, field, at)?.into_iter().map(|it| start + it));
        }
        if layout.variants.len() > 1 && !offsets.is_empty() {
            return at.outside("a `Root` inside an enum");
        }
        Ok(offsets)
    }
}
