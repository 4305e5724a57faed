//! Expressions: numbers as in Rust, labels, `{path}`, `$`, `low(…)`, `high(…)` and Rust's operators.

/// A number that may wait for the linker.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expression {
    Number(i64),
    Label(String),
    Binary(&'static str, Box<[Expression; 2]>),
}

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 6] =
    [&["|"], &["^"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/", "%"]];

impl Expression {
    pub fn binary(operator: &'static str, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    pub fn evaluate(&self, label: &dyn Fn(&str) -> Result<i64, String>) -> Result<i64, String> {
        let (operator, left, right) = match self {
            Self::Number(number) => return Ok(*number),
            Self::Label(name) => return label(name),
            Self::Binary(operator, both) => {
                (*operator, both[0].evaluate(label)?, both[1].evaluate(label)?)
            }
        };
        let count = u32::try_from(right).ok();
        match operator {
            "|" => Some(left | right),
            "^" => Some(left ^ right),
            "&" => Some(left & right),
            "<<" => count.and_then(|count| left.checked_shl(count)),
            ">>" => count.and_then(|count| left.checked_shr(count)),
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            "/" => left.checked_div(right),
            _ => left.checked_rem(right),
        }
        .ok_or_else(|| format!("{left} {operator} {right} has no value"))
    }

    pub fn each_label<'a>(&'a self, visit: &mut impl FnMut(&'a str)) {
        match self {
            Self::Number(_) => {}
            Self::Label(name) => visit(name),
            Self::Binary(_, both) => both.iter().for_each(|side| side.each_label(visit)),
        }
    }
}

/// Whether a label may have this character. The compiler's own labels start with `@`.
pub(super) fn in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.' | '@')
}

/// Reads an expression. `name` says what a label, `$` or `{path}` stands for.
pub(super) fn parse(
    text: &str,
    name: &dyn Fn(&str) -> Result<Expression, String>,
) -> Result<Expression, String> {
    let mut parser = Parser { rest: text, name };
    let expression = parser.binary(0)?;
    match parser.rest.trim() {
        "" => Ok(expression),
        rest => Err(format!("`{rest}` is not expected in an expression")),
    }
}

/// The bytes of a quoted ASCII literal, with Rust's commonest escapes.
pub(super) fn unquote(inside: &str) -> Result<Vec<u8>, String> {
    if !inside.is_ascii() {
        return Err("a literal in assembly must be ASCII".into());
    }
    let (mut rest, mut bytes) = (inside.bytes(), Vec::new());
    while let Some(byte) = rest.next() {
        bytes.push(match (byte == b'\\').then(|| rest.next()) {
            None => byte,
            Some(Some(b'n')) => b'\n',
            Some(Some(b'r')) => b'\r',
            Some(Some(b't')) => b'\t',
            Some(Some(b'0')) => 0,
            Some(Some(quoted @ (b'\\' | b'\'' | b'"'))) => quoted,
            Some(_) => return Err("an unknown escape in a literal".into()),
        });
    }
    Ok(bytes)
}

struct Parser<'a> {
    rest: &'a str,
    name: &'a dyn Fn(&str) -> Result<Expression, String>,
}

impl<'a> Parser<'a> {
    fn take(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn split(&mut self, length: usize) -> &'a str {
        let (first, rest) = self.rest.split_at(length);
        self.rest = rest;
        first
    }

    fn binary(&mut self, level: usize) -> Result<Expression, String> {
        let Some(operators) = OPERATORS.get(level) else { return self.unary() };
        let mut left = self.binary(level + 1)?;
        while let Some(operator) = operators.iter().find(|operator| self.take(operator)) {
            left = Expression::binary(operator, left, self.binary(level + 1)?);
        }
        Ok(left)
    }

    fn unary(&mut self) -> Result<Expression, String> {
        use Expression::Number;
        let low = |word| Expression::binary("&", word, Number(0xFF));
        if self.take("-") {
            Ok(Expression::binary("-", Number(0), self.unary()?))
        } else if self.take("!") || self.take("~") {
            Ok(Expression::binary("^", Number(-1), self.unary()?))
        } else if self.take("(") {
            self.parenthesised()
        } else if self.take("low(") {
            Ok(low(self.parenthesised()?))
        } else if self.take("high(") {
            Ok(low(Expression::binary(">>", self.parenthesised()?, Number(8))))
        } else if self.take("'") || self.take("b'") {
            self.character()
        } else if self.take("$") {
            (self.name)("$")
        } else if self.rest.starts_with('{') {
            let end = self.rest.find('}').ok_or("a `{` has no `}`")?;
            (self.name)(self.split(end + 1))
        } else {
            self.word()
        }
    }

    fn parenthesised(&mut self) -> Result<Expression, String> {
        let inside = self.binary(0)?;
        if self.take(")") { Ok(inside) } else { Err("a `(` has no `)`".into()) }
    }

    fn character(&mut self) -> Result<Expression, String> {
        let length = if self.rest.starts_with('\\') { 2 } else { 1 };
        if !self.rest.get(length..).is_some_and(|rest| rest.starts_with('\'')) {
            return Err("a character literal must hold one ASCII character".into());
        }
        let bytes = unquote(&self.split(length + 1)[..length])?;
        Ok(Expression::Number(bytes[0].into()))
    }

    fn word(&mut self) -> Result<Expression, String> {
        let word = self.split(self.rest.find(|it| !in_name(it)).unwrap_or(self.rest.len()));
        if word.is_empty() {
            return Err("a number or a label is missing".into());
        } else if !word.starts_with(|first: char| first.is_ascii_digit()) {
            return (self.name)(word);
        }
        let plain = word.replace('_', "");
        let (digits, radix) = [("0x", 16), ("0b", 2), ("0o", 8), ("", 10)]
            .into_iter()
            .find_map(|(prefix, radix)| Some((plain.strip_prefix(prefix)?, radix)))
            .unwrap_or_default();
        i64::from_str_radix(digits, radix)
            .map(Expression::Number)
            .map_err(|_| format!("`{word}` is not a number; write them as in Rust: 0x1F"))
    }
}
