#!/usr/bin/env bash
# Writes the wheels for Linux and Windows to dist/.
set -euo pipefail
source packaging/common.sh

scripts/packages python
glibc=$(getconf GNU_LIBC_VERSION | tr -dc '0-9.' | tr . _)
for pair in "linux:manylinux_${glibc}_x86_64" windows:win_amd64; do
  build_library "${pair%:*}"
  CARDO_PYTHON_FILES=$stage CARDO_PYTHON_PLATFORM=${pair#*:} /usr/bin/python3 -B -m pip wheel --quiet --no-index \
    --no-build-isolation --no-deps --no-cache-dir --wheel-dir dist .
done
