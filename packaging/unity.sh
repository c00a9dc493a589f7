#!/usr/bin/env bash
# Writes dist/cardo-unity-VERSION.tgz.
set -euo pipefail
source packaging/common.sh

package=$stage/package
cp -r integrations/unity "$package"
cp -r packaging/unity/. "$package"
cp LICENSE "$package/LICENSE.md"
mkdir "$stage/notices"
for platform in Linux Windows; do
  build_library "${platform,}"
  mkdir -p "$package/Plugins/$platform"
  cp "$stage"/lib/* "$package/Plugins/$platform"
  cp "$stage"/licences/* "$stage/notices"
done
for licence in "$stage"/notices/*; do
  printf '# %s\n\n%s\n\n' "$(basename "$licence" .txt)" "$(sed 's/^/    /' "$licence")"
done > "$package/Third Party Notices.md"

tar --create --gzip --file="dist/cardo-unity-$version.tgz" --owner=0 --group=0 --directory="$stage" package
