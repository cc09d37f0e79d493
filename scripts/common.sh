# shellcheck shell=bash disable=SC2034
# What the scripts share. Like them, it keeps to bash 3.2, which macOS has.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# nproc counts only the cores that a batch system has granted.
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

# A conda environment without FLINT, such as base, is not meant for optface.
[[ -d ${CONDA_PREFIX:-}/include/flint ]] || unset CONDA_PREFIX

# Debian installs packages for its own interpreter, which need not be first on the path.
python=${CONDA_PREFIX:-/usr}/bin/python3
[[ -x $python ]] || python=python3

if [[ -n ${CONDA_PREFIX:-} ]]; then
  export CXX=$CONDA_PREFIX/bin/c++
  # On Linux, ar and nm have their plain names only here.
  for tools in "$CONDA_PREFIX"/*-conda-linux-gnu/bin; do
    [[ ! -d $tools ]] || PATH=$tools:$PATH
  done
fi

# Whether a preset's build folder was configured in the active conda environment, or outside any if
# none is active.
is_for_this_environment() {
  local cache=$root/build/$1/CMakeCache.txt
  [[ -f $cache && $(sed -n 's/^OPTFACE_CONDA_PREFIX:STRING=//p' "$cache") == "${CONDA_PREFIX:-}" ]]
}

# configure PRESET [OPTION...] forgets the compiler and libraries of any other environment.
configure() {
  if [[ -f $root/build/$1/CMakeCache.txt ]] && ! is_for_this_environment "$1"; then
    echo "build/$1 was made in another environment, so it is built again." >&2
    set -- "$@" --fresh
  fi
  cmake -S "$root" --preset "$@"
}
