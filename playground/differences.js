// Where two grammars differ. That takes thousands of parses, so a worker does it while the user types.
"use strict";

class Differences {
  /** `choose` is called with an expression that the user picks. */
  constructor(bytes, choose) {
    const script = URL.createObjectURL(
      new Blob([byId("library").textContent], { type: "text/javascript" }));
    Object.assign(this, { bytes, choose, script, asked: null, worker: null, pause: 0 });
  }

  /** `grammars` has two sound files, or is null. */
  compare(grammars) {
    const asked = JSON.stringify(grammars);
    if (asked === this.asked) return;
    this.asked = asked;
    clearTimeout(this.pause);
    this.worker?.terminate();
    byId("findings").inert = true;
    byId("summary").textContent = grammars ? "Comparing…" : "A grammar has an error.";
    if (!grammars) return;
    this.pause = setTimeout(() => {
      this.worker = new Worker(this.script);
      this.worker.onmessage = ({ data }) => this.show(data);
      this.worker.postMessage({ bytes: this.bytes, request: { grammars } });
    }, 250);
  }

  show({ fault, cases, findings = [], onlyInFirst = [], onlyInSecond = [] }) {
    const found = findings.length === 1 ? "1 difference" : `${findings.length || "No"} differences`;
    byId("summary").replaceChildren(...prose(fault ? `No comparison: ${fault}.`
      : `${found} in ${count(cases)} expressions of the operators that both have.`));

    const items = findings.map(({ input, first, second, explanation }) => {
      const button = element("button", "", input);
      button.addEventListener("click", () => this.choose(input));
      const reading = (text) => text.startsWith("error") ? element("code", "rejected", "error")
        : element("code", "", text);
      return element("li", "", button, reading(first), reading(second),
                     element("p", "", ...prose(explanation)));
    });
    for (const [which, patterns] of [["first", onlyInFirst], ["second", onlyInSecond]]) {
      if (patterns.length === 0) continue;
      const only = element("p", "only", `Only the ${which} grammar has`);
      for (const pattern of patterns) only.append(" ", element("code", "", pattern));
      items.push(element("li", "", only));
    }
    byId("findings").replaceChildren(...items);
    byId("findings").inert = false;
  }
}
