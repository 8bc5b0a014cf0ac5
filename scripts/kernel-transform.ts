import * as as from 'assemblyscript';

const isOurs = ({ internalPath }: as.Source): boolean => !internalPath.startsWith('~lib/');

function functionsIn(statements: as.Statement[]): as.FunctionDeclaration[] {
  return statements.flatMap((statement) => {
    if (statement instanceof as.ClassDeclaration) return functionsIn(statement.members);
    return statement instanceof as.FunctionDeclaration ? [statement] : [];
  });
}

const isNoinline = ({ name }: as.DecoratorNode): boolean =>
  name instanceof as.IdentifierExpression && name.text === 'noinline';

const nameOf = (type: as.TypeNode): string => (type instanceof as.NamedTypeNode ? type.name.identifier.text : '');

/** WebAssembly takes a boolean for a `bool`, but gives back 0 or 1. */
function declarationOf(name: string, element: as.Element): string {
  if (!(element instanceof as.FunctionPrototype)) return `${name}: WebAssembly.Global;`;
  const { parameters, returnType } = element.functionTypeNode;
  const list = parameters.map(({ name, type }) => `${name.text}: ${nameOf(type) === 'bool' ? 'boolean' : 'number'}`);
  return `${name}(${list.join(', ')}): ${nameOf(returnType) === 'void' ? 'void' : 'number'};`;
}

/** Hooks into the compiler, to inline the kernels' functions and to learn the types of their exports. */
export class KernelTransform {
  /** The members of a TypeScript interface. */
  declarations: string[] = [];

  /**
   * A vector must not cross a call in a hot loop, so everything is inlined that is not decorated `@noinline`. The linter
   * allows decorators on methods only, so those few are static methods.
   */
  afterParse({ sources }: as.Parser): void {
    for (const declaration of sources.filter(isOurs).flatMap(({ statements }) => functionsIn(statements))) {
      const { decorators, range } = declaration;
      if (decorators?.some(isNoinline)) continue;
      const inline = as.Node.createDecorator(as.Node.createIdentifierExpression('inline', range), null, range);
      declaration.decorators = [...(decorators ?? []), inline];
    }
  }

  afterInitialize({ filesByName }: as.Program): void {
    const entry = [...filesByName.values()].find(
      ({ source }) => isOurs(source) && source.sourceKind === as.SourceKind.UserEntry,
    );
    this.declarations = [...(entry?.exports ?? [])].map(([name, element]) => declarationOf(name, element));
  }
}
