"""Runs the binary that SVGNORM names, in a folder of the test's own."""
import os
import re
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TESTDATA = ROOT / "testdata"
BINARY = os.path.abspath(os.environ.get("SVGNORM", ROOT / "build/svgnorm"))
SANITIZED = bool(os.environ.get("SVGNORM_SANITIZE"))
# Or "posix", "node" or "windows", for which SVGNORM is a script that starts Wine.
SYSTEM = os.environ.get("SVGNORM_SYSTEM", "linux")

ARC = "M0 0A10 10 0 0 1 10 10"
CUBIC = "M0 0C5.519 0 10 4.481 10 10"
PIXEL = ("data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABAQMAAAAl21bKAAAAA1BMVEX/AAAZ4gk3AAA"
         "ACklEQVR42mNgAAAAAgAB5Sfe/AAAAABJRU5ErkJggg==")


def svg(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg">{body}</svg>\n'


def drawing(data):
    return svg(f'<path d="{data}"/>')


BEFORE = drawing(ARC)
AFTER = drawing(CUBIC)


def numbers(text):
    return [float(n) for n in re.findall(r"-?\d*\.?\d+(?:e[-+]?\d+)?", text)]


def not_on(*systems, because):
    return unittest.skipIf(SYSTEM in systems, because)


def limited(**limits):
    """For preexec_fn. A sanitizer needs more address space than any cap."""
    def apply():
        for name, value in limits.items():
            if name != "AS" or not SANITIZED:
                resource.setrlimit(getattr(resource, "RLIMIT_" + name),
                                   (value, value))
    return apply


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content=BEFORE):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(
            content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def files(self, below="."):
        top = self.folder / below
        return sorted(str(path.relative_to(top)) for path in top.rglob("*")
                      if not path.is_dir())

    def svgnorm(self, *arguments, stdin=b"", status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        if hasattr(stdin, "fileno"):
            options["stdin"], stdin = stdin, None
        result = subprocess.run(
            [BINARY, *map(str, arguments)], cwd=self.folder, timeout=120,
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            stderr=subprocess.PIPE, **options)
        result.out = (result.stdout or b"").decode(errors="replace")
        result.err = result.stderr.decode(errors="replace")
        if status is not None:
            self.assertEqual(result.returncode, status, result.err)
        return result

    def refused(self, pattern, *arguments, **options):
        result = self.svgnorm(*arguments, status=2, **options)
        self.assertRegex(result.err, pattern)
        self.assertEqual(result.err.count("\n"), 1, result.err)
        self.assertEqual(result.out, "")
