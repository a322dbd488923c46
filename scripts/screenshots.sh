#!/usr/bin/env bash
# Pictures every screen into build/screenshots, and copies those that the manual shows into docs/images.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

mkdir -p build/screenshots
KEYSCOPE_SCREENSHOTS=$PWD/build/screenshots QT_QPA_PLATFORM=offscreen build/release/bin/ui-tests ScreensTest
for picture in docs/images/*.png; do
    cp "build/screenshots/$(basename "$picture")" "$picture"
done
