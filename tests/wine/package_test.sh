#!/usr/bin/env bash
# Installs the Windows package under Wine, uses both programs on a real server, and uninstalls it.
# It needs a display and scripts/wine.sh. Pictures of the window go into build/windows/screenshots.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
unset WINEPATH # the package must bring all that it needs
work=$(mktemp -d)
pictures=build/windows/screenshots
installed="$WINEPREFIX/drive_c/Program Files/键 Keyscope"
uninstall_key='HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall\Keyscope'
export KEYSCOPE_HOME='C:\users\Public\主目录 é'

fail() {
    echo "FAIL: $1" >&2
    exit 1
}
same() { [[ "$1" == "$2" ]] || fail "expected \"$2\", and got \"$1\""; }
eventually() {
    for _ in {1..600}; do
        ! "$@" >/dev/null 2>&1 || return 0
        sleep 0.1
    done
    fail "$*"
}
cli() { wine "$installed/keyscope-cli.exe" "$@"; }
redis() { redis-cli -p "$port" "$@"; }

port=$(python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])')
redis-server --port "$port" --bind 127.0.0.1 --dir "$work" --save '' --enable-debug-command yes >/dev/null &
server=$!
trap 'kill $server; rm -rf "$work"' EXIT
eventually redis PING
redis MSET 订单:1 一 订单:2 二 用户:1 ann ab:1 other >/dev/null
redis HSET 订单:3 商品 茶 数量 2 >/dev/null
digest=$(redis DEBUG DIGEST)
url=redis://127.0.0.1:$port

# The installer takes its folder without quotes.
wine build/keyscope-*-win64.exe /S '/D=C:\Program' 'Files\键' Keyscope
wine reg query "$uninstall_key" >/dev/null || fail "Windows does not list the program"
[[ -n "$(find "$WINEPREFIX/drive_c" -name Keyscope.lnk)" ]] || fail "the Start menu has no entry"
(cd "$work" && cmake -E tar xf "$OLDPWD"/build/keyscope-*-win64.zip)
files_in() { find "$1" -type f ! -name Uninstall.exe -printf '%P %s\n' | sort; }
diff <(files_in "$work"/keyscope-*-win64) <(files_in "$installed") || fail "the ZIP has other files"

same "$(cli scan "$url" --prefix 订单: | sort | xargs)" "订单:1 订单:2 订单:3"
cli export "$url" 'C:\users\Public\导出.jsonl' --match '订单:*'
cli import 'C:\users\Public\导出.jsonl' embedded
same "$(cli show embedded --key 订单:2)" 二
id=$(cli delete "$url" --match '订单:*' --yes --json | sed -n 's/.*"trash_id":"\([^"]*\)".*/\1/p' | tail -n 1)
same "$(redis DBSIZE)" 2
cli trash restore "$id"
same "$(redis DEBUG DIGEST)" "$digest"

mkdir -p "$pictures"
is_still() { cmp <(import -window root ppm:-) <(sleep 0.5 && import -window root ppm:-); }
# Clicks the third folder, opens it, and goes to its last key.
open_hash() {
    xdotool search --onlyvisible --class keyscope.exe mousemove --window %1 330 260 click 1 key Right End &&
        is_still && [[ "$(redis INFO commandstats)" == *cmdstat_h@(scan|getall)* ]]
}
has_ended() { ! kill -0 "$1"; }
for look in en:1 zh_CN:0; do
    wine reg add 'HKCU\Software\Microsoft\Windows\CurrentVersion\Themes\Personalize' /f \
        /v AppsUseLightTheme /t REG_DWORD /d "${look#*:}" >/dev/null
    redis CONFIG RESETSTAT >/dev/null
    KEYSCOPE_LANGUAGE=${look%:*} wine "$installed/keyscope.exe" "$url" &
    window=$!
    eventually open_hash
    import -window root "$pictures/${look%:*}.png"
    # With _?= the uninstaller runs where it is, so that its exit code is seen.
    ! wine "$installed/Uninstall.exe" /S '_?=C:\Program' 'Files\键' Keyscope || fail "a running program was uninstalled"
    diff <(files_in "$work"/keyscope-*-win64) <(files_in "$installed") || fail "a running program has lost files"
    xdotool key ctrl+q
    eventually has_ended "$window"
    wait "$window" || fail "the window did not end well"
done

wine "$installed/Uninstall.exe" /S
eventually test ! -e "$installed"
is_unlisted() { ! wine reg query "$uninstall_key"; }
eventually is_unlisted
[[ -d "$WINEPREFIX/drive_c/users/Public/主目录 é/trash" ]] || fail "the user's data is gone"
echo "The package installs, works and uninstalls under Wine."
