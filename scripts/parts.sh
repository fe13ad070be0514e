# shellcheck shell=bash
# Shared by the scripts that measure in parts, of which some need maps that the user has fetched.

refuse() {
  echo "$*" >&2
  exit 2
}

# read_parts "NAME..." ARGUMENT... sets `data` to the maps' folder, and `parts` to those asked for.
read_parts() {
  local known
  read -ra known <<<"$1"
  shift
  data=${POCKETPATH_DATA:-$PWD}
  asked=()
  while (($#)); do
    if [[ $1 == --data ]]; then
      [[ -d ${2:-} ]] || refuse "--data ${2:-}: no such folder"
      data=$2
      shift
    elif [[ $1 != *" "* && " ${known[*]} " == *" $1 "* ]]; then
      asked+=("$1")
    else
      refuse "$1: not a part of the study; scripts/${0##*/} --help lists them"
    fi
    shift
  done
  parts=("${asked[@]}")
  ((${#parts[@]})) || parts=("${known[@]}")
}

# Prints those of a part's files that are absent, and refuses one that is not the published file.
# The calling script's `files_of PART` prints their names.
absent_maps() {
  local file sum needed
  needed=$'\n'$(files_of "$1")$'\n'
  while IFS=, read -r file sum _; do
    [[ $needed == *$'\n'"$file"$'\n'* ]] || continue
    if [[ ! -f $data/$file ]]; then
      echo "$file"
    elif [[ $(sha256sum <"$data/$file") != "$sum "* ]]; then
      refuse "$data/$file: its SHA-256 is not the one in experiments/map_files.csv"
    fi
  done <"${root:?}/experiments/map_files.csv"
}

# Drops from `parts` those whose maps are absent, or refuses one that was asked for by name.
keep_parts_with_maps() {
  local name absent lack kept=()
  for name in "${parts[@]}"; do
    absent=$(absent_maps "$name")
    if [[ -z $absent ]]; then
      kept+=("$name")
      continue
    fi
    lack="$name: $data lacks $(wc -l <<<"$absent") of its files, such as ${absent%%$'\n'*}"
    ((${#asked[@]} == 0)) || refuse "$lack. docs/study.md says where to get them."
    echo "$lack, so its published results stay." >&2
  done
  parts=("${kept[@]}")
}

# publish FILE DESTINATION replaces the destination whole, or not at all.
publish() {
  mkdir -p "${2%/*}"
  cp "$1" "$2.new"
  mv "$2.new" "$2"
}
