//! Text from the encodings in which people and spreadsheets save it.

use std::io;

/// Text from UTF-8, UTF-16 or UTF-32, with a byte-order mark or without, or else from Windows-1252
/// (with the feature `course`). Every line ending becomes `\n`.
///
/// # Errors
/// If the bytes are not text, or break the encoding that they declare.
pub fn decode(bytes: &[u8]) -> io::Result<String> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, ..] => String::from_utf8(bytes.to_vec()).ok(),
        _ => String::from_utf8(bytes.to_vec()).ok().or_else(|| legacy(bytes)),
    };
    let text = text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        io::Error::new(
            io::ErrorKind::InvalidData,
            "it is not text, or its encoding is damaged; save it as UTF-8",
        )
    })?;
    if !text.starts_with('\u{feff}') && !text.contains('\r') {
        return Ok(text);
    }
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units.iter().copied().map(unit).map(char::from_u32).collect()
}

/// Windows-1252 seldom makes valid UTF-8 by chance. So where most characters beyond ASCII are
/// valid, the text is UTF-8 with something pasted into it, and only that is converted.
#[cfg(feature = "course")]
fn legacy(bytes: &[u8]) -> Option<String> {
    let convert = |bytes| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if valid < stray {
        return Some(convert(bytes).into_owned());
    }
    let chunks = bytes.utf8_chunks();
    let pieces = chunks.flat_map(|chunk| [chunk.valid().into(), convert(chunk.invalid())]);
    Some(pieces.collect())
}

#[cfg(not(feature = "course"))]
fn legacy(_: &[u8]) -> Option<String> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let saved = "título\r\n½\r";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(bytes).collect()
        };
        let marked = format!("\u{feff}{saved}");
        let mut files = vec![saved.into(), marked.clone().into_bytes()];
        for text in [saved, &marked] {
            files.extend([utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
        }
        files.push(marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
        if cfg!(feature = "course") {
            files.push(b"t\xedtulo\r\n\xbd\r".to_vec());
        }
        for bytes in files {
            assert_eq!(decode(&bytes).unwrap(), "título\n½\n", "{bytes:?}");
        }
    }

    #[cfg(feature = "course")]
    #[test]
    fn a_stray_byte_does_not_spoil_the_rest() {
        let mixed = ["elipse, hipérbola, ½, ".as_bytes(), b"par\xe1bola"].concat();
        assert_eq!(decode(&mixed).unwrap(), "elipse, hipérbola, ½, parábola");
        // The bytes of `Í»` would be one character in UTF-8.
        assert_eq!(decode(b"\xabS\xcd\xbb \xe9").unwrap(), "«SÍ» é");
    }

    #[test]
    fn what_is_not_text_is_refused() {
        for bytes in [&b"PK\x03\x04\0\0"[..], b"\xff\xfea\0b", b"\xef\xbb\xbf\xed"] {
            assert!(decode(bytes).is_err(), "{bytes:?}");
        }
    }
}
