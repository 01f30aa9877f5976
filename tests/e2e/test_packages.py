"""What cmake --install and CPack deliver."""
import re
import unittest

from installed import BUILD, InstalledCase
from support import AFTER


class Packages(InstalledCase):
    def test_each_package_has_a_working_program_and_its_notices(self):
        self.write("a.svg")
        self.shell(f"cpack --config '{BUILD}/CPackConfig.cmake' -B packages;"
                   "dpkg-deb -x packages/*.deb deb; mkdir tar;"
                   "tar -xf packages/*.tar.gz -C tar --strip-components 1")
        installed = self.files(self.prefix)
        for prefix in ("deb/usr", "tar"):
            self.assertEqual(self.shell(f"{prefix}/bin/svgnorm a.svg"), AFTER)
            self.assertEqual(self.files(prefix), installed)
        self.assertEqual(
            self.files("tar/share/doc/svgnorm/licenses"),
            ["CLI11", "brotli", "fmt", "gcc", "harfbuzz", "json", "pugixml", "toml++", "unicode",
             "woff2", "zlib"])
        self.assertIn("fonts-liberation", self.shell("dpkg-deb -f packages/*.deb Recommends"))
        self.assertRegex(self.shell("dpkg-deb -f packages/*.deb Depends"),
                         r"^libc6 \([^,]*$")

    def test_the_manual_is_valid_and_has_every_option(self):
        page = f"'{self.prefix}/share/man/man1/svgnorm.1'"
        self.assertEqual(self.shell(f"mandoc -T lint -W warning {page}"), "")
        text = re.sub(".\b", "", self.shell(f"mandoc -T ascii {page}"))
        helps = self.shell("svgnorm --help; svgnorm arc -h; svgnorm table -h")
        self.assertEqual(set(re.findall(r"--[a-z-]+", text)),
                         set(re.findall(r"--[a-z-]+", helps)))


class Completions(InstalledCase):
    def check(self, complete):
        self.write("drawing.svg")
        for line, word in (("--tol", "--tolerance"), ("--fit mai", "maisonobe"),
                           ("arc --sag", "--sagitta"), ("tab", "table"),
                           ("dra", "drawing.svg")):
            with self.subTest(line):
                self.assertIn(word, complete(f"svgnorm {line}").split())

    def test_bash(self):
        script = f"{self.prefix}/share/bash-completion/completions/svgnorm.bash"
        self.check(lambda line: self.shell(
            f"source '{script}'; COMP_WORDS=({line});"
            f"COMP_CWORD={line.count(' ')}; _svgnorm; echo ${{COMPREPLY[*]}}"))
        for words, last, expected in (("--fit = mid", 3, "midpoint"),
                                      ("--to =", 2, "cubic quad line arc cubic-only"),
                                      ("--fit=mid", 1, "--fit=midpoint")):
            self.assertEqual(self.shell(
                f"source '{script}'; COMP_WORDS=(svgnorm {words});"
                f"COMP_CWORD={last}; _svgnorm; echo ${{COMPREPLY[*]}}").strip(),
                expected)

    def test_fish(self):
        script = f"{self.prefix}/share/fish/vendor_completions.d/svgnorm.fish"
        self.check(lambda line: self.shell(
            f"fish --no-config -c \"source '{script}'; complete -C '{line}'\""))

    def test_zsh(self):
        # zsh completes only on a terminal. Ctrl-A and "print" then show the
        # finished line.
        self.write("complete.zsh", f"""
            zmodload zsh/zpty
            zpty shell zsh -f
            zpty -w shell 'fpath+={self.prefix}/share/zsh/site-functions'
            zpty -w shell 'bindkey -e; autoload compinit; compinit -u -D'
            zpty -w shell "$1"$'\\t\\C-aprint -r > line -- '
            zpty -w shell exit
            zpty -r shell >/dev/null
            cat line""")
        self.check(lambda line: self.shell(
            f"rm -f line; TERM=xterm zsh complete.zsh '{line}'"))


if __name__ == "__main__":
    unittest.main()
