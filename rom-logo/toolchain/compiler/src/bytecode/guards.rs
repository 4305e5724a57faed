//! Makes guards of short forward jumps, so that a test and what it skips can be shared together.

use std::collections::HashMap;

use super::token::{Op, Token};

/// The longest stretch of tokens that a guard skips.
const LONGEST_GUARDED: usize = 12;

/// Removes unused labels, and makes guards of the jumps over straight stretches.
pub(super) fn with_guards(tokens: Vec<Token>) -> Vec<Token> {
    let mut mentions = HashMap::new();
    for token in &tokens {
        let labels = match token {
            Token::Jump(_, label) => vec![*label],
            Token::Switch(cases, rest) => {
                cases.iter().map(|it| it.1).chain([*rest; 2]).flat_map(|it| [it; 2]).collect()
            }
            _ => Vec::new(),
        };
        labels.into_iter().for_each(|label| *mentions.entry(label).or_insert(0) += 1);
    }
    let mut result: Vec<Token> = Vec::new();
    for token in tokens {
        let Token::Label(label) = token else {
            result.push(token);
            continue;
        };
        let Some(count) = mentions.get_mut(&label) else { continue };
        let is_flow =
            |it: &Token| matches!(it, Token::Label(_) | Token::Jump(..) | Token::Switch(..));
        while let Some(last) = result.iter().rposition(is_flow)
            && let Token::Jump(op, target) = result[last]
            && target == label
            && op != Op::Jump
            && result.len() - last <= LONGEST_GUARDED
        {
            result[last] = Token::Guard(op);
            result.push(Token::EndGuard);
            *count -= 1;
        }
        if *count > 0 {
            result.push(token);
        }
    }
    result
}
