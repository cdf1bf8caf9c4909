#!/bin/sh
# Usage: build.sh WORK_DIR PROGRAM SOURCE...
#
# Extracts the model and links it into PROGRAM. The sources are .v files, the last of which writes
# model.ml, and .ml files, each kind in order of dependency. Both compilers write beside their
# input, so they work on copies.
set -eu

work=$1
program=$2
shift 2
rm -rf "$work"
mkdir -p "$work"
cp "$@" "$work"

for source in "$@"; do
    shift
    case $source in
    *.v) (cd "$work" && coqc -q -R . Siding "${source##*/}") ;;
    *) set -- "$@" "$work/${source##*/}" ;;
    esac
done
ocamlfind ocamlopt -package unix -linkpkg -I "$work" -o "$program" \
    "$work/model.mli" "$work/model.ml" "$@"
