// Draws a replayed trace in controls.html and steps.html, one step at a time. Drawing takes bounded
// time, however long the trace.
"use strict";

let run = null;
let bytes = null;
let current = 0;

const lastStep = () => run.states.length - 1;

/** `source` has one SUB character for each byte that is not UTF-8, so that spans still fit it. */
function loadTrace({ source, trace }) {
  run = replay(trace);
  bytes = new TextEncoder().encode(source);
  byId("slider").max = lastStep();
  drawDiagnostics(trace.diagnostics);
}

// ---- Tokens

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
  const { marks } = run;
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

function drawDiagnostics(diagnostics) {
  const listed = diagnostics.slice(0, 50);
  const items = listed.map(({ code, span, message }) =>
    element("li", "", element("b", "", code), `at byte ${span[0]}: ${message}`));
  const more = diagnostics.length - listed.length;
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
  const { nodes, tokens } = run;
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
  if (after.step === lastStep()) reason.push(" That ends the run.");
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

const WHOLE_TREE = 64;  // nodes

function drawTree(state) {
  const boxes = drawForest(byId("tree"), {
    nodes: run.nodes,
    fits: run.nodes.length <= WHOLE_TREE,
    labelOf: ({ token }) => label(token),
    classOf: ({ token }) => `${token.kind}${token === state.moved ? " active" : ""}`,
  }, state.emitted);
  const newest = boxes.find((box) => box.index === state.emitted - 1);
  if (newest) centre(byId("tree"), newest);
}

// ---- Controls

function showStep(step) {
  current = Math.max(0, Math.min(step, lastStep()));
  const state = run.states[current];
  byId("after").classList.toggle("unused", current === 0);
  if (current === 0) drawStart(state); else drawStep(run.states[current - 1], state);
  drawTree(state);

  [...byId("rules").children].forEach((item, index) =>
    item.classList.toggle("active", index + 1 === state.rule));
  byId("slider").value = current;
  byId("position").textContent =
    `${count(current).padStart(count(lastStep()).length)} / ${count(lastStep())}`;
  // A button that is really disabled would lose the keyboard's focus.
  byId("first").ariaDisabled = byId("back").ariaDisabled = current === 0;
  byId("last").ariaDisabled = byId("forward").ariaDisabled = current === lastStep();
}

const CONTROLS = [
  { button: "first", key: "Home", target: () => 0 },
  { button: "back", key: "ArrowLeft", target: () => current - 1 },
  { button: "forward", key: "ArrowRight", target: () => current + 1 },
  { button: "last", key: "End", target: lastStep },
];

/**
 * Listens for keys within `region`. `remember` is given the step once the user pauses, since
 * browsers limit how often an address may change.
 */
function startViewer(region, remember) {
  let pause = 0;
  function go(step) {
    showStep(step);
    clearTimeout(pause);
    pause = setTimeout(() => remember(current), 300);
  }

  for (const { button, target } of CONTROLS) {
    byId(button).addEventListener("click", () => go(target()));
  }
  region.addEventListener("keydown", (event) => {
    const control = CONTROLS.find(({ key }) => key === event.key);
    if (!control || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();  // or a focused slider would take a second step
    go(control.target());
  });
  byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
  byId("source").addEventListener("click", ({ target }) => {
    if (target.dataset.step && getSelection().isCollapsed) go(Number(target.dataset.step));
  });
  addEventListener("resize", () => { if (run) showStep(current); });

  for (const id of ["before", "after"]) byId(id).append(byId("state").content.cloneNode(true));
  drawRuleList();
}
