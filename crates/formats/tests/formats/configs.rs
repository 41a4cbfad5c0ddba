use roundel_core::{Settings, Strategy, VectorLevel};
use roundel_formats::read_settings;

use crate::{assert_mentions, utf16};

const SAMPLE: &str = include_str!("samples/config-v1.toml");

#[test]
fn the_first_release_s_config_opens_however_it_is_saved() {
    let windows = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"));
    let saved = [
        SAMPLE.into(),
        SAMPLE.replace('\n', "\r").into_bytes(),
        utf16(&windows, u16::to_le_bytes),
        windows.into_bytes(),
        [b"# caf\xe9\n", SAMPLE.as_bytes()].concat(),
    ];
    for bytes in saved {
        let settings = read_settings(&bytes, "a.toml").unwrap();
        assert_eq!(settings.strategy, Strategy::Paper);
        assert_eq!(settings.vector_level, VectorLevel::Scalar);
        assert!(settings.independent);
    }
    assert_eq!(read_settings(b"", "a.toml").unwrap(), Settings::default());
}

#[test]
fn errors_name_the_line() {
    let error = |text: &str| read_settings(text.as_bytes(), "a.toml").unwrap_err();
    assert_mentions(error("# one\n\nstratgy = 1\n"), &["a.toml, line 3", "unknown key `stratgy`"]);
    assert_mentions(error("\r\nindependent = 3"), &["line 2", "independent", "boolean"]);
    let out_of_range = "[paper]\n\ntenure_spread = -1.0\n";
    assert_mentions(error(out_of_range), &["line 3", "paper.tenure_spread"]);
    assert_mentions(error(&format!("a =  {}", "[".repeat(100_000))), &["line 1"]);
    assert_mentions(error(&"#".repeat(1_000_001)), &["limit of 1 MB"]);
}
