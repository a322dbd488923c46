#!/usr/bin/env bash
# Checks the format of all code and runs clang-tidy on it, or on the given source files only.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

list() { git ls-files --cached --others --exclude-standard -- "$@"; }

shellcheck --external-sources run .ci/run scripts/*.sh
list '*.cpp' '*.h' | xargs clang-format-22 --dry-run --Werror

# clang-tidy needs each file as a unit of its own, and cannot read GCC's precompiled headers.
cmake -S . -B build/lint -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON -DCMAKE_GLOBAL_AUTOGEN_TARGET=ON \
    -DCMAKE_OPTIMIZE_DEPENDENCIES=ON -DCMAKE_AUTOGEN_ORIGIN_DEPENDS=OFF >/dev/null
cmake --build build/lint --target autogen >/dev/null

if (($# > 0)); then printf '%s\n' "$@"; else list '*.cpp'; fi |
    xargs -P "$(nproc)" -n 4 clang-tidy-22 -p build/lint --quiet --extra-arg=-Wno-unknown-warning-option
echo "Format and clang-tidy: clean."
