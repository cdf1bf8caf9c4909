/* siding's interface for C99, and for any language that can call C. See docs/c.md.
 *
 * - A function that can fail returns a status, and gives its result through its last argument.
 *   After a failure that result is null or zero, and siding_last_error() says why.
 * - No pointer may be null, but for a context, an array or text of size zero, and what is freed.
 * - Text is UTF-8. It comes with its size where it may hold a NUL. Offsets count bytes.
 * - A handle is immutable and needs no other, so threads may share it, and any may be freed first.
 */
#ifndef SIDING_SIDING_H
#define SIDING_SIDING_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Failures */

typedef enum siding_status {
    SIDING_OK = 0,
    SIDING_BAD_ARGUMENT = 1,
    SIDING_BAD_GRAMMAR = 2,
    SIDING_BAD_EXPRESSION = 3, /* siding_last_diagnostics() has its faults */
    SIDING_LIMIT = 4,          /* a stated limit, or the end of memory */
    SIDING_IO = 5,
    SIDING_INTERNAL = 6 /* a bug in siding, or a C++ exception from a callback */
} siding_status;

typedef struct siding_diagnostic {
    const char* code; /* such as "missing-operand" */
    const char* message;
    size_t begin;
    size_t end;
} siding_diagnostic;

/* Of this thread's last failure, and valid until its next. Never null. */
const char* siding_last_error(void);
siding_status siding_last_diagnostics(const siding_diagnostic** items, size_t* count);

/* Text that the caller owns. A NUL follows its `size` bytes. */
typedef struct siding_text {
    char* data;
    size_t size;
} siding_text;

/* Leaves it empty. */
void siding_text_free(siding_text* text);

/* Grammars */

typedef struct siding_grammar siding_grammar;

siding_status siding_grammar_builtin(const char* name, siding_grammar** grammar);
siding_status siding_grammar_from_file(const char* path, siding_grammar** grammar);
siding_status siding_grammar_from_json(const char* json, size_t size, siding_grammar** grammar);
void siding_grammar_free(siding_grammar* grammar);

/* Trees */

typedef struct siding_tree siding_tree;

/* Every text gives a tree. One with diagnostics is a repaired tree. */
siding_status siding_parse(const siding_grammar* grammar, const char* text, size_t size,
                           siding_tree** tree);
/* Reads the form "rpn". The tree's source is the expression in infix form. */
siding_status siding_parse_rpn(const siding_grammar* grammar, const char* text, size_t size,
                               siding_tree** tree);
void siding_tree_free(siding_tree* tree);

/* These, and the strings in nodes and parts, are valid while the tree lives. */
siding_status siding_tree_source(const siding_tree* tree, const char** text, size_t* size);
siding_status siding_tree_diagnostics(const siding_tree* tree, const siding_diagnostic** items,
                                      size_t* count);

typedef enum siding_node_kind {
    SIDING_ATOM = 0,
    SIDING_OPERATION = 1,
    SIDING_CHAIN = 2, /* a < b <= c */
    SIDING_GROUP = 3,
    SIDING_MISSING = 4,   /* where an operand is missing */
    SIDING_JUXTAPOSED = 5 /* where an operator is missing */
} siding_node_kind;

/* A string that does not apply to the node is empty. */
typedef struct siding_node {
    siding_node_kind kind;
    const char* atom_class; /* such as "number" */
    const char* pattern;    /* such as "- _" */
    const char* name;       /* such as "neg" */
    size_t begin;
    size_t end;
    size_t children; /* their number */
    size_t parts;    /* their number */
} siding_node;

/* An operator's text on one side of an operand. In a chain, each has its own pattern. */
typedef struct siding_part {
    const char* pattern;
    size_t begin;
    size_t end;
} siding_part;

/* Nodes are numbered from 0 in postfix order, so the root is the last. */
siding_status siding_tree_size(const siding_tree* tree, size_t* size);
siding_status siding_tree_node(const siding_tree* tree, size_t index, siding_node* node);
/* In source order. The array must have room for as many as the node says. */
siding_status siding_tree_children(const siding_tree* tree, size_t index, size_t* children,
                                   size_t room);
siding_status siding_tree_parts(const siding_tree* tree, size_t index, siding_part* parts,
                                size_t room);

/* `form` is "rpn", "parens", "sexpr", "infix", "json", "tree" or "dot". It is "diagnostics" for
 * those, as a compiler shows them. */
siding_status siding_print(const siding_tree* tree, const char* form, siding_text* text);
/* `form` is "table", "json" or "html". */
siding_status siding_trace(const siding_tree* tree, const char* form, siding_text* text);

/* For editors: see docs/editors.md */

#define SIDING_NONE SIZE_MAX

/* Each list below is the caller's. This frees it, with the arrays and strings that it points to. */
void siding_list_free(void* list);

typedef enum siding_lexeme_kind {
    SIDING_LEXEME_ATOM = 0,
    SIDING_LEXEME_WORD = 1,
    SIDING_LEXEME_COMMENT = 2,
    SIDING_LEXEME_STRAY = 3
} siding_lexeme_kind;

typedef struct siding_lexeme {
    siding_lexeme_kind kind;
    const char* atom_class; /* may be empty; it is valid while the tree lives */
    size_t begin;
    size_t end;
    size_t node;
    size_t partner; /* of a bracket, the other's index in the list; else SIDING_NONE */
} siding_lexeme;

/* In source order. Only white space lies between them. */
siding_status siding_tree_lexemes(const siding_tree* tree, siding_lexeme** lexemes, size_t* count);

typedef struct siding_step {
    size_t node;
    size_t operand; /* the index among its children of the place with the cursor, or SIDING_NONE */
} siding_step;

/* The nodes that a cursor is in, from the root down. */
siding_status siding_tree_path(const siding_tree* tree, size_t offset, siding_step** steps,
                               size_t* count);

typedef struct siding_offer {
    const char* text; /* a word, or the name of a class of atoms */
    int is_class;
} siding_offer;

/* The lexemes that may come after the text before `offset`. */
siding_status siding_expected_at(const siding_grammar* grammar, const char* text, size_t size,
                                 size_t offset, siding_offer** offers, size_t* count);

typedef struct siding_edit {
    size_t begin;
    size_t end;
    const char* text;
} siding_edit;

typedef struct siding_fix {
    const char* title;
    const siding_edit* edits; /* in source order; apply the last first */
    size_t edit_count;
} siding_fix;

/* Each removes the tree's diagnostic with that index. */
siding_status siding_tree_fixes(const siding_tree* tree, size_t diagnostic, siding_fix** fixes,
                                size_t* count);

/* A literal's value. For a node that has none, the status is SIDING_BAD_ARGUMENT. */
siding_status siding_tree_string(const siding_tree* tree, size_t index, siding_text* text);
siding_status siding_tree_integer(const siding_tree* tree, size_t index, int64_t* value);

/* Values */

siding_status siding_evaluate(const siding_tree* tree, const char* const* names,
                              const double* values, size_t count, double* value);

/* The host's function, for calls with from `least` to `most` arguments. */
typedef struct siding_function {
    const char* name;
    size_t least;
    size_t most;
    double (*call)(void* context, const double* arguments, size_t count);
    void* context; /* it must outlive the formula */
} siding_function;

typedef struct siding_formula siding_formula;

siding_status siding_formula_compile(const siding_tree* tree, const char* const* variables,
                                     size_t variable_count, const siding_function* functions,
                                     size_t function_count, siding_formula** formula);
/* `row` has a value for each variable. */
siding_status siding_formula_run(const siding_formula* formula, const double* row, size_t count,
                                 double* value);
/* There is a column for each variable. Each has `rows` values, as `results` has. */
siding_status siding_formula_run_columns(const siding_formula* formula,
                                         const double* const* columns, size_t count, size_t rows,
                                         double* results);
void siding_formula_free(siding_formula* formula);

/* The oracle */

typedef struct siding_answer siding_answer;

/* The parser under test. Before it returns it must answer, with its tree or with text that starts
 * with "error". If it does not, it is called no more, and the check fails. A NUL follows the
 * expression. */
typedef void (*siding_subject)(void* context, const char* expression, size_t size,
                               siding_answer* answer);
/* Copies the text. */
siding_status siding_answer_set(siding_answer* answer, const char* text, size_t size);

typedef struct siding_report {
    int ok; /* cases were run, and nothing was found */
    size_t cases;
    size_t findings;
    siding_text text; /* for people */
    siding_text json;
} siding_report;

/* Each option is NAME=VALUE, such as "count=200". A finding is no failure of this function. */
siding_status siding_check(const siding_grammar* grammar, siding_subject subject, void* context,
                           const char* const* options, size_t option_count, siding_report* report);
/* Leaves it empty. */
void siding_report_free(siding_report* report);

#ifdef __cplusplus
}
#endif

#endif
