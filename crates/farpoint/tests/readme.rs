//! The commands of the README print what it says they do, and those of the manual run. Its Rust is a doctest of the library.

mod common;

use common::Folder;

const README: &str = include_str!("../../../README.md");

/// The content of each fenced block in a language.
fn blocks<'a>(page: &'a str, language: &str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
fn the_examples_run_on_the_samples_of_the_demo() {
    let folder = Folder::with("README.md", README);
    let mut set_up = blocks(README, "sh").flat_map(str::lines);
    let demo = set_up.find_map(|line| line.strip_prefix("cargo run --release -- ")).unwrap();
    folder.answer(demo.split('#').next().unwrap());
    let run = |words: &str| {
        folder.command(words).current_dir(folder.path("farpoint-demo")).output().unwrap()
    };

    let manual = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs")).unwrap();
    let pages = Vec::from_iter(
        manual.filter_map(|page| std::fs::read_to_string(page.unwrap().path()).ok()),
    );
    let lines = pages.iter().flat_map(|page| blocks(page, "sh")).flat_map(str::lines);
    let commands =
        Vec::from_iter(lines.filter_map(|line| line.strip_prefix("farpoint ")?.split('#').next()));
    assert!(commands.len() > 10);
    for words in commands {
        let done = run(words);
        assert!(done.status.success() && done.stderr.is_empty(), "{words}: {done:?}");
    }

    let examples: Vec<&str> =
        blocks(README, "console").flat_map(|block| block.split("$ farpoint ").skip(1)).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let (words, expected) = example.split_once('\n').unwrap();
        let done = run(words);
        let [stdout, stderr] = [&done.stdout, &done.stderr].map(|out| String::from_utf8_lossy(out));
        assert_eq!((done.status.code(), &*stdout, &*stderr), (Some(0), expected, ""), "{words}");
    }
}

#[test]
fn the_table_names_real_commands_and_flags() {
    let folder = Folder::with("README.md", README);
    let rows = README.lines().filter(|line| line.starts_with("| ") && line.contains("? |"));
    let spans = rows.flat_map(|row| row.split('|').nth(2).unwrap().split('`').skip(1).step_by(2));
    let commands: Vec<&str> = spans.filter(|span| !span.starts_with('-')).collect();
    assert!(!commands.is_empty());
    for words in commands {
        let help = folder.answer(&format!("{} --help", words.split(' ').next().unwrap()));
        for flag in words.split(' ').filter(|word| word.starts_with("--")) {
            assert!(help.contains(&format!("  {flag}")), "{words}");
        }
    }
}
