//! The attributes of functions and statics, and the files of assembly that they name.

use std::path::Path;

use syn::punctuated::Punctuated;

use super::check::Checker;
use super::items::ItemId;
use super::layout::width_of;
use super::source::{self, At};
use super::tree::ExprKind;
use super::{Error, Front, Result, evaluate};
use crate::ir::{
    AssemblyFile, AssemblyRoutine, Attributes, Entry, Function, Inline, Operand, Placement,
    Register, Symbol, Width,
};

/// What stands between the parentheses of `#[assembly]`, `#[entry]` or `#[at]`.
#[derive(Default)]
struct Arguments {
    file: Option<String>,
    registers: Entry,
}

impl Front {
    pub fn inlining(&self, item: ItemId) -> Inline {
        let Some(attribute) = source::attribute(self.items[item].attributes, "inline") else {
            return Inline::Automatic;
        };
        match attribute.parse_args::<syn::Ident>() {
            Ok(when) if when == "always" => Inline::Always,
            Ok(_) => Inline::Never,
            Err(_) => Inline::Native,
        }
    }

    /// A `#[hot]` function is native where there are banks, which make room for it.
    pub fn is_native(&self, item: ItemId) -> bool {
        let has = |name| self.items.attribute(item, name).is_some();
        has("native") || (self.has_banks && has("hot"))
    }

    pub fn attributes(&mut self, item: ItemId) -> Result<Attributes> {
        Ok(Attributes {
            native: self.is_native(item),
            resident: self.items.attribute(item, "resident").is_some(),
            inline: self.inlining(item),
            assembly: self.assembly_routine(item)?,
            entry: self.arguments_of(item, "entry")?.map(|arguments| arguments.registers),
        })
    }

    pub fn placement(&mut self, item: ItemId) -> Result<Placement> {
        Ok(match self.arguments_of(item, "at")? {
            Some(arguments) => match arguments.registers.addresses[..] {
                [address] => Placement::At(address),
                _ => return self.items[item].at.refuse("`#[at]` takes one address"),
            },
            None if self.items.attribute(item, "banked").is_some() => Placement::Banked,
            None => Placement::Resident,
        })
    }

    fn arguments_of(&mut self, item: ItemId, name: &str) -> Result<Option<Arguments>> {
        let Some(attribute) = source::attribute(self.items[item].attributes, name) else {
            return Ok(None);
        };
        let (at, mut all) = (At { node: attribute, ..self.items[item].at }, Arguments::default());
        if let syn::Meta::Path(_) = attribute.meta {
            return Ok(Some(all));
        }
        let list =
            attribute.parse_args_with(Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated);
        for argument in source::keep(list.map_err(|error| at.error(error.to_string()))?) {
            let mut addresses = Vec::new();
            match argument {
                syn::Expr::Assign(it) => match (word(&it.left).as_str(), &*it.right) {
                    ("file", syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(path), .. })) => {
                        all.file = Some(path.value());
                    }
                    _ => return at.refuse("expected `file = \"…\"`"),
                },
                syn::Expr::Call(it) => {
                    let list = match word(&it.func).as_str() {
                        "inputs" | "input" => &mut all.registers.inputs,
                        "outputs" | "output" => &mut all.registers.outputs,
                        "keeps" => &mut all.registers.keeps,
                        _ => return at.refuse("expected `inputs(…)`, `output(…)` or `keeps(…)`"),
                    };
                    for name in it.args.iter().map(word) {
                        let unknown = || at.error(format!("`{name}` is not a register"));
                        list.push(Register::named(&name).ok_or_else(unknown)?);
                    }
                }
                syn::Expr::Array(it) => addresses.extend(&it.elems),
                address => addresses.push(address),
            }
            for address in addresses {
                let number = u16::try_from(self.number_in(item, address, None)?);
                all.registers
                    .addresses
                    .push(number.map_err(|_| at.error("an address has 16 bits"))?);
            }
        }
        Ok(Some(all))
    }

    /// The routine that stands for a function, if one does. Its file joins the program.
    pub fn assembly_routine(&mut self, item: ItemId) -> Result<Option<AssemblyRoutine>> {
        let Some(Arguments { file, registers }) = self.arguments_of(item, "assembly")? else {
            return Ok(None);
        };
        let at = self.items[item].at;
        let file = file.ok_or_else(|| at.error("`#[assembly]` needs `file = \"…\"`"))?;
        let path = Path::new(at.file).with_file_name(file);
        let is_same = |other: &Path| other.canonicalize().ok() == path.canonicalize().ok();
        if !self.program.assembly.iter().any(|known| is_same(known.path.as_ref())) {
            let text = std::fs::read_to_string(&path)
                .map_err(|error| at.error(format!("{}: {error}", path.display())))?;
            let (path, module) = (path.display().to_string(), self.module_name(item));
            let mut file = AssemblyFile { path, module, text, symbols: Default::default() };
            for (line, name) in braced_names(&file.text) {
                let meaning = self.assembly_symbol(item, name).map_err(|error| match error {
                    Error::Refused { file: inside, line: 1, reason } if inside == at.file => {
                        source::refusal(&file.path, line, reason)
                    }
                    error => error,
                })?;
                file.symbols.insert(name.into(), meaning);
            }
            self.program.assembly.push(file);
        }
        let (label, Entry { inputs, outputs, .. }) = (self.items[item].name.clone(), registers);
        Ok(Some(AssemblyRoutine { label, inputs, outputs }))
    }

    /// What `{name}` means in the assembly of `item`.
    fn assembly_symbol(&mut self, item: ItemId, name: &str) -> Result<Operand> {
        let file = self.items[item].at.file;
        let syntax = syn::parse_str(name)
            .map_err(|_| source::refusal(file, 1, format!("`{name}` is not a path")))?;
        let body = Checker::beside(self, item).constant(source::keep(syntax), None)?;
        let value = &body.routine.value;
        if let ExprKind::Static(named) = value.kind {
            return Ok(Operand::Address(Symbol::Data(self.static_data(named)?), 0));
        }
        let constant = evaluate::value(self, &body, value, &body.routine.result)?;
        match (constant.bytes.len() as u16, &constant.relocations[..]) {
            (2, [address]) => Ok(Operand::Address(address.symbol, address.offset)),
            (size @ (1 | 2 | 4), []) => {
                let width = width_of(size);
                Ok(Operand::Constant(width, self.number_of(&body)? as u32 & width.mask()))
            }
            _ => value.at.refuse(format!("`{name}` is not a static, a function or a scalar")),
        }
    }
}

/// A closure is compiled as the function around it is.
pub fn of_closure(outer: &Attributes) -> Attributes {
    Attributes { native: outer.native, resident: outer.resident, ..Attributes::default() }
}

/// Checks the lists of registers in a function's attributes against its scalars.
pub fn check_registers(function: &Function, at: At) -> Result<()> {
    let Attributes { assembly, entry, .. } = &function.attributes;
    let parameters: Vec<_> =
        function.parameters.iter().map(|it| function.variables[it.0]).collect();
    let assembly = assembly.iter().map(|it| (&it.inputs, &it.outputs));
    for (inputs, outputs) in assembly.chain(entry.iter().map(|it| (&it.inputs, &it.outputs))) {
        for (name, registers, widths) in
            [("inputs", inputs, &parameters), ("output", outputs, &function.results)]
        {
            let needed = widths.iter().flat_map(|width| match width {
                Width::Byte => &["a register"][..],
                Width::Word => &["a pair"],
                Width::Long => &["a pair", "a pair"],
            });
            let needed: Vec<_> = needed.copied().collect();
            let given = registers.iter().map(|register| match register {
                Register::Bc | Register::De | Register::Hl => "a pair",
                _ => "a register",
            });
            if !given.eq(needed.iter().copied()) {
                let list = if needed.is_empty() { "nothing".into() } else { needed.join(", ") };
                return at.refuse(format!("`{name}(…)` must name {list}"));
            }
        }
    }
    Ok(())
}

fn word(syntax: &syn::Expr) -> String {
    quote::ToTokens::to_token_stream(syntax).to_string()
}

/// What stands in braces outside comments and quotes, with the number of its line.
fn braced_names(text: &str) -> Vec<(usize, &str)> {
    let mut names = Vec::new();
    for (index, line) in text.lines().enumerate() {
        let (mut quote, mut start, mut is_escaped) = (None, None, false);
        for (position, character) in line.char_indices() {
            match (quote, character) {
                _ if std::mem::take(&mut is_escaped) => {}
                (Some(_), '\\') => is_escaped = true,
                (Some(open), _) if open == character => quote = None,
                (None, '"' | '\'') => quote = Some(character),
                (None, ';') => break,
                (None, '{') => start = Some(position + 1),
                (None, '}') => {
                    names.extend(start.take().map(|start| (index + 1, &line[start..position])))
                }
                _ => {}
            }
        }
    }
    names
}
