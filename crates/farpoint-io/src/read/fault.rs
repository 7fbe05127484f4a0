use std::fmt::Display;
use std::io;

/// What is wrong with a file, and where. The message gives the cure.
#[derive(Debug)]
pub(super) struct Fault {
    pub(super) problem: String,
    /// What the system said, if it was at fault and not the content.
    pub(super) cause: Option<io::ErrorKind>,
}

impl Fault {
    pub(super) fn new(problem: impl Display) -> Self {
        Self { problem: problem.to_string(), cause: None }
    }

    pub(super) fn at(line: u64, problem: impl Display) -> Self {
        Self::new(format_args!("line {line}: {problem}"))
    }

    pub(super) fn in_feature(number: usize, problem: impl Display) -> Self {
        Self::new(format_args!("feature {number}: {problem}"))
    }

    /// For a file that its library cannot make sense of.
    #[allow(dead_code, reason = "only the formats behind features use it")]
    pub(super) fn damaged(format: &str, problem: impl Display) -> Self {
        let problem: String = problem.to_string().chars().take(200).collect();
        Self::new(format_args!(
            "this {format} is damaged or cut short ({problem}); export it again"
        ))
    }

    /// Moves the line to the front, as in every other message, and adds a cure to a syntax error.
    pub(super) fn in_json(error: &serde_json::Error, cure: &str) -> Self {
        let text = error.to_string();
        let problem = text.rsplit_once(" at line ").map_or(&*text, |(problem, _)| problem);
        let problem = match problem {
            "recursion limit exceeded" => "brackets nest more than 128 deep; flatten the geometry",
            other => other,
        };
        let cure = if problem.contains("; ") { String::new() } else { format!("; {cure}") };
        match (error.line() as u64, error.column()) {
            (0, _) => Self::new(format_args!("{problem}{cure}")),
            (line, column) => {
                Self::at(line, format_args!("at character {column}, {problem}{cure}"))
            }
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        // Unpackers report bad content in this type too, and a bad offset in a file is an invalid seek.
        let cause = error
            .raw_os_error()
            .map(|_| error.kind())
            .filter(|&kind| kind != io::ErrorKind::InvalidInput);
        Self { problem: format!("cannot read: {error}"), cause }
    }
}
