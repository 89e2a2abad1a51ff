//! Stand-ins for Moodle's importers, by which the tests read back what is written for them.
//!
//! Each follows the rules of the file of Moodle's that it names. Those for downloads
//! do what a running Moodle 4.5 was seen to do.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use quick_xml::events::Event;

use crate::from_csv;

/// An essay, as `question/format/xml/format.php` imports it.
#[derive(Clone, Debug)]
pub struct Essay {
    pub category: String,
    pub name: String,
    pub html: String,
    pub template: String,
    pub mark: f64,
}

/// The essays of a bank. The XML must be well formed, and each essay a plain one with a name.
pub fn import_bank(xml: &str) -> Vec<Essay> {
    let mut reader = quick_xml::Reader::from_str(xml);
    let (mut path, mut fields) = (Vec::<String>::new(), BTreeMap::<String, String>::new());
    let (mut category, mut essays) = (String::new(), Vec::new());
    loop {
        let text = match reader.read_event().unwrap() {
            Event::Eof => return essays,
            Event::Start(element) => {
                path.push(element.name().as_ref().to_owned());
                for attribute in element.attributes().map(Result::unwrap) {
                    let key = format!("{}@{}", path[2..].join("/"), attribute.key.as_ref());
                    fields.insert(key, attribute.value.into_owned());
                }
                continue;
            }
            Event::End(_) if path.pop().unwrap() != "question" => continue,
            Event::End(_) => {
                let fields = std::mem::take(&mut fields);
                let field = |key: &str| fields[key].trim().to_owned();
                if field("@type") == "category" {
                    category = field("category/text");
                    continue;
                }
                assert_eq!(
                    ["@type", "responseformat", "questiontext@format"].map(field),
                    ["essay", "plain", "html"]
                );
                essays.push(Essay {
                    category: category.clone(),
                    name: field("name/text"),
                    html: field("questiontext/text"),
                    template: field("responsetemplate/text"),
                    mark: field("defaultgrade").parse().unwrap(),
                });
                continue;
            }
            Event::Text(text) => text.xml10_content().into_owned(),
            Event::GeneralRef(name) => {
                quick_xml::escape::resolve_xml_entity(&name.xml10_content()).unwrap().to_owned()
            }
            _ => continue,
        };
        if let Some(inner) = path.get(2..) {
            *fields.entry(inner.join("/")).or_default() += &text;
        }
    }
}

/// The text of a question in a report: its HTML without tags, and with bold in capitals.
pub fn summary(html: &str) -> String {
    let pieces = html.split('<').filter_map(|piece| piece.split_once('>'));
    let text: String = pieces
        .map(|(tag, text)| if tag == "strong" { text.to_uppercase() } else { text.to_owned() })
        .collect();
    text.replace("&nbsp;", " ").replace("&#39;", "'").replace("&lt;", "<").replace("&gt;", ">")
}

/// A cell of a report in any format but HTML, as `lib/table/classes/base_export_format.php` writes
/// it: each line break as `line_break`, and then through PHP's `strip_tags`.
pub fn stripped(cell: &str, line_break: &str) -> String {
    let (cell, mut kept, mut depth) = (cell.replace('\n', line_break), String::new(), 0);
    for (at, c) in cell.char_indices() {
        match c {
            '<' if !cell[at + 1..].starts_with(char::is_whitespace) => depth += 1,
            '>' if depth > 0 => depth -= 1,
            c if depth == 0 => kept.push(c),
            _ => {}
        }
    }
    kept
}

/// A report as `dataformat/html` writes it.
pub fn html_table(rows: &[Vec<String>]) -> String {
    let row = |cells: &Vec<String>| {
        let cells =
            cells.iter().map(|cell| format!("<td>{}</td>", quick_xml::escape::escape(cell)));
        format!("<tr>{}</tr>", cells.collect::<String>())
    };
    format!(
        "<!DOCTYPE html><html><head><title>Quiz</title><style>td {{ margin: 0; }}</style></head>\n\
         <body><table border=1 cellspacing=0>{}</table></body></html>",
        rows.iter().map(row).collect::<String>()
    )
}

/// The grades that `grade/import/csv` takes from two columns. One student whom it does not know, or
/// one grade above the maximum, fails the whole import. An empty cell is no grade.
pub fn import_gradebook(
    csv: &str,
    user: &str,
    users: &[String],
    maximum: f64,
) -> Option<Vec<Option<f64>>> {
    let rows = from_csv(csv);
    let [user, total] =
        [user, "total"].map(|title| rows[0].iter().position(|it| it == title).unwrap());
    let mut grades = vec![None; users.len()];
    for row in &rows[1..] {
        let known = users.iter().position(|it| it.eq_ignore_ascii_case(&row[user]))?;
        if !row[total].is_empty() {
            grades[known] =
                Some(row[total].parse().ok().filter(|grade| (0.0..=maximum).contains(grade))?);
        }
    }
    Some(grades)
}

/// The strings of Moodle's that its worksheets depend on.
pub struct Language {
    pub header: &'static str,
    pub participant: &'static str,
    pub submitted: &'static str,
    pub not_submitted: &'static str,
    pub decimal_mark: &'static str,
}

pub const ENGLISH: Language = Language {
    header: "Identifier|Full name|Email address|Status|Grade|Maximum grade|Grade can be changed|\
        Last modified (submission)|Last modified (grade)|Feedback comments",
    participant: "Participant ",
    submitted: "Submitted for grading - 2 hours late",
    not_submitted: "No submission",
    decimal_mark: ".",
};

pub const SPANISH: Language = Language {
    header: "Identificador|Nombre completo|Dirección de correo|Estado|Calificación|Calificación máxima|\
        La calificación puede ser cambiada|Última modificación (entrega)|Última modificación (calificación)|\
        Comentarios de retroalimentación",
    participant: "Participante ",
    submitted: "Enviado para calificar",
    not_submitted: "Sin entrega",
    decimal_mark: ",",
};

/// The grade and the comment of each participant, as `mod/assign/feedback/offline` reads them: by
/// its own headers, between commas, and skipping a grade that is empty or above the maximum.
pub fn import_worksheet(
    csv: &str,
    language: &Language,
    maximum: f64,
) -> BTreeMap<u64, (Option<f64>, String)> {
    let (rows, titles) = (from_csv(csv), Vec::from_iter(language.header.split('|')));
    let [id, grade, _modified, comments] =
        [0, 4, 8, 9].map(|at| rows[0].iter().position(|it| it == titles[at]).unwrap());
    let record = |row: &Vec<String>| {
        let grade = row[grade].replace(language.decimal_mark, ".").parse().ok();
        let number = row[id][language.participant.len()..].parse().unwrap();
        (number, (grade.filter(|it| (0.0..=maximum).contains(it)), row[comments].clone()))
    };
    rows[1..].iter().map(record).collect()
}

/// The files that `mod/assign/feedback/file/importziplib.php` gives each participant. It skips in
/// silence those whose folder is not `NAME_NUMBER_assignsubmission_file`.
pub fn import_zip(bytes: Vec<u8>) -> BTreeMap<(u64, String), String> {
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let count = zip.len();
    let file = |index| {
        let (mut entry, mut text) = (zip.by_index(index).unwrap(), String::new());
        entry.read_to_string(&mut text).unwrap();
        let name = entry.name().unwrap();
        let (folder, file) = name.split_once('/')?;
        match Vec::from_iter(folder.splitn(5, '_'))[..] {
            [_, number, "assignsubmission", "file", ..] if !file.starts_with(['.', '~']) => {
                Some(((number.parse().ok()?, file.to_owned()), text))
            }
            _ => None,
        }
    };
    (0..count).filter_map(file).collect()
}

/// The answer to `own.a` for a statement that shows the polygon {(0, 0), (p, q), (4, 0)}, in
/// which the middle point is (1 + p/2, q/2). Markup between the numbers is skipped.
pub fn solve_own(statement: &str) -> String {
    let shown = statement.split_once("polygon").or(statement.split_once("polígono")).unwrap().1;
    let pieces =
        shown.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    let plain: String = pieces.collect::<String>().replace('−', "-");
    let numbers = plain
        .split(|c: char| !c.is_ascii_digit() && c != '-')
        .filter_map(|it| it.parse::<i64>().ok());
    match Vec::from_iter(numbers.take(6))[..] {
        [0, 0, p, q, 4, 0] => format!("({}/2, {q}/2)", 2 + p),
        _ => panic!("{plain}"),
    }
}
