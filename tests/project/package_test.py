"""Builds and runs docs/examples/consumer outside the checkout, in each way of docs/install.md."""

import json
import os
import shlex
import shutil
import unittest
from pathlib import Path

from support import ROOT, run, scratch_folder

BUILD = os.environ["SIDING_BUILD"]
CXX = shlex.split(os.environ["SIDING_CXX"])
VERSION = os.environ["SIDING_VERSION"]
RPN = "1 2 3 * +\n"


def environment(**changes):
    return {**os.environ, **{name: str(value) for name, value in changes.items()}}


def introspect(build, what):
    return json.loads(run("meson", "introspect", build, what))


class Consumer(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self.addCleanup)
        self.consumer = shutil.copytree(ROOT / "docs/examples/consumer", self.folder / "consumer")
        self.build = self.consumer / "build"

    def publish(self):
        """Returns a new Git repository of the sources as they stand, committed or not."""
        origin = self.folder / "origin"
        shutil.copytree(ROOT, origin, ignore=shutil.ignore_patterns(".*", "build", "build-*"))
        run("git", "init", "--quiet", origin)
        run("git", "add", ".", cwd=origin)
        run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
            "-c", "commit.gpgsign=false", "commit", "--no-verify", "--message=Sources", cwd=origin)
        return origin

    def check_with_pkg_config(self, prefix, *options):
        (file,) = prefix.rglob("siding.pc")
        # It is the only package in sight, so it can require no other.
        alone = environment(PKG_CONFIG_LIBDIR=file.parent, PKG_CONFIG_PATH="")
        self.assertEqual(run("pkg-config", "--modversion", "siding", env=alone), VERSION + "\n")
        flags = run("pkg-config", *options, "--cflags", "--libs", "--static", "siding", env=alone)
        run(*CXX, "-std=c++20", "main.cpp", *shlex.split(flags), cwd=self.consumer)
        self.assertEqual(run(self.consumer / "a.out"), RPN)


class Installed(Consumer):
    """This very build, installed away from its prefix."""

    def setUp(self):
        super().setUp()
        run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", self.folder / "stage")
        options = {each["name"]: each["value"] for each in introspect(BUILD, "--buildoptions")}
        self.prefix = self.folder / "stage" / Path(options["prefix"]).relative_to("/")
        self.libdir = options["libdir"]

    def test_it_has_these_files_and_no_others(self):
        expected = {
            "bin/siding",
            "share/man/man1/siding.1",
            f"{self.libdir}/libsiding.a",
            f"{self.libdir}/pkgconfig/siding.pc",
            f"{self.libdir}/cmake/siding/sidingConfig.cmake",
            f"{self.libdir}/cmake/siding/sidingConfigVersion.cmake",
            *(f"include/siding/{file.name}" for file in ROOT.glob("include/siding/*.hpp")),
            *(f"share/siding/schemas/{file.name}" for file in ROOT.glob("docs/schemas/*.json")),
        }
        files = (file for file in self.prefix.rglob("*") if file.is_file())
        self.assertEqual({str(file.relative_to(self.prefix)) for file in files}, expected)

    def test_pkg_config(self):
        self.check_with_pkg_config(self.prefix, f"--define-variable=prefix={self.prefix}")

    def test_find_package_brings_the_standard(self):
        run("cmake", "-G", "Ninja", "-S", self.consumer, "-B", self.build,
            f"-DCMAKE_PREFIX_PATH={self.prefix}", "-DCMAKE_CXX_STANDARD=14")
        run("cmake", "--build", self.build)
        self.assertEqual(run(self.build / "consumer"), RPN)

    def test_find_package_compares_versions(self):
        requests = {"": 1, "0.0.1": 1, f"{VERSION} EXACT": 1, f"0...{VERSION}": 1,
                    "0.0.1 EXACT": 0, "0.999": 0, "999": 0, f"0...<{VERSION}": 0}
        script = "cmake_minimum_required(VERSION 3.19)\nproject(versions NONE)\n"
        for request in requests:
            script += (f"find_package(siding {request} QUIET NO_DEFAULT_PATH\n"
                       f'             PATHS "{self.prefix}/{self.libdir}/cmake/siding")\n'
                       f'message(STATUS "[{request}] ${{siding_FOUND}}")\n')
        (self.consumer / "CMakeLists.txt").write_text(script)
        printed = run("cmake", "-G", "Ninja", "-S", self.consumer, "-B", self.build)
        for request, found in requests.items():
            self.assertIn(f"[{request}] {found}\n", printed)

    def test_each_header_compiles_alone(self):
        headers = sorted(self.prefix.glob("include/siding/*.hpp"))
        self.assertIn("siding.hpp", [header.name for header in headers])
        for header in headers:
            with self.subTest(header.name):
                source = self.folder / "alone.cpp"
                source.write_text(f"#include <siding/{header.name}>\n" * 2)
                run(*CXX, "-std=c++20", "-Wall", "-Wextra", "-Wpedantic", "-Werror",
                    "-fsyntax-only", "-I", self.prefix / "include", source)

    def test_the_front_door_includes_no_third_party_header(self):
        included = run(*CXX, "-std=c++20", "-M", "-I", self.prefix / "include", "main.cpp",
                       cwd=self.consumer)
        self.assertIn("siding/tree.hpp", included)
        self.assertNotRegex(included, "nlohmann|rapidcheck|doctest|CLI")

    def test_the_whole_library_links_into_a_shared_one_with_no_other(self):
        run(*CXX, "-shared", "-o", self.folder / "all.so", "-Wl,--no-undefined",
            "-Wl,--whole-archive", self.prefix / self.libdir / "libsiding.a",
            "-Wl,--no-whole-archive")


class GitWrap(Consumer):
    def test_a_subproject_needs_only_json_and_brings_only_the_library(self):
        (self.consumer / "subprojects").mkdir()
        (self.consumer / "subprojects/siding.wrap").write_text(
            f"[wrap-git]\nurl = {self.publish().as_uri()}\nrevision = HEAD\n\n"
            "[provide]\ndependency_names = siding\n")
        visible = self.folder / "pkgconfig"
        visible.mkdir()
        shutil.copy(Path(run("pkg-config", "--variable=pcfiledir", "nlohmann_json").strip(),
                         "nlohmann_json.pc"), visible)
        run("meson", "setup", self.build, self.consumer, "--buildtype=plain",
            env=environment(PKG_CONFIG_LIBDIR=visible, PKG_CONFIG_PATH="", CMAKE="false"))

        targets = {target["name"]: target for target in introspect(self.build, "--targets")}
        self.assertEqual(sorted(targets), ["consumer", "siding"])
        self.assertEqual(targets["siding"]["type"], "static library")
        self.assertNotIn("-Wconversion", str(targets["consumer"]["target_sources"]))
        self.assertEqual(introspect(self.build, "--tests"), [])
        self.assertEqual(introspect(self.build, "--installed"), {})

        run("meson", "compile", "-C", self.build)
        self.assertEqual(run(self.build / "consumer"), RPN)


class SourceArchive(Consumer):
    def test_it_installs_and_then_needs_no_sources(self):
        origin = self.publish()
        bare = ["--auto-features=disabled", "--buildtype=plain"]
        run("meson", "setup", "build", *bare, cwd=origin)
        run("meson", "dist", "-C", "build", "--no-tests", cwd=origin)
        shutil.unpack_archive(origin / f"build/meson-dist/siding-{VERSION}.tar.xz", self.folder)
        shutil.rmtree(origin)

        sources = self.folder / f"siding-{VERSION}"
        prefix = self.folder / "prefix"
        run("meson", "setup", "build", *bare, "--prefix", prefix, cwd=sources)
        run("meson", "install", "-C", "build", cwd=sources)
        shutil.rmtree(sources)

        self.check_with_pkg_config(prefix)
        siding = prefix / "bin/siding"
        self.assertEqual(run(siding, "parse", "1 + 2 * 3", cwd=prefix), RPN)
        self.assertEqual(run(siding, "parse", "-g", "python", "a or b", cwd=prefix), "a b or\n")
        self.assertIn("</html>", run(siding, "trace", "--to", "html", "1", cwd=prefix))


if __name__ == "__main__":
    unittest.main()
