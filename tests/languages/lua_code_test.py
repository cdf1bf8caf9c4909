"""lua_code_test.py REPRINT [GRAMMAR FOLDER...]: the expressions of Penlight and LuaRocks."""

import pathlib
import sys

import real_code
from checks import CHECKS

PACKAGES = [f"/usr/share/lua/5.1/{name}" for name in ["pl", "luarocks", "luacheck"]]
LUA = ["lua5.4", pathlib.Path(__file__).with_name("lua_code.lua")]


def read(texts):
    return [bytecode or None for bytecode in real_code.exchange([*LUA, "read"], texts)]


def main(reprint, grammar="lua", *folders):
    CHECKS["lua"].skip_if_missing()
    paths = real_code.files(folders or PACKAGES, ".lua")
    real_code.check(reprint, grammar, real_code.exchange([*LUA, "cut"], map(str, paths)), read,
                    at_least=10_000)


if __name__ == "__main__":
    main(*sys.argv[1:])
