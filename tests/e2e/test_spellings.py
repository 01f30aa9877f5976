"""A file system that ignores case and the encoding of accents, as macOS's does."""
import os
import subprocess
import tempfile
import unittest

from support import AFTER, BEFORE, Case

# Preloaded, this gives every name below a folder "mac" one spelling.
FOLDING = r"""
#include <dlfcn.h>
#include <algorithm>
#include <string>
static std::string folded(const char* given) {
  std::string path = given;
  const size_t start = std::min(path.find("mac/"), path.size());
  for (size_t at = start; at < path.size(); ++at) {
    if (path[at] >= 'A' && path[at] <= 'Z') path[at] += 'a' - 'A';
    for (const std::string other : {"\xC3\x89", "e\xCC\x81"})
      if (path.compare(at, other.size(), other) == 0) path.replace(at, other.size(), "\xC3\xA9");
  }
  return path;
}
#define NEXT(name) ((int (*)(...))dlsym(RTLD_NEXT, #name))
#define FOLD(name) extern "C" int name(const char* path, long a, long b) { \
  return NEXT(name)(folded(path).c_str(), a, b); }
FOLD(open) FOLD(open64) FOLD(stat) FOLD(lstat) FOLD(mkdir) FOLD(unlink)
extern "C" int linkat(int a, const char* from, int b, const char* to, int flags) {
  return NEXT(linkat)(a, from, b, folded(to).c_str(), flags);
}
extern "C" int rename(const char* from, const char* to) noexcept {
  return NEXT(rename)(folded(from).c_str(), folded(to).c_str());
}
"""
PAIRS = (("Icon.svg", "icon.svg"), ("É.svg", "é.svg"), ("é.svg", "e\u0301.svg"),
         ("Sub/a.svg", "sub/a.svg"), ("X" * 245 + ".svg", "x" * 245 + ".svg"))


class Spellings(Case):
    @classmethod
    def setUpClass(cls):
        library = cls.enterClassContext(tempfile.TemporaryDirectory()) + "/folding.so"
        subprocess.run(["g++", "-shared", "-fPIC", "-x", "c++", "-", "-o", library],
                       input=FOLDING.encode(), check=True)
        cls.on_mac = dict(os.environ, LD_PRELOAD=library)

    def setUp(self):
        super().setUp()
        (self.folder / "mac").mkdir()

    def test_two_results_that_would_be_one_file_are_refused(self):
        for i, (first, second) in enumerate(PAIRS):
            self.write(f"a{i}/{first}")
            self.write(f"b{i}/{second}")
            self.refused(f"result of a{i}/{first} and the result of b{i}/{second} would be one",
                         f"a{i}", f"b{i}", "-o", "mac/out", env=self.on_mac)
        self.assertEqual(list((self.folder / "mac").iterdir()), [])

    def test_where_they_are_two_files_both_are_written(self):
        for i, (first, second) in enumerate(PAIRS):
            self.write(f"a{i}/{first}")
            self.write(f"b{i}/{second}")
            self.svgnorm(f"a{i}", f"b{i}", "-o", f"mac/{i}")
            self.assertEqual(self.files(f"mac/{i}"), sorted([first, second]))
        self.assertEqual(len(self.files("mac")), 2 * len(PAIRS))

    def test_names_that_are_only_alike_are_written(self):
        names = ["é.svg", "ü.svg", "日.svg", "本.svg"]
        for name in names:
            self.write(f"in/{name}")
        self.svgnorm("in", "-o", "mac", env=self.on_mac)
        self.assertEqual(self.files("mac"), names)

    def test_no_other_input_or_output_is_overwritten(self):
        self.write("a/Icon.svg")
        self.write("mac/icon.svg")
        self.write("list", "mac/icon.svg")
        self.refused("would be one file", "a/Icon.svg", "--files-from", "list", "-o", "mac",
                     env=self.on_mac)
        self.refused("would be one file", "a/Icon.svg", "-o", "mac/new", "--report", "mac/NEW",
                     env=self.on_mac)
        self.assertEqual((self.files("mac"), self.read("mac/icon.svg")), (["icon.svg"], BEFORE))

    def test_a_file_may_replace_itself_under_another_spelling(self):
        self.write("mac/icon.svg")
        self.svgnorm("mac/icon.svg", "-o", "mac/ICON.svg", env=self.on_mac)
        self.assertEqual((self.files("mac"), self.read("mac/icon.svg")), (["icon.svg"], AFTER))


if __name__ == "__main__":
    unittest.main()
