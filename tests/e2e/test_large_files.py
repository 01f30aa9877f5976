"""A large file is mapped, and written while it is converted. Nobody may notice."""
import os
import subprocess
import unittest

from support import ARC, BINARY, CUBIC, Case, drawing, svg


def many(data, tail=""):
    return svg(f'<path d="{data}"/>\n' * 60_000 + tail)


class LargeFiles(Case):
    def test_every_way_out_gives_the_same_bytes(self):
        for before, after in ((many(ARC), many(CUBIC)),
                              (drawing(ARC * 90_000), drawing(CUBIC * 90_000))):
            self.write("a.svg", before)
            for jobs in (1, 5):
                self.svgnorm("a.svg", "-j", jobs, "-o", "b.svg")
                self.assertTrue(self.read("b.svg") == after)
                self.assertTrue(self.svgnorm("a.svg", "-j", jobs).out == after)
            self.assertIn(f"{len(after)} out",
                          self.svgnorm("a.svg", "--check", "--stats", status=1).err)
            self.svgnorm("-i", "a.svg")
            self.assertTrue(self.read("a.svg") == after)
            inode = (self.folder / "a.svg").stat().st_ino
            self.svgnorm("-i", "a.svg")
            self.assertEqual((self.folder / "a.svg").stat().st_ino, inode)

    def test_small_files_that_wait_for_each_other_end_as_they_would_alone(self):
        odd = {3: "<svg", 40: drawing(ARC * 3000), 41: drawing("M0!"), 42: drawing(ARC * 1400),
               43: ""}
        names = [str(self.write(f"in/{index:03}.svg", odd.get(index, drawing(ARC * (index % 3))))
                     .relative_to(self.folder)) for index in range(100)]
        outcomes = []
        for inputs, folder in ((["in"], "together"), (names, "alone")):
            said = self.svgnorm(*inputs, "-j", 1, "-o", folder, "--stats", status=2).err
            outcomes.append((said, {name: self.read(f"{folder}/{name}")
                                    for name in self.files(folder)}))
        self.assertTrue(outcomes[0] == outcomes[1])
        self.assertEqual(len(outcomes[0][1]), 98)
        self.assertEqual(outcomes[0][1]["042.svg"], drawing(CUBIC * 1400))

    def test_a_late_error_leaves_nothing(self):
        for tail, option in (('<path d="M0 0" d=""/>', "-q"), ('<path d="M0!"/>', "--strict")):
            self.write("a.svg", many(ARC, tail))
            self.write("old.svg", "old")
            for way in ([], ["-i"], ["-o", "new.svg"], ["-o", "old.svg"]):
                self.assertEqual(self.svgnorm("a.svg", option, *way, status=2).out, "")
            self.assertEqual(self.files(), ["a.svg", "old.svg"])
            self.assertEqual(self.read("old.svg"), "old")
            self.assertTrue(self.read("a.svg") == many(ARC, tail))

    def test_standard_output_may_be_the_input_itself(self):
        with open(self.write("a.svg", many(ARC)), "r+b") as same:
            self.svgnorm("a.svg", stdout=same)
        self.assertTrue(self.read("a.svg") == many(CUBIC))

    def test_a_file_that_changes_meanwhile_is_an_error(self):
        def overwrite(path):
            with open(path, "r+b") as file:
                file.write(b" ")

        for change in (lambda path: os.truncate(path, 1000), overwrite):
            path = self.write("a.svg", many(ARC))
            os.utime(path, (0, 0))
            with subprocess.Popen([BINARY, "a.svg"], cwd=self.folder, stdout=subprocess.PIPE,
                                  stderr=subprocess.PIPE) as process:
                process.stdout.read(1)  # it now waits for the pipe, with most yet to write
                change(path)
                message = process.communicate()[1].decode()
            self.assertEqual(
                (process.returncode, message),
                (2, "a.svg: error: the file was changed while it was being read\n"))


if __name__ == "__main__":
    unittest.main()
