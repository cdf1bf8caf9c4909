// A program of its own, since it replaces operator new.

#include "support/grammars.hpp"

#include <doctest/doctest.h>

#include <cstdlib>
#include <new>

namespace {
std::size_t allocations = 0;
}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
    ++allocations;
    if (void* memory = std::malloc(size == 0 ? 1 : size)) {
        return memory;
    }
    throw std::bad_alloc{};
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

TEST_CASE("a warm parser allocates nothing for valid text") {
    for (const auto& [name, text] : {
             std::pair{"math", "-f(1.5e3, (été), g()) < 0x1F <= a[2]! ? b : c"},
             std::pair{"c", "p->next[i++] <<= sizeof x /* note */ + \"text\"[0], y = &z"},
             std::pair{"python", "not a < b < c and d is not None or [x, y,] if p else q"},
             std::pair{"sqlite", "a NOT BETWEEN ?1 AND 'it''s' OR b not in (1, 2)"},
         }) {
        const std::size_t cold = allocations;
        siding::Parser parser{siding::Grammar::builtin(name).value()};
        REQUIRE(parser.parse(text).ok());
        const std::size_t warm = allocations;
        const bool ok = parser.parse(text).ok();
        const std::size_t after = allocations;
        CHECK(ok);
        CHECK(warm > cold);
        CHECK(after == warm);
    }
}

TEST_CASE("a warm formula allocates nothing, by row or by column") {
    siding::Functions functions;
    functions.define("first", [](std::span<const double> all) { return all.front(); });
    std::string wide = "first(";
    for (int argument = 0; argument < 500; ++argument) {
        wide += "-x, ";
    }
    for (const std::string& text : {std::string{"x > 1 ? x! : sin(x) / 3"}, wide + "x)"}) {
        const auto formula =
            siding::Formula::compile(siding::parse(test::math(), text), {"x"}, functions).value();
        std::vector<double> values(99, 3);
        const std::span<const double> column = values;
        std::size_t warm = 0;
        for (int round = 0; round < 2; ++round) {
            warm = allocations;
            values[0] = formula(column.first(1));
            formula.evaluate({&column, 1}, values);
        }
        CHECK(allocations == warm);
    }
}
