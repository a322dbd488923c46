#!/usr/bin/env bash
# Runs each fuzz target, or those that are named, for a number of seconds under ASan and UBSan.
# A finding is left in build/fuzz/findings. Once it is fixed, it belongs in tests/fixtures/fuzz/TARGET.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

readonly seconds=${1:-180}
declare -a targets=("${@:2}")
((${#targets[@]} > 0)) || mapfile -t targets < <(ls tests/fixtures/fuzz)

cmake --preset fuzz --log-level=WARNING >/dev/null
cmake --build --preset fuzz
mkdir -p build/fuzz/findings

# fuzz SECONDS TARGET
fuzz() {
    local -r log="build/fuzz/$2.log"
    mkdir -p "build/fuzz/corpus/$2"
    if KEYSCOPE_FUZZ_TARGET=$2 build/fuzz/bin/keyscope-fuzz "build/fuzz/corpus/$2" "tests/fixtures/fuzz/$2" \
        -max_total_time="$1" -max_len=4096 -timeout=10 -rss_limit_mb=2048 -artifact_prefix="build/fuzz/findings/$2-" \
        >"$log" 2>&1; then
        echo "$2: $(tail -n 1 "$log")"
    else
        echo "$2: a finding; see $log"
        return 1
    fi
}
export -f fuzz
printf '%s\n' "${targets[@]}" | xargs -P "$(nproc)" -n 1 bash -c 'fuzz "$@"' fuzz "$seconds"
