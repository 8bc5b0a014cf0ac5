import { describeWallAcrossLevels } from '../support/wall-levels.ts';

describeWallAcrossLevels({ dimension: 2, cells: 64, levels: 2, wallOrder: 1 });
describeWallAcrossLevels({ dimension: 3, cells: 40, levels: 1, wallOrder: 2 });
