"""CPython's parser or printer as a subject, with one fault or none. It speaks `--null`.

Usage: cpython.py (tree | unplaced | printed) [FAULT]
"""

import ast
import json
import sys
import warnings


def is_a(node, kind, op):
    return isinstance(node, kind) and isinstance(node.op, op)


def regroups_in_place(node):
    """The old positions stay on the nodes."""
    if is_a(node, ast.BinOp, ast.Add) and is_a(node.right, ast.BinOp, ast.Mult):
        inner = node.right
        node.left, node.right, inner.left, inner.right = inner, inner.right, node.left, inner.left
        node.op, inner.op = inner.op, node.op


def regroups_into_a_new_node(node):
    if is_a(node, ast.BinOp, ast.Sub) and is_a(node.left, ast.BinOp, ast.Sub):
        node.left, node.right = node.left.left, ast.BinOp(node.left.right, ast.Sub(), node.right)


def lets_a_sign_take_a_product(node):
    power = node.left if is_a(node, ast.BinOp, ast.Mult) else None
    if is_a(power, ast.BinOp, ast.Pow) and is_a(power.right, ast.UnaryOp, ast.USub):
        node.left, power.right.operand = power.right.operand, node
        return power


def loses_an_argument(node):
    if isinstance(node, ast.Call) and len(node.args) > 1:
        node.args.pop()


def loses_a_late_operation(node):
    if isinstance(node, ast.Call):
        node.args[4:] = [getattr(item, "operand", item) for item in node.args[4:]]


def loses_keyword_arguments(node):
    if isinstance(node, ast.Call):
        node.keywords = []


def loses_a_star(node):
    if isinstance(node, ast.Call):
        node.args = [item.value if isinstance(item, ast.Starred) else item for item in node.args]


def reverses_arguments(node):
    if isinstance(node, ast.Call):
        node.args.reverse()


def repeats_an_argument(node):
    if isinstance(node, ast.Call) and len(node.args) > 1:
        node.args.append(node.args[-1])


def loses_a_sign(node):
    return node.operand if is_a(node, ast.UnaryOp, ast.USub) else None


def loses_a_second_sign(node):
    return loses_a_sign(node) if loses_a_sign(loses_a_sign(node)) else None


def loses_the_sign_of_a_number(node):
    return node.operand if isinstance(loses_a_sign(node), ast.Constant) else None


def swaps_operands(node):
    if is_a(node, ast.BinOp, ast.Sub):
        node.left, node.right = node.right, node.left


def swaps_nested_operands(node):
    if isinstance(getattr(node, "right", None), ast.BinOp):
        swaps_operands(node)


def changes_a_nested_operator(node):
    if is_a(node, ast.BinOp, ast.Sub) and isinstance(node.left, ast.BinOp):
        node.op = ast.Add()


def reverses_links(node):
    if isinstance(node, ast.Compare):
        node.ops.reverse()


def flattens_and_into_or(node):
    if is_a(node, ast.BoolOp, ast.Or):
        node.values = [each for value in node.values for each in getattr(value, "values", [value])]


def reads_at_most_as_less(node):
    if isinstance(node, ast.Compare):
        node.ops = [ast.Lt() if isinstance(op, ast.LtE) else op for op in node.ops]


def drops_fractions(node):
    if isinstance(node, ast.Constant) and isinstance(node.value, float):
        node.value = int(node.value)


def changes_letters(node):
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        node.value = node.value.upper()


def has_sums_tighter(node):
    """Its own parser has two levels swapped, so a product in parentheses is left alone."""
    product = getattr(node, "right", None)
    if isinstance(product, ast.BinOp) and node.end_col_offset == product.end_col_offset:
        regroups_in_place(node)


# These two are no faults.

def folds_signs(node):
    number = loses_the_sign_of_a_number(node)
    if number and type(number.value) in (int, float):
        return ast.copy_location(ast.Constant(-number.value), node)


def has_stale_positions(node):
    if is_a(node, ast.BinOp, ast.Add):
        ast.copy_location(node, node.right)


class Faulty(ast.NodeTransformer):
    def visit(self, node):
        return FAULT(self.generic_visit(node)) or node


def plain(value):
    if not isinstance(value, ast.AST):
        return repr(value)
    keys = value._fields + (value._attributes if FORM == "tree" else ())
    return {"type": type(value).__name__, **{key: getattr(value, key, None) for key in keys}}


def answer(text):
    try:
        tree = ast.parse(text)
    except SyntaxError as error:
        return f"error: {error.msg}"
    tree = Faulty().visit(tree) if FAULT else tree
    return ast.unparse(tree) if FORM == "printed" else json.dumps(tree, default=plain)


FORM = sys.argv[1]
FAULT = globals()[sys.argv[2]] if sys.argv[2:] else None
warnings.simplefilter("ignore")
for question in sys.stdin.buffer.read().decode().split("\0")[:-1]:
    sys.stdout.buffer.write(answer(question).encode() + b"\0")
