//! Archives for users, and proof that each library works outside the workspace.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::layers::LAYERS;
use crate::shell::{Result, cargo, command, output, python, root, run, scratch, target_directory};

const NAME: &str = concat!("farpoint-", env!("CARGO_PKG_VERSION"));

/// Packs the last commit, installs from that archive alone, and packs the binary that this gave.
/// Then does the same for Python.
pub(crate) fn archives() -> Result {
    let (folder, staging) = (scratch("dist")?, scratch("staging")?);
    let source = folder.join(format!("{NAME}-source.tar.gz"));
    run(command("git", &["archive", "--prefix", &format!("{NAME}/"), "HEAD", "--output"])
        .arg(&source))?;
    let unpacked = unpack(&source, &staging)?;
    let mut install = cargo(&["install", "--locked", "--path", "crates/farpoint", "--root"]);
    build_apart(install.arg(&staging), &unpacked)?;

    let program = format!("farpoint{EXE_SUFFIX}");
    fs::rename(staging.join("bin").join(&program), unpacked.join(&program))?;
    output(Command::new(unpacked.join(&program)).arg("demo").current_dir(&staging))?;
    let binary = folder.join(format!("{NAME}-{ARCH}-{OS}.tar.gz"));
    let contents = [&program, "README.md", "docs", "LICENSE-APACHE", "LICENSE-MIT"]
        .map(|file| format!("{NAME}/{file}"));
    run(command("tar", &["-czf"]).arg(&binary).args(contents).current_dir(&staging))?;

    python_packages(&unpacked, &folder)?;
    for file in fs::read_dir(folder)? {
        println!("{}", file?.path().display());
    }
    Ok(())
}

/// Packs an sdist, builds the wheel from that alone, and tries the wheel in a new environment.
fn python_packages(source: &Path, folder: &Path) -> Result {
    let staging = scratch("python")?;
    let environment = staging.join("environment");
    run(command(&python(), &["-m", "venv"]).arg(&environment))?;
    let programs = environment.join(if cfg!(windows) { "Scripts" } else { "bin" });
    let tool = |name: &str, arguments: &[&str]| {
        let mut tool = Command::new(programs.join(name));
        tool.args(arguments).current_dir(&staging);
        tool
    };
    run(&mut tool("pip", &["install", "--quiet", "maturin>=1.9.4,<2", "numpy"]))?;
    run(tool("maturin", &["sdist", "--out"]).arg(folder).current_dir(source))?;
    let unpacked = unpack(&folder.join(format!("{NAME}.tar.gz")), &staging)?;
    build_apart(tool("maturin", &["build", "--release", "--out"]).arg(folder), &unpacked)?;

    let install = ["install", "--no-index", "--only-binary=:all:", "farpoint", "--find-links"];
    output(tool("pip", &install).arg(folder))?;
    let job = "import farpoint; assert farpoint.enclosing_circle([(0, 0), (6, 8)]).radius == 5";
    run(&mut tool("python", &["-c", job]))?;
    output(&mut tool("farpoint", &["demo"])).map(drop)
}

/// Cargo tells what is stale by dates, so the files get today's.
fn unpack(archive: &Path, folder: &Path) -> Result<PathBuf> {
    run(command("tar", &["-xzmf"]).arg(archive).current_dir(folder))?;
    Ok(folder.join(NAME))
}

/// Cargo takes a copy of a workspace for the same one, so it gets a target directory that the checkout does not share.
fn build_apart(build: &mut Command, source: &Path) -> Result {
    run(build.arg("--target-dir").arg(target_directory()?.join("dist")).current_dir(source))
}

/// For each library, builds and runs its examples in a package of their own that depends on it alone,
/// so that no other member of the workspace can switch on a feature that it lacks.
pub(crate) fn consumers() -> Result {
    for library in LAYERS.into_iter().filter(|&layer| layer != "farpoint-py") {
        let (path, package) =
            (root().join("crates").join(library), scratch(&format!("uses-{library}"))?);
        let mut manifest = format!(
            "[package]\nname = \"uses-{library}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n"
        );
        // The default feature of farpoint is its command line, which a library does without.
        let defaults = library != "farpoint";
        manifest += &format!("{library} = {{ path = {path:?}, default-features = {defaults} }}\n");
        // This one only reads diagrams, so its example needs another to build them.
        if library == "dcel" {
            manifest += &format!(
                "voronoi-general = {{ path = {:?} }}\n",
                root().join("crates/voronoi-general")
            );
        }
        fs::write(package.join("Cargo.toml"), manifest)?;
        fs::copy(root().join("Cargo.lock"), package.join("Cargo.lock"))?;
        fs::create_dir(package.join("src"))?;
        for example in fs::read_dir(path.join("examples"))? {
            fs::copy(example?.path(), package.join("src/main.rs"))?;
            output(
                cargo(&["run", "--quiet", "--target-dir"])
                    .arg(target_directory()?.join("consumers"))
                    .current_dir(&package),
            )?;
        }
        println!("{library} works on its own.");
    }
    Ok(())
}
