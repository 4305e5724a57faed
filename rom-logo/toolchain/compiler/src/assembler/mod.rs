//! The assembler: text in Intel's mnemonics becomes routines for the linker.
//!
//! ```
//! let image = zelva_compiler::assemble("org 0x100\nstart: mvi a, 'A' + 1\n.stay: jmp .stay")?;
//! assert_eq!(image.segments[0].bytes, [0x3E, b'B', 0xC3, 0x02, 0x01]);
//! assert_eq!(image.address_of("start"), Some(0x100));
//! # Ok::<(), zelva_compiler::Error>(())
//! ```

mod expression;
mod mnemonics;

use std::collections::BTreeMap;

pub(crate) use expression::Expression;
use zelva_image::Image;

use crate::Error;
use crate::link::{self, End, Fixup, Object, Place, Routine};

/// Assembles one text, with nothing left out or moved. It starts at 0000 unless it has an `org`,
/// and each `org` starts a segment. The image's entry is the start of the first.
pub fn assemble(text: &str) -> Result<Image, Error> {
    let mut object = Object::default();
    parse("assembly", text, &BTreeMap::new(), &mut object)?;
    link::link_in_order(object)
}

/// Adds the routines and equates of `text` to `object`. `paths` say what each `{path}` means.
pub(crate) fn parse(
    file: &str,
    text: &str,
    paths: &BTreeMap<String, Expression>,
    object: &mut Object,
) -> Result<(), Error> {
    let routine = Routine::new(format!("@{}", object.routines.len()), file);
    let mut assembler = Assembler { object, paths, routine, named: false, runs_on: None, line: 0 };
    for (index, line) in text.lines().enumerate() {
        assembler.line = index + 1;
        assembler.statement(line).map_err(|message| Error::Assembly {
            file: file.into(),
            line: index + 1,
            message,
        })?;
    }
    assembler.finish_routine();
    if let Some(last) = assembler.object.routines.last_mut() {
        last.end = End::Closed;
    }
    Ok(())
}

struct Assembler<'a> {
    object: &'a mut Object,
    paths: &'a BTreeMap<String, Expression>,
    routine: Routine,
    named: bool,
    /// Whether control goes on after the routine's last instruction, if it has any.
    runs_on: Option<bool>,
    line: usize,
}

/// Splits at each `separator` that is outside quotes and braces.
fn split_outside_quotes(text: &str, separator: char) -> Vec<&str> {
    let (mut parts, mut start, mut closer, mut escaped) = (Vec::new(), 0, None, false);
    for (position, character) in text.char_indices() {
        match (closer, character) {
            _ if escaped => escaped = false,
            (Some(_), '\\') => escaped = true,
            (Some(expected), _) => closer = closer.filter(|_| character != expected),
            (None, '\'' | '"') => closer = Some(character),
            (None, '{') => closer = Some('}'),
            (None, _) if character == separator => {
                parts.push(text[start..position].trim());
                start = position + 1;
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) =
        text.split_at(text.find(|it| !expression::in_name(it)).unwrap_or(text.len()));
    (word, rest.trim_start())
}

impl Assembler<'_> {
    /// `{label ":"} [mnemonic operands | name [":"] "equ" expression] [";" comment]`
    fn statement(&mut self, line: &str) -> Result<(), String> {
        let mut rest = split_outside_quotes(line, ';')[0];
        let (word, operands) = loop {
            let (word, after) = first_word(rest);
            let after_colon = after.strip_prefix(':').map(str::trim_start);
            let (second, value) = first_word(after_colon.unwrap_or(after));
            if second.eq_ignore_ascii_case("equ") {
                return self.equate(word, value);
            }
            match after_colon {
                Some(after) if !word.is_empty() => rest = after,
                _ => break (word.to_ascii_lowercase(), after),
            }
            self.label(word);
        };
        if !line.trim().is_empty() {
            self.routine.lines.push((self.routine.bytes.len(), line.into()));
        }
        let operands =
            if operands.is_empty() { Vec::new() } else { split_outside_quotes(operands, ',') };
        match (word.as_str(), &operands[..]) {
            ("", []) => {}
            ("", _) => return Err(format!("`{rest}` is not an instruction")),
            ("org", [address]) => {
                let address = self.constant(address, 0xFFFF)?;
                self.origin(address);
            }
            ("ds", [count]) => {
                let count = self.constant(count, 0xFFFF)?;
                self.routine.bytes.extend(vec![0; count.into()]);
            }
            ("rst", [number]) => {
                self.routine.bytes.push(0xC7 | (self.constant(number, 7)? as u8) << 3);
                self.runs_on = Some(true);
            }
            ("org" | "ds" | "rst", _) => return Err(format!("`{word}` takes 1 operand")),
            ("db", _) => operands.iter().try_for_each(|item| self.bytes(item))?,
            ("dw", _) => operands.iter().try_for_each(|item| self.immediate(item, 2, 0))?,
            _ => {
                let encoding = mnemonics::encode(&word, &operands)?;
                self.routine.bytes.push(encoding.opcode);
                if let (size @ 1.., Some(last)) = (encoding.immediate_bytes, operands.last()) {
                    self.immediate(last, size, 1)?;
                }
                self.runs_on = Some(!matches!(word.as_str(), "jmp" | "ret" | "pchl"));
            }
        }
        Ok(())
    }

    fn full_name(&self, name: &str) -> String {
        if name.starts_with('.') { format!("{}{name}", self.routine.name) } else { name.into() }
    }

    fn label(&mut self, name: &str) {
        if name.starts_with('.') {
            return self.routine.labels.push((self.full_name(name), self.routine.bytes.len()));
        }
        if self.named || !self.routine.bytes.is_empty() || !self.routine.labels.is_empty() {
            self.finish_routine();
        }
        (self.routine.name, self.routine.title, self.named) = (name.into(), name.into(), true);
    }

    fn origin(&mut self, address: u16) {
        if !self.routine.bytes.is_empty() {
            self.finish_routine();
        }
        self.routine.place = Place::At(address);
    }

    fn finish_routine(&mut self) {
        let name = format!("@{}", self.object.routines.len() + 1);
        let next = Routine::new(name, &self.routine.file);
        let mut routine = std::mem::replace(&mut self.routine, next);
        routine.end = match self.runs_on.take() {
            Some(true) => End::FallsThrough,
            None if routine.bytes.is_empty() => End::FallsThrough,
            Some(false) => End::Closed,
            None => End::Adjacent,
        };
        self.object.routines.push(routine);
        self.named = false;
    }

    fn equate(&mut self, name: &str, text: &str) -> Result<(), String> {
        let (name, value) = (self.full_name(name), self.expression(text, 0)?);
        match self.object.equates.insert(name.clone(), value.clone()) {
            Some(earlier) if earlier != value => Err(format!("`{name}` is defined twice")),
            _ => Ok(()),
        }
    }

    /// `$` lies `back` bytes before the routine's present end.
    fn expression(&self, text: &str, back: usize) -> Result<Expression, String> {
        expression::parse(text, &|name| match name {
            "$" => {
                let offset = Expression::Number((self.routine.bytes.len() - back) as i64);
                Ok(Expression::binary("+", Expression::Label(self.routine.name.clone()), offset))
            }
            _ if name.starts_with('{') => {
                let path = &name[1..name.len() - 1];
                let meaning = self.paths.get(path).or(self.paths.get(path.trim()));
                meaning.cloned().ok_or_else(|| format!("`{name}` names nothing"))
            }
            _ => Ok(Expression::Label(self.full_name(name))),
        })
    }

    fn constant(&self, text: &str, limit: u16) -> Result<u16, String> {
        let value = self.object.evaluate(&self.expression(text, 0)?, &|_| None)?;
        let fitting = u16::try_from(value).ok().filter(|&value| value <= limit);
        fitting.ok_or_else(|| format!("{value} is not from 0 to {limit}"))
    }

    fn bytes(&mut self, item: &str) -> Result<(), String> {
        let quoted = item.strip_prefix('b').unwrap_or(item).strip_prefix('"');
        match quoted.and_then(|rest| rest.strip_suffix('"')) {
            Some(inside) => self.routine.bytes.extend(expression::unquote(inside)?),
            None => self.immediate(item, 1, 0)?,
        }
        Ok(())
    }

    fn immediate(&mut self, text: &str, size: usize, back: usize) -> Result<(), String> {
        let (position, value) = (self.routine.bytes.len(), self.expression(text, back)?);
        self.routine.fixups.push(Fixup { position, size, value, line: self.line });
        self.routine.bytes.resize(position + size, 0);
        Ok(())
    }
}
