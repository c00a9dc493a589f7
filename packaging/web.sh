#!/usr/bin/env bash
# Writes dist/web, the playground, from the package that npm.sh has written.
set -euo pipefail
source packaging/common.sh

scripts/node-tools
package=$stage/node_modules/cardo
site=$stage/web
mkdir -p "$package"
tar --extract --file "dist/cardo-$version.tgz" --directory "$package" --strip-components=1

# Without apps/web/tsconfig.json, which would point "cardo" at the package's source.
NODE_PATH=$stage/node_modules npx esbuild page=apps/web/src/main.ts worker=apps/web/src/worker/main.ts \
  style=apps/web/style.css --outdir="$site" --bundle --minify --format=esm --target=es2022 \
  --tsconfig-raw='{}' --log-level=warning
cp apps/web/{index.html,icon.svg} "$package/dist/cardo.wasm" "$site"

mkdir "$site/licences"
install -m 644 "$package"/licences/* "$site/licences"
install -m 644 node_modules/three/LICENSE "$site/licences/three.txt"
for licence in "$site"/licences/*.txt; do
  echo "<li><a href=\"licences/${licence##*/}\">$(basename "$licence" .txt)</a></li>"
done > "$stage/list"
sed "/<ul>/r $stage/list" apps/web/licences.html > "$site/licences.html"

rm -rf dist/web
cp -r "$site" dist/web
