// What may come next at the expression's cursor, as a row of buttons. It takes no key that typing needs.
"use strict";

class Completions {
  /** `expectedAfter` is a function from a text to the library's `words` and `classes`, or to null. */
  constructor(area, row, expectedAfter) {
    Object.assign(this, { area, row, expectedAfter });
    area.addEventListener("keydown", (event) => {
      if (event.key !== " " || !event.ctrlKey) return;
      event.preventDefault();
      row.querySelector("button")?.focus();
    });
    row.addEventListener("keydown", (event) => {
      const buttons = [...row.querySelectorAll("button")];
      const at = buttons.indexOf(event.target);
      const moves = { ArrowLeft: buttons[at - 1], ArrowRight: buttons[at + 1], Escape: area };
      if (!(event.key in moves)) return;
      event.preventDefault();
      moves[event.key]?.focus();
    });
  }

  /** The words that finish the one being typed come first, and then all that may follow it. */
  show() {
    const before = this.area.value.slice(0, this.area.selectionStart);
    const typed = before.slice(-64).match(/[\p{L}\p{N}_]*$/u)[0];
    const start = before.length - typed.length;
    const next = this.expectedAfter(before);
    const longer = (typed && this.expectedAfter(before.slice(0, start))?.words || []).filter((word) =>
      word.length > typed.length && word.toLowerCase().startsWith(typed.toLowerCase()));
    this.row.replaceChildren(
      ...longer.map((word) => this.button(word, start, "finishes")),
      ...(next?.classes ?? []).map((name) => element("i", "", name.replaceAll("_", " "))),
      ...(next?.words ?? []).map((word) => this.button(word, before.length, "")));
  }

  button(word, begin, style) {
    const button = Object.assign(element("button", style, word), { tabIndex: -1 });
    button.addEventListener("click", () => {
      const { value, selectionEnd } = this.area;
      const isName = (character) => /[\p{L}\p{N}_]/u.test(character ?? "");
      // Two words or two signs in a row could become one.
      const isBracket = (character) => /[\s()[\]{},]/.test(character ?? " ");
      const wouldJoin = (a, b) => !isBracket(a) && !isBracket(b) && isName(a) === isName(b);
      const left = wouldJoin(value[begin - 1], word[0]) ? " " : "";
      const right = wouldJoin(word.at(-1), value[selectionEnd] ?? "a") ? " " : "";
      replaceText(this.area, begin, selectionEnd, left + word + right);
    });
    return button;
  }
}
