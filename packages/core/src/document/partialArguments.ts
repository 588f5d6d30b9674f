import type { Liquid, Template, Token } from 'liquidjs';
import { builtInName } from '../liquidjs/builtIns.js';
import { fieldsOf } from '../liquidjs/tagFields.js';

/** The names that a call of a partial gives values. An `item` is one of a list. */
export function partialArguments(
  call: Template,
  { options }: Liquid,
): { name: string; value: Token; isItem?: boolean }[] {
  const { file, hash, with: given, forBinding } = fieldsOf('render', call);
  const { withVar } = fieldsOf('include', call);
  const prefix = options.jekyllInclude && builtInName(call) === 'include' ? 'include.' : '';
  const named = Object.entries(hash.hash).flatMap(([name, value]) =>
    value ? [{ name: prefix + name, value: value as Token }] : [],
  );
  const value = given?.value ?? withVar;
  return [
    ...named,
    ...(value ? [{ name: prefix + (given?.alias || String(file)), value }] : []),
    ...(forBinding
      ? [{ name: String(forBinding.alias), value: forBinding.value, isItem: true }]
      : []),
  ];
}
