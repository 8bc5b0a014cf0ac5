/** For each record of `width` words, the index of the first record that equals it. Linear in time, by hashing. */
export function firstEqual(words: Uint32Array, width: number): Uint32Array {
  const count = words.length / width;
  const mask = 2 ** Math.ceil(Math.log2(1.3 * count + 2)) - 1;
  /** One more than the index of the record in each slot; 0 for none. */
  const slots = new Uint32Array(mask + 1);
  const firsts = new Uint32Array(count);
  for (let record = 0; record < count; record++) {
    let hash = 0;
    for (let word = width * record; word < width * (record + 1); word++) {
      hash = Math.imul(hash ^ words[word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] === 0) slots[slot] = record + 1;
      const other = slots[slot] - 1;
      let same = 0;
      while (same < width && words[width * other + same] === words[width * record + same]) same++;
      if (same < width) continue;
      firsts[record] = other;
      break;
    }
  }
  return firsts;
}

/** Union-find. The least member of a set stands for it. */
export class Sets {
  private readonly parents: Uint32Array;

  constructor(size: number) {
    this.parents = new Uint32Array(size).map((_, member) => member);
  }

  find(member: number): number {
    let root = member;
    while (this.parents[root] !== root) {
      this.parents[root] = this.parents[this.parents[root]];
      root = this.parents[root];
    }
    return root;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}
