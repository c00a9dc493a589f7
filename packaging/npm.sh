#!/usr/bin/env bash
# Writes dist/cardo-VERSION.tgz.
set -euo pipefail
source packaging/common.sh

scripts/packages release
scripts/node-tools
emscripten=$(scripts/conda-tool emscripten=4.0.9)
# The Binaryen that comes with it is too old to optimise.
EM_BINARYEN_ROOT=$(scripts/conda-tool binaryen=121)
export EM_BINARYEN_ROOT PATH=$PATH:$emscripten/bin

build_libraries web core
configure web
cmake --build build-web -- --quiet
cmp build-web/{node,web}/cardo.wasm

npx tsc --project integrations/js --outDir "$stage/dist"
for host in node web; do cp "build-web/$host/cardo.js" "$stage/dist/runtime-$host.js"; done
install -m 644 build-web/web/cardo.wasm "$stage/dist"
cp integrations/js/package.json LICENSE "$stage"
cp docs/javascript.md "$stage/README.md"

copy_licences "$stage/licences" web core
root=$(em-config EMSCRIPTEN_ROOT)
cp "$root/LICENSE" "$stage/licences/emscripten.txt"
cp "$root/system/lib/libc/musl/COPYRIGHT" "$stage/licences/musl.txt"
cp "$root/system/lib/libcxx/LICENSE.TXT" "$stage/licences/llvm.txt"
npm pack --silent --pack-destination dist "$stage" > /dev/null
