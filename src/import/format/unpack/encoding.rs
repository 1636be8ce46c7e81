//! From bytes to text, by encoding_rs and chardetng.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, IBM866, KOI8_R, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE,
    WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253, WINDOWS_1254, WINDOWS_1257,
};

use crate::{
    Choice, Doubt, Error,
    import::{
        format::book::Sheet,
        limits::{LARGEST_TEXT, too_large},
    },
    text::{quoted, shortened},
};

/// Offered after the detector's own guess, commonest first. It never guesses Mac Roman.
const CANDIDATES: [&Encoding; 14] = [
    WINDOWS_1252,
    MACINTOSH,
    WINDOWS_1250,
    WINDOWS_1251,
    GBK,
    SHIFT_JIS,
    EUC_KR,
    BIG5,
    EUC_JP,
    WINDOWS_1253,
    WINDOWS_1254,
    WINDOWS_1257,
    KOI8_R,
    IBM866,
];
/// With this many bytes outside ASCII in different cells, the detector's guess is taken as certain.
const ENOUGH_EVIDENCE: usize = 200;

/// The different cells that are not UTF-8, as far as they are needed.
fn foreign_cells(bytes: &[u8]) -> Vec<&[u8]> {
    let mut cells = Vec::new();
    let lines = bytes.split(|byte| b"\r\n".contains(byte)).filter(|line| std::str::from_utf8(line).is_err());
    for cell in lines
        .flat_map(|line| line.split(|byte| b",;\t\"".contains(byte)))
        .filter(|cell| !cell.is_ascii())
        .take(20_000)
    {
        if cells.len() < 300 && !cells.contains(&cell) {
            cells.push(cell);
        }
    }
    cells
}

/// Whether people could have written `text`: letters and common signs, with no capital within a word.
fn is_plausible(text: &str) -> bool {
    let is_usual = |letter: char| {
        letter.is_ascii() || letter.is_alphabetic() || "°±²³×·–—‘’“”«»‰€£…\u{a0}、。（）・".contains(letter)
    };
    let is_half_width = |letter: char| ('\u{ff61}'..='\u{ff9f}').contains(&letter);
    let mut pairs = text.chars().zip(text.chars().skip(1));
    let is_odd = |(a, b): (char, char)| a.is_lowercase() && b.is_uppercase() && !b.is_ascii() || a == 'ƒ';
    let is_latin = |letter: char| ('\u{c0}'..='\u{24f}').contains(&letter);
    let only_accents = text.chars().filter(|&letter| is_latin(letter)).count() > 2
        && !text.bytes().any(|byte| byte.is_ascii_alphabetic());
    text.chars().all(|letter| is_usual(letter) && !is_half_width(letter))
        && !pairs.any(is_odd)
        && !only_accents
}

/// The names as one encoding spells them.
struct Spelling {
    encoding: &'static Encoding,
    names: Vec<String>,
    is_plausible: bool,
}

impl Spelling {
    fn new(encoding: &'static Encoding, cells: &[&[u8]]) -> Option<Self> {
        let decode = |cell: &&[u8]| {
            Some(encoding.decode_without_bom_handling_and_without_replacement(cell)?.into_owned())
        };
        let names: Vec<String> = cells.iter().map(decode).collect::<Option<_>>()?;
        let plausible = names.iter().filter(|name| is_plausible(name)).count();
        Some(Self { encoding, is_plausible: 10 * plausible >= 9 * names.len(), names })
    }

    fn preview(&self) -> String {
        Vec::from_iter(self.names.iter().take(3).map(|name| shortened(name.trim(), 18))).join(", ")
    }
}

pub fn name_of(encoding: &'static Encoding) -> &'static str {
    if encoding == MACINTOSH { "Mac Roman" } else { encoding.name() }
}

/// The likeliest encoding of text that is not UTF-8, and a doubt if others could be right.
pub fn detected(bytes: &[u8]) -> (&'static Encoding, Option<Doubt>) {
    let cells = foreign_cells(bytes);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&cells.join(&b' '), false);
    detector.feed(b" ", true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let is_certain = cells.concat().iter().filter(|byte| !byte.is_ascii()).count() >= ENOUGH_EVIDENCE;
    let mut spellings: Vec<Spelling> = Vec::new();
    // On little evidence, Western European comes first: it is the commonest by far.
    let first = if is_certain || !guess.is_single_byte() { guess } else { WINDOWS_1252 };
    for spelling in
        [first, guess].into_iter().chain(CANDIDATES).filter_map(|each| Spelling::new(each, &cells))
    {
        if spellings.iter().all(|earlier| earlier.names != spelling.names) {
            spellings.push(spelling);
        }
    }
    let is_plausible = |encoding| spellings.iter().any(|each| each.encoding == encoding && each.is_plausible);
    // Mac Roman keeps its accents where Windows has signs, which the detector takes for rare letters.
    let high = || cells.iter().copied().flatten().filter(|byte| !byte.is_ascii());
    let looks_like_mac =
        guess.is_single_byte() && 5 * high().filter(|&&byte| byte < 0xa0).count() >= 4 * high().count();
    if looks_like_mac && !is_plausible(first) && is_plausible(MACINTOSH) {
        spellings.sort_by_key(|each| each.encoding != MACINTOSH);
    }
    spellings.sort_by_key(|each| !each.is_plausible);
    let Some((best, others)) = spellings.split_first() else { return (guess, None) };
    let is_agreed =
        best.is_plausible && Spelling::new(guess, &cells).is_some_and(|guessed| guessed.names == best.names);
    let rivals_mac = others.iter().any(|each| each.encoding == MACINTOSH && each.is_plausible);
    if is_agreed && (is_certain || (best.encoding == WINDOWS_1252 && !rivals_mac)) {
        return (best.encoding, None);
    }
    let message = tr!(
        "The file does not say how its letters are encoded. As {encoding}, it has {names}. This changes no number.",
        encoding = name_of(best.encoding),
        names = quoted(&best.preview())
    );
    let choice = |each: &Spelling| {
        Choice::new(
            format!("{} ({})", each.preview(), name_of(each.encoding)),
            &[("encoding", &each.encoding.name().to_lowercase())],
        )
    };
    let offered = others.iter().enumerate().filter(|(rank, each)| each.is_plausible || *rank < 3).take(7);
    (best.encoding, Some(Doubt::new("encoding", message).choices(offered.map(|(_, each)| choice(each)))))
}

/// Keeps whatever is UTF-8 already, because a file edited on two systems can hold both.
fn mixed(bytes: &[u8], encoding: &'static Encoding) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &encoding.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

/// An encoding that the file marks, or that the zeros in its first letters betray.
fn marked(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => std::str::from_utf8(bytes).is_ok().then_some(UTF_8),
    }
}

/// The encoding that the user has named, if `label` is not empty.
pub fn named(label: &str) -> Result<Option<&'static Encoding>, Error> {
    let given = Encoding::for_label_no_replacement(label.as_bytes());
    if given.is_some() || label.is_empty() {
        return Ok(given);
    }
    let problem =
        tr!("{given} is not an encoding, such as utf-8, windows-1252 or macintosh.", given = quoted(label));
    Err(Error::at("encoding", problem).choice(tr!("Work it out"), &[("encoding", "")]))
}

/// A text file. `label` is one of the web's names for its encoding, or empty.
pub fn sheet(bytes: &[u8], label: &str) -> Result<Sheet, Error> {
    if bytes.len() > LARGEST_TEXT {
        return Err(too_large(LARGEST_TEXT));
    }
    let given = match named(label) {
        Ok(given) => given,
        Err(error) => return Ok(Sheet::new("", Err(error))),
    };
    let (encoding, doubt) =
        given.or_else(|| marked(bytes)).map_or_else(|| detected(bytes), |known| (known, None));
    let text = match given.is_none() && encoding == WINDOWS_1252 {
        true => mixed(bytes, encoding),
        false => encoding.decode_with_bom_removal(bytes).0.into_owned(),
    };
    if text.bytes().take(2000).filter(|&byte| byte < 9).count() > 8 {
        return Err(Error::new(tr!("This is not a table. Save it as CSV or XLSX.")));
    }
    let encoding = (encoding != UTF_8).then(|| name_of(encoding).into());
    Ok(Sheet { encoding, doubts: Vec::from_iter(doubt), ..Sheet::new("", Ok(text)) })
}
