// What programs can rely on, as lists of lines. A later release may add lines, and must lose none.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { caseSchema } from '../../solver/case/schema.ts';
import * as library from '../../solver/service/library.ts';
import { REQUESTS } from '../../solver/service/window/protocol-schema.ts';
import { kerf, saveCase, smallCase } from '../unit/cli/support.ts';

const LIMITS = ['minimum', 'exclusiveMinimum', 'maximum', 'minItems', 'maxItems'];

function linesOfSchema(schema, path) {
  const choices = schema.oneOf ?? schema.anyOf;
  if (choices) return choices.flatMap((choice) => linesOfSchema(choice, path));
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (values) return values.map((value) => `${path} = ${value}`);

  const limits = LIMITS.filter((limit) => Math.abs(schema[limit]) < Number.MAX_SAFE_INTEGER);
  const own = [`${path}: ${schema.type ?? 'any'}`, ...limits.map((limit) => `${limit} ${schema[limit]}`)].join(', ');
  if (schema.type === 'array') return [own, ...linesOfSchema(schema.prefixItems?.[0] ?? schema.items, `${path}[]`)];
  if (schema.propertyNames) {
    return [...linesOfSchema(schema.propertyNames, `${path} key`), ...linesOfSchema(schema.additionalProperties, path)];
  }
  if (!schema.properties) return [own];

  const variant = (schema.properties.type ?? schema.properties.kind)?.const;
  const name = variant ? `${path}(${variant})` : path;
  const members = Object.entries(schema.properties).flatMap(([key, member]) => linesOfSchema(member, `${name}.${key}`));
  return [`${name} requires only [${schema.required ?? ''}]`, ...members];
}

const keysOfSchema = (schema, name) =>
  linesOfSchema(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), name);

function keysOfValue(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => keysOfValue(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, member]) => keysOfValue(member, `${path}.${key}`));
}

async function commandsAndFlags(folder) {
  const helpOf = async (...words) => (await kerf(folder, [...words, '--help'])).stdout;
  const commands = (await helpOf()).split('Commands:')[1].match(/(?<=^ {2})(?!help|kerf)\w+/gm);
  const helps = await Promise.all(commands.map((command) => helpOf(command)));
  return commands.flatMap((command, n) => helps[n].match(/--[\w-]+(?: <)?/g).map((flag) => `${command} ${flag}`));
}

async function reportKeys(folder) {
  const domain = { min: [-2, -2], max: [2, 2], cells: [24, 24] };
  const path = saveCase(folder, { domain, stop: { steady: true }, probes: [{ name: 'nose', at: [-0.7, 0] }] });
  // A study has an error bar only if no wake swings, and a centre of pressure only with a force across x.
  const forebody = { type: 'sphere', center: [2, 0], radius: 1 };
  const settling = { ...smallCase, bodies: [forebody], domain, stop: { steady: true } };
  writeFileSync(join(folder, 'forebody.kerf.json'), JSON.stringify(settling));
  const requests = {
    mesh: ['mesh', path],
    run: ['run', path, '--out', 'run'],
    sweep: ['sweep', path, '--alpha', '5', '--out', 'sweep'],
    study: ['run', 'forebody.kerf.json', '--study', '--alpha', '5', '--out', 'study'],
  };
  const reports = Object.entries(requests).map(async ([name, words]) => {
    const { stdout } = await kerf(folder, [...words, '--threads', '1', '--json']);
    // Whether there is a warning or an error bar depends on the flow, and not on the interface.
    return keysOfValue(JSON.parse(stdout), name).filter(
      (line) => !/warnings|findings|errorBars\.(?!drag\.value)/.test(line),
    );
  });
  const keys = (await Promise.all(reports)).flat();
  return [
    ...keys,
    ...keysOfValue(await library.readResults(`${folder}/run`), 'results').filter((line) =>
      /^results\.history/.test(line),
    ),
  ];
}

/** `folder` is empty, and gets a few small runs. */
export async function describeInterface(folder) {
  const parts = {
    commands: await commandsAndFlags(folder),
    caseKeys: keysOfSchema(caseSchema, 'case'),
    reportKeys: await reportKeys(folder),
    libraryExports: Object.keys(library),
    serviceRequests: Object.entries(REQUESTS).flatMap(([name, schema]) => keysOfSchema(schema, name)),
  };
  return Object.fromEntries(Object.entries(parts).map(([name, lines]) => [name, [...new Set(lines)].sort()]));
}
