# shellcheck shell=bash
# Checks the versions of tools and libraries, then installs the packages of packages.txt. It is part
# of common.sh.

packages_file=$(realpath "$(dirname "${BASH_SOURCE[0]}")")/packages.txt

# The compiler that CMake will take, as words.
read -ra compiler <<<"${CXX:-c++}"
for option; do
  [[ $option != -DCMAKE_CXX_COMPILER=* ]] || compiler=("${option#*=}")
done

# The words that follow any of the given first words in packages.txt, each on a line.
listed() {
  local group words
  while read -r group words; do
    [[ " $* " != *" $group "* ]] || printf '%s\n' "${words// /$'\n'}"
  done <"$packages_file"
}

declare -A least_of
while IFS='=' read -r name least; do least_of[$name]=$least; done < <(listed least)
unset name least option

# Prints the Pythons to try. The python3 first on PATH is often not the one that Debian's packages
# install into.
pythons() { type -aP ${POCKETPATH_PYTHON:+"$POCKETPATH_PYTHON"} python3 /usr/bin/python3 || true; }

# hold_to_least NAME VERSION PLACE. Adds to `hindrances` if packages.txt asks for a later version.
hold_to_least() {
  local least=${least_of[$1]:-} version=${2#*:}
  version=${version%%[!0-9.]*}
  if [[ -n $least && -n $version ]] && ! printf '%s\n' "$least" "$version" | sort -CV; then
    hindrances+=("$1 $least or later is needed, and $3 is $version")
  fi
}

# The tools on PATH count, rather than their packages, since a user may have newer ones. Adds those
# that it finds to `on_path`.
check_tools() {
  local macros python versions
  if command -v cmake >/dev/null; then
    on_path+=(cmake)
    hold_to_least cmake "$(cmake --version | sed -n 's/^cmake version //p')" "$(command -v cmake)"
  fi
  if macros=$("${compiler[@]}" -dM -E -x c++ /dev/null 2>/dev/null); then
    on_path+=(g++)
    if [[ $macros == *__clang_major__* ]]; then
      hold_to_least clang "$(sed -n 's/^#define __clang_major__ //p' <<<"$macros")" "${compiler[*]}"
    else
      hold_to_least g++ "$(sed -n 's/^#define __GNUC__ //p' <<<"$macros")" "${compiler[*]}"
    fi
  fi
  versions=$(pythons | while read -r python; do
    "$python" --version 2>/dev/null || true
    [[ -z ${POCKETPATH_PYTHON:-} ]] || break
  done)
  if [[ -n $versions ]]; then
    on_path+=(python3)
    hold_to_least python3 "$(cut -d ' ' -f 2 <<<"$versions" | sort -V | tail -n 1)" "yours"
  fi
}

# hold_package_to_least NAME VERSION PLACE
hold_package_to_least() { [[ " ${on_path[*]} " == *" $1 "* ]] || hold_to_least "$@"; }

installed_version() {
  local state
  state=$(dpkg-query -W -f='${db:Status-Status} ${Version}\n' "$1" 2>/dev/null)
  [[ $state != installed* ]] || echo "${state##* }"
}

offered_version() {
  LC_ALL=C apt-cache policy "$1" 2>/dev/null | sed -n 's/^ *Candidate: \([0-9]\)/\1/p' | grep -m 1 .
}

# first_with LOOK-UP NAMES. Sets `package` and `version` for the first of the names, parted by |,
# that the look-up knows.
first_with() {
  for package in ${2//|/ }; do
    version=$("$1" "$package") || true
    [[ -z $version ]] || return 0
  done
  return 1
}

stop_at_hindrances() {
  ((${#hindrances[@]})) || return 0
  {
    echo "This system cannot build pocketpath as it is, so nothing was installed:"
    printf '  %s\n' "${hindrances[@]}"
    echo "docs/install.md lists the supported systems. To use tools and libraries of your own, set"
    echo "POCKETPATH_PACKAGES=skip."
  } >&2
  exit 1
}

# Installs whatever is missing of the named groups of packages.txt, unless something is too old.
install_packages() {
  [[ ${POCKETPATH_PACKAGES:-} != skip ]] || return 0
  local names package version wanted hindrances=() on_path=() missing=() chosen=() as_root=()
  mapfile -t wanted < <(listed "$@")
  check_tools
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    stop_at_hindrances
    echo "This is not Debian. The build needs the equivalents of: ${wanted[*]%%|*}" >&2
    return
  fi
  for names in "${wanted[@]}"; do
    if first_with installed_version "$names"; then
      hold_package_to_least "$package" "$version" "the installed one"
    else
      missing+=("$names")
    fi
  done
  stop_at_hindrances
  ((${#missing[@]})) || return 0

  ((EUID == 0)) || as_root=(sudo)
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  if command -v "${apt[0]}" >/dev/null; then
    echo "Refreshing the package lists, to look for: ${missing[*]%%|*}" >&2
    "${apt[@]}" update >&2 || echo "Could not refresh the package lists; trying the old ones." >&2
  fi
  for names in "${missing[@]}"; do
    if first_with offered_version "$names"; then
      hold_package_to_least "$package" "$version" "the one on offer"
      chosen+=("$package")
    elif ! command -v "${apt[0]}" >/dev/null; then
      chosen+=("${names%%|*}") # The lists may be stale.
    else
      hindrances+=("the package lists have no ${names//|/ or }")
    fi
  done
  stop_at_hindrances
  if ! command -v "${apt[0]}" >/dev/null; then
    echo "There is no sudo here. As root, run: apt-get update && apt-get install ${chosen[*]}" >&2
    return 1
  fi
  echo "Installing missing packages: ${chosen[*]}" >&2
  "${apt[@]}" install -y --no-install-recommends "${chosen[@]}" >&2
}
