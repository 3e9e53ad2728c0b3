import json

from click.testing import CliRunner

from czcheck.corpora.benchmark.__main__ import main


def test_the_benchmark_reports_ratios(resources, tmp_path):
    (tmp_path / "a.txt").write_text("Dnes je hezky.\n" * 20, "utf-8")
    result = CliRunner().invoke(main, [str(tmp_path / "a.txt"), "scale", "server", "--runs", "1"])
    scale, server = map(json.loads, result.stdout.removeprefix("scale:").split("server:"))
    assert scale["speed-up of two jobs on ten copies"] > 0
    assert server["beside a long request, against alone"] > 0


def test_an_empty_text_is_refused(tmp_path):
    (tmp_path / "a.txt").write_text("\n")
    assert "no text" in CliRunner().invoke(main, [str(tmp_path / "a.txt")]).stderr
