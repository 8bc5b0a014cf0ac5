import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** No bundle imports it, but its standard library is compiled into the kernels. */
const COMPILED_IN = ['node_modules/assemblyscript'];

const PACKAGE_FOLDER = /^(?!\0).*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice)/i;

const HEADING = `${readFileSync('LICENSE', 'utf8')}
Kerf includes the software below, each under its own terms. None of it is modified, and its source
is the npm package of that name and version.

occt-import-js holds Open CASCADE Technology. Both are under the LGPL 2.1, and lie with their terms in the folder occt, where
they can be replaced. The npm package does not hold the source of Open CASCADE Technology. That is the submodule occt of
https://github.com/kovacsv/occt-import-js, which is commit d2abb6d8 of https://git.dev.opencascade.org/repos/occt.git.

The desktop app also includes Electron and Chromium. Their terms are in the files LICENSE and LICENSES.chromium.html
that are installed with it.`;

/** Its own files of terms, or else the part of its README from a heading "License". */
function termsIn(folder: string): string[] {
  const read = (name: RegExp): string[] =>
    readdirSync(folder).flatMap((file) => (name.test(file) ? readFileSync(join(folder, file), 'utf8').trim() : []));
  const files = read(LEGAL_FILE);
  return files.length > 0 ? files : read(/^readme/i).flatMap((text) => /^#* ?licen[cs]e\b.*/ims.exec(text)?.[0] ?? []);
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const terms = termsIn(folder);
  if (terms.length === 0) throw new Error(`${name} is bundled, but has no licence text to pass on. Do without it.`);
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...terms].join('\n\n');
}

/** The licence of every package that one of these modules of the bundles comes from. */
export function noticesFor(modules: string[]): string {
  const folders = modules.flatMap((path) => PACKAGE_FOLDER.exec(path.replaceAll('\\', '/'))?.[0] ?? []);
  const notices = new Set([...new Set([...folders, ...COMPILED_IN])].map(noticeOf));
  return `${[HEADING, ...[...notices].sort()].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
