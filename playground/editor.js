// A text area with marks, and the places in a grammar file. The text area is transparent, and lies
// on a copy of its text that has the colours and the underlines.
"use strict";

/**
 * Each mark has a `begin` and an `end` in UTF-16 units, and a `style`. They may overlap.
 * `colours` are marks too, but in order and apart, and they go inside the others.
 */
function paint(area, marks, colours = []) {
  const text = area.value;
  let next = 0;
  const coloured = (from, to) => {
    const parts = [];
    let at = from;
    for (; colours[next]?.begin < to; next += 1) {
      const { begin, end, style } = colours[next];
      const [start, stop] = [Math.max(begin, at), Math.min(end, to)];
      parts.push(text.slice(at, start), element("span", style, text.slice(start, stop)));
      at = stop;
      if (end > to) break;
    }
    return [...parts, text.slice(at, to)].filter(Boolean);
  };
  const edges = marks.flatMap((mark) =>
    [{ at: mark.begin, mark, opens: true }, { at: mark.end, mark, opens: false }]);
  edges.sort((a, b) => a.at - b.at);
  const pieces = document.createDocumentFragment();
  const open = new Set();
  let done = 0;
  for (const { at, mark, opens } of edges) {
    if (at > done) {
      const styles = [...open].map(({ style }) => style).join(" ");
      const parts = coloured(done, at);
      if (styles) pieces.append(element("span", styles, ...parts)); else pieces.append(...parts);
      done = at;
    }
    if (opens) open.add(mark); else open.delete(mark);
    if (opens && mark.begin === mark.end) pieces.append(element("span", `${mark.style} gap`));
  }
  pieces.append(...coloured(done, text.length), "\n");  // or an empty last line would have no height
  area.previousElementSibling.replaceChildren(pieces);
}

/** Scrolls to the mark that begins at that offset. */
function reveal(area, offset) {
  let at = 0;
  for (const piece of area.previousElementSibling.childNodes) {
    if (at >= offset && piece.scrollIntoView) return piece.scrollIntoView({ block: "nearest" });
    at += piece.textContent.length;
  }
}

/** As if the user had typed it, so that undo takes it back. */
function replaceText(area, begin, end, text) {
  area.focus();
  area.setSelectionRange(begin, end);
  if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
  area.setRangeText(text, begin, end, "end");
  area.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Whether the browser allowed it. */
const copyText = async (text) => navigator.clipboard?.writeText(text).then(() => true, () => false);

/** Returns a function from one of the library's spans, in bytes, to a mark's `begin` and `end`. */
function spansIn(text) {
  const units = [];
  let unit = 0;
  for (const character of text) {
    const point = character.codePointAt(0);
    const size = 1 + (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    for (let byte = 0; byte < size; byte += 1) units.push(unit);
    unit += character.length;
  }
  units.push(unit);
  return ([begin, end]) => ({ begin: units[begin], end: units[end] });
}

/** A message of the library's, with what it has in backquotes as code. */
const prose = (message) => message.split(/`([^`]+)`/)
  .map((piece, index) => index % 2 === 0 ? piece : element("code", "", piece));

// ---- Grammar files

const JSON_TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|[\w.+-]+|\S/gu;

/** The file's tokens as marks. A key or a value has its `place`, as the library's errors name it. */
function scanGrammar(text) {
  const tokens = [];
  const open = [];
  for (const { 0: word, index: begin } of text.matchAll(JSON_TOKEN)) {
    const token = { word, begin, end: begin + word.length, style: "" };
    const inner = open.at(-1);
    tokens.push(token);
    if (/^\/[/*]/.test(word)) {
      token.style = "comment";
    } else if (word === "]" || word === "}") {
      if (inner) open.pop().opener.closer = token;
    } else if (word === ",") {
      if (inner) Object.assign(inner, { count: inner.count + 1, key: null });
    } else if (word !== ":") {
      const inObject = inner?.opener.word === "{";
      const isKey = inObject && inner.key === null;
      if (isKey) inner.key = word.slice(1, -1);
      const outer = inner?.opener.place ?? "";
      token.place = inObject ? `${outer}${outer && "."}${inner.key}`
        : (inner ? `${outer}[${inner.count}]` : "");
      token.style = isKey ? "key" : (word[0] === '"' ? "string" : "");
      if (word === "[" || word === "{") open.push({ opener: token, count: 0, key: null });
    }
  }
  return tokens;
}

/** What an error in a grammar is about. Its message starts with a line and column, or a place. */
function locateFault(message, text, tokens) {
  const position = message.match(/^line (\d+), column (\d+):/);
  if (position) {
    const lines = text.split("\n", Number(position[1]));
    const before = [...lines.pop()].slice(0, position[2] - 1).join("");
    const at = [...lines, before].join("\n").length;
    return tokens.find(({ begin, end }) => begin <= at && at < end) ?? { begin: at, end: at };
  }
  const place = message.match(/^([^\s`]+): /)?.[1] ?? "";
  const key = message.match(/unknown key `([^`]*)`/)?.[1];
  const keyPlace = `${place}${place && "."}${key}`;
  const token = tokens.find((each) => each.style === "key" && each.place === keyPlace)
    ?? tokens.findLast((each) => each.place === place) ?? { begin: 0, end: 0 };
  // A fault of the whole file marks only its first bracket.
  return { begin: token.begin, end: (place && token.closer || token).end };
}
