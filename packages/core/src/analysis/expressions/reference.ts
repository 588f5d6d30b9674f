import type { PropertyAccessToken, Token } from 'liquidjs';
import { hasContent, isPropertyAccess } from '../../liquidjs/tokens.js';
import { EACH_KEY } from '../../selection/Selection.js';
import type { Segment } from '../Analysis.js';
import type { Interpreter } from '../Interpreter.js';
import { EXACT, PRINTED, type View } from '../scope/Outside.js';
import { isPrimitive, plainValue } from '../values/constants.js';
import { isRootOf } from '../values/isRootOf.js';
import { join, joinAll } from '../values/join.js';
import { isExact, ofPath, type Values } from '../values/Values.js';
import { evaluate, type Role } from './evaluate.js';
import { property, propertyAt } from './property.js';
import { noteInputs, recordReference } from './recordReference.js';

export function evaluateReference(
  run: Interpreter,
  token: PropertyAccessToken,
  role: Role,
): Values {
  const { variable, props } = token;
  const result = variable
    ? followProps(run, evaluate(run, variable), props, 0)
    : evaluateVariable(run, token, role);
  // A missing value is then an error, even where it is only given a name.
  if (run.liquid.options.strictVariables) {
    run.needs.keep();
    run.needs.useStart(result);
  }
  return result;
}

function evaluateVariable(run: Interpreter, token: PropertyAccessToken, role: Role): Values {
  const { props } = token;
  const first = props[0] as Token;
  const name = fixedKey(first);
  const root =
    name === undefined
      ? lookUpComputed(run, first)
      : run.lookUp(String(name), viewOf(run, name, token, role));
  const result = followProps(run, root, props, 1);
  const isGlobal =
    name === undefined ||
    root.paths.some((path) => isRootOf(path, String(name), run.options.aliases));
  const site = recordReference(run, token, result, role, isGlobal ? 'global' : 'local');
  if (run.isSummary && !isGlobal) noteInputs(site, root.paths);
  return result;
}

/** The less of its caller's value a partial sees, the more calls one summary serves. */
function viewOf(
  run: Interpreter,
  name: string | number,
  { props }: PropertyAccessToken,
  role: Role,
): View {
  const isArguments = name === 'include' && run.liquid.options.jekyllInclude;
  const key = isArguments && props[1] ? fixedKey(props[1]) : undefined;
  if (key === undefined || key === 'size') return role === 'printed' ? PRINTED : EXACT;
  return { isPrinted: role === 'printed', field: String(key) };
}

export function followProps(
  run: Interpreter,
  start: Values,
  props: readonly Token[],
  from: number,
): Values {
  let result = start;
  for (let at = from; at < props.length; at++) {
    const prop = props[at] as Token;
    const key = fixedKey(prop);
    result =
      key === undefined ? propertyAt(run, result, evaluate(run, prop)) : property(run, result, key);
  }
  return props.length > from ? run.needs.bound(result) : result;
}

export function fixedKey(token: Token): string | number | undefined {
  const content = hasContent(token) ? token.content : undefined;
  return typeof content === 'string' || typeof content === 'number' ? content : undefined;
}

/** `[name]`: a variable whose own name is computed. */
function lookUpComputed(run: Interpreter, token: Token): Values {
  const names = evaluate(run, token);
  run.needs.use(names, 'text');
  if (isExact(names) && names.constants.map(plainValue).every(isPrimitive)) {
    return joinAll(names.constants.map((name) => run.lookUp(String(plainValue(name)))));
  }
  run.gap(
    'dynamic-expression',
    "This variable's name comes from data, so every top-level name in the data is fetched.",
  );
  // `size` is a name too: it counts the roots.
  const known = [...run.scope.visibleNames(), ...Object.keys(run.options.aliases ?? {})];
  const locals = joinAll(known.map((name) => run.lookUp(name)));
  return run.needs.bound(join(ofPath(run.needs.root.child(EACH_KEY)), locals));
}

export function segmentsOf({ props }: PropertyAccessToken): Segment[] {
  return props.map(
    (prop) => fixedKey(prop) ?? (isPropertyAccess(prop) ? segmentsOf(prop) : prop.getText()),
  );
}
