//! Runs the binary in a scratch folder.

#![allow(dead_code, reason = "each test file uses its own part of this")]

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) struct Folder(TempDir);

impl Folder {
    /// A new folder with one file in it.
    pub(crate) fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        Self(TempDir::new().unwrap()).and(name, content)
    }

    pub(crate) fn and(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `words` are split at spaces.
    pub(crate) fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_farpoint"));
        command.args(words.split_whitespace()).current_dir(self.0.path());
        command
    }

    pub(crate) fn run(&self, words: &str) -> Output {
        self.command(words).output().unwrap()
    }

    /// What a command prints, which must succeed.
    #[track_caller]
    pub(crate) fn answer(&self, words: &str) -> String {
        let done = self.run(words);
        assert!(done.status.success(), "{words}: {}", String::from_utf8_lossy(&done.stderr));
        String::from_utf8(done.stdout).unwrap()
    }

    #[track_caller]
    pub(crate) fn json(&self, words: &str) -> Value {
        serde_json::from_str(&self.answer(&format!("{words} --format json"))).unwrap()
    }

    /// What a command says on standard error. It must succeed.
    #[track_caller]
    pub(crate) fn notes(&self, words: &str) -> String {
        let done = self.run(words);
        let notes = String::from_utf8(done.stderr).unwrap();
        assert!(done.status.success(), "{words}: {notes}");
        notes
    }

    /// The message of a command, which must exit with `status` and print nothing else.
    #[track_caller]
    pub(crate) fn refusal(&self, words: &str, status: i32) -> String {
        let done = self.run(words);
        let [stdout, stderr] =
            [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!((done.status.code(), &*stdout), (Some(status), ""), "{words}: {stderr}");
        stderr
    }

    /// A command's answer in every format, one after another, for a snapshot.
    #[track_caller]
    pub(crate) fn every_format(&self, words: &str) -> String {
        let answer = |format| {
            format!("=== {format}\n{}", self.answer(&format!("{words} --format {format}")))
        };
        ["text", "json", "geojson", "csv", "svg"].map(answer).concat()
    }
}

/// Points as a .f64 file.
pub(crate) fn raw(points: impl IntoIterator<Item = [f64; 2]>) -> Vec<u8> {
    points.into_iter().flatten().flat_map(f64::to_le_bytes).collect()
}

/// Points as a table.
pub(crate) fn csv(points: impl IntoIterator<Item = [f64; 2]>) -> String {
    points.into_iter().fold("x,y\n".into(), |text, [x, y]| text + &format!("{x:?},{y:?}\n"))
}
