# shellcheck shell=bash
# What the scripts of the packages share. They run in the project's root.

cache=${XDG_CACHE_HOME:-$HOME/.cache}
# shellcheck disable=SC2034
version=$(sed -n 's/^project(Cardo VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt)
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

# Where a package is put together.
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
chmod 755 "$stage"
mkdir -p dist

# prefix_of PLATFORM
prefix_of() { echo "$cache/cardo-libraries/$1/prefix"; }

# build_libraries PLATFORM GROUP...
# They are built from a copy of their recipe, so that every checkout shares them, and afresh when that changes.
build_libraries() {
  local home=$cache/cardo-libraries/$1 recipe=$stage/recipe
  mkdir -p "$home" "$recipe"
  cp --parents -r packaging/{libraries,"toolchains/$1.cmake",debian_licence.cmake} cmake/source_package.cmake "$recipe"
  if ! diff --recursive "$recipe" "$home/recipe" &> /dev/null; then
    rm -rf "$home"/{recipe,build,prefix}
    cp -r "$recipe" "$home"
  fi
  rm -r "$recipe"
  echo "The libraries for $1 are built once, which is slow; $home/log shows how far they are." >&2
  flock "$home" cmake -S "$home/recipe/packaging/libraries" -B "$home/build" -GNinja --log-level=WARNING -DPLATFORM="$1" \
    -DPREFIX="$(prefix_of "$1")" -DTOOLCHAIN="$home/recipe/packaging/toolchains/$1.cmake" > /dev/null
  if ! flock "$home" cmake --build "$home/build" --target "${@:2}" > "$home/log" 2>&1; then
    tail -n 40 "$home/log" >&2
    echo "The libraries could not be built; see $home/log" >&2
    return 1
  fi
}

# configure PLATFORM OPTION...
configure() {
  local prefix
  prefix=$(prefix_of "$1")
  cmake --preset "$1" --log-level=WARNING -DCMAKE_PREFIX_PATH="$prefix" -DCARDO_PACKAGE_PREFIX="$prefix" "${@:2}" > /dev/null
}

# build_library PLATFORM
# Builds libcardo alone, and puts it in $stage/lib with all that it needs.
build_library() {
  scripts/packages release "$1"
  build_libraries "$1" modules
  configure "$1" -DCARDO_PROGRAMS=OFF
  cmake --build "build-$1" --target cardo_shared -- --quiet
  rm -rf "${stage:?}"/{lib,share,licences}
  mkdir "$stage/lib"
  if [[ $1 == windows ]]; then
    cp build-windows/bin/cardo.dll "$(prefix_of windows)/bin/cardo_fribidi.dll" "$stage/lib"
    x86_64-w64-mingw32-strip "$stage"/lib/*
  else
    cp build-linux/lib/libcardo.so "$(prefix_of linux)/lib/libcardo_fribidi.so" "$stage/lib"
    strip "$stage"/lib/*
    patchelf --set-rpath "\$ORIGIN" "$stage/lib/libcardo.so"
  fi
  copy_projections "$stage" "$1"
  copy_licences "$stage/licences" "$1" core modules
}

# build_programs PLATFORM FOLDER
# Builds everything, and installs it there with its manual, examples and licences.
build_programs() {
  scripts/packages release editor "$1"
  build_libraries "$1" modules programs
  configure "$1" -DCARDO_PROGRAMS=ON
  cmake --build "build-$1" -- --quiet
  cmake --install "build-$1" --prefix "$2" --strip > /dev/null
  rm -r "$2/share/doc"
  git ls-files -z README.md LICENSE docs examples fonts/README.md | xargs -0 cp --parents --target-directory="$2"
  copy_projections "$2" "$1"
  copy_licences "$2/licences" "$1" core modules programs
}

# copy_projections FOLDER PLATFORM
copy_projections() { install -D -m 644 {"$(prefix_of "$2")","$1"}/share/proj/proj.db; }

# copy_licences FOLDER PLATFORM GROUP...
# Cardo's, its font's, and those of the groups of packaging/libraries.
copy_licences() {
  mkdir -p "$1"
  cp LICENSE "$1/cardo.txt"
  cat fonts/README.md fonts/LICENSE > "$1/font.txt"
  for group in "${@:3}"; do cp "$(prefix_of "$2")/licences/$group"/*.txt "$1"; done
}
