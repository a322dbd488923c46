#!/usr/bin/env bash
# Runs every command of docs/tour.md and docs/tasks, and checks what those pages promise.
#
#     manual_test.sh FOLDER_OF_THE_PROGRAMS
#
# Each line of an "sh" block is a command, and each line of a "redis" block goes to the embedded keyspace. A line of a
# "text" block must be in the output of the command before it, apart from its numbers.
#
# A page NAME.md has up to three functions here: before_NAME sets the scene, after_NAME checks the end, and step_NAME
# is called after each command.
# shellcheck disable=SC2317 # those are called by their names
set -euo pipefail
docs=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../docs" && pwd)
PATH=$(cd "${1:?Which folder has keyscope-cli?}" && pwd):$PATH
unset KEYSCOPE_LANGUAGE KEYSCOPE_SERVE_PASSWORD REDISCLI_AUTH
export LC_ALL=C.UTF-8

work=$(mktemp -d)
output=$work/output
trash_id='[0-9]{8}-[0-9]{6}-[0-9a-f]{6}'
page='' port='' server='' background='' id='' position='' digest=''

finish() {
    local pid
    for pid in $background $server; do
        kill "$pid" 2>/dev/null || true
    done
    wait
    rm -rf "$work"
}
trap finish EXIT

fail() {
    echo "FAILED ${page}: $*" >&2
    tail -n 20 "$output" >&2 || true
    exit 1
}

# wait_for COMMAND...
wait_for() {
    local -i deadline=$((SECONDS + 60))
    until "$@"; do
        ((SECONDS < deadline)) || fail "waited in vain for: $*"
        sleep 0.02
    done
}

# expect WHAT WANTED FOUND
expect() {
    [[ "$3" == "$2" ]] || fail "$1: expected $2, found $3"
}

printed() {
    grep -qF -- "$1" "$output"
}

expect_printed() {
    printed "$1" || fail "the output lacks: $1"
}

server_is_ready() {
    grep -q 'Ready to accept connections' "$work/server.log"
}

server_has_settled() {
    server_is_ready || ! kill -0 "$server" 2>/dev/null
}

# A server ends at once if its port is taken, and nothing is sent to a port before the log says that it is ours.
start_server() {
    mkdir "$work/server"
    for _ in {1..20}; do
        port=$((20000 + RANDOM % 10000))
        : >"$work/server.log"
        redis-server --bind 127.0.0.1 --port "$port" --dir "$work/server" --save '' --appendonly yes --appendfsync no \
            --enable-debug-command local >>"$work/server.log" &
        server=$!
        wait_for server_has_settled
        server_is_ready && return
    done
    fail "redis-server did not start: $(tail -n 3 "$work/server.log")"
}

stop_background() {
    kill "$background"
    wait "$background" || fail "it did not end cleanly"
    background=''
}

redis() {
    redis-cli -e -h 127.0.0.1 -p "$port" "$@"
}

# count GLOB
count() {
    redis EVAL "return #redis.call('KEYS', ARGV[1])" 0 "$1"
}

# count_embedded GLOB
count_embedded() {
    keyscope-cli scan embedded --match "$1" | wc -l
}

# Sends the commands on standard input to the embedded keyspace.
to_embedded() {
    : >"$output"
    keyscope-cli serve --port 0 --json >>"$output" &
    background=$!
    wait_for printed '"port"'
    redis-cli --no-raw -h 127.0.0.1 -p "$(grep -oP '"port":\K[0-9]+' "$output")" >"$work/replies"
    stop_background
    ! grep -F '(error)' "$work/replies" || fail "the embedded keyspace refused a command"
}

fill_server() {
    redis FLUSHALL
    redis EVAL "for i = 1, 200 do redis.call('SET', 'cache:old:' .. i, string.rep('x', 100)) end
                for i = 1, 1000 do redis.call('SET', 'session:' .. i, i) end
                for i = 1, 200 do redis.call('HSET', 'search:index', i, string.rep('x', 1000)) end" 0
    digest=$(redis DEBUG DIGEST)
} >/dev/null

# Only the window can load the sample shop, so these stand for the keys of it that the tour names.
before_tour() {
    to_embedded <<'END'
HSET user:7:profile email customer7@example.com
EVAL "for i = 1000, 1119 do redis.call('HSET', 'product:sku-' .. i, 'stock', i) end" 0
EVAL "for i = 1, 12000 do redis.call('HSET', 'search:index', 'term-' .. i, i) end" 0
END
}

step_tour() {
    case "$1" in
    SET*) expect greeting 1 "$(count_embedded greeting)" ;;
    *' scan '*) expect_printed user:7:profile ;;
    *' show '*) expect_printed customer7@example.com ;;
    *' analyze '*) expect_printed 'The largest is the hash search:index' ;;
    *' delete '*--yes) expect products 0 "$(count_embedded 'product:*')" ;;
    *' delete '*) expect products 120 "$(count_embedded 'product:*')" ;;
    esac
}

after_tour() {
    expect products 120 "$(count_embedded 'product:*')"
}

before_find_memory() {
    redis SAVE >/dev/null
    cp "$work/server/dump.rdb" .
}

step_find_memory() {
    case "$1" in
    *--save*) expect_printed 'session:* without a TTL' ;;
    *' expire '*--yes) redis SET cache:old:new 1 >/dev/null ;;
    *' expire '*) expect TTL -1 "$(redis TTL session:1)" ;;
    *--compare*) expect_printed '+1 in keys' ;;
    *dump.rdb) expect_printed search:index ;;
    esac
}

after_find_memory() {
    local -i ttl
    ttl=$(redis TTL session:1)
    ((ttl > 7000 && ttl <= 7800)) || fail "a session has a TTL of $ttl"
    expect 'keys that expire' expires=1000 "$(redis INFO keyspace | grep -o 'expires=[0-9]*')"
    grep -qF search:index report.html || fail "the report lacks the biggest key"
}

before_delete_on_production() {
    redis MSET cache:old:keep 1 cache:older 1 >/dev/null
    cat >marked.json <<END
{"format": "keyscope-connections", "version": 1, "connections": [{
    "id": "d850a083-5a48-4acf-8e75-c83aa2953ed5", "name": "shop", "url": "redis://127.0.0.1:$port",
    "server": {"production": true, "protected": ["*:keep"]}}]}
END
    keyscope-cli connections import marked.json >"$output"
    ! keyscope-cli delete "redis://127.0.0.1:$port" --prefix cache:old: --yes &>"$output" || fail "it needed no --unlock"
    expect_printed --unlock
}

step_delete_on_production() {
    case "$1" in
    *--trial*) expect 'keys after the trial' 199 "$(count 'cache:old:*')" ;;
    *' delete '*) expect 'keys after the preview' 201 "$(count 'cache:old:*')" ;;
    esac
}

after_delete_on_production() {
    expect 'what is left of the folder' cache:old:keep "$(redis KEYS 'cache:old:*')"
    expect 'all keys' 1003 "$(redis DBSIZE)"
    keyscope-cli trash restore "$id" --unlock &>"$output" || fail "the undo failed"
    expect 'keys after an undo' 201 "$(count 'cache:old:*')"
}

before_undo() {
    redis EXPIREAT session:1 4102444800 >/dev/null
    digest=$(redis DEBUG DIGEST)
    keyscope-cli delete "redis://127.0.0.1:$port" --prefix session: --yes &>"$output"
    expect sessions 0 "$(count 'session:*')"
}

after_undo() {
    expect digest "$digest" "$(redis DEBUG DIGEST)"
    expect expiry 4102444800 "$(redis EXPIRETIME session:1)"
}

has_a_sample() {
    [[ "$(keyscope-cli history "redis://127.0.0.1:$port" --json 2>/dev/null)" == *'"keys":1201'* ]]
}

step_what_happened() {
    [[ "$1" == *' record '* ]] || return 0
    wait_for has_a_sample
    redis FLUSHALL >/dev/null
    wait_for printed key_loss
    stop_background
}

after_what_happened() {
    grep -q used_memory night.csv || fail "night.csv has no figures"
}

before_recover_from_flushall() {
    redis -n 3 SET elsewhere 1 >/dev/null
    digest=$(redis DEBUG DIGEST)
    redis FLUSHALL >/dev/null
}

step_recover_from_flushall() {
    [[ "$1" != *--preview ]] || expect 'keys after the preview' 0 "$(redis DBSIZE)"
}

after_recover_from_flushall() {
    expect digest "$digest" "$(redis DEBUG DIGEST)"
}

# hook KIND [ARGUMENT]
hook() {
    local name=$1_${page//-/_}
    if declare -F "$name" >/dev/null; then
        "$name" "${@:2}"
    fi
}

# Runs a line as the page has it, but with this test's server, ids and positions, and a shorter trial.
run_command() {
    local line=$1
    case "$line" in
    'keyscope-cli '* | 'cp '*) ;;
    'redis-cli -u redis://db.internal '*) line=${line/redis-cli/redis-cli -e} ;;
    *) fail "this test does not know how to run: $line" ;;
    esac
    [[ "${line//redis:\/\/db.internal/}" != *://* ]] || fail "the only server is redis://db.internal: $line"
    line=${line//db.internal/127.0.0.1:$port}
    line=${line//\/var\/lib\/redis/${work@Q}/server}
    line=${line// ID/ $id}
    line=${line//POSITION/$position}
    line=${line//--observe 60s/--observe 100ms}

    : >"$output"
    if [[ "$line" == 'keyscope-cli record '* ]]; then
        bash -c "exec $line" </dev/null &>>"$output" &
        background=$!
        return
    fi
    bash -o pipefail -c "$line" </dev/null &>>"$output" || fail "$1"
    id=$(grep -m 1 -oE "$trash_id" "$output" || echo "$id")
    position=$(grep -oP 'position \K[0-9]+' "$output" | tail -n 1 || echo "$position")
}

without_numbers() {
    sed -E "s/$trash_id/ID/g; s/[0-9]+([,.][0-9]+)*( [KMG]?B\b)?/N/g; s/[[:space:]]+/ /g"
}

run_page() {
    local line block=''
    local -a lines
    local -i commands=0
    page=$(basename "$1" .md) id='' position=''
    declare -F "after_${page//-/_}" >/dev/null || fail "no function checks the outcome of this page"
    mkdir "$work/$page"
    cd "$work/$page"
    export KEYSCOPE_HOME=$PWD/home
    fill_server
    hook before

    mapfile -t lines <"$1"
    for line in "${lines[@]}"; do
        case "$block:$line" in
        ':```sh' | ':```redis' | ':```text') block=${line#'```'} ;;
        :*'```'* | ':    '*) fail "a block must be sh, redis or text, and not indented: $line" ;;
        :*) ;;
        *':```') block='' ;;
        text:*)
            grep -qxF -- "$(without_numbers <<<"$line")" <(without_numbers <"$output") || fail "it did not print: $line"
            ;;
        *)
            echo "$page: $line"
            if [[ "$block" == sh ]]; then run_command "$line"; else to_embedded <<<"$line"; fi
            hook step "$line"
            commands+=1
            ;;
        esac
    done
    ((commands > 0)) || fail "the page has no command"
    hook after
}

start_server
for file in "$docs/tour.md" "$docs"/tasks/*.md; do
    run_page "$file"
done
