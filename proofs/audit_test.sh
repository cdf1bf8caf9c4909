#!/bin/sh
# Usage: audit_test.sh WORK_DIR
#
# Checks that audit.sh passes a sound development and refuses each kind of unsound one.
set -eu

audit=$(dirname "$0")/audit.sh
work=$(mktemp -d "$1/audit-test.XXXXXX")
trap 'rm -rf "$work"' EXIT
mkdir "$work/source"

# expect STATUS MESSAGE LEMMAS: audits a theorem that rests on `lemma` of the text LEMMAS.
expect() {
    echo "$3" >"$work/source/Lemmas.v"
    printf '%s\n' 'From Siding Require Import Lemmas.' \
        'Theorem claim : True. Proof. exact lemma. Qed.' >"$work/source/Theorems.v"
    status=0
    "$audit" "$work/source" "$work" Theorems.v >"$work/log" 2>&1 || status=$?
    if [ "$status" -ne "$1" ] || ! grep -q "$2" "$work/log"; then
        echo "expected status $1 and '$2' for: $3"
        echo "got status $status and:"
        cat "$work/log"
        exit 1
    fi
}

sound='Lemma lemma : True. Proof. exact I. Qed.'
expect 0 'no assumptions: claim' "$sound"
expect 1 'does not compile' 'Lemma lemma : True. Proof. exact 0. Qed.'
expect 1 'claim rests on an assumption' 'Lemma lemma : True. Admitted.'
expect 1 'claim rests on an assumption' 'Axiom lemma : True.'
expect 1 'Siding.Lemmas.loop' \
    "$sound Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n."
expect 1 'Siding.Lemmas.unused' "$sound Lemma unused : False. Admitted."
touch "$work/source/Stray.v"
expect 1 'Stray.v' "$sound"
