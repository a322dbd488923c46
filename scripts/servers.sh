# shellcheck shell=bash
# The servers that tests start besides Debian's own, and their installation from conda-forge.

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
