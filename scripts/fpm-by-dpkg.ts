#!/usr/bin/env node
// Takes the place of fpm, the Ruby program that electron-builder would download to make a deb. It reads the same
// arguments and packs the same files with Debian's own dpkg-deb.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const text = { type: 'string', default: '' } as const;
const list = { type: 'string', multiple: true } as const;

// Strict, so that an option which a later electron-builder passes is not dropped unseen.
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'input-type': { ...text, short: 's' },
    'output-type': { ...text, short: 't' },
    force: { type: 'boolean' },
    log: text,
    depends: { ...list, short: 'd' },
    'deb-recommends': list,
    'deb-compression': text,
    'deb-priority': text,
    'after-install': text,
    'after-remove': text,
    architecture: text,
    category: text,
    description: text,
    license: text,
    maintainer: text,
    name: text,
    package: text,
    url: text,
    vendor: text,
    version: text,
  },
});

const root = mkdtempSync(join(tmpdir(), 'kerf-deb-'));
const output = (program: string, ...words: string[]): string => execFileSync(program, words, { encoding: 'utf8' });
try {
  for (const mapping of positionals) {
    const split = mapping.lastIndexOf('=');
    cpSync(mapping.slice(0, split), join(root, mapping.slice(split + 1)), { recursive: true, verbatimSymlinks: true });
  }
  const control = Object.entries({
    Package: values.name,
    Version: values.version,
    Architecture: values.architecture,
    Maintainer: values.maintainer,
    'Installed-Size': Number.parseInt(output('du', '-sk', root), 10),
    Depends: values.depends?.join(', '),
    Recommends: values['deb-recommends']?.join(', '),
    Section: values.category,
    Priority: values['deb-priority'],
    Description: values.description,
  }).flatMap(([field, value]) => (value ? `${field}: ${value}\n` : []));
  mkdirSync(join(root, 'DEBIAN'));
  writeFileSync(join(root, 'DEBIAN/control'), control.join(''));
  for (const [name, script] of Object.entries({ postinst: values['after-install'], postrm: values['after-remove'] })) {
    cpSync(script, join(root, 'DEBIAN', name));
    chmodSync(join(root, 'DEBIAN', name), 0o755);
  }
  // Temporary folders, such as the one that the app was packaged in, are closed to other users.
  output('chmod', '-R', 'a+rX,go-w', root);
  const compression = values['deb-compression'] === 'gz' ? ['-Zgzip', '-z1'] : [`-Z${values['deb-compression']}`];
  output('dpkg-deb', '--build', '--root-owner-group', ...compression, root, values.package);
} finally {
  rmSync(root, { recursive: true });
}
