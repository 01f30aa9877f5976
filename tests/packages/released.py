"""The packages in dist/, and what every build of the command must pass."""
import math
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from font_files import CFF, FOLDER, SANS, font_face, subset_of
from random_documents import random_document
from support import BINARY, ROOT, TESTDATA, Case
from text_samples import SAMPLES, drawing_of

VERSION = subprocess.check_output([BINARY, "--version"], text=True).split()[-1]


def package(pattern):
    return ROOT / "dist" / pattern.format(VERSION)


def lasting_folder(case):
    folder = tempfile.TemporaryDirectory()
    case.addClassCleanup(folder.cleanup)
    os.chmod(folder.name, 0o755)  # some tests run as another user
    return Path(folder.name)


def launcher(path, *command):
    path.write_text(f'#!/bin/sh\nexec {shlex.join(map(str, command))} "$@"\n')
    path.chmod(0o755)
    return path


def succeed(*command, **options):
    result = subprocess.run(command, text=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, timeout=900, **options)
    assert result.returncode == 0, f"{command}:\n{result.stdout}"
    return result.stdout


def star(points, step):
    """Its crossings share coordinates, so they tie in every sort."""
    turns = (2 * math.pi * i * step / points for i in range(points))
    corners = "L".join(f"{50 + 40 * math.sin(t):.10f} {50 + 40 * math.cos(t):.10f}" for t in turns)
    return (f'<svg width="100" height="100"><path d="M{corners}Z" fill="none" stroke="black" '
            'stroke-width=".1"/></svg>')


class PortCase(Case):
    """`program` is another build of the command than the native one."""

    def svgnorm(self, *arguments, **options):
        return super().svgnorm(*arguments, executable=self.program, **options)

    def check_suites(self, system, *names):
        for name in names:
            succeed(sys.executable, "-B", ROOT / f"tests/e2e/{name}.py", env={
                **os.environ, "SVGNORM": self.program,
                "SVGNORM_SYSTEM": system
            })

    def outcome(self, program, *arguments):
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            result = subprocess.run([program, *arguments], cwd=folder, input=b"",
                                    capture_output=True)
            files = {
                str(path.relative_to(folder)): path.read_bytes()
                for path in Path(folder).rglob("*") if path.is_file()
            }
        return {"status": result.returncode, "out": result.stdout, "err": result.stderr, **files}

    def check_same_as_native(self):
        for path in TESTDATA.glob("*.svg"):
            self.write(f"in/{path.name}", path.read_bytes())
        for seed in range(100):
            self.write(f"in/random/{seed}.svg", random_document(seed))
        for points, step in ((88, 29), (64, 27), (40, 17)):
            self.write(f"in/star-{points}.svg", star(points, step))
        self.write("in/broken.svg", "<svg>\n<g></h>")
        for name, body in SAMPLES.items():
            self.write(f"text/{name}.svg", drawing_of(body))
        self.write("text/own.svg", drawing_of(font_face("Own", subset_of(CFF, "ab", "woff2"))
                                              + '<text y="50" font-family="Own">abc</text>'))
        self.write("fonts/web.woff", subset_of(CFF, "Cantarell", "woff"))
        noto = (FOLDER / f"truetype/noto/Noto{name}-Regular.ttf"
                for name in ("Sans", "NaskhArabic", "SansDevanagari", "SansMath"))
        for font in (SANS, FOLDER / "truetype/inter-vf/Inter.var.ttf", *noto):
            self.write(f"fonts/{font.name}", font.read_bytes())
        fonts = "--font ../fonts --no-system-fonts"
        conversions = [
            "", "-n", "--to quad -t 0.01", "--to line --fit minimax", "--flatten",
            *(f"--for {target} {fonts}"
              for target in ("font", "truetype", "cutter", "laser", "plotter", "android")),
            f"--format dxf {fonts}",
            "-p 12 --report report.json --preview page.html"
        ]
        others = [
            "-h", "--help", "table", "table --csv -t 0.01",
            "arc --from 0,0 --end 10,10 --radius 10,5 --rotate 30", "--check ../in -o out",
            "--frob", "-t x", "missing.svg", "--check ../in",
            f"../text -o out --plain {fonts}", f"../text -o out --for laser {fonts}"
        ]
        for line in [f"../in -o out {options}" for options in conversions] + others:
            ours, native = (self.outcome(program, *line.split())
                            for program in (self.program, BINARY))
            if line.startswith("../in"):
                self.assertGreater(len(native), 100, native["err"])
            if line.startswith("arc"):
                self.assertIn(b"C", native["out"])
            if line.startswith("../text"):
                self.assertIn(b"aria-label", native["out/own.svg"])
            self.assertEqual([name for name in ours | native if ours.get(name) != native.get(name)],
                             [], line)
