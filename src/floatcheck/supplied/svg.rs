//! Curves from the `path` elements of an SVG file.
//!
//! Coordinates are taken as they are written, without any `transform`, since that is what a library
//! is handed. Elliptical arcs become cubics.

use quick_xml::Reader;
use quick_xml::events::Event;
use svgtypes::{SimplePathSegment as Segment, SimplifyingPathParser};

use super::Item;
use crate::floatcheck::Curve;

/// An item for each subpath.
pub(super) fn items(text: &str) -> Result<Vec<Item>, String> {
    let mut reader = Reader::from_str(text);
    let (mut items, mut line, mut counted) = (Vec::new(), 1, 0);
    loop {
        let start = (reader.buffer_position() as usize).min(text.len());
        line += text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count();
        counted = start;
        let not_xml =
            |error: &dyn std::fmt::Display| format!("line {line} is not valid XML: {error}");
        let element = match reader.read_event().map_err(|error| not_xml(&error))? {
            Event::Eof => return Ok(items),
            Event::Start(element) | Event::Empty(element) => element,
            _ => continue,
        };
        // The glyphs of an SVG font hold path data too.
        if !["path", "glyph"].contains(&element.local_name().as_ref()) {
            continue;
        }
        let Some(data) = element.try_get_attribute("d").map_err(|error| not_xml(&error))? else {
            continue;
        };
        let data = data
            .normalized_value(quick_xml::XmlVersion::Implicit1_0)
            .map_err(|error| not_xml(&error))?;
        let subpaths = subpaths(&data)
            .map_err(|error| format!("the path on line {line} cannot be read: {error}"))?;
        let is_alone = subpaths.len() == 1;
        items.extend(subpaths.into_iter().enumerate().map(|(index, curves)| Item {
            curves: curves.into(),
            place: if is_alone {
                format!("the path on line {line}")
            } else {
                format!("the path on line {line}, subpath {}", index + 1)
            },
        }));
    }
}

fn subpaths(data: &str) -> Result<Vec<Vec<Curve>>, svgtypes::Error> {
    let (mut subpaths, mut current) = (Vec::new(), Vec::new());
    let (mut start, mut pen) = ([0.0; 2], [0.0; 2]);
    for segment in SimplifyingPathParser::from(data) {
        let points = match segment? {
            Segment::MoveTo { x, y } => {
                subpaths.push(std::mem::take(&mut current));
                (start, pen) = ([x, y], [x, y]);
                continue;
            }
            Segment::LineTo { x, y } => vec![pen, [x, y]],
            Segment::Quadratic { x1, y1, x, y } => vec![pen, [x1, y1], [x, y]],
            Segment::CurveTo { x1, y1, x2, y2, x, y } => vec![pen, [x1, y1], [x2, y2], [x, y]],
            Segment::ClosePath if pen == start => continue,
            Segment::ClosePath => vec![pen, start],
        };
        pen = points[points.len() - 1];
        current.push(Curve::bezier(points));
    }
    subpaths.push(current);
    subpaths.retain(|curves| !curves.is_empty());
    Ok(subpaths)
}
