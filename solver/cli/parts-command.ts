import { sizeOf } from '../base/boxes.ts';
import { formatCount, formatSize } from '../present/format.ts';
import { asJson, warn } from './commands.ts';
import { type CaseFlags, loadCase } from './load-case.ts';

/** Lists the parts of each body's file. The flow is beside the point, so a bare file needs no speed. */
export function partsCommand(path: string, flags: CaseFlags & { json?: boolean }): void {
  const { model } = loadCase(path, { ...flags, isShapeOnly: true });
  for (const { kind, message } of model.findings) if (kind === 'enclosure') warn(message);
  const parts = model.bodies.flatMap(({ name: body, list = [], bounds, triangleCount }, index) => {
    const own = list.length > 0 ? list : [{ name: body, bounds, triangleCount, isExcluded: false }];
    const inner = model.innerParts?.filter((part) => part.body === index).map(({ name }) => name) ?? [];
    return own.map(({ isExcluded, ...part }) => ({
      body,
      ...part,
      use: isExcluded ? 'excluded' : inner.includes(part.name) ? 'inside' : 'wetted',
    }));
  });
  const rows = parts.map(({ body, name, bounds, triangleCount, use }) => [
    `${model.bodies.length > 1 ? `${body}: ` : ''}${JSON.stringify(name)}`,
    use,
    formatSize(sizeOf(bounds)),
    `${formatCount(triangleCount)} triangles`,
  ]);
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
  console.log(flags.json ? asJson({ parts }) : lines.join('\n'));
}
