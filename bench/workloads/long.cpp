#include "workloads/long.hpp"

#include "workloads/short.hpp"

#include <array>
#include <string_view>
#include <vector>

namespace bench {
namespace {

using Texts = std::vector<std::string_view>;

constexpr auto atoms = std::to_array<std::string_view>({"a", "b", "x", "pi", "2", "17", "0.5"});

std::string join(const auto& items, const Texts& separators, Random& random, std::size_t bytes) {
    std::string text{random.pick(items)};
    while (text.size() < bytes) {
        text += random.pick(separators);
        text += random.pick(items);
    }
    return text;
}

std::string join_grouped(const std::vector<std::string>& items, Random& random, std::size_t bytes) {
    return '(' + join(items, {")+(", ")-(", ")*(", ")/("}, random, bytes) + ')';
}

}  // namespace

std::string long_formula(Random& random, std::size_t bytes) {
    return join_grouped(formulas(random), random, bytes);
}

std::string long_faulty_formula(Random& random, std::size_t bytes) {
    return join_grouped(faulty_formulas(random), random, bytes);
}

std::string long_c_code(Random& random, std::size_t bytes) {
    return join(c_code(random), {"\n, "}, random, bytes);  // the newline ends a `//` comment
}

std::string nesting(Random& random, std::size_t bytes) {
    struct Level {
        std::string_view open;
        std::string_view close;
    };
    constexpr auto levels = std::to_array<Level>({{"(", ")"},
                                                  {"-(", ")"},
                                                  {"a*(", ")"},
                                                  {"(", "+1)"},
                                                  {"sin(", ")"},
                                                  {"f(x,", ")"},
                                                  {"v[", "]"},
                                                  {"(", ")/2"}});
    std::string text;
    std::string closers;  // backwards
    while (text.size() + closers.size() < bytes) {
        const Level& level = random.pick(levels);
        text += level.open;
        closers.append(level.close.rbegin(), level.close.rend());
    }
    text += 'x';
    return text.append(closers.rbegin(), closers.rend());
}

std::string tower(Random& random, std::size_t bytes) {
    return join(atoms, {"^", "**", "^-"}, random, bytes);
}

std::string chain(Random& random, std::size_t bytes) {
    return join(atoms, {"<", "<=", "==", ">"}, random, bytes);
}

std::string arguments(Random& random, std::size_t bytes) {
    return "f(" + join(atoms, {",", ", "}, random, bytes) + ')';
}

}  // namespace bench
