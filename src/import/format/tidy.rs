//! One spelling for things that look alike.

/// Each combining accent, the letters that it follows, and the letters that the two make.
const ACCENTS: [(char, &str, &str); 8] = [
    ('\u{300}', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
    ('\u{301}', "aeiouycnszAEIOUY", "áéíóúýćńśźÁÉÍÓÚÝ"),
    ('\u{302}', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
    ('\u{303}', "anoANO", "ãñõÃÑÕ"),
    ('\u{308}', "aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
    ('\u{30a}', "aA", "åÅ"),
    ('\u{30c}', "cenrszCSZ", "čěňřšžČŠŽ"),
    ('\u{327}', "csCS", "çşÇŞ"),
];

/// Makes CR and CRLF into LF and drops a byte-order mark, in place.
pub fn with_plain_line_ends(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if memchr::memchr2(b'\r', 0, text.as_bytes()).is_none() {
        return text;
    }
    let mut bytes = text.into_bytes();
    let mut previous = 0;
    bytes.retain_mut(|byte| {
        let is_kept = *byte != 0 && !(*byte == b'\n' && previous == b'\r');
        previous = *byte;
        if *byte == b'\r' {
            *byte = b'\n';
        }
        is_kept
    });
    String::from_utf8(bytes).expect("only ASCII was changed")
}

/// One spelling for things that look alike: spaces, full-width forms and accents.
pub fn tidied(text: &str) -> String {
    let (mut tidy, mut previous) = (String::with_capacity(text.len()), ' ');
    for letter in text.chars() {
        match letter {
            // A PDF can leave a gap between a minus sign and its number.
            ' ' if previous == '−' => {}
            '\u{feff}' | '\u{200b}' => {}
            '\u{a0}' | '\u{2009}' | '\u{202f}' | '\u{3000}' => tidy.push(' '),
            '\u{ff01}'..='\u{ff5e}' => tidy.push(char::from((u32::from(letter) - 0xfee0) as u8)),
            '\u{300}'..='\u{327}' => {
                let accent = ACCENTS.iter().find(|accent| accent.0 == letter);
                let joined =
                    accent.and_then(|(_, plain, accented)| accented.chars().nth(plain.find(previous)?));
                if joined.is_some() {
                    tidy.pop();
                }
                tidy.push(joined.unwrap_or(letter));
            }
            _ => tidy.push(letter),
        }
        previous = letter;
    }
    tidy
}
