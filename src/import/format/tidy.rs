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
    let (mut read, mut written) = (0, 0);
    while read < bytes.len() {
        let end = memchr::memchr2(b'\r', 0, &bytes[read..]).map_or(bytes.len(), |length| read + length);
        let is_lone_return = bytes.get(end) == Some(&b'\r') && bytes.get(end + 1) != Some(&b'\n');
        bytes.copy_within(read..end, written);
        (read, written) = (end + 1, written + end - read);
        if is_lone_return {
            bytes[written] = b'\n';
            written += 1;
        }
    }
    bytes.truncate(written);
    String::from_utf8(bytes).expect("only ASCII was changed")
}

/// Whether `text` has no space outside ASCII, and nothing that [`tidied`] would change.
pub fn is_tidy(text: &str) -> bool {
    let is_untidy = |at: usize| {
        let mut letters = text[at..].chars();
        match letters.next() {
            Some('−') => letters.next() == Some(' '),
            Some('\u{feff}' | '\u{200b}' | '\u{ff01}'..='\u{ff5e}' | '\u{300}'..='\u{327}') => true,
            letter => letter.is_some_and(char::is_whitespace),
        }
    };
    // Every such character starts with one of these bytes, and few letters do.
    let suspects = |[a, b, c]: [u8; 3]| memchr::memchr3_iter(a, b, c, text.as_bytes());
    text.is_ascii() || !suspects([0xc2, 0xcc, 0xe1]).chain(suspects([0xe2, 0xe3, 0xef])).any(is_untidy)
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
