#!/usr/bin/env bash
# Writes dist/cardo-VERSION-windows-x86_64.zip.
set -euo pipefail
source packaging/common.sh

name=cardo-$version-windows-x86_64
top=$stage/$name
build_programs windows "$top"

prefix=$(prefix_of windows)
cp "$prefix/bin/cardo_fribidi.dll" "$prefix"/qt/bin/Qt6{Core,Gui,OpenGL,OpenGLWidgets,Widgets}.dll "$top/bin"
(cd "$prefix/qt/plugins" && cp --parents platforms/qwindows.dll imageformats/qjpeg.dll "$top/bin")
# With Windows's own font engine, text fields stay blank, at least under Wine.
printf '[Platforms]\nWindowsArguments = fontengine=freetype\n' > "$top/bin/qt.conf"
for runtime in libgcc_s_seh-1 libstdc++-6 libwinpthread-1; do
  cp "$(x86_64-w64-mingw32-g++-posix -print-file-name=$runtime.dll)" "$top/bin"
done
find "$top/bin" -name '*.dll' -exec x86_64-w64-mingw32-strip {} +

# Import libraries in Microsoft's form, beside MinGW's.
for library in cardo cardo_core; do
  gendef - "$top/bin/$library.dll" > "$stage/exports.def" 2> /dev/null
  llvm-dlltool -m i386:x86-64 -d "$stage/exports.def" -l "$top/lib/$library.lib"
done

rm -f "dist/$name.zip"
(cd "$stage" && zip --quiet --recurse-paths -9 "$OLDPWD/dist/$name.zip" "$name")
