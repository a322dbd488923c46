# shellcheck shell=bash
# The servers that tests start besides Debian's own, and their installation from conda-forge.

# Each is a folder's name and the package that goes into it.
test_servers=(redis-6.2:redis-server=6.2 redis-7.4:redis-server=7.4 redis-8.8:redis-server=8.8.0
    valkey-9.1:valkey-server=9.1.0)

# install_servers FOLDER
# A server that cannot be had is left out. Its tests then say so.
install_servers() {
    local server name
    for server in "${test_servers[@]}"; do
        name=${server%%:*}
        [[ ! -x "$1/$name/bin/${name%%-*}-server" ]] || continue
        if ! command -v micromamba >/dev/null; then
            echo "There is no micromamba to install $name, so its tests are skipped." >&2
            continue
        fi
        echo "Installing: $name"
        rm -rf "${1:?}/$name"
        micromamba create --yes --quiet --prefix "$1/$name" --override-channels --channel conda-forge "${server#*:}" ||
            echo "$name could not be installed, so its tests are skipped." >&2
    done
}
