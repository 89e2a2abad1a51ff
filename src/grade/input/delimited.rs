//! CSV and TSV. The `csv` crate forgives a quote that is never closed, and the students after it
//! would become part of one answer; so the splitting is done here, and strictly.

use super::table::{Recognise, Row, SizeLimit, TITLE_ROWS, Table, header};
use crate::exercise::Text;
use crate::grade::Error;
use crate::grade::answer::Answer;
use crate::words::phrase;

const SEPARATORS: [char; 4] = ['|', ',', ';', '\t'];

pub(super) fn read(origin: Text, text: &str, recognise: Recognise) -> Result<Table, Error> {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let start = |separator, rest, line| Rows { rest, line, separator, limit: SizeLimit::new() };
    let rows = match declared(first) {
        Some(separator) => start(separator, rest, 2),
        None => {
            let fit = |&separator: &char| {
                let top = start(separator, text, 1).map_while(Result::ok);
                let top: Vec<_> = top.take(TITLE_ROWS).collect();
                let found = header(&top, recognise);
                let best = found.map(|(at, score)| (score, top[at].width));
                // Where no separator gives known headers, the one that splits the first row most wins.
                (best, top.first().and_then(|row| row.width))
            };
            let separator = SEPARATORS.into_iter().max_by_key(fit);
            start(separator.unwrap_or(','), text, 1)
        }
    };
    match rows.collect() {
        Ok(rows) => Ok(Table { origin, rows, is_html: false }),
        Err((number, message)) => {
            Err(Error::at(phrase!("grading.place.line", file = origin, number), message))
        }
    }
}

/// The separator of a first line such as `sep=;`, which Excel reads.
fn declared(line: &str) -> Option<char> {
    let line = line.trim_matches(['"', ' ']).to_ascii_lowercase();
    line.strip_prefix("sep=")?.parse().ok()
}

/// A line number, and the message of the error there.
type SyntaxError = (usize, Text);

struct Rows<'a> {
    rest: &'a str,
    line: usize,
    separator: char,
    limit: SizeLimit,
}

impl Iterator for Rows<'_> {
    type Item = Result<Row, SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            match self.row() {
                Ok(row) if row.cells.is_empty() => {}
                row => return Some(row),
            }
        }
        None
    }
}

impl Rows<'_> {
    fn row(&mut self) -> Result<Row, SyntaxError> {
        let (line, mut cells, mut width) = (self.line, Vec::new(), 0);
        loop {
            let cell = self.cell()?;
            if !cell.text.is_empty() {
                let kept = self.limit.keep(&cell.text);
                kept.map_err(|_| (line, phrase!("grading.table.too_large")))?;
                cells.push((width, cell));
            }
            width += 1;
            let Some(rest) = self.rest.strip_prefix(self.separator) else {
                break;
            };
            self.rest = rest;
        }
        self.rest = self.rest.strip_prefix('\n').unwrap_or(self.rest);
        self.line += 1;
        cells.shrink_to_fit();
        let width = Some(width);
        Ok(Row { line, cells, width })
    }

    fn cell(&mut self) -> Result<Answer, SyntaxError> {
        let ends = [self.separator, '\n'];
        let is_padding = |c: char| c.is_whitespace() && !ends.contains(&c);
        let start = self.rest.trim_start_matches(is_padding);
        let Some(inside) = start.strip_prefix('"') else {
            let (text, rest) = start.split_at(start.find(ends).unwrap_or(start.len()));
            self.rest = rest;
            return Ok(Answer::from_cell(text));
        };
        let unclosed = || (self.line, phrase!("grading.table.unclosed_quote"));
        let mut end = 0;
        loop {
            end += inside[end..].find('"').ok_or_else(unclosed)?;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let (text, rest) = (&inside[..end], inside[end + 1..].trim_start_matches(is_padding));
        if !rest.is_empty() && !rest.starts_with(ends) {
            return Err(unclosed());
        }
        self.rest = rest;
        self.line += text.matches('\n').count();
        Ok(Answer::from_cell(&text.replace("\"\"", "\"")))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    fn cells(text: &str) -> Result<Vec<(usize, Vec<String>)>, String> {
        let recognise = |row: &Row| usize::from(row.text(0) == "student");
        let table = read("t".into(), text, &recognise).map_err(|error| error.to_string())?;
        let texts = |row: &Row| {
            let texts = (0..row.width.unwrap()).map(|column| row.text(column).to_owned());
            (row.line, texts.collect())
        };
        Ok(table.rows.iter().map(texts).collect())
    }

    #[test]
    fn the_header_chooses_the_separator() {
        let rows =
            cells("Quiz 1, group A, 2026\n\nstudent;a\ns1; \"(0,5;\n1)\" \ns2;1,2,3").unwrap();
        assert_eq!(rows[2], (4, vec!["s1".into(), "(0,5;\n1)".into()]));
        assert_eq!(rows[3], (6, vec!["s2".into(), "1,2,3".into()]));
        assert_eq!(cells("sep=:\na:b").unwrap(), [(2, vec!["a".into(), "b".into()])]);
    }

    #[test]
    fn an_unclosed_quote_is_an_error_at_its_line() {
        for after in ["s2,3", "s2,\"(3,4)\"\ns3,5"] {
            let error = cells(&format!("student,a\ns1,\"(1,2)\n{after}")).unwrap_err();
            assert!(error.starts_with("t, line 2: a cell opens"), "{error}");
        }
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn reads_what_the_csv_crate_writes(
            row in prop::collection::vec("[a\"é,;][a\"é,;\t\n ]{0,5}[a\"é,;]", 2),
            separator in prop::sample::select(&SEPARATORS[..]),
        ) {
            let mut writer = csv::WriterBuilder::new().delimiter(separator as u8).from_writer(vec![]);
            writer.write_record(["student", "a"]).unwrap();
            writer.write_record(&row).unwrap();
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            prop_assert_eq!(&cells(&text).unwrap()[1], &(2, row));
        }

        #[test]
        fn no_text_makes_it_panic(text in "(sep=)?[a\"é,;'=\t\n\u{a0} ]{0,24}") {
            let _ = cells(&text);
        }
    }
}
