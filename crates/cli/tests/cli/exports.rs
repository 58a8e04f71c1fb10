//! The exported scripts, in the real programs. `scripts/test` installs both.

use std::fs;
use std::process::{Command, Stdio};

use crate::text;

/// Whether the script ends with success and says so.
fn passes(format: &str, script: &str) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("check");
    fs::write(&path, script).unwrap();
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".into());
    let mut command = Command::new(if format == "python" { python.as_str() } else { "gp" });
    let input = folder.path().join("input");
    fs::write(&input, "read(\"check\")\n").unwrap();
    match format {
        "gp by read" => command.stdin(fs::File::open(input).unwrap()),
        _ => command.arg(path).stdin(Stdio::null()),
    };
    let output = command.arg("-q").current_dir(&folder).output().unwrap();
    let said = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(said.contains(if output.status.success() { "OK: " } else { "FAILED: " }), "{said}");
    output.status.success()
}

#[test]
fn the_scripts_pass_for_every_family_and_fail_on_an_altered_constant() {
    let presets = [
        "power-5-4 --terms 22",
        "fermat --terms 10",
        "geometric-2027",
        "monomial-64",
        "self-power",
        "digits-10",
        "sylvester",
        "wright",
        "double-exponential",
        "buenos-aires",
        "dress-landreau",
        "montaron --terms 12",
        "montaron-exponent",
        "weinstein",
        "continued-fraction",
        "sierpinski",
    ];
    let others = [
        "eval --family power --exponent 5/4 --constant 16 --rounding ceiling --add -1 --terms 1",
        "eval --family digits --base 3 --constant 22/3 --rounding floor --add 1 --keep-going --terms 3",
        "search --formula c^n+c*sqrt(n) --start 30..31 --terms 6 --name x\");quit(0)\\\\'''",
    ];
    for source in presets.map(|name| format!("preset {name}")).into_iter().chain(others.map(String::from)) {
        for format in ["gp", "gp by read", "python"] {
            let script = text(&format!("{source} --format {}", format.split(' ').next().unwrap()));
            assert!(passes(format, &script), "{source} {format}");
            if source.contains("dress") {
                assert!(!passes(format, &script.replace("FIRST = -42", "FIRST = -43")), "{format}");
                continue;
            }
            let name = "CONSTANT = \"";
            let start = script.find(name).unwrap() + name.len();
            let value = &script[start..start + script[start..].find('"').unwrap()];
            let at = start + value.find('.').map_or(0, |point| point + 3);
            let altered =
                format!("{}{}{}", &script[..at], (script.as_bytes()[at] - b'0' + 3) % 10, &script[at + 1..]);
            assert!(!passes(format, &altered), "{source} {format}");
        }
    }
}

#[test]
fn the_plain_forms_are_as_their_readers_expect() {
    assert!(text("preset mills --format digits").starts_with("1 1\n2 3\n3 0\n4 6\n"));
    assert!(text("preset self-power --format digits").starts_with("0 2\n1 6\n"));
    assert_eq!(text("preset mills --format b-file"), "1 2\n2 11\n3 1361\n4 2521008887\n");
    assert_eq!(
        text("is-prime 7 2^61-1 --format csv"),
        "sep=,\r\nn,value,digits,status\r\n1,7,1,prime\r\n2,'2305843009213693951,19,prime\r\n"
    );
    assert!(text("preset euler --format latex").contains("$a(n)=|n^{2}+n+41|$"));
}
