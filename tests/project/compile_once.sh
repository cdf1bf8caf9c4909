#!/usr/bin/env bash
# A compiler for package_test.py, whose consumers would each compile the whole library again.
# Every source is still preprocessed as its build asks. Where that gives a text that was compiled
# before, the object is copied from the folder SIDING_OBJECTS. All else goes to SIDING_CXX.
set -euo pipefail
read -ra compiler <<<"$SIDING_CXX"

# Both Meson and CMake end the command with `-o OBJECT -c SOURCE`.
if [[ $# -lt 4 || ${*: -4} != '-o '*' -c '*/lib/*.cpp ]]; then
    exec "${compiler[@]}" "$@"
fi
object=${*: -3:1}
kept=$SIDING_OBJECTS/$("${compiler[@]}" "${@:1:$#-4}" -E -P "${*: -1}" | sha256sum | cut -c -64)
if [ -f "$kept" ]; then
    cp "$kept" "$object"
else
    "${compiler[@]}" "$@"
    cp "$object" "$kept"
fi
