//! The keys that every lab takes.

use super::Param;

/// Keys that change the numbers.
pub const CHANCE: &[Param] = &[
    Param::whole("seed", "Seed", [0, (1 << 53) - 1], "1")
        .more("Chance")
        .help("The same seed always gives the same random numbers."),
    Param::text("student", "Student name or number", 100)
        .more("Chance")
        .help("Gives each student their own random numbers. Case and extra spaces are ignored."),
    Param::text("vary", "Varied by student", 500)
        .help("Parameters that each student gets their own value of, as key:least:most, divided by commas."),
];

/// Keys that change only how the page looks.
pub const PAGE: &[Param] = &[
    Param::number("speed", "Speed", [1.0, 10_000.0], "30").help("Animation steps a second."),
    Param::choice(
        "chrome",
        "Frame",
        options!["full" => "Full page", "compact" => "Compact", "figure" => "Figures only"],
    )
    .help("How much of the page surrounds the figures."),
    Param::choice("theme", "Theme", options!["auto" => "Automatic", "light" => "Light", "dark" => "Dark"])
        .help("Automatic follows the visitor's system."),
    Param::text("show", "Figures", 500).help("Comma list of the panels to show; all when absent."),
    Param::text("controls", "Controls", 1000)
        .help("Comma list of the keys whose controls show, or none; all when absent."),
    Param::text("lock", "Locked", 1000)
        .help("Comma list of the keys that the page will not let a visitor change."),
    Param::text("title", "Title", 120).help("Plain text that replaces the lab's heading."),
    Param::text("question", "Question", 1000).help("Plain text shown above the figures."),
    Param::flag("ask", "Ask for a name", "0")
        .help("Shows a box for the student's name or number above the figures."),
    Param::text("answers", "Results asked for", 1000)
        .help("Comma list of the results that students are to report, by their names in api.md."),
    Param::text("worksheet", "Lesson in the link", 40_000)
        .help("A lesson file, gzipped and in URL-safe base64, for lesson=own-link."),
    Param::text("lesson", "Lesson", 60).help("The name of a lesson file, without .json."),
    Param::whole("step", "Lesson step", [1, 50], "1").help("The step of that lesson."),
];
