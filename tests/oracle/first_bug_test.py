"""The C++ example must fail with the report that its page shows. Usage: PROGRAM PAGE"""

import re
import subprocess
import sys
from pathlib import Path

program, page = sys.argv[1:]
[shown] = re.findall(r"```text\n(.*?)\n```", Path(page).read_text(encoding="utf-8"), re.DOTALL)
result = subprocess.run([program], capture_output=True, text=True)
if result.returncode != 1 or shown not in result.stdout:
    sys.exit(f"expected exit 1 with\n{shown}\nbut got {result.returncode} with\n{result.stdout}")
