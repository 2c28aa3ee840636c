//! Our corpus, through the same runner that users have. `urd conform --bless` rewrites its expected results.

#[test]
fn the_corpus_passes() {
    assert_cmd::cargo_bin_cmd!("urd").current_dir(env!("CARGO_MANIFEST_DIR")).arg("conform").assert().success();
}
