#!/usr/bin/env bash
# Packs an installation that has the static rockstarc: make-archive.sh CMAKE BUILD_FOLDER ARCHIVE
set -euo pipefail
shopt -s extglob
cmake=$1 build=$2 archive=$3
name=$(basename "$archive" .tar.xz)
stage=$(mktemp -d "$build/archive/stage-XXXXXX")
trap 'rm -rf "$stage"' EXIT

# The Debian packages of the libraries from which the linker took something. Ours have relative paths.
linked_packages() {
  awk -F '\t' '$2 > 0 && $3 ~ /^\// { print $3 }' "$build/archive/libraries.tsv" |
    xargs realpath | xargs dpkg-query --search | cut -d : -f 1 | sort -u
}

add_licences() {
  local folder=$1 packages package source version
  mkdir "$folder"
  packages=$(linked_packages)
  for package in $packages; do
    read -r source version < <(dpkg-query -W -f '${source:Package} ${source:Version}\n' "$package")
    echo "$source $version"
    cp "/usr/share/doc/$package/copyright" "$folder/${source%%?(-)+([0-9.])}"
  done | sort -u >"$folder/versions"
  cp /usr/share/common-licenses/{Apache-2.0,LGPL-2.1,GPL-3} "$folder"
}

"$cmake" --install "$build" --prefix "$stage/$name" >/dev/null
cp "$build/archive/rockstarc" "$stage/$name/bin/rockstarc"
add_licences "$stage/$name/share/doc/rockstarc/licences"
tar --create --directory "$stage" --sort=name --owner=0 --group=0 --numeric-owner \
  --mode=u+w,go=u,go-w "$name" | xz --threads=0 >"$stage/archive"
mv "$stage/archive" "$archive"
