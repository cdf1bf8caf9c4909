// The fourteen rules, and the replay of a JSON trace from its tokens and rule numbers.
"use strict";

// ---- The rules

// `from` and `to` are forms of a state: mode | output | stack | input. In `why`, TOP and NEXT stand
// for the stack's top and the next token. `move` names one of MOVES.
const RULES = [
  null,
  { name: "emit_atom", move: "emit",
    from: "E | out | stack | a rest", to: "S | out a | stack | rest",
    why: "An operand is due, and NEXT is an atom: it goes straight to the output." },
  { name: "push_prefix", move: "push",
    from: "E | out | stack | p:i rest", to: "E | out | stack p:i | rest",
    why: "An operand is due, and NEXT is a prefix: it waits on the stack for its own operand." },
  { name: "pop_tighter", move: "pop", compares: "<",
    from: "S | out | stack p:i | j:t rest", to: "S | out p | stack | j:t rest",
    why: "TOP binds tighter than NEXT, so it takes the operand between them. It is now " +
         "complete, and goes to the output." },
  { name: "push_infix", move: "push", compares: ">",
    from: "S | out | stack p:i | j:x:k rest", to: "E | out | stack p:i j:x:k | rest",
    why: "NEXT binds tighter than TOP, so it takes the operand between them. It waits on the " +
         "stack for its right operand." },
  { name: "emit_suffix", move: "emit", compares: ">",
    from: "S | out | stack p:i | j:s rest", to: "S | out s | stack p:i | rest",
    why: "NEXT binds tighter than TOP, so it takes the operand between them. A suffix needs no " +
         "more, and goes to the output." },
  { name: "push_infix_on_empty", move: "push",
    from: "S | out | | j:x:k rest", to: "E | out | j:x:k | rest",
    why: "The stack is empty, so NEXT has no rival for its left operand. It waits on the stack " +
         "for its right one." },
  { name: "emit_suffix_on_empty", move: "emit",
    from: "S | out | | j:s rest", to: "S | out s | | rest",
    why: "The stack is empty, so the suffix NEXT has no rival for its operand, and goes to the " +
         "output." },
  { name: "drain", move: "pop",
    from: "S | out | stack p:i | ", to: "S | out p | stack | ",
    why: "The input has ended, so TOP takes the last operand and goes to the output." },
  { name: "missing_before_operator", move: "missing",
    from: "E | out | stack | j:t rest", to: "E | out | stack | M j:t rest",
    why: "An operand is due, but NEXT needs one on its left too. M stands in for it." },
  { name: "missing_at_end", move: "missing",
    from: "E | out | stack | ", to: "E | out | stack | M",
    why: "An operand is due, but the input has ended. M stands in for it." },
  { name: "juxtapose_atom", move: "juxtapose",
    from: "S | out | stack | a rest", to: "S | out | stack | J a rest",
    why: "The atom NEXT follows an operand with no operator between them. J fills the gap." },
  { name: "juxtapose_prefix", move: "juxtapose",
    from: "S | out | stack | p:i rest", to: "S | out | stack | J p:i rest",
    why: "The prefix NEXT starts a new operand right after another. J fills the gap." },
  { name: "pop_tie", move: "pop", compares: "=",
    from: "S | out | stack p:i | j:t rest", to: "S | out p | stack | j:t rest",
    why: "TOP and NEXT tie for the operand between them. A tie groups to the left, so the first " +
         "takes it and goes to the output." },
  { name: "join", move: "join", compares: "=",
    from: "S | out | stack p:hole | hole:s rest", to: "S | out ps | stack | rest",
    why: "TOP and NEXT are parts of one operator, and the operand between them is done. They " +
         "merge into one token, which goes to the output." },
];

/** Rule 14 when the next part has a right edge. */
const JOIN_AND_WAIT = {
  ...RULES[14],
  from: "S | out | stack p:hole | hole:x:k rest", to: "E | out | stack px:k | rest",
  why: "TOP and NEXT are parts of one operator, and the operand between them is done. They " +
       "merge into one token, which waits for a further operand.",
};

// ---- Replay

// States share their parts, so that all of them together take linear space: the output is a prefix
// of `nodes`, the stack a linked list, and the input a suffix of `tokens` behind at most one M or J.

const nextOf = (state) => state.inserted ?? state.run.tokens[state.cursor];
const topOf = (state) => state.stack?.token;

function take(state) {
  const { marks } = state.run;
  const token = nextOf(state);
  if (state.inserted) {
    state.inserted = null;
  } else {
    state.cursor += 1;
    marks.push(Object.assign(token, { step: state.step, mark: marks.length }));
  }
  return token;
}

function pop(state) {
  const token = topOf(state);
  state.stack = state.stack.below;
  return token;
}

function push(state, token) {
  state.stack = { token, below: state.stack, depth: (state.stack?.depth ?? 0) + 1 };
  state.mode = "expression";
  return token;
}

function emit(state, token) {
  const { nodes } = state.run;
  const arity = (token.left === null ? 0 : 1) + token.inner + (token.right === null ? 0 : 1);
  let start = nodes.length;
  for (let operand = 0; operand < arity; operand += 1) start = nodes[start - 1].start;
  state.emitted = nodes.push({ token, start });
  state.mode = "suffix";
  return token;
}

function insert(state, kind, text, left, right) {
  const { tokens, marks } = state.run;
  const place = nextOf(state)?.span[0] ?? tokens[state.cursor - 1]?.span[1] ?? 0;
  state.inserted = { text, span: [place, place], left, right, inner: 0, kind,
                     step: state.step, mark: marks.length };
  marks.push(state.inserted);
  return state.inserted;
}

/** Each changes a state and returns the token that it moved or made. */
const MOVES = {
  emit: (state) => emit(state, take(state)),
  push: (state) => push(state, take(state)),
  pop: (state) => emit(state, pop(state)),
  missing: (state) => insert(state, "missing", "M", null, null),
  juxtapose: (state) =>
    insert(state, "juxtapose", "J", state.run.juxtapose.left, state.run.juxtapose.right),
  join(state) {
    const earlier = pop(state);
    const part = take(state);
    const joined = { ...part, left: earlier.left, inner: earlier.inner + 1, earlier,
                     first: earlier.first ?? earlier,
                     kind: earlier.kind === "plain" ? part.kind : earlier.kind };
    return part.right === null ? emit(state, joined) : push(state, joined);
  },
};

function replay(trace) {
  const run = {
    juxtapose: trace.juxtapose,
    tokens: trace.tokens.map(({ text, span, left, right }) =>
      ({ text: text || "∅", span, left, right, inner: 0, kind: text ? "plain" : "supplied" })),
    /** The whole output. Each entry is also the root of a tree, whose first node is at `start`. */
    nodes: [],
    /** The tokens, M and J in source order, each with the step that first moves it. */
    marks: [],
    /** states[n] is the state after n steps, with the rule that led to it and the token it moved. */
    states: [],
  };
  run.states.push(
    { run, step: 0, mode: "expression", emitted: 0, stack: null, inserted: null, cursor: 0 });
  for (const { rule } of trace.steps) {
    const state = { ...run.states.at(-1), step: run.states.length, rule };
    state.moved = MOVES[RULES[rule].move](state);
    run.states.push(state);
  }
  return run;
}
