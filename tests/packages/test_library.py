"""Projects outside the checkout that link svgnorm::convert."""
import os
import shutil

from released import package, succeed
from support import AFTER, ROOT, Case

MAIN = """#include <svgnorm/convert.hpp>
#include <iostream>
int main() { std::cout << svgnorm::convert("M0 0A10 10 0 0 1 10 10", {"--path-data"}).data; }
"""

# The ways in which callers of earlier releases may have used the header.
OLDER_CALLER = """#include <svgnorm/convert.hpp>
using namespace svgnorm;
bool use(int argc, char** argv, const std::vector<std::string>& words) {
  const Options all[] = {Options{}, Options(), Options({}), Options(words), Options{words},
                         Options({"-n", "--compact"}), Options{"-n"}, Options({argv, argv + argc}),
                         Options({words.begin(), words.end()})};
  const auto function = &convert;
  const auto [data, changed, warnings, notes, counts] = function("", all[0]);
  auto [line, column, message] = Diagnostic{1, 2, "text"};
  message = std::to_string(line + column);
  for (const auto& [row, place, text] : warnings) message += text.substr(row, place);
  const TypedOptions constant{};
  const Result built{data, changed, warnings, notes, counts};
  const Error errors[] = {Error("bad", 1, 2), {"bad", 1, 2}};
  return convert("", {}).changed || convert("", {"--path-data"}).changed || built.changed ||
         errors[0].line == 0 || constant.merge;
}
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

    def test_older_callers_and_the_example_in_the_docs_compile(self):
        example = (ROOT / "docs/platforms.md").read_text().split("```cpp\n")[2].split("```")[0]
        self.write("older.cpp", OLDER_CALLER)
        self.write("typed.cpp", "#include <svgnorm/convert.hpp>\n"
                   f"double use(std::string_view bytes) {{ {example} return result.max_error; }}")
        for name, standard in (("older.cpp", 17), ("older.cpp", 20), ("typed.cpp", 20)):
            self.assertEqual(
                succeed("g++", f"-std=c++{standard}", "-fsyntax-only", "-Wall", "-Wextra",
                        "-pedantic", "-I", ROOT / "src/api/include", name, cwd=self.folder), "")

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
