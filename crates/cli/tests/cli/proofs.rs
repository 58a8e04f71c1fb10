//! `prove` and `verify`, against PARI/GP.

use std::fs;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;

use crate::{PROGRAM, refusal, result, run, text};

fn gp(script: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, script).unwrap();
    let output = Command::new("gp")
        .args(["-q", "-f", "-s", "200M"])
        .arg(file.path())
        .stdin(Stdio::null())
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap()
}

fn statuses(result: &Value) -> String {
    result["terms"]
        .as_array()
        .unwrap()
        .iter()
        .map(|term| term["status"].as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn pari_accepts_our_certificates_for_seeded_and_awkward_primes() {
    let seeded = gp("setrand(7); for(k = 0, 44, print(randomprime(10^(20 + k^2 \\ 12) * [1, 10])))");
    let awkward = "97 2^64+13 2^89-1 2^607-1 R23 R317 3*2^534+1 2^127-1 10^100+267 116!+1";
    let numbers = format!("{} {awkward}", seeded.trim().replace('\n', " "));
    let certificates = text(&format!("prove {numbers} --format pari"));
    let script: String = certificates
        .lines()
        .map(|line| {
            format!("c = {line}; if(primecertisvalid(c), print(if(type(c) == \"t_INT\", c, c[1][1])));\n")
        })
        .collect();
    assert_eq!(gp(&script), text(&format!("is-prime {numbers} --format pfgw")));
    assert_eq!(
        text("prove 2^521-1 --format pari --threads 1"),
        text("prove 2^521-1 --format pari --threads 3")
    );
}

#[test]
fn verify_names_the_number_and_has_three_exit_codes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("certificate");
    let verify = |text: &str| {
        fs::write(&path, text).unwrap();
        let output = run(&format!("verify {}", path.display()));
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stdout).unwrap().contains("170141183460469231731687303715884105727"),
        )
    };
    for format in ["pari", "primo", "json"] {
        let good = text(&format!("prove 2^127-1 2^89-1 --format {format}"));
        assert_eq!(verify(&good), (0, true), "{format}");
        assert_ne!(verify(&good[..good.len() * 2 / 5]).0, 0, "{format}");
    }
    assert_eq!(verify("170141183460469231731687303715884105727"), (1, true));
    assert_eq!(verify("hello"), (2, false));
    assert!(refusal("verify /dev/zero").contains("16 MB"));
}

#[test]
fn a_term_is_prime_only_by_a_certificate_that_holds() {
    assert_eq!(statuses(&result("prove 2^89-1 2^67-1 7")), "prime composite prime");
    let output = run("prove 2^9689-1 --format json");
    assert!(String::from_utf8(output.stderr).unwrap().contains("2,000 digits"));
    assert_eq!(statuses(&serde_json::from_slice(&output.stdout).unwrap()), "probable-prime");

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result.json");
    let mut proved = result("preset power-5-4 --terms 14 --prove");
    assert_eq!(statuses(&proved), ["prime"; 14].join(" "));
    let opened = |result: &Value| {
        fs::write(&path, result.to_string()).unwrap();
        crate::result(&format!("open {}", path.display()))
    };
    assert_eq!(opened(&proved), proved);
    let last = proved["proofs"]["certificates"].as_array_mut().unwrap().last_mut().unwrap();
    *last = last.as_str().unwrap().replacen("]]", "1]]", 1).into();
    assert!(statuses(&opened(&proved)).ends_with("prime prime probable-prime"));
}

#[test]
fn a_proof_obeys_its_time_and_outlives_a_kill() {
    let late = result("prove 10^999+7 --seconds 0.5");
    assert_eq!((&late["stop"], statuses(&late).as_str()), (&"time".into(), "probable-prime"));

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.json");
    let mut child = Command::new(PROGRAM)
        .args(["prove", "2^1279-1", "--checkpoint"])
        .arg(&path)
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    while !path.exists() && child.try_wait().unwrap().is_none() {
        sleep(Duration::from_millis(2));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let kept: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    let resumed = text(&format!("resume {} --format pari", path.display()));
    assert!(resumed.contains(kept["proofs"]["steps"][0]["trace"].as_str().unwrap()));
    assert_eq!(gp(&format!("print(primecertisvalid({}))", resumed.trim())), "1\n");
}
