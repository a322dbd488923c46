# shellcheck shell=bash disable=SC2034
# The Debian packages that each job needs, and their installation.

build_packages=(g++ cmake ninja-build ccache mold pkg-config qt6-base-dev qt6-qpa-plugins libgl-dev
    qcoro-qt6-dev libcli11-dev qtkeychain-qt6-dev libsecret-1-0 ca-certificates openssh-client
    liblua5.1-0-dev lua-cjson-dev liblzf-dev zlib1g-dev libzstd-dev liblz4-dev libsnappy-dev libbrotli-dev
    libmsgpack-cxx-dev rapidjson-dev libyaml-cpp-dev libminizip-dev qt6-l10n-tools qt6-translations-l10n
    libprotobuf-dev libprotoc-dev libqt6sql6-sqlite fonts-inter fonts-hack fonts-wqy-microhei fonts-noto-color-emoji)
# Sentinel is a mode of redis-server's program.
test_packages=(redis-server python3 python3-redis openssh-server libnss-wrapper openssl dbus-daemon dbus-bin gnome-keyring
    bsdutils nutcracker microsocks tinyproxy-bin)
package_packages=(dpkg-dev file)
bench_packages=(xvfb xauth libhiredis-dev)
# Version 22 comes from bookworm-security, which an installed Debian has among its sources.
lint_packages=(git clang-format-22 clang-tidy-22 shellcheck libhiredis-dev g++-mingw-w64-x86-64-posix)
fuzz_packages=(clang-22 libclang-rt-22-dev llvm-22)
newest_packages=(clang-22)
windows_packages=(g++-mingw-w64-x86-64-posix libz-mingw-w64-dev qt6-base-dev-tools dpkg-dev make patch tcl nsis)
wine_packages=(wine wine64 xvfb xauth xdotool imagemagick)
icon_packages=(librsvg2-bin imagemagick)

# The packages that bring a system service, and its name. The tests start their own copies.
declare -A package_services=([redis-server]=redis-server [openssh-server]=ssh [nutcracker]=nutcracker)

# install_missing PACKAGE...
install_missing() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. docs/installing.md lists what the build needs." >&2
        return
    fi
    local package
    local -a missing=() as_root=()
    for package in "$@"; do
        [[ "$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null)" == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    echo "Installing: ${missing[*]}"
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq
    local -a services=()
    for package in "${missing[@]}"; do
        [[ -z "${package_services[$package]:-}" ]] || services+=("${package_services[$package]}")
    done
    "${as_root[@]}" "$(dirname "${BASH_SOURCE[0]}")/install-quietly.sh" "${services[*]}" "${missing[@]}"
}
