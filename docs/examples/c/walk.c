/* Parses an expression, walks its nodes, and computes its value. */
#include <siding/siding.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void must(siding_status status) {
    if (status != SIDING_OK) {
        fprintf(stderr, "%s\n", siding_last_error());
        exit(1);
    }
}

static void list_nodes(const siding_tree* tree, const char* source) {
    size_t size;
    must(siding_tree_size(tree, &size));
    for (size_t index = 0; index < size; ++index) {
        siding_node node;
        must(siding_tree_node(tree, index, &node));
        printf("%-10s %.*s\n", node.kind == SIDING_ATOM ? node.atom_class : node.pattern,
               (int)(node.end - node.begin), source + node.begin);
    }
}

int main(int argc, char** argv) {
    const char* source = argc > 1 ? argv[1] : "-x^2 + 1";
    siding_grammar* grammar;
    siding_tree* tree;
    must(siding_grammar_builtin("math", &grammar));
    must(siding_parse(grammar, source, strlen(source), &tree));

    siding_text text;
    must(siding_print(tree, "parens", &text));
    puts(text.data); /* ((-(x ^ 2)) + 1) */
    siding_text_free(&text);

    const siding_diagnostic* faults;
    size_t count;
    must(siding_tree_diagnostics(tree, &faults, &count));
    for (size_t i = 0; i < count; ++i) {
        printf("byte %zu: %s\n", faults[i].begin, faults[i].message);
    }

    if (count == 0) {
        const char* names[] = {"x"};
        const double values[] = {3};
        double value;
        list_nodes(tree, source);
        must(siding_evaluate(tree, names, values, 1, &value));
        printf("%g\n", value);
    }

    siding_tree_free(tree);
    siding_grammar_free(grammar);
    return count == 0 ? 0 : 1;
}
