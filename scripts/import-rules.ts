import { posix } from 'node:path';

/** The folders of solver/, top first. Each imports only from itself and those after it. */
const LAYERS = ['cli', 'service', 'results', 'stepping', 'mesh', 'kernels', 'parallel', 'geometry', 'case'];

const UI_PACKAGES = /^(electron|react|react-dom|zustand|@kitware\/vtk\.js)(\/|$)/;
const IMPORT = /(?:^(?:import|export)( type)?\b[^;'"]*?|\b(?:import|require)\(\s*)'([^']+)'\)?[;.,)]/gm;

const layerOf = (path: string): number => LAYERS.indexOf(path.split('/')[1]);

function solverFault(file: string, target: string): string | undefined {
  if (UI_PACKAGES.test(target) || /^(electron|renderer)\//.test(target)) return 'solver/ must not know the window';
  if (target.startsWith('solver/') && layerOf(target) < layerOf(file)) return 'a layer imports only those below it';
  return undefined;
}

function rendererFault(target: string, isTypeOnly: boolean): string | undefined {
  if (/^(node:|electron(\/|$))/.test(target)) return 'renderer/ runs in a sandbox, or in a browser';
  const isAllowed = target.startsWith('solver/case/') || (isTypeOnly && target.startsWith('solver/service/'));
  return target.startsWith('solver/') && !isAllowed
    ? "renderer/ takes only the case and the service's types"
    : undefined;
}

function faultOf(file: string, target: string, isTypeOnly: boolean): string | undefined {
  if (target.startsWith('test/')) return 'the product must not import its tests';
  if (file.startsWith('solver/case/') && target.startsWith('node:')) return 'solver/case/ also runs in the window';
  if (file.startsWith('solver/')) return solverFault(file, target);
  return file.startsWith('renderer/') ? rendererFault(target, isTypeOnly) : undefined;
}

/** One line for each import of `file`, a path from the project's root, that goes the wrong way. */
export function importFaults(file: string, source: string): string[] {
  return [...source.matchAll(IMPORT)].flatMap(([statement, typeOnly, specifier]) => {
    if (statement.startsWith('export') && !/\bfrom\s+'/.test(statement)) return [];
    const target = specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier) : specifier;
    const fault = faultOf(file, target, typeOnly !== undefined);
    return fault ? [`${file} imports ${target}: ${fault}.`] : [];
  });
}
