import { argument, type FilterRows } from '../FilterRow.js';

const KEY = [argument("'key'", undefined, 'key')];
const PATH = argument("'key'", undefined, 'path');
const ITEM = argument("'item'", undefined, 'item');

const LIST = { takes: 'list', reads: 'items', escaping: 'kept' } as const;
const COPIES = { ...LIST, cost: 'copy' } as const;
const DROPS = { ...COPIES, differsElsewhere: true };
const ADDS = { ...DROPS, args: [argument('item')], reads: 'add', addsItems: true } as const;
const SORTS = { ...LIST, args: KEY, reads: 'sort', cost: 'sort' } as const;
const END = { ...LIST, takes: 'sequence', breaksCodes: 'cuts' } as const;

const PICKS = { ...LIST, varies: true, picksSome: true };
const KEEPS = { ...PICKS, reads: 'matches', cost: 'copy' } as const;
const FINDS = { ...PICKS, reads: 'match' } as const;
const SEARCHES = { ...PICKS, reads: 'search', escaping: 'lost' } as const;
const GROUPS = { ...SEARCHES, reads: 'groups', cost: 'groups' } as const;
const BY_KEY = { args: [PATH, argument('value')] };
const BY_CONDITION = { args: [ITEM, argument("'condition'", undefined, 'condition')] };

// prettier-ignore
export const LIST_FILTERS: FilterRows = {
  array_to_sentence_string: { ...LIST, reads: 'sentence',
    about: 'Joins the items with commas and a last "and".' },
  compact: { ...COPIES, reads: 'distinct', picksSome: true, about: 'Leaves out the missing items.' },
  concat: { ...ADDS, args: [argument('list', 'list')], reads: 'concat',
    about: 'Adds the items of another list.' },
  find: { ...FINDS, ...BY_KEY, differsElsewhere: true,
    about: 'Gives the first item whose key has the value.' },
  find_exp: { ...FINDS, ...BY_CONDITION,
    about: 'Gives the first item for which the condition is true.' },
  find_index: { ...SEARCHES, ...BY_KEY,
    about: 'Gives the position, from 0, of the first item whose key has the value.' },
  find_index_exp: { ...SEARCHES, ...BY_CONDITION,
    about: 'Gives the position, from 0, of the first item for which the condition is true.' },
  first: { ...END, reads: 'first', layout: 'start', about: 'Gives the first item.' },
  group_by: { ...GROUPS, args: [PATH],
    about: 'Groups the items by a key. Each group has a name and items.' },
  group_by_exp: { ...GROUPS, args: [ITEM, argument("'expression'", undefined, 'expression')],
    about: 'Groups the items by an expression. Each group has a name and items.' },
  has: { ...SEARCHES, ...BY_KEY, picksSome: false,
    about: "Says whether any item's key has the value." },
  has_exp: { ...SEARCHES, ...BY_CONDITION, picksSome: false,
    about: 'Says whether the condition is true for any item.' },
  join: { ...LIST, args: [argument('separator', 'text')], gives: 'text', reads: 'text',
    layout: 'join', about: 'Joins the items into one text.' },
  last: { ...END, reads: 'last', layout: 'end', about: 'Gives the last item.' },
  map: { ...DROPS, args: KEY, reads: 'map', escaping: 'lost',
    about: 'Gives the value of a key for each item.' },
  pop: { ...DROPS, about: 'Leaves out the last item.' },
  push: { ...ADDS, about: 'Adds an item at the end.' },
  reject: { ...KEEPS, ...BY_KEY, about: 'Leaves out the items whose key has the value.' },
  reject_exp: { ...KEEPS, ...BY_CONDITION,
    about: 'Leaves out the items for which the condition is true.' },
  reverse: { ...COPIES, about: 'Reverses the order of the items.' },
  sample: { ...KEEPS, takes: 'sequence', args: [argument('count', 'number')], reads: 'sample',
    about: 'Picks items at random.' },
  shift: { ...DROPS, about: 'Leaves out the first item.' },
  sort: { ...SORTS, elsewhere: 'sorted', differsElsewhere: true,
    about: 'Sorts the items, or sorts them by a key. Capitals come first.' },
  sort_natural: { ...SORTS, about: 'Sorts the items whatever their case.' },
  sum: { takes: 'list', args: KEY, gives: 'number', reads: 'sum', escaping: 'lost',
    differsElsewhere: true, about: 'Adds up the items, or a key of each.' },
  uniq: { ...LIST, reads: 'distinct', cost: 'set', elsewhere: 'unique',
    about: 'Leaves out repeated items.' },
  unshift: { ...ADDS, about: 'Adds an item at the start.' },
  where: { ...KEEPS, ...BY_KEY, about: 'Keeps the items whose key has the value.' },
  where_exp: { ...KEEPS, ...BY_CONDITION,
    about: 'Keeps the items for which the condition is true.' },
};
