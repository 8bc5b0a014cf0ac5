// docs/validation.md shows the record. Its prose is written by hand, and each table follows a comment that names it.
import { join } from 'node:path';
import { ROOT } from './examples.ts';
import { tableOf } from './figures.ts';
import { readRecord } from './record.ts';

export const MANUAL_PAGE = join(ROOT, 'docs', 'validation.md');
const LAST_HEADING = '## Running the checks';

function withTable(page, name, checks) {
  const oldTable = new RegExp(`(?<=<!-- figures: ${name} -->\\n)((\\|.*)?\\n)*`);
  return page.replace(oldTable, () => `\n${tableOf(checks)}\n\n`);
}

/** The page with every table as the record has it. A report that the page lacks gets a new section. */
export function pageFrom(oldPage, reports) {
  let page = oldPage.replaceAll('\r\n', '\n');
  const failures = [];
  for (const { name, title } of reports) {
    const checks = readRecord(name);
    if (checks.length === 0) continue;
    const mark = `<!-- figures: ${name} -->\n`;
    const section = `## ${title}\n\n[Plots](images/validation-${name}.png).\n\n${mark}\n`;
    if (!page.includes(mark)) page = page.replace(LAST_HEADING, () => section + LAST_HEADING);
    page = withTable(page, name, checks);
    const failed = checks.filter(({ verdict }) => verdict === 'FAIL');
    failures.push(...failed.map((check) => ({ ...check, label: `\`${name}\`: ${check.label}` })));
  }
  return `${withTable(page, 'known-failures', failures).trimEnd()}\n`;
}
