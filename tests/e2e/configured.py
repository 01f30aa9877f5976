"""A project for the stored configuration."""
from support import ROOT

STORED = (ROOT / "tests/stored/config-1.toml").read_text()
# What each of its outputs stands for.
COMMANDS = [
    "icons -o dist/web -t 0.01", "icons -o app/res/drawable --for android",
    "art/hero-1.svg -o app/res/drawable/ --for android --size 48 --allow shadow",
    "art/Plain.svg -o app/res/drawable/ --for android", "icons -o dist/glyphs --for truetype",
    "icons -o dist/pdf --plain --units pt --dpi 96"]


def icon(radius=10, style=""):
    return ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">'
            f'<path d="M2 12a{radius} {radius} 0 0 1 20 0z" style="{style}"/></svg>')


SOURCES = {"icons/dome.svg": icon(), "icons/low/dome.svg": icon(20), "art/Plain.svg": icon(11),
           "art/hero-1.svg": icon(style="filter:drop-shadow(1px 1px 1px red)")}


def write_project(case, folder="."):
    for name, text in {**SOURCES, "svgnorm.toml": STORED}.items():
        case.write(f"{folder}/{name}", text)
