//! Pasted LaTeX to plain text. A command that is not known makes the answer unreadable.

use std::borrow::Cow;

use super::unicode::{FRACTION, JOINT, push_name};
use crate::notation::GREEK;
use crate::notation::answer::reading::{MAX_DEPTH, Unreadable};
use crate::notation::answer::vocabulary;

type Converted<T = String> = Result<T, Unreadable>;

pub fn plain(text: &str) -> Converted<Cow<'_, str>> {
    let is_latex = text.contains(['\\', '$'])
        || text.as_bytes().windows(2).any(|pair| matches!(pair, b"_{" | b"{,"));
    if !is_latex {
        return Ok(text.into());
    }
    convert(text, 0).map(Cow::from)
}

fn convert(text: &str, depth: usize) -> Converted {
    if depth > MAX_DEPTH {
        return Err(Unreadable::TooLong);
    }
    let mut converter = Converter { rest: text, out: String::new(), depth };
    while converter.step()? {}
    Ok(converter.out)
}

struct Converter<'a> {
    rest: &'a str,
    out: String,
    depth: usize,
}

impl<'a> Converter<'a> {
    /// Converts one character or command, if any is left.
    fn step(&mut self) -> Converted<bool> {
        if self.eat("{,}") {
            self.out.push('.');
        }
        if ["^\\circ", "^{\\circ}"].iter().any(|degrees| self.eat(degrees)) {
            self.out.push('°');
            return Ok(true);
        }
        let Some(first) = self.rest.chars().next() else {
            return Ok(false);
        };
        self.rest = &self.rest[first.len_utf8()..];
        match first {
            '\\' => self.command()?,
            '$' => {}
            '~' => self.out.push(' '),
            '&' if self.rest.trim_start().starts_with('=') => {}
            '&' => self.out.push_str(", "),
            '_' if self.rest.starts_with('{') => {
                let index = self.argument()?;
                if self.out.ends_with(JOINT) {
                    self.out.pop();
                }
                match index.trim() {
                    index if index.chars().all(char::is_alphanumeric) => self.write(["_", index]),
                    index => self.write(["_(", index, ")"]),
                }
                self.out.push(JOINT);
            }
            _ => self.out.push(first),
        }
        Ok(true)
    }

    fn command(&mut self) -> Converted<()> {
        let name = self.name();
        let plain = match name {
            "left" | "right" => {
                self.eat(".");
                ""
            }
            "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl"
            | "biggr" | "displaystyle" | "textstyle" | "(" | ")" | "[" | "]" | "!" => "",
            "," | ";" | ":" | " " | "quad" | "qquad" => " ",
            "{" | "lbrace" | "lbrack" | "langle" => "(",
            "}" | "rbrace" | "rbrack" | "rangle" => ")",
            "\\" => "; ",
            "cdot" | "times" | "ast" => "*",
            "div" => "/",
            "approx" | "simeq" | "equiv" => "=",
            "pm" => "±",
            "le" | "leq" | "leqslant" | "lt" => "<",
            "ge" | "geq" | "geqslant" | "gt" => ">",
            "ne" | "neq" => "≠",
            "in" => "∈",
            "to" | "rightarrow" | "Rightarrow" | "implies" | "iff" | "therefore" | "mapsto" => "→",
            "forall" => " for all ",
            "dots" | "ldots" | "cdots" => "…",
            "sum" => "∑",
            "top" => "T",
            "infty" => "∞",
            "circ" | "degree" => "°",
            "prime" => "'",
            "emptyset" | "varnothing" => "()",
            _ => return self.with_arguments(name),
        };
        self.out.push_str(plain);
        Ok(())
    }

    fn with_arguments(&mut self, name: &str) -> Converted<()> {
        let unknown = || Unreadable::Sign(format!("\\{:.40}", name.escape_debug().to_string()));
        match name {
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => {
                let (top, bottom) = (self.argument()?, self.argument()?);
                let [top, bottom] = [top, bottom].map(|part| match part.trim() {
                    part if part.bytes().all(|byte| byte.is_ascii_digit()) => part.to_owned(),
                    part => format!("{}{part}{}", FRACTION[0], FRACTION[1]),
                });
                self.out.push_str(&format!("{}{top}/{bottom}{}", FRACTION[0], FRACTION[1]));
            }
            "binom" | "dbinom" | "tbinom" => {
                let (top, bottom) = (self.argument()?, self.argument()?);
                push_name(&mut self.out, "binomial", "");
                self.write(["(", &top, "; ", &bottom, ")"]);
            }
            "sqrt" if self.rest.starts_with('[') => {
                let (index, radicand) = (self.argument()?, self.argument()?);
                push_name(&mut self.out, "root", "");
                self.write(["(", &radicand, "; ", &index, ")"]);
            }
            "sqrt" => self.out.push('√'),
            "text" | "textrm" | "textbf" | "textit" | "mbox" | "mathrm" | "mathbf" | "mathit"
            | "mathcal" | "mathbb" | "boldsymbol" | "bm" | "operatorname" | "boxed" => {
                let inner = self.argument()?;
                let apart = name == "boxed" && !(self.out.is_empty() && self.rest.is_empty());
                self.out.push(JOINT);
                self.write(if apart { ["(", &inner, ")"] } else { ["", &inner, ""] });
            }
            "vec" | "overrightarrow" | "tilde" | "widetilde" | "hat" | "bar" => {
                let inner = self.argument()?;
                if inner.starts_with(|c: char| c.is_ascii_alphabetic()) && !inner.contains(',') {
                    self.out.push_str(&inner);
                } else if ["vec", "overrightarrow"].contains(&name) {
                    push_name(&mut self.out, "vec", "");
                    self.write(["(", &inner, ")"]);
                } else {
                    return Err(unknown());
                }
            }
            "begin" | "end" => {
                let environment = self.argument()?;
                // These only arrange lines, and put no brackets around them.
                if ["cases", "aligned", "align", "align*", "equation", "equation*"]
                    .contains(&&*environment)
                {
                    return Ok(());
                }
                if !["pmatrix", "bmatrix", "Bmatrix", "matrix", "smallmatrix", "array"]
                    .contains(&&*environment)
                {
                    return Err(Unreadable::Sign(format!("\\{name}")));
                }
                if (name, &*environment) == ("begin", "array") {
                    self.argument()?;
                }
                self.out.push(if name == "begin" { '(' } else { ')' });
            }
            _ => {
                let letter = name.strip_prefix("var").unwrap_or(name);
                let is_greek = GREEK.iter().any(|(known, _)| *known == letter);
                if !is_greek && vocabulary::function(name).is_none() {
                    return Err(unknown());
                }
                push_name(&mut self.out, letter, self.rest);
                self.rest = self.rest.trim_start_matches(' ');
            }
        }
        Ok(())
    }

    /// The name after a backslash: letters, or one other character.
    fn name(&mut self) -> &'a str {
        let letters = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (name, rest) = self.rest.split_at(self.rest.ceil_char_boundary(letters.max(1)));
        self.rest = rest;
        name
    }

    /// The next argument, converted: what is in brackets, or one character or command.
    fn argument(&mut self) -> Converted {
        let text = self.rest.trim_start();
        self.rest = text;
        let first = text.chars().next().ok_or(Unreadable::Form)?;
        let close = match first {
            '{' => '}',
            '(' => ')',
            '[' => ']',
            _ => {
                self.rest = &text[first.len_utf8()..];
                if first == '\\' {
                    self.name();
                }
                return convert(&text[..text.len() - self.rest.len()], self.depth + 1);
            }
        };
        let mut open = 0;
        let end = text.find(|c| {
            open += i32::from(c == first) - i32::from(c == close);
            open == 0
        });
        let end = end.ok_or(Unreadable::Brackets)?;
        self.rest = &text[end + 1..];
        convert(&text[1..end], self.depth + 1)
    }

    fn eat(&mut self, start: &str) -> bool {
        let rest = self.rest.strip_prefix(start);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn write<const N: usize>(&mut self, pieces: [&str; N]) {
        self.out.extend(pieces);
    }
}
