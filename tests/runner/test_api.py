import subprocess
import sys

import pytest

import gridproof
from tests.support import generation, study


def test_one_format_may_be_given_as_text_and_a_folder_is_read_back(tmp_path):
    results = gridproof.run(study(generation(), {"type": "convolution"}), out=tmp_path, formats="csv")
    assert (tmp_path / "tables/indices.csv").is_file()
    assert gridproof.Results.read(tmp_path) == results
    assert repr(results) == "<Results 'Test': m>"


def test_reading_a_pdf_names_the_way(write):
    with pytest.raises(ValueError, match=r"gridproof\.verify"):
        gridproof.Results.read(write("report.pdf", b"%PDF-1.7"))


def test_output_that_nobody_reads_to_its_end_is_no_fault(tmp_path):
    for name, scale in (("a", 1), ("b", 1.1)):
        gridproof.run(study(generation(load_scale=scale), {"type": "convolution"}), out=tmp_path / name, formats="json")
    arguments = [sys.executable, "-u", "-m", "gridproof", "diff", tmp_path / "a", tmp_path / "b"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)
