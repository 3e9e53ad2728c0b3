import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from czcheck import Checker
from czcheck.pipeline.step02_sentences.sentences import CHUNK

# The blank lines fill a chunk with fewer sentences to check.
PARAGRAPH = "Vím že spí. Sestry z našeho oddělení celou noc pracovali. Dnes je venku hezky." + "\n" * 400
COMMAND = [sys.executable, "-P", "-m", "czcheck"]


@pytest.fixture
def large(tmp_path):
    (tmp_path / "a.txt").write_text(PARAGRAPH * (3 * CHUNK // len(PARAGRAPH)), "utf-8")
    return tmp_path / "a.txt"


def test_jobs_and_chunks_give_the_findings_of_the_whole(checker, found, large):
    whole = [(f.line, f.column, f.start, f.related[0].start) for f in checker.check(large.read_text("utf-8"))]
    for jobs in (1, 2):
        assert [
            (f["line"], f["column"], f["start"], f["related"][0]["start"])
            for f in found("--jobs", jobs, large)
        ] == whole


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize(("how", "status"), [("interrupt", 130), ("close", 1)])
def test_interrupt_and_closed_pipe_end_quietly(resources, large, jobs, how, status):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # A shell's background job would pass on that it ignores interrupts.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        [*COMMAND, "--jobs", jobs, *[large] * 20], start_new_session=True, preexec_fn=listen, **pipes
    ) as process:
        process.stdout.readline()
        if how == "interrupt":
            os.killpg(process.pid, signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", status)


def test_a_pickled_checker_keeps_its_options_and_words(tmp_path):
    (tmp_path / "words.txt").write_text("xylofák like hrad\n", "utf-8")
    data = pickle.dumps(Checker(lang="en", dictionaries=[tmp_path / "words.txt"]))
    (tmp_path / "words.txt").unlink()
    assert len(data) < 2000
    assert [f.message for f in pickle.loads(data).check("Vím že mám xylofáky.")] == [
        "“že” opens another clause, so a comma belongs before it."
    ]


def test_threads_share_a_checker(checker):
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(checker.check, [PARAGRAPH] * 20)) == [checker.check(PARAGRAPH)] * 20


def test_dask_cluster(checker):
    from dask import bag
    from dask.distributed import Client, LocalCluster

    texts = [PARAGRAPH, "Dnes prší.", "To je vyjímka."]
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster),
    ):
        assert bag.from_sequence(texts, npartitions=2).map(checker.check).compute() == list(
            map(checker.check, texts)
        )


def test_past_a_limit_it_says_what_was_left(checker):
    assert [f.rule for f in checker.check("Mám " + "psa a kočku, " * 300 + "a to je vše.")] == [
        "long-sentence"
    ]
    (finding,) = checker.check("Je to " + "abc" * 30_000 + ".")
    assert (finding.rule, len(finding.message) < 200) == ("unknown-word", True)
