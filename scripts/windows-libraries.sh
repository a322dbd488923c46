#!/usr/bin/env bash
# Builds Keyscope's libraries for Windows from Debian's source packages, into build/windows-libraries.
# Each is built once. To build one again, delete its file in the folder done/ there.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
prefix=$root/build/windows-libraries
work=$prefix/work

# apt-get, with the system's archives as sources of source code. It needs no root, and changes no setting.
apt_sources() {
    apt-get -qq -o Dir::Etc::SourceList="$work/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null \
        -o Dir::State::Lists="$work/apt/lists" -o Dir::Cache="$work/apt/cache" -o APT::Sandbox::User="$(id -un)" "$@"
}

list_sources() {
    mkdir -p "$work/apt/lists/partial" "$work/apt/cache/archives/partial"
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' 'Component: main' \
        'Codename: bookworm' | sort -u >"$work/apt/sources.list"
    if [[ ! -s "$work/apt/sources.list" ]]; then
        echo "apt knows no archive of Debian 12. Run apt-get update first." >&2
        return 1
    fi
    apt_sources update
}

# fetch PACKAGE
# Unpacks the source with Debian's patches, security fixes among them, and keeps its notice.
fetch() {
    [[ -s "$work/apt/sources.list" ]] || list_sources
    if [[ ! -d "$work/$1" ]]; then
        (cd "$work" && apt_sources source --download-only "$1" && dpkg-source --no-check -x "$1"_*.dsc "$1")
    fi
    cp "$work/$1/debian/copyright" "$prefix/licences/$1.txt"
}

# cross NAME SOURCE_FOLDER [CMAKE_ARGS]
cross() {
    cmake -S "$2" -B "$work/$1-build" -G Ninja --toolchain "$root/cmake/MinGW.cmake" --install-prefix "$prefix" \
        -DCMAKE_BUILD_TYPE=Release -DCMAKE_{C,CXX}_FLAGS_RELEASE='-O2 -DNDEBUG' -DBUILD_SHARED_LIBS=OFF "${@:3}"
    cmake --build "$work/$1-build" --parallel "$(nproc)"
    cmake --install "$work/$1-build"
}

# Those that have no CMake build of their own.
build_plain() {
    fetch lua5.1
    fetch lua-cjson
    fetch minizip
    fetch sqlite3
    (mkdir -p "$work/sqlite3/joined" && cd "$work/sqlite3/joined" && ../configure --disable-tcl && make sqlite3.c)
    # Debian's changes to liblzf only replace its build, so the authors' archive is enough.
    (cd "$work" && apt_sources source --download-only --tar-only liblzf) || true
    mkdir -p "$work/liblzf"
    tar -xf "$work"/liblzf_*.orig.tar.gz -C "$work/liblzf" --strip-components=1
    cp "$work/liblzf/LICENSE" "$prefix/licences/liblzf.txt"
    cross plain "$root/packaging/windows/libraries" -DSOURCES="$work"
}

# Debian's own headers serve for these. They are copied, because the folder that they are in has Linux's too.
build_headers() {
    cp -r /usr/include/{qcoro6,CLI,rapidjson,msgpack,msgpack.hpp} "$prefix/include"
    cp /usr/x86_64-w64-mingw32/lib/zlib1.dll "$prefix/bin"
}

build_qt() {
    fetch qt6-base
    # Debian leaves out the headers for tablets. Keyscope has no use for the other parts that are turned off.
    cross qt "$work/qt6-base" -DBUILD_SHARED_LIBS=ON -DINPUT_opengl=no -DFEATURE_optimize_size=ON \
        -DCMAKE_{C,CXX}_FLAGS_RELEASE='-Os -DNDEBUG' -DFEATURE_system_sqlite=ON -DFEATURE_schannel=ON \
        -DFEATURE_{tabletevent,direct2d1_1,dbus,printsupport,xml,concurrent,pkg_config,zstd,brotli,sql_odbc,vulkan}=OFF
}

build_zstd() {
    fetch libzstd
    cross zstd "$work/libzstd/build/cmake" -DZSTD_BUILD_{PROGRAMS,SHARED}=OFF -DZSTD_{LEGACY,MULTITHREAD}_SUPPORT=OFF
}

build_lz4() {
    fetch lz4
    cross lz4 "$work/lz4/build/cmake" -DLZ4_BUILD_{CLI,LEGACY_LZ4C}=OFF
}

build_snappy() {
    fetch snappy
    # Debian's patch insists on both kinds of library.
    cross snappy "$work/snappy" -DSNAPPY_BUILD_{TESTS,BENCHMARKS}=OFF -DBUILD_SHARED_LIBS=ON
    rm "$prefix/bin/libsnappy.dll" "$prefix/lib/libsnappy.dll.a"
}

build_brotli() {
    fetch brotli
    cross brotli "$work/brotli" -DBROTLI_DISABLE_TESTS=ON
}

build_yaml() {
    fetch yaml-cpp
    cross yaml "$work/yaml-cpp" -DYAML_CPP_BUILD_{TESTS,TOOLS,CONTRIB}=OFF
}

build_protobuf() {
    fetch protobuf
    cross protobuf "$work/protobuf" -Dprotobuf_{BUILD_TESTS,BUILD_PROTOC_BINARIES,WITH_ZLIB}=OFF
}

mkdir -p "$work" "$prefix/done" "$prefix/licences"
for library in plain qt headers zstd lz4 snappy brotli yaml protobuf; do
    [[ ! -e "$prefix/done/$library" ]] || continue
    echo "Building for Windows: $library"
    # In the background, because a condition would turn off set -e inside the function.
    "build_$library" >"$work/$library.log" 2>&1 &
    if ! wait $!; then
        tail -n 30 "$work/$library.log" >&2
        echo "$library could not be built. All of its output is in $work/$library.log." >&2
        exit 1
    fi
    touch "$prefix/done/$library"
done
rm -r "$work"
