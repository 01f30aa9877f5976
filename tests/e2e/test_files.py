"""Pipes, outputs, folders, batches and messages."""
import os
import pty
import select
import subprocess
import time
import unittest

from support import (AFTER, ARC, BEFORE, BINARY, CUBIC, SYSTEM, TESTDATA,
                     Case, drawing, svg)


class Pipes(Case):
    def test_standard_input_and_output(self):
        self.write("a.svg")
        for arguments in ([], ["-"], ["a.svg"], ["a.svg", "-o", "-"],
                          ["a.svg", "-o", "-" if SYSTEM == "windows" else "/dev/stdout"]):
            result = self.svgnorm(*arguments, stdin=BEFORE)
            self.assertEqual((result.out, result.err), (AFTER, ""))

    def test_the_locale_does_not_matter(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8",
                        self.folder / "de_DE.UTF-8"], check=True)
        german = dict(os.environ, LOCPATH=self.folder, LC_ALL="de_DE.UTF-8")
        self.assertEqual(subprocess.check_output(
            ["locale", "decimal_point"], env=german), b",\n")
        arguments = [TESTDATA / "transform-stroke.svg", "-n", "-t", "0.01"]
        self.assertEqual(self.svgnorm(*arguments, env=german).out,
                         self.svgnorm(*arguments).out)

    def test_a_terminal_gets_usage_and_no_wait(self):
        master, terminal = pty.openpty()
        result = subprocess.run([BINARY], stdin=terminal, timeout=60,
                                capture_output=True)
        os.close(master)
        os.close(terminal)
        self.assertEqual(result.returncode, 2)
        self.assertIn(b"Usage:", result.stderr)

    def test_help_opens_with_examples(self):
        for command in ([], ["arc"], ["table"]):
            self.assertRegex(self.svgnorm(*command, "--help").out,
                             r"^Examples:\n  svgnorm")

    def test_path_data_answers_each_line_as_it_comes(self):
        with subprocess.Popen([BINARY, "--path-data"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, bufsize=0) as process:
            for _ in range(2):
                process.stdin.write(f"{ARC}\n".encode())
                self.assertTrue(select.select([process.stdout], [], [], 60)[0])
                self.assertEqual(process.stdout.readline().decode(),
                                 CUBIC + "\n")

    def test_path_data_counts_lines_across_reads(self):
        result = self.svgnorm("--path-data",
                              stdin=f"{ARC}\n" * 20000 + "M0 0L")
        self.assertEqual(result.out, f"{CUBIC}\n" * 20000 + "M0 0L")
        self.assertRegex(result.err, r"^<stdin>:20001:6: warning: bad path")


class Outputs(Case):
    def test_a_folder_is_mirrored(self):
        for name in ("a.svg", "deep/er/B.SVG", "é ü.svg", "notes.txt"):
            self.write("[in]/" + name)
        self.write("[in]/same.svg", AFTER)
        self.svgnorm("[in]", "-o", "out")
        names = ["a.svg", "deep/er/B.SVG", "same.svg", "é ü.svg"]
        self.assertEqual(self.files("out"), names)
        self.assertEqual({self.read("out/" + n) for n in names}, {AFTER})

    def test_named_files_keep_their_base_names(self):
        self.write("x/a.svg")
        self.write("-b.svg")
        self.svgnorm("-o", "two", "--", "x/a.svg", "-b.svg")
        self.svgnorm("x/a.svg", "-o", "one/")
        self.svgnorm("x/a.svg", "-o", "new/name.svg")
        self.assertEqual(self.files("two"), ["-b.svg", "a.svg"])
        self.assertEqual(self.files("one"), ["a.svg"])
        self.assertEqual(self.read("new/name.svg"), AFTER)

    def test_listed_files_keep_their_paths_inside_the_folder(self):
        self.write("x/a.svg")
        odd = "no line.svg" if SYSTEM == "windows" else "new\nline.svg"
        self.write(odd)
        outside = f"../{self.folder.name}/x/a.svg"
        self.svgnorm("--files-from", "-", "-0", "-o", "out",
                     stdin=f"./x/a.svg\0{odd}\0{outside}\0")
        self.assertEqual(self.files("out"),
                         sorted([outside[3:], odd, "x/a.svg"]))
        self.write("list", "x/a.svg\r\n\r\n")
        self.assertEqual(self.svgnorm("--files-from", "list").out, AFTER)

    def test_a_list_in_utf_16_as_powershell_writes_it(self):
        self.write("é日本.svg")
        self.write("b.svg")
        for encoding in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-8"):
            for end, options in (("\r\n", []), ("\0", ["-0"])):
                names = f"\ufeffé日本.svg{end}b.svg{end}".encode(encoding)
                result = self.svgnorm("--check", "--files-from", "-", *options,
                                      stdin=names, status=1)
                self.assertEqual(result.out.replace("\0", "\n"), "é日本.svg\nb.svg\n")
        self.refused("not valid UTF-16LE", "--files-from", "-", stdin=b"\xff\xfea\0b")
        self.write("a")
        self.assertEqual(self.svgnorm("--files-from", "-", "-0", stdin="a\0").out, AFTER)

    def test_exclude(self):
        for name in ("a.svg", "a.min.svg", "x/node_modules/b.svg", "y/z.svg"):
            self.write("in/" + name)
        result = self.svgnorm(
            "--check", "--exclude", "*.min.svg", "--exclude", "node_modules",
            "--exclude", "y/*", "in", "in/a.min.svg", status=1)
        self.assertEqual(result.out, "in/a.svg\n")

    def test_in_place_keeps_the_mode_and_leaves_the_unchanged(self):
        changed = self.write("a.svg")
        changed.chmod(0o640)
        same = self.write("b.svg", AFTER)
        before = same.stat()
        self.svgnorm("-i", ".")
        self.assertEqual(self.read("a.svg"), AFTER)
        bits = 0o666 if SYSTEM == "windows" else 0o777  # Wine's lists let a reader execute
        self.assertEqual(changed.stat().st_mode & bits, 0o640)
        self.assertEqual((same.stat().st_ino, same.stat().st_mtime_ns),
                         (before.st_ino, before.st_mtime_ns))
        self.assertEqual(self.files(), ["a.svg", "b.svg"])

    def test_check_lists_and_writes_nothing(self):
        self.write("a.svg")
        self.write("b.svg", AFTER)
        result = self.svgnorm("--check", "-0", "a.svg", "b.svg", status=1)
        self.assertEqual(result.out, "a.svg\0")
        self.assertEqual(self.read("a.svg"), BEFORE)
        self.svgnorm("--check", "b.svg")
        self.svgnorm("--check", "a.svg", "missing.svg", status=2)

    def test_usage_errors_write_nothing(self):
        names = ["x/a.svg", "y/a.svg", "z/y/a.svg"]
        for name in names:
            self.write(name)
        for pattern, *arguments in (
                ("several inputs", "x/a.svg", "y/a.svg"),
                ("a folder needs", "x"),
                ("both be written", "x/a.svg", "y/a.svg", "-o", "out"),
                ("overwrite the input", "z", "y/a.svg", "-o", "."),
                ("must be a folder", "x", "-o", "y/a.svg"),
                ("choose one", "x", "-i", "--check"),
                ("needs a file", "-i"),
                ("also an input", "-i", "x", "--report", "x/a.svg"),
                ("standard output is taken", "x/a.svg", "--report", "-"),
                ("unknown option .--frob", "x/a.svg", "--frob"),
                ("--jobs: expected", "-j", "0"),
                ("--fit: .*minimax", "--fit", "best")):
            with self.subTest(arguments):
                self.refused("^svgnorm: error: .*" + pattern, *arguments)
        self.assertEqual(self.files(), names)


class Batches(Case):
    def test_a_bad_file_does_not_stop_the_rest(self):
        self.write("bad.svg", "<svg>\n  <g></h>\n</svg>")
        self.write("good.svg")
        result = self.svgnorm("bad.svg", "missing.svg", "good.svg",
                              "-o", "out", status=2)
        self.assertRegex(result.err, r"^bad.svg:2:8: error: malformed XML.*\n"
                         r"missing.svg: error: cannot open: No such.*\n$")
        self.assertEqual(self.files("out"), ["good.svg"])

    def test_strict_and_quiet(self):
        self.write("a.svg", drawing(ARC + "L1"))
        self.assertRegex(self.svgnorm("a.svg").err, r"^a.svg:1:74: warning: ")
        self.assertEqual(self.svgnorm("a.svg", "-q").err, "")
        result = self.svgnorm("a.svg", "--strict", "-o", "b.svg", status=2)
        self.assertRegex(result.err, r"^a.svg:1:74: error: ")
        self.assertEqual(self.files(), ["a.svg"])

    def test_stats(self):
        body = f'<path d="{ARC}" transform="scale(2)"/><rect/><rect x="?"/>'
        text = self.svgnorm("-nq", "--stats", stdin=svg(body)).err
        for line in ("arcs: 1 converted, 0 left",
                     "shapes: 1 converted, 1 left",
                     "transforms: 1 applied, 0 left"):
            self.assertIn(line, text)

    def test_the_number_of_jobs_changes_nothing(self):
        for i in range(200):
            self.write(f"in/{i:03}.svg", drawing(ARC * (i % 7 * 30) + "!"))
        paths = "".join(f'<path d="M0 0a{i} 9 0 1 1 5 5{"h1" * 99}!"/>\n'
                        for i in range(12000))
        self.write("large.svg", svg(paths))
        runs = []
        for jobs in (1, 8):
            batch = self.svgnorm("in", "-o", jobs, "-j", jobs, "--report", "-")
            large = self.svgnorm("large.svg", "-j", jobs)
            runs.append((batch.out, batch.err, large.out, large.err,
                         [self.read(f"{jobs}/{n}") for n in self.files("in")]))
        self.assertTrue(runs[0] == runs[1])
        lines = runs[1][1].splitlines()
        self.assertEqual((len(lines), lines), (200, sorted(lines)))

    def test_a_slow_batch_shows_progress_on_a_terminal(self):
        self.write("b.svg")
        os.mkfifo(self.folder / "slow.svg")
        master, terminal = pty.openpty()
        with subprocess.Popen([BINARY, "slow.svg", "b.svg", "-o", "out"],
                              cwd=self.folder, stderr=terminal):
            with open(self.folder / "slow.svg", "w") as pipe:
                time.sleep(0.7)
                pipe.write(BEFORE)
        os.close(terminal)
        self.assertIn(b"] 1/2 files", os.read(master, 1000))
        os.close(master)


if __name__ == "__main__":
    unittest.main()
