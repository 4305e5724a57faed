//! What rustc makes of the attributes in Zelva's 8080 programs (nothing: they speak to our
//! compiler), and `embed!`.

use proc_macro::{Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Ident, Lit, Token};

/// Compile this function, or those of this `impl`, to 8080 instructions and not to bytecode.
#[proc_macro_attribute]
pub fn native(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    item
}

/// This function is busy: it is native in a program with banks, and else bytecode, to save room.
#[proc_macro_attribute]
pub fn hot(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    item
}

/// On the 8080 this function is a routine of an assembly file; its body is that routine's twin.
#[proc_macro_attribute]
pub fn assembly(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    item
}

/// Machine code enters this function at a fixed address, with its inputs in fixed registers.
#[proc_macro_attribute]
pub fn entry(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    item
}

/// This static lives at a fixed address.
#[proc_macro_attribute]
pub fn at(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    item
}

/// This function, `impl` or static never goes into a bank.
#[proc_macro_attribute]
pub fn resident(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    item
}

/// This static goes into a bank, and is reached through the data window.
#[proc_macro_attribute]
pub fn banked(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    item
}

/// A `[u8; N]` that [`zelva_assets::embed`] makes. Files are found from the source's folder.
#[proc_macro]
pub fn embed(input: TokenStream) -> TokenStream {
    embedded_array.parse(input).unwrap_or_else(|error| error.to_compile_error().into())
}

fn embedded_array(input: ParseStream) -> syn::Result<TokenStream> {
    let kind: Ident = input.parse()?;
    let mut arguments = Vec::new();
    while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
        arguments.push(match input.parse()? {
            Lit::Str(text) => text.value(),
            Lit::Int(number) => number.base10_digits().to_owned(),
            Lit::Byte(byte) => byte.value().to_string(),
            other => return Err(syn::Error::new(other.span(), "expected a string or a number")),
        });
    }
    let source = Span::call_site().local_file().and_then(|file| file.canonicalize().ok());
    let folder = source.unwrap_or_default().with_file_name("");
    let zelva_assets::Embedded { bytes, files } =
        zelva_assets::embed(&kind.to_string(), &arguments, &folder)
            .map_err(|error| syn::Error::new(kind.span(), error))?;
    // Including each file is what makes cargo watch it.
    let files = files.iter().map(|file| file.display().to_string());
    Ok(quote!({ #(const _: &[u8] = include_bytes!(#files);)* [#(#bytes),*] }).into())
}
