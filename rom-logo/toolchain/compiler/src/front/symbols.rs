//! The functions and data of the output. Each is declared when it is first named, and defined later.

use std::collections::HashMap;
use std::rc::Rc;

use super::check::Checker;
use super::items::{ItemId, Kind, Namespace};
use super::source::{self, At};
use super::tree::{Body, Instance};
use super::types::{ClosureId, Head, Integer, Type};
use super::{Front, Result, evaluate, lower};
use crate::ir::{Data, DataId, Function, FunctionId, Placement, Relocation};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Callable {
    Item(Instance),
    Closure(ClosureId),
}

/// A value as it lies in memory.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Constant {
    pub bytes: Vec<u8>,
    pub relocations: Vec<Relocation>,
}

#[derive(Default)]
pub struct Symbols {
    /// By [`FunctionId`], with a place that names each.
    pub callables: Vec<(Callable, At)>,
    functions: HashMap<Callable, FunctionId>,
    pub statics: HashMap<ItemId, DataId>,
    literals: HashMap<Constant, DataId>,
    constants: HashMap<Instance, Rc<Constant>>,
    undefined_functions: Vec<FunctionId>,
    undefined_statics: Vec<(DataId, ItemId)>,
}

pub fn plain(item: ItemId) -> Instance {
    Instance { item, arguments: Vec::new() }
}

impl Front {
    pub fn declare_roots(&mut self, named: &[String]) -> Result<()> {
        let root = self.items.root;
        if let Some(main) = self.items.lookup(root, "main", Namespace::Values) {
            self.program.main = Some(self.root_function(main)?);
        }
        for path in named {
            let id = self.root_function(self.function_at(path)?)?;
            self.program.roots.push((path.clone(), id));
        }
        for item in self.items.all() {
            let has = |name| source::attribute(self.items[item].attributes, name).is_some();
            match self.items[item].kind {
                Kind::Function(..) if has("entry") => _ = self.root_function(item)?,
                // Other files may name the routines of this one.
                Kind::Function(..) if has("assembly") => _ = self.assembly_routine(item)?,
                Kind::Static(..) if has("at") => _ = self.static_data(item)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// The function, private or not, whose path is `path`, or the only one whose path ends so.
    fn function_at(&self, path: &str) -> Result<ItemId> {
        let items = &self.items;
        let is_candidate =
            |&it: &ItemId| matches!(items[it].kind, Kind::Function(..)) && !items.in_library(it);
        let mut found: Vec<_> = items.all().filter(is_candidate).collect();
        found.retain(|&it| format!("::{}", items.path_of(it)).ends_with(&format!("::{path}")));
        match (found.iter().find(|&&it| items.path_of(it) == path), &found[..]) {
            (Some(&item), _) | (None, &[item]) => Ok(item),
            _ => items[items.root]
                .at
                .refuse(format!("{} functions are called `{path}`", found.len())),
        }
    }

    fn root_function(&mut self, item: ItemId) -> Result<FunctionId> {
        let at = self.items[item].at;
        if !matches!(self.items[item].kind, Kind::Function(..)) || !self.parameters(item).is_empty()
        {
            return at.refuse("a program is entered at a function that is not generic");
        }
        Ok(self.function(Callable::Item(plain(item)), at))
    }

    pub fn define_all(&mut self) -> Result<()> {
        loop {
            if let Some(&id) = self.symbols.undefined_functions.last() {
                self.define_function(id)?;
            } else if let Some(&(id, _)) = self.symbols.undefined_statics.last() {
                self.define_data(id)?;
            } else {
                return Ok(());
            }
        }
    }

    pub fn function(&mut self, callable: Callable, at: At) -> FunctionId {
        *self.symbols.functions.entry(callable).or_insert_with_key(|callable| {
            let id = FunctionId(self.program.functions.len());
            self.program.functions.push(Function::default());
            self.symbols.callables.push((callable.clone(), at));
            self.symbols.undefined_functions.push(id);
            id
        })
    }

    pub fn define_function(&mut self, id: FunctionId) -> Result<()> {
        let Some(waiting) = self.symbols.undefined_functions.iter().rposition(|&it| it == id)
        else {
            return Ok(());
        };
        self.symbols.undefined_functions.remove(waiting);
        let (callable, at) = self.symbols.callables[id.0].clone();
        let (item, mut name) = match &callable {
            Callable::Item(instance) => (instance.item, self.name_of(instance)),
            Callable::Closure(closure) => {
                let item = self.body_of(*closure).item;
                (item, self.items.path_of(item))
            }
        };
        let mut attributes = self.attributes(item)?;
        if let Callable::Closure(_) = callable {
            attributes = super::attributes::of_closure(&attributes);
            name.push_str("::{closure}");
        }
        let has_body = attributes.assembly.is_none();
        let function = self.nested(at, |front| lower::function(front, &callable, has_body, at))?;
        let function = Function { name, module: self.module_name(item), attributes, ..function };
        super::attributes::check_registers(&function, self.items[item].at)?;
        self.program.functions[id.0] = function;
        Ok(())
    }

    pub fn body_of(&self, closure: ClosureId) -> Rc<Body> {
        self.bodies[closure.body].clone().expect("a body is checked before its closures run")
    }

    fn name_of(&self, instance: &Instance) -> String {
        let arguments: Vec<_> = instance.arguments.iter().map(|ty| ty.show(&self.items)).collect();
        let path = self.items.path_of(instance.item);
        if arguments.is_empty() { path } else { format!("{path}<{}>", arguments.join(", ")) }
    }

    pub fn module_name(&self, item: ItemId) -> String {
        self.items.path_of(self.items.module_of(item))
    }

    pub fn static_data(&mut self, item: ItemId) -> Result<DataId> {
        if let Some(&known) = self.symbols.statics.get(&item) {
            return Ok(known);
        }
        let ty = self.type_of(&plain(item))?;
        let mutable = self.layout(&ty, self.items[item].at)?.has_variables;
        let placement = self.placement(item)?;
        let (name, module) = (self.items.path_of(item), self.module_name(item));
        let id = DataId(self.program.data.len());
        self.program.data.push(Data { name, module, mutable, placement, ..Data::default() });
        self.symbols.statics.insert(item, id);
        self.symbols.undefined_statics.push((id, item));
        Ok(id)
    }

    pub fn define_data(&mut self, id: DataId) -> Result<()> {
        if let Some(waiting) = self.symbols.undefined_statics.iter().rposition(|it| it.0 == id) {
            let (_, item) = self.symbols.undefined_statics.remove(waiting);
            let value = self.constant(&plain(item), self.items[item].at)?;
            let data = &mut self.program.data[id.0];
            (data.bytes, data.relocations) = (value.bytes.clone(), value.relocations.clone());
            if data.placement == Placement::Banked && data.mutable && !data.is_zeroed() {
                return self.items[item].at.refuse("a `#[banked]` variable must start as zero");
            }
        }
        Ok(())
    }

    /// Data that never changes, shared with all that is equal. The map puts it down to `user`.
    pub fn literal(&mut self, value: Constant, user: ItemId, description: &str) -> DataId {
        if let Some(&known) = self.symbols.literals.get(&value) {
            return known;
        }
        let id = DataId(self.program.data.len());
        self.program.data.push(Data {
            name: format!("{}::{description}", self.items.path_of(user)),
            module: self.module_name(user),
            bytes: value.bytes.clone(),
            relocations: value.relocations.clone(),
            ..Data::default()
        });
        self.symbols.literals.insert(value, id);
        id
    }

    /// A string literal: its length, then its characters.
    pub fn text(&mut self, text: &str, user: ItemId, at: At) -> Result<DataId> {
        let length = u8::try_from(text.chars().count());
        let mut bytes = vec![length.map_err(|_| at.error("a text has at most 255 characters"))?];
        for character in text.chars() {
            let missing = || at.error(format!("the program's character set has no {character:?}"));
            bytes.push((self.charset)(character).ok_or_else(missing)?);
        }
        let start: String = text.chars().take(16).collect();
        Ok(self.literal(Constant { bytes, relocations: Vec::new() }, user, &format!("{start:?}")))
    }

    /// The value of a `const`, or that with which a `static` starts.
    pub fn constant(&mut self, instance: &Instance, at: At) -> Result<Rc<Constant>> {
        if let Some(known) = self.symbols.constants.get(instance) {
            return Ok(known.clone());
        }
        let value = self.nested(at, |front| {
            let body = front.body(instance)?;
            evaluate::value(front, &body, &body.routine.value, &body.routine.result)
        })?;
        Ok(self.symbols.constants.entry(instance.clone()).or_insert(Rc::new(value)).clone())
    }

    /// The value of a body that is an integer.
    pub fn number_of(&mut self, body: &Rc<Body>) -> Result<i64> {
        let value = evaluate::value(self, body, &body.routine.value, &body.routine.result)?;
        if !value.relocations.is_empty() {
            return body
                .routine
                .value
                .at
                .refuse("an address is not known until the program is linked");
        }
        let bits = value.bytes.iter().rfold(0, |high, &byte| high << 8 | i64::from(byte));
        Ok(match body.table.shallow(&body.routine.result).head {
            Head::Integer(integer) => integer.wrap(bits),
            _ => bits,
        })
    }

    /// The value of an integer that is written in or on `item`.
    pub fn number_in(
        &mut self,
        item: ItemId,
        syntax: &'static syn::Expr,
        ty: Option<Integer>,
    ) -> Result<i64> {
        let body = Checker::beside(self, item).constant(syntax, ty.map(Type::integer))?;
        self.number_of(&body)
    }
}
