// Joins the page's parts. The controls hold the state, and the address is a copy of it.
"use strict";

const FIRST_EXPRESSION = "-x ^ 2 + max(3, 4) * (y - 5)";
const LONGEST_COMPLETED = 10000;  // characters, since each move of the cursor reads them all
const SECOND_GRAMMAR = "calculator";
const DRAFT_KEYS = ["draft", "second.draft"];

async function unpack(base64) {
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

async function start() {
  const bytes = await unpack(byId("wasm").textContent);
  let ask = await startLibrary(bytes);

  const expression = byId("expression");
  const builtins = new Map(JSON.parse(byId("builtins").textContent));
  const sides = ["First grammar", "Second grammar"].map((title, index) =>
    new Side(byId("sides").children[index], byId("precedence").querySelectorAll("table")[index], title,
             { builtins, change, point }));
  const shownSides = () => sides.slice(0, byId("compare").checked ? 2 : 1);
  const differences = new Differences(bytes, (input) => {
    address.advance(() => replaceText(expression, 0, expression.value.length, input));
    sides[0].find(".result").scrollIntoView({ block: "nearest" });
  });
  /** From names to what was typed for them. */
  let variables = new Map();
  const address = new Address(() => stateOf(true));
  const completions = new Completions(expression, byId("completions"), (before) =>
    before.length > LONGEST_COMPLETED ? null : ask({ grammar: sides[0].area.value, before }));
  let pointed = [];

  // ---- Drawing

  /** The first grammar gives the colours. A bracket beside the cursor is marked, with its partner. */
  function point(marks) {
    pointed = marks;
    const { lexemes } = sides[0];
    const cursor = expression.selectionStart;
    const bracket = lexemes.findLastIndex(({ begin, end, partner }) =>
      partner !== null && begin <= cursor && cursor <= end);
    const colours = lexemes.map((lexeme, index) => {
      const isPaired = bracket >= 0 && (index === bracket || lexeme.partner === bracket);
      const name = ["identifier", "number", "string", "keyword"].includes(lexeme.class) ? lexeme.class
        : lexeme.kind;
      return { ...lexeme, style: `lexeme-${name}${isPaired ? " paired" : ""}` };
    });
    paint(expression, [...shownSides().flatMap((side) => side.marks), ...marks], colours);
  }

  let followed = "";
  function followCursor() {
    const now = `${expression.selectionStart} ${expression.value}`;
    if (now === followed || byId("failure").textContent) return;
    followed = now;
    point(pointed);
    completions.show();
  }

  /** Fields that stay are not made anew, or they would lose the focus. */
  function showVariables(names) {
    const fields = byId("variables");
    const shown = [...fields.querySelectorAll("input")].map((field) => field.name);
    if (JSON.stringify(shown) === JSON.stringify(names)) return;
    fields.replaceChildren(...names.map((name) => {
      const field = Object.assign(
        element("input"), { name, placeholder: "1", spellcheck: false, autocomplete: "off",
                            value: variables.get(name) ?? "" });
      return element("label", "", element("code", "", shorten(name, 20)), " = ", field);
    }));
  }

  function showVerdict(alike) {
    const [first, second] = shownSides().map(({ tree }) => tree?.ok);
    let verdict = "";
    if (first && second) {
      verdict = alike ? "Both grammars read this alike." : "The grammars read this differently.";
    } else if (first !== undefined && second !== undefined) {
      verdict = first || second ? `Only the ${first ? "first" : "second"} grammar accepts this.`
        : "Both grammars reject this.";
    }
    byId("verdict").textContent = verdict;
    byId("verdict").classList.toggle("differ", first !== second || (first && !alike));
  }

  function draw(step) {
    const comparing = byId("compare").checked;
    document.body.classList.toggle("comparing", comparing);
    const grammars = shownSides().map(({ area }) => area.value);
    const answer =
      ask({ grammars, expression: expression.value, variables: Object.fromEntries(variables) });

    shownSides().forEach((side, index) => side.show(answer.sides[index], expression.value));
    point([]);
    completions.show();
    followed = `${expression.selectionStart} ${expression.value}`;
    expression.ariaInvalid = shownSides().some(({ marks }) => marks.length > 0);
    const names = new Set(answer.sides.flatMap(({ value }) => value?.variables ?? []));
    showVariables([...names]);
    const unreadable = answer.sides.flatMap(({ value }) => value?.unreadable ?? []);
    for (const field of byId("variables").querySelectorAll("input")) {
      field.ariaInvalid = unreadable.includes(field.name);
      field.setCustomValidity(unreadable.includes(field.name) ? "This is no number." : "");
    }
    showVerdict(answer.alike);
    differences.compare(comparing && sides.every(({ tree }) => tree) ? grammars : null);

    const { trace } = answer.sides[comparing ? byId("traced").selectedIndex : 0];
    byId("steps").inert = !trace;
    if (trace) {
      loadTrace({ source: expression.value, trace: JSON.parse(trace) });
      showStep(step);
    }
  }

  async function update(step) {
    try {
      draw(step);
      byId("failure").textContent = "";
    } catch (error) {
      // Such as a lack of memory. What is shown is of an older text, so it is dimmed.
      byId("failure").textContent = `This input could not be handled (${error.message}).`;
      for (const part of document.querySelectorAll(".result, #steps")) part.inert = true;
      paint(expression, []);
      for (const side of sides) side.showGrammar(null);
      ask = () => { throw error; };
      ask = await startLibrary(bytes);
    }
  }

  // ---- The address

  /** A link for others leaves out the work that is not shown. */
  function stateOf(withHidden) {
    const state = new URLSearchParams({ expression: expression.value, grammar: sides[0].grammar });
    if (byId("compare").checked) {
      state.set("second", sides[1].grammar);
      if (byId("traced").selectedIndex === 1) state.set("steps", "second");
    } else if (withHidden && sides[1].grammar !== SECOND_GRAMMAR) {
      state.set("second.hidden", sides[1].grammar);
    }
    for (const [name, text] of variables) if (text) state.set(`let.${name}`, text);
    if (current > 0) state.set("step", current);
    for (const [index, key] of withHidden ? DRAFT_KEYS.entries() : []) {
      for (const text of sides[index].otherDrafts) state.append(key, text);
    }
    return state;
  }

  function load() {
    const state = address.read();
    expression.value = state.get("expression") ?? FIRST_EXPRESSION;
    sides[0].load(state.get("grammar") ?? "math", state.getAll(DRAFT_KEYS[0]));
    sides[1].load(state.get("second") ?? state.get("second.hidden") ?? SECOND_GRAMMAR,
                  state.getAll(DRAFT_KEYS[1]));
    byId("compare").checked = state.has("second");
    byId("traced").selectedIndex = state.get("steps") === "second" ? 1 : 0;
    variables = new Map([...state].filter(([key]) => key.startsWith("let."))
      .map(([key, text]) => [key.slice("let.".length), text]));
    showVariables([]);
    update(Number.parseInt(state.get("step"), 10) || 0);
    // Another address need not have the drafts that were made at the last.
    const lacksDraft = (side, index) =>
      side.otherDrafts.some((text) => text && !state.getAll(DRAFT_KEYS[index]).includes(text));
    if (sides.some(lacksDraft)) address.save();
  }

  function change() {
    update(current);
    byId("copy").textContent = "Copy link";
    address.saveSoon();
  }

  // ---- Controls

  expression.addEventListener("input", change);
  for (const id of ["compare", "traced"]) byId(id).addEventListener("change", change);
  byId("variables").addEventListener("input", ({ target }) => {
    variables.set(target.name, target.value);
    change();
  });
  byId("copy").addEventListener("click", async () => {
    address.save();
    const copied = await copyText(new URL(`#${stateOf(false)}`, location.href).href);
    byId("copy").textContent = copied ? "Copied" : "Copy the address";
  });
  // So that Back returns to the user's own text.
  byId("examples").addEventListener("click", () => address.save());
  document.addEventListener("selectionchange", followCursor);
  // The arrow keys step from wherever they have no other use.
  document.addEventListener("keydown", (event) => {
    const button = { ArrowLeft: "back", ArrowRight: "forward" }[event.key];
    const hasOtherUse = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey ||
      event.shiftKey || event.target.matches("textarea, select, #variables input");
    if (button && !hasOtherUse && !byId("steps").inert) byId(button).click();
  });
  addEventListener("hashchange", load);
  startViewer(byId("steps"), () => address.save());

  document.body.classList.remove("starting");
  load();
  if (!location.hash && matchMedia("(pointer: fine)").matches) {
    expression.focus();
    expression.selectionStart = expression.value.length;
  }
}

start().catch((error) => {
  byId("failure").textContent = `This browser cannot run the playground (${error.message}).`;
});
