#!/usr/bin/env bash
# As root: install-quietly.sh 'SERVICE...' PACKAGE...
# Installs packages. Their services are not started, now or at the next boot.
set -euo pipefail
read -ra services <<<"$1"

# Debian asks this program before it starts a service. One that the administrator has made stays.
policy=/usr/sbin/policy-rc.d
if ((${#services[@]} > 0)) && [[ ! -e "$policy" ]]; then
    trap 'rm -f "$policy"' EXIT
    printf '#!/bin/sh\nexit 101\n' >"$policy"
    chmod +x "$policy"
fi
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${@:2}"
for service in "${services[@]}"; do
    /usr/sbin/update-rc.d "$service" disable
    /usr/sbin/invoke-rc.d "$service" stop >/dev/null 2>&1 || true
done
