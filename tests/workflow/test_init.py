from fishevo._cli.main import main


def test_init_adds_what_is_missing_and_overwrites_nothing(tmp_path, capsys):
    assert main(["init", str(tmp_path)]) == 0
    snakefile, settings = tmp_path / "Snakefile", tmp_path / "config/config.yaml"
    snakefile.unlink()
    assert main(["init", str(tmp_path)]) == 0
    snakefile.unlink()

    settings.write_text("mine")
    assert main(["init", str(tmp_path)]) == 1
    assert "would be replaced: config/config.yaml." in capsys.readouterr().err
    assert settings.read_text() == "mine"
    assert not snakefile.exists()


def test_init_leaves_no_file_if_it_cannot_write_them_all(tmp_path, capsys):
    (tmp_path / "workflow").write_text("mine")
    assert main(["init", str(tmp_path)]) == 1
    assert "could not be written" in capsys.readouterr().err
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["workflow"]


def test_init_does_not_write_through_a_broken_link(tmp_path):
    (tmp_path / "Snakefile").symlink_to(tmp_path / "elsewhere")
    assert main(["init", str(tmp_path)]) == 1
    assert not (tmp_path / "elsewhere").exists()
