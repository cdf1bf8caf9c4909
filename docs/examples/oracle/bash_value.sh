#!/usr/bin/env bash
# Answers each line with its value in Bash's arithmetic.
while read -r expression; do
    if ((value = expression, 1)) 2>/dev/null; then echo "$value"; else echo error; fi
done
