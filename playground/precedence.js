// A grammar's precedence table: what `siding grammar --to markdown` prints, drawn.
"use strict";

const GROUPINGS = { left: "left to right", right: "right to left", none: "needs parentheses",
                    chain: "chains" };

/** Each of `levels` has a `name`, an `assoc` and `operators`. The first holds the closed ones. */
function drawPrecedence(table, levels) {
  const rows = levels.map(({ name, assoc, operators }, number) => {
    const [left, right] = ["left", "right"].map((edge) => operators.some((each) => each[edge]));
    const grouping = left && right ? GROUPINGS[assoc] : (left && "suffix") || (right && "prefix") || "";
    const cells = operators.map(({ pattern, label }) =>
      Object.assign(element("code", "", pattern), { title: label }));
    const heading = Object.assign(
      element("th", "", number === 0 ? "closed" : `${number} ${name}`.trim()), { scope: "row" });
    return element("tr", "", heading, element("td", "", ...cells), element("td", "", grouping));
  });
  table.replaceChildren(...rows.filter((_, number) => levels[number].operators.length > 0));
}

function markPrecedence(table, patterns) {
  for (const cell of table.querySelectorAll("code")) {
    cell.classList.toggle("marked", patterns.includes(cell.textContent));
  }
}
