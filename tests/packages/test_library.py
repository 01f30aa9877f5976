"""Projects outside the checkout that link svgnorm::convert."""
import os
import shutil

from released import package, succeed
from support import AFTER, ROOT, Case

MAIN = """#include <svgnorm/convert.hpp>
#include <iostream>
int main() { std::cout << svgnorm::convert("M0 0A10 10 0 0 1 10 10", {"--path-data"}).data; }
"""


class Library(Case):

    def check_project(self, finding, *options):
        self.write("app/main.cpp", MAIN)
        self.write("app/icons/a.svg")
        self.write(
            "app/CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.20)
            project(app CXX)
            {finding}
            add_executable(app main.cpp)
            target_link_libraries(app PRIVATE svgnorm::convert)
            add_library(plugin SHARED main.cpp)
            target_link_libraries(plugin PRIVATE svgnorm::convert)
            svgnorm_add_assets(assets SOURCES icons)""")
        succeed("cmake", "-S", "app", "-B", "build", *options, cwd=self.folder)
        succeed("cmake", "--build", "build", "--parallel", str(os.cpu_count()), cwd=self.folder)
        self.assertEqual(succeed(self.folder / "build/app"), "M0 0C5.519 0 10 4.481 10 10")
        self.assertEqual(self.read("build/assets/icons/a.svg"), AFTER)

    def test_find_package(self):
        succeed("tar", "-xf", package("svgnorm-{}-Linux-x86_64.tar.gz"), cwd=self.folder)
        [prefix] = self.folder.iterdir()
        self.assertNotRegex((prefix / "include/svgnorm/convert.hpp").read_text(),
                            r'CLI|pugi|fmt|#include "')
        self.check_project("find_package(svgnorm 1.0 REQUIRED)", f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_the_examples_in_the_docs_compile(self):
        words, fields = (block.split("```")[0] for block in
                         (ROOT / "docs/platforms.md").read_text().split("```cpp\n")[1:3])
        header = "#include <svgnorm/convert.hpp>\n"
        for example, standard in ((words.replace(header, ""), 17), (fields, 20)):
            self.write("example.cpp", f"{header}bool use(std::string_view bytes) {{\n"
                                      f"{example} return result.changed; }}")
            self.assertEqual(
                succeed("g++", f"-std=c++{standard}", "-fsyntax-only", "-Wall", "-Wextra",
                        "-pedantic", "-I", ROOT / "src/api/include", "example.cpp",
                        cwd=self.folder), "")

    def test_fetch_content(self):
        repository = self.folder / "svgnorm"
        for name in ("cmake", "src"):
            shutil.copytree(ROOT / name, repository / name)
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        for command in ("init -b main", "add .",
                        "-c user.name=test -c user.email=test@invalid commit -m all"):
            succeed("git", *command.split(), cwd=repository)
        self.check_project(f"""include(FetchContent)
            FetchContent_Declare(svgnorm GIT_REPOSITORY {repository.as_uri()} GIT_TAG main)
            FetchContent_MakeAvailable(svgnorm)""")
