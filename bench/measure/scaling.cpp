// Whether the time for a byte depends on the size of the expression.
#include "check.hpp"
#include "measure/parsers.hpp"
#include "workloads/shapes.hpp"

namespace bench {
namespace {

/// A round reads at least this much, in distinct expressions, so that no size is learnt.
constexpr std::size_t round_megabytes = 10;

Input& input_of(Suite& suite, const Shape& shape, std::size_t megabytes) {
    const std::size_t round = std::min(round_megabytes, suite.options.megabytes);
    return suite.input([&shape, megabytes, round](Random& random) {
        std::vector<std::string> texts;
        while (texts.size() * megabytes < round) {
            texts.push_back(shape.generate(random, megabytes * megabyte));
        }
        Lines lines{texts};
        if (megabytes == 1) {
            check_validity(*shape.language, lines, shape.valid);
            check_steps(*shape.language, lines);
        }
        return lines;
    });
}

}  // namespace

std::vector<std::size_t> sizes_up_to(std::size_t top) {
    std::vector<std::size_t> sizes;
    for (std::size_t size = 1; size < top; size *= 10) {
        sizes.push_back(size);
    }
    sizes.push_back(top);
    return sizes;
}

void add_scaling(Suite& suite) {
    for (const Shape& shape : shapes) {
        const std::size_t top =
            shape.valid ? suite.options.megabytes : suite.options.error_megabytes;
        const std::vector<std::size_t> sizes = sizes_up_to(top);
        std::vector<Reading> speeds;
        for (const std::size_t size : sizes) {
            const auto name =
                std::string{"scale/"} + shape.name + '/' + std::to_string(size) + "MB";
            add_parser(name, *shape.language, input_of(suite, shape, size))
                ->Iterations(1)
                ->Repetitions(long_repetitions);
            speeds.push_back(speed(name));
        }
        if (sizes.size() > 1) {
            suite.figures.push_back(
                {"time per byte, 1 to " + std::to_string(top) + " MB: " + shape.name,
                 spread(speeds), "x", Target::at_most, 1.5});
        }
    }
}

}  // namespace bench
