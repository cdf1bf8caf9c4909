// Replays a JSON trace from its tokens and rule numbers, and draws one step at a time. Drawing
// takes bounded time, however long the trace. The user's text only ever becomes text nodes.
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

const data = JSON.parse(document.getElementById("data").textContent);
const trace = data.trace;
const tokens = trace.tokens.map(({ text, span, left, right }) =>
  ({ text: text || "∅", span, left, right, inner: 0, kind: text ? "plain" : "supplied" }));

// States share their parts, so that all of them together take linear space: the output is a prefix
// of `nodes`, the stack a linked list, and the input a suffix of `tokens` behind at most one M or J.

/** The whole output. Each entry is also the root of a tree, whose first node is at `start`. */
const nodes = [];
/** The tokens, M and J in source order, each with the step that first moves it. */
const marks = [];

const nextOf = (state) => state.inserted ?? tokens[state.cursor];
const topOf = (state) => state.stack?.token;

function take(state) {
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
  const arity = (token.left === null ? 0 : 1) + token.inner + (token.right === null ? 0 : 1);
  let start = nodes.length;
  for (let operand = 0; operand < arity; operand += 1) start = nodes[start - 1].start;
  state.emitted = nodes.push({ token, start, arity });
  state.mode = "suffix";
  return token;
}

function insert(state, kind, text, left, right) {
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
    insert(state, "juxtapose", "J", trace.juxtapose.left, trace.juxtapose.right),
  join(state) {
    const earlier = pop(state);
    const part = take(state);
    const joined = { ...part, left: earlier.left, inner: earlier.inner + 1, earlier,
                     first: earlier.first ?? earlier,
                     kind: earlier.kind === "plain" ? part.kind : earlier.kind };
    return part.right === null ? emit(state, joined) : push(state, joined);
  },
};

/** states[n] is the state after n steps, with the rule that led to it and the token it moved. */
const states = [
  { step: 0, mode: "expression", emitted: 0, stack: null, inserted: null, cursor: 0 }];
for (const { rule } of trace.steps) {
  const state = { ...states.at(-1), step: states.length, rule };
  state.moved = MOVES[RULES[rule].move](state);
  states.push(state);
}
const lastStep = states.length - 1;

// ---- Text

const byId = (id) => document.getElementById(id);
const count = (number) => number.toLocaleString("en");

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function shorten(text, most) {
  const characters = [...text.slice(0, 2 * most + 1)];
  return characters.length > most ? characters.slice(0, most - 1).join("") + "…" : text;
}

/** The last few parts of a token, in source order. */
function lastParts(token, most) {
  const parts = [];
  for (let part = token; part && parts.length < most; part = part.earlier) parts.unshift(part);
  return parts;
}

function label(token) {
  const parts = token.inner < 5 ? lastParts(token, 5) : [token.first, { text: "…" }, token];
  return parts.map((part) => shorten(part.text, 16).replace(/\s+/g, " ")).join(" ");
}

// ---- The source

const SOURCE_PAGE = 160;  // bytes: a long source is shown a few such pages at a time
const SOURCE_MARKS = 500;

// data.source has one SUB character for each byte that is not UTF-8, so that spans still fit it.
const bytes = new TextEncoder().encode(data.source);
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

function sourceText(begin, end) {
  return decoder.decode(bytes.subarray(begin, end)).replace(/[\0-\x08\x0e-\x1f\x7f]/g, "\ufffd");
}

function characterStart(offset) {
  let start = Math.max(0, Math.min(offset, bytes.length));
  while (start > 0 && (bytes[start] & 0xc0) === 0x80) start -= 1;
  return start;
}

function drawSource(state, compared) {
  const focus = state.moved ?? marks[0];
  const page = Math.floor(focus.span[0] / SOURCE_PAGE);
  const whole = bytes.length <= 3 * SOURCE_PAGE;
  const begin = whole ? 0 : characterStart((page - 1) * SOURCE_PAGE);
  const end = whole ? bytes.length : characterStart((page + 2) * SOURCE_PAGE);
  const active = new Set(lastParts(state.moved, SOURCE_MARKS).map((part) => part.mark));

  const pieces = begin > 0 ? ["… "] : [];
  let done = begin;
  let focused = null;
  const near = marks.slice(Math.max(0, focus.mark - SOURCE_MARKS), focus.mark + SOURCE_MARKS);
  for (const mark of near) {
    const inserted = mark.kind !== "plain";
    const isDue = mark.step <= state.step || mark.kind === "supplied";
    if (mark.span[1] < begin || mark.span[0] > end || (inserted && !isDue)) continue;
    const from = Math.max(mark.span[0], done);
    const to = Math.max(from, Math.min(mark.span[1], end));
    const piece = element("span", inserted ? `inserted ${mark.kind}` : "",
                          inserted ? mark.text : sourceText(from, to));
    piece.dataset.step = mark.step;
    piece.classList.toggle("spent", mark.step <= state.step);
    piece.classList.toggle("active", active.has(mark.mark));
    piece.classList.toggle("compared", compared.some((token) => token.mark === mark.mark));
    if (mark.mark === focus.mark) focused = piece;
    pieces.push(sourceText(done, from), piece);
    done = to;
  }
  pieces.push(sourceText(done, end), end < bytes.length ? " …" : "");

  const source = byId("source");
  source.replaceChildren(...pieces);
  source.scrollTop = (focused?.offsetTop ?? 0) - source.clientHeight / 2;
}

function drawDiagnostics() {
  const listed = trace.diagnostics.slice(0, 50);
  const items = listed.map(({ code, span, message }) =>
    element("li", "", element("b", "", code), `at byte ${span[0]}: ${message}`));
  const more = trace.diagnostics.length - listed.length;
  if (more > 0) items.push(element("li", "", `and ${count(more)} more`));
  byId("diagnostics").replaceChildren(...items);
}

// ---- The rule and the states

const LANE_TOKENS = 24;

/** `look` has the tokens to mark: `active`, and the `top` and `next` whose edges were compared. */
function chip(token, look, withEdges) {
  const edge = (precedence, compared) => withEdges && precedence !== null
    ? [element("span", compared ? "edge compared" : "edge", precedence)] : [];
  return element("span", `token ${token.kind}${token === look.active ? " active" : ""}`,
                 ...edge(token.left, token === look.next),
                 element("bdi", "", label(token)),
                 ...edge(token.right, token === look.top));
}

/** `chips` start at the lane's busy end. Keeps those that fit, and says how many more there are. */
function fillLane(lane, chips, total, busyEndIsRight) {
  const more = element("span", "more", `${count(total)} more`);
  lane.replaceChildren(...chips, more);
  const gap = 4;
  const widths = chips.map((each) => each.offsetWidth + gap);
  let room = lane.clientWidth - 2 * gap;
  const allFit = total === chips.length && widths.reduce((a, b) => a + b, 0) <= room;
  if (!allFit) room -= more.offsetWidth + gap;
  const kept = chips.filter((_, index) => (room -= widths[index]) >= 0 || index === 0);
  more.textContent = `${count(total - kept.length)} more`;
  if (kept.length < total) kept.push(more);
  lane.replaceChildren(...(busyEndIsRight ? kept.reverse() : kept));
}

function drawState(row, title, state, form, look) {
  const output = nodes.slice(Math.max(0, state.emitted - LANE_TOKENS), state.emitted)
    .map((node) => node.token).reverse();
  const stack = [];
  for (let link = state.stack; link && stack.length < LANE_TOKENS; link = link.below) {
    stack.push(link.token);
  }
  const inserted = state.inserted ? [state.inserted] : [];
  const input = [...inserted, ...tokens.slice(state.cursor, state.cursor + LANE_TOKENS)];

  const lanes = row.querySelectorAll(".tokens");
  const chips = (list, withEdges) => list.map((token) => chip(token, look, withEdges));
  fillLane(lanes[0], chips(output, false), state.emitted, true);
  fillLane(lanes[1], chips(stack, true), state.stack?.depth ?? 0, true);
  fillLane(lanes[2], chips(input, true), inserted.length + tokens.length - state.cursor, false);

  row.querySelector("h3").textContent = title;
  row.querySelector(".mode").textContent = state.mode;
  const forms = form?.split("|").slice(1).map((part) => part.trim() || "empty") ?? [];
  row.querySelectorAll(".form").forEach((each, lane) => { each.textContent = forms[lane] ?? ""; });
}

function drawHeading(number, name, comparison, reason) {
  byId("rule-number").textContent = number;
  byId("rule-name").textContent = name;
  byId("comparison").replaceChildren(...comparison);
  byId("reason").replaceChildren(...reason);
}

function drawStart(state) {
  drawHeading("Start", "", [], [
    "All the tokens are in the input. Each step fires the one rule that applies, until all are " +
    "in the output, in reverse Polish order. Smaller precedences bind tighter."]);
  drawState(byId("before"), "start", state, null, {});
  drawSource(state, []);
}

function drawStep(before, after) {
  const rule = after.rule === 14 && after.mode === "expression" ? JOIN_AND_WAIT : RULES[after.rule];
  const top = topOf(before);
  const next = nextOf(before);
  const named = { TOP: top, NEXT: next };
  const reason = rule.why.split(/(TOP|NEXT)/)
    .map((piece) => named[piece] ? element("code", "", label(named[piece])) : piece);
  if (after.step === lastStep) reason.push(" That ends the run.");
  const comparison = rule.compares
    ? [element("i", "", `i ${rule.compares} j: `),
       element("b", "", top.right), ` ${rule.compares} `, element("b", "", next.left)]
    : [];
  drawHeading(`Rule ${after.rule}`, rule.name, comparison, reason);

  const compared = rule.compares ? { top, next } : {};
  drawState(byId("before"), "before", before, rule.from, { active: after.moved, ...compared });
  drawState(byId("after"), "after", after, rule.to, { active: after.moved });
  drawSource(after, Object.values(compared));
}

function drawRuleList() {
  const form = ({ from, to, compares }) =>
    `⟨${from}⟩ → ⟨${to}⟩${compares && from.includes("p:i") ? `, if i ${compares} j` : ""}`;
  const items = RULES.slice(1).map((rule) =>
    element("li", "", element("code", "", rule.name), form(rule)));
  items.at(-1).append(element("br"), element("code"), form(JOIN_AND_WAIT));
  byId("rules").replaceChildren(...items);
}

// ---- The tree

const TREE = { whole: 64, boxes: 40, depth: 6, siblings: 7, row: 46, height: 26, gap: 12 };
const treeFits = nodes.length <= TREE.whole;

/**
 * The boxes to draw for the first `emitted` nodes, parents before children, under an unseen root.
 * Of a large forest, it keeps the newest trees' upper nodes and folds the rest.
 */
function outline(emitted) {
  const boxes = [{ index: emitted, start: 0, depth: -1, text: "" }];
  for (const box of boxes) {
    const isFull = boxes.length >= TREE.boxes || box.depth + 2 >= TREE.depth;
    const most = treeFits ? Infinity : (isFull ? 0 : TREE.siblings);
    box.children = [];
    let end = box.index;
    while (end > box.start) {
      const { token, start } = nodes[end - 1];
      const child = box.children.length < most || end - box.start === 1
        ? { index: end - 1, start, text: label(token), token }
        : { index: box.start, start: box.start, text: `${count(end - box.start)} nodes` };
      box.children.unshift(Object.assign(child, { depth: box.depth + 1 }));
      end = child.start;
    }
    boxes.push(...box.children);
  }
  return boxes;
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `bold 15px ${getComputedStyle(byId("tree")).fontFamily}`;

/** Gives each subtree a strip of its own, and centres each parent over its children. */
function layOut(boxes) {
  const childrenFirst = [...boxes].reverse();
  for (const box of childrenFirst) {
    box.width = Math.max(TREE.height, ruler.measureText(box.text).width + 14);
    box.below = box.children.reduce((sum, child) => sum + child.strip, 0);
    box.strip = Math.max(box.width + TREE.gap, box.below);
  }
  boxes[0].left = 0;
  for (const box of boxes) {
    let left = box.left + (box.strip - box.below) / 2;
    for (const child of box.children) {
      child.left = left;
      left += child.strip;
    }
  }
  for (const box of childrenFirst) {
    const margin = (box.width + TREE.gap) / 2;
    const middle = box.children.length > 0
      ? (box.children[0].x + box.children.at(-1).x) / 2 : box.left + box.strip / 2;
    box.x = Math.max(box.left + margin, Math.min(middle, box.left + box.strip - margin));
    box.y = box.depth * TREE.row + TREE.height / 2 + 2;
  }
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS(byId("tree").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function drawTree(state) {
  // A small tree is laid out as it will end, so that no node moves while it grows.
  const boxes = outline(treeFits ? nodes.length : state.emitted);
  layOut(boxes);
  const grown = boxes.slice(1).filter((box) => box.index < state.emitted);
  const lines = grown.flatMap((box) => box.children.map((child) =>
    shape("line", { x1: box.x, y1: box.y, x2: child.x, y2: child.y - TREE.height / 2 })));
  const labels = grown.map(({ token, text, x, y, width }) => shape(
    "g", { class: `${token?.kind ?? "folded"}${token === state.moved ? " active" : ""}` },
    shape("rect", { x: x - width / 2, y: y - TREE.height / 2, width, height: TREE.height, rx: 5 }),
    shape("text", { x, y }, text)));

  const tree = byId("tree");
  const bottom = treeFits ? boxes.at(-1).depth : TREE.depth - 1;
  tree.setAttribute("width", boxes[0].strip);
  tree.setAttribute("height", bottom * TREE.row + TREE.height + 4);
  tree.replaceChildren(...lines, ...labels);

  const newest = grown.find((box) => box.index === state.emitted - 1);
  const frame = byId("tree-frame");
  if (newest) frame.scrollTo(newest.x - frame.clientWidth / 2, newest.y - frame.clientHeight / 2);
}

// ---- Controls

let current = 0;
let addressTimer = 0;

function show(step) {
  current = Math.max(0, Math.min(step, lastStep));
  const state = states[current];
  byId("after").classList.toggle("unused", current === 0);
  if (current === 0) drawStart(state); else drawStep(states[current - 1], state);
  drawTree(state);

  [...byId("rules").children].forEach((item, index) =>
    item.classList.toggle("active", index + 1 === state.rule));
  byId("slider").value = current;
  byId("position").textContent =
    `${count(current).padStart(count(lastStep).length)} / ${count(lastStep)}`;
  // A button that is really disabled would lose the keyboard's focus.
  byId("first").ariaDisabled = byId("back").ariaDisabled = current === 0;
  byId("last").ariaDisabled = byId("forward").ariaDisabled = current === lastStep;
}

/** Also keeps the step in the address, once the user pauses: browsers limit the rate of that. */
function go(step) {
  show(step);
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", `#${current}`), 300);
}

const showAddressedStep = () => show(Number.parseInt(location.hash.slice(1), 10) || 0);

const CONTROLS = [
  { button: "first", key: "Home", target: () => 0 },
  { button: "back", key: "ArrowLeft", target: () => current - 1 },
  { button: "forward", key: "ArrowRight", target: () => current + 1 },
  { button: "last", key: "End", target: () => lastStep },
];

for (const { button, target } of CONTROLS) {
  byId(button).addEventListener("click", () => go(target()));
}
addEventListener("keydown", (event) => {
  const control = CONTROLS.find(({ key }) => key === event.key);
  if (!control || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();  // or a focused slider would take a second step
  go(control.target());
});
byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
byId("source").addEventListener("click", ({ target }) => {
  if (target.dataset.step && getSelection().isCollapsed) go(Number(target.dataset.step));
});
addEventListener("hashchange", showAddressedStep);
addEventListener("resize", () => show(current));

document.title = `${shorten(trace.source, 60)} · siding trace`;
byId("slider").max = lastStep;
for (const id of ["before", "after"]) byId(id).append(byId("state").content.cloneNode(true));
drawDiagnostics();
drawRuleList();
showAddressedStep();
