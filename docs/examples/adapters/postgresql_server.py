"""postgresql_server.py COMMAND...: runs COMMAND beside a throwaway PostgreSQL 15 server.

The server is Debian's. It lives in a temporary folder, and listens only on a Unix socket there,
which COMMAND finds in PGHOST.
"""

import contextlib
import os
import pathlib
import pwd
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator

PROGRAMS = pathlib.Path("/usr/lib/postgresql/15/bin")


@contextlib.contextmanager
def server() -> Iterator[None]:
    """Points this process's environment at the server."""
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    for name in [name for name in os.environ if name.startswith("PG")]:
        del os.environ[name]
    # PostgreSQL refuses to run as root.
    owner = pwd.getpwnam("nobody") if os.geteuid() == 0 else None
    # Not under TMPDIR, which may be closed to that owner, or too long for a socket's name.
    folder = tempfile.mkdtemp(prefix="siding-", dir="/tmp")

    def run(program: str, *arguments: str) -> None:
        subprocess.run([PROGRAMS / program, "--pgdata", f"{folder}/data", *arguments],
                       user=owner.pw_uid if owner else None, group=owner.pw_gid if owner else None,
                       extra_groups=[] if owner else None,
                       cwd=folder, stdout=subprocess.DEVNULL, check=True)

    with contextlib.ExitStack() as cleanup:
        cleanup.callback(shutil.rmtree, folder)
        if owner:
            os.chown(folder, owner.pw_uid, owner.pw_gid)
        run("initdb", "--no-sync", "--auth=trust", "--username=postgres", "--encoding=UTF8",
            "--locale=C")
        run("pg_ctl", "start", "--log", f"{folder}/log", "-o",
            f"-F -k {folder} -c listen_addresses= -c log_min_messages=fatal")
        cleanup.callback(run, "pg_ctl", "stop", "--mode=immediate")
        os.environ.update(PGHOST=folder, PGUSER="postgres", PGCLIENTENCODING="UTF8",
                          PATH=f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}")
        yield


if __name__ == "__main__":
    with server():
        sys.exit(subprocess.run(sys.argv[1:], check=False).returncode)
