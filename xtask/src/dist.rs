//! Archives for users, and proof that each library works outside the workspace.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;

use crate::layers::LAYERS;
use crate::shell::{Result, cargo, command, output, root, run, scratch, target_directory};

const NAME: &str = concat!("farpoint-", env!("CARGO_PKG_VERSION"));

/// Packs the last commit, installs from that archive alone, and packs the binary that this gave.
pub(crate) fn archives() -> Result {
    let (folder, staging) = (scratch("dist")?, scratch("staging")?);
    let source = folder.join(format!("{NAME}-source.tar.gz"));
    run(command("git", &["archive", "--prefix", &format!("{NAME}/"), "HEAD", "--output"])
        .arg(&source))?;
    // Cargo tells what is stale by dates, and takes a copy of a workspace for the same one. So the
    // files get today's date, and a target directory that no build of the checkout shares.
    run(command("tar", &["-xzmf"]).arg(&source).current_dir(&staging))?;
    let unpacked = staging.join(NAME);
    let mut install = cargo(&["install", "--locked", "--path", "crates/farpoint", "--root"]);
    run(install
        .arg(&staging)
        .arg("--target-dir")
        .arg(target_directory()?.join("dist"))
        .current_dir(&unpacked))?;

    let program = format!("farpoint{EXE_SUFFIX}");
    fs::rename(staging.join("bin").join(&program), unpacked.join(&program))?;
    output(std::process::Command::new(unpacked.join(&program)).arg("demo").current_dir(&staging))?;
    let binary = folder.join(format!("{NAME}-{ARCH}-{OS}.tar.gz"));
    let contents = [&program, "README.md", "docs", "LICENSE-APACHE", "LICENSE-MIT"]
        .map(|file| format!("{NAME}/{file}"));
    run(command("tar", &["-czf"]).arg(&binary).args(contents).current_dir(&staging))?;
    println!("{}\n{}", source.display(), binary.display());
    Ok(())
}

/// For each library, builds and runs its examples in a package of their own that depends on it alone,
/// so that no other member of the workspace can switch on a feature that it lacks.
pub(crate) fn consumers() -> Result {
    for library in LAYERS {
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
