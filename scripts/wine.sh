#!/usr/bin/env bash
# wine.sh COMMAND...
# Runs a command with a Wine of its own, in which the programs of build/windows find their libraries and reach
# Linux's tools. Its temporary folder, and so every test's home, has a name that is not ASCII.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d --tmpdir keyscope-wine.XXXXXX)
export WINEPREFIX=$scratch/prefix WINEDEBUG=${WINEDEBUG:--all} WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
export LC_ALL=C.UTF-8
trap 'wineserver --kill; wineserver --wait; rm -rf "$scratch"' EXIT

mkdir "$scratch/"{prefix,tools,fonts,用户é}
# What Keyscope itself starts in the tests: ssh, password commands and decoders.
if [[ -e "$root/build/windows/bin/on-linux.exe" ]]; then
    for tool in ssh sh cat echo tr true false sleep yes head wc; do
        cp "$root/build/windows/bin/on-linux.exe" "$scratch/tools/$tool.exe"
    done
fi
compiler_file() { x86_64-w64-mingw32-g++-posix -print-file-name="$1"; }
export WINEPATH="Z:$scratch/tools;Z:$root/build/windows-libraries/bin"
for library in libstdc++-6.dll libwinpthread-1.dll; do
    WINEPATH+=";Z:$(dirname "$(realpath "$(compiler_file $library)")")"
done

# Only these fonts. Wine would also offer those without outlines, such as Noto Color Emoji, and Qt crashes on them.
find /usr/share/fonts \( -name 'Inter-*' -o -name 'Hack-*' -o -name 'wqy-microhei*' \) -exec cp -t "$scratch/fonts" {} +
export FONTCONFIG_FILE=$scratch/fonts.conf
echo "<fontconfig><dir>$scratch/fonts</dir><cachedir>$scratch/font-cache</cachedir></fontconfig>" >"$FONTCONFIG_FILE"

DISPLAY='' wineboot --init >/dev/null 2>&1
set_variable() { wine reg add 'HKCU\Environment' /f /v "$1" /d "$2" >/dev/null; }
set_variable TEMP "Z:$scratch/用户é"
set_variable TMP "Z:$scratch/用户é"
set_variable QT_QPA_FONTDIR "Z:$scratch/fonts" # for Qt without a display
set_variable QT_FORCE_STDERR_LOGGING 1 # or Qt Test writes to a debugger
wine reg add 'HKCU\Software\Wine\WineDbg' /f /v ShowCrashDialog /t REG_DWORD /d 0 >/dev/null

# Wine starts again, because it would go on without a display.
wineserver --kill
wineserver --wait
g++ -shared -fPIC -o "$scratch/socket-errors.so" "$root/tests/wine/socket_errors.cpp"
LD_PRELOAD=$scratch/socket-errors.so wineserver --persistent
# The first program starts Wine's services, which keep its output open for good.
wine winecfg -v win10 </dev/null >/dev/null 2>&1

# With random addresses, Linux now and then puts a program's heap where Wine needs room, and it does not start.
setarch --addr-no-randomize "$root/tests/wine/bridge.py" "$@"
