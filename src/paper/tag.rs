//! Tags: short codes, such as `S3K-7QF-M2X`, that tell which variant a student saw.
//!
//! | piece | holds |
//! |---|---|
//! | `S` or `Q` | whether it is on a sheet or in an exported question. A later format will take other letters |
//! | `3K` | the position of each drawn value in its pool, so that no id or seed is needed. It is masked, since a drawn value may be an answer |
//! | `7QF` | a check on the positions, the exercise's data and its wording |
//! | `M2X` | a check on the positions, the exercise's data and its answers |
//!
//! One check that holds is enough. So a teacher can correct the wording, or the answers, after
//! students have seen them, while a change in the data, or in both, is noticed. A mistyped position
//! passes about once in 16,000 times.
//!
//! Tags are printed long before they are read, so what is computed here must never change.

use std::collections::BTreeSet;

use crate::exercise::{Exercise, Lang, Piece, Text};
use crate::files::digest;

/// Crockford's base 32, which has no letters that pass for digits.
const DIGITS: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const DIGIT_BITS: usize = 5;
const CHECK_DIGITS: usize = 3;

/// Where a tag was shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// On a sheet, whose variant is that of its student's id.
    Sheet,
    /// In an exported question, which the platform drew for the student.
    Question,
}

impl Origin {
    fn letter(self) -> char {
        match self {
            Origin::Sheet => 'S',
            Origin::Question => 'Q',
        }
    }

    fn of(code: &str) -> Option<Origin> {
        let first = code.chars().next()?.to_ascii_uppercase();
        [Origin::Sheet, Origin::Question].into_iter().find(|it| it.letter() == first)
    }
}

/// What a valid tag says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tag {
    pub origin: Origin,
    /// The position of each drawn value in its pool.
    pub positions: Vec<u64>,
    /// Whether one check fails: the wording or the answers have changed, or it was mistyped.
    pub is_revised: bool,
}

impl Tag {
    /// Whether a word has the form of a tag, valid or not.
    pub fn has_form(word: &str) -> bool {
        let groups: Vec<_> = word.splitn(4, '-').collect();
        Origin::of(word).is_some()
            && word.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'-')
            && matches!(groups[..], [_, a, b] if a.len() == CHECK_DIGITS && b.len() == CHECK_DIGITS)
    }
}

/// What the tags of one exercise depend on. Only the text of its file goes in, and no value that
/// a later release might print in another way. Points and rules of marking do not.
pub(crate) struct Fingerprint {
    /// The digest of the pools, the givens, and the formulas and numbers in the texts.
    data: u128,
    /// The digests of the wording and of the answers.
    checked: [u128; 2],
    /// The last position of each pool.
    last_positions: Vec<u64>,
}

/// The digest of some strings, ignoring whitespace.
pub(super) fn digest_of(strings: impl IntoIterator<Item = String>) -> u128 {
    let mut all = String::new();
    for string in strings {
        all.extend(string.split_whitespace().chain(["\n"]));
    }
    digest(all.as_bytes())
}

/// The formulas, expressions and numbers of a text, in order, once for each language that differs.
/// An expression is taken as `expression` writes it.
pub(super) fn mathematics(text: &Text, expression: &dyn Fn(&str) -> String) -> BTreeSet<String> {
    let of_piece = |piece| match piece {
        Piece::Math(text) => format!("${text}$"),
        Piece::Expression(text) => format!("${}$", expression(text)),
        Piece::Plain(text) => {
            // A word is prose, unless it has a digit or a sign in it.
            let is_sign = |c: char| c.is_numeric() || "+−=<>/^*".contains(c);
            let words = text.split_whitespace();
            let words = words.filter(|word| word.contains(is_sign) || *word == "-");
            words.map(|word| word.trim_end_matches(['.', ',', ';', ':', '?'])).collect()
        }
    };
    let in_lang = |lang| text.pieces(lang).into_iter().map(of_piece).collect();
    Lang::ALL.map(in_lang).into()
}

/// The id, the pools, the assumptions and the givens of an exercise, as its file writes them.
pub(super) fn data_of(exercise: &Exercise) -> Vec<String> {
    let mut data = vec![exercise.id.clone()];
    for (name, pool) in exercise.pools() {
        data.push(name.to_owned());
        data.extend(pool.written());
    }
    data.extend(exercise.assume.iter().map(|source| source.text.clone()));
    data.extend(exercise.given.iter().map(|(name, source)| format!("{name}={}", source.text)));
    data
}

/// The bits that hold any position up to `last`.
fn width(last: u64) -> usize {
    (u64::BITS - last.leading_zeros()) as usize
}

impl Fingerprint {
    pub fn of(exercise: &Exercise) -> Fingerprint {
        let mut data = data_of(exercise);
        let asks = exercise.set_parts().map(|(_, part)| (part.id.as_str(), &part.ask));
        let mut wording = Vec::new();
        for (id, text) in [("", &exercise.statement)].into_iter().chain(asks) {
            data.push(id.to_owned());
            data.extend(mathematics(text, &str::to_owned));
            wording.extend(BTreeSet::from(Lang::ALL.map(|lang| text.get(lang).to_owned())));
        }
        let answers = exercise.set_parts().map(|(_, part)| part.answer.text.clone());
        Fingerprint {
            data: digest_of(data),
            checked: [digest_of(wording), digest_of(answers)],
            last_positions: exercise.pools().map(|(_, pool)| pool.last_position()).collect(),
        }
    }

    /// The tag of the variant at these positions.
    pub fn write(&self, origin: Origin, positions: &[u64]) -> String {
        let bits = positions.iter().zip(&self.last_positions);
        let bits =
            bits.flat_map(|(position, &last)| (0..width(last)).map(move |bit| position >> bit & 1));
        let bits: Vec<_> = bits.collect();
        let mut body = String::from(origin.letter());
        for (index, chunk) in bits.chunks(DIGIT_BITS).enumerate() {
            let digit = chunk.iter().rev().fold(0, |digit, &bit| digit << 1 | bit as usize);
            body.push(DIGITS[digit ^ self.mask(index)].into());
        }
        let [wording, answers] = self.checks(&body);
        format!("{body}-{wording}-{answers}")
    }

    /// What a tag says, if it is one of this exercise. Case and hyphens do not count, nor `O` for `0`, nor
    /// `I` or `L` for `1`.
    pub fn read(&self, code: &str) -> Option<Tag> {
        let code = code.to_ascii_uppercase().replace('O', "0").replace(['I', 'L'], "1");
        let code = code.replace('-', "");
        let (body, written) = code.split_at_checked(code.len().checked_sub(2 * CHECK_DIGITS)?)?;
        let (wording, answers) = written.split_at_checked(CHECK_DIGITS)?;
        let (origin, checks) = (Origin::of(body)?, self.checks(body));
        let holds = [checks[0] == wording, checks[1] == answers];
        if holds == [false; 2] {
            return None;
        }
        let mut bits = Vec::new();
        for (index, letter) in body.bytes().skip(1).enumerate() {
            let digit = DIGITS.iter().position(|&it| it == letter)? ^ self.mask(index);
            bits.extend((0..DIGIT_BITS).map(|bit| digit as u64 >> bit & 1));
        }
        let mut rest = &bits[..];
        let positions = self.last_positions.iter().map(|&last| {
            let bits = rest.split_off(..width(last))?.iter().rev();
            Some(bits.fold(0, |position, bit| position << 1 | bit)).filter(|&it| it <= last)
        });
        Some(Tag {
            origin,
            positions: positions.collect::<Option<_>>()?,
            is_revised: holds != [true; 2],
        })
    }

    fn mask(&self, index: usize) -> usize {
        (digest(format!("{} {index}", self.data).as_bytes()) % DIGITS.len() as u128) as usize
    }

    fn checks(&self, body: &str) -> [String; 2] {
        self.checked.map(|checked| {
            let check = digest(format!("{} {checked} {body}", self.data).as_bytes());
            let digit = |at| DIGITS[(check >> (at * DIGIT_BITS)) as usize % DIGITS.len()];
            (0..CHECK_DIGITS).map(|at| char::from(digit(at))).collect()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;

    const FILE: &str = r#"
        statement = "The curve is {{c}}."
        [random]
        p = "-4..600"
        w = ["1/2", "p + 1000", "sqrt(2)"]
        [given]
        c = "bezier({(0, 0), (p, w)})"
        [[part]]
        id = "a"
        ask = "Find the point at 1/2."
        answer = "c(1/2)"
    "#;

    fn fingerprint(file: &str) -> Fingerprint {
        Fingerprint::of(&Exercise::parse("e", file).unwrap())
    }

    #[test]
    fn a_tag_gives_back_its_variant() {
        let (exercise, budget) = (Exercise::parse("e", FILE).unwrap(), Budget::DEFAULT);
        let fingerprint = fingerprint(FILE);
        for seed in 0..40 {
            let variant = exercise.variant(seed, "s001", budget).unwrap();
            let code = fingerprint.write(Origin::Sheet, &variant.positions(budget));
            assert!(Tag::has_form(&code), "{code}");
            let tag = fingerprint.read(&code.to_lowercase().replace('0', "o")).unwrap();
            let again = exercise.variant_at(&tag.positions, budget).unwrap();
            assert_eq!((again.drawn(), tag.is_revised), (variant.drawn(), false));
        }
    }

    #[test]
    fn no_single_mistyped_letter_gives_another_variant() {
        let fingerprint = fingerprint(FILE);
        let code = fingerprint.write(Origin::Question, &[77, 2]);
        for at in 0..code.len() {
            for &digit in DIGITS {
                let typed = format!("{}{}{}", &code[..at], char::from(digit), &code[at + 1..]);
                assert!(
                    fingerprint.read(&typed).is_none_or(|tag| tag.positions == [77, 2]),
                    "{typed}"
                );
            }
        }
    }

    #[test]
    fn a_tag_outlives_a_correction_but_not_another_question() {
        let code = fingerprint(FILE).write(Origin::Sheet, &[77, 2]);
        let revised = |file: &str| fingerprint(file).read(&code).map(|tag| tag.is_revised);
        let reworded = FILE.replace("the point", "the tangent");
        let rekeyed = |file: &str| file.replace("c(1/2)", "derivative(c, 1/2)");
        assert_eq!(revised(&(FILE.replace("(0, 0)", "(0,0)") + "points = 2")), Some(false));
        assert_eq!(revised(&reworded), Some(true));
        assert_eq!(revised(&rekeyed(FILE)), Some(true));
        assert_eq!(revised(&rekeyed(&reworded)), None);
        for (old, new) in [("(0, 0)", "(0, 1)"), ("-4..", "-3.."), ("at 1/2", "at 1/3")] {
            assert_eq!(revised(&FILE.replace(old, new)), None, "{new}");
        }
    }
}
