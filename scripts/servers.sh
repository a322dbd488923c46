# shellcheck shell=bash
# The servers that tests start besides Debian's own, from conda-forge, and the clients that they run, from npm.

# Each is a folder's name and the package that goes into it.
test_servers=(redis-6.2:redis-server=6.2 redis-7.4:redis-server=7.4 redis-8.8:redis-server=8.8.0
    valkey-9.1:valkey-server=9.1.0 kvrocks:kvrocks=2.14.0)

# Those that take the place of Debian's server: in all feature tests, or in the core of them.
# shellcheck disable=SC2034 # read by the scripts that source this
feature_servers=(redis-8.8 valkey-9.1) core_servers=(redis-6.2 redis-7.4)

# install_servers FOLDER
# A server that cannot be had is left out. Its tests then say so.
install_servers() {
    local server name package
    for server in "${test_servers[@]}"; do
        name=${server%%:*}
        package=${server#*:}
        [[ ! -x "$1/$name/bin/${package%%=*}" ]] || continue
        if ! command -v micromamba >/dev/null; then
            echo "There is no micromamba to install $name, so its tests are skipped." >&2
            continue
        fi
        echo "Installing: $name"
        rm -rf "${1:?}/$name"
        micromamba create --yes --quiet --prefix "$1/$name" --override-channels --channel conda-forge "$package" ||
            echo "$name could not be installed, so its tests are skipped." >&2
    done
}

# install_newest FOLDER PACKAGE
# To move on to a later version, delete the folder.
install_newest() {
    [[ ! -d "$1/conda-meta" ]] || return 0
    if ! command -v micromamba >/dev/null; then
        echo "$2 comes from conda-forge, and there is no micromamba to install it." >&2
        return 1
    fi
    echo "Installing: $2"
    micromamba create --yes --quiet --prefix "$1" --override-channels --channel conda-forge "$2"
}

# install_node_clients SOURCE_FOLDER FOLDER
# The client libraries that a test runs against `serve`, as the lock file pins them. They need Node.js 20, and
# Debian 12 has 18, so Node.js is used where it is found and not installed.
install_node_clients() {
    if ! command -v npm >/dev/null || ! node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)'; then
        echo "There is no npm with Node.js 20, so the tests of node-redis, ioredis and BullMQ are skipped." >&2
        return
    fi
    if [[ -d "$2/node_modules" ]] && cmp --quiet "$1/package-lock.json" "$2/package-lock.json"; then
        return
    fi
    echo "Installing: node-redis, ioredis, BullMQ"
    mkdir -p "$2"
    cp "$1/package.json" "$1/package-lock.json" "$2"
    if ! (cd "$2" && npm ci --omit=optional --ignore-scripts --no-audit --no-fund --loglevel=error); then
        rm -rf "${2:?}/node_modules"
        echo "The packages from npm could not be installed, so their tests are skipped." >&2
    fi
}
