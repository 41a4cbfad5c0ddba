//! Where outputs land, and what happens when they cannot.

use crate::sandbox::{Ran, Sandbox};

const SOLVE: &str = "solve --radii 1,2 --width 5 --steps 1";

#[test]
fn a_cutter_gets_the_version_and_the_layers_that_it_asks_for() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{SOLVE} -o a.json -o a.dxf")).exits(0);
    sandbox.run("export a.json -o b.dxf --dxf-version r12 --layers parts").exits(0);
    let [whole, bare] = ["a.dxf", "b.dxf"].map(|name| sandbox.read(name));
    assert!(whole.contains("AC1021") && whole.contains("OUTLINE"));
    assert!(bare.contains("AC1009") && !bare.contains("OUTLINE"));
    sandbox.run("export a.json -o c.png --layers parts").exits(0).tells("no effect");
    sandbox.refuses("export a.json -o d.dxf --layers holes", &["holes", "bores"]);
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_and_a_mode_is_kept() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::new();
    sandbox.write("private.csv", "");
    fs::set_permissions(sandbox.path("private.csv"), Permissions::from_mode(0o600)).unwrap();
    let links = [("private.csv", "a.csv"), ("absent.json", "a.json"), ("saved", "run")];
    for (target, link) in links {
        symlink(target, sandbox.path(link)).unwrap();
    }
    sandbox.run(&format!("{SOLVE} -o a.csv -o a.json --checkpoint run")).exits(0);
    for (target, link) in links {
        assert!(sandbox.path(link).is_symlink());
        assert!(fs::metadata(sandbox.path(target)).unwrap().len() > 0);
    }
    let mode = fs::metadata(sandbox.path("private.csv")).unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o600);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_standard_output_is_an_error_and_a_closed_pipe_is_none() {
    let sandbox = Sandbox::new();
    for arguments in [&format!("{SOLVE} -o a.json"), "verify a.json", "--help", "completions bash"]
    {
        let full = std::fs::File::create("/dev/full").unwrap();
        let ran = Ran::from(sandbox.command(arguments).stdout(full).output().unwrap());
        ran.exits(2).tells("cannot write to standard output");

        let (_, closed) = std::io::pipe().unwrap();
        let ran = Ran::from(sandbox.command(arguments).stdout(closed).output().unwrap());
        assert!(!ran.exits(0).err.contains("error"));
    }
}
