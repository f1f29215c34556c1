// A page translator swaps text nodes for its own, and templates would go on updating the old ones unseen.
// So ours go back in for each render, and a translation stays only where its text did not change.

/** Moves as little as it can, so that a focused control keeps the focus. */
function setChildren(parent: Node, children: Node[]): void {
  for (const child of [...parent.childNodes]) if (!children.includes(child)) child.remove();
  children.forEach((child, index) => {
    if (parent.childNodes[index] !== child) parent.insertBefore(child, parent.childNodes[index] ?? null);
  });
}

export class TranslationGuard {
  readonly #observer = new MutationObserver((records) => this.#foreign.push(...records));
  #foreign: MutationRecord[] = [];
  /** The children that we gave each element whose text was swapped. */
  readonly #originals = new Map<Node, Node[]>();

  constructor(root: Node) {
    this.#observer.observe(root, { childList: true, subtree: true });
  }

  around(render: () => void): void {
    this.#noteSwaps([...this.#foreign, ...this.#observer.takeRecords()]);
    this.#foreign = [];
    const swapped = [...this.#originals].map(([parent, originals]) => {
      const translated = [...parent.childNodes];
      setChildren(parent, originals);
      return { parent, originals, translated };
    });
    const texts = swapped.map(({ parent }) => parent.textContent);
    render();
    const untouched = swapped.filter(({ parent, originals }, index) => {
      const sameChildren =
        parent.childNodes.length === originals.length && originals.every((one) => one.parentNode === parent);
      return parent.isConnected && sameChildren && parent.textContent === texts[index];
    });
    this.#originals.clear();
    for (const { parent, originals, translated } of untouched) {
      this.#originals.set(parent, originals);
      setChildren(parent, translated);
    }
    this.#observer.takeRecords();
  }

  /** Works back from the present children to ours. */
  #noteSwaps(records: MutationRecord[]): void {
    const tookText = records.filter((record) =>
      [...record.removedNodes].some((node) => node.nodeType === Node.TEXT_NODE),
    );
    for (const parent of new Set(tookText.map((record) => record.target))) {
      if (this.#originals.has(parent)) continue;
      let children: Node[] = [...parent.childNodes];
      for (const record of records.filter(({ target }) => target === parent).reverse()) {
        const added = new Set(record.addedNodes);
        children = children.filter((child) => !added.has(child));
        children.splice(children.indexOf(record.previousSibling!) + 1, 0, ...record.removedNodes);
      }
      this.#originals.set(parent, children);
    }
  }
}
