#!/usr/bin/env bash
# Lets Linux's ssh ask the Windows program.
exec wine "$KEYSCOPE_TEST_ASKPASS" "$@"
