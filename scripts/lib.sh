# shellcheck shell=bash
# Shared by the scripts. Their own chatter goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build libcli11-dev libpugixml-dev libfmt-dev nlohmann-json3-dev
  libtomlplusplus-dev zlib1g-dev)
font_packages=(libharfbuzz-dev libwoff-dev)
test_font_packages=(fonts-dejavu-core fonts-liberation2 fonts-cantarell fonts-inter-variable fonts-noto-core
  python3-fonttools python3-brotli)
unit_test_packages=(libgtest-dev librapidcheck-dev python3 unicode-data "${test_font_packages[@]}")
command_test_packages=("${build_packages[@]}" "${unit_test_packages[@]}" acl locales strace git make parallel)

# Debian's Python modules are for Debian's Python, which may not be first on the PATH.
python_option=()
[[ ! -x /usr/bin/python3 ]] || python_option=(-DPython3_EXECUTABLE=/usr/bin/python3)

# Scripts may run side by side, but apt and npm may not.
one_at_a_time() {
  if command -v flock >/dev/null; then
    { flock 9 && "$@" 9<&-; } 9<"$root/scripts/lib.sh"
  else
    "$@"
  fi
}

# Installs those of the given Debian packages that are missing.
install_packages() {
  one_at_a_time install_missing_packages "$@"
}

install_missing_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get. It needs its own packages for: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  {
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
  } </dev/null >&2
}

# install_node_packages FOLDER installs what the package.json there pins.
install_node_packages() {
  command -v npm >/dev/null || install_packages nodejs npm
  one_at_a_time npm install --prefix "$root/$1" --loglevel error --no-audit --no-fund --ignore-scripts >&2
}

# Runs apt-get on lists of its own, which add sources and arm64, so the system's stay as they are.
private_apt() {
  local state=$root/build-release/apt file
  local options=(-qq -o "Dir::Etc::SourceList=/dev/null" -o "Dir::Etc::SourceParts=$state/sources"
    -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o "APT::Architectures=arm64"
    -o "APT::Sandbox::User=$(id -un)")
  if [[ ! -f $state/updated ]]; then
    mkdir -p "$state/sources" "$state/lists/partial"
    for file in /etc/apt/sources.list /etc/apt/sources.list.d/debian.sources; do
      [[ ! -f $file ]] || sed 's/^Types: deb$/& deb-src/; s/^deb \(.*\)/&\ndeb-src \1/' "$file" \
        >"$state/sources/$(basename "$file")"
    done
    apt-get "${options[@]}" update >&2 || return
    touch "$state/updated"
  fi
  apt-get "${options[@]}" "$@" >&2
}

font_sources=$root/build-release/font-sources

# Debian has no static HarfBuzz, and a shared one would slow every start, so it is built from source.
gather_font_sources() {
  [[ ! -d $font_sources ]] || return 0
  command -v apt-get >/dev/null || return
  install_packages xz-utils bzip2
  local name suite work=$font_sources.new
  suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  rm -rf "$work"
  for name in harfbuzz woff2 brotli zlib; do
    mkdir -p "$work/$name"
    (
      cd "$work" && private_apt source --download-only "$name/$suite" &&
        tar -xf "$name"_*.orig.tar.*[z2] -C "$name" --strip-components 1 --exclude '*/test' --exclude '*/perf'
    ) || return
  done
  mv "$work" "$font_sources"
}

# build_native [CMAKE_OPTION...] builds in build/, as it is released if the font libraries' sources can be had.
build_native() {
  if gather_font_sources; then
    build build -DSVGNORM_FONT_SOURCES="$font_sources" "$@"
  else
    echo "Debian's source packages are out of reach, so this build uses the system's HarfBuzz" >&2
    install_packages "${font_packages[@]}"
    build build "$@"
  fi
}

# build FOLDER [CMAKE_OPTION...] shows the tools' output only if they fail.
# With $targets set, it builds only those.
build() {
  local folder=$root/$1 log
  shift
  # CMake reads these two only for a new folder, so an older one goes on as it was made.
  ! command -v ninja >/dev/null || local -x CMAKE_GENERATOR=Ninja
  ! command -v ccache >/dev/null || local -x CMAKE_CXX_COMPILER_LAUNCHER=ccache
  [[ -f $folder/src/libsvgnorm.a ]] || echo "Building in $folder; the first time takes a few minutes" >&2
  # shellcheck disable=SC2086 # $targets is a list
  if ! log=$({ cmake -S "$root" -B "$folder" "$@" &&
    cmake --build "$folder" --parallel "$(nproc)" --target ${targets:-all}; } </dev/null 2>&1); then
    echo "$log" >&2
    return 1
  fi
}

# build_sanitized FOLDER SANITIZERS [CMAKE_OPTION...]
build_sanitized() {
  install_packages "${build_packages[@]}" "${font_packages[@]}" clang libclang-rt-dev
  build "$1" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Sanitize \
    -DCMAKE_CXX_FLAGS_SANITIZE="-O1 -gline-tables-only -DNDEBUG" -DSVGNORM_SANITIZE="$2" "${@:3}"
}

# With the tests and the fuzz targets, of which $targets may choose some.
build_with_asan() {
  install_packages "${unit_test_packages[@]}"
  build_sanitized build-asan address,undefined -DBUILD_TESTING=ON -DSVGNORM_FUZZ=ON "${python_option[@]}"
}

# All that the tests of the real binary use.
install_test_tools() {
  install_packages "${command_test_packages[@]}" python3-ezdxf python3-fontforge python3-pil python3-shapely \
    dxf2gcode python3-selenium chromium chromium-driver librsvg2-bin inkscape librecad openscad \
    pre-commit dpkg-dev file mandoc zsh fish aapt android-framework-res python3-jsonschema \
    python3-numpy libsdl2-image-2.0-0 python3-pyqt5.qtsvg python3-cairosvg mupdf-tools
  install_node_packages tests/e2e
}

step() {
  printf '\n== %s (at %d s)\n' "$1" "$SECONDS"
}
