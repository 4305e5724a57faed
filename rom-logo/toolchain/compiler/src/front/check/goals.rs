//! What inference must wait for, and the choice of the `impl` that serves a trait.

use std::rc::Rc;

use super::Checker;
use super::generics::Context;
use crate::front::Result;
use crate::front::items::{ItemId, Kind};
use crate::front::source::At;
use crate::front::tree::Instance;
use crate::front::types::{Head, Type};

/// How deep the bounds of `impl`s are followed before they are taken on trust.
const DEEPEST_BOUND: usize = 6;

pub enum Goal {
    /// The `bound` is a trait, with `Self` as its first argument. With it may come the name of one
    /// of its types, and what that must be.
    Implements { bound: Instance, associated: Option<(String, Type)> },
    /// The callee is a function or closure of that type.
    Callable { callee: Type, signature: Type },
    /// The function's result, which hides behind `impl Trait`, is that type.
    Returns { function: Instance, result: Type },
}

impl Checker<'_> {
    /// The item that serves where a member of a trait is used.
    pub fn serving(mut self, member: &Instance, at: At) -> Result<Instance> {
        let owner = self.front.items.owner(member.item).expect("it is a member of a trait");
        let (outer, own) = member.arguments.split_at(self.front.parameters(owner).len());
        let bound = Instance { item: owner, arguments: outer.to_vec() };
        let Some(chosen) = self.choose(&bound, at)? else {
            return at.refuse("it is not clear which `impl` this uses");
        };
        let Some(item) = self.front.items.member(chosen.item, &self.front.items[member.item].name)
        else {
            return Ok(member.clone());
        };
        self.settle()?;
        let arguments = [&self.table.resolve_all(&chosen.arguments), own].concat();
        Ok(Instance { item, arguments })
    }

    /// Works on the goals until none moves.
    pub(super) fn solve(&mut self) -> Result<()> {
        loop {
            let mut has_moved = false;
            for (goal, at) in std::mem::take(&mut self.goals) {
                if self.reach(&goal, at).map_err(|error| at.blame(error))? {
                    has_moved = true;
                } else {
                    self.goals.push((goal, at));
                }
            }
            if !has_moved {
                return Ok(());
            }
        }
    }

    pub(super) fn follow_hints(&mut self) {
        for (open, likely) in std::mem::take(&mut self.hints) {
            self.table.unify(&open, &likely);
        }
    }

    /// Follows hints, and looks behind each `impl Trait` that waits only for the types of literals.
    pub(super) fn hasten(&mut self) -> Result<()> {
        self.follow_hints();
        for (goal, _) in &self.goals {
            if let Goal::Returns { function, .. } = goal {
                function.arguments.iter().for_each(|ty| self.table.settle_integers(ty));
            }
        }
        self.solve()
    }

    /// What a goal says of how a still unknown `callee` will be called.
    pub(super) fn awaited_signature(&self, callee: &Type) -> Option<Type> {
        self.goals.iter().find_map(|(goal, _)| match goal {
            Goal::Callable { callee: awaited, signature }
                if self.table.shallow(awaited) == self.table.shallow(callee) =>
            {
                Some(signature.clone())
            }
            _ => None,
        })
    }

    /// The type called `name` of a trait, or of one that it builds on.
    pub(super) fn projection(&mut self, bound: &Instance, name: &str, at: At) -> Result<Type> {
        let traits = self.with_supertraits(bound.item);
        let Some(&item) = traits.iter().find(|&&it| self.front.items.member(it, name).is_some())
        else {
            return at
                .refuse(format!("`{}` has no type `{name}`", self.front.items[bound.item].name));
        };
        let bound = if item == bound.item {
            bound.clone()
        } else {
            self.bound_on(item, &bound.arguments[0])
        };
        let ty = self.table.fresh();
        let goal = Goal::Implements { bound, associated: Some((name.into(), ty.clone())) };
        self.goals.push((goal, at));
        Ok(ty)
    }

    /// A trait or a member of one, with `ty` as `Self` and the other arguments open.
    pub(super) fn bound_on(&mut self, item: ItemId, ty: &Type) -> Instance {
        let mut bound = self.open(item);
        bound.arguments[0] = ty.clone();
        bound
    }

    pub(super) fn with_supertraits(&self, item: ItemId) -> Vec<ItemId> {
        let items = &self.front.items;
        let Kind::Trait(syntax) = items[item].kind else { return Vec::new() };
        let above = self.traits_among(items.scope_of(item), &syntax.supertraits);
        [item].into_iter().chain(above).collect()
    }

    /// The traits that some bounds promise.
    pub(super) fn traits_among<'b>(
        &self,
        scope: ItemId,
        bounds: impl IntoIterator<Item = &'b syn::TypeParamBound>,
    ) -> Vec<ItemId> {
        let named = bounds.into_iter().filter_map(|bound| match bound {
            syn::TypeParamBound::Trait(it) => self.front.items.find_trait(scope, &it.path),
            _ => None,
        });
        named.flat_map(|item| self.with_supertraits(item)).collect()
    }

    fn reach(&mut self, goal: &Goal, at: At) -> Result<bool> {
        match goal {
            Goal::Implements { bound, associated } => {
                let Some(chosen) = self.choose(bound, at)? else { return Ok(false) };
                if let Some((name, ty)) = associated {
                    let member = self.front.items.member(chosen.item, name);
                    let Some(Kind::Alias(Some(syntax))) =
                        member.map(|it| self.front.items[it].kind)
                    else {
                        return at.refuse(format!("the `impl` has no type `{name}`"));
                    };
                    let given = self.type_in(&chosen, syntax)?;
                    self.same(&given, ty, at)?;
                }
            }
            Goal::Callable { callee, signature } => {
                let mut callee = self.table.shallow(callee);
                while callee.head == Head::Reference {
                    callee = self.table.shallow(callee.inner());
                }
                let actual = match callee.head {
                    Head::Variable(_) => return Ok(false),
                    Head::Closure(_) => callee.inner().clone(),
                    _ => callee.clone(),
                };
                self.same(&actual, signature, at)?;
            }
            Goal::Returns { function, result } => {
                let arguments = self.table.resolve_all(&function.arguments);
                if arguments.iter().any(Type::has_variables) {
                    return Ok(false);
                }
                let function =
                    self.front.serving(Instance { item: function.item, arguments }, at)?;
                let body = self.front.nested(at, |front| front.body(&function))?;
                self.same(&body.table.resolve(&body.routine.result), result, at)?;
            }
        }
        Ok(true)
    }

    /// Commits to the `impl` for a bound, if enough is known to tell which it is.
    fn choose(&mut self, bound: &Instance, at: At) -> Result<Option<Context>> {
        if self.table.is_unknown(&bound.arguments[0]) {
            return Ok(None);
        }
        let chosen = match self.candidates(bound, 0, at)?[..] {
            [] => {
                let (ty, name) =
                    (self.show(&bound.arguments[0]), &self.front.items[bound.item].name);
                return at.refuse(format!("`{ty}` does not implement `{name}` in the subset"));
            }
            [only] => only,
            // The library's `impl`s may overlap, and then the first serves.
            [first, ..]
                if bound.arguments.iter().all(|ty| !self.table.resolve(ty).has_variables()) =>
            {
                first
            }
            _ => return Ok(None),
        };
        self.apply(chosen, bound, at)
    }

    /// The `impl`s that may serve a bound, those for particular types first.
    pub(super) fn candidates(
        &mut self,
        bound: &Instance,
        depth: usize,
        at: At,
    ) -> Result<Vec<ItemId>> {
        let all = self.front.items.implementations.get(&bound.item).cloned().unwrap_or_default();
        let mut fitting = Vec::new();
        for implementation in all {
            let heads = self.heads(implementation)?;
            let differs = |(head, ty): (&Head, &Type)| match (*head, self.table.shallow(ty).head) {
                (Head::Variable(_), _) | (_, Head::Variable(_)) => false,
                (head, other) => head != other,
            };
            if heads.iter().zip(&bound.arguments).any(differs) {
                continue;
            }
            let is_derived = self.front.items.attribute(implementation, "derived").is_some();
            if (!is_derived || self.derives(bound))
                && self.fits(implementation, bound, depth, at)?
            {
                fitting.push((matches!(heads[0], Head::Variable(_)), implementation));
            }
        }
        fitting.sort_by_key(|&(is_blanket, _)| is_blanket);
        Ok(fitting.into_iter().map(|(_, implementation)| implementation).collect())
    }

    /// Whether the compiler's own version of a trait such as `Clone` serves the type.
    fn derives(&self, bound: &Instance) -> bool {
        let (items, name) = (&self.front.items, &self.front.items[bound.item].name);
        let mut ty = self.table.shallow(&bound.arguments[0]);
        while ty.head == Head::Reference && name != "Clone" {
            ty = self.table.shallow(ty.inner());
        }
        match ty.head {
            Head::Data(item) => {
                items.derives(item, name)
                    || *ty != *self.table.shallow(&bound.arguments[0])
                        && self.has_own_impl(bound.item, item)
            }
            _ => true,
        }
    }

    fn has_own_impl(&self, implemented: ItemId, data: ItemId) -> bool {
        let mut all = self.front.items.implementations[&implemented].iter();
        all.any(|it| {
            self.front.known_heads.get(it).is_some_and(|heads| heads[0] == Head::Data(data))
        })
    }

    fn fits(
        &mut self,
        implementation: ItemId,
        bound: &Instance,
        depth: usize,
        at: At,
    ) -> Result<bool> {
        let (mark, waiting) = (self.table.mark(), self.goals.len());
        let mut fits = self.apply(implementation, bound, at)?.is_some();
        for (goal, _) in self.goals.split_off(waiting) {
            if let Goal::Implements { bound, associated: None } = goal
                && fits
                && depth < DEEPEST_BOUND
                && !self.table.is_unknown(&bound.arguments[0])
            {
                fits = !self.candidates(&bound, depth + 1, at)?.is_empty();
            }
        }
        self.table.undo(mark);
        Ok(fits)
    }

    /// Unifies the head of an `impl` with a bound, and makes goals of the `impl`'s own bounds.
    fn apply(
        &mut self,
        implementation: ItemId,
        bound: &Instance,
        at: At,
    ) -> Result<Option<Context>> {
        let (context, served) = self.header(implementation)?;
        if !served.iter().zip(&bound.arguments).all(|(one, other)| self.table.unify(one, other)) {
            return Ok(None);
        }
        self.require_bounds(&context, at)?;
        Ok(Some(context))
    }

    /// An `impl` with open arguments, and the arguments of its trait: at least `Self`.
    pub(super) fn header(&mut self, implementation: ItemId) -> Result<(Context, Vec<Type>)> {
        let instance = self.open(implementation);
        let context = self.context_of(&instance)?;
        let mut served: Vec<_> = context.self_type.iter().cloned().collect();
        if let Kind::Impl(syn::ItemImpl { trait_: Some((_, path, _)), .. }) =
            self.front.items[implementation].kind
            && let Some(implemented) = self.front.items.trait_of(implementation)?
        {
            let written = &path.segments[path.segments.len() - 1].arguments;
            served = self.arguments_in(&context, implemented, served, written)?;
        }
        Ok((context, served))
    }

    /// The heads of what [`Self::header`] gives, by which most `impl`s are ruled out at a glance.
    pub(super) fn heads(&mut self, implementation: ItemId) -> Result<Rc<[Head]>> {
        if let Some(known) = self.front.known_heads.get(&implementation) {
            return Ok(known.clone());
        }
        let waiting = self.goals.len();
        let heads = self.header(implementation)?.1.iter().map(|ty| ty.head).collect();
        self.goals.truncate(waiting);
        Ok(self.front.known_heads.entry(implementation).or_insert(heads).clone())
    }
}
