#!/usr/bin/env bash
# Checks the format of all code, and runs clang-tidy on it or on the build targets that match a pattern.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

list() { git ls-files --cached --others --exclude-standard -- "$@"; }

shellcheck --external-sources run .ci/run scripts/*.sh tests/*/*.sh
list '*.cpp' '*.h' | xargs clang-format-22 --dry-run --Werror
if ! diff <(basename -s .svg resources/drawings/*.svg) <(basename -s .png resources/icons/*.png); then
    echo "The icons do not match the drawings. Run ./run icons." >&2
    exit 1
fi

# The release build's unity files, which save most of the time, but without GCC's precompiled headers,
# which clang-tidy cannot read. Nothing is built, so empty files stand in for the output of moc.
cmake --preset release -B build/lint --log-level=WARNING -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON >/dev/null
mkdir -p build/lint/moc
for source in $(list 'tests/*_test.cpp'); do
    touch "build/lint/moc/$(basename "$source" .cpp).moc"
done

sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/lint/compile_commands.json |
    grep -v -e _autogen/ -e /qrc_ -e '_common.dir/' | { grep -E "${1:-.}" || true; } |
    xargs -r -d '\n' -P "$(nproc)" -n 1 clang-tidy-22 -p build/lint --quiet --config-file=.clang-tidy \
        --extra-arg=-Wno-unknown-warning-option --extra-arg="-I$PWD/build/lint/moc"

# The code for Windows alone. Debian's Qt headers serve, so this needs none of the slow libraries for Windows.
qt=$(pkg-config --variable=includedir Qt6Core)
flags=(-std=c++20 -Wall -Wextra -Werror -Wno-missing-field-initializers -DNOMINMAX -DQT_NO_CAST_FROM_BYTEARRAY
    -DKEYSCOPE_BIN='""' -I. -isystem "$qt" "-isystem$qt/Qt"{Core,Gui,Network,Widgets} -isystem/usr/include/qcoro6{,/qcoro,/QCoro})
library=$(dirname "$(x86_64-w64-mingw32-g++-posix -print-libgcc-file-name)")/include/c++
for source in $(list '*_windows.cpp' ui/desktop/desktop_tray.cpp | grep -E "${1:-.}"); do
    x86_64-w64-mingw32-g++-posix -fsyntax-only "${flags[@]}" "$source" &
    clang-tidy-22 --quiet "$source" -- --target=x86_64-w64-mingw32 "${flags[@]}" -isystem"$library"{,/x86_64-w64-mingw32}
    wait $!
done
echo "Format and clang-tidy: clean."
