//! The keys that every lab takes.

use super::Param;

params! {
    /// Keys that change the numbers.
    chance {
        seed: u64 = Param::whole("Seed", [0, (1 << 53) - 1], "1")
            .more("Chance")
            .help("The same seed always gives the same random numbers.");
        student: String = Param::text("Student name or number", 100)
            .more("Chance")
            .help("Gives each student their own random numbers. Case and extra spaces are ignored.");
        vary: String = Param::text("Varied by student", 500)
            .help("Parameters that each student gets their own value of, as key:least:most, divided by commas.");
    }
}

pub const CHANCE: &[Param] = chance::ALL;

choices! { Chrome {
    Full = "full" => "Full page",
    Compact = "compact" => "Compact",
    Figure = "figure" => "Figures only",
} }

choices! { Theme {
    Auto = "auto" => "Automatic",
    Light = "light" => "Light",
    Dark = "dark" => "Dark",
} }

params! {
    /// Keys that change only how the page looks.
    page {
        speed: f64 = Param::number("Speed", [1.0, 10_000.0], "30").help("Animation steps a second.");
        chrome: Chrome = Param::choice("Frame").help("How much of the page surrounds the figures.");
        theme: Theme = Param::choice("Theme").help("Automatic follows the visitor's system.");
        show: String = Param::text("Figures", 500).help("Comma list of the panels to show; all when absent.");
        controls: String = Param::text("Controls", 1000)
            .help("Comma list of the keys whose controls show, or none; all when absent.");
        lock: String = Param::text("Locked", 1000)
            .help("Comma list of the keys that the page will not let a visitor change.");
        title: String = Param::text("Title", 120).help("Plain text that replaces the lab's heading.");
        question: String = Param::text("Question", 1000).help("Plain text shown above the figures.");
        ask: bool = Param::flag("Ask for a name", "0")
            .help("Shows a box for the student's name or number above the figures.");
        answers: String = Param::text("Results asked for", 1000)
            .help("Comma list of the results that students are to report, by their names in api.md.");
        worksheet: String = Param::text("Lesson in the link", 40_000)
            .help("A lesson file, gzipped and in URL-safe base64, for lesson=own-link.");
        lesson: String = Param::text("Lesson", 60).help("The name of a lesson file, without .json.");
        step: usize = Param::whole("Lesson step", [1, 50], "1").help("The step of that lesson.");
    }
}

pub const PAGE: &[Param] = page::ALL;
