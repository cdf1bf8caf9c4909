#!/bin/sh
# Usage: audit.sh SOURCE_DIR WORK_DIR STATEMENTS.v [OTHER_ROOT.v]...
#
# Compiles the roots and all they need from scratch, in a temporary folder under WORK_DIR. Fails if
# a .v file under SOURCE_DIR is left out, or if anything rests on an assumption.
set -eu

fail() {
    printf 'audit: %s\n' "$@" >&2
    exit 1
}

[ $# -ge 3 ] || fail 'usage: audit.sh SOURCE_DIR WORK_DIR STATEMENTS.v [OTHER_ROOT.v]...'
source_dir=$1
work=$(mktemp -d "$(cd "$2" && pwd)/audit.XXXXXX")
trap 'rm -rf "$work"' EXIT
statements=$3
shift 2

cp -R "$source_dir/." "$work"
cd "$work"

coqdep -R . Siding -sort "$@" | tr ' ' '\n' | sed -e '/^$/d' -e 's|^\./||' >compiled
left_out=$(find . -name '*.v' | sed 's|^\./||' | grep -vxFf compiled || true)
[ -z "$left_out" ] || fail 'never compiled, because no root needs it:' "$left_out"

while read -r file; do
    coqc -q -R . Siding "$file" || fail "$file does not compile"
done <compiled
echo "compiled: all $(wc -l <compiled) files"

theorems=$(sed -n "s/^ *Theorem  *\([A-Za-z0-9_']*\).*/\1/p" "$statements")
[ -n "$theorems" ] || fail "$statements states no theorem"
{
    echo "From Siding Require Import ${statements%.v}."
    for theorem in $theorems; do
        echo "Redirect \"$theorem\" Print Assumptions $theorem."
    done
} >Assumptions.v
coqc -q -R . Siding Assumptions.v
for theorem in $theorems; do
    [ "$(cat "$theorem.out")" = 'Closed under the global context' ] ||
        fail "$theorem rests on an assumption:" "$(cat "$theorem.out")"
    echo "no assumptions: $theorem"
done

# Coq's separate checker goes over every definition again, those that no theorem uses too.
set --
while read -r file; do
    set -- "$@" -norec "Siding.$(echo "${file%.v}" | tr / .)"
done <compiled
coqchk -silent -o -R . Siding "$@" >context 2>&1 ||
    fail 'coqchk refuses the proofs:' "$(cat context)"
assumed=$(grep '^ *Siding\.' context || true)
[ -z "$assumed" ] || fail 'admitted, assumed or unchecked:' "$assumed"
echo 'rechecked by coqchk: nothing admitted, assumed or unchecked'
