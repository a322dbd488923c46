#!/usr/bin/env bash
# Has the real runtimes write the samples in tests/fixtures/values again.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
source scripts/packages.sh
install_missing default-jdk-headless ruby ruby-activesupport php-cli php-igbinary python3-bson protobuf-compiler \
    libprotobuf-dev

cd tests/fixtures/values
java -Dfile.encoding=UTF-8 makers/Samples.java
ruby -E UTF-8 makers/samples.rb
php makers/samples.php
/usr/bin/python3 makers/samples.py
protoc --include_imports --descriptor_set_out=shop.desc shop.proto
protoc --encode=shop.Order shop.proto >order.pb <<'END'
id: 1042 state: PAID items { name: "東京" change: -3 } totals { key: "EUR" value: 19.99 } created { seconds: 1905258605 }
END
