// A model, not a measurement. The tree, its partition and the sizes of its messages are real; the machine is assumed.
import { AXES } from '../../solver/base/vector.ts';
import { BlockLayout } from '../../solver/kernels/block-layout.ts';
import { loadKernels } from '../../solver/kernels/kernels.ts';
import { buildMesh } from '../../solver/mesh/build-mesh.ts';
import { costOf } from '../../solver/mesh/tree/level-blocks.ts';
import { partition } from '../../solver/mesh/tree/partition.ts';
import { planRefinement, REGRID_STEPS } from '../../solver/mesh/tree/refine.ts';
import { ONE_RANK } from '../../solver/parallel/communicator.ts';
import { createTeam, ThreadCommunicator } from '../../solver/parallel/threads.ts';
import { prepareCase } from '../../solver/service/cases/prepare.ts';
import { cube } from '../support/cases.ts';
import { bowShockOf } from './bow-shock.ts';

const RANKS = [1, 2, 10, 30, 100, 300, 1000];
const LEVELS = 3;
const SPHERE = { center: [0.45, 0.5, 0.5], radius: 0.15 };
const MACH = 3;

/** Of each rank. */
const UPDATES_PER_SECOND = 10e6;
const BYTES_PER_SECOND = 1e9;
const LATENCY_SECONDS = 5e-6;

/** In a level's step: one for its length, and one to look for repairs after each sweep and after refluxing. */
const REDUCTIONS = 5;

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** What each rank receives in one exchange. */
class Traffic {
  constructor(ranks) {
    this.bytes = new Float64Array(ranks);
    this.senders = Array.from({ length: ranks }, () => new Set());
  }

  add(from, to, bytes) {
    if (from.owner === to.owner) return;
    this.bytes[to.owner] += bytes;
    this.senders[to.owner].add(from.owner);
  }

  /** For the rank that takes longest. */
  get seconds() {
    const messages = this.senders.map(({ size }) => size);
    return Math.max(...this.bytes.map((bytes, rank) => bytes / BYTES_PER_SECOND + messages[rank] * LATENCY_SECONDS));
  }
}

/** The exchanges of a level's sweeps, and those with the level below it, as stepping/ makes them. */
function trafficOf(tree, layout, level, ranks) {
  const halos = AXES.map(() => new Traffic(ranks));
  const [coarseStates, fineStates, registers] = AXES.map(() => new Traffic(ranks));
  const loans = new Set();
  function lend(traffic, block, reader) {
    const loan = `${block.level} ${block.key} ${reader.owner}`;
    if (!loans.has(loan)) traffic.add(block, reader, layout.blockBytes);
    loans.add(loan);
  }
  forEachFace(tree, tree.blocks(level), (block, axis, side, next) => {
    if (typeof next !== 'string') halos[axis].add(next, block, layout.haloBytes(axis));
    if (next !== 'coarser') return;
    const coarse = tree.coarserLeaf(level, tree.nodes.neighbourOf(level, block.key, axis, side));
    lend(coarseStates, coarse, block);
    lend(fineStates, block, coarse);
    registers.add(block, coarse, layout.registerBytes(axis));
  });
  return { halos, coarseFine: [fineStates, coarseStates, coarseStates, registers] };
}

function forEachFace(tree, blocks, visit) {
  for (const block of blocks) {
    for (const axis of AXES) for (const side of [0, 1]) visit(block, axis, side, tree.across(block, axis, side));
  }
}

/** A level's part in one step of the coarsest. Levels take turns, so each waits for its slowest rank. */
function levelModel(tree, layout, level, ranks) {
  const blocks = tree.blocks(level);
  const work = new Float64Array(ranks);
  for (const { block, rank } of partition(tree, level, ranks, false)) tree.levels[level].move(block, rank);
  for (const block of blocks) work[block.owner] += costOf(block) / UPDATES_PER_SECOND;
  const { halos, coarseFine } = trafficOf(tree, layout, level, ranks);
  const steps = 2 ** level;
  const secondsOf = (exchanges) => sum(exchanges.map(({ seconds }) => seconds));
  const reductions = REDUCTIONS * Math.ceil(Math.log2(ranks)) * LATENCY_SECONDS;
  return {
    even: (steps * sum(work)) / ranks,
    slowest: steps * Math.max(...work),
    messages: steps * (secondsOf(halos) + reductions) + (steps / 2) * secondsOf(coarseFine),
    haloBytes: Math.max(...halos.flatMap(({ bytes }) => [...bytes])),
    senders: Math.max(...halos.flatMap(({ senders }) => senders.map(({ size }) => size))),
  };
}

/**
 * Every rank knows the whole tree. After a regrid each puts it in order, shares it out again, picks out its own blocks, and walks the faces
 * round them, once for the sweeps and once for the coarse–fine boundaries. This is timed here, on the middle rank, for a
 * tree that changes at every chance.
 */
function planningSeconds(tree, level, ranks) {
  const ownOn = (each) => (each < 0 ? [] : tree.levels[each].ownedBy(ranks >> 1));
  const changed = ownOn(level).find(({ nearWall }) => !nearWall) ?? tree.blocks(level)[0];
  tree.levels[level].remove(changed);
  tree.levels[level].add({ ...changed });
  const started = performance.now();
  partition(tree, level, ranks, true);
  for (const near of [tree.blocksRound(level, ownOn(level)), tree.blocksRound(level, ownOn(level), ownOn(level - 1))])
    forEachFace(tree, near, () => {});
  const regrids = 2 ** Math.min(level, LEVELS - 1) / REGRID_STEPS;
  return (regrids * (performance.now() - started)) / 1000;
}

/** How many ranks are taken to ask for each node. */
const ASKERS = 3;

/**
 * Choosing what to refine from this level up, timed for the middle rank's share of the bow shock. The other ranks are played by
 * the nodes of the whole shock, and by as many boxes as this rank sends them.
 */
function choosingSeconds({ skeleton }, shock, baseLevel, ranks) {
  if (baseLevel === LEVELS) return 0;
  const others = shock.refined
    .slice(baseLevel)
    .map((keys) => Array(Math.min(ASKERS, ranks - 1)).fill(Float64Array.from(keys)));
  let messages = 0;
  const communicator = {
    ...ONE_RANK,
    size: ranks,
    exchange(outgoing) {
      messages += ranks * LATENCY_SECONDS;
      return outgoing;
    },
    gather(own) {
      const all = [own, ...others.shift()];
      messages += Math.log2(ranks) * LATENCY_SECONDS + sum(all.map(({ byteLength }) => byteLength)) / BYTES_PER_SECOND;
      return all;
    },
  };
  const { features } = shock;
  const own = features.slice(((ranks >> 1) * features.length) / ranks, (((ranks >> 1) + 1) * features.length) / ranks);
  const started = performance.now();
  planRefinement(skeleton, shock.refined, own, baseLevel, Number.POSITIVE_INFINITY, communicator);
  // A coarser level's regrid takes the place of every second one.
  const regrids = 2 ** Math.max(0, baseLevel - 1) / REGRID_STEPS;
  return regrids * ((performance.now() - started) / 1000 + messages);
}

function largeTree(scale) {
  const source = {
    version: 1,
    bodies: [{ type: 'sphere', ...SPHERE }],
    domain: cube(3, 0, 1, 8 * Math.ceil(16 * scale)),
    flow: { type: 'freestream', mach: MACH },
    refinement: { levels: LEVELS, budget: 1e12, boxes: [{ min: [0.25, 0.22, 0.22], max: [0.85, 0.78, 0.78] }] },
  };
  const { setup, model } = prepareCase(source, '.', Number.POSITIVE_INFINITY);
  const { tree, grid } = buildMesh(setup, model, new ThreadCommunicator(createTeam(1), 0), ({ nodes }) =>
    nodes.emptySets(),
  );
  return { tree, layout: new BlockLayout(loadKernels(setup), grid.blockShape, 3, Float64Array.BYTES_PER_ELEMENT) };
}

export function benchScaling({ scale }) {
  const { tree, layout } = largeTree(scale);
  const shock = bowShockOf(tree, SPHERE, MACH);
  const levels = Array.from({ length: LEVELS + 1 }, (_, level) => level);
  const cells = sum(tree.allBlocks().map((block) => block.cells));
  console.log(`  ${(cells / 1e6).toFixed(0)} million cells round a sphere, in ${tree.allBlocks().length} blocks on ${LEVELS + 1} levels.
  Assumed for each rank: ${UPDATES_PER_SECOND / 1e6} million updates a second, ${BYTES_PER_SECOND / 1e9} GB/s, ${LATENCY_SECONDS * 1e6} µs a message, and no overlap.
  Timed here: a rank's planning, if every regrid changes the tree and follows a bow shock through ${shock.features.length} blocks.
  Left out: cut cells' messages, moving blocks, forces, skipped blocks and output.`);

  const percent = (share) => Math.round(100 * share);
  let planningAlone = 0;
  const rows = RANKS.map((ranks) => {
    const parts = levels.map((level) => levelModel(tree, layout, level, ranks));
    const all = (key) => parts.map((part) => part[key]);
    const [even, slowest, messages] = ['even', 'slowest', 'messages'].map((key) => sum(all(key)));
    const planning = sum(
      levels.map((level) => planningSeconds(tree, level, ranks) + choosingSeconds(tree, shock, level, ranks)),
    );
    if (ranks === 1) planningAlone = planning;
    const row = {
      Imbalance: Number((slowest / even).toFixed(3)),
      'Halo kB': Math.round(Math.max(...all('haloBytes')) / 1000),
      Senders: Math.max(...all('senders')),
      's a step': Number((slowest + messages).toPrecision(3)),
      'Efficiency %': percent(even / (slowest + messages)),
      'Planning s': Number(planning.toPrecision(2)),
      'With regrids %': percent((even + planningAlone / ranks) / (slowest + messages + planning)),
    };
    return [`${ranks} ${ranks === 1 ? 'rank' : 'ranks'}`, row];
  });
  console.table(Object.fromEntries(rows));
  console.log(
    '  Imbalance is the slowest rank against the mean. Halo and senders are the most that a rank has in a sweep.',
  );
}
