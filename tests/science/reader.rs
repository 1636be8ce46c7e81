//! Files as people save them, through the matrix lab.

use ecostab::{
    import::{
        format::{self, Library},
        matrix::{self, Options, Square},
    },
    numeric::random::Stream,
};

use crate::support::*;

const CLEAN: &str = ",Alga,Daphnia,Perché\nAlga,-1.5,-0.25,0\nDaphnia,0.5,-2,-0.75\nPerché,0,0.125,-1\n";
const ENTRIES: [&str; 9] = ["-1.5", "-0.25", "0", "0.5", "-2", "-0.75", "0", "0.125", "-1"];

fn read(bytes: impl AsRef<[u8]>, sheet: &str, block: &str) -> Square {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    let square = format::open(bytes.as_ref(), "").map(Library::new).and_then(|mut library| {
        let cells = library.cells(library.find(sheet)?, None)?;
        matrix::read(&cells, &Options { block: block.into(), ..Options::default() })
    });
    square.unwrap_or_else(|error| panic!("{error}\n{shown}"))
}

#[track_caller]
fn assert_reads(bytes: impl AsRef<[u8]>, names: [&str; 3]) {
    let square = read(&bytes, "", "");
    let shown = String::from_utf8_lossy(bytes.as_ref());
    assert_eq!(square.entries, ENTRIES, "{shown}");
    assert_eq!(square.names, names, "{shown}");
}

#[test]
fn every_way_of_saving_gives_the_same_matrix() {
    let names = ["Alga", "Daphnia", "Perché"];
    let european = CLEAN.replace(',', ";").replace('.', ",");
    for text in [
        CLEAN.into(),
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', ", "),
        CLEAN.replace(',', " "),
        CLEAN.replace(',', "    "),
        CLEAN.replace('-', "−"),
        CLEAN.replacen('é', "e\u{301}", 1),
        CLEAN.replace('\n', ",\n\n") + ",,,\n",
        european.replace(';', "\t"),
        european.replace(';', " "),
        format!("sep=;\n{european}"),
        european,
        format!("Table 1: a pond, in 2024\n\n{CLEAN}Source: made up\n"),
        format!("```csv\nspecies{CLEAN}```"),
        CLEAN[1..].into(),
        CLEAN.replace(',', " ").replace('-', "− "),
        ",Alga,Daphnia,Perché,Total\nAlga,-1.5,-0.25,0,9\nDaphnia,0.5,-2,-0.75,9\nPerché,0,0.125,-1,9\nTotal,9,9,9,27".into(),
        "\"Alga\" \"Daphnia\" \"Perché\"\n\"Alga\" -1.5 -0.25 0\n\"Daphnia\" 0.5 -2 -0.75\n\"Perché\" 0 0.125 -1".into(),
        ",Perché,alga,Daphnia\nAlga,0,-1.5,-0.25\nDaphnia,-0.75,0.5,-2\nPerché,-1,0,0.125".into(),
        "Alga,Daphnia,Perché\n-1.5,-0.25,0\n0.5,-2,-0.75\n0,0.125,-1".into(),
        "Alga,-1.5,-0.25,0\nDaphnia,0.5,-2,-0.75\nPerché,0,0.125,-1".into(),
        "| | Alga | Daphnia | Perché |\n|---|---|---|---|\n| Alga | -1.5 | -0.25 | 0 |\n| Daphnia | 0.5 | -2 | -0.75 |\n| Perché | 0 | 0.125 | -1 |".into(),
        "from,to,weight\nAlga,Alga,-1.5\nAlga,Daphnia,0.5\nDaphnia,Alga,-0.25\nDaphnia,Daphnia,-2\nDaphnia,Perché,0.125\nPerché,Daphnia,-0.75\nPerché,Perché,-1".into(),
    ] {
        assert_reads(text, names);
    }
    assert_reads(Vec::from_iter(CLEAN.chars().map(|letter| letter as u8)), names);
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_reads(Vec::from_iter(format!("\u{feff}{CLEAN}").encode_utf16().flat_map(unit)), names);
    }
}

#[test]
fn numbered_labels_and_code_are_not_taken_for_entries() {
    for text in [
        "-1.5,-0.25,0\n0.5,-2,-0.75\n0,0.125,-1",
        ",1,2,3\n1,-1.5,-0.25,0\n2,0.5,-2,-0.75\n3,0,0.125,-1",
        "1 2 3\n1 -1.5 -0.25 0\n2 0.5 -2 -0.75\n3 0 0.125 -1",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",-1.5,-0.25,0\n\"2\",0.5,-2,-0.75\n\"3\",0,0.125,-1",
        "1,2,3\n-1.5,-0.25,0\n0.5,-2,-0.75\n0,0.125,-1",
        "1,-1.5,-0.25,0\n2,0.5,-2,-0.75\n3,0,0.125,-1",
        "     [,1]   [,2]  [,3]\n[1,] -1.5 -0.250  0.00\n[2,]  0.5 -2.000 -0.75\n[3,]  0.0  0.125 -1.00",
        "A = [-1.5 -0.25 0; 0.5, -2, -0.75\n0 0.125 -1];",
        "A =\n\n   -1.5000   -0.2500         0\n    0.5000   -2.0000   -0.7500\n         0    0.1250   -1.0000\n",
        "array([[-1.5, -0.25, 0.],\n       [0.5, -2., -0.75],\n       [0., 0.125, -1.]])",
    ] {
        assert_reads(text, ["1", "2", "3"]);
    }
    assert_eq!(read("0,1,2\n1,0,3\n2,3,0", "", "").size(), 3);
}

#[test]
fn edge_lists_are_read_as_r_and_pandas_write_them() {
    for text in [
        ",from,to,w\n0,a,a,-1\n1,a,b,0.2\n2,b,a,0.5\n3,b,b,-2",
        "from to weight\n1 1 1 -1\n2 1 2 0.2\n3 2 1 0.5\n4 2 2 -2",
        ",Var1,Var2,Freq\n1,a,a,-1\n2,b,a,0.2\n3,a,b,0.5\n4,b,b,-2",
        "sp1,sp2,alpha\na,a,-1\na,b,0.2\nb,a,0.5\nb,b,-2",
    ] {
        assert_eq!(read(text, "", "").entries, ["-1", "0.5", "0.2", "-2"], "{text}");
    }
    assert_eq!(read("a,a,NA\na,b,0.2\nb,a,0.5\nb,b,-2", "", "").entries[0], "NA");
    assert_reads("i,j,k\n-1.5,-0.25,0\n0.5,-2,-0.75\n0,0.125,-1", ["i", "j", "k"]);
    assert_has(&questions("lab=matrix", "a,a,-1\nA,b,0.2\nb,b,-2"), "differ only in case");
}

#[test]
fn awkward_names_stay_names() {
    assert_reads(CLEAN.replace("Alga", "NA"), ["NA", "Daphnia", "Perché"]);
    assert_reads("NA,-1.5,-0.25,0\nB,0.5,-2,-0.75\nC,0,0.125,-1", ["NA", "B", "C"]);
    assert_reads(CLEAN.replace("Alga", "\"<b>a, 1</b>\""), ["<b>a, 1</b>", "Daphnia", "Perché"]);
    assert_reads(CLEAN.replace("Alga", "sp 1").replace(',', "\t"), ["sp 1", "Daphnia", "Perché"]);
    assert_reads(
        "Poa annua Carex Bromus erectus\nPoa annua −1.5 −0.25 0\nCarex 0.5 −2 −0.75\nBromus erectus 0 0.125 −1",
        ["Poa annua", "Carex", "Bromus erectus"],
    );
}

#[test]
fn a_workbook_is_read_by_sheet_and_block() {
    assert!(refusal_of("lab=matrix", WORKBOOK).contains("Choose one of: Notes, Web & flows, Extras, Counts"));
    assert_eq!(read(WORKBOOK, "Web & flows", "").entries, ENTRIES);
    assert_eq!(read(WORKBOOK, "2", "").names[2], "Perché");
    let doubt = refusal_of("lab=matrix&sheet=Extras", WORKBOOK);
    assert!(
        doubt.contains("extra columns") && doubt.contains("Line 6") && doubt.contains("B3:D5"),
        "{doubt}"
    );
    let chosen = read(WORKBOOK, "Extras", "B3:D5");
    assert_eq!((chosen.entries, chosen.names[1].as_str()), (ENTRIES.map(String::from).into(), "Daphnia"));
}

#[test]
fn doubt_and_damage_are_named() {
    for (text, words) in [
        (
            CLEAN.replace("-2", "abc"),
            "Row 2, column 2 (the effect of “Daphnia” on “Daphnia”): “abc” is not a number",
        ),
        ("-1,x\n0,-2".into(), "Row 1, column 2"),
        ("-1,0\nInf,-2".into(), "Row 2, column 1"),
        (CLEAN.replace('\n', ",7\n"), "extra columns (E)"),
        (format!("{CLEAN}\n{CLEAN}"), "second block"),
        ("1,2\n3,4\n\n5,6\n7,8".into(), "2 blocks"),
        ("-1,0\n0,-2\na,b".into(), "names are in the last row"),
        (",a,b,x\nb,1,2,3\na,4,5,6\ny,7,8,9".into(), "outside the named matrix"),
        ("1,2,3\n4,5,7".into(), "such as A1:B2"),
        ("1 2 3\n4 5\n7 8 9".into(), "Line 2 has too few"),
        ("1,234\t2\n3\t4".into(), "decimal: “1,234”"),
        ("1.0e+03 *\n1 2\n3 4".into(), "common factor"),
        ("a,b,1\nb,a,2\na,b,3".into(), "Lines 1 and 3"),
        ("   1.0e-03 *\n\n   -1.0    0.5\n    0.2   -2.0".into(), "common factor"),
        (
            "  [,1] [,2]\n[1,] -1 0\n[2,] 0 -2\n[3,] 0 0\n  [,3]\n[1,] 0\n[2,] 0\n[3,] -3".into(),
            "several parts",
        ),
        ("    a    b   c\na -1.0  0.5 0.1\nb      -2.0 0.3\nc  0.4  0.6  -3".into(), "Line 3 has too few"),
        ("from,to,weight\na,a,-1\na,b,0,5".into(), "Line 3 has more cells"),
        ("sp1,sp2,alpha\n1,1,-1\n1,2,0.5\n2,2,-2".into(), "edge list of numbered species"),
        (";a;b\na;-1.234;500\nb;200;-2.345".into(), "decimal: "),
        (String::new(), "empty"),
        ("PK\u{3}\u{4} and nothing more".into(), "file is damaged"),
    ] {
        let message = refusal_of("lab=matrix", &text);
        assert!(message.contains(words), "{message}\n{text}");
    }
}

#[test]
fn input_past_the_limits_is_refused() {
    assert!(refusal_of("lab=matrix", ("0,".repeat(500) + "0\n").repeat(501)).contains("500 species"));
    assert!(refusal_of("lab=matrix", vec![b'1'; 100 * 1024 * 1024 + 1]).contains("limit of 100 MB"));
}

#[test]
fn random_and_truncated_input_never_panics() {
    let survey =
        "year,plot,species,n\n2001,A,x,1\n2002,A,x,2\n2003,A,x,NA\n2004,A,x,5\n2001-02-03,A,y,3\n2002,B,y,1";
    let samples: [&[u8]; 5] = [
        CLEAN.as_bytes(),
        survey.as_bytes(),
        b"A = [1 2; 3 4]",
        b"t a b\n1 2 3\n2 1 5\n3 3 3\n4 0 1",
        WORKBOOK,
    ];
    let pieces = [
        ",", ";", "\t", "\n", "\r", " ", "\"", "-", ".", "NA", "1", "0", "1e400", "é", "−", "[", "]", "|",
        ":", "\u{301}", "total", "to", "from", "\0",
    ];
    let (mut stream, mut outcomes) = (Stream::new(7, &[]), [0; 2]);
    for case in 0..12_000 {
        let mut bytes = samples[case % samples.len()].to_vec();
        for _ in 0..1 + stream.below(6) {
            let at = stream.below(bytes.len() + 1);
            match stream.below(8) {
                0 => bytes.truncate(at),
                1 if at < bytes.len() => bytes[at] = stream.bits() as u8,
                2 | 3 => drop(bytes.drain(at..(at + stream.below(6)).min(bytes.len()))),
                _ => drop(bytes.splice(at..at, pieces[stream.below(pieces.len())].bytes())),
            }
        }
        for link in ["lab=matrix&sheet=2", "lab=matrix&sheet=3&block=B2:C3", "lab=series&nulls=3&sheet=4"] {
            outcomes[usize::from(ecostab::run(link, Some(&bytes)).is_ok())] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 2000), "{outcomes:?}");
}
