import { expect, test } from 'vitest';
import { LevelBlocks } from '../../solver/mesh/tree/level-blocks.ts';
import { seeded } from './geometry/damage.ts';

test('a level’s order, shares and cost are those of its blocks, however they came, went and moved', () => {
  const random = seeded(7);
  const below = (count) => Math.floor(count * random());
  const level = new LevelBlocks();
  const present = new Map();
  for (let round = 0; round < 200; round++) {
    for (let change = below(12); change > 0; change--) {
      const key = below(40);
      const block = present.get(key);
      if (!block) {
        present.set(key, { key, curvePosition: (17 * key) % 41, cells: 1 + key, atWall: false, owner: below(3) });
        level.add(present.get(key));
      } else if (random() < 0.3) {
        level.move(block, below(3));
      } else {
        present.delete(key);
        level.remove(block);
      }
    }
    const expected = [...present.values()].sort((a, b) => a.curvePosition - b.curvePosition);
    expect(level.all().map((block) => expected.indexOf(block))).toEqual([...expected.keys()]);
    expect(level.ownedBy(round % 3)).toEqual(expected.filter(({ owner }) => owner === round % 3));
    expect(level.cost).toBe(expected.reduce((sum, { cells }) => sum + cells, 0));
  }
});
