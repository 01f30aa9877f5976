# Each hook runs the svgnorm that is on the PATH. For the first two, end your own args with "--" too.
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

- id: svgnorm-build
  name: svgnorm --config
  description: Brings the outputs of a configuration up to date.
  entry: svgnorm --update --config
  args: [svgnorm.toml]
  language: system
  pass_filenames: false
  always_run: true # a deleted source is not among the staged files

- id: svgnorm-build-check
  name: svgnorm --check --config
  description: Fails if an output of a configuration is missing, stale or left over.
  entry: svgnorm --check --config
  args: [svgnorm.toml]
  language: system
  pass_filenames: false
  always_run: true
