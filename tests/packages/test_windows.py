"""The Windows package, under Wine."""
import gzip
import os
import re
import subprocess
import zipfile
from unittest import mock

from released import PortCase, lasting_folder, launcher, package, succeed
from support import AFTER, ARC, BEFORE, CUBIC, svg

# Keeps a file open until it reads a line.
HOLDER = """#include <stdio.h>
int main(void) {
  puts(fopen("out.svg", "r") ? "open" : "failed");
  fflush(stdout);
  getchar();
}
"""


class Windows(PortCase):

    @classmethod
    def setUpClass(cls):
        cls.unpacked = lasting_folder(cls)
        zipfile.ZipFile(package("svgnorm-{}-Windows-x64.zip")).extractall(cls.unpacked / "zip")
        [cls.exe] = cls.unpacked.glob("zip/*/svgnorm.exe")
        cls.program = launcher(cls.unpacked / "svgnorm", "env", "--ignore-signal=XFSZ",
                               "/usr/lib/wine/wine64", cls.exe)
        cls.enterClassContext(
            mock.patch.dict(os.environ, WINEPREFIX=str(cls.unpacked / "wine"), WINEDEBUG="-all",
                            LC_ALL="C.UTF-8",
                            WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe="))
        # Wine's own processes outlive a command, and must not hold a test's pipes.
        (cls.unpacked / "wine").mkdir()
        cls.addClassCleanup(subprocess.run, ["wineserver", "--kill"])
        for command in (["wineserver", "--persistent"], ["wineboot"]):
            subprocess.run(command, check=True, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                           stderr=subprocess.DEVNULL)

    def test_it_gives_the_bytes_of_the_native_program(self):
        self.check_same_as_native()

    def test_files_are_safe(self):
        self.check_suites("windows", "test_files", "test_faults")

    def test_one_program_that_needs_only_windows_and_its_notices(self):
        self.assertEqual(set(re.findall(r"DLL Name: (\S+)", succeed("objdump", "-p", self.exe))),
                         {"KERNEL32.dll", "msvcrt.dll", "ADVAPI32.dll", "SHELL32.dll",
                          "ntdll.dll"})
        self.assertEqual(self.files(self.exe.parent / "licenses"),
                         ["CLI11", "brotli", "fmt", "gcc", "harfbuzz", "json", "mingw-w64",
                          "pugixml", "toml++", "unicode", "woff2", "zlib"])

    def test_unicode_names_and_long_paths(self):
        name = "/".join(["図形 é Ж 😀" + "x" * 60] * 6) + ".svg"
        self.write(f"вход/{name}")
        self.svgnorm("вход", "-o", "έξοδος\\new")
        self.assertEqual(self.read(f"έξοδος/new/{name}"), AFTER)
        self.assertEqual(self.svgnorm("--check", "вход", status=1).out, f"вход/{name}\n")
        self.svgnorm("-i", f"Z:{self.folder}/вход/{name}".replace("/", "\\"))
        self.assertEqual((self.files("вход"), self.read(f"вход/{name}")), ([name], AFTER))

    def test_pipes_are_binary(self):
        lines = f"{ARC}\r\n{ARC}\n\x1a\n{ARC}"
        self.assertEqual(self.svgnorm("--path-data", stdin=lines).out, lines.replace(ARC, CUBIC))
        self.assertEqual(self.svgnorm(stdin=gzip.compress(BEFORE.encode())).out, AFTER)

    def test_wildcards(self):
        for name in ("a/1.svg", "a/22.SVG", "a/.hidden.svg", "a/notes.txt", "[b]/3.svg"):
            self.write(name)
        for pattern, names in (("a\\*.svg", "a/1.svg a/22.SVG"), ("*/?.svg", "[b]/3.svg a/1.svg"),
                               ("[b]\\*", "[b]/3.svg")):
            self.assertEqual(self.svgnorm("--check", pattern, status=1).out.split(), names.split())
        self.assertEqual(
            self.svgnorm("--check", "a", "--exclude", "[1-2]?.svg", "--exclude", ".*",
                         status=1).out, "a/1.svg\n")
        self.refused(r"^a/\*.png: error: cannot open", "a/*.png")
        self.svgnorm("[b]/*.svg", "-o", "out/")
        self.assertEqual(self.files("out"), ["3.svg"])

    def test_names_that_differ_in_case_are_one_file(self):
        self.write("x/é.svg")
        self.write("y/É.svg")
        self.refused("both be written", "x/é.svg", "y/É.svg", "-o", "out")
        self.assertIn("files: 1 read", self.svgnorm("-i", "--stats", "x", "X\\É.SVG").err)

    def test_a_read_only_target_is_replaced_and_stays_read_only(self):
        self.write("a.svg").chmod(0o444)
        self.write("out.svg", "old").chmod(0o444)
        self.svgnorm("a.svg", "-o", "out.svg")
        self.svgnorm("-i", "a.svg")
        self.assertEqual(self.files(), ["a.svg", "out.svg"])
        for name in self.files():
            self.assertEqual((self.read(name), (self.folder / name).stat().st_mode & 0o222),
                             (AFTER, 0))

    def test_a_target_that_another_program_has_open(self):
        self.write("a.svg")
        self.write("out.svg", "old")
        holding = lasting_folder(type(self)) / "hold.exe"
        subprocess.run(["x86_64-w64-mingw32-gcc-posix", "-x", "c", "-", "-o", holding],
                       input=HOLDER.encode(), check=True)
        with subprocess.Popen(["/usr/lib/wine/wine64", holding], cwd=self.folder,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
            self.assertIn(b"open", holder.stdout.readline())
            self.refused("cannot replace out.svg: another program has it open", "a.svg", "-o",
                         "out.svg")
            holder.communicate(b"\r\n")
        self.assertEqual((self.files(), self.read("out.svg")), (["a.svg", "out.svg"], "old"))

    def test_a_file_with_the_name_of_a_device_is_a_file(self):
        names = ["NUL.svg", "aux.svg", "com1.svg", "con.min.svg", "prn/a.svg"]
        for name in names:
            self.write(f"in/{name}")
        for _ in range(2):
            self.svgnorm("in", "-o", "out")
        self.assertEqual({name: self.read(f"out/{name}") for name in self.files("out")},
                         dict.fromkeys(names, AFTER))
        self.svgnorm("in/aux.svg", "-o", "nul.svg")
        self.assertEqual(self.read("nul.svg"), AFTER)
        before = self.files()
        self.svgnorm("in/aux.svg", "-o", "NUL")
        self.assertEqual(self.files(), before)

    def test_an_output_inside_the_input_is_not_read(self):
        self.write("in/a.svg")
        for _ in range(2):
            self.svgnorm("in", "-o", "IN\\out")
            self.assertEqual(self.files(), ["in/a.svg", "in/out/a.svg"])

    def test_an_encoding_that_shifts_between_states_is_refused(self):
        source = '<?xml version="1.0" encoding="ISO-2022-JP"?>' + svg("<desc>七実</desc>")
        self.refused("cannot read iso-2022-jp", stdin=source.encode("ISO-2022-JP"))

    def test_encodings(self):
        for name, text in (("UTF-16", "é😀"), ("UTF-32", "é😀"), ("UTF-16BE", "é"),
                           ("windows-1252", "é€"), ("windows-1251", "Ж"), ("ISO-8859-1", "é"),
                           ("ISO-8859-15", "€"), ("KOI8-R", "Ж"), ("Shift_JIS", "表示"),
                           ("GBK", "图形"), ("Big5", "許功"), ("EUC-KR", "그림"), ("EUC-JP", "図形")):
            source = f'<?xml version="1.0" encoding="{name}"?>' + svg(
                f'<path id="{text}" d="{ARC}"/>')
            with self.subTest(name):
                result = self.svgnorm(stdin=source.encode(name))
                self.assertEqual((result.stdout, result.err),
                                 (source.replace(ARC, CUBIC).encode(name), ""))
                self.assertIn(f'id="{text}"',
                              self.svgnorm("--flatten", stdin=source.encode(name)).out)
