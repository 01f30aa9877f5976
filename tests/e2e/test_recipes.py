"""Runs the blocks of docs/recipes.md."""
import os
import re
import shutil
import time
import unittest

from installed import InstalledCase
from support import AFTER, BEFORE, ROOT, drawing

RECIPES = dict(re.findall(r"^## ([^\n]*)\n.*?```\w+\n(.*?)```",
                          (ROOT / "docs/recipes.md").read_text(), re.M | re.S))
NAMES = ["logo.svg", "other.svg"]
CONFIGURE = "cmake -S . -B build"
BUILD = "cmake --build build"
COMMIT = ("git init -q; git add .; git -c user.name=test "
          "-c user.email=test@example.invalid commit -qm test")


class Recipes(InstalledCase):
    def setUp(self):
        super().setUp()
        for name in NAMES:
            self.write(f"icons/{name}")

    def assert_converted(self, folder, names=NAMES):
        self.assertEqual({name: self.read(f"{folder}/{name}")
                          for name in self.files(folder)},
                         dict.fromkeys(names, AFTER))

    def assert_incremental(self, command, folder):
        self.shell(command)
        self.assert_converted(folder)
        time.sleep(0.05)  # file times are coarser than the clock
        os.utime(self.folder / "icons/other.svg")
        self.assertEqual(set(re.findall(r"\w+\.svg", self.shell(command))),
                         {"other.svg"})

    def test_after_svgo(self):
        self.shell(RECIPES["After svgo"])
        self.assertRegex(self.read("dist/logo.svg"),
                         r'd="M0 0[cC]5\.519 0 10 4\.481 10 10"')

    def test_make(self):
        self.write("Makefile", RECIPES["Make"])
        self.assert_incremental("make", "dist")
        self.write("icons/bad.svg", drawing("M0 0!"))
        self.shell("make", status=2)
        self.assert_converted("dist")

    def test_cmake(self):
        self.write("CMakeLists.txt", RECIPES["CMake"])
        self.shell(CONFIGURE)
        self.assert_incremental(BUILD, "build/dist")
        self.write("icons/a b/é.SVG")
        self.shell(BUILD)
        self.assert_converted("build/dist", [*NAMES, "a b/é.SVG"])
        self.write("CMakeLists.txt",
                   RECIPES["CMake"].replace("--strict", "-p 1"))
        self.shell(BUILD)
        self.assertEqual(self.read("build/dist/logo.svg"),
                         drawing("M0 0C5.5 0 10 4.5 10 10"))

    def write_assets(self, arguments, after=""):
        self.write("CMakeLists.txt", re.sub(
            r"assets\(.*", f"assets(art {arguments})", RECIPES["CMake"]
        ) + after)

    def test_cmake_defaults_and_a_build_tree_among_the_sources(self):
        self.write_assets("SOURCES . EXCLUDE_FROM_ALL OUTPUT_VARIABLE made",
                          "install(FILES ${made} DESTINATION .)")
        self.shell(f"{CONFIGURE}; {BUILD}")
        self.assertEqual(self.files("build/art"), [])
        self.shell(f"{BUILD} -t art; {BUILD} -t art;"
                   "cmake --install build --prefix out")
        self.assert_converted("build/art", [f"icons/{n}" for n in NAMES])
        self.assert_converted("out")

    def test_cmake_names_a_mistake(self):
        for arguments, message in (
                ("icons", "unknown arguments: icons"),
                ("OPTIONS -n", "SOURCES must name"),
                ("SOURCES icons BASE_DIR art", "is outside BASE_DIR"),
                ("SOURCES icons DESTINATION ..", "would overwrite")):
            self.write_assets(arguments)
            self.assertIn(message, " ".join(self.shell(CONFIGURE, 1).split()))

    def test_npm(self):
        self.write("package.json", RECIPES["An npm script"])
        self.shell("npm run --no-update-notifier icons")
        self.assert_converted("dist")

    def test_check(self):
        check = RECIPES["A check in CI"]
        self.assertEqual(self.shell(check, status=1).split(),
                         [f"icons/{name}" for name in NAMES])
        self.assertEqual(self.shell(f"svgnorm -i icons; {check}"), "")

    def test_pre_commit(self):
        hooks = self.prefix.with_name("hooks")
        hooks.mkdir()
        shutil.copy(ROOT / ".pre-commit-hooks.yaml", hooks)
        commit = self.shell(f"cd '{hooks}'; {COMMIT}; git rev-parse HEAD")
        config = RECIPES["pre-commit"].replace(
            "REPOSITORY", str(hooks)).replace("COMMIT", commit.strip())
        self.write("-dash.svg")
        for hook, after in (("svgnorm-check", BEFORE), ("svgnorm", AFTER)):
            self.write(".pre-commit-config.yaml",
                       config.replace("id: svgnorm", f"id: {hook}"))
            self.shell(f"{COMMIT}; pre-commit run --all-files", status=1)
            self.assertEqual(self.read("-dash.svg"), after)
        self.shell("pre-commit run --all-files")
        self.assert_converted("icons")

    def test_find(self):
        self.write("icons/sub/two\nlines.svg")
        self.shell(RECIPES["Files chosen by find"])
        self.assert_converted("dist", [*NAMES, "sub/two\nlines.svg"])

    def test_parallel(self):
        names = [f"icon {i}.svg" for i in range(2500)]
        for name in names:
            self.write(f"icons/{name}")
        self.write("hosts", ":\n")
        self.shell(RECIPES["Several machines"])
        self.assert_converted("icons", NAMES + names)


if __name__ == "__main__":
    unittest.main()
