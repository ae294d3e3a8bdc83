import gridproof
from tests.support import problems_of

SYSTEM = "systems: {s: {type: generation, units: units.csv, load: {constant_mw: 8}}}\n"
METHOD = "methods: {m: {type: convolution, system: s}}\n"
CHECK = "checks: [{method: m, index: LOLE, at_most: 9000}]\n"


def test_included_files_are_pooled_once_each_with_paths_from_their_own_folder(write):
    write("lib/units.csv", "capacity_mw,availability\n10,0.9\n")
    write("lib/system.yaml", "title: Library\nauthor: Planning\n" + SYSTEM)
    write("lib/method.yaml", "include: system.yaml\n" + METHOD + CHECK)
    results = gridproof.run(
        write("s.yaml", "format: 1\ntitle: Mine\ninclude: [lib/method.yaml, lib/system.yaml]\n" + CHECK)
    )
    assert (results.title, results.author, len(results.checks)) == ("Mine", "Planning", 2)
    assert [file.path for file in results.provenance.inputs] == [
        "s.yaml",
        "lib/method.yaml",
        "lib/system.yaml",
        "lib/units.csv",
    ]


def test_a_circle_is_an_error(write):
    write("b.yaml", "include: a.yaml\n")
    assert problems_of(write("a.yaml", "format: 1\ninclude: b.yaml\n")) == [
        "b.yaml:1:10: files include each other in a circle: a.yaml -> b.yaml -> a.yaml"
    ]


def test_clashes_are_errors_that_name_both_places(write):
    write("units.csv", "capacity_mw\n10\n")
    write("a.yaml", "title: A\n" + SYSTEM)
    write("b.yaml", "title: B\n")
    assert problems_of(write("s.yaml", "format: 1\ninclude: [a.yaml, b.yaml]\n" + SYSTEM + METHOD)) == [
        "s.yaml:3:11: system 's' is already declared at a.yaml:2:11",
        "b.yaml:1:1: 'title' clashes with that at a.yaml:1:1; give it in the including file to settle that",
    ]


def test_included_outputs_are_defaults_key_by_key(write):
    write("units.csv", "capacity_mw\n10\n")
    write("house.yaml", "outputs: {embed_inputs: false, paper: Letter}\n")
    text = "format: 1\ntitle: T\ninclude: house.yaml\noutputs: {paper: A4}\n" + SYSTEM + METHOD
    chosen = gridproof.load(write("s.yaml", text)).outputs.chosen
    assert (chosen.embed_inputs, chosen.paper) == (False, "A4")


def test_a_linked_folder_cannot_make_one_file_stand_in_for_another(write, tmp_path):
    write("units.csv", "capacity_mw\n10\n")
    write("lib/units.csv", "capacity_mw\n1\n")
    write("lib/common/z.yaml", SYSTEM.replace("{s:", "{z:").replace("units.csv", "../units.csv"))
    (tmp_path / "common").symlink_to("lib/common")
    (problem,) = problems_of(write("s.yaml", "format: 1\ntitle: T\ninclude: common/z.yaml\n" + SYSTEM + METHOD))
    assert "through a linked folder" in problem
