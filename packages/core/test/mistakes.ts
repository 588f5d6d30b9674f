import { Liquid } from 'liquidjs';
import { expect } from 'vitest';
import { check, fix } from '../src/index.js';

export const inIf = (test) => `{% if ${test} %}y{% endif %}`;
export const inWhen = (values) => `{% case a %}{% when ${values} %}y{% endcase %}`;
export const withRoots = { kind: { name: 'k', roots: ['entity'] } };
export const withPartials = (templates, options) => ({
  liquid: new Liquid({ templates, ...options }),
});

/** The template has one finding, and `--fix` gives the right one, which has none. */
export function expectFixed(rule, wrong, right, options) {
  expect(check(wrong, options)).toMatchObject([{ rule }]);
  expect(fix(wrong, options)).toEqual({ output: right, findings: [] });
}

/** The template has one finding, with advice and no fix. */
export function expectAdvice(rule, wrong, advice, options) {
  expect(check(wrong, options)).toMatchObject([{ rule, message: expect.stringContaining(advice) }]);
  expect(fix(wrong, options).output).toBe(wrong);
}

/** The template has one finding. `--fix` leaves it, and `--unsafe-fixes` gives the right one. */
export function expectSuggested(rule, wrong, right, options) {
  expect(check(wrong, options)).toMatchObject([{ rule }]);
  expect(fix(wrong, options).output).toBe(wrong);
  expect(fix(wrong, { ...options, unsafeFixes: true })).toEqual({ output: right, findings: [] });
}
