// A property of a printer, tried on generated expressions.
#include <siding/rapidcheck.hpp>
#include <siding/siding.hpp>

#include <doctest/doctest.h>

TEST_CASE("printing keeps the tree") {
    const siding::Grammar c = siding::Grammar::builtin("c").value();
    const rc::Gen<siding::Tree> trees = siding::gen::tree(c);
    CHECK(rc::check([&] {
        const siding::Tree tree = *trees;
        RC_ASSERT(same_shape(tree, siding::parse(c, siding::to_infix(tree))));
    }));
}
