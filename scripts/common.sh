# shellcheck shell=bash
# Shared by the scripts. Sets `root` to the checkout and leaves the working directory alone.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"

# Prints the first Python that can import the listed modules.
find_python() {
  local python candidates
  mapfile -t candidates < <(pythons)
  for python in "${candidates[@]}"; do
    if "$python" -c "import $1" 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  echo "No Python here can import $1. Set POCKETPATH_PYTHON to one that can." >&2
  return 1
}

# A CGAL unit takes up to 2 GB.
compilers_that_fit() { awk '/^MemAvailable/ { print int($2 / 2000000) }' /proc/meminfo; }

# One compiler a core, or fewer where memory is short.
job_count() {
  local cores by_memory
  cores=$(nproc)
  by_memory=$(compilers_that_fit)
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))}"
}

# configure FOLDER [CMAKE OPTION...]. A folder that exists keeps its generator.
configure() {
  local folder=$root/$1 generator=()
  shift
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >&2
}

# compile FOLDER [TARGET...]
compile() {
  cmake --build "$root/$1" --parallel "$(job_count)" --target "${@:2}" >&2
}

# build_everything [CMAKE OPTION...] builds the tests, the benchmarks and the Python package too, and
# sets `python` to the Python that the package is for.
build_everything() {
  install_packages build test
  # The tests of `pip install` compile the library twice more, unless ccache has seen this build.
  # A folder that exists is left as it is, since a new launcher would have it all rebuilt.
  export CCACHE_BASEDIR=$root
  if [[ ! -f $root/build/CMakeCache.txt ]] && command -v ccache >/dev/null; then
    export CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER-ccache}
  fi
  python=$(find_python "pytest, matplotlib, scipy, jinja2, geopandas")
  configure build -DCMAKE_BUILD_TYPE=Release -DPOCKETPATH_TESTS=ON -DPOCKETPATH_BENCHMARKS=ON \
    -DPython_EXECUTABLE="$python" "$@"
  compile build all
}

# Runs a command without address randomisation, where that is allowed: under the wide randomisation
# of recent kernels, GCC 12's sanitizers can fail to start.
unrandomised() {
  local prefix=(setarch "$(uname -m)" --addr-no-randomize)
  "${prefix[@]}" true 2>/dev/null || prefix=()
  "${prefix[@]}" "$@"
}

# Prints the calling script's opening comment and exits, if its first argument asks for help.
offer_help() {
  if [[ ${1:-} == -h || ${1:-} == --help ]]; then
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0" | grep -v '^shellcheck'
    exit 0
  fi
}
