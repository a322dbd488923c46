#!/usr/bin/env bash
# Makes resources/icons from resources/drawings. The results are kept in git, so that neither the program nor
# its build needs anything that reads SVG.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../resources"
rm -rf icons
mkdir icons
for drawing in drawings/*.svg; do
    # The program scales them down, and the usual sizes divide this one.
    rsvg-convert --width 192 --height 192 --output "icons/$(basename "$drawing" .svg).png" "$drawing"
done
convert icons/keyscope.png -background none -strip -define icon:auto-resize=16,24,32,48,64,128 icons/keyscope.ico
