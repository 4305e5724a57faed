//! The macros of the subset.

use std::path::Path;

use syn::Token;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;

use super::Checker;
use super::expressions::{bytes, text};
use crate::front::Result;
use crate::front::names::spelled;
use crate::front::source::{self, At};
use crate::front::tree::{Arm, Comparison, Expr, ExprKind, Pattern, PatternKind};
use crate::front::types::Type;

type Arguments = Punctuated<syn::Expr, Token![,]>;

impl Checker<'_> {
    pub(super) fn macro_call(&mut self, call: &'static syn::Macro) -> Result<Expr> {
        let at = self.at(call);
        let malformed = |error: syn::Error| at.error(error.to_string());
        let arguments = |least: usize| -> Result<&'static Arguments> {
            let list = call.parse_body_with(Arguments::parse_terminated).map_err(malformed)?;
            if list.len() < least {
                at.refuse("an argument is missing")
            } else {
                Ok(source::keep(list))
            }
        };
        let name = call.path.segments[call.path.segments.len() - 1].ident.to_string();
        match name.as_str() {
            "debug_assert" | "debug_assert_eq" | "debug_assert_ne" => Ok(Expr::unit(at)),
            "unreachable" | "panic" => Ok(Expr::new(ExprKind::Unreachable, Type::NEVER, at)),
            "assert" => Ok(assertion(self.check(&arguments(1)?[0], &Type::BOOL)?)),
            "assert_eq" | "assert_ne" => {
                let sides = arguments(2)?;
                let (left, right) = (self.infer(&sides[0])?, self.infer(&sides[1])?);
                let comparison =
                    if name == "assert_eq" { Comparison::Equal } else { Comparison::Unequal };
                Ok(assertion(self.compare(comparison, left, right, at)?))
            }
            "cfg" => {
                let holds =
                    self.front.items.features.holds(&call.parse_body().map_err(malformed)?, at)?;
                Ok(truth(holds, at))
            }
            "matches" => {
                let (subject, pattern, guard) =
                    source::keep(call.parse_body_with(parse_matches).map_err(malformed)?);
                self.matches(subject, pattern, guard.as_ref(), at)
            }
            "concat" => Ok(text(
                arguments(0)?.iter().map(|it| spelling(it, at)).collect::<Result<_>>()?,
                at,
            )),
            "embed" => self.embed(arguments(1)?, at),
            _ => at.outside(&format!("the macro `{}!`", spelled(&call.path))),
        }
    }

    fn matches(
        &mut self,
        subject: &'static syn::Expr,
        pattern: &'static syn::Pat,
        guard: Option<&'static syn::Expr>,
        at: At,
    ) -> Result<Expr> {
        let (subject, named) = (self.infer(subject)?, self.visible.len());
        let pattern = self.pattern(pattern, &subject.ty)?;
        let guard = guard.map(|guard| self.check(guard, &Type::BOOL)).transpose()?;
        self.visible.truncate(named);
        if guard.is_none() {
            return Ok(
                subject.wrap(Type::BOOL, |subject| ExprKind::Matches(subject, Box::new(pattern)))
            );
        }
        let any = Pattern { kind: PatternKind::Any, ty: subject.ty.clone() };
        let arms = vec![
            Arm { pattern, guard, value: truth(true, at) },
            Arm { pattern: any, guard: None, value: truth(false, at) },
        ];
        Ok(subject.wrap(Type::BOOL, |subject| ExprKind::Match(subject, arms)))
    }

    fn embed(&self, arguments: &Arguments, at: At) -> Result<Expr> {
        let syn::Expr::Path(kind) = &arguments[0] else {
            return at.refuse("`embed!` starts with the name of a kind");
        };
        let values =
            arguments.iter().skip(1).map(|it| spelling(it, at)).collect::<Result<Vec<_>>>()?;
        let embedded = zelva_assets::embed(
            &spelled(&kind.path),
            &values,
            &Path::new(at.file).with_file_name(""),
        )
        .map_err(|error| at.error(error.to_string()))?;

        Ok(bytes(embedded.bytes, at))
    }
}

fn parse_matches(input: ParseStream) -> syn::Result<(syn::Expr, syn::Pat, Option<syn::Expr>)> {
    let subject = input.parse()?;
    input.parse::<Token![,]>()?;
    let pattern = syn::Pat::parse_multi_with_leading_vert(input)?;
    let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse()).transpose()?;
    input.parse::<Option<Token![,]>>()?;
    Ok((subject, pattern, guard))
}

/// The value of a literal, as text.
fn spelling(syntax: &syn::Expr, at: At) -> Result<String> {
    match syntax {
        syn::Expr::Lit(syn::ExprLit { lit, .. }) => match lit {
            syn::Lit::Str(it) => return Ok(it.value()),
            syn::Lit::Char(it) => return Ok(it.value().into()),
            syn::Lit::Int(it) => return Ok(it.base10_digits().into()),
            syn::Lit::Byte(it) => return Ok(it.value().to_string()),
            _ => {}
        },
        // The programs and the compiler have the version of the workspace.
        syn::Expr::Macro(it)
            if it.mac.path.is_ident("env")
                && it.mac.tokens.to_string() == "\"CARGO_PKG_VERSION\"" =>
        {
            return Ok(env!("CARGO_PKG_VERSION").into());
        }
        _ => {}
    }
    at.refuse("this macro takes strings and numbers")
}

fn truth(holds: bool, at: At) -> Expr {
    Expr::new(ExprKind::Number(holds.into()), Type::BOOL, at)
}

fn assertion(test: Expr) -> Expr {
    let (passed, failed) =
        (Expr::unit(test.at), Expr::new(ExprKind::Unreachable, Type::NEVER, test.at));
    test.wrap(Type::UNIT, |test| ExprKind::If(test, Box::new(passed), Box::new(failed)))
}
