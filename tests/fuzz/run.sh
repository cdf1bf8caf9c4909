#!/bin/sh
# Usage: run.sh PATH/fuzz_TARGET WORK_DIR [LIBFUZZER_FLAG | CORPUS_DIR]...
#
# Starts from the lines of seeds/TARGET.txt. The log, and any input that fails, go to WORK_DIR.
set -eu

here=$(dirname "$0")
fuzzer=$1
work=$2
target=${fuzzer##*fuzz_}
shift 2

rm -rf "$work/seeds"
mkdir -p "$work/seeds"
number=0
while IFS= read -r line; do
    number=$((number + 1))
    printf '%s' "$line" >"$work/seeds/$number"
done <"$here/seeds/$target.txt"

if "$fuzzer" -dict="$here/words.dict" -max_len=1024 -timeout=25 -artifact_prefix="$work/" \
    "$@" "$work/seeds" >"$work/log" 2>&1; then
    echo "$target: no fault. $(tail -n 1 "$work/log")"
else
    tail -n 80 "$work/log"
    echo "$target: FAILED. To repeat it, give $fuzzer the file named above."
    exit 1
fi
