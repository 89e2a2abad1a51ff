//! The headers and statuses that platforms and teachers write, in every language of the catalogue.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::grade::class::Identity;
use crate::paper::{fold, listed};

/// A header that is known without the exercises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Header {
    Who(Identity),
    /// A student's number, except in Microsoft Forms, where it counts the responses.
    Id,
    /// When an attempt began, or the one time that a table gives of it.
    Time,
    /// When Moodle's attempt was finished.
    Completed,
    /// When a form was sent. Unlike attempts in Moodle, several may be open at once.
    HandedIn,
    Attempt,
    Status,
    /// `Question 1`: the text of a question.
    Question,
    /// `Response 1`.
    Response,
    /// The tag of a variant.
    Tag,
    Grade,
    /// The columns of Moodle's grading worksheet.
    MaximumGrade,
    GradeModified,
    Comments,
    OnlineText,
    /// Of no use in grading.
    Other,
}

/// What is known of an attempt from its status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Finished,
    /// It was begun and not handed in.
    Unfinished,
    /// It was never begun.
    NoAttempt,
    Unknown,
}

const HEADERS: [(&str, Header); 21] = [
    ("grading.recognised.student", Header::Who(Identity::Student)),
    ("grading.recognised.email", Header::Who(Identity::Email)),
    ("grading.recognised.number", Header::Who(Identity::Number)),
    ("grading.recognised.username", Header::Who(Identity::Username)),
    ("grading.recognised.name", Header::Who(Identity::Name)),
    ("grading.recognised.surname", Header::Who(Identity::Surname)),
    ("grading.recognised.other_id", Header::Who(Identity::Other)),
    ("grading.recognised.id", Header::Id),
    ("grading.recognised.time", Header::Time),
    ("grading.recognised.forms_start", Header::Time),
    ("grading.recognised.completed", Header::Completed),
    ("grading.recognised.handed_in", Header::HandedIn),
    ("grading.recognised.attempt", Header::Attempt),
    ("grading.recognised.status", Header::Status),
    ("grading.recognised.tag", Header::Tag),
    ("grading.recognised.grade", Header::Grade),
    ("grading.recognised.maximum_grade", Header::MaximumGrade),
    ("grading.recognised.grade_modified", Header::GradeModified),
    ("grading.recognised.comments", Header::Comments),
    ("grading.recognised.online_text", Header::OnlineText),
    ("grading.recognised.other", Header::Other),
];

/// Headers that the number of a question follows.
const NUMBERED: [(&str, Header); 4] = [
    ("grading.recognised.response", Header::Response),
    ("grading.recognised.question", Header::Question),
    ("grading.recognised.question_id", Header::Other),
    ("grading.recognised.of_question", Header::Other),
];

/// The words that some keys of the catalogue list, folded, each with what its key stands for.
fn index<T: Copy>(keys: &[(&str, T)]) -> FxHashMap<String, T> {
    let words =
        |&(key, meaning): &(&str, T)| Vec::from_iter(listed(key).map(|word| (fold(word), meaning)));
    keys.iter().flat_map(words).collect()
}

/// Whether `text` is one of the words that a key of the catalogue lists.
pub(super) fn is_listed(text: &str, key: &str) -> bool {
    let folded = fold(text);
    listed(key).any(|word| fold(word) == folded)
}

impl Header {
    pub fn of(text: &str) -> Option<Header> {
        static KNOWN: LazyLock<FxHashMap<String, Header>> = LazyLock::new(|| index(&HEADERS));
        let folded = fold(text);
        let words = folded.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
        let number = folded[words.len()..].trim().parse::<usize>().ok();
        let numbered = Header::numbered(text).filter(|(_, label)| label.parse::<usize>().is_ok());
        match (KNOWN.get(words), number) {
            _ if numbered.is_some() => numbered.map(|(header, _)| header),
            // `Grade/10.00`, and `Name2` where Forms has a `Name` already.
            (Some(&header @ Header::Grade), _) | (Some(&header @ Header::Who(_)), Some(1 | 2)) => {
                Some(header)
            }
            (Some(&header), _) if words == folded => Some(header),
            _ => is_quiz_extra(text).then_some(Header::Other),
        }
    }

    /// A header such as `Response 1a`, with its folded display number, which may be any text.
    pub fn numbered(text: &str) -> Option<(Header, String)> {
        static KNOWN: LazyLock<FxHashMap<String, Header>> = LazyLock::new(|| index(&NUMBERED));
        let folded = fold(&text[..text.floor_char_boundary(80)]);
        // The longest comes first, so that `Question ID 1` is not the question `ID 1`.
        folded
            .rmatch_indices(' ')
            .find_map(|(at, _)| Some((*KNOWN.get(&folded[..at])?, folded[at + 1..].to_owned())))
    }
}

/// Whether a header is one that a quiz in Forms makes from a question's title, for its own marks
/// and comments: `Points - TITLE` or `TITLE [Score]`.
fn is_quiz_extra(text: &str) -> bool {
    static WORDS: LazyLock<FxHashMap<String, ()>> =
        LazyLock::new(|| index(&[("grading.recognised.quiz_extra", ())]));
    let before = text.split_once(['-', ':']).map(|(word, _)| word);
    let after = text.strip_suffix(']').and_then(|text| text.rsplit_once('['));
    let mut words = before.into_iter().chain(after.map(|(_, word)| word));
    words.any(|word| WORDS.contains_key(&fold(word)))
}

/// Whether a row that starts so sums up the class.
pub(super) fn is_summary(first_cell: &str) -> bool {
    static WORDS: LazyLock<FxHashMap<String, ()>> =
        LazyLock::new(|| index(&[("grading.recognised.summary", ())]));
    // Most ids have a digit, and are spared the folding.
    !first_cell.bytes().any(|byte| byte.is_ascii_digit()) && WORDS.contains_key(&fold(first_cell))
}

impl Status {
    pub fn of(text: &str) -> Status {
        static KNOWN: LazyLock<FxHashMap<String, Status>> = LazyLock::new(|| {
            index(&[
                ("grading.recognised.finished", Status::Finished),
                ("grading.recognised.unfinished", Status::Unfinished),
                ("grading.recognised.no_attempt", Status::NoAttempt),
            ])
        });
        // A worksheet adds to a status, as in `Submitted for grading - 2 hours late`.
        let first = text.split(" - ").next().unwrap_or_default();
        KNOWN.get(&fold(first)).copied().unwrap_or(Status::Unknown)
    }
}

/// Whether this is what a form writes for a student who did not sign in.
pub(super) fn is_anonymous(id: &str) -> bool {
    static WORDS: LazyLock<FxHashMap<String, ()>> =
        LazyLock::new(|| index(&[("grading.recognised.anonymous", ())]));
    !id.contains(|c: char| c.is_ascii_digit() || c == '@') && WORDS.contains_key(&fold(id))
}

/// Whether this is what Moodle writes in place of a name when the marking is anonymous.
pub(in crate::grade) fn is_participant(name: &str) -> bool {
    is_listed(name, "grading.recognised.participant")
}

/// Whether this looks like an email address.
pub(in crate::grade) fn is_address(text: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || "._-+'".contains(c);
    text.split_once('@').is_some_and(|(user, host)| {
        !user.is_empty() && host.contains('.') && user.chars().chain(host.chars()).all(is_plain)
    })
}
