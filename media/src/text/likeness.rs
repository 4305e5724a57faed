//! How much a word looks like Czech, Slovak, Russian or a Western European language.
//!
//! A point is roughly a doubling of likelihood. Windows-1250 and Windows-1252 have letters at the
//! same codes (č and è, ř and ø), so those letters are judged by the letters around them.

/// Letters and signs with their points; any other character outside ASCII has [`UNLIKELY`].
const POINTS: [(&str, i32); 7] = [
    ("оеаинтáíé", 3),
    ("срвлкмдпуšžýäöüñãõêâæœ“”„’–—", 2),
    ("яыьгзбчúľóîûëþð", 1),
    ("йхжшюцťďô‘«»…", 0),
    ("щэфёъÿ№°‚€©£ºª", -2),
    ("─│┌┐└┘├┤┬┴┼═║╔╗╚╝░▒▓█", -3),
    ("§×±·®™²³½µ•´", -4),
];
const UNLIKELY: i32 = -7;

/// The accented letters of each language of the Latin alphabet. A text mostly keeps to one.
const ALPHABETS: [&str; 10] = [
    "áčďéěíňóřšťúůýž",
    "áäčďéíĺľňóôŕšťúýž",
    "àâæçèéêëîïôœùûüÿ",
    "àèéìíîòóùú",
    "àçèéíïòóúü",
    "áéíñóúü",
    "àáâãçéêíóôõú",
    "äåéöüß",
    "åæéø",
    "áæðéíóöúýþ",
];

/// A short program has too few letters to count, but it will have one of these words.
const KNOWN_WORDS: &str = "вперед вперёд вп назад нд направо пр налево лв повтори это конец покажи пиши \
    если пусть черепашка выход стоп сг по пп домой привет \
    può ciò cioè più già giù lì là où déjà voilà città lunedì martedì mercoledì giovedì venerdì på så";

/// A no-break space after one of these is no letter of another encoding.
const COMMANDS: &str =
    "to print pr show type make repeat if ifelse output op local label fd bk rt lt";

/// These may be words, or the start of one.
const SHORT_WORDS: &str = "a i k o s u v z";

const NO_BREAK_SPACE: char = '\u{A0}';

/// The points of a word, given the two bytes on either side of it.
pub fn word_points(before: [u8; 2], word: &str, after: [u8; 2]) -> i32 {
    let characters: Vec<char> = word.chars().take(64).collect();
    if let [letter] = characters[..]
        && letter.is_alphabetic()
    {
        return lone_letter_points(before, letter, after);
    }
    let padded: Vec<char> = [char::from(before[1])]
        .into_iter()
        .chain(characters.iter().copied().map(small))
        .chain([char::from(after[0])])
        .collect();
    let singles: i32 = padded.windows(3).map(|it| character_points(it[0], it[1], it[2])).sum();
    let pairs: i32 = characters.windows(2).map(|pair| pair_points(pair[0], pair[1])).sum();
    let splits_letters = |three: &[char]| {
        three[0].is_alphabetic()
            && "«»“”„‚…№°§±×©®€£¿¡ºª•™".contains(three[1])
            && three[2].is_alphabetic()
    };
    let has_sign_inside = characters.windows(3).any(splits_letters);
    let lower = word.to_lowercase();
    let is_known = is_in(KNOWN_WORDS, &lower);
    let starts_badly = lower.starts_with(['ь', 'ъ', 'ы', 'ě', 'ů', 'ý', 'ð']);
    let has_no_vowel =
        characters.len() > 2 && characters.iter().all(|&c| is_cyrillic(c) && !is_vowel(c));
    let oddities = [starts_badly, has_no_vowel, has_sign_inside, mixes_languages(word)];
    let oddities: i32 = oddities.into_iter().map(i32::from).sum();
    singles + pairs + joining_points(&lower) + 12 * i32::from(is_known)
        - 5 * oddities
        - i32::from(lower != word)
}

/// Whether no one language has all the accented letters of a text.
pub fn mixes_languages(text: &str) -> bool {
    let accented = || text.chars().filter(|&c| !c.is_ascii() && is_latin(c)).map(small);
    !ALPHABETS.iter().any(|alphabet| accented().all(|letter| alphabet.contains(letter)))
}

/// A no-break space joins whole words. Between scraps of words it is more likely CP852's á.
fn joining_points(word: &str) -> i32 {
    let is_whole =
        |part: &str| part.len() > 2 && part.contains(['a', 'e', 'i', 'o', 'u']) && part.is_ascii();
    let parts: Vec<&str> = word.split(NO_BREAK_SPACE).take(16).collect();
    let points = |pair: &[&str]| match (pair[0], pair[1]) {
        ("", _) | (_, "") => 0,
        (first, _) if is_in(COMMANDS, first) => 12,
        (first, _) if is_in(SHORT_WORDS, first) => 0,
        (first, second) if is_whole(first) && is_whole(second) => 4,
        _ => -5,
    };
    parts.windows(2).map(points).sum()
}

fn is_in(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// A letter alone says little, unless it is a word of the language that surrounds it.
fn lone_letter_points(before: [u8; 2], letter: char, after: [u8; 2]) -> i32 {
    let is_in_sentence = before[1] == b'\'' || after[0] == b' ' && after[1].is_ascii_alphabetic();
    match letter {
        'è' | 'à' | 'é' | 'å' | 'È' | 'À' | 'É' if is_in_sentence => 5,
        'а' | 'в' | 'и' | 'к' | 'о' | 'с' | 'у' | 'я' => 1,
        _ => -2,
    }
}

fn character_points(before: char, character: char, after: char) -> i32 {
    let (is_first, is_last) = (!before.is_alphabetic(), !after.is_alphabetic());
    let is_by_vowel = is_vowel(before) || is_vowel(after);
    let follows = |letters: &str| letters.contains(before);
    let precedes = |letters: &str| letters.contains(after);
    let fits = |is_usual: bool| if is_usual { 2 } else { -5 };
    match character {
        _ if character.is_ascii() => 0,
        'č' if follows("i") && precedes("rmgdv") => -5,
        'č' => fits(is_by_vowel || is_first || follows("rln") && precedes("knt")),
        'ľ' if precedes("eiíéyý") => -5,
        'ý' if is_vowel(after) => -5,
        'ç' => fits(precedes("aouàãõ") || is_last),
        'ß' => fits(is_vowel(before)),
        'ť' if is_last => 2,
        'è' if is_vowel(before) => fits(follows("iu") && precedes("cmrgdvs")),
        'è' => fits(!is_first && !is_vowel(after)),
        'ě' => fits(follows("bdfmnptv")),
        'ì' => fits(is_last && follows("lrs")),
        'ř' if follows("t") && precedes("n") || follows("h") && precedes("b") => 2,
        'ř' => fits(is_by_vowel && !precedes("y")),
        'ø' if follows("t") && precedes("n") => -2,
        'ø' => fits(!is_by_vowel || precedes("y")),
        'ů' => fits(!is_first && !is_by_vowel),
        'ù' => fits(is_last && follows("io")),
        'ň' => fits(is_by_vowel) - 1,
        'ò' => fits(!is_first && !is_by_vowel) - 1,
        'ŕ' => fits(follows("vmhtsz") && !is_last && !is_by_vowel) - 1,
        'à' if is_last => 2,
        'à' => 1,
        'ĺ' => fits(precedes("žč") || follows("htk") && precedes("bp")) - 1,
        'å' => fits(!is_vowel(before)),
        'ï' if follows("eu") && precedes("mt") => 0,
        'ï' => fits(follows("aeou") && precedes("cdflnqrsv")),
        'ď' if follows("aeou") && precedes("cdflnqrsv") => -4,
        '“' | '„' | '«' | '‘' | '¿' | '¡' if is_first && !is_last => 7,
        '¿' | '¡' => UNLIKELY,
        '”' | '“' | '…' if is_last && !is_first => 4,
        // Nobody puts a no-break space beside a space or a closing sign.
        NO_BREAK_SPACE if follows(" \"[(") || precedes(" \r\n]),.") => -3,
        NO_BREAK_SPACE if is_last || is_first && !follows("\r\n") => 6,
        NO_BREAK_SPACE => 2,
        _ => POINTS.iter().find(|row| row.0.contains(character)).map_or(UNLIKELY, |row| row.1),
    }
}

fn pair_points(first: char, second: char) -> i32 {
    let is_box = |character| matches!(character, '─'..='▟');
    match (first.is_alphabetic(), second.is_alphabetic()) {
        _ if first.is_ascii() && second.is_ascii() => 0,
        (true, true) if is_cyrillic(first) != is_cyrillic(second) => -9,
        (true, true) if first.is_lowercase() && second.is_uppercase() => -6,
        (true, true) if is_cyrillic(first) && is_vowel(first) && "ьъы".contains(small(second)) => {
            -6
        }
        (true, true) if is_cyrillic(first) => match (is_vowel(first), is_vowel(second)) {
            (true, true) => -2,
            (false, false) => -1,
            _ => 1,
        },
        // Two accented letters in a row are rare, and two accented vowels rarer still.
        (true, true) if !first.is_ascii() && !second.is_ascii() => {
            match [small(first), small(second)] {
                ['ç', 'ã' | 'õ']
                | ['ä', 'ä']
                | ['ö', 'ö']
                | ['é', 'é']
                | ['ö' | 'ü' | 'ä', 'ß'] => 1,
                _ => -2 - 4 * i32::from(is_vowel(first) && is_vowel(second)),
            }
        }
        (true, true) => 1,
        _ if is_box(first) && first == second => 4,
        _ if is_box(first) != is_box(second) => -3,
        _ => 0,
    }
}

fn small(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

fn is_cyrillic(character: char) -> bool {
    matches!(character, 'Ѐ'..='ӿ')
}

fn is_latin(character: char) -> bool {
    character.is_alphabetic() && !is_cyrillic(character)
}

fn is_vowel(character: char) -> bool {
    "aeiouyаеёиоуыэюяáäéěíóôöúůüýàâãåæèêëìîïòõøùû".contains(small(character))
}
