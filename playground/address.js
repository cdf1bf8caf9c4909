// Keeps the page's state in its address, so that a reload, Back or a bookmark loses nothing.
"use strict";

/**
 * Browsers limit how often an address may change, so it follows only once the user pauses. Until
 * then the state is in the tab's storage, under the address that it is going to replace.
 */
class Address {
  /** `stateOf` gives the page's state as URLSearchParams. */
  constructor(stateOf) {
    Object.assign(this, { stateOf, pause: 0 });
    addEventListener("beforeunload", () => clearTimeout(this.pause));
    if (performance.getEntriesByType("navigation")[0]?.type === "navigate") this.unsaved = null;
  }

  // A browser may refuse the storage, or find it full.
  get unsaved() {
    try { return JSON.parse(sessionStorage.getItem("unsaved")); } catch { return null; }
  }

  set unsaved(record) {
    try { sessionStorage.setItem("unsaved", JSON.stringify(record)); } catch { /* see above */ }
  }

  read() {
    clearTimeout(this.pause);
    const { unsaved } = this;
    if (unsaved?.address === location.hash) this.write(unsaved.state);
    return new URLSearchParams(location.hash.slice(1));
  }

  write(state) {
    if (this.unsaved?.address === location.hash) this.unsaved = null;
    history.replaceState(null, "", `#${state}`);
  }

  save() {
    clearTimeout(this.pause);
    this.write(this.stateOf());
  }

  saveSoon() {
    this.unsaved = { address: location.hash, state: String(this.stateOf()) };
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.save(), 300);
  }

  /** Makes a change that Back undoes. */
  advance(change) {
    this.save();
    history.pushState(null, "", location.hash);
    change();
    this.save();
  }
}
