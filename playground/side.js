// One grammar: its editor, and what it makes of the expression.
"use strict";

const WHOLE_RESULT = 300;  // nodes: a larger tree is folded
const LISTED_FAULTS = 20;
const FORMS = ["parens", "infix", "rpn", "sexpr"];
const draftName = (index) => index === 0 ? "edited" : `edited ${index + 1}`;

class Side {
  /** `page` has `builtins`, a map from names to files, and what to call on `change` and `point`. */
  constructor(root, table, title, page) {
    root.append(byId("side").content.cloneNode(true));
    const find = (selector) => root.querySelector(selector);
    Object.assign(this, { root, table, page, find, area: find("textarea"), choice: find("select"),
                          svg: find("svg"), drafts: [], opened: "", boxes: [], marks: [], lexemes: [],
                          pointed: null });
    this.choice.append(...[...page.builtins.keys()].map((name) => new Option(name)),
                       Object.assign(new Option(draftName(0)), { hidden: true }));
    this.choice.ariaLabel = title;
    this.area.ariaLabel = `${title}'s file`;
    this.svg.ariaLabel = `${title}'s tree. The arrow keys move through it.`;

    this.choice.addEventListener("change", () => {
      this.open(this.choice.value);
      this.find(".grammar .editor").scrollTop = 0;
      page.change();
    });
    // The browser's history of edits goes back past the choice of this grammar, into another's.
    this.area.addEventListener("beforeinput", (event) => {
      const isForeign = event.inputType === "historyUndo" ? this.area.value === this.opened
        : event.inputType === "historyRedo" && !this.isTouched;
      if (isForeign) event.preventDefault();
    });
    this.area.addEventListener("input", () => {
      this.keepDraft();
      page.change();
    });
    for (const form of FORMS) {
      const button = find(`.${form}`).previousElementSibling.firstChild;
      button.addEventListener("click", async () => {
        button.dataset.note = await copyText(find(`.${form}`).textContent) ? "copied" : "refused";
      });
    }
    this.svg.addEventListener("pointerover", ({ target }) =>
      this.point(this.boxes.find((box) => box.element.contains(target))));
    this.svg.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType === "mouse") this.point(null);  // a finger leaves as soon as it has tapped
    });
    this.svg.addEventListener("focus", () => this.point(this.pointed ?? this.boxes[0]));
    this.svg.addEventListener("blur", () => this.point(null));
    this.svg.addEventListener("keydown", (event) => this.walk(event));
  }

  /** The index of the draft that is shown. Negative for a built-in grammar. */
  get draft() { return this.choice.selectedIndex - this.page.builtins.size; }

  /** The name of a built-in grammar, or else the text of a file. */
  get grammar() { return this.draft < 0 ? this.choice.value : this.area.value; }

  /** For the address. The one that is shown stands there already, and so is empty here. */
  get otherDrafts() {
    const others = this.drafts.map((text, index) => index === this.draft ? "" : text);
    return others.some(Boolean) ? others : [];
  }

  /** From the address. Drafts that it lacks stay. */
  load(grammar, otherDrafts) {
    const isBuiltin = this.page.builtins.has(grammar);
    const texts = otherDrafts.map((text) => text || (isBuiltin ? "" : grammar)).filter(Boolean);
    for (const text of isBuiltin ? texts : [...texts, grammar]) {
      if (!this.drafts.includes(text)) this.addDraft(text);
    }
    this.open(isBuiltin ? grammar : draftName(this.drafts.indexOf(grammar)));
  }

  open(name) {
    this.choice.value = name;
    this.area.value = this.page.builtins.get(name) ?? this.drafts[this.draft];
    Object.assign(this, { opened: this.area.value, isTouched: false });
  }

  addDraft(text) {
    if (this.drafts.length > 0) this.choice.append(new Option(draftName(this.drafts.length)));
    this.choice.lastChild.hidden = false;
    this.drafts.push(text);
  }

  /** An edit of a built-in grammar begins a new draft, so that it overwrites none. */
  keepDraft() {
    this.isTouched = true;
    if (this.draft >= 0) {
      this.drafts[this.draft] = this.area.value;
    } else if (this.area.value !== this.opened) {
      this.addDraft(this.area.value);
      this.choice.value = draftName(this.drafts.length - 1);
    }
  }

  /** `answer` is one of the bridge's `sides`. Leaves the marks for the expression in `marks`. */
  show(answer, expression) {
    if (this.pointed) this.point(null);
    this.showGrammar(answer.fault);
    // The last result stays, dimmed: most edits pass through a broken file.
    this.find(".result").inert = this.table.inert = Boolean(answer.fault);
    this.tree = answer.fault ? null : JSON.parse(answer.tree);
    this.marks = [];
    this.lexemes = [];
    if (!this.tree) return;

    this.place = spansIn(expression);
    this.showTree(expression);
    this.showFaults(answer.fixes);
    this.lexemes = answer.lexemes.map((lexeme) => ({ ...lexeme, ...this.place(lexeme.span) }));
    for (const form of FORMS) this.find(`.${form}`).textContent = answer[form];
    for (const button of this.root.querySelectorAll("dt button")) delete button.dataset.note;
    if (this.tabled !== this.area.value) drawPrecedence(this.table, answer.levels);
    this.tabled = this.area.value;
    const { number, fault } = answer.value;
    this.find(".value").replaceChildren(
      fault ? element("span", "none", ...prose(this.tree.ok ? `none: ${fault}` : "none"))
        : (Object.is(number, -0) ? "-0" : String(number)));
  }

  showGrammar(fault) {
    const text = this.area.value;
    if (this.painted?.text === text && this.painted.fault === fault) return;
    this.painted = { text, fault };
    const tokens = scanGrammar(text);
    this.grammarMarks = tokens.filter(({ style }) => style);
    const faults = [];
    if (fault) {
      const mark = { ...locateFault(fault, text, tokens), style: "fault" };
      this.grammarMarks.push(mark);
      faults.push(faultItem(this.area, mark, "grammar", fault));
    }
    this.area.ariaInvalid = Boolean(fault);
    this.find(".grammar .faults").replaceChildren(...faults);
    paint(this.area, this.grammarMarks);
  }

  showFaults(fixes) {
    const { diagnostics } = this.tree;
    this.marks = diagnostics.map(({ span }) => ({ ...this.place(span), style: "fault" }));
    const items = diagnostics.slice(0, LISTED_FAULTS).map(({ code, message }, index) =>
      faultItem(byId("expression"), this.marks[index], code, message,
                (fixes[index] ?? []).map((fix) => this.fixButton(fix))));
    const more = diagnostics.length - items.length;
    if (more > 0) items.push(element("li", "", `and ${count(more)} more`));
    this.find(".result .faults").replaceChildren(...items);
  }

  /** All its edits make one replacement, and so one step to undo. */
  fixButton({ title, edits }) {
    const area = byId("expression");
    const places = edits.map(({ span, text }) => ({ ...this.place(span), text }));
    const button = element("button", "fix", ...prose(title));
    button.addEventListener("click", () => {
      const text = places.map(({ end, text }, index) =>
        text + area.value.slice(end, places[index + 1]?.begin ?? end)).join("");
      replaceText(area, places[0].begin, places.at(-1).end, text);
    });
    return button;
  }

  showTree(expression) {
    const { nodes } = this.tree;
    nodes.forEach((node, index) => { node.start = nodes[node.children?.[0]]?.start ?? index; });
    const partText = (span) => {
      const { begin, end } = this.place(span);
      return shorten(expression.slice(begin, end), 24).replace(/\s+/g, " ");
    };
    const labelOf = ({ kind, span, parts, pattern }) => {
      if (kind === "atom") return partText(span);
      if (kind === "missing") return "M";
      if (kind === "juxtaposed") return "J";
      const texts = parts.slice(0, 40).map(partText);
      return texts.some(Boolean) ? shorten(texts.map((text) => text || "∅").join(" "), 32) : pattern;
    };
    // In a sound tree, M is an optional operand, and no error.
    const styles = { juxtaposed: "juxtapose", missing: this.tree.ok ? "optional" : "missing" };
    const classOf = ({ kind }) => styles[kind] ?? kind;
    this.boxes = drawForest(
      this.svg, { nodes, labelOf, classOf, fits: nodes.length <= WHOLE_RESULT }, nodes.length);
    for (const box of this.boxes) {
      for (const child of box.children) child.parent = box;
    }
    centre(this.svg, this.boxes[0]);
    this.describe(null);
  }

  /** Marks a node, its text in the expression, and its operator in the grammar. */
  point(box) {
    if (!this.tree) return;
    this.pointed?.element.classList.remove("active");
    this.pointed = box;
    box?.element.classList.add("active");
    const node = box?.node;
    this.describe(node);
    this.page.point(node ? [{ ...this.place(node.span), style: "pointed" }] : []);

    const patterns = node?.pattern ? [node.pattern] : node?.links ?? [];
    markPrecedence(this.table, patterns);
    const quoted = new Set(patterns.map((pattern) => JSON.stringify(pattern)));
    const declarations = this.grammarMarks.filter(({ word, place }) =>
      quoted.has(word) && /(\.pattern|(operators|groups|closed)\[\d+\])$/.test(place));
    paint(this.area,
          [...this.grammarMarks, ...declarations.map((token) => ({ ...token, style: "pointed" }))]);
    const frame = this.find(".grammar .editor");
    const top = frame.querySelector(".pointed")?.offsetTop ?? frame.scrollTop;
    if (top < frame.scrollTop || top > frame.scrollTop + frame.clientHeight - 20) {
      frame.scrollTop = top - frame.clientHeight / 2;
    }
  }

  describe(node) {
    const words = { missing: "an absent operand", juxtaposed: "a missing operator" };
    this.find(".caption").replaceChildren(...(node
      ? [words[node.kind] ?? node.class ?? node.kind, " ",
         element("code", "", shorten(node.pattern ?? node.links?.join(", ") ?? node.text ?? "", 40))]
      : ["Point at a node to see its source."]));
  }

  walk(event) {
    const box = this.pointed ?? this.boxes[0];
    const siblings = box.parent?.children ?? [];
    const moves = { ArrowUp: box.parent, ArrowDown: box.children[0],
                    ArrowLeft: siblings[siblings.indexOf(box) - 1],
                    ArrowRight: siblings[siblings.indexOf(box) + 1] };
    if (!(event.key in moves) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.point(moves[event.key] ?? box);
    centre(this.svg, this.pointed);
  }
}

/** An error, as a button that selects its place, and the buttons of its fixes. */
function faultItem(area, { begin, end }, code, message, fixes = []) {
  const button = element("button", "", element("b", "", code), " ", ...prose(message));
  button.addEventListener("click", () => {
    area.focus();
    area.setSelectionRange(begin, end);
    reveal(area, begin);
  });
  return element("li", "", button, ...fixes);
}
