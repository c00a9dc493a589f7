#!/usr/bin/env bash
# Writes dist/cardo-VERSION-linux-x86_64.tar.gz.
set -euo pipefail
source packaging/common.sh

# The runtimes, and the graphics libraries with what they load. An older copy of these would break a newer driver.
readonly from_the_system='^(ld-linux.*|lib(c|m|dl|pthread|rt|resolv|gcc_s|stdc\+\+|z|zstd|lzma|md|expat|E?GL|GLX|GLdispatch|OpenGL|X11|X11-xcb|xcb|xcb-(glx|shm|sync|xfixes))\.so.*)$'

name=cardo-$version-linux-x86_64
top=$stage/$name
private=$top/lib/cardo
build_programs linux "$top"
install -s -m 644 "$(prefix_of linux)/lib/libcardo_fribidi.so" "$top/lib"

# bundle FILE DESTINATION: copies a library of Debian's, with its licence.
bundle() {
  local package
  install -D -m 644 "$1" "$2"
  patchelf --set-rpath "\$ORIGIN/$(realpath --relative-to="$(dirname "$2")" "$private")" "$2"
  package=$(dpkg-query --search "*$(realpath "$1" | sed 's|^/usr||')" | cut -d: -f1)
  cmake -DPACKAGE="$package" -DOUTPUT="$top/licences/$package.txt" -P packaging/debian_licence.cmake
  dpkg-query --show --showformat='${Package}: ${source:Package} ${source:Version}\n' "$package" >> "$stage/sources"
  bundle_needs_of "$1"
}

bundle_needs_of() {
  local library
  for library in $(patchelf --print-needed "$1" | grep -Ev "$from_the_system"); do
    [[ -e $private/$library || -e $top/lib/$library ]] || bundle "$(g++ -print-file-name="$library")" "$private/$library"
  done
}

for program in "$top"/bin/*; do bundle_needs_of "$program"; done
plugins=$(qmake6 -query QT_INSTALL_PLUGINS)
for plugin in platforms/libq{xcb,offscreen} xcbglintegrations/libqxcb-{glx,egl}-integration imageformats/libqjpeg \
  platforminputcontexts/libcomposeplatforminputcontextplugin; do
  bundle "$plugins/$plugin.so" "$private/plugins/$plugin.so"
done
printf '[Paths]\nPlugins = ../lib/cardo/plugins\n' > "$top/bin/qt.conf"
{
  echo "The libraries in lib/cardo are Debian's own builds, of these source packages."
  sort -u "$stage/sources"
} > "$top/licences/README.txt"

tar --create --gzip --file="dist/$name.tar.gz" --owner=0 --group=0 --directory="$stage" "$name"
