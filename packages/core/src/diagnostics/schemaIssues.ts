import type * as z from 'zod';

type Issue = z.core.$ZodIssue;

const TYPES: Record<string, string> = {
  string: 'a string',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

/** Options of a parse, so that each message says what is expected. None quotes the value, which may be a secret. */
export const IN_PLAIN_WORDS = { error: describeIssue };

/** Where a value has the type of one member of a union, the fault lies inside it. */
export function innermostIssues(issue: Issue): Issue[] {
  const inside =
    issue.code === 'invalid_union' && issue.errors.find((member) => !member.some(expectedBy));
  if (!inside) return [issue];
  return inside.flatMap((one) => innermostIssues({ ...one, path: [...issue.path, ...one.path] }));
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return `expected ${TYPES[issue.expected] ?? issue.expected}, but it is ${typeOf(issue.input)}`;
    case 'invalid_value':
      return `expected ${anyOf(issue.values.map((value) => JSON.stringify(value)))}`;
    case 'invalid_union': {
      const expected = anyOf(issue.errors.flat().flatMap((one) => expectedBy(one) ?? []));
      const isChoice = issue.errors.flat().some(({ code }) => code === 'invalid_value');
      return `expected ${expected}${isChoice ? '' : `, but it is ${typeOf(issue.input)}`}`;
    }
    case 'invalid_key':
      return issue.issues[0]?.message;
    case 'too_small':
      if (issue.origin === 'string' || issue.origin === 'array') return 'it must not be empty';
      return `expected ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
    case 'too_big':
      return `expected at most ${issue.maximum}`;
    default:
      return undefined;
  }
}

/** What a member of a union takes, if the value is not of that type at all. */
function expectedBy(issue: Issue): string[] | undefined {
  if (issue.path.length) return undefined;
  if (issue.code === 'invalid_value') return issue.values.map((value) => JSON.stringify(value));
  if (issue.code !== 'invalid_type') return undefined;
  return (TYPES[issue.expected] ?? issue.expected).split(' or ');
}

function anyOf(choices: readonly string[]): string {
  return [choices.slice(0, -1).join(', '), choices.at(-1)].filter(Boolean).join(' or ');
}

function typeOf(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null || typeof value === 'boolean') return String(value);
  if (typeof value === 'number' && !Number.isInteger(value))
    return Number.isFinite(value) ? 'a fraction' : 'too large';
  return TYPES[Array.isArray(value) ? 'array' : typeof value] ?? `a ${typeof value}`;
}
