# Both hooks run the svgnorm that is on the PATH. End your own args with "--" too.
- id: svgnorm
  name: svgnorm
  description: Turns the arcs in SVG files into Bezier curves, in place.
  entry: svgnorm --in-place
  args: ["--"]
  language: system
  files: (?i)\.svgz?$
  require_serial: true # it uses every core itself

- id: svgnorm-check
  name: svgnorm --check
  description: Fails if svgnorm would change an SVG file.
  entry: svgnorm --check
  args: ["--"]
  language: system
  files: (?i)\.svgz?$
  require_serial: true
