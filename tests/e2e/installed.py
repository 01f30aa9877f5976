"""svgnorm installed from the build folder, as a user would have it."""
import os
import subprocess
import tempfile
from pathlib import Path

from support import BINARY, ROOT, Case

BUILD = Path(BINARY).parent


class InstalledCase(Case):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.prefix = Path(folder.name) / "prefix"
        subprocess.run(["cmake", "--install", BUILD, "--prefix", cls.prefix],
                       check=True, capture_output=True)
        cls.environment = {
            **os.environ, "HOME": folder.name,
            "PATH": f"{cls.prefix}/bin:{ROOT}/tests/e2e/node_modules/.bin:"
                    + os.environ["PATH"]}

    def shell(self, script, status=0):
        """Returns standard output and standard error together."""
        result = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", script], cwd=self.folder,
            env=self.environment, text=True, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=200)
        self.assertEqual(result.returncode, status, result.stdout)
        return result.stdout
