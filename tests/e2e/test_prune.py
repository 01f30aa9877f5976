"""--prune removes what is left over, and nothing else."""
import json
import unittest

from support import AFTER, Case, not_on, svg

PRUNE = "in", "-o", "out", "--prune"


def layers(*names):
    return svg("".join(f'<g id="{name}"><path d="M{at} 0h1v1z"/></g>'
                       for at, name in enumerate(names))).replace("<svg", '<svg viewBox="0 0 9 9"')


class Prune(Case):
    def setUp(self):
        super().setUp()
        for name in "a", "b", "sub/c":
            self.write(f"in/{name}.svg", layers("x", "y"))

    def delete(self, name):
        (self.folder / name).unlink()

    def test_it_removes_and_says_so_and_check_only_lists(self):
        self.assertEqual(self.svgnorm(*PRUNE).err, "")
        self.delete("in/sub/c.svg")
        self.assertEqual(self.svgnorm(*PRUNE, "--check", status=1).out, "out/sub/c.svg\n")
        result = self.svgnorm(*PRUNE, "--report", "-")
        self.assertEqual(result.err, "svgnorm: removed out/sub/c.svg, which no input gives\n")
        self.assertEqual(json.loads(result.out)["totals"]["pruned"], ["out/sub/c.svg"])
        self.assertEqual(self.files("out"), ["a.svg", "b.svg"])
        self.svgnorm(*PRUNE, "--check")

    def test_stale_parts_go_too(self):
        self.svgnorm(*PRUNE, "--split-by", "layer")
        self.write("in/a.svg", layers("x", "z"))
        self.delete("in/b.svg")
        self.svgnorm(*PRUNE, "--split-by", "layer")
        self.assertEqual(self.files("out"), ["a-x.svg", "a-z.svg", "sub/c-x.svg", "sub/c-y.svg"])

    def test_only_files_of_its_own_kind_go(self):
        for ending, options in (("svg", []), ("dxf", ["--format", "dxf"]),
                                ("json", ["--format", "json"]), ("xml", ["--for", "android"])):
            words = "in", "-o", ending, "--prune", "--allow", "dpi", *options
            self.write("in/gone.svg", layers("x"))
            self.svgnorm(*words)
            self.write(f"{ending}/package.json", '{"version": "1"}')
            self.write(f"{ending}/by_hand.xml", '<vector><path android:pathData="M0 0"/></vector>')
            self.write(f"{ending}/notes.txt")
            self.write(f"{ending}/.git/old.{ending}")
            before = set(self.files(ending))
            self.delete("in/gone.svg")
            self.svgnorm(*words)
            self.assertEqual(before - set(self.files(ending)), {f"gone.{ending}"})

    def test_what_is_excluded_or_another_tool_s_stays(self):
        for name in "keep/a.svg", "node_modules/a/b.svg", "old.js":
            self.write(f"out/{name}")
        self.write("out/bundle.js", "let nothing;")
        self.write("in/new.js", "let nothing;")
        for glob in "keep", "out/keep", "./out/keep/**", "out/keep/a.svg":
            self.svgnorm(*PRUNE, "--exclude", glob, "--include", "*.js")
        self.assertEqual(set(self.files("out")) - set(self.files("in")),
                         {"keep/a.svg", "node_modules/a/b.svg", "bundle.js"})

    def test_a_drawable_of_the_first_release_is_known(self):
        self.write("out/old.xml", '<!-- Written by svgnorm. -->\n<vector/>')
        self.svgnorm(*PRUNE, "--for", "android")
        self.assertNotIn("old.xml", self.files("out"))

    @not_on("windows", because="it makes no links")
    def test_never_through_a_link(self):
        self.write("elsewhere/d.svg")
        self.write("out/target.svg")
        links = {"folder": "../elsewhere", "e.svg": "../elsewhere/d.svg", "a.svg": "target.svg"}
        for name, target in links.items():
            (self.folder / "out" / name).symlink_to(target)
        self.assertEqual(self.svgnorm(*PRUNE).err, "")
        self.assertEqual(self.files("elsewhere"), ["d.svg"])
        self.assertEqual(self.files("out"), ["a.svg", "b.svg", "e.svg", "sub/c.svg", "target.svg"])

    def test_a_source_that_is_only_passed_over_is_not_gone(self):
        for options in [], ["--split-by", "layer"]:
            self.svgnorm(*PRUNE, *options)
            before = self.files("out")
            self.svgnorm(*PRUNE, "--exclude", "b.svg", "--exclude", "in/sub/*", *options)
            self.svgnorm("in/a.svg", "-o", "out/", "--prune", *options)
            self.assertEqual(self.files("out"), before)

    def test_nothing_goes_after_a_failure_or_with_no_input(self):
        self.write("out/old.svg")
        self.write("in/bad.svg", "<svg")
        self.svgnorm(*PRUNE, status=2)
        (self.folder / "empty").mkdir()
        self.svgnorm("empty", "-o", "out", "--prune")
        self.assertIn("out/old.svg",
                      self.svgnorm("empty", "-o", "out", "--prune", "--check", status=1).out)

    def test_it_is_refused_where_an_input_could_go(self):
        for folder in "in", ".", "in/sub":
            self.refused("--prune is refused: .* holds the input", "in", "in/sub", "-o", folder,
                         "--prune")
        self.refused("--prune needs a folder", "-i", "in", "--prune")
        self.refused("--prune needs a folder", "in/a.svg", "-o", "a.svg", "--prune")
        self.refused("give their folder", "--files-from", "-", "-o", "out", "--prune",
                     stdin="in/a.svg")

    def test_another_output_s_files_stay_even_if_it_is_not_chosen(self):
        self.write("art/d.svg", layers("x", "y"))
        self.write("c.toml", '[outputs.web]\ninput = "in"\noutput = "out"\nprune = true\n'
                   '[outputs.same]\ninput = "art"\noutput = "out"\nsplit-by = "layer"\n'
                   '[outputs.inner]\ninput = "art"\noutput = "out/inner"')
        self.svgnorm("-c", "c.toml")
        self.write("out/inner/old.svg", AFTER)
        before = self.files("out")
        self.svgnorm("-c", "c.toml", "web")
        self.svgnorm("-c", "c.toml")
        self.assertEqual(self.files("out"), before)
        self.assertIn("d-x.svg", before)


if __name__ == "__main__":
    unittest.main()
