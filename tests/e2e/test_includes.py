"""scripts/check-includes, which scripts/lint runs, keeps the scene apart from the document."""
import subprocess
import sys
import unittest

from support import ROOT, Case


class Includes(Case):
    def check(self, folder):
        return subprocess.run([sys.executable, ROOT / "scripts/check-includes", folder],
                              capture_output=True, text=True)

    def test_the_sources_pass(self):
        self.assertEqual(self.check(ROOT / "src").returncode, 0)

    def test_the_document_is_hidden_from_the_scene(self):
        for user in ("model", "passes", "picture", "machine", "merged", "write"):
            for used in ("xml", "css", "document"):
                self.write(f"{user}-{used}/svg/{used}/a.hpp", "")
                self.write(f"{user}-{used}/scene/{user}/b.cpp", f'#include "svg/{used}/a.hpp"\n')
                result = self.check(self.folder / f"{user}-{used}")
                self.assertEqual(result.returncode, 1)
                self.assertIn(f"may not include svg/{used}/a.hpp", result.stdout + result.stderr)


if __name__ == "__main__":
    unittest.main()
