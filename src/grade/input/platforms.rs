//! What is particular to each platform's report.
//!
//! The layouts come from Moodle's `mod/quiz/report/responses` and `mod/assign/gradingtable.php`,
//! from `student_analysis.rb` in Canvas, and from Blackboard's help on downloading results.
//! That of New Quizzes, whose source is closed, is as public programs that read it describe it.

use super::columns::{self, Column, IGNORED, QuestionText, Role};
use super::headers::{Header, Status, is_listed};
use super::html;
use super::table::{Row, Table};
use super::worksheet::{identifier_column, listed_column};
use crate::grade::answer::{Answer, Doubt};
use crate::grade::class::Identity;
use crate::grade::error::Error;
use crate::grade::loss::{Loss, restore_lines};
use crate::paper::{Parts, fold};
use crate::words::phrase;

/// Where a table comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Platform {
    /// The Responses report of a Moodle quiz.
    Quiz,
    /// The grading worksheet of a Moodle assignment.
    Worksheet,
    /// The Student Analysis of a classic Canvas quiz.
    Canvas,
    /// The Student Analysis of Canvas's New Quizzes.
    NewQuizzes,
    /// The results of a Blackboard test, by user.
    Blackboard,
    /// A form, or the teacher's own table.
    Other,
}

fn titles(header: &Row) -> impl Iterator<Item = &str> + Clone {
    header.cells.iter().map(|(_, cell)| cell.text.as_str())
}

/// Whether a header is like `101: its text`, as that of a question is in Canvas.
fn is_canvas_question(title: &str) -> bool {
    title.split_once(':').is_some_and(|(number, _)| number.parse::<u64>().is_ok())
}

/// Whether a header is a number, as that of the column after each question is in Canvas.
fn is_points(title: &str) -> bool {
    title.replace(',', ".").parse::<f64>().is_ok()
}

impl Platform {
    pub fn of(header: &Row) -> Platform {
        let has = |wanted| titles(header).any(|title| Header::of(title) == Some(wanted));
        let has_responses =
            titles(header).filter_map(Header::numbered).any(|it| it.0 == Header::Response);
        let is_question_id = |title: &str| {
            let words = title.trim_end_matches(|c: char| c.is_ascii_digit());
            is_listed(words, "grading.recognised.question_id")
        };
        let mut cells = header.cells.iter();
        if has(Header::GradeModified) && has(Header::Grade) && identifier_column(header).is_some() {
            Platform::Worksheet
        } else if listed_column(header, "grading.recognised.item_type").is_some()
            && listed_column(header, "grading.recognised.earned_points").is_some()
        {
            Platform::NewQuizzes
        } else if has_responses && titles(header).any(is_question_id) {
            Platform::Blackboard
        } else if has_responses && (has(Header::Status) || has(Header::Grade)) {
            Platform::Quiz
        } else if cells
            .any(|(at, cell)| is_canvas_question(&cell.text) && is_points(header.text(at + 1)))
        {
            Platform::Canvas
        } else {
            Platform::Other
        }
    }

    /// What the platform left out of the answers in this table.
    pub fn loss(self, table: &Table, columns: &[Column]) -> Loss {
        match (self, columns::find(columns, Header::OnlineText)) {
            (Platform::Quiz, _) if !table.is_html => Loss::AngleBrackets,
            (Platform::Worksheet, Some(column)) => {
                let mut texts = table.rows.iter().filter_map(|row| row.cell(column));
                let is_kept = texts.all(|it| it.text.starts_with('<') && it.text.ends_with('>'));
                if is_kept { Loss::None } else { Loss::Formatting }
            }
            _ => Loss::None,
        }
    }

    /// The column of Canvas's own ids, in a quiz's report or in an export of its gradebook.
    pub fn canvas_id_column(self, header: &Row) -> Option<usize> {
        let is_canvas = matches!(self, Platform::Canvas | Platform::NewQuizzes)
            || listed_column(header, "grading.recognised.canvas_login").is_some();
        listed_column(header, "grading.recognised.id").filter(|_| is_canvas)
    }

    /// Gives the platform's own columns their roles, and turns its cells into what was typed.
    pub fn adapt(self, table: &mut Table, columns: &mut [Column], loss: Loss) {
        match self {
            Platform::Worksheet => adapt_worksheet(table, columns, loss),
            Platform::Canvas => adapt_canvas(table, columns),
            Platform::NewQuizzes => adapt_new_quizzes(table, columns),
            _ => pair_questions(columns, self),
        }
        if loss == Loss::AngleBrackets {
            for column in columns.iter().filter(|it| it.is(Header::Response)) {
                rewrite(table, column.index, &restore_lines);
            }
        }
        if self == Platform::Quiz {
            // A site may add columns about the student or the attempt, and answers come after all those.
            let about = columns
                .iter_mut()
                .take_while(|it| !it.is(Header::Question) && !it.is(Header::Response));
            let unknown = about.filter(|it| it.role == Role::Unknown && !it.title.is_empty());
            unknown.for_each(|column| column.role = IGNORED);
        }
        if self == Platform::Blackboard {
            let is_html = |it: &&Column| it.is(Header::Response) || it.is(Header::Question);
            for column in columns.iter().filter(is_html) {
                rewrite(table, column.index, &|text| match text {
                    _ if text.starts_with('<')
                        && is_listed(text, "grading.recognised.unanswered") =>
                    {
                        String::new()
                    }
                    _ => html::text_if_html(text),
                });
            }
        }
    }
}

fn rewrite(table: &mut Table, column: usize, change: &dyn Fn(&str) -> String) {
    for row in &mut table.rows {
        if let Some(cell) = row.cell(column).filter(|cell| cell.doubt.is_none()) {
            row.set(column, Answer::new(change(&cell.text)));
        }
    }
}

/// Finds the responses whatever their display numbers, and the column of each one's question.
fn pair_questions(columns: &mut [Column], platform: Platform) {
    let numbered: Vec<_> = columns.iter().map(|it| Header::numbered(&it.title)).collect();
    for (column, numbered) in columns.iter_mut().zip(&numbered) {
        let Some((header, number)) = numbered else {
            continue;
        };
        let is_short = number.starts_with(char::is_numeric) && number.len() <= 5;
        let is_response = *header == Header::Response;
        // Moodle's number is any text of up to 16 characters, which may even be the name of a part.
        if column.role == Role::Unknown && (platform == Platform::Quiz || (is_short && is_response))
        {
            column.role = Role::Known(*header);
        }
    }
    for at in 0..columns.len() {
        let Some((Header::Response, number)) = &numbered[at] else {
            continue;
        };
        let question = Some((Header::Question, number.clone()));
        // Display numbers may repeat, and a question comes just before its response.
        let mut others = (0..at).rev().chain(at..columns.len());
        if let Some(other) = others.find(|&other| numbered[other] == question) {
            columns[at].question = QuestionText::Column(columns[other].index);
            columns[other].role = Role::Known(Header::Question);
        }
    }
}

fn adapt_canvas(table: &mut Table, columns: &mut [Column]) {
    for at in 0..columns.len() {
        let next = columns.get(at + 1).map_or("", |it| it.title.as_str());
        let is_question = is_canvas_question(&columns[at].title);
        let is_scored = is_points(next);
        let column = &mut columns[at];
        let is_empty = || {
            table
                .rows
                .iter()
                .all(|row| row.cell(column.index).or(row.cell(column.index + 1)).is_none())
        };
        column.role = match column.role {
            // A text between questions has a column too.
            _ if is_question && is_empty() => IGNORED,
            _ if is_question => Role::Known(Header::Response),
            Role::Known(header) => Role::Known(header),
            // The teacher may have given a question another header.
            _ if is_scored && !is_points(&column.title) => continue,
            _ => IGNORED,
        };
        if is_question {
            column.question = QuestionText::TitleIfScored(column.index + 1);
            // In a question with blanks, Canvas escapes the commas of an answer.
            rewrite(table, column.index, &|text| {
                if text.replace("\\,", "").contains('\\') {
                    text.to_owned()
                } else {
                    text.replace("\\,", ",")
                }
            });
        }
    }
    settle_canvas_ids(table, columns);
}

/// Each question has five columns: `ItemID`, `ItemType`, its own text, `EarnedPoints` and `Status`.
fn adapt_new_quizzes(table: &mut Table, columns: &mut [Column]) {
    let mut is_question = false;
    for column in columns.iter_mut() {
        let (index, status) = (column.index, column.index + 2);
        let was_asked =
            || table.rows.iter().any(|row| row.cell(index).or(row.cell(status)).is_some());
        if is_question && was_asked() {
            column.role = Role::Known(Header::Response);
            column.question = QuestionText::TitleIfScored(status);
            column.title = html::text_if_html(&column.title);
            rewrite(table, index, &html::text_if_html);
        } else if is_question || column.is(Header::Status) || !matches!(column.role, Role::Known(_))
        {
            column.role = IGNORED;
        }
        is_question = is_listed(&column.title, "grading.recognised.item_type");
    }
    settle_canvas_ids(table, columns);
}

/// Makes the institution's id the student's id, and Canvas's own a detail.
fn settle_canvas_ids(table: &mut Table, columns: &mut [Column]) {
    for column in columns.iter_mut() {
        column.role = match column.role {
            Role::Known(Header::Id) => Role::Known(Header::Who(Identity::Other)),
            Role::Known(Header::Who(Identity::Other)) => Role::Known(Header::Who(Identity::Number)),
            _ => continue,
        };
    }
    // The institution's id may be missing for some students or for all; Canvas's own never is.
    let own = columns.iter().position(|it| it.is(Header::Who(Identity::Other)));
    match (columns::find(columns, Header::Who(Identity::Number)), own) {
        (Some(number), Some(own)) => {
            for row in table.rows.iter_mut().filter(|row| row.cell(number).is_none()) {
                row.set(number, Answer::new(row.text(columns[own].index)));
            }
        }
        (None, Some(own)) => columns[own].role = Role::Known(Header::Who(Identity::Number)),
        _ => {}
    }
}

fn adapt_worksheet(table: &mut Table, columns: &mut [Column], loss: Loss) {
    // Plugins add columns of their own, and the only answers are in the online text.
    for column in columns.iter_mut().filter(|it| !matches!(it.role, Role::Known(_))) {
        column.role = IGNORED;
    }
    let Some(text) = columns::find(columns, Header::OnlineText) else {
        return;
    };
    rewrite(table, text, &|cell| match loss {
        Loss::Formatting if !html::has_markup(cell) => restore_lines(cell),
        _ => html::text_if_html(cell),
    });
    let Some(status) = columns::find(columns, Header::Status) else {
        return;
    };
    for row in &mut table.rows {
        // Whoever handed in without any text handed in a file, which the worksheet does not hold.
        if row.cell(text).is_none() && Status::of(row.text(status)) == Status::Finished {
            row.set(text, Answer::doubtful("…", Doubt::Stated(phrase!("grading.doubt.file_only"))));
        }
    }
}

/// Whether a header is like `Q. 1 /3.33`, which heads the scores in a question.
fn is_score(title: &str) -> bool {
    title.split_once(". ").zip(title.rsplit_once('/')).is_some_and(
        |((word, _), (_, max_points))| {
            word.chars().count() == 1
                && word.starts_with(char::is_alphabetic)
                && max_points.trim().replace(',', ".").parse::<f64>().is_ok()
        },
    )
}

/// Refuses a report that holds no answers, and says which to download. Advice about its columns
/// would have scores marked as if they were answers.
pub(super) fn refuse_wrong_report(table: &Table, header: &Row, parts: &Parts) -> Result<(), Error> {
    let unknown = titles(header).filter(|title| parts.find_among_all(title).is_none());
    let has = |key| unknown.clone().any(|title| is_listed(title, key));
    let has_header = |wanted| titles(header).any(|title| Header::of(title) == Some(wanted));
    let folded: Vec<_> = unknown.clone().map(fold).collect();
    let message = match Platform::of(header) {
        Platform::Worksheet if !has_header(Header::OnlineText) => {
            phrase!("grading.report.worksheet")
        }
        Platform::Other if has_header(Header::Grade) && unknown.clone().any(is_score) => {
            phrase!("grading.report.grades")
        }
        // Its questions or its right answers would be marked as if they were responses.
        Platform::Other
            if [Header::Status, Header::Completed, Header::Question]
                .into_iter()
                .all(has_header)
                && has_header(Header::Grade) =>
        {
            phrase!("grading.report.no_responses")
        }
        Platform::Other if has("grading.recognised.moodle_marks") => {
            phrase!("grading.report.moodle_marks")
        }
        Platform::Other if has("grading.recognised.canvas_marks") => {
            phrase!("grading.report.canvas")
        }
        Platform::Other
            if has("grading.recognised.question_id")
                || unknown.clone().any(|title| title.contains("[Total Pts:")) =>
        {
            phrase!("grading.report.blackboard")
        }
        _ if ["out of", "to review"].iter().all(|own| folded.iter().any(|title| title == own)) => {
            phrase!("grading.report.gradebook")
        }
        _ => return Ok(()),
    };
    Err(Error::at(&table.origin, message))
}
