//! From a typed body to blocks of the intermediate form.
//!
//! Every expression gives a [`Place`], which for a small value is only a list of operands. Calls of
//! the library are inlined on the way, constants are folded, and code that cannot be reached is
//! never visited: lowering it stops with [`Stop::Diverged`].

mod builder;
mod calls;
mod comparisons;
mod control;
mod expressions;
mod patterns;
mod places;
mod scalars;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use self::places::{Owner, Place};
use super::layout::Layout;
use super::source::At;
use super::symbols::Callable;
use super::tree::{Body, Expr, Instance, Label, LocalId};
use super::types::Type;
use super::{Error, Front, Result};
use crate::ir::{BlockId, Exit, Function, Operand, Width};

/// Why lowering does not go on from a point.
enum Stop {
    /// Control never gets past it.
    Diverged,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Flow<T> = std::result::Result<T, Stop>;

/// Gives `None` if control does not get past the code that gave `flow`.
fn reached<T>(flow: Flow<T>) -> Result<Option<T>> {
    match flow {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Diverged) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

/// The unfinished blocks that go to the same place, each with the value that it brings.
type Arrivals = Vec<(BlockId, Place)>;

/// One body that is being lowered: the function's own, or an inlined one.
struct Frame {
    body: Rc<Body>,
    called_at: At,
    locals: HashMap<LocalId, Place>,
    breaks: HashMap<Label, Arrivals>,
    continues: HashMap<Label, Vec<BlockId>>,
}

struct Lowering<'a> {
    front: &'a mut Front,
    function: Function,
    /// The unfinished block to which instructions go.
    current: BlockId,
    frames: Vec<Frame>,
    /// What has proved to need an address.
    in_memory: &'a mut HashSet<Owner>,
    /// The expression in hand, for errors.
    at: At,
}

/// Lowers a function, or just its parameters and results if assembly is its body.
pub fn function(
    front: &mut Front,
    callable: &Callable,
    has_body: bool,
    at: At,
) -> Result<Function> {
    let mut function = build(front, at, |lowering| lowering.define(callable, has_body))?;
    if !has_body {
        function.blocks.clear();
    }
    Ok(function)
}

/// A function that stores the value of `expr` where its one parameter points.
pub fn initialiser(front: &mut Front, body: &Rc<Body>, expr: &Expr, ty: &Type) -> Result<Function> {
    build(front, expr.at, |lowering| {
        let result = Place::memory(lowering.parameter(Width::Word));
        let value = lowering.in_frame(body.clone(), |lowering| lowering.value(expr))?;
        lowering.copy(&value, &result, ty)?;
        lowering.end(Exit::Return(Vec::new()))
    })
}

/// Locals start out in variables. If one proves to need an address, the work is done again.
fn build(front: &mut Front, at: At, work: impl Fn(&mut Lowering) -> Flow<()>) -> Result<Function> {
    let mut in_memory = HashSet::new();
    loop {
        let (before, mut function) = (in_memory.len(), Function::default());
        let current = function.add_block();
        let mut lowering = Lowering {
            front,
            function,
            current,
            frames: Vec::new(),
            in_memory: &mut in_memory,
            at,
        };
        reached(work(&mut lowering))?;
        if lowering.in_memory.len() == before {
            return Ok(lowering.function);
        }
    }
}

impl Lowering<'_> {
    fn frame(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("expressions are lowered in a frame")
    }

    fn body(&self) -> &Rc<Body> {
        &self.frames.last().expect("expressions are lowered in a frame").body
    }

    fn in_frame(
        &mut self,
        body: Rc<Body>,
        work: impl FnOnce(&mut Self) -> Flow<Place>,
    ) -> Flow<Place> {
        let at = self.at;
        if self.frames.len() == super::DEEPEST {
            return Err(at.error("this is inlined into itself").into());
        }
        let (locals, breaks, continues) = Default::default();
        self.frames.push(Frame { body, called_at: at, locals, breaks, continues });
        let value = work(self);
        self.frames.pop();
        self.at = at;
        reached(value).map_err(|error| at.blame(error))?.ok_or(Stop::Diverged)
    }

    fn resolve(&self, ty: &Type) -> Type {
        self.body().table.resolve(ty)
    }

    fn instance(&mut self, instance: &Instance) -> Result<Instance> {
        let arguments = self.body().table.resolve_all(&instance.arguments);
        self.front.serving(Instance { item: instance.item, arguments }, self.at)
    }

    fn layout(&mut self, ty: &Type) -> Result<Rc<Layout>> {
        self.front.layout(ty, self.at)
    }

    fn refuse<T>(&self, what: &str, ty: &Type) -> Flow<T> {
        Ok(self.at.outside(&format!("{what} `{}`", ty.show(&self.front.items)))?)
    }

    fn parameter(&mut self, width: Width) -> Operand {
        let variable = self.function.add_variable(width);
        self.function.parameters.push(variable);
        variable.into()
    }
}
