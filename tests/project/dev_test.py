"""Runs a copy of ./dev on a mock system: its PATH has stand-ins for apt, sudo and the build."""

import shutil
import subprocess
import unittest

from support import ROOT, scratch_folder

REAL = "bash cat chmod cp dirname env flock mkdir realpath rm sort xargs echo".split()

MOCKS = {
    "id": "echo 0",
    "sudo": 'echo sudo >>"$HOME/log"; exec "$@"',
    "apt-cache": 'echo "  Candidate: 1.0"',
    "apt-get": """echo "apt-get $*" >>"$HOME/log"; echo chatter; cat >/dev/null
                  case $* in *ninja-build*) cp "$HOME/store/ninja" "$HOME/bin";; esac
                  case $* in *libcli11-dev*) rm "$HOME/no-cli11";; esac""",
    "c++": 'case $(cat) in *CLI/CLI.hpp*) [ ! -e "$HOME/no-cli11" ];; esac',
    "pkg-config": "",
    "meson": """echo meson >>"$HOME/log"; echo "$*" >>"$HOME/meson"; echo chatter; cat >/dev/null
                case $1$2 in setup/*) mkdir -p "$2/lib/cli";; esac""",
    "ninja": """cat >/dev/null; echo chatter
                [ ! -e "$HOME/broken" ] && cp "$HOME/store/siding" "$2/lib/cli\"""",
    "siding": 'echo "$PWD"; printf "[%s]" "$@"; cat; exit 7',
}


class DevRun(unittest.TestCase):
    def setUp(self):
        self.home = scratch_folder(self.addCleanup)
        for name in ("bin", "store", "check out", "elsewhere"):
            (self.home / name).mkdir()
        shutil.copy(ROOT / "dev", self.home / "check out")
        for name in REAL:
            (self.home / "bin" / name).symlink_to(shutil.which(name))
        for name, script in MOCKS.items():
            self.mock(name, script)
        (self.home / "log").touch()

    def mock(self, name, script):
        for folder in ("bin", "store"):
            (self.home / folder / name).write_text(f"#!/bin/sh\n{script}\n")
            (self.home / folder / name).chmod(0o755)

    def lack_two_packages(self):
        (self.home / "bin/ninja").unlink()
        (self.home / "no-cli11").touch()

    def dev_run(self):
        return self.dev("run", "parse", "1 * 2")

    def dev(self, *arguments):
        return subprocess.run(["../check out/dev", *arguments], input="input",
                              cwd=self.home / "elsewhere", capture_output=True, text=True,
                              env={"PATH": str(self.home / "bin"), "HOME": str(self.home)})

    def log(self):
        return (self.home / "log").read_text().splitlines()

    def assert_ran(self, done):
        self.assertEqual((done.returncode, done.stdout),
                         (7, f"{self.home}/elsewhere\n[parse][1 * 2]input"), done.stderr)

    def test_with_nothing_missing_it_installs_nothing_and_sets_up_once(self):
        self.assert_ran(self.dev_run())
        self.assert_ran(self.dev_run())
        self.assertEqual(self.log(), ["meson"])

    def test_run_and_both_kinds_of_test_share_one_build(self):
        for name in ("cmake", "git", "python3"):
            self.mock(name, "")
        self.assert_ran(self.dev_run())
        compiled = self.home / "check out/.build/release/object"
        compiled.touch()
        for command in ("test", "test-slow"):
            done = self.dev(command)
            self.assertEqual(done.returncode, 0, done.stderr)
        self.assert_ran(self.dev_run())
        self.assertTrue(compiled.exists())
        calls = (self.home / "meson").read_text().splitlines()
        self.assertEqual([" ".join(call.split()[-2:]) for call in calls if call.startswith("test")],
                         ["--no-suite slow", "--suite slow"])
        self.assertEqual([call.split()[-1] for call in calls if "--reconfigure" in call],
                         ["-Dtests=enabled", "-Dproofs=auto"])

    def test_it_refuses_an_unknown_platform_before_it_builds_any(self):
        done = self.dev("platforms", "vax")
        self.assertEqual((done.returncode, done.stderr, self.log()),
                         (2, "dev: no platform is named 'vax'\n", []))

    def test_it_installs_only_what_is_missing_and_says_so(self):
        self.lack_two_packages()
        done = self.dev_run()
        self.assert_ran(done)
        self.assertIn("installing libcli11-dev ninja-build\n", done.stderr)
        self.assertEqual(self.log(), [
            "apt-get update -qq",
            "apt-get install -y -qq --no-install-recommends libcli11-dev ninja-build",
            "meson"])

    def test_it_uses_sudo_when_not_root(self):
        self.lack_two_packages()
        self.mock("id", "echo 1000")
        self.assert_ran(self.dev_run())
        self.assertEqual([line.split()[0] for line in self.log()],
                         ["sudo", "apt-get", "sudo", "apt-get", "meson"])

    def test_without_apt_it_names_what_is_missing(self):
        self.lack_two_packages()
        (self.home / "bin/apt-get").unlink()
        done = self.dev_run()
        self.assertEqual((done.returncode, done.stdout, self.log()), (2, "", []))
        self.assertIn(": libcli11-dev ninja-build\n", done.stderr)

    def test_a_failed_build_does_not_run_the_old_program(self):
        self.assert_ran(self.dev_run())
        (self.home / "broken").touch()
        done = self.dev_run()
        self.assertEqual((done.returncode, done.stdout), (2, ""))


if __name__ == "__main__":
    unittest.main()
