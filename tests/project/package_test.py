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


def setUpModule():
    global ONCE
    # Unoptimised, and with the same macros under Meson and CMake, so that the texts are the same.
    ONCE = {"CXX": ROOT / "tests/project/compile_once.sh",
            "CXXFLAGS": "-DNDEBUG -D_FILE_OFFSET_BITS=64",
            "SIDING_OBJECTS": scratch_folder(unittest.addModuleCleanup)}


class Consumer(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self.addCleanup)
        self.consumer = shutil.copytree(ROOT / "docs/examples/consumer", self.folder / "consumer")
        self.build = self.consumer / "build"

    def publish(self):
        """Returns a new Git repository of the sources as they stand, committed or not."""
        origin = self.folder / "origin"
        shutil.copytree(ROOT, origin, ignore=shutil.ignore_patterns(".*", "build", "build-*"))
        run("git", "init", "--quiet", "--initial-branch=main", origin)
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
            f"{self.libdir}/libsiding_c.so",
            f"{self.libdir}/libsiding_c.so.{VERSION.split('.')[0]}",
            f"{self.libdir}/pkgconfig/siding.pc",
            f"{self.libdir}/pkgconfig/siding_c.pc",
            f"{self.libdir}/cmake/siding/sidingConfig.cmake",
            f"{self.libdir}/cmake/siding/sidingConfigVersion.cmake",
            *(f"include/siding/{file.name}" for file in ROOT.glob("include/siding/*")),
            *(f"share/siding/schemas/{file.name}" for file in ROOT.glob("docs/schemas/*.json")),
        }
        files = (file for file in self.prefix.rglob("*") if file.is_file())
        self.assertEqual({str(file.relative_to(self.prefix)) for file in files}, expected)

    def test_pkg_config(self):
        self.check_with_pkg_config(self.prefix, f"--define-variable=prefix={self.prefix}")

    def test_a_c_program_links_by_pkg_config(self):
        libdir = self.prefix / self.libdir
        flags = run("pkg-config", f"--define-variable=prefix={self.prefix}", "--cflags", "--libs",
                    "siding_c", env=environment(PKG_CONFIG_LIBDIR=libdir / "pkgconfig"))
        run("cc", ROOT / "docs/examples/c/walk.c", *shlex.split(flags), cwd=self.folder)
        self.assertEqual(run(self.folder / "a.out", env=environment(LD_LIBRARY_PATH=libdir)),
                         (ROOT / "docs/examples/c/walk.out").read_text())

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

    def test_find_package_refuses_another_pointer_size(self):
        package = self.prefix / self.libdir / "cmake/siding"
        macros = run(*CXX, "-E", "-dM", "-x", "c++", "-").split()
        own = int(macros[macros.index("__SIZEOF_POINTER__") + 1])
        script = "cmake_minimum_required(VERSION 3.19)\nproject(sizes NONE)\n"
        for size in (4, 8):
            script += (f"set(CMAKE_SIZEOF_VOID_P {size})\n"
                       f'find_package(siding QUIET NO_DEFAULT_PATH PATHS "{package}")\n'
                       f'message(STATUS "[{size}] ${{siding_FOUND}}")\n')
        (self.consumer / "CMakeLists.txt").write_text(script)
        printed = run("cmake", "-G", "Ninja", "-S", self.consumer, "-B", self.build)
        for size in (4, 8):
            self.assertIn(f"[{size}] {int(size == own)}\n", printed)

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


class Subdirectory(Consumer):
    """What add_subdirectory would compile."""

    def configure(self, before=""):
        (self.consumer / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.16)\nproject(consumer CXX)\n"
            f'{before}\nadd_subdirectory("{ROOT}" siding)\n'
            "get_directory_property(version DIRECTORY ${siding_SOURCE_DIR}\n"
            "                       DEFINITION siding_VERSION)\n"
            'message(STATUS "[${version}]")\n'
            "add_executable(consumer main.cpp)\ntarget_link_libraries(consumer siding::siding)\n")
        printed = run("cmake", "-G", "Ninja", "-S", self.consumer, "-B", self.build,
                      "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        self.assertIn(f"[{VERSION}]", printed)
        commands = json.loads((self.build / "compile_commands.json").read_text())
        by_file = {each["file"]: each["command"] for each in commands}
        return by_file.pop(str(self.consumer / "main.cpp")), by_file

    def test_it_has_the_sources_and_the_embedded_files_of_the_meson_build(self):
        _, library = self.configure()
        (target,) = (each for each in introspect(BUILD, "--targets")
                     if (each["name"], each["type"]) == ("siding", "static library"))
        sources = {file for group in target["target_sources"] for file in group.get("sources", [])}
        self.assertEqual(set(library), {file for file in sources if file.endswith(".cpp")})

        def embedded(folder):
            return {file.name: file.read_bytes() for file in folder.glob("*.inc")}

        self.assertTrue(embedded(self.build / "siding"))
        self.assertEqual(embedded(self.build / "siding"), embedded(Path(BUILD, "lib")))

    def test_it_takes_the_parents_json_and_passes_on_only_its_public_headers(self):
        own = self.folder / "own-json"
        own.mkdir()
        consumer, library = self.configure(
            "add_library(nlohmann_json::nlohmann_json INTERFACE IMPORTED)\n"
            f'target_include_directories(nlohmann_json::nlohmann_json INTERFACE "{own}")')
        self.assertTrue(all(str(own) in command for command in library.values()))
        flags = [word for word in shlex.split(consumer) if word[:2] in ("-I", "-i", "-W", "-f")]
        self.assertEqual(flags, [f"-I{ROOT}/include"])

    def test_without_json_it_says_what_to_install(self):
        with self.assertRaisesRegex(AssertionError, "nlohmann-json3-dev"):
            self.configure("set(CMAKE_FIND_ROOT_PATH ${CMAKE_BINARY_DIR})\n"
                           "set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)")


class FetchContent(Consumer):
    def test_it_builds_from_a_git_url_and_brings_the_standard(self):
        project = self.consumer / "fetching/CMakeLists.txt"
        project.write_text(
            project.read_text().replace("file:///path/to/siding", self.publish().as_uri()))
        run("cmake", "-G", "Ninja", "-S", project.parent, "-B", self.build,
            "-DCMAKE_CXX_STANDARD=14", "-DCMAKE_CXX_EXTENSIONS=OFF", env=environment(**ONCE))
        run("cmake", "--build", self.build, env=environment(**ONCE))
        self.assertEqual(run(self.build / "consumer"), RPN)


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
            env=environment(PKG_CONFIG_LIBDIR=visible, PKG_CONFIG_PATH="", CMAKE="false", **ONCE))

        targets = {target["name"]: target for target in introspect(self.build, "--targets")}
        self.assertEqual(sorted(targets), ["consumer", "siding"])
        self.assertEqual(targets["siding"]["type"], "static library")
        self.assertNotIn("-Wconversion", str(targets["consumer"]["target_sources"]))
        self.assertEqual(introspect(self.build, "--tests"), [])
        self.assertEqual(introspect(self.build, "--installed"), {})

        run("meson", "compile", "-C", self.build, env=environment(**ONCE))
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
        run("meson", "setup", "build", *bare, "--prefix", prefix, cwd=sources,
            env=environment(**ONCE))
        run("meson", "install", "-C", "build", cwd=sources, env=environment(**ONCE))
        shutil.rmtree(sources)

        self.check_with_pkg_config(prefix)
        siding = prefix / "bin/siding"
        self.assertEqual(run(siding, "parse", "1 + 2 * 3", cwd=prefix), RPN)
        self.assertEqual(run(siding, "parse", "-g", "python", "a or b", cwd=prefix), "a b or\n")
        self.assertIn("</html>", run(siding, "trace", "--to", "html", "1", cwd=prefix))


if __name__ == "__main__":
    unittest.main()
