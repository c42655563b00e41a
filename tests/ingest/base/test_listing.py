from percell.ingest.base.folders import files_in, matching


def test_links_are_followed_once_and_never_in_a_circle(tmp_path):
    for name in ("results/b/1.txt", "results/.old/2.txt", "elsewhere/deep/3.txt", "outside.txt"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    for link, target in {
        "results/a": "results/b",
        "results/linked": "elsewhere",
        "results/up": ".",
        "elsewhere/back": "results",
    }.items():
        (tmp_path / link).symlink_to(tmp_path / target)
    expected = ["results/b/1.txt", "results/linked/deep/3.txt"]
    assert files_in(tmp_path / "results") == [tmp_path / name for name in expected]
    for pattern in ("results/**/*.txt", "res*/**/[0-9].txt"):
        assert sorted(path.as_posix() for path in matching(pattern, tmp_path)) == expected
    assert [path.as_posix() for path in matching("**/outside.txt", tmp_path)] == ["outside.txt"]
