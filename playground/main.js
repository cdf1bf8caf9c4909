// Joins the page's parts. The controls hold the state, and the address is a copy of it.
"use strict";

const FIRST_EXPRESSION = "-x ^ 2 + max(3, 4) * (y - 5)";
const MOST_VARIABLES = 12;  // that get a field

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
    new Side(byId("sides").children[index], title, { builtins, change, point }));
  const shownSides = () => sides.slice(0, byId("compare").checked ? 2 : 1);
  const differences = new Differences(bytes, (input) => {
    expression.value = input;
    change();
    sides[0].find(".result").scrollIntoView({ block: "nearest" });
  });
  /** From names to what was typed for them. */
  let variables = new Map();
  let pause = 0;

  // ---- Drawing

  function point(marks) {
    paint(expression, [...shownSides().flatMap((side) => side.marks), ...marks]);
  }

  /** Fields that stay are not made anew, or they would lose the focus. */
  function showVariables(names) {
    const fields = byId("variables");
    const shown = [...fields.querySelectorAll("input")].map((field) => field.name);
    if (JSON.stringify(shown) === JSON.stringify(names)) return;
    fields.replaceChildren(...names.map((name) => {
      const field = Object.assign(
        element("input"), { name, type: "number", step: "any", placeholder: "1",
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
    const numbers = [...variables].filter(([, text]) => text && Number.isFinite(Number(text)))
      .map(([name, text]) => [name, Number(text)]);
    const answer =
      ask({ grammars, expression: expression.value, variables: Object.fromEntries(numbers) });

    shownSides().forEach((side, index) => side.show(answer.sides[index], expression.value));
    point([]);
    expression.ariaInvalid = shownSides().some(({ marks }) => marks.length > 0);
    const names = new Set(answer.sides.flatMap(({ value }) => value?.variables ?? []));
    showVariables([...names].slice(0, MOST_VARIABLES));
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

  function save() {
    clearTimeout(pause);
    const state = new URLSearchParams({ expression: expression.value, grammar: sides[0].grammar });
    if (byId("compare").checked) {
      state.set("second", sides[1].grammar);
      if (byId("traced").selectedIndex === 1) state.set("steps", "second");
    }
    for (const [name, text] of variables) if (text) state.set(`let.${name}`, text);
    if (current > 0) state.set("step", current);
    history.replaceState(null, "", `#${state}`);
  }

  function load() {
    clearTimeout(pause);
    const state = new URLSearchParams(location.hash.slice(1));
    expression.value = state.get("expression") ?? FIRST_EXPRESSION;
    sides[0].grammar = state.get("grammar") ?? "math";
    sides[1].grammar = state.get("second") ?? "calculator";
    byId("compare").checked = state.has("second");
    byId("traced").selectedIndex = state.get("steps") === "second" ? 1 : 0;
    variables = new Map([...state].filter(([key]) => key.startsWith("let."))
      .map(([key, text]) => [key.slice("let.".length), text]));
    showVariables([]);
    update(Number.parseInt(state.get("step"), 10) || 0);
  }

  /** The address follows once the user pauses, since browsers limit how often it may change. */
  function change() {
    update(current);
    byId("copy").textContent = "Copy link";
    clearTimeout(pause);
    pause = setTimeout(save, 300);
  }

  // ---- Controls

  expression.addEventListener("input", change);
  for (const id of ["compare", "traced"]) byId(id).addEventListener("change", change);
  byId("variables").addEventListener("input", ({ target }) => {
    variables.set(target.name, target.value);
    change();
  });
  byId("copy").addEventListener("click", async () => {
    save();
    const copied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
    byId("copy").textContent = copied ? "Copied" : "Copy the address";
  });
  byId("examples").addEventListener("click", save);  // so that Back returns to the user's own text
  addEventListener("hashchange", load);
  startViewer(byId("steps"), save);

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
