import { didYouMean, PipetteError, SourceText, type Location } from '@liquid-pipette/core';
import { Kind, parse, visit } from 'graphql';
import type { DocumentNode, VariableDefinitionNode } from 'graphql';
import { misuse } from '../terminal/failure.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';
import type { Settings } from './readSettings.js';

export const VARIABLES_RULE = 'graphql-variables';

/** The variables that an operation declares, and the values that the config and `--var` give them. */
export class Variables {
  readonly values: Record<string, unknown>;
  /** The keys of the roots that have a variable among their own arguments, with those variables. */
  readonly lookups = new Map<string, string[]>();
  readonly #declared = new Map<string, { isRequired: boolean; location: Location }>();

  /** The operation must be known to parse. */
  constructor({ operation, variables = {} }: Settings, flags: readonly string[] = []) {
    if (operation)
      this.#read(parse(operation.text), new SourceText(operation.text, operation.file));
    const typed = flags.map((flag) => this.#parseFlag(flag));
    // The config's variables may be shared by several operations.
    const configured = Object.entries(variables).filter(([name]) => this.#declared.has(name));
    this.values = Object.fromEntries([...configured, ...typed]);
    for (const name of Object.keys(variables)) {
      const guess = !this.#declared.has(name) && didYouMean(name, this.#left());
      const message = `The config gives the variable "${name}", which the operation does not have.${guess}`;
      if (guess) printDiagnostics([{ rule: VARIABLES_RULE, severity: 'warning', message }]);
    }
  }

  get names(): string[] {
    return [...this.#declared.keys()];
  }

  /** The one variable that a plain list can be meant for. */
  get sole(): string | undefined {
    const left = this.#left();
    const required = left.filter((name) => this.#declared.get(name)?.isRequired);
    return [required, left, this.names].find((names) => names.length === 1)?.[0];
  }

  nameAt(location: Location | undefined): string | undefined {
    return this.names.find((name) => this.#declared.get(name)?.location.start === location?.start);
  }

  /** @param columns Present in a batch: the variables that its list gives. */
  requireFor(query: DocumentNode, columns?: ReadonlySet<string>): void {
    const used = definitionsIn(query).map(({ variable }) => variable.name.value);
    const missing = this.#left().filter((name) => used.includes(name) && !columns?.has(name));
    const diagnostics = missing.flatMap((name) => {
      const { isRequired, location } = this.#declared.get(name) ?? {};
      const column = columns ? `, or add a column "${name}" to the list` : '';
      const message = `$${name} has no value. Give --var ${name}=VALUE${column}.`;
      return isRequired
        ? [{ rule: VARIABLES_RULE, severity: 'error' as const, message, location }]
        : [];
    });
    if (diagnostics.length) throw new PipetteError(diagnostics, 'environment');
  }

  #left(): string[] {
    return this.names.filter((name) => !Object.hasOwn(this.values, name));
  }

  #read(document: DocumentNode, text: SourceText): void {
    for (const { variable, type, defaultValue, loc } of definitionsIn(document)) {
      this.#declared.set(variable.name.value, {
        isRequired: type.kind === Kind.NON_NULL_TYPE && !defaultValue,
        location: text.locate(loc?.start ?? 0, loc?.end),
      });
    }
    visit(document, {
      FragmentDefinition: () => false,
      Field: (root) => {
        const names: string[] = [];
        for (const argument of root.arguments ?? [])
          visit(argument, { Variable: ({ name }) => void names.push(name.value) });
        if (names.length) this.lookups.set((root.alias ?? root.name).value, names);
        return false;
      },
    });
  }

  #parseFlag(flag: string): [name: string, value: string] {
    const [, name, value = ''] = /^\$?(\w+)=(.*)$/s.exec(flag) ?? [];
    if (!name) throw misuse(`--var takes NAME=VALUE, such as id=7, and got "${flag}".`);
    if (this.#declared.has(name)) return [name, value];
    const advice =
      didYouMean(name, this.names) ||
      ` Declare it in the file of --operation, as in "query ($${name}: ID!) { … }".`;
    throw PipetteError.environment(
      VARIABLES_RULE,
      `The operation has no variable $${name}.${advice}`,
    );
  }
}

function definitionsIn({ definitions }: DocumentNode): VariableDefinitionNode[] {
  return definitions.flatMap((one) =>
    one.kind === Kind.OPERATION_DEFINITION ? (one.variableDefinitions ?? []) : [],
  );
}
