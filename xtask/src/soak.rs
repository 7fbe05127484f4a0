//! The property tests, round after round, each round with a new seed.

use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant, SystemTime};

use serde_json::Value;

use crate::shell::{Result, cargo, output};

#[derive(clap::Args)]
pub(crate) struct Soak {
    /// Run only the tests whose names contain one of these
    filters: Vec<String>,
    /// Stop after this many minutes [default: 1, or no limit with --cases]
    #[arg(long)]
    minutes: Option<f64>,
    /// Stop each test once it has passed this many cases
    #[arg(long)]
    cases: Option<u64>,
    /// The seed of the first round; each later one adds 1 [default: from the clock]
    #[arg(long)]
    seed: Option<u64>,
    /// Run only the tests of this package
    #[arg(short, long)]
    package: Option<String>,
    /// Optimise fully, which leaves out the overflow checks
    #[arg(long)]
    release: bool,
}

struct Test {
    program: PathBuf,
    folder: PathBuf,
    name: String,
    cases: u64,
    time: Duration,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Running,
    /// It has no cases to vary, so once was enough.
    NoProperty,
    Failed {
        seed: u64,
    },
}

impl Soak {
    pub(crate) fn run(&self) -> Result {
        let mut tests = self.tests()?;
        let first_seed = self.seed.unwrap_or(SystemTime::UNIX_EPOCH.elapsed()?.as_micros() as u64);
        let minutes = self.minutes.unwrap_or(self.cases.map_or(1.0, |_| f64::INFINITY));
        let wants_more = |test: &Test| {
            test.state == State::Running && self.cases.is_none_or(|cases| test.cases < cases)
        };
        println!("Soaking from seed {first_seed}");
        let (start, mut seed) = (Instant::now(), first_seed);
        while tests.iter().any(wants_more) {
            for test in tests.iter_mut().filter(|test| wants_more(test)) {
                test.run(seed)?;
            }
            seed = seed.wrapping_add(1);
            if start.elapsed().as_secs_f64() >= 60.0 * minutes {
                break;
            }
        }
        tests.retain(|test| test.state != State::NoProperty);
        self.report(&tests)
    }

    fn report(&self, tests: &[Test]) -> Result {
        let mut failures = Vec::new();
        for test in tests {
            println!("{:>10} cases {:>7.1} s  {}", test.cases, test.time.as_secs_f64(), test.name);
            if let State::Failed { seed } = test.state {
                let flags = self.build_flags().join(" ");
                let name = &test.name;
                failures.push(format!("cargo xtask soak --seed {seed} --cases 1 {flags} {name}"));
            }
        }
        match (tests.is_empty(), failures.is_empty()) {
            (true, _) => Err("no property test has such a name".into()),
            (_, false) => Err(format!("to repeat each failure:\n{}", failures.join("\n")).into()),
            _ => Ok(()),
        }
    }

    fn build_flags(&self) -> Vec<&str> {
        let package = self.package.iter().flat_map(|package| ["--package", package]);
        package.chain(self.release.then_some("--release")).collect()
    }

    /// Builds the tests, and lists those that the filters pass.
    fn tests(&self) -> Result<Vec<Test>> {
        let mut build = cargo(&["test", "--no-run", "--message-format=json-render-diagnostics"]);
        build.args(self.build_flags()).args(self.package.is_none().then_some("--workspace"));
        let mut tests = Vec::new();
        for line in output(&mut build)?.lines() {
            let artifact: Value = serde_json::from_str(line)?;
            let program = artifact["executable"].as_str();
            let Some(program) = program.filter(|_| artifact["profile"]["test"] == true) else {
                continue;
            };
            let mut folder = PathBuf::from(artifact["manifest_path"].as_str().unwrap_or_default());
            folder.pop();
            let list = output(Command::new(program).arg("--list").args(&self.filters))?;
            let names = list.lines().filter_map(|line| line.strip_suffix(": test"));
            tests.extend(names.map(|name| Test {
                program: program.into(),
                folder: folder.clone(),
                name: name.into(),
                cases: 0,
                time: Duration::ZERO,
                state: State::Running,
            }));
        }
        Ok(tests)
    }
}

impl Test {
    /// Runs its usual number of cases, and shows what it printed if it fails.
    fn run(&mut self, seed: u64) -> Result {
        let start = Instant::now();
        let done = Command::new(&self.program)
            .args([&self.name, "--exact", "--show-output"])
            .current_dir(&self.folder)
            .env("PROPTEST_RNG_SEED", seed.to_string())
            .env("INSTA_UPDATE", "no")
            .output()?;
        self.time += start.elapsed();
        let printed = String::from_utf8_lossy(&done.stdout);
        if !done.status.success() {
            let errors = String::from_utf8_lossy(&done.stderr);
            eprintln!("{} failed with seed {seed}:\n{}{errors}", self.name, verdict(&printed));
            self.state = State::Failed { seed };
        } else if let Some(cases) = cases(&printed) {
            self.cases += cases;
        } else {
            self.state = State::NoProperty;
        }
        Ok(())
    }
}

/// The number of cases, as `oracle::inputs::config` prints it.
fn cases(printed: &str) -> Option<u64> {
    printed.split_once("property: ")?.1.split_once(" cases")?.0.parse().ok()
}

/// The last panic, which has the smallest input. Those before it are the steps of shrinking.
fn verdict(printed: &str) -> &str {
    printed.rfind("\nthread '").map_or(printed, |start| &printed[start..])
}

#[cfg(test)]
mod tests {
    use super::{cases, verdict};

    #[test]
    fn the_count_and_the_smallest_failure_are_read_from_what_a_test_prints() {
        let printed = "property: 250 cases, seed 7\nthread 'a' at 9\nthread 'a' at 1\n";
        assert_eq!((cases(printed), verdict(printed)), (Some(250), "\nthread 'a' at 1\n"));
        assert_eq!((cases("test a ... ok"), verdict("killed")), (None, "killed"));
    }
}
