//! Source files as syntax trees, places in them, and `cfg`.

use std::cell::RefCell;
use std::collections::HashMap;

use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

use super::{Error, Result};

/// The names under which the files of the compiler's own library go start with this.
pub const LIBRARY: &str = "<library>";

/// The attributes that a `cfg_attr` may apply.
const CONDITIONAL: &[&str] = &[
    "native", "hot", "inline", "resident", "banked", "allow", "expect", "warn", "deny", "doc",
    "must_use", "no_std", "no_main",
];

/// A place in the source. Its line is worked out only when someone asks.
#[derive(Clone, Copy)]
pub struct At {
    pub file: &'static str,
    pub node: &'static dyn ToTokens,
}

impl At {
    pub fn line(self) -> usize {
        let first = self.node.to_token_stream().into_iter().next();
        first.map_or(0, |token| token.span().start().line)
    }

    pub fn error(self, reason: impl Into<String>) -> Error {
        refusal(self.file, self.line(), reason.into())
    }

    pub fn refuse<T>(self, reason: impl Into<String>) -> Result<T> {
        Err(self.error(reason))
    }

    /// Refuses a feature of Rust, which `what` names in the singular.
    pub fn outside<T>(self, what: &str) -> Result<T> {
        self.refuse(format!("{what} is outside the subset"))
    }

    /// This place, or `outer` if this one is in the library.
    pub fn or(self, outer: Self) -> Self {
        if self.file.starts_with(LIBRARY) { outer } else { self }
    }

    /// Moves an error inside the library, whose files nobody can open, to this use of it.
    pub fn blame(self, error: Error) -> Error {
        match error {
            Error::Refused { file, reason, .. } if file.starts_with(LIBRARY) => self.error(reason),
            error => error,
        }
    }
}

pub fn refusal(file: &str, line: usize, reason: String) -> Error {
    Error::Refused { file: file.into(), line, reason }
}

/// Keeps a piece of syntax for good. Spans point into a table that never forgets a file, so the
/// trees may as well stay too, and then no later stage needs a lifetime.
pub fn keep<T>(syntax: T) -> &'static T {
    Box::leak(Box::new(syntax))
}

/// Parses `text`, once for each thread: the programs of a build share most of their files.
pub fn parse(file: &str, text: &str) -> Result<&'static syn::File> {
    thread_local! {
        static PARSED: RefCell<HashMap<String, &'static syn::File>> = RefCell::default();
    }
    if let Some(tree) = PARSED.with_borrow(|parsed| parsed.get(text).copied()) {
        return Ok(tree);
    }
    let tree = syn::parse_file(text)
        .map(keep)
        .map_err(|error| refusal(file, error.span().start().line, error.to_string()))?;
    PARSED.with_borrow_mut(|parsed| parsed.insert(text.into(), tree));
    Ok(tree)
}

/// The attribute whose path ends in `name`.
pub fn attribute<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    attributes.iter().find(|attribute| is_named(attribute.path(), name))
}

pub fn is_named(path: &syn::Path, name: &str) -> bool {
    path.segments.last().is_some_and(|last| last.ident == name)
}

/// The list in `name(…)`.
pub fn nested(meta: &Meta) -> syn::Result<Vec<Meta>> {
    let list = meta.require_list()?;
    Ok(list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)?.into_iter().collect())
}

/// The string in `name = "…"`.
pub fn string_value(meta: &Meta) -> Option<String> {
    match &meta.require_name_value().ok()?.value {
        syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) => Some(text.value()),
        _ => None,
    }
}

/// The features with which the program is built.
pub struct Features(pub Vec<String>);

impl Features {
    /// Whether every `#[cfg]` among the attributes holds.
    pub fn admit(&self, file: &'static str, attributes: &'static [Attribute]) -> Result<bool> {
        for attribute in attributes {
            let at = At { file, node: attribute };
            let is_conditional = attribute.path().is_ident("cfg_attr");
            if !is_conditional && !attribute.path().is_ident("cfg") {
                continue;
            }
            let list = nested(&attribute.meta).map_err(|error| at.error(error.to_string()))?;
            let Some((condition, applied)) = list.split_first() else { continue };
            let is_known = |meta: &Meta| CONDITIONAL.iter().any(|name| is_named(meta.path(), name));
            match (is_conditional, self.holds(condition, at)?) {
                (false, false) => return Ok(false),
                (true, true) if !applied.iter().all(is_known) => {
                    return at.outside("this attribute in a `cfg_attr`");
                }
                _ => {}
            }
        }
        Ok(true)
    }

    /// The attributes of an item that was admitted, with those that its `cfg_attr`s apply.
    pub fn apply(&self, attributes: &'static [Attribute], at: At) -> &'static [Attribute] {
        let conditional = attributes.iter().filter(|it| it.path().is_ident("cfg_attr"));
        let mut applied = Vec::new();
        for attribute in conditional {
            if let Some((condition, list)) =
                nested(&attribute.meta).unwrap_or_default().split_first()
                && self.holds(condition, at).unwrap_or(false)
            {
                applied.extend(
                    list.iter().map(|meta| Attribute { meta: meta.clone(), ..attribute.clone() }),
                );
            }
        }
        if applied.is_empty() { attributes } else { keep([attributes, &applied].concat()) }
    }

    pub fn holds(&self, condition: &Meta, at: At) -> Result<bool> {
        let name = condition.path().to_token_stream().to_string();
        let parts = || -> Result<Vec<bool>> {
            let list = nested(condition).map_err(|error| at.error(error.to_string()))?;
            list.iter().map(|part| self.holds(part, at)).collect()
        };
        match name.as_str() {
            "test" | "debug_assertions" | "doc" | "clippy" => Ok(false),
            "feature" => Ok(string_value(condition).is_some_and(|name| self.0.contains(&name))),
            "all" => Ok(!parts()?.contains(&false)),
            "any" => Ok(parts()?.contains(&true)),
            "not" => Ok(!parts()?.contains(&true)),
            _ => at.outside(&format!("the condition `{name}`")),
        }
    }
}
