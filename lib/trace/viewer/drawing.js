// Elements, and the drawing of trees. The user's text only ever becomes text nodes.
"use strict";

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

// ---- The tree

const TREE = { boxes: 40, depth: 6, siblings: 7, row: 46, height: 26, gap: 12 };

/**
 * The boxes to draw for the first `emitted` nodes, parents before children, under an unseen root.
 * Unless `fits`, it keeps the newest trees' upper nodes and folds the rest.
 */
function outline({ nodes, labelOf, fits }, emitted) {
  const boxes = [{ index: emitted, start: 0, depth: -1, text: "" }];
  for (const box of boxes) {
    const isFull = boxes.length >= TREE.boxes || box.depth + 2 >= TREE.depth;
    const most = fits ? Infinity : (isFull ? 0 : TREE.siblings);
    box.children = [];
    let end = box.index;
    while (end > box.start) {
      const node = nodes[end - 1];
      const child = box.children.length < most || end - box.start === 1
        ? { index: end - 1, start: node.start, text: labelOf(node), node }
        : { index: box.start, start: box.start, text: `${count(end - box.start)} nodes` };
      box.children.unshift(Object.assign(child, { depth: box.depth + 1 }));
      end = child.start;
    }
    boxes.push(...box.children);
  }
  return boxes;
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `bold 15px ${getComputedStyle(document.documentElement).getPropertyValue("--mono")}`;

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
  const made = document.createElementNS(document.querySelector("svg").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * Draws the first `emitted` of `forest.nodes`, which are in postfix order, and returns their boxes.
 * A box has its `element`, and its `node` unless it stands for several.
 */
function drawForest(svg, forest, emitted) {
  // A small tree is laid out as it will end, so that no node moves while it grows.
  const boxes = outline(forest, forest.fits ? forest.nodes.length : emitted);
  layOut(boxes);
  const grown = boxes.slice(1).filter((box) => box.index < emitted);
  const lines = grown.flatMap((box) => box.children.map((child) =>
    shape("line", { x1: box.x, y1: box.y, x2: child.x, y2: child.y - TREE.height / 2 })));
  for (const box of grown) {
    const { node, text, x, y, width } = box;
    box.element = shape(
      "g", { class: node ? forest.classOf(node) : "folded" },
      shape("rect", { x: x - width / 2, y: y - TREE.height / 2, width, height: TREE.height, rx: 5 }),
      shape("text", { x, y }, text));
  }

  const bottom = forest.fits ? boxes.at(-1).depth : TREE.depth - 1;
  svg.setAttribute("width", boxes[0].strip);
  svg.setAttribute("height", bottom * TREE.row + TREE.height + 4);
  svg.replaceChildren(...lines, ...grown.map((box) => box.element));
  return grown;
}

/** Scrolls the frame around a drawing so that the box is in its middle. */
function centre(svg, box) {
  const frame = svg.parentElement;
  frame.scrollTo(box.x - frame.clientWidth / 2, box.y - frame.clientHeight / 2);
}
