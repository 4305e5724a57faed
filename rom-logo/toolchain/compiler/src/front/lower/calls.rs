//! Calls, from both sides; closures; and what the library cannot write for itself.
//!
//! A small value travels as its scalars. A large argument is the address of a copy, and a large
//! result goes where a first, hidden parameter points.

use super::places::{FIRST_WORD, Place};
use super::{Flow, Lowering, Stop};
use crate::front::items::Kind;
use crate::front::layout::width_of;
use crate::front::source;
use crate::front::symbols::Callable;
use crate::front::tree::{Body, Capture, Expr, Instance, Routine};
use crate::front::types::{ClosureId, Head, Type};
use crate::ir::{Callee, Exit, Inline, Instruction, Operand, Symbol, Width};

impl Lowering<'_> {
    /// Lowers the whole of a function.
    pub(super) fn define(&mut self, callable: &Callable, has_body: bool) -> Flow<()> {
        let signature = self.signature(callable)?;
        let (parameters, result) = signature.signature();
        let scalars = self.layout(result)?.scalars.clone();
        self.function.results = scalars.iter().flatten().map(|scalar| scalar.width).collect();
        let destination = scalars.is_none().then(|| Place::memory(self.parameter(Width::Word)));
        let mut arguments = Vec::new();
        for ty in parameters {
            arguments.push(match &self.layout(ty)?.scalars {
                Some(scalars) => {
                    Place::parts(scalars.iter().map(|&it| (it, self.parameter(it.width))))
                }
                None => Place::memory(self.parameter(Width::Word)),
            });
        }
        if !has_body {
            return Ok(());
        }
        let value = self.expand(callable, arguments)?;
        let results = match destination {
            Some(destination) => self.copy(&value, &destination, result).map(|()| Vec::new()),
            None => self.scalars(&value, result),
        }?;
        self.end(Exit::Return(results))
    }

    /// A closure takes what it captured, and then its own parameters.
    fn signature(&mut self, callable: &Callable) -> Flow<Type> {
        let id = match callable {
            Callable::Item(instance) => return Ok(Type::clone(&*self.front.type_of(instance)?)),
            Callable::Closure(id) => *id,
        };
        let body = self.front.body_of(id);
        let (closure, mut parameters) = (&body.closures[id.index], Vec::new());
        for &capture in &closure.captures {
            let ty = body.table.resolve(&body.locals[capture.local].ty);
            parameters.push(if self.is_lent(&body, capture)? { ty.reference() } else { ty });
        }
        parameters.extend(closure.routine.parameters.iter().map(|it| body.table.resolve(&it.ty)));
        Ok(Type::function(parameters, body.table.resolve(&closure.routine.result)))
    }

    /// Whether a closure's body gets at something that it captured through a reference.
    fn is_lent(&mut self, body: &Body, capture: Capture) -> Flow<bool> {
        let local = &body.locals[capture.local];
        let layout = self.layout(&body.table.resolve(&local.ty))?;
        Ok(capture.by_reference
            || local.is_mutable
            || layout.has_variables
            || layout.scalars.is_none())
    }

    /// Lowers the body of a callee in place.
    fn expand(&mut self, callable: &Callable, mut arguments: Vec<Place>) -> Flow<Place> {
        let instance = match callable {
            Callable::Item(instance) => instance,
            &Callable::Closure(id) => {
                let body = self.front.body_of(id);
                let closure = &body.closures[id.index];
                let own = arguments.split_off(closure.captures.len());
                return self.in_frame(body.clone(), |this| {
                    for (&capture, mut held) in closure.captures.iter().zip(arguments) {
                        if this.is_lent(&body, capture)? {
                            held = this.dereference(&held, &Type::UNIT)?;
                        }
                        this.frame().locals.insert(capture.local, held);
                    }
                    this.routine(&closure.routine, own)
                });
            }
        };
        if !matches!(self.front.items[instance.item].kind, Kind::Function(..)) {
            let (constructor, variant) =
                (self.front.type_of(instance)?, self.front.variant_index(instance.item));
            return self.assemble(
                constructor.signature().1,
                variant,
                arguments.into_iter().enumerate().collect(),
            );
        }
        if self.front.items.attribute(instance.item, "intrinsic").is_some() {
            return self.intrinsic(instance, &arguments);
        }
        let body = self.front.body(instance).map_err(|error| self.at.blame(error))?;
        self.in_frame(body.clone(), |this| this.routine(&body.routine, arguments))
    }

    fn routine(&mut self, routine: &Routine, arguments: Vec<Place>) -> Flow<Place> {
        self.labelled(routine.exit, &self.resolve(&routine.result), |this| {
            routine
                .parameters
                .iter()
                .zip(arguments)
                .try_for_each(|(it, value)| this.bind(it, value))?;
            this.value(&routine.value)
        })
    }

    /// Makes sure that inference saw a call as the callee does, now that its `impl` is known. Where
    /// ours is weaker than rustc's, the program is then refused and not miscompiled.
    pub(super) fn confirm(
        &mut self,
        callee: &Instance,
        arguments: &[Expr],
        result: &Type,
    ) -> Flow<()> {
        let (at, signature) =
            (self.at, self.front.type_of(callee).map_err(|error| self.at.blame(error))?);
        let inferred = arguments.iter().map(|it| self.resolve(&it.ty)).chain([result.clone()]);
        match inferred
            .zip(&signature.arguments)
            .find(|(it, declared)| it != *declared && it.head != Head::Never)
        {
            Some(_) => Ok(at.refuse("the types of this call are not clear: write them out")?),
            None => Ok(()),
        }
    }

    pub(super) fn call_library(
        &mut self,
        path: &str,
        types: Vec<Type>,
        arguments: Vec<Place>,
    ) -> Flow<Place> {
        let callee = Instance { item: self.front.items.library(path), arguments: types };
        let callee = self.front.serving(callee, self.at)?;
        self.call(&callee, arguments)
    }

    /// The library is inlined unless it says otherwise. Doing it here, and not in the back end,
    /// keeps what `&mut self` refers to out of memory.
    pub(super) fn call(&mut self, callee: &Instance, arguments: Vec<Place>) -> Flow<Place> {
        let (items, item) = (&self.front.items, callee.item);
        let has = |name| items.attribute(item, name).is_some();
        let is_inlined = match self.front.inlining(item) {
            Inline::Always => !has("assembly"),
            Inline::Automatic if items.in_library(item) => !has("shared"),
            _ => !matches!(items[item].kind, Kind::Function(..)),
        };
        self.invoke(Callable::Item(callee.clone()), arguments, is_inlined)
    }

    fn invoke(
        &mut self,
        callable: Callable,
        arguments: Vec<Place>,
        is_inlined: bool,
    ) -> Flow<Place> {
        if is_inlined {
            return self.expand(&callable, arguments);
        }
        let signature = self.signature(&callable)?;
        let at = self
            .frames
            .iter()
            .rev()
            .map(|frame| frame.called_at)
            .fold(self.at, |inner, outer| inner.or(outer));
        let callee = Callee::Direct(self.front.function(callable, at));
        self.emit_call(callee, &signature, &arguments)
    }

    fn emit_call(&mut self, callee: Callee, signature: &Type, values: &[Place]) -> Flow<Place> {
        let (parameters, ty) = signature.signature();
        let (result, mut arguments) = (self.variable(ty, None)?.frozen(), Vec::new());
        if result.is_in_memory() {
            arguments.push(self.address(&result, ty, true)?);
        }
        for (value, ty) in values.iter().zip(parameters) {
            match self.layout(ty)?.scalars {
                Some(_) => arguments.extend(self.scalars(value, ty)?),
                None => arguments.push(self.private_address(value, ty)?),
            }
        }
        let results = self.scalars(&result, ty)?.into_iter().filter_map(|operand| match operand {
            Operand::Variable(variable) => Some(variable),
            _ => None,
        });
        self.emit(Instruction::Call { results: results.collect(), callee, arguments });
        if ty.head == Head::Never { Err(Stop::Diverged) } else { Ok(result) }
    }

    /// Calls a function pointer or closure. The library calls each from one place, so there a
    /// closure is inlined.
    pub(super) fn apply(&mut self, callee: &Expr, arguments: &[Expr]) -> Flow<Place> {
        let (place, ty) = (self.place(callee)?, self.resolve(&callee.ty));
        let in_library = self.front.items.in_library(self.body().item);
        if let Head::Closure(id) = ty.head {
            let (body, own, mut all) =
                (self.front.body_of(id), self.values(arguments)?, Vec::new());
            for (index, &capture) in body.closures[id.index].captures.iter().enumerate() {
                let (held, ty) = self.field(&place, &ty, 0, index)?;
                all.push(match self.is_lent(&body, capture)? && !capture.by_reference {
                    true => held.borrowed(&ty, body.locals[capture.local].is_mutable),
                    false => self.snapshot(&held, &ty)?,
                });
            }
            all.extend(own);
            return self.invoke(Callable::Closure(id), all, in_library);
        }
        let (pointer, arguments) = (self.read(&place, FIRST_WORD)?, self.values(arguments)?);
        let Operand::Address(Symbol::Function(id), 0) = pointer else {
            return self.emit_call(Callee::Indirect(pointer), &ty, &arguments);
        };
        match self.front.symbols.callables[id.0].0.clone() {
            Callable::Item(instance) => self.call(&instance, arguments),
            closure => self.invoke(closure, arguments, false),
        }
    }

    pub(super) fn closure(&mut self, id: ClosureId, ty: &Type) -> Flow<Place> {
        if ty.head == Head::Function {
            let function = self.front.function(Callable::Closure(id), self.at);
            return Ok(self.scalar(Operand::Address(Symbol::Function(function), 0)));
        }
        let (body, mut held) = (self.body().clone(), Vec::new());
        for (index, capture) in body.closures[id.index].captures.iter().enumerate() {
            let local = &body.locals[capture.local];
            let (place, ty) = (self.local(capture.local)?, self.resolve(&local.ty));
            let value = if capture.by_reference {
                place.borrowed(&ty, local.is_mutable)
            } else {
                self.snapshot(&place, &ty)?
            };
            held.push((index, value));
        }
        self.assemble(ty, 0, held)
    }

    fn intrinsic(&mut self, callee: &Instance, arguments: &[Place]) -> Flow<Place> {
        let signature = self.front.type_of(callee)?;
        let (parameters, result) = signature.signature();
        let name = self.front.items[callee.item].name.clone();
        match name.as_str() {
            "transmute" if arguments[0].is_in_memory() => {
                return self.snapshot(&arguments[0], result);
            }
            "transmute" => return Ok(Place::parts(self.parts_of(&arguments[0], &parameters[0])?)),
            "len" => {
                return self.read(&arguments[0], FIRST_WORD.moved(2)).map(|it| self.scalar(it));
            }
            "default" => return self.default(result),
            "escape" => return self.end(Exit::Escape),
            _ => {}
        }
        let operands = arguments.iter().zip(parameters).map(|(it, ty)| self.operand(it, ty));
        let (operands, width) =
            (operands.collect::<Flow<Vec<_>>>()?, width_of(self.layout(result)?.size));
        let value = match (name.as_str(), &operands[..]) {
            ("size_of", []) => Operand::word(self.layout(&callee.arguments[0])?.size),
            ("gathered", []) => {
                let slice = self.front.gathered(&callee.arguments[0], self.at);
                Operand::Address(Symbol::Data(slice), 0)
            }
            ("image_end", []) => Operand::Address(Symbol::ImageEnd, 0),
            ("bank_of", &[Operand::Address(Symbol::Data(id), _)]) => {
                self.convert(Operand::Address(Symbol::BankOf(id), 0), Width::Byte, false)
            }
            ("port_in", &[port]) => self.compute(width, |to| Instruction::PortIn { to, port }),
            ("catch", &[body]) => self.compute(width, |to| Instruction::Catch { to, body }),
            ("peek", &[address]) => self.compute(width, |to| Instruction::Load {
                to,
                address,
                offset: 0,
                volatile: true,
            }),
            ("guard_stack", &[overflow]) => {
                self.emit(Instruction::GuardStack { overflow });
                return Ok(Place::unit());
            }
            ("poke", &[address, value]) => {
                self.emit(Instruction::Store { address, offset: 0, value, volatile: true });
                return Ok(Place::unit());
            }
            ("port_out", &[port, value]) => {
                self.emit(Instruction::PortOut { port, value });
                return Ok(Place::unit());
            }
            _ => {
                return Ok(self
                    .at
                    .refuse(format!("`{name}` takes a reference to a static, by its name"))?);
            }
        };
        Ok(self.scalar(value))
    }

    /// What a built-in or derived `Default` gives.
    fn default(&mut self, ty: &Type) -> Flow<Place> {
        let layout = self.layout(ty)?;
        let items = &self.front.items;
        let (variant, fields) = match ty.head {
            Head::Integer(_) | Head::Bool => {
                return Ok(self.scalar(Operand::Constant(width_of(layout.size), 0)));
            }
            Head::Array => (0, vec![ty.inner().clone(); ty.length().unwrap_or(0).into()]),
            Head::Data(item) if layout.tag.is_some() => {
                let is_default = |&it| source::attribute(items[it].attributes, "default").is_some();
                (items[item].members.iter().position(is_default).unwrap_or(0), Vec::new())
            }
            Head::Data(_) | Head::Tuple => {
                (0, layout.variants[0].iter().map(|it| it.1.clone()).collect())
            }
            _ => return self.refuse("the default of", ty),
        };
        let mut values = Vec::new();
        for (index, field) in fields.into_iter().enumerate() {
            values.push((
                index,
                self.call_library("default::Default::default", vec![field], Vec::new())?,
            ));
        }
        self.assemble(ty, variant, values)
    }
}
